//! Makes comparisons plain wherever no decimal can meet an exact number.

use crate::ir::{Builtin, Expr, ExprKind, Literal, Operation, Program};

/// Needs no types, so that inference sees the plain comparisons of a program without decimals.
pub fn relax_without_decimals(program: &mut Program) {
    let is_open = program.functions[0].arity > 0
        || (program.functions.iter()).any(|it| it.given.is_some() || it.is_exported);
    program.has_decimals = is_open || program.any(may_make_decimal);
    if !program.has_decimals {
        relax(program, |_| false);
    }
}

pub fn relax_by_types(program: &mut Program) {
    relax(program, |expr| match expr.operands() {
        [left, right] if expr.as_operation(Operation::IsSame).is_some() => {
            left.ty.may_differ_in_exactness(&right.ty)
        }
        [item, list] => item.ty.may_differ_in_exactness(&list.ty.item()),
        _ => true,
    });
}

/// Whether it may give a decimal when no operand holds one.
fn may_make_decimal(expr: &Expr) -> bool {
    use Operation::*;
    match &expr.kind {
        ExprKind::Literal(literal) => matches!(literal, Literal::Decimal(_)),
        ExprKind::Builtin(Builtin::Library(Power), operands) => operands[1].as_integer().is_none(),
        ExprKind::Builtin(builtin, _) => matches!(
            builtin,
            Builtin::Divide | Builtin::Input(_) | Builtin::Library(SquareRoot | Sin | Cos)
        ),
        _ => false,
    }
}

fn relax(program: &mut Program, may_mix: impl Fn(&Expr) -> bool) {
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |expr| {
            if let Some(plain) = plain_form(expr)
                && !may_mix(expr)
                && let ExprKind::Builtin(builtin, _) = &mut expr.kind
            {
                *builtin = plain;
            }
        });
    }
}

fn plain_form(expr: &Expr) -> Option<Builtin> {
    let ExprKind::Builtin(Builtin::Library(operation), _) = expr.kind else {
        return None;
    };
    Some(match operation {
        Operation::IsSame => Builtin::Equal,
        Operation::ContainsSame => Builtin::Library(Operation::Contains),
        Operation::RemoveSame => Builtin::Library(Operation::Remove),
        _ => return None,
    })
}
