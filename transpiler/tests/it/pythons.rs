//! Generated Python under other versions than `python3`, found on the `PATH` or through pyenv.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cases::check_on_python;
#[cfg(unix)]
use crate::harness::run_with_input;
use crate::harness::{Folder, python, run};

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
#[cfg(unix)]
fn stubs_and_old_pythons_are_passed_over_and_the_program_runs_once() {
    let real = format!("exec '{}' \"$@\"", python().display());
    // It runs the launcher as Python 3.9 would.
    let old = format!(
        "code=$2; shift 2; exec '{}' -c \"import sys; sys.version_info = (3, 9, 0)\n$code\" \"$@\"",
        python().display()
    );
    let stub = "read line; echo Python was not found; echo see the Store >&2; exit 49";
    let launcher = format!("[ \"$1\" = -3 ] && shift && {real}");
    let attempt = |tools: &[(&str, &str)]| {
        let folder = Folder::with_program("DISPLAY(INPUT())");
        for (name, script) in tools {
            folder.tool(name, script);
        }
        let mut command = folder.cspc("run prog.csp --via python");
        run_with_input(command.env("PATH", folder.path("tools")), "a\nb\n")
    };
    for tools in [
        &[("python", &*real)][..],
        &[("python3", &old), ("python", &real), ("py", &launcher)],
        &[("python3", &old), ("python", stub), ("py", &launcher)],
    ] {
        assert_eq!(attempt(tools).displayed("a ").stderr, "");
    }
    attempt(&[("python", stub)]).said(2, "is not installed");
    attempt(&[("python", stub), ("py", &format!("shift; {old}"))]).said(2, "`py -3` is Python 3.9");
}

#[test]
#[cfg(unix)]
fn the_search_leaves_out_the_current_folder_and_a_good_python_starts_once() {
    let folder = Folder::with_program("DISPLAY(1)");
    let script = format!("echo >> \"$0.log\"; exec '{}' \"$@\"", python().display());
    let tools = folder.tool("python", &script);
    let mut command = folder.cspc("run ../prog.csp --via python");
    run(command.current_dir(&tools).env("PATH", ".:")).said(2, "is not installed");
    folder.tool("python3", &script);
    run(command.env("PATH", &tools)).displayed("1 ");
    assert_eq!(folder.read("tools/python3.log"), "\n");
    assert!(!folder.path("tools/python.log").exists());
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
        &mut Command::new(python()),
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

/// On Windows a Python is found in its own folder, and works nowhere else.
#[cfg(windows)]
fn linked(python: &Path, _: &Folder) -> PathBuf {
    python.parent().unwrap().to_owned()
}

#[cfg(unix)]
fn linked(python: &Path, folder: &Folder) -> PathBuf {
    let tools = folder.path("tools");
    std::fs::create_dir(&tools).unwrap();
    std::os::unix::fs::symlink(python, tools.join("python3")).unwrap();
    tools
}
