//! The operations on values of any kind, each of which gives a fault for a wrong operand.

use super::{FromValue, Kind, Value, WrongType, nesting};
use crate::error::{Error, Fault, Result};
use crate::list::offset;
use crate::operators::Operator;
use crate::{Int, Letters, List, Number, Text, faults, linked};
use std::cmp::Ordering;

/// What a message calls the value that has to be whole, for each of its uses.
pub(crate) const WHOLE: &str = "this";
pub(crate) const INDEX: &str = "an index";
pub(crate) const COUNT: &str = "the count of a loop";

/// Builds the fault out of line, so that the operation stays small enough to inline.
#[cold]
#[inline(never)]
fn mismatch(value: &Value, rule: &str) -> Fault {
    value.mismatch(rule).into()
}

#[cold]
fn bad_operands(left: &Value, right: &Value, rule: &str) -> Fault {
    let message = format!(
        "{rule}, but got {} and {}",
        left.described(),
        right.described()
    );
    for side in [left, right] {
        if let Kind::Text(text) = &side.0
            && text.to_string().parse::<Int>().is_ok()
        {
            return faults::hinted(
                message,
                format!("quotes make a text; write the number as `{text}`, without them"),
            );
        }
    }
    faults::failure(message)
}

/// [`Value::is_true`].
#[inline]
pub fn truth(value: &Value) -> Result<bool> {
    match value.0 {
        Kind::Boolean(holds) => Ok(holds),
        _ => Err(no_condition(value)),
    }
}

#[cold]
fn no_condition(value: &Value) -> Fault {
    value
        .mismatch("a condition must be `true` or `false`")
        .hint("compare it with something, as in `x = 1`; each side of `AND` and `OR` needs its own comparison")
        .into()
}

/// [`as_whole`](crate::as_whole).
#[inline]
pub fn whole(value: &Value) -> Result<Int> {
    value.try_whole(WHOLE)
}

/// [`as_index`](crate::as_index).
#[inline]
pub fn index(value: &Value) -> Result<i64> {
    let index = value.try_whole(INDEX)?;
    index.small().ok_or_else(|| huge_index(&index))
}

#[cold]
pub(crate) fn huge_index(index: &Int) -> Fault {
    Error::new(format!("index {index}, but nothing has such an item")).into()
}

/// [`as_count`](crate::as_count).
#[inline]
pub fn count(value: &Value) -> Result<i64> {
    Ok(value.try_whole(COUNT)?.saturated())
}

/// [`Value::to`], for a type that holds no `f32` or `f64`. Those need [`decimal`].
#[inline]
pub fn convert<T: FromValue>(value: &Value) -> Result<T> {
    T::from_value(value).ok_or_else(|| WrongType::fault(value, std::any::type_name::<T>()))
}

/// The decimal that is nearest to a number.
pub fn decimal(value: &Value) -> Result<f64> {
    convert::<Number>(value)?.try_decimal()
}

/// The text that a value is, without a copy.
#[inline]
pub fn text(value: &Value) -> Result<&Text> {
    match &value.0 {
        Kind::Text(text) => Ok(text),
        _ => Err(mismatch(value, "a text is needed")),
    }
}

/// [`Value::as_linked`].
#[inline]
pub fn linked(value: &Value) -> Result<&linked::Slice<Value>> {
    match &value.0 {
        Kind::List(list) => Ok(&list.0),
        _ => Err(mismatch(value, "a list is needed")),
    }
}

/// [`Value::list_mut`].
#[inline]
pub fn list_mut(value: &mut Value) -> Result<&mut List<Value>> {
    match value {
        Value(Kind::List(list)) => Ok(list.0.make_mut()),
        _ => Err(mismatch(value, "only a list can have its items changed")),
    }
}

/// Gives a list a new first item, in constant time.
#[inline]
pub fn push_front(list: &mut Value, item: Value) -> Result<()> {
    match &mut list.0 {
        Kind::List(list) => list.0 = linked::prepend(item, std::mem::take(&mut list.0)),
        _ => return list_mut(list).map(|_| ()),
    }
    Ok(())
}

/// [`Value::length`].
#[inline]
pub fn length(value: &Value) -> Result<i64> {
    match &value.0 {
        Kind::List(list) => Ok(list.0.length()),
        Kind::Text(text) => Ok(text.length()),
        _ => Err(mismatch(value, "only a list or a text has a length")),
    }
}

/// [`Value::item`].
#[inline]
pub fn item(value: &Value, index: i64) -> Result<Value> {
    match &value.0 {
        Kind::List(list) => (list.0.get(offset(index)).cloned())
            .ok_or_else(|| faults::bad_index(index, list.0.len(), "the list")),
        Kind::Text(text) if (1..=text.length()).contains(&index) => Ok(text.item(index).into()),
        Kind::Text(text) => Err(faults::bad_index(index, text.length() as usize, "the text")),
        _ => Err(no_items(value)),
    }
}

