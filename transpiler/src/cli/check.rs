//! `cspc check`: reports the mistakes in programs without running them.

use std::process::ExitCode;

use super::input::Input;
use super::reading::Reading;
use super::report::Refused;

#[derive(clap::Args)]
pub struct Options {
    /// The programs, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<Input>,
    #[command(flatten)]
    reading: Reading,
}

pub fn check(options: &Options) -> Result<ExitCode, Refused> {
    let mut status = ExitCode::SUCCESS;
    for file in &options.files {
        if let Err(refused) = options.reading.compile(file) {
            status = refused.report();
        }
    }
    Ok(status)
}
