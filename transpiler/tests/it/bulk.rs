//! Converting a folder.

#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::path::MAIN_SEPARATOR;

use walkdir::WalkDir;

use crate::harness::{Folder, local, python, run};

fn names(folder: &Folder, inside: &str) -> Vec<String> {
    let root = folder.path(inside);
    let entries = WalkDir::new(&root)
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap);
    let files = entries.filter(|it| it.file_type().is_file());
    files
        .map(|it| {
            it.path()
                .strip_prefix(&root)
                .unwrap()
                .display()
                .to_string()
                .replace(MAIN_SEPARATOR, "/")
        })
        .collect()
}

#[test]
fn a_folder_is_mirrored_and_a_bad_file_stops_no_other() {
    let folder = Folder::with_files(&[
        ("in/a.CSP", "DISPLAY(1)"),
        ("in/a.rkt", "(+ 1 1)"),
        ("in/bad.csp", "x ← 1\nDISPLAY("),
        ("in/week 2/v1.2.txt", "DISPLAY(3)"),
        ("in/week 2/walk.irobo", "show(forward(4))"),
        ("in/notes.md", "Only words.\n"),
        ("in/task.pdf", "%PDF-1.4"),
        ("in/.hidden/b.csp", "("),
    ]);
    #[cfg(unix)]
    symlink("..", folder.path("in/week 2/up")).unwrap();
    let finished = run(&mut folder.cspc("python in -o out/py")).said(2, &local("in/bad.csp:2:8"));
    for message in ["Converted 4 of 6 files", &local("`in/task.pdf`")] {
        assert!(finished.stderr.contains(message), "{}", finished.stderr);
    }
    for (name, output) in [
        ("a.CSP", "1 "),
        ("a.rkt", "2\n"),
        ("week 2/v1.2", "3 "),
        ("week 2/walk", "4\n"),
    ] {
        run(folder
            .command(python())
            .args(["-I", &format!("out/py/{name}.py")]))
        .displayed(output);
    }
    run(&mut folder.cspc("rust in -o out/rs")).said(2, &local("failed: in/bad.csp"));
    assert_eq!(
        names(&folder, "out/rs"),
        [
            "a.CSP.rs",
            "a.rkt.rs",
            "notes.md",
            "week 2/v1.2.rs",
            "week 2/walk.rs"
        ]
    );
    run(&mut folder.cspc("rust in/a.rkt")).displayed(&folder.read("out/rs/a.rkt.rs"));
}

#[test]
fn results_inside_the_folder_are_not_converted_again() {
    let folder = Folder::with_files(&[
        ("a.csp", "DISPLAY(1)"),
        ("b.md", "```csp\nDISPLAY(2)\n```\n"),
    ]);
    for _ in 0..2 {
        run(&mut folder.cspc("python . -o out")).said(0, "Converted 2 of 2 files");
        assert_eq!(names(&folder, "out"), ["a.py", "b.md"]);
        folder.write("b.md", "```csp\nDISPLAY(3)\n```\n");
    }
}

#[test]
fn nothing_is_written_over_a_source() {
    let sources = [
        ("in/a.csp", "DISPLAY(1)"),
        ("in/a.py", "print('my own')"),
        ("in/b.md", "```csp\nDISPLAY(2)\n```\n"),
        ("in/in/b.md", "```csp\nDISPLAY(3)\n```\n"),
    ];
    let folder = Folder::with_files(&sources);
    #[cfg(unix)]
    symlink("in", folder.path("link")).unwrap();
    for line in [
        "in -o in",
        #[cfg(unix)]
        "in -o link",
        "in -o .",
        "in -o in/in",
        #[cfg(unix)]
        "in/b.md -o link/b.md",
    ] {
        run(&mut folder.cspc(&format!("python {line}"))).said(2, "destroy");
        sources
            .iter()
            .for_each(|(name, text)| assert_eq!(folder.read(name), *text, "{line}"));
    }
}

#[test]
fn files_around_and_among_the_answers_are_not_replaced() {
    let files = [
        ("README.md", "course"),
        ("in/README.md", "class"),
        ("in/a.csp", "x ← 1"),
        ("in/old/a.py", "mine"),
        ("in/old/b.csp", "x ← 2"),
    ];
    let folder = Folder::with_files(&files);
    for output in [".", "in/old"] {
        run(&mut folder.cspc(&format!("python in -o {output}"))).said(2, "destroy");
        files
            .iter()
            .for_each(|(name, text)| assert_eq!(folder.read(name), *text));
    }
}

#[test]
fn an_answer_that_hides_a_python_module_gets_a_warning() {
    let folder = Folder::with_files(&[("in/random.csp", "DISPLAY(RANDOM(1, 3))")]);
    run(&mut folder.cspc("python in -o out")).said(0, "hides Python's own `random`");
}

#[test]
fn a_request_that_cannot_work_is_refused_once() {
    let folder =
        Folder::with_files(&[("in/a.csp", "DISPLAY(1)"), ("file", ""), ("none/x.png", "")]);
    for (line, message) in [
        ("python in", "name one with `-o`"),
        ("python in -o file", "is a file, not a folder"),
        ("python none -o out", "no programs in `none`"),
        ("python in -o out --with gone.csp", "cannot read `gone.csp`"),
        ("rust in --crate out", "one program"),
    ] {
        run(&mut folder.cspc(line)).said(2, message);
        assert!(!folder.path("out").exists());
    }
}
