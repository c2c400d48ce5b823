//! Numbers that may be integers at one time and decimals at another.

use crate::arithmetic::Modulo;
use crate::error::Result;
use crate::int::small_result;
use crate::operators::{Operator, arithmetic, comparisons, folds};
use crate::raise::OrRaise;
use crate::shared::Shared;
use crate::{Int, faults};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive};
use std::cmp::Ordering;
use std::hint::cold_path;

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
pub struct Number(Store);

/// A tag and one word, which travel in two registers. An `f64` here would prevent that.
#[derive(Clone)]
enum Store {
    Small(i64),
    DecimalBits(u64),
    Large(Shared<Large>),
}

#[derive(Clone)]
enum Large {
    /// Never small.
    Integer(Int),
    /// Never whole.
    Fraction(BigRational),
}

/// A value that has no part on the heap.
#[derive(Clone, Copy)]
pub enum Scalar {
    /// One that fits in 64 bits.
    Integer(i64),
    /// Any decimal.
    Decimal(f64),
    /// `true` or `false`.
    Boolean(bool),
}

/// What kind of number one is.
pub(crate) enum Form<'a> {
    Integer(Int),
    Decimal(f64),
    Fraction(&'a BigRational),
}

use Form::{Decimal, Fraction, Integer};
use Store::{DecimalBits, Small};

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

    pub(crate) fn form(&self) -> Form<'_> {
        match &self.0 {
            Small(value) => Integer((*value).into()),
            DecimalBits(bits) => Decimal(f64::from_bits(*bits)),
            Store::Large(large) => match large.get().expect("a large number has its value") {
                Large::Integer(value) => Integer(value.clone()),
                Large::Fraction(value) => Fraction(value),
            },
        }
    }

    /// Its value, if it is an integer that fits in 64 bits.
    #[inline(always)]
    pub(crate) fn small(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn scalar(&self) -> Option<Scalar> {
        match self.0 {
            Small(value) => Some(Scalar::Integer(value)),
            DecimalBits(bits) => Some(Scalar::Decimal(f64::from_bits(bits))),
            Store::Large(_) => None,
        }
    }

    /// Whether it has no part on the heap.
    #[inline(always)]
    pub(crate) fn is_small(&self) -> bool {
        !matches!(self.0, Store::Large(_))
    }

    /// The small integer that it equals, if it can tell at once.
    #[inline(always)]
    pub(crate) fn small_whole(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            DecimalBits(bits) => {
                let decimal = f64::from_bits(bits);
                let whole = decimal as i64;
                (whole as f64 == decimal && whole != i64::MAX).then_some(whole)
            }
            Store::Large(_) => {
                cold_path();
                None
            }
        }
    }

    /// The nearest decimal, unless it is large.
    #[inline(always)]
    fn quick_decimal(&self) -> Option<f64> {
        match self.0 {
            Small(value) => Some(value as f64),
            DecimalBits(bits) => Some(f64::from_bits(bits)),
            Store::Large(_) => {
                cold_path();
                None
            }
        }
    }

    /// The nearest decimal.
    #[inline]
    #[track_caller]
    pub(crate) fn decimal(&self) -> f64 {
        match self.quick_decimal() {
            Some(decimal) => decimal,
            None => {
                cold_path();
                self.clone().into_decimal()
            }
        }
    }

    #[cold]
    #[track_caller]
    fn into_decimal(self) -> f64 {
        self.try_decimal().or_raise()
    }

    /// The nearest decimal, unless it is too large for one.
    pub(crate) fn try_decimal(&self) -> Result<f64> {
        match self.form() {
            Integer(value) if let Some(small) = value.small() => Ok(small as f64),
            Integer(value) => finite(value.big().to_f64()),
            Decimal(value) => Ok(value),
            Fraction(value) => finite(value.to_f64()),
        }
    }

    /// Its value, unless it is a decimal.
    pub(crate) fn rational(&self) -> Option<BigRational> {
        match self.form() {
            Integer(value) => Some(value.big().into_owned().into()),
            Decimal(_) => None,
            Fraction(value) => Some(value.clone()),
        }
    }

    pub(crate) fn from_rational(value: BigRational) -> Self {
        if value.is_integer() {
            Int::from_big(value.into_raw().0).into()
        } else {
            Self(Store::Large(Shared::new(Large::Fraction(value))))
        }
    }

    #[cold]
    fn from_big(value: Int) -> Self {
        Self(Store::Large(Shared::new(Large::Integer(value))))
    }

    /// The integer that it equals, if any.
    #[inline]
    pub(crate) fn whole(&self) -> Option<Int> {
        match self.small_whole() {
            Some(small) => Some(small.into()),
            None => {
                cold_path();
                self.clone().into_whole()
            }
        }
    }

    #[cold]
    fn into_whole(self) -> Option<Int> {
        match self.form() {
            Integer(value) => Some(value),
            Decimal(value) if value.fract() == 0.0 => BigInt::from_f64(value).map(Int::from_big),
            _ => None,
        }
    }

    #[inline(always)]
    fn quickly(&self, operator: Operator, right: &Self) -> Option<Self> {
        if let (&Small(a), &Small(b)) = (&self.0, &right.0) {
            if operator != Operator::Divide || small_result(a, Operator::Modulo, b)? == 0 {
                return Some(Self(Small(small_result(a, operator, b)?)));
            }
            return Some((exact_decimal(a)? / exact_decimal(b)?).into());
        }
        let (a, b) = (self.quick_decimal()?, right.quick_decimal()?);
        Some(Self::from(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide if b != 0.0 => a / b,
            _ => return None,
        }))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn with(&self, operator: Operator, right: Self) -> Self {
        match self.quickly(operator, &right) {
            Some(result) => result,
            None => {
                cold_path();
                self.clone().slowly(right, operator)
            }
        }
    }

    #[inline(always)]
    pub(crate) fn try_with(&self, operator: Operator, right: &Self) -> Result<Self> {
        match self.quickly(operator, right) {
            Some(result) => Ok(result),
            None => self.clone().try_slowly(right.clone(), operator),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn update(&mut self, operator: Operator, right: Self) {
        if let Some(result) = self.quickly(operator, &right) {
            // What it replaces was not large, and so has nothing to free.
            return std::mem::forget(std::mem::replace(self, result));
        }
        cold_path();
        *self = self.operand_for(operator, &right).slowly(right, operator);
    }

    #[inline(always)]
    pub(crate) fn try_update(&mut self, operator: Operator, right: Self) -> Result<()> {
        *self = match self.quickly(operator, &right) {
            Some(result) => result,
            None => (self.operand_for(operator, &right)).try_slowly(right, operator)?,
        };
        Ok(())
    }

    /// The left operand of an update. It is moved out so that its digits can be reused, unless
    /// the operation may fail, which must leave the number as it was.
    #[inline(always)]
    fn operand_for(&mut self, operator: Operator, right: &Self) -> Self {
        let may_fail = operator.divides()
            || matches!(
                (&self.0, &right.0),
                (DecimalBits(_), _) | (_, DecimalBits(_))
            );
        if may_fail {
            self.clone()
        } else {
            std::mem::replace(self, Self(Small(0)))
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn slowly(self, right: Self, operator: Operator) -> Self {
        self.try_slowly(right, operator).or_raise()
    }

    /// Any operation on any two numbers.
    #[cold]
    #[inline(never)]
    fn try_slowly(self, right: Self, operator: Operator) -> Result<Self> {
        let (a, b) = match (self.form(), right.form()) {
            (Integer(a), Integer(b)) => (a, b),
            _ => return self.beyond_integers(&right, operator),
        };
        if operator.divides() && b == 0 {
            return Err(faults::zero_divisor());
        }
        if operator != Operator::Divide || &a % &b == 0 {
            // With these gone, `a` and `b` may be the only owners of their digits, and reuse them.
            drop((self, right));
            return Ok(a.slowly(b, operator).into());
        }
        let exact = |it: &Int| it.small().and_then(exact_decimal);
        if let (Some(a), Some(b)) = (exact(&a), exact(&b)) {
            return Ok((a / b).into());
        }
        // Rounding each side first could round the quotient twice.
        let quotient = BigRational::new_raw(a.big().into_owned(), b.big().into_owned());
        finite(quotient.to_f64()).map(Self::from)
    }

    /// An operation with a decimal or a fraction on some side.
    fn beyond_integers(&self, right: &Self, operator: Operator) -> Result<Self> {
        let is_decimal = |it: &Self| matches!(it.0, DecimalBits(_));
        if !operator.divides()
            && !is_decimal(right)
            && let Some(a) = self.rational()
            && let Some(b) = right.rational()
        {
            return Ok(Self::from_rational(match operator {
                Operator::Add => a + b,
                Operator::Subtract => a - b,
                _ => a * b,
            }));
        }
        let (a, b) = (self.try_decimal()?, right.try_decimal()?);
        Ok(Self::from(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            _ if b == 0.0 => return Err(faults::zero_divisor()),
            Operator::Divide => a / b,
            Operator::Modulo => a.modulo(b),
        }))
    }

    /// The quotient, as a fraction unless either side is a decimal.
    pub(crate) fn exactly_over(&self, other: &Self) -> Result<Self> {
        if *other == 0 {
            return Err(faults::zero_divisor());
        }
        Ok(match (self.form(), other.form()) {
            (Integer(a), Integer(b)) if &a % &b == 0 => (a / b).into(),
            _ => match self.rational().zip(other.rational()) {
                Some((a, b)) => Self::from_rational(a / b),
                None => (self.try_decimal()? / other.try_decimal()?).into(),
            },
        })
    }

    #[inline]
    pub(crate) fn negated(&self) -> Self {
        match self.0 {
            DecimalBits(bits) => (-f64::from_bits(bits)).into(),
            _ => 0 - self,
        }
    }

    /// Passes the order to `verdict`. Calling that in each branch, not once after them, lets a
    /// comparison of small numbers compile to a single instruction.
    #[inline(always)]
    pub(crate) fn compare<R>(&self, other: &Self, verdict: impl Fn(Option<Ordering>) -> R) -> R {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            return verdict(Some(a.cmp(b)));
        }
        let exact = |number: &Self| match number.0 {
            Small(value) => exact_decimal(value),
            _ => number.quick_decimal(),
        };
        match (exact(self), exact(other)) {
            (Some(a), Some(b)) => verdict(a.partial_cmp(&b)),
            _ => {
                cold_path();
                verdict(self.clone().compare_slowly(other.clone()))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn compare_slowly(self, other: Self) -> Option<Ordering> {
        match (self.form(), other.form()) {
            (Integer(a), Integer(b)) => Some(a.cmp(&b)),
            (Decimal(a), Decimal(b)) => a.partial_cmp(&b),
            (_, Decimal(b)) => compare_mixed(&self, b),
            (Decimal(a), _) => compare_mixed(&other, a).map(Ordering::reverse),
            _ => self.rational().partial_cmp(&other.rational()),
        }
    }
}

#[inline(always)]
fn exact_decimal(value: i64) -> Option<f64> {
    (-EXACT_DECIMALS..=EXACT_DECIMALS)
        .contains(&value)
        .then_some(value as f64)
}

/// The result of rounding an exact number, which must not have overflowed.
fn finite(rounded: Option<f64>) -> Result<f64> {
    rounded.filter(|it| it.is_finite()).ok_or_else(|| {
        faults::hinted(
            "this number is too large to be a decimal",
            "integers have no limit, but decimals end at about 1.8e+308",
        )
    })
}

/// Compares by exact value, which rounding the integer would not.
fn compare_mixed(exact: &Number, decimal: f64) -> Option<Ordering> {
    match BigRational::from_float(decimal) {
        Some(other) => exact.rational().map(|it| it.cmp(&other)),
        None => 0.0.partial_cmp(&decimal),
    }
}

arithmetic!(Number, [i64, f64]);
comparisons!(Number, [i64, f64, Int]);
folds!(Number);

impl From<Int> for Number {
    #[inline]
    fn from(value: Int) -> Self {
        match value.small() {
            Some(small) => Self(Small(small)),
            None => {
                cold_path();
                Self::from_big(value)
            }
        }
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
        Self(DecimalBits(value.to_bits()))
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
    fn a_whole_decimal_is_its_exact_integer() {
        let whole = |decimal: f64| Number::from(decimal).whole();
        assert_eq!(whole(2f64.powi(63)), Some(Int::from(i64::MAX) + 1));
        assert_eq!(whole(-(2f64.powi(63))), Some(i64::MIN.into()));
        assert_eq!(
            [0.5, f64::NAN, f64::INFINITY].map(whole),
            [None, None, None]
        );
    }

    #[test]
    fn a_failed_update_changes_nothing() {
        let huge = || Number::from(Int::literal(&"9".repeat(400)));
        let mut number = huge();
        assert!(crate::session::catch(|| number *= 0.5).is_err());
        assert!(crate::session::catch(|| number /= 0).is_err());
        assert_eq!(number, huge());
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
