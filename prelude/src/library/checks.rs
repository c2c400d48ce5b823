//! Assertions: each is judged alone, and a summary ends the run.

use super::printing::quoted;
use crate::error::{Result, Stop};
use crate::raise::OrRaise;
use crate::session::{catch, with_session};
use crate::value::operations::{equal, same};
use crate::{Error, Runner, Value, output};

/// Checks that both values are equal, as `==` has it. An error in either fails this check and no other.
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
    check(place, values, equal);
}

/// Like [`check_same`], but an inexact number is never the same as an exact one.
///
/// ```
/// # use cspc_prelude::{library::*, *};
/// let outcome = Runner::new().run(|| {
///     check_same("two.rkt:1:1", || (2.0, 2));
///     check_same_exactly("two.rkt:2:1", || (2.0, 2));
///     finish_checks();
/// });
/// assert_eq!(outcome.output(), "1 of 2 tests passed\n");
/// ```
pub fn check_same_exactly<A: Into<Value>, B: Into<Value>>(
    place: &str,
    values: impl FnOnce() -> (A, B),
) {
    check(place, values, same);
}

type Comparison = fn(&Value, &Value) -> Result<bool>;

fn check<A: Into<Value>, B: Into<Value>>(
    place: &str,
    values: impl FnOnce() -> (A, B),
    comparison: Comparison,
) {
    if begin_check() {
        let values = catch(|| {
            let (actual, expected) = values();
            (actual.into(), expected.into())
        });
        judge(place, values, comparison);
    }
}

/// Counts a check, and says whether to run it. If so, [`end_check`] must follow.
pub fn begin_check() -> bool {
    with_session(|session| {
        let checks = &mut session.checks;
        checks.count += 1;
        checks.only.is_none_or(|only| only == checks.count)
    })
}

/// Judges a check by its actual and expected values, or by the catchable fault that kept it from
/// having them.
pub fn end_check(place: &str, values: Result<(Value, Value)>) {
    judge(place, values, same);
}

fn judge(place: &str, values: Result<(Value, Value)>, comparison: Comparison) {
    let cause = values
        .and_then(|(actual, expected)| difference(&actual, &expected, comparison))
        .unwrap_or_else(|fault| Some(fault.message().to_owned()));
    if let Some(cause) = cause {
        with_session(|session| session.checks.failures.push(format!("{place}: {cause}")));
    }
}

fn difference(actual: &Value, expected: &Value, comparison: Comparison) -> Result<Option<String>> {
    if comparison(actual, expected)? {
        return Ok(None);
    }
    let (actual, expected) = (quoted(actual), quoted(expected));
    // Images of one size are written alike.
    let other = if actual == expected {
        "a different "
    } else {
        ""
    };
    Ok(Some(format!(
        "got {actual}, but expected {other}{expected}"
    )))
}

/// Writes how many checks passed, and fails with the other ones' messages if there are any.
#[track_caller]
pub fn finish_checks() {
    try_finish_checks().or_raise();
}

/// [`finish_checks`].
pub fn try_finish_checks() -> Result<()> {
    let checks = with_session(|session| std::mem::take(&mut session.checks));
    let (count, failures) = (checks.count, checks.failures);
    // A check may fail only because the narrow version's assumptions do not hold. The exact
    // version then runs, and writes the summary.
    if failures.is_empty() || !with_session(|session| session.console.is_recording()) {
        let passed = count.saturating_sub(failures.len());
        output::write(&format!("{passed} of {count} tests passed"), '\n')?;
    }
    if failures.is_empty() {
        return Ok(());
    }
    let plural = if failures.len() == 1 { "" } else { "s" };
    let (failed, causes) = (failures.len(), failures.join("\n"));
    Err(
        Error::new(format!("{failed} test{plural} failed\n{causes}"))
            .stopping(Stop::Checks)
            .into(),
    )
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
