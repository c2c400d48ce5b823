//! Operators of more than one token, or of words that are also names: `LESS THAN`, `NOT IN`, `+=`.

use super::{Departure, Kind, Message, Parse, Parser, Token};
use crate::front::exam::syntax::{Expr, ExprKind};
use crate::ir::Builtin;

/// A phrase comes before any that it starts with. Each may follow `IS`.
const COMPARISONS: &[(&[&str], Builtin, &str)] = &[
    (&["EQUALS"], Builtin::Equal, "="),
    (&["EQUAL", "TO"], Builtin::Equal, "="),
    (&["NOT", "="], Builtin::NotEqual, "≠"),
    (&["NOT", "EQUALS"], Builtin::NotEqual, "≠"),
    (&["NOT", "EQUAL", "TO"], Builtin::NotEqual, "≠"),
    (
        &["LESS", "THAN", "OR", "EQUAL", "TO"],
        Builtin::LessOrEqual,
        "≤",
    ),
    (&["LESS", "THAN"], Builtin::Less, "<"),
    (
        &["GREATER", "THAN", "OR", "EQUAL", "TO"],
        Builtin::GreaterOrEqual,
        "≥",
    ),
    (&["GREATER", "THAN"], Builtin::Greater, ">"),
];

/// An operator that compares, or that looks for a value in a list.
pub struct Comparator {
    pub kind: ExprKind<'static>,
    /// In tokens.
    length: usize,
    /// The sheet's symbol, if it is written in words.
    symbol: Option<&'static str>,
}

/// The operator of the `+=`, or its kin, that opens `tokens`.
pub fn update(tokens: &[Token]) -> Option<Builtin> {
    let [sign, equal, ..] = tokens else {
        return None;
    };
    let operator = match sign.kind {
        Kind::Plus => Builtin::Add,
        Kind::Minus => Builtin::Subtract,
        Kind::Star => Builtin::Multiply,
        Kind::Slash => Builtin::Divide,
        Kind::Percent => Builtin::Modulo,
        _ => return None,
    };
    (equal.kind == Kind::Equal && equal.span.start == sign.span.end).then_some(operator)
}

impl<'a> Parser<'a, '_> {
    /// Whether these words come `distance` tokens ahead, after a value. The program's own name
    /// wins, since it could start another statement.
    fn at_phrase(&self, distance: usize, words: &[&str]) -> bool {
        let is_written = |(offset, word): (usize, &&str)| {
            self.text(self.ahead(distance + offset))
                .eq_ignore_ascii_case(word)
        };
        words.iter().enumerate().all(is_written)
            && (self.line_goes_on() || self.brackets > 0)
            && (self.brackets > 0 || !self.context.vocabulary.defines(self.text(self.peek())))
    }

    pub(super) fn at_xor(&self) -> bool {
        self.at_phrase(0, &["XOR"])
    }

    pub(super) fn comparator(&self) -> Option<Comparator> {
        let found = |kind, length, symbol| {
            Some(Comparator {
                kind,
                length,
                symbol,
            })
        };
        if !self.at(Kind::Word) {
            let gap =
                self.at_line_start() && self.brackets == 0 && self.placeholder_length().is_some();
            let operator = self
                .operator()
                .filter(|it| it.opposite().is_some() && !gap)?;
            return found(ExprKind::Operator(operator), 1, None);
        }
        let start = usize::from(self.is_word(0, "IS"));
        if self.at_phrase(start, &["IN"]) {
            return found(ExprKind::In, start + 1, None);
        } else if self.at_phrase(start, &["NOT", "IN"]) {
            return found(ExprKind::NotIn, start + 2, None);
        }
        let &(words, operator, symbol) =
            COMPARISONS.iter().find(|it| self.at_phrase(start, it.0))?;
        found(
            ExprKind::Operator(operator),
            start + words.len(),
            Some(symbol),
        )
    }

    pub(super) fn take_comparator(&mut self, comparator: &Comparator) {
        let first = self.peek();
        self.position += comparator.length;
        let span = self.since(first);
        if let Some(symbol) = comparator.symbol {
            self.respell(span, symbol);
        } else if first.kind == Kind::Word {
            self.depart(span, Departure::Among(self.source.slice(span)));
        }
    }

    /// The rest of `a XOR b`. Languages disagree on how it groups with `OR`.
    pub(super) fn exclusions(&mut self, mut left: Expr<'a>) -> Parse<Expr<'a>> {
        let mut is_mixed = matches!(left.kind, ExprKind::Operator(Builtin::Or))
            && left.span != self.context.last_group;
        while self.at_xor() {
            let word = self.advance().span;
            self.depart(word, Departure::Xor);
            let right = self.conjunction()?;
            is_mixed |= self.operator() == Some(Builtin::Or);
            if is_mixed {
                return Err(self.report(Message::XorWithOr.at(word)));
            }
            let span = left.span.to(right.span);
            left = self.node(ExprKind::Xor, vec![left, right], span)?;
        }
        Ok(left)
    }

    /// Takes a `+=`, or its kin, that follows `target`.
    pub(super) fn eat_update(&mut self, target: &Expr) -> Option<Builtin> {
        let operator = update(&self.tokens[self.position..])?;
        let sign = self.advance();
        self.advance();
        let (span, target) = (self.since(sign), self.excerpt(target.span));
        let sheet = if operator == Builtin::Modulo {
            "MOD"
        } else {
            self.text(sign)
        };
        self.depart(
            span,
            Departure::Update(self.source.slice(span), &target, sheet),
        );
        Some(operator)
    }
}
