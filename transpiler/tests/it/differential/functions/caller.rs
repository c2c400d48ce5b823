//! Calls a function and words what came of it. Each batch of Rust has this module too, so it uses
//! nothing but the prelude.

#![allow(
    dead_code,
    reason = "some of it is called only by the programs in a batch"
)]
#![expect(
    clippy::disallowed_macros,
    reason = "those programs tell the test through their streams"
)]

use std::panic::{self, UnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};

use cspc_prelude::{Runner, ToValue, Value};

pub const INPUT: [&str; 6] = ["2", "1", "3", "0", "2.5", "abc"];

/// What a function without a result gives.
pub const NOTHING: &str = "nothing";

pub fn runner() -> Runner {
    Runner::new().input(INPUT).seed(1)
}

pub fn worded(value: &Value) -> String {
    format!("{value:?}").replace('\n', "\\n")
}

/// What a function returns. The parameter keeps the two implementations apart.
pub trait Returned<const IS_NOTHING: bool> {
    fn word(&self) -> String;
}

impl<T: ToValue> Returned<false> for T {
    fn word(&self) -> String {
        worded(&self.to_value())
    }
}

impl Returned<true> for () {
    fn word(&self) -> String {
        NOTHING.to_owned()
    }
}

/// Writes a line for a call inside a run: its output, and its result or error.
pub fn inside(call: impl FnOnce() -> String + Send) {
    let mut result = String::new();
    let outcome = runner().run(|| result = call());
    let ending = outcome.error().map_or(result, ToString::to_string);
    println!("{:?} {}", outcome.output(), first_line(&ending));
}

/// Writes a line for a call by itself: its result, or the start of its one panic.
pub fn alone(call: impl FnOnce() -> String + UnwindSafe) {
    static PANICS: AtomicUsize = AtomicUsize::new(0);
    let usual = panic::take_hook();
    panic::set_hook(Box::new(|_| {
        PANICS.fetch_add(1, Ordering::Relaxed);
    }));
    let ending = panic::catch_unwind(call);
    panic::set_hook(usual);
    if PANICS.swap(0, Ordering::Relaxed) != usize::from(ending.is_err()) {
        print!("a stray panic, and then ");
    }
    let ending = ending.unwrap_or_else(|it| it.downcast().map(|it| *it).unwrap_or_default());
    println!("{}", first_line(&ending));
}

pub fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}
