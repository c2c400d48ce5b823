//! Expressions as data: how they are written, and how names in them are replaced.
//!
//! Recursion here is written with plain loops, since each iterator adapter would add stack frames
//! at every level of a term.

use super::{Halt, TOO_LARGE};
use crate::error::Result;
use crate::library::printing;
use crate::value::Kind;
use crate::value::operations::same;
use crate::{Number, Value};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The most characters that an expression may have, and the most parentheses open at once.
pub const LONGEST: usize = 10_000;
pub const DEEPEST: usize = 300;

/// A local name from a `with` has a space and a number after it, which are never shown.
/// Nor is the `|` after the name of a function that only the front end may call.
pub type Name = Arc<str>;

#[derive(Clone)]
pub enum Term {
    /// Never a list, which is a form that starts with `list`.
    Value(Value),
    Name(Name),
    Form(Arc<[Term]>),
}

impl Term {
    pub fn name(name: &str) -> Self {
        Self::Name(name.into())
    }

    pub fn form<'a>(parts: impl IntoIterator<Item = &'a [Self]>) -> Self {
        Self::Form(parts.into_iter().flatten().cloned().collect())
    }

    pub fn as_name(&self) -> Option<&Name> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }

    /// What stands between its parentheses, if it has any.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Form(items) => items,
            _ => &[],
        }
    }

    /// The name that a form starts with.
    pub fn head(&self) -> Option<&str> {
        self.items().first()?.as_name().map(|name| &**name)
    }

    /// Whether both are written alike, with the same values. Comparing images may fail.
    pub fn is_same(&self, other: &Self) -> Result<bool> {
        let mut pending = vec![(self, other)];
        while let Some(pair) = pending.pop() {
            match pair {
                (Self::Value(one), Self::Value(other)) if same(one, other)? => {}
                (Self::Name(one), Self::Name(other)) if one == other => {}
                (Self::Form(one), Self::Form(other)) if one.len() == other.len() => {
                    pending.extend(one.iter().zip(other.iter()).rev());
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    pub fn is_call(&self) -> bool {
        !self.items().is_empty()
            && !self.is_anonymous_function()
            && !matches!(self.head(), Some("if" | "and" | "or" | "with"))
    }

    pub fn is_anonymous_function(&self) -> bool {
        matches!(self.items(), [header, _] if header.head() == Some("fun"))
    }

    /// The header and body of `((fun x) body)` or `(define (f x) body)`.
    pub fn as_function(&self) -> Option<(&[Self], &Self)> {
        match self.items() {
            [header, body] if self.is_anonymous_function() => Some((header.items(), body)),
            [_, Self::Form(header), body] if self.head() == Some("define") => {
                (!header.is_empty()).then_some((header, body))
            }
            _ => None,
        }
    }

    /// The name that a `define` form defines.
    pub fn defined(&self) -> Option<&Name> {
        match self.items() {
            [_, target, _] if self.head() == Some("define") => {
                target.items().first().unwrap_or(target).as_name()
            }
            _ => None,
        }
    }

    /// A `define` form that gives the same value another name.
    fn renamed(&self, name: &Name) -> Self {
        let (items, name) = (self.items(), [Self::Name(name.clone())]);
        let target = match self.as_function() {
            Some((header, _)) => [Self::form([&name[..], &header[1..]])],
            None => name,
        };
        Self::form([&items[..1], &target, &items[2..]])
    }

    /// The names that the form itself brings into scope.
    fn binders(&self) -> Vec<&Name> {
        match self.as_function() {
            Some((header, _)) => header[1..].iter().filter_map(Self::as_name).collect(),
            None if self.head() == Some("with") => {
                self.items().iter().filter_map(Self::defined).collect()
            }
            None => Vec::new(),
        }
    }

    /// The names that it uses and does not bind.
    pub fn free_names(&self) -> BTreeSet<&Name> {
        let mut names = BTreeSet::from_iter(self.as_name());
        for item in self.items() {
            names.extend(item.free_names());
        }
        for binder in self.binders() {
            names.remove(binder);
        }
        names
    }

    /// Replaces free names. A binder that would capture a name in a replacement gets a prime.
    pub fn substitute(&self, replacements: &BTreeMap<Name, Self>) -> Self {
        if let Self::Name(name) = self {
            return replacements.get(name).unwrap_or(self).clone();
        }
        let binders = self.binders();
        if binders.is_empty() {
            return self.substitute_items(replacements);
        }
        let mut taken = self.free_names();
        let mut inner = replacements.clone();
        inner.retain(|name, _| taken.contains(name));
        let used = replacements.iter().filter(|it| inner.contains_key(it.0));
        let arriving: BTreeSet<_> = used.flat_map(|it| it.1.free_names()).collect();
        taken.extend(arriving.iter().chain(&binders));
        let mut taken: BTreeSet<Name> = taken.into_iter().cloned().collect();
        for binder in binders.into_iter().filter(|it| arriving.contains(it)) {
            let mut fresh = binder.clone();
            while !taken.insert(fresh.clone()) {
                fresh = format!("{fresh}′").into();
            }
            inner.insert(binder.clone(), Self::Name(fresh));
        }
        self.substitute_items(&inner)
    }

    /// Replaces even the names that this form binds.
    pub fn substitute_items(&self, replacements: &BTreeMap<Name, Self>) -> Self {
        let Self::Form(items) = self else {
            return self.clone();
        };
        let mut items = items.to_vec();
        for item in &mut items {
            let replaced = item.substitute(replacements);
            // In `(define (f f) f)` the parameter would keep the function from being renamed.
            *item = match item.defined().and_then(|it| replacements.get(it)) {
                Some(Self::Name(name)) => replaced.renamed(name),
                _ => replaced,
            };
        }
        Self::Form(items.into())
    }

    /// Its text, unless it is too long or too deep. With `brackets`, an `if` has each branch in
    /// them, and a `with` is a `local`.
    pub fn line(&self, brackets: bool) -> Result<String, Halt> {
        let mut line = String::new();
        self.write(0, brackets, &mut line)?;
        match line.chars().nth(LONGEST) {
            Some(_) => Err(TOO_LARGE),
            None => Ok(line),
        }
    }

    fn write(&self, depth: usize, brackets: bool, out: &mut String) -> Result<(), Halt> {
        match self {
            _ if out.len() > LONGEST * char::MAX.len_utf8() => return Err(TOO_LARGE),
            Self::Value(Value(Kind::Number(number))) if is_huge(number) => return Err(TOO_LARGE),
            Self::Value(value) => printing::write(value, false, out),
            Self::Name(name) => out.push_str(name.split([' ', '|']).next().unwrap_or(name)),
            Self::Form(_) if depth >= DEEPEST => return Err(TOO_LARGE),
            Self::Form(items) => {
                let regrouped = brackets.then(|| self.bracketed()).flatten();
                let (open, items, close) = match self.head() {
                    Some("[") => ('[', &items[1..], ']'),
                    _ => ('(', regrouped.as_deref().unwrap_or(items), ')'),
                };
                out.push(open);
                for (index, item) in items.iter().enumerate() {
                    out.extend((index > 0).then_some(' '));
                    item.write(depth + 1, brackets, out)?;
                }
                out.push(close);
            }
        }
        Ok(())
    }

    /// The items of an `if` or a `with`, grouped in forms that start with `[`.
    fn bracketed(&self) -> Option<Vec<Self>> {
        let group = |parts: &[Self]| Self::form([&[Self::name("[")][..], parts]);
        match (self.head()?, self.items()) {
            ("if", [head, parts @ ..]) => Some(
                [head.clone()]
                    .into_iter()
                    .chain(parts.chunks(2).map(group))
                    .collect(),
            ),
            ("with", [_, definitions @ .., body]) => {
                Some(vec![Self::name("local"), group(definitions), body.clone()])
            }
            _ => None,
        }
    }
}

/// Whether it surely has too many digits, which could take minutes to write out.
fn is_huge(number: &Number) -> bool {
    let exact = number.rational();
    exact.is_some_and(|it| it.numer().bits().max(it.denom().bits()) > 4 * LONGEST as u64)
}
