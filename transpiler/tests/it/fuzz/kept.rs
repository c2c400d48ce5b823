//! Inputs that once panicked or took too long, and nesting far past the limits.

use cspc::{Diagnostic, Options, Source};

use super::corpus::Corpus;
use super::target::{Reach, Target};

#[test]
fn every_kind_of_nesting_is_survived() {
    const DEPTH: usize = 2500;
    for (target, before, core) in [
        (Target::Exam, "x ← ", "1"),
        (Target::RoboMind, "x = ", "1"),
        (Target::Csc104, "", "1"),
        (Target::Worlds, "", "robotIsEast"),
    ] {
        for (open, close) in Corpus::of(target).nests {
            let nest = |core: &str| open.repeat(DEPTH) + core + &close.repeat(DEPTH);
            let text = if open.contains(['{', '\n']) {
                nest(&format!("{{ {before}{core} }}"))
            } else {
                before.to_owned() + &nest(core)
            };
            assert_ne!(target.read(text.as_bytes(), false), Reach::Undecoded);
        }
    }
}

#[test]
fn thousands_of_parameters_are_one_mistake() {
    let names: String = (0..20_000).map(|it| format!(" n{it}")).collect();
    assert_eq!(
        errors("a.rkt", &format!("(define (f{names}) n19999)")).len(),
        1
    );
    assert!(!errors("a.rkt", &format!("(define (f{}) n)", " n".repeat(20_000))).is_empty());
}

#[test]
fn a_very_long_name_gets_no_suggestion() {
    let stem = "a".repeat(50_000);
    for (name, text) in [
        ("a.csp", format!("{stem}b ← 1\nDISPLAY({stem}c)")),
        ("a.irobo", format!("{stem}b = 1\nshow({stem}c)")),
        ("a.rkt", format!("(define {stem}b 1)\n{stem}c")),
    ] {
        let errors = errors(name, &text);
        assert_eq!(errors.len(), 1, "{name}");
        assert!(!suggests(&errors[0]), "{name}");
    }
}

#[test]
fn the_first_of_many_unknown_names_gets_a_suggestion() {
    for (name, line) in [
        ("a.csp", "size# ← sise#\n"),
        ("a.csp", "PROCEDURE size#() { sise#() }\n"),
        ("a.rkt", "(define size# sise#)\n"),
    ] {
        let lines = (0..1500).map(|it| line.replace('#', &it.to_string()));
        let errors = errors(name, &lines.collect::<String>());
        assert!(suggests(&errors[0]), "{line}");
        assert_eq!(errors.len(), 101, "{line}");
    }
}

#[test]
fn a_very_long_fraction_is_refused() {
    let digits = "123456789".repeat(10_000);
    for text in [format!("0.{digits}"), format!("{digits}/7{digits}")] {
        let errors = errors("a.rkt", &text);
        assert!(errors[0].title().contains("more than 10000 characters"));
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    for (name, text) in [
        ("a.csp", "DISPLAY(1 +)\n".repeat(5000)),
        ("a.irobo", "@\n".repeat(5000)),
        ("a.rkt", ")".repeat(5000)),
        ("a.rkt", "(define x 1)\n".repeat(5000)),
    ] {
        let errors = errors(name, &text);
        assert_eq!(errors.len(), 101, "{name}");
        assert_eq!(errors[100].title(), "there are more errors from here on");
    }
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_stops_nothing() {
    let source = Source::new("a.irobo", &"procedure f {}\n".repeat(5000));
    let program = cspc::compile(source, &Options::default()).unwrap();
    assert_eq!(program.warnings().len(), 101);
}

#[test]
fn an_excerpt_of_a_very_long_line_is_short_and_keeps_its_place() {
    let names: String = (0..20_000).map(|it| format!(" é{it}")).collect();
    let source = Source::new("a.rkt", &format!("1\n2\n3\n(list{names})"));
    let refusal = cspc::compile(source, &Options::default()).unwrap_err();
    let message = refusal.diagnostics()[1].render(Some(refusal.source()), false);
    assert!(message.contains("a.rkt:4:10"), "{message}");
    assert!(message.contains("4 | (list é0 é1 é2"), "{message}");
    assert!(message.len() < 500, "{message}");
}

fn errors(name: &str, text: &str) -> Vec<Diagnostic> {
    let refusal = cspc::compile(Source::new(name, text), &Options::default()).unwrap_err();
    refusal.diagnostics().to_vec()
}

fn suggests(error: &Diagnostic) -> bool {
    error.advice().is_some_and(|it| it.contains("did you mean"))
}
