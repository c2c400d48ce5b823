//! Comprehensions, and the lazy forms of lists that are only walked.

use super::Writer;
use super::library::without_need;
use super::syntax::Python;
use crate::ir::{Expr, ExprKind, Kinds, Operation, Pace, VariableId, Walk, is_short_range};

impl Writer<'_> {
    pub(super) fn each(&mut self, walk: Walk, variable: VariableId, operands: &[Expr]) -> Python {
        if walk == Walk::Map && operands[1].as_variable() == Some(variable) {
            return self.expression(&operands[0]);
        }
        let items = vec![self.comprehension(walk, variable, &operands[0], &operands[1])];
        match walk {
            Walk::Map | Walk::Select => Python::List(items),
            Walk::All if self.leads_back(&operands[1]) => self.call("every", items),
            Walk::All => self.call("all", items),
        }
    }

    /// A list as the only argument of a function that walks all of it, and that raises for any
    /// item of a wrong kind outside `slips`.
    pub(super) fn consumed(&mut self, list: &Expr, slips: Kinds) -> Python {
        let ExprKind::Each(walk, variable, operands, Pace::Lazy) = &list.kind else {
            return self.walked(list);
        };
        let (source, body) = (&operands[0], &operands[1]);
        let body = if *walk == Walk::Map {
            without_need(body, slips)
        } else {
            body
        };
        let is_item = |expr: &Expr| *walk == Walk::Map && expr.as_variable() == Some(*variable);
        match &body.kind {
            _ if is_item(body) => self.consumed(source, slips),
            _ if self.leads_back(list) => {
                Python::List(vec![self.comprehension(*walk, *variable, source, body)])
            }
            ExprKind::Call(function, arguments) if matches!(&arguments[..], [only] if is_item(only)) =>
            {
                let function = Python::atom(self.names.function(*function));
                let items = self.walked(source);
                self.call("map", vec![function, items])
            }
            _ => self.comprehension(*walk, *variable, source, body),
        }
    }

    /// A list's items, to stand among others in a list or a call.
    pub(super) fn spread(&mut self, list: &Expr) -> Vec<Python> {
        match self.walked(list) {
            Python::List(items) if !matches!(items[..], [Python::Comprehension { .. }]) => items,
            items => vec![items.starred()],
        }
    }

    /// Python's own `range`, if the start, end and step are integers.
    pub(super) fn integer_range(&mut self, operands: &[Expr]) -> Option<Python> {
        if !operands.iter().all(|it| it.ty.is(Kinds::INTEGER)) {
            return None;
        }
        let arguments = match (operands[0].as_integer(), operands[2].as_integer()) {
            (Some(0), Some(1)) => &operands[1..2],
            (_, Some(1)) => &operands[..2],
            _ => operands,
        };
        let range = self.apply("range", arguments);
        Some(if is_short_range(operands) {
            range
        } else {
            self.call("within_limit", vec![range])
        })
    }

    /// Something that gives the list's items in order.
    fn walked(&mut self, list: &Expr) -> Python {
        if let Some(operands) = list.as_operation(Operation::Range)
            && let Some(range) = self.integer_range(operands)
        {
            range
        } else if let Some([text]) = list.as_operation(Operation::Characters) {
            self.expression(text)
        } else {
            self.unguarded(list, Kinds::TEXT)
        }
    }

    fn comprehension(
        &mut self,
        walk: Walk,
        variable: VariableId,
        list: &Expr,
        body: &Expr,
    ) -> Python {
        let name = self.variable_name(variable);
        if walk == Walk::Map
            && let ExprKind::Each(Walk::Select, tested, operands, Pace::Lazy) = &list.kind
            && self.variable_name(*tested) == name
        {
            let (items, test) = (self.walked(&operands[0]), self.condition(&operands[1]));
            return self.expression(body).for_each(name, items, Some(test));
        }
        let items = self.walked(list);
        match walk {
            Walk::Map => self.expression(body).for_each(name, items, None),
            Walk::All => self.condition(body).for_each(name, items, None),
            Walk::Select => Python::atom(name).for_each(name, items, Some(self.condition(body))),
        }
    }
}
