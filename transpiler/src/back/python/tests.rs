//! The Python written for small programs. The examples and the suites run what is written.

use crate::{Diagnostic, Source, compile};

fn python(source: &str) -> Result<String, Diagnostic> {
    let program = compile(Source::new("test.csp", source), &crate::Options::default());
    program.expect("the program is valid").to_python()
}

#[track_caller]
fn check(source: &str, expected: &str) {
    let code = python(source).expect("Python can nest this deep");
    assert!(code.contains(expected), "no `{expected}` in:\n{code}");
}

#[test]
fn operations_are_bare_where_they_mean_the_same() {
    let given = "xs ← [1, 2, 3]\ni ← RANDOM(1, 2)\nb ← i = 1\n";
    for (statement, expected) in [
        ("DISPLAY(xs[i + 1])", "print(xs[i], "),
        ("DISPLAY(xs[LENGTH(xs)])", "print(xs[-1], "),
        ("xs[i] ← xs[i] * 2", "xs[i - 1] *= 2\n"),
        ("INSERT(xs, 1, i)", "xs.insert(0, i)\n"),
        ("REMOVE(xs, i)", "del xs[i - 1]\n"),
        (
            "DISPLAY(i)\nDISPLAY()",
            "print(i, end=\" \")\n    print()\n",
        ),
        ("DISPLAY(i / 3)", "show_number(i / 3)"),
        ("DISPLAY((i - (i - 1)) + (i * 2))", "i - (i - 1) + i * 2,"),
        ("DISPLAY((i < 2) = b)", "(i < 2) == b"),
        ("DISPLAY(b = false)", "str(not b).lower()"),
        ("DISPLAY(\"{\" + i + \"}\")", "f\"{{{i}}}\""),
    ] {
        check(&format!("{given}{statement}"), expected);
    }
}

#[test]
fn helpers_guard_what_python_would_let_pass() {
    for (source, expected) in [
        ("x ← \"ab\" * 2", "as_number(\"ab\") * 2"),
        ("x ← true + 1", "as_number(True) + 1"),
        ("x ← [true] = [1]", "are_equal([True], [1])"),
        ("x ← [1] < [2]", "ordering([1], [2]) < 0"),
        ("xs ← [1]\nx ← xs[0]", "xs[zero_based(0)]"),
        ("xs ← [1]\nINSERT(xs, 3, 0)", "insert_at(xs, 3, 0)"),
        ("IF (1) { x ← 1 }", "if as_boolean(1):"),
        ("REPEAT true TIMES { x ← 1 }", "range(as_whole(True))"),
        ("PROCEDURE f() { y ← 1 }\nx ← f()", "returned(f())"),
    ] {
        check(source, expected);
    }
}

#[test]
fn statements_become_idioms_only_where_they_mean_the_same() {
    let given = "DISPLAY(0)\nxs ← [1, 2, RANDOM(1, 9)]\nn ← RANDOM(1, 5)\n";
    let collect = "ys ← []\nFOR EACH x IN xs { IF (x > n) { APPEND(ys, x * 2) } }\n";
    for (statements, expected) in [
        (collect, "ys = [x * 2 for x in xs if x > n]\n"),
        (&format!("{collect}DISPLAY(x)"), "ys.append(x * 2)"),
        ("ys ← []\nREPEAT n TIMES { APPEND(ys, 0) }", "[0] * n\n"),
        (
            "ys ← []\nREPEAT n TIMES { APPEND(ys, LENGTH(ys)) }",
            "ys.append(",
        ),
        ("c ← 1\nIF (n = 2) { c ← 0 }", "c = 0 if n == 2 else 1\n"),
        ("c ← 1\nIF (n = c) { c ← 0 }", "if n == c:"),
        ("x ← xs[n]\nREMOVE(xs, n)", "x = xs.pop(n - 1)\n"),
        ("n ← xs[n]\nREMOVE(xs, n)", "del xs[n - 1]\n"),
        ("t ← 0\nFOR EACH x IN xs { t ← t + x }", "t = sum(xs)\n"),
        ("t ← 0\nFOR EACH x IN xs { t ← t + x / 3 }", "t += x / 3\n"),
        ("t ← 0\nFOR EACH x IN xs { t ← t + t }", "t += t\n"),
        ("DISPLAY(n ≥ 2 AND n < 4)", "2 <= n < 4"),
        (
            "FOR i ← xs TO INPUT(1) { DISPLAY(i) }",
            "range(as_whole(xs), ",
        ),
        ("DISPLAY(xs[n])\nDISPLAY(n)", "print(xs[n - 1], n, end"),
        ("DISPLAY(n)\nDISPLAY(xs[n])", "print(n, end"),
        (
            "REPEAT UNTIL (LENGTH(xs) = 0) { REMOVE(xs, 1) }",
            "while xs:",
        ),
        (
            "i ← 1\nFOR EACH x IN xs { DISPLAY(i * x)\ni ← i + 1 }",
            "for i, x in enumerate(xs, start=1):",
        ),
    ] {
        check(&format!("{given}{statements}"), expected);
    }
}

