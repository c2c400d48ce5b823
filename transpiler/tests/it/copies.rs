//! How many functions readable Rust has for one procedure.

use cspc::{Options, Source};

fn signatures(text: &str) -> Vec<String> {
    let program = cspc::compile(Source::new("prog.csp", text), &Options::default()).unwrap();
    let rust = program.to_rust();
    let lines = rust
        .lines()
        .filter_map(|it| it.strip_prefix("fn ")?.strip_suffix(" {"));
    lines
        .filter(|&it| it != "main()")
        .map(str::to_owned)
        .collect()
}

#[test]
fn a_parameter_that_is_only_shown_takes_any_kind() {
    let program = "PROCEDURE say(label, x) { DISPLAY(label + \": \" + x)\n DISPLAY(x) }
        say(\"a\", 1)\n say(\"b\", 2.5)\n say(\"c\", [true])";
    assert_eq!(signatures(program), ["say(label: &str, x: impl Show)"]);
}

#[test]
fn copies_that_read_the_same_are_one_and_so_are_their_callers() {
    let program = "PROCEDURE same(x) { RETURN(x = 1) }\n PROCEDURE ask2(x) { RETURN(same(x)) }
        DISPLAY(ask2([1, true, \"a\", \"b\", false][RANDOM(1, 5)]))
        DISPLAY(ask2([1, 2, \"a\", \"b\", [2]][RANDOM(1, 5)]))";
    assert_eq!(
        signatures(program),
        ["same(x: &Value) -> bool", "ask2(x: &Value) -> bool"]
    );
}

#[test]
fn copies_that_call_different_copies_stay_apart() {
    let program = "PROCEDURE half(x) { DISPLAY(x / 2) }
        PROCEDURE outer(x) { half(x) }
        outer(3)\n outer(2.5)";
    assert_eq!(signatures(program).len(), 4);
}

#[test]
fn a_recursive_call_with_more_kinds_stays_in_its_copy() {
    let program = "PROCEDURE halve(x) { IF (x < 1) { RETURN(true) }\n RETURN(halve(x / 2)) }
        DISPLAY(halve(40))";
    assert_eq!(signatures(program), ["halve(x: f64) -> bool"]);
}
