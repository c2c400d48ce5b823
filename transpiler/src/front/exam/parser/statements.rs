//! The grammar of statements without a block.

use super::{Departure, Hint, Kind, Message, Parse, Parser, Token, Wanted};
use crate::front::exam::sheet::built_in;
use crate::front::exam::syntax::{Block, Expr, ExprKind, Statement, StatementKind};
use crate::source::Span;

impl<'a> Parser<'a, '_> {
    /// Adds one statement, and the comments above it, to `block`. After a mistake it moves on to the next.
    pub(super) fn statement(&mut self, block: &mut Block<'a>) {
        if self.eat(Kind::Semicolon) {
            return;
        }
        let above = self.comments_above();
        block.extend(self.comment_lines(above));
        let (start, first) = (self.position, self.peek());
        let mut beside = Vec::new();
        let read = if self.at_keyword("IF") || self.at_gap_heading() {
            self.selection(&mut beside)
        } else if self.at_any_keyword(&["REPEAT", "WHILE", "FOR", "FOREACH", "FOR_EACH"]) {
            self.iteration(&mut beside)
        } else {
            self.whole_simple_statement(&mut beside)
        };
        let Ok((kind, span)) = read else {
            return self.skip_statement(start, block);
        };
        self.push_commented(block, Statement::new(kind, span, first.gap), beside);
    }

    fn whole_simple_statement(
        &mut self,
        beside: &mut Vec<Token>,
    ) -> Parse<(StatementKind<'a>, Span)> {
        let first = self.peek();
        let kind = self.simple_statement()?;
        let span = self.since(first);
        self.check_statement_end(first)?;
        while self.eat(Kind::Semicolon) {}
        *beside = self.comments_beside();
        Ok((kind, span))
    }

    fn simple_statement(&mut self) -> Parse<StatementKind<'a>> {
        let first = self.peek();
        if self.eat_keyword("BREAK") {
            self.depart(first.span, Departure::Break);
            Ok(StatementKind::Break)
        } else if self.eat_keyword("CONTINUE") {
            self.depart(first.span, Departure::Continue);
            Ok(StatementKind::Continue)
        } else if self.eat_keyword("RETURN") {
            self.returned_value(first).map(StatementKind::Return)
        } else if let Some(name) = self.placeholder() {
            Ok(StatementKind::Placeholder(name))
        } else if !self.at_name()
            || self.at_else()
            || self.at_procedure()
            || self.marker().is_some()
        {
            Err(self.misplaced())
        } else if self.eat_prefix("SET", Departure::Set) {
            let target = self.target()?;
            if !self.eat_arrow() && !self.eat_keyword("TO") {
                return Err(self.expected(Wanted::Token("←"), Hint::Assignment));
            }
            self.assignment(target)
        } else {
            let is_call = self.eat_prefix("CALL", Departure::Call);
            self.assignment_or_call(is_call)
        }
    }

    /// Takes a word that adds nothing to the name after it.
    pub(super) fn eat_prefix(&mut self, word: &str, form: Departure) -> bool {
        let first = self.peek();
        let found = self.is_word(0, word)
            && self.is_name(1)
            && !self.ahead(1).opens_line
            && !self.at_own_procedure()
            && (word == "SET" || !self.context.vocabulary.is_variable(self.text(first)));
        if found {
            self.advance();
            self.depart(first.span, form);
        }
        found
    }

    fn returned_value(&mut self, keyword: Token) -> Parse<Option<Expr<'a>>> {
        let parenthesised = self.at(Kind::OpenParenthesis);
        let is_empty = parenthesised && self.ahead(1).kind == Kind::CloseParenthesis;
        let ends = matches!(self.peek().kind, Kind::CloseBrace | Kind::Semicolon)
            || self.at_line_start() && !parenthesised
            || self.at_else() && !self.at_name()
            || self.at_awaited_until()
            || self.marker().is_some_and(|it| it.is_named);
        if is_empty || ends {
            self.position += 2 * usize::from(is_empty);
            self.depart(keyword.span, Departure::BareReturn);
            return Ok(None);
        }
        self.parenthesised("RETURN").map(Some)
    }

    fn assignment_or_call(&mut self, is_call: bool) -> Parse<StatementKind<'a>> {
        let first = self.peek();
        if let Some(call) = self.command(is_call)? {
            return Ok(call);
        }
        let target = self.target()?;
        if self.eat_arrow() {
            return self.assignment(target);
        }
        if let Some(operator) = self.eat_update(&target) {
            let value = self.expression()?;
            return Ok(StatementKind::Update {
                target,
                operator,
                value,
            });
        }
        match target.kind {
            ExprKind::Call(name) if !self.at_block_of(first) => {
                Ok(StatementKind::Call(name, target.operands))
            }
            _ => Err(self.unfinished(first)),
        }
    }

    /// Whether a block follows what looked like a call, as after a misspelt `IF`.
    fn at_block_of(&self, first: Token) -> bool {
        let name = self.text(first);
        let is_known = built_in(name).is_some() || self.context.vocabulary.arity(name).is_some();
        let is_indented = self.at_line_start() && self.peek().indentation > first.indentation;
        self.at(Kind::OpenBrace)
            || self.at(Kind::Colon)
            || self.at_keyword("THEN")
            || is_indented && !is_known && self.nearest_keyword(first).is_some()
    }

    fn assignment(&mut self, target: Expr<'a>) -> Parse<StatementKind<'a>> {
        let mut value = self.expression()?;
        if self.at(Kind::Comma) {
            value = self.bare_list(value)?;
        }
        Ok(StatementKind::Assign { target, value })
    }

    /// The rest of `list ← 1, 2, 3`, as the block notation has it.
    fn bare_list(&mut self, first: Expr<'a>) -> Parse<Expr<'a>> {
        let start = first.span;
        let mut items = vec![first];
        while self.eat(Kind::Comma) {
            if self.at_name()
                && (self.arrow_length(1).is_some() || self.ahead(1).kind == Kind::Equal)
            {
                return Err(self.report(Message::CommaBetween.at(self.previous().span)));
            }
            items.push(self.expression()?);
        }
        let span = start.to(self.previous().span);
        let written = self.source.slice(span);
        let is_digits = written
            .bytes()
            .all(|it| it.is_ascii_digit() || b",.-".contains(&it));
        let in_thousands = written
            .split(',')
            .skip(1)
            .all(|it| it.find('.').unwrap_or(it.len()) == 3);
        if is_digits && (items.len() == 2 || in_thousands) {
            return Err(self.report(Message::NumberOrList(&self.excerpt(span)).at(span)));
        }
        self.depart(span, Departure::BareList);
        self.node(ExprKind::List, items, span)
    }
}
