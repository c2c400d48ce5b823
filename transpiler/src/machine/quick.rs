//! The usual cases of the built-ins. Each gives `None` where only the prelude knows the answer.

use super::code::Test;
use super::slot::{Peek, Slot};
use crate::ir::{Builtin, Operation};
use cspc_prelude::registers;
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

impl Arithmetic {
    #[inline(always)]
    pub fn of(self, left: &Slot, right: &Slot) -> Option<Peek<'static>> {
        if let (&Slot::Integer(a), &Slot::Integer(b)) = (left, right) {
            return Some(Peek::Integer(match self {
                Self::Add => a.checked_add(b)?,
                Self::Subtract => a.checked_sub(b)?,
                Self::Multiply => a.checked_mul(b)?,
                _ if b <= 0 => return None,
                Self::Modulo => a.rem_euclid(b),
                Self::Divide if a % b == 0 => a / b,
                Self::Divide => return Some(Peek::Decimal(exactly(a)? / exactly(b)?)),
            }));
        }
        let (a, b) = (left.decimal()?, right.decimal()?);
        Some(Peek::Decimal(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide if b != 0.0 => a / b,
            _ => return None,
        }))
    }
}

/// The decimal that equals the integer, if it is sure to have one.
#[inline(always)]
fn exactly(integer: i64) -> Option<f64> {
    (integer.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(integer as f64)
}

/// Where only equality is asked for, unequal values count as in order.
#[inline(always)]
pub fn compare(test: Test, left: &Slot, right: &Slot) -> Option<Ordering> {
    let is_equal = match (left, right) {
        (Slot::Decimal(a), Slot::Decimal(b)) => return a.partial_cmp(b),
        (Slot::Decimal(a), Slot::Integer(b)) => return a.partial_cmp(&exactly(*b)?),
        (Slot::Integer(a), Slot::Decimal(b)) => return exactly(*a)?.partial_cmp(b),
        _ if !test.is_equality() => return None,
        (Slot::Held(a), Slot::Held(b)) => registers::are_equal(a, b)?,
        (Slot::Boolean(a), Slot::Boolean(b)) => a == b,
        (Slot::Held(held), _) | (_, Slot::Held(held)) if held.is_text() => false,
        _ => return None,
    };
    Some(if is_equal {
        Ordering::Equal
    } else {
        Ordering::Less
    })
}

/// The item of a list.
#[inline(always)]
pub fn item(list: &Slot, index: i64) -> Option<Peek<'_>> {
    Some(registers::item(list.held()?, index)?.into())
}

/// Whether the value surely has the kind that the operation needs.
#[inline(always)]
pub fn meets(value: &Slot, operation: Operation) -> bool {
    match (operation, value) {
        (Operation::NeedNumber, Slot::Integer(_) | Slot::Decimal(_)) => true,
        (Operation::NeedBoolean, Slot::Boolean(_)) => true,
        (Operation::NeedList, Slot::Held(value)) => registers::list(value).is_some(),
        (Operation::NeedText, Slot::Held(value)) => value.is_text(),
        _ => false,
    }
}

#[inline(always)]
pub fn single(builtin: Builtin, operand: &Slot) -> Option<Peek<'_>> {
    Some(match (builtin, operand) {
        (Builtin::Length, Slot::Held(value)) => Peek::Integer(registers::length(value)?),
        (Builtin::Library(Operation::IsList), _) => {
            Peek::Boolean(meets(operand, Operation::NeedList))
        }
        (Builtin::Library(operation), Slot::Held(list)) => {
            registers::item(list, operation.position()? as i64 + 1)?.into()
        }
        (Builtin::Negate, Slot::Integer(value)) => Peek::Integer(value.checked_neg()?),
        (Builtin::Bit, Slot::Boolean(value)) => Peek::Integer((*value).into()),
        _ => return None,
    })
}

#[inline(always)]
pub fn pair<'a>(builtin: Builtin, left: &'a Slot, right: &Slot) -> Option<Peek<'a>> {
    use Builtin::*;
    use Operation::*;
    let (a, b) = match (builtin, left, right) {
        (Library(IsSame), Slot::Integer(a), Slot::Integer(b)) => {
            return Some(Peek::Boolean(a == b));
        }
        (Library(IsSame), Slot::Held(a), Slot::Held(b)) => {
            return registers::are_equal(a, b).map(Peek::Boolean);
        }
        (_, &Slot::Integer(a), &Slot::Integer(b)) => (a, b),
        (Library(NeedInteger), &Slot::Integer(value), _) => return Some(Peek::Integer(value)),
        (Library(Element), Slot::Held(list), &Slot::Integer(index)) => {
            return Some(registers::item(list, index.checked_add(1)?)?.into());
        }
        _ => return None,
    };
    Some(Peek::Integer(match builtin {
        CheckedAdd => a.checked_add(b)?,
        CheckedSubtract => a.checked_sub(b)?,
        CheckedMultiply => a.checked_mul(b)?,
        CheckedDivide | Library(Quotient) => a.checked_div(b)?,
        Library(Remainder) => a.checked_rem(b)?,
        Library(Minimum) => a.min(b),
        Library(Maximum) => a.max(b),
        _ => return None,
    }))
}
