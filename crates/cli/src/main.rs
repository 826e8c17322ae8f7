//! The `emi` command.

#![forbid(unsafe_code)]

mod args;
mod calculation;
mod chart;
mod commands;
mod common;
mod compare;
mod complex;
mod failure;
mod input;
mod memory;
mod output;
mod overview;
mod parameters;
mod progress;
mod report;
mod share;
mod tables;
mod threads;
mod values;

use args::{Cli, Command};
use clap::CommandFactory;
use failure::Failure;
use std::process::ExitCode;

fn run(Cli { command, common }: Cli) -> Result<(), Failure> {
    common.select_simd()?;
    match command {
        Command::Pi(args) => commands::pi::run(&args, &common),
        Command::Function(call) => commands::function::run(&call, &common),
        Command::Eval(args) => commands::eval::run(&args, &common),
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
    output::survive_size_limit();
    match args::parse().and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
