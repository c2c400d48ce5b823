//! Splits the text into tokens and comments, and passes over what pasting leaves between them.

use super::departures::Departure;
use super::margins::Margins;
use super::markup::Markup;
use super::messages::Message;
use super::recipes::method_recipe;
use crate::Options;
use crate::front::tokens::{self, Layout, Lexed, TokenKind, show_symbol};
use crate::source::{Diagnostic, Source, Span};
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;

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
    Percent,
    Ampersands,
    Bars,
    Exclamation,
    Equal,
    DoubleEqual,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Comma,
    Colon,
    Semicolon,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// `???` or `...`, for code that is left out.
    Gap,
    /// Already reported.
    Invalid,
    End,
}

impl TokenKind for Kind {
    const COMMENT: Self = Self::Comment;
    const CLOSE_BRACE: Self = Self::CloseBrace;
    const INVALID: Self = Self::Invalid;
    const END: Self = Self::End;
    type Context<'a> = super::parser::Context<'a>;

    fn comment_words(comment: &str) -> &str {
        if let Some(words) = comment.strip_prefix("//").or(comment.strip_prefix('#')) {
            return words;
        }
        let inner = comment.strip_suffix("*/").unwrap_or(comment);
        inner.strip_prefix("/*").unwrap_or(inner).trim_matches('*')
    }
}

/// Each kind, the sheet's spelling of it, and all that are read. The longest that fits is taken.
const SYMBOLS: &[(Kind, &str, &[&str])] = &[
    (
        Kind::Arrow,
        "←",
        &[
            "←", "⟵", ":=", "≔", "⇐", "⟸", "⬅", "⇦", "⇽", "↤", "⟻", "⇠", "↢", "↞", "⭠", "⬸", "￩",
            "◄", "◀", "🠀", "🠄", "🠈", "🠐", "🠔", "🡄", "🡐", "🡠", "🡨", "🡰", "🡸", "&larr;",
            // Word's own arrows, from the Wingdings and Symbol fonts.
            "\u{f0df}", "\u{f0e7}", "\u{f0ac}",
        ],
    ),
    (Kind::NotEqual, "≠", &["≠", "!=", "<>", "=\u{338}", "&ne;"]),
    (
        Kind::LessOrEqual,
        "≤",
        &["≤", "<=", "⩽", "≦", "&le;", "&lt;="],
    ),
    (
        Kind::GreaterOrEqual,
        "≥",
        &["≥", ">=", "⩾", "≧", "&ge;", "&gt;="],
    ),
    (Kind::Less, "<", &["<", "&lt;", "⟨", "〈"]),
    (Kind::Greater, ">", &[">", "&gt;", "⟩", "〉"]),
    (Kind::Gap, "<MISSING CODE>", &["???", "...", "…"]),
    (Kind::Equal, "=", &["="]),
    (Kind::DoubleEqual, "=", &["=="]),
    (Kind::Plus, "+", &["+"]),
    (Kind::Minus, "-", &["-", "−", "—", "‐", "‑", "‒", "―"]),
    // The reference sheet prints its minus as an en dash.
    (Kind::Minus, "–", &["–"]),
    (Kind::Star, "*", &["*", "×", "∗", "⋅"]),
    (Kind::Slash, "/", &["/", "÷", "∕"]),
    (Kind::Percent, "MOD", &["%"]),
    (Kind::Ampersands, "AND", &["&&"]),
    (Kind::Bars, "OR", &["||"]),
    (Kind::Exclamation, "NOT", &["!"]),
    (Kind::Comma, ",", &[","]),
    (Kind::Colon, ":", &[":"]),
    (Kind::Semicolon, ";", &[";"]),
    (Kind::OpenParenthesis, "(", &["("]),
    (Kind::CloseParenthesis, ")", &[")"]),
    (Kind::OpenBracket, "[", &["["]),
    (Kind::CloseBracket, "]", &["]"]),
    (Kind::OpenBrace, "{", &["{"]),
    (Kind::CloseBrace, "}", &["}"]),
    (Kind::Invalid, "←", RIGHT_ARROWS),
];

