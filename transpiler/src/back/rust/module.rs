//! What the functions of a program share: their names, their signatures and the edition.

use super::edition::Edition;
use super::names;
use super::rep::{Rep, Widths};
use crate::ir::{
    Class, Effects, ExprKind, FunctionId, Kinds, Program, Stage, StatementKind, VariableId,
};
use std::collections::{BTreeSet, HashSet};

/// What all the functions of a program share.
pub struct Module<'a> {
    pub program: &'a Program,
    pub edition: Edition<'a>,
    pub widths: Widths,
    pub names: Vec<String>,
    /// For each function, the one that is written in its place: itself, or a copy that reads the same.
    pub written: Vec<usize>,
    /// Whether each function has a `Return` with a value.
    gives_value: Vec<bool>,
    /// Some text that is passed in may be passed out or stored, so signatures spell its lifetime.
    pub keeps_texts: bool,
    pub recursive: bool,
    has_closures: bool,
    /// See [`super::parameters::lent_numbers`].
    lent_numbers: HashSet<Parameter>,
    /// Lists are lent as slices, because the program takes parts of them.
    pub slices: bool,
    /// See [`late_globals`].
    pub late: BTreeSet<usize>,
    pub library: HashSet<&'static str>,
    /// The code is for `csp!`, so its top level takes the Rust caller's values as a slice.
    pub is_embedded: bool,
    /// The parameters that are slices of a Rust caller's own type.
    pub hosted: HashSet<Parameter>,
}

/// A function, and one of its parameters.
pub type Parameter = (FunctionId, VariableId);

/// How a function holds a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Holding {
    Owned,
    Shared,
    Mutable,
}

impl<'a> Module<'a> {
    pub fn new(program: &'a Program, edition: Edition<'a>) -> Self {
        let widths = Widths {
            narrow: matches!(edition, Edition::Narrow | Edition::Plain),
            guarded: matches!(edition, Edition::Narrow),
            inexact_decimals: program.semantics.inexact_decimals,
        };
        let gives_value = program.functions.iter().map(|function| {
            let mut found = function.is_result_used;
            for statement in &function.body {
                statement.visit(&mut |inner| {
                    found |= matches!(inner.kind, StatementKind::Return(Some(_)))
                });
            }
            found
        });
        let has_closures = program.any(|expr| matches!(expr.kind, ExprKind::Closure(..)));
        // A type alias has no lifetime parameter, so the texts in a record are `&'static str`.
        let has_named_texts =
            program.any(|expr| expr.ty.fields().is_some() && widths.rep(&expr.ty).holds_str());
        let keeps_texts = has_closures
            || program.links_lists
            || has_named_texts
            || program.functions[1..].iter().any(|function| {
                let changed = function
                    .summary
                    .changes
                    .iter()
                    .map(|&global| &program.globals[global]);
                let stores = function
                    .parameters()
                    .iter()
                    .filter(|it| !it.borrowed || it.shared)
                    .chain(changed);
                stores
                    .map(|it| widths.stored(it))
                    .chain([widths.kept(&function.result, function.sentinel.as_ref())])
                    .any(|rep| rep.holds_str())
            });
        let library = names::of_library(program);
        let recursive = program
            .functions
            .iter()
            .any(|function| function.summary.recursive);
        let mut module = Self {
            program,
            edition,
            widths,
            names: Vec::new(),
            written: Vec::new(),
            library,
            has_closures,
            is_embedded: matches!(edition, Edition::Observed(_)),
            hosted: HashSet::new(),
            lent_numbers: super::parameters::lent_numbers(program, widths),
            slices: program.links_lists || program.uses_operation(|it| it.result() == Class::Items),
            late: late_globals(program),
            gives_value: gives_value.collect(),
            keeps_texts,
            recursive,
        };
        module.write_only((0..program.functions.len()).collect());
        module
    }

