//! Reads ordinary Rust values as pseudocode values without taking them, and compares the two.

use super::{FromValue, Kind, Value};
use crate::error::Fault;
use crate::{Int, List, Number, Text, faults};
use std::fmt;

/// A Rust value that pseudocode can take: a number, a `bool`, a string, or a list of such.
///
/// A [`Value`] compares with any of them.
///
/// ```
/// use cspc_prelude::*;
///
/// let rows = vec![[1_u8, 2], [3, 4]].to_value();
/// assert_eq!(rows, [[1.0, 2.0], [3.0, 4.0]]);
/// assert_eq!(Vec::<Vec<u8>>::try_from(rows).unwrap(), [[1, 2], [3, 4]]);
/// ```
pub trait ToValue {
    /// A copy of it as a [`Value`].
    fn to_value(&self) -> Value;

    /// Its value, if that is an integer of 64 bits. Rust's own integers need no [`Value`] to tell.
    #[doc(hidden)]
    #[inline]
    fn to_word(&self) -> Option<i64> {
        match &self.to_value().0 {
            Kind::Number(number) => number.small(),
            _ => None,
        }
    }

    /// Whether it equals the value, which some types can tell without a copy.
    #[doc(hidden)]
    #[inline]
    fn equals_value(&self, value: &Value) -> bool {
        value.0 == self.to_value().0
    }
}

impl<T: ToValue + ?Sized> PartialEq<T> for Value {
    #[inline]
    fn eq(&self, other: &T) -> bool {
        other.equals_value(self)
    }
}

macro_rules! scalars {
    ($($type:ty $(: $kind:ident)? $(=> $to_word:ident)?),*) => {$(
        impl ToValue for $type {
            #[inline]
            fn to_value(&self) -> Value {
                self.to_owned().into()
            }

            $(#[inline(always)]
            fn $to_word(&self) -> Option<i64> {
                i64::try_from(*self).ok()
            })?

            $(
                #[inline]
                fn equals_value(&self, value: &Value) -> bool {
                    matches!(&value.0, Kind::$kind(it) if it == self)
                }
            )?
        }

        impl PartialEq<Value> for $type {
            #[inline]
            fn eq(&self, other: &Value) -> bool {
                other == self
            }
        }
    )*};
}

scalars!(i8 => to_word, i16 => to_word, i32 => to_word, i128 => to_word, isize => to_word);
scalars!(u8 => to_word, u16 => to_word, u32 => to_word, u64 => to_word, u128 => to_word);
scalars!(i64: Number => to_word, usize => to_word, f32, char, Int);
scalars!(f64: Number, Number: Number, bool: Boolean, String: Text, Text: Text);

impl ToValue for Value {
    #[inline]
    fn to_value(&self) -> Value {
        self.clone()
    }

    #[inline]
    fn equals_value(&self, value: &Value) -> bool {
        value.0 == self.0
    }
}

impl ToValue for str {
    #[inline]
    fn to_value(&self) -> Value {
        self.into()
    }

    #[inline]
    fn equals_value(&self, value: &Value) -> bool {
        matches!(&value.0, Kind::Text(text) if *text == self)
    }
}

impl PartialEq<Value> for &str {
    #[inline]
    fn eq(&self, other: &Value) -> bool {
        other == self
    }
}

macro_rules! pointers {
    ($($type:ty),*) => {$(
        impl<T: ToValue + ?Sized> ToValue for $type {
            #[inline]
            fn to_value(&self) -> Value {
                (**self).to_value()
            }

            #[inline(always)]
            fn to_word(&self) -> Option<i64> {
                (**self).to_word()
            }

            #[inline]
            fn equals_value(&self, value: &Value) -> bool {
                (**self).equals_value(value)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>);

macro_rules! lists {
    ($($type:ty $(, const $length:ident)?;)*) => {$(
        impl<T: ToValue $(, const $length: usize)?> ToValue for $type {
            fn to_value(&self) -> Value {
                self.iter().map(T::to_value).collect()
            }
        }

        impl<T: ToValue $(, const $length: usize)?> PartialEq<Value> for $type {
            fn eq(&self, other: &Value) -> bool {
                other == self
            }
        }
    )*};
}

lists! {
    [T];
    [T; N], const N;
    Vec<T>;
    List<T>;
}

/// A [`Value`] is not of the type asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct WrongType {
    value: Value,
    wanted: &'static str,
}

impl WrongType {
    #[cold]
    pub(super) fn fault(value: &Value, wanted: &'static str) -> Fault {
        let value = value.clone();
        faults::failure(Self { value, wanted }.to_string())
    }

    #[cold]
    #[track_caller]
    pub(super) fn raise(value: &Value, wanted: &'static str) -> ! {
        Self::fault(value, wanted).raise()
    }

    fn check<T: FromValue>(value: &Value) -> Result<T, Self> {
        T::from_value(value).ok_or_else(|| Self {
            value: value.clone(),
            wanted: std::any::type_name::<T>(),
        })
    }
}

impl fmt::Display for WrongType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} does not convert to `{}`",
            self.value.described(),
            self.wanted
        )
    }
}

impl std::error::Error for WrongType {}

macro_rules! try_from_value {
    ($($type:ty $(where $item:ident)?),*) => {$(
        impl$(<$item: FromValue>)? TryFrom<Value> for $type {
            type Error = WrongType;

            fn try_from(value: Value) -> Result<Self, WrongType> {
                WrongType::check(&value)
            }
        }
    )*};
}

try_from_value!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64, bool
);
try_from_value!(String, Int, Vec<T> where T, List<T> where T);
