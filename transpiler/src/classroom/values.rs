//! Writes a value for a table: as its dialect would, and short however large it is.

use cspc_prelude::library::{is_list, written};
use cspc_prelude::{FromValue, Text, Value};

use crate::Dialect;

/// At most `most` characters, and a `…` if there are more.
pub fn describe(value: &Value, dialect: Dialect, most: usize) -> String {
    let mut out = String::new();
    write(value, dialect == Dialect::Csc104, most, &mut out);
    abridge(&out, most)
}

/// "1 step", "2 steps".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn abridge(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Stops early, since lists that share their items may be exponentially long when written.
fn write(value: &Value, is_racket: bool, most: usize, out: &mut String) {
    if is_list(value) {
        *out += if is_racket { "(list" } else { "[" };
        for (position, item) in value.as_slice().iter().enumerate() {
            if out.len() > most * char::MAX.len_utf8() {
                return;
            }
            if is_racket || position > 0 {
                *out += if is_racket { " " } else { ", " };
            }
            write(item, is_racket, most, out);
        }
        return out.push(if is_racket { ')' } else { ']' });
    }
    let short = Text::from_value(value).map(|text| Value::from(abridge(&text, most)));
    let value = short.as_ref().unwrap_or(value);
    *out += &if is_racket {
        written(value)
    } else {
        format!("{value:?}")
    };
}
