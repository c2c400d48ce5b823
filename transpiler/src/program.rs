//! The way through the compiler: from source to IR, and from there to each engine.

use crate::analysis::{self, Entry, Goal};
use crate::back::python::{Linking, PythonFiles};
use crate::ir::{Operation, Stage};
use crate::machine::{self, Code, Machine};
use crate::source::{Diagnostic, Source, Span};
use crate::{Dialect, Options, back, front, ir};
use cspc_prelude::{DEFAULT_STEPS, Outcome, Robot, Runner, World, WorldError, with_deep_stack};
use std::fmt;
use std::sync::{Arc, OnceLock};

const READABLE_RUST: Goal = Goal {
    static_types: true,
    narrow: false,
    plain: false,
    entry: Entry::MainAndUncalled,
};

/// Reads a program.
///
/// # Errors
///
/// A program with mistakes is refused, with a message for each.
pub fn compile(mut source: Source, options: &Options) -> Result<Program, Refusal> {
    with_deep_stack(|| {
        let dialect = options
            .dialect
            .unwrap_or_else(|| front::dialect_of(&source));
        let front::Parsed {
            mut program,
            mut diagnostics,
            is_library,
            named_world,
        } = front::read(&mut source, dialect, options);
        if let Some(ir) = &mut program {
            analysis::summarise(ir);
            diagnostics.extend(if options.share_lists {
                analysis::lend_lists(ir)
            } else {
                analysis::lost_changes(ir)
            });
            if !diagnostics.iter().any(Diagnostic::is_error) {
                if ir.semantics.has_slips {
                    let mut slips = analysis::slips(ir);
                    slips.extend(analysis::idle_procedure(ir).filter(|_| options.is_whole_run()));
                    slips.sort_by_key(Diagnostic::span);
                    diagnostics.extend(front::abridge(slips));
                }
                analysis::classify_inputs(ir, is_library);
            }
            diagnostics.sort_by_key(Diagnostic::span);
        }
        let Some(ir) = program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
            return Err(Refusal {
                source: source.into(),
                diagnostics,
                is_library,
            });
        };
        Ok(Program {
            source: source.into(),
            ir: ir.into(),
            dialect,
            warnings: diagnostics,
            is_library,
            named_world,
            code: Default::default(),
        })
    })
}

/// A program that has been read without errors.
#[derive(Debug)]
pub struct Program {
    pub(crate) source: Arc<Source>,
    pub(crate) ir: Arc<ir::Program>,
    dialect: Dialect,
    warnings: Vec<Diagnostic>,
    named_world: Option<Span>,
    pub(crate) is_library: bool,
    /// The machine's code, plain and watched, once each has been needed.
    code: [OnceLock<Arc<Code>>; 2],
}

impl Program {
    /// The text that it was read from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What may be a mistake, but has a meaning.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Runs it at once, without generating code. A robot gets its default world, or else open floor.
    pub fn evaluate(&self, runner: Runner) -> Outcome {
        let robot = self
            .has_robot()
            .then(|| Robot::new(self.default_world().unwrap_or_default()).max_steps(DEFAULT_STEPS));
        self.machine(runner, robot).finish()
    }

    /// Runs it at once with this robot.
    pub fn drive(&self, runner: Runner, robot: Robot) -> Outcome {
        self.machine(runner, Some(robot)).finish()
    }

    /// Starts a run that its owner can pause. A robot's program must be given a robot.
    pub fn machine(&self, runner: Runner, robot: Option<Robot>) -> Machine {
        self.start(runner, robot, false)
    }

    /// The same, for a run that also pauses after each step. It is several times slower.
    pub fn watched_machine(&self, runner: Runner, robot: Option<Robot>) -> Machine {
        self.start(runner, robot, true)
    }

    fn start(&self, runner: Runner, robot: Option<Robot>, is_watched: bool) -> Machine {
        let compile = || with_deep_stack(|| machine::compile(&self.ir, is_watched).into());
        let code = self.code[usize::from(is_watched)].get_or_init(compile);
        let (ir, source) = (self.ir.clone(), self.source.clone());
        let robot = robot.map(|it| it.running(ir.commands.as_deref()));
        Machine::new(ir, source, code.clone(), runner, robot)
    }

