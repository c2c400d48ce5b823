//! Finds the lists that gain or lose items at the front, and that may be kept as queues.
//!
//! No such list is handed on whole, so a queue never has to turn back into a list.

use super::Entry;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, Function, FunctionId, Kinds, Program, StatementKind, Variable,
    VariableId,
};
use std::collections::HashSet;

/// Shifting so few items costs no more than a queue's slower indexes.
const SHORT: i128 = 32;

#[derive(Default)]
struct Uses {
    changed_at_front: HashSet<VariableId>,
    needed_as_list: HashSet<VariableId>,
}

pub fn mark(program: &mut Program, entry: Entry) {
    let mut all = Uses::default();
    for (id, function) in program.functions.iter_mut().enumerate() {
        let uses = Uses::of(function);
        // The top level's parameters are the values of the Rust around it.
        let givens = usize::from(FunctionId(id) == FunctionId::MAIN) * function.arity;
        for (index, local) in function.locals.iter_mut().enumerate().skip(givens) {
            local.is_queue = uses.allow(VariableId::Local(index), local);
        }
        all.changed_at_front.extend(uses.changed_at_front);
        all.needed_as_list.extend(uses.needed_as_list);
    }
    if matches!(entry, Entry::Main | Entry::MainAndUncalled) {
        for (index, global) in program.globals.iter_mut().enumerate() {
            global.is_queue = all.allow(VariableId::Global(index), global);
        }
    }
}

impl Uses {
    fn of(function: &Function) -> Self {
        let mut uses = Self::default();
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if let StatementKind::Edit {
                    edit: Edit::Insert | Edit::Remove,
                    place,
                    arguments,
                } = &inner.kind
                    && place.indexes.is_empty()
                    && arguments[0].as_integer() == Some(1)
                {
                    uses.changed_at_front.insert(place.variable);
                }
                (uses.needed_as_list).extend(inner.target().filter(|_| inner.is_loop()));
                let is_walk = matches!(inner.kind, StatementKind::ForEach { .. });
                for expr in inner.expressions() {
                    uses.read(expr, is_walk);
                }
            });
        }
        uses
    }

    /// `queue_serves` says that whatever takes the value can take a queue.
    fn read(&mut self, expr: &Expr, queue_serves: bool) {
        use Builtin::*;
        (self.needed_as_list).extend(expr.as_variable().filter(|_| !queue_serves));
        let is_empty = |it: &Expr| matches!(&it.kind, ExprKind::List(items) if items.is_empty());
        for (position, operand) in expr.operands().iter().enumerate() {
            let serves = match &expr.kind {
                ExprKind::Builtin(Copy, _) => queue_serves,
                ExprKind::Builtin(Item, _) => position == 0,
                ExprKind::Builtin(Length | Display | DisplayLine | Join, _) => true,
                ExprKind::Builtin(Equal | NotEqual, sides) => is_empty(&sides[1 - position]),
                _ => false,
            };
            self.read(operand, serves && operand.ty.is(Kinds::LIST));
        }
    }

    fn allow(&self, id: VariableId, variable: &Variable) -> bool {
        let ty = &variable.ty;
        let is_plain_list = ty.is(Kinds::LIST)
            && ty.fields().is_none()
            && ty.as_tree().is_none()
            && !ty.is_bottomless();
        let is_seen_outside = variable.is_wanted || variable.is_exported || variable.shared;
        self.changed_at_front.contains(&id)
            && !self.needed_as_list.contains(&id)
            && is_plain_list
            && ty.length().high() > SHORT
            && !is_seen_outside
            && !variable.maybe_unset
            && variable.view.is_none()
    }
}
