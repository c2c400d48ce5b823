//! Decides whether a program's lists share their tails.

use crate::ir::{Class, ExprKind, Kinds, Operation, Program, Type};

/// Whether lists that never change in place would otherwise be copied where they could be shared.
pub fn are_needed(program: &Program) -> bool {
    let is_list = |ty: &Type| ty.may_be(Kinds::LIST) && ty.fields().is_none();
    let has_list = |ty: &Type| ty.holds(&is_list);
    let hands_on = program.functions.iter().any(|function| {
        let globals = function.summary.uses.iter().map(|&it| &program.globals[it]);
        let mut given = function.parameters().iter().chain(globals);
        has_list(&function.result) && given.any(|it| has_list(&it.ty))
    });
    let stores = program.any(|expr| match &expr.kind {
        ExprKind::Closure(_, captured) => captured.iter().any(|it| has_list(&it.ty)),
        ExprKind::Choice(_) => has_list(&expr.ty),
        _ => expr.ty.parts().iter().any(has_list),
    });
    let takes_parts = program.uses_operation(|it| {
        matches!(it.operands(), [.., Class::Items | Class::List]) || it == Operation::Element
    });
    // A list that has just been made took longer to make than to move up.
    let prepends = program.any(|expr| {
        expr.as_operation(Operation::Prepend)
            .is_some_and(|it| !matches!(it[1].kind, ExprKind::Each(..) | ExprKind::List(_)))
    });
    program.semantics.immutable_lists && (prepends || takes_parts && (hands_on || stores))
}
