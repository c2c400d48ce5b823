//! Programs that lack something, what `--set` and `--with` supply, and `check --format json`.

use serde_json::{Value, json};

use crate::batch::{Batch, Style};
use crate::harness::{ENGINES, EVERY_COMMAND, Finished, Folder, python, run};

const COUNT: &str = "count ← 0\nFOR EACH n IN numbers\n{\n  IF (isBig(n) AND n MOD 2 = 0)\n  {\n    count ← count + 1\n  }\n}\nDISPLAY(count)\n";
const IS_BIG: &str = "PROCEDURE isBig(n)\n{\n  RETURN(n > limit)\n}\n";
const GAPS: &str = "DISPLAY(1)\nIF (<MISSING CONDITION>)\n{\n  <MISSING CODE>\n}\n";

fn with_value(setting: &str) -> Finished {
    let folder = Folder::with_program("DISPLAY([x])");
    run(folder.cspc("run prog.csp --via eval --set").arg(setting))
}

#[test]
fn givens_are_supplied_on_every_engine() {
    let folder = Folder::with_program(COUNT);
    folder.write("big.csp", format!("{IS_BIG}DISPLAY(limit)\n"));
    folder.write("next.csp", "DISPLAY(\"next\")");
    for engine in ENGINES {
        let givens = "--set numbers=[3,12,40,41] --set limit=10 --with big.csp --with next.csp";
        run(&mut folder.cspc(&format!("run prog.csp --via {engine} {givens}")))
            .displayed("10 next 2 ");
    }
}

#[test]
fn a_value_is_a_literal_or_else_a_text() {
    for (value, shown) in [
        ("-3", "-3"),
        ("+3", "3"),
        (".5", "0.5"),
        (
            "123456789012345678901234567890",
            "123456789012345678901234567890",
        ),
        ("TRUE", "true"),
        ("\"12\"", "\"12\""),
        ("“a, b”", "\"a, b\""),
        ("two words", "\"two words\""),
        ("a=b", "\"a=b\""),
        ("", "\"\""),
        ("[ 1, [a, \"]\"], [] ]", "[1, [\"a\", \"]\"], []]"),
    ] {
        with_value(&format!("x={value}")).displayed(&format!("[{shown}] "));
    }
}

#[test]
fn a_faulty_setting_is_refused() {
    for (setting, message) in [
        ("x", "write a name, `=` and a value"),
        ("2x=1", "cannot be a variable's name"),
        ("x=1,5", "starts like a number"),
        ("x=[1,", "item of this list is missing"),
        ("x=[1", "closing `]`"),
        ("x=[1] 2", "more after the end"),
        ("x=\"a", "no closing quote"),
        (&format!("x={}", "[".repeat(5000)), "more than 200 deep"),
    ] {
        with_value(setting).said(2, message);
    }
    let folder = Folder::with_program("DISPLAY(x)");
    run(&mut folder.cspc("check prog.csp --set x=1 --set x=2")).said(2, "set twice");
    run(&mut folder.cspc("check prog.csp --set x=1 --set y=2")).said(0, "never uses `y`");
    run(&mut folder.cspc("check prog.csp --set x=1 --dialect robomind")).said(2, "only for exam");
}

#[test]
fn a_supplied_file_is_named_in_its_errors_and_never_overwritten() {
    let folder = Folder::with_program("DISPLAY(isBig(1))");
    folder.write("broken.txt", "\nx ← (1");
    run(&mut folder.cspc("check prog.csp --with broken.txt")).said(2, "broken.txt:2:");
    folder.write("big.txt", IS_BIG);
    run(&mut folder.cspc("run prog.csp --with big.txt")).said(2, "big.txt:3:14");
    for engine in ["eval", "rust"] {
        let command = format!("run prog.csp --via {engine} --with big.txt --set limit=a");
        run(&mut folder.cspc(&command)).said(1, "big.txt:3:");
    }
    run(&mut folder.cspc("rust prog.csp --with big.txt -o big.txt")).said(2, "would destroy");
}

