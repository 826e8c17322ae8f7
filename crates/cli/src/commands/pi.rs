//! `emi pi`.

use crate::common::Common;
use crate::failure::{Failure, fault, quoted, say};
use crate::input::{Answer, Stream};
use crate::output::Output;
use crate::progress::Bar;
use crate::values::{choice, count, text};
use crate::{memory, report};
use emi_machin::{
    Error, Options, PiFormula, Precision, ProofOptions, Rounding, Series, explain_pi,
};
use serde_json::json;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  emi pi 1000
  emi pi 1e6 --formula takano -M 2 --verify
  emi pi 1000 --formula '2[3] + 1[7]'
  emi pi 10000 --formula two-term:27
  emi pi 100 --hex
  emi pi 1e8 --formula chudnovsky -o pi.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Digits after the point
    #[arg(value_parser = count)]
    places: u64,
    /// A name such as machin, takano or chudnovsky; two-term:K; a formula, which is proved
    /// first; or - to read one from each line of standard input [default: machin; chudnovsky is faster]
    #[arg(long, value_name = "F", value_parser = text)]
    formula: Option<String>,
    /// Compute pi by each formula of FILE, one a line
    #[arg(long, value_name = "FILE", conflicts_with = "formula")]
    input: Option<PathBuf>,
    /// The series for the arctangents; auto takes whatever is fastest
    #[arg(long, value_name = "S", default_value = "emi", value_parser = choice(Series::ALL, Series::name))]
    series: Series,
    /// Subintervals of the EMI series [default: 1]
    #[arg(short = 'M', long, value_name = "M", value_parser = count)]
    subintervals: Option<u64>,
    /// Compute pi again by a second formula, and compare
    #[arg(long)]
    verify: bool,
    /// Hexadecimal places
    #[arg(long)]
    hex: bool,
    /// How to round the last place
    #[arg(long, value_name = "R", default_value = "zero", value_parser = choice(Rounding::ALL, Rounding::name))]
    round: Rounding,
}

impl Args {
    fn options(&self, memory: u64) -> Options<'static> {
        let precision = if self.hex { Precision::HexPlaces } else { Precision::Places };
        let options = Options::new(precision(self.places)).rounding(self.round).series(self.series);
        let options = options.verify(self.verify).memory_limit(memory);
        match self.subintervals {
            Some(subintervals) => options.subintervals(subintervals),
            None => options,
        }
    }

    fn answer(&self, formula: Option<&str>, common: &Common, memory: u64) -> Result<Answer, Error> {
        let bar = Bar::new(common.quiet);
        let mut options = self.options(memory).monitor(bar.monitor());
        if let Some(text) = formula {
            bar.stage("proving");
            let proof = ProofOptions::new().monitor(bar.monitor()).memory_limit(memory);
            options = options.formula(PiFormula::parse_with(text, proof)?);
            bar.stage("computing");
        }
        let formula = options.chosen_formula();
        let (pi, explanation) = explain_pi(options)?;

        bar.stage("printing");
        if !common.json {
            let remark = if common.explain {
                Some(report::explanation_text(&explanation))
            } else {
                let verdict = explanation.steps().last().filter(|_| self.verify && !common.quiet);
                verdict.map(ToString::to_string)
            };
            return Ok(Answer { text: pi.to_string(), remark, failed: false });
        }
        let mut object = json!({ "function": "pi" });
        report::add_rounded(&mut object, &pi, self.round);
        object["base"] = if self.hex { 16 } else { 10 }.into();
        object["formula"] = formula.to_string().into();
        object["verified"] = self.verify.into();
        if common.explain {
            object["explain"] = report::explanation_json(&explanation);
        }
        Ok(Answer { text: object.to_string(), remark: None, failed: false })
    }
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    common.start_threads()?;
    let mut output = Output::open(common.output.as_deref())?;
    let memory = memory::available();
    if args.input.is_some() || args.formula.as_deref() == Some("-") {
        let stream = Stream { path: args.input.as_deref(), batch: 1, memory, common };
        return stream.answer(output, |line| {
            args.answer(Some(line), common, memory)
                .map_err(|error| format!("{}: {error}", quoted(line)))
        });
    }
    let formula = args.formula.as_deref();
    let Answer { text, remark, .. } = args
        .answer(formula, common, memory)
        .map_err(|error| Failure::Message(fault(formula.unwrap_or_default(), &error)))?;
    output.line(text)?;
    output.finish()?;
    remark.into_iter().for_each(say);
    Ok(())
}
