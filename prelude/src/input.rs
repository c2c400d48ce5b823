//! Reading a line as the kind of value that the program needs.

use crate::session::with_session;
use crate::{FromValue, Int, Number, Show, Text, Value, display};

/// Reads a line, trimmed and without a byte order mark.
/// It is a number if it is digits with an optional sign and point.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().input(["\u{feff} 2.5", "1e3"]).run(|| {
///     assert_eq!(input(), 2.5);
///     assert_eq!(input(), "1e3");
///     input();
/// });
/// assert_eq!(outcome.error().unwrap().message(), "the program asks for input, but there is none left");
/// ```
#[track_caller]
pub fn input() -> Value {
    let line = input_line();
    Number::parse(&line).map_or_else(|| line.into(), Value::from)
}

/// Reads a line as a text, trimmed, even if it looks like a number.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(Runner::new().input([" 007"]).run(|| display(input_line())).output(), "007 ");
/// ```
#[track_caller]
pub fn input_line() -> Text {
    match with_session(|session| session.console.read_line()) {
        Ok(line) => {
            // Windows tools put a byte order mark before the first line of a file or a pipe.
            let line = line.strip_prefix('\u{feff}').unwrap_or(&line);
            // Python's `strip` takes these four separators for white space too.
            line.trim_matches(|it: char| it.is_whitespace() || ('\x1c'..='\x1f').contains(&it))
                .into()
        }
        Err(error) => error.raise(),
    }
}

/// Reads a line as [`input`] does, and fails unless it is a number.
#[track_caller]
pub fn input_number() -> Number {
    input_as("the input must be a number")
}

/// Reads a line that must be a whole number. `3.0` will do.
#[track_caller]
pub fn input_whole() -> Int {
    input_as("the input must be a whole number")
}

/// The largest number that [`input_count`] takes. No list is as long, and no loop goes round as often.
pub const LARGEST_COUNT: i64 = 10_i64.pow(15);

/// Reads a line that must be a whole number, no further from 0 than 10¹⁵.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().input(["3.0", "2.5"]).run(|| loop { display(input_count() + 1) });
/// assert_eq!(outcome.output(), "4 ");
/// assert!(outcome.error().is_some());
/// ```
#[track_caller]
pub fn input_count() -> i64 {
    let count = input_whole();
    match count
        .small()
        .filter(|it| (-LARGEST_COUNT..=LARGEST_COUNT).contains(it))
    {
        Some(count) => count,
        None => Value::from(count)
            .mismatch("the input is a count or an index, so it may have at most 15 digits")
            .raise(),
    }
}

#[track_caller]
fn input_as<T: FromValue>(rule: &str) -> T {
    let value = input();
    let Some(wanted) = T::from_value(&value) else {
        value
            .mismatch(rule)
            .hint("the program goes on to calculate or count with it")
            .raise()
    };
    wanted
}

/// Displays a prompt, and reads the answer as [`input`] does.
///
/// ```
/// use cspc_prelude::*;
///
/// assert_eq!(Runner::new().input([16]).run(|| display(ask("Age?") + 1)).output(), "Age? 17 ");
/// ```
#[track_caller]
pub fn ask(prompt: impl Show) -> Value {
    display(prompt);
    input()
}

/// Displays a prompt, and reads the answer with one of the `input` functions.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().input(["07"]).run(|| display(ask_for("Code?", input_line)));
/// assert_eq!(outcome.output(), "Code? 07 ");
/// ```
pub fn ask_for<T>(prompt: impl Show, read: impl FnOnce() -> T) -> T {
    display(prompt);
    read()
}
