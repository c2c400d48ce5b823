//! The pseudocode of the AP Computer Science Principles exam.

mod lexer;
mod lower;
mod margins;
mod parser;
mod scope;
mod sheet;
mod syntax;
#[cfg(test)]
mod tests;

use super::Parsed;
use crate::Options;
use crate::source::Source;

/// Reads a program, and reports every mistake that is not the result of another.
pub fn read(source: &Source, options: &Options) -> Parsed {
    let mut diagnostics = Vec::new();
    let lexed = lexer::lex(source, source.file_at(0).1, options, &mut diagnostics);
    let opens_with_procedure = source
        .slice(lexed.tokens[0].span)
        .eq_ignore_ascii_case("PROCEDURE");
    let (mut vocabulary, mut doubts) = (parser::Vocabulary::default(), parser::Doubts::default());
    vocabulary.learn(source, &lexed.tokens);
    options
        .host_values
        .iter()
        .for_each(|it| vocabulary.add_variable(it));
    let file = parser::parse(
        source,
        lexed,
        &vocabulary,
        &mut doubts,
        options.strict,
        &mut diagnostics,
    );
    let mut later = Vec::new();
    let program = lower::lower(&file, &options.host_values, &mut later);
    diagnostics.extend(later.into_iter().filter(|it| doubts.allow(source, it)));
    let is_library = opens_with_procedure
        && options.host_values.is_empty()
        && file
            .body
            .iter()
            .all(|it| matches!(it.kind, syntax::StatementKind::Comment(_)));
    Parsed::new(Some(program), diagnostics, is_library)
}
