//! The state of writing one function, and how its variables are named and stored.

use super::bindings::Bindings;
use super::code::{Code, Form};
use super::module::{Holding, Module};
use super::print::Notes;
use super::rep::Rep;
use super::robot::ROBOT;
use super::{names, syntax};
use crate::ir::{Function, FunctionId, Type, Variable, VariableId};
use std::collections::{HashMap, HashSet};
use syn::parse_quote;

/// Writes one function.
pub struct Writer<'a> {
    pub module: &'a Module<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub bindings: Bindings,
    /// See [`Writer::find_spares`].
    pub spares: HashSet<VariableId>,
    /// The options whose names stand for what is inside them at this point.
    pub unwrapped: HashSet<VariableId>,
    pub notes: Notes,
    /// The variables that are references.
    pub holdings: HashMap<VariableId, Holding>,
    pub names: HashMap<VariableId, String>,
    /// Names that stand for something already.
    taken: HashSet<String>,
}

impl<'a> Writer<'a> {
    pub fn new(module: &'a Module<'a>, id: FunctionId) -> Self {
        let (program, function) = (module.program, module.program.function(id));
        let holdings: HashMap<_, _> = module.parameters(id).into_iter().collect();
        let bindings = Bindings::new(program, function, module.widths, &|it| {
            holdings.contains_key(&it) || module.cell(it).is_some()
        });
        let mut taken: HashSet<_> = module
            .takes_robot(id)
            .then(|| ROBOT.to_owned())
            .into_iter()
            .collect();
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                taken.extend(expr.callee().map(|it| module.names[it.0].clone()))
            });
        }
        let reserved = |name: &str| {
            names::is_reserved(name) || taken.contains(name) || module.library.contains(name)
        };
        let mut names = names::of_variables(program, function, &reserved);
        let is_whole = !program.has_placeholder(function);
        for (variable, name) in &mut names {
            if is_whole
                && !bindings.reads.contains_key(variable)
                && holdings.get(variable) != Some(&Holding::Mutable)
            {
                name.insert(0, '_');
            }
        }
        taken.extend(names.values().cloned());
        let mut writer = Self {
            module,
            id,
            function,
            bindings,
            spares: HashSet::new(),
            unwrapped: HashSet::new(),
            notes: Notes::default(),
            holdings,
            names,
            taken,
        };
        writer.spares = writer.find_spares();
        let views = writer.find_views();
        writer.holdings.extend(views);
        writer
    }

    pub fn variable(&self, id: VariableId) -> &'a Variable {
        self.module.program.variable(self.function, id)
    }

    pub fn rep(&self, ty: &Type) -> Rep {
        self.module.widths.rep(ty)
    }

    pub fn name(&self, variable: VariableId) -> &str {
        &self.names[&variable]
    }

    /// A name for a value that the pseudocode does not name.
    pub fn spare(&self, stem: &str) -> String {
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        [stem.to_owned()]
            .into_iter()
            .chain(numbered)
            .find(|name| !self.taken.contains(name))
            .unwrap_or_default()
    }

    pub fn holding(&self, variable: VariableId) -> Holding {
        self.holdings
            .get(&variable)
            .copied()
            .unwrap_or(Holding::Owned)
    }

    /// Whether the variable is a slice, given that it is a shared reference. An iterator lends whole items.
    pub fn is_slice(&self, variable: VariableId) -> bool {
        let declared = self.variable(variable);
        (self.module.slices || self.is_hosted(variable))
            && !declared.maybe_unset
            && !self.bindings.bound.contains(&variable)
            && matches!(self.rep(&declared.ty), Rep::List(_))
    }

    /// The variable's own place, which holds an `Option` if it may be unset.
    pub fn stored(&self, variable: VariableId) -> Code {
        let (name, rep) = (
            syntax::path(self.name(variable)),
            self.module.widths.stored(self.variable(variable)),
        );
        match rep {
            Rep::Option(inner, _) if self.unwrapped.contains(&variable) && inner.is_copy() => {
                return Code::place(name, *inner, Form::Kept);
            }
            Rep::Option(inner, _) if self.unwrapped.contains(&variable) => {
                return Code::place(syntax::deref(name), *inner, Form::Shared);
            }
            _ => {}
        }
        if let Some(cell) = self.module.cell(variable) {
            return Code::new(
                syntax::method(
                    syntax::path(&cell),
                    "with_borrow",
                    [syntax::path("Option::clone")],
                ),
                rep,
            );
        }
        match self.holding(variable) {
            Holding::Owned => Code::place(name, rep, Form::Kept),
            Holding::Shared if self.is_slice(variable) => {
                Code::place(syntax::deref(name), rep, Form::Slice)
            }
            Holding::Shared => Code::place(syntax::deref(name), rep, Form::Shared),
            Holding::Mutable => Code::place(syntax::deref(name), rep, Form::Kept),
        }
    }

    pub fn stored_type(&self, variable: VariableId, written: fn(&Rep) -> syn::Type) -> syn::Type {
        let (id, variable) = (variable, self.variable(variable));
        let ty = written(&self.module.widths.stored(variable));
        if variable.is_queue && !self.becomes_queue(id) {
            return self.queue_type(id, ty);
        }
        if variable.view.is_some() && self.holding(id) == Holding::Shared {
            return parse_quote!(&#ty);
        }
        if variable.maybe_unset {
            parse_quote!(Option<#ty>)
        } else {
            ty
        }
    }
}
