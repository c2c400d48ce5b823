//! The rules that take an expression one step on.

use super::term::{DEEPEST, LONGEST, Name, Term};
use super::{Halt, TOO_LARGE, reader};
use crate::Value;
use crate::error::Result;
use crate::faults::failure;
use crate::library::is_function;
use crate::library::task::Caller;
use crate::value::Kind;
use crate::value::operations::{item, text};
use std::collections::BTreeMap;
use std::pin::Pin;
use std::slice::from_ref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const MOST_UNSEEN_STEPS: usize = 20_000;

/// One trace's names. It is shared with the function values that call back into it.
#[derive(Clone)]
pub struct Stepper {
    pub literals: Arc<BTreeMap<Name, Value>>,
    variables: Arc<BTreeMap<Name, Value>>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub struct State {
    /// The `define` form of each function that can be stepped into.
    definitions: BTreeMap<Name, Term>,
    /// Variables of a `with`, for its functions to read.
    locals: BTreeMap<Name, Term>,
    /// Functions and calls.
    hidden: Vec<Term>,
    /// How many `with` forms have been entered.
    scopes: usize,
    /// How many evaluations whose steps are not shown are under way, and their steps so far.
    unseen: usize,
    unseen_steps: usize,
    /// How many reductions are open, through any calls of compiled code.
    open: usize,
    /// How many more values compiled code may add in this step.
    pub room: usize,
    /// What ended the trace inside a call from compiled code.
    pub halt: Option<Halt>,
}

impl Stepper {
    /// Also gives the options of `hide`, and the expression.
    pub fn new(
        source: &str,
        literals: &[Value],
        variables: &[Value],
    ) -> Result<(Self, Vec<Term>, Term), Halt> {
        let table = |pairs: &[Value]| -> Result<BTreeMap<Name, Value>> {
            let entry = |pair| Ok((Name::from(&**text(&item(pair, 1)?)?), item(pair, 2)?));
            pairs.iter().map(entry).collect()
        };
        let stepper = Self {
            literals: table(literals)?.into(),
            variables: table(variables)?.into(),
            state: Arc::default(),
        };
        let forms = reader::read(source, &stepper.literals)?;
        stepper.define(&forms);
        match forms.last().map(Term::items) {
            Some([_, term]) => Ok((stepper, Vec::new(), term.clone())),
            Some([_, hide, term]) if hide.head() == Some("hide") => {
                Ok((stepper, hide.items()[1..].to_vec(), term.clone()))
            }
            _ => Err(failure("the source for `step` must end with a `step` form").into()),
        }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn define(&self, forms: &[Term]) {
        let functions = forms.iter().filter(|it| it.as_function().is_some());
        let entries = functions.filter_map(|it| Some((it.defined()?.clone(), it.clone())));
        self.state().definitions.extend(entries);
    }

    pub async fn hide(&self, caller: &Caller, options: &[Term]) -> Result<(), Halt> {
        for option in options {
            let hidden = if option.is_call() {
                let mut items = Vec::new();
                for item in option.items() {
                    items.push(self.evaluate(caller, item.clone()).await?);
                }
                Term::Form(items.into())
            } else {
                self.evaluate(caller, option.clone()).await?
            };
            self.state().hidden.push(hidden);
        }
        Ok(())
    }

    pub fn is_literal(&self, term: &Term) -> bool {
        match term {
            Term::Value(_) => true,
            _ if term.head() == Some("list") => {
                term.items()[1..].iter().all(|it| self.is_literal(it))
            }
            _ => self.is_function(term),
        }
    }

    fn is_function(&self, term: &Term) -> bool {
        match term {
            Term::Value(value) => is_function(value),
            Term::Name(name) => {
                self.literals.contains_key(name) || self.state().definitions.contains_key(name)
            }
            Term::Form(_) => term.is_anonymous_function(),
        }
    }

    /// The `define` or `fun` form behind a function, unless it exists only as compiled code.
    pub fn definition(&self, function: &Term) -> Option<Term> {
        match function {
            Term::Name(name) => self.state().definitions.get(name).cloned(),
            _ => function.is_anonymous_function().then(|| function.clone()),
        }
    }

    /// Takes one step. `shown` means that the term is a ready call, which `hide` must not skip.
    pub async fn advance(&self, caller: &Caller, term: &Term, shown: bool) -> Result<Term, Halt> {
        self.state().room = LONGEST;
        if shown {
            self.call(caller, term, false).await
        } else {
            self.reduce(caller, term).await
        }
    }

    /// Takes all the steps to a literal, without showing them.
    pub async fn evaluate(&self, caller: &Caller, mut term: Term) -> Result<Term, Halt> {
        self.state().unseen += 1;
        let room = self.state().room;
        while !self.is_literal(&term) {
            self.state().unseen_steps += 1;
            if self.state().unseen_steps > MOST_UNSEEN_STEPS {
                return Err(Halt::Limit(
                    "the steps that are not shown have gone on too long",
                ));
            }
            self.state().room = LONGEST;
            term = self.reduce(caller, &term).await?;
            term.line()?;
        }
        self.state().room = room;
        self.state().unseen -= 1;
        Ok(term)
    }

    /// Replaces every part that is ready. The rules recurse only through here, so this is where
    /// their futures are boxed and their depth is bounded.
    fn reduce<'a>(
        &'a self,
        caller: &'a Caller,
        term: &'a Term,
    ) -> Pin<Box<dyn Future<Output = Result<Term, Halt>> + 'a>> {
        Box::pin(async move {
            if self.is_literal(term) {
                return Ok(term.clone());
            }
            self.state().open += 1;
            if self.state().open > DEEPEST + 1 {
                return Err(TOO_LARGE);
            }
            let reduced = match (term, term.head()) {
                (Term::Name(name), _) => self.look_up(name),
                (_, Some("if" | "and" | "or")) => self.decide(caller, term).await,
                (_, Some("with")) => self.enter(caller, term).await,
                _ if term.items().iter().all(|it| self.is_literal(it)) => {
                    self.call(caller, term, self.is_hidden(term)?).await
                }
                _ => self.reduce_items(caller, term).await,
            };
            self.state().open -= 1;
            reduced
        })
    }

