//! The front ends: each reads one dialect and lowers it to the IR.

pub mod exam;
mod spelling;

use crate::ir::Program;
use crate::source::Diagnostic;

/// What a front end makes of a text.
#[derive(Debug)]
pub struct Parsed {
    /// Absent exactly when one of the diagnostics is an error.
    pub program: Option<Program>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    fn new(program: Option<Program>, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(Diagnostic::span);
        Self {
            program: program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)),
            diagnostics,
        }
    }
}
