//! `emi pi`.

use crate::args::Common;
use crate::failure::{Failure, say};
use crate::output::Output;
use crate::progress::Bar;
use crate::values::{choice, count, text};
use crate::{memory, report};
use emi_machin::{Options, PiFormula, Precision, Rounding, Series, explain_pi};
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  emi pi 1000
  emi pi 1e6 --formula takano -M 2 --verify
  emi pi 100 --hex
  emi pi 1e8 --formula chudnovsky -o pi.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Digits after the point
    #[arg(value_parser = count)]
    places: u64,
    /// A formula's name, such as machin, takano or stormer; or chudnovsky [default: the fastest]
    #[arg(long, value_name = "F", value_parser = text)]
    formula: Option<String>,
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

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    common.start_threads()?;
    let mut output = Output::open(common.output.as_deref())?;
    let bar = Bar::new(common.quiet);
    let precision =
        if args.hex { Precision::HexPlaces(args.places) } else { Precision::Places(args.places) };
    let mut options =
        Options::new(precision).rounding(args.round).series(args.series).verify(args.verify);
    options = options.monitor(bar.monitor()).memory_limit(memory::available());
    if let Some(subintervals) = args.subintervals {
        options = options.subintervals(subintervals);
    }
    if let Some(formula) = &args.formula {
        options = options.formula(formula.parse::<PiFormula>()?);
    }
    let formula = options.chosen_formula();
    let (pi, explanation) = explain_pi(options)?;

    bar.stage("printing");
    let line = if common.json {
        let mut object = json!({ "function": "pi" });
        report::add_rounded(&mut object, &pi, args.round);
        object["base"] = if args.hex { 16 } else { 10 }.into();
        object["formula"] = formula.to_string().into();
        object["verified"] = args.verify.into();
        if common.explain {
            object["explain"] = report::explanation_json(&explanation);
        }
        object.to_string()
    } else {
        pi.to_string()
    };
    drop(bar);
    output.line(line)?;
    output.finish()?;
    if common.explain && !common.json {
        say(report::explanation_text(&explanation));
    } else if let Some(verdict) =
        explanation.steps().last().filter(|_| args.verify && !common.quiet && !common.json)
    {
        say(verdict);
    }
    Ok(())
}
