//! Exact arithmetic. A result is inexact only if an operand is, or if no fraction equals it.

use super::arithmetic::{self, LONGEST_LIST, no_numbers, too_many_numbers};
use crate::number::Form;
use crate::raise::{OrRaise, raise};
use crate::{Int, List, Number};
use num_bigint::BigInt;
use num_rational::BigRational;

/// Divides exactly.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!(ratio(1, 10) + ratio(2, 10), ratio(3, 10));
/// assert_eq!(ratio(1, 3) * 3, 1);
/// ```
#[track_caller]
pub fn ratio(dividend: impl Into<Number>, divisor: impl Into<Number>) -> Number {
    dividend.into().exactly_over(&divisor.into()).or_raise()
}

/// Divides integers and rounds toward zero.
#[inline]
#[track_caller]
pub fn quotient(dividend: impl Into<Int>, divisor: impl Into<Int>) -> Int {
    let (dividend, divisor) = (dividend.into(), divisor.into());
    if let (Some(a), Some(b @ 1..)) = (dividend.small(), divisor.small()) {
        return (a / b).into();
    }
    (&dividend - remainder(&dividend, &divisor)) / divisor
}

/// What [`quotient`] leaves, which has the dividend's sign.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!([quotient(-7, 2), remainder(-7, 2)], [-3, -1]);
/// ```
#[inline]
#[track_caller]
pub fn remainder(dividend: impl Into<Int>, divisor: impl Into<Int>) -> Int {
    let (dividend, divisor) = (dividend.into(), divisor.into());
    if let (Some(a), Some(b @ 1..)) = (dividend.small(), divisor.small()) {
        return (a % b).into();
    }
    let floored = &dividend % &divisor;
    if floored != 0 && (dividend < 0) != (divisor < 0) {
        floored - divisor
    } else {
        floored
    }
}

/// The smaller, which is inexact if either is.
#[inline]
#[track_caller]
pub fn minimum(first: impl Into<Number>, second: impl Into<Number>) -> Number {
    arithmetic::minimum(first.into(), second.into()).or_raise()
}

/// The larger, which is inexact if either is.
#[inline]
#[track_caller]
pub fn maximum(first: impl Into<Number>, second: impl Into<Number>) -> Number {
    arithmetic::maximum(first.into(), second.into()).or_raise()
}

/// The smallest, which is inexact if any is. Fails if there are none.
#[track_caller]
pub fn least_number(numbers: &[Number]) -> Number {
    let start = least(numbers);
    numbers
        .iter()
        .cloned()
        .try_fold(start, arithmetic::minimum)
        .or_raise()
}

/// The largest, which is inexact if any is. Fails if there are none.
#[track_caller]
pub fn greatest_number(numbers: &[Number]) -> Number {
    let start = greatest(numbers);
    numbers
        .iter()
        .cloned()
        .try_fold(start, arithmetic::maximum)
        .or_raise()
}

/// The smallest. Fails if there are none.
#[track_caller]
pub fn least<T: PartialOrd + Clone>(numbers: &[T]) -> T {
    numbers
        .iter()
        .reduce(|best, it| if it < best { it } else { best })
        .cloned()
        .unwrap_or_else(|| raise(no_numbers("minimum")))
}

/// The largest. Fails if there are none.
#[track_caller]
pub fn greatest<T: PartialOrd + Clone>(numbers: &[T]) -> T {
    numbers
        .iter()
        .reduce(|best, it| if it > best { it } else { best })
        .cloned()
        .unwrap_or_else(|| raise(no_numbers("maximum")))
}

/// All added up.
pub fn sum(numbers: &[Number]) -> Number {
    numbers.iter().sum()
}

/// All multiplied.
pub fn product(numbers: &[Number]) -> Number {
    numbers.iter().product()
}

fn rounded(
    number: Number,
    decimal: fn(f64) -> f64,
    fraction: fn(&BigRational) -> BigRational,
) -> Number {
    match number.form() {
        Form::Integer(_) => number,
        Form::Decimal(value) => decimal(value).into(),
        Form::Fraction(value) => Number::from_rational(fraction(value)),
    }
}

/// The nearest whole number, and the even one of two as near.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!([round(ratio(5, 2)), round(ratio(-7, 2)), round(ratio(8, 3))], [2, -4, 3]);
/// ```
pub fn round(number: impl Into<Number>) -> Number {
    rounded(number.into(), f64::round_ties_even, |value| {
        let two = BigInt::from(2);
        if *value.denom() == two {
            (value / &two).round() * two
        } else {
            value.round()
        }
    })
}

/// The whole number at or below.
pub fn floor(number: impl Into<Number>) -> Number {
    rounded(number.into(), f64::floor, BigRational::floor)
}

/// The whole number at or above.
pub fn ceiling(number: impl Into<Number>) -> Number {
    rounded(number.into(), f64::ceil, BigRational::ceil)
}

/// Exact for an exact base and an integer exponent, and as [`square_root`] is for 1/2.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!(power(ratio(2, 3), -2), ratio(9, 4));
/// ```
#[track_caller]
pub fn power(base: impl Into<Number>, exponent: impl Into<Number>) -> Number {
    arithmetic::power(base.into(), exponent.into()).or_raise()
}

/// Exact if some fraction is the root. Fails for a negative number.
#[track_caller]
pub fn square_root(number: impl Into<Number>) -> Number {
    arithmetic::square_root(number.into()).or_raise()
}

/// The sine of an angle in radians.
#[track_caller]
pub fn sin(radians: impl Into<Number>) -> Number {
    arithmetic::sin(radians.into()).or_raise()
}

/// The cosine of an angle in radians.
#[track_caller]
pub fn cos(radians: impl Into<Number>) -> Number {
    arithmetic::cos(radians.into()).or_raise()
}

/// From one number by steps, up or down to but without another.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert_eq!(range(7, 2, -2), [7, 5, 3]);
/// ```
#[track_caller]
pub fn range(
    from: impl Into<Number>,
    to: impl Into<Number>,
    by: impl Into<Number>,
) -> List<Number> {
    arithmetic::range(from.into(), to.into(), by.into()).or_raise()
}

/// A range of Rust's own, which fails if it has more numbers than [`range`] would make.
///
/// ```
/// # use cspc_prelude::{library::*, *};
/// assert_eq!(within_limit(0..5).sum::<i64>(), 10);
/// assert!(Runner::new().run(|| drop(within_limit(0..150_000_000))).error().is_some());
/// ```
#[inline]
#[track_caller]
pub fn within_limit<I: Iterator<Item = i64>>(numbers: I) -> I {
    if numbers.size_hint().0 > LONGEST_LIST {
        raise(too_many_numbers());
    }
    numbers
}
