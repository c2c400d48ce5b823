//! Writes a program's functions. Top-level variables reach a procedure as extra parameters.

use super::bindings::Bindings;
use super::code::{Code, Form};
use super::print::{Notes, comment_lines};
use super::rep::{Rep, Widths};
use super::robot::ROBOT;
use super::{Edition, closures, names, syntax};
use crate::back::names::Namer;
use crate::ir::{
    Class, Effects, Expr, ExprKind, Function, FunctionId, Kinds, Program, Stage, Statement,
    StatementKind, Type, Variable, VariableId,
};
use quote::quote;
use std::collections::{BTreeSet, HashMap, HashSet};
use syn::parse_quote;

/// What all the functions of a program share.
pub struct Module<'a> {
    pub program: &'a Program,
    pub edition: Edition<'a>,
    pub widths: Widths,
    names: Vec<String>,
    /// Whether each function has a `Return` with a value.
    gives_value: Vec<bool>,
    /// Some text that is passed in may be passed out or stored, so signatures spell its lifetime.
    keeps_texts: bool,
    pub recursive: bool,
    has_closures: bool,
    /// Lists are lent as slices, because the program takes parts of them.
    pub slices: bool,
    /// See [`closures::late_globals`].
    pub late: BTreeSet<usize>,
    library: HashSet<&'static str>,
}

/// How a function holds a variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Holding {
    Owned,
    Shared,
    Mutable,
}

/// Writes one function.
pub struct Writer<'a> {
    pub module: &'a Module<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub bindings: Bindings,
    pub notes: Notes,
    /// The variables that are references.
    pub holdings: HashMap<VariableId, Holding>,
    names: HashMap<VariableId, String>,
    /// Names that stand for something already.
    taken: HashSet<String>,
}

impl<'a> Module<'a> {
    pub fn new(program: &'a Program, edition: Edition<'a>) -> Self {
        let widths = Widths {
            narrow: matches!(edition, Edition::Narrow),
            wholeness_matters: program.wholeness_matters,
        };
        let gives_value = program.functions.iter().map(|function| {
            let mut found = false;
            for statement in &function.body {
                statement.visit(&mut |inner| {
                    found |= matches!(inner.kind, StatementKind::Return(Some(_)))
                });
            }
            found
        });
        let keeps_texts = program.functions[1..].iter().any(|function| {
            let changed = function
                .summary
                .changes
                .iter()
                .map(|&global| &program.globals[global]);
            let stores = function
                .parameters()
                .iter()
                .filter(|it| !it.borrowed)
                .chain(changed);
            stores
                .map(|it| &it.ty)
                .chain([&function.result])
                .any(|ty| widths.rep(ty).holds_str())
        });
        let library = names::of_library(program);
        let recursive = program
            .functions
            .iter()
            .any(|function| function.summary.recursive);
        Self {
            program,
            edition,
            widths,
            names: names::of_functions(program, widths, &library),
            library,
            has_closures: program.any(|expr| matches!(expr.kind, ExprKind::Closure(..))),
            slices: program.uses_operation(|it| it.result() == Class::Items),
            late: closures::late_globals(program),
            gives_value: gives_value.collect(),
            keeps_texts,
            recursive,
        }
    }

    /// The procedures in the order written, then `main`.
    pub fn print(&self) -> String {
        let functions = &self.program.functions;
        let items = (1..functions.len()).chain([FunctionId::MAIN.0]).map(|id| {
            let mut writer = Writer::new(self, FunctionId(id));
            let item = writer.function();

            let comments = if self.is_readable() && !self.is_later_copy(FunctionId(id)) {
                &functions[id].comments[..]
            } else {
                &[]
            };
            comment_lines(comments) + &writer.notes.print(syn::Item::Fn(item))
        });
        self.cells().chain(items).collect::<Vec<_>>().join("\n")
    }

    pub fn name(&self, id: FunctionId) -> &str {
        &self.names[id.0]
    }

    /// Whether the function before it is a copy of the same procedure.
    pub fn is_later_copy(&self, id: FunctionId) -> bool {
        id.0 > 1 && self.program.functions[id.0 - 1].original == self.program.function(id).original
    }