    async fn reduce_items(&self, caller: &Caller, call: &Term) -> Result<Term, Halt> {
        let mut items = call.items().to_vec();
        // A list that compiled code gave starts with `list`, even if the source never defines it.
        let skipped = usize::from(call.head() == Some("list"));
        for item in &mut items[skipped..] {
            *item = self.reduce(caller, item).await?;
        }
        Ok(Term::Form(items.into()))
    }

    fn look_up(&self, name: &Name) -> Result<Term, Halt> {
        if let Some(value) = self.variables.get(name) {
            return self.to_term(value, &[], 0);
        }
        let local = self.state().locals.get(name).cloned();
        let unset = || {
            Err(Halt::Error(format!(
                "`{}` has no value yet",
                Term::Name(name.clone()).line()?
            )))
        };
        local.map_or_else(unset, Ok)
    }

    /// Steps an `if`, `and` or `or` by its first condition.
    async fn decide(&self, caller: &Caller, term: &Term) -> Result<Term, Halt> {
        let keyword = term.head().unwrap_or_default();
        let (head, operands) = term.items().split_at(1);
        let Some((condition, rest)) = operands.split_first() else {
            return match keyword {
                "if" => Err(Halt::Error("no condition of the `if` is #true".to_owned())),
                _ => Ok(Term::Value((keyword == "and").into())),
            };
        };
        if !self.is_literal(condition) {
            return Ok(Term::form([
                head,
                &[self.reduce(caller, condition).await?],
                rest,
            ]));
        }
        let &Term::Value(Value(Kind::Boolean(holds))) = condition else {
            let got = condition.line()?;
            return Err(Halt::Error(format!(
                "`{keyword}` needs #true or #false, but got {got}"
            )));
        };
        Ok(match (keyword, rest) {
            ("if", [result, ..]) if holds => result.clone(),
            ("if", [_, word, result]) if word.as_name().is_some_and(|it| &**it == "else") => {
                result.clone()
            }
            ("if", [_, others @ ..]) => Term::form([head, others]),
            _ if rest.is_empty() || holds == (keyword == "or") => condition.clone(),
            _ => Term::form([head, rest]),
        })
    }

