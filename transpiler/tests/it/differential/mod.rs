//! Generates programs, and checks that every engine gives the same output, status and report.
//!
//! For a long run, set `CSPC_PROGRAMS` to the count for each dialect and `CSPC_SEED` to a number,
//! and pass `--nocapture`. Each program that shows a fault is kept in `target/tmp/differential`.

mod choices;
mod csc104;
mod engines;
mod exam;
mod robomind;

use std::path::Path;
use std::{env, fs};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::harness::{SHARED, assert_no_faults};

/// How many programs share one run of rustc and one Python interpreter.
const BATCH: usize = 150;

#[test]
fn engines_agree_on_exam_programs() {
    compare("csp", 36, choices::strategy(exam::write));
}

#[test]
fn engines_agree_on_robomind_scripts() {
    compare("irobo", 100, choices::strategy(robomind::write));
}

#[test]
fn engines_agree_on_csc104_programs() {
    compare("rkt", 36, choices::strategy(csc104::write));
}

/// A program that always ends, and all that its run is given.
#[derive(Clone, Debug, Default)]
struct Sample {
    source: String,
    input: Vec<String>,
    /// The text of a robot's world, and its limit on steps.
    trip: Option<(String, u64)>,
}

/// `usual` is how many programs an ordinary test run tries.
fn compare(extension: &str, usual: usize, strategy: impl Strategy<Value = Sample>) {
    let (count, seed) = (setting("CSPC_PROGRAMS", usual), setting("CSPC_SEED", 1));
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed as u64),
        ..Config::default()
    });
    let mut faults = Vec::new();
    for start in (0..count).step_by(BATCH) {
        let samples: Vec<(String, Sample)> = (start..count.min(start + BATCH))
            .map(|index| {
                let sample = strategy.new_tree(&mut runner).unwrap().current();
                (format!("{seed}-{index}.{extension}"), sample)
            })
            .collect();
        let findings = engines::compare(&samples);
        for (index, fault) in &findings.faults {
            let (name, sample) = &samples[*index];
            let fault = format!("{}: {fault}", keep(name, sample));
            println!("{fault}");
            faults.push(fault);
        }
        println!(
            "{extension}: {} programs, {} ran without error, {} also as readable Rust, {} faults",
            samples.len(),
            findings.successes,
            findings.readable,
            findings.faults.len()
        );
        assert!(
            findings.successes >= samples.len() / 5,
            "most programs fail, so they test little"
        );
    }
    assert_no_faults(&faults);
}

fn setting(name: &str, default: usize) -> usize {
    env::var(name).map_or(default, |text| text.parse().expect(name))
}

/// Saves a program with its input and world, and gives its path.
fn keep(name: &str, sample: &Sample) -> String {
    let folder = Path::new(SHARED).join("differential");
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join(name);
    fs::write(&path, &sample.source).unwrap();
    fs::write(path.with_added_extension("in"), sample.standard_input()).unwrap();
    if let Some((world, steps)) = &sample.trip {
        fs::write(path.with_added_extension(format!("{steps}.map")), world).unwrap();
    }
    path.display().to_string()
}

impl Sample {
    fn standard_input(&self) -> String {
        self.input.iter().map(|line| format!("{line}\n")).collect()
    }
}
