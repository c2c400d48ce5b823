//! Finds the numbers for which a whole decimal may not stand in for an integer.
//!
//! Below 2^53 the two calculate, compare and display alike. So a number that is sometimes one and
//! sometimes the other can be an `f64`, unless it may reach arithmetic beyond that.

use super::flows::{self, Point, Use};
use super::slots::Slots;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Kinds, Program, Type, VariableId};

pub fn mark(program: &mut Program) {
    let everywhere = program.semantics.inexact_decimals;
    if !everywhere && !program.any(tells_integers_from_decimals) {
        return;
    }
    let slots = Slots::new(program);
    let of_operand = |expr: &Expr, position: usize| match expr.kind {
        _ if tells_integers_from_decimals(expr) => Use::Needs,
        ExprKind::Builtin(Builtin::Item, _) if position > 0 => Use::Ignores,
        ExprKind::Builtin(Builtin::Length | Builtin::Random, _) => Use::Ignores,
        _ if expr
            .ty
            .holds(&|it| it.may_be(Kinds::INTEGER) || it.is_bottomless()) =>
        {
            Use::Passes
        }
        _ => Use::Ignores,
    };
    let needed = flows::needed(program, &slots, of_operand, Use::Ignores);
    let mark = |ty: &mut Type, point| {
        if everywhere || needed.contains(&point) {
            *ty = marked(ty);
        }
    };
    for field in program.trees.values_mut().flatten() {
        *field = marked(field);
    }
    for (index, global) in program.globals.iter_mut().enumerate() {
        mark(
            &mut global.ty,
            Point::Slot(slots.variable(FunctionId::MAIN, VariableId::Global(index))),
        );
    }
    for (id, function) in program.functions.iter_mut().enumerate() {
        let id = FunctionId(id);
        mark(&mut function.result, Point::Slot(slots.result(id)));
        for (index, local) in function.locals.iter_mut().enumerate() {
            mark(
                &mut local.ty,
                Point::Slot(slots.variable(id, VariableId::Local(index))),
            );
        }
        for statement in &mut function.body {
            statement.visit_expressions_mut(&mut |expr| mark(&mut expr.ty, Point::Expr(expr.id)));
        }
    }
}

fn marked(ty: &Type) -> Type {
    let mut marked = ty.with_parts(|_, part| marked(part));
    marked.wholeness_matters = ty.may_be(Kinds::INTEGER);
    marked
}

/// Whether the operation could give another result for a whole decimal than for the integer.
fn tells_integers_from_decimals(expr: &Expr) -> bool {
    use Builtin::*;
    let ExprKind::Builtin(Add | Subtract | Multiply | Divide | Modulo, operands) = &expr.kind
    else {
        return false;
    };
    let mixed = operands
        .iter()
        .any(|it| it.ty.kinds.contains(Kinds::ORDINARY));
    // Even a quotient that is never whole is rounded only once if both sides are integers.
    let integers = operands.iter().all(|it| it.ty.may_be(Kinds::INTEGER));
    mixed
        && integers
        && operands
            .iter()
            .chain([expr])
            .any(|it| !it.ty.range.fits_f64())
}
