//! `emi formula`.

mod check;
mod figures;
mod list;
mod search;
mod solve;
mod two_term;

use crate::common::Common;
use crate::failure::Failure;

const EXAMPLES: &str = "\
In a formula, c[b] stands for c*atan(1/b).

Examples:
  emi formula list --cost
  emi formula check 'pi/4 = 4*atan(1/5) - atan(1/239)'
  emi formula solve 49 57 239 110443
  emi formula search --terms 4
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
    /// Show the named formulas for pi/4, with their Lehmer measures and their costs
    List(list::Args),
    /// Prove which multiple of pi a sum of arctangents is, or that it is none
    Check(check::Args),
    /// Find the coefficients that make a sum of c*atan(1/B) equal pi/4
    Solve(solve::Args),
    /// Search for the best formulas in whole numbers
    Search(search::Args),
    /// Generate pi/4 = 2^(K-1)*atan(1/gamma) + atan(x)
    TwoTerm(two_term::Args),
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    match &args.command {
        Command::List(args) => list::run(args, common),
        Command::Check(args) => check::run(args, common),
        Command::Solve(args) => solve::run(args, common),
        Command::Search(args) => search::run(args, common),
        Command::TwoTerm(args) => two_term::run(args, common),
    }
}
