//! The Python back end: one readable file, with its helpers.

mod annotations;
mod builtins;
mod document;
mod encoding;
mod expressions;
mod fragments;
mod functions;
mod helpers;
mod idioms;
mod input;
mod layout;
mod library;
mod limits;
mod messages;
mod modules;
mod names;
mod plain;
mod pruning;
mod recursion;
mod robot;
mod statements;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod values;
mod walks;

use crate::ir::{FunctionId, Missing, Program, VariableId};
use crate::source::{Diagnostic, Span};
use annotations::Hints;
use helpers::Runtime;
use messages::Message;
pub use modules::Linking;
use names::Names;
use recursion::Recursion;
use std::collections::BTreeSet;

/// A Python program and the run-time modules that it expects in its own folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PythonFiles {
    /// The program's own text.
    pub program: String,
    /// The file name and text of each module. Most programs need none.
    pub modules: Vec<(String, String)>,
    /// For plain Python, each place where it may not do what the pseudocode does.
    pub warnings: Vec<Diagnostic>,
}

/// The Python source of a program that was analysed without specialisation.
///
/// It is an error only where the program nests more deeply than Python can.
pub fn generate(
    program: &Program,
    linking: Linking,
    plain: bool,
) -> Result<PythonFiles, Diagnostic> {
    let hints = Hints::new(program);
    // The author's names give way only to those in use, and writing the program finds these.
    let mut outside = BTreeSet::new();
    let mut names = Names::new(program, &outside, &Runtime::default());
    let mut has_show = false;
    let (draft, runtime) = loop {
        let draft = Writer {
            plain,
            has_show,
            ..Writer::new(program, &hints, &names)
        }
        .draft()?;
        // A function value that has lost its name needs one more helper.
        outside.extend(&draft.outside_names);
        let runtime = Runtime::providing(&outside, linking);
        if !has_show && runtime.defines("show") && outside.iter().any(|it| text::is_short_show(it))
        {
            has_show = true;
            outside.clear();
            continue;
        }
        let settled = Names::new(program, &outside, &runtime);
        if settled == names {
            break (draft, runtime);
        }
        names = settled;
    };
    let modules = runtime.beside().iter();
    Ok(PythonFiles {
        warnings: draft.warnings.clone(),
        program: assemble(program, draft, &runtime),
        modules: modules
            .map(|it| (format!("{}.py", it.name), it.source.to_owned()))
            .collect(),
    })
}

/// Writes the program's own code. Each file beside this one gives it the methods for one job.
struct Writer<'a> {
    program: &'a Program,
    hints: &'a Hints,
    names: &'a Names,
    /// The file has the general `show` anyway, so its shorter forms would only add to it.
    has_show: bool,
    reads_function_names: bool,
    is_fragment: bool,
    recursion: Recursion,
    needs: Needs,
    refusal: Option<Diagnostic>,
    /// It uses no helper, and notes where that may matter.
    plain: bool,
    differences: BTreeSet<(Span, Message)>,
    /// The function being written, and its text so far.
    function: FunctionId,
    output: String,
    returns_values: bool,
    /// The variables whose types mypy already knows.
    declared: BTreeSet<VariableId>,
    /// The statement being written, and its remark until a line takes it.
    span: Span,
    remark: Option<&'a str>,
    /// The columns, loops and `if` or `elif` branches around that statement.
    indent: usize,
    loops: usize,
    depth: usize,
}

/// What the code written so far asks of the rest of the file.
#[derive(Default)]
struct Needs {
    /// Helpers, imports and Python's own names.
    names: BTreeSet<&'static str>,
}

/// The program's own code.
struct Draft {
    globals: String,
    definitions: Vec<String>,
    entry_point: String,
    warnings: Vec<Diagnostic>,
    outside_names: BTreeSet<&'static str>,
}

impl<'a> Writer<'a> {
    fn new(program: &'a Program, hints: &'a Hints, names: &'a Names) -> Self {
        Self {
            program,
            hints,
            names,
            has_show: false,
            reads_function_names: values::reads_function_names(program),
            is_fragment: program.functions.iter().any(|it| it.missing.is_some()),
            recursion: Recursion::new(program),
            needs: Needs::default(),
            refusal: None,
            plain: false,
            differences: BTreeSet::new(),
            function: FunctionId::MAIN,
            output: String::new(),
            returns_values: false,
            declared: BTreeSet::new(),
            span: Span::default(),
            remark: None,
            indent: 0,
            loops: 0,
            depth: 0,
        }
    }

    fn draft(mut self) -> Result<Draft, Diagnostic> {
        let given = self.given_variables();
        let globals = (0..self.program.globals.len()).map(VariableId::Global);
        let globals = globals
            .filter(|global| given.binary_search(global).is_err())
            .map(|global| self.declaration(global) + "\n")
            .collect::<String>()
            + &self.givens_comment();
        let procedures = (1..self.program.functions.len()).map(FunctionId);
        let definitions = procedures
            .chain([FunctionId::MAIN])
            .filter_map(|function| match self.program.function(function).missing {
                None => Some(self.definition(function)),
                Some(Missing::Code) => Some(self.placeholder(function)),
                Some(Missing::Variable | Missing::Procedure) => None,
            })
            .collect();
        let entry_point = self.entry_point();
        let draft = Draft {
            warnings: self.warnings(),
            globals,
            definitions,
            entry_point,
            outside_names: self.needs.names,
        };
        self.refusal.map_or(Ok(draft), Err)
    }

    fn variable_name(&self, variable: VariableId) -> &'a str {
        self.names.variable(self.function, variable)
    }
}

/// The whole file. The helpers follow the author's code, which is what a reader came for.
fn assemble(program: &Program, draft: Draft, runtime: &Runtime) -> String {
    let header = program.header.iter().map(|line| layout::comment(0, line));
    let own = [&draft.globals, &draft.entry_point].into_iter();
    let (imports, definitions) = runtime.code_for(own.chain(&draft.definitions));
    let mut opening = vec![
        runtime.script_metadata(),
        header.collect(),
        imports,
        draft.globals,
    ];
    opening.retain(|part| !part.is_empty());
    let mut sections = vec![opening.join("\n")];
    sections.retain(|part| !part.is_empty());
    sections.extend(draft.definitions);
    sections.extend(robot::commands(program));
    sections.extend(robot::world(&program.stage));
    sections.extend(definitions);
    sections.push(draft.entry_point);
    without_encoding_declaration(&sections.join("\n\n"))
}

/// Python reads a comment such as "Run-length encoding: a demo" in the first two lines as
/// naming the file's encoding.
fn without_encoding_declaration(file: &str) -> String {
    let lines = file.split_inclusive('\n').enumerate().map(|(index, line)| {
        if index < 2 && line.trim_start().starts_with('#') {
            line.replace("coding:", "coding :")
                .replace("coding=", "coding =")
        } else {
            line.to_owned()
        }
    });
    lines.collect()
}
