//! The `emi` command.

#![forbid(unsafe_code)]

mod args;
mod chart;
mod commands;
mod common;
mod compare;
mod failure;
mod input;
mod memory;
mod output;
mod progress;
mod report;
mod tables;
mod threads;
mod values;

use args::{Cli, Command};
use clap::CommandFactory;
use commands::angle::Function;
use failure::Failure;
use std::process::ExitCode;

fn run(Cli { command, common }: Cli) -> Result<(), Failure> {
    common.select_simd()?;
    match command {
        Command::Pi(args) => commands::pi::run(&args, &common),
        Command::Atan(args) => commands::angle::run_unary(Function::Atan, &args, &common),
        Command::Asin(args) => commands::angle::run_unary(Function::Asin, &args, &common),
        Command::Acos(args) => commands::angle::run_unary(Function::Acos, &args, &common),
        Command::Acot(args) => commands::angle::run_unary(Function::Acot, &args, &common),
        Command::Atan2(args) => commands::angle::run_binary(&args, &common),
        Command::Formula(args) => commands::formula::run(&args, &common),
        Command::Converge(args) => commands::converge::run(&args, &common),
        Command::Bench(args) => commands::bench::run(&args, &common),
        Command::Plot(args) => commands::plot::run(&args, &common),
        Command::Integrate(args) => commands::integrate::run(&args, &common),
        Command::Completions(args) => commands::manual::completions(&args, Cli::command(), &common),
        Command::Man => commands::manual::man(Cli::command(), &common),
    }
}

fn main() -> ExitCode {
    match args::parse().and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
