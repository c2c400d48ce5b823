//! What the front end makes of good scripts, and what it says about bad ones.

use super::language::Language;
use super::translations::TRANSLATIONS;
use crate::front::highlighting::Role;
use crate::{Options, Program, Source, compile};
use cspc_prelude::Runner;

fn program(text: &str) -> Program {
    compile(Source::new("test.irobo", text), &Options::default())
        .unwrap_or_else(|_| panic!("{:?}", messages(text)))
}

fn messages(text: &str) -> Vec<String> {
    let source = Source::new("test.irobo", text);
    let diagnostics = match compile(source.clone(), &Options::default()) {
        Ok(program) => program.warnings().to_vec(),
        Err(refusal) => refusal.diagnostics().to_vec(),
    };
    diagnostics
        .iter()
        .map(|it| it.render(Some(&source), false) + "\n\n")
        .collect()
}

fn one_message_each(scripts: &[&str]) -> String {
    let explain = |text: &&str| {
        let messages = messages(text);
        assert_eq!(messages.len(), 1, "{text}\n{}", messages.concat());
        messages.concat()
    };
    scripts.iter().map(explain).collect()
}

#[test]
fn scripts_show_the_right_values() {
    for (text, expected) in [
        (
            "show(1 + 2 * 3) show(-7 / 2) show(8 - 2 - 1) show(99999999999)",
            "7 -3 5 2147483647",
        ),
        (
            "show(not 0 + 1) show(1 | 0 & 0) show(3 > 2 > 1) show(waar() + true)",
            "2 1 0 2",
        ),
        (
            "show(X) x = 4 SHOW(x) if (false) { y = 1 } show(y)",
            "0 4 0",
        ),
        ("f f procedure f { n = n + 1 show(n) }", "1 2"),
        (
            "f(1) procedure f(a) { n = a if (a) { f(0) } show(n) }",
            "0 0",
        ),
        (
            "procedure repeat(n) { show(1) } repeat(2) { show(2) }",
            "2 2",
        ),
        ("f show(n) procedure f { n = n + 1 }", "1"),
        ("n = 1 f(5) show(n) procedure f(n) { n = 9 }", "1"),
        (
            "show(f) show(f(2)) procedure f { } procedure f(a) { if (a > 5) { return(a) } }",
            "0 0",
        ),
        ("if (true or f) { show(2) } procedure f { show(1) }", "1 2"),
        (
            "if (g) { show(g + 1) } procedure g { return(f) } procedure f { return(1 < 2) }",
            "2",
        ),
        (
            "repeat(-1) { show(1) } repeat { procedure f { show(2) end } f }",
            "2",
        ),
        ("return(f) show(2) procedure f { show(1) }", "1"),
        ("of = 2 links = 3 forward left show(of + links)", "5"),
        (
            "procedure left { toon(7) } vooruit left end = 1 toon(end)",
            "7 1",
        ),
        (
            "procedure forward(a, b) { show(a + b) } forward(1, 2) show(forward(4))",
            "3 4",
        ),
        (
            "show(frontIsClear) show(frontIsObstacle) show(paintWhite) show(paintWhite)",
            "100 0 1 0",
        ),
        ("y = 1 o = 2 sur = 3 show(y + o + sur)", "6"),
        ("procedure kiri { show(7) } kiri", "7"),
        ("si (verdadero y no falso) { show(ATRAS(2)) }", "2"),
        ("procedimiento kiri(n) { show(n) } kiri(4)", "4"),
        ("show(MALEWEISS) show(vorwa\u{308}rts(3)) links", "1 3"),
        ("show(İLERİ(2)) show(BIRAK) show(saga)", "2 0 1"),
        ("show(polnoc(2)) show(POŁUDNIE)", "2 1"),
    ] {
        let outcome = program(text).evaluate(Runner::new());
        assert!(outcome.error().is_none(), "{text}");
        assert_eq!(
            outcome.output().trim().replace('\n', " "),
            expected,
            "{text}"
        );
    }
}

