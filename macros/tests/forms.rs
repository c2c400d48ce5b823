//! Uses each form of the macro as a crate that depends on it would.

#![deny(warnings)]

use cspc_macros::csp;
use cspc_prelude::{Program, Value};

csp! {
    PROCEDURE isOdd(n) { RETURN(n MOD 2 = 1) }

    /// Doc comments are comments too.
    PROCEDURE largest(items) {
        best <- items[1]
        FOR EACH item IN items { IF (item > best) { best <- item } }
        RETURN(best)
    }

    PROCEDURE doubled(items) {
        FOR i <- 1 TO LENGTH(items) { items[i] <- items[i] + items[i] }
        RETURN(items)
    }

    PROCEDURE depth(n) {
        IF (n = 0) { RETURN(0) }
        RETURN(1 + depth(n - 1))
    }

    PROCEDURE sign(n) { IF (n > 0) { RETURN(1) } }
    PROCEDURE greet(name) { DISPLAY("hi " + name) }
    PROCEDURE divide(a, b) { RETURN(a / b) }
    PROCEDURE match(type) { RETURN([type]) }
}

#[test]
fn one_function_serves_every_kind_that_its_body_allows() {
    assert!(is_odd(3) && is_odd(3_u8) && is_odd(u128::MAX) && !is_odd(2.0));
    assert_eq!(largest([3, 9, 4]), 9);
    assert_eq!(largest(&[0.5_f32, -1.0][..]), 0.5);
    assert_eq!(largest(vec!["fig".to_owned(), "pear".to_owned()]), "pear");
    assert_eq!(largest("hello"), 'o');
    assert_eq!(doubled(["a", "b"]), ["aa", "bb"]);
    assert_eq!(r#match(vec![[true], [false]]), [[[true], [false]]]);
    assert_eq!(vec![2, 4], doubled(doubled([0.5, 1.0])));
}

#[test]
fn an_argument_is_a_copy() {
    let scores = vec![1, 2];
    assert_eq!(doubled(&scores), [2, 4]);
    assert_eq!(scores, [1, 2]);
}

#[test]
fn results_print_readably_and_convert_back() {
    assert_eq!(format!("{:?}", r#match(["a"])), r#"[["a"]]"#);
    assert_eq!(divide(6, 3).to::<usize>(), 2);
    assert_eq!(Vec::<i32>::try_from(doubled([4])), Ok(vec![8]));
    let refusal = i64::try_from(divide(7, 2)).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "the number 3.5 does not convert to `i64`"
    );
}

#[test]
fn recursion_goes_deeper_than_a_test_threads_stack() {
    assert_eq!(depth(50_000), 50_000);
}

#[test]
#[should_panic(expected = "line 13: index 1, but `items` is empty")]
fn a_function_panics_with_the_line() {
    largest([0; 0]);
}

#[test]
#[should_panic(expected = "`sign` ended without returning a value")]
fn a_function_that_gave_no_value_panics() {
    assert_eq!(sign(2), 1);
    sign(0);
}

#[test]
fn a_function_displays_into_the_run_around_it() {
    greet("nobody");
    let run = cspc_prelude::Runner::new().run(|| greet("you"));
    assert_eq!(run.output(), "hi you ");
}

#[test]
fn a_program_runs_many_times_and_in_parallel() {
    let program = csp! { n <- INPUT()  DISPLAY(n + RANDOM(1, 6)) };
    std::thread::scope(|scope| {
        for n in 0..8 {
            let program: &Program = &program;
            scope.spawn(move || {
                let run = program.input([n]).seed(42).run();
                assert_eq!(run.output(), format!("{} ", n + 6));
                assert_eq!(run.var("n"), n);
                assert!(run.error().is_none());
            });
        }
    });
}

#[test]
fn an_error_is_a_value_and_keeps_what_came_before() {
    let run = csp!(
        "myList ← [1, 2]
         DISPLAY(myList)
         FOR EACH i IN [1, 3] { last ← myList[i] }"
    )
    .run();
    let error = run.error().unwrap();
    assert_eq!(
        (error.line(), error.message()),
        (3, "index 3, but `myList` has items 1 to 2")
    );
    assert_eq!(run.output(), "[1, 2] ");
    assert_eq!(
        [run.var("myList"), run.var("i"), run.var("last")],
        [[1, 2].into(), Value::from(3), 1.into()]
    );
}

#[test]
fn a_program_never_waits_for_real_input() {
    let run = csp! { DISPLAY(INPUT()) }.run();
    assert_eq!(run.error().unwrap().line(), line!() as usize - 1);
}

#[test]
#[should_panic(expected = r#"no top-level variable `totl`; it has ["total"]"#)]
fn an_unknown_variable_lists_the_known_ones() {
    csp! { total <- 1 }.run().var("totl");
}

#[test]
fn the_text_may_be_a_string_or_a_file() {
    assert_eq!(
        csp!(r#"x ← 1  IF (x ≠ 2) { DISPLAY("≤" + x) }"#)
            .run()
            .output(),
        "≤1 "
    );
    assert_eq!(csp!(dialect = "exam", "DISPLAY(1)",).run().output(), "1 ");
    assert_eq!(
        csp!(file = "../snapshots/exam/count_above.csp")
            .run()
            .var("marks"),
        [71, 93, 88]
    );
}

#[test]
fn rust_values_come_in_by_name() {
    let (scores, limit) = (vec![71, 93, 88], &80_u8);
    let program = csp! {
        PROCEDURE passes(score) { RETURN(score > #limit) }
        scores <- []
        FOR EACH score IN #scores { IF (passes(score)) { APPEND(scores, score) } }
        DISPLAY(LENGTH(#scores))
    };
    assert_eq!(program.run().output(), "3 ");
    assert_eq!(program.run().var("scores"), scores[1..]);
}

#[expect(
    dead_code,
    unused_macros,
    non_upper_case_globals,
    reason = "they exist only to be in the way"
)]
mod hostile {
    #![no_implicit_prelude]

    struct List;
    struct Some;
    const n: () = ();
    fn display() {}
    mod cspc_prelude {}
    macro_rules! format {
        () => {};
    }

    ::cspc_macros::csp! { PROCEDURE label(n) { RETURN("#" + n) } }

    #[test]
    fn the_callers_names_do_not_matter() {
        let run = ::cspc_macros::csp! { n <- [1]  DISPLAY("n" + n) }.run();
        ::core::assert_eq!(run.output(), "n[1] ");
        ::core::assert_eq!(label(1), "#1");
    }
}

#[test]
fn a_file_may_require_its_sibling() {
    let run = csp!(file = "tests/required/main.rkt").run();
    assert_eq!(run.output(), "42\n");
    let error = run.error().unwrap().to_string();
    assert!(error.contains("double.rkt, line 4"), "{error}");
}

#[test]
fn lines_may_be_ended() {
    let spaced = csp! { DISPLAY(1) DISPLAY() DISPLAY(2) };
    assert_eq!(spaced.run().output(), "1 \n2 ");
    let lined = csp! { lines = true, DISPLAY(1) DISPLAY(2, 3) };
    assert_eq!(lined.run().output(), "1\n2 3\n");
    assert_eq!(csp! { lines = true }.run().var("lines"), true);
}
