//! The functions of the CSC104 teaching language.
//!
//! Unlike the exam's, its lists count from 0 and are never changed in place.
//!
//! ```
//! use cspc_prelude::library::*;
//! use cspc_prelude::*;
//!
//! fn total(numbers: &[Number]) -> Number {
//!     if numbers.is_empty() { 0.into() } else { first(numbers) + total(rest(numbers)) }
//! }
//! let outcome = Runner::new().run(|| print_value(total(&range(0, 1, ratio(1, 3)))));
//! assert_eq!(outcome.output(), "1\n");
//! ```

mod checks;
mod functions;
mod kinds;
mod lists;
mod numbers;
mod printing;
mod stepper;
mod texts;

pub(crate) use checks::Checks;
pub use checks::{assert_check_passes, check_same, finish_checks};
pub(crate) use functions::Function;
pub use functions::{accepts, apply, function, repeats, sort};
pub use kinds::*;
pub use lists::*;
pub use numbers::*;
pub use printing::{print_value, written};
pub use stepper::step;
pub use texts::*;

/// Stops the program with this message.
#[doc(hidden)]
#[cold]
#[track_caller]
pub fn fail(message: impl Into<String>) -> ! {
    crate::Error::new(message).raise()
}

/// A value for a message, cut short if it is long.
fn quoted(value: &crate::Value) -> String {
    const LONGEST: usize = 200;
    let mut text = String::new();
    if is_list(value) {
        let most = (LONGEST + 1) * char::MAX.len_utf8();
        printing::write_list(value.as_linked(), true, most, &mut text);
    } else {
        text = written(value);
    }
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}
