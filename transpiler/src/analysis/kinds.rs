//! Finds the kinds that a value can have where its type says only that it may be anything.

use crate::ir::{Builtin, Expr, ExprKind, Kinds, Operation, Program, StatementKind, Type};

pub fn mark(program: &mut Program) {
    let mut kinds = !(Kinds::BOOLEAN | Kinds::TEXT);
    let is_open = program.globals.iter().any(|it| it.is_exported)
        || (program.functions.iter()).any(|it| it.summary.uncalled || it.missing.is_some());
    if is_open {
        kinds = Kinds::all();
    }
    for statement in program.functions.iter().flat_map(|it| &it.body) {
        statement.visit(&mut |inner| {
            let is_tested = matches!(
                inner.kind,
                StatementKind::If { .. } | StatementKind::While { .. }
            );
            for expr in inner.expressions() {
                gather(expr, !is_tested, &mut kinds);
            }
        });
    }
    let has_closures = program.any(|expr| matches!(expr.kind, ExprKind::Closure(..)));
    kinds.set(Kinds::FUNCTION, has_closures);
    kinds.set(
        Kinds::IMAGE,
        program.uses_operation(Operation::is_about_images),
    );
    program.kinds = kinds;
}

/// Adds the kinds of each value that is `kept`, and not just tested or put in a message.
fn gather(expr: &Expr, kept: bool, kinds: &mut Kinds) {
    if kept {
        *kinds |= made(&expr.ty);
    }
    let count = expr.operands().len();
    for (index, operand) in expr.operands().iter().enumerate() {
        let is_used_up = match expr.kind {
            ExprKind::Builtin(Builtin::Not | Builtin::And | Builtin::Or, _) => true,
            ExprKind::Builtin(Builtin::Library(it), _) => it.needs().is_some() && index == 1,
            ExprKind::Choice(_) => index % 2 == 0 && index + 1 < count,
            _ => false,
        };
        gather(operand, !is_used_up, kinds);
    }
}

/// What makes a value knows its kind, so a type that allows everything only passes one on.
fn made(ty: &Type) -> Kinds {
    if ty.kinds.contains(Type::any().kinds) && ty.is_bottomless() {
        return Kinds::empty();
    }
    ty.parts().iter().fold(ty.kinds, |all, it| all | made(it))
}
