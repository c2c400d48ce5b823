//! `cspc python`: converts a program to Python.

use std::path::PathBuf;
use std::process::ExitCode;

use cspc::Program;

use super::input::Input;
use super::output;
use super::report::Refused;

#[derive(clap::Args)]
pub struct Options {
    /// The program, or `-` for standard input
    file: Input,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT.py")]
    output: Option<PathBuf>,
}

pub fn python(options: &Options) -> Result<ExitCode, Refused> {
    let text = convert(&options.file.compile()?)?;
    output::emit(&text, options.output.as_deref(), &options.file)?;
    Ok(ExitCode::SUCCESS)
}

pub fn convert(program: &Program) -> Result<String, Refused> {
    program
        .to_python()
        .map_err(|diagnostic| Refused::because_of(&[diagnostic], Some(program.source())))
}
