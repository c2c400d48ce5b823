//! Follows values backward through expressions, variables and calls, from the places that need them.

use super::slots::Slots;
use crate::ir::{Expr, ExprKind, FunctionId, NodeId, Program, StatementKind, VariableId};
use std::collections::{HashMap, HashSet};

/// What an expression does with one of its operands.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// The operand is needed.
    Needs,
    /// It is needed if the result is.
    Passes,
    Ignores,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Point {
    Expr(NodeId),
    Slot(usize),
}

/// All the points from which a value may reach a need. `of_operand` says what a built-in or a list
/// does with an operand. `elsewhere` is what conditions, counts and indexes do, and unknown callers.
pub fn needed(
    program: &Program,
    slots: &Slots,
    of_operand: impl Fn(&Expr, usize) -> Use,
    elsewhere: Use,
) -> HashSet<Point> {
    let (mut sources, mut pending) = (HashMap::<_, Vec<_>>::new(), Vec::new());
    // A flow into nothing is one to a need.
    let mut flow = |from: Point, to: Option<Point>| match to {
        Some(to) => sources.entry(to).or_default().push(from),
        None => pending.push(from),
    };
    for (id, function) in program.functions.iter().enumerate() {
        let slot = |variable| Point::Slot(slots.variable(FunctionId(id), variable));
        for statement in &function.body {
            statement.visit(&mut |inner| {
                let expressions = inner.expressions();
                let into = match &inner.kind {
                    StatementKind::Return(_) => Some(Point::Slot(slots.result(FunctionId(id)))),
                    StatementKind::ForRange { .. } => None,
                    _ => inner.target().map(slot),
                };
                for (position, expr) in expressions.iter().enumerate() {
                    if into.is_some() && position + 1 == expressions.len() {
                        flow(Point::Expr(expr.id), into);
                    }
                    let is_whole_value =
                        into.is_some() && inner.edited().is_none() && !inner.is_loop()
                            || matches!(inner.kind, StatementKind::Evaluate(_));
                    if elsewhere == Use::Needs && !is_whole_value {
                        flow(Point::Expr(expr.id), None);
                    }
                }
            });
            statement.visit_expressions(&mut |expr| {
                let own = Some(Point::Expr(expr.id));
                let result = expr.callee().map(|it| Point::Slot(slots.result(it)));
                match (&expr.kind, result) {
                    (ExprKind::Variable { variable, .. }, _) => flow(slot(*variable), own),
                    (ExprKind::Call(..), Some(result)) => flow(result, own),
                    (_, Some(result)) if elsewhere == Use::Needs => flow(result, None),
                    _ => {}
                }
                for (position, operand) in expr.operands().iter().enumerate() {
                    let from = Point::Expr(operand.id);
                    if let ExprKind::Each(_, variable, ..) = expr.kind
                        && position == 0
                    {
                        flow(from, Some(slot(variable)));
                    }
                    if let Some(callee) = expr.callee() {
                        let parameter =
                            Point::Slot(slots.variable(callee, VariableId::Local(position)));
                        flow(from, Some(parameter));
                        operand
                            .lent()
                            .into_iter()
                            .for_each(|it| flow(parameter, Some(slot(it))));
                        continue;
                    }
                    match of_operand(expr, position) {
                        Use::Needs => flow(from, None),
                        Use::Passes => flow(from, own),
                        Use::Ignores => {}
                    }
                }
            });
        }
    }
    let mut needed = HashSet::new();
    while let Some(point) = pending.pop() {
        if needed.insert(point) {
            pending.extend(sources.remove(&point).into_iter().flatten());
        }
    }
    needed
}