#[test]
fn a_fragment_converts_but_does_not_run() {
    let folder = Folder::with_program(&format!("{COUNT}{GAPS}"));
    for command in EVERY_COMMAND {
        let status = if ["run", "build", "trace"]
            .iter()
            .any(|it| command.starts_with(it))
        {
            2
        } else {
            0
        };
        let mut finished = run(&mut folder.cspc(&format!("{command} prog.csp")));
        for part in [
            "`numbers`",
            "`isBig`",
            "--set",
            "--with",
            "`<MISSING CODE>`",
        ] {
            finished = finished.said(status, part);
        }
    }
}

#[test]
fn a_slip_is_an_error_for_every_command() {
    let folder = Folder::with_program("total ← 1\nDISPLAY(totl)");
    for command in EVERY_COMMAND {
        run(&mut folder.cspc(&format!("{command} prog.csp"))).said(2, "did you mean `total`?");
    }
    folder.write("prog.csp", "f(1)\nf(1, 2)");
    run(&mut folder.cspc("check prog.csp")).said(2, "different numbers of values");
    folder.write("prog.csp", "list1 ← [1]\nDISPLAY(list1 = list2)");
    run(&mut folder.cspc("check prog.csp")).said(0, "--set list2=VALUE");
}

#[test]
fn python_runs_once_its_free_names_are_defined() {
    let python = |source: &str, givens: &str| {
        let folder = Folder::with_program(source);
        let code = run(&mut folder.cspc("python prog.csp")).succeeded().stdout;
        folder.write("prog.py", format!("{givens}\n{code}"));
        (code, run(folder.command(python()).args(["-I", "prog.py"])))
    };
    let (code, finished) = python(COUNT, "numbers = [3, 12, 41]\ndef is_big(n): return n > 10");
    finished.displayed("1 ");
    assert!(
        code.contains("#     numbers: list[int]\n#     def is_big(n: int) -> bool: ...\n"),
        "{code}"
    );
    python("DISPLAY(sum)", "").1.said(1, "NameError");
    let finished = python(GAPS, "")
        .1
        .said(1, "NotImplementedError: <MISSING CONDITION>");
    assert_eq!(finished.stdout, "1 ");
}

#[test]
fn rust_compiles_without_warnings_and_stops_at_the_first_gap() {
    let fragments = [
        (COUNT, "given numbers"),
        (GAPS, "<MISSING CONDITION>"),
        ("report(\"a\", [1])\nreport(2, true)", "report"),
        (
            "APPEND(names, first + \"!\")\nDISPLAY(names[1])",
            "given names",
        ),
        (
            "PROCEDURE f(n)\n{\n  RETURN(g(n) * rate + <MISSING VALUE>)\n}\n<MISSING CODE>\nDISPLAY(f(1))",
            "given rate",
        ),
        (
            "xs ← make()\nxs[1] ← 2\nREPEAT size(xs) TIMES\n{\n  DISPLAY(xs)\n}",
            "make",
        ),
    ];
    let programs = fragments.map(|(source, gap)| {
        let code = run(&mut Folder::with_program(source).cspc("rust prog.csp")).succeeded();
        (gap.to_owned(), code.stdout)
    });
    let batch = Batch::compile("fragments", &programs, Style::Readable);
    for (_, gap) in fragments {
        let finished = run(&mut batch.command(gap, &Folder::new()));
        assert!(
            finished
                .stderr
                .contains(&format!("not yet implemented: {gap}")),
            "{finished:?}"
        );
    }
}

#[test]
fn the_machine_fails_at_a_gap() {
    let mut options = cspc::Options::default();
    options.allow_fragment = true;
    let program = cspc::compile(cspc::Source::new("a.csp", GAPS), &options).unwrap();
    let outcome = program.evaluate(cspc_prelude::Runner::new());
    assert_eq!(outcome.output(), "1 ");
    assert_eq!(
        outcome.error().unwrap().message(),
        "the program lacks `<MISSING CONDITION>`"
    );
}

