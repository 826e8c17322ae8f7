//! `emi eval`.

mod placing;
mod table;

use crate::calculation::{Budget, Outcome, RoundingArgs, UnitArgs, answer_alone, batch_len};
use crate::common::Common;
use crate::failure::{Failure, fault, quoted, with_file_tip};
use crate::input::{Answer, Shape, Stream, TableArgs};
use crate::memory;
use crate::output::Output;
use crate::parameters::ParameterArgs;
use crate::values::{bits, text};
use emi::{Error, ErrorKind, Expr, Function, Options, Parameters, Precision};
use serde_json::json;
use std::path::PathBuf;

const EXAMPLES: &str = "\
The result is the exact value, rounded once. If 20,000 extra digits do not decide the rounding, it
is printed as VALUE +/- BOUND.

Expressions have + - * / and ^ or **, products such as 2pi, the constants pi and e, every function
that is a command, and abs sign floor ceil round trunc mod min max sec csc cot sech csch coth and
log(x, base).

With EXPR and --input, each name in EXPR is the column with that heading, unless --columns places
it, as in u=2,v=Speed.

Examples:
  emi eval 'exp(pi*sqrt(163))' --digits 40
  emi eval 'sin(a)^2 - cos(2a)' --param a=20 --unit deg
  emi eval 'P*(rate/12)/(1-(1+rate/12)^-n)' --input loans.csv --places 2
  emi eval '2^200' --trim
  emi eval --input expressions.txt --places 30";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An expression, or - to read one from each line of standard input
    #[arg(value_name = "EXPR", value_parser = text)]
    #[arg(required_unless_present = "input")]
    expression: Option<String>,
    #[command(flatten)]
    rounding: RoundingArgs,
    #[command(flatten)]
    unit: UnitArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    /// Evaluate EXPR for each row of FILE; with no EXPR, read one expression from each line
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    table: TableArgs,
}

/// Whether a line is meant for an expression, and so is no heading: it is long, or has an operator or a
/// call, or else every name in it is known.
fn resembles_expression(line: &str, parameters: &Parameters) -> bool {
    /// A longer line is not read until its memory is checked.
    const LONGEST_HEADING: usize = 1000;
    let is_call = |(at, _)| line[..at].ends_with(char::is_alphanumeric);
    let rough = || parameters.parse(line)?.enclose(Precision::Bits(1));
    line.len() > LONGEST_HEADING
        || line.contains(['+', '*', '/', '^', '×', '·', '√', '∕'])
        || line.match_indices(['(', '[']).any(is_call)
        || !rough().is_err_and(|error| error.kind() == ErrorKind::Syntax)
}

/// The answer to one line of a stream, with the remarks on its text ahead of any explanation.
fn with_remarks(answer: Answer, text: &str, expr: &Expr) -> Answer {
    let remarks =
        expr.remarks().into_iter().map(|remark| format!("note: {}: {remark}", quoted(text)));
    let remark = remarks.chain(answer.remark).reduce(|all, line| all + "\n" + &line);
    Answer { remark, ..answer }
}

fn evaluate(
    expr: &Expr,
    args: &Args,
    options: &Options,
    common: &Common,
) -> Result<Outcome, Error> {
    args.rounding.outcome(options, |options| match common.explain {
        true => expr.explain(options).map(|(value, account)| (value, Some(account))),
        false => expr.round(options).map(|value| (value, None)),
    })
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    // The shape of a stream lasts as long as the process.
    let parameters: &Parameters = Box::leak(args.parameters.read(common)?.into());
    common.start_threads(bits(args.rounding.precision()))?;
    let output = Output::open(common.output.as_deref())?;
    let unit = Some(args.unit.unit);
    let options = args.rounding.options(unit);

    match (args.expression.as_deref(), &args.input) {
        (Some("-"), Some(_)) => {
            return Err(Failure::Usage("give - or --input FILE, not both".into()));
        }
        (Some(text), Some(_)) => {
            return table::run(text, args, parameters, &options, output, common);
        }
        _ if args.table.decimal_comma => {
            return Err(Failure::Usage(
                "--decimal-comma is for the cells of EXPR --input FILE".into(),
            ));
        }
        _ => {}
    }

    let answer = |text: &str, expr: &Expr, budget: &Budget| {
        budget.run(|options| {
            let outcome = evaluate(expr, args, options, common)?;
            let subject = || json!({ "function": "eval", "arguments": [text] });
            Ok(args.rounding.answer(subject, outcome, unit, common))
        })
    };

    let Some(text) = args.expression.as_deref().filter(|&text| text != "-") else {
        let batch = batch_len(Function::Exp, &options)?;
        let resembles = Box::leak(Box::new(|line: &str| resembles_expression(line, parameters)));
        let sorter = args.table.columns.sorter(Shape::Text(resembles))?;
        let stream = Stream { path: args.input.as_deref(), sorter, batch, common };
        return stream.answer(output, |texts, share| {
            let budget = Budget { options: &options, share };
            let (text, refused) = (texts[0], |error| format!("{}: {error}", quoted(texts[0])));
            let expr = parameters.parse(text).map_err(refused)?;
            let answer = answer(text, &expr, &budget).map_err(refused)?;
            Ok(if common.quiet { answer } else { with_remarks(answer, text, &expr) })
        });
    };
    args.table.columns.require_none()?;
    memory::require_for_text(text)?;
    let refused = |error: &Error| with_file_tip(fault(text, error), text);
    let expr = parameters.parse(text).map_err(|error| Failure::Message(refused(&error)))?;
    expr.remarks().into_iter().for_each(|remark| common.remark(remark));
    answer_alone(options, output, common, |budget| {
        answer(text, &expr, budget).map_err(|error| match error.kind() {
            // It is well formed, so a name is at fault.
            ErrorKind::Syntax => {
                fault(text, &error) + "\ntip: --param NAME=VALUE gives a name a value, and --input FILE takes it from a table"
            }
            _ => refused(&error),
        })
    })
}
