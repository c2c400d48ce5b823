//! Passes literals to compiled code as values, and brings its results back.

use super::rules::Stepper;
use super::term::{DEEPEST, LONGEST, Term};
use super::{Halt, TOO_LARGE, attempt};
use crate::Value;
use crate::library::{apply, fail, function};
use crate::value::Kind;
use std::slice::from_ref;
use std::sync::Arc;

/// The functions handed to compiled code, so that each looks the same if it comes back.
type Lent = Vec<(Value, Term)>;

impl Stepper {
    /// The result of a call whose function and arguments are all literals.
    pub fn run_compiled(&self, call: &Term) -> Result<Term, Halt> {
        let mut lent = Lent::new();
        let values = self.to_values(call.items(), &mut lent)?;
        let result = attempt(call, || apply(&values[0], &values[1..]));
        let halt = self.state().halt.take();
        self.to_term(&halt.map_or(result, Err)?, &lent, 0)
    }

    pub fn to_term(
        &self,
        value: &Value,
        lent: &[(Value, Term)],
        depth: usize,
    ) -> Result<Term, Halt> {
        let room = self.state().room.checked_sub(1);
        self.state().room = room.filter(|_| depth <= DEEPEST).ok_or(TOO_LARGE)?;
        Ok(match &value.0 {
            Kind::List(list) => {
                let items = list
                    .as_slice()
                    .iter()
                    .map(|it| self.to_term(it, lent, depth + 1));
                let items = std::iter::once(Ok(Term::name("list"))).chain(items);
                Term::Form(items.collect::<Result<_, _>>()?)
            }
            Kind::Function(ours) => {
                let is_ours =
                    |it: &Value| matches!(&it.0, Kind::Function(it) if Arc::ptr_eq(it, ours));
                match lent.iter().find(|it| is_ours(&it.0)) {
                    Some((_, term)) => term.clone(),
                    None if self.literals.contains_key(&*ours.name) => Term::name(&ours.name),
                    None => Term::Value(value.clone()),
                }
            }
            _ => Term::Value(value.clone()),
        })
    }

    fn to_values(&self, terms: &[Term], lent: &mut Lent) -> Result<Vec<Value>, Halt> {
        terms.iter().map(|it| self.to_value(it, lent)).collect()
    }

    fn to_value(&self, term: &Term, lent: &mut Lent) -> Result<Value, Halt> {
        let function = match term {
            Term::Value(value) => return Ok(value.clone()),
            Term::Name(name) if let Some(value) = self.literals.get(name) => value.clone(),
            _ if term.head() == Some("list") => {
                return Ok(self.to_values(&term.items()[1..], lent)?.into());
            }
            _ => self.interpreted(term)?,
        };
        lent.push((function.clone(), term.clone()));
        Ok(function)
    }

    /// A function value for an anonymous or local function, which has no compiled code.
    fn interpreted(&self, term: &Term) -> Result<Value, Halt> {
        let definition = self.definition(term);
        let header = definition.as_ref().and_then(Term::as_function);
        let arity = header.map_or(0, |(header, _)| header.len() - 1);
        let (stepper, name, term) = (self.clone(), term.line()?, term.clone());
        Ok(function(&name, arity..=arity, move |arguments| {
            stepper.call_back(&term, arguments).unwrap_or_else(|halt| {
                stepper.state().halt = Some(halt);
                fail("the trace has ended")
            })
        }))
    }

    fn call_back(&self, function: &Term, arguments: &[Value]) -> Result<Value, Halt> {
        let room = std::mem::replace(&mut self.state().room, LONGEST);
        let arguments = arguments.iter().map(|it| self.to_term(it, &[], 0));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        self.state().room = room;
        let result = self.evaluate(Term::form([from_ref(function), &arguments]))?;
        self.to_value(&result, &mut Lent::new())
    }
}
