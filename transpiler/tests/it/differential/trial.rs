//! Runs programs on the machine and in the other forms, and says where these differ from it.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{fmt, fs};

use cspc::machine::Pause;
use cspc::{Dialect, Options, Program, Source};
use cspc_prelude::{Ending, Goal, Outcome, Robot, Runner};
use serde_json::Value;

use super::{Sample, observer, python, rust};
use crate::harness::Folder;

/// A program that takes more steps is left out. Shrinking makes some that never end.
const MOST_STEPS: usize = 20_000;

/// What a program is turned into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Python,
    Native,
    Readable,
    Macro,
}

impl Form {
    pub const ALL: [Self; 4] = [Self::Python, Self::Native, Self::Readable, Self::Macro];

    pub fn named(name: &str) -> Self {
        let is_named = |form: &Self| format!("{form:?}").eq_ignore_ascii_case(name);
        let form = Self::ALL.into_iter().find(is_named);
        form.unwrap_or_else(|| panic!("`{name}` is not one of {:?}", Self::ALL))
    }
}

#[derive(Clone)]
pub struct Fault {
    /// `None` if the fault came before any code was generated.
    pub form: Option<Form>,
    /// What sort of fault it is. A shrunk program must show the same sort.
    pub symptom: String,
    pub detail: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(form) = self.form {
            write!(out, "{form:?}: ")?;
        }
        write!(out, "{}: {}", self.symptom, self.detail)
    }
}

#[derive(Default)]
pub struct Findings {
    /// The first fault of each program that has one, by the program's index.
    pub faults: BTreeMap<usize, Fault>,
    /// How many programs the machine ran, and how many of those it ran without an error.
    pub compared: usize,
    pub successes: usize,
}

/// What one form of a program did.
pub struct Run {
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
    /// Last values and the error's line, as [`observer`] words them.
    pub facts: Vec<String>,
}

/// A program, with what the machine made of it.
pub struct Trial<'a> {
    pub index: usize,
    pub sample: &'a Sample,
    pub program: Program,
    goal: Option<Goal>,
    pub outcome: Outcome,
}

pub fn compare(samples: &[Sample], forms: &[Form]) -> Findings {
    let (folder, mut findings, mut trials) = (Folder::new(), Findings::default(), Vec::new());
    for (index, sample) in samples.iter().enumerate() {
        match guarded(None, || Trial::new(index, sample, &folder)) {
            Ok(trial) => trials.extend(trial),
            Err(fault) => drop(findings.faults.insert(index, fault)),
        }
    }
    findings.compared = trials.len();
    findings.successes = trials.iter().filter(|it| it.status(None) == 0).count();

    let mut judge = |trial: &Trial, form, run: Result<Run, Fault>| {
        if let Err(fault) = run.and_then(|run| trial.judge(form, &run, &folder)) {
            findings.faults.entry(trial.index).or_insert(fault);
        }
    };
    if forms.contains(&Form::Python) {
        python::run_all(&trials, &folder, &mut judge);
    }
    rust::run_all(&trials, forms, &folder, &mut judge);
    findings
}

/// Hears how one form of a program ran, or why it could not.
pub type Judge<'a> = dyn FnMut(&Trial, Form, Result<Run, Fault>) + 'a;

/// Makes a fault of a panic in cspc, and of the symptom and detail with which `work` fails.
pub fn guarded<T>(
    form: Option<Form>,
    work: impl FnOnce() -> Result<T, (&'static str, String)>,
) -> Result<T, Fault> {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().cloned();
        Err(("cspc panicked", message.unwrap_or_default()))
    });
    result.map_err(|(symptom, detail)| Fault {
        form,
        symptom: symptom.to_owned(),
        detail,
    })
}

/// Gives nothing if the program takes more than so many steps, or opens more than so many calls.
///
/// The machine's watched code differs from its plain code, so both run. The plain code runs on one
/// unit of fuel at a time, so that it pauses wherever it can.
pub fn evaluate(
    program: &Program,
    runner: impl Fn() -> Runner,
    robot: Option<Robot>,
    [most_steps, most_calls]: [usize; 2],
) -> Option<Outcome> {
    let mut watched = program.watched_machine(runner(), robot.clone());
    watched.end_input();
    let mut steps = 0;
    while watched.run(u64::MAX) == Pause::Step {
        steps += 1;
        if steps > most_steps || watched.step().unwrap().depth > most_calls {
            return None;
        }
    }
    let mut plain = program.machine(runner(), robot);
    plain.end_input();
    while plain.run(1) == Pause::OutOfFuel {}
    let (watched, plain) = (watched.into_outcome(), plain.into_outcome());
    assert_eq!(format!("{watched:?}"), format!("{plain:?}"));
    Some(plain)
}

impl Sample {
    pub fn compile(&self) -> Result<Program, cspc::Refusal> {
        let compile = |share_lists| {
            let mut options = Options::default();
            options.share_lists = share_lists;
            options.lines = self.has_lines;
            cspc::compile(Source::new(&self.name, &self.source), &options)
        };
        compile(self.shares_lists).or_else(|_| compile(false))
    }
}

impl<'a> Trial<'a> {
    /// Evaluates a program, unless that takes too long, and writes its world and its goal.
    fn new(
        index: usize,
        sample: &'a Sample,
        folder: &Folder,
    ) -> Result<Option<Self>, (&'static str, String)> {
        let program = sample.compile().map_err(|it| ("refused", it.to_string()))?;
        let goal = sample.goal.as_ref().map(|text| {
            folder.write(&format!("{index}.goal.json"), text);
            text.parse().unwrap()
        });
        let robot = sample.trip.as_ref().map(|(world, steps)| {
            folder.write(&format!("{index}.map"), world);
            Robot::new(world.parse().unwrap())
                .max_steps(*steps)
                .judged_by(goal.as_ref())
        });
        // Shrinking may have removed every command of the robot.
        if robot.is_some() != program.has_robot() {
            return Ok(None);
        }
        let runner = || Runner::new().input(&sample.input).seed(1);
        let outcome = evaluate(&program, runner, robot, [MOST_STEPS, usize::MAX]);
        Ok(outcome.map(|outcome| Self {
            index,
            sample,
            program,
            goal,
            outcome,
        }))
    }

