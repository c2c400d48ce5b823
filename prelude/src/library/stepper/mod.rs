//! Shows an expression being worked out by substitution. `cspc_stepper.py` gives the same text.

mod reader;
mod rules;
mod term;
mod values;

use crate::session::{catch, with_session};
use crate::{Value, display_line};
use rules::Stepper;
use term::Term;

const MOST_STEPS: usize = 1000;

/// Writes each form that an expression takes on the way to its value. An error ends only the trace.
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
    display_line("● Steps ●");
    let (message, cause) = match trace(source, literals, variables) {
        Ok(()) => return,
        Err(Halt::Limit(limit)) => (format!("… Stopped: {limit}."), None),
        Err(Halt::Error(message)) => (format!("✗ Error: {message}."), None),
        Err(Halt::Failed { call, cause }) => {
            (format!("✗ Error: {call} has no value."), Some(cause))
        }
    };
    display_line(message);
    // Each engine words a cause in its own way, so that stays off standard output.
    if let Some(cause) = cause {
        let noted = with_session(|session| session.console.note(&format!("note: {cause}")));
        noted.unwrap_or_else(|error| error.raise());
    }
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
}

const TOO_LARGE: Halt = Halt::Limit("the expression has grown too large to show");

fn trace(source: &str, literals: &[Value], variables: &[Value]) -> Result<(), Halt> {
    let (stepper, options, mut term) = Stepper::new(source, literals, variables)?;
    display_line(format!("○ {}", term.line()?));
    stepper.hide(&options)?;
    let mut outermost = term.is_call();
    for _ in 0..MOST_STEPS {
        if stepper.is_literal(&term) {
            return Ok(());
        }
        let shown = outermost && term.items().iter().all(|it| stepper.is_literal(it));
        outermost &= !shown;
        term = stepper.advance(&term, shown)?;
        display_line(format!("• {}", term.line()?));
    }
    match stepper.is_literal(&term) {
        true => Ok(()),
        false => Err(Halt::Limit("there is still no value after 1,000 steps")),
    }
}

/// Runs compiled code on behalf of `call`.
fn attempt(call: &Term, code: impl FnOnce() -> Value) -> Result<Value, Halt> {
    // A failure in a narrow version may be its own, so only the exact one may report it.
    if with_session(|session| session.console.is_recording()) {
        return Ok(code());
    }
    catch(code).or_else(|error| {
        crate::native::take_site();
        Err(Halt::Failed {
            call: call.line()?,
            cause: error.message().to_owned(),
        })
    })
}
