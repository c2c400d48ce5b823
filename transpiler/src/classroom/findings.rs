//! Errors and warnings that stand apart from their source, as text for people and JSON for editors.

use std::fmt;

use cspc_prelude::{Error, WorldError};
use serde_json::{Value, json};

use crate::Refusal;
use crate::options::Call;
use crate::source::{Diagnostic, Location, Source};

/// Any number of errors and warnings, in order. Each holds its own excerpt.
#[derive(Clone, Debug, Default)]
pub struct Findings(Vec<Finding>);

#[derive(Clone, Debug)]
struct Finding {
    is_error: bool,
    code: Option<&'static str>,
    message: String,
    hint: Option<String>,
    /// The same for a reader who has no command line.
    hint_without_options: Option<String>,
    /// The hint names the word that was probably meant.
    is_guess: bool,
    place: Option<Place>,
    labels: Vec<(Place, String)>,
    /// How it looks with its excerpt: without colour, then with it.
    drawn: Option<[String; 2]>,
}

/// A [`Location`] that owns its file's name.
#[derive(Clone, Debug)]
struct Place {
    file: String,
    start: (usize, usize),
    end: (usize, usize),
}

impl Findings {
    /// These diagnostics, with excerpts if `source` is the text that they are about.
    pub fn of(diagnostics: &[Diagnostic], source: Option<&Source>) -> Self {
        Self(
            diagnostics
                .iter()
                .map(|it| Finding::of(it, source))
                .collect(),
        )
    }

    /// The error that stopped a run of the program with this source.
    pub fn of_run(error: &Error, source: &Source) -> Self {
        let (line, (column, hint)) = (error.line(), error.details());
        let drawn = error.render(source.name(), source.text());
        let drawn = drawn.trim_end().to_owned();
        Self(vec![Finding {
            hint: hint.map(str::to_owned),
            place: (line > 0).then(|| Place {
                file: error.other_file().unwrap_or(source.name()).to_owned(),
                start: (line, column),
                end: (line, column + error.width()),
            }),
            drawn: Some([drawn.clone(), drawn]),
            ..Finding::new(true, error.message())
        }])
    }

    /// One error that is about no place in a text.
    pub fn error(message: impl fmt::Display) -> Self {
        Self(vec![Finding::new(true, message)])
    }

    /// One warning that is about no place in a text.
    pub fn warning(message: impl fmt::Display) -> Self {
        Self(vec![Finding::new(false, message)])
    }

    /// Says what to do about an [`error`](Self::error) or a [`warning`](Self::warning).
    #[must_use]
    pub fn with_hint(mut self, hint: impl fmt::Display) -> Self {
        if let Some(last) = self.0.last_mut() {
            (last.hint, last.hint_without_options) = (Some(hint.to_string()), None);
        }
        self
    }

    /// Adds others after these.
    pub fn append(&mut self, others: Self) {
        self.0.extend(others.0);
    }

    /// The same, with no advice about the command's options in the hints of [`Findings::json`].
    #[must_use]
    pub fn without_options(mut self) -> Self {
        for finding in &mut self.0 {
            finding.hint = finding.hint_without_options.take().or(finding.hint.take());
        }
        self
    }

    /// Each of them on its own.
    pub fn split(self) -> impl Iterator<Item = Self> {
        self.0.into_iter().map(|it| Self(vec![it]))
    }

    /// Whether there is nothing to say.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether any of them is more than a warning.
    pub fn has_errors(&self) -> bool {
        self.first_error().is_some()
    }

    /// As a terminal shows them, with a blank line between two and no final line end.
    pub fn render(&self, colour: bool) -> String {
        let texts: Vec<_> = self.0.iter().map(|it| it.render(colour)).collect();
        texts.join("\n\n")
    }

