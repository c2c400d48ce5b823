//! The CSC104 teaching language: a small Racket with exact numbers, images and tests.

mod calls;
mod colors;
mod comments;
mod datum;
mod expressions;
mod files;
mod functions;
mod lexer;
mod library;
mod lower;
mod names;
mod numbers;
mod reader;
mod step;
mod table;
#[cfg(test)]
mod tests;

use super::Parsed;
use crate::Options;
use crate::source::{Diagnostic, Source, Span};

/// Reads a program and the files that it requires, which are added to `source`.
pub fn read(source: &mut Source, call: Option<Span>, options: &Options) -> Parsed {
    if let Some(name) = options.host_values.first() {
        let title = format!("a CSC104 program cannot take `{name}` from the Rust around it");
        let error = Diagnostic::error(title, None)
            .hint("write the program as a string, or define a function and call it from Rust");
        return Parsed::new(None, vec![error], false);
    }
    let mut diagnostics = Vec::new();
    let Some(text) = files::read(source, call, options, &mut diagnostics) else {
        return Parsed::new(None, diagnostics, false);
    };
    let mut all = text.forms.iter().chain(&text.damaged).peekable();
    let is_library = all.peek().is_some()
        && all.all(|form| form.definition().is_some_and(|it| it.parameters.is_some()));
    let program = lower::lower(source, &text, &mut diagnostics);
    // The first expression of `(same! a b c)` is read twice.
    diagnostics.sort_by(|a, b| (a.span(), a.title()).cmp(&(b.span(), b.title())));
    diagnostics.dedup();
    Parsed::new(Some(program), diagnostics, is_library)
}

/// Whether the text starts as no other dialect's can.
pub fn recognises(source: &Source) -> bool {
    let text = source.text().trim_start();
    ["(", ";", "#|", "#;", "#lang ", "#reader"]
        .iter()
        .any(|start| text.starts_with(start))
}
