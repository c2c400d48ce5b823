//! Snapshots the example programs' Rust, Python and output, and runs them on every engine.
//!
//! `NAME.in`, where there is one, is the input of the example `NAME`, and `NAME.grid` its
//! `--world`. A RoboMind script names its own `NAME.map`. The seed is always 1.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::batch::{Batch, Style};
use crate::harness::{Finished, Folder, assert_no_faults, files_in, run, run_with_input, stem};

/// Each folder of `snapshots`, and the extension of its programs.
const DIALECTS: [(&str, &str); 3] = [("csc104", "rkt"), ("exam", "csp"), ("robomind", "irobo")];

const REPORT: &str = "report.json";

#[test]
fn rust_is_as_recorded() {
    for example in examples() {
        example.assert_snapshot("rust", &example.convert("rust"));
    }
}

#[test]
fn python_is_as_recorded() {
    for example in examples() {
        // With `-o`, the run time of robots and images goes in files of its own.
        run(example.cspc("python").args(["-o", "program.py"])).succeeded();
        let program = fs::read_to_string(example.folder.path("program.py")).unwrap();
        example.assert_snapshot("python", &program);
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
fn python_agrees_with_the_machine() {
    assert_agreement(&examples(), |example| example.run_via("python"));
}

#[test]
fn readable_rust_has_no_warnings_and_agrees_with_the_machine() {
    assert_batch_agreement("examples-readable", Style::Readable, |example| {
        example.convert("rust")
    });
}

#[test]
fn native_rust_agrees_with_the_machine() {
    assert_batch_agreement("examples-native", Style::Native, |example| {
        let mut program = example.compile();
        if let Some(world) = &example.world {
            program.set_world(world).unwrap();
        }
        program.to_native()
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
            let expected = (example.run_via("eval"), example.take_report());
            let found = (run(example), example.take_report());
            let [wanted, got] =
                [&expected, &found].map(|(it, report)| (it.status, &it.stdout, report));
            (wanted != got || found.0.status == Some(2))
                .then(|| format!("{}: expected {expected:#?}, found {found:#?}", example.file))
        })
        .collect();
    assert_no_faults(&faults);
}

fn examples() -> Vec<Example> {
    DIALECTS
        .iter()
        .flat_map(|(folder, extension)| files_in(&format!("../snapshots/{folder}"), extension))
        .map(|path| Example::load(&path))
        .collect()
}

struct Example {
    path: PathBuf,
    file: String,
    source: String,
    input: String,
    /// The text of its grid or map.
    world: Option<String>,
    /// What tells `cspc` about a grid.
    world_option: Vec<String>,
    /// Holds a copy, so that messages name the bare file.
    folder: Folder,
}

impl Example {
    fn load(path: &Path) -> Self {
        let file = path.file_name().unwrap().to_str().unwrap().to_owned();
        let source = fs::read_to_string(path).unwrap();
        let folder = Folder::new();
        folder.write(&file, &source);
        let (mut world, mut world_option) = (None, Vec::new());
        for extension in ["grid", "map"] {
            if let Ok(text) = fs::read_to_string(path.with_extension(extension)) {
                let name = format!("{}.{extension}", stem(path));
                folder.write(&name, &text);
                world = Some(text);
                if extension == "grid" {
                    world_option = vec!["--world".to_owned(), name];
                }
            }
        }
        Self {
            world,
            world_option,
            path: path.to_owned(),
            input: fs::read_to_string(path.with_extension("in")).unwrap_or_default(),
            file,
            source,
            folder,
        }
    }

    fn compile(&self) -> cspc::Program {
        let source = cspc::Source::decode(self.file.clone(), self.source.as_bytes());
        match source.map(|source| cspc::compile(source, &cspc::Options::default())) {
            Ok(Ok(program)) => program,
            _ => panic!("{} is refused", self.file),
        }
    }

    fn cspc(&self, arguments: &str) -> Command {
        let mut command = self.folder.cspc(arguments);
        command.arg(&self.file).args(&self.world_option);
        command
    }

    /// The report of the last run, which is removed so that it cannot stand in for the next.
    fn take_report(&self) -> Option<String> {
        let report = fs::read_to_string(self.folder.path(REPORT)).ok()?;
        fs::remove_file(self.folder.path(REPORT)).unwrap();
        Some(report)
    }

    fn convert(&self, target: &str) -> String {
        run(&mut self.cspc(target)).succeeded().stdout
    }

    fn run_via(&self, engine: &str) -> Finished {
        self.run(self.cspc("run").args(["--via", engine]))
    }

    fn run(&self, command: &mut Command) -> Finished {
        if self.compile().has_robot() {
            command.args(["--report", REPORT]);
        }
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
