//! Feeds mutated files to every reader, none of which may panic, overflow the stack or hang.
//! `docs/testing.md` says how to start a long run.

mod corpus;
mod kept;
mod mutation;
mod target;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use cpu_time::ProcessTime;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::harness::assert_no_faults;
use corpus::Corpus;
use mutation::{Recipe, recipes};
use target::{Reach, Target};

const QUICK_INPUTS: u32 = 300;
/// In processor time, so that a busy machine does not make an input look slow.
const SLOW: Duration = Duration::from_secs(5);
const HUNG: Duration = Duration::from_secs(30);

#[test]
fn exam() {
    fuzz(Target::Exam);
}

#[test]
fn robomind() {
    fuzz(Target::RoboMind);
}

#[test]
fn csc104() {
    fuzz(Target::Csc104);
}

#[test]
fn worlds() {
    fuzz(Target::Worlds);
}

#[test]
fn wxme() {
    fuzz(Target::Wxme);
}

#[test]
fn piles() {
    fuzz(Target::Piles);
}

fn fuzz(target: Target) {
    match setting("CSPC_FUZZ_SECONDS") {
        Some(seconds) => long_run(target, Duration::from_secs(seconds)),
        None => quick_round(target),
    }
}

fn setting(name: &str) -> Option<u64> {
    let number = env::var(name).ok()?.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

fn runner(seed: u64) -> TestRunner {
    TestRunner::new(Config {
        cases: QUICK_INPUTS,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    })
}

fn quick_round(target: Target) {
    let corpus = Corpus::of(target);
    let reached = Mutex::new(Vec::new());
    let outcome = runner(0).run(&recipes(8), |recipe| {
        let reach = target.read(&recipe.input(&corpus), recipe.converts);
        reached.lock().unwrap().push(reach);
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, recipe)) = &outcome {
        panic!("{reason} on:\n{}", recipe.input(&corpus).escape_ascii());
    }
    outcome.unwrap();
    let reached = reached.into_inner().unwrap();
    for reach in [Reach::Refused, Reach::Accepted, Reach::Converted] {
        assert!(reached.contains(&reach), "no input was {reach:?}");
    }
}

/// Goes on past a fault, and fails at the end with a list of them.
fn long_run(target: Target, duration: Duration) {
    // Processor time is the whole process's, so the targets take turns.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);

    let seed = setting("CSPC_FUZZ_SEED")
        .unwrap_or_else(|| std::time::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz");
    fs::create_dir_all(&folder).unwrap();
    let file = |label: &str| folder.join(format!("{target:?}-{seed}-{label}").to_lowercase());
    println!("{target:?}: seed {seed}");

    let (corpus, strategy, mut runner) = (Corpus::of(target), recipes(16), runner(seed));
    let (start, processor) = (Instant::now(), ProcessTime::now());
    let (mut tried, mut reached, mut faults) = (0_u64, BTreeMap::new(), Vec::new());
    while start.elapsed() < duration {
        let mut tree = strategy.new_tree(&mut runner).unwrap();
        let attempt = |recipe: Recipe| {
            let input = recipe.input(&corpus);
            // A stack overflow ends the process, so the input is saved beforehand.
            fs::write(file("current"), &input).unwrap();
            watch(target, input, recipe.converts)
        };
        tried += 1;
        let fault = match attempt(tree.current()) {
            Ok(reach) => {
                *reached.entry(reach).or_insert(0_u64) += 1;
                continue;
            }
            Err(fault) => fault,
        };
        let mut smallest = tree.current();
        if matches!(fault, Fault::Panic(_)) {
            let mut has_moved = tree.simplify();
            for _ in 0..50 {
                if !has_moved {
                    break;
                }
                has_moved = if matches!(attempt(tree.current()), Err(Fault::Panic(_))) {
                    smallest = tree.current();
                    tree.simplify()
                } else {
                    tree.complicate()
                };
            }
        }
        let saved = file(&tried.to_string());
        fs::write(&saved, smallest.input(&corpus)).unwrap();
        let line = format!("{}: {fault}", saved.display());
        println!("{line}");
        faults.push(line);
        // Its thread cannot be stopped, and would be charged to every later input.
        if matches!(fault, Fault::Hang) {
            break;
        }
    }
    if tried > 0 {
        fs::remove_file(file("current")).unwrap();
    }
    println!(
        "{target:?}: {tried} inputs in {:.0?}, {:.0?} of processor time: {reached:?}",
        start.elapsed(),
        processor.elapsed()
    );
    assert_no_faults(&faults);
}

/// Reads an input on a thread with an ordinary stack, as a user of the library would.
fn watch(target: Target, input: Vec<u8>, converts: bool) -> Result<Reach, Fault> {
    let processor = ProcessTime::now();
    let (alive, ended) = mpsc::channel::<()>();
    let reader = thread::spawn(move || {
        let _alive = alive;
        target.read(&input, converts)
    });
    while ended.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        if processor.elapsed() > HUNG {
            return Err(Fault::Hang);
        }
    }
    let reach = reader.join().map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Fault::Panic(text.unwrap_or_default().chars().take(200).collect())
    })?;
    match processor.elapsed() {
        time if time > SLOW => Err(Fault::Slow(time, reach)),
        _ => Ok(reach),
    }
}

enum Fault {
    Panic(String),
    Slow(Duration, Reach),
    Hang,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Panic(message) => write!(out, "panicked: {message}"),
            Self::Slow(time, reach) => write!(out, "took {time:.1?} to be {reach:?}"),
            Self::Hang => write!(out, "had not finished after {HUNG:?}"),
        }
    }
}
