//! Messages on standard error, and the statuses that go with them.

use std::env;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use cspc::{Diagnostic, Source};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::findings::Finding;

/// The status of a command that could not do its work.
pub const REFUSED: u8 = 2;

/// Why a command could not do its work, in the words that the user will see.
#[derive(Debug)]
pub struct Refused(String, Vec<Finding>);

impl Refused {
    pub fn new(message: impl Display) -> Self {
        let finding = Finding::error(&message.to_string(), None, None);
        Self(format!("error: {message}"), vec![finding])
    }

    /// For a message that is already whole.
    pub fn worded(message: &str) -> Self {
        Self(message.trim_end().to_owned(), Vec::new())
    }

    pub fn because_of(diagnostics: &[Diagnostic], source: Option<&Source>) -> Self {
        let findings = diagnostics.iter().map(|it| Finding::of(it, source));
        Self(render(diagnostics, source), findings.collect())
    }

    pub fn with_hint(self, hint: impl Display) -> Self {
        Self(format!("{}\n  = hint: {hint}", self.0), self.1)
    }

    /// Adds what an editor is told.
    pub fn found(mut self, finding: Finding) -> Self {
        self.1.push(finding);
        self
    }

    /// The first error in one line, for a table.
    pub fn headline(&self) -> String {
        let found = self.1.iter().find_map(Finding::headline);
        found.unwrap_or_else(|| {
            let first = self.0.lines().next().unwrap_or_default();
            first.trim_start_matches("error: ").to_owned()
        })
    }

    pub fn message(&self) -> &str {
        &self.0
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.1
    }

    pub fn report(&self) -> ExitCode {
        say(&self.0);
        ExitCode::from(REFUSED)
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it survives a closed pipe.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn warn(warnings: &[Diagnostic], source: &Source) {
    if !warnings.is_empty() {
        say(render(warnings, Some(source)));
    }
}

/// Words a failure to `verb` a file, without the operating system's error number.
pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> String {
    let reason = match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        ErrorKind::PermissionDenied => "you do not have permission".to_owned(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        ErrorKind::NotADirectory => "part of that path is a file, not a folder".to_owned(),
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => error.to_string(),
    };
    format!("cannot {verb} `{}`: {reason}", path.display())
}

/// "1 file", "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Shows nothing unless standard error is a terminal.
pub fn progress(total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}");
    ProgressBar::new(total as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

pub fn render(diagnostics: &[Diagnostic], source: Option<&Source>) -> String {
    let colour = wants_colour();
    let messages: Vec<String> = diagnostics
        .iter()
        .map(|diagnostic| diagnostic.render(source, colour).trim_end().to_owned())
        .collect();
    messages.join("\n\n")
}

fn wants_colour() -> bool {
    io::stderr().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|value| value != "dumb")
}
