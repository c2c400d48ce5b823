//! Replaces operations by simpler ones that the types show to mean the same.

use super::infer::unchecked_range;
use super::quotients::{after_remainders, rounded_down};
use crate::ir::NodeId;
use crate::ir::{Builtin, Decimals, Expr, ExprKind, Kinds, Literal, Operation, Program, Walk};
use std::collections::HashSet;

pub fn simplify(program: &mut Program, narrow: bool) {
    // Readers want the author's own steps, but the narrow version is only for speed.
    let rounded = if narrow {
        after_remainders(program)
    } else {
        HashSet::new()
    };
    for statement in program
        .functions
        .iter_mut()
        .flat_map(|function| &mut function.body)
    {
        statement.visit_expressions_mut(&mut |expr| simplify_node(expr, narrow, &rounded));
    }
}

/// `rounded` are quotients `(a - r) / b` in which `r` is known to be `a MOD b`.
fn simplify_node(expr: &mut Expr, narrow: bool, rounded: &HashSet<NodeId>) {
    if let ExprKind::Each(Walk::Map, variable, operands, _) = &mut expr.kind
        && operands[1].as_variable() == Some(*variable)
    {
        return *expr = operands[0].take();
    }
    let ExprKind::Builtin(builtin, operands) = &mut expr.kind else {
        return;
    };
    match (*builtin, &mut operands[..]) {
        (Builtin::Divide, [dividend, divisor])
            if dividend.ty.is(Kinds::INTEGER) && divisor.ty.is(Kinds::INTEGER) =>
        {
            let even =
                |divisor: i128| divisor != 0 && i128::from(dividend.ty.factor) % divisor == 0;
            // The first `a` may be of any kind, where only the subtraction shows it to be a number.
            if let Some(whole) = rounded_down(dividend, divisor).or_else(|| {
                dividend
                    .as_builtin(Builtin::Subtract)
                    .filter(|_| rounded.contains(&expr.id))?
                    .first()
            }) && whole.ty.is(Kinds::INTEGER)
            {
                *dividend = whole.clone();
                *builtin = Builtin::FloorDivide;
            // In a narrow program an integer type may be an assumption, which needs its check.
            } else if expr.ty.is(Kinds::INTEGER)
                && (!narrow || divisor.ty.range.single().is_some_and(even))
            {
                *builtin = Builtin::FloorDivide;
            }
        }
        (Builtin::Add, [left, right]) if left.ty.is(Kinds::TEXT) || right.ty.is(Kinds::TEXT) => {
            let mut parts = Vec::new();
            for operand in std::mem::take(operands) {
                match operand.kind {
                    ExprKind::Builtin(Builtin::Join, inner) if parts.is_empty() => parts = inner,
                    ExprKind::Builtin(Builtin::Join, inner) => parts.extend(inner),
                    _ => parts.push(operand),
                }
            }
            expr.kind = ExprKind::Builtin(Builtin::Join, parts);
        }
        (Builtin::Substring, [text, _, length])
            if text.ty.is(Kinds::TEXT) && length.as_integer() == Some(1) =>
        {
            *builtin = Builtin::Item;
            operands.pop();
        }
        (checked, [left, right]) if let Some(plain) = checked.unchecked() => {
            // A narrow program checks all its arithmetic anyway.
            if narrow || unchecked_range(checked, left.ty.range, right.ty.range).fits_i64() {
                *builtin = plain;
            }
            if *builtin == Builtin::Subtract && left.as_integer() == Some(0) {
                expr.kind = ExprKind::Builtin(Builtin::Negate, vec![right.take()]);
            }
        }
        (Builtin::Library(need), [operand, _])
            if need
                .needs()
                .is_some_and(|kinds| kinds.contains(operand.ty.kinds)) =>
        {
            *expr = operand.take()
        }
        (Builtin::Library(Operation::Ratio), [a, b])
            if [&a.ty, &b.ty, &expr.ty]
                .iter()
                .all(|it| it.is(Kinds::INTEGER)) =>
        {
            *builtin = Builtin::FloorDivide
        }
        (Builtin::Library(Operation::Round | Operation::Floor | Operation::Ceiling), [operand])
            if operand.ty.is(Kinds::INTEGER) =>
        {
            *expr = operand.take()
        }
        (Builtin::Library(Operation::AsList), [operand]) if operand.ty.is(Kinds::LIST) => {
            *expr = operand.take()
        }
        (Builtin::Library(Operation::AsList), [operand]) if operand.ty.is(Kinds::TEXT) => {
            *builtin = Builtin::Library(Operation::Characters)
        }
        (Builtin::Library(Operation::Floor), [operand])
            if let Some([a, b]) = operand.as_operation(Operation::Ratio)
                && a.ty.is(Kinds::INTEGER)
                && b.ty.is(Kinds::INTEGER) =>
        {
            let ty = operand.ty.only(Kinds::INTEGER);
            expr.kind = ExprKind::Builtin(
                Builtin::FloorDivide,
                operand.operands_mut().iter_mut().map(Expr::take).collect(),
            );
            expr.ty = ty;
        }
        (
            Builtin::Equal | Builtin::NotEqual,
            [
                operand,
                Expr {
                    kind: ExprKind::Literal(Literal::Boolean(wanted)),
                    ..
                },
            ],
        ) if operand.ty.is(Kinds::BOOLEAN) => {
            let inverted = *wanted != (*builtin == Builtin::Equal);
            *expr = operand.take();
            if inverted {
                expr.wrap(Builtin::Not);
                simplify_node(expr, narrow, rounded);
            }
        }
        (Builtin::Not, [operand]) if negates_plainly(operand) => {
            negate(operand);
            *expr = operand.take();
        }
        _ => {}
    }
}

/// Whether its opposite can be written without a `Not`.
fn negates_plainly(expr: &Expr) -> bool {
    let ExprKind::Builtin(builtin, operands) = &expr.kind else {
        return false;
    };
    match builtin {
        Builtin::Equal | Builtin::NotEqual => true,
        Builtin::Not => operands[0].ty.is(Kinds::BOOLEAN),
        Builtin::And | Builtin::Or => operands.iter().all(|it| {
            negates_plainly(it) || it.as_variable().is_some() && it.ty.is(Kinds::BOOLEAN)
        }),
        _ => {
            builtin.opposite().is_some()
                && operands
                    .iter()
                    .all(|it| it.ty.decimals != Decimals::MaybeNan)
        }
    }
}

fn negate(expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Builtin(Builtin::Not, operands) => *expr = operands[0].take(),
        ExprKind::Builtin(builtin @ (Builtin::And | Builtin::Or), operands) => {
            *builtin = if *builtin == Builtin::And {
                Builtin::Or
            } else {
                Builtin::And
            };
            operands.iter_mut().for_each(negate);
        }
        ExprKind::Builtin(builtin, _) if let Some(opposite) = builtin.opposite() => {
            *builtin = opposite
        }
        _ => expr.wrap(Builtin::Not),
    }
}
