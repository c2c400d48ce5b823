//! The run-time modules that programs import, such as the robot's.
//!
//! Those files are formatted, so a blank line parts the docstring, each group of imports and the code.

use std::collections::BTreeSet;

/// Where a program finds its modules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Linking {
    /// In its own file, after the author's code.
    Included,
    /// In files beside its own.
    Beside,
    /// Wherever Python looks by itself, since a lesson's block or a cell has no file of its own.
    Imported,
}

#[derive(Clone, Copy)]
pub struct Module {
    pub name: &'static str,
    pub source: &'static str,
}

impl Module {
    /// The modules that define any of `names`, after all that they import.
    pub fn providing(names: &BTreeSet<&str>) -> Vec<Self> {
        let mut needed: Vec<Self> = Vec::new();
        for &(name, source) in cspc_prelude::python::MODULES.iter().rev() {
            let module = Self { name, source };
            let import = format!("\nfrom {name} import ");
            if module.classes().any(|it| names.contains(it))
                || needed.iter().any(|it| it.source.contains(&import))
            {
                needed.insert(0, module);
            }
        }
        needed
    }

    pub fn classes(&self) -> impl Iterator<Item = &'static str> + use<> {
        let definitions = self.source.split("\nclass ").skip(1);
        definitions.filter_map(|rest| rest.split(['(', ':']).next())
    }

    /// The lines that import from Python's own library.
    pub fn library_imports(&self) -> impl Iterator<Item = &'static str> + use<> {
        let groups = self.parts().0.into_iter();
        groups
            .filter(|group| !group.starts_with("from cspc_"))
            .flat_map(str::lines)
    }

    /// All that follows its imports.
    pub fn code(&self) -> &'static str {
        self.parts().1
    }

    /// Some of its code under the first line of its docstring, to stand in another file.
    pub fn titled(&self, code: &str) -> String {
        let title = self.source.lines().next().unwrap_or_default();
        let opens_with_definition = ["class ", "def ", "@"]
            .iter()
            .any(|it| code.starts_with(it));
        let gap = if opens_with_definition { "\n" } else { "" };
        format!("# {}\n\n{gap}{code}", title.trim_matches('"'))
    }

    fn parts(&self) -> (Vec<&'static str>, &'static str) {
        let docstring = self.source.split_once("\"\"\"\n\n");
        let mut rest = docstring.map_or(self.source, |(_, rest)| rest);
        let mut groups = Vec::new();
        while (rest.starts_with("import ") || rest.starts_with("from "))
            && let Some((group, after)) = rest.split_once("\n\n")
        {
            groups.push(group);
            rest = after.trim_start();
        }
        (groups, rest)
    }
}
