//! The type that each operation gives for the types of its operands.

use crate::analysis::quotients::rounded_down;
use crate::ir::{
    Builtin, Decimals, Expr, ExprKind, Kinds, Literal, Range, Reading, Type, common_factor,
};
use cspc_prelude::LARGEST_COUNT;

pub fn literal(literal: &Literal) -> Type {
    match literal {
        Literal::Integer(value) => {
            let beyond = if *value < 0 { i128::MIN } else { i128::MAX };
            let value = i128::try_from(value).unwrap_or(beyond);
            integer(
                Range::exactly(value),
                u32::try_from(value.unsigned_abs()).unwrap_or(1),
            )
        }
        Literal::Fraction(..) => Type::of(Kinds::FRACTION),
        Literal::Decimal(_) => Type::decimal(Decimals::Finite),
        Literal::Boolean(truth) => Type::truth(*truth),
        Literal::Text(text) => Type::written(text),
    }
}

pub fn builtin(builtin: Builtin, operands: &[Expr], types: &[Type]) -> Type {
    use Builtin::*;
    match builtin {
        Add | Subtract | Multiply | Divide | FloorDivide | Modulo => {
            let (left, right) = (&types[0], &types[1]);
            let joins = builtin == Add && types.iter().any(|it| it.may_be(Kinds::TEXT));
            let mut result = if joins {
                Type::text(true)
            } else {
                Type::default()
            };
            if left.may_be(Kinds::INTEGER) && right.may_be(Kinds::INTEGER) {
                result = result.join(&of_integers(builtin, operands, left, right));
                result.is_wide = left.is_wide && builtin != Modulo || right.is_wide;
            }
            if types.iter().all(|it| it.may_be(Kinds::NUMBER))
                && types.iter().any(|it| it.may_be(Kinds::DECIMAL))
            {
                result = result.join(&of_decimals(builtin, operands, types));
            }
            if types.iter().any(|it| it.may_be(Kinds::FRACTION)) {
                result = result.join(&super::library::loosely(types).only(!Kinds::DECIMAL));
            }
            result
        }
        Negate => {
            let mut negated = types[0].only(Kinds::NUMBER);
            negated.range = negated.range.negate();
            negated
        }
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Not | And | Or
        | FullAnd | FullOr => Type::of(Kinds::BOOLEAN),
        Substring if operands[2].as_integer() == Some(1) => Type::letter(),
        Join | Substring => Type::text(true),
        Length => Type::integer(types[0].length()),
        Item => item(&types[0], position(&types[1], 1)),
        Copy | Lend | Take => types[0].clone(),
        Display | DisplayLine | CheckSame | Keep => Type::default(),
        Library(operation) => super::library::result(operation, types),
        CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide => {
            let range = unchecked_range(builtin, types[0].range, types[1].range);
            Type::integer(range.meet(Range::word()).unwrap_or(Range::word()))
        }
        Bit => Type::integer(Range::new(0, 1)),
        Robot(instruction) => instruction.result(types),
        Input(Reading::Text) => Type::text(true),
        Input(Reading::Whole) => Type::of(Kinds::INTEGER),
        Input(Reading::Count) => {
            Type::integer(Range::new((-LARGEST_COUNT).into(), LARGEST_COUNT.into()))
        }
        Input(Reading::Number) => {
            Type::of(Kinds::INTEGER).join(&Type::decimal(Decimals::MaybeInfinite))
        }
        Input(Reading::Either) => {
            Type::of(Kinds::INTEGER | Kinds::TEXT).join(&Type::decimal(Decimals::MaybeInfinite))
        }
        Random => {
            let (low, high) = (whole(&types[0]), whole(&types[1]));
            Type::integer(low.or_higher(0).meet(high.or_lower(0)).unwrap_or(low))
        }
    }
}

/// Where the result of a checked operation would lie without its check.
pub fn unchecked_range(builtin: Builtin, a: Range, b: Range) -> Range {
    match builtin {
        Builtin::CheckedAdd => a.add(b),
        Builtin::CheckedSubtract => a.add(b.negate()),
        Builtin::CheckedMultiply => a.multiply(b),
        _ if b.low() >= 0 => a.join(Range::exactly(0)),
        _ => a.join(a.negate()),
    }
}

pub fn integer(range: Range, factor: u32) -> Type {
    let mut ty = Type::integer(range);
    ty.factor = factor;
    ty
}

