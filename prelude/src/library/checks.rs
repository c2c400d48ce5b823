//! Assertions: each is judged alone, and a summary ends the run.

use super::quoted;
use crate::error::Stop;
use crate::session::{catch, with_session};
use crate::{Error, Runner, Value, display_line};

/// The checks of one run.
#[derive(Default)]
pub(crate) struct Checks {
    count: usize,
    failures: Vec<String>,
    /// The only one to run, if the others are to be skipped.
    only: Option<usize>,
}

/// Checks that both values are the same. An error in either fails this check and no other.
///
/// ```
/// # use cspc_prelude::{library::*, *};
/// let outcome = Runner::new().run(|| {
///     check_same("sums.rkt:1:1", || (1 + 1, 2));
///     check_same("sums.rkt:2:1", || (ratio(1, 0), 0));
///     finish_checks();
/// });
/// assert_eq!(outcome.output(), "1 of 2 tests passed\n");
/// assert!(outcome.error().unwrap().message().contains("sums.rkt:2:1: cannot divide by zero"));
/// ```
pub fn check_same<A: Into<Value>, B: Into<Value>>(place: &str, values: impl FnOnce() -> (A, B)) {
    let skipped = with_session(|session| {
        session.checks.count += 1;
        session
            .checks
            .only
            .is_some_and(|only| only != session.checks.count)
    });
    if skipped {
        return;
    }
    let compare = || {
        let (actual, expected) = values();
        let (actual, expected): (Value, Value) = (actual.into(), expected.into());
        (actual != expected).then(|| {
            let (actual, expected) = (quoted(&actual), quoted(&expected));
            // Images of one size are written alike.
            let other = if actual == expected {
                "a different "
            } else {
                ""
            };
            format!("got {actual}, but expected {other}{expected}")
        })
    };
    if let Some(cause) = catch(compare).unwrap_or_else(|error| Some(error.message().to_owned())) {
        with_session(|session| session.checks.failures.push(format!("{place}: {cause}")));
    }
}

/// Writes how many checks passed, and fails with the other ones' messages if there are any.
#[track_caller]
pub fn finish_checks() {
    let (
        Checks {
            count, failures, ..
        },
        provisional,
    ) = with_session(|session| {
        (
            std::mem::take(&mut session.checks),
            session.console.is_recording(),
        )
    });
    // A failure in a narrow version may be its own, so only the exact one may report it.
    if failures.is_empty() || !provisional {
        display_line(format!(
            "{} of {count} tests passed",
            count - failures.len()
        ));
    }
    if !failures.is_empty() {
        let plural = if failures.len() == 1 { "" } else { "s" };
        Error::new(format!(
            "{} test{plural} failed\n{}",
            failures.len(),
            failures.join("\n")
        ))
        .stopping(Stop::Checks)
        .raise();
    }
}

/// For `cargo test`: runs a program with only one of its checks, counted from 1.
///
/// # Panics
///
/// If that check fails, or the program does.
#[track_caller]
pub fn assert_check_passes(program: fn(), number: usize) {
    let outcome = Runner::new().run(|| {
        with_session(|session| session.checks.only = Some(number));
        program();
    });
    if let Some(error) = outcome.error() {
        panic!("{error}");
    }
}
