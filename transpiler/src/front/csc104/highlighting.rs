//! Gives each token of CSC104 its role in an editor.

use super::datum::DatumKind;
use super::lexer::{self, TokenKind};
use super::names::{self, Meaning};
use super::shorthands;
use super::table::Version;
use crate::front::highlighting::Role;
use crate::ir::Literal;
use crate::source::{Source, Span};

pub fn roles(source: &Source) -> Vec<(Span, Role)> {
    let (file, mut diagnostics) = (source.file_at(0).1, Vec::new());
    let lexed = lexer::lex(source, file, &mut diagnostics).or_else(|| {
        // What comes before a text or a comment that is still open keeps its colours.
        let end = diagnostics.last()?.span()?.start;
        lexer::lex(source, Span { end, ..file }, &mut diagnostics)
    });
    let lexer::Lexed {
        tokens,
        comments,
        header,
    } = lexed.unwrap_or_default();
    let version = header.unwrap_or_default().0;
    let tokens = tokens
        .iter()
        .filter_map(|it| Some((it.span, role(&it.kind, version)?)));
    let comments = comments.into_iter().map(|it| (it, Role::Comment));
    tokens.chain(comments).collect()
}

fn role(kind: &TokenKind, version: Version) -> Option<Role> {
    Some(match kind {
        TokenKind::Open(_) | TokenKind::Close(_) => Role::Bracket,
        TokenKind::Skip => Role::Comment,
        TokenKind::Atom(DatumKind::Literal(Literal::Text(_))) => Role::Text,
        TokenKind::Atom(DatumKind::Literal(Literal::Boolean(_))) => Role::Constant,
        TokenKind::Atom(DatumKind::Literal(_)) => Role::Number,
        TokenKind::Atom(DatumKind::Picture(_)) => Role::Picture,
        TokenKind::Atom(DatumKind::Name(name))
            if names::is_keyword(name) || shorthands::shape(name, version).is_some() =>
        {
            Role::Keyword
        }
        TokenKind::Atom(DatumKind::Name(name)) => match names::built_in(name, version)? {
            Meaning::Constant => Role::Constant,
            _ => Role::Builtin,
        },
        TokenKind::Quote | TokenKind::Atom(_) => Role::Invalid,
    })
}
