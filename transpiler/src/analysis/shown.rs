//! Finds the parameters whose kind does not matter, because they are only displayed or joined.
//!
//! Copies of a procedure that differ in nothing else can then be written as one.

use crate::ir::{Builtin, Expr, ExprKind, Function, Program, Type, VariableId};

pub fn mark(program: &mut Program) {
    for copies in program.functions[1..].chunk_by_mut(|a, b| a.original == b.original) {
        let first = &copies[0];
        if first.is_inner || first.parameters().iter().any(|it| it.shared) {
            continue;
        }
        for index in 0..first.arity {
            let ty = &copies[0].locals[index].ty;
            if copies.iter().any(|it| !it.locals[index].ty.same_shape(ty))
                && copies.iter().all(|it| only_shows(it, index))
            {
                copies.iter_mut().for_each(|it| take_as_shown(it, index));
            }
        }
    }
}

fn only_shows(function: &Function, index: usize) -> bool {
    let variable = Some(VariableId::Local(index));
    let is_read = |expr: &&Expr| expr.as_variable() == variable;
    let (mut reads, mut shown, mut is_changed) = (0, 0, false);
    for statement in &function.body {
        statement.visit(&mut |inner| is_changed |= inner.target() == variable);
        statement.visit_expressions(&mut |expr| {
            reads += usize::from(is_read(&expr));
            if let ExprKind::Builtin(
                Builtin::Display | Builtin::DisplayLine | Builtin::Join,
                parts,
            ) = &expr.kind
            {
                shown += parts.iter().filter(is_read).count();
            }
        });
    }
    !is_changed && reads > 0 && shown == reads
}

fn take_as_shown(function: &mut Function, index: usize) {
    function.locals[index].is_only_shown = true;
    for statement in &mut function.body {
        statement.visit_expressions_mut(&mut |expr| {
            if expr.as_variable() == Some(VariableId::Local(index)) {
                expr.ty = Type::text(true);
            }
        });
    }
}
