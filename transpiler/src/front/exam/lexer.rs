//! Splits the text into tokens and comments, and records how each is laid out.

use crate::source::{Diagnostic, Source, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

/// The tokens, which end with [`Kind::End`], and the comments between them.
#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1.
    pub line: usize,
    /// From 0, with tabs expanded.
    pub column: usize,
    /// The column of the first thing on its line.
    pub indentation: usize,
    /// It opens its line, and the line above is blank.
    pub gap: bool,
}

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

const TAB_WIDTH: usize = 4;

pub fn lex(source: &Source, host_values: &[String], diagnostics: &mut Vec<Diagnostic>) -> Lexed {
    let mut lexed = Lexed::default();
    let (mut line_start, mut gap) = (0, false);
    for (index, line) in source.text().split('\n').enumerate() {
        let (mut rest, mut column, mut indentation) = (line, 0, None);
        let mut reported = false;
        while let Some(first) = rest.chars().next() {
            if first.is_whitespace() {
                column += if first == '\t' {
                    TAB_WIDTH - column % TAB_WIDTH
                } else {
                    1
                };
                rest = &rest[first.len_utf8()..];
                continue;
            }
            let host = host_values
                .iter()
                .filter(|name| rest.starts_with(*name))
                .map(String::len)
                .max();
            let (kind, length) =
                host.map_or_else(|| scan(first, rest), |length| (Kind::Word, length));
            let start = line_start + line.len() - rest.len();
            let token = Token {
                kind,
                span: Span {
                    start,
                    end: start + length,
                },
                line: index + 1,
                column,
                indentation: *indentation.get_or_insert(column),
                gap: std::mem::take(&mut gap),
            };
            // What follows a bad symbol is often prose, so one message a line is enough.
            if kind == Kind::Invalid && !std::mem::replace(&mut reported, true) {
                diagnostics.push(explain(first, &rest[..length], token.span));
            }
            match kind {
                Kind::Comment => lexed.comments.push(token),
                _ => lexed.tokens.push(token),
            }
            column += rest[..length].chars().count();
            rest = &rest[length..];
        }
        gap = indentation.is_none();
        line_start += line.len() + 1;
    }
    let end = source.text().len();
    lexed.tokens.push(Token {
        kind: Kind::End,
        span: Span { start: end, end },
        line: usize::MAX,
        column: 0,
        indentation: 0,
        gap: false,
    });
    lexed
}

/// The words of a comment, less its marker and the usual space.
pub fn comment_text(comment: &str) -> String {
    let text = comment.strip_prefix("//").unwrap_or(comment);
    text.strip_prefix(' ').unwrap_or(text).trim_end().to_owned()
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
    let shown = if first.is_ascii_graphic() || first.escape_debug().len() == 1 {
        format!("`{first}`")
    } else {
        format!("the invisible character U+{:04X}", u32::from(first))
    };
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
    Diagnostic::error(format!("{shown} has no meaning here"), span).hint(hint)
}
