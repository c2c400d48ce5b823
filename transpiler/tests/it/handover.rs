//! `cspc run` without `--via`: the start in the machine, the build beside it, and the handover.

use std::fs;
use std::io::Read;
use std::process::{Child, Command, Stdio};
#[cfg(unix)]
use std::{
    fs::File,
    io::Write,
    thread,
    time::{Duration, Instant, SystemTime},
};

use crate::harness::{Folder, run, run_with_input};

/// With `rounds` at [`ENDLESS`] only native code gets past this, because rustc removes the loop.
const BARRIER: &str = "REPEAT rounds TIMES { idle ← 1 }";
const ENDLESS: &str = "--set rounds=1000000000000";

/// Computes a little for each line, until the line is 0.
#[cfg(unix)]
const ON_DEMAND: &str =
    "REPEAT UNTIL (INPUT() = 0) { REPEAT 20000 TIMES { idle ← 1 }\nDISPLAY(1) }";

#[test]
fn native_code_takes_over_with_the_same_input_numbers_and_output() {
    // The last line is too large for the narrow version, so the run starts for a third time.
    let folder = Folder::with_program(&format!(
        "secret ← RANDOM(1, 1000000000)
        total ← INPUT()
        DISPLAY(\"één\")
        DISPLAY(secret)
        {BARRIER}
        DISPLAY(secret)
        REPEAT 5000 TIMES {{ total ← total + INPUT() }}
        DISPLAY(total)
        DISPLAY(RANDOM(1, 1000000000))
        DISPLAY(1 / (total - total))"
    ));
    // It is longer than a buffer, a line straddles the buffer's end, and the last line has no end.
    let input = "1234\r\n".repeat(5000) + "100000000000000000000";
    let cspc = |options: &str| {
        let finished = run_with_input(&mut folder.cspc(&format!("run prog.csp {options}")), &input);
        finished.said(1, "cannot divide by zero")
    };
    let expected = cspc("--via eval --set rounds=1 --seed 5");
    assert!(expected.stdout.contains(" 100000000000006170000 "));
    let seeded = cspc(&format!("{ENDLESS} --seed 5"));
    assert_eq!(seeded.stdout, expected.stdout);
    assert_eq!(seeded.stderr, expected.stderr);

    // The executable is in the cache now, so it needs no tools.
    let mut unseeded = folder.cspc(&format!("run prog.csp {ENDLESS}"));
    let unseeded = run_with_input(unseeded.env("PATH", folder.path("none")), &input);
    let words: Vec<_> = unseeded.stdout.split_whitespace().collect();
    assert_eq!((words.len(), words[1]), (5, words[2]), "{unseeded:?}");
}

#[test]
fn output_is_not_repeated_when_the_narrow_version_fails_before_catching_up() {
    let folder = Folder::with_program(&format!(
        "n ← INPUT() + 1\nREPEAT 3 TIMES {{ DISPLAY(n) }}\n{BARRIER}\nDISPLAY(\"end\")"
    ));
    let mut cspc = folder.cspc(&format!("run prog.csp {ENDLESS}"));
    run_with_input(&mut cspc, "9223372036854775807\n")
        .displayed(&("9223372036854775808 ".repeat(3) + "end "));
}

#[test]
fn a_robot_is_handed_over_with_its_world_and_reported_once() {
    let program = format!("MOVE_FORWARD()\n{BARRIER}\nMOVE_FORWARD()");
    let folder = Folder::with_files(&[("prog.csp", &program), ("room.grid", ">.G")]);
    let cspc = |options: &str| {
        let common = "run prog.csp --world room.grid --max-steps 0 --report r.json --picture p.svg";
        let finished = run(&mut folder.cspc(&format!("{common} {options}"))).succeeded();
        (finished.stderr, folder.read("r.json"), folder.read("p.svg"))
    };
    assert_eq!(cspc(ENDLESS), cspc("--via eval --set rounds=1"));
}

#[test]
fn notes_are_not_repeated_and_images_keep_their_numbers() {
    let program = "(step (/ 1 0))
        (square 3)
        (define (fib n) (if (< n 2) n else (+ (fib (- n 1)) (fib (- n 2)))))
        (fib 35)
        (square 5)
        (step (first (list)))";
    let folder = Folder::with_files(&[("prog.rkt", program)]);
    let expected = run(&mut folder.cspc("run prog.rkt --via rust --images a")).succeeded();
    let finished = run(&mut folder.cspc("run prog.rkt --images b")).displayed(&expected.stdout);
    assert_eq!(finished.stderr.matches("note:").count(), 2, "{finished:?}");
    for name in ["image-1.png", "image-2.png"] {
        let image = |side| fs::read(folder.path(side).join(name)).unwrap();
        assert_eq!(image("a"), image("b"));
    }
    assert_eq!(fs::read_dir(folder.path("b")).unwrap().count(), 2);
}

#[test]
#[cfg(unix)]
fn the_time_limit_leaves_out_the_build_and_holds_after_the_handover() {
    let folder = Folder::with_program(&format!(
        "DISPLAY(\"before\")\n{BARRIER}\nDISPLAY(\"after\")\nn ← INPUT()\nREPEAT UNTIL (n = 2) {{ n ← 1 - n }}"
    ));
    // No cache has seen this program, and its build takes longer than the limit.
    let fresh = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_micros();
    let path = std::env::var("PATH").unwrap();
    let slow =
        format!("case \"$*\" in *program.rs) sleep 3;; esac; PATH='{path}' exec rustc \"$@\"");
    let tools = folder.tool("rustc", &slow);
    let mut cspc = folder.cspc(&format!("run prog.csp --set rounds={fresh} --timeout 2"));
    cspc.env("PATH", format!("{}:{path}", tools.display()));
    run_with_input(&mut cspc, "2\n").displayed("before after ");
    let endless = run_with_input(&mut cspc, "0\n").said(1, "time limit of 2 seconds");
    assert_eq!(endless.stdout, "before after ");
}

#[test]
#[cfg(unix)]
fn the_time_limit_ends_a_wait_for_input_and_no_build_starts_meanwhile() {
    let (folder, mut cspc) = with_stand_in_cargo("exit 1");
    let mut child = start(cspc.args(["--timeout", "0.5"]));
    let _open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("time limit of 0.5 seconds"));
    assert!(!folder.path("tools/rustc.log").exists());
    assert!(!folder.path("cache").exists());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_on_either_side_of_the_handover() {
    let folder = Folder::with_program(&format!(
        "DISPLAY(0)\n{BARRIER}\nREPEAT UNTIL (false) {{ DISPLAY(1) }}"
    ));
    for rounds in ["--set rounds=1", ENDLESS] {
        let mut child = start(&mut folder.cspc(&format!("run prog.csp {rounds}")));
        let mut first = [0; 6];
        child.stdout.take().unwrap().read_exact(&mut first).unwrap();
        assert_eq!(&first, b"0 1 1 ");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
#[cfg(unix)]
fn a_build_ends_with_the_run_however_that_ends_and_the_next_continues_it() {
    // The pipe stays open for as long as a child of this cargo lives.
    let (folder, mut cspc) = with_stand_in_cargo(
        "mkdir -p \"$CARGO_TARGET_DIR\"; cd \"$CARGO_TARGET_DIR\"
        echo attempt >> progress; cp progress \"$0.progress\"
        (touch \"$0.started\"; sleep 100; echo survived) > \"$0.pipe\" & wait",
    );
    run(folder.command("mkfifo").arg("tools/cargo.pipe")).succeeded();
    for (attempts, is_killed) in [(1, false), (2, true)] {
        let (pipe, started) = ("tools/cargo.pipe", folder.path("tools/cargo.started"));
        let pipe = folder.path(pipe);
        let reader = thread::spawn(|| fs::read_to_string(pipe).unwrap());
        let mut child = start(&mut cspc);
        compute_until(&mut child, || started.exists());
        if is_killed {
            child.kill().unwrap();
            child.wait().unwrap();
        } else {
            finish(child);
        }
        assert_eq!(reader.join().unwrap(), "");
        let progress = folder.read("tools/cargo.progress");
        assert_eq!(progress.lines().count(), attempts);
        fs::remove_file(started).unwrap();
    }
}

#[test]
#[cfg(unix)]
fn a_failed_build_is_tried_again_only_on_request_later_or_with_another_compiler() {
    let (folder, mut cspc) = with_stand_in_cargo("echo called >> \"$0.log\"; exit 1");
    let calls = |tool: &str| {
        let log = fs::read_to_string(folder.path(&format!("tools/{tool}.log")));
        log.unwrap_or_default().lines().count()
    };
    let marks = || -> Vec<_> {
        let entries = fs::read_dir(folder.path("cache/cspc/failures"));
        let entries = entries.into_iter().flatten().flatten();
        entries.map(|it| it.path()).collect()
    };
    let mut run_until = |is_done: &dyn Fn() -> bool| {
        let mut child = start(&mut cspc);
        compute_until(&mut child, is_done);
        // This gives a build that should not start the time to do so.
        (0..50).for_each(|_| compute(&mut child));
        finish(child);
    };
    // An attempt calls cargo twice: offline, and with downloads.
    run_until(&|| marks().len() == 1);
    run_until(&|| calls("rustc") == 2);
    assert_eq!(calls("cargo"), 2);

    let long_ago = SystemTime::now() - Duration::from_secs(2 * 60 * 60);
    let mark = File::open(&marks()[0]).unwrap();
    mark.set_modified(long_ago).unwrap();
    run_until(&|| calls("cargo") == 4);

    folder.tool("rustc", "echo host: another-computer");
    run_until(&|| marks().len() == 2);
    run(cspc.args(["--via", "rust"])).said(2, "could not build");
    assert_eq!(calls("cargo"), 8);
}

/// A run of [`ON_DEMAND`] with an empty cache, whose `cargo` is this script.
#[cfg(unix)]
fn with_stand_in_cargo(script: &str) -> (Folder, Command) {
    let folder = Folder::with_program(ON_DEMAND);
    folder.tool(
        "rustc",
        "echo called >> \"$0.log\"; echo host: some-computer",
    );
    let tools = folder.tool("cargo", script);
    let mut cspc = folder.cspc("run prog.csp");
    cspc.env("XDG_CACHE_HOME", folder.path("cache"))
        .env("PATH", format!("{}:/usr/bin:/bin", tools.display()));
    (folder, cspc)
}

fn start(command: &mut Command) -> Child {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

/// Has [`ON_DEMAND`] go round once.
#[cfg(unix)]
fn compute(child: &mut Child) {
    child.stdin.as_ref().unwrap().write_all(b"1\n").unwrap();
    let mut answer = [0; 2];
    let stdout = child.stdout.as_mut().unwrap();
    stdout.read_exact(&mut answer).unwrap();
    assert_eq!(&answer, b"1 ");
}

#[cfg(unix)]
fn compute_until(child: &mut Child, is_done: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed().as_secs() < 100, "it never happened");
        compute(child);
    }
}

/// Ends [`ON_DEMAND`], which must have said nothing of any build.
#[cfg(unix)]
fn finish(child: Child) {
    child.stdin.as_ref().unwrap().write_all(b"0\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
}
