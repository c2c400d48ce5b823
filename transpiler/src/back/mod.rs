//! The back ends, which turn an analysed program into another language's source.

mod names;
pub mod python;
pub mod rust;
