//! What pseudocode does with Rust's own numbers, where Rust's operators would do something else.

use crate::raise::{no_result, raise, zero_divisor};
use crate::value::operations::{self, COUNT, INDEX, WHOLE};
use crate::{Int, Value};

/// The remainder with the divisor's sign, of two `i64` or two `f64`. Fails on a zero divisor.
///
/// ```
/// assert_eq!(cspc_prelude::modulo(-7, 3), 2);
/// assert_eq!(cspc_prelude::modulo(5.5, -2.0), -0.5);
/// ```
#[inline]
#[track_caller]
pub fn modulo<T: Modulo>(dividend: T, divisor: T) -> T {
    dividend.modulo(divisor)
}

/// The types that [`modulo`] takes. It is not exported, so it gains no others.
pub trait Modulo {
    #[track_caller]
    fn modulo(self, divisor: Self) -> Self;
}

impl Modulo for i64 {
    #[inline]
    fn modulo(self, divisor: Self) -> Self {
        if divisor == 0 {
            zero_divisor();
        }
        let remainder = self.wrapping_rem(divisor);
        if remainder != 0 && (remainder < 0) != (divisor < 0) {
            remainder + divisor
        } else {
            remainder
        }
    }
}

impl Modulo for f64 {
    #[inline]
    fn modulo(self, divisor: Self) -> Self {
        if divisor == 0.0 {
            zero_divisor();
        }
        // Whole operands are the usual ones, and `%` on floats is many times slower.
        let (a, b) = (self as i64, divisor as i64);
        if a as f64 == self && b as f64 == divisor && self.abs().max(divisor.abs()) < 9e15 {
            return a.modulo(b) as f64;
        }
        let remainder = self % divisor;
        if remainder != 0.0 && (remainder < 0.0) != (divisor < 0.0) {
            remainder + divisor
        } else {
            remainder
        }
    }
}

/// Divides decimals. Fails on a zero divisor, where `/` would give infinity.
///
/// ```
/// assert_eq!(cspc_prelude::divide(17.0, 5.0), 3.4);
/// ```
#[inline]
#[track_caller]
pub fn divide(dividend: f64, divisor: f64) -> f64 {
    if divisor == 0.0 {
        zero_divisor();
    }
    dividend / divisor
}

/// Divides integers and rounds down. Fails on a zero divisor.
///
/// ```
/// assert_eq!(cspc_prelude::floor_divide(-7, 2), -4);
/// assert_eq!(cspc_prelude::floor_divide(7, i64::MIN), -1);
/// ```
#[inline]
#[track_caller]
pub fn floor_divide(dividend: i64, divisor: i64) -> i64 {
    match divisor {
        0 => zero_divisor(),
        1.. => dividend.div_euclid(divisor),
        -1 => checked_div(dividend, divisor),
        // Negating both would overflow on the lowest integer.
        _ => dividend.div_euclid(divisor) - i64::from(dividend % divisor != 0),
    }
}

macro_rules! checked {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        #[track_caller]
        pub fn $name(left: i64, right: i64) -> i64 {
            let Some(result) = left.$name(right) else { no_result(right) };
            result
        }
    )*};
}

checked! {
    /// Adds, and fails beyond 64 bits.
    ///
    /// ```
    /// use cspc_prelude::*;
    ///
    /// assert!(Runner::new().run(|| display(checked_add(i64::MAX, 1))).error().is_some());
    /// ```
    checked_add,
    /// Subtracts, and fails beyond 64 bits.
    checked_sub,
    /// Multiplies, and fails beyond 64 bits.
    checked_mul,
    /// Divides and rounds toward zero. Fails on a zero divisor, and beyond 64 bits.
    checked_div,
}

/// A value that must be a whole number. A whole decimal will do.
///
/// ```
/// assert_eq!(cspc_prelude::as_whole(6.0), 6);
/// ```
#[inline]
#[track_caller]
pub fn as_whole(value: impl Into<Value>) -> Int {
    value.into().whole(WHOLE)
}

/// A value that must be a whole number to serve as an index.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(List::from([10, 20, 30])[as_index(4.0 / 2.0)], 20);
/// ```
#[inline]
#[track_caller]
pub fn as_index(value: impl Into<Value>) -> i64 {
    let index = value.into().whole(INDEX);
    match index.small() {
        Some(small) => small,
        None => huge_index(index),
    }
}

#[cold]
#[track_caller]
fn huge_index(index: Int) -> ! {
    raise(operations::huge_index(&index))
}

/// The rounds of a loop, from a value that must be a whole number. A count below 1 gives none.
///
/// ```
/// assert_eq!(cspc_prelude::as_rounds(3.0).count(), 3);
/// ```
#[inline]
#[track_caller]
pub fn as_rounds(value: impl Into<Value>) -> Rounds {
    let count = value.into().whole(COUNT);
    let (left, beyond) = match count.small() {
        Some(small) => (small.max(0), Int::default()),
        None => (0, count),
    };
    Rounds { left, beyond }
}

/// An `impl Iterator` would go on borrowing the count's variable, which the loop may assign.
pub struct Rounds {
    left: i64,
    beyond: Int,
}

impl Iterator for Rounds {
    type Item = ();

    #[inline]
    fn next(&mut self) -> Option<()> {
        if self.left == 0 {
            if self.beyond == 0 {
                return None;
            }
            (self.left, self.beyond) = next_batch(std::mem::take(&mut self.beyond))?;
        }
        self.left -= 1;
        Some(())
    }
}

/// As many of the rounds as 64 bits can count, and the others.
#[cold]
fn next_batch(rounds: Int) -> Option<(i64, Int)> {
    let batch = rounds.small().unwrap_or(i64::MAX);
    (rounds > 0).then(|| (batch, rounds - batch))
}

/// A value that must be a whole number, cut to 64 bits. See [`as_rounds`] for a count of any size.
///
/// ```
/// assert_eq!((0..cspc_prelude::as_count(3.0)).count(), 3);
/// ```
#[inline]
#[track_caller]
pub fn as_count(value: impl Into<Value>) -> i64 {
    value.into().whole(COUNT).saturated()
}
