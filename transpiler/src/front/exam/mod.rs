//! The pseudocode of the AP Computer Science Principles exam.

mod lexer;
mod lower;
mod parser;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;

use super::Parsed;
use crate::source::{Diagnostic, Source};

/// Reads a program, and reports every mistake that is not the result of another.
pub fn read(source: &Source) -> Parsed {
    let mut diagnostics = Vec::new();
    let lexed = lexer::lex(source, &mut diagnostics);
    let file = parser::parse(source, lexed, &mut diagnostics);
    // A statement that could not be read may define names, which would then seem to be missing.
    let readable = !diagnostics.iter().any(Diagnostic::is_error);
    let program = readable.then(|| lower::lower(&file, &mut diagnostics));
    Parsed::new(program, diagnostics)
}
