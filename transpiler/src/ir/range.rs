//! Ranges of integers. An end beyond 64 bits is no end.

use std::cmp::{max, min};

/// A set of integers from one end to the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Range {
    /// Bounds the negated values, so that both ends share their arithmetic.
    below: Bound,
    above: Bound,
}

/// The most that a value may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Bound(i128);

/// Stands for infinity: beyond 64 bits, and safe to add and to negate.
const HUGE: i128 = 1 << 100;

/// The size of the lowest integer of 64 bits, beyond which no bound is kept.
const WORD: i128 = 1 << 63;

/// Every item and letter takes a byte or more, and no system gives an allocator addresses of
/// more than 48 bits. So a longer list or text fails when its memory is asked for.
const LONGEST: i128 = 1 << 48;

/// Where a bound that keeps growing stops to see whether it holds. Each is worth knowing: above
/// zero, not negative, an `i32`, near a length, a decimal, room to add, and an `i64`.
const RUNGS: [i128; 8] = [
    -1,
    0,
    1 << 30,
    4 * LONGEST,
    1 << 53,
    1 << 61,
    WORD - 1,
    WORD,
];

impl Bound {
    const NONE: Self = Self(HUGE);

    fn new(limit: i128) -> Self {
        if limit <= WORD {
            Self(max(limit, -WORD))
        } else {
            Self::NONE
        }
    }

    fn add(self, other: Self) -> Self {
        if self == Self::NONE || other == Self::NONE {
            return Self::NONE;
        }
        Self::new(self.0 + other.0)
    }

    fn widen(self, grown: Self, more_rungs: impl Iterator<Item = i128>) -> Self {
        if grown == self {
            return grown;
        }
        let rungs = RUNGS.into_iter().chain(more_rungs);
        let next = rungs.filter(|&rung| rung >= grown.0).min();
        next.map_or(Self::NONE, Self::new)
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
        Self {
            below: Bound::new(low.saturating_neg()),
            above: Bound::new(high),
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
        Self::new(0, LONGEST)
    }

    /// The lowest value, far below 64 bits if there is none.
    pub fn low(self) -> i128 {
        -self.below.0
    }

    /// The highest value, far above 64 bits if there is none.
    pub fn high(self) -> i128 {
        self.above.0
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
            below: max(self.below, other.below),
            above: max(self.above, other.above),
        }
    }

    /// Jumps past `grown`, which holds `self`, so that repeated growth soon stops. It jumps over
    /// none of `stops`.
    pub fn widen(self, grown: Self, stops: &[i128]) -> Self {
        Self {
            below: self.below.widen(grown.below, stops.iter().map(|it| -it)),
            above: self.above.widen(grown.above, stops.iter().copied()),
        }
    }

    /// The values in both, if there are any.
    pub fn meet(self, other: Self) -> Option<Self> {
        let both = Self {
            below: min(self.below, other.below),
            above: min(self.above, other.above),
        };
        (both.low() <= both.high()).then_some(both)
    }

    /// The values in both, or else its own end that is nearest to `allowed`.
    pub fn clamp(self, allowed: Self) -> Self {
        let nearest = if self.high() < allowed.low() {
            self.high()
        } else {
            self.low()
        };
        self.meet(allowed).unwrap_or(Self::exactly(nearest))
    }

    /// Everything that is at most `slack` above some value here.
    pub fn or_lower(self, slack: i128) -> Self {
        Self {
            below: Bound::NONE,
            above: self.above.add(Bound::new(slack)),
        }
    }

    /// Everything that is at most `slack` below some value here.
    pub fn or_higher(self, slack: i128) -> Self {
        self.negate().or_lower(slack).negate()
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

    fn settle(start: i128, stops: &[i128], step: impl Fn(Range) -> Range) -> Range {
        let mut range = Range::exactly(start);
        loop {
            let grown = range.join(step(range));
            if grown == range {
                return range;
            }
            range = range.widen(grown, stops);
        }
    }

    #[test]
    fn a_counter_keeps_its_floor_and_fits_only_under_a_limit() {
        let one = Range::exactly(1);
        let free = settle(1, &[], |range| range.add(one));
        assert_eq!((free.low(), free.fits_i64()), (1, false));
        let guarded = |range: Range| range.meet(Range::new(1, 999)).unwrap().add(one);
        assert!(settle(1, &[], guarded).fits_f64());
        assert_eq!(settle(1, &[1000], guarded), Range::new(1, 1000));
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
