//! The back ends, which turn an analysed program into another language's source, or draw a program as blocks.

#[cfg(feature = "classroom")]
pub mod blocks;
mod names;
pub mod python;
pub mod rust;
pub mod xml;
