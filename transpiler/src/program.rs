//! The way through the compiler: from source to IR, and from there to each engine.

use crate::analysis::{self, Entry, Goal};
use crate::source::{Diagnostic, Source};
use crate::{Options, back, eval, front, ir};
use cspc_prelude::{Outcome, Runner, with_deep_stack};

/// Reads a program.
///
/// # Errors
///
/// A program with mistakes is refused, with a message for each.
pub fn compile(source: Source, options: &Options) -> Result<Program, Refusal> {
    with_deep_stack(|| {
        let front::Parsed {
            program,
            diagnostics,
            is_library,
        } = front::read(&source, options);
        let Some(mut ir) = program else {
            return Err(Refusal {
                source,
                diagnostics,
                is_library,
            });
        };
        analysis::summarise(&mut ir);
        Ok(Program {
            source,
            ir,
            warnings: diagnostics,
            is_library,
        })
    })
}

/// A program that has been read without errors.
#[derive(Debug)]
pub struct Program {
    source: Source,
    ir: ir::Program,
    warnings: Vec<Diagnostic>,
    is_library: bool,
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

    /// Runs it at once, without generating code.
    pub fn evaluate(&self, runner: Runner) -> Outcome {
        eval::evaluate(&self.ir, &self.source, runner)
    }

    /// A Rust program for people to read, which needs the crate `cspc-prelude`.
    pub fn to_rust(&self) -> String {
        let goal = Goal {
            static_types: true,
            entry: Entry::MainAndUncalled,
            narrow: false,
        };
        with_deep_stack(|| back::rust::readable(&analysis::analyse(&self.ir, goal)))
    }

    /// A Rust program for speed, whose errors point into the pseudocode. It needs this very
    /// version of `cspc-prelude`, overflow checks and unwinding panics.
    #[doc(hidden)]
    pub fn to_native(&self) -> String {
        with_deep_stack(|| {
            let [exact, narrow] = [false, true].map(|narrow| {
                analysis::analyse(
                    &self.ir,
                    Goal {
                        static_types: true,
                        entry: Entry::Main,
                        narrow,
                    },
                )
            });
            back::rust::executable(&exact, &narrow, &self.source)
        })
    }

    /// Rust for `csp!` to put inside a crate.
    #[doc(hidden)]
    pub fn embed(&self) -> Embedding {
        let analysed = |entry| {
            analysis::analyse(
                &self.ir,
                Goal {
                    static_types: true,
                    narrow: false,
                    entry,
                },
            )
        };
        with_deep_stack(|| {
            if self.is_library {
                Embedding::Functions(back::rust::embed::functions(
                    &analysed(Entry::EveryProcedure),
                    &self.source,
                ))
            } else {
                Embedding::Program(back::rust::embed::program(
                    &analysed(Entry::ObservedMain),
                    &self.source,
                ))
            }
        })
    }

    /// A Python program that needs nothing installed.
    ///
    /// # Errors
    ///
    /// Python has limits on nesting that the pseudocode does not.
    pub fn to_python(&self) -> Result<String, Diagnostic> {
        let goal = Goal {
            entry: Entry::MainAndUncalled,
            ..Goal::default()
        };
        with_deep_stack(|| back::python::generate(&analysis::analyse(&self.ir, goal)))
    }
}

/// What `csp!` makes of a program.
pub enum Embedding {
    /// Items that define a function for each procedure, if there is nothing but procedures.
    Functions(String),
    /// A module `__csp`, whose `main` takes the host values.
    Program(String),
}

/// Why a program cannot be run or converted.
#[derive(Debug)]
pub struct Refusal {
    source: Source,
    diagnostics: Vec<Diagnostic>,
    is_library: bool,
}

impl Refusal {
    /// The text that the messages point into.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Whether the text holds nothing but procedures, as far as it could be read.
    #[doc(hidden)]
    pub fn is_library(&self) -> bool {
        self.is_library
    }

    /// The errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
