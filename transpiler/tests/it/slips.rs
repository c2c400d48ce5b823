//! Which programs get a warning, and whether the code in a hint works.

use std::fs;
use std::path::Path;

use cspc::classroom::{draw_blocks, highlight};
use cspc::{Dialect, Options, Program, Source};
use cspc_prelude::{Robot, Runner};

use crate::harness::assert_no_faults;

fn compile(text: &str, options: &Options) -> Program {
    cspc::compile(Source::new("a.csp", text), options).unwrap_or_else(|it| panic!("{text}\n{it}"))
}

fn warnings(text: &str, options: &Options) -> Vec<&'static str> {
    compile(text, options)
        .warnings()
        .iter()
        .map(|it| it.code())
        .collect()
}

#[test]
fn no_example_or_benchmark_has_a_warning() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["../snapshots", "bench"].map(|it| walkdir::WalkDir::new(root.join(it)));
    let files = folders
        .into_iter()
        .flatten()
        .map(|it| it.unwrap().into_path());
    let programs: Vec<_> = files
        .filter(|it| it.extension().is_some_and(|it| it == "csp"))
        .collect();
    assert!(programs.len() > 60);
    let faults = programs.iter().filter_map(|path| {
        let text = fs::read_to_string(path).unwrap().replace("SIZE", "10");
        let found = warnings(&text, &Options::default());
        (!found.is_empty()).then(|| format!("{}: {found:?}", path.display()))
    });
    assert_no_faults(&Vec::from_iter(faults));
}

/// These suites hold what pupils write in their own projects.
#[test]
fn no_class_project_has_a_warning() {
    let suites = [
        include_str!("../cases/input.toml"),
        include_str!("../cases/records.toml"),
    ];
    let suites = suites.map(|it| it.parse::<toml::Table>().unwrap());
    let cases = suites.iter().flat_map(|it| it["case"].as_array().unwrap());
    // A case that names its file is in another dialect.
    for case in cases.filter(|it| it.get("file").is_none()) {
        let text = case["source"].as_str().unwrap();
        assert_eq!(warnings(text, &Options::default()), [""; 0], "{text}");
    }
}

