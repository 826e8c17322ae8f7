//! The command line: the commands, and the options that they all take.

use crate::commands::{angle, bench, converge, formula, integrate, manual, pi, plot};
use crate::failure::Failure;
use crate::values::{self, MINUS};
use clap::{Args, Parser, Subcommand};
use emi_fixed::internal::Backend;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  emi pi 1000000 -o pi.txt
  emi atan 1/239 --digits 1000 --series emi -M 4
  emi atan2 -1 -1 --unit deg
  emi asin --input sines.txt --bits 113";

/// The most threads that may be asked for.
pub const MAX_THREADS: u64 = 1024;

/// Arctangents and pi to any precision, every digit right
#[derive(Parser)]
#[command(name = "emi", version, after_help = EXAMPLES, max_term_width = 100)]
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
    /// The arctangent of X
    Atan(angle::UnaryArgs),
    /// The angle of the point (X, Y), from -pi to pi
    Atan2(angle::BinaryArgs),
    /// The arcsine of X
    Asin(angle::UnaryArgs),
    /// The arccosine of X
    Acos(angle::UnaryArgs),
    /// The arccotangent of X, which is atan(1/X)
    Acot(angle::UnaryArgs),
    /// List, prove and generate Machin-like formulas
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

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Common {
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "T", value_parser = values::text)]
    pub threads: Option<String>,
    /// Write the result to FILE, which is replaced only when the result is complete
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print JSON, one object a result
    #[arg(long, global = true)]
    pub json: bool,
    /// Say what ran, on standard error or in the JSON
    #[arg(long, global = true)]
    pub explain: bool,
    /// Show no progress and no remarks
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// Use this SIMD path, such as avx2 or portable [default: the fastest]
    #[arg(long, global = true, value_name = "PATH")]
    simd: Option<String>,
}

impl Common {
    /// Starts the pool, with this thread as one of its workers.
    pub fn start_threads(&self) -> Result<(), Failure> {
        let threads = match &self.threads {
            None => 0,
            Some(text) => values::count(text)
                .ok()
                .filter(|threads| (1..=MAX_THREADS).contains(threads))
                .ok_or_else(|| {
                    Failure::Message(format!(
                        "--threads must be from 1 to {MAX_THREADS}, not {}",
                        crate::failure::quoted(text)
                    ))
                })?,
        };
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads as usize).use_current_thread();
        pool.build_global()
            .map_err(|error| Failure::Message(format!("cannot start the threads: {error}")))
    }

    pub fn select_simd(&self) -> Result<(), Failure> {
        let Some(name) = &self.simd else { return Ok(()) };
        let backend =
            Backend::available().find(|backend| backend.name() == name).ok_or_else(|| {
                let names: Vec<_> = Backend::available().map(Backend::name).collect();
                Failure::Message(format!(
                    "this processor has no SIMD path {name:?}; choose from {}",
                    names.join(", ")
                ))
            })?;
        backend.select();
        Ok(())
    }
}

/// Whether an argument that starts with `-` is a value, like `-0.5`, `-inf` or `-1[239]`.
/// A lone letter is an option, known or not, except in an expression.
fn is_negative_value(argument: &str, takes_expressions: bool) -> bool {
    match argument.as_bytes() {
        [b'-', b'-' | b'M' | b'o' | b'h' | b'V' | b'q', ..] => false,
        [b'-', letter] if letter.is_ascii_alphabetic() => takes_expressions,
        [b'-', _, ..] => true,
        _ => false,
    }
}

pub fn parse() -> Result<Cli, Failure> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let takes_expressions = arguments.iter().any(|argument| argument == "integrate");
    for i in 1..arguments.len() {
        let is_path = ["-o", "--output", "--input", "--plot"]
            .iter()
            .any(|option| arguments[i - 1] == *option);
        if let Some(text) = arguments[i]
            .to_str()
            .filter(|text| !is_path && is_negative_value(text, takes_expressions))
        {
            arguments[i] = format!("{MINUS}{}", &text[1..]).into();
        }
    }
    Cli::try_parse_from(arguments).map_err(Failure::Arguments)
}
