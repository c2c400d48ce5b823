//! `cspc trace`.

use unicode_width::UnicodeWidthStr;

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

const WIDE: &str = "PROCEDURE grown(scores, extra) { APPEND(scores, extra) RETURN(scores) }\n\
                    scores ← [101, 102, 103, 104, 105, 106, 107]\n\
                    scores ← grown(scores, 108)\n\
                    title ← \"日本語のとても長い名前の一覧\"\n\
                    IF (true) { DISPLAY(LENGTH(scores)) }";

#[test]
fn a_table_that_is_too_wide_gets_one_column_of_changes() {
    let folder = Folder::with_files(&[("a.csp", WIDE)]);
    let trace = |options: &str| {
        run(&mut folder.cspc(&format!("trace a.csp {options}")))
            .succeeded()
            .stdout
    };
    insta::assert_snapshot!(trace("--width 80"));
    for width in 30..100 {
        let table = trace(&format!("--width {width} --max-rows 6"));
        assert!(table.lines().all(|it| it.width() <= width), "{table}");
    }
    for format in ["csv", "markdown"] {
        assert_eq!(
            trace(&format!("--format {format} --width 40")),
            trace(&format!("--format {format}"))
        );
    }
    assert_eq!(trace("--width 500"), trace("--format text"));
}

#[cfg(unix)]
#[test]
fn only_a_terminal_narrows_the_table() {
    const TERMINAL: &str = "import fcntl, os, pty, struct, sys, termios\n\
        child, fd = pty.fork()\n\
        if child == 0:\n  \
            fcntl.ioctl(1, termios.TIOCSWINSZ, struct.pack('4H', 24, 70, 0, 0))\n  \
            os.execv(sys.argv[1], sys.argv[1:])\n\
        try:\n  \
            while data := os.read(fd, 4096): os.write(1, data.replace(b'\\r', b''))\n\
        except OSError: pass";
    let folder = Folder::with_files(&[("a.csp", WIDE)]);
    let piped = |options| {
        run(folder
            .cspc(&format!("trace a.csp {options}"))
            .env("COLUMNS", "50"))
        .stdout
    };
    assert_eq!(piped("--format text"), piped("--width 500"));
    for (columns, option) in [("", "--width 70"), ("50", "--width 50")] {
        let mut command = folder.command(crate::harness::python());
        command.args(["-c", TERMINAL, env!("CARGO_BIN_EXE_cspc"), "trace", "a.csp"]);
        run(command.env("COLUMNS", columns)).displayed(&piped(option));
    }
}

#[test]
fn variables_may_be_picked() {
    let folder = Folder::with_files(&[("a.csp", WIDE)]);
    let only = |names| run(folder.cspc("trace a.csp --format csv --only").arg(names));
    for (names, columns) in [
        ("title, extra", "title,extra"),
        ("scores", "scores,scores in grown"),
        ("scores in grown", "scores"),
    ] {
        let table = only(names).succeeded().stdout;
        assert!(table.contains(&format!("Code,{columns},Result")), "{table}");
    }
    only("title,score")
        .said(2, "has no variable `score`")
        .said(2, "did you mean `scores`?");
    only("x").said(2, "choose from `extra`, `scores`, `title`");
    only("title,").said(2, "name is missing");
}

#[test]
fn a_table_is_saved_in_the_format_of_its_file() {
    let folder = Folder::with_program("café ← 1");
    for (file, format) in [("a.csv", "csv"), ("a.md", "markdown"), ("a.txt", "text")] {
        run(&mut folder.cspc(&format!("trace prog.csp -o {file}"))).displayed("");
        run(&mut folder.cspc(&format!("trace prog.csp --format {format}")))
            .displayed(&folder.read(file));
    }
    run(&mut folder.cspc("trace prog.csp -o prog.csp")).said(2, "would destroy");
}
