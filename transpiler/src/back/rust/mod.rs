//! The Rust back end.

use crate::{ir::Program, source::Source};

pub fn readable(_: &Program) -> String {
    String::new()
}
pub fn executable(_: &Program, _: &Program, _: &Source) -> String {
    String::new()
}
