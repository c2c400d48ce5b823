//! Explains habits from English, from algebra and from other languages.

use super::{Hint, Kind, Message, Parse, Parser, Token};
use crate::front::exam::recipes::recipe;
use crate::front::exam::sheet::built_in;
use crate::source::{Diagnostic, Span};

/// Words that introduce a variable in other languages.
const DECLARERS: &[&str] = &[
    "var", "let", "const", "dim", "declare", "variable", "int", "integer", "float", "double",
    "string", "str", "bool", "boolean", "char", "global",
];

/// Words that introduce a procedure in other languages.
const DEFINERS: &[&str] = &[
    "def", "define", "func", "fn", "void", "sub", "method", "proc",
];

/// Words that step a variable, as in Scratch's `change score by 1`, and the operator that each means.
const STEPPERS: &[(&str, &str)] = &[
    ("change", "+"),
    ("increase", "+"),
    ("increment", "+"),
    ("decrease", "-"),
    ("decrement", "-"),
];

/// Words that people write between two values, and the operator that each means.
const SPOKEN_OPERATORS: &[(&str, &str)] = &[
    ("is", "="),
    ("isnt", "≠"),
    ("x", "*"),
    ("times", "*"),
    ("multiplied", "*"),
    ("plus", "+"),
    ("minus", "-"),
    ("divided", "/"),
    ("modulo", "MOD"),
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
        if DEFINERS.iter().any(|it| it.eq_ignore_ascii_case(word))
            && self.at_name()
            && self.line_goes_on()
        {
            return Some(
                Message::NotKeyword(word)
                    .at(first.span)
                    .hint(Hint::Define(self.text(self.peek()))),
            );
        }
        if let Some((_, sign)) = STEPPERS.iter().find(|it| it.0.eq_ignore_ascii_case(word))
            && self.context.vocabulary.is_variable(self.text(self.peek()))
            && self.arrow_length(1).is_none()
            && self.line_goes_on()
        {
            let amount = match self.ahead(2).kind {
                _ if !self.is_word(1, "BY") => "1",
                Kind::Number => self.text(self.ahead(2)),
                _ => "…",
            };
            let hint = Hint::Update(self.text(self.peek()), sign, amount);
            return Some(Message::NotKeyword(word).at(first.span).hint(hint));
        }
        if let Some((_, meant)) = self.spoken_operator(self.position - 1) {
            return Some(Message::NotOperator(word, meant).at(first.span));
        }
        if let Some((length, span, joined)) = self.split_name()
            && (self.arrow_length(length).is_some() || self.ahead(length).kind == Kind::Equal)
        {
            return Some(Message::SplitName(self.source.slice(span), &joined).at(span));
        }
        let next = self.peek();
        let pair = recipe(&format!("{word}_{}", self.text(next))).filter(|_| self.line_goes_on());
        let vocabulary = self.context.vocabulary;
        let is_sentence =
            self.line_goes_on() && self.at(Kind::Word) && !vocabulary.defines(self.text(next));
        let advice =
            pair.or_else(|| recipe(word).filter(|_| !vocabulary.defines(word) && !is_sentence))?;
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

    /// The word at `position` and the operator that it means, if it stands between two values.
    pub(super) fn spoken_operator(&self, position: usize) -> Option<(&str, &'static str)> {
        let [last, word, next] = *self.tokens.get(position.checked_sub(1)?..)?.first_chunk()?;
        let is_value = |it: Token| matches!(it.kind, Kind::Word | Kind::Number | Kind::Text);
        let is_between = last.line == next.line
            && (is_value(last) || matches!(last.kind, Kind::CloseParenthesis | Kind::CloseBracket))
            && (is_value(next) || next.kind == Kind::OpenParenthesis);
        let text = self.text(word);
        let meant = SPOKEN_OPERATORS
            .iter()
            .find(|it| it.0.eq_ignore_ascii_case(text))?
            .1;
        let is_negated = meant == "=" && self.text(next).eq_ignore_ascii_case("not");
        is_between.then(|| match is_negated {
            true => (self.source.slice(word.span.to(next.span)), "≠"),
            false => (text, meant),
        })
    }

    /// The message for a statement from `first` that calculates a value and goes no further, or
    /// has its arrow after the calculation.
    pub(super) fn calculation(&mut self, first: Token) -> Option<Diagnostic> {
        let target = self.excerpt(self.since(first));
        let (stop, reported) = (self.position, self.diagnostics.len());
        self.position = self.tokens.partition_point(|it| it.span < first.span);
        let value = self.sum().ok().map(|it| it.span);
        let is_backward = self.eat_arrow() && self.at_name();
        let target = if is_backward {
            self.text(self.peek())
        } else {
            &target
        };
        if self.abandoned {
            return None;
        }
        self.position = stop;
        self.diagnostics.truncate(reported);
        let written = self.excerpt(value?);
        let message = if is_backward {
            Message::NotAssignable(&written)
        } else {
            Message::Unfinished(&written)
        };
        Some(message.at(value).hint(Hint::Store(target, &written)))
    }

    /// What is inside the bracket `opening`, if it seems to be words that were meant to be shown.
    pub(super) fn unquoted_words(&self, opening: Token) -> Option<String> {
        let start = self.tokens.partition_point(|it| it.span <= opening.span);
        let caller = built_in(self.text(self.tokens[start.checked_sub(2)?]))?.0;
        let length = self.tokens[start..]
            .iter()
            .position(|it| it.line != opening.line || it.kind == Kind::CloseParenthesis)?;
        let inside = &self.tokens[start..start + length];
        let (first, last) = (inside.first()?, inside.last()?);
        let is_words = matches!(caller, "DISPLAY" | "INPUT")
            && first.kind == Kind::Word
            && !self.context.vocabulary.defines(self.text(*first))
            && self.position < start + length
            && !inside
                .iter()
                .any(|it| matches!(it.kind, Kind::Text | Kind::OpenParenthesis));
        is_words.then(|| self.excerpt(first.span.to(last.span)))
    }

    /// Whether the last token and the next are a text and a variable, in either order.
    pub(super) fn at_text_beside_variable(&self) -> bool {
        let pair = [self.previous(), self.peek()];
        let is_variable = |it: &Token| self.context.vocabulary.is_variable(self.text(*it));
        self.line_goes_on()
            && pair.iter().any(|it| it.kind == Kind::Text)
            && pair.iter().any(is_variable)
    }

    /// Refuses `for (i = 0; i < n; i++)`, from just inside its bracket.
    pub(super) fn check_three_part_for(&mut self, keyword: Token) -> Parse<()> {
        let rest = self.tokens[self.position..].iter();
        let heading = rest.take_while(|it| {
            it.line == keyword.line
                && !matches!(it.kind, Kind::OpenBrace | Kind::Colon)
                && !["IN", "TO", "DOWNTO"]
                    .iter()
                    .any(|word| self.text(**it).eq_ignore_ascii_case(word))
        });
        if heading.filter(|it| it.kind == Kind::Semicolon).count() < 2 {
            return Ok(());
        }
        Err(self.report(Message::ThreePartFor.at(keyword.span)))
    }

    /// Refuses `xs ← {1, 2}`, and moves past the braces so that they are not taken for a block.
    pub(super) fn check_braced_list(&mut self) -> Parse<()> {
        let opening = self.peek();
        let follows_arrow = matches!(
            self.previous().kind,
            Kind::Arrow | Kind::Equal | Kind::Minus
        );
        if opening.kind != Kind::OpenBrace || opening.opens_line || !follows_arrow {
            return Ok(());
        }
        let ends = |it: &Token| {
            matches!(
                it.kind,
                Kind::OpenBrace | Kind::CloseBrace | Kind::Arrow | Kind::End
            )
        };
        let length = self.tokens[self.position + 1..]
            .iter()
            .position(ends)
            .unwrap_or(0)
            + 1;
        if self.ahead(length).kind != Kind::CloseBrace || self.ahead(length).line != opening.line {
            return Ok(());
        }
        self.position += length + 1;
        Err(self.report(Message::BracedList.at(self.since(opening))))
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
