//! What the front end makes of good programs, and what it says about bad ones.

use crate::ir::{Block, Expr, ExprKind, Literal, Program, StatementKind};
use crate::source::Source;
use std::fmt::Write;

fn program(text: &str) -> Program {
    let parsed = read(&Source::new("test.csp", text));
    parsed
        .program
        .unwrap_or_else(|| panic!("{}", messages(text)))
}

fn messages(text: &str) -> String {
    let source = Source::new("test.csp", text);
    let diagnostics = read(&source).diagnostics;
    diagnostics
        .iter()
        .map(|it| it.render(Some(&source), false) + "\n")
        .collect()
}

/// The messages for programs that each have one mistake.
fn one_message_each(programs: &[&str]) -> String {
    let explain = |text: &&str| {
        let count = read(&Source::new("test.csp", text)).diagnostics.len();
        assert_eq!(count, 1, "{text}\n{}", messages(text));
        messages(text) + "\n"
    };
    programs.iter().map(explain).collect()
}

fn shape(expr: &Expr) -> String {
    let operands = expr
        .operands()
        .iter()
        .map(shape)
        .collect::<Vec<_>>()
        .join(" ");
    match &expr.kind {
        ExprKind::Literal(Literal::Integer(value)) => value.to_string(),
        ExprKind::Literal(literal) => format!("{literal:?}"),
        ExprKind::Variable { .. } => "x".to_owned(),
        ExprKind::List(_) => format!("[{operands}]"),
        ExprKind::Builtin(builtin, _) => format!("{builtin:?}({operands})"),
        ExprKind::Call(..) => format!("call({operands})"),
        other => panic!("the exam has no {other:?}"),
    }
}

fn outline(source: &str, block: &Block, depth: usize, out: &mut String) {
    for statement in block {
        let text = match &statement.kind {
            StatementKind::Comment(text) => format!("# {text}"),
            _ => source[statement.span.start..statement.span.end]
                .lines()
                .next()
                .unwrap()
                .to_owned(),
        };
        let gap = if statement.gap { "\n" } else { "" };
        let remark = statement
            .remark
            .as_ref()
            .map_or(String::new(), |it| format!(" # {it}"));
        writeln!(out, "{gap}{}{text}{remark}", "  ".repeat(depth)).unwrap();
        for inner in statement.blocks() {
            writeln!(out, "{}:", "  ".repeat(depth)).unwrap();
            outline(source, inner, depth + 1, out);
        }
    }
}

#[test]
fn operators_group_by_strength() {
    for (text, expected) in [
        (
            "1 - 2 - 3 * 4 MOD 5",
            "Subtract(Subtract(1 2) Modulo(Multiply(3 4) 5))",
        ),
        ("NOT x = 0 OR x AND x", "Or(Not(Equal(x 0)) And(x x))"),
        ("-7 MOD -x[1]", "Modulo(-7 Negate(Item(x 1)))"),
        ("x<-1", "Less(x -1)"),
        ("(1 <= 2) != x", "NotEqual(LessOrEqual(1 2) x)"),
        ("[-.5, \"//\", []]", "[Decimal(-0.5) Text(\"//\") []]"),
        ("1 +\n 2\n * 3", "Add(1 Multiply(2 3))"),
    ] {
        let program = program(&format!("x<-0  x <-- {text}  DISPLAY (x)"));
        assert_eq!(
            shape(program.functions[0].body[1].expressions()[0]),
            expected
        );
    }
}

