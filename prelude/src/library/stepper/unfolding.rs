//! The built-ins that step to calls of the functions that they are given.

use super::Halt;
use super::rules::Stepper;
use super::term::{DEEPEST, Term};
use std::slice::from_ref;

impl Stepper {
    /// The functions of a `(compose f …)`, which is a function as it stands.
    pub fn composed<'a>(&self, term: &'a Term) -> Option<&'a [Term]> {
        let name = term.head().filter(|it| matches!(*it, "compose" | "∘"))?;
        let (head, functions) = term.items().split_first()?;
        let is_built_in = self.literals.contains_key(name) && self.definition(head).is_none();
        let is_ready = !functions.is_empty() && functions.iter().all(|it| self.is_function(it));
        (is_built_in && is_ready).then_some(functions)
    }

    /// What a ready call of a built-in becomes, unless it goes straight to its result.
    pub fn unfold(&self, call: &Term) -> Result<Option<Term>, Halt> {
        Ok(match (call.head(), call.items()) {
            (Some("map" | "combine" | "apply"), _) => Some(self.spread(call)?),
            (Some("repeats"), [_, function, start, count @ Term::Value(_)])
                if self.is_function(function) =>
            {
                let count = count
                    .line(self.has_brackets)?
                    .parse()
                    .ok()
                    .filter(|it| *it < DEEPEST);
                count
                    .map(|count| repeated(function, start, count))
                    .filter(|it| it.line(self.has_brackets).is_ok())
            }
            _ => None,
        })
    }

    /// Steps `map` or `combine`, which `2018-fall` calls `apply`, by its pattern.
    fn spread(&self, call: &Term) -> Result<Term, Halt> {
        let name = call.head().unwrap_or_default();
        match call.items() {
            [_, function, list] if self.is_function(function) && list.head() == Some("list") => {
                let (head, items) = list.items().split_at(1);
                if name != "map" {
                    return Ok(Term::form([from_ref(function), items]));
                }
                let calls = items
                    .iter()
                    .map(|it| Term::Form([function.clone(), it.clone()].into()));
                Ok(Term::form([head, &calls.collect::<Vec<_>>()]))
            }
            _ => Err(Halt::Error(format!(
                "`{name}` needs a function and then a list"
            ))),
        }
    }
}

/// Calls the last function with the arguments, and each other with the result of the next.
pub fn nested(functions: &[Term], arguments: &[Term]) -> Term {
    let call = |inner: Vec<Term>, function| vec![Term::form([from_ref(function), &inner])];
    functions
        .iter()
        .rev()
        .fold(arguments.to_vec(), call)
        .remove(0)
}

fn repeated(function: &Term, start: &Term, count: usize) -> Term {
    let next = |it: &Term| Some(Term::Form([function.clone(), it.clone()].into()));
    let items = std::iter::successors(Some(start.clone()), next).take(count);
    Term::Form([Term::name("list")].into_iter().chain(items).collect())
}
