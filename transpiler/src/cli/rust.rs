//! `cspc rust`: converts a program to Rust.

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::Input;
use super::reading::{Purpose, Reading};
use super::report::Refused;
use super::{cargo_crate, output};

#[derive(clap::Args)]
pub struct Options {
    /// The program, or `-` for standard input
    file: Input,
    #[command(flatten)]
    reading: Reading,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT.rs")]
    output: Option<PathBuf>,
    /// Write a whole crate to this folder, ready for `cargo run`
    #[arg(long = "crate", value_name = "DIR", conflicts_with = "output")]
    crate_folder: Option<PathBuf>,
    /// Use only i64 and f64, and stop with a message where a value does not fit
    #[arg(long)]
    plain: bool,
}

pub fn rust(options: &Options) -> Result<ExitCode, Refused> {
    let loaded = options.reading.compile(&options.file, Purpose::Convert)?;
    let text = if options.plain {
        loaded.program.to_plain_rust()
    } else {
        loaded.program.to_rust()
    };
    match &options.crate_folder {
        Some(folder) => cargo_crate::write(folder, &text, &loaded)?,
        None => output::emit(&text, options.output.as_deref(), &loaded)?,
    }
    Ok(ExitCode::SUCCESS)
}
