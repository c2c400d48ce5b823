//! Random integers, drawn exactly as Python's `random.randint` draws them.

use crate::session::with_session;
use crate::{Error, Int, Value};
use num_bigint::{BigInt, BigUint};
use rand_mt::Mt;
use std::hash::{BuildHasher, RandomState};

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
        reversed(&low.into(), &high.into());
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
        Self::large_random(low, high)
    }

    #[track_caller]
    fn large_random(low: Int, high: Int) -> Int {
        if low > high {
            reversed(&low, &high);
        }
        let count = (high - &low + 1).big().into_owned();
        with_session(|session| {
            loop {
                let words = session.generator.words(count.bits()).collect();
                let drawn = BigInt::from(BigUint::new(words));
                if drawn < count {
                    return low + Int::from_big(drawn);
                }
            }
        })
    }
}

#[cold]
#[track_caller]
fn reversed(low: &Int, high: &Int) -> ! {
    Error::new(format!("there is no random number from {low} to {high}"))
        .hint("put the smaller bound first")
        .raise()
}

/// Set up on first use, since most programs draw nothing.
#[derive(Default)]
pub(crate) struct Generator {
    seed: Option<Int>,
    twister: Option<Box<Mt>>,
}

impl Generator {
    pub fn seeded(seed: Int) -> Self {
        Self {
            seed: Some(seed),
            twister: None,
        }
    }

    /// Goes back to its first number.
    pub fn rewind(&mut self) {
        self.twister = None;
    }

    #[inline]
    fn twister(&mut self) -> &mut Mt {
        self.twister.get_or_insert_with(|| {
            let seed = self
                .seed
                .get_or_insert_with(|| RandomState::new().hash_one(()).into());
            let key = seed.big().magnitude().to_u32_digits();
            Box::new(Mt::new_with_key(if key.is_empty() { vec![0] } else { key }))
        })
    }

    /// A random number below a count that is not 0.
    #[inline]
    fn below(&mut self, count: u32) -> u32 {
        let twister = self.twister();
        loop {
            let drawn = twister.next_u32() >> count.leading_zeros();
            if drawn < count {
                return drawn;
            }
        }
    }

    /// The words of a random number of so many bits, lowest first.
    fn words(&mut self, bits: u64) -> impl Iterator<Item = u32> {
        let twister = self.twister();
        (0..bits.div_ceil(32))
            .map(move |place| twister.next_u32() >> (32 * (place + 1)).saturating_sub(bits))
    }
}
