//! `cspc::classroom` as a library, with no files and with fuel as the only limit.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use cspc::classroom::{Answer, Findings, Marks, Trace, read_cases};
use cspc::machine::Pause;
use cspc::{Options, Source};
use cspc_prelude::Runner;

/// The results as CSV, and how often the answer was compiled.
fn mark(program: &str, cases: &str) -> (String, usize) {
    let cases = read_cases(&Source::new("cases.toml", cases), |_| None).unwrap();
    let compilations = Arc::new(AtomicUsize::new(0));
    let counter = compilations.clone();
    let mut answer =
        Answer::new(Source::new("a.csp", program), Options::default()).prepared_by(move |_| {
            counter.fetch_add(1, Ordering::Relaxed);
            Findings::default()
        });
    let limit = |fuel| (fuel > 300_000).then(|| "out of fuel".to_owned());
    let mut marks = Marks::new(&cases);
    marks.add("a", cases.iter().map(|it| answer.mark(it, limit)).collect());
    (marks.csv(), compilations.load(Ordering::Relaxed))
}

#[test]
fn one_compilation_serves_every_input_and_outlasts_an_endless_run() {
    let cases = "[[case]]\ninput = -1\n[[case]]\ninput = 3\noutput = 3\n[[case]]\n";
    let (csv, compilations) = mark(
        "n ← INPUT() i ← 0 REPEAT UNTIL (i = n) { i ← i + 1 } DISPLAY(i)",
        cases,
    );
    let rows: Vec<_> = csv.lines().skip(1).collect();
    assert_eq!(rows[..2], ["a,case 1,fail,out of fuel", "a,case 2,pass,"]);
    assert!(rows[2].contains("the program asks for input"), "{csv}");
    assert_eq!(compilations, 1);
}

#[test]
fn a_case_with_other_givens_gets_its_own_compilation() {
    let case = |n: u8| format!("[[case]]\nset = {{ n = {n} }}\noutput = {}\n", 2 * n);
    let (csv, compilations) = mark("DISPLAY(2 * n)", &[1, 1, 2].map(case).concat());
    assert_eq!((csv.matches("pass").count(), compilations), (3, 2), "{csv}");
}

#[test]
fn a_trace_is_the_same_in_instalments_of_any_size() {
    let text = "n ← INPUT()\nREPEAT n TIMES { DISPLAY(n) }\nDISPLAY(1 / 0)";
    let program = cspc::compile(Source::new("a.csp", text), &Options::default()).unwrap();
    let table = |fuel| {
        let trace = Trace::new(&program, 100);
        let mut machine = program.watched_machine(Runner::new(), None);
        loop {
            match trace.follow(&mut machine, fuel) {
                Some(Pause::NeedsInput) => machine.give_line("2"),
                Some(Pause::OutOfFuel) => {}
                ending => break assert_eq!(ending, Some(Pause::Failed)),
            }
        }
        trace.conclude(&machine.into_outcome());
        trace.text()
    };
    let whole = table(u64::MAX);
    assert!(
        whole.contains("round 2") && whole.contains("error: cannot divide by zero"),
        "{whole}"
    );
    assert_eq!(table(1), whole);
}
