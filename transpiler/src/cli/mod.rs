//! The command line: one module a command, and everything that touches files and processes.

mod build;
mod cargo_crate;
mod check;
mod child;
mod findings;
mod images;
mod input;
mod interpreter;
mod native;
mod output;
mod picture;
mod python;
mod reading;
mod report;
mod required;
mod robot;
mod run;
mod rust;
mod world_file;

use std::process::ExitCode;

use clap::Parser;

/// Runs classroom pseudocode, and converts it to Rust and Python.
#[derive(Parser)]
#[command(name = "cspc", version, after_help = STATUSES)]
enum Command {
    /// Run a program
    Run(run::Options),
    /// Make a fast executable that needs neither cspc nor Rust to run
    Build(build::Options),
    /// Convert a program to Rust
    Rust(rust::Options),
    /// Convert a program to Python
    Python(python::Options),
    /// Look for mistakes in programs without running them
    Check(check::Options),
}

const STATUSES: &str = "Exit status: 0 for success, 1 if the program failed while it ran, \
                        2 if it could not be started or converted.";

pub fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(options) => run::run(&options),
        Command::Build(options) => build::build(&options),
        Command::Rust(options) => rust::rust(&options),
        Command::Python(options) => python::python(&options),
        Command::Check(options) => check::check(&options),
    };
    result.unwrap_or_else(|refused| refused.report())
}