    /// The document that `cspc check --format json` writes, from each program's name and findings.
    pub fn json<'a>(programs: impl IntoIterator<Item = (&'a str, &'a Self)>) -> String {
        let each =
            |(name, findings): (&'a str, &'a Self)| findings.0.iter().map(|it| it.json(name));
        let all: Value = programs.into_iter().flat_map(each).collect();
        format!("{:#}\n", json!({ "diagnostics": all }))
    }

    /// The mistake in the text of a world file.
    pub(super) fn in_world(fault: &WorldError, file: &str, text: &str) -> Self {
        let (line, error) = (fault.line(), fault.error());
        let (column, hint) = error.details();
        let drawn = fault.render(file, text).trim_end().to_owned();
        Self(vec![Finding {
            code: Some("bad-world"),
            hint: hint.map(str::to_owned),
            place: Some(Place {
                file: file.to_owned(),
                start: (line, column),
                end: (line, column + 1),
            }),
            drawn: Some([drawn.clone(), drawn]),
            ..Finding::new(true, error.message())
        }])
    }

    /// The first error in one line, for a table.
    pub(super) fn headline(&self) -> String {
        let Some(Finding {
            message,
            hint,
            is_guess,
            place,
            ..
        }) = self.first_error()
        else {
            return String::new();
        };
        match place {
            // The call is not in the answer, so a line number would mislead.
            Some(_) if self.blames_call() => {
                let guess = hint.as_ref().filter(|_| *is_guess);
                let guess = guess.map(|it| format!(" ({it})")).unwrap_or_default();
                format!("{}: {message}{guess}", Call::FILE)
            }
            Some(place) => format!("line {}: {message}", place.start.0),
            None => message.clone(),
        }
    }

    /// Whether the first error lies in the call that a case adds to an answer.
    pub(super) fn blames_call(&self) -> bool {
        let place = self.first_error().and_then(|it| it.place.as_ref());
        place.is_some_and(|it| it.file == Call::FILE)
    }

    fn first_error(&self) -> Option<&Finding> {
        self.0.iter().find(|it| it.is_error)
    }
}

impl Finding {
    fn new(is_error: bool, message: impl fmt::Display) -> Self {
        Self {
            is_error,
            code: None,
            message: message.to_string(),
            hint: None,
            hint_without_options: None,
            is_guess: false,
            place: None,
            labels: Vec::new(),
            drawn: None,
        }
    }

    fn of(diagnostic: &Diagnostic, source: Option<&Source>) -> Self {
        let labels = source.into_iter().flat_map(|it| diagnostic.labels(it));
        let draw = |colour| diagnostic.render(source, colour).trim_end().to_owned();
        Self {
            code: Some(diagnostic.code()),
            hint: diagnostic.advice().map(str::to_owned),
            hint_without_options: diagnostic.advice_without_options().map(str::to_owned),
            is_guess: diagnostic.is_guess(),
            place: diagnostic.location(source).map(Place::from),
            labels: labels
                .map(|(at, text)| (at.into(), text.to_owned()))
                .collect(),
            drawn: Some([false, true].map(draw)),
            ..Self::new(diagnostic.is_error(), diagnostic.title())
        }
    }

    fn severity(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }

    fn render(&self, colour: bool) -> String {
        match (&self.drawn, &self.hint) {
            (Some(drawn), _) => drawn[usize::from(colour)].clone(),
            (None, Some(hint)) => {
                format!("{}: {}\n  = hint: {hint}", self.severity(), self.message)
            }
            (None, None) => format!("{}: {}", self.severity(), self.message),
        }
    }

    /// Every key is always there, and is null where it does not apply. A finding that has no place
    /// is given to `program`.
    fn json(&self, program: &str) -> Value {
        let located = |message: &str, place: Option<&Place>| {
            let point = |(line, column)| json!({ "line": line, "column": column });
            json!({
                "message": message,
                "file": place.map_or(program, |it| &it.file),
                "start": place.map(|it| point(it.start)),
                "end": place.map(|it| point(it.end)),
            })
        };
        let mut value = located(&self.message, self.place.as_ref());
        value["severity"] = self.severity().into();
        value["code"] = self.code.into();
        value["hint"] = self.hint.as_deref().into();
        value["labels"] = self
            .labels
            .iter()
            .map(|(at, text)| located(text, Some(at)))
            .collect();
        value
    }
}

impl From<Location<'_>> for Place {
    fn from(Location { file, start, end }: Location) -> Self {
        let file = file.to_owned();
        Self { file, start, end }
    }
}

/// One that points into no source, such as a refusal to decode a file.
impl From<Diagnostic> for Findings {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::of(&[diagnostic], None)
    }
}

impl From<Refusal> for Findings {
    fn from(refusal: Refusal) -> Self {
        Self::of(refusal.diagnostics(), Some(refusal.source()))
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.render(false))
    }
}

impl std::error::Error for Findings {}
