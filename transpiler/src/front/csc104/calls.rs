//! Lowers calls. A function that is known where it is used is called directly, also through
//! `map` and its kin, so that types can be inferred across it.

use super::datum::{Datum, DatumKind};
use super::library::{list, need, row};
use super::lower::Lowering;
use super::messages::{Hint, Message};
use super::names::{self, Meaning};
use super::table::{How, Primitive};
use crate::ir::{Expr, FunctionId, Operation};
use crate::source::{Diagnostic, Span};

/// A function that is known before the program runs.
#[derive(Clone, Copy)]
enum Known<'d> {
    Function(FunctionId),
    /// With its name as the author spelt it.
    Primitive(&'static Primitive, &'d str),
}

impl Lowering<'_> {
    /// `None` after an error.
    pub fn call(&mut self, head: &Datum, arguments: &[Datum], span: Span) -> Option<Expr> {
        if let Some(name) = head
            .name()
            .filter(|it| self.meaning(it).is_none() && names::starts_form(it))
        {
            self.resolve(name, head.span);
            return None;
        }
        let known = match head.anonymous() {
            Some(_) => Some(Known::Function(self.anonymous(head)?)),
            None => self.known(head),
        };
        if let (Some(Known::Primitive(primitive, name)), [function, items]) = (known, arguments)
            && let Some(direct) = self.through(primitive, name, function, items, span)
        {
            return Some(direct);
        }
        let Some(known) = known else {
            return self.apply(head, arguments, span);
        };
        let values = self.expressions(arguments);
        if self.accepts(known, values.len()) {
            return Some(self.call_known(known, values, span));
        }
        let error = self.wrong_count(known, values.len(), span);
        if !self.unwritten.is_allowed {
            self.diagnostics.push(error);
            return None;
        }
        self.diagnostics.push(error.into_warning());
        // A function value counts its arguments when it is called.
        let function = match known {
            Known::Function(id) => self.function_value(id, head.span),
            Known::Primitive(primitive, _) => self.primitive_value(primitive, head.span),
        };
        Some(row(
            Operation::Apply,
            vec![function, list(values, span)],
            span,
        ))
    }

    fn expressions(&mut self, all: &[Datum]) -> Vec<Expr> {
        all.iter().map(|it| self.expression(it)).collect()
    }

    fn known<'d>(&self, datum: &'d Datum) -> Option<Known<'d>> {
        let name = datum.name()?;
        match self.meaning(name)? {
            Meaning::Function(id) => Some(Known::Function(id)),
            Meaning::Primitive(primitive) => Some(Known::Primitive(primitive, name)),
            _ => None,
        }
    }

    fn accepts(&self, known: Known, count: usize) -> bool {
        match known {
            Known::Function(id) => self.signatures[id.0].count == count,
            Known::Primitive(primitive, _) => primitive.accepts(count),
        }
    }

    fn call_known(&mut self, known: Known, arguments: Vec<Expr>, span: Span) -> Expr {
        match known {
            Known::Function(id) => self.call_function(id, arguments, span),
            Known::Primitive(primitive, name) => {
                self.call_primitive(primitive, name, arguments, span)
            }
        }
    }

    /// Calls whatever the head turns out to be.
    fn apply(&mut self, head: &Datum, arguments: &[Datum], span: Span) -> Option<Expr> {
        let function = self.expression(head);
        let values = self.expressions(arguments);
        let is_constant = matches!(
            head.name().and_then(|it| self.meaning(it)),
            Some(Meaning::Constant)
        );
        if is_constant || matches!(head.kind, DatumKind::Literal(_) | DatumKind::Picture(_)) {
            let error = Message::NotFunction.at(head.span);
            let function = arguments
                .first()
                .and_then(|it| self.known(it).and(it.name()));
            self.diagnostics.push(match function {
                Some(name) => error.hint(Hint::FunctionFirst(name)),
                None => error,
            });
            return None;
        }
        Some(row(
            Operation::Apply,
            vec![function, list(values, span)],
            span,
        ))
    }

    /// A call of `map`, `select`, `all?` or `combine` that needs no function value.
    fn through(
        &mut self,
        primitive: &Primitive,
        name: &str,
        function: &Datum,
        items: &Datum,
        span: Span,
    ) -> Option<Expr> {
        let items = |this: &mut Self| {
            need(
                primitive.need(1),
                this.expression(items),
                &format!("argument 2 of `{name}`"),
            )
        };
        match (primitive.how, self.known(function), function.anonymous()) {
            (How::Walk(walk), Some(known), _) if self.accepts(known, 1) => {
                let (items, item) = (items(self), self.temporary("item", function.span));
                let result =
                    self.call_known(known, vec![Expr::variable(item, function.span)], span);
                Some(self.walk_over(walk, name, item, items, result, span))
            }
            (How::Walk(walk), _, Some(([parameter], [body]))) => {
                let (items, group) = (items(self), self.scope.len());
                let item = self.parameter(parameter, group);
                let result = self.expression(body);
                self.scope.truncate(group);
                Some(self.walk_over(walk, name, item, items, result, span))
            }
            (How::Combine, Some(Known::Primitive(inner, name)), _)
                if matches!(
                    inner.how,
                    How::Fold(..) | How::Gather(_) | How::TextJoin | How::List
                ) =>
            {
                let items = items(self);
                let items = self.need_each(inner, name, items);
                Some(self.over_list(inner, items, span))
            }
            _ => None,
        }
    }

    fn wrong_count(&self, known: Known, given: usize, span: Span) -> Diagnostic {
        let error = match known {
            Known::Function(id) => {
                let (count, function) = (self.signatures[id.0].count, &self.functions[id.0]);
                Message::WrongCount(
                    &function.name,
                    count,
                    Some(count),
                    given,
                    Some(function.span),
                )
            }
            Known::Primitive(it, name) => Message::WrongCount(name, it.least, it.most, given, None),
        };
        error.at(span)
    }
}
