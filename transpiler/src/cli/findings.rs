//! Messages as JSON, for editors.

use cspc::{Call, Diagnostic, Location, Source};
use serde_json::{Value, json};

/// One message. Every key is always there, and is null where it does not apply.
#[derive(Debug)]
pub struct Finding(Value);

impl Finding {
    pub fn of(diagnostic: &Diagnostic, source: Option<&Source>) -> Self {
        let mut finding = Self::error(
            diagnostic.title(),
            diagnostic.advice(),
            diagnostic.location(source),
        );
        if !diagnostic.is_error() {
            finding.0["severity"] = "warning".into();
        }
        let labels = source.into_iter().flat_map(|it| diagnostic.labels(it));
        finding.0["labels"] = labels
            .map(|(place, text)| located(text, Some(place)))
            .collect();
        finding
    }

    pub fn error(message: &str, hint: Option<&str>, place: Option<Location>) -> Self {
        let mut value = located(message, place);
        value["severity"] = "error".into();
        value["hint"] = hint.into();
        value["labels"] = json!([]);
        Self(value)
    }

    /// An error's line and title. The line of a case's call would mean nothing to its reader.
    pub fn headline(&self) -> Option<String> {
        let message = self.0["message"]
            .as_str()
            .filter(|_| self.0["severity"] == "error")?;
        Some(match self.0["start"]["line"].as_u64() {
            Some(_) if self.0["file"] == Call::FILE => {
                let guess = self.0["hint"]
                    .as_str()
                    .filter(|it| it.starts_with("did you mean"));
                format!(
                    "{}: {message}{}",
                    Call::FILE,
                    guess.map(|it| format!(" ({it})")).unwrap_or_default()
                )
            }
            Some(line) => format!("line {line}: {message}"),
            None => message.to_owned(),
        })
    }

    /// `file` is the program that was being checked, which serves where the message has no place.
    pub fn into_json(mut self, file: &str) -> Value {
        if self.0["file"].is_null() {
            self.0["file"] = file.into();
        }
        self.0
    }
}

fn located(message: &str, place: Option<Location>) -> Value {
    let point = |(line, column)| json!({ "line": line, "column": column });
    json!({
        "message": message,
        "file": place.map(|it| it.file),
        "start": place.map(|it| point(it.start)),
        "end": place.map(|it| point(it.end)),
    })
}
