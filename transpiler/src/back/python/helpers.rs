//! Takes the helpers that a program uses, and all that they use, from the prelude's Python files.
//!
//! Those files are formatted, so two blank lines part their definitions and each import is a line.

use super::modules::{Linking, Module};
use super::pruning::{self, Mentions};
use std::collections::BTreeSet;

const SEARCH_IMPORTS: [&str; 2] = ["import sys", "from pathlib import Path"];
const SEARCH_BESIDE: &str = "\
# Python with `-I` would not look for modules beside this file.
sys.path.append(str(Path(__file__).resolve().parent))
";
const PILLOW: &str = "\
# /// script
# requires-python = \">=3.10\"
# dependencies = [\"pillow\"]
# ///
";

/// What a program may need that no helper imports.
const OTHER_IMPORTS: [&str; 2] = ["from copy import deepcopy", "from functools import reduce"];

/// The helpers, modules and imports of one program.
#[derive(Default)]
pub struct Runtime {
    helpers: Vec<Helper>,
    imports: BTreeSet<Import>,
    /// The modules that stand in the program's own file.
    included: Vec<Module>,
    /// Those that stand beside it, and what it imports from them.
    beside: Vec<Module>,
    module_imports: BTreeSet<Import>,
    /// The code that lets Python find those modules, if it needs any.
    search: &'static str,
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
    pub fn providing(names: &BTreeSet<&'static str>, linking: Linking) -> Self {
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
        let helper_files = cspc_prelude::python::FILES.iter();
        let mut runtime = Self {
            imports: imports_in(
                helper_files
                    .flat_map(|file| file.lines())
                    .chain(OTHER_IMPORTS),
            )
            .filter(|import| is_needed(import.name) && find(import.name).is_none())
            .filter(|import| !import.from.is_some_and(|it| it.starts_with("cspc_")))
            .collect(),
            helpers: all
                .iter()
                .copied()
                .filter(|it| is_needed(it.name))
                .collect(),
            ..Self::default()
        };
        for module in Module::providing(&needed) {
            runtime.link(module, &needed, linking);
        }
        runtime
    }

    fn link(&mut self, module: Module, names: &BTreeSet<&'static str>, linking: Linking) {
        if linking == Linking::Included {
            // The author's annotations name its classes before they are defined.
            let postponed = ["from __future__ import annotations"];
            self.imports
                .extend(imports_in(module.library_imports().chain(postponed)));
            return self.included.push(module);
        }
        if linking == Linking::Beside {
            self.imports.extend(imports_in(SEARCH_IMPORTS.into_iter()));
            self.search = SEARCH_BESIDE;
        }
        let from = Some(module.name);
        let used = module.classes().filter(|name| names.contains(name));
        self.module_imports
            .extend(used.map(|name| Import { from, name }));
        self.beside.push(module);
    }

    /// The PEP 723 block that tells tools such as `uv run` what to install, if anything.
    pub fn script_metadata(&self) -> String {
        let mut modules = self.included.iter().chain(&self.beside);
        let needs_pillow = modules.any(|it| it.source.contains("PIL.Image"));
        if needs_pillow { PILLOW } else { "" }.to_owned()
    }

