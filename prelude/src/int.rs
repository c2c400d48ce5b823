//! Integers of any size, which cost no allocation while they fit in 64 bits.

use crate::arithmetic::Modulo;
use crate::operators::{Operator, arithmetic, comparisons, folds};
use crate::raise::zero_divisor;
use crate::shared::Shared;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::hint::cold_path;
use std::str::FromStr;

/// An integer of any size. `/` rounds down, and `%` takes the divisor's sign.
///
/// ```
/// use cspc_prelude::Int;
///
/// let large = Int::from(i64::MAX) + 1;
/// assert_eq!(large.to_string(), "9223372036854775808");
/// assert_eq!(&large % -3, -1);
/// assert!(i64::try_from(&large).is_err());
/// ```
#[derive(Clone)]
pub struct Int {
    /// Its value, unless there is a big one.
    small: i64,
    /// Never holds what would fit in `small`.
    big: Shared<BigInt>,
}

impl Int {
    /// Reads a literal that is too large for Rust.
    ///
    /// ```
    /// # use cspc_prelude::Int;
    /// assert_eq!(Int::literal("100000000000000000000") / 10_i64.pow(18), 100);
    /// ```
    ///
    /// # Panics
    ///
    /// If it is not digits with an optional sign. Use [`str::parse`] for text from elsewhere.
    #[track_caller]
    pub fn literal(digits: &str) -> Self {
        digits.parse().expect("an integer literal")
    }

    /// Counts up through both ends.
    ///
    /// ```
    /// # use cspc_prelude::Int;
    /// assert_eq!(Int::from(3).up_to(5).collect::<Vec<_>>(), [3, 4, 5]);
    /// ```
    #[inline]
    pub fn up_to<L: Into<Int>>(mut self, last: L) -> impl Iterator<Item = Int> + use<L> {
        let last = last.into();
        std::iter::from_fn(move || {
            (self <= last).then(|| {
                let next = &self + 1;
                std::mem::replace(&mut self, next)
            })
        })
    }

    /// What `%` gives, as the `i64` that it always fits in. Fails on a zero divisor.
    ///
    /// ```
    /// # use cspc_prelude::Int;
    /// assert_eq!(Int::literal("-100000000000000000003").modulo(10), 7);
    /// ```
    #[inline]
    #[track_caller]
    pub fn modulo(&self, divisor: i64) -> i64 {
        (self % divisor).small
    }

    #[inline(always)]
    const fn new(small: i64) -> Self {
        Self {
            small,
            big: Shared::NONE,
        }
    }

    #[inline(always)]
    pub(crate) fn small(&self) -> Option<i64> {
        if !self.is_small() {
            cold_path();
            return None;
        }
        Some(self.small)
    }

    #[inline(always)]
    pub(crate) fn is_small(&self) -> bool {
        self.big.is_none()
    }

    /// The nearest integer of 64 bits.
    #[inline(always)]
    pub(crate) fn saturated(&self) -> i64 {
        self.small()
            .unwrap_or(if *self < 0 { i64::MIN } else { i64::MAX })
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self.big.get() {
            None => Cow::Owned(self.small.into()),
            Some(value) => Cow::Borrowed(value),
        }
    }

    pub(crate) fn from_big(value: BigInt) -> Self {
        match value.to_i64() {
            Some(small) => Self::new(small),
            None => Self {
                small: 0,
                big: Shared::new(value),
            },
        }
    }

    #[inline(always)]
    fn quickly(&self, operator: Operator, right: &Self) -> Option<i64> {
        small_result(self.small()?, operator, right.small()?)
    }

    #[inline(always)]
    #[track_caller]
    fn with(&self, operator: Operator, right: Self) -> Self {
        if let Some(result) = self.quickly(operator, &right) {
            return Self::new(result);
        }
        cold_path();
        self.clone().slowly(right, operator)
    }

    #[inline(always)]
    #[track_caller]
    fn update(&mut self, operator: Operator, right: Self) {
        if let Some(result) = self.quickly(operator, &right) {
            return self.small = result;
        }
        cold_path();
        // A failure must leave it as it was.
        let left = if operator.divides() {
            self.clone()
        } else {
            std::mem::take(self)
        };
        *self = left.slowly(right, operator);
    }

    /// Any operation. It reuses the digits of an operand that nothing else holds.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn slowly(mut self, mut right: Self, operator: Operator) -> Self {
        if operator.divides() && right == 0 {
            zero_divisor();
        }
        if let (Some(a), Some(b)) = (self.small(), right.small()) {
            let (wide_a, wide_b) = (i128::from(a), i128::from(b));
            return Self::from(match operator {
                Operator::Add => wide_a + wide_b,
                Operator::Subtract => wide_a - wide_b,
                Operator::Multiply => wide_a * wide_b,
                Operator::Divide => Integer::div_floor(&wide_a, &wide_b),
                Operator::Modulo => a.modulo(b).into(),
            });
        }
        if matches!(operator, Operator::Add | Operator::Multiply) && self.big.get_mut().is_none() {
            std::mem::swap(&mut self, &mut right);
        }
        if !operator.divides()
            && let Some(own) = self.big.get_mut()
        {
            match (operator, right.big.get()) {
                (Operator::Add, None) => *own += right.small,
                (Operator::Add, Some(big)) => *own += big,
                (Operator::Subtract, None) => *own -= right.small,
                (Operator::Subtract, Some(big)) => *own -= big,
                (_, None) => *own *= right.small,
                (_, Some(big)) => *own *= big,
            }
            return own.to_i64().map_or(self, Self::new);
        }
        let (a, b) = (&*self.big(), &*right.big());
        Self::from_big(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide => a.div_floor(b),
            Operator::Modulo => a.mod_floor(b),
        })
    }

    #[inline]
    fn negated(&self) -> Self {
        0 - self
    }

    /// Passes the order to `verdict`. Calling that in each branch, not once after them, lets a
    /// comparison of small integers compile to a single instruction.
    #[inline(always)]
    fn compare<R>(&self, other: &Self, verdict: impl Fn(Option<Ordering>) -> R) -> R {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => verdict(Some(a.cmp(&b))),
            _ => {
                cold_path();
                verdict(Some(compare_big(self.big.get(), other.big.get())))
            }
        }
    }
}

