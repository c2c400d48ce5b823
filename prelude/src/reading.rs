//! Reads a line of input as the kind of value that the program needs.

use crate::error::Result;
use crate::session::with_session;
use crate::{FromValue, Int, Number, Text, Value};

/// The largest number that [`input_count`] takes. No list is as long, and no loop goes round as often.
pub const LARGEST_COUNT: i64 = 10_i64.pow(15);

/// The next line, as a number if it spells one.
pub fn input() -> Result<Value> {
    let line = input_line()?;
    Ok(Number::parse(&line).map_or_else(|| line.into(), Value::from))
}

/// The next line, trimmed.
pub fn input_line() -> Result<Text> {
    let line = with_session(|session| session.console.read_line())?;
    // Windows tools put a byte order mark before the first line of a file or a pipe.
    let line = line.strip_prefix('\u{feff}').unwrap_or(&line);
    // Python's `strip` takes these four separators for white space too.
    let is_space = |it: char| it.is_whitespace() || ('\x1c'..='\x1f').contains(&it);
    Ok(line.trim_matches(is_space).into())
}

/// The next line, which must be a number.
pub fn input_number() -> Result<Number> {
    input_as("the input must be a number")
}

/// The next line, which must be a whole number.
pub fn input_whole() -> Result<Int> {
    input_as("the input must be a whole number")
}

/// The next line, which must be a whole number no further from 0 than 10¹⁵.
pub fn input_count() -> Result<i64> {
    let count = input_whole()?;
    let fitting = count
        .small()
        .filter(|it| (-LARGEST_COUNT..=LARGEST_COUNT).contains(it));
    fitting.ok_or_else(|| {
        Value::from(count)
            .mismatch("the input is a count or an index, so it may have at most 15 digits")
            .into()
    })
}

fn input_as<T: FromValue>(rule: &str) -> Result<T> {
    let value = input()?;
    T::from_value(&value).ok_or_else(|| {
        value
            .mismatch(rule)
            .hint("the program goes on to calculate or count with it")
            .into()
    })
}
