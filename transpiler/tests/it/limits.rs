//! Large programs: those within the limits work, and those beyond them are refused.

use cspc::{Options, Source};

use crate::batch::{Batch, Style};
use crate::harness::{Folder, run};

const MEBIBYTE: usize = 1 << 20;

#[test]
fn long_chains_sums_and_lists_work_on_every_engine() {
    let branches: Vec<_> = (1..=300)
        .map(|n| format!("IF (x = {n})\n{{\n  DISPLAY({})\n}}\n", n * 2))
        .collect();
    let items: Vec<_> = (1..=50_000).map(|n| n.to_string()).collect();
    let cases = [
        (
            "chain",
            format!("x ← RANDOM(299, 299)\n{}", branches.join("ELSE ")),
            "598 ",
        ),
        (
            "sum",
            format!("x ← RANDOM(2, 2)\nDISPLAY({})", ["x"; 500].join(" + ")),
            "1000 ",
        ),
        (
            "mixed",
            format!(
                "x ← [2, \"a\"][RANDOM(1, 1)]\nDISPLAY({})",
                ["x"; 500].join(" + ")
            ),
            "1000 ",
        ),
        (
            "list",
            format!("xs ← [{}]\nDISPLAY(xs[LENGTH(xs)])", items.join(", ")),
            "50000 ",
        ),
    ];
    let programs = cases.each_ref().map(|(label, text, _)| {
        let program = cspc::compile(Source::new("prog.csp", text), &Options::default()).unwrap();
        ((*label).to_owned(), program.to_native())
    });
    let batch = Batch::compile("limits", &programs, Style::Native);
    for (label, text, shown) in cases {
        let folder = Folder::with_program(&text);
        run(&mut folder.cspc("run prog.csp --via eval")).displayed(shown);
        run(&mut folder.cspc("run prog.csp --via python")).displayed(shown);
        run(&mut batch.command(label, &folder)).displayed(shown);
    }
}

#[test]
fn python_works_up_to_its_depth_and_is_refused_beyond() {
    let blocks = |head: &str, depth| {
        format!(
            "{}DISPLAY(1)\n{}",
            format!("{head}\n{{\n").repeat(depth),
            "}\n".repeat(depth)
        )
    };
    let brackets = |depth| {
        format!(
            "DISPLAY(LENGTH({}1{}))",
            "[".repeat(depth),
            "]".repeat(depth)
        )
    };
    let chain = |length| vec!["IF (RANDOM(1, 1) = 1)\n{\nDISPLAY(1)\n}\n"; length].join("ELSE ");
    for (within, beyond) in [
        (blocks("REPEAT 1 TIMES", 20), blocks("REPEAT 1 TIMES", 21)),
        (blocks("IF (true)", 98), blocks("IF (true)", 99)),
        (brackets(145), brackets(190)),
        (chain(1900), chain(2100)),
    ] {
        run(&mut Folder::with_program(&within).cspc("run prog.csp --via python")).displayed("1 ");
        let folder = Folder::with_program(&beyond);
        run(&mut folder.cspc("python prog.csp -o prog.py")).said(2, "Python");
        assert!(!folder.path("prog.py").exists());
        run(&mut folder.cspc("run prog.csp --via eval")).displayed("1 ");
    }
}

#[test]
fn the_library_refuses_what_is_too_big() {
    let text = " ".repeat(8 * MEBIBYTE + 1);
    assert!(Source::decode("a", &text.as_bytes()[1..]).is_ok());
    assert!(
        Source::decode("a", text.as_bytes())
            .unwrap_err()
            .title()
            .contains("over 8 MiB")
    );
    let refusal = cspc::compile(Source::new("a", &text), &Options::default()).unwrap_err();
    assert!(refusal.diagnostics()[0].title().contains("over 8 MiB"));
}

#[test]
#[cfg(target_os = "linux")]
fn refusals_and_small_runs_fit_in_a_gigabyte_of_address_space() {
    let folder = Folder::with_program("DISPLAY(1)");
    folder.write("big.csp", "x ← 1\n".repeat(MEBIBYTE + 1));
    folder.write(
        "big.rkt",
        format!("WXME0109 ## {}", " ".repeat(64 * MEBIBYTE)),
    );
    folder.write("deep.csp", "(".repeat(100_000));
    let capped = |arguments: &str| {
        let script = format!("ulimit -v 1000000; exec \"$0\" {arguments}");
        run(folder
            .command("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_cspc")]))
    };
    capped("run big.csp").said(2, "over 8 MiB");
    capped("run big.rkt").said(2, "over 64 MiB");
    capped("run deep.csp").said(2, "deep.csp:1:");
    capped("run prog.csp --via eval").displayed("1 ");
    capped("run prog.csp --via python").displayed("1 ");
}
