//! Each function of the library as the machine calls it: on values and their linked lists, and
//! giving a fault where it can fail.

#![expect(missing_docs, reason = "`library` documents each under the same name")]

pub use super::arithmetic::{
    cos, maximum, minimum, power, product, quotient, range, ratio, remainder, sin, square_root, sum,
};
pub use super::checks::try_finish_checks as finish_checks;
pub use super::functions::{accepts, call_now as apply, taking_as};
pub use super::kinds::needed::*;
pub use super::kinds::{
    is_boolean, is_function, is_image, is_integer, is_list, is_natural, is_number, is_text,
};
pub use super::numbers::{ceiling, floor, round};
pub use super::printing::try_print_value as print_value;
pub use super::texts::{
    are_digits, are_letters, are_lower_case, are_spaces, are_upper_case, characters, is_sub_text,
    lower_case, number_to_text, text_to_number, upper_case,
};
pub use super::timing::{clock, try_timed as timed};
pub use crate::linked::{append, concatenate, flatten, prepend, reverse};
pub use crate::value::operations::same as is_same;

use super::arithmetic::no_numbers;
use super::kinds::wrong;
use super::lists::checked_range;
use crate::error::Result;
use crate::faults::{bad_position, failure, too_short};
use crate::linked::{self, List, Slice};
use crate::number::Form;
use crate::value::Kind;
use crate::value::operations::{compare, equal, linked as items_of, same};
use crate::{Text, Value};
use std::cmp::Ordering;

macro_rules! positions {
    ($($name:ident $index:literal),*) => {$(
        #[inline]
        pub fn $name(items: &Slice<Value>) -> Result<Value> {
            (items.get($index).cloned()).ok_or_else(|| too_short(stringify!($name), $index + 1, items.len()))
        }
    )*};
}

positions!(first 0, second 1, third 2, fourth 3);

#[inline]
pub fn rest(items: &Slice<Value>) -> Result<List<Value>> {
    (items.tail().map(List::from)).ok_or_else(|| too_short("rest", 1, 0))
}

#[inline]
pub fn element(items: &Slice<Value>, index: i64) -> Result<Value> {
    let item = usize::try_from(index).ok().and_then(|it| items.get(it));
    (item.cloned()).ok_or_else(|| bad_position("element", index, items.len()))
}

pub fn sub_list(items: &Slice<Value>, from: i64, to: i64) -> Result<List<Value>> {
    checked_range("sub-list", from, to, items.len())?;
    Ok(linked::sub_list(items, from, to))
}

pub fn contains(wanted: Value, items: &Slice<Value>) -> Result<bool> {
    any_item(items, |item| equal(item, &wanted))
}

pub fn contains_same(wanted: &Value, list: &Value) -> Result<bool> {
    any_item(items_of(list)?, |item| same(item, wanted))
}

fn any_item(items: &Slice<Value>, test: impl Fn(&Value) -> Result<bool>) -> Result<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn remove(unwanted: Value, items: List<Value>) -> Result<List<Value>> {
    without(items, |item| equal(item, &unwanted))
}

pub fn remove_same(unwanted: &Value, list: &Value) -> Result<Value> {
    without(items_of(list)?.into(), |item| same(item, unwanted)).map(Value::from)
}

fn without(items: List<Value>, test: impl Fn(&Value) -> Result<bool>) -> Result<List<Value>> {
    let mut kept = Vec::new();
    for item in items {
        if !test(&item)? {
            kept.push(item);
        }
    }
    Ok(kept.into())
}

pub fn least(numbers: &Slice<Value>) -> Result<Value> {
    extreme("minimum", numbers, Ordering::Less)
}

pub fn greatest(numbers: &Slice<Value>) -> Result<Value> {
    extreme("maximum", numbers, Ordering::Greater)
}

/// The first number that no other is `better` than, as a decimal if any is one.
fn extreme(function: &str, numbers: &Slice<Value>, better: Ordering) -> Result<Value> {
    let is_inexact =
        |it: &Value| matches!(&it.0, Kind::Number(it) if matches!(it.form(), Form::Decimal(_)));
    let are_inexact = numbers.iter().any(is_inexact);
    let mut numbers = numbers.iter();
    let mut best = numbers.next().ok_or_else(|| no_numbers(function))?;
    for number in numbers {
        if compare(number, best)? == Some(better) {
            best = number;
        }
    }
    match &best.0 {
        Kind::Number(best) if are_inexact => Ok(best.try_decimal()?.into()),
        _ => Ok(best.clone()),
    }
}

pub fn join_texts(texts: &Slice<Value>) -> Text {
    super::join_texts(&Vec::from_iter(texts))
}

pub fn character(text: &str, index: i64) -> Result<Text> {
    let position = usize::try_from(index).ok();
    match position.and_then(|it| text.chars().nth(it)) {
        Some(letter) => Ok(letter.into()),
        None => Err(bad_position("character", index, text.chars().count())),
    }
}

pub fn sub_text(text: &str, from: i64, to: i64) -> Result<Text> {
    let range = checked_range("sub-text", from, to, text.chars().count())?;
    let letters = text.chars().skip(range.start).take(range.len());
    Ok(String::from_iter(letters).into())
}

pub fn code_point(text: &str) -> Result<i64> {
    let wrong = || {
        wrong(
            "the argument of `character->unicode`",
            "one character",
            &text.into(),
        )
    };
    let letter: char = text.parse().map_err(|_| wrong())?;
    Ok(u32::from(letter).into())
}

pub fn from_code_point(code: i64) -> Result<Text> {
    let letter = u32::try_from(code).ok().and_then(char::from_u32);
    let role = "the argument of `unicode->character`";
    (letter.map(Text::from)).ok_or_else(|| wrong(role, "the number of a character", &code.into()))
}

pub fn as_list(value: &Value) -> Result<Value> {
    if is_list(value) {
        return Ok(value.clone());
    }
    match crate::value::operations::text(value) {
        Ok(text) => Ok(characters(text).into()),
        Err(_) => Err(wrong(
            "what `list-of` or `accumulate` goes through",
            "a list or a text",
            value,
        )),
    }
}

pub fn insist(condition: &Value, message: &str) -> Result<bool> {
    let holds = matches!(condition.0, Kind::Boolean(true));
    holds.then_some(true).ok_or_else(|| failure(message))
}

#[cfg(feature = "image")]
pub fn image_colors(image: &crate::Image) -> Result<Value> {
    let percent = |level| Value::from(super::ratio((i64::from(level) * 1000 + 127) / 255, 10));
    let colors = image.pixels()?.into_iter().map(|it| it.map(percent).into());
    Ok(Vec::<Value>::from_iter(colors).into())
}

#[cfg(feature = "image")]
pub fn colored(image: &crate::Image, color: &Value) -> Result<crate::Image> {
    let percent = |part| {
        let decimal = crate::value::operations::decimal(part).ok()?;
        (0.0..=100.0).contains(&decimal).then_some(decimal)
    };
    let percents: Option<Vec<_>> = color.list().and_then(|it| it.iter().map(percent).collect());
    match percents.as_deref() {
        Some(&[red, green, blue]) => Ok(image.colored(red, green, blue, 100.0)),
        Some(&[red, green, blue, opacity]) => Ok(image.colored(red, green, blue, opacity)),
        _ => Err(wrong(
            "a colour",
            "a list of three or four numbers from 0 to 100",
            color,
        )),
    }
}
