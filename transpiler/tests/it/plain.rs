//! `--plain` has only the target's own numbers and operations, and says where they do not suffice.

use crate::batch::{Batch, Style};
use crate::harness::{Folder, python, run, run_with_input};

const PROGRAM: &str = "
    PROCEDURE factorial(n) { IF (n ≤ 1) { RETURN(1) } RETURN(n * factorial(n - 1)) }
    n ← INPUT()
    sizes ← [n, factorial(n)]
    copy ← sizes
    copy[1] ← 0
    DISPLAY(sizes[1] / 2 MOD 2)
    DISPLAY(sizes)
";

#[test]
fn plain_rust_is_right_for_ordinary_values_and_stops_at_others() {
    let folder = Folder::new();
    folder.write("a.csp", PROGRAM);
    let rust = run(&mut folder.cspc("rust --plain a.csp"))
        .succeeded()
        .stdout;
    for wide in ["Int", "Number", "Value", "narrow"] {
        assert!(!rust.contains(wide), "{rust}");
    }
    let batch = Batch::compile("plain", &[("a".to_owned(), rust)], Style::Readable);
    let given = |input| run_with_input(&mut batch.command("a", &folder), input);
    assert_eq!(given("5\n").succeeded().stdout, "0.5 [5, 120] ");
    for (input, cause) in [("25\n", "overflow"), ("five\n", "input is an integer")] {
        let finished = given(input);
        assert!(
            finished.status != Some(0) && finished.stderr.contains(cause),
            "{finished:#?}"
        );
    }
}

#[test]
fn plain_python_has_no_helpers_and_says_where_that_matters() {
    let folder = Folder::new();
    let more = "grid ← [[sizes]]\nother ← grid\nother[1][1][n - 4] ← true\nDISPLAY(grid)\n\
                DISPLAY(SUBSTRING(INPUT(\"word?\"), 2, n - 3) + other[1][1][1])";
    folder.write("a.csp", format!("{PROGRAM}{more}"));
    let converted = run(&mut folder.cspc("python --plain a.csp")).succeeded();
    assert_eq!(
        converted.stdout.matches("def ").count(),
        2,
        "{}",
        converted.stdout
    );
    for place in ["a.csp:2", "a.csp:3", "a.csp:7", "a.csp:11"] {
        assert!(converted.stderr.contains(place), "{}", converted.stderr);
    }
    folder.write("a.py", &converted.stdout);
    let finished = run_with_input(folder.command(python()).args(["-I", "a.py"]), "5\nplain\n");
    assert_eq!(
        finished.succeeded().stdout,
        "0.5 [5, 120] [[[5, 120]]] word? laTrue "
    );
}
