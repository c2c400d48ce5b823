//! The pseudocode of the AP Computer Science Principles exam.

mod departures;
mod fragments;
mod givens;
pub(super) mod highlighting;
mod lexer;
mod lower;
mod margins;
mod markup;
mod messages;
mod outline;
mod parser;
mod recipes;
mod scope;
mod sheet;
mod signs;
mod syntax;
#[cfg(test)]
mod tests;

pub use outline::outline;
pub use signs::recognises;

use super::Parsed;
use crate::Options;
use crate::source::{Diagnostic, Source, Span};

/// Reads a program, and reports every mistake that is not the result of another.
pub fn read(source: &mut Source, call: Option<Span>, options: &Options) -> Parsed {
    let mut diagnostics = Vec::new();
    // From the last to run to the first.
    let mut spans = Vec::from_iter(call.into_iter().chain([source.file_at(0).1]));
    spans.extend(
        options
            .with
            .iter()
            .rev()
            .map(|it| source.append(it.clone())),
    );
    let settings = givens::Settings::append(source, options);
    let lex = |span| lexer::lex(source, span, options, &mut diagnostics);
    let lexed: Vec<_> = spans.into_iter().map(lex).collect();
    let opens_with_procedure = source
        .slice(lexed[0].tokens[0].span)
        .eq_ignore_ascii_case("PROCEDURE");
    let (mut vocabulary, mut doubts) = (parser::Vocabulary::default(), parser::Doubts::default());
    lexed
        .iter()
        .for_each(|it| vocabulary.learn(source, &it.tokens));
    let set = options
        .values
        .iter()
        .map(|(name, _)| lexer::plain_name(name));
    set.chain(options.host_values.iter().cloned())
        .for_each(|it| vocabulary.add_variable(&it));
    let parse = |lexed| {
        parser::parse(
            source,
            lexed,
            &vocabulary,
            &mut doubts,
            options.strict,
            &mut diagnostics,
        )
    };
    let mut file = lexed
        .into_iter()
        .map(parse)
        .reduce(givens::preceded)
        .unwrap_or_else(|| syntax::File::new(Vec::new()));
    file = givens::preceded(file, settings.file(source, &mut diagnostics));
    let mut later = Vec::new();
    let program = lower::lower(&file, options, &mut later);
    diagnostics.extend(later.into_iter().filter(|it| doubts.allow(source, it)));
    // A statement with a mistake is left out of the program, with whatever it reads.
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(settings.unused(source, &program));
    }
    let is_library = opens_with_procedure
        && options.host_values.is_empty()
        && file
            .body
            .iter()
            .all(|it| matches!(it.kind, syntax::StatementKind::Comment(_)));
    Parsed::new(Some(program), diagnostics, is_library)
}
