//! What a test's outcome, or an operation's success, tells about the locals in it.
//!
//! A fact that would leave a local no value is dropped, so that every branch gets useful types.

use super::frame::Frame;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, Operation, Range, Type, VariableId};

/// Narrows the frame to the runs in which `condition` has this truth.
pub fn assume(frame: &mut Frame, condition: &Expr, truth: bool) {
    // A call in it may have changed a list since that was looked at.
    if !condition.any(&|it| it.lent().is_some()) {
        learn(frame, condition, truth);
    }
}

fn learn(frame: &mut Frame, condition: &Expr, truth: bool) {
    let ExprKind::Builtin(builtin, operands) = &condition.kind else {
        return;
    };
    match (*builtin, &operands[..]) {
        (Builtin::Not, [operand]) => learn(frame, operand, !truth),
        (Builtin::And | Builtin::FullAnd, _) if truth => {
            operands.iter().for_each(|it| learn(frame, it, true))
        }
        (Builtin::Or | Builtin::FullOr, _) if !truth => {
            operands.iter().for_each(|it| learn(frame, it, false))
        }
        (Builtin::Library(Operation::NeedBoolean), _) => learn(frame, &operands[0], truth),
        (Builtin::Library(question), [operand]) if let Some(kinds) = question.tests() => {
            require(frame, operand, if truth { kinds } else { !kinds })
        }
        (Builtin::Equal | Builtin::NotEqual, [list, empty]) if matches!(&empty.kind, ExprKind::List(items) if items.is_empty()) =>
        {
            let length = if truth == (*builtin == Builtin::Equal) {
                Range::exactly(0)
            } else {
                Range::new(1, i128::MAX)
            };
            narrow_length(frame, list, |known| known.meet(length).unwrap_or(known));
        }
        (comparison, [left, right]) if let Some(opposite) = comparison.opposite() => {
            let holds = if truth { comparison } else { opposite };
            bound(frame, left, holds, right);
            bound(frame, right, mirrored(holds), left);
        }
        _ => {}
    }
}

fn mirrored(comparison: Builtin) -> Builtin {
    match comparison {
        Builtin::Less => Builtin::Greater,
        Builtin::LessOrEqual => Builtin::GreaterOrEqual,
        Builtin::Greater => Builtin::Less,
        Builtin::GreaterOrEqual => Builtin::LessOrEqual,
        symmetric => symmetric,
    }
}

/// Learns about `subject` from how it compares with an integer.
fn bound(frame: &mut Frame, subject: &Expr, comparison: Builtin, other: &Expr) {
    if !other.ty.is(Kinds::INTEGER) {
        return;
    }
    let limit = other.ty.range;
    let narrowed = |range: Range| {
        let allowed = match comparison {
            Builtin::Less => limit.or_lower(-1),
            Builtin::LessOrEqual => limit.or_lower(0),
            Builtin::Greater => limit.or_higher(-1),
            Builtin::GreaterOrEqual => limit.or_higher(0),
            Builtin::Equal => limit,
            _ if limit.single() == Some(range.low()) => limit.or_higher(-1),
            _ if limit.single() == Some(range.high()) => limit.or_lower(-1),
            _ => range,
        };
        range.meet(allowed).unwrap_or(range)
    };
    if let Some([list]) = subject.as_builtin(Builtin::Length) {
        narrow_length(frame, unchecked(list), narrowed);
    } else if let Some([dividend, divisor]) = subject.as_builtin(Builtin::Modulo) {
        let factor = divisor.as_integer().and_then(|it| u32::try_from(it).ok());
        let even = match comparison {
            Builtin::Equal => limit.single() == Some(0),
            Builtin::NotEqual => limit.single() == Some(1) && factor == Some(2),
            _ => false,
        };
        if let Some(factor) = factor.filter(|&factor| even && factor > 0) {
            update(frame, unchecked(dividend), Kinds::INTEGER, |ty| {
                if !ty.factor.is_multiple_of(factor) {
                    ty.factor = factor;
                }
            });
        }
    } else {
        update(frame, unchecked(subject), Kinds::INTEGER, |ty| {
            ty.range = narrowed(ty.range)
        });
    }
}

fn narrow_length(frame: &mut Frame, list: &Expr, narrowed: impl Fn(Range) -> Range) {
    update(frame, list, Kinds::LIST, |ty| {
        if ty.is(Kinds::LIST) && !ty.is_bottomless() {
            *ty = Type::list(ty.item(), narrowed(ty.length()));
        }
    });
}

/// The operand of a `Need…`, or else the expression itself.
fn unchecked(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Builtin(Builtin::Library(need), operands) if need.needs().is_some() => {
            &operands[0]
        }
        _ => expr,
    }
}

/// Drops the kinds for which the operation would have failed.
pub fn learn_from_success(frame: &mut Frame, builtin: Builtin, operands: &[Expr]) {
    use Builtin::*;
    match (builtin, operands) {
        (Subtract | Multiply | Divide | Modulo | Negate | Random, _) => {
            operands
                .iter()
                .for_each(|operand| require(frame, operand, Kinds::NUMBER));
        }
        (Less | LessOrEqual | Greater | GreaterOrEqual, [left, right]) => {
            for kinds in [Kinds::NUMBER, Kinds::TEXT] {
                if left.ty.is(kinds) || right.ty.is(kinds) {
                    operands
                        .iter()
                        .for_each(|operand| require(frame, operand, kinds));
                }
            }
        }
        (Library(Operation::NeedInteger), _) => require(frame, &operands[0], Kinds::ORDINARY),
        (Library(need), _) if let Some(kinds) = need.needs() => require(frame, &operands[0], kinds),
        (Length | Item, [sequence, index @ ..]) => {
            require(frame, sequence, Kinds::LIST | Kinds::TEXT);
            index
                .iter()
                .for_each(|index| require(frame, index, Kinds::NUMBER));
        }
        _ => {}
    }
}

pub fn require(frame: &mut Frame, expr: &Expr, kinds: Kinds) {
    update(frame, expr, kinds, |ty| *ty = ty.only(kinds));
}

/// Changes the type of `expr` if it is a local that may be of these kinds.
fn update(frame: &mut Frame, expr: &Expr, kinds: Kinds, change: impl FnOnce(&mut Type)) {
    if let Some(VariableId::Local(local)) = expr.as_variable()
        && frame.get(local).may_be(kinds)
    {
        let mut ty = frame.get(local).clone();
        change(&mut ty);
        frame.set(local, ty);
    }
}
