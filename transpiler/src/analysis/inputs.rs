//! Finds input that the program goes straight on to use as a number.
//!
//! Any other input would fail a moment later with nothing more displayed, so it may as well fail
//! when it is read, and the variable can be a number. Only the message differs.

use crate::ir::{Builtin, Expr, ExprKind, Literal, Program, Statement, StatementKind, VariableId};
use crate::source::Span;
use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};

/// How many statements to look ahead, so that this takes linear time.
const FARTHEST: usize = 8;

pub fn used_as_numbers(program: &Program) -> HashSet<Span> {
    let mut found = HashSet::new();
    let is_input = |expr: &Expr| expr.as_builtin(Builtin::Input).is_some();
    for function in &program.functions {
        let mut blocks = vec![&function.body];
        while let Some(block) = blocks.pop() {
            for (position, statement) in block.iter().enumerate() {
                blocks.extend(statement.blocks());
                if let StatementKind::Assign { place, value } = &statement.kind
                    && place.indexes.is_empty()
                    && is_input(value)
                    && needs_number(&block[position + 1..], place.variable)
                {
                    found.insert(value.span);
                }
            }
        }
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                if let ExprKind::Call(callee, arguments) = &expr.kind
                    && let Some(last) = arguments.last().filter(|it| is_input(it))
                    && needs_number(
                        &program.function(*callee).body,
                        VariableId::Local(arguments.len() - 1),
                    )
                {
                    found.insert(last.span);
                }
            });
        }
    }
    found
}

fn needs_number(block: &[Statement], variable: VariableId) -> bool {
    // The variables that have just been given a number.
    let mut numbers = HashSet::new();
    let verdict = block
        .iter()
        .take(FARTHEST)
        .try_for_each(|statement| match &statement.kind {
            StatementKind::Comment(_) => Continue(()),
            StatementKind::Repeat { count, .. } if count.as_variable() == Some(variable) => {
                Break(true)
            }
            StatementKind::ForRange { first, last, .. } if is_number(first, &numbers) => {
                scan(last, variable, &numbers)?;
                Break(last.as_variable() == Some(variable))
            }
            StatementKind::Assign { place, value }
                if place.indexes.is_empty() && place.variable != variable =>
            {
                scan(value, variable, &numbers)?;
                if is_number(value, &numbers) {
                    numbers.insert(place.variable);
                } else {
                    numbers.remove(&place.variable);
                }
                Continue(())
            }
            _ => {
                if let Some(first) = statement.expressions().first() {
                    scan(first, variable, &numbers)?;
                }
                Break(false)
            }
        });
    verdict == Break(true)
}

/// Stops with true where the variable must be a number, or with false at anything that could show.
fn scan(expr: &Expr, variable: VariableId, numbers: &HashSet<VariableId>) -> ControlFlow<bool> {
    use Builtin::*;
    let operands = expr.operands();
    if let ExprKind::Builtin(And | Or, _) = expr.kind {
        scan(&operands[0], variable, numbers)?;
        return Break(false);
    }
    operands
        .iter()
        .try_for_each(|operand| scan(operand, variable, numbers))?;
    let used = operands.iter().any(|it| it.as_variable() == Some(variable));
    let beside_number = operands.iter().any(|it| is_number(it, numbers));
    match expr.kind {
        ExprKind::Builtin(Subtract | Multiply | Divide | Modulo | Negate | Random, _) if used => {
            Break(true)
        }
        ExprKind::Builtin(Less | LessOrEqual | Greater | GreaterOrEqual, _)
            if used && beside_number =>
        {
            Break(true)
        }
        _ if expr.may_have_effect() => Break(false),
        _ => Continue(()),
    }
}

fn is_number(expr: &Expr, numbers: &HashSet<VariableId>) -> bool {
    matches!(
        expr.kind,
        ExprKind::Literal(Literal::Integer(_) | Literal::Decimal(_))
    ) || expr.as_variable().is_some_and(|it| numbers.contains(&it))
}
