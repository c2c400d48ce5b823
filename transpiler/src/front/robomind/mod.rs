//! The ROBO language of RoboMind.

mod contents;
mod detection;
pub(super) mod highlighting;
mod idle;
mod language;
mod lexer;
mod lower;
mod messages;
mod parser;
mod syntax;
#[cfg(test)]
mod tests;
mod translations;
mod values;
mod variables;
mod words;

use super::Parsed;
use crate::source::{Diagnostic, Source, Span};
use language::{Language, Meaning};
use lexer::Token;

/// Reads a script, and reports every mistake that is not the result of another.
pub fn read(source: &Source) -> Parsed {
    let mut diagnostics = Vec::new();
    let mut lexed = lexer::lex(source, &mut diagnostics);
    let from_lexer = diagnostics.len();
    let named_world = lexed.comments.iter().find_map(|it| map_name(source, it));
    let language = words::classify(source, &mut lexed.tokens, &mut diagnostics);
    let contents = contents::Contents::of(&lexed.tokens);
    let file = parser::parse(source, lexed, &mut diagnostics);
    let is_library = !file.procedures.is_empty()
        && file
            .body
            .iter()
            .all(|it| matches!(it.kind, syntax::StatementKind::Comment(_)));
    let readable = !diagnostics.iter().any(Diagnostic::is_error);
    let program = readable.then(|| lower::lower(&file, language, contents, &mut diagnostics));
    for diagnostic in &mut diagnostics[from_lexer..] {
        diagnostic.translate(|text| language.speak(text));
    }
    // Procedures that share a variable need a top level to keep it.
    let is_library = is_library && program.as_ref().is_none_or(|it| it.globals.is_empty());
    Parsed {
        named_world,
        ..Parsed::new(program, diagnostics, is_library)
    }
}

/// The warning for a `#map:` comment whose file is not found.
pub fn missing_world(file: &str, span: Span) -> Diagnostic {
    messages::Message::MissingWorld(file).at(span)
}

/// Whether the text has one of RoboMind's instructions, and no sign of exam pseudocode.
pub fn recognises(source: &Source) -> bool {
    const EXAM_SIGNS: &[&str] = &[
        "←",
        "\"",
        "[",
        "PROCEDURE",
        "RETURN",
        "IF",
        "TIMES",
        "UNTIL",
        "DISPLAY",
        "INPUT",
        "MOVE_FORWARD",
        "ROTATE_LEFT",
        "ROTATE_RIGHT",
        "CAN_MOVE",
    ];
    let tokens = lexer::lex(source, &mut Vec::new()).tokens;
    let texts = || tokens.iter().map(|it| source.slice(it.span));
    let has_arrow = tokens.windows(3).any(|three| {
        three[0].column == three[0].indentation
            && source.slice(three[1].span.to(three[2].span)) == "<-"
    });
    !has_arrow
        && !texts().any(|it| EXAM_SIGNS.contains(&it))
        && (texts()
            .any(|it| matches!(Language::ENGLISH.any_meaning(it), Some(Meaning::Command(_))))
            || detection::is_all_translated(source, &tokens))
}

/// Whether it could as well be one word of prose, or Python's turtle, which turns by degrees.
pub fn may_be_other(source: &Source) -> bool {
    let tokens = lexer::lex(source, &mut Vec::new()).tokens;
    let texts: Vec<_> = tokens.iter().map(|it| source.slice(it.span)).collect();
    let turns_by_degrees =
        |it: &[&str]| matches!(it, ["left" | "right", "(", angle] if angle.len() > 1);
    texts.len() <= 2 || !texts.contains(&"{") && texts.windows(3).any(turns_by_degrees)
}

/// Where the name stands, if the comment is like `#map: maze.map`.
fn map_name(source: &Source, comment: &Token) -> Option<Span> {
    let (label, rest) = source.slice(comment.span)[1..].split_once(':')?;
    let start = comment.span.end - rest.trim_start().len();
    let end = start + rest.trim().len();
    (label.trim().eq_ignore_ascii_case("map") && start < end).then_some(Span { start, end })
}
