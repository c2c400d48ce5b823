//! Reads the spellings of numbers. All are exact unless they start with `#i`.

use super::messages::Message;
use crate::ir::Literal;
use cspc_prelude::Int;
use cspc_prelude::library::{number_to_text, ratio};

/// A few more characters would otherwise spell a number that fills the memory.
const LARGEST_EXPONENT: u32 = 10_000;
/// Putting a fraction in lowest terms takes the square of its length.
const LONGEST_FRACTION: usize = 10_000;

/// `None` if the word is no number, and a message if it is one that has no value.
pub fn parse(word: &str) -> Option<Result<Literal, Message<'_>>> {
    let inexact = word.strip_prefix("#i");
    let signed = inexact.or(word.strip_prefix("#e")).unwrap_or(word);
    let (sign, unsigned) = split_sign(signed);
    let (above, below) = match unsigned.split_once('/') {
        Some((above, below)) if is_digits(above) && is_digits(below) => {
            (above.to_owned(), below.to_owned())
        }
        Some(_) => return None,
        None => {
            let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, part) = digits.split_once('.').unwrap_or((digits, ""));
            let (direction, size) = split_sign(exponent);
            let digits = format!("{whole}{part}");
            if !is_digits(&digits) || !is_digits(size) {
                return None;
            }
            let Some(size) = size.parse().ok().filter(|&it: &u32| it <= LARGEST_EXPONENT) else {
                return Some(Err(Message::HugeExponent(word)));
            };
            let size = size as usize;
            let (up, down) = if direction == "-" {
                (0, size)
            } else {
                (size, 0)
            };
            let below = format!("1{}", "0".repeat(part.len() + down));
            (digits + &"0".repeat(up), below)
        }
    };
    if below != "1" && unsigned.len() > LONGEST_FRACTION {
        return Some(Err(Message::LongFraction(LONGEST_FRACTION)));
    }
    let (above, below): (Int, Int) = (format!("{sign}{above}").parse().ok()?, below.parse().ok()?);
    if below == 0 {
        return Some(Err(Message::ZeroDivisor(word)));
    }
    if inexact.is_none() {
        return Some(Ok(fraction(above, below)));
    }
    let value = match signed.split_once('/') {
        Some((above, below)) => above.parse::<f64>().ok()? / below.parse::<f64>().ok()?,
        None => signed.parse().ok()?,
    };
    Some(if value.is_finite() {
        Ok(Literal::Decimal(value))
    } else {
        Err(Message::HugeInexact(word))
    })
}

/// The quotient in lowest terms. The divisor is not zero.
pub fn fraction(above: impl Into<Int>, below: impl Into<Int>) -> Literal {
    let lowest = number_to_text(ratio(above.into(), below.into()));
    match lowest.split_once('/') {
        Some((above, below)) => Literal::Fraction(Int::literal(above), Int::literal(below)),
        None => Literal::Integer(Int::literal(&lowest)),
    }
}

fn split_sign(text: &str) -> (&str, &str) {
    match text.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
