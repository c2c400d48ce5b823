//! The library's operations on numbers that can fail, each of which gives its fault.

#![expect(missing_docs, reason = "`numbers` documents each under the same name")]

use super::{numbers, written};
use crate::error::{Fault, Result};
use crate::faults::{failure, zero_divisor};
use crate::number::Form;
use crate::operators::Operator::{Add, Multiply, Subtract};
use crate::{Int, List, Number};
use num_rational::BigRational;
use num_traits::{Pow, Signed};

/// The most bits that a power may have.
const LARGEST_POWER: u64 = 1 << 26;
/// The most items that `range` or `repeats` may make.
pub const LONGEST_LIST: usize = 100_000_000;

pub fn ratio(dividend: Number, divisor: Number) -> Result<Number> {
    dividend.exactly_over(&divisor)
}

pub fn quotient(dividend: Int, divisor: Int) -> Result<Int> {
    Ok(numbers::quotient(dividend, not_zero(divisor)?))
}

pub fn remainder(dividend: Int, divisor: Int) -> Result<Int> {
    Ok(numbers::remainder(dividend, not_zero(divisor)?))
}

fn not_zero(divisor: Int) -> Result<Int> {
    (divisor != 0).then_some(divisor).ok_or_else(zero_divisor)
}

#[inline]
pub fn minimum(first: Number, second: Number) -> Result<Number> {
    if second < first {
        as_exact_as(second, &first)
    } else {
        as_exact_as(first, &second)
    }
}

#[inline]
pub fn maximum(first: Number, second: Number) -> Result<Number> {
    if second > first {
        as_exact_as(second, &first)
    } else {
        as_exact_as(first, &second)
    }
}

#[inline]
fn as_exact_as(number: Number, other: &Number) -> Result<Number> {
    match other.form() {
        Form::Decimal(_) => Ok(number.try_decimal()?.into()),
        _ => Ok(number),
    }
}

pub fn sum(numbers: &[Number]) -> Result<Number> {
    (numbers.iter()).try_fold(0.into(), |total: Number, it| total.try_with(Add, it))
}

pub fn product(numbers: &[Number]) -> Result<Number> {
    (numbers.iter()).try_fold(1.into(), |total: Number, it| total.try_with(Multiply, it))
}

pub fn power(base: Number, exponent: Number) -> Result<Number> {
    if base == 0 && exponent < 0 {
        return Err(zero_divisor());
    }
    if matches!(exponent.form(), Form::Fraction(_)) && exponent == numbers::ratio(1, 2) && base >= 0
    {
        return square_root(base);
    }
    let (Some(exact), Form::Integer(times)) = (base.rational(), exponent.form()) else {
        let result = base.try_decimal()?.powf(exponent.try_decimal()?);
        if !result.is_finite() {
            return Err(failure(format!(
                "`power` has no real result of a usable size for {} and {}",
                written(base),
                written(exponent)
            )));
        }
        return Ok(result.into());
    };
    let bits = exact.numer().bits().max(exact.denom().bits()) - 1;
    if Int::from(bits) * Int::from_big(times.big().abs()) > Int::from(LARGEST_POWER) {
        return Err(failure("the result of `power` is too large to work out"));
    }
    Ok(Number::from_rational(Pow::pow(exact, &*times.big())))
}

pub fn square_root(number: Number) -> Result<Number> {
    if number < 0 {
        return Err(failure(format!(
            "`square-root` needs a number that is not negative, but got {}",
            written(number)
        )));
    }
    let root = number
        .rational()
        .map(|it| Number::from_rational(BigRational::new(it.numer().sqrt(), it.denom().sqrt())));
    match root.filter(|root| root * root == number) {
        Some(root) => Ok(root),
        None => Ok(number.try_decimal()?.sqrt().into()),
    }
}

pub fn sin(radians: Number) -> Result<Number> {
    of_angle("sin", radians, 0, f64::sin)
}

pub fn cos(radians: Number) -> Result<Number> {
    of_angle("cos", radians, 1, f64::cos)
}

fn of_angle(name: &str, radians: Number, at_zero: i64, function: fn(f64) -> f64) -> Result<Number> {
    match radians.form() {
        Form::Integer(_) if radians == 0 => Ok(at_zero.into()),
        Form::Decimal(value) if value.is_infinite() => {
            Err(failure(format!("`{name}` needs a finite number")))
        }
        _ => Ok(function(radians.try_decimal()?).into()),
    }
}

pub fn range(from: Number, to: Number, by: Number) -> Result<List<Number>> {
    if by == 0 {
        return Err(failure("`range` needs a step that is not 0"));
    }
    let count = numbers::ceiling(to.try_with(Subtract, &from)?.exactly_over(&by)?);
    if count > LONGEST_LIST as i64 {
        return Err(too_many_numbers());
    }
    let count = count.small_whole().unwrap_or(0).max(0);
    let mut items = Vec::new();
    crate::list::reserve(&mut items, count as usize)?;
    if let (Some(from), Some(_), Some(by)) = (from.small(), to.small(), by.small()) {
        // Each item lies between the two ends, so it is right even if the product has wrapped.
        items.extend((0..count).map(|it| Number::from(from.wrapping_add(by.wrapping_mul(it)))));
        return Ok(items.into());
    }
    // Adding a decimal step 0 times would make an exact start inexact.
    items.extend((count > 0).then(|| from.clone()));
    for index in 1..count {
        items.push(from.try_with(Add, &by.try_with(Multiply, &index.into())?)?);
    }
    Ok(items.into())
}

#[cold]
pub(super) fn too_many_numbers() -> Fault {
    failure(format!(
        "`range` would make more than {LONGEST_LIST} numbers"
    ))
}

#[cold]
pub(super) fn no_numbers(function: &str) -> Fault {
    failure(format!("`{function}` needs at least one number"))
}
