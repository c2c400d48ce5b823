//! Python's own limits: those that a program can lift as it starts, and those that it cannot.

use super::Writer;
use super::document::{Document, INDENT};
use super::layout;
use super::messages::Message;
use super::syntax::Python;
use crate::ir::{FunctionId, Kinds, Program, Type};

const MOST_LOOPS: usize = 20;
const MOST_INDENTS: usize = 99;
/// The tokenizer allows 200, but the parser's stack may run out a little sooner.
const MOST_BRACKETS: usize = 150;
/// The compiler recurses over its tree, and gives up at about 3,000 levels.
const DEEPEST_TREE: usize = 2000;
/// Python allows 1,000 nested calls, some of which go to helpers.
const MOST_CALLS: usize = 900;

impl Writer<'_> {
    /// The lines that start the program.
    pub(super) fn entry_point(&mut self) -> String {
        let mut code = "if __name__ == \"__main__\":\n".to_owned();
        code += &self.encoding();
        let reads_input = ["read_input", "read_number", "read_whole"]
            .iter()
            .any(|name| self.needs.names.contains(name));
        if !self.plain && (reads_input || self.program.writes_huge_integers) {
            self.needs.names.extend(["hasattr", "sys"]);
            code += "    if hasattr(sys, \"set_int_max_str_digits\"):\n";
            code += "        sys.set_int_max_str_digits(0)  # Integers have no size limit.\n";
        }
        if let Some(drive) = self.drive() {
            format!("{code}    {drive}\n")
        } else if self.plain {
            let recursive = self.program.functions.iter().filter(|it| {
                it.summary.recursive && it.summary.depth.is_none_or(|it| it > MOST_CALLS)
            });
            self.differences
                .extend(recursive.map(|it| (it.span, Message::Recurses)));
            code + "    main()\n"
        } else if self.recursion.is_indirect() {
            let functions = self.program.functions.iter().enumerate().skip(1);
            let counted = functions.filter(|(_, it)| it.summary.recursive);
            let names = counted.map(|(index, _)| self.names.function(FunctionId(index)));
            let arguments = ["main"]
                .into_iter()
                .chain(names)
                .map(Python::atom)
                .collect();
            let start = self.call("run_deeper", arguments);
            code + &layout::statement(INDENT, Document::text(""), &start, "") + "\n"
        } else if nests_calls_deeply(self.program) {
            self.needs.names.insert("run_deep");
            code + "    run_deep(main)\n"
        } else {
            code + "    main()\n"
        }
    }

    /// Whether a value of this type may hold lists more deeply than Python can recurse.
    pub(super) fn may_nest_deeply(&self, ty: &Type) -> bool {
        fn is_bottomless(ty: &Type) -> bool {
            ty.is_bottomless() || ty.may_be(Kinds::LIST) && is_bottomless(&ty.item())
        }
        let function = self.program.function(self.function);
        // A fragment or an uncalled procedure has unknown types, which do not suggest deep lists.
        let is_open = self.is_fragment || function.summary.uncalled && !function.is_exported;
        !is_open && is_bottomless(ty)
    }

    /// Notes the first line that Python could not compile.
    pub(super) fn check_nesting(&mut self, value: Option<&Python>) {
        let (brackets, depth) = value.map_or((0, 0), nesting);
        let problem = if self.loops > MOST_LOOPS {
            Message::Loops(MOST_LOOPS)
        } else if self.indent / INDENT > MOST_INDENTS {
            Message::Blocks(MOST_INDENTS)
        } else if brackets > MOST_BRACKETS {
            Message::Brackets
        } else if self.depth + depth > DEEPEST_TREE {
            Message::Chain
        } else {
            return;
        };
        self.refusal.get_or_insert_with(|| problem.at(self.span));
    }
}

/// How deep its brackets go, and how deep Python's tree for it is.
fn nesting(value: &Python) -> (usize, usize) {
    let children = value.children().into_iter().map(nesting);
    let (brackets, depth) = children.fold((0, 0), |a, b| (a.0.max(b.0), a.1.max(b.1)));
    match value {
        Python::Chain(_, _, rest) => (brackets, depth + rest.len()),
        Python::Atom(_)
        | Python::Attribute(..)
        | Python::Prefix(..)
        | Python::IsEmpty(_)
        | Python::Comprehension { .. } => (brackets, depth + 1),
        _ => (brackets + 1, depth + 1),
    }
}

/// A comprehension counts as a call, so each function may add one more.
fn nests_calls_deeply(program: &Program) -> bool {
    let depth = program.function(FunctionId::MAIN).summary.depth;
    let is_recursive = program.functions.iter().any(|it| it.summary.recursive);
    let is_shared = program.functions.iter().any(|it| it.is_exported);
    is_recursive && is_shared
        || depth.is_none_or(|it| it.saturating_add(it.min(program.functions.len())) > MOST_CALLS)
}