#[test]
fn limits_are_lifted_only_where_they_can_be_reached() {
    let down = "PROCEDURE f(n) { IF (n ≤ 0) { RETURN(0) }\nRETURN(f(n - 1) + 1) }\n";
    let grown = "x ← 1\nREPEAT 9999 TIMES { x ← x * 3 }\n";
    for (source, lift, is_needed) in [
        (format!("{down}DISPLAY(f(500))"), "run_deep", false),
        (format!("{down}DISPLAY(f(1000))"), "run_deep", true),
        (format!("{grown}DISPLAY(x MOD 7)"), "max_str_digits", false),
        (format!("{grown}DISPLAY([x])"), "max_str_digits", true),
        (format!("{grown}y ← \"\" + x"), "max_str_digits", true),
    ] {
        assert_eq!(
            python(&source).unwrap().contains(lift),
            is_needed,
            "{source}"
        );
    }
}

#[test]
fn a_robot_brings_only_the_methods_that_it_uses() {
    let code = python("ROTATE_LEFT()").unwrap();
    assert!(code.contains("def rotate_left(") && code.contains("def left("));
    assert!(!code.contains("def right(") && !code.contains("_distance_sensor"));
}

#[test]
fn names_give_way_only_to_those_in_use() {
    check("show ← 1\nDISPLAY(show)", "print(show, ");
    check("show ← [true]\nDISPLAY(show)", "print(show(show_), ");
}

#[test]
fn a_comment_never_declares_an_encoding() {
    check("// Run-length encoding: a demo\n\nx ← 1", "encoding : a");
}

#[test]
fn a_long_condition_breaks_before_its_operators() {
    let name = "numberOfStudentsInTheClass";
    let source = format!(
        "{name} ← RANDOM(1, 9)\nIF ({name} = 1 OR {name} = 3 OR {name} = 5) {{ DISPLAY(1) }}"
    );
    let expected = "
    if (
        number_of_students_in_the_class == 1
        or number_of_students_in_the_class == 3
        or number_of_students_in_the_class == 5
    ):
";
    check(&source, expected);
}

#[test]
fn more_loops_than_python_allows_are_refused() {
    let nested = |depth| "REPEAT 1 TIMES {\n".repeat(depth) + "DISPLAY(1)" + &"\n}".repeat(depth);
    assert!(python(&nested(20)).is_ok());
    assert!(python(&nested(21)).is_err());
}

#[track_caller]
fn check_lesson(source: &str, expected: &str) {
    let program = compile(Source::new("test.rkt", source), &crate::Options::default());
    let code = program.unwrap().to_python().unwrap();
    assert!(code.contains(expected), "no `{expected}` in:\n{code}");
}

#[test]
fn the_library_is_bare_where_it_means_the_same() {
    let given = "(define xs (list 3 1 2))\n(define (cube n) (power n 3))\n";
    for (expression, expected) in [
        ("(first xs)", "print(xs[0])"),
        ("(rest xs)", "xs[1:]"),
        ("(prepend 0 xs)", "[0, *xs]"),
        ("(not (element? 5 xs))", "5 not in xs"),
        (
            "(combine + (map cube (range 9)))",
            "sum(map(cube, range(9)))",
        ),
        (
            "(map inc (select zero? xs))",
            "[item + 1 for item in xs if item == 0]",
        ),
        ("(minimum 3 (length xs) 4)", "min(3, len(xs), 4)"),
    ] {
        check_lesson(&format!("{given}{expression}"), expected);
    }
}

#[test]
fn helpers_guard_the_library_where_python_differs() {
    for (source, expected) in [
        ("(rest (list))", "rest([])"),
        ("(element (list 1) -1)", "[1][from_start(-1)]"),
        ("(element? #true (list 1))", "is_among(True, [1])"),
        ("(quotient -7 2)", "quotient(-7, 2)"),
        (
            "(define (half n) (/ n 2)) (half 3) (range (half 8))",
            "exact_ratio(n, 2)",
        ),
        ("(define (id! x) x) id!", "named(\"id!\", id)"),
    ] {
        check_lesson(source, expected);
    }
}

#[test]
fn images_declare_pillow() {
    check_lesson("(circle 3)", "# dependencies = [\"pillow\"]\n");
}
