//! `cspc build`: makes a stand-alone executable.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::input::Input;
use super::native;
use super::output::{Destination, Kind};
use super::reading::{Purpose, Reading};
use super::report::Refused;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc build quiz.csp -o quiz
  cspc build maze.irobo --world maze.map -o maze")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// Where to put the executable
    #[arg(short, long, value_name = "BINARY")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn build(options: &Options) -> Result<ExitCode, Refused> {
    let loaded = options.reading.compile(&options.file, Purpose::Build)?;
    let destination = Destination::new(&options.output, &loaded)?;
    let cached = native::executable(&loaded.program)?;
    let bytes = fs::read(&cached).map_err(|error| Refused::cannot("read", &cached, &error))?;
    destination.write(&bytes, Kind::Executable)?;
    Ok(ExitCode::SUCCESS)
}
