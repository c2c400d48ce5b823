//! Finds where each variable really lives, and whether it may be read without a value.

use super::summary::Summaries;
use super::{Entry, liveness};
use crate::ir::{
    ExprKind, FunctionId, Place, Program, Statement, StatementKind, Variable, VariableId,
};
use std::collections::{HashMap, HashSet};

/// Marks the variables whose values matter where no written code reads them. A program that
/// displays nothing is converted for the last values of its variables.
pub fn mark_wanted(program: &mut Program, entry: Entry) {
    let main = &mut program.functions[FunctionId::MAIN.0];
    main.is_observed = entry == Entry::MainAndUncalled && !main.summary.displays;
    let mut any_wanted = false;
    for id in 0..program.functions.len() {
        let wanted =
            program.functions[id].is_observed || program.has_placeholder(&program.functions[id]);
        for local in &mut program.functions[id].locals {
            local.is_wanted = wanted;
        }
        any_wanted |= wanted;
    }
    for global in &mut program.globals {
        global.is_wanted = any_wanted;
    }
}

/// Gives each block its own copy of a local whose value never enters or leaves that block, so
/// that two loops may use one name for different types. The copies keep the name.
pub fn split_variables(program: &mut Program, entry: Entry) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions[usize::from(entry == Entry::ObservedMain)..] {
        let (arity, original) = (function.arity, function.locals.len());
        let mut locals = function.locals.clone();
        liveness::walk(function, &summaries, &mut |statement, before, after| {
            let bound = statement.target().filter(|_| statement.is_loop());
            let mut copies = HashMap::new();
            let mut rename = |variable: &mut VariableId, copies: &mut HashMap<usize, usize>| {
                let VariableId::Local(index) = *variable else {
                    return;
                };
                let enters = before.contains(*variable) && bound != Some(*variable);
                if (arity..original).contains(&index) && !enters && !after.contains(*variable) {
                    *variable = VariableId::Local(*copies.entry(index).or_insert_with(|| {
                        locals.push(Variable {
                            split_from: locals[index].split_from.or(Some(VariableId::Local(index))),
                            ..locals[index].clone()
                        });
                        locals.len() - 1
                    }));
                }
            };
            if let Some(variable) = statement.target_mut().filter(|_| bound.is_some()) {
                rename(variable, &mut copies);
            }
            for block in statement.blocks_mut() {
                for inner in block {
                    visit_variables(inner, &mut |variable| rename(variable, &mut copies));
                }
                copies.clear();
            }
        });
        function.locals = locals;
    }
}

/// Drops a constant that a local is given first and that nothing reads, as in `n ← 0` above
/// `n ← INPUT()`. It would widen the variable's type, and Rust would warn of it.
pub fn drop_unused_starts(program: &mut Program, entry: Entry) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions[usize::from(entry == Entry::ObservedMain)..] {
        let (mut read, mut unused) = (HashSet::new(), HashSet::new());
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| read.extend(expr.as_variable()));
        }
        liveness::walk(function, &summaries, &mut |statement, _, after| {
            if let StatementKind::Assign {
                place:
                    Place {
                        variable: variable @ VariableId::Local(_),
                        indexes,
                        ..
                    },
                value,
            } = &statement.kind
                && indexes.is_empty()
                && matches!(value.kind, ExprKind::Literal(_))
                && statement.remark.is_none()
                && read.contains(variable)
                && !after.contains(*variable)
            {
                unused.insert(statement.id);
            }
        });
        function.body.retain(|it| !unused.contains(&it.id));
    }
}

fn visit_variables(statement: &mut Statement, visitor: &mut impl FnMut(&mut VariableId)) {
    statement.visit_mut(&mut |inner| inner.target_mut().into_iter().for_each(&mut *visitor));
    statement.visit_expressions_mut(&mut |expr| {
        if let ExprKind::Variable { variable, .. } | ExprKind::Each(_, variable, _, _) =
            &mut expr.kind
        {
            visitor(variable);
        }
    });
}

/// Sets [`Variable::maybe_unset`]. A call counts as reading every global that it may touch.
pub fn mark_unset(program: &mut Program, entry: Entry) {
    let summaries = Summaries::new(program);
    for (id, function) in program.functions.iter_mut().enumerate() {
        let observed = id == FunctionId::MAIN.0 && entry == Entry::ObservedMain;
        let live = liveness::on_entry(function, &summaries);
        let mark = |variables: &mut [Variable], skip: usize, id: fn(usize) -> VariableId| {
            for (index, variable) in variables.iter_mut().enumerate().skip(skip) {
                variable.maybe_unset = observed || live.contains(id(index));
            }
        };
        mark(&mut function.locals, function.arity, VariableId::Local);
        // The variable of a walk lives inside one expression, where it always has a value.
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                if let ExprKind::Each(_, VariableId::Local(index), ..) = expr.kind {
                    function.locals[index].maybe_unset = false;
                }
            });
        }
        if id == FunctionId::MAIN.0 {
            mark(&mut program.globals, 0, VariableId::Global);
        }
    }
}
