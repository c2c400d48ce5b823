//! `cspc check`: reports the mistakes in programs without running them.

use std::process::ExitCode;

use cspc::classroom::Findings;

use super::input::Input;
use super::output;
use super::reading::{Purpose, Reading};
use super::report::{self, REFUSED, Refused};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc check quiz.csp
  cspc check quiz.csp --strict
  cspc check quiz.csp dice.csp --format json")]
pub struct Options {
    /// The programs, or `-` for standard input
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<Input>,
    /// List each place where exam pseudocode departs from the reference sheet
    #[arg(long)]
    strict: bool,
    /// How to write the messages
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// For people, on standard error
    Text,
    /// For editors, as one document on standard output
    Json,
}

pub fn check(options: &Options) -> Result<ExitCode, Refused> {
    let purpose = Purpose::Check {
        strict: options.strict,
    };
    let mut checked = Vec::new();
    for file in options.files.iter().flat_map(Input::expanded) {
        let (mut findings, mut errors) = (Findings::default(), Findings::default());
        if let Err(refused) = options.reading.read(&file, purpose, &mut findings) {
            errors = refused.0;
        }
        if options.format == Format::Text {
            report::tell(&findings);
            report::tell(&errors);
        }
        findings.append(errors);
        checked.push((file.name(), findings));
    }
    if options.format == Format::Json {
        output::print(&Findings::json(
            checked.iter().map(|(name, it)| (&**name, it)),
        ))?;
    }
    let has_errors = checked.iter().any(|(_, it)| it.has_errors());
    Ok(ExitCode::from(if has_errors { REFUSED } else { 0 }))
}
