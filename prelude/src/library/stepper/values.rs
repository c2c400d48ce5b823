//! Passes literals to compiled code as values, and brings its results back.

use super::rules::Stepper;
use super::term::{DEEPEST, LONGEST, Term};
use super::{Halt, TOO_LARGE};
use crate::Value;
use crate::faults::{failure, is_catchable};
use crate::library::functions::{Body, with_body};
use crate::library::task::{Caller, Work};
use crate::value::Kind;
use std::ops::Bound::Included;
use std::slice::from_ref;
use std::sync::Arc;

/// The functions handed to compiled code, so that each looks the same if it comes back.
type Lent = Vec<(Value, Term)>;

impl Stepper {
    /// The result of a call whose function and arguments are all literals.
    pub async fn run_compiled(&self, caller: &Caller, call: &Term) -> Result<Term, Halt> {
        let mut lent = Lent::new();
        let values = self.to_values(call.items(), &mut lent)?;
        let result = caller.attempt(&values[0], &values[1..]).await;
        let halt = self.state().halt.take();
        match (result, halt) {
            (Err(fault), _) if !is_catchable(&fault) => Err(Halt::Fault(fault)),
            (_, Some(halt)) => Err(halt),
            (Ok(value), None) => self.to_term(&value, &lent, 0),
            (Err(fault), None) => Err(Halt::Failed {
                call: call.line(self.has_brackets)?,
                cause: fault.message().to_owned(),
            }),
        }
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
                let mut items = vec![Term::name("list")];
                for item in &list.0 {
                    items.push(self.to_term(item, lent, depth + 1)?);
                }
                Term::Form(items.into())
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
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.to_value(term, lent)?);
        }
        Ok(values)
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

    /// A function value for a composition or an anonymous or local function, which has no compiled code.
    fn interpreted(&self, term: &Term) -> Result<Value, Halt> {
        let definition = self.definition(term);
        let header = definition.as_ref().and_then(Term::as_function);
        let arity = header.map_or(0, |(header, _)| header.len() - 1);
        let mut arities = (Included(arity), Included(arity));
        if let Some([.., last]) = self.composed(term)
            && let Kind::Function(last) = &self.to_value(last, &mut Lent::new())?.0
        {
            arities = last.arities;
        }
        let (stepper, name, term) = (self.clone(), term.line(self.has_brackets)?, term.clone());
        let start = move |arguments: Vec<Value>, caller: Caller| -> Work {
            let (stepper, term) = (stepper.clone(), term.clone());
            Box::pin(async move {
                let result = stepper.call_back(&caller, &term, &arguments).await;
                result.map_err(|halt| match halt {
                    Halt::Fault(fault) => fault,
                    // The fault takes control back to `run_compiled`, which reports the halt.
                    halt => {
                        stepper.state().halt = Some(halt);
                        failure("the trace has ended")
                    }
                })
            })
        };
        Ok(with_body(&name, arities, Body::Resumable(Box::new(start))))
    }

    async fn call_back(
        &self,
        caller: &Caller,
        function: &Term,
        arguments: &[Value],
    ) -> Result<Value, Halt> {
        let room = std::mem::replace(&mut self.state().room, LONGEST);
        let arguments = arguments.iter().map(|it| self.to_term(it, &[], 0));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        self.state().room = room;
        let call = Term::form([from_ref(function), &arguments]);
        let result = self.evaluate(caller, call).await?;
        self.to_value(&result, &mut Lent::new())
    }
}
