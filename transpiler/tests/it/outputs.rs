//! What `-o` and `--crate` write, and what they refuse to write over.

use std::fs::{self, File};
#[cfg(unix)]
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

use crate::harness::{Folder, SHARED, python, run};

const PROGRAM: &str = "DISPLAY(99999999999999999999 + 1)\n";
const RESULT: &str = "100000000000000000000 ";

#[test]
fn a_file_gets_what_standard_output_would() {
    let folder = Folder::with_program(PROGRAM);
    for target in ["rust", "python"] {
        let text = run(folder.cspc(target).arg("prog.csp")).succeeded().stdout;
        run(folder.cspc(target).args(["prog.csp", "-o", "out"])).displayed("");
        assert_eq!(folder.read("out"), text);
        run(folder.cspc(target).args(["prog.csp", "-o", "-"])).displayed(&text);
    }
    run(folder.command(python()).args(["-I", "out"])).displayed(RESULT);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn no_name_for_a_program_can_be_the_output() {
    let folder = Folder::new();
    folder.write("prog.txt", PROGRAM);
    folder.write("other.CSP", PROGRAM);
    #[cfg(unix)]
    symlink("prog.txt", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("prog.txt"), folder.path("hard")).unwrap();
    // On Windows an executable gets another name.
    for command in [
        "rust",
        "python",
        #[cfg(unix)]
        "build",
    ] {
        for output in [
            "prog.txt",
            "./prog.txt",
            #[cfg(unix)]
            "soft",
            "hard",
            "other.CSP",
        ] {
            run(folder.cspc(command).args(["prog.txt", "-o", output])).said(2, "would destroy");
            assert_eq!(folder.read(output), PROGRAM);
        }
    }
    let redirected = File::open(folder.path("prog.txt")).unwrap();
    let output = folder.cspc("rust - -o prog.txt").stdin(redirected).output();
    assert_eq!(output.unwrap().status.code(), Some(2));
    assert_eq!(folder.read("prog.txt"), PROGRAM);
}

#[test]
fn a_refused_program_leaves_the_old_output() {
    let folder = Folder::with_program("x ← )");
    folder.write("out", "old");
    run(&mut folder.cspc("python prog.csp -o out")).said(2, "prog.csp:1");
    assert_eq!(folder.read("out"), "old");
}

#[test]
fn an_impossible_output_is_explained() {
    let folder = Folder::with_program(PROGRAM);
    run(&mut folder.cspc("rust prog.csp -o absent/out")).said(2, "cannot write `absent/out`");
    run(&mut folder.cspc("rust prog.csp -o .")).said(2, "is a folder");
    run(&mut folder.cspc("rust prog.csp --crate prog.csp")).said(2, "not a folder");
}

#[test]
#[cfg(unix)]
fn an_output_keeps_its_link_and_permissions() {
    let folder = Folder::with_program(PROGRAM);
    folder.write("real", "old");
    fs::set_permissions(folder.path("real"), PermissionsExt::from_mode(0o750)).unwrap();
    symlink("real", folder.path("link")).unwrap();
    run(&mut folder.cspc("rust prog.csp -o link")).succeeded();
    assert!(folder.path("link").is_symlink());
    assert!(folder.read("real").contains("fn main"));
    let permissions = folder.path("real").metadata().unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o750);
}

#[test]
fn a_crate_builds_inside_another_workspace() {
    let folder = Folder::with_program(PROGRAM);
    folder.write("Cargo.toml", "[workspace]");
    run(&mut folder.cspc("rust prog.csp --crate deep/demo")).displayed("");
    let mut cargo = folder.command(env!("CARGO"));
    cargo
        .current_dir(folder.path("deep/demo"))
        .env("CARGO_TARGET_DIR", Path::new(SHARED).join("crate"))
        .args(["run", "--offline", "--locked"]);
    let finished = run(&mut cargo).displayed(RESULT);
    assert!(!finished.stderr.contains("warning"), "{}", finished.stderr);
}

#[test]
fn a_crate_is_updated_until_someone_edits_it() {
    let folder = Folder::with_program(PROGRAM);
    let write = || run(&mut folder.cspc("rust prog.csp --crate demo"));
    folder.write("demo/.gitignore", "mine");
    write().succeeded();
    folder.write("prog.csp", "DISPLAY(\"newer\")");
    write().succeeded();
    assert!(folder.read("demo/src/main.rs").contains("newer"));
    assert_eq!(folder.read("demo/.gitignore"), "mine");

    folder.write("demo/src/main.rs", "// an evening's work");
    write().said(2, "`demo/src/main.rs` is in the way");
    assert_eq!(folder.read("demo/src/main.rs"), "// an evening's work");
}

#[test]
fn a_crate_is_not_written_over_another_project() {
    let folder = Folder::with_program(PROGRAM);
    folder.write("theirs/Cargo.toml", "theirs");
    run(&mut folder.cspc("rust prog.csp --crate theirs")).said(2, "in the way");
    assert_eq!(folder.read("theirs/Cargo.toml"), "theirs");
    assert_eq!(fs::read_dir(folder.path("theirs")).unwrap().count(), 1);
}
