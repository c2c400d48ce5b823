//! The way through the compiler: from source to IR, and from there to each engine.

use crate::analysis::{self, Goal};
use crate::source::{Diagnostic, Source};
use crate::{back, eval, front, ir};
use cspc_prelude::{Outcome, Runner, with_deep_stack};

/// Reads a program.
///
/// # Errors
///
/// A program with mistakes is refused, with a message for each.
pub fn compile(source: Source) -> Result<Program, Refusal> {
    with_deep_stack(|| {
        let front::Parsed {
            program,
            diagnostics,
        } = front::exam::read(&source);
        let Some(mut ir) = program else {
            return Err(Refusal {
                source,
                diagnostics,
            });
        };
        analysis::summarise(&mut ir);
        Ok(Program {
            source,
            ir,
            warnings: diagnostics,
        })
    })
}

/// A program that has been read without errors.
#[derive(Debug)]
pub struct Program {
    source: Source,
    ir: ir::Program,
    warnings: Vec<Diagnostic>,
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
            keep_uncalled: true,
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
                        keep_uncalled: false,
                        narrow,
                    },
                )
            });
            back::rust::executable(&exact, &narrow, &self.source)
        })
    }

    /// A Python program that needs nothing installed.
    ///
    /// # Errors
    ///
    /// Python has limits on nesting that the pseudocode does not.
    pub fn to_python(&self) -> Result<String, Diagnostic> {
        let goal = Goal {
            keep_uncalled: true,
            ..Goal::default()
        };
        with_deep_stack(|| back::python::generate(&analysis::analyse(&self.ir, goal)))
    }
}

/// Why a program cannot be run or converted.
#[derive(Debug)]
pub struct Refusal {
    source: Source,
    diagnostics: Vec<Diagnostic>,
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
