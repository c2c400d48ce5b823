//! `cspc check`: reports the mistakes in programs without running them.

use std::process::ExitCode;

use super::findings::Finding;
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
    let (mut status, mut diagnostics) = (ExitCode::SUCCESS, Vec::new());
    for file in &options.files {
        let mut findings = Vec::new();
        let result = options
            .reading
            .read(file, purpose, |warnings, source| match options.format {
                Format::Text => report::warn(warnings, source),
                Format::Json => {
                    findings.extend(warnings.iter().map(|it| Finding::of(it, Some(source))))
                }
            });
        if let Err(refused) = result {
            status = ExitCode::from(REFUSED);
            match options.format {
                Format::Text => drop(refused.report()),
                Format::Json => findings.extend(refused.into_findings()),
            }
        }
        diagnostics.extend(findings.into_iter().map(|it| it.into_json(&file.name())));
    }
    if options.format == Format::Json {
        output::print(&format!(
            "{:#}\n",
            serde_json::json!({ "diagnostics": diagnostics })
        ))?;
    }
    Ok(status)
}
