//! Decides whether a program gets a narrow version beside its exact one.

use crate::ir::{Builtin, Expr, ExprKind, Kinds, Operation, Program, Type};

/// A program that repeats nothing is over before a second version could have been compiled.
pub fn repeats(program: &Program) -> bool {
    let mut repeats = program.any(|expr| {
        matches!(expr.kind, ExprKind::Each(..)) || expr.as_operation(Operation::Range).is_some()
    });
    for function in &program.functions {
        repeats |= function.summary.recursive;
        for statement in &function.body {
            statement.visit(&mut |inner| repeats |= inner.is_loop());
        }
    }
    repeats
}

/// Whether narrow code can check all that it assumes. Arithmetic on `Value` would not notice a
/// decimal that stands in for a large integer.
pub fn may_be_narrow(program: &Program) -> bool {
    use Builtin::*;
    if program.semantics.inexact_decimals {
        return !mixes_inexact_numbers(program);
    }
    let is_unchecked = |expr: &Expr| {
        let operands = expr.operands();
        matches!(
            expr.kind,
            ExprKind::Builtin(Add | Subtract | Multiply | Divide | Modulo, _)
        ) && operands
            .iter()
            .any(|it| it.ty.kinds.contains(Kinds::ORDINARY))
            && operands.iter().any(|it| it.ty.may_be(!Kinds::ORDINARY))
    };
    !(program.any(is_unchecked) && program.any(|expr| expr.ty.wholeness_matters))
}

/// Whether some value may be an integer or an inexact decimal, which no `f64` could tell apart.
pub fn mixes_inexact_numbers(program: &Program) -> bool {
    let mixes = |ty: &Type| ty.holds(&|it| it.kinds == Kinds::ORDINARY);
    let variables = program
        .functions
        .iter()
        .flat_map(|it| &it.locals)
        .chain(&program.globals);
    let mut stored = variables
        .map(|it| &it.ty)
        .chain(program.functions.iter().map(|it| &it.result));
    program.semantics.inexact_decimals && (stored.any(mixes) || program.any(|expr| mixes(&expr.ty)))
}
