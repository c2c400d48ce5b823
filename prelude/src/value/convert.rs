//! Conversions between [`Value`] and Rust's own types, in both directions.

use super::{Kind, Tail, Value};
use crate::{Int, List, Number, Text};
use std::mem::ManuallyDrop;

macro_rules! into_value {
    ($($kind:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Self {
                Self(Kind::$kind(value.into()))
            }
        }
    )*)*};
}

into_value! {
    Number: f64, Int, &Int, Number;
    Boolean: bool;
    Text: char, &str, String, Text, &Text;
}

impl From<&Number> for Value {
    #[inline]
    fn from(number: &Number) -> Self {
        number.clone().into()
    }
}

impl From<f32> for Value {
    fn from(number: f32) -> Self {
        f64::from(number).into()
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        text.as_str().into()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Kind::List(Tail(
            items.into_iter().map(Into::into).collect(),
        )))
    }
}

macro_rules! lists_into_value {
    ($($type:ty $(, const $length:ident)?;)*) => {$(
        impl<T: Into<Value> $(, const $length: usize)?> From<$type> for Value {
            fn from(items: $type) -> Self {
                items.into_iter().collect()
            }
        }

        impl<T: Clone + Into<Value> $(, const $length: usize)?> From<&$type> for Value {
            fn from(items: &$type) -> Self {
                items.iter().cloned().collect()
            }
        }
    )*};
}

lists_into_value! {
    List<T>;
    Vec<T>;
    [T; N], const N;
}

impl<T: Clone + Into<Value>> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

/// A Rust type that a [`Value`] may convert to. [`Value::to`] fails where this gives `None`.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(u8::from_value(&Value::from(4.0)), Some(4));
/// assert_eq!(u8::from_value(&Value::from(400)), None);
/// assert_eq!(String::from_value(&Value::from(4)), None);
/// ```
pub trait FromValue: Sized {
    /// The same value as this type, if it has one.
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! from_value {
    ($($type:ty: $pattern:pat => $result:expr;)*) => {$(
        impl FromValue for $type {
            #[inline]
            fn from_value(value: &Value) -> Option<Self> {
                if let $pattern = &value.0 { $result } else { None }
            }
        }
    )*};
}

from_value! {
    Number: Kind::Number(number) => Some(number.clone());
    Int: Kind::Number(number) => number.whole();
    f64: Kind::Number(number) => Some(number.decimal());
    f32: Kind::Number(number) => Some(number.decimal() as f32);
    bool: Kind::Boolean(boolean) => Some(*boolean);
    Text: Kind::Text(text) => Some(text.clone());
    String: Kind::Text(text) => Some(text.to_string());
    char: Kind::Text(text) => text.parse().ok();
}

macro_rules! integers_from_value {
    ($($type:ty),*) => {
        from_value! { $($type: Kind::Number(number) => (&number.whole()?).try_into().ok();)* }
    };
}

integers_from_value!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

/// Leaks the text. Generated code keeps literal texts in this type, and only converts to it a
/// value that holds none, such as an empty list.
#[doc(hidden)]
impl FromValue for &'static str {
    fn from_value(value: &Value) -> Option<Self> {
        String::from_value(value).map(|text| &*text.leak())
    }
}

#[cfg(feature = "image")]
mod images {
    use super::{FromValue, Kind, Value};
    use crate::{Image, ToValue};

    impl From<Image> for Value {
        fn from(image: Image) -> Self {
            Self(Kind::Image(image.into()))
        }
    }

    impl From<&Image> for Value {
        fn from(image: &Image) -> Self {
            image.clone().into()
        }
    }

    impl ToValue for Image {
        fn to_value(&self) -> Value {
            self.into()
        }
    }

    from_value! { Image: Kind::Image(image) => Some(Image::clone(image)); }
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Option<Self> {
        Some(value.clone())
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: &Value) -> Option<Self> {
        let Kind::List(list) = &value.0 else {
            return None;
        };
        list.0.iter().map(T::from_value).collect()
    }
}

impl<T: FromValue, const N: usize> FromValue for [T; N] {
    fn from_value(value: &Value) -> Option<Self> {
        Vec::from_value(value)?.try_into().ok()
    }
}

impl<T: FromValue> FromValue for List<T> {
    fn from_value(value: &Value) -> Option<Self> {
        Vec::from_value(value).map(Self::from)
    }
}

macro_rules! to_through_value {
    ($($type:ty),*) => {$(
        impl $type {
            /// Converts it to a Rust type, as [`Value::to`] does.
            #[inline]
            #[track_caller]
            pub fn to<T: FromValue>(&self) -> T {
                // A small number has nothing to free, and without a drop the `Value` is optimised away.
                if self.is_small()
                    && let Some(converted) = T::from_value(&ManuallyDrop::new(self.into()))
                {
                    return converted;
                }
                std::hint::cold_path();
                convert_slowly(self.clone())
            }
        }
    )*};
}

to_through_value!(Int, Number);

#[cold]
#[inline(never)]
#[track_caller]
fn convert_slowly<T: FromValue>(number: impl Into<Value>) -> T {
    number.into().to()
}

impl<I: Clone + Into<Value>> List<I> {
    /// Converts it to a list of another type, as [`Value::to`] does.
    ///
    /// ```
    /// use cspc_prelude::List;
    ///
    /// assert_eq!(List::from([1, 2]).to::<Vec<f64>>(), [1.0, 2.0]);
    /// ```
    #[track_caller]
    pub fn to<T: FromValue>(&self) -> T {
        Value::from(self).to()
    }
}
