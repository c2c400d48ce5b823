//! Runs a batch of programs on every engine, and compares each with the evaluator.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cspc::{Options, Program, Source};
use cspc_prelude::{Robot, Runner};
use serde_json::{Value, json};

use super::Sample;
use crate::batch::{Batch, Style};
use crate::harness::{Folder, run, run_with_input};

/// One program in so many also runs as readable Rust, and as Python in a single file.
const READABLE_SHARE: usize = 3;

/// One in so many is read as with `--share-lists`.
const SHARING_SHARE: usize = 4;

#[derive(Default)]
pub struct Findings {
    /// The index of a program, and what went wrong with it.
    pub faults: Vec<(usize, String)>,
    /// How many programs the evaluator ran to their end.
    pub successes: usize,
    pub readable: usize,
}

/// All that the engines must agree on.
#[derive(Debug, PartialEq)]
struct Behaviour {
    status: Option<i32>,
    output: String,
    report: Option<Value>,
}

/// A program in every form, with what the evaluator made of it.
struct Trial<'a> {
    index: usize,
    sample: &'a Sample,
    expected: Behaviour,
    native: String,
    readable: Option<String>,
}

pub fn compare(samples: &[(String, Sample)]) -> Findings {
    let folder = Folder::new();
    let mut findings = Findings::default();
    let mut trials = Vec::new();

    for (index, (name, sample)) in samples.iter().enumerate() {
        let prepare = AssertUnwindSafe(|| Trial::prepare(index, name, sample, &folder));
        match catch_unwind(prepare).unwrap_or_else(|_| Err("cspc panicked".to_owned())) {
            Ok(trial) => trials.push(trial),
            Err(fault) => findings.faults.push((index, fault)),
        }
    }
    findings.successes = trials
        .iter()
        .filter(|it| it.expected.status == Some(0))
        .count();
    findings.readable = trials.iter().filter(|it| it.readable.is_some()).count();
    findings.faults.extend(run_python(&trials, &folder));
    for style in [Style::Native, Style::Readable] {
        findings.faults.extend(run_rust(&trials, &folder, style));
    }
    findings
}

fn run_python(trials: &[Trial], folder: &Folder) -> Vec<(usize, String)> {
    let jobs: Value = trials
        .iter()
        .map(|it| json!([it.index, it.arguments()]))
        .collect();
    folder.write("jobs.json", jobs.to_string());
    let mut python = folder.command("python3");
    python.args(["-E", "-X", "utf8", "-c", include_str!("fork_each.py")]);
    let statuses: Vec<i32> = serde_json::from_str(&run(&mut python).succeeded().stdout).unwrap();
    let judge = |(trial, status): (&Trial, i32)| {
        let [output, errors] =
            ["out", "err"].map(|it| folder.read(&format!("{}.{it}", trial.index)));
        trial.judge("Python", Some(status), output, &errors, folder)
    };
    trials.iter().zip(statuses).filter_map(judge).collect()
}

fn run_rust(trials: &[Trial], folder: &Folder, style: Style) -> Vec<(usize, String)> {
    let engine = match style {
        Style::Native => "native",
        Style::Readable => "readable",
    };
    let mut faults = Vec::new();
    let mut left: Vec<(&Trial, &String)> = trials
        .iter()
        .filter_map(|trial| match style {
            Style::Native => Some((trial, &trial.native)),
            Style::Readable => Some((trial, trial.readable.as_ref()?)),
        })
        .collect();
    let batch = loop {
        let programs: Vec<_> = left
            .iter()
            .map(|&(trial, text)| (trial.index.to_string(), text.clone()))
            .collect();
        let errors = match Batch::compile_quickly(&folder.path(engine), &programs, style) {
            Ok(batch) => break batch,
            Err(errors) => errors,
        };
        left.retain(|(trial, _)| {
            let file = format!("_{}.rs:", trial.index);
            let error = errors.lines().find(|line| line.contains(&file));
            faults.extend(error.map(|it| (trial.index, format!("{engine}: rustc: {it}"))));
            error.is_none()
        });
        assert!(left.len() < programs.len(), "{errors}");
    };
    faults.extend(left.iter().filter_map(|(trial, _)| {
        let mut command = batch.command(&trial.index.to_string(), folder);
        command.args(trial.arguments());
        let ended = run_with_input(&mut command, &trial.sample.standard_input());
        trial.judge(engine, ended.status, ended.stdout, &ended.stderr, folder)
    }));
    faults
}