const RIGHT_ARROWS: &[&str] = &["→", "->", "-->", "⟶", "⇒", "⟹", "➔", "➡", "🡪", "\u{f0e0}"];

pub fn lex(
    source: &Source,
    file: Span,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexed<Kind> {
    let text = source.slice(file);
    let mut lexer = Lexer {
        rest: text,
        end: file.end,
        layout: Layout::default(),
        margins: Margins::of(text),
        markup: Markup::of(text),
        last: None,
        open_brackets: 0,
        may_divide: false,
        options,
        diagnostics,
    };
    while !lexer.rest.is_empty() {
        lexer.line();
    }
    lexer.layout.finish(file.end)
}

struct Lexer<'a> {
    rest: &'a str,
    /// The offset at which `rest` ends.
    end: usize,
    layout: Layout<Kind>,
    margins: Margins,
    markup: Markup,
    /// The last token that is not a comment.
    last: Option<&'a str>,
    open_brackets: usize,
    /// The line so far assigns or compares, so a `//` in it may be meant as division.
    may_divide: bool,
    options: &'a Options,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    fn line(&mut self) {
        self.may_divide = false;
        if let Some(length) = fence(self.rest) {
            let span = self.take(length).1;
            self.depart(span, Departure::Fence);
        }
        self.line_number();
        let mut is_first = true;
        while let Some(first) = self.rest.chars().next() {
            if let Some(length) = line_end(self.rest) {
                let span = self.take(length).1;
                if first == '<' {
                    self.depart(span, Departure::LineBreak);
                }
                break;
            } else if first.is_whitespace() || is_invisible(first) {
                self.space(first.len_utf8(), first);
            } else if self.rest.starts_with("&nbsp;") {
                self.space("&nbsp;".len(), '\u{a0}');
            } else if let Some(length) = self.markup.tag(self.rest) {
                let (tag, span) = self.take(length);
                self.depart(span, Departure::Tag(tag));
            } else if first == '\\' && is_blank(&self.rest[1..]) {
                let span = self.take(1).1;
                self.depart(span, Departure::Backslash);
            } else if self.rest.starts_with("/*") {
                self.block_comment();
            } else if std::mem::take(&mut is_first)
                && self.open_brackets == 0
                && self.markup.takes_bullet(self.rest, self.last)
            {
                let span = self.take(first.len_utf8()).1;
                self.layout.skip(first);
                self.depart(span, Departure::Bullet);
            } else {
                self.token(first);
            }
        }
        self.layout.end_line();
    }

    fn line_number(&mut self) {
        if let Some((length, column)) = self.margins.read(self.rest, self.layout.has_tokens()) {
            let span = self.take(length).1;
            self.depart(span, Departure::LineNumber);
            self.layout.column = column;
        }
    }

    fn space(&mut self, length: usize, space: char) {
        let span = self.take(length).1;
        if !is_invisible(space) {
            self.layout.skip(space);
        }
        if !space.is_ascii() {
            self.depart(span, Departure::Space(&show_symbol(space)));
        }
    }

    fn token(&mut self, first: char) {
        let hosts = self.options.host_values.iter();
        let host = hosts
            .filter_map(|name| self.rest.strip_prefix(name))
            .find(|after| !after.starts_with(is_xid_continue));
        let (kind, length) = match host {
            Some(after) => (Kind::Word, self.rest.len() - after.len()),
            None => scan(first, self.rest),
        };
        let (text, span) = self.take(length);
        if self.layout.push(kind, text, span) {
            let error = explain(first, text).at(span);
            let method =
                (self.last.filter(|_| text == ".")).and_then(|it| method_recipe(it, self.rest));
            self.diagnostics.push(match method {
                Some(advice) => error.hint(advice),
                None => error,
            });
        }
        self.may_divide |= matches!(kind, Kind::Arrow | Kind::Equal | Kind::Less);
        if kind != Kind::Comment {
            self.last = Some(text);
        }
        self.open_brackets = match kind {
            Kind::OpenParenthesis | Kind::OpenBracket => self.open_brackets + 1,
            Kind::CloseParenthesis | Kind::CloseBracket => self.open_brackets.saturating_sub(1),
            _ => self.open_brackets,
        };
        match kind {
            Kind::Invalid => {}
            Kind::Comment => {
                self.depart(span, Departure::Comment);
                if std::mem::take(&mut self.may_divide) && is_division(text) {
                    self.diagnostics.push(Message::NotDivision.at(span));
                }
            }
            Kind::Semicolon => self.depart(span, Departure::Semicolon),
            Kind::Text if first != '"' || !text.ends_with('"') => {
                self.depart(span, Departure::Quotes);
            }
            _ if self.options.strict => {
                let spelt = symbol(text).filter(|it| it.1 != text);
                self.diagnostics
                    .extend(spelt.map(|it| Departure::Spelling(text, it.1).at(span)));
            }
            _ => {}
        }
    }

    /// Makes a comment of each of its lines.
    fn block_comment(&mut self) {
        let opening = Span {
            start: self.end - self.rest.len(),
            end: self.end - self.rest.len() + 2,
        };
        let Some(length) = self.rest[2..].find("*/") else {
            let (text, span) = self.take(self.rest.len());
            self.layout.push(Kind::Invalid, text, span);
            return self.diagnostics.push(Message::UnclosedComment.at(opening));
        };
        self.depart(opening, Departure::Comment);
        let after = self.rest.len() - length - 4;
        while self.rest.len() > after {
            let inside = &self.rest[..self.rest.len() - after];
            let line = inside.split('\n').next().unwrap_or(inside);
            let (indentation, _) = self.take(line.len() - line.trim_start().len());
            indentation.chars().for_each(|it| self.layout.skip(it));
            let (text, span) = self.take(line.trim_start().len());
            if Kind::comment_words(text).trim().is_empty() {
                text.chars().for_each(|it| self.layout.skip(it));
            } else {
                self.layout.push(Kind::Comment, text, span);
            }
            if self.rest.len() > after {
                self.take(1);
                self.layout.end_line();
                self.line_number();
            }
        }
    }

    fn take(&mut self, length: usize) -> (&'a str, Span) {
        let start = self.end - self.rest.len();
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        (
            text,
            Span {
                start,
                end: start + length,
            },
        )
    }

    fn depart(&mut self, span: Span, form: Departure) {
        if self.options.strict {
            self.diagnostics.push(form.at(span));
        }
    }
}

