//! Writes one function, and calls of others. Top-level variables reach a procedure as extra parameters.

use super::code::{Code, Form};
use super::edition::Edition;
use super::module::Holding;
use super::names::ROBOT;
use super::parameters::{is_only_looked_at, takes_str};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Effects, Expr, FunctionId, Statement, VariableId};
use quote::quote;
use syn::parse_quote;

impl<'a> Writer<'a> {
    pub fn function(&mut self) -> syn::ItemFn {
        self.spares = self.find_spares();
        let views = self.find_views();
        self.holdings.extend(views);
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
                    holding == Holding::Owned
                        && self.bindings.mutable.contains(&variable)
                        && !self.becomes_queue(variable),
                );
                let is_brief = self.stored(variable).rep == Rep::Str
                    && matches!(variable, VariableId::Local(_))
                    && is_only_looked_at(function, variable);
                let ty =
                    self.stored_type(variable, if is_brief { Rep::local_syntax } else { written });
                match holding {
                    _ if self.variable(variable).is_only_shown => quote!(#pattern: impl Show),
                    _ if self.is_hosted(variable) => {
                        let item = self.stored(variable).rep.parts()[0].syntax();
                        quote!(#pattern: &[impl narrow::Lent<Narrow = #item>])
                    }
                    Holding::Owned => quote!(#pattern: #ty),
                    Holding::Shared
                        if self.is_slice(variable)
                            && let Rep::List(item) = self.stored(variable).rep =>
                    {
                        let item = written(&item);
                        if module.program.links_lists {
                            quote!(#pattern: &Slice<#item>)
                        } else {
                            quote!(#pattern: &[#item])
                        }
                    }
                    Holding::Shared if takes_str(function, variable, module.widths) => {
                        quote!(#pattern: &str)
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
        if is_main && module.is_embedded {
            let robot = self.robot_parameter();
            parameters = [quote!(__givens: &[Value])]
                .into_iter()
                .chain(robot)
                .collect();
            for index in 0..function.arity {
                let (name, given) = (
                    self.name(VariableId::Local(index)),
                    VariableId::Local(index),
                );
                let value = Code::place(parse_quote!(__givens[#index]), Rep::Value, Form::Kept);
                let value = if self.holding(given) == Holding::Shared {
                    value.borrowed()
                } else {
                    value.owned()
                };
                body.push(syntax::local(
                    &syntax::binding(name, self.bindings.mutable.contains(&given)),
                    None,
                    Some(value),
                ));
            }
        }
        if is_main && matches!(module.edition, Edition::Observed(_)) {
            body.extend(self.observed_body());
            let mut item: syn::ItemFn = parse_quote!(pub fn main(#(#parameters),*) {});
            item.block.stmts = body;
            return item;
        }
        body.extend(self.queued_parameters());
        body.extend(self.block(&function.body, true));
        if function.missing.is_some() {
            let text = function.name.replace('{', "{{").replace('}', "}}");
            body = vec![syntax::bare(syntax::format(parse_quote!(todo), &text, &[]))];
        }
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

    /// A top level that records its variables however it ends.
    fn observed_body(&mut self) -> Vec<syn::Stmt> {
        let mut statements = Vec::new();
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
        statements.extend(
            observed
                .iter()
                .filter(|&&it| self.module.cell(it).is_none())
                .map(|&variable| self.declaration(variable)),
        );
        let body = syntax::closure(
            &[],
            syntax::block_expr(self.block(&self.function.body, true)),
        );
        statements.push(syntax::local(
            &parse_quote!(__attempt),
            None,
            Some(syntax::call("embedded::attempt", [body])),
        ));
        for variable in observed {
            let (name, value) = (&self.variable(variable).name, self.stored(variable).expr);
            statements.push(parse_quote!(__attempt.record(#name, #value);));
        }
        statements.push(parse_quote!(__attempt.finish();));
        statements
    }

    /// A call, whose value is as [`Module::result`] and [`Module::is_optional`] say.
    pub fn call(&mut self, call: &Expr, callee: FunctionId) -> syn::Expr {
        let function = self.module.program.function(callee);
        let (mut arguments, mut before) = (Vec::new(), Vec::new());
        for (variable, holding) in self.module.parameters(callee) {
            arguments.push(match variable {
                VariableId::Local(index) if function.locals[index].is_only_shown => {
                    self.showable_argument(&call.operands()[index], holding)
                }
                VariableId::Local(index)
                    if holding == Holding::Shared
                        && takes_str(function, variable, self.module.widths) =>
                {
                    let argument = &call.operands()[index];
                    match self.natural(argument) {
                        code if code.rep == Rep::Str => code.expr,
                        code => self.convert(code, argument, &Rep::Text).borrowed(),
                    }
                }
                VariableId::Local(index)
                    if call.operands().iter().any(|it| it.lent().is_some())
                        || holding == Holding::Mutable =>
                {
                    self.argument_beside_loan(
                        call,
                        index,
                        &self.module.widths.stored(&function.locals[index]),
                        holding,
                        &mut before,
                    )
                }
                VariableId::Local(index) if self.module.hosted.contains(&(callee, variable)) => {
                    let rep = self.module.widths.stored(&function.locals[index]);
                    self.as_rep(&call.operands()[index], &rep)
                        .anchored()
                        .borrowed()
                }
                VariableId::Local(index)
                    if holding == Holding::Shared
                        && self.module.slices
                        && let Rep::List(item) = self.rep(&function.locals[index].ty) =>
                {
                    self.lent_list(&call.operands()[index], &item)
                }
                VariableId::Local(index) => {
                    let code = self.typed(
                        &call.operands()[index],
                        &self.module.widths.stored(&function.locals[index]),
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
        let call = syntax::call(&self.module.names[callee.0], arguments);
        if before.is_empty() {
            return call;
        }
        before.push(syntax::bare(call));
        syntax::block_expr(before)
    }

    /// A shared reference for a parameter, to which a mutable one converts by itself.
    pub fn lent(&self, code: Code) -> syn::Expr {
        match code.expr {
            syn::Expr::Unary(syn::ExprUnary {
                op: syn::UnOp::Deref(_),
                expr,
                ..
            }) => *expr,
            _ => code.borrowed(),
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
