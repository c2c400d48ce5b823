//! A user's text: decoding it, places in it, and messages about it.

mod diagnostic;

pub use diagnostic::Diagnostic;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of a later one.
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// A program's text and the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// Text that is already decoded. Every kind of line end becomes `\n`.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Self {
            name: name.into(),
            line_starts: [0].into_iter().chain(breaks).collect(),
            text,
        }
    }

    /// The bytes of a file: UTF-8 or UTF-16, with or without a byte order mark.
    ///
    /// # Errors
    ///
    /// Any other bytes give a message with the place of the first bad one.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Source, Diagnostic> {
        let (encoding, mark) =
            Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut good = String::with_capacity(room.unwrap_or_default());
        let (result, _) =
            decoder.decode_to_string_without_replacement(&bytes[mark..], &mut good, true);
        let source = Self::new(name, &good);
        if result == DecoderResult::InputEmpty {
            return Ok(source);
        }
        let position = source.position(source.text.len());
        let title = format!(
            "line {} of this file is not {} text",
            position.0,
            encoding.name()
        );
        Err(Diagnostic::error(title, None)
            .at(source.name, position)
            .hint("in your editor, choose Save As and pick plain text with the UTF-8 encoding"))
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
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

    /// The line and column of a byte offset, both from 1. Columns count code points.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (
            line,
            self.text[self.line_starts[line - 1]..offset]
                .chars()
                .count()
                + 1,
        )
    }
}

/// Programs are mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |first| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if even.max(odd) * 8 <= bytes.len() => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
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
    fn a_bad_byte_is_located() {
        let error = Source::decode("a.csp", b"x <- 1\r\ny <- \"caf\xe9\"").unwrap_err();
        assert!(error.render(None, false).contains("a.csp:2:10"));
    }
}
