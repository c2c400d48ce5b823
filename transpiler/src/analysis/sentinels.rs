//! Finds the variables and results that hold either one fixed value or values of another kind, such
//! as an index or `"not found"`. With static types each is an option.

use super::slots::Slots;
use crate::ir::{ExprKind, FunctionId, Program, Variable, VariableId};
use std::collections::HashSet;

pub fn mark(program: &mut Program) {
    let slots = Slots::new(program);
    // These are changed in place or bound to items, which an option would stand in the way of.
    let mut direct = HashSet::new();
    for (id, function) in program.functions.iter().enumerate() {
        let slot = |variable| slots.variable(FunctionId(id), variable);
        for statement in &function.body {
            statement.visit(&mut |inner| {
                direct.extend(
                    inner
                        .edited()
                        .or(inner.target().filter(|_| inner.is_loop()))
                        .map(slot),
                );
            });
            statement.visit_expressions(&mut |expr| match expr.kind {
                ExprKind::Each(_, variable, ..) => direct.extend([slot(variable)]),
                _ => direct.extend(expr.lent().map(slot)),
            });
        }
    }
    let mark = |variable: &mut Variable, slot| {
        if !direct.contains(&slot)
            && !variable.maybe_unset
            && !variable.shared
            && !variable.is_wanted
            && variable.view.is_none()
        {
            variable.sentinel = variable.ty.odd_one_out();
        }
    };
    for (index, global) in program.globals.iter_mut().enumerate() {
        mark(
            global,
            slots.variable(FunctionId::MAIN, VariableId::Global(index)),
        );
    }
    for (id, function) in program.functions.iter_mut().enumerate() {
        function.sentinel = function.result.odd_one_out();
        for (index, local) in function.locals.iter_mut().enumerate() {
            mark(
                local,
                slots.variable(FunctionId(id), VariableId::Local(index)),
            );
        }
    }
}
