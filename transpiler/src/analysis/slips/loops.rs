//! Loops whose condition cannot change.

use crate::analysis::messages::Message;
use crate::analysis::summary::Summaries;
use crate::ir::{
    Builtin, Effects, Expr, ExprKind, Function, Program, Statement, StatementKind, VariableId,
};
use crate::source::Diagnostic;
use std::collections::BTreeSet;

pub fn stuck(
    program: &Program,
    function: &Function,
    summaries: &Summaries,
    statement: &Statement,
) -> Option<Diagnostic> {
    let (condition, body) = test_and_body(statement)?;
    if body.iter().any(|it| it.breaks() || it.returns()) {
        return None;
    }
    let mut read = BTreeSet::new();
    let mut asks = Effects::empty();
    condition.visit(&mut |expr| {
        let globals = summaries.of_call(expr).into_iter().flat_map(|it| &it.uses);
        read.extend(
            globals
                .map(|&it| VariableId::Global(it))
                .chain(expr.as_variable()),
        );
        asks |= effects(summaries, expr);
    });
    let (mut does, mut is_changed) = (Effects::empty(), false);
    let mut note = |expr: &Expr| {
        does |= effects(summaries, expr);
        // Missing code may do anything.
        is_changed |= expr
            .callee()
            .is_some_and(|it| program.function(it).missing.is_some())
            || summaries.changed_by(expr).any(|it| read.contains(&it));
    };
    condition.visit(&mut note);
    body.iter().for_each(|it| it.visit_expressions(&mut note));
    super::each_statement(body, |inner| {
        is_changed |= inner.target().is_some_and(|it| read.contains(&it));
    });
    let senses = asks == Effects::SENSES;
    if is_changed || senses && does.contains(Effects::ACTS) || !senses && !asks.is_empty() {
        return None;
    }
    if senses {
        return Some(Message::StillRobot.at(condition.span));
    }
    let mut first = None;
    condition.visit(&mut |expr| first = first.or(expr.as_variable()));
    let name = |it| program.variable(function, it).name.as_str();
    let names: Vec<_> = read.iter().map(|&it| format!("`{}`", name(it))).collect();
    let first = name(first.or(read.first().copied())?);
    Some(Message::StuckLoop(&names.join(" or "), first).at(condition.span))
}

/// The test of a loop, whether that comes before each round or after it, and the rest of it.
fn test_and_body(statement: &Statement) -> Option<(&Expr, &[Statement])> {
    let StatementKind::While { condition, body } = &statement.kind else {
        return None;
    };
    if condition.is_true()
        && let Some((last, rest)) = body.split_last()
        && let StatementKind::If {
            branches,
            otherwise,
        } = &last.kind
        && let ([only], []) = (&branches[..], &otherwise[..])
        && matches!(
            only.body[..],
            [Statement {
                kind: StatementKind::Break,
                ..
            }]
        )
    {
        return Some((&only.condition, rest));
    }
    Some((condition, body))
}

/// Those of the expression itself, without its operands.
fn effects(summaries: &Summaries, expr: &Expr) -> Effects {
    match expr.kind {
        ExprKind::Builtin(builtin, _) => Builtin::effects(builtin),
        _ => summaries
            .of_call(expr)
            .map_or(Effects::empty(), |it| it.effects),
    }
}
