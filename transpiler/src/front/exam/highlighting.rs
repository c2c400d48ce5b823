//! Gives each token of exam pseudocode its role in an editor.

use super::lexer::{self, Kind};
use super::parser::{Vocabulary, is_keyword};
use super::sheet;
use crate::Options;
use crate::front::highlighting::Role;
use crate::source::{Source, Span};

pub fn roles(source: &Source) -> Vec<(Span, Role)> {
    let file = source.file_at(0).1;
    let lexed = lexer::lex(source, file, &Options::default(), &mut Vec::new());
    let mut vocabulary = Vocabulary::default();
    vocabulary.learn(source, &lexed.tokens);
    let role_of_word = |word: &str| {
        if !is_keyword(word, &vocabulary) {
            let is_built_in = sheet::built_in(word).is_some() && !vocabulary.defines(word);
            is_built_in.then_some(Role::Builtin)
        } else if word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false") {
            Some(Role::Constant)
        } else {
            Some(Role::Keyword)
        }
    };
    let tokens = lexed.tokens.iter().chain(&lexed.comments);
    let roles = tokens.filter_map(|token| {
        let role = match token.kind {
            Kind::Word => role_of_word(source.slice(token.span))?,
            Kind::Number => Role::Number,
            Kind::Text => Role::Text,
            Kind::Comment | Kind::Gap => Role::Comment,
            Kind::OpenParenthesis
            | Kind::CloseParenthesis
            | Kind::OpenBracket
            | Kind::CloseBracket
            | Kind::OpenBrace
            | Kind::CloseBrace => Role::Bracket,
            Kind::Invalid => Role::Invalid,
            Kind::Comma | Kind::Colon | Kind::Semicolon | Kind::End => return None,
            _ => Role::Operator,
        };
        Some((token.span, role))
    });
    roles.collect()
}
