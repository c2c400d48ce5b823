//! The pseudocode of the AP Computer Science Principles exam.

mod lexer;
mod lower;
mod parser;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;

use super::Parsed;
use crate::Options;
use crate::source::{Diagnostic, Source};

/// Reads a program, and reports every mistake that is not the result of another.
pub fn read(source: &Source, options: &Options) -> Parsed {
    let mut diagnostics = Vec::new();
    let lexed = lexer::lex(source, &options.host_values, &mut diagnostics);
    let opens_with_procedure = source.slice(lexed.tokens[0].span) == "PROCEDURE";
    let file = parser::parse(source, lexed, &mut diagnostics);
    // A statement that could not be read may define names, which would then seem to be missing.
    let readable = !diagnostics.iter().any(Diagnostic::is_error);
    let program = readable.then(|| lower::lower(&file, &options.host_values, &mut diagnostics));
    let is_library = opens_with_procedure
        && options.host_values.is_empty()
        && file
            .body
            .iter()
            .all(|it| matches!(it.kind, syntax::StatementKind::Comment(_)));
    Parsed::new(program, diagnostics, is_library)
}
