//! Finds a script's keywords, and explains the words that mean nothing.
//!
//! This comes before parsing, so that `repaet` and `front is clear` are reported as what they
//! are, and not as the broken grammar that they cause.

use super::detection::{defined_names, language_of};
use super::language::{Keyword, Language, Meaning};
use super::lexer::{Kind, Token};
use super::messages::Message;
use super::syntax::key;
use crate::front::spelling::nearest;
use crate::source::{Diagnostic, Source};
use std::collections::{BTreeMap, BTreeSet};

/// Each suggestion searches all names, so a long text of prose would take quadratic time.
const MOST_UNKNOWN_WORDS: usize = 100;

/// Marks keywords and unknown words, and gives the language that most words are in.
pub fn classify(
    source: &Source,
    tokens: &mut Vec<Token>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Language {
    let language = language_of(source, tokens);
    let names = defined_names(source, tokens, language);
    let mut words = Words {
        source,
        language,
        names,
        unknown: BTreeSet::new(),
        diagnostics,
    };
    let mut classified = Vec::with_capacity(tokens.len());
    let mut rest = &tokens[..];
    while let Some(&first) = rest.first() {
        let faulty_line = classified
            .last()
            .is_some_and(|it: &Token| it.kind == Kind::Invalid && it.line == first.line);
        let (kind, count) = match first.kind {
            Kind::Word => words.read(rest, faulty_line),
            kind => (kind, 1),
        };
        classified.push(Token {
            kind,
            span: first.span.to(rest[count - 1].span),
            ..first
        });
        rest = &rest[count..];
    }
    *tokens = classified;
    language
}

struct Words<'a, 'd> {
    source: &'a Source,
    language: Language,
    names: BTreeMap<String, &'a str>,
    /// Those that have been reported, in lower case.
    unknown: BTreeSet<String>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'a> Words<'a, '_> {
    /// What the word that opens `tokens` is, and how many of them it takes up.
    fn read(&mut self, tokens: &[Token], faulty_line: bool) -> (Kind, usize) {
        if let Some((whole, count)) = self.split_word(tokens) {
            let span = tokens[0].span.to(tokens[count - 1].span);
            let error = Message::SplitWord(self.source.slice(span), whole);
            self.diagnostics.push(error.at(span));
            return (self.stand_in(whole), count);
        }
        let text = self.source.slice(tokens[0].span);
        if let Some(kind) = self.kind(text) {
            return (kind, 1);
        }
        if faulty_line || self.unknown.len() >= MOST_UNKNOWN_WORDS {
            return (Kind::Invalid, 1);
        }
        let glued = self.glued(text);
        let near = match key(text).as_str() {
            "while" => self.spelling("repeatWhile"),
            "zolang" => self.spelling("herhaalZolang"),
            _ => self.nearest(text),
        };
        if self.unknown.insert(key(text)) {
            let error = Message::UnknownWord(text, self.language).at(tokens[0].span);
            self.diagnostics
                .push(error.suggest(glued.as_deref().or(near)));
        }
        let kind = near
            .filter(|_| glued.is_none())
            .map_or(Kind::Invalid, |word| self.stand_in(word));
        if kind == Kind::Keyword(Keyword::Procedure) {
            let heading = tokens[1..]
                .iter()
                .take_while(|it| it.line == tokens[0].line && it.kind != Kind::OpenBrace);
            for name in heading
                .filter(|it| it.kind == Kind::Word)
                .map(|it| self.source.slice(it.span))
            {
                self.names.insert(key(name), name);
            }
        }
        (kind, 1)
    }

    /// A word of another language is an ordinary name if the script defines it.
    fn kind(&self, word: &str) -> Option<Kind> {
        let is_name = self.names.contains_key(&key(word));
        let foreign = || self.language.any_meaning(word).filter(|_| !is_name);
        match self.language.meaning(word).or_else(foreign) {
            Some(Meaning::Keyword(keyword)) => Some(Kind::Keyword(keyword)),
            Some(Meaning::Command(_)) => Some(Kind::Word),
            None => is_name.then_some(Kind::Word),
        }
    }

    /// Lets the parser go on as if `meant` had been written, where it has a block to check.
    fn stand_in(&self, meant: &str) -> Kind {
        use Keyword::*;
        match self.kind(meant) {
            Some(kind @ Kind::Keyword(Repeat | RepeatWhile | If | Else | Procedure)) => kind,
            _ => Kind::Invalid,
        }
    }

    /// The usual spelling of a known word.
    fn spelling(&self, word: &str) -> Option<&'a str> {
        let built_in = || {
            self.language
                .mixture()
                .find_map(|it| it.usual_spelling(word))
        };
        self.names.get(&key(word)).copied().or_else(built_in)
    }

    /// The known word that the next two or three make, if one of those means nothing alone.
    fn split_word(&self, tokens: &[Token]) -> Option<(&'a str, usize)> {
        [3, 2].into_iter().find_map(|count| {
            let parts = tokens.get(..count)?;
            let texts = || parts.iter().map(|it| self.source.slice(it.span));
            let together = parts
                .iter()
                .all(|it| it.kind == Kind::Word && it.line == parts[0].line);
            if !together || texts().all(|it| self.kind(it).is_some()) {
                return None;
            }
            Some((self.spelling(&texts().collect::<String>())?, count))
        })
    }

    /// The word with a space or parentheses where they seem to be missing.
    fn glued(&self, word: &str) -> Option<String> {
        const LONGEST_FIRST_PART: usize = 40;
        word.char_indices()
            .skip(2)
            .take(LONGEST_FIRST_PART)
            .find_map(|(offset, _)| {
                let (first, rest) = (self.spelling(&word[..offset])?, &word[offset..]);
                if rest.bytes().all(|it| it.is_ascii_digit()) {
                    return self
                        .language
                        .any_meaning(first)
                        .map(|_| format!("{first}({rest})"));
                }
                Some(format!(
                    "{first} {}",
                    self.spelling(rest).filter(|it| it.len() > 1)?
                ))
            })
    }

    fn nearest(&self, word: &str) -> Option<&'a str> {
        let own = self.language.words().map(|it| -> &'a str { it });
        nearest(word, own.chain(self.names.values().copied())).or_else(|| {
            nearest(
                word,
                Language::whole()
                    .flat_map(Language::words)
                    .map(|it| -> &'a str { it }),
            )
        })
    }
}
