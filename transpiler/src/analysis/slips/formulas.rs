//! Assignments that calculate something other than what they set out to.

use crate::analysis::messages::Message;
use crate::ir::{Builtin, Expr, Function, Place, Program, Statement, StatementKind};
use crate::source::Diagnostic;

/// How names for an average start or end.
const AVERAGES: [&str; 3] = ["average", "avg", "mean"];

/// `a ← b  b ← a`
pub fn lost_swap(first: &Statement, second: &Statement) -> Option<Diagnostic> {
    let [(one, from_other), (other, from_one)] = [assignment(first)?, assignment(second)?];
    let is_swap = one.is_read_by(from_one)
        && other.is_read_by(from_other)
        && !from_one.same_as(from_other)
        && ![from_one, from_other]
            .iter()
            .any(|it| it.any(&Expr::may_have_effect));
    is_swap.then(|| Message::LostSwap(first.span).at(second.span))
}

/// `average ← a + b / 2`
pub fn partial_average(
    program: &Program,
    function: &Function,
    statement: &Statement,
) -> Option<Diagnostic> {
    let (name, value) = match &statement.kind {
        StatementKind::Assign { place, value } => {
            (&program.variable(function, place.variable).name, value)
        }
        StatementKind::Return(Some(value)) => (&function.name, value),
        _ => return None,
    };
    let [rest, quotient] = value.as_builtin(Builtin::Add)? else {
        return None;
    };
    let [last, divisor] = quotient.as_builtin(Builtin::Divide)? else {
        return None;
    };
    let (count, name) = (
        terms(rest)? + terms(last).filter(|&it| it == 1)?,
        name.to_lowercase(),
    );
    let is_average = (AVERAGES.iter()).any(|it| name.starts_with(it) || name.ends_with(it));
    (is_average && divisor.as_integer() == Some(count))
        .then(|| Message::PartialAverage(count).at(quotient.span))
}

/// How many values it adds up, if it does nothing else.
fn terms(expr: &Expr) -> Option<i64> {
    match expr.as_builtin(Builtin::Add) {
        Some(sides) => sides.iter().map(terms).sum(),
        None => (expr.root().is_some() || expr.as_literal().is_some()).then_some(1),
    }
}

pub fn assignment(statement: &Statement) -> Option<(&Place, &Expr)> {
    match &statement.kind {
        StatementKind::Assign { place, value } => Some((place, value)),
        _ => None,
    }
}
