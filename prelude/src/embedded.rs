//! What the expansions of `csp!` call. Only code from the same version of cspc may use it.

use crate::session::{self, with_session};
use crate::{Runner, ToValue, Value};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Runs a procedure for a Rust caller. A run-time error becomes a panic that shows its line.
///
/// Inside a [`Runner`] it is part of that run. Elsewhere it has no input, and its output is dropped.
#[track_caller]
pub fn call<R: Send>(
    file: &str,
    source: &str,
    deep: bool,
    procedure: impl FnOnce() -> R + Send,
) -> R {
    if session::is_running() {
        return procedure();
    }
    let mut result = None;
    let work = || result = Some(procedure());
    let outcome = if deep {
        Runner::new().run(work)
    } else {
        Runner::new().run_here(work)
    };
    match (result, outcome.error()) {
        (Some(result), _) => result,
        (None, Some(error)) => panic!("{error}\n\n{}", error.render(file, source)),
        (None, None) => unreachable!("a procedure that did not fail has returned"),
    }
}

/// Runs the top level, and holds back its error until its variables have been recorded.
pub fn attempt(top_level: impl FnOnce()) -> Attempt {
    Attempt(catch_unwind(AssertUnwindSafe(top_level)))
}

#[must_use]
pub struct Attempt(std::thread::Result<()>);

impl Attempt {
    pub fn error(&mut self) -> Option<&mut (dyn std::any::Any + Send)> {
        self.0.as_mut().err().map(|error| &mut **error)
    }

    pub fn record(&self, name: &str, variable: Option<impl ToValue>) {
        let value: Option<Value> = variable.map(|it| it.to_value());
        with_session(|session| session.variables.push((name.to_owned(), value)));
    }

    pub fn finish(self) {
        self.0.unwrap_or_else(|error| resume_unwind(error));
    }
}
