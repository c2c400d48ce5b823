//! The command line: one module a command, and everything that touches files and processes.

mod blocks;
mod build;
mod check;
mod completions;
mod python;
mod run;
mod rust;
mod test;
mod trace;

mod cargo_crate;
mod child;
mod convert;
mod folder;
mod images;
mod input;
mod interpreter;
mod limits;
mod maps;
mod native;
mod output;
mod reading;
mod report;
mod required;
mod robot;
mod wildcards;
mod world_file;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// Runs classroom pseudocode, and converts it to Rust and Python.
#[derive(Parser)]
#[command(name = "cspc", version, after_help = AFTERWORD)]
enum Command {
    /// Run a program
    Run(run::Options),
    /// Make a fast executable that needs neither cspc nor Rust to run
    Build(build::Options),
    /// Convert a program, a document or a folder to Rust
    Rust(rust::Options),
    /// Convert a program, a document or a folder to Python
    Python(python::Options),
    /// Look for mistakes in programs without running them
    Check(check::Options),
    /// Show a run as a table, with a row for each step
    Trace(trace::Options),
    /// Draw an exam program in the exam's block notation
    Blocks(blocks::Options),
    /// Mark programs: run each against every case in a file
    Test(test::Options),
    /// Write a script that completes cspc's commands in a shell
    Completions(completions::Options),
}

const AFTERWORD: &str = "\
Examples:
  cspc run quiz.csp
  cspc python answers -o converted
  cspc test answers --cases cases.toml
  cspc trace swap.csp

`cspc help COMMAND` gives a command's options.
Exit status: 0 for success, 1 if a program failed, 2 if it could not be started or converted.";

pub fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(options) => run::run(&options),
        Command::Build(options) => build::build(&options),
        Command::Rust(options) => rust::rust(&options),
        Command::Python(options) => python::python(&options),
        Command::Check(options) => check::check(&options),
        Command::Trace(options) => trace::trace(&options),
        Command::Blocks(options) => blocks::blocks(&options),
        Command::Test(options) => test::test(&options),
        Command::Completions(options) => completions::completions(&options, Command::command()),
    };
    result.unwrap_or_else(|refused| refused.report())
}
