//! Checks for code that assumes ordinary values: integers that fit in 64 bits, and input of the
//! kind that its use implies. Each fails where the assumption would change the program's meaning.

mod arguments;
mod integers;

pub use arguments::{Lent, Strict, item};
pub use integers::{
    add, divide_evenly, multiply, power, product, quotient, remainder, subtract, sum,
};

use crate::number::EXACT_DECIMALS;
use crate::{Error, FromValue, Number, Text, input};

#[cold]
#[track_caller]
fn broken(assumption: &str) -> ! {
    Error::new(format!(
        "this version of the program assumes that {assumption}"
    ))
    .raise()
}

/// Reads a line that must be an integer.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().input(["4", "four"]).run(|| loop { display(input_integer() + 1) });
/// assert_eq!(outcome.output(), "5 ");
/// assert!(outcome.error().is_some());
/// ```
#[track_caller]
pub fn input_integer() -> i64 {
    match Number::from_value(&input()) {
        Some(number) if let Some(small) = number.small() => small,
        _ => broken("the input is an integer that fits in 64 bits"),
    }
}

/// Reads a line that must be a number below 2^53.
#[track_caller]
pub fn input_decimal() -> f64 {
    match Number::from_value(&input()) {
        Some(number) => ordinary(number.decimal()),
        None => broken("the input is a number"),
    }
}

/// Reads a line that must not be a number.
#[track_caller]
pub fn input_text() -> Text {
    let Some(text) = Text::from_value(&input()) else {
        broken("the input is not a number")
    };
    text
}

/// A number that may stand for an integer, and so must be below 2^53.
#[inline]
#[track_caller]
pub fn ordinary(number: f64) -> f64 {
    if number.abs() >= EXACT_DECIMALS as f64 {
        broken("numbers that may be whole stay below 2^53");
    }
    number
}

/// The decimal that equals an integer.
#[inline]
#[track_caller]
pub fn decimal(integer: i64) -> f64 {
    ordinary(integer as f64)
}

/// The integer that equals a decimal.
#[inline]
#[track_caller]
pub fn integer(number: f64) -> i64 {
    let integer = ordinary(number) as i64;
    if integer as f64 != number {
        broken("this number is whole");
    }
    integer
}

/// How many calls a recursion makes between two looks at its depth and its stack.
const STRIDE: u32 = 32;

/// The depth of a recursive call. It travels in a register, where [`crate::Depth`] takes memory.
#[inline(always)]
pub fn deeper(depth: u32) -> u32 {
    let depth = depth.wrapping_add(1);
    if depth & (STRIDE - 1) == 0 {
        check_depth(depth);
    }
    depth
}

#[cold]
#[inline(never)]
fn check_depth(depth: u32) {
    crate::stack::check(depth + STRIDE);
}
