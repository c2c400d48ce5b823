//! Numbers that may be integers at one time and decimals at another.

use crate::Int;
use crate::arithmetic::{Modulo, divide};
use crate::int::finite;
use crate::operators::{arithmetic, comparisons, folds, operator};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};
use std::cmp::Ordering;
use std::sync::Arc;

/// Every integer up to this size is also a decimal.
pub(crate) const EXACT_DECIMALS: i64 = 1 << f64::MANTISSA_DIGITS;

/// An integer of any size, a decimal, or a fraction from [`ratio`](crate::library::ratio).
/// `/` gives an integer when the division is even.
///
/// ```
/// use cspc_prelude::Number;
///
/// assert_eq!(Number::from(17) / 5, 3.4);
/// assert_eq!((Number::from(i64::MAX) * 6 / 3).to_string(), "18446744073709551614");
/// ```
#[derive(Clone)]
pub struct Number(pub(crate) Form);

#[derive(Clone)]
pub(crate) enum Form {
    Integer(Int),
    Decimal(f64),
    /// Never whole.
    Fraction(Arc<BigRational>),
}

use Form::{Decimal, Fraction, Integer};

impl Number {
    /// Reads digits with an optional sign and decimal point.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !unsigned
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            None
        } else if unsigned.contains('.') {
            text.parse::<f64>().ok().map(Self::from)
        } else {
            text.parse::<Int>().ok().map(Self::from)
        }
    }

    /// The nearest decimal.
    #[track_caller]
    pub(crate) fn decimal(&self) -> f64 {
        match &self.0 {
            Integer(value) => value.decimal(),
            Decimal(value) => *value,
            Fraction(value) => finite(value.to_f64()),
        }
    }

    /// Its value, unless it is a decimal.
    pub(crate) fn rational(&self) -> Option<BigRational> {
        match &self.0 {
            Integer(value) => Some(value.big().into_owned().into()),
            Decimal(_) => None,
            Fraction(value) => Some((**value).clone()),
        }
    }

    pub(crate) fn from_rational(value: BigRational) -> Self {
        if value.is_integer() {
            Int::from_big(value.into_raw().0).into()
        } else {
            Self(Fraction(Arc::new(value)))
        }
    }

    /// The integer that it equals, if any.
    pub(crate) fn whole(&self) -> Option<Int> {
        match self.0 {
            Integer(ref value) => Some(value.clone()),
            Decimal(value) if value.fract() != 0.0 => None,
            Fraction(_) => None,
            Decimal(value) => match value.to_i64() {
                Some(small) => Some(small.into()),
                None => BigInt::from_f64(value).map(Int::from_big),
            },
        }
    }

    #[inline]
    #[track_caller]
    fn apply(
        &self,
        other: &Self,
        integers: impl Fn(&Int, &Int) -> Int,
        decimals: impl Fn(f64, f64) -> f64,
        fractions: fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        match (&self.0, &other.0) {
            (Integer(a), Integer(b)) => integers(a, b).into(),
            (Decimal(_), _) | (_, Decimal(_)) => decimals(self.decimal(), other.decimal()).into(),
            _ => Self::from_rational(fractions(
                self.rational().unwrap_or_default(),
                other.rational().unwrap_or_default(),
            )),
        }
    }

    #[track_caller]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.apply(other, Int::plus, |a, b| a + b, |a, b| a + b)
    }

    #[track_caller]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.apply(other, Int::minus, |a, b| a - b, |a, b| a - b)
    }

    #[track_caller]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.apply(other, Int::times, |a, b| a * b, |a, b| a * b)
    }

    #[track_caller]
    pub(crate) fn modulo(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Integer(a), Integer(b)) => a.modulo(b).into(),
            _ => self.decimal().modulo(other.decimal()).into(),
        }
    }

    #[track_caller]
    pub(crate) fn over(&self, other: &Self) -> Self {
        let (Integer(a), Integer(b)) = (&self.0, &other.0) else {
            return divide(self.decimal(), other.decimal()).into();
        };
        if a.modulo(b) == 0 {
            return a.over(b).into();
        }
        if let (Some(a), Some(b)) = (exact_decimal(a), exact_decimal(b)) {
            return (a / b).into();
        }
        // Rounding each side first could round the quotient twice.
        finite(BigRational::new_raw(a.big().into_owned(), b.big().into_owned()).to_f64()).into()
    }

    #[track_caller]
    pub(crate) fn exactly_over(&self, other: &Self) -> Self {
        if *other == 0 {
            crate::error::zero_divisor();
        }
        match (&self.0, &other.0) {
            (Integer(a), Integer(b)) if a.modulo(b) == 0 => a.over(b).into(),
            _ => match self.rational().zip(other.rational()) {
                Some((a, b)) => Self::from_rational(a / b),
                None => (self.decimal() / other.decimal()).into(),
            },
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match &self.0 {
            Integer(value) => value.negated().into(),
            Decimal(value) => (-value).into(),
            Fraction(value) => Self::from_rational(-&**value),
        }
    }
}

fn exact_decimal(value: &Int) -> Option<f64> {
    value
        .small()
        .filter(|it| (-EXACT_DECIMALS..=EXACT_DECIMALS).contains(it))
        .map(|it| it as f64)
}

/// Compares by exact value, which rounding the integer would not.
fn compare_mixed(exact: &Number, decimal: f64) -> Option<Ordering> {
    if let Integer(integer) = &exact.0
        && let Some(exact) = exact_decimal(integer)
    {
        return exact.partial_cmp(&decimal);
    }
    match BigRational::from_float(decimal) {
        Some(other) => exact.rational().map(|it| it.cmp(&other)),
        None => 0.0.partial_cmp(&decimal),
    }
}

operator!(Number, Add add, AddAssign add_assign, plus, [i64, f64]);
arithmetic!(Number, [i64, f64]);
comparisons!(Number, [i64, f64]);
folds!(Number);

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Integer(a), Integer(b)) => Some(a.cmp(b)),
            (Decimal(a), Decimal(b)) => a.partial_cmp(b),
            (_, Decimal(b)) => compare_mixed(self, *b),
            (Decimal(a), _) => compare_mixed(other, *a).map(Ordering::reverse),
            _ => self.rational().partial_cmp(&other.rational()),
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl From<Int> for Number {
    #[inline]
    fn from(value: Int) -> Self {
        Self(Integer(value))
    }
}

impl From<&Int> for Number {
    #[inline]
    fn from(value: &Int) -> Self {
        value.clone().into()
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self(Decimal(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_quotients_round_once() {
        let quotient = Number::from(9_007_199_254_740_993_i64) / 7;
        assert_eq!(quotient, 1_286_742_750_677_284.8);
        assert_eq!(
            Number::from(Int::literal(&"9".repeat(400))) / -Int::literal(&"4".repeat(400)),
            -2.25
        );
    }

    #[test]
    fn integers_and_decimals_compare_exactly() {
        let odd = Number::from(EXACT_DECIMALS + 1);
        assert!(odd > EXACT_DECIMALS as f64);
        assert!(odd < f64::INFINITY);
        assert_ne!(odd, f64::NAN);
    }

    #[test]
    fn only_plain_digits_are_numbers() {
        for text in ["", ".", "-", "1e3", "nan", "1_0", "1.2.3", "--1", "١"] {
            assert!(Number::parse(text).is_none(), "{text}");
        }
        for (text, value) in [("+4", 4.0), ("-.5", -0.5), ("5.", 5.0), ("007", 7.0)] {
            assert_eq!(Number::parse(text).unwrap(), value);
        }
    }
}