    /// The language that it was read as.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// The names of its top-level variables, whose last values an [`Outcome`] has.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let variables = self.ir.globals.iter().chain(&self.ir.functions[0].locals);
        variables.map(|it| it.name.as_str())
    }

    /// The names of the procedures that it defines.
    pub(crate) fn procedures(&self) -> impl Iterator<Item = &str> {
        let defined = self.ir.functions[1..]
            .iter()
            .filter(|it| it.missing.is_none());
        defined.map(|it| it.name.as_str())
    }

    /// Whether it may ask for input.
    pub fn reads_input(&self) -> bool {
        self.ir.any(|expr| expr.as_input().is_some())
    }

    /// Whether it is a robot's program.
    pub fn has_robot(&self) -> bool {
        self.ir.stage != Stage::None
    }

    /// Whether its generated Rust needs the prelude's feature `image`.
    pub fn uses_images(&self) -> bool {
        self.ir.uses_operation(Operation::is_about_images)
    }

    /// The world for a run that is given none. An exam program has none until one is set.
    pub fn default_world(&self) -> Option<World> {
        match &self.ir.stage {
            Stage::None | Stage::Required => None,
            Stage::OpenFloor => Some(World::default()),
            Stage::World(text) => text.parse().ok(),
        }
    }

    /// Makes the text of a world file the default, here and in generated code.
    ///
    /// # Errors
    ///
    /// If the text is not a world.
    pub fn set_world(&mut self, text: &str) -> Result<(), WorldError> {
        text.parse::<World>()?;
        Arc::make_mut(&mut self.ir).stage = Stage::World(
            text.trim_start_matches('\u{feff}')
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        );
        Ok(())
    }

    /// The world file that a comment in the source names, and a warning for when it is not found.
    pub fn named_world(&self) -> Option<(&str, Diagnostic)> {
        let span = self.named_world?;
        let name = self.source.slice(span);
        Some((name, front::missing_world(name, span)))
    }

    #[cfg(feature = "classroom")]
    pub(crate) fn forget_named_world(&mut self) {
        self.named_world = None;
    }

    /// Whether it drives a robot, and has been given no world.
    #[cfg(feature = "classroom")]
    pub(crate) fn is_on_open_floor(&self) -> bool {
        matches!(self.ir.stage, Stage::OpenFloor)
    }

    /// A Rust program for people to read, which needs the crate `cspc-prelude`.
    pub fn to_rust(&self) -> String {
        with_deep_stack(|| back::rust::readable(&analysis::analyse(&self.ir, READABLE_RUST)))
    }

    /// The author's variables, and whether each has a static type in [`Program::to_rust`].
    #[cfg(test)]
    pub(crate) fn rust_variables(&self) -> Vec<(String, bool)> {
        with_deep_stack(|| {
            back::rust::census::variables(&self.ir, &analysis::analyse(&self.ir, READABLE_RUST))
        })
    }

    /// Like [`Program::to_rust`], but it takes integers to fit in 64 bits and input to have the kind
    /// that its use implies. With overflow checks on, it stops where either is wrong.
    pub(crate) fn to_plain_rust(&self) -> String {
        let goal = Goal {
            narrow: true,
            plain: true,
            ..READABLE_RUST
        };
        with_deep_stack(|| back::rust::plain(&analysis::analyse(&self.ir, goal)))
    }

    /// A Rust program for speed, whose errors point into the pseudocode. It needs this very
    /// version of `cspc-prelude`, and unwinding panics.
    pub fn to_native(&self) -> String {
        with_deep_stack(|| {
            let [exact, narrow] = [false, true].map(|narrow| {
                analysis::analyse(
                    &self.ir,
                    Goal {
                        static_types: true,
                        plain: false,
                        entry: Entry::Main,
                        narrow,
                    },
                )
            });
            back::rust::executable(&exact, &narrow, &self.source)
        })
    }

    /// A Python program that needs nothing installed, except Pillow to draw images.
    ///
    /// # Errors
    ///
    /// Python has limits on nesting that the pseudocode does not.
    pub fn to_python(&self) -> Result<String, Diagnostic> {
        Ok(self.to_python_files(Linking::Included, false)?.program)
    }

    pub(crate) fn to_python_files(
        &self,
        linking: Linking,
        plain: bool,
    ) -> Result<PythonFiles, Diagnostic> {
        // CSC104 keeps its helpers, since Python has nothing that prints or divides as it does.
        let plain = plain && !self.ir.semantics.exact_fractions;
        let goal = Goal {
            narrow: plain,
            plain,
            entry: Entry::MainAndUncalled,
            ..Goal::default()
        };
        with_deep_stack(|| {
            back::python::generate(&analysis::analyse(&self.ir, goal), linking, plain)
        })
    }
}

/// Why a program cannot be run or converted.
#[derive(Debug)]
pub struct Refusal {
    source: Box<Source>,
    diagnostics: Vec<Diagnostic>,
    pub(crate) is_library: bool,
}

impl Refusal {
    /// The text that the messages point into.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// Every message, with its excerpt.
impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let messages: Vec<_> = self
            .diagnostics
            .iter()
            .map(|it| it.render(Some(&self.source), false))
            .collect();
        out.write_str(&messages.join("\n\n"))
    }
}

impl std::error::Error for Refusal {}