/// The result of an operation, if it is small and any divisor is positive.
#[inline(always)]
pub(crate) fn small_result(a: i64, operator: Operator, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        _ if b <= 0 => None,
        Operator::Divide if b & (b - 1) == 0 => Some(a >> b.trailing_zeros()),
        Operator::Divide => Some(a.div_euclid(b)),
        Operator::Modulo if b & (b - 1) == 0 => Some(a & (b - 1)),
        Operator::Modulo => Some(a.rem_euclid(b)),
    }
}

/// Compares two integers of which at least one is big. A small one is given as `None`, and
/// compares with any big one as 0 does.
#[cold]
fn compare_big(a: Option<&BigInt>, b: Option<&BigInt>) -> Ordering {
    a.unwrap_or(&BigInt::ZERO).cmp(b.unwrap_or(&BigInt::ZERO))
}

arithmetic!(Int, [i64]);
comparisons!(Int, [i64]);
folds!(Int);

impl Eq for Int {}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(other, |order| order.unwrap_or(Ordering::Equal))
    }
}

impl Hash for Int {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.small(), self.big.get()).hash(state);
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                value.to_i64().map_or_else(|| Self::from_big(value.into()), Self::new)
            }
        }

        impl From<$primitive> for crate::Number {
            #[inline]
            fn from(value: $primitive) -> Self {
                Int::from(value).into()
            }
        }

        impl From<$primitive> for crate::Value {
            #[inline]
            fn from(value: $primitive) -> Self {
                Int::from(value).into()
            }
        }

        impl TryFrom<&Int> for $primitive {
            type Error = TooLarge;
            #[inline]
            fn try_from(value: &Int) -> Result<Self, TooLarge> {
                match value.big.get() {
                    None => num_traits::cast(value.small),
                    Some(big) => big.try_into().ok(),
                }
                .ok_or(TooLarge)
            }
        }
    )*};
}

from_primitives!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

impl Default for Int {
    #[inline]
    fn default() -> Self {
        Self::new(0)
    }
}

impl FromStr for Int {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseIntError);
        }
        match text.parse::<i64>() {
            Ok(small) => Ok(small.into()),
            Err(_) => text.parse().map(Self::from_big).map_err(|_| ParseIntError),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.big.get() {
            None => self.small.fmt(out),
            Some(value) => value.fmt(out),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A text is not an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseIntError;

impl fmt::Display for ParseIntError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("expected a whole number, such as 42")
    }
}

impl std::error::Error for ParseIntError {}

/// An [`Int`] does not fit in the type asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge;

impl fmt::Display for TooLarge {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("the integer does not fit in that type")
    }
}

impl std::error::Error for TooLarge {}

#[cfg(test)]
mod tests {
    use super::*;

    fn edges() -> Vec<BigInt> {
        let centres = [0, 7, 1 << 32, 1 << 63, 1 << 64, 1_i128 << 100];
        let near = centres.into_iter().flat_map(|it| [it - 1, it, it + 1]);
        near.flat_map(|it| [it.into(), (-it).into()]).collect()
    }

    #[test]
    fn owned_and_shared_operands_give_the_exact_result() {
        let int = |value: &BigInt| Int::from_big(value.clone());
        for (a, b) in edges()
            .iter()
            .flat_map(|a| edges().into_iter().map(move |b| (a, b)))
        {
            macro_rules! check {
                ($operator:tt, $exact:expr) => {
                    let (exact, left, right) = (int(&$exact), int(a), int(&b));
                    for result in [
                        int(a) $operator int(&b),
                        &left $operator int(&b),
                        left.clone() $operator &right,
                    ] {
                        assert_eq!((result.small(), &result), (exact.small(), &exact));
                    }
                    assert_eq!((&*left.big(), &*right.big()), (a, &b));
                };
            }
            check!(+, a + &b);
            check!(-, a - &b);
            check!(*, a * &b);
            if b != BigInt::ZERO {
                check!(/, a.div_floor(&b));
                check!(%, a.mod_floor(&b));
            }
            assert_eq!(int(a).cmp(&int(&b)), a.cmp(&b));
            assert_eq!((int(a) < int(&b), int(a) == int(&b)), (*a < b, *a == b));
        }
    }

    #[test]
    fn counting_passes_the_end_of_64_bits() {
        let last = Int::from(i64::MAX) + 1;
        let counted: Vec<_> = Int::from(i64::MAX).up_to(&last).collect();
        assert_eq!(counted, [i64::MAX.into(), last]);
    }
}