/// A code, or `-` for none, and then a program.
const SLIPS: &str = r#"
never-called    PROCEDURE area(w, h) { RETURN(w * h) }
never-called    n ← 3  PROCEDURE show() { DISPLAY(n) }
never-called    PROCEDURE step() { MOVE_FORWARD() }
-               PROCEDURE spare() { DISPLAY(1) }  DISPLAY(2)
-               PROCEDURE spare() { RETURN(1) }  n ← 2
stuck-loop      i ← 1  j ← 1  WHILE (i < 3) { j ← j + 1 }
stuck-loop      i ← 1  REPEAT { DISPLAY(i) } UNTIL (i > 3)
stuck-loop      xs ← [1]  REPEAT UNTIL (LENGTH(xs) = 0) { DISPLAY(xs[1]) }
stuck-loop      guess ← INPUT()  REPEAT UNTIL (guess = 7) { DISPLAY("again") }
stuck-loop      REPEAT UNTIL (GoalReached()) { DISPLAY(CAN_MOVE(left)) }
-               REPEAT UNTIL (GoalReached()) { MOVE_FORWARD() }
-               xs ← [1]  REPEAT UNTIL (LENGTH(xs) = 0) { REMOVE(xs, 1) }
-               i ← 1  PROCEDURE step() { i ← i + 1 }  REPEAT UNTIL (i > 3) { step() }
-               i ← 1  PROCEDURE done() { RETURN(i > 3) }  REPEAT UNTIL (done()) { i += 1 }
-               n ← 6  REPEAT UNTIL (RANDOM(1, 6) = n OR INPUT() = n) { DISPLAY(n) }
-               on ← true  WHILE (on) { IF (INPUT() = 0) { BREAK } }
-               REPEAT UNTIL (false) { DISPLAY(INPUT()) }
changed-item    rows ← [[1]]  FOR EACH row IN rows { APPEND(row, 0) }  DISPLAY(rows)
changed-item    xs ← [1]  FOR EACH x IN xs { IF (x < 0) { x ← 0 } }  DISPLAY(xs)
-               xs ← [1]  FOR EACH x IN xs { x ← x * 2  DISPLAY(x) }
-               xs ← [1]  FOR EACH x IN xs { REPEAT UNTIL (x = 0) { x ← x - 1 } }
hidden-variable total ← 0  PROCEDURE add(xs) { total ← 0  FOR EACH x IN xs { total += x } }  add([1])  DISPLAY(total)
hidden-variable name ← ""  PROCEDURE ask() { name ← INPUT()  DISPLAY(name) }  ask()  DISPLAY(name)
-               PROCEDURE f() { i ← 1  REPEAT 2 TIMES { DISPLAY(i)  i += 1 } }  i ← 1  f()  DISPLAY(i)
-               PROCEDURE f() { i ← 1  DISPLAY(i) }  i ← 1  REPEAT UNTIL (i > 2) { f()  i += 1 }
-               PROCEDURE f(xs) { total ← 0  FOR EACH x IN xs { total += x }  RETURN(total) }  total ← 1  DISPLAY(f([1]), total)
-               PROCEDURE f() { n ← 0  DISPLAY(n) }  n ← 5  DISPLAY(n)  f()
dropped-result  RANDOM(1, 6)
dropped-result  PROCEDURE f(n) { IF (n = 0) { RETURN(1) }  f(n - 1) }  DISPLAY(f(0))
-               PROCEDURE f() { DISPLAY(1)  RETURN(1) }  f()
-               n ← 0  PROCEDURE next() { n ← n + 1  RETURN(n) }  next()
-               INPUT()
restarted-total FOR EACH x IN [1, 2] { xs ← []  IF (x > 0) { APPEND(xs, x) } }  DISPLAY(xs)
-               FOR EACH x IN [1, 2] { total ← 0  total += x  DISPLAY(total) }  DISPLAY(total)
-               n ← 1  REPEAT UNTIL (n = 0) { n ← 0  IF (INPUT() = 1) { n += 1 } }  DISPLAY(n)
quoted-name     total ← 1  DISPLAY("total")
-               FOR EACH x IN [1] { DISPLAY("x") }
-               DISPLAY("name")  name ← INPUT()
-               age ← 1  DISPLAY("age")  DISPLAY(age)
after-return    PROCEDURE f() { RETURN(1)  RETURN(2) }  DISPLAY(f())
-               PROCEDURE f() { REPEAT { RETURN(1) } UNTIL (true) }  DISPLAY(f())
case-twin       total ← 0  PROCEDURE add(n) { Total ← total + n }  add(1)  DISPLAY(total)
-               n ← 1  N ← n + 1  DISPLAY(n, N)
-               n ← 1  N ← n + 1
settled-condition a ← INPUT()  IF (a ≠ "y" OR a ≠ "n") { DISPLAY(a) }
settled-condition x ← INPUT()  DISPLAY(x < 0 AND 100 < x)
settled-condition x ← INPUT()  REPEAT UNTIL (x ≥ 1 OR x ≤ 10) { x ← INPUT() }
settled-condition x ← INPUT()  DISPLAY(x = 1 AND x = 2)
-               x ← INPUT()  DISPLAY(x > 0 AND x < 1, x < 1 OR x > 1, x > 0.1 AND x < 0.2)
-               x ← INPUT()  y ← INPUT()  DISPLAY(x < 0 AND y > 9, x > "a" AND x < "b")
-               DISPLAY(RANDOM(1, 6) = 1 AND RANDOM(1, 6) = 2)
shadowed-branch s ← INPUT()  IF (s ≥ 60) { DISPLAY(1) } ELSE IF (s ≥ 90) { DISPLAY(2) }
shadowed-branch s ← INPUT()  IF (s ≥ 60) { DISPLAY(1) } ELSE { IF (s ≥ 90) { DISPLAY(2) } }
-               s ← INPUT()  IF (s ≥ 90) { DISPLAY(1) } ELSE IF (s ≥ 60) { DISPLAY(2) } ELSE IF (s < 60) { DISPLAY(3) }
-               s ← INPUT()  IF (s ≥ 60) { DISPLAY(1) } ELSE { s ← s * 2  IF (s ≥ 90) { DISPLAY(2) } }
-               REPEAT { s ← INPUT()  IF (s ≥ 5) { DISPLAY(s) } ELSE { CONTINUE } } UNTIL (s ≥ 9)
backward-loop   i ← 1  xs ← [1, 2]  REPEAT UNTIL (i < LENGTH(xs)) { i ← i + 1 }
backward-loop   i ← 9  WHILE (i > 0) { i += 1 }
backward-loop   guess ← 0  REPEAT UNTIL (guess ≠ 7) { guess ← INPUT() }
-               guess ← 0  REPEAT UNTIL (guess = 7) { guess ← INPUT() }
-               owed ← 0  REPEAT UNTIL (owed ≤ 0) { owed ← owed - 5 }
-               a ← 9  b ← 1  REPEAT UNTIL (a < b) { a += 1  b *= 2 }
-               n ← 9  WHILE (n > 1) { n += 1  IF (n MOD 2 = 0) { n ← 0 } }
early-return    PROCEDURE f(xs) { FOR EACH x IN xs { IF (x = 2) { RETURN(true) } ELSE { RETURN(false) } } }  DISPLAY(f([1]))
early-return    PROCEDURE f(xs) { n ← 0  FOR EACH x IN xs { n += x  RETURN(n) } }  DISPLAY(f([1]))
-               PROCEDURE f(xs) { FOR EACH x IN xs { IF (x < 0) { CONTINUE }  RETURN(x) } }  DISPLAY(f([1]))
-               PROCEDURE f(xs) { FOR EACH x IN xs { RETURN(x) }  RETURN(0) }  DISPLAY(f([1]))
lost-swap       xs ← [1, 2]  xs[1] ← xs[2]  xs[2] ← xs[1]
-               a ← 1  b ← 2  old ← a  a ← b  b ← old
partial-average a ← 1  b ← 2  average ← a + b + 3 / 3
-               a ← 1  b ← 2  average ← (a + b) / 2  middle ← a + b / 2
quoted-boolean  done ← false  DISPLAY(done = "false")
-               done ← false  done ← INPUT()  DISPLAY(done = "false")
quoted-name     n ← 1  DISPLAY("Hello {n}")
-               n ← 1  DISPLAY("Hello {you}", n)
item-as-index   xs ← [10, 20]  FOR EACH x IN xs { DISPLAY(xs[x]) }
-               xs ← [2, 1]  FOR EACH x IN xs { DISPLAY(xs[x]) }
-               xs ← [2, 9]  FOR EACH x IN xs { IF (x ≤ 2) { DISPLAY(xs[x]) } }
"#;

