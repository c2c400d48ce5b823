//! Writes function values.

use super::code::{Code, Form};
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Closure, Expr, VariableId};
use syn::parse_quote;

impl Writer<'_> {
    /// A closure that owns copies of what it captures, and of the globals that its function needs.
    pub fn closure(&mut self, closure: &Closure, captured: &[Expr]) -> Code {
        let function = self.module.program.function(closure.function);
        let (mut copies, mut arguments) = (Vec::new(), Vec::new());
        for (position, (variable, holding)) in self
            .module
            .parameters(closure.function)
            .into_iter()
            .enumerate()
        {
            let declared = self.module.program.variable(function, variable);
            let rep = self.module.widths.stored(declared);
            let value = match variable {
                VariableId::Local(index) if index >= captured.len() => {
                    let given = match syntax::integer((index - captured.len()) as i64) {
                        _ if closure.packs_arguments() && self.module.program.links_lists => {
                            let list = parse_quote!(List::from(arguments));
                            Code::new(list, Rep::List(Box::new(Rep::Value)))
                        }
                        _ if closure.packs_arguments() => Code::place(
                            parse_quote!(*arguments),
                            Rep::List(Box::new(Rep::Value)),
                            Form::Slice,
                        ),
                        index => Code::place(
                            syntax::index(syntax::path("arguments"), index),
                            Rep::Value,
                            Form::Kept,
                        ),
                    };
                    let given = given.convert(&declared.ty, &rep, self.module.widths);
                    let sliced = given.form == Form::Slice && !self.module.slices;
                    let given = if sliced {
                        Code::new(given.owned(), rep)
                    } else {
                        given
                    };
                    arguments.push(if holding == Holding::Shared {
                        given.borrowed()
                    } else {
                        given.owned()
                    });
                    continue;
                }
                VariableId::Local(index) => self.as_rep(&captured[index], &rep).anchored().owned(),
                VariableId::Global(_) => self.stored(variable).owned(),
            };
            let name = self.spare(&format!("kept_{}", position + 1));
            copies.push(syntax::local(
                &syntax::binding(&name, false),
                None,
                Some(value),
            ));
            let kept = Code::place(syntax::path(&name), rep, Form::Kept);
            arguments.push(if holding == Holding::Shared {
                kept.borrowed()
            } else {
                kept.owned()
            });
        }
        let result = self.module.result(closure.function).unwrap_or(Rep::Value);
        let call = Code::new(
            syntax::call(self.module.name(closure.function), arguments),
            result,
        );
        let given = syntax::binding(
            if function.arity > captured.len() {
                "arguments"
            } else {
                "_arguments"
            },
            false,
        );
        let mut body = syntax::closure(
            &[given],
            call.convert(&function.result, &Rep::Value, self.module.widths)
                .expr,
        );
        if let syn::Expr::Closure(body) = &mut body {
            body.capture = (!copies.is_empty()).then(Default::default);
        }
        let least = syntax::integer(closure.least as i64);
        let arities = closure.most.map_or(parse_quote!(#least..), |most| {
            syntax::range(least.clone(), syntax::integer(most as i64), true)
        });
        let value = syntax::call("function", [syntax::string(&closure.name), arities, body]);
        if copies.is_empty() {
            return Code::new(value, Rep::Value);
        }
        copies.push(syntax::bare(value));
        Code::new(syntax::block_expr(copies), Rep::Value)
    }
}
