//! Lends a list to a procedure that leaves it as it found it, in place of giving it a copy.
//!
//! A search that appends a choice, goes deeper and removes the choice again is the usual case.

use super::summary::Summaries;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Program, Statement, StatementKind, VariableId,
};
use std::collections::HashSet;

pub fn lend_restored_lists(program: &mut Program) {
    let summaries = Summaries::new(program);
    let mut restored = HashSet::new();
    for (id, function) in program.functions.iter().enumerate().skip(1) {
        for (index, parameter) in function.parameters().iter().enumerate() {
            let list = VariableId::Local(index);
            if function.summary.recursive
                && !function.summary.uncalled
                && function.given.is_none()
                && !parameter.shared
                && summaries.changed_in(&function.body, list)
                && restores(&function.body, list, &summaries)
            {
                restored.insert((FunctionId(id), index));
            }
        }
    }
    if restored.is_empty() {
        return;
    }
    // A list that is lent must have no second name during the call, nor earlier in its statement.
    for statement in program.functions.iter().flat_map(|it| &it.body) {
        statement.visit(&mut |inner| {
            let mut mentioned: Vec<_> = inner.edited().into_iter().collect();
            inner
                .expressions()
                .iter()
                .for_each(|it| it.visit(&mut |part| mentioned.extend(part.as_variable())));
            let mut check = |call: &Expr| {
                let Some(callee) = call.callee() else { return };
                for (index, argument) in call.operands().iter().enumerate() {
                    let is_alone = |list| {
                        matches!(list, VariableId::Local(_))
                            && mentioned.iter().filter(|&&it| it == list).count() == 1
                    };
                    let is_fresh = matches!(&argument.kind, ExprKind::List(_));
                    if !is_fresh && !argument.as_variable().is_some_and(is_alone) {
                        restored.remove(&(callee, index));
                    }
                }
            };
            inner
                .expressions()
                .iter()
                .for_each(|it| it.visit(&mut check));
        });
    }
    for &(id, index) in &restored {
        program.functions[id.0].locals[index].shared = true;
    }
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |expr| {
            if let ExprKind::Call(callee, arguments) = &mut expr.kind {
                for (index, argument) in arguments.iter_mut().enumerate() {
                    if restored.contains(&(*callee, index)) && argument.as_variable().is_some() {
                        argument.wrap(Builtin::Lend);
                    }
                }
            }
        });
    }
}

/// Whether the block only appends to the list, and removes each such item again before it can be left.
fn restores(block: &[Statement], list: VariableId, summaries: &Summaries) -> bool {
    let mut added = 0_usize;
    let is_balanced = block.iter().all(|statement| {
        if statement
            .expressions()
            .iter()
            .any(|it| summaries.changes(it, list))
        {
            return false;
        }
        if statement.target() != Some(list) {
            let leaves = statement.returns() || statement.breaks() || statement.continues();
            return !(leaves && added > 0)
                && statement
                    .blocks()
                    .iter()
                    .all(|it| restores(it, list, summaries));
        }
        let StatementKind::Edit {
            edit,
            place,
            arguments,
        } = &statement.kind
        else {
            return false;
        };
        let is_last = arguments[0]
            .as_builtin(Builtin::Length)
            .is_some_and(|it| it[0].as_variable() == Some(list));
        match edit {
            Edit::Append if place.indexes.is_empty() => added += 1,
            Edit::Remove if place.indexes.is_empty() && is_last && added > 0 => added -= 1,
            _ => return false,
        }
        true
    });
    is_balanced && added == 0
}
