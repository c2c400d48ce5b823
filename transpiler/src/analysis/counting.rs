//! Turns a loop that steps a variable up to a fixed limit into a loop over a range.
//!
//! `i ← a`, then `While (i ≤ b) { …; i ← i + 1 }`, becomes `ForRange` if nothing else changes `i`
//! or `b`, nothing skips the step, and `i` is not read afterward. So does a `Repeat`
//! that ends in such a step.

use super::liveness;
use super::summary::Summaries;
use crate::ir::NodeId;
use crate::ir::{
    Block, Builtin, Expr, ExprKind, Kinds, Literal, Program, Range, Statement, StatementKind, Type,
    VariableId,
};
use std::collections::HashSet;

/// How far above its loop to look for the counter's first value, so that this takes linear time.
const FARTHEST: usize = 8;

/// Gives whether it changed anything.
pub fn use_ranges(program: &mut Program) -> bool {
    let (summaries, mut changed) = (Summaries::new(program), false);
    for function in &mut program.functions {
        let mut counting = HashSet::new();
        let unset: Vec<_> = function
            .locals
            .iter()
            .map(|local| local.maybe_unset)
            .collect();
        liveness::walk(function, &summaries, &mut |statement, _, after| {
            if let Some(counter @ VariableId::Local(index)) = counter(statement, &summaries)
                && !after.contains(counter)
                && !unset[index]
            {
                counting.insert(statement.id);
            }
        });
        if !counting.is_empty() {
            changed |= rewrite(&mut function.body, &counting);
        }
    }
    changed
}

/// The counter and its limit, and whether the limit is included.
fn bounds(condition: &Expr) -> Option<(VariableId, &Expr, bool)> {
    let ExprKind::Builtin(comparison, operands) = &condition.kind else {
        return None;
    };
    let (counter, limit) = match comparison {
        Builtin::Less | Builtin::LessOrEqual => (&operands[0], &operands[1]),
        Builtin::Greater | Builtin::GreaterOrEqual => (&operands[1], &operands[0]),
        _ => return None,
    };
    let included = matches!(comparison, Builtin::LessOrEqual | Builtin::GreaterOrEqual);
    (counter.ty.is(Kinds::INTEGER) && limit.ty.is(Kinds::INTEGER)).then_some((
        counter.as_variable()?,
        limit,
        included,
    ))
}

fn counter(statement: &Statement, summaries: &Summaries) -> Option<VariableId> {
    let (counter, limit, body) = match &statement.kind {
        StatementKind::While { condition, body } => {
            bounds(condition).map(|(counter, limit, _)| (counter, Some(limit), body))?
        }
        StatementKind::Repeat { count, body } if count.ty.is(Kinds::INTEGER) => {
            let counter = body
                .last()?
                .target()
                .filter(|&it| !count.any(&|inner| inner.as_variable() == Some(it)))?;
            (counter, None, body)
        }
        _ => return None,
    };
    let (step, rest) = body.split_last()?;
    let changes = |variable, resizes_only: bool| {
        let mut changed = false;
        for statement in rest {
            statement.visit(&mut |inner| {
                let keeps_length = resizes_only && matches!(&inner.kind, StatementKind::Assign { place, .. } if !place.indexes.is_empty());
                changed |= inner.target() == Some(variable) && !keeps_length || inner.expressions().iter().any(|it| summaries.changes(it, variable));
            });
        }
        changed
    };
    let steady = limit.is_none_or(|limit| {
        !moves(limit, &|variable, length| {
            variable == counter || changes(variable, length)
        })
    });
    (stepped(step) == Some(counter)
        && steady
        && !changes(counter, false)
        && !rest.iter().any(Statement::continues))
    .then_some(counter)
}

/// The variable to which the statement adds 1.
pub fn stepped(statement: &Statement) -> Option<VariableId> {
    let StatementKind::Assign { place, value } = &statement.kind else {
        return None;
    };
    let steps = matches!(value.as_builtin(Builtin::Add), Some([same, one]) if place.is_read_by(same) && one.as_integer() == Some(1));
    (steps && place.indexes.is_empty()).then_some(place.variable)
}

