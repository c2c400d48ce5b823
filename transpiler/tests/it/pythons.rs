//! Generated Python under other versions than `python3`, found on the `PATH` or through pyenv.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cases::check_on_python;
use crate::harness::{Folder, run};

/// The suites whose programs lean most on how a version recurses, counts and reads its source.
const SUITES: [&str; 4] = [
    "engines-agree",
    "csc104-steps",
    "differential",
    "exam-robot",
];

#[test]
fn cases_hold_on_the_oldest_python() {
    check_version("3.10");
}

#[test]
fn cases_hold_on_the_newest_python() {
    check_version("3.13");
}

fn check_version(version: &str) {
    let folder = Folder::new();
    if let Some(tools) = as_python3(version, &folder) {
        for suite in SUITES {
            check_on_python(suite, &tools);
        }
    }
}

#[test]
fn an_older_python_is_refused_by_name() {
    for version in ["2.7", "3.9"] {
        let folder = Folder::with_files(&[("prog.csp", "DISPLAY(1)"), ("prog.irobo", "right")]);
        let Some(tools) = as_python3(version, &folder) else {
            continue;
        };
        for file in ["prog.csp", "prog.irobo"] {
            let mut command = folder.cspc("run --via python");
            let message = format!("is Python {version}, but the program needs 3.10 or later");
            let finished = run(command.arg(file).env("PATH", &tools)).said(2, &message);
            assert_eq!(finished.stderr.matches("error").count(), 1);
        }
    }
}

#[test]
fn pillow_is_found_among_the_users_own_packages() {
    let folder = Folder::with_files(&[("prog.rkt", "(circle 5)")]);
    let ask = |python: &mut Command, code| {
        let python = python.env("PYTHONUSERBASE", folder.path("user"));
        let answer = run(python.args(["-c", code])).succeeded().stdout;
        answer.trim().to_owned()
    };
    // A virtual environment has no packages of the user's, so this takes the Python behind it.
    let python = ask(
        &mut Command::new("python3"),
        "import sys; print(sys._base_executable)",
    );
    let site = ask(
        &mut Command::new(&python),
        "import site; print(site.getusersitepackages())",
    );
    folder.write(
        &format!("{site}/PIL/__init__.py"),
        "raise SystemExit('the user has Pillow')",
    );
    let mut command = folder.cspc("run prog.rkt --via python --images out");
    command.env("PYTHONUSERBASE", folder.path("user"));
    run(command.env("PATH", linked(Path::new(&python), &folder))).said(1, "the user has Pillow");
}

/// A folder in which `python3` is this version. Says whether it was found, even if the test passes.
fn as_python3(version: &str, folder: &Folder) -> Option<PathBuf> {
    let answer = |command: &mut Command| {
        let output = command.output().ok().filter(|it| it.status.success())?;
        Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
    };
    let name = format!("python{version}");
    let executable = |python: &str| {
        answer(Command::new(python).args(["-c", "import sys; print(sys.executable)"]))
    };
    let found = executable(&name).or_else(|| {
        let prefix = answer(Command::new("pyenv").args(["prefix", version]))?;
        executable(&format!("{prefix}/bin/{name}"))
    });
    let verdict = if found.is_some() {
        "is tested"
    } else {
        "is not installed, so it is skipped"
    };
    // The test runner would hide what `eprintln!` writes.
    let _ = writeln!(io::stderr(), "Python {version} {verdict}");
    Some(linked(Path::new(&found?), folder))
}

fn linked(python: &Path, folder: &Folder) -> PathBuf {
    let tools = folder.path("tools");
    fs::create_dir(&tools).unwrap();
    std::os::unix::fs::symlink(python, tools.join("python3")).unwrap();
    tools
}