/// Whether a comment is more likely Python's `//`. A comment of any other number often notes a value.
fn is_division(comment: &str) -> bool {
    let words = comment
        .strip_prefix("//")
        .map(|it| it.trim().trim_end_matches(')'));
    matches!(words, Some("2" | "10" | "100"))
}

/// A name without ligatures or invisible characters, and with its accents in one form.
pub fn plain_name(word: &str) -> String {
    word.chars()
        .filter(|&it| !is_invisible(it))
        .nfkc()
        .collect()
}

/// Characters of no width, which web pages and word processors leave in a text.
fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}'
    )
}

/// The byte length of a line such as "```text" that opens `rest`.
fn fence(rest: &str) -> Option<usize> {
    let start = rest.trim_start_matches([' ', '\t']);
    let marks = start.strip_prefix("```").or(start.strip_prefix("~~~"))?;
    let language = marks.trim_start_matches(['`', '~']).trim_start_matches(' ');
    let after = language.trim_start_matches(|it: char| it.is_alphanumeric() || it == '-');
    let after = after.trim_start_matches([' ', '\t']);
    is_blank(after).then_some(rest.len() - after.len())
}

/// Whether the first line of `rest` has only spaces.
fn is_blank(rest: &str) -> bool {
    let after = rest.trim_start_matches([' ', '\t']);
    after.is_empty() || line_end(after).is_some()
}

