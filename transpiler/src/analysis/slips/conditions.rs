//! Conditions whose answer is settled by the literals in them.

use crate::analysis::messages::Message;
use crate::ir::{Builtin, Expr, ExprKind, Literal, Place, Statement, StatementKind};
use crate::source::Diagnostic;
use std::cmp::Ordering;

/// Trying every value costs the square of this.
const MOST_TESTS: usize = 32;

/// Between whole numbers up to this size, a decimal can hold the halves.
const LARGEST: f64 = 1e12;

#[derive(Clone, Copy, PartialEq)]
enum Value<'a> {
    Number(f64),
    Text(&'a str),
    /// Equal to no literal.
    Other,
}

/// `x < 0 AND x > 100`, and `a ≠ "y" OR a ≠ "n"`
pub fn settled(expr: &Expr) -> Option<Diagnostic> {
    let (always, message) = match expr.kind {
        ExprKind::Builtin(Builtin::And, _) => (false, Message::NeverTrue),
        ExprKind::Builtin(Builtin::Or, _) => (true, Message::AlwaysTrue),
        _ => return expr.operands().iter().find_map(settled),
    };
    let is_settled = |values: Vec<_>| values.iter().all(|&it| holds(expr, it) == Some(always));
    if samples(&[expr]).is_some_and(is_settled) {
        return Some(message.at(expr.span));
    }
    expr.operands().iter().find_map(settled)
}

/// `IF (s ≥ 60) … ELSE IF (s ≥ 90)`
pub fn shadowed(statement: &Statement) -> Option<Diagnostic> {
    let (mut chain, mut next) = (Vec::new(), Some(statement));
    while let Some(StatementKind::If {
        branches,
        otherwise,
    }) = next.map(|it| &it.kind)
        && chain.len() < MOST_TESTS
    {
        // A loop's test may have been put before a `CONTINUE`.
        let written = |it: &&Expr| next.is_some_and(|next| next.span != it.span);
        chain.extend(branches.iter().map(|it| &it.condition).filter(written));
        next = super::code(otherwise).next();
    }
    // An `IF` further down the chain has its own turn to be the earlier one.
    let StatementKind::If { branches, .. } = &statement.kind else {
        return None;
    };
    chain.truncate(MOST_TESTS);
    (0..branches.len().min(chain.len())).find_map(|index| {
        let earlier = chain[index];
        let later = chain[index + 1..].iter().find(|later| {
            let values = samples(&[earlier, later]).unwrap_or_default();
            let mut wanted = (values.iter())
                .filter(|&&it| holds(later, it) == Some(true))
                .peekable();
            wanted.peek().is_some() && wanted.all(|&it| holds(earlier, it) == Some(true))
        })?;
        Some(Message::Shadowed(earlier.span).at(later.span))
    })
}

/// Whether the condition only compares `place` with literals, and fails if that holds `start`.
pub fn fails_for(condition: &Expr, place: &Place, start: &Expr) -> bool {
    samples(&[condition]).is_some()
        && condition.any(&|it| comparison(it).is_some_and(|it| place.is_read_by(it.1)))
        && value(start).and_then(|it| holds(condition, it)) == Some(false)
}

/// A value for each way that the conditions can go, if they only compare one subject with literals.
fn samples<'a>(conditions: &[&'a Expr]) -> Option<Vec<Value<'a>>> {
    let (mut open, mut subject, mut values) = (conditions.to_vec(), None, Vec::new());
    for _ in 0..MOST_TESTS {
        let Some(expr) = open.pop() else {
            return Some(values);
        };
        if let ExprKind::Builtin(Builtin::And | Builtin::Or | Builtin::Not, inner) = &expr.kind {
            open.extend(inner);
            continue;
        }
        let (_, tested, literal) = comparison(expr)?;
        if tested.any(&Expr::may_have_effect) || !subject.get_or_insert(tested).same_as(tested) {
            return None;
        }
        match literal {
            Value::Number(it) => values.extend([it - 0.5, it, it + 0.5].map(Value::Number)),
            _ => values.extend([literal, Value::Other]),
        }
    }
    None
}

/// The operator, the subject and the literal, as if the subject stood on the left.
fn comparison(expr: &Expr) -> Option<(Builtin, &Expr, Value<'_>)> {
    let (ExprKind::Builtin(operator, _), [left, right]) = (&expr.kind, expr.operands()) else {
        return None;
    };
    let mirrored = match operator {
        Builtin::Less => Builtin::Greater,
        Builtin::LessOrEqual => Builtin::GreaterOrEqual,
        Builtin::Greater => Builtin::Less,
        Builtin::GreaterOrEqual => Builtin::LessOrEqual,
        Builtin::Equal | Builtin::NotEqual => *operator,
        _ => return None,
    };
    match (value(left), value(right)) {
        (None, Some(literal)) => Some((*operator, left, literal)),
        (Some(literal), None) => Some((mirrored, right, literal)),
        _ => None,
    }
    .filter(|it| matches!(it.0, Builtin::Equal | Builtin::NotEqual) || is_number(it.2))
}

fn is_number(value: Value) -> bool {
    matches!(value, Value::Number(_))
}

fn value(expr: &Expr) -> Option<Value<'_>> {
    if let Some(Literal::Text(text)) = expr.as_literal() {
        return Some(Value::Text(text));
    }
    let number = expr.as_integer()? as f64;
    (number.abs() < LARGEST).then_some(Value::Number(number))
}

/// What a condition that has [`samples`] gives for this value of its subject, unless that is an error.
fn holds(expr: &Expr, subject: Value) -> Option<bool> {
    let side = |index: usize| holds(&expr.operands()[index], subject);
    match expr.kind {
        ExprKind::Builtin(Builtin::Not, _) => return Some(!side(0)?),
        ExprKind::Builtin(Builtin::And, _) => return Some(side(0)? && side(1)?),
        ExprKind::Builtin(Builtin::Or, _) => return Some(side(0)? || side(1)?),
        _ => {}
    }
    let (operator, _, literal) = comparison(expr)?;
    let order = || match (subject, literal) {
        (Value::Number(left), Value::Number(right)) => left.partial_cmp(&right),
        _ => None,
    };
    match operator {
        Builtin::Equal => Some(subject == literal),
        Builtin::NotEqual => Some(subject != literal),
        Builtin::Less => order().map(Ordering::is_lt),
        Builtin::LessOrEqual => order().map(Ordering::is_le),
        Builtin::Greater => order().map(Ordering::is_gt),
        _ => order().map(Ordering::is_ge),
    }
}
