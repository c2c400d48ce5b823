//! Writes values as they would be typed.

use crate::error::Result;
use crate::linked::Slice;
use crate::number::Form;
use crate::raise::OrRaise;
use crate::value::{Kind, Notation};
use crate::{Int, Number, Value, output, show};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// Writes [`written`] on a line. An image is also saved, if the run has a folder for them.
#[track_caller]
pub fn print_value(value: impl Into<Value>) {
    try_print_value(&value.into()).or_raise();
}

/// [`print_value`].
pub fn try_print_value(value: &Value) -> Result<()> {
    output::write(&written(value), '\n')?;
    #[cfg(feature = "image")]
    if let Kind::Image(image) = &value.0 {
        crate::gallery::save(image)?;
    }
    Ok(())
}

/// A value as it would be typed. A fraction is a decimal if that ends.
///
/// ```
/// # use cspc_prelude::{library::*, Value};
/// let numbers = [ratio(3, 2), ratio(1, 3), square_root(2)];
/// assert_eq!(written(numbers), "(list 1.5 1/3 #i1.4142135623730951)");
/// assert_eq!(written([true]), "(list #true)");
/// ```
pub fn written(value: impl Into<Value>) -> String {
    let mut out = String::new();
    write(&value.into(), true, &mut out);
    out
}

/// A value for a message, cut short if it is long.
pub(super) fn quoted(value: &Value) -> String {
    const LONGEST: usize = 200;
    let mut text = String::new();
    match &value.0 {
        Kind::List(items) => {
            let most = (LONGEST + 1) * char::MAX.len_utf8();
            write_list(&items.0, true, most, &mut text);
        }
        _ => write(value, true, &mut text),
    }
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}

/// `decimals` says whether a fraction that ends is written with a point.
pub(super) fn write(value: &Value, decimals: bool, out: &mut String) {
    match &value.0 {
        Kind::Number(value) => *out += &number(value, decimals),
        Kind::Boolean(value) => *out += if *value { "#true" } else { "#false" },
        Kind::Text(text) => {
            out.push('"');
            for letter in text.chars() {
                match letter {
                    '"' | '\\' => out.extend(['\\', letter]),
                    '\n' => *out += "\\n",
                    '\t' => *out += "\\t",
                    '\r' => *out += "\\r",
                    _ if letter.is_control() => *out += &format!("\\u{:04X}", u32::from(letter)),
                    _ => out.push(letter),
                }
            }
            out.push('"');
        }
        Kind::List(items) => write_list(&items.0, decimals, usize::MAX, out),
        _ => *out += &show(value),
    }
}

/// It may stop once `out` has more than `most` bytes.
fn write_list(items: &Slice<Value>, decimals: bool, most: usize, out: &mut String) {
    const CALL: Notation = Notation {
        opening: "(list",
        before_first: " ",
        between: " ",
        closing: ')',
    };
    CALL.write(items, most, out, |item, out| write(item, decimals, out));
}

pub(super) fn number(number: &Number, decimals: bool) -> String {
    match number.form() {
        Form::Decimal(value) if value.is_nan() => "#i+nan.0".to_owned(),
        Form::Decimal(value) if value.is_infinite() => {
            format!("#i{}inf.0", if value < 0.0 { '-' } else { '+' })
        }
        Form::Decimal(value) => {
            let digits = show(value);
            format!(
                "#i{digits}{}",
                if digits.contains(['.', 'e']) {
                    ""
                } else {
                    ".0"
                }
            )
        }
        Form::Fraction(value) if decimals && let Some(digits) = terminating(value) => digits,
        _ => show(number),
    }
}

/// The digits of a fraction whose denominator has no prime factor but 2 and 5.
fn terminating(fraction: &BigRational) -> Option<String> {
    // The denominator has fewer factors of either than it has bits.
    let places = u32::try_from(fraction.denom().bits()).ok()?;
    let scaled = fraction.numer().abs() * BigInt::from(10).pow(places);
    if !(&scaled % fraction.denom()).is_zero() {
        return None;
    }
    let digits = Int::from_big(scaled / fraction.denom()).to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, part) = digits.split_at(digits.len() - places as usize);
    Some(format!(
        "{}{whole}.{}",
        if fraction.is_negative() { "-" } else { "" },
        part.trim_end_matches('0')
    ))
}