#[test]
fn only_a_loop_that_can_idle_waits() {
    for (text, waits) in [
        ("repeat { }", true),
        (
            "repeat { f } procedure f { if (x) { return } left x = 0 }",
            true,
        ),
        ("x = 0 repeat { repeat(x) { left } }", true),
        ("x = 0 repeat { if (x and frontIsClear) { left } }", true),
        ("repeat { f } procedure f { repeat(2) { left } }", false),
        ("repeatWhile(frontIsClear) { }", false),
        ("x = 0 repeat { if (x) { break } left }", false),
    ] {
        assert_eq!(program(text).to_rust().contains(".wait()"), waits, "{text}");
    }
}

#[test]
fn a_procedure_that_only_answers_questions_gives_a_boolean() {
    let rust =
        |usage| program(&format!("{usage} procedure free {{ return(leftIsClear) }}")).to_rust();
    assert!(rust("if (not free) { left }").contains("-> bool"));
    assert!(rust("forward(free)").contains("left_clear_distance"));
}

#[test]
fn the_dialect_comes_from_the_extension_and_then_the_text() {
    for (name, text, is_robomind) in [
        ("A.ROBO", "x = 1", true),
        ("a.CSP", "forward", false),
        ("a.txt", "# DISPLAY\nherhaal(2) { vooruit }", true),
        ("a.txt", "repetir(2) { adelante }", true),
        ("a.txt", "come here", false),
        ("-", "left <- 1", false),
        ("-", "PROCEDURE f(left) { RETURN(left) }", false),
    ] {
        let result = compile(Source::new(name, text), &Options::default());
        assert_eq!(
            result.is_ok_and(|it| it.has_robot()),
            is_robomind,
            "{name}: {text}"
        );
    }
}

#[test]
fn every_translated_word_means_its_english_word() {
    assert_eq!(TRANSLATIONS.len(), 16);
    for (translation, language) in TRANSLATIONS.iter().zip(Language::further()) {
        let forward = translation.spelling("forward").unwrap();
        for &(english, word) in &translation.words {
            let meaning = Language::ENGLISH.meaning(english);
            assert!(meaning.is_some(), "{english}");
            assert_eq!(language.meaning(&word.to_uppercase()), meaning, "{word}");
            // Otherwise a script would mean one thing alone, and another beside a translated word.
            let borrowed = Language::ENGLISH.any_meaning(word);
            assert!(borrowed.is_none() || borrowed == meaning, "{word}");
            let usage = match english {
                "repeat" | "repeatWhile" | "if" => "@(1) { left }",
                "else" => "if (1) { left } @ { right }",
                "break" => "repeat { @ }",
                "procedure" => "@ f { left } f",
                "not" => "show(@ 1)",
                "and" | "or" => "show(1 @ 0)",
                "true" | "false" => "show(@)",
                _ => "@",
            };
            let python =
                |first, word| program(&format!("{first} {}", usage.replace('@', word))).to_python();
            assert_eq!(python(forward, word), python("forward", english), "{word}");
        }
    }
}

#[test]
fn the_manual_counts_the_words_of_each_language() {
    let manual = include_str!("../../../../docs/robomind.md");
    for (translation, language) in TRANSLATIONS.iter().zip(Language::further()) {
        let start = format!("| {} |", translation.name);
        let row = manual.lines().find(|it| it.starts_with(&start)).unwrap();
        let counts = row.split('|').skip(3).take(3);
        let total: usize = counts.map(|it| it.trim().parse::<usize>().unwrap()).sum();
        assert_eq!(total, language.words().count(), "{row}");
    }
}

