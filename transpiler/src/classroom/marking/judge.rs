//! Says how a run falls short of what its case expects.

use std::fmt::Display;

use cspc_prelude::library::is_list;
use cspc_prelude::{Ending, FromValue, Outcome, Text, Value};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::cases::{Case, Literal};
use super::output;
use crate::Dialect;
use crate::classroom::Findings;
use crate::classroom::values::{abridge, describe};
use crate::options::Call;

/// How many characters of a value, and of a message, are shown.
pub const LONGEST_VALUE: usize = 60;
const LONGEST_MESSAGE: usize = 300;

/// How far a number may be from an expected decimal, as a share of it, or of 1 if that is more.
const TOLERANCE: f64 = 1e-9;

/// How one answer did on one case.
///
/// Its serialised form is for passing it between processes, and may change with any version.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verdict(pub(super) Vec<Fault>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fault {
    /// Empty if the program did not get as far as a result.
    pub expected: String,
    pub actual: String,
}

impl Verdict {
    /// The verdict on a program that gave no result, for this reason.
    pub fn failure(reason: impl Display) -> Self {
        Self(vec![Fault {
            expected: String::new(),
            actual: abridge(&reason.to_string(), LONGEST_MESSAGE),
        }])
    }

    /// Whether the program did all that the case expects.
    pub fn is_pass(&self) -> bool {
        self.0.is_empty()
    }
}

/// The verdict on a program that could not be read.
impl From<Findings> for Verdict {
    fn from(errors: Findings) -> Self {
        let opening = if errors.blames_call() {
            ""
        } else {
            "does not parse: "
        };
        Self::failure(format!("{opening}{}", errors.headline()))
    }
}

pub fn judge(outcome: &Outcome, case: &Case, dialect: Dialect, has_robot: bool) -> Verdict {
    // Reaching the step limit is no failure if the goal is met.
    let is_fatal = |error: &_| Ending::of(Some(error)) != Ending::StepLimit || case.goal.is_none();
    if let Some(error) = outcome.error().filter(|it| is_fatal(it)) {
        return Verdict::failure(format!("stopped with an error: {error}"));
    }
    let mut faults = compare(outcome, case, dialect);
    faults.extend(has_robot.then(|| missed_goal(outcome, case)).flatten());
    Verdict(faults)
}

fn compare(outcome: &Outcome, case: &Case, dialect: Dialect) -> Vec<Fault> {
    let shown = |value: &Value| describe(value, dialect, LONGEST_VALUE);
    let check = |label: &str, name: &str, expected: &Literal, absence: String| {
        let spellings = [name.to_owned(), name.nfc().collect(), name.nfd().collect()];
        let found = spellings.iter().find_map(|it| outcome.find_var(it));
        (!found.is_some_and(|it| matches(it, expected))).then(|| Fault {
            expected: format!("{label} {}", shown(&expected.into())),
            actual: found.map_or(absence, |it| format!("{label} {}", shown(it))),
        })
    };
    let output = output::faults(case, outcome.output());
    let result = (case.returns.as_ref()).and_then(|it| {
        check(
            "result",
            Call::RESULT,
            it,
            "an end before the call".to_owned(),
        )
    });
    let variables = case.variables.iter().filter_map(|(name, expected)| {
        check(
            &format!("{name} ="),
            name,
            expected,
            format!("no value in `{name}`"),
        )
    });
    output.into_iter().chain(result).chain(variables).collect()
}

fn matches(actual: &Value, expected: &Literal) -> bool {
    match expected {
        Literal::Decimal(expected) => f64::from_value(actual)
            .is_some_and(|it| (it - expected).abs() <= TOLERANCE * expected.abs().max(1.0)),
        Literal::List(items) => {
            is_list(actual)
                && actual.as_slice().len() == items.len()
                && actual
                    .as_slice()
                    .iter()
                    .zip(items)
                    .all(|(it, item)| matches(it, item))
        }
        Literal::Text(expected) => {
            Text::from_value(actual).is_some_and(|it| it.chars().nfc().eq(expected.nfc()))
        }
        _ => *actual == Value::from(expected),
    }
}

fn missed_goal(outcome: &Outcome, case: &Case) -> Option<Fault> {
    let goal = case.goal.as_ref().and_then(|it| it.read().ok());
    let report = outcome.report();
    report.failure(goal.as_ref())?;
    let (expected, why) = match goal.and_then(|it| Some((it.shortfall(&report.robot)?, it))) {
        Some((shortfall, goal)) => (format!("the goal `{goal}`"), format!(": {shortfall}")),
        None => ("the robot on a goal".to_owned(), String::new()),
    };
    let (x, y) = report.robot.position();
    let how = if report.ending == Ending::StepLimit {
        ", at the step limit"
    } else {
        ""
    };
    let actual = format!(
        "the robot at ({x}, {y}), facing {}{how}{why}",
        report.robot.heading()
    );
    Some(Fault { expected, actual })
}
