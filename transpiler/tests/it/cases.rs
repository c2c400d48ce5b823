//! Runs the suites in `tests/cases` on every engine. [`Case`] describes their format.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cspc::Source;
use serde::Deserialize;
use serde_json::Value;

use crate::batch::{Batch, Style};
use crate::harness::{Finished, Folder, assert_no_faults, files_in, run_with_input, stem};

const REPORT: &str = "report.json";

#[test]
fn cases_hold_on_the_machine() {
    check(&load(), "eval", |_, _| None);
}

#[test]
fn cases_hold_on_python() {
    check(&load(), "python", |_, _| None);
}

#[test]
fn cases_hold_on_native_rust() {
    let cases = load();
    let programs: Vec<(String, String)> = cases
        .iter()
        .filter_map(|case| Some((case.name.clone(), case.native_text()?)))
        .collect();
    let batch = Batch::compile("cases", &programs, Style::Native);
    check(&cases, "rust", |case, folder| {
        let batched = programs.iter().any(|(name, _)| *name == case.name);
        batched.then(|| batch.command(&case.name, folder))
    });
}

/// Runs one suite through `cspc run --via python`, with only `tools` on the `PATH`.
pub fn check_on_python(suite: &str, tools: &Path) {
    let mut cases = load();
    cases.retain(|case| case.name.split('/').next() == Some(suite));
    assert!(!cases.is_empty(), "there is no suite {suite}");
    check(&cases, "python", |case, folder| {
        let mut command = folder.cspc("run --via python");
        command.arg(&case.file).env("PATH", tools);
        Some(command)
    });
}

