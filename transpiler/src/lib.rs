//! Compiles classroom pseudocode to Rust and Python, or runs it at once.

mod analysis;
mod back;
mod eval;
mod front;
mod ir;
mod source;

pub use source::{Diagnostic, Source};
