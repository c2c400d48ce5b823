//! Finds what a name means, and says what is wrong with one that means nothing.

use super::colors::{self, Color};
use super::datum::{Datum, DatumKind};
use super::lower::Lowering;
use super::messages::{Hint, Message};
use super::shorthands;
use super::table::{self, Primitive, Version};
use crate::front::spelling::{MOST_SUGGESTIONS, nearest};
use crate::ir::FunctionId;
use crate::source::{Diagnostic, Span};

/// Each use of a name searches all the local names, so more would take quadratic time.
const MOST_LOCAL_NAMES: usize = 2000;

/// Words that give a program its shape, so that not even a parameter may take one.
const STRUCTURE: &[&str] = &["define", "if", "else", "and", "or", "with", "fun"];

/// Words that start a form which can stand only at the top level.
const STATEMENTS: &[&str] = &[
    "same!", "true!", "false!", "step", "steps", "require", "provide",
];

const UNSUPPORTED: &[&str] = &["big-bang", "url->image", "anonymous", "comprehension"];

/// Forms of other Rackets, and what to write for each. Their parts are not expressions.
const FOREIGN_FORMS: &[(&[&str], &str)] = &[
    (&["cond"], "(if condition result else result)"),
    (&["lambda", "λ"], "((fun x) body)"),
    (&["let", "let*", "local"], "(with (define name value) body)"),
    (&["check-expect"], "(same! expression expression)"),
];

const FOREIGN_NAMES: &[(&str, &str)] = &[
    ("true", "#true"),
    ("false", "#false"),
    ("empty", "(list)"),
    ("equal?", "same?"),
    ("string-append", "text-join"),
    ("string-length", "text-length"),
    ("string?", "text?"),
    ("cons", "prepend"),
    ("filter", "select"),
    ("apply", "combine"),
    ("sqrt", "square-root"),
    ("sqr", "square-of"),
    ("expt", "power"),
    ("min", "minimum"),
    ("max", "maximum"),
    ("modulo", "remainder"),
];

#[derive(Clone, Copy)]
pub enum Meaning {
    Local(LocalId),
    /// A position among the top-level variables.
    Global(usize),
    Function(FunctionId),
    Primitive(&'static Primitive),
    /// `pi`, or a colour.
    Constant,
    /// Its definition, or its lack of one, has been reported.
    Mistake,
}

/// A parameter or a variable of `with`. Each function that captures it has a slot for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(pub usize);

impl Lowering<'_> {
    pub fn meaning(&self, name: &str) -> Option<Meaning> {
        let local = self.scope.iter().rev().find(|it| it.0 == name);
        let own = self
            .top_level
            .get(name)
            .filter(|_| self.version != Version::Inner);
        local
            .map(|it| it.1)
            .or_else(|| own.map(|it| it.0))
            .or_else(|| built_in(name, self.version))
    }

    /// The meaning of a name that is used. The lack of one is reported.
    pub fn resolve(&mut self, name: &str, span: Span) -> Meaning {
        let meaning = self.meaning(name).or_else(|| self.stand_in(name, span));
        meaning.unwrap_or_else(|| {
            if is_keyword(name) || self.unknown.insert(name.to_owned()) {
                self.diagnostics.push(self.meaningless(name, span));
            }
            Meaning::Mistake
        })
    }

    /// The name that a definition or a parameter introduces, if it may.
    pub fn new_name<'d>(&mut self, datum: &'d Datum) -> Option<&'d str> {
        match &datum.kind {
            DatumKind::Name(name) if !STRUCTURE.contains(&name.as_str()) => return Some(name),
            DatumKind::Name(name) => self.error(Message::Reserved(name), datum.span),
            DatumKind::Mistake => {}
            _ => self.error(Message::NoName, datum.span),
        }
        None
    }

    /// Gives a top-level name its meaning, unless it has one.
    pub fn declare(&mut self, name: &str, span: Span, meaning: Meaning) {
        if let Some(&(_, first)) = self.top_level.get(name) {
            return self.error(Message::Repeated(name, first), span);
        }
        if is_keyword(name)
            || name == "pi"
            || colors::is_reserved(name)
            || table::is_reserved(name, self.version)
        {
            self.error(Message::Reserved(name), span);
        }
        self.top_level.insert(name.to_owned(), (meaning, span));
    }

    /// Adds a local name to the group that starts at `group` in the scope.
    pub fn bind(&mut self, name: &str, span: Span, meaning: Meaning, group: usize) {
        if self.scope.len() >= MOST_LOCAL_NAMES {
            self.unknown.insert(name.to_owned());
            let error = Message::TooManyNames(MOST_LOCAL_NAMES).at(span);
            if self.diagnostics.last().map(Diagnostic::code) != Some(error.code()) {
                self.diagnostics.push(error);
            }
            return;
        }
        if let Some(first) = self.scope[group..].iter().find(|it| it.0 == name) {
            self.error(Message::Repeated(name, first.2), span);
        }
        self.scope.push((name.to_owned(), meaning, span));
    }

    pub fn meaningless(&self, name: &str, span: Span) -> Diagnostic {
        if UNSUPPORTED.contains(&name) {
            return Message::Unsupported(name).at(span);
        }
        if is_keyword(name) {
            return Message::Misplaced(name, STATEMENTS.contains(&name)).at(span);
        }
        if shorthands::shape(name, self.version).is_some() {
            return Message::Misplaced(name, false).at(span);
        }
        let error = Message::Undefined(name).at(span);
        let foreign = FOREIGN_NAMES.iter().find(|it| it.0 == name).map(|it| it.1);
        if let Some(ours) = foreign.or(foreign_form(name)) {
            return error.hint(Hint::OurSpelling(ours));
        }

        if self.unknown.len() + self.unwritten.globals.len() > MOST_SUGGESTIONS {
            return error;
        }
        let colors: Vec<_> = colors::names().collect();
        let own = self
            .scope
            .iter()
            .map(|it| &it.0)
            .chain(self.top_level.keys())
            .chain(&colors);
        let given = table::spellings(self.version)
            .chain(STRUCTURE)
            .chain(STATEMENTS);
        let own = nearest(name, own.map(String::as_str));
        error.suggest(own.or_else(|| nearest(name, given.copied())))
    }
}

/// Whether what follows this undefined name in a list is something other than arguments.
pub fn starts_form(name: &str) -> bool {
    is_keyword(name) || UNSUPPORTED.contains(&name) || foreign_form(name).is_some()
}

fn foreign_form(name: &str) -> Option<&'static str> {
    FOREIGN_FORMS
        .iter()
        .find(|it| it.0.contains(&name))
        .map(|it| it.1)
}

pub fn is_keyword(name: &str) -> bool {
    STRUCTURE.contains(&name) || STATEMENTS.contains(&name) || name == "hide"
}

pub fn built_in(name: &str, version: Version) -> Option<Meaning> {
    let is_constant = matches!(name, "pi" | "π") || Color::constant(name).is_some();
    table::find(name, version)
        .map(Meaning::Primitive)
        .or(is_constant.then_some(Meaning::Constant))
}
