//! Loops that never stop, never start or never repeat.

use super::formulas::assignment;
use crate::analysis::messages::Message;
use crate::analysis::summary::Summaries;
use crate::ir::{
    Builtin, Effects, Expr, ExprKind, Function, Place, Program, Statement, StatementKind,
    VariableId,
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

/// `REPEAT UNTIL (i < 5) { i ← i + 1 }`, which runs either never or for ever.
pub fn wrong_way(
    program: &Program,
    function: &Function,
    summaries: &Summaries,
    statement: &Statement,
) -> Option<Diagnostic> {
    let StatementKind::While { condition, body } = &statement.kind else {
        return None;
    };
    let goal = condition.as_builtin(Builtin::Not).map(|it| &it[0]);
    let test = goal.unwrap_or(condition);
    let (ExprKind::Builtin(operator, _), [counter, limit]) = (&test.kind, test.operands()) else {
        return None;
    };
    let (is_less, meant) = match operator {
        Builtin::Less => (true, "≥"),
        Builtin::LessOrEqual => (true, ">"),
        Builtin::Greater => (false, "≤"),
        Builtin::GreaterOrEqual => (false, "<"),
        _ => return None,
    };
    let (away, direction) = match is_less == goal.is_some() {
        true => (Builtin::Add, "up"),
        false => (Builtin::Subtract, "down"),
    };
    let counter = counter.as_variable()?;
    let position = body.iter().position(|it| it.target() == Some(counter))?;
    let (place, value) = assignment(&body[position])?;
    let [old, amount] = value.as_builtin(away)? else {
        return None;
    };
    let moves = |it: &Expr| {
        it.may_have_effect()
            || it
                .as_variable()
                .is_some_and(|it| summaries.changed_in(body, it))
    };
    let is_wrong = place.is_read_by(old)
        && amount.as_integer()? > 0
        && !limit.any(&moves)
        && !summaries.changed_in(&body[..position], counter)
        && !summaries.changed_in(&body[position + 1..], counter)
        && !body.iter().any(|it| it.breaks() || it.returns());
    let name = &program.variable(function, counter).name;
    is_wrong.then(|| Message::WrongWay(name, direction, meant, place.span).at(test.span))
}

/// `guess ← 0  REPEAT UNTIL (guess ≠ 7) { guess ← INPUT() }`
pub fn never_asks(before: &Statement, statement: &Statement) -> Option<Diagnostic> {
    let StatementKind::While { condition, body } = &statement.kind else {
        return None;
    };
    let (place, start) = assignment(before)?;
    let asks = |(asked, value): (&Place, &Expr)| {
        asked.variable == place.variable && value.as_input().is_some()
    };
    (body.iter().filter_map(assignment).any(asks)
        && super::conditions::fails_for(condition, place, start))
    .then(|| Message::NeverStarts(before.span).at(condition.span))
}

/// A loop in which every way leads to a `RETURN`. With nothing else, that takes the first item.
pub fn one_round(statement: &Statement) -> Option<Diagnostic> {
    let body = *statement.blocks().first().filter(|_| statement.is_loop())?;
    let mut last = super::code(body).next_back().filter(|it| it.diverges())?;
    let is_alone = super::code(body).count() == 1 && last.blocks().is_empty();
    if is_alone || last.is_loop() || body.iter().any(|it| it.breaks() || it.continues()) {
        return None;
    }
    while let Some(inner) = last.blocks().pop() {
        last = inner.iter().find(|it| it.diverges())?;
    }
    Some(Message::OneRound(statement.span).at(last.span))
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
