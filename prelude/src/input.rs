//! The functions with which generated code asks for input.

use crate::raise::raising;
use crate::{Int, Number, Show, Text, Value, display, reading};

raising! {
    reading:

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
    pub fn input() -> Value;

    /// Reads a line as a text, trimmed, even if it looks like a number.
    ///
    /// ```
    /// use cspc_prelude::*;
    ///
    /// assert_eq!(Runner::new().input([" 007"]).run(|| display(input_line())).output(), "007 ");
    /// ```
    pub fn input_line() -> Text;

    /// Reads a line as [`input`] does, and fails unless it is a number.
    pub fn input_number() -> Number;

    /// Reads a line that must be a whole number. `3.0` will do.
    pub fn input_whole() -> Int;

    /// Reads a line that must be a whole number, no further from 0 than 10¹⁵.
    ///
    /// ```
    /// use cspc_prelude::*;
    ///
    /// let outcome = Runner::new().input(["3.0", "2.5"]).run(|| loop { display(input_count() + 1) });
    /// assert_eq!(outcome.output(), "4 ");
    /// assert!(outcome.error().is_some());
    /// ```
    pub fn input_count() -> i64;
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
