//! Runs one program against one case, and says how it falls short.

use std::path::Path;

use cspc::{Call, Dialect};
use cspc_prelude::library::is_list;
use cspc_prelude::{Ending, FromValue, Goal, Outcome, Robot, Runner, Value, World};
use serde::{Deserialize, Serialize};

use super::Options;
use super::cases::{Case, Literal};
use crate::cli::input::Input;
use crate::cli::reading::{Loaded, Purpose};
use crate::cli::report::Refused;
use crate::cli::robot;
use crate::cli::values::{abridge, describe};

/// How many bytes a program may display beyond those that are expected.
const MOST_OUTPUT: usize = 256 << 10;

/// How many characters of a value, and of a message, are shown.
const LONGEST_VALUE: usize = 60;
const LONGEST_MESSAGE: usize = 300;

/// How far a number may be from an expected decimal, as a share of it, or of 1 if that is more.
const TOLERANCE: f64 = 1e-9;

/// Empty for a pass.
pub type Verdict = Vec<Fault>;

#[derive(Serialize, Deserialize)]
pub struct Fault {
    /// Empty if the program did not get as far as a result.
    pub expected: String,
    pub actual: String,
}

/// The verdict on a program that gave no result.
pub fn failure(reason: impl ToString) -> Verdict {
    vec![Fault {
        expected: String::new(),
        actual: abridge(&reason.to_string(), LONGEST_MESSAGE),
    }]
}

pub fn judge(file: &Path, case: &Case, options: &Options) -> Verdict {
    let loaded = match load(file, case, options) {
        Ok(loaded) => loaded,
        Err(refused) if refused.headline().starts_with(Call::FILE) => {
            return failure(refused.headline());
        }
        Err(refused) => return failure(format!("does not parse: {}", refused.headline())),
    };
    let world = match &case.world {
        Some(text) => text.parse::<World>().ok(),
        None => robot::world(&loaded).ok().flatten(),
    };
    let has_robot = world.is_some();
    if !has_robot && (loaded.program.has_robot() || case.goal.is_some()) {
        return failure("needs a world, and neither the case nor `--world` gives one");
    }
    let most_output = MOST_OUTPUT + case.output.as_ref().map_or(0, String::len);
    let runner = Runner::keeping_at_most(most_output).input(&case.input);
    let runner = case.seed.into_iter().fold(runner, Runner::seed);
    let robot = world.map(|it| Robot::new(it).max_steps(options.max_steps));
    let outcome = loaded.program.watch(runner, robot, None);
    if outcome.output().len() > most_output {
        return failure(format!(
            "prints without end: stopped after {} KiB of output",
            most_output >> 10
        ));
    }
    // Reaching the step limit is no failure if the goal is met.
    let is_fatal = |error: &_| Ending::of(Some(error)) != Ending::StepLimit || case.goal.is_none();
    if let Some(error) = outcome.error().filter(|it| is_fatal(it)) {
        return failure(format!("stopped with an error: {error}"));
    }
    let mut verdict = compare(&outcome, case, loaded.program.dialect());
    verdict.extend(has_robot.then(|| missed_goal(&outcome, case)).flatten());
    verdict
}

fn load(file: &Path, case: &Case, options: &Options) -> Result<Loaded, Refused> {
    let adjust = |options: &mut cspc::Options| {
        options
            .values
            .retain(|(name, _)| case.set.iter().all(|(own, _)| own != name));
        options.values.extend_from_slice(&case.set);
        let has_result = case.returns.is_some();
        options.call = case.call.clone().map(|text| Call { text, has_result });
    };
    let input = Input::File(file.to_owned());
    options
        .reading
        .read_source(input.source()?, &input, Purpose::Run, adjust, |_, _| {})
}

fn compare(outcome: &Outcome, case: &Case, dialect: Dialect) -> Verdict {
    let shown = |value: &Value| describe(value, dialect, LONGEST_VALUE);
    let check = |label: &str, name: &str, expected: &Literal, absence: String| {
        let found = outcome.find_var(name);
        (!found.is_some_and(|it| matches(it, expected))).then(|| Fault {
            expected: format!("{label} {}", shown(&expected.into())),
            actual: found.map_or(absence, |it| format!("{label} {}", shown(it))),
        })
    };
    let output = case
        .output
        .as_ref()
        .and_then(|it| compare_output(it, outcome.output()));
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
        _ => *actual == Value::from(expected),
    }
}

/// White space at the end of a line does not count. Long outputs are shown from near their difference.
fn compare_output(expected: &str, actual: &str) -> Option<Fault> {
    let tidy = |text: &str| {
        text.trim_end()
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let (expected, actual) = (tidy(expected), tidy(actual));
    let common = expected
        .chars()
        .zip(actual.chars())
        .take_while(|(a, b)| a == b)
        .count();
    let skipped = common.saturating_sub(LONGEST_VALUE / 2);
    let shown = |text: &str| {
        let rest: String = text.chars().skip(skipped).collect();
        let opening = if skipped > 0 { "…" } else { "" };
        format!("output \"{opening}{}\"", abridge(&rest, LONGEST_VALUE))
    };
    (expected != actual).then(|| Fault {
        expected: shown(&expected),
        actual: shown(&actual),
    })
}

fn missed_goal(outcome: &Outcome, case: &Case) -> Option<Fault> {
    let goal = case.goal.as_ref().and_then(|it| it.parse::<Goal>().ok());
    let report = outcome.report();
    report.failure(goal.as_ref())?;
    let expected = match goal.filter(|it| !it.is_met_by(&report.robot)) {
        Some(goal) => format!("the goal `{goal}`"),
        None => "the robot on a goal".to_owned(),
    };
    let (x, y) = report.robot.position();
    let how = if report.ending == Ending::StepLimit {
        ", at the step limit"
    } else {
        ""
    };
    let actual = format!(
        "the robot at ({x}, {y}), facing {}{how}",
        report.robot.heading()
    );
    Some(Fault { expected, actual })
}
