//! Every operation in a form that gives its failure as a value, for cspc's machine. Only code from
//! the same version of cspc may use it.
//!
//! Nothing here unwinds, exits, starts a thread or recurses deeply, unless it is given a function
//! value whose body is Rust code that does. Input, output, random numbers and checks go through
//! this thread's session.

pub use crate::error::{Fault, Result, Site};
pub use crate::faults::{failure, gap, is_catchable, nothing_returned, too_deep, unassigned};
pub use crate::library::checks::{begin_check, end_check};
pub use crate::library::functions::{Callee, callee, closure};
pub use crate::library::higher_order::{repeats_task as repeats, sort_task as sort};
pub use crate::library::stepper::step_task as step;
pub use crate::library::task::{Demand, Task};
pub use crate::list::{append, insert, item_mut, remove};
pub use crate::output::write;
pub use crate::random::random_between as random;
pub use crate::reading::{input, input_count, input_line, input_number, input_whole};
pub use crate::site::locate;
pub use crate::text::try_substring as substring;
pub use crate::value::operations::*;

/// The functions of [`crate::library`] and of images, by the same names. Those that cannot fail
/// give a plain value.
pub mod library {
    #[cfg(feature = "image")]
    pub use crate::image::operations::*;
    pub use crate::library::on_values::*;
}

/// The instructions of a [`Robot`](crate::Robot).
#[cfg(feature = "robot")]
pub mod robot {
    pub use crate::robot::instructions::*;
}