    /// The command line of each form.
    pub fn arguments(&self) -> Vec<String> {
        let mut arguments = vec!["--seed=1".to_owned()];
        if let Some((_, steps)) = &self.sample.trip {
            arguments.push(format!("--world={}.map", self.index));
            arguments.push(format!("--max-steps={steps}"));
            arguments.push(format!("--report={}.json", self.index));
        }
        arguments.extend(
            self.sample
                .goal
                .iter()
                .map(|text| match text.starts_with('{') {
                    true => format!("--goal={}.goal.json", self.index),
                    false => format!("--goal={text}"),
                }),
        );
        arguments
    }

    /// The top-level variables whose last values this form must have.
    ///
    /// `csp!` has all of them, even after an error. Converted code has them if an exam program
    /// displays nothing. There only names such as `v7` are looked for, which no target respells.
    pub fn observed(&self, form: Form) -> Vec<String> {
        let mut names: Vec<_> = self.program.variables().map(str::to_owned).collect();
        names.retain(|name| self.outcome.find_var(name).is_some());
        let source = &self.sample.source;
        let is_silent = self.program.dialect() == Dialect::Exam
            && self.outcome.error().is_none()
            && !source.contains("DISPLAY")
            && !source.contains("INPUT(\"");
        names.retain(|name| match form {
            Form::Macro => true,
            Form::Native => false,
            Form::Python | Form::Readable => {
                let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
                is_silent && stem != name && stem.chars().all(|it| it.is_ascii_lowercase())
            }
        });
        names
    }

    /// In Rust, any other variable may end with the block that it is declared in.
    pub fn is_assigned_outside_blocks(&self, name: &str) -> bool {
        let (source, assignment) = (format!("\n{}", self.sample.source), format!("\n{name} ←"));
        let count = |end, brace| source[..end].matches(brace).count();
        let mut places = source.match_indices(&assignment);
        places.any(|(at, _)| count(at, '{') == count(at, '}'))
    }

    fn status(&self, goal: Option<&Goal>) -> i32 {
        if self.sample.trip.is_none() {
            return self.outcome.error().is_some().into();
        }
        let report = self.outcome.report();
        let has_failed = matches!(report.ending, Ending::Blocked | Ending::Error);
        i32::from(has_failed || report.failure(goal).is_some())
    }

    /// Says how a run differs from the machine's, and removes its report.
    fn judge(&self, form: Form, run: &Run, folder: &Folder) -> Result<(), Fault> {
        let json = |text: &str| serde_json::from_str::<Value>(text).unwrap().to_string();
        let reports = self.sample.trip.as_ref().map(|_| {
            let path = folder.path(&format!("{}.json", self.index));
            let found = fs::read_to_string(&path).map(|text| {
                fs::remove_file(&path).unwrap();
                json(&text)
            });
            [
                json(&self.outcome.report().json()),
                found.unwrap_or_default(),
            ]
        });
        let mut names = self.observed(form);
        if form == Form::Readable {
            let is_told = |name: &str| {
                run.facts
                    .iter()
                    .any(|it| it.split(' ').next() == Some(name))
            };
            names.retain(|name| is_told(name) || self.is_assigned_outside_blocks(name));
        }
        let mut facts = observer::last_values(&self.outcome, &names);
        facts.extend(observer::error_line(&self.outcome).filter(|_| form == Form::Macro));
        let rejection = ["SyntaxError", "panicked at"]
            .into_iter()
            .find(|it| run.errors.contains(it));
        let goal = self.goal.as_ref();
        let failure = goal.and_then(|_| self.outcome.report().failure(goal));
        let misses = |text: &str| {
            let found = text.lines().find_map(|it| it.split_once(" is not met: "));
            found.unwrap_or_default().1.to_owned()
        };
        let aspects = [
            (
                "crash",
                [String::new(), rejection.unwrap_or_default().to_owned()],
            ),
            (
                "status",
                [Some(self.status(goal)), run.status].map(|it| format!("{it:?}")),
            ),
            (
                "output",
                [self.outcome.output(), &run.output].map(str::to_owned),
            ),
            ("report", reports.unwrap_or_default()),
            (
                "missed parts of the goal",
                [failure.as_ref().map_or("", |it| it.message()), &run.errors].map(misses),
            ),
            (
                if self.outcome.error().is_none() {
                    "last values"
                } else {
                    "line or values after an error"
                },
                [&facts, &run.facts].map(|it| it.join("; ")),
            ),
        ];
        let Some((symptom, [expected, found])) = aspects.iter().find(|(_, it)| it[0] != it[1])
        else {
            return Ok(());
        };
        let pairs = expected.chars().zip(found.chars());
        let shared = pairs.take_while(|(left, right)| left == right).count();
        let [expected, found] = [expected, found].map(|text| -> String {
            text.chars()
                .skip(shared.saturating_sub(30))
                .take(100)
                .collect()
        });
        let last: Vec<&str> = run.errors.lines().rev().take(4).collect();
        let error = self
            .outcome
            .error()
            .map(ToString::to_string)
            .unwrap_or_default();
        Err(Fault {
            form: Some(form),
            symptom: (*symptom).to_owned(),
            detail: format!("\n  expected {expected:?} {error}\n  found    {found:?} {last:?}"),
        })
    }
}
