//! Recognises the two ways in which a language with no integer division rounds a quotient down.

use crate::ir::NodeId;
use crate::ir::{Builtin, Expr, Program, Statement, StatementKind, VariableId};
use std::collections::HashSet;

/// The `a` of `(a - a MOD b) / b`.
pub fn rounded_down<'a>(dividend: &'a Expr, divisor: &Expr) -> Option<&'a Expr> {
    let [whole, remainder] = dividend.as_builtin(Builtin::Subtract)? else {
        return None;
    };
    is_remainder(remainder, whole, divisor).then_some(whole)
}

fn is_remainder(expr: &Expr, dividend: &Expr, divisor: &Expr) -> bool {
    matches!(expr.as_builtin(Builtin::Modulo), Some([a, b]) if a.same_as(dividend) && b.same_as(divisor))
        && !expr.any(&Expr::may_have_effect)
}

/// Each `(a - r) / b` that follows `r ← a MOD b` with none of the three changed in between.
pub fn after_remainders(program: &Program) -> HashSet<NodeId> {
    let mut found = HashSet::new();
    for function in &program.functions {
        search(&function.body, Vec::new(), &mut found);
    }
    found
}

/// How many remainders to keep in mind, so that the search takes linear time.
const MOST_KNOWN: usize = 8;

fn search<'a>(
    block: &'a [Statement],
    mut known: Vec<(VariableId, &'a Expr)>,
    found: &mut HashSet<NodeId>,
) {
    for statement in block {
        let forget = |known: &mut Vec<(VariableId, &Expr)>, changed| {
            known.retain(|(name, value)| {
                *name != changed && !value.any(&|it| it.as_variable() == Some(changed))
            });
        };
        // A call changes a list that it is lent in the middle of the statement.
        statement.visit_expressions(&mut |expr| {
            expr.lent()
                .into_iter()
                .for_each(|it| forget(&mut known, it))
        });
        let before = known.clone();
        statement.visit(&mut |inner| {
            inner
                .target()
                .into_iter()
                .for_each(|it| forget(&mut known, it))
        });
        let holding = if statement.is_loop() { &known } else { &before };
        for expr in statement.expressions() {
            expr.visit(&mut |quotient| {
                if let Some([dividend, divisor]) = quotient.as_builtin(Builtin::Divide)
                    && let Some([whole, part]) = dividend.as_builtin(Builtin::Subtract)
                    && holding.iter().any(|(name, value)| {
                        part.as_variable() == Some(*name) && is_remainder(value, whole, divisor)
                    })
                {
                    found.insert(quotient.id);
                }
            });
        }
        statement
            .blocks()
            .into_iter()
            .for_each(|inner| search(inner, holding.clone(), found));
        if let StatementKind::Assign { place, value } = &statement.kind
            && place.indexes.is_empty()
            && value.as_builtin(Builtin::Modulo).is_some()
        {
            // A call might change a global.
            let unsteady =
                |variable| variable == place.variable || matches!(variable, VariableId::Global(_));
            if matches!(place.variable, VariableId::Local(_))
                && !value.any(&|it| it.as_variable().is_some_and(unsteady))
            {
                known.insert(0, (place.variable, value));
                known.truncate(MOST_KNOWN);
            }
        }
    }
}