/// Whether the limit may differ between rounds. `changes` is told if only a list's length matters.
fn moves(limit: &Expr, changes: &dyn Fn(VariableId, bool) -> bool) -> bool {
    match (
        limit
            .as_builtin(Builtin::Length)
            .and_then(|it| it[0].as_variable()),
        limit.as_variable(),
    ) {
        (Some(list), _) => changes(list, true),
        (_, Some(variable)) => changes(variable, false),
        _ => {
            limit.may_have_effect()
                || limit
                    .operands()
                    .iter()
                    .any(|operand| moves(operand, changes))
        }
    }
}

fn rewrite(block: &mut Block, counting: &HashSet<NodeId>) -> bool {
    let mut changed = false;
    for mut statement in std::mem::take(block) {
        statement
            .blocks_mut()
            .into_iter()
            .for_each(|inner| changed |= rewrite(inner, counting));
        if counting.contains(&statement.id)
            && let Some((variable, last)) = last_value(&statement, block)
            && let Some(start) = take_start(block, variable, &mut statement.gap)
            && let StatementKind::Assign { value: first, .. } = start.kind
            && let StatementKind::While { body, .. } | StatementKind::Repeat { body, .. } =
                &mut statement.kind
        {
            let step = body.pop().and_then(|step| step.remark);
            let remarks: Vec<_> = [start.remark, statement.remark.take(), step]
                .into_iter()
                .flatten()
                .collect();
            statement.remark = (!remarks.is_empty()).then(|| remarks.join("; "));
            statement.kind = StatementKind::ForRange {
                variable,
                first,
                last,
                body: std::mem::take(body),
            };
            changed = true;
        }
        block.push(statement);
    }
    changed
}

/// The loop's counter, and its value in the last round.
fn last_value(statement: &Statement, before: &Block) -> Option<(VariableId, Expr)> {
    match &statement.kind {
        StatementKind::While { condition, .. } => {
            bounds(condition).map(|(counter, limit, included)| {
                (counter, shifted(limit, if included { 0 } else { -1 }))
            })
        }
        StatementKind::Repeat { count, body } => {
            let counter = body.last()?.target()?;
            let first = before[start_of(before, counter)?]
                .expressions()
                .last()?
                .as_integer()?;
            Some((counter, shifted(count, i128::from(first) - 1)))
        }
        _ => None,
    }
}

fn start_of(before: &Block, counter: VariableId) -> Option<usize> {
    let back = before
        .iter()
        .rev()
        .take(FARTHEST)
        .position(|it| it.target() == Some(counter))?;
    Some(before.len() - 1 - back)
}

/// Takes the counter's first assignment off the end of `before`, if it can wait until the loop.
fn take_start(before: &mut Block, counter: VariableId, gap: &mut bool) -> Option<Statement> {
    let position = start_of(before, counter)?;
    let (start, between) = (&before[position], &before[position + 1..]);
    let StatementKind::Assign { value, .. } = &start.kind else {
        return None;
    };
    let passes = |statement: &Statement| match &statement.kind {
        StatementKind::Comment(_) => true,
        StatementKind::Assign {
            place,
            value: other,
        } => {
            value.as_integer().is_some()
                && place.indexes.is_empty()
                && !other.any(&|it| it.as_variable() == Some(counter))
        }
        _ => false,
    };
    if start.edited().is_some() || !value.ty.is(Kinds::INTEGER) || !between.iter().all(passes) {
        return None;
    }
    let start = before.remove(position);
    *before.get_mut(position).map_or(gap, |next| &mut next.gap) |= start.gap;
    Some(start)
}

fn shifted(value: &Expr, amount: i128) -> Expr {
    let literal = |number: i128| Expr {
        ty: Type::integer(Range::exactly(number)),
        ..Expr::new(
            ExprKind::Literal(Literal::Integer(number.into())),
            value.span,
        )
    };
    let ty = Type::integer(value.ty.range.add(Range::exactly(amount)));
    match (amount, value.as_integer()) {
        (0, _) => value.clone(),
        // The back ends write `last = b - 1` as a range that stops before `b`.
        (1.., Some(number)) => literal(i128::from(number) + amount),
        (1.., None) => Expr {
            ty,
            ..Expr::builtin(
                Builtin::Add,
                vec![value.clone(), literal(amount)],
                value.span,
            )
        },
        _ => Expr {
            ty,
            ..Expr::builtin(
                Builtin::Subtract,
                vec![value.clone(), literal(-amount)],
                value.span,
            )
        },
    }
}
