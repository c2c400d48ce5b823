//! Finds the next statement after a mistake, and keeps one mistake from causing more messages.

use super::markers::{Construct, Owner};
use super::{Kind, Parse, Parser, Token};
use crate::front::exam::syntax::{Block, Expr, ExprKind, Loop, Statement, StatementKind};
use crate::front::syntax::Node;
use crate::ir::Literal;
use crate::source::{Diagnostic, Source, Span};
use std::collections::HashSet;
use unicode_ident::is_xid_continue;

/// What cannot be known of a program, because parts of it could not be read.
#[derive(Default)]
pub struct Doubts {
    any: bool,
    /// The rest of the text was skipped.
    all: bool,
    /// The words that a later message may be wrong about.
    words: HashSet<String>,
}

impl Doubts {
    /// Whether a message about the tree holds whatever the unread parts were meant to be.
    pub fn allow(&self, source: &Source, message: &Diagnostic) -> bool {
        let text = message.span().map_or("", |span| source.slice(span));
        let is_doubtful = words(text).next().is_some_and(|it| self.words.contains(it));
        !self.any || !self.all && message.is_error() && !is_doubtful
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it| !is_xid_continue(it))
        .filter(|it| !it.is_empty())
}

impl<'a> Parser<'a, '_> {
    pub(super) fn record_doubts(&self, doubts: &mut Doubts) {
        let is_muddled = self.context.muddled || self.braces_reported;
        doubts.any |= is_muddled || self.abandoned || !self.context.unread.is_empty();
        doubts.all |= self.abandoned;
        let unread = self
            .context
            .unread
            .iter()
            .flat_map(|it| &self.tokens[it.clone()]);
        let lines: HashSet<_> = unread.map(|it| it.line).collect();
        let vocabulary = self.context.vocabulary;
        for &token in self
            .tokens
            .iter()
            .filter(|it| doubts.any && it.kind != Kind::Text)
        {
            let text = self.text(token);
            let needs_its_block = || {
                vocabulary.defines(text)
                    || ["RETURN", "BREAK", "CONTINUE"]
                        .iter()
                        .any(|it| it.eq_ignore_ascii_case(text))
            };
            if lines.contains(&token.line) || is_muddled && needs_its_block() {
                let spellings = words(text).flat_map(|it| [it, vocabulary.plain(it)]);
                doubts.words.extend(spellings.map(str::to_owned));
            }
        }
    }

    /// Reads a heading, or after a mistake moves on to its block.
    pub(super) fn heading<T>(
        &mut self,
        owner: &mut Owner<'a>,
        production: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Option<T> {
        let start = self.position;
        let heading = production(self).and_then(|it| self.check_heading_end().map(|()| it));
        if heading.is_err() {
            owner.is_broken = true;
            self.skip_line(start);
        }
        heading.ok()
    }

    /// Takes the place of a condition that could not be read, so that the block is still checked.
    pub(super) fn stand_in(&self, span: Span) -> Expr<'a> {
        Node::new(ExprKind::Literal(Literal::Boolean(true)), Vec::new(), span)
    }

    /// Moves past the statement that began at `start`, still checking the blocks that it owns.
    pub(super) fn skip_statement(&mut self, start: usize, block: &mut Block<'a>) {
        let token = self.tokens[start];
        let stop = self.position;
        self.position = start;
        if self.at_procedure() && !self.abandoned {
            self.procedure(Vec::new());
            self.context.muddled = true;
            return self.context.unread.push(start..start + 1);
        }
        self.position = stop;
        self.skip_line(start);
        let is_indented = self.at_line_start() && self.peek().indentation > token.indentation;
        self.context.muddled |= is_indented || self.at(Kind::OpenBrace);
        let owner = Owner {
            token,
            is_broken: true,
            ..self.owner(Construct::If)
        };
        if self.at(Kind::OpenBrace)
            && let Ok(body) = self.braced_block(owner, &mut Vec::new())
        {
            let kind = StatementKind::Loop(Loop::While(self.stand_in(token.span)), body);
            block.push(Statement::new(kind, token.span, false));
        }
    }

    /// Moves to a brace, or to the first line that is not the rest of the one at `start`.
    fn skip_line(&mut self, start: usize) {
        let first = self.tokens[start];
        let change = |token: &Token| match token.kind {
            Kind::OpenParenthesis | Kind::OpenBracket => 1,
            Kind::CloseParenthesis | Kind::CloseBracket => -1,
            _ => 0,
        };
        let mut open: isize = self.tokens[start..self.position].iter().map(change).sum();
        while !matches!(
            self.peek().kind,
            Kind::End | Kind::OpenBrace | Kind::CloseBrace
        ) {
            let indented = self.peek().column > first.indentation;
            let continues = open > 0 && (indented || !self.at(Kind::Word))
                || self.at_any_keyword(&["AND", "OR"]);
            let next_line = self.at_line_start() && !continues || self.at_fresh_statement();
            if self.position > start && next_line {
                break;
            }
            open += change(&self.advance());
        }
        self.context.unread.push(start..self.position);
    }
}
