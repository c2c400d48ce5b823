//! Splits a script into tokens and comments.

use super::language::Keyword;
use super::messages::Message;
use crate::front::tokens::{self, Lexed, TokenKind};
use crate::ir::Builtin;
use crate::source::{Diagnostic, Source};
use unicode_ident::{is_xid_continue, is_xid_start};

pub type Token = tokens::Token<Kind>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// Comes straight from a symbol such as `&`. Words become keywords in [`super::words`].
    Keyword(Keyword),
    Number,
    Comment,
    Assign,
    Operator(Builtin),
    Comma,
    OpenParenthesis,
    CloseParenthesis,
    OpenBrace,
    CloseBrace,
    /// Already reported.
    Invalid,
    End,
}

impl TokenKind for Kind {
    const COMMENT: Self = Self::Comment;
    const CLOSE_BRACE: Self = Self::CloseBrace;
    const INVALID: Self = Self::Invalid;
    const END: Self = Self::End;
    type Context<'a> = ();

    fn comment_words(comment: &str) -> &str {
        &comment[1..]
    }
}

/// A spelling comes before any that it starts with.
const SYMBOLS: &[(&str, Kind)] = &[
    ("==", Kind::Operator(Builtin::Equal)),
    ("~=", Kind::Operator(Builtin::NotEqual)),
    ("<=", Kind::Operator(Builtin::LessOrEqual)),
    (">=", Kind::Operator(Builtin::GreaterOrEqual)),
    ("<", Kind::Operator(Builtin::Less)),
    (">", Kind::Operator(Builtin::Greater)),
    ("+", Kind::Operator(Builtin::CheckedAdd)),
    ("-", Kind::Operator(Builtin::CheckedSubtract)),
    ("*", Kind::Operator(Builtin::CheckedMultiply)),
    ("/", Kind::Operator(Builtin::CheckedDivide)),
    ("!=", Kind::Invalid),
    ("&&", Kind::Invalid),
    ("||", Kind::Invalid),
    ("&", Kind::Keyword(Keyword::And)),
    ("|", Kind::Keyword(Keyword::Or)),
    ("~", Kind::Keyword(Keyword::Not)),
    ("=", Kind::Assign),
    (",", Kind::Comma),
    ("(", Kind::OpenParenthesis),
    (")", Kind::CloseParenthesis),
    ("{", Kind::OpenBrace),
    ("}", Kind::CloseBrace),
];

pub fn lex(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Lexed<Kind> {
    tokens::split(source, scan, |first, text, span| {
        let error = match first {
            '0'..='9' => Message::BadNumber(text),
            _ => Message::UnknownSymbol(first, text),
        };
        diagnostics.push(error.at(span));
    })
}

fn scan(first: char, rest: &str) -> (Kind, usize) {
    let run = |belongs: fn(char) -> bool| rest.find(|it| !belongs(it)).unwrap_or(rest.len());
    match first {
        '#' => (Kind::Comment, rest.len()),
        '/' if rest.starts_with("//") => (Kind::Invalid, rest.len()),
        '0'..='9' => {
            let length = run(|it| it == '.' || it.is_ascii_digit());
            let whole = !rest[..length].contains('.');
            (if whole { Kind::Number } else { Kind::Invalid }, length)
        }
        _ if first == '_' || is_xid_start(first) => (Kind::Word, run(is_xid_continue)),
        _ => SYMBOLS
            .iter()
            .find(|(spelling, _)| rest.starts_with(spelling))
            .map_or((Kind::Invalid, first.len_utf8()), |(spelling, kind)| {
                (*kind, spelling.len())
            }),
    }
}
