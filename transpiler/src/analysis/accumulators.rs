//! Lets a procedure that ends by calling itself let go of the tree or list that it has replaced.
//!
//! `grow(insert(tree), n - 1)` becomes `tree ← insert(tree)` and `grow(tree, n - 1)`. Otherwise each
//! open call would keep its own version alive, where Racket keeps only the last.

use super::links;
use crate::ir::{
    Block, Builtin, Expr, ExprKind, FunctionId, Kinds, Operation, Place, Program, Statement,
    StatementKind, Variable, VariableId,
};

pub fn reassign(program: &mut Program) {
    let links_lists = links::are_needed(program);
    // Its callers will have to hand it over, so a copy must take constant time.
    let is_shared = |it: &Variable| {
        let is_linked = links_lists && it.ty.is(Kinds::LIST) && it.ty.fields().is_none();
        !it.shared && (is_linked || it.ty.as_tree().is_some())
    };
    for (id, function) in program.functions.iter_mut().enumerate() {
        let parameters = &function.locals[..function.arity];
        let candidates: Vec<_> = (parameters.iter().enumerate())
            .filter(|(_, it)| is_shared(it))
            .collect();
        if function.summary.recursive && !candidates.is_empty() {
            block(&mut function.body, FunctionId(id), &candidates);
        }
    }
}

fn block(statements: &mut Block, own: FunctionId, candidates: &[(usize, &Variable)]) {
    for mut statement in std::mem::take(statements) {
        for inner in statement.blocks_mut() {
            block(inner, own, candidates);
        }
        if let StatementKind::Return(Some(call)) = &mut statement.kind
            && matches!(call.kind, ExprKind::Call(callee, _) if callee == own)
        {
            for &(index, parameter) in candidates {
                if !can_go_first(call.operands(), index) {
                    continue;
                }
                let (variable, argument) =
                    (VariableId::Local(index), &mut call.operands_mut()[index]);
                let read = Expr {
                    ty: argument.ty.clone(),
                    ..Expr::variable(variable, argument.span)
                };
                let value = std::mem::replace(argument, read);
                let place = Place {
                    ty: parameter.ty.clone(),
                    ..Place::new(variable, Vec::new(), value.span)
                };
                statements.push(Statement::new(
                    StatementKind::Assign { place, value },
                    statement.span,
                ));
            }
        }
        statements.push(statement);
    }
}

/// Whether the argument is a call on its own parameter that can run, and replace it, before the others.
fn can_go_first(arguments: &[Expr], index: usize) -> bool {
    let reads = |it: &Expr| it.any(&|it| it.as_variable() == Some(VariableId::Local(index)));
    let lends = |it: &Expr| it.any(&|it| it.lent().is_some());
    matches!(arguments[index].kind, ExprKind::Call(..))
        && arguments[..index]
            .iter()
            .all(|it| is_steady(it, arguments.len()))
        && (arguments.iter().enumerate()).all(|(at, it)| reads(it) == (at == index) && !lends(it))
}

/// Whether it cannot fail, and no call changes what it gives.
fn is_steady(expr: &Expr, arity: usize) -> bool {
    use Builtin::*;
    match &expr.kind {
        ExprKind::Literal(_) => true,
        ExprKind::Variable { variable, .. } => {
            matches!(*variable, VariableId::Local(it) if it < arity)
        }
        ExprKind::Builtin(Add | Subtract, terms) => terms
            .iter()
            .all(|it| it.ty.is(Kinds::INTEGER) && is_steady(it, arity)),
        ExprKind::Builtin(Library(Operation::Rest), list) => {
            list[0].ty.is(Kinds::LIST)
                && list[0].ty.length().low() > 0
                && is_steady(&list[0], arity)
        }
        _ => false,
    }
}
