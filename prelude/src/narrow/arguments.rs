//! The arguments of a Rust caller, as the types that a narrow procedure takes.

use super::integers::give_up;
use crate::number::{EXACT_DECIMALS, Form};
use crate::value::Kind;
use crate::{FromValue, Int, List, Text, ToValue, Value, linked};

/// An item of a Rust slice, which a procedure reads where it lies.
pub trait Lent {
    type Narrow;

    /// Gives up on an integer beyond 64 bits.
    fn read(&self) -> Self::Narrow;
}

/// The item of a slice at an index from 1.
#[inline(always)]
pub fn item<T: Lent>(items: &[T], index: i64) -> T::Narrow {
    let position = (index as u64).wrapping_sub(1);
    if position >= items.len() as u64 {
        give_up();
    }
    items[position as usize].read()
}

macro_rules! lent {
    ($($($type:ty),* => $narrow:ty, |$item:ident| $read:expr;)*) => {$($(
        impl Lent for $type {
            type Narrow = $narrow;

            #[inline(always)]
            fn read(&self) -> $narrow {
                let $item = self;
                $read
            }
        }
    )*)*};
}

lent! {
    i8, i16, i32, u8, u16, u32 => i64, |item| i64::from(*item);
    i128, isize, u64, u128, usize => i64, |item| i64::try_from(*item).unwrap_or_else(|_| give_up());
    i64 => i64, |item| *item;
    Int => i64, |item| item.small().unwrap_or_else(|| give_up());
    f64 => f64, |item| *item;
    bool => bool, |item| *item;
    char => char, |item| *item;
    str => Text, |item| Text::from(item);
    String => Text, |item| Text::from(item.as_str());
    Text => Text, |item| item.clone();
}

impl<T: Lent + ?Sized> Lent for &T {
    type Narrow = T::Narrow;

    #[inline(always)]
    fn read(&self) -> T::Narrow {
        (**self).read()
    }
}

/// A type that holds a value of any caller only if it then calculates the same.
pub trait Strict: Sized {
    fn strictly(value: &impl ToValue) -> Option<Self>;
}

impl Strict for i64 {
    #[inline(always)]
    fn strictly(value: &impl ToValue) -> Option<Self> {
        value.to_word()
    }
}

impl Strict for f64 {
    #[inline]
    fn strictly(value: &impl ToValue) -> Option<Self> {
        match (&value.to_value().0, value.to_word()) {
            (_, Some(small)) => {
                (small.unsigned_abs() < EXACT_DECIMALS as u64).then_some(small as f64)
            }
            (Kind::Number(number), _) if let Form::Decimal(decimal) = number.form() => {
                Some(decimal)
            }
            _ => None,
        }
    }
}

macro_rules! as_they_convert {
    ($($type:ty),*) => {$(
        impl Strict for $type {
            #[inline]
            fn strictly(value: &impl ToValue) -> Option<Self> {
                Self::from_value(&value.to_value())
            }
        }
    )*};
}

as_they_convert!(bool, Text, Value);

impl<T: Strict> Strict for List<T> {
    fn strictly(value: &impl ToValue) -> Option<Self> {
        value.to_value().list()?.iter().map(T::strictly).collect()
    }
}

impl<T: Strict + Clone> Strict for linked::List<T> {
    fn strictly(value: &impl ToValue) -> Option<Self> {
        value.to_value().list()?.iter().map(T::strictly).collect()
    }
}
