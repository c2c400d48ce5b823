//! Runs a program with its own input, output and random numbers, and catches its error.

pub(crate) mod pausing;

use crate::console::Console;
use crate::generator::Generator;
use crate::session::{Session, Version, swap_session};
use crate::{Error, Int, Program, Value, with_deep_stack};
use std::io::Write as _;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::ExitCode;
use std::sync::OnceLock;

/// The surroundings of one run. Runs share nothing, so any number may go on at once.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().input(["2"]).seed(42).run(|| display(input() + random(1, 6)));
/// assert_eq!(outcome.output(), "8 ");
/// ```
pub struct Runner {
    session: Session,
}

impl Runner {
    /// Has no input, and keeps the output for [`Outcome::output`].
    pub fn new() -> Self {
        Self::on(Console::captured())
    }

    /// Reads standard input and writes standard output.
    pub fn standard() -> Self {
        Self::on(Console::buffered())
    }

    /// Like [`Runner::standard`], for a run that may be killed before it can empty a buffer.
    #[doc(hidden)]
    pub fn killable() -> Self {
        Self::on(Console::killable())
    }

    /// Reads standard input, but keeps the output.
    #[doc(hidden)]
    pub fn on_standard_input() -> Self {
        let mut console = Console::captured();
        console.reads_standard = true;
        Self::on(console)
    }

    /// Keeps the output, and fails the run once that is longer than so many bytes.
    #[doc(hidden)]
    pub fn keeping_at_most(bytes: usize) -> Self {
        let mut console = Console::captured();
        console.limit(bytes);
        Self::on(console)
    }

    /// Keeps the output as well as writing it.
    #[must_use]
    #[doc(hidden)]
    pub fn keeping_a_copy(mut self) -> Self {
        self.session.console.keep_copy();
        self
    }

    fn on(console: Console) -> Self {
        Self {
            session: Session::new(console, true),
        }
    }

    /// Adds lines for [`input`](crate::input) to read.
    #[must_use]
    pub fn input(mut self, lines: impl IntoIterator<Item = impl ToString>) -> Self {
        self.session
            .console
            .queue(lines.into_iter().map(|line| line.to_string()));
        self
    }

    /// Makes [`random`](crate::random) give what Python's `randint` does after `random.seed`.
    #[must_use]
    pub fn seed(mut self, seed: impl Into<Int>) -> Self {
        self.session.generator = Generator::seeded(seed.into());
        self
    }

    /// Makes [`print_value`](crate::library::print_value) save images in this folder, as `image-1.png` and so on.
    #[cfg(feature = "image")]
    #[must_use]
    #[doc(hidden)]
    pub fn images(mut self, folder: impl Into<std::path::PathBuf>) -> Self {
        self.session.gallery.folder = Some(folder.into());
        self
    }

    /// The bytes that it has passed on to standard output, and its lines on standard error.
    #[doc(hidden)]
    pub fn progress(&self) -> (usize, usize) {
        self.session.console.progress()
    }

    /// See [`Handover`](crate::native::Handover).
    pub(crate) fn taking_over(mut self, progress: (usize, usize), input: Vec<u8>) -> Self {
        self.session.console.take_over(progress, input);
        self
    }

    /// Skips the narrow version of a program, so that every variable is recorded.
    pub(crate) fn exactly(mut self) -> Self {
        self.session.version = Version::Exact;
        self
    }

    /// Runs the program on a stack that is deep enough for it. A panic is passed on.
    pub fn run(self, program: impl FnOnce() + Send) -> Outcome {
        with_deep_stack(|| self.run_here(program))
    }

    /// Spares a program that does not recurse the cost of a thread.
    pub(crate) fn run_here(self, program: impl FnOnce()) -> Outcome {
        let mut program = Some(program);
        self.supervise(&mut || program.take().map_or((), |program| program()))
    }

