//! Messages on standard error, and the statuses that go with them.

use std::env;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use cspc::classroom::Findings;
use cspc::{Diagnostic, Source};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// The status of a command that could not do its work.
pub const REFUSED: u8 = 2;

/// The error of Windows for a file that is held by another program, such as a spreadsheet.
const SHARING_VIOLATION: i32 = 32;

/// Why a command could not do its work, in the words that the user will see.
#[derive(Debug)]
pub struct Refused(pub Findings);

impl Refused {
    pub fn new(message: impl Display) -> Self {
        Self(Findings::error(message))
    }

    /// A failure to `verb` a file.
    pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(cannot(verb, path, error))
    }

    pub fn because_of(diagnostics: &[Diagnostic], source: Option<&Source>) -> Self {
        Self(Findings::of(diagnostics, source))
    }

    pub fn with_hint(self, hint: impl Display) -> Self {
        Self(self.0.with_hint(hint))
    }

    pub fn report(&self) -> ExitCode {
        tell(&self.0);
        ExitCode::from(REFUSED)
    }
}

impl From<Findings> for Refused {
    fn from(errors: Findings) -> Self {
        Self(errors)
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it survives a closed pipe.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Prints them on standard error, if there are any.
pub fn tell(findings: &Findings) {
    if !findings.is_empty() {
        say(findings.render(wants_colour()));
    }
}

/// Words a failure to `verb` a file, without the operating system's error number.
pub fn cannot(verb: &str, path: &Path, error: &io::Error) -> String {
    let reason = match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        // Windows gives one error for all of these.
        ErrorKind::PermissionDenied if cfg!(windows) && verb == "read" && path.is_dir() => {
            "it is a folder, not a file".to_owned()
        }
        ErrorKind::PermissionDenied if cfg!(windows) && path.is_file() => {
            "you do not have permission, or another program has it open".to_owned()
        }
        _ if cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION) => {
            "another program has it open".to_owned()
        }
        ErrorKind::PermissionDenied => "you do not have permission".to_owned(),
        ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        ErrorKind::NotADirectory => "part of that path is a file, not a folder".to_owned(),
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        ErrorKind::InvalidFilename if cfg!(windows) => {
            "there is no such file or folder, and Windows allows no such name".to_owned()
        }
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

fn wants_colour() -> bool {
    io::stderr().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|value| value != "dumb")
        // A Windows console shows the codes themselves unless asked, and an old one cannot be asked.
        && (!cfg!(windows) || console::Term::stderr().features().colors_supported())
}