#[test]
fn only_variables_that_a_procedure_uses_are_global() {
    let program = program(
        "read ← 0  bumped ← 0  edited ← []  set ← 0  own ← 0  parameter ← 0  unused ← 0
         PROCEDURE f(parameter) {
           own ← read + parameter  bumped ← bumped + own  edited[1] ← 0  set ← 1
         }",
    );
    let names = |variables: &[crate::ir::Variable]| {
        variables
            .iter()
            .map(|it| it.name.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(names(&program.globals), ["read", "bumped", "edited", "set"]);
    assert_eq!(
        names(&program.functions[0].locals),
        ["own", "parameter", "unused"]
    );
    assert_eq!(names(&program.functions[1].locals), ["parameter", "own"]);
}

#[test]
fn comments_and_gaps_are_kept() {
    let text = "// header

// above x
x ← 1 // beside x
xs ← [1, // one
      2] // two
// after xs

// above f
PROCEDURE f() // beside f
{
  RETURN // early
  // last in f
} // end of f

IF (x = 1) { // beside IF
  x ← 2  x ← 3 // beside the second
}
// before ELSE
ELSE IF (x = 2) // beside ELSE IF
{ f() }
ELSE { IF (x = 3) { x ← 4 } ELSE {
  // keeps its IF nested
  IF (x = 4) { x ← 5 }
} }
// last";
    let program = program(text);
    let mut out = format!("header {:?}\n", program.header);
    for function in &program.functions {
        writeln!(out, "{} {:?}", function.name, function.comments).unwrap();
        outline(text, &function.body, 1, &mut out);
    }
    insta::assert_snapshot!(format!("{text}\n\n-----\n{out}"));
}

#[test]
fn syntax_messages() {
    insta::assert_snapshot!(one_message_each(&[
        "x ← 1\ny ← (x + ) * 2",
        "x ← 1 +\ny ← 2",
        "x <-\ny <- 2",
        "DISPLAY(1\nDISPLAY(2)",
        "DISPLAY(1))",
        "DISPLAY(hello world)",
        "xs ← [1,\n  2 3,\n  4]",
        "IF (x = \"a) {\n  x ← 1\n} ELSE {\n  x ← 2\n}",
        "IF (1 =< 1)\n{\n}\nELSE IF (1 = 2)\n{\n}",
        "IF (x ← 1) { }",
        "IF (x = 1)\n  x ← 2\n}\nELSE\n{\n}",
        "REPEAT 2 TIMES\n{\n  IF (x = 1)\n  {\n    x ← 2\n}",
        "IF (true)\n{\n  x ← 1\nELSE\n{\n}",
        "PROCEDURE f()\n{\n  x ← 1\nPROCEDURE g()\n{\n}",
        "IF (true)\n{\n  PROCEDURE g()\n  {\n  }\n}",
        "x ← 1\n}",
        "x ← 1\nELSE\n{\n}",
        "REPAET 2 TIMES\n{\n  DISPLAY(1)\n}",
        "REPEAT 2\n{\n}",
        "REPEAT UNTILL (true)\n{\n}",
        "DISPLAY(1 < x ≤ n + 1)",
        "x ← 2y",
        "Now add them up.",
        "x ← \u{7} 1",
    ]));
}

#[test]
fn meaning_messages() {
    insta::assert_snapshot!(one_message_each(&[
        "total ← 1\nDISPLAY(totl + totl)",
        "DISPLAY(hello)",
        "PROCEDURE f(a) { }\nx ← f",
        "xs ← [1]\nDISPLAY(xs(1))",
        "PROCEDURE f() { inner ← 1 }\nDISPLAY(inner)",
        "PROCEDURE f(a, b) { }\nf(1)",
        "APPEND()",
        "PROCEDURE f() { }\nPROCEDURE f() { }",
        "PROCEDURE f(a, a) { }",
        "PROCEDURE LENGTH(xs) { }",
        "RETURN(1)",
        "IF (true) { BREAK }",
        "xs ← []\nxs ← APPEND(xs, 1)",
        "x ← DISPLAY(1)",
        "APPEND([1], 2)",
        "INPUT()[1] ← 2",
        "n ← 1\nPROCEDURE reset() { n ← 0 }",
        "y <- 1\nx <- y <- 2",
    ]));
}

#[test]
fn unclear_block_messages() {
    insta::assert_snapshot!(one_message_each(&[
        "IF true\nDISPLAY 1\nELSE\nDISPLAY 2",
        "REPEAT 2 TIMES",
        "IF (true) DISPLAY(1); DISPLAY(2)",
        "IF true THEN DISPLAY 1\n  DISPLAY 2",
        "IF true\n    DISPLAY 1\n  DISPLAY 2",
        "IF true\n    IF true\n        DISPLAY 1\n  ELSE\n    DISPLAY 2",
        "IF true THEN\n  DISPLAY 1\nDISPLAY 2\nEND IF",
        "FOR x IN [1]\nIF true THEN\nDISPLAY x\nEND FOR",
        "FOR x IN [1]\n  IF true\n    NEXT\n  DISPLAY x",
        "IF true\n  DISPLAY 1\n  END",
        "REPEAT 2 TIMES\n{\n  IF (true)\n    DISPLAY(1)\n  }\n  DISPLAY(2)\n}",
        "IF (true) {\n  DISPLAY(1)\nEND IF",
        "REPEAT\n  REPEAT\n    DISPLAY 1\nUNTIL true",
        "x ← 1\nUNTIL x = 1",
    ]));
}

#[test]
fn classic_mistake_messages() {
    insta::assert_snapshot!(one_message_each(&[
        "xs ← [1]\nDISPLAY(xs[0])",
        "xs ← [1]\nREMOVE(xs, -1)",
        "x ← 1\nDISPLAY(x = 1 OR 2)",
        "x ← 1\nDISPLAY(\"a\" AND x)",
        "x ← 1\nDISPLAY(x > 1 AND < 5)",
        "5 → x\nDISPLAY(x)",
        "x -> 5",
        "5 ← x",
        "IN ← 5",
        "x ← 1\nREPEAT x > 5\n  x ← x + 1",
        "var x ← 3",
        "total score ← 3",
        "PROCEDURE add up(a) { }",
        "x ← (1 + 2)(3 + 4)",
        "x ← ABS(-1)",
        "TURN LEFT",
        "x ← 1\nx++",
        "x <= 5",
        "x ← 2 ** 3",
        "x ← 1,000",
        "x ← 1, y ← 2",
        "x ← y ← 2",
        "x ← RANDOM 1, 5 + 1",
        "xs ← [1]\nx ← xs 1 + 1",
        "x ← 1\nDISPLAY \"x is\" x",
        "INPUT age\nDISPLAY age",
        "DISPLYA 1",
        "MOVE_FOWARD",
        "FOR EAHC x IN [1]\n  DISPLAY x",
        "FOR i ← 1 TO 9 STEP 2\n  DISPLAY i\nNEXT i",
        "IF true THNE\nDISPLAY 1\nEND IF",
        "IF true\n  DISPLAY 1\nESLE\n  DISPLAY 2\nEND IF",
        "IF (true) { } ELSE (false) { }",
        "PROCEDRUE f(a)\n  RETURN a\nDISPLAY f(1)",
        "PROCEDURE f a b\n  RETURN a\nDISPLAY f(1, 2)",
        "area(w)\n{\n  RETURN(w)\n}",
        "If the list is empty we stop",
        "xs ← []\nxs.append(1)",
        "DISPLAY(x)\n/* x ← 1",
        "DISPLAY('a)",
    ]));
}

fn strictly(source: &Source) -> Vec<crate::source::Diagnostic> {
    let mut options = crate::Options::default();
    options.strict = true;
    super::read(&mut source.clone(), None, &options).diagnostics
}

#[test]
fn strict_mode_gives_the_spelling_of_the_sheet() {
    let text = "```
1. SET x = 1; // one
ﬁrst <- 'a'<br>xs ←\u{a0}1, 2
procedure show v
  PRINT v, xs 1
  RETURN
END PROCEDURE
IF x <= 1 && TRUE THEN CALL show(INPUT(\"?\"))
ELSE IF (x % 2 == 0 or false) { x ← LEN(CONCAT(1, 2)) }
ELIF (CAN_MOVE(Left)) { MOVE_FORWARD }
WHILE (x ≠ 1) { BREAK }
FOR i ← 1 TO 2 { CONTINUE }
FOR (v IN xs) { }
FOREACH v IN xs { }";
    assert_eq!(messages(text), "");
    let source = Source::new("test.csp", text);
    let mut out = format!("{text}\n\n");
    for error in strictly(&source) {
        assert!(error.is_error());
        let (line, column) = source.position(error.range().unwrap().start);
        writeln!(
            out,
            "{line}:{column} {}; {}",
            error.title(),
            error.advice().unwrap()
        )
        .unwrap();
    }
    insta::assert_snapshot!(out);
}

#[test]
fn strict_mode_accepts_the_sheet() {
    let text = "PROCEDURE f (a, b) { RETURN (a MOD b – 1) }
        xs ← [1, -2.5, \"a\"]  xs[1] ← INPUT ()  APPEND (xs, RANDOM (1, LENGTH (xs)))
        IF (NOT (1 ≤ 2) AND true OR 1 ≠ 2) { DISPLAY (f(1, 2)) } ELSE { IF (false) { } }
        REPEAT 2 TIMES { MOVE_FORWARD () }  REPEAT UNTIL (CAN_MOVE (left)) { ROTATE_LEFT () }
        FOR EACH x IN xs { DISPLAY (x) }";
    assert_eq!(strictly(&Source::new("test.csp", text)), []);
}

#[test]
fn comments_stay_in_blocks_without_braces() {
    let text = "/* header
 * goes on
 */

IF true THEN # beside IF
  # first inside
  DISPLAY 1, 2 /* beside */
  # last inside
# after IF
REPEAT 2 TIMES
DISPLAY 3; // three
// above the marker
END REPEAT // beside the marker
DISPLAY 4";
    let program = program(text);
    let mut out = format!("header {:?}\n", program.header);
    outline(text, &program.functions[0].body, 0, &mut out);
    insta::assert_snapshot!(format!("{text}\n\n-----\n{out}"));
}

#[test]
fn separate_mistakes_are_all_reported() {
    let count = |text| messages(text).matches("error:").count();
    assert_eq!(count("x ← *\nIF (x +) {\n  y ← )\n}\nz ← $"), 4);
    assert_eq!(count("f(a + b)\nBREAK"), 4);
    // Only `totl` is missing: `y` would have had its value from the broken line.
    assert_eq!(count("total ← 1\ny ← (2 +\nIF y >\n  DISPLAY(totl + y)"), 3);
    assert_eq!(
        count("IF true\nDISPLAY 1\nREPEAT 2 TIMES\nDISPLAY 2\nDISPLAY 3"),
        2
    );
}

#[test]
fn nesting_is_limited() {
    let brackets = |depth| {
        format!(
            "x ← {}1{}",
            "true OR true AND 2 < 3 + 4 * [".repeat(depth),
            "]".repeat(depth)
        )
    };
    let blocks = |depth| "IF (true) {\n".repeat(depth) + &"}\n".repeat(depth);
    let indented = |depth: usize| "IF true: ".repeat(depth) + "DISPLAY 1";
    let sum = |depth: usize| format!("x ← 1{}", " + 1".repeat(depth - 1));
    let negations = |depth: usize| format!("x ← {}true", "NOT ".repeat(depth - 1));
    let kinds: [(&dyn Fn(usize) -> String, usize); 5] = [
        (&indented, 200),
        (&brackets, 200),
        (&blocks, 200),
        (&sum, 2000),
        (&negations, 2000),
    ];
    for (make, limit) in kinds {
        assert_eq!(messages(&make(limit)), "");
        for depth in [limit + 1, 20_000] {
            assert!(one_message_each(&[&make(depth)]).contains(&format!("more than {limit}")));
        }
    }
}

#[test]
fn a_cut_program_is_read_or_explained() {
    let text = include_str!("../../../../snapshots/exam/binary_search.csp");
    for (cut, letter) in text.char_indices() {
        let (before, after) = (&text[..cut], &text[cut + letter.len_utf8()..]);
        for piece in [before, after, &format!("{before}{after}")] {
            let readable = read(&Source::new("test.csp", piece)).program.is_some();
            assert_eq!(readable, !messages(piece).contains("error:"), "{piece}");
        }
    }
}

#[test]
#[expect(clippy::disallowed_methods, reason = "the examples are files")]
fn the_examples_read_without_a_message() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../snapshots/exam");
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|it| it == "csp") {
            assert_eq!(messages(&std::fs::read_to_string(path).unwrap()), "");
        }
    }
}

fn read(source: &Source) -> crate::front::Parsed {
    super::read(&mut source.clone(), None, &crate::Options::default())
}
