//! What a running program holds outside its variables, which each thread has one of.

use crate::console::Console;
use crate::error::Result;
use crate::generator::Generator;
use crate::raise::{SUPERVISED, raise};
use crate::{Error, Value, faults};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// All that a running program holds outside its variables.
pub(crate) struct Session {
    pub console: Console,
    pub generator: Generator,
    pub checks: Checks,
    #[cfg(feature = "image")]
    pub gallery: Gallery,
    /// The top level's variables, once it has ended.
    pub variables: Vec<(String, Option<Value>)>,
    pub version: Version,
    /// A [`Runner`] is waiting to catch an error.
    supervised: bool,
}

/// The checks of one run.
#[derive(Default)]
pub(crate) struct Checks {
    pub count: usize,
    pub failures: Vec<String>,
    /// The only one to run, if the others are to be skipped.
    pub only: Option<usize>,
}

/// Where a run saves the images that it prints, and how many it has saved.
#[cfg(feature = "image")]
#[derive(Default)]
pub(crate) struct Gallery {
    pub folder: Option<std::path::PathBuf>,
    pub saved: usize,
}

/// Which version of a program a run is to use, or has used.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Version {
    Any,
    /// It records only the variables that cost nothing to keep.
    Narrow,
    Exact,
}

impl Session {
    pub fn new(console: Console, supervised: bool) -> Self {
        Self {
            console,
            generator: Generator::default(),
            checks: Default::default(),
            #[cfg(feature = "image")]
            gallery: Default::default(),
            variables: Vec::new(),
            version: Version::Any,
            supervised,
        }
    }

    /// Prepares for the same run again.
    pub fn rewind(&mut self) {
        self.console.rewind();
        self.generator.rewind();
        self.checks = Default::default();
        self.variables.clear();
        self.version = Version::Exact;
        #[cfg(feature = "image")]
        {
            self.gallery.saved = 0;
        }
    }
}

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

/// Lends out this thread's session. Without a [`Runner`] that is one on the standard streams.
#[inline]
pub(crate) fn with_session<R>(action: impl FnOnce(&mut Session) -> R) -> R {
    let standard = || Session::new(Console::unbuffered(), false);
    // Unlike `with`, `try_with` is inlined, which spares each random number a call.
    SESSION
        .try_with(|session| action(session.borrow_mut().get_or_insert_with(standard)))
        .expect("the thread is not ending")
}

/// Makes a session this thread's, and gives back the one that was.
pub(crate) fn swap_session(session: Option<Session>) -> Option<Session> {
    SUPERVISED.set(session.as_ref().is_some_and(|it| it.supervised));
    SESSION.replace(session)
}

pub(crate) fn is_running() -> bool {
    SUPERVISED.get()
}

/// Runs part of a program and gives back its error, also where there is no [`Runner`].
pub(crate) fn catch<R>(part: impl FnOnce() -> R) -> Result<R> {
    let supervise = |supervised| {
        with_session(|session| session.supervised = supervised);
        SUPERVISED.replace(supervised)
    };
    let outer = supervise(true);
    let ending = catch_unwind(AssertUnwindSafe(part));
    supervise(outer);
    ending.map_err(|payload| match payload.downcast::<Error>() {
        Ok(fault) if faults::is_catchable(&fault) => fault,
        Ok(other) => raise(other),
        Err(panic) => resume_unwind(panic),
    })
}
