//! What generated code may take for granted: bounds that are proved, and values that nobody wants.

use cspc::{Options, Program, Source};

use crate::harness::{Folder, python, run};

fn compile(text: &str) -> Program {
    cspc::compile(Source::new("prog.csp", text), &Options::default()).unwrap()
}

fn is_exact(program: &str) -> bool {
    let rust = compile(&format!("total ← 0\n{program}\nDISPLAY(total)")).to_rust();
    rust.contains("let mut total = Int::from(0);")
}

#[test]
fn a_total_is_an_i64_only_where_its_rounds_bound_it() {
    for program in [
        "REPEAT 1000000000000000 TIMES { total ← total + 100000 }",
        "REPEAT INPUT() TIMES { total ← total + 100000 }",
        "REPEAT UNTIL (RANDOM(1, 6) = 6) { total ← total + 1 }",
        "REPEAT 4000000000 TIMES { REPEAT 4000000000 TIMES { total ← total + 1 } }",
        "REPEAT 1000 TIMES { copy ← total\n total ← total + copy + 1 }",
        "i ← 0\nREPEAT UNTIL (i > 5) { total ← total + 1\n IF (RANDOM(1, 2) = 1) { CONTINUE }\n i ← i + 1 }",
        "i ← 0\nREPEAT UNTIL (i > 5) { total ← total + 1\n i ← i + 1\n i ← i - RANDOM(0, 1) }",
    ] {
        assert!(is_exact(program), "{program}");
    }
    for program in [
        "REPEAT 1000000000000 TIMES { total ← total + 100000 }",
        "REPEAT 1000000 TIMES { REPEAT 1000000 TIMES { total ← total - 7 } }",
        "i ← 0\nREPEAT UNTIL (i > 5000) { total ← total + i\n i ← i + 2 }",
        "FOR EACH letter IN \"a\" + INPUT() { total ← total + 1000 }",
    ] {
        assert!(!is_exact(program), "{program}");
    }
}

#[test]
fn a_program_that_displays_nothing_keeps_its_last_values_in_python() {
    let program = "b ← [1]\nc ← [2]\na ← b\nb ← c\nc ← a\nAPPEND(c, 3)\n\
        i ← 1\nREPEAT UNTIL (i > 5) { i ← i + 1 }\n\
        n ← 1\nFOR EACH x IN c { a[1] ← n\n n ← n + 1 }";
    let folder = Folder::new();
    folder.write("made.py", compile(program).to_python().unwrap());
    let watch = "import sys, made
sys.setprofile(lambda at, event, _: event == 'return' and print(sorted(at.f_locals.items())))
made.main()
sys.setprofile(None)";
    run(folder.command(python()).args(["-c", watch]))
        .displayed("[('a', [2]), ('b', [2]), ('c', [1, 3]), ('i', 6), ('n', 3), ('x', 3)]\n");
    let rust = compile(program).to_rust();
    for idiom in ["swap", "zip", "..="] {
        assert!(!rust.contains(idiom), "{rust}");
    }
}

#[test]
fn a_last_value_that_a_procedure_may_set_does_not_become_none() {
    let program =
        "best ← \"nobody\"\nPROCEDURE win() { best ← 1 }\nIF (RANDOM(1, 2) = 1) { win() }";
    let rust = compile(program).to_rust();
    assert!(rust.contains("\"nobody\""), "{rust}");
}

#[test]
fn a_text_that_grows_in_both_branches_is_extended_in_place() {
    let program = "t ← \"\"\nFOR n ← 1 TO 9 { IF (n > 4) { t ← t + \"a\" } ELSE { t ← t + \"b\" } }\n\
        count ← 0\nFOR i ← 1 TO 9 { IF (t[i] = \"a\") { count ← count + 1 } }\nDISPLAY(count)";
    let python = compile(program).to_python().unwrap();
    assert!(!python.contains("sum("), "{python}");
    assert_eq!(python.matches(" t += ").count(), 2, "{python}");
}

#[test]
fn a_placeholder_may_read_and_change_every_variable() {
    let folder = Folder::with_program(
        "total ← 4\nFOR EACH x IN [1, 2] { <MISSING CODE> }\n\
         i ← 1\nREPEAT UNTIL (i > 3) { <MISSING CODE>\n i ← i + 1 }\nDISPLAY(total / 2)",
    );
    for (target, parts) in [
        ("python", ["for x in", "while i <= 3", "divided(total, 2)"]),
        (
            "rust",
            ["for x in", "while i <= 3", "Number::from(total) / 2"],
        ),
    ] {
        let code = run(&mut folder.cspc(&format!("{target} prog.csp"))).stdout;
        assert!(parts.iter().all(|it| code.contains(it)), "{code}");
    }
}
