//! `cspc trace`.

use crate::harness::{Folder, run, run_with_input};

/// The rows of the CSV, without the columns for the step and the code, and with `|` between cells.
fn rows(name: &str, program: &str, arguments: &str, input: &str) -> Vec<String> {
    let folder = Folder::with_files(&[(name, program), ("w.grid", ">.")]);
    let csv = run_with_input(
        &mut folder.cspc(&format!("trace {name} --format csv {arguments}")),
        input,
    )
    .stdout;
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(csv.as_bytes());
    let row = |row: csv::StringRecord| {
        [&row[1]]
            .into_iter()
            .chain(row.iter().skip(3))
            .collect::<Vec<_>>()
            .join("|")
    };
    reader.records().map(|it| row(it.unwrap())).collect()
}

#[test]
fn each_step_shows_what_it_set_tested_and_displayed() {
    let program = "PROCEDURE less(n) { RETURN(n - 1) }\nn ← INPUT()\nREPEAT UNTIL (n < 0) {\nn ← less(n) }\n\
                   WHILE (NOT true) { }\nFOR EACH x IN [\"a\"] {\nDISPLAY(x) }";
    let expected = [
        "Line|n|n in less|x|Result|Output",
        "2|0||||",
        "3||||false|",
        "4||0||call|",
        "1||||returns -1|",
        "4|-1||||",
        "3||||true|",
        "5||||false|",
        "6|||\"a\"|round 1|",
        "7|||||a",
    ];
    assert_eq!(rows("a.csp", program, "", "0\n"), expected);
}

#[test]
fn every_dialect_is_traced_in_its_own_notation() {
    let racket = rows("a.rkt", "(define (f n) (list n #true))\n(f 1/3)", "", "");
    assert_eq!(
        racket[1..],
        [
            "2|'1/3|call|",
            "1||returns (list 1/3 #true)|",
            "2|||(list 1/3 #true)"
        ]
    );
    let robot = rows(
        "a.irobo",
        "right\nleft\nrepeatWhile(frontIsClear) {\nforward }",
        "--world w.grid",
        "",
    );
    assert_eq!(
        robot[1..],
        [
            "1|(0, 0) south||",
            "2|(0, 0) east||",
            "3||true|",
            "4|(1, 0) east||",
            "3||false|"
        ]
    );
}

#[test]
fn recursion_shows_its_depth_and_built_ins_show_no_steps() {
    let program = "(define (f n)\n(if (zero? n) 0 else\n(f (dec n))))\n(define Result (f 1))\n(map inc (list 1))\n(step (same? 1 1))";
    let rows = rows("a.rkt", program, "", "");
    assert_eq!(
        rows[..4],
        [
            "Line|Depth|n|variable Result|Result|Output",
            "4|1|1||call|",
            "2|1|||#false|",
            "3|2|0||call|"
        ]
    );
}

#[test]
fn a_shared_list_changes_in_its_caller_too() {
    let rows = rows(
        "a.csp",
        "PROCEDURE add(xs) { APPEND(xs, 2) }\nadd(ys)",
        "--share-lists --set ys=[1]",
        "",
    );
    assert_eq!(
        rows[1..],
        [
            "'--set|[1]|||",
            "2||[1]|call|",
            "1||[1, 2]||",
            "2|[1, 2]|||"
        ]
    );
}

#[test]
fn an_error_is_the_last_row() {
    let folder = Folder::with_program("xs ← [1]\nDISPLAY(xs[0])");
    let finished = run(&mut folder.cspc("trace prog.csp")).said(1, "prog.csp:2:9");
    let last = finished.stdout.lines().last().unwrap();
    assert!(
        last.contains("DISPLAY(xs[0])") && last.contains("error: index 0"),
        "{last}"
    );
}

#[test]
fn an_endless_run_is_cut_and_every_format_says_so() {
    let folder = Folder::with_program("x ← [1]\nREPEAT UNTIL (false) { x ← [x, x] }");
    for format in ["text", "markdown", "csv"] {
        let table = run(&mut folder.cspc(&format!("trace prog.csp --format {format}")))
            .succeeded()
            .stdout;
        assert!(
            table
                .lines()
                .last()
                .unwrap()
                .contains("cut after 1000 steps")
        );
        assert!(table.lines().count() < 1005 && table.len() < 400_000);
    }
    folder.write("prog.csp", "x ← 1\nx ← 2");
    assert!(
        !run(&mut folder.cspc("trace prog.csp --max-rows 2"))
            .succeeded()
            .stdout
            .contains("cut")
    );
    folder.write("prog.csp", "s ← \"ab\"\nREPEAT 60 TIMES { s ← s + s }");
    let table = run(&mut folder.cspc("trace prog.csp")).succeeded().stdout;
    assert!(
        table
            .lines()
            .last()
            .unwrap()
            .contains("because the program"),
        "{table}"
    );
}
