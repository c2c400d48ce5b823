//! What the front end says about bad programs, and what it keeps of good ones.

use super::table::{Version, find};
use crate::{Options, Program, Refusal, Source, compile};
use cspc_prelude::Runner;

const FILES: &[(&str, &str)] = &[
    (
        "base.rkt",
        "(require (only-in racket provide)) (provide ten) (define ten 10) \"base\"",
    ),
    (
        "lib/left.rkt",
        "(require \"../base.rkt\" \"./right.rkt\") (define (left) (inc (right)))",
    ),
    (
        "lib/right.rkt",
        "(require \"../base.rkt\") (define (right) ten)",
    ),
    ("back.rkt", "(require \"test.rkt\")"),
    ("bad.rkt", "\n(define x (lenght (list)))"),
];

fn read(text: &str) -> Result<Program, Refusal> {
    let mut options = Options::default();
    options.set_loader(|path| {
        let file = FILES.iter().find(|it| it.0 == path);
        file.map(|it| Source::new(path, it.1))
            .ok_or(format!("there is no file `{path}`"))
    });
    compile(Source::new("test.rkt", text), &options)
}

fn explain(count: usize, programs: &[&str]) -> String {
    let mut out = String::new();
    for text in programs {
        let refusal = read(text).expect_err(text);
        assert_eq!(
            refusal.diagnostics().len(),
            count,
            "{text}\n{:#?}",
            refusal.diagnostics()
        );
        for error in refusal.diagnostics() {
            out += &(error.render(Some(refusal.source()), false) + "\n\n");
        }
    }
    out
}

#[test]
fn the_engines_are_tested_on_every_function_and_argument() {
    let lines = include_str!("../../../tests/cases/csc104-calls.txt").lines();
    let mut untested: Vec<_> = Version::Fall2019
        .primitives()
        .map(|it| it.names[0])
        .collect();
    for (call, _) in lines.skip(1).filter_map(|line| line.split_once(" => ")) {
        let mut parts = call.split(" | ");
        let primitive = find(parts.next().unwrap(), Version::Fall2019).unwrap();
        untested.retain(|name| *name != primitive.names[0]);
        for (index, argument) in parts.enumerate() {
            assert_eq!(
                primitive.need(index).is_none(),
                argument.starts_with('~'),
                "{call}"
            );
        }
    }
    assert!(untested.is_empty(), "{untested:?}");
}

#[test]
fn reading_mistakes() {
    insta::assert_snapshot!(explain(
        1,
        &[
            "(define (f x)\n  (+ x 1)\n(f 2)",
            "(define (f x)\n  (if (< x 1\n      0\n      else x))\n(define (g) 1)\n(f (g))",
            "(+ 1 2))",
            "(list 1 2]",
            "(list \"a)\n(list \"b\")",
            "#| a #| b |#",
            "(list 1 #;)",
            "\"a\\qb\"",
            "'(1 2)",
            "(list 1, 2)",
            "#True",
            "#\\(",
            "“hi”",
            "1/0",
            "1e99999",
            "#i1e999",
            "\u{fffc}",
            "#lang racket\n(displayln 1)",
            "#reader(lib \"2017-fall-reader.rkt\" \"csc104\")((modname a))",
            "#reader(lib \"htdp-beginner-reader.ss\" \"lang\")((modname a))",
        ]
    ));
}

#[test]
fn form_mistakes() {
    insta::assert_snapshot!(explain(
        1,
        &[
            "()",
            "(1 + 2)",
            "(pi)",
            "(if #t 1 2)",
            "(if [#t 1] [else 2])",
            "(if #t else 2)",
            "(if else 2)",
            "(if #t 1 else)",
            "(if #t 1 else 2 3)",
            "(define)",
            "(define x)",
            "(define (f x) inc (x))",
            "(define (f 1) 1)",
            "(define (f x) (define y 1) y)",
            "(with (define x 1))",
            "(fun (x) x)",
            "(same! 1)",
            "(true! 1 2)",
            "(define (f) (same! 1 1))",
            "(map and (list))",
            "(- 1 2 3)",
            "(< 1)",
            "(define (f x) x)\n(f)",
        ]
    ));
}

#[test]
fn name_mistakes() {
    insta::assert_snapshot!(explain(
        1,
        &[
            "(text-lenght \"a\")",
            "(define (f size) (+ sise sise))",
            "(list hello hello)",
            "(circle 1 color:ornge)",
            "(define a 1)\n(define a 2)",
            "(define (f x x) x)",
            "(define (first x) x)",
            "(define (f if) 1)",
            "(cond [(< a 1) 2])",
            "(string-append \"a\")",
            "(big-bang 0 [on-tick inc])",
            "(require 2htdp/image)",
            "(require \"lost.rkt\") (found)",
            "(require \"back.rkt\")",
            "(require \"bad.rkt\")",
        ]
    ));
}

#[test]
fn independent_mistakes_are_all_reported() {
    insta::assert_snapshot!(explain(
        4,
        &["(list 1))\n(define (f x)\n  (inc x)\n(f (frist 1))\n(inc 1 2)"]
    ));
}

#[test]
fn each_required_file_runs_once_and_first() {
    let program = read("\"main\" (require \"lib/left.rkt\" \"base.rkt\") (+ ten (left))").unwrap();
    assert_eq!(
        program.evaluate(Runner::new()).output(),
        "\"base\"\n\"main\"\n21\n"
    );
}

#[test]
fn depth_is_limited_and_width_is_not() {
    assert!(explain(1, &[&"(".repeat(100_000)]).contains("more than 200"));
    let many = |word: &str| word.repeat(20_000);
    let text = format!(
        "(+ {}) (and {}) {} {}",
        many("1 "),
        many("#t "),
        many("#;"),
        many("x ")
    );
    assert_eq!(
        read(&text).unwrap().evaluate(Runner::new()).output(),
        "20000\n#true\n"
    );
}

#[test]
fn no_part_of_a_program_makes_it_panic() {
    let text = "#;(a 'b) (define (f x) ; é\n (with (define (g) x) #| c |# (if (< 1 x 2) \"\\u00e9\" else ((fun y) (g)))))\n(same! (map f (list #i1/2)) 1)";
    let cuts: Vec<_> = text.char_indices().map(|it| it.0).collect();
    for pair in cuts.windows(2) {
        for part in [
            &text[..pair[0]],
            &text[pair[0]..],
            &[&text[..pair[0]], &text[pair[1]..]].concat(),
        ] {
            if let Err(refusal) = read(part) {
                assert!(
                    refusal.diagnostics().iter().any(|it| it.is_error()),
                    "{part}"
                );
            }
        }
    }
}

#[test]
fn every_comment_is_kept_once() {
    let text = "; c0\n\n; c1\n(define (f x) ; c2\n (if #| c3 |# (zero? x) 0 ; c4\n else (with ; c5\n (define (g) 1) ; c6\n (g))\n ; c7\n ))\n\
                #;(c8 #;x)\n(same! (f 1) 1) ; c9\n(map ((fun y) #| d0 |# y) (list)) ; d1\n; d2";
    let rust = read(text).unwrap().to_rust();
    for word in "c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 d0 d1 d2".split(' ') {
        assert_eq!(rust.matches(word).count(), 1, "{word}\n{rust}");
    }
}
