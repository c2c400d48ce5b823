//! Writes bare tokens out again as text, each on its own line and column of the Rust file.
//!
//! Indentation may carry meaning, and errors then name the lines that the author sees.

use proc_macro::{Delimiter, Ident, Spacing, Span, TokenTree};
use std::ops::Range;

#[derive(Default)]
pub struct Layout {
    /// The bytes of the text that each token became.
    tokens: Vec<(Range<usize>, Span)>,
    /// The `name` of each `#name`, once.
    pub hosts: Vec<Ident>,
}

impl Layout {
    /// The first and last token of a range of the text.
    pub fn spans(&self, range: Range<usize>) -> Option<(Span, Span)> {
        let first = self
            .tokens
            .iter()
            .find(|(it, _)| it.end > range.start)
            .or(self.tokens.last())?;
        let last = self
            .tokens
            .iter()
            .rfind(|(it, _)| it.start < range.end && it.start >= first.0.start);
        Some((first.1, last.unwrap_or(first).1))
    }
}

pub fn lay_out(tokens: &[TokenTree]) -> (String, Layout) {
    let mut writer = Writer {
        text: String::new(),
        layout: Layout::default(),
        line: 1,
        column: 1,
        joined: false,
    };
    writer.tokens(tokens);
    (writer.text, writer.layout)
}

struct Writer {
    text: String,
    layout: Layout,
    line: usize,
    column: usize,
    /// The last token touches the next, as the halves of `<-` do.
    joined: bool,
}

impl Writer {
    fn tokens(&mut self, mut tokens: &[TokenTree]) {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            match (token, rest) {
                // rustc hands a doc comment over as an attribute.
                (TokenTree::Punct(hash), _)
                    if hash
                        .span()
                        .source_text()
                        .is_some_and(|it| it.starts_with('/'))
                        && hash.as_char() == '#' =>
                {
                    let attribute = rest.iter().position(|it| matches!(it, TokenTree::Group(_)));
                    tokens = &rest[attribute.map_or(0, |it| it + 1)..];
                }
                (TokenTree::Punct(hash), [TokenTree::Ident(name), after @ ..])
                    if hash.as_char() == '#' =>
                {
                    if self
                        .layout
                        .hosts
                        .iter()
                        .all(|known| known.to_string() != name.to_string())
                    {
                        self.layout.hosts.push(name.clone());
                    }
                    self.write("#", hash.span(), true);
                    self.write(&name.to_string(), name.span(), false);
                    tokens = after;
                }
                (TokenTree::Punct(mark), _) => self.write(
                    &mark.to_string(),
                    mark.span(),
                    mark.spacing() == Spacing::Joint,
                ),
                (TokenTree::Group(group), _) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::None => ("", ""),
                    };
                    self.write(open, group.span_open(), false);
                    self.tokens(&group.stream().into_iter().collect::<Vec<_>>());
                    self.write(close, group.span_close(), false);
                }
                _ => self.write(&token.to_string(), token.span(), false),
            }
        }
    }

    fn write(&mut self, word: &str, span: Span, joins: bool) {
        if word.is_empty() {
            return;
        }
        let (line, column) = (span.line(), span.column());
        if !std::mem::replace(&mut self.joined, joins) {
            if line > self.line {
                self.text += &"\n".repeat(line - self.line);
                (self.line, self.column) = (line, 1);
            }
            // Tokens that another macro has put together may come from anywhere.
            let spaces = if line == self.line && column >= self.column {
                column - self.column
            } else {
                1
            };
            self.text += &" ".repeat(spaces);
            self.column += spaces;
        }
        self.layout
            .tokens
            .push((self.text.len()..self.text.len() + word.len(), span));
        self.text += word;
        self.column += word.chars().count();
    }
}