/// The byte length of the line end that opens `rest`. A `<br>` that ends its line is one with it.
fn line_end(rest: &str) -> Option<usize> {
    let first = rest.chars().next()?;
    if matches!(first, '\n' | '\u{b}' | '\u{85}' | '\u{2028}' | '\u{2029}') {
        return Some(first.len_utf8());
    }
    let opens = |tag: &&str| {
        rest.get(..tag.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(tag))
    };
    let tag = (first == '<').then(|| ["<br>", "<br/>", "<br />"].into_iter().find(opens))??;
    let after = rest[tag.len()..].trim_start_matches(' ').strip_prefix('\n');
    Some(after.map_or(tag.len(), |it| rest.len() - it.len()))
}

/// The kind and byte length of the token that opens `rest`.
fn scan(first: char, rest: &str) -> (Kind, usize) {
    let run = |belongs: fn(char) -> bool| {
        let length = rest.find(|it| !belongs(it)).unwrap_or(rest.len());
        rest[..length].trim_end_matches(is_invisible).len()
    };
    if first == '#' || rest.starts_with("//") {
        let mut offsets = rest.char_indices().map(|it| it.0);
        let length = offsets.find(|&it| line_end(&rest[it..]).is_some());
        return (Kind::Comment, length.unwrap_or(rest.len()));
    }
    if is_quote(first) {
        return quoted(first, rest);
    }
    if first == '_' || is_xid_start(first) {
        return (
            Kind::Word,
            run(|it| is_xid_continue(it) || is_invisible(it)),
        );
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
    symbol(rest).map_or((Kind::Invalid, first.len_utf8()), |(kind, _, length)| {
        (kind, length)
    })
}

/// The kind, the sheet's spelling and the byte length of the symbol that opens `rest`.
fn symbol(rest: &str) -> Option<(Kind, &'static str, usize)> {
    let mut longest = None;
    let first = rest.as_bytes().first()?;
    for &(kind, sheet, spellings) in SYMBOLS {
        for spelling in spellings {
            let fits = spelling.as_bytes()[0] == *first && rest.starts_with(spelling);
            if fits && longest.is_none_or(|(_, _, length)| length < spelling.len()) {
                longest = Some((kind, sheet, spelling.len()));
            }
        }
    }
    longest
}

fn is_quote(letter: char) -> bool {
    matches!(letter, '"' | '“' | '”' | '„' | '\'' | '‘' | '’')
}

fn quoted(first: char, rest: &str) -> (Kind, usize) {
    // An editor may have curled only one quote of a pair.
    let (partners, others): (&[char], &[char]) = match first {
        '"' => (&['"'], &['”', '“']),
        '\'' => (&['\''], &['’']),
        '‘' | '’' => (&['’', '‘', '\''], &[]),
        _ => (&['”', '“', '"'], &[]),
    };
    let single = partners.contains(&'\'');
    let mut candidates = Vec::new();
    for (offset, letter) in rest.char_indices().skip(1) {
        let end = offset + letter.len_utf8();
        let apostrophe = single && rest[end..].starts_with(char::is_alphabetic);
        if letter == '\n' {
            break;
        } else if partners.contains(&letter) && !apostrophe {
            return (Kind::Text, end);
        } else if others.contains(&letter) && !apostrophe {
            candidates.push(end);
        }
    }
    let line = rest.split('\n').next().unwrap_or(rest);
    // Braces that end the line are left, so that blocks still pair up.
    let unclosed = line.trim_end_matches([' ', '\t', '{', '}']).len();
    match candidates[..] {
        [end] => (Kind::Text, end),
        _ => (Kind::Invalid, unclosed),
    }
}

fn explain(first: char, text: &str) -> Message<'_> {
    match first {
        '\'' | '‘' | '’' => Message::UnclosedText('\''),
        _ if is_quote(first) => Message::UnclosedText('"'),
        _ if first.is_ascii_digit() || first == '.' && text.len() > 1 => Message::BadNumber(text),
        _ if RIGHT_ARROWS.contains(&text) => Message::BackwardArrow,
        _ => Message::UnknownSymbol(first),
    }
}