#[test]
fn strict_and_share_lists_reach_the_compiler() {
    let folder = Folder::with_program(
        "PROCEDURE grow(xs)\n{\n  APPEND(xs, 2)\n}\nys <- [1]\ngrow(ys)\nDISPLAY(ys)",
    );
    run(&mut folder.cspc("run prog.csp --via eval --share-lists")).displayed("[1, 2] ");
    run(&mut folder.cspc("check prog.csp")).said(0, "--share-lists");
    run(&mut folder.cspc("check prog.csp --strict")).said(2, "prog.csp:5:4");
}

#[test]
fn json_holds_every_message() {
    let folder = Folder::with_program("PROCEDURE é(a)\n{\n}\nx ← é(1,\n  2)");
    folder.write("warned.csp", "DISPLAY(y)");
    folder.write("bad.grid", "..\n>?");
    let check = |arguments: &str| {
        let finished = run(&mut folder.cspc(&format!("check --format json {arguments}")));
        assert_eq!(finished.stderr, "");
        let document: Value = serde_json::from_str(&finished.stdout).unwrap();
        (finished.status.unwrap(), document["diagnostics"].clone())
    };
    let (status, found) = check("prog.csp absent.csp warned.csp");
    let at = |line, column| json!({ "line": line, "column": column });
    let label = json!({ "file": "prog.csp", "start": at(1, 11), "end": at(1, 12), "message": "defined here" });
    let expected = json!({
        "file": "prog.csp", "start": at(4, 5), "end": at(5, 5), "severity": "error",
        "code": "argument-count", "message": "`é` takes 1 value, but this call gives it 2",
        "hint": "call it like `é(a)`", "labels": [label],
    });
    assert_eq!((status, &found[0]), (2, &expected));
    assert_eq!(
        (&found[1]["file"], &found[1]["start"]),
        (&json!("absent.csp"), &Value::Null)
    );
    assert_eq!(found[1].get("code"), Some(&Value::Null));
    assert_eq!(found[2]["severity"], "warning");
    assert_eq!(found[2]["code"], "unknown-variable");
    assert_eq!(check("warned.csp").0, 0);
    assert_eq!(check("warned.csp --set y=1"), (0, json!([])));
    let (status, found) = check("warned.csp --set y=1 --world bad.grid");
    assert_eq!(
        (status, &found[0]["file"], &found[0]["start"]),
        (2, &json!("bad.grid"), &at(2, 2))
    );
    assert_eq!(found[0]["code"], "bad-world");
}

#[test]
fn a_variable_that_is_read_before_it_can_have_a_value_is_given() {
    for (program, is_given) in [
        ("held ← n\nn ← 2", true),
        ("REPEAT UNTIL (n = 0) { n ← 0 }", true),
        ("REPEAT 2 TIMES { DISPLAY(n) n ← 1 }", true),
        ("FOR i ← 1 TO 2 { IF (i > 1) { n ← n + 1 } }", true),
        ("FOR i ← 1 TO 2 { IF (i > 1) { DISPLAY(n) } n ← i }", false),
        ("PROCEDURE start() { n ← 0 }\nstart()\nn ← n + 1", false),
    ] {
        let folder = Folder::with_program(program);
        let finished = run(&mut folder.cspc("python prog.csp")).succeeded();
        assert_eq!(
            finished.stderr.contains("no variable named `n`"),
            is_given,
            "{program}"
        );
        let defined = format!("n = 0\n{}", finished.stdout);
        run(folder.command(python()).args(["-c", &defined])).succeeded();
    }
}

#[test]
fn a_placeholder_may_be_written_in_many_ways() {
    for gap in [
        "<MISSING STATEMENT(S)>",
        "[missing code]",
        "⟨missing code⟩",
        "???",
        "...",
    ] {
        let folder =
            Folder::with_program(&format!("x ← 1\n{gap}\ny ← {gap}\nIF (x = 1) {{ {gap} }}"));
        let said = run(&mut folder.cspc("python prog.csp")).succeeded().stderr;
        assert_eq!(said.matches("is a gap in the program").count(), 3, "{said}");
    }
    let folder = Folder::with_program("missing ← 3\nDISPLAY([missing MOD 2])");
    run(&mut folder.cspc("run prog.csp --via eval")).displayed("[1] ");
}
