//! Integers of any size, which cost no allocation while they fit in 64 bits.

use crate::error::zero_divisor;
use crate::operators::{arithmetic, comparisons, folds, operator};
use crate::{Error, arithmetic::Modulo};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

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
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Size);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Size {
    Small(i64),
    /// Never holds what would fit in `Small`.
    Big(Arc<BigInt>),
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
    pub fn up_to<L: Into<Int>>(self, last: L) -> impl Iterator<Item = Int> + use<L> {
        let last = last.into();
        std::iter::successors(Some(self), |n| Some(n + 1)).take_while(move |n| *n <= last)
    }

    #[inline]
    pub(crate) fn small(&self) -> Option<i64> {
        match self.0 {
            Size::Small(value) => Some(value),
            Size::Big(_) => None,
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Size::Small(value) => Cow::Owned((*value).into()),
            Size::Big(value) => Cow::Borrowed(value),
        }
    }

    pub(crate) fn from_big(value: BigInt) -> Self {
        Self(
            value
                .to_i64()
                .map_or_else(|| Size::Big(Arc::new(value)), Size::Small),
        )
    }

    /// The nearest decimal.
    #[inline]
    #[track_caller]
    pub(crate) fn decimal(&self) -> f64 {
        match &self.0 {
            Size::Small(value) => *value as f64,
            Size::Big(value) => finite(value.to_f64()),
        }
    }

    #[inline]
    fn apply(
        &self,
        other: &Self,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        match self
            .small()
            .zip(other.small())
            .and_then(|(a, b)| small(a, b))
        {
            Some(result) => result.into(),
            None => self.apply_big(other, big),
        }
    }

    #[inline(never)]
    fn apply_big(&self, other: &Self, big: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        Self::from_big(big(&self.big(), &other.big()))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.apply(other, i64::checked_add, |a, b| a + b)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.apply(other, i64::checked_sub, |a, b| a - b)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.apply(other, i64::checked_mul, |a, b| a * b)
    }

    #[track_caller]
    pub(crate) fn over(&self, other: &Self) -> Self {
        if *other == 0 {
            zero_divisor();
        }
        self.apply(
            other,
            |a, b| (b > 0).then(|| a.div_euclid(b)),
            BigInt::div_floor,
        )
    }

    #[track_caller]
    pub(crate) fn modulo(&self, other: &Self) -> Self {
        if *other == 0 {
            zero_divisor();
        }
        self.apply(other, |a, b| Some(a.modulo(b)), BigInt::mod_floor)
    }

    pub(crate) fn negated(&self) -> Self {
        Self::from(0).minus(self)
    }
}

/// The result of rounding an exact number, which must not have overflowed.
#[track_caller]
pub(crate) fn finite(rounded: Option<f64>) -> f64 {
    match rounded {
        Some(value) if value.is_finite() => value,
        _ => Error::new("this number is too large to be a decimal")
            .hint("integers have no limit, but decimals end at about 1.8e+308")
            .raise(),
    }
}

operator!(Int, Add add, AddAssign add_assign, plus, [i64]);
arithmetic!(Int, [i64]);
comparisons!(Int, [i64]);
folds!(Int);

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let beyond = |big: &BigInt| {
            if big.is_positive() {
                Ordering::Greater
            } else {
                Ordering::Less
            }
        };
        match (&self.0, &other.0) {
            (Size::Small(a), Size::Small(b)) => a.cmp(b),
            (Size::Big(a), Size::Big(b)) => a.cmp(b),
            (Size::Big(a), Size::Small(_)) => beyond(a),
            (Size::Small(_), Size::Big(b)) => beyond(b).reverse(),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                value.to_i64().map_or_else(|| Self::from_big(value.into()), |it| Self(Size::Small(it)))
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
            fn try_from(value: &Int) -> Result<Self, TooLarge> {
                match &value.0 {
                    Size::Small(small) => num_traits::cast(*small),
                    Size::Big(big) => (&**big).try_into().ok(),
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
    fn default() -> Self {
        0.into()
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
        match &self.0 {
            Size::Small(value) => value.fmt(out),
            Size::Big(value) => value.fmt(out),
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
