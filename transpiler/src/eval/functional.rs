//! Runs the expressions that take other expressions: walks over lists, function values and checks.

use super::Machine;
use crate::ir::{Closure, Expr, VariableId, Walk};
use cspc_prelude::Value;
use cspc_prelude::library::{check_same, fail, function};
use std::ops::Bound;
use std::sync::Arc;

impl<'a> Machine<'a, '_> {
    pub(super) fn each(&mut self, walk: Walk, variable: VariableId, operands: &'a [Expr]) -> Value {
        let items = self.located(&operands[0]).items();
        let mut run = |item: &Value| {
            *self.slot(variable) = Some(item.clone());
            self.located(&operands[1])
        };
        match walk {
            Walk::Map => items.map(|item| run(&item)).collect(),
            Walk::Select => items.filter(|item| run(item).is_true()).collect(),
            Walk::All => items.into_iter().all(|item| run(&item).is_true()).into(),
        }
    }

    pub(super) fn closure(&mut self, closure: &Closure, captured: &'a [Expr]) -> Value {
        // A global may hold the closure, so a strong reference would never be freed.
        let (captured, shared) = (self.all(captured), Arc::downgrade(self.shared));
        let (id, packs) = (closure.function, closure.packs_arguments());
        let arities = (
            Bound::Included(closure.least),
            closure.most.map_or(Bound::Unbounded, Bound::Included),
        );
        function(&closure.name, arities, move |given| {
            let mut arguments = captured.clone();
            if packs {
                arguments.push(given.into());
            } else {
                arguments.extend_from_slice(given);
            }
            let result = shared
                .upgrade()
                .and_then(|shared| Machine::run(&shared, None, id, arguments));
            result.unwrap_or_else(|| fail("this function belongs to a run that has ended"))
        })
    }

    pub(super) fn check(&mut self, operands: &'a [Expr]) -> Value {
        let place = self.expr(&operands[0]);
        let frame = (self.function, self.base, self.variables.len(), self.depth);
        check_same(&place.to_string(), || {
            (self.expr(&operands[1]), self.expr(&operands[2]))
        });
        // An error may have left calls open.
        (self.function, self.base, self.site.1) = (frame.0, frame.1, None);
        self.variables.truncate(frame.2);
        self.depth = frame.3;
        place
    }
}
