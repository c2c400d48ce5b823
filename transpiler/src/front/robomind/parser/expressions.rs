//! Expressions, and lists in parentheses.

use super::{Hint, Keyword, Kind, Message, Parse, Parser, Wanted};
use crate::front::robomind::syntax::{Expr, ExprKind};
use crate::ir::Builtin;

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parse<Expr<'a>> {
        self.binary(0)
    }

    /// The items between parentheses. No parentheses mean the same as empty ones.
    pub(super) fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.skip_empty_parentheses();
        if !self.at(Kind::OpenParenthesis) || self.previous().kind == Kind::CloseParenthesis {
            return Ok(Vec::new());
        }
        self.parenthesised(|parser| {
            let mut items = vec![item(parser)?];
            while parser.eat(Kind::Comma) {
                items.push(item(parser)?);
            }
            Ok(items)
        })
    }

    fn parenthesised<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let result = self.governed(inside)?;
        match self.peek().kind {
            Kind::CloseParenthesis => {
                self.advance();
                Ok(result)
            }
            Kind::Assign => Err(self.report(Message::AssignmentCompares.at(self.peek().span))),
            Kind::Word if !self.at_line_start() => {
                Err(self.expected(Wanted::Token(")"), Hint::CloseFirst))
            }
            _ => Err(self.expected(Wanted::Token(")"), Hint::Unclosed)),
        }
    }

    /// Moves past a token, and reads what it governs.
    fn governed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let opening = self.advance();
        self.nested(opening.span, inside)
    }

    fn binary(&mut self, loosest: u8) -> Parse<Expr<'a>> {
        let mut left = self.operand()?;
        while let Some((operator, level)) = self.operator().filter(|it| it.1 >= loosest) {
            self.advance();
            let right = self.binary(level + 1)?;
            let span = left.span.to(right.span);
            left = self.node(ExprKind::Operator(operator), vec![left, right], span)?;
        }
        Ok(left)
    }

    /// The operator ahead, and how tightly it binds.
    fn operator(&self) -> Option<(Builtin, u8)> {
        use Builtin::*;
        Some(match self.peek().kind {
            Kind::Keyword(Keyword::Or) => (FullOr, 0),
            Kind::Keyword(Keyword::And) => (FullAnd, 1),
            Kind::Operator(sum @ (CheckedAdd | CheckedSubtract)) => (sum, 3),
            Kind::Operator(product @ (CheckedMultiply | CheckedDivide)) => (product, 4),
            Kind::Operator(comparison) => (comparison, 2),
            _ => return None,
        })
    }

    fn operand(&mut self) -> Parse<Expr<'a>> {
        let first = self.peek();
        let (kind, operands) = match first.kind {
            Kind::OpenParenthesis => {
                let mut inner = self.parenthesised(Self::expression)?;
                inner.span = self.since(first);
                return Ok(inner);
            }
            Kind::Keyword(Keyword::Not) => (
                ExprKind::Operator(Builtin::Not),
                vec![self.governed(Self::operand)?],
            ),
            Kind::Operator(Builtin::CheckedSubtract) => (
                ExprKind::Operator(Builtin::Negate),
                vec![self.governed(Self::operand)?],
            ),
            Kind::Number => {
                self.advance();
                // Digits can only fail by being too many, and RoboMind's literals saturate.
                let value = self.text(first).parse().unwrap_or(i32::MAX);
                (ExprKind::Number(value.into()), Vec::new())
            }
            Kind::Keyword(keyword @ (Keyword::True | Keyword::False)) => {
                self.advance();
                self.skip_empty_parentheses();
                (ExprKind::Truth(keyword == Keyword::True), Vec::new())
            }
            Kind::Word => {
                self.advance();
                let name = self.name_of(first);
                let kind = if self.at(Kind::OpenParenthesis) {
                    ExprKind::Call(name)
                } else {
                    ExprKind::Word(name)
                };
                (kind, self.list(Self::expression)?)
            }
            Kind::Invalid => return Err(super::Reported),
            _ => return Err(self.expected(Wanted::Value, Hint::Value)),
        };
        self.node(kind, operands, self.since(first))
    }
}
