//! Drives tasks as a machine does: with no unwinding, and on a small stack.

use super::{function, written};
use crate::fallible::{self, Callee, Demand, Result, Task, callee, closure, failure};
use crate::{Runner, Value};

/// What a program has on wasm. An unoptimised build fits too, though its frames are larger.
const STACK: usize = 1 << 20;

const ADD: usize = 0;
const LESS: usize = 1;
/// Calls its first argument with the others.
const CALL: usize = 2;
const FAIL: usize = 3;

fn code(name: &str, code: usize) -> Value {
    closure(name, 1.., code, Vec::new())
}

/// Runs a task, with every task that it starts on the heap.
fn run(task: Task) -> Result<Value> {
    let (mut open, mut answer) = (vec![task], None);
    while let Some(task) = open.last_mut() {
        let (mut function, mut arguments) = match task.resume(answer.take()) {
            Demand::Call(function, arguments) => (function, arguments),
            Demand::Done(result) => {
                open.pop();
                answer = Some(result);
                continue;
            }
        };
        while let Ok(Callee::Code(CALL, _)) = callee(&function, &arguments) {
            function = arguments.remove(0);
        }
        answer = match callee(&function, &arguments) {
            Ok(Callee::Code(ADD, captured)) => {
                let mut terms = captured.iter().chain(&arguments);
                Some(terms.try_fold(0.into(), |sum, it| fallible::add(&sum, it)))
            }
            Ok(Callee::Code(LESS, _)) => Some(Ok((arguments[0] < arguments[1]).into())),
            Ok(Callee::Code(..)) => Some(Err(failure("no good"))),
            Ok(Callee::Task(task)) => {
                open.push(task);
                None
            }
            Ok(Callee::Done(value)) => Some(Ok(value)),
            Err(fault) => Some(Err(fault)),
        };
    }
    answer.expect("the first task has ended")
}

fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK);
        builder.spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

/// The lines of a trace, after its title and its first expression.
fn steps(source: &str) -> Vec<String> {
    let outcome = on_small_stack(|| {
        let pair = |name: &str, value: Value| Value::from([name.into(), value]);
        let functions = [("+", ADD), ("call", CALL), ("bad", FAIL), ("list", FAIL)];
        let literals = functions.map(|(name, it)| pair(name, code(name, it)));
        let deep = (0..1000).fold(Value::from(0), |inner, _| [inner].into());
        let task = fallible::step(source, literals.into(), vec![pair("deep", deep)]);
        Runner::new().run_here(|| assert!(run(task).is_ok()))
    });
    assert_eq!(outcome.error(), None);
    outcome.output().lines().skip(2).map(String::from).collect()
}

fn nested(opening: &str, core: &str, closing: &str) -> String {
    opening.repeat(295) + core + &closing.repeat(295)
}

#[test]
fn sort_and_repeats_pause_at_each_call() {
    let numbers = || Vec::from_iter([5, 3, 9, 1, 7, 3, 0].map(Value::from));
    let plus_two = || closure("plus-two", 1..=1, ADD, vec![2.into()]);
    for by in [plus_two(), closure("<", 2..=2, LESS, Vec::new())] {
        assert_eq!(
            run(fallible::sort(by, numbers())).unwrap(),
            [0, 1, 3, 3, 5, 7, 9]
        );
    }
    assert_eq!(
        run(fallible::repeats(plus_two(), 1.into(), 3)).unwrap(),
        [1, 3, 5]
    );
    let fault = run(fallible::sort(code("bad", FAIL), numbers())).unwrap_err();
    assert_eq!(fault.message(), "no good");
}

#[test]
fn sort_compares_as_a_top_down_merge_does() {
    let asked = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let log = asked.clone();
    let before = function("before", 2..=2, move |pair| {
        log.lock().unwrap().push(format!("{}{}", pair[0], pair[1]));
        (pair[0] < pair[1]).into()
    });
    assert_eq!(
        super::sort(before, &[4, 2, 5, 1, 3].map(Value::from)),
        [1, 2, 3, 4, 5]
    );
    assert_eq!(
        *asked.lock().unwrap(),
        ["24", "31", "15", "35", "12", "32", "34", "54"]
    );
}

#[test]
fn only_its_machine_can_call_a_closure() {
    let outcome = Runner::new().run(|| drop(super::apply(code("f", ADD), &[1.into()])));
    let message = outcome.error().unwrap().message();
    assert_eq!(message, "this function belongs to a run that has ended");
}

#[test]
fn a_deep_chain_of_captures_needs_no_deep_stack() {
    on_small_stack(|| {
        let capture = |inner: Value, _| closure("f", .., ADD, vec![[inner].into()]);
        assert_eq!(written((0..200_000).fold(0.into(), capture)), "f");
    });
}

#[test]
fn the_stepper_catches_a_failed_call() {
    assert_eq!(
        steps("(step (+ 1 (bad 2)))"),
        ["✗ Error: (bad 2) has no value."]
    );
    assert_eq!(
        steps("(step (call ((fun x) (bad x)) 2))"),
        ["✗ Error: (bad 2) has no value."]
    );
}

#[test]
fn the_stepper_lends_functions_that_are_tasks() {
    assert_eq!(steps("(step (call ((fun x) (+ x x)) 4))"), ["• 8"]);
    let endless = "(define (f x) (call f x)) (step (call f 1))";
    assert_eq!(steps(endless), [TOO_LARGE]);
}

const TOO_LARGE: &str = "… Stopped: the expression has grown too large to show.";

#[test]
fn the_deepest_terms_need_no_deep_stack() {
    // The rules go to the bottom of the expression. There a hidden call substitutes a deep
    // function into the bottom of a deep body, under a binder that it must not be captured by.
    let body = nested("(+ 1 ", "((fun y) x)", ")");
    let argument = nested("(+ 1 ", "y", ")");
    let definitions = format!("(define (g x) {body}) (define (f) (g ((fun z) {argument})))");
    let forms = [
        ("(+ 1 ", ")", 295),
        ("(if ", " 1)", 295),
        ("(with (define v ", ") v)", 20),
    ];
    for (opening, closing, levels) in forms {
        let around = |core| opening.repeat(levels) + core + &closing.repeat(levels);
        let source = format!("{definitions} (step (hide f) {})", around("(f)"));
        assert_eq!(steps(&source), [TOO_LARGE]);
        assert_eq!(steps(&format!("(step {})", around("deep"))), [TOO_LARGE]);
    }
    let list = nested("(list ", "1", ")");
    let source = format!("(define (same x) x) (step (call same {list}))");
    assert_eq!(steps(&source), [format!("• {list}")]);
}

#[cfg(feature = "image")]
#[test]
fn a_deep_image_needs_no_deep_stack() {
    use fallible::library::{beside, mirror, png, solid_circle, solid_square, turn};
    on_small_stack(|| -> Result<()> {
        let deep = |core: crate::Image| (0..10_000).try_fold(core, |it, _| mirror(&beside(&[it])?));
        let (square, circle) = (deep(solid_square(8.0)?)?, deep(solid_circle(8.0)?)?);
        assert_eq!(turn(&square, 45.0)?.width(), 11);
        assert_eq!(png(&square)?, png(&solid_square(8.0)?)?);
        assert!(square.looks_like(&deep(solid_square(8.0)?)?)? && !square.looks_like(&circle)?);
        Ok(())
    })
    .unwrap();
}
