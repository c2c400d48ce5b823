//! Lowers literals, names, and the forms that are not calls.

use super::colors::Color;
use super::datum::{Datum, DatumKind};
use super::library::{fold, list, literal, need, row, text};
use super::lower::Lowering;
use super::messages::{Form, Message};
use super::names::Meaning;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Literal, Operation, VariableId};
use crate::source::Span;

impl Lowering<'_> {
    pub fn expression(&mut self, datum: &Datum) -> Expr {
        let span = datum.span;
        match &datum.kind {
            DatumKind::Literal(value) => literal(value.clone(), span),
            DatumKind::Picture(picture) => row(Operation::Pasted, vec![text(picture, span)], span),
            DatumKind::Name(name) => self.name_value(name, span),
            DatumKind::List(items) => self.compound(datum, items).unwrap_or_else(|| mistake(span)),
            DatumKind::Mistake => mistake(span),
        }
    }

    /// The value of a variable, a constant or a function.
    pub fn name_value(&mut self, name: &str, span: Span) -> Expr {
        match self.resolve(name, span) {
            Meaning::Local(local) => Expr::variable(self.slot(local), span),
            Meaning::Global(index) => Expr::variable(VariableId::Global(index), span),
            Meaning::Function(id) => self.function_value(id, span),
            Meaning::Primitive(primitive) => self.primitive_value(primitive, span),
            Meaning::Constant => match Color::constant(name) {
                Some(color) => color.value(span),
                None => literal(Literal::Decimal(std::f64::consts::PI), span),
            },
            Meaning::Mistake => mistake(span),
        }
    }

    fn compound(&mut self, datum: &Datum, items: &[Datum]) -> Option<Expr> {
        let span = datum.span;
        let Some((head, rest)) = items.split_first() else {
            self.error(Message::EmptyParentheses, span);
            return None;
        };
        if datum.anonymous().is_some() {
            let id = self.anonymous(datum)?;
            return Some(self.function_value(id, span));
        }
        match head.name() {
            Some("if") => self.choice(rest, span),
            Some(name @ ("and" | "or")) => Some(self.logic(name, rest, span)),
            Some("with") => {
                let id = self.lift("local-value", datum, &[], datum);
                Some(self.call_function(id, Vec::new(), span))
            }
            Some("accumulate|") => self.accumulation(rest, span),
            _ => self.call(head, rest, span),
        }
    }

    /// Lifts a `((fun …) body)`.
    pub fn anonymous(&mut self, datum: &Datum) -> Option<FunctionId> {
        let (parameters, body) = datum.anonymous()?;
        let body = self.only_expression(body, datum.span, Form::Function)?;
        Some(self.lift("anonymous", datum, parameters, body))
    }

    fn choice(&mut self, parts: &[Datum], span: Span) -> Option<Expr> {
        let (pairs, last) = self.branches(parts, span)?;
        let mut operands = Vec::new();
        for [condition, result] in pairs {
            operands.extend([self.condition(condition), self.expression(result)]);
        }
        operands.push(self.expression(last));
        Some(Expr::new(ExprKind::Choice(operands), span))
    }

    /// The conditions of an `if` with their results, and the result after `else`.
    pub fn branches<'d>(
        &mut self,
        parts: &'d [Datum],
        span: Span,
    ) -> Option<(&'d [[Datum; 2]], &'d Datum)> {
        let Some(position) = parts.iter().position(|it| it.name() == Some("else")) else {
            let error = match parts.last().and_then(|it| it.after("else")) {
                Some(_) => Message::BracketedBranches,
                None => Message::NoElse,
            };
            self.error(error, span);
            return None;
        };
        let (error, span) = match (parts[..position].as_chunks(), &parts[position + 1..]) {
            ((pairs @ [_, ..], []), [last]) => return Some((pairs, last)),
            (([], []), _) => (Message::NoCondition, span),
            ((_, [odd, ..]), _) => (Message::NoResult, odd.span),
            (_, [_, extra, ..]) => (Message::LongElse, extra.span),
            _ => (Message::EmptyElse, parts[position].span),
        };
        self.error(error, span);
        None
    }

    pub fn condition(&mut self, datum: &Datum) -> Expr {
        need(
            Some(Operation::NeedBoolean),
            self.expression(datum),
            "the condition of `if`",
        )
    }

    fn logic(&mut self, name: &str, parts: &[Datum], span: Span) -> Expr {
        let operands = parts.iter().zip(1..).map(|(part, number)| {
            need(
                Some(Operation::NeedBoolean),
                self.expression(part),
                &format!("condition {number} of `{name}`"),
            )
        });
        let builtin = if name == "and" {
            Builtin::And
        } else {
            Builtin::Or
        };
        fold(builtin, operands.collect(), span)
            .unwrap_or_else(|| literal(Literal::Boolean(name == "and"), span))
    }
}

/// Stands for an expression whose error has been reported.
pub fn mistake(span: Span) -> Expr {
    list(Vec::new(), span)
}
