//! `DISPLAY()` and `--lines` in each command. `tests/cases/lines.toml` runs them on every engine.

use crate::harness::{Folder, run};

fn folder() -> Folder {
    Folder::with_files(&[("a.csp", "DISPLAY(\"a\")\nDISPLAY(1, 2)\nDISPLAY()\n")])
}

#[test]
fn converted_code_ends_its_lines_plainly() {
    let python = "    print(\"a\")\n    print(1, 2)\n    print()\n";
    let rust =
        "display_line(\"a\");\n    display(1);\n    display_line(2);\n    display_line(\"\");\n";
    for (command, expected) in [("python", python), ("rust", rust)] {
        for form in ["", "--plain"] {
            let line = format!("{command} a.csp --lines {form}");
            let code = run(&mut folder().cspc(line.trim())).succeeded().stdout;
            assert!(code.contains(expected), "{line}:\n{code}");
        }
    }
}

#[test]
fn the_sheet_has_no_empty_display_but_blocks_draw_one() {
    let folder = Folder::with_files(&[("a.csp", "DISPLAY()\n")]);
    run(&mut folder.cspc("check a.csp --strict")).said(2, "`DISPLAY` without a value");
    let picture = run(&mut folder.cspc("blocks a.csp")).succeeded().stdout;
    assert!(picture.contains(">DISPLAY<"), "{picture}");
}

#[test]
fn a_case_chooses_for_itself_or_follows_the_command() {
    let folder = folder();
    let cases = r#"
        case = [
            { name = "on", lines = true, output = ["a", "1 2"] },
            { name = "off", lines = false, output = "a 1 2" },
            { name = "unsaid", output = ["a", "1 2"] },
        ]"#;
    folder.write("cases.toml", cases);
    run(&mut folder.cspc("test a.csp --cases cases.toml --lines")).succeeded();
    let table = run(&mut folder.cspc("test a.csp --cases cases.toml")).stdout;
    assert!(table.contains("2 of 3 runs passed"), "{table}");
}
