//! Lessons as teachers write them: nothing is converted in part, and nothing is left in silence.

use serde_json::{Value, json};

use crate::harness::{Finished, Folder, python, run};

const PYTHON: &str =
    "def main() -> None:\n    print(1, end=\" \")\n\n\nif __name__ == \"__main__\":\n    main()\n";

fn to_python(text: &str) -> Finished {
    run(&mut Folder::with_files(&[("a.md", text)]).cspc("python a.md"))
}

fn margined(margin: &str, text: &str) -> String {
    let line = |it| format!("{margin}{it}").trim_end().to_owned() + "\n";
    text.lines().map(line).collect()
}

#[test]
fn a_block_keeps_its_fence_and_margin_in_every_container() {
    for (opening, margin) in [
        ("", ""),
        ("!!! example \"One\"\n\n    Try `this`:\n\n", "    "),
        ("!!! note\n", "    "),
        ("???+ tip\n    Words.\n", "    "),
        ("!!! note\n\n", "\t"),
        ("=== \"Exam\"\n\n", "    "),
        ("!!! note\n\n    === \"Exam\"\n\n", "        "),
        ("!!! note\n\n    1. First:\n\n", "        "),
        ("> !!! note\n>\n", ">     "),
        ("> [!TIP]\n", "> "),
        ("1. Step\n\n", "    "),
        ("1. Step\n\n", "\t"),
        ("- a\n    - b\n\n", "        "),
        ("- a\n\n", "        "),
        ("[^1]: The sheet has:\n", "    "),
        ("Term\n:   It means:\n\n", "    "),
        ("<div class=\"grid\" markdown>\n\n", "    "),
    ] {
        for tag in ["csp", "", "text", "PlainText", "txt"] {
            let lesson = |block: &str| format!("{opening}{}\nThe end.\n", margined(margin, block));
            let before = lesson(&format!("```{tag}\nDISPLAY(1)\n```"));
            let after = lesson(&format!("```python\n{PYTHON}```"));
            assert_eq!(to_python(&before).displayed(&after).stderr, "", "{before}");
            if tag == "csp" {
                to_python(&before.replace('\n', "\r\n")).displayed(&after.replace('\n', "\r\n"));
                to_python(&before.replace("(1)", "("))
                    .said(2, &format!("a.md:{}:", opening.lines().count() + 2));
            }
        }
    }
}

#[test]
fn block_notation_typed_out_is_recognised() {
    for code in [
        "DISPLAY x",
        "ROTATE_LEFT\nMOVE_FORWARD",
        "APPEND names, \"Ann\"",
        "rest = x MOD 2",
        "if x > 1 then\n  display \"A\"\nend if",
        "for each x in xs:\n  total = x",
    ] {
        let converted = to_python(&format!("```text\n{code}\n```\n"))
            .succeeded()
            .stdout;
        assert!(converted.starts_with("```python\n"), "{converted}");
    }
    to_python("```js\nxs ← [1]\nand so on\n```\n").said(0, "tagged `js`");
}

#[test]
fn pseudocode_outside_a_fence_is_named_once_and_stays_whole() {
    for code in [
        "IF (x > 1) {\n\n    DISPLAY(1)\n\n} ELSE {\n\n    DISPLAY(2)\n\n}",
        "IF (x > 1)\n{\n    DISPLAY(1)\n\n    DISPLAY(2)\n}",
        "if (x > 1) {\n\n\tDISPLAY(1)\n\n}",
        "IF x is even\n\n    DISPLAY(1)\n\nELSE\n\n    DISPLAY(2)\n\nEND IF",
        "FOR EACH value IN values\n\n    DISPLAY(value)",
        "REPEAT 2 TIMES {\n# twice\nsay it aloud\n\n    DISPLAY(1)\n\n}",
        "x ← 1\n\n    DISPLAY(x)",
        "total <- 0  \nn = 3\\\ntotal <- total + n",
        "- a ← 1\n- b ← a",
        "> MOVE_FORWARD\n> ROTATE_LEFT",
        "**DISPLAY**(\"hi\")",
        "x &larr; 1<br>DISPLAY(x)",
        "`REPEAT 2 TIMES {`\n`DISPLAY(1)`\n`}`",
        "repeat(4) {\n\n    forward(2)\n    right()\n\n}",
        "forward(2)\npaintWhite()",
        "(define (twice n)\n\n    (* n 2))",
    ] {
        let lesson = format!("# Title\n\nRead this.\n\n{code}\n\nWhat does it do?\n");
        let last = 4 + code.lines().count();
        let finished = to_python(&lesson).displayed(&lesson);
        let finished = finished
            .said(0, "a.md:5:1")
            .said(0, "Converted 0 blocks and left 1 as");
        finished.said(0, &format!("above line 5 and ``` below line {last}\n"));
    }
    for lesson in [
        "<pre>\nx ← 1\nDISPLAY(x)\n</pre>\n",
        "<details>\n```csp\nDISPLAY(1)\n```\n</details>\n",
    ] {
        to_python(lesson)
            .displayed(lesson)
            .said(0, "is inside HTML");
    }
    let lesson = "!!! note\n\n    Say:\n\n    DISPLAY(1)\n";
    to_python(lesson).displayed(lesson).said(0, "a.md:5:5");
}

