//! Puts a program's items in order: its types, its thread-locals and its functions.

use super::aliases::Aliases;
use super::module::Module;
use super::print::{comment_lines, type_name};
use super::writer::Writer;
use super::{idioms, names};
use crate::ir::{FunctionId, VariableId};

impl Module<'_> {
    /// The procedures in the order written, then `main`.
    pub fn print(&self) -> String {
        self.print_with("")
    }

    /// The same, and then some more items.
    pub fn print_with(&self, more: &str) -> String {
        let functions = &self.program.functions;
        let mut aliases = Aliases::new(self);
        let procedures = (1..functions.len()).filter(|&id| self.written[id] == id);
        let items = procedures.chain([FunctionId::MAIN.0]).map(|id| {
            let mut writer = Writer::new(self, FunctionId(id));
            let mut item = writer.function();
            if self.is_readable() {
                idioms::polish(&mut item);
                aliases.apply(&mut item);
            }

            let comments = if self.is_readable() && !self.is_later_copy(FunctionId(id)) {
                &functions[id].comments[..]
            } else {
                &[]
            };
            comment_lines(comments) + &writer.notes.print(&syn::Item::Fn(item), self.is_readable())
        });
        let items: Vec<_> = self.nodes().chain(self.cells()).chain(items).collect();
        let types = Some(aliases.definitions()).filter(|it| !it.is_empty());
        let items = types
            .into_iter()
            .chain(items)
            .collect::<Vec<_>>()
            .join("\n")
            + more;
        if self.is_readable() {
            items
        } else {
            names::linked_import(&items, self.program) + &items
        }
    }

    /// The declarations of the thread-locals that hold late globals.
    fn cells(&self) -> impl Iterator<Item = String> {
        self.late.iter().map(|&global| {
            let (name, rep) = (self.cell(VariableId::Global(global)).unwrap_or_default(), self.widths.rep(&self.program.globals[global].ty));
            let ty = type_name(&rep.syntax());
            format!("::std::thread_local! {{\n    static {name}: ::std::cell::RefCell<Option<{ty}>> = const {{ ::std::cell::RefCell::new(None) }};\n}}\n")
        })
    }
}
