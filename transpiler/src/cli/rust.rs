//! `cspc rust`: converts to Rust.

use std::path::PathBuf;
use std::process::ExitCode;

use cspc::classroom::Target;

use super::cargo_crate;
use super::convert::{Converter, takes_one_program};
use super::input::Input;
use super::reading::{Purpose, Reading};
use super::report::Refused;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc rust quiz.csp
  cspc rust quiz.csp --crate quiz
  cspc rust lesson.md -o lesson-rust.md
  cspc rust answers -o converted")]
pub struct Options {
    /// A program, a .md or .ipynb file, a folder of them, or `-` for standard input
    #[arg(value_name = "FILE|DIR", value_hint = clap::ValueHint::AnyPath)]
    file: Input,
    /// Write to this file or folder instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write a whole crate to this folder, ready for `cargo run`
    #[arg(long = "crate", value_name = "DIR", conflicts_with = "output")]
    crate_folder: Option<PathBuf>,
    /// Use only i64 and f64, and stop with a message where a value does not fit
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn rust(options: &Options) -> Result<ExitCode, Refused> {
    let converter = Converter {
        target: Target::Rust,
        plain: options.plain,
        reading: &options.reading,
    };
    let Some(folder) = &options.crate_folder else {
        return converter.run(&options.file, options.output.as_deref());
    };
    if !takes_one_program(&options.file) {
        return Err(Refused::new(
            "`--crate` makes a crate of one program, not of a folder or a document",
        )
        .with_hint("use `-o` instead"));
    }
    let loaded = options.reading.compile(&options.file, Purpose::Convert)?;
    let code = converter.conversion().program(&loaded.program)?;
    cargo_crate::write(folder, code.text(), &loaded).map(|()| ExitCode::SUCCESS)
}
