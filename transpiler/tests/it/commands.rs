//! What the commands do with their arguments, bad files, missing tools and closed pipes.

use std::io;
use std::process::{Command, Stdio};

use crate::harness::{ENGINES, EVERY_COMMAND, Folder, python, run, run_with_input};

#[test]
fn a_failed_program_has_status_1_and_keeps_its_output() {
    let folder = Folder::with_program("xs ← [4, 5]\nDISPLAY(xs[INPUT()])\nDISPLAY(xs[INPUT()])");
    for engine in ENGINES {
        let place = if engine == "python" {
            "Error"
        } else {
            "prog.csp:3"
        };
        let finished = run_with_input(folder.cspc("run prog.csp --via").arg(engine), "2\n0\n");
        assert_eq!(finished.said(1, place).stdout, "5 ");
    }
}

#[test]
fn every_command_refuses_a_bad_file_with_status_2() {
    let folder = Folder::with_program("DISPLAY(1)\nx ← )\n");
    folder.write("folder/file", "");
    for command in EVERY_COMMAND {
        for (file, message) in [
            ("prog.csp", "prog.csp:2"),
            ("absent.csp", "cannot read `absent.csp`: there is no such"),
            ("folder", "is a folder"),
        ] {
            let finished = run(folder.cspc(command).arg(file)).said(2, message);
            assert_eq!(finished.stdout, "");
        }
    }
}

#[test]
fn slips_from_other_languages_get_their_own_hints() {
    for (name, program, status, hint) in [
        ("a.csp", "n ← 7\nhalf ← n // 2", 0, "does not divide"),
        ("a.csp", "MOVE FORWARD", 2, "did you mean `MOVE_FORWARD`?"),
        (
            "a.irobo",
            "while (frontIsClear) { forward }",
            2,
            "did you mean `repeatWhile`?",
        ),
    ] {
        run(&mut Folder::with_files(&[(name, program)]).cspc(&format!("check {name}")))
            .said(status, hint);
    }
}

#[test]
fn bad_usage_has_status_2() {
    let folder = Folder::with_program("DISPLAY(1)");
    run(&mut folder.cspc("")).said(2, "Usage");
    run(&mut folder.cspc("check")).said(2, "FILE");
    run(&mut folder.cspc("run prog.csp --via java")).said(2, "eval");
    run(&mut folder.cspc("run prog.csp --seed 1.5")).said(2, "whole number");
    run(&mut folder.cspc("rust prog.csp -o a --crate b")).said(2, "cannot be used with");
}

#[test]
fn check_goes_on_after_a_bad_file_and_runs_nothing() {
    let folder = Folder::with_program("DISPLAY(1)");
    folder.write("bad.csp", "x ← )");
    run(&mut folder.cspc("check prog.csp")).displayed("");
    run(&mut folder.cspc("check absent.csp bad.csp prog.csp"))
        .said(2, "absent.csp")
        .said(2, "bad.csp:1");
}

#[test]
fn a_dash_means_standard_input() {
    let folder = Folder::new();
    run_with_input(&mut folder.cspc("run - --via eval"), "DISPLAY(6 * 7)").displayed("42 ");
    run_with_input(&mut folder.cspc("check -"), "x ← )").said(2, "<stdin>:1");
}

#[test]
fn any_seed_gives_the_numbers_that_python_gives() {
    let folder = Folder::with_program("DISPLAY(RANDOM(1, 1000000))");
    for seed in ["0", "-7", "123456789012345678901234567890"] {
        let script =
            format!("from random import *; seed({seed}); print(randint(1, 10**6), end=' ')");
        let expected = run(folder.command(python()).args(["-c", &script])).succeeded();
        for engine in ENGINES {
            run(folder
                .cspc("run prog.csp --seed")
                .args([seed, "--via", engine]))
            .displayed(&expected.stdout);
        }
    }
}

#[test]
fn python_ignores_the_locale_and_modules_in_the_folder() {
    let folder = Folder::with_program("DISPLAY(INPUT() + \"é\" + RANDOM(3, 3))");
    folder.write("random.py", "raise SystemExit(9)");
    let mut command = folder.cspc("run prog.csp --via python");
    command.env("LC_ALL", "C").env("PYTHONIOENCODING", "ascii");
    run_with_input(&mut command, "日本\n").displayed("日本é3 ");
}

#[test]
fn a_missing_python_is_named() {
    let folder = Folder::with_program("DISPLAY(1)");
    let mut command = folder.cspc("run prog.csp --via python");
    let usual = if cfg!(windows) { "python" } else { "python3" };
    run(command.env("PATH", folder.path("nothing")))
        .said(2, &format!("`{usual}` is not installed"));
}

#[test]
#[cfg(unix)]
fn an_abnormal_end_is_a_message_and_status_1() {
    for (script, message) in [("kill -9 $$", "memory"), ("exit 77", "unexpectedly")] {
        let folder = Folder::with_program("DISPLAY(1)");
        let mut command = folder.cspc("run prog.csp --via python");
        run(command.env("PATH", folder.tool("python3", script))).said(1, message);
    }
}

#[test]
fn a_closed_standard_output_ends_a_command_quietly() {
    let folder = Folder::with_program("REPEAT 1000000 TIMES\n{\n  DISPLAY(\"again\")\n}");
    // This keeps the progress of a first build out of the messages below.
    run(&mut folder.cspc("build prog.csp -o out")).succeeded();
    for command in [
        "rust",
        "python",
        "run",
        "run --via eval",
        "run --via python",
    ] {
        let mut command = folder.cspc(command);
        let output = command.arg("prog.csp").stdout(closed_pipe()).output();
        let output = output.unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command:?}");
        assert_eq!(output.status.code(), Some(0), "{command:?}");
    }
}

#[test]
fn a_closed_standard_error_leaves_the_status_alone() {
    let folder = Folder::with_program("DISPLAY(1 / 0)");
    let status = |mut command: Command| command.stderr(closed_pipe()).status().unwrap().code();
    assert_eq!(status(folder.cspc("check absent.csp")), Some(2));
    assert_eq!(status(folder.cspc("run prog.csp --via eval")), Some(1));
}

fn closed_pipe() -> Stdio {
    let (_, writer) = io::pipe().unwrap();
    writer.into()
}

#[test]
fn a_countdown_is_shown_with_its_own_variable() {
    let folder = Folder::with_program("n ← RANDOM(2, 3)  FOR i ← n DOWN TO 1 { DISPLAY(i) }");
    for (command, expected) in [
        ("python", "for i in range(n, 0, -1):"),
        ("rust", ").rev() {"),
        ("trace", "round 2"),
    ] {
        let output = folder.cspc(command).arg("prog.csp").output().unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(
            shown.contains(expected) && !shown.contains("minus"),
            "{shown}"
        );
    }
}
