//! The machine as its owner sees it: pauses, fuel, and runs that need no deep stack.

use cspc::machine::{Event, Machine, Pause};
use cspc::{Options, Program, Source};
use cspc_prelude::{Outcome, Runner};

fn compile(name: &str, text: &str) -> Program {
    cspc::compile(Source::new(name, text), &Options::default()).unwrap()
}

fn start(text: &str) -> Machine {
    compile("p.csp", text).machine(Runner::new(), None)
}

/// Runs in slices, on a stack that a recursion of any depth would overflow.
fn on_small_stack(name: &str, text: &str) -> Outcome {
    let program = compile(name, text);
    let run = move || {
        let mut machine = program.machine(Runner::new(), None);
        while machine.run(100) == Pause::OutOfFuel {}
        machine.into_outcome()
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(run).unwrap().join().unwrap()
}

fn fuel_for(text: &str) -> u64 {
    let mut machine = start(text);
    assert_eq!(machine.run(u64::MAX), Pause::Finished);
    machine.fuel_used()
}

#[test]
fn an_endless_loop_pauses_and_can_be_stopped() {
    let mut machine = start("n ← 0\nREPEAT UNTIL (false) {\n n ← n + 1 }");
    assert_eq!([10, 10].map(|it| machine.run(it)), [Pause::OutOfFuel; 2]);
    assert_eq!(machine.fuel_used(), 20);
    machine.stop("enough");
    assert_eq!(machine.run(10), Pause::Failed);
    let outcome = machine.into_outcome();
    assert_eq!(outcome.error().unwrap().message(), "enough");
    assert!(outcome.var("n") > 10);
}

#[test]
fn input_is_awaited_after_its_prompt() {
    let mut machine = start("DISPLAY(INPUT(\"Age?\") + 1)\nDISPLAY(INPUT())");
    assert_eq!([9, 9].map(|it| machine.run(it)), [Pause::NeedsInput; 2]);
    assert_eq!(machine.take_output(), "Age? ");
    machine.give_line("15");
    assert_eq!(machine.run(9), Pause::NeedsInput);
    machine.end_input();
    assert_eq!(machine.run(9), Pause::Failed);
    let outcome = machine.into_outcome();
    assert_eq!(
        (outcome.output(), outcome.error().unwrap().line()),
        ("16 ", 2)
    );
}

#[test]
fn machines_on_one_thread_share_nothing() {
    let program = compile("p.csp", "REPEAT 20 TIMES { DISPLAY(RANDOM(1, 99)) }");
    let mut pair = [1, 2].map(|seed| program.machine(Runner::new().seed(seed), None));
    while pair.each_mut().map(|it| it.run(1)) != [Pause::Finished; 2] {}
    let alone = [1, 2].map(|seed| {
        program
            .evaluate(Runner::new().seed(seed))
            .output()
            .to_owned()
    });
    assert_eq!(pair.map(|mut it| it.take_output()), alone);
}

#[test]
fn recursion_takes_no_native_stack() {
    let down = "PROCEDURE down(n) { IF (n = 0) { RETURN(0) }\n RETURN(1 + down(n - 1)) }
        DISPLAY(down(99999))\n DISPLAY(down(100000))";
    let outcome = on_small_stack("p.csp", down);
    assert_eq!(outcome.output(), "99999 ");
    assert!(
        outcome
            .error()
            .unwrap()
            .message()
            .contains("100000 calls deep")
    );
}

#[test]
fn nor_does_recursion_through_function_values_and_the_library() {
    let text = "(define (through f n) (if (zero? n) 0 else (+ 1 (f f (- n 1)))))
        (through through 20000)
        (define (by-sort n) (if (zero? n) 0 else (+ 1 (first (sort by-sort (list (- n 1)))))))
        (by-sort 5000)
        (define (by-repeats n) (if (zero? n) 0 else (+ 1 (second (repeats by-repeats (- n 1) 2)))))
        (by-repeats 5000)
        (step (hide by-repeats) (by-repeats 5000))";
    let outcome = on_small_stack("p.rkt", text);
    assert!(
        outcome
            .output()
            .starts_with("20000\n5000\n5000\n● Steps ●\n")
    );
    assert!(outcome.output().ends_with("• (+ 1 4999)\n• 5000\n"));
}

#[test]
fn a_list_or_text_that_is_overwritten_is_moved_and_not_copied() {
    let pushed = "PROCEDURE pushed(list, item) { APPEND(list, item)\n RETURN(list) }\n";
    for program in [
        "xs ← []\n REPEAT N TIMES { xs ← pushed(xs, LENGTH(xs)) }",
        "PROCEDURE f() { ys ← []\n REPEAT N TIMES { ys ← pushed(pushed(ys, 1), 2) } }\n f()",
        "xs ← []\n PROCEDURE f() { xs ← pushed(xs, 1) }\n REPEAT N TIMES { f() }",
        "PROCEDURE f(ys, n) { IF (n = 0) { RETURN(ys) }\n RETURN(f(pushed(ys, n), n - 1)) }\n x ← f([], N)",
        "t ← \"\"\n REPEAT N TIMES { t ← t + 1 + \",\" }",
        "PROCEDURE f(t) { RETURN(t + 1) }\n u ← \"\"\n REPEAT N TIMES { u ← f(u) }",
    ] {
        // Copying takes fuel, so a quadratic cost would show.
        let fuel = |size| fuel_for(&(pushed.to_owned() + &program.replace(" N", size)));
        assert!(fuel(" 2000") < 3 * fuel(" 1000"), "{program}");
    }
}

#[test]
fn copying_takes_fuel() {
    let fuel = |round| {
        fuel_for(&format!(
            "xs ← []\n REPEAT 1000 TIMES {{ {round}\n APPEND(xs, 1) }}"
        ))
    };
    assert!(fuel("ys ← xs") > 10 * fuel("ys ← 0"));
}

#[test]
fn a_failed_statement_leaves_its_variable_as_it_was() {
    let text = "PROCEDURE pushed(list, n) { APPEND(list, n)\n x ← 1 / (n - 50)\n RETURN(list) }
        xs ← []
        REPEAT UNTIL (false) { DISPLAY(xs)\n xs ← pushed(xs, INPUT() * RANDOM(1, 2)) }";
    let lines = (1..=49).chain([25; 99]);
    let outcome = compile("p.csp", text).evaluate(Runner::new().input(lines));
    assert_eq!(outcome.error().unwrap().message(), "cannot divide by zero");
    assert!(
        outcome
            .output()
            .ends_with(&format!("] {} ", outcome.var("xs")))
    );
}

#[test]
fn a_failed_call_gives_back_the_list_that_it_was_lent() {
    let mut options = Options::default();
    options.share_lists = true;
    let text = "PROCEDURE add(list) { APPEND(list, 3)\n DISPLAY(list[9]) }\n grid ← [[1], [2]]\n add(grid[2])";
    let program = cspc::compile(Source::new("p.csp", text), &options).unwrap();
    let grid = program.evaluate(Runner::new()).var("grid");
    assert_eq!(grid.to_string(), "[[1], [2, 3]]");
}

#[test]
fn a_watcher_sees_the_open_calls() {
    let text = "PROCEDURE twice(n)\n{\n RETURN(2 * n)\n}\nx ← 4\ny ← twice(x + 1)";
    let mut machine = compile("p.csp", text).watched_machine(Runner::new(), None);
    while machine.run(99) == Pause::Step
        && !matches!(machine.step().unwrap().event, Event::Returned(_))
    {}
    let calls: Vec<_> = machine
        .calls()
        .map(|it| (it.name, it.line, it.variables))
        .collect();
    let expected = [
        (None, 6, vec![("x", 4.into())]),
        (Some("twice"), 3, vec![("n", 5.into())]),
    ];
    assert_eq!(calls, expected);
}