/// Fails where [`Value::items`] would.
#[inline]
pub fn walkable(value: &Value) -> Result<()> {
    match value.0 {
        Kind::List(_) | Kind::Text(_) => Ok(()),
        _ => Err(no_items(value)),
    }
}

#[cold]
pub(super) fn no_items(value: &Value) -> Fault {
    let error = value.mismatch("only a list or a text has items");
    let hint = "a list looks like `[1, 2, 3]`; to do something `n` times, write `REPEAT n TIMES`";
    error.hint(hint).into()
}

/// The operator `==`, which fails for images that are too large to compare.
#[inline]
pub fn equal(left: &Value, right: &Value) -> Result<bool> {
    match (&left.0, &right.0) {
        (Kind::List(left), Kind::List(right)) => nesting::lists_match(&left.0, &right.0, equal),
        #[cfg(feature = "image")]
        (Kind::Image(left), Kind::Image(right)) => left.looks_like(right),
        (left, right) => Ok(left == right),
    }
}

/// Like [`equal`], but at no depth is a decimal the same as an exact number.
#[inline]
pub fn same(left: &Value, right: &Value) -> Result<bool> {
    let is_decimal = |it: &crate::Number| matches!(it.form(), crate::number::Form::Decimal(_));
    match (&left.0, &right.0) {
        (Kind::List(left), Kind::List(right)) => nesting::lists_match(&left.0, &right.0, same),
        (Kind::Number(left), Kind::Number(right)) => {
            Ok(is_decimal(left) == is_decimal(right) && left == right)
        }
        _ => equal(left, right),
    }
}

/// The order of two numbers or two texts. NaN has no order.
#[inline]
pub fn compare(left: &Value, right: &Value) -> Result<Option<Ordering>> {
    const RULE: &str = "to tell which is larger takes two numbers or two texts";
    match (&left.0, &right.0) {
        (Kind::Number(left), Kind::Number(right)) => Ok(left.partial_cmp(right)),
        (Kind::Text(left), Kind::Text(right)) => Ok(left.partial_cmp(right)),
        _ => Err(bad_operands(left, right, RULE)),
    }
}

/// The operator `-` before a value.
pub fn negate(value: &Value) -> Result<Value> {
    match &value.0 {
        Kind::Number(number) => Ok(number.negated().into()),
        _ => Err(mismatch(value, "`-` needs a number")),
    }
}

macro_rules! operators {
    ($($name:ident $operator:ident $spelling:literal,)*) => {$(
        #[doc = concat!("The operator `", $spelling, "`.")]
        pub fn $name(left: &Value, right: &Value) -> Result<Value> {
            if let (Kind::Number(left), Kind::Number(right)) = (&left.0, &right.0) {
                return left.try_with(Operator::$operator, right).map(Value::from);
            }
            let mut joined = left.clone();
            join(&mut joined, Operator::$operator, right)?;
            Ok(joined)
        }
    )*};
}

operators! {
    add Add "+",
    subtract Subtract "-",
    multiply Multiply "*",
    divide Divide "/",
    modulo Modulo "%",
}

/// The operator `+=`, which grows a text or a large integer in place. A fault changes nothing.
pub fn add_assign(left: &mut Value, right: Value) -> Result<()> {
    match (&mut left.0, right) {
        (Kind::Number(left), Value(Kind::Number(right))) => left.try_update(Operator::Add, right),
        (_, right) => join(left, Operator::Add, &right),
    }
}

/// An operation on what are not two numbers. Only `+` has a result, and only if either is a text.
#[inline]
pub(super) fn join(left: &mut Value, operator: Operator, right: &Value) -> Result<()> {
    match (&mut left.0, &right.0) {
        // In place, so that building a long text takes linear time.
        (Kind::Text(text), _) if operator == Operator::Add => *text += right,
        (_, Kind::Text(_)) if operator == Operator::Add => {
            *left = crate::text!("{left}{right}").into()
        }
        _ => {
            let rule = format!("`{}` needs two numbers", operator.spelling());
            return Err(bad_operands(left, right, &rule));
        }
    }
    Ok(())
}

/// Divides two whole numbers and rounds down.
pub fn floor_divide(left: &Value, right: &Value) -> Result<Value> {
    match (whole(left)?, whole(right)?) {
        (_, divisor) if divisor == 0 => Err(faults::zero_divisor()),
        (dividend, divisor) => Ok((dividend / divisor).into()),
    }
}

/// An operation such as [`i64::checked_add`], on two integers of 64 bits.
#[inline]
pub fn checked(left: &Value, operation: fn(i64, i64) -> Option<i64>, right: &Value) -> Result<i64> {
    let (left, right) = (convert(left)?, convert(right)?);
    operation(left, right).ok_or_else(|| faults::no_result(right))
}