    /// The import lines for the program's `own` code, and the source of each helper and of what is
    /// used of each included module.
    pub fn code_for<'a>(&self, own: impl Iterator<Item = &'a String>) -> (String, Vec<String>) {
        let mut definitions =
            Vec::from_iter(self.helpers.iter().map(|it| format!("{}\n", it.source)));
        let mut mentions = Mentions::default();
        own.for_each(|code| mentions.add(code));
        definitions.iter().for_each(|code| mentions.add(code));
        let whole: Vec<_> = self.included.iter().map(Module::code).collect();
        let modules = self
            .included
            .iter()
            .zip(pruning::pruned(&whole, &mut mentions));
        let modules = modules.filter(|(_, code)| !code.is_empty());
        definitions.extend(modules.map(|(module, code)| module.titled(&code)));
        let is_used = |name: &str| whole.is_empty() || name.split('.').any(|it| mentions.has(it));
        (self.imports(is_used), definitions)
    }

    /// The import lines, each with its line end.
    fn imports(&self, is_used: impl Fn(&str) -> bool) -> String {
        let is_future = |import: &&Import| import.from == Some("__future__");
        let mut groups = vec![
            import_lines(self.imports.iter().filter(is_future)),
            import_lines(
                self.imports
                    .iter()
                    .filter(|it| !is_future(it) && is_used(it.name)),
            ),
        ];
        groups.extend([
            self.search.to_owned(),
            import_lines(self.module_imports.iter()),
        ]);
        groups.retain(|group| !group.is_empty());
        groups.join("\n")
    }

    /// The modules that must be saved beside the program.
    pub fn beside(&self) -> &[Module] {
        &self.beside
    }

    pub fn defines(&self, name: &str) -> bool {
        self.helpers.iter().any(|helper| helper.name == name)
            || self.imports.iter().any(|import| import.name == name)
    }

    /// Whether it is a helper or an import of any program.
    pub fn could_define(name: &str) -> bool {
        let lines = cspc_prelude::python::FILES
            .iter()
            .flat_map(|file| file.lines());
        all_helpers().any(|it| it.name == name) || imports_in(lines).any(|it| it.name == name)
    }

    pub fn mentions(&self, name: &str) -> bool {
        let helpers = self.helpers.iter().flat_map(Helper::words);
        let modules = self.included.iter().flat_map(|it| words(it.code()));
        helpers.chain(modules).any(|word| word == name)
            || words(self.search).any(|word| word == name)
    }
}

impl Helper {
    /// The words of its code, outside its comments, docstring and messages.
    fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        let lines = self.source.lines().map(str::trim_start);
        lines
            .filter(|line| !line.starts_with(['#', '"']))
            .filter_map(|line| line.split("  # ").next())
            .flat_map(|line| {
                let is_message = line.starts_with("raise ");
                // Only the fields of a message are code.
                let pieces = line.split(move |it| is_message && matches!(it, '{' | '}'));
                pieces.skip(is_message.into()).step_by(2)
            })
            .flat_map(split_words)
    }
}

/// The words of some code, outside its comments and docstrings.
fn words(code: &str) -> impl Iterator<Item = &str> {
    let lines = code.lines().map(str::trim_start);
    lines
        .filter(|line| !line.starts_with('#') && !line.starts_with("\"\"\""))
        .flat_map(split_words)
}

/// Attributes are left out, since `value.is_integer` names no helper.
fn split_words(code: &str) -> impl Iterator<Item = &str> {
    let paths =
        code.split(|letter: char| !letter.is_alphanumeric() && !matches!(letter, '_' | '.'));
    paths.filter_map(|path| path.split('.').next())
}

fn import_lines<'a>(imports: impl Iterator<Item = &'a Import>) -> String {
    let imports: Vec<_> = imports.collect();
    let lines = imports.chunk_by(|a, b| a.from.is_some() && a.from == b.from);
    let lines = lines.map(|line| {
        let names: Vec<_> = line.iter().map(|import| import.name).collect();
        let from = line[0].from.map(|module| format!("from {module} "));
        format!("{}import {}\n", from.unwrap_or_default(), names.join(", "))
    });
    lines.collect()
}

fn all_helpers() -> impl Iterator<Item = Helper> {
    let files = cspc_prelude::python::FILES.iter();
    files
        .flat_map(|file| file.split("\n\n\n"))
        .filter_map(|source| {
            let constant = source.starts_with(char::is_uppercase).then_some(source);
            let (name, _) = source
                .strip_prefix("def ")
                .or(constant)?
                .split_once(['(', ':'])?;
            Some(Helper {
                name,
                source: source.trim_end(),
            })
        })
}

fn imports_in(lines: impl Iterator<Item = &'static str>) -> impl Iterator<Item = Import> {
    let lines = lines.filter_map(|line| {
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
        let runtime =
            Runtime::providing(&["insert_at", "print", "random"].into(), Linking::Included);
        let names: Vec<_> = runtime.helpers.iter().map(|helper| helper.name).collect();
        assert_eq!(names, ["zero_based", "insert_at", "as_whole"]);
        assert_eq!(
            runtime.imports(|_| true),
            "import random\nimport reprlib\nfrom typing import Any\n"
        );
        assert!(runtime.mentions("len") && !runtime.mentions("sum"));
    }
}
