//! Asks what kind a value is, or insists on one.

use super::printing::quoted;
use crate::error::{Fault, Result};
use crate::faults::failure;
use crate::number::Form;
use crate::raise::OrRaise;
use crate::value::Kind;
use crate::{FromValue, Int, Number, Text, Value};

/// The fault of a value that is not what its role wants.
#[cold]
pub(super) fn wrong(role: &str, wanted: &str, value: &Value) -> Fault {
    failure(format!(
        "{role} must be {wanted}, but it is {}",
        quoted(value)
    ))
}

#[cold]
#[track_caller]
fn raise_wrong(role: &str, wanted: &str, value: &Value) -> ! {
    wrong(role, wanted, value).raise()
}

macro_rules! needs {
    ($($(#[$attribute:meta])* $name:ident $(if $condition:meta,)? $wanted:literal -> $type:ty = $extract:expr;)*) => {$(
        #[doc = concat!("The value, which must be ", $wanted, ". `role` says what it is, for the message.")]
        $(#[$attribute])*
        $(#[cfg($condition)])?
        #[inline]
        #[track_caller]
        pub fn $name(value: impl Into<Value>, role: &str) -> $type {
            let value = value.into();
            let Some(extracted) = $extract(&value) else { raise_wrong(role, $wanted, &value) };
            extracted
        }
    )*

        /// The same checks, each giving its fault.
        pub(super) mod needed {
            use super::*;
            $(
                #[doc = concat!("The value, which must be ", $wanted, ".")]
                $(#[cfg($condition)])?
                #[inline]
                pub fn $name(value: &Value, role: &str) -> Result<$type> {
                    $extract(value).ok_or_else(|| wrong(role, $wanted, value))
                }
            )*
        }
    };
}

needs! {
    ///
    /// ```
    /// # use cspc_prelude::{library::*, *};
    /// let outcome = Runner::new().run(|| print_value(need_number("a", "argument 2 of `+`")));
    /// assert_eq!(outcome.error().unwrap().message(), r#"argument 2 of `+` must be a number, but it is "a""#);
    /// ```
    need_number "a number" -> Number = Number::from_value;
    need_integer "an integer" -> Int = Int::from_value;
    need_boolean "a boolean, `#true` or `#false`" -> bool = bool::from_value;
    need_text "a text" -> Text = Text::from_value;
    need_list "a list" -> Value = |it: &Value| is_list(it).then(|| it.clone());
    need_function "a function" -> Value = |it: &Value| is_function(it).then(|| it.clone());
    need_image if feature = "image", "an image" -> crate::Image = crate::Image::from_value;
}

macro_rules! tests {
    ($($name:ident $what:literal [$pattern:pat $(if $guard:expr)?])*) => {$(
        #[doc = concat!("Whether the value is ", $what, ".")]
        #[inline]
        pub fn $name(value: impl Into<Value>) -> bool {
            matches!(&value.into().0, $pattern $(if $guard)?)
        }
    )*};
}

tests! {
    is_number "a number" [Kind::Number(_)]
    is_integer "an exact whole number" [Kind::Number(number) if matches!(number.form(), Form::Integer(_))]
    is_natural "an exact whole number from 0 up" [Kind::Number(number) if matches!(number.form(), Form::Integer(_)) && *number >= 0]
    is_boolean "a Boolean" [Kind::Boolean(_)]
    is_text "a text" [Kind::Text(_)]
    is_list "a list" [Kind::List(_)]
    is_function "a function" [Kind::Function(_)]
}

/// Like `==`, but an inexact number is never the same as an exact one, even inside a list.
///
/// ```
/// # use cspc_prelude::library::*;
/// assert!(is_same([2.0], [2.0]) && !is_same([2.0], [2]));
/// ```
#[track_caller]
pub fn is_same(left: impl Into<Value>, right: impl Into<Value>) -> bool {
    super::on_values::is_same(&left.into(), &right.into()).or_raise()
}

/// Whether the value is an image.
pub fn is_image(value: impl Into<Value>) -> bool {
    match value.into().0 {
        #[cfg(feature = "image")]
        Kind::Image(_) => true,
        _ => false,
    }
}

/// A shape or text in a colour: a list of red, green, blue and perhaps opacity, in percent.
#[cfg(feature = "image")]
#[track_caller]
pub fn colored(image: &crate::Image, color: impl Into<Value>) -> crate::Image {
    super::on_values::colored(image, &color.into()).or_raise()
}

/// A list of red, green, blue and opacity for each pixel, row by row, in percent to one decimal.
#[cfg(feature = "image")]
#[track_caller]
pub fn image_colors(image: &crate::Image) -> Value {
    super::on_values::image_colors(image).or_raise()
}

/// A list as it is, or the characters of a text. Fails for anything else.
#[track_caller]
pub fn as_list(value: impl Into<Value>) -> Value {
    super::on_values::as_list(&value.into()).or_raise()
}

/// Fails with the message unless the condition is true.
#[track_caller]
pub fn insist(condition: impl Into<Value>, message: &str) -> bool {
    super::on_values::insist(&condition.into(), message).or_raise()
}
