//! A run in instalments, for the machine. Its runner is this thread's only while it is running.

use super::Runner;
use crate::console::Console;
pub use crate::console::Piece;
use crate::error::{Error, Result};
use crate::session::{Session, swap_session, with_session};

/// Runs one instalment with the runner's input, output and random numbers.
pub fn within<R>(runner: &mut Runner, instalment: impl FnOnce() -> R) -> R {
    let stand_in = Session::new(Console::captured(), true);
    let outer = swap_session(Some(std::mem::replace(&mut runner.session, stand_in)));
    let result = instalment();
    if let Some(session) = swap_session(outer) {
        runner.session = session;
    }
    result
}

/// A runner with the same input and random numbers, whose output goes nowhere else.
pub fn twin(runner: &mut Runner) -> Runner {
    let seed = runner.session.generator.seed().clone();
    Runner::new()
        .input(runner.session.console.queued())
        .seed(seed)
}

/// Whether the running instalment has a line to read without waiting.
pub fn has_input() -> bool {
    with_session(|session| session.console.queued().next().is_some())
}

/// Adds a line to the input.
pub fn give_line(runner: &mut Runner, line: &str) {
    runner.session.console.queue([line.to_owned()].into_iter());
}

/// What the runner has displayed and kept since the last call.
pub fn take_output(runner: &mut Runner) -> String {
    runner.session.console.take_output()
}

/// A runner like [`Runner::new`] that keeps images and notes in their places in the output.
pub fn keeping_pieces() -> Runner {
    let mut console = Console::captured();
    console.pieces = Some(Vec::new());
    Runner::on(console)
}

/// What such a runner has kept since the last call.
pub fn take_pieces(runner: &mut Runner) -> Vec<Piece> {
    let console = &mut runner.session.console;
    console.keep(None);
    console
        .pieces
        .as_mut()
        .map(std::mem::take)
        .unwrap_or_default()
}

/// Keeps the runner from reading standard input.
pub fn close_input(runner: &mut Runner) {
    runner.session.console.reads_standard = false;
}

/// The next line, which a runner on the standard streams waits for.
pub fn read_line(runner: &mut Runner) -> Result<String> {
    Ok(runner.session.console.read_line()?)
}

/// Passes the output so far on to standard output, if that is where it goes.
pub fn flush(runner: &mut Runner) -> Result<()> {
    Ok(runner.session.console.flush()?)
}

/// A robot's `end` and a closed pipe stop a run too, but are no failures.
pub fn is_failure(error: &Error) -> bool {
    error.is_failure()
}

/// Ends the run.
#[cfg(feature = "robot")]
pub fn outcome(
    mut runner: Runner,
    fault: Option<Box<Error>>,
    variables: super::Variables,
    robot: Option<crate::Robot>,
) -> super::Outcome {
    runner.session.variables = variables;
    super::Outcome {
        robot: robot.map(Box::new),
        ..super::Outcome::of(runner.session, fault.map(|it| *it))
    }
}
