//! Procedures that change a list parameter. The change is lost unless the list is lent to them.

use super::messages::Message;
use super::summarise;
use crate::ir::{
    Builtin, Effects, Expr, ExprKind, Function, Program, Statement, StatementKind, VariableId,
};
use crate::source::{Diagnostic, Span};
use std::collections::BTreeMap;

/// Warns of each parameter that a procedure changes to no purpose.
pub fn lost_changes(program: &Program) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for function in &program.functions {
        for (index, edit) in last_edits(function) {
            if !is_used_after(function, VariableId::Local(index), edit) {
                let list = &function.locals[index];
                warnings.push(Message::LostChange(&function.name, &list.name, list.span).at(edit));
            }
        }
    }
    warnings
}

/// Where each parameter is last changed in place.
fn last_edits(function: &Function) -> BTreeMap<usize, Span> {
    let mut edits = BTreeMap::new();
    for statement in &function.body {
        statement.visit(&mut |inner| {
            if let Some(VariableId::Local(index)) = inner.edited()
                && index < function.arity
            {
                edits.insert(index, inner.span);
            }
        });
    }
    edits
}

/// Whether the list is read after the edit. Reads do not count in a procedure with no result and
/// no effect, such as a sort, since nothing comes of them.
fn is_used_after(function: &Function, list: VariableId, edit: Span) -> bool {
    let mut purposeful =
        function.summary.effects != Effects::empty() || !function.summary.changes.is_empty();
    let mut from = edit.end;
    for statement in &function.body {
        statement.visit(&mut |inner| {
            purposeful |= matches!(inner.kind, StatementKind::Return(Some(_)));
            if inner.is_loop() && inner.span.start < from && contains(inner, edit) {
                from = inner.span.start;
            }
        });
    }
    let mut read = false;
    for statement in &function.body {
        statement.visit_expressions(&mut |expr| {
            read |= expr.as_variable() == Some(list)
                && expr.span.start >= from
                && !(edit.start..edit.end).contains(&expr.span.start);
        });
    }
    read && purposeful
}

fn contains(statement: &Statement, span: Span) -> bool {
    let mut found = false;
    statement.visit(&mut |inner| found |= inner.span == span);
    found
}

/// Makes each changed parameter the caller's own list. Gives the errors that rule that out.
pub fn lend_lists(program: &mut Program) -> Vec<Diagnostic> {
    for function in &mut program.functions {
        last_edits(function)
            .into_keys()
            .for_each(|index| function.locals[index].shared = true);
    }
    while lend_arguments(program) {}
    summarise(program);
    let mut errors = Vec::new();
    for function in &program.functions {
        for statement in &function.body {
            statement.visit(&mut |inner| errors.extend(replacement(function, inner)));
            statement
                .visit_expressions(&mut |expr| errors.extend(second_name(program, function, expr)));
        }
    }
    errors
}

/// Gives whether it found another parameter that is lent on, and so is shared itself.
fn lend_arguments(program: &mut Program) -> bool {
    let shared: Vec<Vec<_>> = program
        .functions
        .iter()
        .map(|it| it.parameters().iter().map(|it| it.shared).collect())
        .collect();
    let mut found = false;
    for Function {
        body,
        locals,
        arity,
        ..
    } in &mut program.functions
    {
        for statement in body {
            statement.visit_expressions_mut(&mut |expr| {
                let ExprKind::Call(callee, arguments) = &mut expr.kind else {
                    return;
                };
                for (argument, _) in arguments
                    .iter_mut()
                    .zip(&shared[callee.0])
                    .filter(|it| *it.1)
                {
                    let Some(root) = argument.root() else {
                        continue;
                    };
                    argument.wrap(Builtin::Lend);
                    if let VariableId::Local(index) = root
                        && index < *arity
                    {
                        found |= !std::mem::replace(&mut locals[index].shared, true);
                    }
                }
            });
        }
    }
    found
}

fn replacement(function: &Function, statement: &Statement) -> Option<Diagnostic> {
    let Some(VariableId::Local(index)) =
        statement.target().filter(|_| statement.edited().is_none())
    else {
        return None;
    };
    let list = &function.locals[index];
    list.shared
        .then(|| Message::Replaced(&list.name).at(statement.span))
}

fn second_name(program: &Program, function: &Function, call: &Expr) -> Option<Diagnostic> {
    let ExprKind::Call(callee, arguments) = &call.kind else {
        return None;
    };
    let callee = program.function(*callee);
    let root = arguments
        .iter()
        .enumerate()
        .find_map(|(position, argument)| {
            let (root, others) = (
                argument.lent()?,
                arguments.iter().enumerate().filter(|it| it.0 != position),
            );
            let twice = others
                .map(|it| it.1)
                .any(|other| other.lent() == Some(root) || other.as_variable() == Some(root));
            let seen =
                matches!(root, VariableId::Global(global) if callee.summary.uses.contains(&global));
            (twice || seen).then_some(root)
        });
    // It is just as confusing if the procedure changes the list under its top-level name.
    let changed = |argument: &Expr| {
        argument.as_variable().filter(|it| matches!(it, VariableId::Global(global) if edits_in_place(program, *global) && callee.summary.changes.contains(global)))
    };
    let name = &program
        .variable(
            function,
            root.or_else(|| arguments.iter().find_map(changed))?,
        )
        .name;
    Some(Message::TwoNames(&callee.name, name).at(call.span))
}

fn edits_in_place(program: &Program, global: usize) -> bool {
    let (global, mut edited) = (Some(VariableId::Global(global)), false);
    for statement in program.functions[1..]
        .iter()
        .flat_map(|function| &function.body)
    {
        statement.visit(&mut |inner| edited |= inner.edited() == global);
        statement.visit_expressions(&mut |expr| edited |= expr.lent() == global);
    }
    edited
}