fn of_integers(builtin: Builtin, operands: &[Expr], left: &Type, right: &Type) -> Type {
    let (a, b) = (left.range, right.range);
    let common = common_factor(left.factor, right.factor);
    match builtin {
        Builtin::Add => integer(a.add(b), common),
        Builtin::Subtract => integer(a.add(b.negate()), common),
        Builtin::Multiply => {
            let factor = left.factor.checked_mul(right.factor).unwrap_or(left.factor);
            let neighbours = are_neighbours(&operands[0], &operands[1])
                || are_neighbours(&operands[1], &operands[0]);
            let square = operands[0].as_variable().is_some() && operands[0].same_as(&operands[1]);
            let range = a.multiply(b);
            let range = if square {
                Range::new(range.low().max(0), range.high())
            } else {
                range
            };
            integer(
                range,
                if neighbours && factor % 2 == 1 {
                    2
                } else {
                    factor
                },
            )
        }
        Builtin::Modulo => match (a.single(), b.single()) {
            (Some(a), Some(b @ 1..)) => Type::integer(Range::exactly(a.rem_euclid(b))),
            _ => Type::integer(b.remainders()),
        },
        _ => {
            let divides = |dividend: i128| b.single().is_some_and(|b| b != 0 && dividend % b == 0);
            let quotient = Type::integer(a.floor_divide(b));
            if let Some(whole) = rounded_down(&operands[0], &operands[1]) {
                Type::integer(whole.ty.range.floor_divide(b))
            } else if builtin == Builtin::FloorDivide
                || divides(left.factor.into())
                || a.single().is_some_and(divides)
            {
                quotient
            } else if a.single().is_some() && b.single().is_some() {
                Type::decimal(Decimals::Finite)
            } else {
                quotient.join(&Type::decimal(Decimals::Finite))
            }
        }
    }
}

/// Whether they are `n` and `n ± 1`, of which one is even.
fn are_neighbours(plain: &Expr, shifted: &Expr) -> bool {
    let operands = shifted
        .as_builtin(Builtin::Add)
        .or(shifted.as_builtin(Builtin::Subtract));
    matches!(operands, Some([n, one]) if one.as_integer() == Some(1) && n.as_variable().is_some() && n.same_as(plain))
}

/// NaN takes an infinity and a second infinity or a zero, so one steady operand rules it out.
fn of_decimals(builtin: Builtin, operands: &[Expr], types: &[Type]) -> Type {
    let finite = |side: usize| types[side].decimals == Decimals::Finite;
    let nonzero = |side: usize| {
        let literal =
            matches!(operands[side].kind, ExprKind::Literal(Literal::Decimal(it)) if it != 0.0);
        literal || types[side].is(Kinds::INTEGER) && !types[side].range.contains(0)
    };
    let safe = match builtin {
        Builtin::Multiply => (finite(0) || nonzero(1)) && (finite(1) || nonzero(0)),
        Builtin::Modulo => finite(0),
        _ => finite(0) || finite(1),
    };
    let own = if safe {
        Decimals::MaybeInfinite
    } else {
        Decimals::MaybeNan
    };
    Type::decimal(own.max(types[0].decimals).max(types[1].decimals))
}

/// The integers that a value may equal.
pub fn whole(ty: &Type) -> Range {
    if ty.may_be(Kinds::DECIMAL) {
        Range::ANY
    } else {
        ty.range
    }
}

/// The one position from 0 that an index may pick, where the first item has the index `first`.
pub fn position(index: &Type, first: i128) -> Option<usize> {
    let single = index.range.single().filter(|_| index.is(Kinds::INTEGER))?;
    usize::try_from(single - first).ok()
}

/// What the items of a list or text may be, at a position if that is known.
pub fn item(sequence: &Type, position: Option<usize>) -> Type {
    if sequence.may_be(Kinds::TEXT) {
        sequence.item_at(position).join(&Type::letter())
    } else {
        sequence.item_at(position)
    }
}

/// A value after `change` has made a new value of the part that these indexes lead to. That part
/// keeps its old values too, as others like it do.
pub fn changed(whole: &Type, indexes: &[Expr], change: &dyn Fn(&Type) -> Type) -> Type {
    let Some((index, inner)) = indexes.split_first() else {
        return change(whole);
    };
    match index.as_position().zip(whole.fields()) {
        Some((position, fields)) if position < fields.len() => {
            whole.only(Kinds::LIST).with_parts(|at, field| {
                if at == position {
                    field.join(&changed(field, inner, change))
                } else {
                    field.clone()
                }
            })
        }
        _ => resized(
            whole,
            &changed(&whole.item(), inner, change),
            Range::exactly(0),
        ),
    }
}

/// A list after it has taken in `new`, and changed its length by `growth`.
pub fn resized(list: &Type, new: &Type, growth: Range) -> Type {
    if !list.may_be(Kinds::LIST) || list.is_bottomless() {
        return list.clone();
    }
    let length = list.only(Kinds::LIST).length().add(growth);
    Type::list(
        list.item().join(new),
        length.meet(Range::any_length()).unwrap_or(length),
    )
}
