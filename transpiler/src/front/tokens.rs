//! Splits a text into tokens of any dialect, and records how each is laid out.

use crate::source::{Source, Span};

const TAB_WIDTH: usize = 4;

/// `scan` gives the kind and byte length of the token that opens the rest of a line. `refuse`
/// hears of each line's first invalid token.
pub fn split<K: TokenKind>(
    source: &Source,
    scan: impl Fn(char, &str) -> (K, usize),
    mut refuse: impl FnMut(char, &str, Span),
) -> Lexed<K> {
    let mut lexed = Lexed {
        tokens: Vec::new(),
        comments: Vec::new(),
    };
    let (mut line_start, mut gap) = (0, false);
    for (index, line) in source.text().split('\n').enumerate() {
        let (mut rest, mut column, mut indentation) = (line, 0, None);
        let mut reported = false;
        while let Some(first) = rest.chars().next() {
            if first.is_whitespace() {
                column += if first == '\t' {
                    TAB_WIDTH - column % TAB_WIDTH
                } else {
                    1
                };
                rest = &rest[first.len_utf8()..];
                continue;
            }
            let (kind, length) = scan(first, rest);
            let start = line_start + line.len() - rest.len();
            let token = Token {
                kind,
                span: Span {
                    start,
                    end: start + length,
                },
                line: index + 1,
                column,
                indentation: *indentation.get_or_insert(column),
                gap: std::mem::take(&mut gap),
            };
            // What follows a bad symbol is often prose, so one message a line is enough.
            if kind == K::INVALID && !std::mem::replace(&mut reported, true) {
                refuse(first, &rest[..length], token.span);
            }
            if kind == K::COMMENT {
                lexed.comments.push(token);
            } else {
                lexed.tokens.push(token);
            }
            column += rest[..length].chars().count();
            rest = &rest[length..];
        }
        gap = indentation.is_none();
        line_start += line.len() + 1;
    }
    let end = source.text().len();
    lexed.tokens.push(Token {
        kind: K::END,
        span: Span { start: end, end },
        line: usize::MAX,
        column: 0,
        indentation: 0,
        gap: false,
    });
    lexed
}

/// The tokens, which end with [`TokenKind::END`], and the comments between them.
pub struct Lexed<K> {
    pub tokens: Vec<Token<K>>,
    pub comments: Vec<Token<K>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
    /// From 1.
    pub line: usize,
    /// From 0, with tabs expanded.
    pub column: usize,
    /// The column of the first thing on its line.
    pub indentation: usize,
    /// It opens its line, and the line above is blank.
    pub gap: bool,
}

/// What the shared code must know of a dialect's tokens.
pub trait TokenKind: Copy + PartialEq {
    const COMMENT: Self;
    const CLOSE_BRACE: Self;
    /// A token that has been reported.
    const INVALID: Self;
    const END: Self;
    const COMMENT_MARKER: &str;
    /// What else the dialect's parser keeps at hand.
    type Context;
}

/// A symbol as a message names it.
pub fn show_symbol(symbol: char) -> String {
    if symbol.is_ascii_graphic() || symbol.escape_debug().len() == 1 {
        format!("`{symbol}`")
    } else {
        format!("the invisible character U+{:04X}", u32::from(symbol))
    }
}
