//! What the functions and `eval` share: their options, and how a value is printed.

use crate::common::Common;
use crate::failure::{Failure, say};
use crate::input::Answer;
use crate::output::Output;
use crate::progress::Bar;
use crate::share::Share;
use crate::values::{self, count};
use crate::{memory, report, threads};
use emi::{
    Error, ErrorKind, Evaluation, Explanation, Function, Number, Options, Precision, Rounding, Unit,
};
use serde_json::Value;

#[derive(clap::Args)]
pub struct PrecisionArgs {
    /// Significant digits [default: 50]
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    digits: Option<u64>,
    /// Digits after the point
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    places: Option<u64>,
    /// Significant bits, printed as a hexadecimal float
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    bits: Option<u64>,
}

impl PrecisionArgs {
    pub fn precision(&self) -> Precision {
        let other = self.places.map(Precision::Places).or(self.bits.map(Precision::Bits));
        other.unwrap_or(Precision::Digits(self.digits.unwrap_or(50)))
    }
}

#[derive(clap::Args)]
pub struct RoundingArgs {
    #[command(flatten)]
    size: PrecisionArgs,
    /// Round once into an IEEE format of so many bits, and print a hexadecimal float
    #[arg(long, value_name = "N", group = "precision", value_parser = values::format())]
    ieee: Option<Precision>,
    /// How to round
    #[arg(long, value_name = "R", default_value = "nearest", value_parser = values::rounding())]
    round: Rounding,
}

#[derive(clap::Args)]
pub struct UnitArgs {
    /// The unit of every angle
    #[arg(long, value_name = "U", default_value = "rad", value_parser = values::unit())]
    pub unit: Unit,
}

/// A value, with an account of what ran if that was asked for.
pub type Outcome = (Evaluation, Option<Explanation>);

impl RoundingArgs {
    pub fn precision(&self) -> Precision {
        self.ieee.unwrap_or(self.size.precision())
    }

    /// A function's plain argument. In an IEEE format it stands for the nearest number of that format.
    pub fn argument(&self, number: Number) -> Result<Number, Error> {
        let Some(format) = self.ieee else { return Ok(number) };
        Ok(number.round(format, Rounding::Nearest)?.into())
    }

    /// What was computed. In an IEEE format, there is NaN outside a domain.
    pub fn outcome(&self, computed: Result<Outcome, Error>) -> Result<Outcome, Error> {
        match (computed, self.ieee) {
            (Err(error), Some(format)) if error.kind() == ErrorKind::Domain => {
                Ok((Number::from(f64::NAN).round(format, self.round)?.into(), None))
            }
            (computed, _) => computed,
        }
    }

    pub fn options(&self, unit: Option<Unit>) -> Options {
        Options::new(self.precision()).round(self.round).unit(unit.unwrap_or_default())
    }

    /// The line for one case. `subject` starts its JSON object.
    pub fn answer(
        &self,
        subject: impl FnOnce() -> Value,
        (value, explanation): Outcome,
        unit: Option<Unit>,
        common: &Common,
    ) -> Answer {
        let explanation = explanation.filter(|_| common.explain);
        if !common.json {
            let remark = explanation.as_ref().map(report::explanation_text);
            return Answer { text: value.to_string(), remark, failed: false };
        }
        let mut object = subject();
        report::add_rounded(&mut object, value.value(), self.round);
        if value.direction().is_none() {
            object["direction"] = Value::Null;
        }
        if let Some(bound) = value.bound() {
            object["bound"] = bound.to_string().into();
        }
        if let Some(unit) = unit {
            object["unit"] = unit.name().into();
        }
        if let Some(explanation) = &explanation {
            object["explain"] = report::explanation_json(explanation);
        }
        Answer { text: object.to_string(), remark: None, failed: false }
    }
}

/// How many cases of a stream to have in hand at a time, if they are like `function`'s in size. Fails if
/// not even one fits.
pub fn batch_len(function: Function, options: &Options) -> Result<usize, Error> {
    let within = |memory| function.batch_len(options.clone().memory_limit(memory));
    threads::within_memory(memory::available(), within)
}

/// The options of one case, and the memory that it may have.
pub struct Budget<'a> {
    pub options: &'a Options,
    pub share: &'a Share,
}

impl Budget<'_> {
    pub fn run<T: Send>(
        &self,
        compute: impl Fn(&Options) -> Result<T, Error> + Sync,
    ) -> Result<T, Error> {
        let options = self.options;
        self.share.run(|memory| compute(&options.clone().memory_limit(memory)))
    }
}

/// Answers one case under a progress bar, and prints the answer.
pub fn answer_alone(
    options: Options,
    mut output: Output,
    common: &Common,
    answer: impl FnOnce(&Budget) -> Result<Answer, String>,
) -> Result<(), Failure> {
    let bar = Bar::new(common.quiet);
    let options = options.monitor(bar.monitor().clone());
    let budget = Budget { options: &options, share: &Share::whole(memory::available()) };
    let Answer { text, remark, .. } = answer(&budget).map_err(Failure::Message)?;
    drop(bar);
    output.line(text)?;
    output.finish()?;
    remark.into_iter().for_each(say);
    Ok(())
}