#[test]
fn prose_and_other_languages_raise_no_alarm() {
    let lesson = "---\ntitle: x ← 1\n---\n# DISPLAY(x)\n\nThe line x ← 5 stores five, and DISPLAY(x) shows it.\n\n\
        IF you are stuck, ask.\n\nFOR TEACHERS\n\nHome ← Lessons\n\n[← Back](index.md)\n\n- `DISPLAY(x)`\n- `INPUT()`\n\n\
        | Exam | Python |\n| - | - |\n| a ← 1<br>DISPLAY(a) | a = 1 |\n\nREPEAT UNTIL loops\n\n\
        if (x > 1) {\n\n    console.log(x);\n\n}\n\nfor x in range(3):\n\n    print(x)\n\nTurn left\nthen forward\n\n\
        <!--\nx ← 1\n-->\n\n<script>\ni <-1\n</script>\n\n{% raw %}\n{: .note }\n\n\
        ```text\n├── main.py ← start here\n[1, 2] ← the list\n```\n```text\nturn left, then go forward\n```\n\
        ```python\nx = 1  # x ← 1\nDISPLAY = print\n```\n```r\nx <- 5\n```\n```sql\nSELECT LENGTH(a) FROM b\n```\n\
        ```nohighlight\nx ← 1\n```\n```scheme\n(define f (lambda (x) x))\n```\n";
    let finished = to_python(lesson).displayed(lesson);
    assert_eq!(
        finished.stderr,
        "note: this document has no pseudocode, so nothing changed\n"
    );
    for words in [
        "IF statements look like this:",
        "REPEAT UNTIL loop",
        "`DISPLAY(x)`",
        "total = 15",
    ] {
        let after = format!("{words}\n\n{}", margined("    ", PYTHON));
        let finished = to_python(&format!("{words}\n\n    DISPLAY(1)\n")).displayed(&after);
        assert_eq!(finished.stderr, "");
    }
}

#[test]
fn the_summary_counts_blocks_and_each_that_is_left_has_its_reason() {
    let mixed = "```text\nDISPLAY 1\n```\n```text\nx ← (1 +\n```\n```java\nx ← 1\n```\n\ny ← 2\n\n\
                 ```\nrepeat(2) { forward(1)\n```\n";
    let cells = json!({ "cells": [
        { "cell_type": "markdown", "source": "Words.\n\nIF (a) {\n\n    DISPLAY(1)\n\n}" },
        { "cell_type": "code", "source": "%%js\nx ← 1" },
        { "cell_type": "code", "source": "x ← 1" },
    ]});
    let folder = Folder::with_files(&[
        ("in/a.md", mixed),
        ("in/b.md", "Only words.\n"),
        ("in/c.ipynb", &cells.to_string()),
        ("in/d.csp", "x ← 1"),
    ]);
    let stderr = run(&mut folder.cspc("python in -o out")).succeeded().stderr;
    let places = Vec::from_iter(
        stderr
            .lines()
            .filter_map(|it| it.trim().strip_prefix("--> in/")),
    );
    let expected = [
        "a.md:5:1",
        "a.md:8:1",
        "a.md:11:1",
        "a.md:14:1",
        "c.ipynb, cell 1:3:1",
        "c.ipynb, cell 2:2:1",
    ];
    assert_eq!(places, expected, "{stderr}");
    for reason in [
        "(line 5: ",
        "tagged `java`",
        "in no fenced block",
        "tagged `js`",
    ] {
        assert!(stderr.contains(reason), "{stderr}");
    }
    let summary = "Converted 3 of 4 files into `out`.\n\
                   Converted 2 blocks and left 6 as pseudocode, in 3 documents.\n\
                   Copied 1 document unchanged.\n";
    assert!(stderr.ends_with(summary), "{stderr}");
}

#[test]
fn a_document_imports_its_run_time() {
    let cells =
        json!({ "cells": [{ "cell_type": "code", "source": "%%csc104\n(width (square 3))" }] });
    let folder = Folder::with_files(&[
        ("a.md", "```robomind\nshow(forward(2))\n```\n"),
        ("a.ipynb", &cells.to_string()),
    ]);
    let shown = run(&mut folder.cspc("python a.md")).said(0, "`cspc_robot.py`");
    let shown = shown.said(0, "`-o FILE`").stdout;
    assert!(shown.lines().count() < 20, "{shown}");
    #[cfg(unix)]
    run(&mut folder.cspc("python a.md -o /dev/stdout"))
        .displayed(&shown)
        .said(0, "`-o FILE`");
    for name in ["md", "ipynb"] {
        let finished = run(&mut folder.cspc(&format!("python a.{name} -o b.{name}")));
        assert_eq!(finished.succeeded().stderr, "");
    }
    assert_eq!(folder.read("b.md"), shown);
    let notebook: Value = serde_json::from_str(&folder.read("b.ipynb")).unwrap();
    let cell = notebook["cells"][0]["source"].as_str().unwrap();
    assert!(cell.contains("from cspc_image import Image"), "{cell}");
    // As in a kernel or at a prompt, the code has no file of its own.
    let block = shown
        .trim_start_matches("```python")
        .trim_end_matches("```\n");
    for (code, output) in [(block, "2\n"), (cell, "3\n")] {
        run(folder.command(python()).args(["-c", code])).displayed(output);
    }
}
