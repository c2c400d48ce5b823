//! Snapshots the example programs' Rust, Python and output, and runs them on every engine.
//!
//! `NAME.in`, where there is one, is the input of `NAME.csp`. The seed is always 1.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::batch::{Batch, Style};
use crate::harness::{Finished, Folder, assert_no_faults, files_in, run, run_with_input, stem};

#[test]
fn rust_is_as_recorded() {
    for example in examples() {
        example.assert_snapshot("rust", &example.convert("rust"));
    }
}

#[test]
fn python_is_as_recorded() {
    for example in examples() {
        example.assert_snapshot("python", &example.convert("python"));
    }
}

#[test]
fn output_is_as_recorded() {
    for example in examples() {
        let finished = example.run_via("eval");
        let mut result = format!("{}\n", finished.stdout);
        for (title, text) in [("given", &example.input), ("messages", &finished.stderr)] {
            if !text.is_empty() {
                result += &format!("----- {title}\n{text}\n");
            }
        }
        // Coming last, this also keeps insta from trimming the output's final space.
        result += &format!("----- status {}", finished.status.unwrap());
        example.assert_snapshot("output", &result);
    }
}

#[test]
fn python_agrees_with_the_evaluator() {
    assert_agreement(&examples(), |example| example.run_via("python"));
}

#[test]
fn readable_rust_has_no_warnings_and_agrees_with_the_evaluator() {
    assert_batch_agreement("examples-readable", Style::Readable, |example| {
        example.convert("rust")
    });
}

#[test]
fn native_rust_agrees_with_the_evaluator() {
    assert_batch_agreement("examples-native", Style::Native, |example| {
        let source = cspc::Source::decode(example.file.clone(), example.source.as_bytes());
        match source.map(|source| cspc::compile(source, &cspc::Options::default())) {
            Ok(Ok(program)) => program.to_native(),
            _ => panic!("{} is refused", example.file),
        }
    });
}

fn assert_batch_agreement(name: &str, style: Style, to_rust: impl Fn(&Example) -> String) {
    let examples = examples();
    let programs: Vec<(String, String)> = examples
        .iter()
        .map(|example| (example.file.clone(), to_rust(example)))
        .collect();
    let batch = Batch::compile(name, &programs, style);
    assert_agreement(&examples, |example| {
        example.run(&mut batch.command(&example.file, &example.folder))
    });
}

fn assert_agreement(examples: &[Example], run: impl Fn(&Example) -> Finished) {
    let faults: Vec<String> = examples
        .iter()
        .filter_map(|example| {
            let (expected, found) = (example.run_via("eval"), run(example));
            let agree = (expected.status, &expected.stdout) == (found.status, &found.stdout);
            (!agree || found.status == Some(2))
                .then(|| format!("{}: expected {expected:#?}, found {found:#?}", example.file))
        })
        .collect();
    assert_no_faults(&faults);
}

fn examples() -> Vec<Example> {
    let files = files_in("../snapshots/exam", "csp");
    files.iter().map(|path| Example::load(path)).collect()
}

struct Example {
    path: PathBuf,
    file: String,
    source: String,
    input: String,
    /// Holds a copy, so that messages name the bare file.
    folder: Folder,
}

impl Example {
    fn load(path: &Path) -> Self {
        let file = path.file_name().unwrap().to_str().unwrap().to_owned();
        let source = fs::read_to_string(path).unwrap();
        let folder = Folder::new();
        folder.write(&file, &source);
        Self {
            path: path.to_owned(),
            input: fs::read_to_string(path.with_extension("in")).unwrap_or_default(),
            file,
            source,
            folder,
        }
    }

    fn convert(&self, target: &str) -> String {
        run(self.folder.cspc(target).arg(&self.file))
            .succeeded()
            .stdout
    }

    fn run_via(&self, engine: &str) -> Finished {
        self.run(self.folder.cspc("run --via").args([engine, &self.file]))
    }

    fn run(&self, command: &mut Command) -> Finished {
        run_with_input(command.args(["--seed", "1"]), &self.input)
    }

    fn assert_snapshot(&self, kind: &str, result: &str) {
        let text = format!("----- source\n{}\n----- {kind}\n{result}", self.source);
        insta::with_settings!({
            snapshot_path => self.path.parent().unwrap(),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(format!("{}.{kind}", stem(&self.path)), text);
        });
    }
}