    /// Not generic, so that it is compiled with the prelude and not with each program.
    fn supervise(self, program: &mut dyn FnMut()) -> Outcome {
        let outer = swap_session(Some(self.session));
        let ending = catch_unwind(AssertUnwindSafe(program));
        let site = crate::site::take_site();
        let session = swap_session(outer).expect("the run's session is still in place");
        let mut error = match ending.map_err(|payload| payload.downcast::<Error>()) {
            Ok(()) => None,
            Err(Ok(error)) => Some(*error),
            Err(Err(panic)) => resume_unwind(panic),
        };
        let site = site.filter(|_| error.as_ref().is_some_and(Error::has_place));
        error
            .iter_mut()
            .zip(site)
            .for_each(|(error, site)| error.locate(site));
        Outcome::of(session, error)
    }
}

impl Default for Runner {
    fn default() -> Self {
        Self::new()
    }
}

/// How a run ended.
///
/// ```
/// use cspc_prelude::*;
///
/// let outcome = Runner::new().run(|| {
///     display("before");
///     display(divide(1.0, 0.0));
/// });
/// assert_eq!(outcome.output(), "before ");
/// assert_eq!(outcome.error().unwrap().message(), "cannot divide by zero");
/// ```
#[derive(Clone, Debug)]
pub struct Outcome {
    output: String,
    pub(crate) error: Option<Error>,
    pub(crate) variables: Variables,
    /// The narrow version ran, so some variables may not be among those.
    pub(crate) is_partial: bool,
    /// The same run, whose exact version is run when one of the others is first asked for.
    pub(crate) replay: Option<Box<(Program, OnceLock<Variables>)>>,
    #[cfg(feature = "robot")]
    pub(crate) robot: Option<Box<crate::Robot>>,
}

type Variables = Vec<(String, Option<Value>)>;

impl Outcome {
    fn of(mut session: Session, error: Option<Error>) -> Self {
        let flushed = session.console.flush().err();
        let error = error.into_iter().chain(flushed).find(Error::is_failure);
        Self {
            output: session.console.take_output(),
            error,
            variables: session.variables,
            is_partial: session.version == Version::Narrow,
            replay: None,
            #[cfg(feature = "robot")]
            robot: None,
        }
    }

    /// All that was displayed, up to the error if there was one.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// What stopped the program early, if anything did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The last value of a top-level variable, named as in the pseudocode.
    ///
    /// # Panics
    ///
    /// If the program has no such variable, or never gave it a value.
    #[track_caller]
    pub fn var(&self, name: &str) -> Value {
        let variables = self.variables_with(name);
        match named(variables, name) {
            Some((_, Some(value))) => value.clone(),
            Some((_, None)) => match &self.error {
                Some(error) => panic!("`{name}` had no value when the program stopped at {error}"),
                None => panic!("`{name}` was never given a value"),
            },
            None => {
                let names: Vec<_> = variables.iter().map(|(known, _)| known).collect();
                panic!("the program has no top-level variable `{name}`; it has {names:?}")
            }
        }
    }

    /// Like [`Outcome::var`], but `None` where that panics.
    #[doc(hidden)]
    pub fn find_var(&self, name: &str) -> Option<&Value> {
        named(self.variables_with(name), name)?.1.as_ref()
    }

    /// The variables, with the one of this name if the program has it.
    fn variables_with(&self, name: &str) -> &Variables {
        match self.replay.as_deref() {
            Some((program, all)) if named(&self.variables, name).is_none() => {
                all.get_or_init(|| program.run_with(Runner::new().exactly()).variables)
            }
            _ => &self.variables,
        }
    }

    /// Prints the error, if any, with an excerpt of the pseudocode, and gives the exit status.
    #[doc(hidden)]
    pub fn finish(self, file: &str, source: &str) -> ExitCode {
        match self.error {
            None => ExitCode::SUCCESS,
            Some(error) => {
                // If standard error is closed, the status still tells.
                let _ = write!(std::io::stderr(), "\n{}", error.render(file, source));
                ExitCode::FAILURE
            }
        }
    }
}

/// The variable of this name, or else one whose name differs only in Unicode normalisation.
fn named<'a>(variables: &'a Variables, name: &str) -> Option<&'a (String, Option<Value>)> {
    let found = variables.iter().find(|it| it.0 == name);
    #[cfg(feature = "unicode-normalization")]
    let found = found.or_else(|| {
        use unicode_normalization::UnicodeNormalization;
        variables.iter().find(|it| it.0.nfkc().eq(name.nfkc()))
    });
    found
}
