//! Finds what a name means, and says what is wrong with one that means nothing.

use super::colors;
use super::datum::{Datum, DatumKind};
use super::lower::Lowering;
use super::table::{self, PRIMITIVES, Primitive};
use crate::front::spelling::{MOST_SUGGESTIONS, nearest};
use crate::ir::FunctionId;
use crate::source::{Diagnostic, Span};

/// Each use of a name searches them all.
const MOST_LOCAL_NAMES: usize = 2000;

/// Words that give a program its shape, so that not even a parameter may take one.
const STRUCTURE: &[&str] = &["define", "if", "else", "and", "or", "with", "fun"];

/// Words that start a form which can stand only at the top level.
const STATEMENTS: &[&str] = &[
    "same!", "true!", "false!", "step", "steps", "require", "provide",
];

const UNSUPPORTED: &[&str] = &["big-bang", "url->image", "list-of", "accumulate"];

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
        local
            .map(|it| it.1)
            .or_else(|| self.top_level.get(name).map(|it| it.0))
            .or_else(|| built_in(name))
    }

    /// The meaning of a name that is used. The lack of one is reported.
    pub fn resolve(&mut self, name: &str, span: Span) -> Meaning {
        self.meaning(name).unwrap_or_else(|| {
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
            DatumKind::Name(name) => self.taken(name, datum.span),
            DatumKind::Mistake => {}
            _ => self.error(
                "a name must stand here",
                datum.span,
                "write a word with no quotes or parentheses, such as `size`",
            ),
        }
        None
    }

    /// Gives a top-level name its meaning, unless it has one.
    pub fn declare(&mut self, name: &str, span: Span, meaning: Meaning) {
        if let Some(&(_, first)) = self.top_level.get(name) {
            return self.repeated(name, span, first);
        }
        if is_keyword(name) || built_in(name).is_some() {
            self.taken(name, span);
        }
        self.top_level.insert(name.to_owned(), (meaning, span));
    }

    /// Adds a local name to the group that starts at `group` in the scope.
    pub fn bind(&mut self, name: &str, span: Span, meaning: Meaning, group: usize) {
        if self.scope.len() >= MOST_LOCAL_NAMES {
            self.unknown.insert(name.to_owned());
            let title =
                format!("more than {MOST_LOCAL_NAMES} parameters and local names are in use here");
            if self.diagnostics.last().is_none_or(|it| it.title() != title) {
                self.error(title, span, "pass the values as one list");
            }
            return;
        }
        if let Some(first) = self.scope[group..].iter().find(|it| it.0 == name) {
            self.repeated(name, span, first.2);
        }
        self.scope.push((name.to_owned(), meaning, span));
    }

    fn repeated(&mut self, name: &str, span: Span, first: Span) {
        let error = Diagnostic::error(format!("`{name}` is defined twice"), span);
        self.diagnostics.push(
            error
                .label(first, "first defined here")
                .hint("a name keeps its first meaning, so choose another for this one"),
        );
    }

    fn taken(&mut self, name: &str, span: Span) {
        self.error(
            format!("`{name}` already has a meaning in this language"),
            span,
            format!("choose another name, such as `my-{name}`"),
        );
    }

    fn meaningless(&self, name: &str, span: Span) -> Diagnostic {
        let error = |title: String| Diagnostic::error(title, span);
        if UNSUPPORTED.contains(&name) {
            return error(format!("cspc cannot run `{name}`")).hint("run this program in DrRacket");
        }
        if is_keyword(name) {
            let hint = match name {
                "else" => "it comes before the last result of an `if`".to_owned(),
                "fun" => "write a function with no name as `((fun x) (+ x 1))`".to_owned(),
                "hide" => "it comes first in a `step`, as in `(step (hide f) (f 1))`".to_owned(),
                "define" => {
                    "put a definition at the top level, or first in `(with (define …) body)`"
                        .to_owned()
                }
                _ if STATEMENTS.contains(&name) => {
                    format!("write `({name} …)` by itself, outside all other parentheses")
                }
                _ => format!(
                    "it is not a function, and must come right after a parenthesis: `({name} …)`"
                ),
            };
            return error(format!("`{name}` cannot stand here")).hint(hint);
        }
        let error = error(format!("`{name}` is not defined"));
        let foreign = FOREIGN_NAMES.iter().find(|it| it.0 == name).map(|it| it.1);
        if let Some(ours) = foreign.or(foreign_form(name)) {
            return error.hint(format!("in this language, write `{ours}`"));
        }
        let advice = format!("define it with `define`, or write `\"{name}\"` if it is a text");
        if self.unknown.len() > MOST_SUGGESTIONS {
            return error.hint(advice);
        }
        let colors: Vec<_> = colors::names().collect();
        let own = self
            .scope
            .iter()
            .map(|it| &it.0)
            .chain(self.top_level.keys())
            .chain(&colors);
        let given = PRIMITIVES
            .iter()
            .flat_map(|it| it.names)
            .chain(STRUCTURE)
            .chain(STATEMENTS);
        match nearest(name, own.map(String::as_str).chain(given.copied())) {
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None => error.hint(advice),
        }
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

fn is_keyword(name: &str) -> bool {
    STRUCTURE.contains(&name) || STATEMENTS.contains(&name) || name == "hide"
}

fn built_in(name: &str) -> Option<Meaning> {
    let is_constant = name == "pi" || colors::percents(name).is_some();
    table::find(name)
        .map(Meaning::Primitive)
        .or(is_constant.then_some(Meaning::Constant))
}
