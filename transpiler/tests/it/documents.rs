//! Converting the pseudocode in Markdown and in notebooks.

use serde_json::{Value, json};

use crate::harness::{Finished, Folder, python, run};

const RUST: &str = "use cspc_prelude::*;\n\nfn main() {\n    display(1);\n}\n";

fn to_rust(name: &str, text: impl AsRef<[u8]>) -> Finished {
    let folder = Folder::new();
    folder.write(name, text);
    run(&mut folder.cspc(&format!("rust {name}")))
}

#[test]
fn a_block_is_converted_wherever_markdown_allows_one() {
    let margined = |margin: &str| {
        RUST.lines()
            .map(|it| format!("{margin}{it}").trim_end().to_owned() + "\n")
            .collect::<String>()
    };
    for (before, after) in [
        (
            "a\n```CSP x=1\nDISPLAY(1)\n```\nb",
            format!("a\n```rust x=1\n{RUST}```\nb"),
        ),
        ("~~~~\ndisplay(1)\n~~~~", format!("~~~~rust\n{RUST}~~~~")),
        (
            "```{.pseudocode}\ndisplay(1)\n```\n",
            format!("```{{.rust}}\n{RUST}```\n"),
        ),
        (
            "> ```\n> DISPLAY(1)\n> ```\n",
            format!("> ```rust\n{}> ```\n", margined("> ")),
        ),
        (
            "1. ```\n   DISPLAY(1)\n   ```\n2. b\n",
            format!("1. ```rust\n{}   ```\n2. b\n", margined("   ")),
        ),
        (
            "a\n\n    DISPLAY(1)\n\nb\n",
            format!("a\n\n{}\nb\n", margined("    ")),
        ),
    ] {
        to_rust("a.md", before).displayed(&after);
        to_rust("a.md", before.replace('\n', "\r")).displayed(&after.replace('\n', "\r"));
        let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
        to_rust("a.MD", windows(before)).displayed(&windows(&after));
        let utf_16: Vec<_> = windows(before)
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        to_rust("a.md", utf_16).displayed(&after.replace('\n', "\r\n"));
    }
}

#[test]
fn all_that_is_not_pseudocode_stays_as_it_was() {
    let text = "# T  \r\n\tmixed\r`DISPLAY(1)`\n\n```\nx = 5\nprint(\"a <- b\", x)\n```\n```r\nx <- 5\n```\n\
                ```output\nDISPLAY(1)\n```\n```\nforward(100)\nleft(90)\n```\n```\nright\n```\n```\nx <- c(1, 2)\n```\n```\ndisplay(table)\n```\n```\n$ ls -l\n```\n```\n(1, 2)\n```\n```csp\n```\n```racket\n(lambda (x) x)\n```\n\
                ````md\n```csp\nDISPLAY(1)\n```\n````\n<!--\n```csp\nDISPLAY(1)\n```\n-->\n```\nIF it rains, stay in\n```";
    to_rust("a.md", text).displayed(text);
}

#[test]
fn a_tagged_block_with_a_mistake_is_reported_at_its_line_and_kept() {
    let bad = "a\n\n```csp\nx ← 1\nDISPLAY(\n```\n";
    let finished = to_rust("a.md", format!("{bad}```\nDISPLAY(1)\n```\n")).said(2, "a.md:5:8");
    assert_eq!(finished.stdout, format!("{bad}```rust\n{RUST}```\n"));
}

#[test]
fn only_the_sources_of_pseudocode_cells_change() {
    let notebook = |code: &str, markdown: &str| {
        format!(
            r#"{{"nbformat":4, "cells": [ {{"source": {code}, "cell_type":"code","outputs":[1.50]}},
                 {{"cell_type":"markdown","source":{markdown}}}, {{"cell_type":"code","source":["caf\u00e9 = 1\n","display(1)"]}},
                 {{"cell_type":"code","source":"forward(100)"}} ]}}"#
        )
    };
    let before = notebook(r#"["%%csp\n","display(1)"]"#, r#""```\nDISPLAY(1)\n```""#);
    let lines = json!(RUST.trim_end().split_inclusive('\n').collect::<Vec<_>>());
    let after = notebook(
        &lines.to_string(),
        &json!(format!("```rust\n{RUST}```")).to_string(),
    );
    to_rust("a.ipynb", before).displayed(&after);
    to_rust("a.ipynb", "{\"cells\": [").said(2, "not a notebook that cspc can read");
    to_rust("a.ipynb", notebook("\"%%csp\\nx ← (\"", "\"\"")).said(2, "a.ipynb, cell 1:2:");
}

#[test]
fn converted_cells_share_variables_and_procedures_and_still_copy_lists() {
    let cells = [
        "xs ← [1]\nys ← xs\ntotal ← 0\nPROCEDURE half(n) { RETURN(n / 2) }\n\
         PROCEDURE more(items) { APPEND(items, 9) RETURN(items) }\nzs ← more([half(4)])",
        "APPEND(ys, 2)\ntotal ← total + half(5)\nDISPLAY(more(xs))",
        "sum ← 3\nPROCEDURE show() { DISPLAY(sum) }\nPROCEDURE addOne() { total ← total + 1 }",
        "addOne()\nshow()",
        "DISPLAY(xs) DISPLAY(ys) DISPLAY(total) DISPLAY(sum)",
    ];
    let cells = cells.map(|source| json!({ "cell_type": "code", "source": source }));
    let folder = Folder::with_files(&[("a.ipynb", &json!({ "cells": cells }).to_string())]);
    assert_eq!(
        run(&mut folder.cspc("python a.ipynb -o b.ipynb"))
            .succeeded()
            .stderr,
        ""
    );
    let converted: Value = serde_json::from_str(&folder.read("b.ipynb")).unwrap();
    let sources = converted["cells"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["source"].as_str().unwrap());
    let kernel =
        "import sys\nnames = {'__name__': '__main__'}\nfor cell in sys.argv[1:]: exec(cell, names)";
    run(folder.command(python()).args(["-c", kernel]).args(sources))
        .displayed("[1, 9] 3 [1] [1, 2] 3.5 3 ");
}