#[test]
fn a_warning_comes_only_where_the_slip_matters() {
    let faults = SLIPS.trim().lines().filter_map(|line| {
        let (code, text) = line.split_once(' ').unwrap();
        let found = warnings(text, &Options::default());
        let expected = Vec::from_iter(Some(code).filter(|it| *it != "-"));
        (found != expected).then(|| format!("{line}: {found:?}"))
    });
    assert_no_faults(&Vec::from_iter(faults));
}

#[test]
fn what_is_missing_from_a_fragment_may_do_anything() {
    let mut options = Options::default();
    options.allow_fragment = true;
    for (text, expected) in [
        ("PROCEDURE f() { DISPLAY(1) }", &[][..]),
        (
            "i ← 1  REPEAT UNTIL (i > 3) { <MISSING CODE> }",
            &["placeholder"],
        ),
        (
            "i ← 1  REPEAT UNTIL (i > 3) { step() }",
            &["unknown-procedure"],
        ),
        (
            "<MISSING HEADING> { DISPLAY(1) } ELSE { DISPLAY(2) }",
            &["placeholder"],
        ),
        ("n ← 1\n<MISSING CODE>\nDISPLAY(\"n\")", &["placeholder"]),
        ("DISPLAY(ROUND(1.5))", &["unknown-procedure"]),
    ] {
        assert_eq!(warnings(text, &options), expected, "{text}");
    }
}

