//! `emi formula`.

mod check;
mod list;
mod two_term;

use crate::args::Common;
use crate::failure::Failure;

const EXAMPLES: &str = "\
In a formula, c[b] stands for c*atan(1/b).

Examples:
  emi formula list
  emi formula check 'pi/4 = 4*atan(1/5) - atan(1/239)'
  emi formula two-term 12 | emi formula check -
  emi formula two-term 27 --digits 50";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Show the named formulas for pi/4, with their Lehmer measures
    List,
    /// Prove which multiple of pi a sum of arctangents is, or that it is none
    Check(check::Args),
    /// Generate pi/4 = 2^(K-1)*atan(1/gamma) + atan(x)
    TwoTerm(two_term::Args),
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    common.start_threads()?;
    match &args.command {
        Command::List => list::run(common),
        Command::Check(args) => check::run(args, common),
        Command::TwoTerm(args) => two_term::run(args, common),
    }
}

/// A Lehmer measure, with no more digits than are right.
fn measure_text(measure: f64) -> String {
    if measure < 1e7 { format!("{measure:.5}") } else { format!("{measure:.5e}") }
}

/// The message for a formula that was refused, with the place of the fault if it has one.
pub fn fault(text: &str, error: &emi_machin::Error) -> String {
    /// The characters shown on each side of the fault.
    const REACH: usize = 36;
    let Some(column) = error.column() else { return error.to_string() };
    let skipped = (column - 1).saturating_sub(REACH);
    let mut rest = text.chars().skip(skipped).map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = rest.by_ref().take(2 * REACH).collect();
    let [before, after] =
        [skipped > 0, rest.next().is_some()].map(|cut| if cut { "…" } else { "" });
    let width = column - skipped + before.chars().count();
    format!("{error}\n  {before}{shown}{after}\n  {:>width$}", "^")
}
