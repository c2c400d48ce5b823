//! Writes a program's own checks, and a test for each of them.

use super::code::Code;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Literal, Program};
use syn::parse_quote;

impl Writer<'_> {
    /// The operands stand in a closure, so that an error in one fails only this check.
    pub fn check(&mut self, operands: &[Expr]) -> Code {
        let place = self.natural(&operands[0]).expr;
        let mut pair: syn::ExprTuple = parse_quote!(());
        for operand in &operands[1..] {
            let code = self.convertible(operand);
            // Only a variable outlives the closure, so any other operand must be returned by value.
            pair.elems.push(if operand.as_variable().is_some() {
                code.operand()
            } else {
                code.owned()
            });
        }
        let may_mix = self.module.program.has_decimals
            && operands[1].ty.may_differ_in_exactness(&operands[2].ty);
        Code::new(
            syntax::call(
                if may_mix {
                    "check_same_exactly"
                } else {
                    "check_same"
                },
                [place, syntax::closure(&[], syn::Expr::Tuple(pair))],
            ),
            Rep::Value,
        )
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
