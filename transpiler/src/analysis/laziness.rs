//! Finds the walks whose lists need not be made, because taking turns with their user cannot show.
//!
//! A walk's only effects are to draw random numbers and to fail. Either of two failures ends the
//! run alike, so what must be kept is that a failure happens, and which draw gets which number.

use super::summary::Summaries;
use crate::ir::{Builtin, Expr, ExprKind, Operation, Pace, Program, Walk};

pub fn mark(program: &mut Program) {
    let summaries = Summaries::new(program);
    let is_random = program.any(|expr| expr.as_builtin(Builtin::Random).is_some());
    let survives_failure = program.any(|expr| {
        expr.as_builtin(Builtin::CheckSame).is_some()
            || expr.as_operation(Operation::Step).is_some()
    });
    let draws = |expr: &Expr| is_random && summaries.has_effect(expr);
    let may_take_turns = |list: &Expr, user_draws: bool| {
        if survives_failure {
            // A failure on one side would change how many numbers the other has drawn.
            !user_draws && !draws(list)
        } else {
            !user_draws || !draws(list)
        }
    };
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |user| {
            let is_lazy = match &user.kind {
                ExprKind::Each(Walk::Map | Walk::Select, _, operands, _) => {
                    may_take_turns(&operands[0], draws(&operands[1]))
                }
                ExprKind::Builtin(Builtin::Library(operation), operands) => {
                    takes_every_item(*operation) && may_take_turns(&operands[0], false)
                }
                // `Walk::All` stops early, which would skip the failures and draws of later items.
                _ => false,
            };
            if is_lazy && let ExprKind::Each(.., pace) = &mut user.operands_mut()[0].kind {
                *pace = Pace::Lazy;
            }
        });
    }
}

fn takes_every_item(operation: Operation) -> bool {
    use Operation::*;
    matches!(
        operation,
        Sum | Product | Least | Greatest | Flatten | JoinTexts
    )
}
