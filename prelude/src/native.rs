//! The frame around the programs that `cspc run` and `cspc build` make. Only code from the same
//! version of cspc may use it.

use crate::runner::with_session;
use crate::{Int, Runner};
use std::cell::Cell;
use std::io::Write;
use std::panic;
use std::process::ExitCode;

/// A place in the pseudocode: line, column, width, and the name of the list or text there.
pub struct Site<'a>(pub usize, pub usize, pub usize, pub &'a str);

thread_local! {
    static SITE: Cell<Option<&'static Site<'static>>> = const { Cell::new(None) };
}

/// Notes where the next operation is. It wraps the operand that is computed last.
#[inline]
pub fn at<T>(site: &'static Site<'static>, operand: T) -> T {
    SITE.set(Some(site));
    operand
}

pub(crate) fn take_site() -> Option<&'static Site<'static>> {
    SITE.take()
}

/// A compiled program.
pub struct Executable {
    pub file: &'static str,
    pub source: &'static str,
    /// Right for every input.
    pub exact: fn(),
    /// Faster, and right unless it fails or panics. See [`crate::narrow`].
    pub narrow: Option<fn()>,
}

impl Executable {
    /// Reads the command line, runs the program and reports how it ended.
    pub fn main(&self) -> ExitCode {
        match runner(
            std::env::args_os()
                .skip(1)
                .map(|it| it.to_string_lossy().into_owned()),
        ) {
            Ok(runner) => runner.run(|| self.run()).finish(self.file, self.source),
            Err(complaint) => {
                let _ = writeln!(std::io::stderr(), "error: {complaint}\n\nOptions: --seed N");
                ExitCode::from(2)
            }
        }
    }

    fn run(&self) {
        if let Some(narrow) = self.narrow {
            with_session(|session| session.console.record());
            let hook = panic::take_hook();
            panic::set_hook(Box::new(|_| {}));
            let attempt = panic::catch_unwind(narrow);
            panic::set_hook(hook);
            match attempt {
                Ok(()) => return,
                Err(payload)
                    if payload
                        .downcast_ref()
                        .is_some_and(|it: &crate::Error| it.closed_pipe) =>
                {
                    panic::resume_unwind(payload)
                }
                Err(_) => with_session(|session| {
                    session.console.rewind();
                    session.generator.rewind();
                }),
            }
        }
        (self.exact)();
    }
}

fn runner(mut arguments: impl Iterator<Item = String>) -> Result<Runner, String> {
    let mut runner = Runner::standard();
    while let Some(argument) = arguments.next() {
        let (option, attached) = match argument.split_once('=') {
            Some((option, value)) => (option, Some(value.to_owned())),
            None => (argument.as_str(), None),
        };
        if option != "--seed" {
            return Err(format!("this program has no option `{option}`"));
        }
        let value = attached
            .or_else(|| arguments.next())
            .ok_or(format!("`{option}` needs a value"))?;
        let seed = value
            .parse::<Int>()
            .map_err(|cause| format!("`{option} {value}`: {cause}"))?;
        runner = runner.seed(seed);
    }
    Ok(runner)
}