    /// Steps a `with`: its functions are set aside, and then each variable is substituted in turn.
    async fn enter(&self, caller: &Caller, term: &Term) -> Result<Term, Halt> {
        let term = self.with_unique_names(term);
        let [head, definitions @ .., body] = term.items() else {
            return Err(Halt::Error("`with` needs a body".to_owned()));
        };
        let rebuilt = |definitions: &[Term], body: &Term| match definitions {
            [] => body.clone(),
            _ => Term::form([from_ref(head), definitions, from_ref(body)]),
        };
        let (functions, mut variables): (Vec<_>, Vec<_>) = definitions
            .iter()
            .cloned()
            .partition(|it| it.as_function().is_some());
        self.define(&functions);
        let first = variables.first().filter(|_| functions.is_empty()).cloned();
        let Some([define, target @ Term::Name(name), value]) = first.as_ref().map(Term::items)
        else {
            return Ok(rebuilt(&variables, body));
        };
        if !self.is_literal(value) {
            let value = self.reduce(caller, value).await?;
            variables[0] = Term::Form([define.clone(), target.clone(), value].into());
            return Ok(rebuilt(&variables, body));
        }
        self.state().locals.insert(name.clone(), value.clone());
        Ok(rebuilt(&variables[1..], body).substitute(&[(name.clone(), value.clone())].into()))
    }

    /// Numbers a `with`'s names once, so that they stay apart from those of every other.
    fn with_unique_names(&self, term: &Term) -> Term {
        self.state().scopes += 1;
        let scope = self.state().scopes;
        let names = term
            .items()
            .iter()
            .filter_map(Term::defined)
            .filter(|it| !it.contains(' '));
        let numbered = names.map(|name| (name.clone(), Term::name(&format!("{name} {scope}"))));
        term.substitute_items(&numbered.collect())
    }

    fn is_hidden(&self, call: &Term) -> Result<bool> {
        let (state, function) = (self.state(), call.items().first().unwrap_or(call));
        if state.unseen > 0 {
            return Ok(true);
        }
        for hidden in &state.hidden {
            if hidden.is_same(call)? || hidden.is_same(function)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Steps a call whose function and arguments are all literals.
    async fn call(&self, caller: &Caller, call: &Term, hidden: bool) -> Result<Term, Halt> {
        let (function, arguments) = call.items().split_first().unwrap_or((call, &[]));
        if !self.is_function(function) {
            return Err(Halt::Error(format!(
                "{} is not a function, so it cannot be called",
                function.line()?
            )));
        }
        let definition = self.definition(function);
        let Some((header, body)) = definition.as_ref().and_then(Term::as_function) else {
            return match call.head() {
                Some("map" | "combine") if !hidden => self.spread(call),
                _ => self.run_compiled(caller, call).await,
            };
        };
        let (wanted, got) = (header.len() - 1, arguments.len());
        if wanted != got {
            let (name, plural) = (function.line()?, if wanted == 1 { "" } else { "s" });
            return Err(Halt::Error(format!(
                "`{name}` takes {wanted} argument{plural}, but got {got}"
            )));
        }
        if hidden
            && call
                .head()
                .is_some_and(|name| self.literals.contains_key(name))
        {
            return self.run_compiled(caller, call).await;
        }
        let parameters = header[1..].iter().filter_map(Term::as_name).cloned();
        let body = body.substitute(&parameters.zip(arguments.iter().cloned()).collect());
        if hidden && self.state().unseen == 0 {
            self.evaluate(caller, body).await
        } else {
            Ok(body)
        }
    }

    /// Steps `map` or `combine` by its pattern.
    fn spread(&self, call: &Term) -> Result<Term, Halt> {
        let name = call.head().unwrap_or_default();
        match call.items() {
            [_, function, list] if self.is_function(function) && list.head() == Some("list") => {
                let (head, items) = list.items().split_at(1);
                if name == "combine" {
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
