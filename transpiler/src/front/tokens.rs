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
    let (mut layout, mut end) = (Layout::default(), 0);
    for line in source.all_text().split('\n') {
        end += line.len();
        let mut rest = line;
        while let Some(first) = rest.chars().next() {
            if first.is_whitespace() {
                layout.skip(first);
                rest = &rest[first.len_utf8()..];
                continue;
            }
            let (kind, length) = scan(first, rest);
            let start = end - rest.len();
            let span = Span {
                start,
                end: start + length,
            };
            if layout.push(kind, &rest[..length], span) {
                refuse(first, &rest[..length], span);
            }
            rest = &rest[length..];
        }
        layout.end_line();
        end += 1;
    }
    layout.finish(source.all_text().len())
}

/// Collects tokens, and keeps track of lines and columns for them.
pub struct Layout<K> {
    lexed: Lexed<K>,
    line: usize,
    pub column: usize,
    indentation: Option<usize>,
    gap: bool,
    has_fault: bool,
}

impl<K> Default for Layout<K> {
    fn default() -> Self {
        Self {
            lexed: Lexed {
                tokens: Vec::new(),
                comments: Vec::new(),
            },
            line: 1,
            column: 0,
            indentation: None,
            gap: false,
            has_fault: false,
        }
    }
}

impl<K: TokenKind> Layout<K> {
    pub fn skip(&mut self, space: char) {
        self.column = step(self.column, space);
    }

    /// Adds a token, and tells whether it is its line's first invalid one. What follows a bad
    /// symbol is often prose, so one message a line is enough.
    pub fn push(&mut self, kind: K, text: &str, span: Span) -> bool {
        let token = Token {
            kind,
            span,
            line: self.line,
            column: self.column,
            indentation: *self.indentation.get_or_insert(self.column),
            opens_line: self
                .lexed
                .tokens
                .last()
                .is_none_or(|it| it.line < self.line),
            gap: std::mem::take(&mut self.gap),
        };
        if kind == K::COMMENT {
            self.lexed.comments.push(token);
        } else {
            self.lexed.tokens.push(token);
        }
        self.column += text.chars().count();
        kind == K::INVALID && !std::mem::replace(&mut self.has_fault, true)
    }

    pub fn end_line(&mut self) {
        self.gap = self.indentation.take().is_none();
        (self.line, self.column, self.has_fault) = (self.line + 1, 0, false);
    }

    pub fn has_tokens(&self) -> bool {
        !self.lexed.tokens.is_empty()
    }

    pub fn finish(mut self, end: usize) -> Lexed<K> {
        self.lexed.tokens.push(Token {
            kind: K::END,
            span: Span { start: end, end },
            line: usize::MAX,
            column: 0,
            indentation: 0,
            opens_line: true,
            gap: false,
        });
        self.lexed
    }
}

/// The column at which a text ends that starts at `column`.
pub fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, step)
}

fn step(column: usize, letter: char) -> usize {
    match letter {
        '\t' => column + TAB_WIDTH - column % TAB_WIDTH,
        _ => column + 1,
    }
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
    /// Nothing but comments comes before it on its line.
    pub opens_line: bool,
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
    /// What else the dialect's parser keeps at hand.
    type Context<'a>;

    /// A comment without its markers.
    fn comment_words(comment: &str) -> &str;
}

/// A symbol as a message names it.
pub fn show_symbol(symbol: char) -> String {
    if symbol.is_ascii_graphic() || symbol.escape_debug().len() == 1 && !symbol.is_whitespace() {
        format!("`{symbol}`")
    } else {
        format!("the invisible character U+{:04X}", u32::from(symbol))
    }
}
