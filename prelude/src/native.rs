//! The frame around the programs that `cspc run` and `cspc build` make. Only code from the same
//! version of cspc may use it.

use crate::arguments::{self, Arguments};
use crate::error::{Error, Stop};
use crate::session::{Session, Version, with_session};
use crate::site::take_site;
use std::panic;
use std::process::ExitCode;

pub use crate::arguments::Handover;
pub use crate::site::{Site, at, excerpt};

/// A compiled program, whose two versions are functions of type `F`.
pub struct Executable<F> {
    pub file: &'static str,
    pub source: &'static str,
    /// Right for every input.
    pub exact: F,
    /// Faster, and right unless it fails. See [`crate::narrow`].
    pub narrow: Option<F>,
}

impl Executable<fn()> {
    /// Reads the command line, runs the program and reports how it ended.
    pub fn main(&self) -> ExitCode {
        let run = || match self.narrow {
            Some(narrow) => narrow_first(&mut (), |()| narrow(), |()| (self.exact)()),
            None => (self.exact)(),
        };
        match Arguments::read(&["--seed"]).and_then(|arguments| arguments.runner()) {
            Ok(runner) => runner.run(run).finish(self.file, self.source),
            Err(complaint) => arguments::refuse(&complaint),
        }
    }
}

#[cfg(feature = "robot")]
impl Executable<fn(&mut crate::Robot)> {
    /// The same for a program with a robot.
    pub fn drive(&self, drive: crate::Drive) -> ExitCode {
        let run = |robot: &mut crate::Robot| match self.narrow {
            Some(narrow) => narrow_first(robot, narrow, self.exact),
            None => (self.exact)(robot),
        };
        drive.launch(&run, self.file, self.source)
    }
}

/// Runs the narrow version of a program, and if that fails the exact one from the same `state`.
pub fn narrow_first<S: Clone>(state: &mut S, narrow: impl Fn(&mut S), exact: impl FnOnce(&mut S)) {
    if cfg!(panic = "unwind") && with_session(|session| session.version != Version::Exact) {
        let start = state.clone();
        if suffices(&mut || narrow(state)) {
            return;
        }
        *state = start;
    }
    exact(state);
}

/// Runs the narrow version. If that fails, prepares for the exact one and gives false.
fn suffices(narrow: &mut dyn FnMut()) -> bool {
    with_session(|session| {
        session.console.record();
        session.version = Version::Narrow;
    });
    let attempt = panic::catch_unwind(panic::AssertUnwindSafe(narrow));
    let Err(payload) = attempt else { return true };
    // The exact version would stop in the same way, and has no line to add.
    if payload
        .downcast_ref()
        .is_some_and(|it: &Error| !matches!(it.stop, Stop::Fault | Stop::Blocked | Stop::Checks))
    {
        panic::resume_unwind(payload);
    }
    with_session(Session::rewind);
    take_site();
    false
}
