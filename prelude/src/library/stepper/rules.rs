//! The rules that take an expression one step on.

use super::term::{DEEPEST, LONGEST, Name, Term};
use super::unfolding::nested;
use super::{Halt, TOO_LARGE, reader};
use crate::Value;
use crate::error::Result;
use crate::faults::failure;
use crate::library::is_function;
use crate::library::task::Caller;
use crate::value::Kind;
use crate::value::operations::{item, text};
use std::collections::BTreeMap;
use std::ops::Range;
use std::slice::from_ref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const MOST_UNSEEN_STEPS: usize = 20_000;

/// The names of one `step` form. It is shared with the function values that call back into it.
#[derive(Clone)]
pub struct Stepper {
    pub literals: Arc<BTreeMap<Name, Value>>,
    variables: Arc<BTreeMap<Name, Value>>,
    /// Lines spell `if` and `with` as the reader's `(brackets|)` asks.
    pub has_brackets: bool,
    /// It ends with the traced forms as their author wrote them, if the front end rewrote any.
    pub written: Option<Term>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub struct State {
    /// The `define` form of each function that can be stepped into.
    definitions: BTreeMap<Name, Term>,
    /// Variables that the `step` form defines, and those of a `with`, for its functions to read.
    pub locals: BTreeMap<Name, Term>,
    /// Functions and calls.
    hidden: Vec<Term>,
    /// An `if` goes to its chosen branch in one step.
    hides_conditions: bool,
    /// It does so in the step that brings it in.
    hides_ifs: bool,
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

/// What the rule for a term makes of it.
enum Rule {
    Gives(Term),
    /// It is a call whose function and arguments are all literals.
    Call,
    /// It is an `if` whose conditions are worked out unseen.
    Choose,
    /// It stays, with some of its parts reduced.
    Within(Unfinished),
}

/// A form whose items at `positions` have still to be reduced.
struct Unfinished {
    items: Vec<Term>,
    positions: Range<usize>,
    /// Those items are `define` forms, of which only the value is reduced.
    are_definitions: bool,
}

impl Unfinished {
    fn rule(form: &Term, positions: Range<usize>, are_definitions: bool) -> Rule {
        Rule::Within(Self {
            items: form.items().to_vec(),
            positions,
            are_definitions,
        })
    }

    fn next_part(&self) -> Option<Term> {
        let item = self.items[self.positions.clone()].first()?;
        let part = if self.are_definitions {
            item.items().last()?
        } else {
            item
        };
        Some(part.clone())
    }

    fn replace_part(&mut self, reduced: Term) {
        let item = &mut self.items[self.positions.start];
        *item = match self.are_definitions {
            true => Term::form([&item.items()[..2], &[reduced]]),
            false => reduced,
        };
        self.positions.start += 1;
    }
}

impl Stepper {
    /// Also gives the options of `hide`, and the forms to trace.
    pub fn new(
        source: &str,
        literals: &[Value],
        variables: &[Value],
    ) -> Result<(Self, Vec<Term>, Vec<Term>), Halt> {
        let table = |pairs: &[Value]| -> Result<BTreeMap<Name, Value>> {
            let entry = |pair| Ok((Name::from(&**text(&item(pair, 1)?)?), item(pair, 2)?));
            pairs.iter().map(entry).collect()
        };
        let (literals, variables) = (table(literals)?, table(variables)?);
        let forms = reader::read(source, &literals)?;
        let find = |head| forms.iter().find(|it| it.head() == Some(head));
        let stepper = Self {
            literals: literals.into(),
            variables: variables.into(),
            has_brackets: find("brackets|").is_some(),
            written: find("written|").cloned(),
            state: Arc::default(),
        };
        stepper.define(&forms);
        let step = forms.last().map(|it| stepper.with_unique_names(it));
        let (options, forms) = match step.as_ref().map(Term::items) {
            Some([_, hide, forms @ ..]) if hide.head() == Some("hide") => {
                (&hide.items()[1..], forms)
            }
            Some([_, forms @ ..]) => (&[][..], forms),
            _ => return Err(failure("the source for `step` must end with a `step` form").into()),
        };
        stepper.define(forms);
        Ok((stepper, options.to_vec(), forms.to_vec()))
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn define(&self, forms: &[Term]) {
        let functions = forms.iter().filter(|it| it.as_function().is_some());
        let entries = functions.filter_map(|it| Some((it.defined()?.clone(), it.clone())));
        self.state().definitions.extend(entries);
    }

    /// Starts a trace, whatever the last one was in the middle of, with the options of `hide`.
    pub async fn begin(&self, caller: &Caller, options: &[Term]) -> Result<(), Halt> {
        {
            let mut state = self.state();
            state.hidden.clear();
            (state.unseen, state.unseen_steps, state.open) = (0, 0, 0);
        }
        for option in options {
            if let Some(word @ ("if-conditions" | "if-introduction")) =
                option.as_name().map(|it| &**it)
            {
                self.state().hides_conditions = true;
                self.state().hides_ifs |= word == "if-introduction";
                continue;
            }
            if option
                .free_names()
                .into_iter()
                .any(|it| self.is_awaited(it))
            {
                continue;
            }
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

    /// Whether it is a variable of the `step` form that has no value yet.
    fn is_awaited(&self, name: &Name) -> bool {
        let state = self.state();
        name.contains(' ')
            && !state.locals.contains_key(name)
            && !state.definitions.contains_key(name)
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

    pub fn is_function(&self, term: &Term) -> bool {
        match term {
            Term::Value(value) => is_function(value),
            Term::Name(name) => {
                self.literals.contains_key(name) || self.state().definitions.contains_key(name)
            }
            Term::Form(_) => term.is_anonymous_function() || self.composed(term).is_some(),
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
        let term = match shown {
            true => self.call(caller, term, false).await?,
            false => self.reduce(caller, term, false).await?,
        };
        if !self.state().hides_ifs {
            return Ok(term);
        }
        self.reduce(caller, &term, true).await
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
            term = self.reduce(caller, &term, false).await?;
            term.line(self.has_brackets)?;
        }
        self.state().room = room;
        self.state().unseen -= 1;
        Ok(term)
    }

    /// Replaces every part that is ready, or with `only_ifs` every `if` that is sure to be reached.
    ///
    /// The forms around the current part are kept on the heap, so that neither the stack nor the
    /// time to resume a task grows with a term's depth.
    async fn reduce(&self, caller: &Caller, term: &Term, only_ifs: bool) -> Result<Term, Halt> {
        let outer = self.state().open;
        let (mut around, mut part) = (Vec::<Unfinished>::new(), term.clone());
        loop {
            self.state().open = outer + around.len() + 1;
            let mut reduced = None;
            match self.rule(&part, only_ifs)? {
                Rule::Gives(term) => reduced = Some(term),
                Rule::Call => {
                    reduced = Some(self.call(caller, &part, self.is_hidden(&part)?).await?)
                }
                Rule::Choose => {
                    // This recurses only once, since steps are unseen from here on.
                    part = Box::pin(self.choose(caller, &part)).await?;
                    if only_ifs {
                        continue;
                    }
                    reduced = Some(part.clone());
                }
                Rule::Within(form) => around.push(form),
            }
            part = loop {
                let Some(mut form) = around.pop() else {
                    self.state().open = outer;
                    return Ok(reduced.unwrap_or(part));
                };
                if let Some(reduced) = reduced {
                    form.replace_part(reduced);
                }
                match form.next_part() {
                    Some(next) => {
                        around.push(form);
                        break next;
                    }
                    None => reduced = Some(Term::Form(form.items.into())),
                }
            };
        }
    }

    fn rule(&self, term: &Term, only_ifs: bool) -> Result<Rule, Halt> {
        if self.is_literal(term) {
            return Ok(Rule::Gives(term.clone()));
        }
        if self.state().open > DEEPEST + 1 {
            return Err(TOO_LARGE);
        }
        let items = term.items();
        let is_seen = self.state().unseen == 0;
        Ok(match (term, term.head()) {
            (_, Some("if")) if is_seen && self.state().hides_conditions => Rule::Choose,
            (Term::Name(_), _) | (_, Some("with")) if only_ifs => Rule::Gives(term.clone()),
            (_, Some("and" | "or")) if only_ifs => {
                Unfinished::rule(term, 1..items.len().min(2), false)
            }
            _ if only_ifs => Unfinished::rule(term, 0..items.len(), false),
            (Term::Name(name), _) => Rule::Gives(self.look_up(name)?),
            (_, Some("if" | "and" | "or")) => {
                let term = without_false_conditions(term);
                match term.items().get(1) {
                    Some(first) if !self.is_literal(first) && !is_else(first) => {
                        Unfinished::rule(&term, 1..2, false)
                    }
                    _ => Rule::Gives(self.decide(&term)?),
                }
            }
            (_, Some("with")) => self.enter(term)?,
            _ if items.iter().all(|it| self.is_literal(it)) => Rule::Call,
            // A list from compiled code starts with this name, even if the source never uses it.
            (_, Some("list")) => Unfinished::rule(term, 1..items.len(), false),
            _ => Unfinished::rule(term, 0..items.len(), false),
        })
    }

    fn look_up(&self, name: &Name) -> Result<Term, Halt> {
        if let Some(value) = self.variables.get(name) {
            return self.to_term(value, &[], 0);
        }
        let local = self.state().locals.get(name).cloned();
        let unset = || {
            Err(Halt::Error(format!(
                "`{}` has no value yet",
                Term::Name(name.clone()).line(self.has_brackets)?
            )))
        };
        local.map_or_else(unset, Ok)
    }

    /// The branch that an `if` takes.
    async fn choose(&self, caller: &Caller, term: &Term) -> Result<Term, Halt> {
        let (head, mut rest) = term.items().split_at(1);
        while let [condition, result, others @ ..] = rest
            && !is_else(condition)
        {
            match self.evaluate(caller, condition.clone()).await? {
                Term::Value(Value(Kind::Boolean(false))) => rest = others,
                value => return self.decide(&Term::form([head, &[value, result.clone()]])),
            }
        }
        self.decide(&Term::form([head, rest]))
    }

    /// Steps an `if`, `and` or `or` whose first condition, if it has one, is a literal or `else`.
    /// That of an `if` is not false.
    fn decide(&self, term: &Term) -> Result<Term, Halt> {
        let keyword = term.head().unwrap_or_default();
        let (head, operands) = term.items().split_at(1);
        let Some((condition, rest)) = operands.split_first() else {
            return match keyword {
                "if" => Err(Halt::Error("no condition of the `if` is #true".to_owned())),
                _ => Ok(Term::Value((keyword == "and").into())),
            };
        };
        if let (true, [result]) = (is_else(condition), rest) {
            return Ok(result.clone());
        }
        let &Term::Value(Value(Kind::Boolean(holds))) = condition else {
            let got = condition.line(self.has_brackets)?;
            return Err(Halt::Error(format!(
                "`{keyword}` needs #true or #false, but got {got}"
            )));
        };
        Ok(match (keyword, rest) {
            ("if", [result, ..]) => result.clone(),
            _ if rest.is_empty() || holds == (keyword == "or") => condition.clone(),
            _ => Term::form([head, rest]),
        })
    }

    /// Steps a `with`: its functions are set aside, and then each variable is substituted in turn.
    fn enter(&self, term: &Term) -> Result<Rule, Halt> {
        let term = self.with_unique_names(term);
        let [head, definitions @ .., body] = term.items() else {
            return Err(Halt::Error("`with` needs a body".to_owned()));
        };
        let rebuilt = |definitions: &[Term], body: &Term| match definitions {
            [] => body.clone(),
            _ => Term::form([from_ref(head), definitions, from_ref(body)]),
        };
        let (functions, variables): (Vec<_>, Vec<_>) = definitions
            .iter()
            .cloned()
            .partition(|it| it.as_function().is_some());
        self.define(&functions);
        let first = variables.first().filter(|_| functions.is_empty()).cloned();
        let Some([_, Term::Name(name), value]) = first.as_ref().map(Term::items) else {
            return Ok(Rule::Gives(rebuilt(&variables, body)));
        };
        if !self.is_literal(value) {
            return Ok(Unfinished::rule(&rebuilt(&variables, body), 1..2, true));
        }
        self.state().locals.insert(name.clone(), value.clone());
        let rest = rebuilt(&variables[1..], body);
        Ok(Rule::Gives(
            rest.substitute(&[(name.clone(), value.clone())].into()),
        ))
    }

    /// Numbers the names of a `with` or `step` once, so that they stay apart from those of every other.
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
        // A composition is hidden along with `compose`.
        let maker = function.items().first().unwrap_or(function);
        for hidden in &state.hidden {
            if hidden.is_same(call)? || hidden.is_same(function)? || hidden.is_same(maker)? {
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
                function.line(self.has_brackets)?
            )));
        }
        if let Some(functions) = self.composed(function) {
            if functions.len() > DEEPEST {
                return Err(TOO_LARGE);
            }
            return self
                .opened(caller, nested(functions, arguments), hidden)
                .await;
        }
        let definition = self.definition(function);
        let Some((header, body)) = definition.as_ref().and_then(Term::as_function) else {
            if !hidden && let Some(unfolded) = self.unfold(call)? {
                return Ok(unfolded);
            }
            return self.run_compiled(caller, call).await;
        };
        let (wanted, got) = (header.len() - 1, arguments.len());
        if wanted != got {
            let (name, plural) = (
                function.line(self.has_brackets)?,
                if wanted == 1 { "" } else { "s" },
            );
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
        self.opened(caller, body, hidden).await
    }

    /// What a call with this body steps to.
    async fn opened(&self, caller: &Caller, body: Term, hidden: bool) -> Result<Term, Halt> {
        if hidden && self.state().unseen == 0 {
            // This recurses only once, since steps are unseen from here on.
            Box::pin(self.evaluate(caller, body)).await
        } else {
            Ok(body)
        }
    }
}

fn is_else(term: &Term) -> bool {
    term.as_name().is_some_and(|it| &**it == "else")
}

/// An `if` without its leading branches whose conditions are false. Any other form stays.
fn without_false_conditions(term: &Term) -> Term {
    let (head, mut rest) = term.items().split_at(1);
    while let [Term::Value(Value(Kind::Boolean(false))), _, others @ ..] = rest
        && term.head() == Some("if")
    {
        rest = others;
    }
    Term::form([head, rest])
}
