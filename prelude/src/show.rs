//! How values look when they are displayed or joined to a text.

use crate::number::Form;
use crate::{Int, List, Number, Queue, Text, Value};
use std::fmt::{self, Write};

/// A value that [`display`](crate::display) can write.
pub trait Show {
    /// Adds the value to `out`.
    fn show(&self, out: &mut String);

    /// Adds the value as it looks inside a list, where a text has quotes.
    fn show_as_item(&self, out: &mut String) {
        self.show(out);
    }

    /// The one ASCII letter that it shows as, if it can tell at once.
    #[doc(hidden)]
    #[inline]
    fn as_letter(&self) -> Option<u8> {
        None
    }

    /// The text that it shows as, if it holds that already.
    #[doc(hidden)]
    #[inline]
    fn as_shown(&self) -> Option<&str> {
        None
    }
}

/// The value as it is displayed. `format!` needs this for an `f64`, which Rust writes differently.
///
/// ```
/// use cspc_prelude::show;
///
/// assert_eq!(show(2.5 * 2.0), "5");
/// assert_eq!(show(0.00001), "1e-05");
/// ```
pub fn show(value: impl Show) -> String {
    let mut out = String::new();
    value.show(&mut out);
    out
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self, out: &mut String) {
        (**self).show(out);
    }

    fn show_as_item(&self, out: &mut String) {
        (**self).show_as_item(out);
    }

    #[inline]
    fn as_letter(&self) -> Option<u8> {
        (**self).as_letter()
    }

    #[inline]
    fn as_shown(&self) -> Option<&str> {
        (**self).as_shown()
    }
}

macro_rules! show_by_display {
    ($($type:ty),*) => {$(
        impl Show for $type {
            fn show(&self, out: &mut String) {
                // Writing to a `String` cannot fail.
                let _ = write!(out, "{self}");
            }
        }
    )*};
}

show_by_display!(usize, bool);

impl Show for Int {
    fn show(&self, out: &mut String) {
        match self.small() {
            Some(small) => small.show(out),
            None => out.push_str(&self.to_string()),
        }
    }
}

impl Show for i64 {
    fn show(&self, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(*self));
    }
}

impl Show for i32 {
    fn show(&self, out: &mut String) {
        i64::from(*self).show(out);
    }
}

macro_rules! show_text {
    ($($type:ty: $letter:expr),*) => {$(
        impl Show for $type {
            fn show(&self, out: &mut String) {
                out.push_str(self);
            }

            fn show_as_item(&self, out: &mut String) {
                out.extend(["\"", self, "\""]);
            }

            #[inline]
            fn as_letter(&self) -> Option<u8> {
                $letter(self)
            }

            #[inline]
            fn as_shown(&self) -> Option<&str> {
                Some(self)
            }
        }
    )*};
}

show_text!(str: only_byte, String: only_byte, Text: Text::ascii_letter);

impl Show for char {
    fn show(&self, out: &mut String) {
        out.push(*self);
    }

    fn show_as_item(&self, out: &mut String) {
        out.extend(['"', *self, '"']);
    }

    #[inline]
    fn as_letter(&self) -> Option<u8> {
        self.is_ascii().then_some(*self as u8)
    }
}

#[inline]
fn only_byte(text: &str) -> Option<u8> {
    if let &[byte] = text.as_bytes() {
        Some(byte)
    } else {
        None
    }
}

/// As Python's `repr`, less a final `.0`.
impl Show for f64 {
    fn show(&self, out: &mut String) {
        if self.fract() == 0.0 && self.abs() < 1e16 {
            return (*self as i64).show(out);
        }
        if !self.is_finite() {
            return out.push_str(&self.to_string().to_lowercase());
        }
        if (1e-4..1e15).contains(&self.abs()) {
            let start = out.len();
            let _ = write!(out, "{self}");
            // Of the numbers with 15 digits or fewer, only one reads back as this.
            if out.len() - start <= f64::DIGITS as usize + 1 {
                return;
            }
            out.truncate(start);
        }
        let (digits, exponent) = shortest_digits(self.abs());
        let sign = if *self < 0.0 { "-" } else { "" };
        let _ = match exponent {
            -4..0 => write!(
                out,
                "{sign}0.{}{digits}",
                "0".repeat((-exponent - 1) as usize)
            ),
            0..16 => {
                let (whole, fraction) = digits.split_at(exponent as usize + 1);
                write!(out, "{sign}{whole}.{fraction}")
            }
            _ => {
                let (first, rest) = digits.split_at(1);
                let point = if rest.is_empty() { "" } else { "." };
                write!(out, "{sign}{first}{point}{rest}e{exponent:+03}")
            }
        };
    }
}

/// The fewest digits that read back as `value`, and the power of ten of the first.
fn shortest_digits(value: f64) -> (String, i32) {
    let split = |text: &str| {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        (mantissa.replace('.', ""), exponent.parse().unwrap_or(0))
    };
    let shortest = split(&format!("{value:e}"));
    // Between two equally near candidates Rust takes the larger, and Python the even one.
    let to_even = format!("{value:.*e}", shortest.0.len() - 1);
    if to_even.parse() == Ok(value) {
        split(&to_even)
    } else {
        shortest
    }
}

impl Show for Number {
    fn show(&self, out: &mut String) {
        match self.form() {
            Form::Integer(value) => value.show(out),
            Form::Decimal(value) => value.show(out),
            Form::Fraction(value) => out.push_str(&value.to_string()),
        }
    }
}

impl<T: Show> Show for [T] {
    fn show(&self, out: &mut String) {
        show_items(self.iter(), out);
    }
}

fn show_items<'a, T: Show + 'a>(items: impl Iterator<Item = &'a T>, out: &mut String) {
    out.push('[');
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.push_str(", ");
        }
        item.show_as_item(out);
    }
    out.push(']');
}

impl<T: Show> Show for Queue<T> {
    fn show(&self, out: &mut String) {
        show_items(self.iter(), out);
    }
}

impl<T: Show> fmt::Display for Queue<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&show(self))
    }
}

impl<T: Show> Show for List<T> {
    fn show(&self, out: &mut String) {
        self.as_slice().show(out);
    }
}

impl<T: Show> fmt::Display for List<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&show(self))
    }
}

macro_rules! format_by_show {
    ($($type:ty),*) => {$(
        impl fmt::Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.pad(&show(self))
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                let mut text = String::new();
                self.show_as_item(&mut text);
                out.pad(&text)
            }
        }
    )*};
}

format_by_show!(Number, Value);

#[cfg(test)]
mod tests {
    use super::show;

    #[test]
    fn decimals_look_as_in_python() {
        for (value, expected) in [
            (-0.0, "0"),
            (0.1 + 0.2, "0.30000000000000004"),
            (-0.0001, "-0.0001"),
            (0.00001234, "1.234e-05"),
            (123456789012345.6, "123456789012345.6"),
            (1e16, "1e+16"),
            (1.5e300, "1.5e+300"),
            (2f64.powi(-25), "2.9802322387695312e-08"),
            (5e-324, "5e-324"),
            (f64::NEG_INFINITY, "-inf"),
            (f64::NAN, "nan"),
        ] {
            assert_eq!(show(value), expected);
        }
    }
}
