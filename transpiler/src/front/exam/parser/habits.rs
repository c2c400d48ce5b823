//! Explains habits from English, from algebra and from other languages.

use super::{Kind, Message, Parse, Parser, Token};
use crate::front::exam::recipes::recipe;
use crate::source::{Diagnostic, Span};

/// Words that introduce a variable in other languages.
const DECLARERS: &[&str] = &[
    "var", "let", "const", "dim", "declare", "variable", "int", "integer", "float", "double",
    "string", "str", "bool", "boolean", "char", "global",
];

/// A longer run of words is a sentence.
const MOST_WORDS: usize = 4;

impl Parser<'_, '_> {
    /// The message for a statement of which only the word `first` could be read, if a habit explains it.
    pub(super) fn habit(&self, first: Token) -> Option<Diagnostic> {
        let word = self.text(first);
        let is_declarer = DECLARERS.iter().any(|it| it.eq_ignore_ascii_case(word));
        if is_declarer && self.at_name() && self.line_goes_on() {
            return Some(Message::Declared(word, self.text(self.peek())).at(first.span));
        }
        if let Some((length, span, joined)) = self.split_name()
            && (self.arrow_length(length).is_some() || self.ahead(length).kind == Kind::Equal)
        {
            return Some(Message::SplitName(self.source.slice(span), &joined).at(span));
        }
        let next = self.peek();
        let pair = recipe(&format!("{word}_{}", self.text(next))).filter(|_| self.line_goes_on());
        let advice =
            pair.or_else(|| recipe(word).filter(|_| !self.context.vocabulary.defines(word)))?;
        let span = if pair.is_some() {
            first.span.to(next.span)
        } else {
            first.span
        };
        Some(
            Message::Unfinished(self.source.slice(span))
                .at(span)
                .hint(advice),
        )
    }

    /// If the last word goes on after spaces or hyphens: how many more tokens that takes, where
    /// all of it is, and how it is spelt as one name.
    pub(super) fn split_name(&self) -> Option<(usize, Span, String)> {
        let first = self.previous();
        let (mut length, mut joined) = (0, self.text(first).to_owned());
        for _ in 1..MOST_WORDS {
            let next = length + usize::from(self.ahead(length).kind == Kind::Minus);
            let token = self.ahead(next);
            let is_hyphenated =
                || self.tokens[self.position + length - 1].span.end + 1 == token.span.start;
            let is_part =
                self.is_name(next) || token.kind == Kind::Number && !self.text(token).contains('.');
            if !is_part || token.line != first.line || next > length && !is_hyphenated() {
                break;
            }
            let mut letters = self.text(token).chars();
            joined.extend(
                letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_uppercase)
                    .chain(letters),
            );
            length = next + 1;
        }
        let last = self.ahead(length.checked_sub(1)?);
        (first.kind == Kind::Word).then(|| (length, first.span.to(last.span), joined))
    }

    /// Refuses the name just read if more words of it come before the token `follower`.
    pub(super) fn check_one_word(&mut self, follower: &str) -> Parse<()> {
        match self.split_name() {
            Some((length, span, joined))
                if self.text(self.ahead(length)) == follower
                    && self.ahead(length).line == self.peek().line =>
            {
                Err(self.report(Message::SplitName(self.source.slice(span), &joined).at(span)))
            }
            _ => Ok(()),
        }
    }

    /// Refuses `2(x + 1)` and `(a)(b)`, after the value at `value`.
    pub(super) fn check_product(&mut self, value: Span) -> Parse<()> {
        let (last, next) = (self.previous(), self.peek());
        let is_factor = last.kind == Kind::Number
            || last.kind == Kind::CloseParenthesis && last.span.end == next.span.start;
        if !is_factor || next.kind != Kind::OpenParenthesis || next.opens_line {
            return Ok(());
        }
        Err(self.report(Message::NoStar(&self.excerpt(value)).at(last.span.to(next.span))))
    }
}
