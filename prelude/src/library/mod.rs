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

mod arithmetic;
pub(crate) mod checks;
pub(crate) mod functions;
pub(crate) mod higher_order;
mod kinds;
mod lists;
mod numbers;
pub(crate) mod on_values;
mod printing;
pub(crate) mod stepper;
pub(crate) mod task;
#[cfg(test)]
mod tests;
mod texts;
mod timing;

#[doc(hidden)]
pub use arithmetic::LONGEST_LIST;
pub use checks::{assert_check_passes, check_same, check_same_exactly, finish_checks};
pub(crate) use functions::Function;
pub use functions::{accepts, apply, function, taking_as};
pub use higher_order::{repeats, sort};
pub use kinds::*;
pub use lists::*;
pub use numbers::*;
pub use printing::{print_value, written};
pub use stepper::step;
pub use texts::*;
pub use timing::{clock, timed};

/// Stops the program with this message.
#[doc(hidden)]
#[cold]
#[track_caller]
pub fn fail(message: impl Into<String>) -> ! {
    crate::Error::new(message).raise()
}
