//! Finds the natural language of a script, and the names that the script defines.

use super::language::{Keyword, Language, Meaning};
use super::lexer::{Kind, Token};
use super::syntax::key;
use crate::source::Source;
use std::collections::BTreeMap;

/// In bytes. A shorter word, such as Spanish `y`, is more likely a variable that was never set.
const SHORTEST_TELLING_WORD: usize = 3;

/// A further language is taken only for words that would otherwise be errors, so it never changes
/// the meaning of a script in English or Dutch.
pub fn language_of(source: &Source, tokens: &[Token]) -> Language {
    let names = defined_names(source, tokens, Language::ENGLISH);
    let mut uses = BTreeMap::<String, usize>::new();
    for token in tokens.iter().filter(|it| it.kind == Kind::Word) {
        *uses.entry(key(source.slice(token.span))).or_default() += 1;
    }
    uses.retain(|word, _| !names.contains_key(word));
    let votes = |language: &Language| -> usize {
        let known = uses.iter().filter(|it| language.meaning(it.0).is_some());
        known.map(|it| it.1).sum()
    };
    let whole = (Language::whole().rev().max_by_key(votes)).unwrap_or(Language::ENGLISH);
    let unknown: Vec<_> = (uses.keys())
        .filter(|it| whole.any_meaning(it).is_none())
        .collect();
    if unknown.is_empty() {
        return whole;
    }
    let explained =
        |language: Language| (unknown.iter()).filter(move |it| language.meaning(it).is_some());
    let is_english = votes(&whole) == votes(&Language::ENGLISH);
    Language::further()
        .rev()
        .filter(|&it| explained(it).any(|word| word.len() >= SHORTEST_TELLING_WORD))
        .filter(|it| is_english || votes(it) >= votes(&whole))
        .max_by_key(|it| {
            // Its word for `procedure` explains the names in a heading too.
            let names = defined_names(source, tokens, *it);
            let is_known = |word: &str| names.contains_key(word) || it.meaning(word).is_some();
            (
                unknown.iter().filter(|word| is_known(word)).count(),
                votes(it),
            )
        })
        .unwrap_or(whole)
}

/// The script's variables, procedures and parameters, by their lower-case form.
pub fn defined_names<'a>(
    source: &'a Source,
    tokens: &[Token],
    language: Language,
) -> BTreeMap<String, &'a str> {
    let mut names = BTreeMap::new();
    let mut in_heading = false;
    for pair in tokens.windows(2) {
        let text = source.slice(pair[0].span);
        match pair[0].kind {
            Kind::Word
                if language.any_meaning(text) == Some(Meaning::Keyword(Keyword::Procedure)) =>
            {
                in_heading = true
            }
            Kind::Word if in_heading || pair[1].kind == Kind::Assign => {
                names.entry(key(text)).or_insert(text);
            }
            Kind::OpenBrace | Kind::CloseParenthesis => in_heading = false,
            _ => {}
        }
    }
    names
}

/// Whether the text has a command of a further language, and no word that lacks a meaning.
/// One word alone proves nothing, since `come` and `est` are prose too.
pub fn is_all_translated(source: &Source, tokens: &[Token]) -> bool {
    let language = language_of(source, tokens);
    let names = defined_names(source, tokens, language);
    let mut words = (tokens.iter().filter(|it| it.kind == Kind::Word))
        .map(|it| source.slice(it.span))
        .filter(|it| !names.contains_key(&key(it)));
    (words.clone()).any(|it| matches!(language.meaning(it), Some(Meaning::Command(_))))
        && words.all(|it| language.any_meaning(it).is_some())
}
