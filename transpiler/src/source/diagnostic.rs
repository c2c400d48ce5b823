//! A message about a program, and how it is drawn with an excerpt.

use super::messages::Message;
use super::{Source, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt::Display;

/// In a hint, this marks where advice about the command's options starts. For the
/// playground and the macro the hint ends there.
pub(crate) const OPTIONS: &str = "\0";

/// An error or a warning, for the program's author to read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    is_error: bool,
    code: &'static str,
    title: Box<str>,
    span: Option<Span>,
    labels: Vec<(Span, String)>,
    hint: Option<Box<str>>,
    /// How many of the hint's last bytes are about the command's options.
    about_options: u16,
    /// The hint names the word that was probably meant.
    is_guess: bool,
    /// The file, line and column, for a fault in bytes that never became a [`Source`].
    origin: Option<Box<(String, usize, usize)>>,
}

/// Where a message points. Lines and columns count from 1, and columns count code points.
#[derive(Clone, Copy, Debug)]
pub struct Location<'a> {
    /// The name of the file.
    pub file: &'a str,
    /// The line and column of the first character.
    pub start: (usize, usize),
    /// Those just past the last.
    pub end: (usize, usize),
}

impl<'a> Location<'a> {
    fn of(span: Span, source: &'a Source) -> Option<Self> {
        source.text.get(span.start..span.end)?;
        let (file, whole) = source.file_at(span.start);
        Some(Self {
            file,
            start: source.position(span.start),
            end: source.position(span.end.min(whole.end)),
        })
    }
}

impl Diagnostic {
    /// The same message, for a mistake that does not keep the program from running.
    pub(crate) fn into_warning(self) -> Self {
        Self {
            is_error: false,
            ..self
        }
    }

