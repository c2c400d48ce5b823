//! `cspc run --timeout`.

use crate::harness::{ENGINES, Folder, run};

#[test]
fn an_endless_run_is_stopped_on_every_engine_and_keeps_its_output() {
    let folder =
        Folder::with_program("DISPLAY(\"before\")\nn ← 1\nREPEAT UNTIL (n = stop) { n ← 1 - n }");
    for engine in ENGINES {
        let command = |stop: &str, seconds: &str| {
            folder.cspc(&format!(
                "run prog.csp --via {engine} --set stop={stop} --timeout {seconds}"
            ))
        };
        let finished =
            run(&mut command("2", "3")).said(1, "did not end within the time limit of 3 seconds");
        assert_eq!(finished.stdout, "before ", "{engine}");
        run(&mut command("0", "500")).displayed("before ");
    }
    for wrong in ["0", "-1", "soon", "nan", "1e300"] {
        run(&mut folder.cspc(&format!("run prog.csp --timeout {wrong}")))
            .said(2, "a number of seconds");
    }
}

#[test]
fn a_robot_that_runs_out_of_time_is_still_reported() {
    let folder = Folder::with_files(&[("a.irobo", "forward(2) repeat { left right }")]);
    run(&mut folder.cspc("run a.irobo --max-steps 0 --timeout 0.5 --report r.json"))
        .said(1, "time limit of 0.5 seconds");
    let report = folder.read("r.json");
    assert!(
        report.contains(r#""y": -2"#) && report.contains(r#""ended": "error""#),
        "{report}"
    );
}
