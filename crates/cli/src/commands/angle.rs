//! `emi atan`, `atan2`, `asin`, `acos` and `acot`.

use crate::common::Common;
use crate::failure::{Failure, quoted, say};
use crate::input::{Answer, Shape, Stream, TableArgs};
use crate::output::Output;
use crate::progress::Bar;
use crate::values::{bits, choice, count, text};
use crate::{memory, report, threads};
use emi_atan::{Angle, ErrorKind, Number, Options, Precision, Rounding, Series, Unit};
use serde_json::json;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Numbers are exact: 1/239, -0.5, 1e-30, 1_000.5, 0x1.8p-3, -0, inf, nan.

Examples:
  emi atan 1/239 --digits 1000 --series emi -M 4
  emi acos -1/2 --unit deg
  emi atan2 1 -1 --bits 53 --round floor
  emi asin --input sines.txt --places 30
  emi atan2 --input points.csv --columns y,x";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct UnaryArgs {
    /// A number, or - to read one from each line of standard input
    #[arg(value_parser = text, required_unless_present = "input", conflicts_with = "input")]
    x: Option<String>,
    #[command(flatten)]
    settings: Settings,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct BinaryArgs {
    /// A number, or - to read Y and X from each line of standard input
    #[arg(value_parser = text, required_unless_present = "input", conflicts_with = "input")]
    y: Option<String>,
    /// A number
    #[arg(value_parser = text)]
    x: Option<String>,
    #[command(flatten)]
    settings: Settings,
}

#[derive(clap::Args)]
struct Settings {
    /// Significant digits [default: 50]
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    digits: Option<u64>,
    /// Digits after the point
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    places: Option<u64>,
    /// Significant bits, printed as a hexadecimal float
    #[arg(long, value_name = "N", group = "precision", value_parser = count)]
    bits: Option<u64>,
    /// How to round
    #[arg(long, value_name = "R", default_value = "nearest", value_parser = choice(Rounding::ALL, Rounding::name))]
    round: Rounding,
    /// The unit of the angle
    #[arg(long, value_name = "U", default_value = "rad", value_parser = choice(Unit::ALL, Unit::name))]
    unit: Unit,
    /// The series that does the summing; it never changes a digit
    #[arg(long, value_name = "S", default_value = "auto", value_parser = choice(Series::ALL, Series::name))]
    series: Series,
    /// Subintervals of the EMI series; alone, it implies --series emi
    #[arg(short = 'M', short_alias = 'm', long, value_name = "M", value_parser = count)]
    subintervals: Option<u64>,
    /// Read one case from each line of FILE
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    table: TableArgs,
}

impl Settings {
    fn precision(&self) -> Precision {
        let other = self.places.map(Precision::Places).or(self.bits.map(Precision::Bits));
        other.unwrap_or(Precision::Digits(self.digits.unwrap_or(50)))
    }

    fn options(&self) -> Options<'static> {
        let options =
            Options::new(self.precision()).rounding(self.round).unit(self.unit).series(self.series);
        self.subintervals.map_or(options, |subintervals| options.subintervals(subintervals))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Atan,
    Atan2,
    Asin,
    Acos,
    Acot,
}

impl Function {
    fn name(self) -> &'static str {
        ["atan", "atan2", "asin", "acos", "acot"][self as usize]
    }

    fn at(self, arguments: &[&str]) -> Result<Angle, String> {
        let fault = |i: usize, error| format!("{}: {error}", quoted(arguments[i]));
        let number = |i: usize| arguments[i].parse::<Number>().map_err(|error| fault(i, error));
        let angle = match self {
            Function::Atan => Angle::atan(number(0)?),
            Function::Atan2 => Angle::atan2(number(0)?, number(1)?),
            Function::Asin => Angle::asin(number(0)?),
            Function::Acos => Angle::acos(number(0)?),
            Function::Acot => Angle::acot(number(0)?),
        };
        angle.map_err(|error| fault(0, error))
    }
}

pub fn run_unary(function: Function, args: &UnaryArgs, common: &Common) -> Result<(), Failure> {
    let x = args.x.as_deref().filter(|&x| x != "-");
    run(function, x.as_slice(), &args.settings, common)
}

pub fn run_binary(args: &BinaryArgs, common: &Common) -> Result<(), Failure> {
    match (args.y.as_deref(), args.x.as_deref()) {
        (None | Some("-"), None | Some("-")) => run(Function::Atan2, &[], &args.settings, common),
        (Some(y), Some(x)) if y != "-" && x != "-" => {
            run(Function::Atan2, &[y, x], &args.settings, common)
        }
        _ => Err(Failure::Usage(
            "atan2 takes two numbers, Y and X, or - to read both from standard input".into(),
        )),
    }
}

/// With no arguments, the cases come from a stream.
fn run(
    function: Function,
    arguments: &[&str],
    settings: &Settings,
    common: &Common,
) -> Result<(), Failure> {
    common.start_threads(bits(settings.precision()))?;
    let mut output = Output::open(common.output.as_deref())?;
    let memory = memory::available();
    let options = settings.options().memory_limit(memory);
    if settings.subintervals.is_some() && !matches!(settings.series, Series::Auto | Series::Emi) {
        common.remark_on_unused_m(settings.series.name());
    }

    // A case that has the process to itself may be tried again on fewer threads.
    let answer = |arguments: &[&str], options: Options, is_alone: bool| {
        let angle = function.at(arguments)?;
        let compute = |memory| match common.explain {
            true => angle.explain(options.memory_limit(memory)).map(|(a, b)| (a, Some(b))),
            false => angle.round(options.memory_limit(memory)).map(|a| (a, None)),
        };
        let result =
            if is_alone { threads::within_memory(memory, compute) } else { compute(memory) };
        let (rounded, explanation) = result.map_err(|error| error.to_string())?;
        if !common.json {
            let remark = explanation.as_ref().map(report::explanation_text);
            return Ok(Answer { text: rounded.to_string(), remark, failed: false });
        }
        let mut object = json!({ "function": function.name(), "arguments": arguments });
        report::add_rounded(&mut object, &rounded, settings.round);
        object["unit"] = settings.unit.name().into();
        if let Some(explanation) = &explanation {
            object["explain"] = report::explanation_json(explanation);
        }
        Ok(Answer { text: object.to_string(), remark: None, failed: false })
    };

    if arguments.is_empty() {
        let batch_len = |memory| options.memory_limit(memory).batch_len();
        let batch = match batch_len(memory) {
            Err(error) if error.kind() == ErrorKind::Memory => {
                threads::within_memory(memory, batch_len).map(|_| 1)?
            }
            batch => batch?,
        };
        let count = if function == Function::Atan2 { 2 } else { 1 };
        let sorter = settings.table.sorter(Shape::Numbers(count))?;
        let stream = Stream { path: settings.input.as_deref(), sorter, batch, common };
        return stream.answer(output, |arguments| answer(arguments, options, batch == 1));
    }
    settings.table.columns.require_none()?;
    let arguments = arguments.iter().map(|text| settings.table.argument(text));
    let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let bar = Bar::new(common.quiet);
    let Answer { text, remark, .. } =
        answer(&arguments, options.monitor(bar.monitor()), true).map_err(Failure::Message)?;
    drop(bar);
    output.line(text)?;
    output.finish()?;
    remark.into_iter().for_each(say);
    Ok(())
}
