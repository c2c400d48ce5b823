//! The source of a run's random bits, which is the Mersenne Twister as Python seeds it.

use crate::Int;
use rand_mt::Mt;
use std::hash::{BuildHasher, RandomState};

/// Set up on first use, since most programs draw nothing.
///
/// Without a seed it takes one from the system. `wasm32-unknown-unknown` has none to give, so an
/// embedder there must seed each run, or every start of the module draws the same numbers.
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

    pub fn seed(&mut self) -> &Int {
        chosen(&mut self.seed)
    }

    #[inline]
    fn twister(&mut self) -> &mut Mt {
        self.twister.get_or_insert_with(|| {
            let seed = chosen(&mut self.seed);
            let key = seed.big().magnitude().to_u32_digits();
            Box::new(Mt::new_with_key(if key.is_empty() { vec![0] } else { key }))
        })
    }

    /// A random number below a count that is not 0.
    #[inline]
    pub fn below(&mut self, count: u32) -> u32 {
        let twister = self.twister();
        loop {
            let drawn = twister.next_u32() >> count.leading_zeros();
            if drawn < count {
                return drawn;
            }
        }
    }

    /// The words of a random number of so many bits, lowest first.
    pub fn words(&mut self, bits: u64) -> impl Iterator<Item = u32> {
        let twister = self.twister();
        (0..bits.div_ceil(32))
            .map(move |place| twister.next_u32() >> (32 * (place + 1)).saturating_sub(bits))
    }
}

fn chosen(seed: &mut Option<Int>) -> &Int {
    seed.get_or_insert_with(|| RandomState::new().hash_one(()).into())
}
