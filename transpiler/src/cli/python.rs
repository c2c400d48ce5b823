//! `cspc python`: converts to Python.

use std::path::PathBuf;
use std::process::ExitCode;

use cspc::classroom::Target;

use super::convert::Converter;
use super::input::Input;
use super::reading::Reading;
use super::report::Refused;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc python quiz.csp
  cspc python quiz.csp --plain -o quiz.py
  cspc python lesson.ipynb -o lesson-python.ipynb
  cspc python answers -o converted")]
pub struct Options {
    /// A program, a .md or .ipynb file, a folder of them, or `-` for standard input
    #[arg(value_name = "FILE|DIR", value_hint = clap::ValueHint::AnyPath)]
    file: Input,
    /// Write to this file or folder instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Use no helper functions, and warn wherever Python may then behave differently
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn python(options: &Options) -> Result<ExitCode, Refused> {
    let converter = Converter {
        target: Target::Python,
        plain: options.plain,
        reading: &options.reading,
    };
    converter.run(&options.file, options.output.as_deref())
}
