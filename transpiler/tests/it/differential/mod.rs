//! Generates programs, and checks that every form of each does what the machine does.
//!
//! `docs/testing.md` gives the settings for a long run.

mod choices;
mod csc104;
mod exam;
mod functions;
mod layout;
mod observer;
mod python;
mod reach;
mod robomind;
mod rust;
mod shrink;
mod trial;

use std::path::Path;
use std::time::Instant;
use std::{env, fs};

use choices::Choices;
use cspc_prelude::with_deep_stack;
use trial::{Fault, Form};

use crate::harness::{SHARED, assert_no_faults};

/// How many programs share one run of rustc, and how many one interpreter if there is no Rust.
const RUST_BATCH: usize = 100;
const PYTHON_BATCH: usize = 2000;

#[test]
fn engines_agree_on_exam_programs() {
    compare(EXAM, 30, 150);
}

#[test]
fn engines_agree_on_robomind_scripts() {
    compare(ROBOMIND, 50, 100);
}

#[test]
fn engines_agree_on_csc104_programs() {
    compare(CSC104, 24, 150);
}

/// The extension of a dialect's files, and what writes its programs.
#[derive(Clone, Copy)]
struct Generator(&'static str, fn(&Choices) -> Sample);

const EXAM: Generator = Generator("csp", exam::write);
const ROBOMIND: Generator = Generator("irobo", robomind::write);
const CSC104: Generator = Generator("rkt", csc104::write);

impl Generator {
    /// The same seed and index always give the same program.
    fn sample(self, seed: usize, index: usize) -> Sample {
        let Self(extension, write) = self;
        Sample {
            name: format!("{seed}-{index}.{extension}"),
            has_lines: index % 4 == 1,
            is_one_file: index.is_multiple_of(20),
            ..write(&Choices::new(seed, index))
        }
    }
}

/// A program that always ends, and all that its run is given.
#[derive(Clone, Debug, Default)]
struct Sample {
    name: String,
    source: String,
    input: Vec<String>,
    /// The text of a robot's world, and its limit on steps.
    trip: Option<(String, u64)>,
    /// What the trip is judged by: the words of a goal, or the text of a `success.json`.
    goal: Option<String>,
    /// It is read as with `--share-lists`, if it has a meaning then.
    shares_lists: bool,
    /// It is read as with `--lines`.
    has_lines: bool,
    /// Its Python includes the run time's modules, which are slow to compile.
    is_one_file: bool,
}

/// An ordinary test run tries `usual` programs, and the first `compiled` of them as Rust too.
fn compare(generator: Generator, compiled: usize, usual: usize) {
    let (count, seed) = (setting("CSPC_PROGRAMS", usual), setting("CSPC_SEED", 1));
    let (compiled, most_faults) = (
        setting("CSPC_PROGRAMS", compiled),
        setting("CSPC_FAULTS", 3),
    );
    let mut forms = env::var("CSPC_FORMS").map_or(Form::ALL.to_vec(), |names| {
        names.split(',').map(Form::named).collect()
    });
    let (start, mut reports) = (Instant::now(), Vec::new());
    let (mut done, mut compared, mut successes, mut faulty) = (0, 0, 0, 0);
    while done < count && faulty < most_faults {
        forms.retain(|&form| form == Form::Python || done < compiled);
        let end = match forms.iter().all(|&form| form == Form::Python) {
            true => count.min(done + PYTHON_BATCH),
            false => compiled.min(done + RUST_BATCH),
        };
        let samples: Vec<_> = (done..end).map(|it| generator.sample(seed, it)).collect();
        // One deep stack for the batch spares each step of the compiler a thread of its own.
        let findings = with_deep_stack(|| trial::compare(&samples, &forms));
        for (index, fault) in findings.faults {
            faulty += 1;
            if faulty > most_faults {
                println!("{}, not kept: {fault}", samples[index].name);
                continue;
            }
            let (sample, fault) = with_deep_stack(|| shrink::shrink(&samples[index], fault));
            let report = keep(&sample, &fault);
            println!("{report}");
            reports.push(report);
        }
        done = end;
        compared += findings.compared;
        successes += findings.successes;
        println!(
            "{}: {compared} of {done} programs compared as {forms:?}, {successes} ran to their end, \
             {faulty} faulty, {:.0?}",
            generator.0,
            start.elapsed()
        );
    }
    assert_no_faults(&reports);
    assert!(
        successes >= done / 5,
        "most programs fail, so they test little"
    );
}

fn setting(name: &str, default: usize) -> usize {
    env::var(name).map_or(default, |text| text.parse().expect(name))
}

/// Saves a program with its input and world, and describes it.
fn keep(sample: &Sample, fault: &Fault) -> String {
    let folder = Path::new(SHARED).join("differential");
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join(&sample.name);
    fs::write(&path, &sample.source).unwrap();
    fs::write(path.with_added_extension("in"), sample.standard_input()).unwrap();
    if let Some((world, steps)) = &sample.trip {
        fs::write(path.with_added_extension(format!("{steps}.map")), world).unwrap();
    }
    let flag = if sample.shares_lists {
        " --share-lists"
    } else {
        ""
    };
    let lines = if sample.has_lines { " --lines" } else { "" };
    let goal = sample.goal.as_ref().map(|it| format!(", goal {it}"));
    let goal = goal.unwrap_or_default();
    let Sample { source, input, .. } = sample;
    format!(
        "{} --seed 1{flag}{lines}, input {input:?}{goal}\n{source}{fault}\n",
        path.display()
    )
}

impl Sample {
    fn standard_input(&self) -> String {
        self.input.iter().map(|line| format!("{line}\n")).collect()
    }
}