    pub fn is_readable(&self) -> bool {
        matches!(self.edition, Edition::Readable)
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
    fn passes_depth(&self) -> bool {
        self.recursive && self.widths.narrow && !self.has_closures
    }

    /// The type of a function's value, if it ever gives one.
    pub fn result(&self, id: FunctionId) -> Option<Rep> {
        self.gives_value[id.0].then(|| self.widths.rep(&self.program.function(id).result))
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
        all.map(|id| {
            let variable = self.program.variable(function, id);
            let rep = self.widths.rep(&variable.ty);
            let holding = match id {
                VariableId::Global(global) if function.summary.changes.contains(&global) => {
                    Holding::Mutable
                }
                VariableId::Global(_) if !rep.is_copy() => Holding::Shared,
                _ if variable.borrowed && rep.is_lent() => Holding::Shared,
                _ => Holding::Owned,
            };
            (id, holding)
        })
        .collect()
    }
}

impl<'a> Writer<'a> {
    fn new(module: &'a Module<'a>, id: FunctionId) -> Self {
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
        let (mut namer, mut claimed) = (Namer::new(&reserved), HashMap::new());
        let globals = function
            .summary
            .uses
            .iter()
            .map(|&it| VariableId::Global(it));
        let names: HashMap<_, _> = (0..function.locals.len())
            .map(VariableId::Local)
            .chain(globals)
            .map(|variable| {
                // The parts of a split variable share their name, and never a scope.
                let key = (
                    matches!(variable, VariableId::Local(_)),
                    &program.variable(function, variable).name,
                );
                let name: &String = claimed.entry(key).or_insert_with(|| namer.claim(key.1));
                let used = bindings.read.contains(&variable)
                    || holdings.get(&variable) == Some(&Holding::Mutable);
                (
                    variable,
                    if used {
                        name.clone()
                    } else {
                        format!("_{name}")
                    },
                )
            })
            .collect();
        taken.extend(names.values().cloned());
        Self {
            module,
            id,
            function,
            bindings,
            notes: Notes::default(),
            holdings,
            names,
            taken,
        }
    }

