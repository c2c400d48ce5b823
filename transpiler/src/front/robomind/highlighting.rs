//! Gives each token of a script its role in an editor.

use super::detection::defined_names;
use super::language::{Keyword, Meaning};
use super::lexer::{self, Kind};
use super::syntax::key;
use super::words;
use crate::front::highlighting::Role;
use crate::source::{Source, Span};

pub fn roles(source: &Source) -> Vec<(Span, Role)> {
    let mut lexed = lexer::lex(source, &mut Vec::new());
    let written = lexed.tokens.clone();
    let language = words::classify(source, &mut lexed.tokens, &mut Vec::new());
    let names = defined_names(source, &written, language);
    let meaning = |word| {
        let borrowed = || {
            language
                .any_meaning(word)
                .filter(|_| !names.contains_key(&key(word)))
        };
        language.meaning(word).or_else(borrowed)
    };
    let tokens = lexed.tokens.iter().chain(&lexed.comments);
    let roles = tokens.filter_map(|token| {
        let role = match token.kind {
            Kind::Word => match meaning(source.slice(token.span))? {
                Meaning::Command(_) => Role::Builtin,
                Meaning::Keyword(_) => return None,
            },
            Kind::Keyword(Keyword::True | Keyword::False) => Role::Constant,
            Kind::Keyword(_) => Role::Keyword,
            Kind::Number => Role::Number,
            Kind::Comment => Role::Comment,
            Kind::Assign | Kind::Operator(_) => Role::Operator,
            Kind::OpenParenthesis | Kind::CloseParenthesis | Kind::OpenBrace | Kind::CloseBrace => {
                Role::Bracket
            }
            Kind::Invalid => Role::Invalid,
            Kind::Comma | Kind::End => return None,
        };
        Some((token.span, role))
    });
    roles.collect()
}
