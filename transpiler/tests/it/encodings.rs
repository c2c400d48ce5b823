//! Generated Python gives the same UTF-8 as the machine, whatever the code page of its streams.

use crate::harness::{Folder, python, run, run_with_input};

const INPUT: &str = "Ángel à 日本\n";

fn converted(name: &str, source: &str) -> Folder {
    let folder = Folder::with_files(&[(name, source)]);
    run(folder.cspc("python -o a.py").arg(name)).succeeded();
    folder
}

#[test]
fn any_character_is_written_as_utf_8() {
    for (name, source) in [
        ("a.csp", "DISPLAY(\"π ≠ 3\")"),
        ("a.csp", "DISPLAY(\"→\" + INPUT())"),
        ("a.csp", "DISPLAY(INPUT(\"¿名?\"))"),
        ("a.csp", "DISPLAY(INPUT() = \"Ángel à 日本\")"),
        ("a.irobo", "show(1)\n# π"),
        ("a.rkt", "(unicode->character 955)"),
        ("a.rkt", "\"\\u03bb\""),
        ("a.rkt", "(step (+ 1 (* 2 3)))"),
        ("a.rkt", "(define (größe→ x) x)\n(list größe→)"),
    ] {
        let folder = converted(name, source);
        let expected = run_with_input(folder.cspc("run --via eval").arg(name), INPUT).succeeded();
        for page in ["cp1252", "cp437"] {
            let mut command = folder.command(python());
            command.arg("a.py").env("PYTHONIOENCODING", page);
            let found = run_with_input(&mut command, INPUT).succeeded().stdout;
            assert_eq!(found.replace("\r\n", "\n"), expected.stdout, "{source}");
        }
    }
}

#[test]
fn a_program_that_keeps_to_ascii_or_echoes_gains_no_line() {
    for (name, source) in [
        ("a.csp", "// Größe\naño ← 1\nDISPLAY(año ≠ 2)"),
        ("a.csp", "DISPLAY(\"Hello \" + INPUT())"),
        ("é.rkt", "(define (größe x) x)\n(größe 2)\n(same! 1 2)"),
    ] {
        let code = converted(name, source).read("a.py");
        assert!(!code.contains("reconfigure"), "{code}");
    }
}

#[test]
fn streams_that_cannot_be_reconfigured_are_left_alone() {
    let notebook = "import io, runpy, sys\n\
                    sys.stdin, sys.stdout = io.StringIO('a'), io.StringIO()\n\
                    runpy.run_path('a.py', run_name='__main__')\n\
                    assert sys.stdout.getvalue() == '\\u03c0a '";
    let folder = converted("a.csp", "DISPLAY(\"π\" + INPUT())");
    run(folder.command(python()).args(["-c", notebook])).succeeded();
}

#[test]
fn plain_python_gains_a_warning_instead() {
    let folder = Folder::with_program("DISPLAY(1)\nDISPLAY(\"π\")\nDISPLAY(\"é\")");
    let finished = run(&mut folder.cspc("python --plain prog.csp")).said(0, "prog.csp:2");
    assert_eq!(finished.stderr.matches("on Windows").count(), 1);
    assert!(!finished.stdout.contains("sys"), "{}", finished.stdout);
}
