//! Shows an expression being worked out by substitution. `cspc_stepper.py` gives the same text.

mod reader;
mod rules;
mod term;
mod unfolding;
mod values;

use super::task::{Caller, Task, at_once};
use crate::error::{Fault, Result};
use crate::raise::OrRaise;
use crate::session::with_session;
use crate::{Value, output};
use rules::Stepper;
use term::Term;

const MOST_STEPS: usize = 1000;

/// Writes each form that expressions take on the way to their values. An error ends only one trace.
///
/// `source` holds function definitions and then a `step` form. `literals` and `variables` hold a
/// list of a name and a value for each name that it uses. Looking up a variable takes a step.
///
/// ```
/// # use cspc_prelude::{library::*, *};
/// let outcome = Runner::new().run(|| {
///     let times = function("*", 2..=2, |arguments| &arguments[0] * &arguments[1]);
///     let pair = |name: &str, value: Value| Value::from([name.into(), value]);
///     let source = "(define (double n) (* 2 n)) (step (double base))";
///     step(source, &[pair("*", times)], &[pair("base", 3.into())]);
/// });
/// assert_eq!(outcome.output(), "● Steps ●\n○ (double base)\n• (double 3)\n• (* 2 3)\n• 6\n");
/// ```
#[track_caller]
pub fn step(source: &str, literals: &[Value], variables: &[Value]) {
    at_once(report(&Caller::Direct, source, literals, variables)).or_raise();
}

/// [`step`] for a machine. Its result means nothing.
pub fn step_task(source: &str, literals: Vec<Value>, variables: Vec<Value>) -> Task {
    let source = source.to_owned();
    Task::new(|caller| {
        Box::pin(async move {
            report(&caller, &source, &literals, &variables).await?;
            Ok(true.into())
        })
    })
}

/// Writes the trace of each form.
async fn report(
    caller: &Caller,
    source: &str,
    literals: &[Value],
    variables: &[Value],
) -> Result<()> {
    write_line("● Steps ●")?;
    let (stepper, options, forms) = match Stepper::new(source, literals, variables) {
        Ok(parts) => parts,
        Err(halt) => return conclude(Err(halt)),
    };
    let written = stepper.written.as_ref().map_or(&[][..], Term::items);
    let written = &written[written.len().saturating_sub(forms.len())..];
    for (index, form) in forms.iter().enumerate() {
        conclude(trace(caller, &stepper, &options, form, written.get(index)).await)?;
    }
    Ok(())
}

/// Writes why a trace has ended, if that is not with a value.
fn conclude(outcome: Result<(), Halt>) -> Result<()> {
    match outcome {
        Ok(()) => Ok(()),
        Err(Halt::Limit(limit)) => write_line(&format!("… Stopped: {limit}.")),
        Err(Halt::Error(message)) => write_line(&format!("✗ Error: {message}.")),
        Err(Halt::Failed { call, cause }) => {
            write_line(&format!("✗ Error: {call} has no value."))?;
            // Each engine words a cause in its own way, so that stays off standard output.
            with_session(|session| Ok(session.console.note(&format!("note: {cause}"))?))
        }
        Err(Halt::Fault(fault)) => Err(fault),
    }
}

fn write_line(line: &str) -> Result<()> {
    output::write(&line, '\n')
}

/// Why a trace ends without a value.
enum Halt {
    Limit(&'static str),
    /// The expression breaks one of the rules of substitution.
    Error(String),
    /// A call of compiled code failed.
    Failed {
        call: String,
        cause: String,
    },
    /// The stepper itself failed, as when the output is closed. This ends more than the trace.
    Fault(Fault),
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

const TOO_LARGE: Halt = Halt::Limit("the expression has grown too large to show");

async fn trace(
    caller: &Caller,
    stepper: &Stepper,
    options: &[Term],
    form: &Term,
    written: Option<&Term>,
) -> Result<(), Halt> {
    let first = written.map_or_else(|| form.line(stepper.has_brackets), |it| it.line(false))?;
    write_line(&format!("○ {first}"))?;
    let (start, mut term) = match (form.defined(), form.items()) {
        (Some(_), _) if form.as_function().is_some() => return Ok(()),
        (Some(_), [start @ .., value]) => (Some(start), value.clone()),
        _ => (None, form.clone()),
    };
    stepper.begin(caller, options).await?;
    let (mut outermost, mut steps) = (term.is_call(), 0);
    while !stepper.is_literal(&term) {
        if steps == MOST_STEPS {
            return Err(Halt::Limit("there is still no value after 1,000 steps"));
        }
        steps += 1;
        let shown = outermost && term.items().iter().all(|it| stepper.is_literal(it));
        outermost &= !shown;
        term = stepper.advance(caller, &term, shown).await?;
        let whole = start.map(|start| Term::form([start, std::slice::from_ref(&term)]));
        let line = whole.as_ref().unwrap_or(&term).line(stepper.has_brackets)?;
        write_line(&format!("• {line}"))?;
    }
    if let Some(name) = form.defined() {
        stepper.state().locals.insert(name.clone(), term);
    }
    Ok(())
}
