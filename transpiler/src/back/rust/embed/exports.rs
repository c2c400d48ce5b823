//! The procedures that Rust code may call, and their names there.

use crate::back::names::Namer;
use crate::back::rust::names;
use crate::ir::{FunctionId, Program};
use crate::signature::Signature;

/// A procedure that Rust code may call.
pub struct Export<'a> {
    /// Its place in the program as written.
    pub procedure: FunctionId,
    pub name: String,
    pub signature: Option<&'a Signature>,
}

impl Export<'_> {
    /// The copy that takes its arguments, which is its first.
    pub fn copy_in(&self, analysed: &Program) -> FunctionId {
        FunctionId(
            analysed
                .functions
                .partition_point(|it| it.original < self.procedure.0),
        )
    }

    /// The same, if the program has a copy for callers from outside at all.
    pub(super) fn entry_in(&self, analysed: &Program) -> Option<FunctionId> {
        let copy = self.copy_in(analysed);
        let function = analysed.functions.get(copy.0)?;
        (function.original == self.procedure.0 && function.given.is_some()).then_some(copy)
    }
}

/// These procedures under their names in Rust, which avoid only what Rust cannot spell.
pub fn exports<'a>(
    written: &Program,
    procedures: impl Iterator<Item = FunctionId>,
) -> Vec<Export<'a>> {
    let mut namer = Namer::new(&|name| ["self", "super", "crate"].contains(&name));
    let export = |procedure| {
        let name = namer.claim(&written.function(procedure).name);
        let raw = if names::is_keyword(&name) { "r#" } else { "" };
        Export {
            procedure,
            name: format!("{raw}{name}"),
            signature: None,
        }
    };
    procedures.map(export).collect()
}

/// The name of the door for a function of this name.
pub fn door(name: &str) -> String {
    format!("__{}", name.trim_start_matches("r#"))
}
