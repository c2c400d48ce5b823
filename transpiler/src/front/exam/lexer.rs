//! Splits the text into tokens and comments.

use crate::front::tokens::{self, Lexed, TokenKind, show_symbol};
use crate::source::{Diagnostic, Source, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

pub type Token = tokens::Token<Kind>;

/// Keywords are words, and `<-` is `<` and `-`: only the parser can tell what they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Text,
    Comment,
    Arrow,
    Plus,
    Minus,
    Star,
    Slash,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Comma,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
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
    const COMMENT_MARKER: &str = "//";
    type Context = ();
}

/// A spelling comes before any that it starts with.
const SYMBOLS: &[(&str, Kind)] = &[
    ("←", Kind::Arrow),
    ("≠", Kind::NotEqual),
    ("!=", Kind::NotEqual),
    ("≤", Kind::LessOrEqual),
    ("<=", Kind::LessOrEqual),
    ("≥", Kind::GreaterOrEqual),
    (">=", Kind::GreaterOrEqual),
    ("<", Kind::Less),
    (">", Kind::Greater),
    ("=", Kind::Equal),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    // The reference sheet prints its minus as an en dash.
    ("–", Kind::Minus),
    ("*", Kind::Star),
    ("/", Kind::Slash),
    (",", Kind::Comma),
    ("(", Kind::OpenParenthesis),
    (")", Kind::CloseParenthesis),
    ("[", Kind::OpenBracket),
    ("]", Kind::CloseBracket),
    ("{", Kind::OpenBrace),
    ("}", Kind::CloseBrace),
];

pub fn lex(
    source: &Source,
    host_values: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexed<Kind> {
    let scan = |first, rest: &str| {
        let host = host_values
            .iter()
            .filter(|name| rest.starts_with(*name))
            .map(String::len)
            .max();
        host.map_or_else(|| scan(first, rest), |length| (Kind::Word, length))
    };
    tokens::split(source, scan, |first, text, span| {
        diagnostics.push(explain(first, text, span))
    })
}

/// The kind and byte length of the token that opens the rest of a line.
fn scan(first: char, rest: &str) -> (Kind, usize) {
    let run = |belongs: fn(char) -> bool| rest.find(|it| !belongs(it)).unwrap_or(rest.len());
    if rest.starts_with("//") {
        return (Kind::Comment, rest.len());
    }
    if first == '"' {
        return match rest[1..].find('"') {
            Some(length) => (Kind::Text, length + 2),
            // Braces that end the line are left, so that blocks still pair up.
            None => (
                Kind::Invalid,
                rest.trim_end_matches([' ', '\t', '{', '}']).len(),
            ),
        };
    }
    if first == '_' || is_xid_start(first) {
        return (Kind::Word, run(is_xid_continue));
    }
    if rest
        .strip_prefix('.')
        .unwrap_or(rest)
        .starts_with(|it: char| it.is_ascii_digit())
    {
        let length = run(|it| it == '.' || is_xid_continue(it));
        let (whole, fraction) = rest[..length]
            .split_once('.')
            .unwrap_or((&rest[..length], "0"));
        let digits = whole
            .chars()
            .chain(fraction.chars())
            .all(|it| it.is_ascii_digit());
        let valid = digits && !fraction.is_empty();
        return (if valid { Kind::Number } else { Kind::Invalid }, length);
    }
    match SYMBOLS
        .iter()
        .find(|(spelling, _)| rest.starts_with(spelling))
    {
        Some((spelling, kind)) => (*kind, spelling.len()),
        None if first == '#' => (Kind::Invalid, rest.len()),
        None => (Kind::Invalid, first.len_utf8()),
    }
}

fn explain(first: char, text: &str, span: Span) -> Diagnostic {
    if first == '"' {
        return Diagnostic::error("this text has no closing quote", span)
            .hint("end it with `\"` on the same line");
    }
    if first.is_ascii_digit() || first == '.' && text.len() > 1 {
        return Diagnostic::error(format!("`{text}` is not a number or a name"), span).hint(
            "numbers look like `12` or `0.5`, names start with a letter, and `*` multiplies",
        );
    }
    let hint = match first {
        '%' => "write `MOD` for the remainder",
        '&' => "write `AND`",
        '|' => "write `OR`",
        '!' => "write `NOT`, or `≠` for \"is not equal to\"",
        '#' => "start a comment with `//`",
        '^' => "there is no power operator; multiply instead, as in `x * x`",
        '\'' | '‘' | '’' | '“' | '”' => {
            "put text between straight double quotes, as in `\"hello\"`"
        }
        ':' => "put a block between `{` and `}`, and give a variable a value with `←`",
        _ => "delete it, or put it between double quotes if it is text",
    };
    Diagnostic::error(format!("{} has no meaning here", show_symbol(first)), span).hint(hint)
}
