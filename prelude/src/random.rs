//! Random integers, drawn exactly as Python's `random.randint` draws them.

use crate::error::{Fault, Result};
use crate::raise::{OrRaise, raise};
use crate::session::with_session;
use crate::{Int, Value, faults};
use num_bigint::{BigInt, BigUint};

/// A random integer from `low` to `high`, both included. See [`Int::random`] for larger bounds.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().seed(42).run(|| (0..4).for_each(|_| display(random(1, 6))));
/// assert_eq!(outcome.output(), "6 1 1 6 ");
/// ```
#[track_caller]
pub fn random(low: i64, high: i64) -> i64 {
    if low > high {
        raise_reversed(low, high);
    }
    if let Ok(count) = u32::try_from(high.abs_diff(low).saturating_add(1)) {
        return low + i64::from(with_session(|session| session.generator.below(count)));
    }
    let count = u128::from(high.abs_diff(low)) + 1;
    let bits = u64::from(u128::BITS - count.leading_zeros());
    with_session(|session| {
        loop {
            let words = session.generator.words(bits).enumerate();
            let drawn: u128 = words
                .map(|(place, word)| u128::from(word) << (32 * place))
                .sum();
            if drawn < count {
                return low.wrapping_add_unsigned(drawn as u64);
            }
        }
    })
}

impl Int {
    /// [`random`] for bounds of any size. Fails unless both are whole numbers.
    #[inline]
    #[track_caller]
    pub fn random(low: impl Into<Value>, high: impl Into<Value>) -> Int {
        let (low, high) = (low.into().whole("a bound"), high.into().whole("a bound"));
        if let (Some(low), Some(high)) = (low.small(), high.small()) {
            return random(low, high).into();
        }
        draw(low, high).or_raise()
    }
}

/// A random integer between two values that must be whole numbers, both included.
pub fn random_between(low: &Value, high: &Value) -> Result<Int> {
    draw(low.try_whole("a bound")?, high.try_whole("a bound")?)
}

fn draw(low: Int, high: Int) -> Result<Int> {
    if low > high {
        return Err(reversed(&low, &high));
    }
    if let (Some(low), Some(high)) = (low.small(), high.small()) {
        return Ok(random(low, high).into());
    }
    let count = (high - &low + 1).big().into_owned();
    with_session(|session| {
        loop {
            let words = session.generator.words(count.bits()).collect();
            let drawn = BigInt::from(BigUint::new(words));
            if drawn < count {
                return Ok(low + Int::from_big(drawn));
            }
        }
    })
}

#[cold]
#[track_caller]
fn raise_reversed(low: i64, high: i64) -> ! {
    raise(reversed(&low.into(), &high.into()))
}

#[cold]
fn reversed(low: &Int, high: &Int) -> Fault {
    faults::hinted(
        format!("there is no random number from {low} to {high}"),
        "put the smaller bound first",
    )
}
