//! Calls every CSC104 function on every engine: directly and as a value, rightly and wrongly.

use crate::batch::{Batch, Style};
use crate::harness::{Finished, Folder, run};

/// A test beside the front end's table holds this file to it.
const CALLS: &str = include_str!("../cases/csc104-calls.txt");

const DEFINITIONS: &str = "
(define dot (solid-square 4))
(define bar (solid-rectangle 8 4))
(define corner (above-left dot bar))
";

/// In a batch an unused function is an error, so only the right calls get this one.
const SIZE: &str = "(define (size image) (list (width image) (height image)))";

#[test]
fn functions_hold_on_the_machine() {
    check_via("eval");
}

#[test]
fn functions_hold_on_python() {
    check_via("python");
}

#[test]
fn functions_hold_on_native_rust() {
    check_batch("csc104-native", Style::Native, cspc::Program::to_native);
}

#[test]
fn functions_hold_on_readable_rust() {
    check_batch("csc104-readable", Style::Readable, cspc::Program::to_rust);
}

#[test]
fn an_unwritten_name_in_an_anonymous_function_is_not_mut() {
    let source = cspc::Source::new("a.rkt", "(true! (((fun part) absent) 1))");
    let program = cspc::compile(source, &cspc::Options::default()).unwrap();
    let rust = program.to_rust();
    assert!(rust.contains("let absent: Option<Value> = None;"), "{rust}");
}

fn check_via(engine: &str) {
    for suite in suites() {
        let folder = Folder::new();
        folder.write(suite.file, suite.text());
        suite.judge(
            run(folder.cspc("run --via").args([engine, suite.file])),
            engine,
        );
    }
}

fn check_batch(name: &str, style: Style, to_rust: fn(&cspc::Program) -> String) {
    let suites = suites();
    let programs = suites.each_ref().map(|suite| {
        let source = cspc::Source::new(suite.file, &suite.text());
        let program = cspc::compile(source, &cspc::Options::default()).unwrap();
        (suite.file.to_owned(), to_rust(&program))
    });
    // Optimising so many calls would take most of the suite's time.
    let batch = Batch::compile(name, &programs, style);
    for suite in suites {
        suite.judge(run(&mut batch.command(suite.file, &Folder::new())), "rust");
    }
}

struct Suite {
    file: &'static str,
    /// One a line.
    assertions: Vec<String>,
    is_right: bool,
}

fn suites() -> [Suite; 2] {
    let (mut right, mut wrong) = (Vec::new(), Vec::new());
    for line in CALLS.lines().filter(|line| !line.starts_with(';')) {
        let (call, result) = line.split_once(" => ").unwrap();
        let parts: Vec<_> = call.split(" | ").collect();
        right.extend(both_ways(&parts).map(|call| {
            if result.starts_with("(same?") {
                format!("(true! (with (define it {call}) {result}))")
            } else {
                format!("(same! {call} {result})")
            }
        }));
        for index in (1..parts.len()).filter(|&index| !parts[index].starts_with('~')) {
            let mut parts = parts.clone();
            parts[index] = if parts[0] == "not" { "0" } else { "#true" };
            // Only an error can fail these.
            wrong.extend(both_ways(&parts).map(|call| format!("(true! (list? (list {call})))")));
        }
    }
    [("right.rkt", right, true), ("wrong.rkt", wrong, false)].map(|(file, assertions, is_right)| {
        Suite {
            file,
            assertions,
            is_right,
        }
    })
}

fn both_ways(parts: &[&str]) -> [String; 2] {
    let (name, arguments) = (parts[0], parts[1..].join(" ").replace('~', ""));
    [
        format!("({name} {arguments})"),
        format!("((identity {name}) {arguments})"),
    ]
}

impl Suite {
    fn text(&self) -> String {
        self.assertions.join("\n") + DEFINITIONS + if self.is_right { SIZE } else { "" }
    }

    fn judge(&self, finished: Finished, engine: &str) {
        let count = self.assertions.len();
        let passed = if self.is_right { count } else { 0 };
        let summary = format!("{passed} of {count} tests passed\n");
        assert_eq!(finished.stdout, summary, "{}", finished.stderr);
        assert_eq!(finished.status, Some((!self.is_right).into()));
        for (assertion, line) in self.assertions.iter().zip(1..).skip(passed) {
            let place = format!("{}:{line}:1: ", self.file);
            let message = finished.stderr.lines().find(|it| it.contains(&place));
            // Python is left to say in its own words that a value lacks a method.
            let names_the_fault =
                |it: &str| engine == "python" || it.contains("argument") && it.contains("must be");
            assert!(
                message.is_some_and(names_the_fault),
                "{assertion}: {message:?}"
            );
        }
    }
}
