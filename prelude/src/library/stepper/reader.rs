//! Reads the plain form of source that a front end writes for the stepper.
//!
//! It has round parentheses, no comments, and in texts only the escapes `\"` and `\\`.
//!
//! Two forms may stand before the `step` form. `(brackets|)` asks for `(if [c r] …)` and
//! `(local [definition …] body)` in every line. `(written| form …)` ends with what the first line
//! of each trace shows, and there `([ a b)` stands for `[a b]`.

use super::term::{DEEPEST, Name, Term};
use super::{Halt, TOO_LARGE};
use crate::Value;
use crate::library::{is_function, is_number, text_to_number};
use std::collections::BTreeMap;

/// The top-level forms. A name among `literals` stands for its value, unless that is a function.
pub fn read(source: &str, literals: &BTreeMap<Name, Value>) -> Result<Vec<Term>, Halt> {
    let (mut outer, mut items) = (Vec::new(), Vec::new());
    let mut letters = source.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '(' if outer.len() > DEEPEST => return Err(TOO_LARGE),
            '(' => outer.push(std::mem::take(&mut items)),
            ')' => {
                let inner = std::mem::replace(&mut items, outer.pop().unwrap_or_default());
                items.push(Term::Form(inner.into()));
            }
            '"' => {
                let mut text = String::new();
                while let Some(letter) = letters.next().filter(|it| *it != '"') {
                    text.extend(if letter == '\\' {
                        letters.next()
                    } else {
                        Some(letter)
                    });
                }
                items.push(Term::Value(text.into()));
            }
            ' ' | '\n' => {}
            _ => {
                let mut word = String::from(letter);
                while let Some(letter) = letters.next_if(|it| !"()\" \n".contains(*it)) {
                    word.push(letter);
                }
                items.push(atom(&word, literals));
            }
        }
    }
    Ok(items)
}

fn atom(word: &str, literals: &BTreeMap<Name, Value>) -> Term {
    let number = text_to_number(word);
    match literals.get(word) {
        Some(value) if !is_function(value) => Term::Value(value.clone()),
        _ if is_number(&number) => Term::Value(number),
        _ if matches!(word, "#true" | "#false") => Term::Value((word == "#true").into()),
        _ => Term::name(word),
    }
}
