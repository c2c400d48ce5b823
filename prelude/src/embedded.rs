//! What the expansions of `csp!` call. Only code from the same version of cspc may use it.

use crate::native::{Site, at};
use crate::raise::ATTEMPTING;
use crate::session::{self, with_session};
use crate::stack::with_room;
use crate::{FromValue, Runner, ToValue, Value};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub use crate::native::narrow_first;

/// The stack that a call of a procedure needs.
#[derive(Clone, Copy)]
pub enum Stack {
    /// It does not recurse.
    Small,
    /// It recurses, and may start again on a larger stack.
    Growing,
    /// It recurses and drives a robot, so it cannot start again.
    Large,
}

/// Runs a procedure for a Rust caller. A run-time error becomes a panic that shows its line.
///
/// Inside a [`Runner`] it is part of that run. Elsewhere it has no input, and its output is dropped.
#[track_caller]
pub fn call<R: Send>(
    file: &str,
    source: &str,
    stack: Stack,
    mut procedure: impl FnMut() -> R + Send,
) -> R {
    if session::is_running() {
        return procedure();
    }
    // The run is on the procedure's own thread, which alone knows where an error happened.
    let mut run = || {
        let mut result = None;
        let outcome = Runner::new().run_here(|| result = Some(procedure()));
        (result, outcome)
    };
    let (result, outcome) = match stack {
        Stack::Small => run(),
        Stack::Growing => with_room(run),
        Stack::Large => crate::stack::on_large_stack(run),
    };
    match (result, outcome.error()) {
        (Some(result), _) => result,
        (None, Some(error)) => panic!("{error}\n\n{}", error.render(file, source)),
        (None, None) => unreachable!("a procedure that did not fail has returned"),
    }
}

/// Tries the narrow version of a procedure that has no effects. It needs no run around it, because
/// any failure only means that the exact version must be called.
#[inline(always)]
pub fn quickly<R>(procedure: impl FnOnce() -> Option<R>) -> Option<R> {
    if !cfg!(panic = "unwind") {
        return None;
    }
    let outer = ATTEMPTING.replace(true);
    let result = catch_unwind(AssertUnwindSafe(procedure));
    ATTEMPTING.set(outer);
    #[expect(
        clippy::manual_unwrap_or_default,
        reason = "that is a call without optimisation"
    )]
    match result {
        Ok(result) => result,
        Err(_) => None,
    }
}

/// The same for one that recurses.
#[inline]
pub fn quickly_recursing<R: Send>(procedure: impl FnMut() -> Option<R> + Send) -> Option<R> {
    quickly(|| with_room(procedure))
}

/// A procedure's result as the type of its signature, which is `spelt` so.
pub fn result<T: FromValue>(value: Value, procedure: &str, spelt: &str) -> T {
    let Some(result) = T::from_value(&value) else {
        value
            .mismatch(&format!(
                "the result of `{procedure}` must fit in `{spelt}`"
            ))
            .raise()
    };
    result
}

/// The same for an integer.
#[inline(always)]
pub fn integer_result<T: TryFrom<i64> + FromValue>(
    integer: i64,
    procedure: &str,
    spelt: &str,
) -> T {
    match T::try_from(integer) {
        Ok(fitting) => fitting,
        Err(_) => result(integer.into(), procedure, spelt),
    }
}

/// The result of a procedure that may have ended without one. The site is its definition.
pub fn returned<T>(result: Option<T>, procedure: &str, site: &'static Site<'static>) -> T {
    match result {
        Some(value) => value,
        None => crate::returned(at(site, None), procedure),
    }
}

/// Runs the top level, and holds back its error until its variables have been recorded.
pub fn attempt(top_level: impl FnOnce()) -> Attempt {
    Attempt(catch_unwind(AssertUnwindSafe(top_level)))
}

/// Notes the last value of a top-level variable.
pub fn keep(name: &str, value: impl ToValue) {
    note(name, Some(value.to_value()));
}

fn note(name: &str, value: Option<Value>) {
    with_session(|session| session.variables.push((name.to_owned(), value)));
}

#[must_use]
pub struct Attempt(std::thread::Result<()>);

impl Attempt {
    pub fn record(&self, name: &str, variable: Option<impl ToValue>) {
        note(name, variable.map(|it| it.to_value()));
    }

    pub fn finish(self) {
        self.0.unwrap_or_else(|error| resume_unwind(error));
    }
}