    /// The message as a terminal shows it, without a final line end.
    ///
    /// It has an excerpt if `source` is the text that it is about.
    pub fn render(&self, source: Option<&Source>, colour: bool) -> String {
        let level = if self.is_error {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let mut group = Group::with_title(level.primary_title(self.title()));
        if let Some((name, line, column)) = self.origin.as_deref() {
            group = group.element(Origin::path(name).line(*line).char_column(*column));
        } else if let Some(source) = source {
            group = self.with_excerpt(group, source);
        }
        if let Some(hint) = self.advice() {
            group = group.element(Level::HELP.with_name("hint").message(hint));
        }
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }

    /// Whether it stops the program. Otherwise it is a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// The kind of message, such as `unknown-variable`. Unlike the wording, it stays the same from
    /// one release to the next.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// What is wrong, in one line.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What to do about it.
    pub fn advice(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// Whether the advice names the word that was probably meant.
    pub(crate) fn is_guess(&self) -> bool {
        self.is_guess
    }

    /// The bytes of [`Source::text`] that it is about. They lie past its end if it is about a
    /// file that the program requires.
    pub fn range(&self) -> Option<std::ops::Range<usize>> {
        self.span.map(|span| span.start..span.end)
    }

    /// Its place, if it has one.
    pub(crate) fn location<'a>(&'a self, source: Option<&'a Source>) -> Option<Location<'a>> {
        match self.origin.as_deref() {
            Some((file, line, column)) => Some(Location {
                file,
                start: (*line, *column),
                end: (*line, *column),
            }),
            None => Location::of(self.span?, source?),
        }
    }

    /// The words that it writes under parts of the text.
    pub(crate) fn labels<'a>(
        &'a self,
        source: &'a Source,
    ) -> impl Iterator<Item = (Location<'a>, &'a str)> {
        let labels = self.labels.iter();
        labels.filter_map(|(span, text)| Some((Location::of(*span, source)?, text.as_str())))
    }

    /// An error about these bytes of a file that is not a program.
    pub(crate) fn about(bytes: std::ops::Range<usize>, title: &str, hint: &str) -> Self {
        let (start, end) = (bytes.start, bytes.end);
        Message::BadData(title, hint).at(Span { start, end })
    }

    /// The same message, once its file has been appended to another at this offset.
    pub(crate) fn moved(mut self, offset: usize) -> Self {
        let labelled = self.labels.iter_mut().map(|it| &mut it.0);
        for span in labelled.chain(&mut self.span) {
            *span = span.moved(offset);
        }
        self
    }

    /// Stages call neither this nor `warning`, but declare their messages with `messages!`.
    pub(crate) fn error(code: &'static str, title: String, span: Option<Span>) -> Self {
        Self {
            is_error: true,
            code,
            title: title.into(),
            span,
            labels: Vec::new(),
            hint: None,
            about_options: 0,
            is_guess: false,
            origin: None,
        }
    }

    pub(crate) fn warning(code: &'static str, title: String, span: Option<Span>) -> Self {
        Self::error(code, title, span).tolerated()
    }

    /// The same message as a warning.
    pub(crate) fn tolerated(mut self) -> Self {
        self.is_error = false;
        self
    }

    /// Writes a few words under a span, which may be the message's own or a further one.
    pub(crate) fn label(mut self, span: impl Into<Option<Span>>, text: impl Display) -> Self {
        self.labels
            .extend(span.into().map(|it| (it, text.to_string())));
        self
    }

    /// Says what to do about it, in place of the usual advice.
    pub(crate) fn hint(mut self, text: impl Display) -> Self {
        let text = text.to_string();
        let ending = text.rsplit_once(OPTIONS).map_or(0, |it| it.1.len());
        self.about_options = ending.try_into().unwrap_or(0);
        (self.hint, self.is_guess) = (Some(text.replace(OPTIONS, "").into()), false);
        self
    }

    /// Asks whether this word was meant, if there is one, in place of the usual advice.
    pub(crate) fn suggest(mut self, meant: Option<&str>) -> Self {
        if let Some(word) = meant {
            self = self.hint(format!("did you mean `{word}`?"));
            self.is_guess = true;
        }
        self
    }

    /// The hint for a reader who has no command line.
    pub(crate) fn advice_without_options(&self) -> Option<&str> {
        let hint = self.advice()?;
        hint.get(..hint.len().saturating_sub(self.about_options.into()))
    }

    /// Passes the title and the hint through a translation.
    pub(crate) fn translate(&mut self, translation: impl Fn(&str) -> String) {
        for text in self.hint.iter_mut().chain([&mut self.title]) {
            *text = translation(text).into();
        }
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.span
    }

    /// Points just past the part of a file that could be decoded.
    pub(super) fn after(mut self, decoded: &Source) -> Self {
        let (line, column) = decoded.position(decoded.text().len());
        self.origin = Some(Box::new((decoded.name().to_owned(), line, column)));
        self
    }

    fn with_excerpt<'a>(&'a self, group: Group<'a>, source: &'a Source) -> Group<'a> {
        let unlabelled = self
            .span
            .filter(|span| self.labels.iter().all(|(other, _)| other != span));
        let labelled = self.labels.iter().map(|(span, text)| (*span, Some(text)));
        let marks = unlabelled.map(|span| (span, None)).into_iter();
        let mut marks: Vec<_> = marks
            .chain(labelled)
            // The renderer panics on a span from some other text.
            .filter(|(span, _)| source.text.get(span.start..span.end).is_some())
            .map(|(span, text)| (source.file_at(span.start), span, text))
            .collect();
        if marks.is_empty() {
            return group.element(Origin::path(source.name()));
        }
        let own = self.span.map(|span| source.file_at(span.start));
        marks.sort_by_key(|&(file, ..)| (Some(file) != own, file.1));
        let snippets = marks.chunk_by(|a, b| a.0 == b.0).map(|marks| {
            let (name, file) = marks[0].0;
            let file = surroundings(source, file, marks.iter().map(|it| it.1));
            let annotations = marks.iter().map(|&(_, span, text)| {
                let kind = if Some(span) == self.span {
                    AnnotationKind::Primary
                } else {
                    AnnotationKind::Context
                };
                kind.span(span.start - file.start..span.end.min(file.end) - file.start)
                    .label(text)
            });
            Snippet::source(source.slice(file))
                .line_start(source.position(file.start).0)
                .path(name)
                .annotations(annotations)
        });
        group.elements(snippets)
    }
}

/// As much of a file as an excerpt of these spans can show. The renderer measures all it is given.
fn surroundings(source: &Source, file: Span, spans: impl Iterator<Item = Span>) -> Span {
    const BYTES_AFTER: usize = 1000;
    let (first, last) = spans.fold((file.end, file.start), |(first, last), span| {
        (first.min(span.start), last.max(span.end))
    });
    // A span at the very end is drawn on the line before.
    let line = source.line_at(first.saturating_sub(1).max(file.start));
    Span {
        start: source.line_starts[line - 1],
        end: source
            .text
            .floor_char_boundary(file.end.min(last + BYTES_AFTER)),
    }
}