    fn function(&mut self) -> syn::ItemFn {
        let (module, function) = (self.module, self.function);
        let is_main = self.id == FunctionId::MAIN;
        let written = if module.keeps_texts {
            Rep::syntax
        } else {
            Rep::local_syntax
        };
        let mut parameters: Vec<_> = module
            .parameters(self.id)
            .into_iter()
            .map(|(variable, holding)| {
                let pattern = syntax::binding(
                    self.name(variable),
                    holding == Holding::Owned && self.bindings.mutable.contains(&variable),
                );
                let ty = self.stored_type(variable, written);
                match holding {
                    Holding::Owned => quote!(#pattern: #ty),
                    Holding::Shared
                        if self.is_slice(variable)
                            && let Rep::List(item) = self.stored(variable).rep =>
                    {
                        let item = written(&item);
                        quote!(#pattern: &[#item])
                    }
                    Holding::Shared => quote!(#pattern: &#ty),
                    Holding::Mutable => quote!(#pattern: &mut #ty),
                }
            })
            .collect();
        parameters.extend(self.robot_parameter());
        let mut body: Vec<syn::Stmt> = Vec::new();
        if module.passes_depth() && is_main {
            body.push(parse_quote!(let __depth = 0;));
        } else if module.passes_depth() {
            parameters.push(quote!(__depth: u32));
            body.extend(
                function
                    .summary
                    .recursive
                    .then(|| parse_quote!(let __depth = narrow::deeper(__depth);)),
            );
        } else if function.summary.recursive {
            let guard = syntax::ident(&self.spare("_depth"));
            body.push(parse_quote!(let #guard = Depth::enter();));
        }
        if is_main && matches!(module.edition, Edition::Embedded(_)) {
            return self.observed_main();
        }
        body.extend(self.block(&function.body, true));
        if module.is_optional(self.id) && !function.body.iter().any(Statement::diverges) {
            body.push(syntax::bare(syntax::path("None")));
        }
        if is_main && module.recursive && module.is_readable() && !module.takes_robot(self.id) {
            body = vec![syntax::statement(syntax::call(
                "with_deep_stack",
                [syntax::closure(&[], syntax::block_expr(body))],
            ))];
        }
        let result = module.result(self.id).map(|rep| rep.syntax()).map(|ty| {
            if module.is_optional(self.id) {
                quote!(-> Option<#ty>)
            } else {
                quote!(-> #ty)
            }
        });
        // Rust would call a private function that nothing calls dead.
        let visibility = (function.summary.uncalled || !module.is_readable()).then(|| quote!(pub));
        let name = syntax::ident(&module.names[self.id.0]);
        let mut item: syn::ItemFn = parse_quote!(#visibility fn #name(#(#parameters),*) #result {});
        item.block.stmts = body;
        item
    }

    fn robot_parameter(&self) -> Option<proc_macro2::TokenStream> {
        let used = self.function.summary.effects.intersects(Effects::ROBOT);
        let name = syntax::ident(if used { ROBOT } else { "_robot" });
        self.module
            .takes_robot(self.id)
            .then(|| quote!(#name: &mut Robot))
    }

    /// A top level that takes its parameters as a slice, and records its variables however it ends.
    fn observed_main(&mut self) -> syn::ItemFn {
        let robot = self.robot_parameter();
        let mut item: syn::ItemFn = parse_quote!(pub fn main(__givens: &[Value], #robot) {});
        for index in 0..self.function.arity {
            let name = syntax::ident(self.name(VariableId::Local(index)));
            item.block
                .stmts
                .push(parse_quote!(let #name = &__givens[#index];));
        }
        let mut observed: Vec<_> = self
            .names
            .keys()
            .copied()
            .filter(|&it| self.variable(it).maybe_unset)
            .collect();
        observed.sort();
        for declared in self.bindings.declared.values_mut() {
            declared.retain(|variable| observed.binary_search(variable).is_err());
        }
        item.block.stmts.extend(
            observed
                .iter()
                .filter(|&&it| self.module.cell(it).is_none())
                .map(|&variable| self.declaration(variable)),
        );
        let body = syntax::closure(
            &[],
            syntax::block_expr(self.block(&self.function.body, true)),
        );
        item.block.stmts.push(syntax::local(
            &parse_quote!(__attempt),
            None,
            Some(syntax::call("embedded::attempt", [body])),
        ));
        for variable in observed {
            let (name, value) = (&self.variable(variable).name, self.stored(variable).expr);
            item.block
                .stmts
                .push(parse_quote!(__attempt.record(#name, #value);));
        }
        item.block.stmts.push(parse_quote!(__attempt.finish();));
        item
    }

    /// A call, whose value is as [`Module::result`] and [`Module::is_optional`] say.
    pub fn call(&mut self, call: &Expr, callee: FunctionId) -> syn::Expr {
        let function = self.module.program.function(callee);
        let mut arguments = Vec::new();
        for (variable, holding) in self.module.parameters(callee) {
            arguments.push(match variable {
                VariableId::Local(index)
                    if holding == Holding::Shared
                        && self.module.slices
                        && let Rep::List(item) = self.rep(&function.locals[index].ty) =>
                {
                    self.slice(&call.operands()[index], &item)
                }
                VariableId::Local(index) => {
                    let code = self.typed(
                        &call.operands()[index],
                        &self.rep(&function.locals[index].ty),
                    );
                    if holding == Holding::Shared {
                        self.lent(code)
                    } else {
                        code.owned()
                    }
                }
                VariableId::Global(_) => match (self.stored(variable), holding) {
                    (code, Holding::Owned) => code.expr,
                    (code, _) if self.holding(variable) != Holding::Owned => {
                        syntax::undereferenced(code.expr)
                    }
                    (code, _) => syntax::reference(code.expr, holding == Holding::Mutable),
                },
            });
        }
        if function.summary.recursive && function.arity > 0 {
            let last = arguments.remove(function.arity - 1);
            arguments.insert(function.arity - 1, self.located(call.span, None, last));
        }
        arguments.extend(self.module.takes_robot(callee).then(|| syntax::path(ROBOT)));
        arguments.extend(self.module.passes_depth().then(|| syntax::path("__depth")));
        syntax::call(&self.module.names[callee.0], arguments)
    }

    /// A shared reference for a parameter, to which a mutable one converts by itself.
    fn lent(&self, code: Code) -> syn::Expr {
        match code.expr {
            syn::Expr::Unary(syn::ExprUnary {
                op: syn::UnOp::Deref(_),
                expr,
                ..
            }) => *expr,
            _ => code.borrowed(),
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

    fn holding(&self, variable: VariableId) -> Holding {
        self.holdings
            .get(&variable)
            .copied()
            .unwrap_or(Holding::Owned)
    }

    /// Whether the variable is a slice, given that it is a shared reference. An iterator lends whole items.
    fn is_slice(&self, variable: VariableId) -> bool {
        let declared = self.variable(variable);
        self.module.slices
            && !declared.maybe_unset
            && !self.bindings.bound.contains(&variable)
            && matches!(self.rep(&declared.ty), Rep::List(_))
    }

    /// The variable's own place, which holds an `Option` if it may be unset.
    pub fn stored(&self, variable: VariableId) -> Code {
        let (name, rep) = (
            syntax::path(self.name(variable)),
            self.rep(&self.variable(variable).ty),
        );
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
        let variable = self.variable(variable);
        let ty = written(&self.rep(&variable.ty));
        if variable.maybe_unset {
            parse_quote!(Option<#ty>)
        } else {
            ty
        }
    }

    /// Whether running the expression needs the variable, itself or in a call.
    pub fn touches(&self, expr: &Expr, variable: VariableId) -> bool {
        expr.any(&|inner| match (inner.callee(), variable) {
            (Some(callee), VariableId::Global(global)) => self
                .module
                .program
                .function(callee)
                .summary
                .uses
                .contains(&global),
            _ => inner.as_variable() == Some(variable),
        })
    }
}
