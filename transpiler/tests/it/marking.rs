//! `cspc test`.

use serde_json::Value;

use crate::harness::{Folder, run};

const DOUBLES: &str = "[[case]]\nname = \"doubles\"\ninput = [\"5\"]\noutput = \"10\"\n";

/// The reason in each row, which is empty for a pass.
fn reasons(folder: &Folder, arguments: &str) -> Vec<String> {
    let finished = run(&mut folder.cspc(&format!(
        "test --cases cases.toml --format json {arguments}"
    )));
    let rows: Vec<Value> =
        serde_json::from_str(&finished.stdout).unwrap_or_else(|_| panic!("{finished:?}"));
    let reasons: Vec<_> = rows
        .iter()
        .map(|it| it["reason"].as_str().unwrap().to_owned())
        .collect();
    for (row, reason) in rows.iter().zip(&reasons) {
        assert_eq!(
            row["result"],
            if reason.is_empty() { "pass" } else { "fail" }
        );
    }
    assert_eq!(
        finished.status,
        Some(reasons.iter().any(|it| !it.is_empty()).into())
    );
    reasons
}

fn mark(name: &str, program: &str, cases: &str) -> Vec<String> {
    reasons(
        &Folder::with_files(&[(name, program), ("cases.toml", cases)]),
        name,
    )
}

#[test]
fn an_answer_that_misbehaves_fails_alone_with_its_reason() {
    let answers = [
        ("a.csp", "DISPLAY(INPUT() * 2)", ""),
        ("b.csp", "x ← 1\nDISPLAY(", "does not parse: line 2"),
        (
            "c.csp",
            "REPEAT UNTIL (false) { x ← 1 }",
            "did not end within the time limit of 2 seconds",
        ),
        (
            "d.csp",
            "REPEAT UNTIL (false) { DISPLAY(\"and so on and so on\") }",
            "prints without end",
        ),
        (
            "e.csp",
            "s ← \"ab\" REPEAT UNTIL (false) { s ← s + s }",
            "used more than 64 MiB of memory",
        ),
        (
            "f.csp",
            "DISPLAY(INPUT() + INPUT())",
            "line 1: the program asks for input",
        ),
        (
            "g.csp",
            "DISPLAY(INPUT() + 2)",
            "expected output \"10\", but got output \"7\"",
        ),
        ("h.csp", "\0\0\u{1}\u{2}", "does not parse"),
        ("i/j.txt", "n = input()\ndisplay(n + n)", ""),
        ("notes.txt", "Turn left at the end.", "looks like prose"),
    ];
    let folder = Folder::with_files(&[("cases.toml", DOUBLES)]);
    answers
        .iter()
        .for_each(|(name, text, _)| folder.write(name, text));
    let reasons = reasons(&folder, ". --max-memory 64");
    assert_eq!(reasons.len(), answers.len());
    for ((name, _, expected), reason) in answers.iter().zip(reasons) {
        assert!(
            reason.contains(expected) && reason.is_empty() == expected.is_empty(),
            "{name}: {reason}"
        );
    }
}

#[test]
fn one_long_operation_does_not_outlast_the_time_limit() {
    let squares = "n ← 3 REPEAT 40 TIMES { n ← n * n } DISPLAY(n)";
    let folder = Folder::with_files(&[
        ("cases.toml", DOUBLES),
        ("a.csp", squares),
        ("b.csp", "DISPLAY(10)"),
    ]);
    let reasons = reasons(&folder, "a.csp b.csp --timeout 0.3");
    assert!(
        reasons[0].contains("time limit of 0.3 seconds"),
        "{reasons:?}"
    );
    assert_eq!(reasons[1], "");
}

#[test]
fn a_case_gives_values_and_checks_results_and_variables() {
    let program =
        "PROCEDURE mean(xs) { t ← 0 FOR EACH x IN xs { t ← t + x } RETURN(t / LENGTH(xs)) }
                   PROCEDURE greet() { DISPLAY(name) }
                   copy ← [name, size]  roll ← RANDOM(1, 6)";
    let case =
        |rest: &str| format!("[[case]]\nset = {{ name = 'a \"b\", c', size = 2.0 }}\n{rest}\n");
    let cases = [
        "call = 'mean([1, 2, 2])'\nreturns = 1.66666666667",
        "call = 'mean([size, 4])'\nreturns = 3",
        "call = 'greet()'\noutput = 'a \"b\", c'",
        "seed = 42\nvariables = { roll = 6, copy = ['a \"b\", c', 2] }",
        "call = 'mean([1])'\nreturns = '1'\nvariables = { t = 1, size = true }",
        "call = 'greet()'\nreturns = 1",
        "call = 'median([1])'",
        "call = 'variance([1])'",
    ];
    let reasons = mark("a.csp", program, &cases.map(case).concat());
    assert_eq!(reasons[..4], [""; 4]);
    assert_eq!(
        reasons[4],
        "expected result \"1\", but got result 1; expected size = true, but got size = 2; expected t = 1, but got no value in `t`"
    );
    assert!(
        reasons[5].contains("`greet` ended without returning a value"),
        "{reasons:?}"
    );
    assert!(
        reasons[6].contains("the case's call: there is no procedure named `median`"),
        "{reasons:?}"
    );
    assert!(reasons[7].ends_with("`variance`"), "{reasons:?}");
    assert!(
        reasons[6].ends_with("`median` (did you mean `mean`?)"),
        "{reasons:?}"
    );
}

