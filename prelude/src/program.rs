//! The value that `csp!` gives for a block of statements.

use crate::{Int, Outcome, Runner, Value};

/// A compiled program, with the input and the seed that its runs get.
///
/// Each setting gives a new program and leaves this one as it is, so one program serves many tests.
///
/// ```
/// use cspc_prelude::*;
///
/// // In place of `csp! { DISPLAY(INPUT() * 2) }`:
/// let doubler = Program::new(|_| display(input() * 2), []);
/// assert_eq!(doubler.input([4]).run().output(), "8 ");
/// assert_eq!(doubler.input(["1.5"]).run().output(), "3 ");
/// assert!(doubler.run().error().is_some());
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    main: fn(&[Value]),
    givens: Vec<Value>,
    input: Vec<String>,
    seed: Option<Int>,
}

impl Program {
    /// A program whose `main` is passed these values at each run.
    pub fn new(main: fn(&[Value]), givens: impl Into<Vec<Value>>) -> Self {
        Self {
            main,
            givens: givens.into(),
            input: Vec::new(),
            seed: None,
        }
    }

    /// The same program, with these lines as all its input.
    pub fn input(&self, lines: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            input: lines.into_iter().map(|line| line.to_string()).collect(),
            ..self.clone()
        }
    }

    /// The same program, drawing the random numbers that this seed gives on every engine.
    pub fn seed(&self, seed: impl Into<Int>) -> Self {
        Self {
            seed: Some(seed.into()),
            ..self.clone()
        }
    }

    /// Runs it from the start. It touches neither standard input nor standard output.
    pub fn run(&self) -> Outcome {
        let mut runner = Runner::new().input(&self.input);
        if let Some(seed) = &self.seed {
            runner = runner.seed(seed);
        }
        runner.run(|| (self.main)(&self.givens))
    }
}
