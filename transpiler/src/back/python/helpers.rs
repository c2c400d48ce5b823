//! Takes the helpers that a program uses, and all that they use, from the prelude's Python files.
//!
//! Those files are formatted, so two blank lines part their definitions and each import is a line.

use std::collections::BTreeSet;

/// The helpers and imports of one program.
#[derive(Default)]
pub struct Runtime {
    helpers: Vec<Helper>,
    imports: BTreeSet<Import>,
}

#[derive(Clone, Copy)]
struct Helper {
    name: &'static str,
    source: &'static str,
}

/// Sorts as import lines are sorted: whole modules first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Import {
    from: Option<&'static str>,
    name: &'static str,
}

impl Runtime {
    /// What it takes to define `names`. Those that are Python's own take nothing.
    pub fn providing(names: &BTreeSet<&'static str>) -> Self {
        let all: Vec<Helper> = all_helpers().collect();
        let find = |name: &str| all.iter().find(|helper| helper.name == name);
        let mut needed = BTreeSet::new();
        let mut pending: Vec<&str> = names.iter().copied().collect();
        while let Some(name) = pending.pop() {
            if needed.insert(name) {
                pending.extend(find(name).into_iter().flat_map(Helper::words));
            }
        }
        let is_needed = |name: &str| needed.contains(name);
        Self {
            imports: all_imports()
                .filter(|import| is_needed(import.name) && find(import.name).is_none())
                .collect(),
            helpers: all
                .iter()
                .copied()
                .filter(|it| is_needed(it.name))
                .collect(),
        }
    }

    /// The import lines, each with its line end.
    pub fn imports(&self) -> String {
        let lines = self.imports.iter().map(|Import { from, name }| match from {
            Some(module) => format!("from {module} import {name}\n"),
            None => format!("import {name}\n"),
        });
        lines.collect()
    }

    /// Each helper's source, with its last line end.
    pub fn definitions(&self) -> impl Iterator<Item = String> {
        self.helpers.iter().map(|it| format!("{}\n", it.source))
    }

    pub fn defines(&self, name: &str) -> bool {
        self.helpers.iter().any(|helper| helper.name == name)
            || self.imports.iter().any(|import| import.name == name)
    }

    pub fn mentions(&self, name: &str) -> bool {
        let mut words = self.helpers.iter().flat_map(Helper::words);
        words.any(|word| word == name)
    }
}

impl Helper {
    /// The words of its code, outside its comments, docstring and messages.
    fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        let lines = self.source.lines().map(str::trim_start);
        lines
            .filter(|line| !line.starts_with(['#', '"']))
            .flat_map(|line| {
                let is_message = line.starts_with("raise ");
                // Only the fields of a message are code.
                let pieces = line.split(move |it| is_message && matches!(it, '{' | '}'));
                pieces.skip(is_message.into()).step_by(2)
            })
            .flat_map(|code| code.split(|letter: char| !letter.is_alphanumeric() && letter != '_'))
    }
}

fn all_helpers() -> impl Iterator<Item = Helper> {
    let files = cspc_prelude::python::FILES.iter();
    files
        .flat_map(|file| file.split("\n\n\n"))
        .filter_map(|source| {
            let (name, _) = source.strip_prefix("def ")?.split_once('(')?;
            Some(Helper {
                name,
                source: source.trim_end(),
            })
        })
}

fn all_imports() -> impl Iterator<Item = Import> {
    let files = cspc_prelude::python::FILES.iter();
    let lines = files.flat_map(|file| file.lines()).filter_map(|line| {
        if let Some(module) = line.strip_prefix("import ") {
            return Some((None, module));
        }
        let (module, names) = line.strip_prefix("from ")?.split_once(" import ")?;
        Some((Some(module), names))
    });
    lines.flat_map(|(from, names)| names.split(", ").map(move |name| Import { from, name }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_helper_brings_what_it_uses_and_no_more() {
        let runtime = Runtime::providing(&["insert_at", "print", "random"].into());
        let names: Vec<_> = runtime.helpers.iter().map(|helper| helper.name).collect();
        assert_eq!(names, ["zero_based", "insert_at", "as_whole"]);
        assert_eq!(runtime.imports(), "import random\nfrom typing import Any\n");
        assert!(runtime.mentions("len") && !runtime.mentions("sum"));
    }
}
