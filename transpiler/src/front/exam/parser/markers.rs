//! The words that end a block, such as `END IF`, `ENDFOR` and `NEXT i`.

use super::{Kind, Parser, Token};
use crate::front::exam::sheet::same_letters;
use crate::source::{Source, Span};

/// A statement that has a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construct {
    If,
    Repeat,
    /// A `REPEAT` whose `UNTIL` follows the block.
    BareRepeat,
    While,
    For,
    Procedure,
}

const ANY: &[Construct] = &[
    Construct::If,
    Construct::Repeat,
    Construct::While,
    Construct::For,
    Construct::Procedure,
];

/// What may follow `END`, and what it then closes.
const ENDINGS: &[(&str, &[Construct])] = &[
    ("IF", &[Construct::If]),
    ("ELSE", &[Construct::If]),
    ("REPEAT", &[Construct::Repeat, Construct::BareRepeat]),
    ("UNTIL", &[Construct::Repeat]),
    ("WHILE", &[Construct::While]),
    ("FOR", &[Construct::For]),
    ("FOREACH", &[Construct::For]),
    (
        "LOOP",
        &[Construct::Repeat, Construct::While, Construct::For],
    ),
    ("PROCEDURE", &[Construct::Procedure]),
    ("PROC", &[Construct::Procedure]),
    ("FUNCTION", &[Construct::Procedure]),
];

impl Construct {
    pub fn marker(self) -> &'static str {
        match self {
            Self::If => "END IF",
            Self::Repeat => "END REPEAT",
            Self::BareRepeat => "UNTIL (condition)",
            Self::While => "END WHILE",
            Self::For => "END FOR",
            Self::Procedure => "END PROCEDURE",
        }
    }
}

/// The statement whose block is being read.
#[derive(Clone, Copy)]
pub struct Owner<'a> {
    pub construct: Construct,
    /// Its first word, or that of the branch.
    pub token: Token,
    /// A procedure's name or a loop's variable, which a marker may repeat.
    pub name: Option<&'a str>,
    /// Its heading had a mistake, so it may not be what it seems.
    pub is_broken: bool,
}

#[derive(Clone, Copy)]
pub struct Marker<'a> {
    closes: &'static [Construct],
    name: Option<&'a str>,
    /// It is more than `END` or `NEXT`, which could be meant as commands.
    pub is_named: bool,
    /// In tokens.
    pub length: usize,
    pub span: Span,
}

impl Marker<'_> {
    pub fn closes(&self, owner: Owner) -> bool {
        self.closes.contains(&owner.construct)
            && (owner.is_broken || self.name.is_none() || self.name == owner.name)
    }
}

/// The position of the last word that could start a marker.
pub fn last(source: &Source, tokens: &[Token]) -> usize {
    let could_end =
        |token: &Token| token.kind == Kind::Word && first_word(source.slice(token.span)).is_some();
    tokens.iter().rposition(could_end).unwrap_or(0)
}

/// What a word that starts a marker closes, and whether it says so itself.
fn first_word(word: &str) -> Option<(&'static [Construct], bool)> {
    if word.eq_ignore_ascii_case("NEXT") {
        return Some((&[Construct::For], false));
    }
    let (_, rest) = word
        .split_at_checked(3)
        .filter(|it| it.0.eq_ignore_ascii_case("END"))?;
    if rest.is_empty() {
        return Some((ANY, false));
    }
    ending(rest.trim_start_matches('_')).map(|it| (it, true))
}

fn ending(word: &str) -> Option<&'static [Construct]> {
    ENDINGS
        .iter()
        .find(|it| same_letters(word, it.0))
        .map(|it| it.1)
}

impl<'a> Parser<'a, '_> {
    /// The marker that is next, if one is.
    pub(super) fn marker(&self) -> Option<Marker<'a>> {
        let first = self.peek();
        let word = |distance| {
            let token = self.ahead(distance);
            (token.kind == Kind::Word && token.line == first.line).then(|| self.text(token))
        };
        let (mut closes, mut is_named) = first_word(word(0)?)?;
        let vocabulary = self.context.vocabulary;
        let text = self.text(first);
        if self.at_assignment()
            || self.ahead(1).kind == Kind::OpenParenthesis
            || vocabulary.arity(text).is_some()
            || is_named && vocabulary.is_variable(text)
        {
            return None;
        }
        let mut length = 1;
        let dash = usize::from(self.ahead(1).kind == Kind::Minus);
        if let Some(named) = word(1 + dash).and_then(ending).filter(|_| closes == ANY) {
            (closes, is_named, length) = (named, true, 2 + dash);
        }
        if is_named
            && word(length).is_some_and(|it| same_letters(it, "EACH") || same_letters(it, "UNTIL"))
        {
            length += 1;
        }
        let ends_line = self.ahead(length + 1).line != first.line
            || self.ahead(length + 1).kind == Kind::Semicolon;
        let name = word(length)
            .filter(|it| ends_line && closes != [Construct::If] && vocabulary.defines(it));
        length += usize::from(name.is_some());
        Some(Marker {
            closes,
            name: name.map(|it| vocabulary.plain(it)),
            is_named: is_named || name.is_some(),
            length,
            span: first.span.to(self.ahead(length - 1).span),
        })
    }
}