#[test]
fn messages_use_the_words_of_the_script() {
    for (text, expected) in [
        ("repetir 4 { adelante }", "`repetir(4) { adelante }`"),
        ("adelante izqierda", "`izquierda`"),
        ("adelante pintar blanco", "`pintarBlanco`"),
        ("framåt repeat 4 { höger }", "`repeat(4) { framåt }`"),
        ("ileri tekrarla", "in Turkish, or in English"),
        ("forward(y)", "does not know the word `y`"),
        ("vooruit links sur", "does not know the word `sur`"),
        ("adelante derecha kiri", "does not know the word `kiri`"),
    ] {
        let said = messages(text).concat();
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn translated_and_borrowed_words_are_highlighted() {
    let source = Source::new("a.irobo", "ulangi { kedepan left right = 1 }");
    let roles = super::highlighting::roles(&source).into_iter();
    let words: Vec<_> = roles
        .filter(|it| matches!(it.1, Role::Keyword | Role::Builtin))
        .map(|(span, role)| format!("{} {}", source.slice(span), role.name()))
        .collect();
    assert_eq!(words, ["ulangi keyword", "kedepan builtin", "left builtin"]);
}

#[test]
fn a_comment_names_the_map() {
    let program = program("# a note: no map\n#map:  my maze.map \nforward");
    assert_eq!(program.named_world().unwrap().0, "my maze.map");
}

#[test]
fn deep_nesting_is_one_error() {
    for piece in ["repeat {", "show(", "-", "1 + "] {
        let start = if piece.ends_with('{') { "" } else { "x = " };
        assert_eq!(
            messages(&format!("{start}{}1", piece.repeat(3000))).len(),
            1,
            "{piece}"
        );
    }
}

#[test]
fn any_part_of_a_script_is_read_without_a_panic() {
    let text = "procedure één(a, b) { # note\n als (~a & b ~= -1) { retourneer(a) } anders { x = 1 } }\nherhaal { één(1, 2) }";
    for (offset, _) in text.char_indices() {
        for part in [&text[..offset], &text[offset..]] {
            let result = compile(Source::new("test.irobo", part), &Options::default());
            assert!(result.is_ok() || !messages(part).is_empty(), "{part}");
        }
    }
}

#[test]
fn unknown_words() {
    insta::assert_snapshot!(one_message_each(&[
        "vooruit rechst()",
        "pick up",
        "if (front is clear) { forward }",
        "herhaal zolang (voorIsVrij) { vooruit }",
        "rightforward",
        "forward3",
        "repaet(4)\n{\n  left\n}",
        "procedur walk(n) { forward(n) }\nwalk(2)",
        "repete(2) { left }",
        "dance\ndance",
        "steps = 2 forward(stpes)",
    ]));
}

#[test]
fn faulty_grammar() {
    insta::assert_snapshot!(one_message_each(&[
        "repeat(2)\n{\n  if (frontIsClear)\n  {\n    forward\n  left\n}",
        "vooruit }",
        "herhaal 4 { vooruit }",
        "als voorIsVrij { vooruit } anders { links }",
        "als (voorIsVrij) en (linksIsWit) { vooruit }",
        "vooruit anders { links }",
        "x = 1 if (x = 1) { left }",
        "forward(2\nleft",
        "vooruit 2",
        "forward(1.5)",
        "left // turn around",
        "if (1 != 2) { left }",
        "left { forward }",
        "end = 3 left",
    ]));
}

#[test]
fn faulty_names() {
    insta::assert_snapshot!(one_message_each(&[
        "doorbreekLus",
        "pickUp(2)",
        "walk procedure walk(steps) { }",
        "forward(n) procedure walk(n) { }",
        "x = 1 x",
        "left = 1 forward",
        "x = show(1)",
        "procedure f(a, A) { }",
        "procedure f { }\nprocedure F { }",
        "procedure left { right(3) }",
        "procedure f { return frontIsClear }",
    ]));
}

#[test]
fn independent_mistakes_are_all_reported() {
    assert_eq!(
        messages("foward\nrepeat(2) {\n  left(\n}\nright;\nforward 2").len(),
        4
    );
}
