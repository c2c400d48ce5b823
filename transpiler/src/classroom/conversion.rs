//! Converts a program or a document to Rust or Python.

use std::collections::BTreeMap;

use super::{Findings, document};
use crate::back::python::Linking;
use crate::{Options, Program};

/// A language that programs are converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Rust, which needs the crate `cspc-prelude`.
    Rust,
    /// Python 3.10 or later.
    Python,
}

impl Target {
    /// The ending of its files' names, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Python => "py",
        }
    }

    /// What a code block is tagged with.
    pub(super) fn tag(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
        }
    }
}

/// How to convert.
#[derive(Clone, Copy, Debug)]
pub struct Conversion {
    pub(super) target: Target,
    plain: bool,
    pub(super) linking: Linking,
}

impl Conversion {
    /// Gives one file that behaves exactly as the pseudocode does.
    pub fn new(target: Target) -> Self {
        Self {
            target,
            plain: false,
            linking: Linking::Included,
        }
    }

    /// Whether to give code for the whiteboard. Plain Rust has only `i64` and `f64`, and with overflow
    /// checks on it stops where a value does not fit. Plain Python has no helpers, and comes with a
    /// warning wherever that may matter.
    #[must_use]
    pub fn plain(self, plain: bool) -> Self {
        Self { plain, ..self }
    }

    /// Whether Python's large run times, such as the robot's, go in [`Converted::modules`].
    /// Those of a document always do.
    #[must_use]
    pub fn separate_modules(self, separate: bool) -> Self {
        let linking = if separate {
            Linking::Beside
        } else {
            Linking::Included
        };
        Self { linking, ..self }
    }

    /// Converts one program.
    ///
    /// # Errors
    ///
    /// Python has limits on nesting that the pseudocode does not.
    pub fn program(self, program: &Program) -> Result<Converted, Findings> {
        let source = Some(program.source());
        let (text, modules, warnings) = match self.target {
            Target::Rust if self.plain => (program.to_plain_rust(), Vec::new(), Vec::new()),
            Target::Rust => (program.to_rust(), Vec::new(), Vec::new()),
            Target::Python => {
                let files = program.to_python_files(self.linking, self.plain);
                let files = files.map_err(|fault| Findings::of(&[fault], source))?;
                (files.program, files.modules, files.warnings)
            }
        };
        Ok(Converted {
            text,
            modules: modules.into_iter().collect(),
            findings: Findings::of(&warnings, source),
            is_changed: true,
            blocks_converted: 0,
            blocks_left: 0,
        })
    }

    /// Converts the pseudocode in a notebook, if the name ends in `.ipynb`, or else in Markdown. All
    /// else stays as it was, and so does a block with a mistake, which is among the result's findings.
    ///
    /// `prepare` is given each block's program, so that it can set the robot's world. An error from it
    /// counts as a mistake in that block.
    ///
    /// # Errors
    ///
    /// If the file is not text, or is a damaged notebook.
    pub fn document(
        self,
        name: &str,
        bytes: &[u8],
        options: &Options,
        mut prepare: impl FnMut(&mut Program) -> Findings,
    ) -> Result<Converted, Findings> {
        document::convert(self, name, bytes, options, &mut prepare)
    }
}

/// A converted program or document.
#[derive(Clone, Debug)]
pub struct Converted {
    pub(super) text: String,
    pub(super) modules: BTreeMap<String, String>,
    pub(super) findings: Findings,
    pub(super) is_changed: bool,
    pub(super) blocks_converted: usize,
    pub(super) blocks_left: usize,
}

impl Converted {
    /// The code, or the document with code in it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file name and text of each module that it expects in its own folder. Most need none.
    pub fn modules(&self) -> impl Iterator<Item = (&str, &str)> {
        self.modules.iter().map(|(name, text)| (&**name, &**text))
    }

    /// The warnings, and for a document the errors in blocks that stay as they were.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// False for a document in which nothing was replaced.
    pub fn is_changed(&self) -> bool {
        self.is_changed
    }

    /// How many of a document's blocks and cells were converted.
    pub fn blocks_converted(&self) -> usize {
        self.blocks_converted
    }

    /// How many look like pseudocode and stay as they were. Each has a finding that says why.
    pub fn blocks_left(&self) -> usize {
        self.blocks_left
    }
}
