//! Holds the exam examples to a figure of their Python's readability. `--nocapture` shows it.

use std::fs;

use cspc::{Options, Program, Source};

use crate::harness::{files_in, python_files, stem};

#[test]
fn most_examples_without_input_need_no_python_helper_but_show() {
    let mut examples = exam_examples();
    examples.retain(|(_, text)| !text.contains("INPUT"));
    let helped: Vec<String> = examples
        .iter()
        .map(|(name, text)| (name, python_helpers(text)))
        .filter(|(_, helpers)| !helpers.is_empty())
        .map(|(name, helpers)| format!("{name}: {}", helpers.join(", ")))
        .collect();
    let (count, total) = (examples.len() - helped.len(), examples.len());
    let percent = 100 * count / total;
    println!(
        "{count} of {total} ({percent}%) examples without input need no Python helper but `show`. The rest: {helped:#?}"
    );
    assert!(percent >= 70, "fewer than 70%");
}

#[test]
fn the_figure_counts_helpers_against_a_program() {
    let text = "count ← 1\nmixed ← [[count, \"a\"], [\"b\"]]\nDISPLAY(mixed[1][RANDOM(1, 2)] + 1)";
    assert!(!python_helpers(text).is_empty());
}

/// What the Python defines that the author did not. A module, such as the robot's, counts too.
fn python_helpers(text: &str) -> Vec<String> {
    let bare = |name: &str| name.trim().replace('_', "").to_lowercase();
    let mut own: Vec<String> = defined(text, "PROCEDURE ").map(bare).collect();
    own.extend(["main", "show", "show_number", "show_numbers", "show_texts"].map(bare));
    let files = python_files(&compile(text)).unwrap();
    defined(files.text(), "def ")
        .chain(defined(files.text(), "class "))
        .filter(|name| !own.contains(&bare(name)))
        .chain(files.modules().map(|(name, _)| name))
        .map(str::to_owned)
        .collect()
}

/// The names that follow `keyword` at the start of a line.
fn defined<'a>(code: &'a str, keyword: &'a str) -> impl Iterator<Item = &'a str> {
    code.lines()
        .filter_map(move |line| line.strip_prefix(keyword)?.split(['(', ':']).next())
}

fn exam_examples() -> Vec<(String, String)> {
    files_in("../snapshots/exam", "csp")
        .iter()
        .map(|path| (stem(path).to_owned(), fs::read_to_string(path).unwrap()))
        .collect()
}

fn compile(text: &str) -> Program {
    cspc::compile(Source::new("example.csp", text), &Options::default()).unwrap()
}
