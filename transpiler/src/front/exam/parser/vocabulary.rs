//! The names that a program defines, found before parsing because they decide how a line is read.

use super::{Kind, Token, arrow_length};
use crate::front::exam::lexer::plain_name;
use crate::front::exam::sheet::built_in;
use crate::source::Source;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Vocabulary {
    variables: HashSet<String>,
    /// The names that are used as only a list or a text can be.
    lists: HashSet<String>,
    /// How many parameters each has.
    procedures: HashMap<String, usize>,
    /// The procedures that have more than one heading.
    repeated: HashSet<String>,
    /// The ordinary spelling of each name with a ligature or an invisible character.
    spellings: HashMap<String, String>,
}

impl Vocabulary {
    /// Adds the names of one file.
    pub fn learn(&mut self, source: &Source, tokens: &[Token]) {
        let text = |token: &Token| source.slice(token.span);
        for word in tokens.iter().filter(|it| it.kind == Kind::Word).map(text) {
            if !word.is_ascii() && !self.spellings.contains_key(word) {
                self.spellings.insert(word.to_owned(), plain_name(word));
            }
        }
        for (index, token) in tokens.iter().enumerate() {
            if token.kind != Kind::Word {
                continue;
            }
            let name = self.plain(text(token)).to_owned();
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let last = before.last().filter(|_| !token.opens_line);
            let follows = |words: &[&str]| {
                last.is_some_and(|last| words.iter().any(|it| it.eq_ignore_ascii_case(text(last))))
            };
            if follows(&["PROCEDURE", "FUNCTION"])
                && !index.checked_sub(2).is_some_and(|it| {
                    tokens[it].line == token.line && text(&tokens[it]).eq_ignore_ascii_case("END")
                })
            {
                let parameters = parameters(after);
                if self
                    .procedures
                    .insert(name.clone(), parameters.len())
                    .is_some()
                {
                    self.repeated.insert(name);
                }
                for parameter in parameters {
                    self.add_variable(text(parameter));
                }
                continue;
            }
            let opens = last.is_none() || follows(&["{", ";", ":", "THEN", "DO", "ELSE"]);
            let arrow =
                arrow_length(after).or((opens && after[0].kind == Kind::Equal).then_some(1));
            let takes_list = |it: &Token| {
                matches!(
                    built_in(text(it)),
                    Some(("LENGTH" | "APPEND" | "INSERT" | "REMOVE", _))
                )
            };
            let caller = before
                .iter()
                .rev()
                .take(2)
                .find(|it| it.kind != Kind::OpenParenthesis);
            if after[arrow.unwrap_or(0)].kind == Kind::OpenBracket
                || arrow
                    .is_some_and(|it| after.get(it + 1).is_some_and(|it| it.kind == Kind::Comma))
                || follows(&["IN"])
                || caller.is_some_and(|it| it.line == token.line && takes_list(it))
            {
                self.lists.insert(name.clone());
            }
            let counts = follows(&["FOR", "EACH", "FOREACH", "SET"])
                && ["IN", "FROM", "TO", "="]
                    .iter()
                    .any(|it| it.eq_ignore_ascii_case(text(&after[0])));
            if arrow.is_some() || counts || super::phrases::update(after).is_some() {
                self.variables.insert(name);
            }
        }
    }

    pub fn add_variable(&mut self, name: &str) {
        self.variables.insert(self.plain(name).to_owned());
    }

    /// A name as it would be typed.
    pub fn plain<'a>(&'a self, word: &'a str) -> &'a str {
        if word.is_ascii() {
            return word;
        }
        self.spellings.get(word).map_or(word, String::as_str)
    }

    pub fn is_variable(&self, word: &str) -> bool {
        self.variables.contains(self.plain(word))
    }

    pub fn is_list(&self, word: &str) -> bool {
        self.lists.contains(self.plain(word))
    }

    /// How many parameters the program's own procedure has.
    pub fn arity(&self, word: &str) -> Option<usize> {
        self.procedures.get(self.plain(word)).copied()
    }

    pub fn is_repeated(&self, procedure: &str) -> bool {
        self.repeated.contains(procedure)
    }

    pub fn defines(&self, word: &str) -> bool {
        self.is_variable(word) || self.arity(word).is_some()
    }
}

/// The names with commas between that open `tokens`.
fn parameters(tokens: &[Token]) -> Vec<&Token> {
    let list = match tokens[0].kind {
        Kind::OpenParenthesis => &tokens[1..],
        _ if tokens[0].opens_line => return Vec::new(),
        _ => tokens,
    };
    let mut names = Vec::new();
    for pair in list
        .chunks_exact(2)
        .take_while(|it| it[0].kind == Kind::Word)
    {
        names.push(&pair[0]);
        if pair[1].kind != Kind::Comma {
            break;
        }
    }
    names
}
