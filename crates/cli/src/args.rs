//! The command line: the commands, and how their arguments are told from options.

use crate::commands::{bench, converge, eval, formula, function, integrate, manual, pi, plot};
use crate::common::Common;
use crate::failure::Failure;
use crate::memory;
use crate::overview::with_overview;
use crate::values::MINUS;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use std::ffi::OsString;

const EXAMPLES: &str = "\
Examples:
  emi pi 1000000 -o pi.txt
  emi atan 1/239 --digits 1000 --series emi -M 4
  emi eval 'exp(pi*sqrt(163))' --digits 40
  emi atan2 -1 -1 --unit deg
  emi asin --input sines.txt --bits 113";

/// Elementary and special functions, pi and expressions to any precision, every digit right
#[derive(Parser)]
#[command(name = "emi", bin_name = "emi", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print pi to a number of places
    Pi(pi::Args),
    /// Evaluate an expression, rounded once
    Eval(eval::Args),
    #[command(flatten)]
    Function(function::Call),
    /// List, prove, find and generate Machin-like formulas
    Formula(formula::Args),
    /// The error of raw partial sums, term by term
    Converge(converge::Args),
    /// Time the series and values of M on this machine
    Bench(bench::Args),
    /// Draw the paper's figures
    Plot(plot::Args),
    /// Integrate an expression, with a proved error
    Integrate(integrate::Args),
    /// Print a script that completes commands in a shell
    Completions(manual::CompletionsArgs),
    /// Print the manual page, for `man -l -`
    Man,
}

/// Whether this is a run of short options, such as `qM4`: flags, and then one that takes a value.
fn is_run_of_options(letters: &str) -> bool {
    match letters.trim_start_matches(['h', 'V', 'q']).as_bytes() {
        [b'M' | b'm', next, ..] => next.is_ascii_digit() || b"=+-.".contains(next),
        [] | [b'o' | b'M' | b'm', ..] => true,
        _ => false,
    }
}

/// Whether an argument that starts with `-` is a value, like `-0.5`, `-hypot(1,2)` or `-1[239]`.
/// A lone letter is an option, known or not, unless it is `e` or the command has parameters.
fn is_negative_value(argument: &str, has_parameters: bool) -> bool {
    match argument.as_bytes() {
        [b'-'] | [b'-', b'-', ..] => false,
        [b'-', b'm', ..] if has_parameters => true,
        [b'-', ..] if is_run_of_options(&argument[1..]) => false,
        [b'-', letter] if letter.is_ascii_alphabetic() => has_parameters || b"eE".contains(letter),
        [b'-', ..] => true,
        _ => false,
    }
}

/// Whether a command has this option, given with its dashes.
fn has_option(command: &clap::Command, option: &str) -> bool {
    let name = option.strip_prefix("--");
    command.get_arguments().any(|argument| name.is_some() && argument.get_long() == name)
}

/// The parser's tips for an unknown option mislead in two ways: no value needs a `--` before it,
/// and another command's option is no misspelling.
fn with_sound_tips(mut error: clap::Error) -> clap::Error {
    let option = match (error.kind(), error.get(ContextKind::InvalidArg)) {
        (ErrorKind::UnknownArgument, Some(ContextValue::String(option))) => option.clone(),
        _ => return error,
    };
    let cli = Cli::command();
    let mut owners = Vec::new();
    for command in cli.get_subcommands() {
        let name = command.get_name();
        owners.extend(has_option(command, &option).then(|| name.to_owned()));
        let below = command.get_subcommands().filter(|below| has_option(below, &option));
        owners.extend(below.map(|below| format!("{name} {}", below.get_name())));
    }
    error.remove(ContextKind::Suggested);
    if !owners.is_empty() {
        let tip = format!("'{option}' goes after these commands: {}", owners.join(", "));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        error.remove(ContextKind::SuggestedArg);
        // The usage would show the option that was suggested.
        error.remove(ContextKind::Usage);
    }
    error
}

fn takes_path(argument: &OsString) -> bool {
    ["-o", "--output", "--input", "--plot", "--check"].iter().any(|option| argument == option)
}

fn read(arguments: &[OsString]) -> Result<Cli, clap::Error> {
    Cli::from_arg_matches_mut(&mut with_overview(Cli::command()).try_get_matches_from(arguments)?)
}

pub fn parse() -> Result<Cli, Failure> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    // The parser makes several copies of each argument, and a record of some hundred bytes.
    let bytes: u64 = arguments.iter().map(|argument| 8 * argument.len() as u64 + 512).sum();
    if bytes > 1 << 20 {
        memory::require(bytes)?;
    }
    let has_parameters = arguments.iter().any(|word| word == "integrate" || word == "eval");
    for i in 1..arguments.len() {
        let is_path = takes_path(&arguments[i - 1]);
        if let Some(text) =
            arguments[i].to_str().filter(|text| !is_path && is_negative_value(text, has_parameters))
        {
            arguments[i] = format!("{MINUS}{}", &text[1..]).into();
        }
    }
    let mut parsed = read(&arguments);
    // `-oo` is `-o o` if the integral has both limits without it, and otherwise minus infinity.
    for _limit in 0..2 {
        let is_integral = arguments.iter().any(|word| word == "integrate");
        let place = arguments.windows(2).position(|pair| !takes_path(&pair[0]) && pair[1] == "-oo");
        if let Some(before) = place.filter(|_| is_integral && parsed.is_err()) {
            arguments[before + 1] = format!("{MINUS}oo").into();
            parsed = read(&arguments);
        }
    }
    parsed.map_err(|error| Failure::Arguments(with_sound_tips(error)))
}
