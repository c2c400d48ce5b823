//! Run-time errors as plain data, and how they are written.

use std::fmt::{self, Write as _};

/// An [`Error`] in one word, so that a result is hardly larger than its value.
pub type Fault = Box<Error>;

/// The value of an operation that may fail.
pub type Result<T, E = Fault> = std::result::Result<T, E>;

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
    /// Words of the message, such as "the list", that a variable's name replaces if the site has one.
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

    /// How many characters of its line it is about.
    #[doc(hidden)]
    pub fn width(&self) -> usize {
        self.width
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

    /// Whether it should point at the pseudocode. The step limit is no one operation's fault, and
    /// a summary of checks names its own places.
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

    /// Lays it out as the compiler's messages are. That takes a crate which every generated
    /// program would then have to link, for one line of excerpt.
    #[doc(hidden)]
    pub fn render(&self, file: &str, source: &str) -> String {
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

/// A place in the pseudocode: line, column, width, and the name of the list or text there.
/// Last, outside the program's first file, come the file's name and the line's [`excerpt`].
pub struct Site<'a>(
    pub usize,
    pub usize,
    pub usize,
    pub &'a str,
    pub Option<(&'a str, &'a str)>,
);

/// The most letters that a message shows before the place that it is about.
const CONTEXT: usize = 60;

/// As much of the first line of `text` as a message about this column shows.
pub fn excerpt(text: &str, column: usize) -> &str {
    let offset = |text: &str, count| text.char_indices().nth(count).map_or(text.len(), |it| it.0);
    let rest = &text[offset(text, column.saturating_sub(CONTEXT + 1))..];
    let shown = &rest[..offset(rest, 3 * CONTEXT)];
    shown.split_once('\n').map_or(shown, |it| it.0)
}
