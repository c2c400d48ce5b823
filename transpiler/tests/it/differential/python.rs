//! Runs the Python of many programs in one interpreter.

use std::collections::BTreeMap;
use std::env;

use cspc::classroom::{Conversion, Target};
use serde_json::json;

use super::observer::last_value;
use super::trial::{Form, Judge, Run, Trial, guarded};
use crate::harness::{self, Folder, run};

pub fn run_all(trials: &[Trial], folder: &Folder, judge: &mut Judge) {
    let (mut jobs, mut modules) = (Vec::new(), BTreeMap::new());
    for trial in trials {
        let text = guarded(Some(Form::Python), || {
            let conversion =
                Conversion::new(Target::Python).separate_modules(!trial.sample.is_one_file);
            let text = conversion.program(&trial.program).map(|files| {
                modules.extend(
                    files
                        .modules()
                        .map(|(name, text)| (name.to_owned(), text.to_owned())),
                );
                files.text().to_owned()
            });
            text.map_err(|refusal| ("not converted", format!("{refusal:?}")))
        });
        match text {
            Ok(text) => {
                let (input, names) = (trial.sample.standard_input(), trial.observed(Form::Python));
                jobs.push((
                    trial,
                    json!([text, trial.arguments(), input, names]).to_string(),
                ));
            }
            Err(fault) => judge(trial, Form::Python, Err(fault)),
        }
    }
    modules
        .iter()
        .for_each(|(name, text)| folder.write(name, text));

    let mut left = &jobs[..];
    while !left.is_empty() {
        let lines: Vec<&str> = left.iter().map(|(_, job)| job.as_str()).collect();
        folder.write("jobs", lines.join("\n"));
        let mut python =
            folder.command(env::var_os("CSPC_PYTHON").unwrap_or_else(|| harness::python().into()));
        let ended = run(python.args(["-E", "-X", "utf8", "-c", include_str!("run_each.py")]));
        assert!(matches!(ended.status, Some(0) | None), "{}", ended.stderr);
        let results = folder.read("results");
        let results = results.lines().map(|line| {
            let (status, output, errors, values): (_, _, _, Vec<(String, String)>) =
                serde_json::from_str(line).unwrap();
            let facts = values.iter().map(|(name, shown)| last_value(name, shown));
            Run {
                status,
                output,
                errors,
                facts: facts.collect(),
            }
        });
        // A program that crashes the interpreter, or runs out of time, leaves no result.
        let killed = ended.status.is_none().then(|| Run {
            status: None,
            output: String::new(),
            errors: ended.stderr,
            facts: Vec::new(),
        });
        for run in results.chain(killed) {
            judge(left[0].0, Form::Python, Ok(run));
            left = &left[1..];
        }
    }
}
