//! Tells an editor what each token of a text is, by the dialect's own lexer.

use super::{csc104, exam, robomind};
use crate::Dialect;
use crate::source::{Source, Span};

/// What a token is. The author's own names have no role.
#[derive(Clone, Copy)]
pub enum Role {
    Keyword,
    Builtin,
    Constant,
    Number,
    Text,
    Comment,
    Operator,
    Bracket,
    Picture,
    Invalid,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Builtin => "builtin",
            Self::Constant => "constant",
            Self::Number => "number",
            Self::Text => "text",
            Self::Comment => "comment",
            Self::Operator => "operator",
            Self::Bracket => "bracket",
            Self::Picture => "picture",
            Self::Invalid => "invalid",
        }
    }
}

/// In the order of the text, which may have mistakes.
pub fn highlight(source: &Source, dialect: Dialect) -> Vec<(Span, Role)> {
    let mut roles = match dialect {
        _ if source.excess().is_some() => Vec::new(),
        Dialect::Exam => exam::highlighting::roles(source),
        Dialect::RoboMind => robomind::highlighting::roles(source),
        Dialect::Csc104 => csc104::highlighting::roles(source),
    };
    roles.retain(|(span, _)| span.start < span.end);
    roles.sort_by_key(|it| it.0);
    roles
}