/// Runs each case with the command that `shortcut` gives, or failing that through `cspc run`.
fn check(cases: &[Case], engine: &str, shortcut: impl Fn(&Case, &Folder) -> Option<Command>) {
    let faults: Vec<String> = cases
        .iter()
        .filter_map(|case| {
            let folder = case.lay_out();
            let mut command = shortcut(case, &folder).unwrap_or_else(|| {
                let mut command = folder.cspc("run --via");
                command.args([engine, &case.file]);
                if engine == "python" {
                    command.env("PATH", &*crate::harness::PATH_WITH_PILLOW);
                }
                command
            });
            command.args(&case.args);
            if let Some(world) = &case.world {
                command.arg("--world").arg(world);
            }
            if case.report.is_some() {
                command.args(["--report", REPORT]);
            }
            let finished = run_with_input(&mut command, &case.stdin);
            let fault = case
                .fault(&finished, engine)
                .or_else(|| case.report_fault(&folder))?;
            Some(format!("{}: {fault}\n{finished:#?}", case.name))
        })
        .collect();
    assert_no_faults(&faults);
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Suite {
    extension: String,
    case: Vec<Case>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Case {
    /// Unique in the suite.
    name: String,
    /// The program, or else `source_file` is its path relative to the suite.
    source: Option<String>,
    source_file: Option<PathBuf>,
    /// The program's file name, by default `prog` and the suite's extension.
    file: String,
    encoding: Encoding,
    /// Whether to save `source` with a byte order mark, and with Windows line ends.
    bom: bool,
    crlf: bool,
    /// Other files to put beside it, by name.
    files: BTreeMap<String, String>,
    /// The path of a `--world`, relative to the suite.
    world: Option<PathBuf>,
    args: Vec<String>,
    stdin: String,
    /// The whole output, trailing white space aside, unless `stdout_has` gives fragments.
    stdout: String,
    stdout_has: Option<Vec<String>>,
    exit: i32,
    /// Fragments in any letter case. Python's run-time errors need only say something.
    stderr_has: Vec<String>,
    /// Fields of the robot's `--report`. Lists of cells may be in any order.
    report: Option<BTreeMap<String, Value>>,
}

#[derive(Default, Deserialize)]
enum Encoding {
    #[default]
    #[serde(rename = "utf-8")]
    Utf8,
    #[serde(rename = "utf-16-be")]
    Utf16BigEndian,
    #[serde(rename = "utf-16-le")]
    Utf16LittleEndian,
}

impl Encoding {
    fn encode(&self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16BigEndian => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        }
    }
}

fn load() -> Vec<Case> {
    let cases: Vec<Case> = files_in("tests/cases", "toml")
        .iter()
        .flat_map(|path| load_suite(path))
        .collect();
    let mut names = BTreeSet::new();
    for case in &cases {
        assert!(names.insert(&case.name), "two cases are {}", case.name);
    }
    cases
}

fn load_suite(path: &Path) -> Vec<Case> {
    let mut suite: Suite = toml::from_str(&fs::read_to_string(path).unwrap())
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    for case in &mut suite.case {
        case.name = format!("{}/{}", stem(path), case.name);
        for file in case.source_file.iter_mut().chain(&mut case.world) {
            *file = path.with_file_name(&file);
        }
        if case.file.is_empty() {
            case.file = format!("prog{}", suite.extension);
        }
    }
    suite.case
}

impl Case {
    fn bytes(&self) -> Vec<u8> {
        match (&self.source, &self.source_file) {
            (Some(text), None) => {
                let mark = if self.bom { "\u{feff}" } else { "" };
                let line_end = if self.crlf { "\r\n" } else { "\n" };
                self.encoding
                    .encode(&format!("{mark}{}", text.replace('\n', line_end)))
            }
            (None, Some(path)) => fs::read(path).unwrap(),
            _ => panic!("{} needs either `source` or `source_file`", self.name),
        }
    }

    fn lay_out(&self) -> Folder {
        let folder = Folder::new();
        folder.write(&self.file, self.bytes());
        for (name, text) in &self.files {
            folder.write(name, text);
        }
        folder
    }

    /// `None` where only `cspc` itself can show the result: a refusal, a warning, a map that the
    /// script names, or an option that native programs do not take.
    fn native_text(&self) -> Option<String> {
        let source = Source::decode(self.file.clone(), &self.bytes()).ok()?;
        let program = cspc::compile(source, &cspc::Options::default()).ok()?;
        let taken: &[&str] = if program.has_robot() {
            &["--seed", "--world", "--max-steps", "--report"]
        } else {
            &["--seed"]
        };
        let given = self.args.iter().step_by(2).map(String::as_str);
        let takes_all = given
            .chain(self.world.as_ref().map(|_| "--world"))
            .chain(self.report.as_ref().map(|_| "--report"))
            .all(|option| taken.contains(&option));
        let is_quiet = program.warnings().is_empty() || self.stderr_has.is_empty();
        (takes_all && is_quiet && program.named_world().is_none()).then(|| program.to_native())
    }

    fn report_fault(&self, folder: &Folder) -> Option<String> {
        let expected = self.report.as_ref()?;
        let Ok(text) = fs::read_to_string(folder.path(REPORT)) else {
            return Some("wrote no report".to_owned());
        };
        let found: Value = serde_json::from_str(&text).unwrap();
        let sorted = |value: &Value| {
            let mut value = value.clone();
            if let Some(cells) = value.as_array_mut() {
                cells.sort_by_key(Value::to_string);
            }
            value
        };
        let mut fields = expected.iter();
        let (name, value) = fields.find(|(name, value)| sorted(value) != sorted(&found[name]))?;
        Some(format!("expected `{name}` to be {value} in {text}"))
    }

    fn fault(&self, finished: &Finished, engine: &str) -> Option<String> {
        let Finished { stdout, stderr, .. } = finished;
        if finished.status != Some(self.exit) || stderr.contains("panicked at") {
            return Some(format!("expected status {} and no panic", self.exit));
        }
        if let Some(fragments) = &self.stdout_has {
            if let Some(missing) = fragments.iter().find(|part| !stdout.contains(*part)) {
                return Some(format!("the output lacks {missing:?}"));
            }
        } else if stdout.trim_end() != self.stdout.trim_end() {
            return Some(format!("expected the output {:?}", self.stdout));
        }
        if self.exit != 0 && stderr.trim().is_empty() {
            return Some("failed without a message".to_owned());
        }
        if engine == "python" && self.exit == 1 {
            return None;
        }
        let stderr = stderr.to_lowercase();
        let mut fragments = self.stderr_has.iter();
        let missing = fragments.find(|part| !stderr.contains(&part.to_lowercase()))?;
        Some(format!("the messages lack {missing:?}"))
    }
}