/// The code between backticks in the hint's first line, less lone names.
fn code_for(name: &str) -> Vec<String> {
    let source = Source::new("a.csp", &format!("{name}(1)"));
    let refusal = cspc::compile(source, &Options::default()).unwrap_err();
    let hint = refusal.diagnostics()[0].advice().unwrap();
    let parts = hint.lines().next().unwrap().split('`').skip(1).step_by(2);
    parts
        .filter(|it| it.contains(['(', '←']))
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_sheets_way_to_do_what_other_languages_name_works() {
    let mut strict = Options::default();
    strict.strict = true;
    for (name, x, shown, expected) in [
        ("ROUND", "2.5", "x", "3"),
        ("round", "-2.7", "x", "-3"),
        ("round", "4", "x", "4"),
        ("FLOOR", "-2.5", "x", "-3"),
        ("CEIL", "2.25", "x", "3"),
        ("CEIL", "2", "x", "2"),
        ("int", "2.75", "x", "2"),
        ("str", "2", "x", "score: 2 2"),
        ("ABS", "-4", "x", "4"),
        ("pow", "3", "result", "9"),
        ("SQRT", "144", "result", "12"),
        ("SQRT", "0.25", "result", "0.5"),
        ("DIV", "7", "result", "3"),
        ("max", "0", "result", "9"),
        ("min", "0", "result", "2"),
        ("sum", "0", "result", "15"),
        ("average", "0", "result", "5"),
        ("contains", "9", "result", "true"),
        ("contains", "8", "result", "false"),
        ("reverse", "0", "result", "[2, 9, 4]"),
        ("sort", "0", "result", "[2, 4, 9]"),
        ("range", "0", "n", "1 2 2"),
        ("size", "0", "result", "3"),
        ("push", "0", "list", "[4, 9, 2, 0]"),
        ("pop", "0", "list", "[4, 2]"),
        ("randint", "0", "result = 1 OR result = 2", "true"),
        ("say", "5", "n", "5 2"),
        ("ask", "0", "result", "7"),
    ] {
        let code = code_for(name).join("\n");
        let text = format!("x ← {x}  n ← 2  list ← [4, 9, 2]\n{code}\nDISPLAY({shown})");
        let outcome = compile(&text, &strict).evaluate(Runner::new().input([7]));
        assert_eq!(
            (outcome.output().trim(), outcome.error()),
            (expected, None),
            "{text}"
        );
    }
}

#[test]
fn the_sheets_way_to_steer_works() {
    // The robot starts in the middle, and each direction has a corridor of its own length.
    const WORLD: &str = "###.#####\n...^.....\n###.#####\n###.#####\n";
    const MEASURE: &str =
        "n ← 0  REPEAT UNTIL (NOT CAN_MOVE(forward)) { MOVE_FORWARD()  n ← n + 1 }  DISPLAY(n)";
    for (name, ahead) in [
        ("TURN_LEFT", "3"),
        ("turnRight", "5"),
        ("TURN", "1"),
        ("TURN_AROUND", "2"),
        ("MOVE", "0"),
        ("MOVE_LEFT", "2"),
        ("MOVE_RIGHT", "4"),
        ("MOVE_BACKWARD", "1"),
    ] {
        let text = format!("{}\n{MEASURE}", code_for(name).join("\n"));
        let robot = Robot::new(WORLD.parse().unwrap());
        let outcome = compile(&text, &Options::default()).drive(Runner::new(), robot);
        assert_eq!(outcome.output().trim(), ahead, "{text}");
    }
}

/// Each has one form that the sheet lacks, which is the part after the bar.
const LESSON_FORMS: [&str; 16] = [
    "DISPLAY(1 EQUALS 1)|EQUALS",
    "DISPLAY(1 LESS THAN 2)|LESS THAN",
    "DISPLAY(1 GREATER THAN 2)|GREATER THAN",
    "DISPLAY(1 NOT= 2)|NOT=",
    "DISPLAY(true XOR false)|XOR",
    "DISPLAY(1 IN [1])|IN",
    "DISPLAY(1 NOT IN [1])|NOT IN",
    "x ← 1  x *= 2 + 3  DISPLAY(x)|*=",
    "FOR i ← 2 DOWN TO 1 { DISPLAY(i) }|FOR",
    "REPEAT { DISPLAY(1) } UNTIL (true)|UNTIL",
    "IF [1 < 2] { DISPLAY(1) }|[1 < 2]",
    "- DISPLAY(1)|-",
    "DISPLAY(1) \\|\\",
    "<p>DISPLAY(1)|<p>",
    "REPEAT 2 TIMES\nDISPLAY(1)|REPEAT",
    "<MISSING CODE> { DISPLAY(1) }|<MISSING CODE>",
];

#[test]
fn each_form_of_lessons_is_listed_by_strict_mode_and_drawn() {
    let mut loose = Options::default();
    loose.allow_fragment = true;
    let mut strict = loose.clone();
    strict.strict = true;
    let output = |text: &str| {
        compile(text, &loose)
            .evaluate(Runner::new())
            .output()
            .to_owned()
    };
    for row in LESSON_FORMS {
        let (text, form) = row.split_once('|').unwrap();
        let source = Source::new("a.csp", text);
        let refusal = cspc::compile(source.clone(), &strict).unwrap_err();
        let listed = refusal
            .diagnostics()
            .iter()
            .filter(|it| it.code().starts_with("strict-"));
        let listed: Vec<_> = listed.map(|it| &text[it.range().unwrap()]).collect();
        assert_eq!(listed, [form]);

        let roles = highlight(&source, Dialect::Exam);
        assert!(roles.iter().all(|it| it.1 != "invalid"), "{text}");

        let svg = draw_blocks(&source, &Options::default()).unwrap();
        let drawing = roxmltree::Document::parse(&svg).unwrap();
        let description = drawing.descendants().find(|it| it.has_tag_name("desc"));
        assert_eq!(output(description.unwrap().text().unwrap()), output(text));
    }
}

#[test]
fn a_variable_is_found_in_either_normalisation() {
    for (file, text) in [
        ("a.csp", "cafe\u{301} ← 2"),
        ("a.irobo", "cafe\u{301} = 2"),
        ("a.rkt", "(define caf\u{e9} 2)"),
    ] {
        let program = cspc::compile(Source::new(file, text), &Options::default()).unwrap();
        let outcome = program.evaluate(Runner::new());
        for name in ["caf\u{e9}", "cafe\u{301}"] {
            assert_eq!(outcome.var(name), 2, "{file}");
        }
    }
}
