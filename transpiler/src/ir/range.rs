//! Ranges of integers, with ends that may creep outward as a counter does.
//!
//! A plain interval would call every counter unbounded. But a variable that only gains small
//! amounts cannot leave 64 bits in any run that ends: see [`STEPS`].

use std::cmp::{max, min};

/// A run is taken to do fewer additions than this, which is 19 hours at one a nanosecond.
const STEPS: i128 = 1 << 46;

/// A set of integers from one end to the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Range {
    /// Bounds the negated values, so that both ends share their arithmetic.
    below: Bound,
    above: Bound,
}

/// At most `base`, plus `rate` for every addition done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Bound {
    base: i128,
    rate: u32,
}

/// Stands for infinity: beyond 64 bits, and safe to add and to negate.
const HUGE: i128 = 1 << 100;

/// The size of the lowest integer of 64 bits, beyond which no bound is kept.
const WORD: i128 = 1 << 63;

impl Bound {
    const NONE: Self = Self {
        base: HUGE,
        rate: 0,
    };

    fn new(base: i128, rate: i128) -> Self {
        match u32::try_from(rate) {
            Ok(small) if base + rate * STEPS <= WORD => Self {
                base: max(base, -WORD),
                rate: small,
            },
            _ => Self::NONE,
        }
    }

    fn limit(self) -> i128 {
        self.base + i128::from(self.rate) * STEPS
    }

    fn join(self, other: Self) -> Self {
        let creeping = Self::new(
            max(self.base, other.base),
            max(self.rate, other.rate).into(),
        );
        if creeping.limit() < WORD {
            creeping
        } else {
            Self::new(max(self.limit(), other.limit()), 0)
        }
    }

    fn add(self, other: Self) -> Self {
        if self == Self::NONE || other == Self::NONE {
            return Self::NONE;
        }
        let (fast, slow) = if self.rate >= other.rate {
            (self, other)
        } else {
            (other, self)
        };
        // This very addition is a step, and pays for an amount up to the rate.
        if fast.rate > 0 && slow.rate == 0 && (0..=fast.rate.into()).contains(&slow.base) {
            return fast;
        }
        Self::new(
            self.base + other.base,
            i128::from(self.rate) + i128::from(other.rate),
        )
    }

    fn widen(self, grown: Self) -> Self {
        if grown == self || grown == Self::NONE {
            return grown;
        }
        // Staying above zero is worth knowing: it makes an index safe.
        if grown.rate == 0 && grown.base <= 0 {
            return Self::new(max(grown.base, -1), 0);
        }
        let growth = grown.base - self.base;
        let rate = max(max(growth, 2 * i128::from(self.rate)), grown.rate.into());
        let creeping = Self::new(grown.base, rate);
        // What is checked against 64 bits settles at their end.
        if creeping.limit() < WORD {
            creeping
        } else {
            Self::new(max(grown.limit(), WORD - 1), 0)
        }
    }

    fn tighter(self, other: Self) -> Self {
        if other.limit() < self.limit() {
            other
        } else {
            self
        }
    }
}

impl Range {
    /// Every integer.
    pub const ANY: Self = Self {
        below: Bound::NONE,
        above: Bound::NONE,
    };

    /// From `low` to `high`. An end that does not fit in 64 bits is no end.
    pub fn new(low: i128, high: i128) -> Self {
        let bound = |limit: i128| Bound::new(limit.clamp(-HUGE, HUGE), 0);
        Self {
            below: bound(low.saturating_neg()),
            above: bound(high),
        }
    }

    pub fn exactly(value: i128) -> Self {
        Self::new(value, value)
    }

    /// The integers of 64 bits.
    pub fn word() -> Self {
        Self::new(-WORD, WORD - 1)
    }

    /// The length of any list or text that fits in memory.
    pub fn any_length() -> Self {
        Self::new(0, STEPS)
    }

    /// The lowest value, far below 64 bits if there is none.
    pub fn low(self) -> i128 {
        -self.below.limit()
    }

