//! The state of writing one function, and how its variables are named and stored.

use super::bindings::Bindings;
use super::code::{Code, Form};
use super::module::{Holding, Module};
use super::names::{self, ROBOT};
use super::print::Notes;
use super::rep::Rep;
use super::syntax;
use crate::ir::{Function, FunctionId, Type, Variable, VariableId};
use std::collections::{HashMap, HashSet};
use syn::parse_quote;

/// Writes one function.
pub struct Writer<'a> {
    pub module: &'a Module<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub bindings: Bindings,
    /// The variables that only hold a value during a swap, and so are left out.
    pub spares: HashSet<VariableId>,
    /// The `Option` variables that a pattern has unwrapped here, so that their names mean the content.
    pub unwrapped: HashSet<VariableId>,
    pub notes: Notes,
    /// The variables that are references.
    pub holdings: HashMap<VariableId, Holding>,
    pub names: HashMap<VariableId, String>,
    /// The names that a new temporary must avoid.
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
        Self {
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
        }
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

    /// Whether the variable is a slice, given that it is a shared reference. A loop's variable never
    /// is, because an iterator over a list of lists gives references to whole lists.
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

    /// Whether the variable is a slice of a Rust caller's own type.
    pub fn is_hosted(&self, variable: VariableId) -> bool {
        self.module.hosted.contains(&(self.id, variable))
    }

    /// The type of the variable, given the type of its values.
    pub fn queue_type(&self, variable: VariableId, mut ty: syn::Type) -> syn::Type {
        if self.variable(variable).is_queue
            && let syn::Type::Path(list) = &mut ty
        {
            list.path.segments[0].ident = syntax::ident("Queue");
        }
        ty
    }

    /// Whether it is a parameter that arrives as a list, and is a queue from then on.
    pub fn becomes_queue(&self, variable: VariableId) -> bool {
        matches!(variable, VariableId::Local(index) if index < self.function.arity)
            && self.variable(variable).is_queue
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
