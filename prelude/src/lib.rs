//! The run time of programs that cspc generates, and a small library by itself.
//!
//! ```
//! use cspc_prelude::*;
//!
//! let outcome = Runner::new().input(["4"]).run(|| {
//!     let mut squares = List::from([1, 4, 9]);
//!     let side = input().to::<i64>();
//!     squares.append(side * side);
//!     display(squares[4]);
//! });
//! assert_eq!(outcome.output(), "16 ");
//! ```
//!
//! # Failure
//!
//! An operation that cannot be done, such as reading item 0, stops the program. Under a
//! [`Runner`] that becomes an [`Error`] in the [`Outcome`]. Elsewhere the main thread prints the
//! message and exits with status 1, and any other thread, such as a test's, panics.

mod arguments;
mod arithmetic;
mod console;
mod error;
mod faults;
#[cfg(feature = "image")]
mod gallery;
mod generator;
#[cfg(feature = "image")]
mod image;
mod input;
mod int;
mod list;
mod number;
mod operators;
mod output;
mod program;
mod queue;
mod raise;
mod random;
mod reading;
#[cfg(feature = "robot")]
mod robot;
mod runner;
mod session;
mod shared;
mod show;
mod site;
mod stack;
mod text;
mod tree;
mod value;

pub mod library;
pub mod linked;

#[doc(hidden)]
pub mod embedded;
#[doc(hidden)]
pub mod fallible;
#[doc(hidden)]
pub mod line_ends;
#[doc(hidden)]
pub mod narrow;
#[doc(hidden)]
pub mod native;
#[doc(hidden)]
pub mod python;
#[doc(hidden)]
pub mod registers;
#[doc(hidden)]
pub mod sources;

pub use arithmetic::{
    as_count, as_index, as_rounds, as_whole, checked_add, checked_div, checked_mul, checked_sub,
    divide, floor_divide, modulo,
};
pub use error::Error;
#[cfg(feature = "image")]
pub use image::Image;
#[cfg(feature = "image")]
#[doc(hidden)]
pub use image::font::Glyph;
pub use input::{ask, ask_for, input, input_count, input_line, input_number, input_whole};
pub use int::{Int, ParseIntError, TooLarge};
pub use list::List;
pub use narrow::{input_decimal, input_integer, input_text};
pub use number::Number;
pub use output::{display, display_line};
pub use program::Program;
pub use queue::Queue;
pub use raise::{assigned, returned};
pub use random::random;
#[doc(hidden)]
pub use reading::LARGEST_COUNT;
#[cfg(feature = "robot")]
#[doc(hidden)]
pub use robot::{
    DEFAULT_STEPS, Ending, PROGRAM_EXTENSIONS, Report, STATE_VARIABLE, TALLY_VARIABLE,
    WORLD_EXTENSIONS,
};
#[cfg(feature = "robot")]
pub use robot::{Direction, Drive, Goal, GoalError, Heading, Paint, Robot, World, WorldError};
pub use runner::{Outcome, Runner};
pub use show::{Show, show};
#[doc(hidden)]
pub use stack::DEEPEST;
pub use stack::{Depth, with_deep_stack};
pub use text::{Letters, Text, substring};
pub use tree::{Tree, TreeField, TreeNode};
pub use value::{FromValue, ToValue, Value, WrongType, value_or};

/// The environment variable that names a folder for images, as `cspc run --images` does.
#[doc(hidden)]
pub const IMAGES_VARIABLE: &str = "CSPC_IMAGES";

/// `cspc run --timeout` sets this for the program that it starts, and may kill.
#[doc(hidden)]
pub const TIMEOUT_VARIABLE: &str = "CSPC_TIMEOUT";
