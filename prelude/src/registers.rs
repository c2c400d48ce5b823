//! What cspc's machine needs beside [`crate::fallible`]: quick looks inside a value, and a runner
//! that it can pause. Only code from the same version of cspc may use it.

use crate::value::Kind;
use crate::{Letters, List, Value, linked};

pub use crate::number::Scalar;
pub use crate::runner::pausing::*;
pub use crate::stack::DEEPEST;

#[inline(always)]
pub fn scalar(value: &Value) -> Option<Scalar> {
    match &value.0 {
        Kind::Number(number) => number.scalar(),
        Kind::Boolean(boolean) => Some(Scalar::Boolean(*boolean)),
        _ => None,
    }
}

/// Unlike an assignment, this calls nothing unless there is something to free.
#[inline(always)]
pub fn overwrite(place: &mut Value, new: Value) {
    if scalar(place).is_some() {
        std::mem::forget(std::mem::replace(place, new));
    } else {
        *place = new;
    }
}

/// A clone whose usual cases are inlined.
#[inline(always)]
pub fn share(value: &Value) -> Value {
    match &value.0 {
        Kind::List(list) => Value(Kind::List(list.clone())),
        Kind::Text(text) => Value(Kind::Text(text.clone())),
        _ => value.clone(),
    }
}

/// Whether they are equal, if both are texts.
#[inline(always)]
pub fn are_equal(left: &Value, right: &Value) -> Option<bool> {
    match (&left.0, &right.0) {
        (Kind::Text(left), Kind::Text(right)) => Some(left == right),
        _ => None,
    }
}

/// About how many decimal digits an integer has, if it needs more than 64 bits.
pub fn digits(value: &Value) -> i64 {
    match &value.0 {
        Kind::Number(number) if !number.is_small() => {
            (number.whole()).map_or(0, |it| it.big().bits() as i64 * 3 / 10)
        }
        _ => 0,
    }
}

#[inline(always)]
pub fn list(value: &Value) -> Option<&linked::Slice<Value>> {
    match &value.0 {
        Kind::List(list) => Some(&list.0),
        _ => None,
    }
}

/// The items of a list, if they can be changed without copying them.
#[inline(always)]
pub fn list_mut(value: &mut Value) -> Option<&mut List<Value>> {
    match &mut value.0 {
        Kind::List(list) => list.0.own_items(),
        _ => None,
    }
}

#[inline(always)]
pub fn length(value: &Value) -> Option<i64> {
    match &value.0 {
        Kind::List(list) => Some(list.0.length()),
        Kind::Text(text) => Some(text.length()),
        _ => None,
    }
}

/// The item of a list at an index from 1.
#[inline(always)]
pub fn item(value: &Value, index: i64) -> Option<&Value> {
    list(value)?.get(usize::try_from(index.wrapping_sub(1)).ok()?)
}

/// The same of a text.
#[inline(always)]
pub fn letter(value: &Value, index: i64) -> Option<Value> {
    match &value.0 {
        Kind::Text(text) if (1..=text.length()).contains(&index) => Some(text.item(index).into()),
        _ => None,
    }
}

/// Takes the first item off a list that has one.
#[inline(always)]
pub fn advance(value: &mut Value) {
    if let Kind::List(list) = &mut value.0 {
        list.0.advance();
    }
}
