//! Arithmetic in 64 bits that gives up where they do not suffice, whether or not the crate around it
//! checks for overflow. Nothing here is a call in a build without optimisation.

use std::panic::resume_unwind;

/// Ends the narrow version. Unlike a panic, this prints nothing.
#[cold]
#[inline(never)]
pub(crate) fn give_up() -> ! {
    resume_unwind(Box::new(()))
}

macro_rules! overflowing {
    ($($name:ident $method:ident,)*) => {$(
        #[inline(always)]
        pub fn $name(left: i64, right: i64) -> i64 {
            match left.$method(right) {
                (result, false) => result,
                _ => give_up(),
            }
        }
    )*};
}

overflowing! {
    add overflowing_add,
    subtract overflowing_sub,
    multiply overflowing_mul,
}

/// Rounds toward zero.
#[inline(always)]
pub fn quotient(dividend: i64, divisor: i64) -> i64 {
    if divisor == 0 || divisor == -1 && dividend == i64::MIN {
        give_up();
    }
    dividend / divisor
}

/// Has the dividend's sign.
#[inline(always)]
pub fn remainder(dividend: i64, divisor: i64) -> i64 {
    if divisor == 0 || divisor == -1 && dividend == i64::MIN {
        give_up();
    }
    dividend % divisor
}

/// Divides integers that must divide evenly.
#[inline(always)]
pub fn divide_evenly(dividend: i64, divisor: i64) -> i64 {
    if remainder(dividend, divisor) != 0 {
        give_up();
    }
    dividend / divisor
}

#[inline]
pub fn power(base: i64, exponent: u32) -> i64 {
    base.checked_pow(exponent).unwrap_or_else(|| give_up())
}

#[inline]
pub fn sum(items: impl Iterator<Item = i64>) -> i64 {
    items.fold(0, add)
}

#[inline]
pub fn product(items: impl Iterator<Item = i64>) -> i64 {
    items.fold(1, multiply)
}