impl<'a> Trial<'a> {
    /// Evaluates and converts a program, and writes the files that its runs need.
    fn prepare(
        index: usize,
        name: &str,
        sample: &'a Sample,
        folder: &Folder,
    ) -> Result<Self, String> {
        let compile = |share_lists| {
            let mut options = Options::default();
            options.share_lists = share_lists;
            cspc::compile(Source::new(name, &sample.source), &options)
        };
        // Some programs have no meaning with shared lists.
        let program = compile(index.is_multiple_of(SHARING_SHARE))
            .or_else(|_| compile(false))
            .map_err(|refusal| format!("refused: {:?}", refusal.diagnostics().last()))?;
        let is_readable = index.is_multiple_of(READABLE_SHARE);
        let python = if is_readable {
            program.to_python()
        } else {
            program.to_python_files().map(|files| {
                for (name, text) in &files.modules {
                    folder.write(name, text);
                }
                files.program
            })
        };
        let python = python.map_err(|refusal| format!("no Python: {refusal:?}"))?;
        folder.write(&format!("{index}.py"), python);
        folder.write(&format!("{index}.in"), sample.standard_input());
        if let Some((world, _)) = &sample.trip {
            folder.write(&format!("{index}.map"), world);
        }
        Ok(Self {
            index,
            sample,
            expected: evaluate(&program, sample),
            native: program.to_native(),
            readable: is_readable.then(|| program.to_rust()),
        })
    }

    fn arguments(&self) -> Vec<String> {
        let mut arguments = vec!["--seed=1".to_owned()];
        if let Some((_, steps)) = &self.sample.trip {
            arguments.push(format!("--world={}.map", self.index));
            arguments.push(format!("--max-steps={steps}"));
            arguments.push(format!("--report={}.json", self.index));
        }
        arguments
    }

    /// Says how a run differs from the evaluator's, and removes its report.
    fn judge(
        &self,
        engine: &str,
        status: Option<i32>,
        output: String,
        errors: &str,
        folder: &Folder,
    ) -> Option<(usize, String)> {
        let path = folder.path(&format!("{}.json", self.index));
        let report = fs::read_to_string(&path).ok().map(|text| {
            fs::remove_file(&path).unwrap();
            serde_json::from_str(&text).unwrap()
        });
        let found = Behaviour {
            status,
            output,
            report,
        };
        let is_rejected = errors.contains("SyntaxError") || errors.contains("panicked at");
        if found == self.expected && !is_rejected {
            return None;
        }
        let pairs = self.expected.output.chars().zip(found.output.chars());
        let shared = pairs.take_while(|(left, right)| left == right).count();
        let [expected, found] = [&self.expected, &found].map(|it| {
            let rest: String = it
                .output
                .chars()
                .skip(shared.saturating_sub(20))
                .take(80)
                .collect();
            let report = it.report.as_ref().map(Value::to_string).unwrap_or_default();
            format!("{:?} {rest:?} {report}", it.status)
        });
        let last: Vec<&str> = errors.lines().rev().take(6).collect();
        let fault = format!("{engine}:\n  expected {expected}\n  found    {found}\n  {last:?}");
        Some((self.index, fault))
    }
}

fn evaluate(program: &Program, sample: &Sample) -> Behaviour {
    let runner = Runner::new().input(&sample.input).seed(1);
    let (outcome, report) = match &sample.trip {
        None => (program.evaluate(runner), None),
        Some((world, steps)) => {
            let outcome =
                program.drive(runner, Robot::new(world.parse().unwrap()).max_steps(*steps));
            let report = outcome.report();
            (outcome, Some(report))
        }
    };
    let missed_goal = report.as_ref().is_some_and(|it| it.failure(None).is_some());
    Behaviour {
        status: Some(i32::from(outcome.error().is_some() || missed_goal)),
        output: outcome.output().to_owned(),
        report: report.map(|it| serde_json::from_str(&it.json()).unwrap()),
    }
}
