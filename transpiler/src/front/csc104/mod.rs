//! The CSC104 teaching language: a small Racket with exact numbers, images and tests.

mod calls;
mod colors;
mod comments;
mod datum;
mod expressions;
mod files;
mod functions;
pub(super) mod highlighting;
mod lexer;
mod library;
mod loops;
mod lower;
mod meanings;
mod messages;
mod names;
mod numbers;
mod reader;
mod shorthands;
mod step;
mod table;
#[cfg(test)]
mod tests;
mod unwritten;

use super::Parsed;
use crate::Options;
use crate::source::{Source, Span};
use std::collections::HashSet;

/// Reads a program and the files that it requires, which are added to `source`.
pub fn read(source: &mut Source, call: Option<Span>, options: &Options) -> Parsed {
    let mut diagnostics = Vec::new();
    let Some(mut text) = files::read(source, call, options, &mut diagnostics) else {
        return Parsed::new(None, diagnostics, false);
    };
    let version = text.version();
    let is_step = |it: &&datum::Datum| matches!(it.form(), Some(("step" | "steps", _)));
    text.written_steps = text.forms.iter().filter(is_step).cloned().collect();
    shorthands::expand(&mut text.forms, version, &mut diagnostics);
    let mut all = text.forms.iter().chain(&text.damaged).peekable();
    let is_library = all.peek().is_some()
        && all.all(|form| form.definition().is_some_and(|it| it.parameters.is_some()));
    let program = lower::lower(source, &text, &mut diagnostics);
    // The middle expression of `(same! a b c)` is lowered twice, and so are its mistakes reported.
    let mut seen = HashSet::new();
    diagnostics.retain(|it| seen.insert(it.clone()));
    Parsed::new(Some(program), diagnostics, is_library)
}

/// Whether the text starts as no other dialect's can.
pub fn recognises(source: &Source) -> bool {
    let text = source.text().trim_start();
    ["(", ";", "#|", "#;", "#lang ", "#reader"]
        .iter()
        .any(|start| text.starts_with(start))
}
