//! Builds the syntax tree. This file reads single words; the others hold the grammar.

mod blocks;
mod expressions;
mod statements;

use super::lexer::{Kind, Token};
use super::syntax::{File, Name};
use crate::front::parser::{Parse, Reported};
use crate::front::tokens::Lexed;
use crate::source::{Diagnostic, Source};

const STATEMENT_KEYWORDS: &[&str] = &[
    "IF",
    "ELSE",
    "REPEAT",
    "WHILE",
    "FOR",
    "PROCEDURE",
    "RETURN",
    "BREAK",
    "CONTINUE",
];
const OTHER_KEYWORDS: &[&str] = &[
    "UNTIL", "TIMES", "EACH", "IN", "NOT", "AND", "OR", "MOD", "true", "false",
];

/// The tree lacks the statements that had errors.
pub fn parse<'a>(
    source: &'a Source,
    lexed: Lexed<Kind>,
    diagnostics: &mut Vec<Diagnostic>,
) -> File<'a> {
    Parser::new(source, lexed, (), diagnostics).file()
}

type Parser<'a, 'd> = crate::front::parser::Parser<'a, 'd, Kind>;

impl<'a> Parser<'a, '_> {
    /// The one place that decides how a keyword may be spelt.
    fn at_keyword(&self, keyword: &str) -> bool {
        self.at(Kind::Word) && self.text(self.peek()) == keyword
    }

    fn at_any_keyword(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.at_keyword(keyword))
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.at_keyword(keyword);
        self.position += usize::from(found);
        found
    }

    fn at_name(&self) -> bool {
        self.at(Kind::Word)
            && !self.at_any_keyword(STATEMENT_KEYWORDS)
            && !self.at_any_keyword(OTHER_KEYWORDS)
    }

    /// How many tokens spell an assignment arrow, `distance` tokens from here.
    fn arrow_length(&self, distance: usize) -> Option<usize> {
        let is_dash = |offset: usize| {
            let (before, token) = (
                self.ahead(distance + offset - 1),
                self.ahead(distance + offset),
            );
            token.kind == Kind::Minus && token.span.start == before.span.end
        };
        match self.ahead(distance).kind {
            Kind::Arrow => Some(1),
            // `x <-- 5` must not be read as `x ← -5`.
            Kind::Less if is_dash(1) => Some(if is_dash(2) { 3 } else { 2 }),
            _ => None,
        }
    }

    fn eat_arrow(&mut self) -> bool {
        self.arrow_length(0)
            .inspect(|length| self.position += length)
            .is_some()
    }

    /// Whether a line starts here that cannot be the rest of an expression.
    fn at_fresh_statement(&self) -> bool {
        let assigns = self.ahead(1).kind == Kind::Arrow
            || self.brackets == 0 && self.arrow_length(1).is_some();
        self.at_line_start()
            && (self.at_any_keyword(STATEMENT_KEYWORDS) || self.at_name() && assigns)
    }

    fn name(&mut self, wanted: &str, hint: &str) -> Parse<Name<'a>> {
        if !self.at_name() {
            return Err(self.expected(wanted, hint));
        }
        let token = self.advance();
        Ok(Name {
            text: self.text(token),
            span: token.span,
        })
    }

    /// How many tokens a gap such as `<MISSING CODE>` takes, if one is next.
    fn placeholder_length(&self) -> Option<usize> {
        if !self.at(Kind::Less) {
            return None;
        }
        let in_words = |it| matches!(self.ahead(it).kind, Kind::Word | Kind::Number);
        let end = (1..).find(|&it| !in_words(it))?;
        let last = self.ahead(end);
        (end > 1 && last.kind == Kind::Greater && last.line == self.peek().line).then_some(end + 1)
    }

    fn placeholder(&mut self) -> Option<Name<'a>> {
        let first = self.peek();
        self.position += self.placeholder_length()?;
        let span = self.since(first);
        let text = self.source.slice(span);
        Some(Name { text, span })
    }

    fn expect_keyword(&mut self, keyword: &str, hint: &str) -> Parse<()> {
        if self.eat_keyword(keyword) {
            return Ok(());
        }
        Err(self.expected(&format!("`{keyword}`"), hint))
    }

    fn expected(&mut self, wanted: &str, hint: &str) -> Reported {
        let error = self.missing(wanted).hint(hint);
        self.report(error)
    }

    fn missing(&self, wanted: &str) -> Diagnostic {
        let mut last = self.previous().span;
        if self.source.text()[..last.end].ends_with("<-") {
            last.start -= 1;
        }
        self.missing_after(last, wanted)
    }
}
