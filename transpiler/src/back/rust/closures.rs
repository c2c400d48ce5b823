//! Writes function values, and the checks that take their operands as a closure.

use super::code::{Code, Form};
use super::module::{Holding, Module};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Closure, Expr, ExprKind, Literal, Program, VariableId};
use std::collections::BTreeSet;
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

    pub fn check(&mut self, operands: &[Expr]) -> Code {
        let place = self.natural(&operands[0]).expr;
        let mut pair: syn::ExprTuple = parse_quote!(());
        for operand in &operands[1..] {
            let code = self.convertible(operand);
            // Any other reference might be to a temporary of the closure's.
            pair.elems.push(if operand.as_variable().is_some() {
                code.operand()
            } else {
                code.owned()
            });
        }
        Code::new(
            syntax::call(
                "check_same",
                [place, syntax::closure(&[], syn::Expr::Tuple(pair))],
            ),
            Rep::Value,
        )
    }
}

/// The globals that a function value may need before they have a value, and so cannot copy.
/// They live in a thread-local instead of being passed along.
pub fn late_globals(program: &Program) -> BTreeSet<usize> {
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

impl Module<'_> {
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

    pub fn cells(&self) -> impl Iterator<Item = String> {
        self.late.iter().map(|&global| {
            let (name, rep) = (self.cell(VariableId::Global(global)).unwrap_or_default(), self.widths.rep(&self.program.globals[global].ty));
            let ty = super::print::type_name(&rep.syntax());
            format!("::std::thread_local! {{\n    static {name}: ::std::cell::RefCell<Option<{ty}>> = const {{ ::std::cell::RefCell::new(None) }};\n}}\n")
        })
    }
}

/// A module that gives `cargo test` a test for each check.
pub fn tests(program: &Program) -> String {
    let mut lines = Vec::new();
    for statement in &program.functions[0].body {
        statement.visit_expressions(&mut |expr| {
            if let Some(
                [
                    Expr {
                        kind: ExprKind::Literal(Literal::Text(place)),
                        ..
                    },
                    ..,
                ],
            ) = expr.as_builtin(Builtin::CheckSame)
            {
                lines.push(place.rsplit(':').nth(1).unwrap_or_default());
            }
        });
    }
    let mut namer = crate::back::names::Namer::new(&|_| false);
    let tests = (1..).zip(&lines).map(|(number, line)| {
        let name = namer.claim(&format!("line {line}"));
        format!("\n    #[test]\n    fn {name}() {{\n        assert_check_passes(super::main, {number});\n    }}\n")
    });
    match tests.collect::<String>() {
        tests if tests.is_empty() => tests,
        tests => format!(
            "\n#[cfg(test)]\nmod tests {{\n    use cspc_prelude::library::assert_check_passes;\n{tests}}}\n"
        ),
    }
}
