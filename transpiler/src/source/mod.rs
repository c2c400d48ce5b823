//! A user's text: decoding it, places in it, and messages about it.

mod decoding;
mod diagnostic;
mod messages;
mod wording;
mod wxme;

pub(crate) use diagnostic::OPTIONS;
pub use diagnostic::{Diagnostic, Location};
#[cfg(test)]
pub(crate) use wording::check_codes;
pub(crate) use wording::{messages, phrases, words};
pub(crate) use wxme::{racket_color, racket_color_names};

use cspc_prelude::native;

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// The same text, once so many bytes come before it.
    pub(crate) fn moved(self, offset: usize) -> Self {
        Self {
            start: self.start + offset,
            end: self.end + offset,
        }
    }

    /// From the start of this span to the end of a later one.
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// Something other than text that an editor saved in a program. One [`Snip::MARK`] stands for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Snip {
    /// A picture, in the text that the prelude's `Image::pasted` reads.
    Picture(String),
    /// A number, as it would be typed.
    Number(String),
    /// The text of a comment box.
    Comment(String),
    /// A picture that cannot be read, and why not.
    Unreadable(String),
    /// Anything else, by the name of its class.
    Unknown(String),
}

impl Snip {
    pub(crate) const MARK: char = '\u{fffc}';
}

/// A program's text and the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    /// The name and span of each file. There is at least one, and a line end lies between two.
    files: Vec<(String, Span)>,
    text: String,
    line_starts: Vec<usize>,
    /// By offset, in order.
    snips: Vec<(usize, Snip)>,
    warnings: Vec<Diagnostic>,
}

impl Source {
    /// Text that is already decoded. Every kind of line end becomes `\n`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let end = text.len();
        Self {
            files: vec![(name.into(), Span { start: 0, end })],
            snips: Vec::new(),
            warnings: Vec::new(),
            line_starts: [0].into_iter().chain(breaks).collect(),
            text,
        }
    }

    /// The same, where these offsets of the decoded text, in order, each hold a [`Snip::MARK`].
    pub(crate) fn with_snips(self, snips: Vec<(usize, Snip)>) -> Self {
        Self { snips, ..self }
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.files[0].0
    }

    /// The decoded text, without that of any file that it requires.
    pub fn text(&self) -> &str {
        self.slice(self.files[0].1)
    }

    /// The text of all its files, which is what spans point into.
    pub(crate) fn all_text(&self) -> &str {
        &self.text
    }

    /// Adds another file, so that spans can point into it, and gives the span of its text.
    pub(crate) fn append(&mut self, other: Source) -> Span {
        self.text.push('\n');
        let start = self.text.len();
        self.text += &other.text;
        let moved = |span: Span| span.moved(start);
        let whole = moved(other.files[0].1);
        let files = other.files.into_iter();
        self.files
            .extend(files.map(|(name, span)| (name, moved(span))));
        self.line_starts
            .extend(other.line_starts.iter().map(|it| start + it));
        let snips = other.snips.into_iter();
        self.snips
            .extend(snips.map(|(offset, snip)| (start + offset, snip)));
        let warnings = other.warnings.into_iter();
        self.warnings.extend(warnings.map(|it| it.moved(start)));
        whole
    }

    /// What had to be guessed to decode its files.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What the [`Snip::MARK`] at this offset stands for. One that was typed stands for nothing.
    pub(crate) fn snip(&self, offset: usize) -> Option<&Snip> {
        let index = self.snips.binary_search_by_key(&offset, |it| it.0).ok()?;
        Some(&self.snips[index].1)
    }

    /// The name and the span of the file that holds an offset.
    pub(crate) fn file_at(&self, offset: usize) -> (&str, Span) {
        let count = self.files.partition_point(|it| it.1.start <= offset);
        let (name, span) = &self.files[count - 1];
        (name, *span)
    }

    /// The last field of a [`native::Site`] for this span.
    pub(crate) fn elsewhere(&self, span: Span) -> Option<(&str, &str)> {
        let (name, file) = self.file_at(span.start);
        (file.start > 0).then(|| {
            let start = self.line_starts[self.line_at(span.start) - 1];
            let column = self.position(span.start).1;
            (name, native::excerpt(&self.text[start..], column))
        })
    }

    /// The text that a span covers.
    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The line and column where a span starts, and how many code points of that line it covers.
    pub(crate) fn extent(&self, span: Span) -> (usize, usize, usize) {
        let (line, column) = self.position(span.start);
        let first_line = self
            .slice(span)
            .chars()
            .take_while(|&letter| letter != '\n');
        (line, column, first_line.take(200).count())
    }

    /// The line and column of a byte offset in its own file, both from 1. Columns count code points.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_at(offset);
        (
            self.line(offset),
            self.text[self.line_starts[line - 1]..offset]
                .chars()
                .count()
                + 1,
        )
    }

    /// The line of a byte offset in its own file, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_at(offset) + 1 - self.line_at(self.file_at(offset).1.start)
    }

    /// Counts from 1, through all files.
    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_order_mark_is_dropped() {
        let source = Source::decode("a.csp", "\u{feff}x ← 1\r\n".as_bytes()).unwrap();
        assert_eq!(source.text(), "x ← 1\n");
    }

    #[test]
    fn utf_16_is_read_in_both_orders_with_or_without_a_mark() {
        for order in [u16::to_be_bytes, u16::to_le_bytes] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}# één 🤖\r\nlinks");
                let mut bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(
                    Source::decode("a", &bytes).unwrap().text(),
                    "# één 🤖\nlinks"
                );
                bytes.pop();
                let error = Source::decode("a", &bytes).unwrap_err();
                assert!(error.render(None, false).contains("a:2:5"));
            }
        }
    }

    #[test]
    fn a_message_names_the_file_of_each_span() {
        let mut source = Source::new("a.rkt", "one\ntwo");
        let Span { start, end } = source.append(Source::new("b.rkt", "x\n\n  three"));
        let three = Span {
            start: start + 5,
            end,
        };
        assert_eq!((source.name(), source.text()), ("a.rkt", "one\ntwo"));
        assert_eq!(source.extent(three), (3, 3, 5));
        assert_eq!(source.elsewhere(three), Some(("b.rkt", "  three")));
        let error = Diagnostic::error("twice", "twice".to_owned(), Some(three))
            .label(Span { start: 4, end: 7 }, "first");
        let text = error.render(Some(&source), false);
        for part in ["--> b.rkt:3:3", "3 |   three", "a.rkt:2:1", "2 | two"] {
            assert!(text.contains(part), "{text}");
        }
    }

    #[test]
    fn a_bad_byte_is_located() {
        let error = Source::decode("a.csp", b"x \xe2\x86\x90 1\r\ny <- \"caf\xe9\"").unwrap_err();
        assert!(error.render(None, false).contains("a.csp:2:10"));
    }
}
