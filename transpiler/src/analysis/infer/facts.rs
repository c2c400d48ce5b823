//! What a test's outcome, or an operation's success, tells about the locals in it.
//!
//! A fact leaves a local some value, so that even a branch that never runs gets useful types.

use super::frame::Frame;
use crate::ir::{
    Builtin, Expr, ExprKind, Function, Kinds, Literal, Operation, Range, Type, VariableId,
};
use std::collections::{HashMap, HashSet};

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
            for (subject, other) in [(left, right), (right, left)] {
                match other.as_literal() {
                    Some(literal)
                        if holds == Builtin::Equal && !Kinds::NUMBER.contains(literal.kind()) =>
                    {
                        require(frame, subject, literal.kind())
                    }
                    Some(literal)
                        if holds == Builtin::NotEqual
                            && subject.ty.sole(literal.kind()).as_ref() == Some(literal) =>
                    {
                        exclude(frame, subject, literal.kind())
                    }
                    _ => {}
                }
            }
            bound(frame, left, holds, right);
            bound(frame, right, mirrored(holds), left);
        }
        _ => {}
    }
}

/// The integers that a condition names, at which a counter may stop.
pub fn limits_in(condition: &Expr) -> Vec<i128> {
    const MOST: usize = 4;
    let mut limits = Vec::new();
    condition.visit(&mut |it| limits.extend(it.as_integer().map(i128::from)));
    limits.truncate(MOST);
    limits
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
        range.clamp(allowed)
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
    } else if let Some([a, b]) = subject.as_builtin(Builtin::Multiply)
        && a.same_as(b)
    {
        let root = narrowed(Range::ANY).high().max(0).isqrt();
        if narrowed(Range::ANY).high() <= i64::MAX.into() {
            narrow_integer(frame, a, Range::new(-root, root));
        }
    } else if let ExprKind::Builtin(builtin @ (Builtin::Add | Builtin::Subtract), terms) =
        &subject.kind
        && terms[1].ty.is(Kinds::INTEGER)
    {
        let added = terms[1].ty.range;
        let back = if *builtin == Builtin::Add {
            added.negate()
        } else {
            added
        };
        narrow_integer(frame, &terms[0], narrowed(Range::ANY).add(back));
    } else {
        update(frame, unchecked(subject), Kinds::INTEGER, |ty| {
            ty.range = narrowed(ty.range)
        });
    }
}

fn narrow_integer(frame: &mut Frame, expr: &Expr, allowed: Range) {
    update(frame, unchecked(expr), Kinds::INTEGER, |ty| {
        ty.range = ty.range.clamp(allowed)
    });
}

fn narrow_length(frame: &mut Frame, list: &Expr, narrowed: impl Fn(Range) -> Range) {
    update(frame, list, Kinds::LIST, |ty| {
        if ty.is(Kinds::LIST)
            && !ty.is_bottomless()
            && ty.fields().is_none()
            && ty.as_tree().is_none()
        {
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
        // The operand itself is not converted, and Python may hold a whole number as a fraction.
        (Library(Operation::NeedInteger), _) => require(frame, &operands[0], Kinds::NUMBER),
        (Library(need), _) if let Some(kinds) = need.needs() => require(frame, &operands[0], kinds),
        (Length | Item, [sequence, index @ ..]) => {
            require(frame, sequence, Kinds::LIST | Kinds::TEXT);
            for index in index {
                require(frame, index, Kinds::NUMBER);
                narrow_integer(
                    frame,
                    index,
                    Range::new(1, sequence.ty.length().high().max(1)),
                );
            }
        }
        _ => {}
    }
}

/// Drops a kind. A local that will have other values in a later round may have none left for now,
/// or the kind would stay in the types that are noted where it can never be.
fn exclude(frame: &mut Frame, expr: &Expr, kind: Kinds) {
    match expr.as_variable() {
        Some(VariableId::Local(local))
            if frame.varied.contains(&local) && kind != Kinds::INTEGER =>
        {
            frame.set(local, frame.get(local).only(!kind))
        }
        _ => require(frame, expr, !kind),
    }
}

/// See [`Frame::varied`].
pub fn varied(function: &Function) -> HashSet<usize> {
    let (mut first_kinds, mut varied) = (HashMap::new(), HashSet::new());
    for statement in &function.body {
        statement.visit(&mut |inner| {
            if let (Some(VariableId::Local(local)), Some(value)) =
                (inner.target(), inner.expressions().last())
            {
                let kind = value.as_literal().map(Literal::kind);
                if *first_kinds.entry(local).or_insert(kind) != kind {
                    varied.insert(local);
                }
            }
        });
    }
    varied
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