#[test]
fn every_dialect_can_be_called() {
    let cases = "[[case]]\ncall = '(halves (list 1 4))'\nreturns = [0.5, 2]\nvariables = { x = 7 }";
    let program =
        "(define x 7) (define (halves xs) (map ((fun x) (/ x 2)) xs)) (map ((fun x) x) (list 1))";
    assert_eq!(mark("a.rkt", program, cases), [""]);
    let cases = "[[case]]\ncall = 'heen(3)'\nreturns = 2\nworld = '>..'\ngoal = 'robot(2,0)'";
    assert_eq!(
        mark(
            "a.irobo",
            "procedure heen(n) { retourneer(vooruit(n)) } # klaar",
            cases
        ),
        [""]
    );
}

/// Copying the list at each level would take 800 MiB.
#[test]
fn a_list_that_is_passed_down_a_recursion_is_not_kept_at_each_level() {
    let program =
        "PROCEDURE fill(n, xs) { IF (n = 0) { RETURN(xs) } APPEND(xs, n) RETURN(fill(n - 1, xs)) }";
    assert_eq!(
        mark(
            "a.csp",
            program,
            "[[case]]\ncall = 'LENGTH(fill(8000, []))'\nreturns = 8000"
        ),
        [""]
    );
}

#[test]
fn robots_are_tried_on_each_world() {
    let cases = "[[case]]\nworld = 'worlds/short.grid'\n[[case]]\nworld = \">..G\\n....\"\n\
                 [[case]]\nworld = '>...'\ngoal = 'robot(3,0)'";
    let folder = Folder::with_files(&[
        ("cases.toml", cases),
        ("worlds/short.grid", ">G"),
        (
            "a.csp",
            "REPEAT UNTIL (NOT CAN_MOVE(forward)) { MOVE_FORWARD() }",
        ),
        ("b.csp", "MOVE_FORWARD() MOVE_FORWARD()"),
        ("c.irobo", "repeat { forward }"),
    ]);
    let reasons = reasons(&folder, "a.csp b.csp c.irobo --max-steps 100");
    let expected = [
        "",
        "",
        "",
        "cannot move east",
        "expected the robot on a goal, but got the robot at (2, 0), facing east",
        "expected the goal `robot(3,0)`",
        "limit on its steps",
        "limit on its steps",
        "",
    ];
    for (reason, expected) in reasons.iter().zip(expected) {
        assert!(
            reason.contains(expected) && reason.is_empty() == expected.is_empty(),
            "{reasons:#?}"
        );
    }
}

#[test]
fn a_script_is_never_marked_without_the_map_that_it_names() {
    let script = "#map: Hall.map\neast(3)";
    let folder = Folder::with_files(&[
        (
            "cases.toml",
            "[[case]]\ngoal = 'robot(3,0)'\n[[case]]\nworld = 'Own.map'\ngoal = 'robot(4,0)'",
        ),
        ("own.MAP", "map:\n @"),
        ("a.irobo", script),
        ("maps/hall.map", "map:\n@"),
    ]);
    let unfound = reasons(&folder, "a.irobo");
    assert!(
        unfound[0].contains("needs the map `Hall.map`"),
        "{unfound:?}"
    );
    assert_eq!(unfound[1], "");
    assert_eq!(reasons(&folder, "a.irobo --maps maps"), ["", ""]);
    assert_eq!(reasons(&folder, "a.irobo --world maps/hall.map"), ["", ""]);

    let files = [("b.irobo", script.as_bytes()), ("hall.map", b"map:\n@ A")];
    folder.write("class.zip", crate::packing::zip(&files));
    let beside = reasons(&folder, "class.zip --maps maps");
    assert!(beside[0].contains("at (1, 0)"), "{beside:?}");
}

#[test]
fn long_outputs_are_shown_where_they_differ() {
    let counted: Vec<_> = (1..=90).map(|it| it.to_string()).collect();
    let cases = format!("[[case]]\noutput = '{} 92'", counted.join(" "));
    let reason = &mark("a.csp", "FOR n ← 1 TO 91 { DISPLAY(n) }", &cases)[0];
    assert!(
        reason.contains("90 92\", but got output \"…") && reason.ends_with("90 91\""),
        "{reason}"
    );
}