    pub fn embedded(program: &'a Program, edition: Edition<'a>) -> Self {
        Self {
            is_embedded: true,
            ..Self::new(program, edition)
        }
    }

    /// Sets [`Module::written`], and names the functions to suit.
    pub fn write_only(&mut self, written: Vec<usize>) {
        self.names = names::of_functions(self.program, self.widths, &self.library, &written);
        self.written = written;
    }

    /// The thread-local of a late global.
    pub fn cell(&self, variable: VariableId) -> Option<String> {
        let VariableId::Global(global) = variable else {
            return None;
        };
        let name =
            || crate::back::names::snake_case(&self.program.globals[global].name).to_uppercase();
        self.late
            .contains(&global)
            .then(|| format!("{}_{global}", name()))
    }

    pub fn name(&self, id: FunctionId) -> &str {
        &self.names[id.0]
    }

    /// Whether the function before it is a copy of the same procedure.
    pub fn is_later_copy(&self, id: FunctionId) -> bool {
        id.0 > 1 && self.program.functions[id.0 - 1].original == self.program.function(id).original
    }

    pub fn is_readable(&self) -> bool {
        matches!(self.edition, Edition::Readable | Edition::Plain)
    }

    pub fn takes_robot(&self, id: FunctionId) -> bool {
        let drives = self
            .program
            .function(id)
            .summary
            .effects
            .intersects(Effects::ROBOT);
        drives || id == FunctionId::MAIN && self.program.stage != Stage::None
    }

    /// Whether the depth of recursion is an argument of every call.
    pub fn passes_depth(&self) -> bool {
        self.recursive && self.widths.guarded && !self.has_closures
    }

    /// The type of a function's value, if it ever gives one.
    pub fn result(&self, id: FunctionId) -> Option<Rep> {
        let function = self.program.function(id);
        self.gives_value[id.0].then(|| {
            self.widths
                .kept(&function.result, function.sentinel.as_ref())
        })
    }

    /// Whether its result is an `Option`, because it gives a value only sometimes.
    pub fn is_optional(&self, id: FunctionId) -> bool {
        self.gives_value[id.0] && self.program.function(id).result.may_be(Kinds::NOTHING)
    }

    /// What a function is given: its parameters, then the globals that it needs.
    pub fn parameters(&self, id: FunctionId) -> Vec<(VariableId, Holding)> {
        let function = self.program.function(id);
        let globals = function
            .summary
            .uses
            .iter()
            .filter(|global| id != FunctionId::MAIN && !self.late.contains(global));
        let all = (0..function.arity)
            .map(VariableId::Local)
            .chain(globals.map(|&it| VariableId::Global(it)));
        let owner = id;
        all.map(|id| {
            let variable = self.program.variable(function, id);
            let rep = self.widths.stored(variable);
            let holding = match id {
                VariableId::Global(global) if function.summary.changes.contains(&global) => {
                    Holding::Mutable
                }
                _ if variable.shared => Holding::Mutable,
                VariableId::Global(_) if !rep.is_copy() => Holding::Shared,
                _ if variable.borrowed && rep.is_lent() => Holding::Shared,
                _ if self.lent_numbers.contains(&(owner, id)) => Holding::Shared,
                _ => Holding::Owned,
            };
            (id, holding)
        })
        .collect()
    }
}

/// The globals that a function value may need before they have a value, and so cannot copy.
/// They live in a thread-local instead of being passed along.
fn late_globals(program: &Program) -> BTreeSet<usize> {
    let mut late = BTreeSet::new();
    for statement in program.functions.iter().flat_map(|function| &function.body) {
        statement.visit_expressions(&mut |expr| {
            if let ExprKind::Closure(closure, _) = &expr.kind {
                let uses = &program.function(closure.function).summary.uses;
                late.extend(
                    uses.iter()
                        .filter(|&&global| program.globals[global].maybe_unset),
                );
            }
        });
    }
    late
}