    /// The highest value, far above 64 bits if there is none.
    pub fn high(self) -> i128 {
        self.above.limit()
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low()..=self.high()).contains(&value)
    }

    /// The value, if there is only one.
    pub fn single(self) -> Option<i128> {
        (self.low() == self.high()).then(|| self.low())
    }

    /// The greatest distance from zero.
    pub fn magnitude(self) -> i128 {
        max(self.low().abs(), self.high().abs())
    }

    pub fn fits_i64(self) -> bool {
        self.low() >= -WORD && self.high() < WORD
    }

    /// Whether a 64-bit float holds every value exactly, and displays it the same.
    pub fn fits_f64(self) -> bool {
        self.magnitude() <= 1 << f64::MANTISSA_DIGITS
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            below: self.below.join(other.below),
            above: self.above.join(other.above),
        }
    }

    /// Jumps past `grown`, which holds `self`, so that repeated growth soon stops.
    pub fn widen(self, grown: Self) -> Self {
        Self {
            below: self.below.widen(grown.below),
            above: self.above.widen(grown.above),
        }
    }

    /// The values in both, if there are any.
    pub fn meet(self, other: Self) -> Option<Self> {
        let both = Self {
            below: self.below.tighter(other.below),
            above: self.above.tighter(other.above),
        };
        (both.low() <= both.high()).then_some(both)
    }

    /// Everything that is at most `slack` above some value here.
    pub fn or_lower(self, slack: i128) -> Self {
        Self {
            below: Bound::NONE,
            above: self.above.add(Bound::new(slack, 0)),
        }
    }

    /// Everything that is at most `slack` below some value here.
    pub fn or_higher(self, slack: i128) -> Self {
        self.negate().or_lower(slack).negate()
    }

    /// The values of a counter that starts here and gains 1 at a time.
    pub fn counting_up(self) -> Self {
        Self {
            above: Bound::new(self.above.base, i128::from(self.above.rate) + 1),
            ..self
        }
    }

    pub fn negate(self) -> Self {
        Self {
            below: self.above,
            above: self.below,
        }
    }

    pub fn add(self, other: Self) -> Self {
        Self {
            below: self.below.add(other.below),
            above: self.above.add(other.above),
        }
    }

    pub fn multiply(self, other: Self) -> Self {
        self.corners(other, i128::saturating_mul)
    }

    /// The quotients, rounded down, by the values of `divisor` other than zero.
    pub fn floor_divide(self, divisor: Self) -> Self {
        if divisor.low() < 0 {
            return Self::new(-self.magnitude(), self.magnitude());
        }
        let divisor = Self::new(max(divisor.low(), 1), max(divisor.high(), 1));
        self.corners(
            divisor,
            |a, b| if a.abs() == HUGE { a } else { a.div_euclid(b) },
        )
    }

    /// The remainders of dividing anything by these values, with the divisor's sign.
    pub fn remainders(self) -> Self {
        Self::new(min(self.low() + 1, 0), max(self.high() - 1, 0))
    }

    fn corners(self, other: Self, apply: fn(i128, i128) -> i128) -> Self {
        let (a, b) = (
            apply(self.low(), other.low()),
            apply(self.low(), other.high()),
        );
        let (c, d) = (
            apply(self.high(), other.low()),
            apply(self.high(), other.high()),
        );
        Self::new(min(min(a, b), min(c, d)), max(max(a, b), max(c, d)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settle(start: i128, step: impl Fn(Range) -> Range) -> Range {
        let mut range = Range::exactly(start);
        loop {
            let grown = range.join(step(range));
            if grown == range {
                return range;
            }
            range = range.widen(grown);
        }
    }

    #[test]
    fn a_counter_fits_and_keeps_its_floor() {
        let counter = settle(1, |range| range.add(Range::exactly(1)));
        assert!(counter.fits_f64());
        assert_eq!(counter.low(), 1);
    }

    #[test]
    fn doubling_and_large_steps_do_not_fit() {
        assert!(!settle(1, |range| range.add(range)).fits_i64());
        assert!(!settle(0, |range| range.add(Range::exactly(1 << 40))).fits_i64());
    }

    #[test]
    fn arithmetic_holds_every_result() {
        let ends = [
            -(1 << 70),
            -(1 << 62),
            -7,
            -1,
            0,
            1,
            3,
            1 << 62,
            (1 << 63) - 1,
            1 << 70,
        ];
        let holds = |range: Range, value: i128| range.contains(value.clamp(-HUGE, HUGE));
        for (a, b) in ends.iter().flat_map(|&a| ends.map(|b| (a, b))) {
            let (left, right) = (Range::exactly(a), Range::exactly(b));
            assert!(holds(left.add(right), a + b), "{a} + {b}");
            assert!(
                holds(left.multiply(right), a.saturating_mul(b)),
                "{a} * {b}"
            );
            if b > 0 {
                assert!(
                    holds(left.floor_divide(right), a.div_euclid(b)),
                    "{a} / {b}"
                );
                assert!(holds(right.remainders(), a.rem_euclid(b)), "{a} MOD {b}");
            }
        }
    }
}
