//! Tells which of the author's variables have a static type in the generated Rust.

use super::edition::Edition;
use super::module::Module;
use super::rep::Rep;
use crate::ir::{Program, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// Each variable of `written` by name, and whether it is free of `Value` in `analysed`.
/// One that was split or copied counts once, and is static only if all its parts are.
pub fn variables(written: &Program, analysed: &Program) -> Vec<(String, bool)> {
    let widths = Module::new(analysed, Edition::Readable).widths;
    let names: BTreeSet<_> = with_owners(written).map(|(_, it)| &it.name).collect();
    let mut found = BTreeMap::new();
    for (owner, variable) in with_owners(analysed) {
        // A variable that never holds anything is not declared.
        if names.contains(&variable.name) && !variable.ty.kinds.is_empty() {
            *found.entry((owner, &variable.name)).or_insert(true) &=
                !widths.stored(variable).holds(&|it| *it == Rep::Value);
        }
    }
    let found = found.into_iter();
    found.map(|((_, name), it)| (name.clone(), it)).collect()
}

/// Every variable, with the number that all copies of its function share.
fn with_owners(program: &Program) -> impl Iterator<Item = (Option<usize>, &Variable)> {
    let locals = program.functions.iter().flat_map(|function| {
        let owner = Some(function.original);
        function.locals.iter().map(move |local| (owner, local))
    });
    locals.chain(program.globals.iter().map(|global| (None, global)))
}
