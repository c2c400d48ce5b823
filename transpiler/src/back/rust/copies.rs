//! Makes one function of the copies of a procedure that would be written alike.

use super::code::{Code, Form};
use super::module::{Holding, Module};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, FunctionId};
use std::collections::HashMap;
use std::hash::Hash;

/// A difference is followed through this many levels of callers before all copies are kept apart.
const MOST_ROUNDS: usize = 100;

/// Makes the module write only one of each set of copies that read the same.
pub fn merge(module: &mut Module) {
    let originals = module.program.functions.iter().map(|it| it.original);
    module.write_only(firsts(originals));
    module.write_only(alike(module));
}

/// For each key, the position of the first that equals it.
fn firsts<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut seen = HashMap::new();
    keys.enumerate()
        .map(|(at, key)| *seen.entry(key).or_insert(at))
        .collect()
}

/// For each function, the first copy that reads the same and calls copies that do.
/// All the copies of a procedure must have one name in `module`.
fn alike(module: &Module) -> Vec<usize> {
    let functions = &module.program.functions;
    let mut drafts = Vec::new();
    let mut callees = vec![Vec::new(); functions.len()];
    for (id, function) in functions.iter().enumerate() {
        let has_copies =
            (id..functions.len().min(id + 2)).any(|it| module.is_later_copy(FunctionId(it)));
        let draft = has_copies.then(|| {
            for statement in &function.body {
                statement.visit_expressions(&mut |it| callees[id].extend(it.callee()));
            }
            let mut writer = Writer::new(module, FunctionId(id));
            let item = syn::Item::Fn(writer.function());
            writer.notes.print(&item, false)
        });
        drafts.push((function.original, draft));
    }
    let mut classes = firsts(drafts.into_iter());
    for _ in 0..MOST_ROUNDS {
        let finer =
            firsts(classes.iter().zip(&callees).map(|(own, callees)| {
                (*own, Vec::from_iter(callees.iter().map(|it| classes[it.0])))
            }));
        if finer == classes {
            return classes;
        }
        classes = finer;
    }
    (0..functions.len()).collect()
}

impl Writer<'_> {
    /// A reference to the parameter, if the expression reads one that is an `impl Show`.
    pub fn showable(&self, expr: &Expr) -> Option<syn::Expr> {
        let variable = expr
            .as_variable()
            .filter(|&it| self.variable(it).is_only_shown)?;
        Some(syntax::reference(syntax::path(self.name(variable)), false))
    }

    /// Such a parameter as the text that it stands for.
    pub fn shown_text(&self, expr: &Expr) -> Option<Code> {
        let shown = syntax::call("show", [self.showable(expr)?]);
        Some(Code::new(syntax::call("Text::from", [shown]), Rep::Text))
    }

    /// An argument for such a parameter, which needs no conversion.
    pub fn showable_argument(&mut self, argument: &Expr, holding: Holding) -> syn::Expr {
        if argument.as_builtin(Builtin::Join).is_some() {
            return self.shown(argument);
        }
        let code = self.natural(argument);
        if holding == Holding::Shared && code.form != Form::Fresh && !code.rep.is_copy() {
            code.borrowed()
        } else {
            code.owned()
        }
    }
}
