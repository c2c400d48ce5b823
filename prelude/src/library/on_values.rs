//! Each function of the library as the machine calls it: on values and their linked lists, and
//! giving a fault where it can fail.

#![expect(missing_docs, reason = "`library` documents each under the same name")]

pub use super::arithmetic::{
    cos, power, product, quotient, range, ratio, remainder, sin, square_root, sum,
};
pub use super::checks::try_finish_checks as finish_checks;
pub use super::functions::{accepts, call_now as apply};
pub use super::kinds::needed::*;
pub use super::kinds::{
    is_boolean, is_function, is_image, is_integer, is_list, is_natural, is_number, is_text,
};
pub use super::numbers::{ceiling, floor, maximum, minimum, round};
pub use super::printing::try_print_value as print_value;
pub use super::texts::{characters, lower_case, number_to_text, text_to_number, upper_case};
pub use crate::linked::{append, concatenate, flatten, prepend, reverse};

use super::arithmetic::no_numbers;
use super::lists::checked_range;
use crate::error::Result;
use crate::faults::{bad_position, too_short};
use crate::linked::{self, List, Slice};
use crate::value::operations::{compare, equal};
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
    for item in items {
        if equal(item, &wanted)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn remove(unwanted: Value, items: List<Value>) -> Result<List<Value>> {
    let mut kept = Vec::new();
    for item in items {
        if !equal(&item, &unwanted)? {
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

/// The first number that no other is `better` than.
fn extreme(function: &str, numbers: &Slice<Value>, better: Ordering) -> Result<Value> {
    let mut numbers = numbers.iter();
    let mut best = numbers.next().ok_or_else(|| no_numbers(function))?;
    for number in numbers {
        if compare(number, best)? == Some(better) {
            best = number;
        }
    }
    Ok(best.clone())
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
        _ => Err(super::kinds::wrong(
            "a colour",
            "a list of three or four numbers from 0 to 100",
            color,
        )),
    }
}
