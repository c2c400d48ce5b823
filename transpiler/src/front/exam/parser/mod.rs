//! Builds the syntax tree. This file moves through the tokens; the others hold the grammar.

mod blocks;
mod comments;
mod expressions;
mod statements;

use super::lexer::{Kind, Lexed, Token};
use super::syntax::{File, Name};
use crate::source::{Diagnostic, Source, Span};
use std::collections::VecDeque;

/// How many blocks and brackets may be open at once. Later stages recurse as deeply.
const DEEPEST_NESTING: usize = 200;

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
pub fn parse<'a>(source: &'a Source, lexed: Lexed, diagnostics: &mut Vec<Diagnostic>) -> File<'a> {
    Parser {
        source,
        tokens: lexed.tokens,
        comments: lexed.comments.into(),
        position: 0,
        diagnostics,
        blocks: 0,
        brackets: 0,
        misaligned_brace: None,
        braces_reported: false,
        abandoned: false,
    }
    .file()
}

struct Parser<'a, 'd> {
    source: &'a Source,
    tokens: Vec<Token>,
    /// Those that have no place in the tree yet.
    comments: VecDeque<Token>,
    position: usize,
    diagnostics: &'d mut Vec<Diagnostic>,
    /// How many are open.
    blocks: usize,
    /// How many are open, round or square.
    brackets: usize,
    /// The first `{` whose `}` is further left: the likely culprit if one proves to be missing.
    misaligned_brace: Option<Span>,
    /// Once one brace is missing, how the others pair up says nothing.
    braces_reported: bool,
    /// The rest of the text was skipped.
    abandoned: bool,
}

/// A mistake that has been reported.
struct Reported;

type Parse<T> = Result<T, Reported>;

impl<'a> Parser<'a, '_> {
    fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn text(&self, token: Token) -> &'a str {
        self.source.slice(token.span)
    }

    fn at(&self, kind: Kind) -> bool {
        self.peek().kind == kind
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        self.position += usize::from(found);
        found
    }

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

    fn at_line_start(&self) -> bool {
        self.peek().column == self.peek().indentation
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

    /// Blames the end of the line, if the next token is on another.
    fn missing(&self, wanted: &str) -> Diagnostic {
        if self.at_line_start() {
            let mut last = self.previous().span;
            if self.source.text()[..last.end].ends_with("<-") {
                last.start -= 1;
            }
            let title = format!("{wanted} is missing after `{}`", self.source.slice(last));
            return Diagnostic::error(title, last);
        }
        let found = self.text(self.peek());
        Diagnostic::error(
            format!("expected {wanted} here, but found `{found}`"),
            self.peek().span,
        )
    }

    /// Stays silent on a line where the lexer found a fault, which is the likely cause.
    fn report(&mut self, error: Diagnostic) -> Reported {
        let offset = error.span().unwrap_or_default().start;
        let index = self
            .tokens
            .partition_point(|token| token.span.start < offset);
        let (before, after) = self.tokens.split_at(index);
        let line = after.first().map(|token| token.line);
        let on_line = |token: &&Token| Some(token.line) == line;
        let mut neighbours = before
            .iter()
            .rev()
            .take_while(on_line)
            .chain(after.iter().take_while(on_line));
        if !self.abandoned && !neighbours.any(|token| token.kind == Kind::Invalid) {
            self.diagnostics.push(error);
        }
        Reported
    }

    /// Checks that there is room for the block or bracket that `opening` starts.
    fn check_nesting(&mut self, opening: Span) -> Parse<()> {
        if self.blocks + self.brackets < DEEPEST_NESTING {
            return Ok(());
        }
        let title = format!("more than {DEEPEST_NESTING} blocks and brackets are open here");
        self.report(
            Diagnostic::error(title, opening)
                .hint("move the inner part into a procedure or a variable"),
        );
        self.abandoned = true;
        self.position = self.tokens.len() - 1;
        Err(Reported)
    }
}
