//! CSC104 programs and functions inside Rust.

use cspc_macros::csp;

csp!(
    dialect = "csc104",
    "(define (sum-of-squares numbers) (combine + (map square-of numbers)))
     (define (ranked numbers) (sort ((fun n) (- n)) numbers))"
);

// Both blocks have an anonymous function, which must stay inside each.
csp!(
    dialect = "csc104",
    "(define (doublings count) (repeats ((fun n) (* 2 n)) 1 count))"
);

#[test]
fn definitions_become_functions() {
    assert_eq!(sum_of_squares([1, 2, 3]), 14);
    assert_eq!(ranked([1, 3, 2]), [3, 2, 1]);
    assert_eq!(doublings(4), [1, 2, 4, 8]);
}

#[test]
fn a_program_prints_its_values_and_runs_its_tests() {
    let run = csp!(
        dialect = "csc104",
        "(define n (* 6 7)) (/ n 4) (same! n 42)"
    )
    .run();
    assert_eq!(run.output(), "10.5\n1 of 1 tests passed\n");
    assert_eq!(run.var("n"), 42);
    assert!(run.error().is_none());
}

#[test]
fn an_error_names_the_argument() {
    let run = csp!(dialect = "csc104", r#"(+ 1 "a")"#).run();
    assert_eq!(
        run.error().unwrap().message(),
        r#"argument 2 of `+` must be a number, but it is "a""#
    );
}

#[test]
fn the_top_level_may_walk_a_list() {
    let run = csp!(
        dialect = "csc104",
        "(define (cube n) (* n n n)) (define total (combine + (map cube (select odd? (range 4)))))"
    )
    .run();
    assert_eq!(run.var("total"), 28);
}

#[test]
fn a_top_level_list_or_text_may_be_lent() {
    let run = csp!(
        dialect = "csc104",
        r#"(define (tail xs) (rest xs)) (define v (list 1 2)) (define t (text-join "a" "b"))
           (tail v) (first v) (text->list t)"#
    )
    .run();
    assert_eq!(run.output(), "(list 2)\n1\n(list \"a\" \"b\")\n");
}
