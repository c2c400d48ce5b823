//! Lets a test or a trace use what is not written yet, as those of a starter file do. The mistake
//! is then a warning, and an error of that test or trace when it is reached.

use super::lower::Lowering;
use super::names::{self, Meaning};
use crate::ir::Variable;
use crate::source::Span;
use std::collections::HashMap;

#[derive(Default)]
pub struct Unwritten {
    /// A test or a trace is being lowered.
    pub is_allowed: bool,
    /// For each undefined name, a top-level variable that never gets a value.
    pub globals: HashMap<String, usize>,
}

impl Lowering<'_> {
    pub fn allowing_unwritten<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.unwritten.is_allowed = true;
        let result = lower(self);
        self.unwritten.is_allowed = false;
        result
    }

    /// What stands in for an undefined name, where one may.
    pub fn stand_in(&mut self, name: &str, span: Span) -> Option<Meaning> {
        // A name among the unknown ones has made an error already.
        if !self.unwritten.is_allowed || names::starts_form(name) || self.unknown.contains(name) {
            return None;
        }
        if !self.unwritten.globals.contains_key(name) {
            let warning = self.meaningless(name, span).into_warning();
            self.diagnostics.push(warning);
            let index = self.globals.len();
            self.unwritten.globals.insert(name.to_owned(), index);
            self.globals.push(Variable::new(name, span));
        }
        Some(Meaning::Global(self.unwritten.globals[name]))
    }
}
