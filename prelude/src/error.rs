//! Run-time errors: raising one, and saying where in the pseudocode it happened.

use crate::native::{CONTEXT, Site, excerpt};
use crate::session;
use std::fmt::{self, Write as _};
use std::io::Write as _;
use std::panic::{Location, resume_unwind};

/// Why a program stopped early.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().run(|| display(List::from([7, 8])[0]));
/// let error = outcome.error().unwrap();
/// assert_eq!(error.message(), "index 0, but the list has items 1 to 2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    hint: Option<String>,
    /// Words of the message that give way to the list's or text's name, if it has one.
    stand_in: Option<&'static str>,
    line: usize,
    column: usize,
    width: usize,
    /// The name of the file and an excerpt of the line, if that is not in the first file.
    elsewhere: Option<Box<(String, String)>>,
    pub(crate) stop: Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "robot"), expect(dead_code))]
pub(crate) enum Stop {
    Fault,
    /// Nobody reads the output any more, so there is nothing to report.
    ClosedPipe,
    /// The script asked to end, which is no failure.
    Ended,
    Blocked,
    StepLimit,
    Checks,
}

impl Error {
    /// What went wrong, in a sentence for a beginner.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the pseudocode, from 1. It is 0 if the program was not made from pseudocode.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The name of the file that the line is in, unless that is the program's own.
    #[doc(hidden)]
    pub fn other_file(&self) -> Option<&str> {
        self.elsewhere.as_deref().map(|(file, _)| file.as_str())
    }

    /// The column, from 1, and the hint.
    #[doc(hidden)]
    pub fn details(&self) -> (usize, Option<&str>) {
        (self.column, self.hint.as_deref())
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            message,
            hint: None,
            stand_in: None,
            line: 0,
            column: 0,
            width: 0,
            elsewhere: None,
            stop: Stop::Fault,
        }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    pub(crate) fn stopping(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// The limit is reached between operations, and a summary of checks names its own places.
    pub(crate) fn has_place(&self) -> bool {
        !matches!(self.stop, Stop::StepLimit | Stop::Checks)
    }

    pub(crate) fn is_failure(&self) -> bool {
        !matches!(self.stop, Stop::ClosedPipe | Stop::Ended)
    }

    pub(crate) fn about(self, stand_in: &'static str) -> Self {
        Self {
            stand_in: Some(stand_in),
            ..self
        }
    }

    pub(crate) fn locate(&mut self, &Site(line, column, width, subject, elsewhere): &Site) {
        self.elsewhere = elsewhere.map(|(file, line)| Box::new((file.into(), line.into())));
        (self.line, self.column, self.width) = (line, column, width);
        if let Some(stand_in) = self.stand_in.take().filter(|_| !subject.is_empty()) {
            self.message = self.message.replacen(stand_in, &format!("`{subject}`"), 1);
        }
    }

    /// Stops the program.
    #[cold]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        if session::ATTEMPTING.get() || session::is_running() {
            // Unlike `panic!`, this passes the panic hook by, so nothing is printed.
            resume_unwind(Box::new(self));
        }
        if std::thread::current().name() != Some("main") {
            panic!("{self}");
        }
        // If the streams are closed there is nobody left to tell.
        let _ = std::io::stdout().flush();
        if self.is_failure() {
            let _ = writeln!(
                std::io::stderr(),
                "\nerror: {self}\n --> {}",
                Location::caller()
            );
        }
        std::process::exit(self.is_failure().into())
    }

    /// Lays it out as the compiler's messages are. That takes a crate which every generated
    /// program would then have to link, for one line of excerpt.
    pub(crate) fn render(&self, file: &str, source: &str) -> String {
        let mut text = format!("error: {}\n", self.message);
        let margin = " ".repeat(self.line.to_string().len());
        let line = self
            .line
            .checked_sub(1)
            .and_then(|index| source.split('\n').nth(index));
        let place = match self.elsewhere.as_deref() {
            Some((file, line)) => Some((file.as_str(), line.as_str())),
            None => line.map(|line| (file, excerpt(line, self.column))),
        };
        if let Some((file, line)) = place {
            let skipped = self.column.saturating_sub(CONTEXT + 1);
            let visible = |letter: char| if letter.is_control() { ' ' } else { letter };
            let excerpt: String = line.chars().map(visible).collect();
            let indent = " ".repeat(self.column - 1 - skipped);
            let carets = "^".repeat(self.width.clamp(1, CONTEXT));
            let (line, column) = (self.line, self.column);
            let _ = writeln!(text, "{margin}--> {file}:{line}:{column}\n{margin} |");
            let _ = writeln!(text, "{line} | {excerpt}\n{margin} | {indent}{carets}");
        }
        if let Some(hint) = &self.hint {
            let _ = writeln!(text, "{margin} |\n{margin} = hint: {hint}");
        }
        text
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some((file, _)) = self.elsewhere.as_deref() {
            write!(out, "{file}, ")?;
        }
        if self.line > 0 {
            write!(out, "line {}: ", self.line)?;
        }
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// The value of a variable that may not have been given one yet.
///
/// ```
/// let best = [70, 81].into_iter().find(|&mark| mark > 75);
/// assert_eq!(cspc_prelude::assigned(best, "best"), 81);
/// ```
#[inline]
#[track_caller]
pub fn assigned<T>(variable: Option<T>, name: &str) -> T {
    let Some(value) = variable else {
        unassigned(name)
    };
    value
}

#[cold]
#[track_caller]
fn unassigned(name: &str) -> ! {
    Error::new(format!("`{name}` has no value yet"))
        .hint(format!(
            "give `{name}` a starting value on a line that always runs before this one"
        ))
        .raise()
}

/// The result of a procedure that may have ended without one.
///
/// ```
/// let sign = |n: i64| (n > 0).then_some(1);
/// assert_eq!(cspc_prelude::returned(sign(2), "sign"), 1);
/// ```
#[inline]
#[track_caller]
pub fn returned<T>(result: Option<T>, procedure: &str) -> T {
    let Some(value) = result else {
        nothing_returned(procedure)
    };
    value
}

#[cold]
#[track_caller]
fn nothing_returned(procedure: &str) -> ! {
    Error::new(format!(
        "`{procedure}` ended without returning a value, but one is needed here"
    ))
    .hint(format!(
        "make every way through `{procedure}` end in a `RETURN` with a value"
    ))
    .raise()
}

/// Fails for an index outside a list or text, which `stand_in` names.
#[cold]
#[track_caller]
pub(crate) fn bad_index(index: i64, length: usize, stand_in: &'static str) -> ! {
    let facts = match length {
        0 => "is empty".to_owned(),
        1 => "has only item 1".to_owned(),
        _ => format!("has items 1 to {length}"),
    };
    let hint = if index < 1 {
        "the first item has index 1"
    } else {
        "the last item's index is the `LENGTH`, and only `APPEND` and `INSERT` make a list longer"
    };
    Error::new(format!("index {index}, but {stand_in} {facts}"))
        .about(stand_in)
        .hint(hint)
        .raise()
}

#[cold]
#[track_caller]
pub(crate) fn zero_divisor() -> ! {
    Error::new("cannot divide by zero")
        .hint("check that the divisor is not 0 first")
        .raise()
}
