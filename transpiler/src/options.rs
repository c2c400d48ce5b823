//! The choices that decide how a text is read.

use crate::Source;
use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

/// How to read a program. Start from the default, and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The language. Without it, that is found from the source's name and text.
    pub dialect: Option<Dialect>,
    /// Whether exam pseudocode must be spelt as on the reference sheet. Each departure is then an error.
    pub strict: bool,
    /// A procedure that changes a list parameter changes the caller's list, and not a copy.
    pub share_lists: bool,
    /// Each `DISPLAY` of an exam program ends with a line break, in place of its last space.
    pub lines: bool,
    /// Top-level variables that an exam program has from the start: each a name, and a value such
    /// as `12`, `true`, `"text"` or `[1, [2]]`. Any other word is a text.
    pub values: Vec<(String, String)>,
    /// Exam pseudocode whose procedures and statements come ahead of the program's own.
    pub with: Vec<Source>,
    /// Whether an exam program may hold placeholders, and names that it does not define. Each is
    /// then a warning, and fails if it is reached.
    pub allow_fragment: bool,
    /// Names, each starting with `#`, whose values the Rust around `csp!` supplies.
    pub(crate) host_values: Vec<String>,
    /// Code to run after the program's own.
    pub(crate) call: Option<Call>,
    /// Top-level variables and procedures of an exam program that other code uses too, as in a notebook.
    pub(crate) shared_names: BTreeSet<String>,
    /// The top-level variables that such code has set already.
    pub(crate) earlier_variables: BTreeSet<String>,
    loader: Option<Loader>,
}

impl Options {
    /// Lets the program require other files, which `load` fetches.
    ///
    /// It is given a path that is relative to the program's folder, with `/` between its parts.
    /// The program's author chose that path, so `load` must decide what may be read. Its error is
    /// a whole message.
    pub fn set_loader(
        &mut self,
        load: impl Fn(&str) -> Result<Source, String> + Send + Sync + 'static,
    ) {
        self.loader = Some(Loader(Arc::new(load)));
    }

    /// Whether the text is to be run by itself, so that nothing else will call its procedures.
    pub(crate) fn is_whole_run(&self) -> bool {
        !self.allow_fragment && self.call.is_none() && self.with.is_empty()
    }

    /// The file at a path relative to the program's folder, or a whole message on why not.
    pub(crate) fn load(&self, path: &str) -> Result<Source, String> {
        match &self.loader {
            Some(Loader(load)) => load(path),
            None => Err(format!(
                "cannot read `{path}`, because this program is not a file in a folder"
            )),
        }
    }
}

/// A call of one of the program's procedures, in the program's dialect.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    /// As it would be typed.
    pub text: String,
    /// Whether it must give a value, which is then left in the variable [`Call::RESULT`].
    pub has_result: bool,
}

impl Call {
    /// A name that every dialect allows, and that no author picks.
    pub const RESULT: &str = "cspc_result_of_the_call";

    /// What messages give as the name of its file.
    pub const FILE: &str = "the case's call";

    /// A file that makes the call.
    pub(crate) fn source(&self, dialect: Dialect) -> Source {
        let (name, call) = (Self::RESULT, &self.text);
        let text = match dialect {
            _ if !self.has_result => call.clone(),
            Dialect::Exam => format!("{name} ← {call}"),
            Dialect::RoboMind => format!("{name} = {call}"),
            Dialect::Csc104 => format!("(define {name} {call})"),
        };
        Source::new(Self::FILE, &text)
    }
}

#[derive(Clone)]
struct Loader(Arc<Load>);

type Load = dyn Fn(&str) -> Result<Source, String> + Send + Sync;

impl fmt::Debug for Loader {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Loader")
    }
}

/// A language that cspc reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The pseudocode of the AP Computer Science Principles exam.
    Exam,
    /// The ROBO language of RoboMind, in any of its natural languages.
    RoboMind,
    /// The Racket teaching language of the University of Toronto's CSC104.
    Csc104,
}

impl Dialect {
    const NAMES: &[(&str, Self)] = &[
        ("exam", Self::Exam),
        ("robomind", Self::RoboMind),
        ("csc104", Self::Csc104),
    ];
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        let found = Self::NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name));
        found
            .map(|it| it.1)
            .ok_or_else(|| UnknownDialect(name.to_owned()))
    }
}

/// A name that no [`Dialect`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownDialect(String);

impl fmt::Display for UnknownDialect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = Dialect::NAMES
            .iter()
            .map(|(name, _)| format!("`{name}`"))
            .collect();
        write!(
            out,
            "there is no dialect `{}`; choose from {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for UnknownDialect {}