#[test]
fn a_spreadsheet_gets_no_formula_and_keeps_its_text() {
    let cases = "[[case]]\nname = '1/2'\n[[case]]\nname = '@é, \"x\"'";
    let folder = Folder::with_files(&[("cases.toml", cases), ("=A1.csp", "x ← 1")]);
    run(&mut folder.cspc("test =A1.csp --cases cases.toml --format csv"))
        .displayed("\u{feff}file,case,result,reason\r\n'=A1.csp,'1/2,pass,\r\n'=A1.csp,\"'@é, \"\"x\"\"\",pass,\r\n");
}

#[test]
fn cases_are_read_as_windows_saves_them() {
    let folder = Folder::with_program("DISPLAY(INPUT() * 2)");
    let text = format!("\u{feff}{}", DOUBLES.replace('\n', "\r\n"));
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.into_bytes(),
    ] {
        folder.write("cases.toml", bytes);
        assert_eq!(reasons(&folder, "prog.csp"), [""]);
    }
}

#[test]
fn faulty_cases_are_refused_with_their_place() {
    let folder = Folder::with_program("x ← 1");
    for (text, message) in [
        ("", "there are no cases"),
        ("[[case]]\nouput = '1'", "cases.toml:2:1"),
        ("[[case]]\noutput = ", "cases.toml:2:"),
        ("[[cases]]", "unknown field `cases`"),
        ("[[case]]\nreturns = 1", "`returns` but no `call`"),
        ("[[case]]\ncall = 'f'", "no brackets"),
        ("[[case]]\ncall = 'f(3'", "do not pair up"),
        ("[[case]]\nname = “a”", "curly quotes"),
        ("[[case]]\nworld = 'no.grid'", "there is no file `no.grid`"),
        ("[[case]]\nworld = \"..\\n..\"", "in this world"),
        ("[[case]]\ngoal = 'robot('", "cases.toml:2:8"),
        (
            "[[case]]\nset = { day = 2020-01-02 }",
            "no program has a value like this",
        ),
        ("[[case]]\npoints = -1", "`points` must be a number"),
        ("[[case]]\noutput_has = ''", "every output would match"),
        ("[[case]]\ninput = [[1]]", "a line cannot be a list"),
        (
            "[[case]]\nname = 'a'\n[[case]]\nname = 'a'",
            "two cases named `a`",
        ),
    ] {
        folder.write("cases.toml", text);
        run(&mut folder.cspc("test prog.csp --cases cases.toml")).said(2, message);
    }
    folder.write("cases.toml", DOUBLES);
    folder.write("empty/notes.txt", "nothing");
    run(&mut folder.cspc("test gone.csp --cases cases.toml")).said(2, "cannot read `gone.csp`");
    run(&mut folder.cspc("test empty --cases cases.toml")).said(2, "no programs in `empty`");
}

#[test]
fn results_are_saved_in_the_format_of_their_file_and_never_over_what_is_read() {
    let goal = r#"{"validationCheck": {"postRunWorld": "robot(0,0)"}}"#;
    let files = [
        ("cases.toml", DOUBLES),
        ("goals.toml", "[[case]]\ngoal = \"goal.json\""),
        ("goal.json", goal),
        ("class/Zoë.txt", "DISPLAY(2 * INPUT())"),
        ("forms.csv", "Name,Answer\nAnn,DISPLAY(10)\n"),
    ];
    let folder = Folder::with_files(&files);
    let test = |rest: &str| run(&mut folder.cspc(&format!("test --scores {rest}")));
    for (options, file, format) in [
        ("-o a.CSV", "a.CSV", "csv"),
        ("-o a.json", "a.json", "json"),
        ("-o a.txt", "a.txt", "text"),
        ("-o b.csv --format json", "b.csv", "json"),
    ] {
        test(&format!("class --cases cases.toml {options}")).displayed("");
        test(&format!("class --cases cases.toml --format {format}")).displayed(&folder.read(file));
    }
    for (options, cause) in [
        ("class --cases cases.toml -o cases.toml", "would destroy"),
        ("class --cases goals.toml -o goal.json", "would destroy"),
        ("forms.csv --cases cases.toml -o forms.csv", "would destroy"),
        (
            "class --cases cases.toml -o class/Zoë.txt",
            "among the answers",
        ),
        (
            "class --cases cases.toml -o class/new.csv",
            "among the answers",
        ),
        ("class --cases cases.toml -o marks.xlsx", "`.csv`"),
        ("class --cases cases.toml -o nowhere/a.csv", "cannot write"),
    ] {
        test(options).said(2, cause);
    }
    for (name, text) in files {
        assert_eq!(folder.read(name), text);
    }
}
