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
    let lines = (0..1500).map(|it| format!("(define size{it} sise{it})\n"));
    let errors = errors("a.rkt", &lines.collect::<String>());
    assert!(suggests(&errors[0]));
    assert!(errors.iter().filter(|it| suggests(it)).count() <= 100);
}

#[test]
fn a_very_long_fraction_is_refused() {
    let digits = "123456789".repeat(10_000);
    for text in [format!("0.{digits}"), format!("{digits}/7{digits}")] {
        let errors = errors("a.rkt", &text);
        assert!(errors[0].title().contains("more than 10000 characters"));
    }
}

fn errors(name: &str, text: &str) -> Vec<Diagnostic> {
    let refusal = cspc::compile(Source::new(name, text), &Options::default()).unwrap_err();
    refusal.diagnostics().to_vec()
}

fn suggests(error: &Diagnostic) -> bool {
    error.advice().is_some_and(|it| it.contains("did you mean"))
}
