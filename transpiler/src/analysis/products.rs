//! Finds the products that the narrow version computes at full size, because they are only displayed.
//!
//! A product is what usually leaves 64 bits. One that runs once, or that multiplies up a running
//! result, costs next to nothing as an exact integer, and then it need not start the run again.

use super::flows::{self, Point, Use};
use super::slots::Slots;
use crate::ir::{
    Builtin, Expr, ExprKind, FunctionId, NodeId, Operation, Program, Statement, StatementKind,
};
use std::collections::HashSet;

pub fn only_displayed(program: &Program) -> HashSet<NodeId> {
    let rare = rare_expressions(program);
    let of_operand = |expr: &Expr, position: usize| {
        use Builtin::*;
        match expr.kind {
            ExprKind::Builtin(Display | DisplayLine | Keep | Library(Operation::Print), _) => {
                Use::Ignores
            }
            ExprKind::Builtin(Add | Subtract | Multiply | Negate, _) => Use::Passes,
            ExprKind::Builtin(Modulo, _) if position == 0 && rare.contains(&expr.id) => {
                Use::Ignores
            }
            ExprKind::Builtin(Library(Operation::NeedNumber | Operation::Power), _)
                if position == 0 =>
            {
                Use::Passes
            }
            ExprKind::Choice(ref all) if position % 2 == 1 || position + 1 == all.len() => {
                Use::Passes
            }
            _ => Use::Needs,
        }
    };
    let needed = flows::needed(program, &Slots::new(program), of_operand, Use::Needs);
    let mut products = HashSet::new();
    let mut add = |expr: &Expr| {
        use Operation::{Power, Product};
        if matches!(
            expr.kind,
            ExprKind::Builtin(Builtin::Multiply | Builtin::Library(Power | Product), _)
        ) && !needed.contains(&Point::Expr(expr.id))
        {
            products.insert(expr.id);
        }
    };
    for (id, function) in program.functions.iter().enumerate() {
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if let StatementKind::Assign { place, value } = &inner.kind
                    && value.operands().iter().any(|it| place.is_read_by(it))
                {
                    add(value);
                }
            });
            statement.visit_expressions(&mut |expr| {
                let recurses = |it: &Expr| {
                    let checked = it
                        .as_operation(Operation::NeedNumber)
                        .map_or(it, |it| &it[0]);
                    checked.callee() == Some(FunctionId(id))
                };
                if rare.contains(&expr.id) || expr.operands().iter().any(recurses) {
                    add(expr);
                }
            });
        }
    }
    products
}

/// The expressions that no loop, walk or recursion repeats.
fn rare_expressions(program: &Program) -> HashSet<NodeId> {
    fn sort<'a>(block: &'a [Statement], repeats: bool, found: &mut Vec<(&'a Expr, bool)>) {
        fn parts<'a>(expr: &'a Expr, repeats: bool, found: &mut Vec<(&'a Expr, bool)>) {
            found.push((expr, repeats || matches!(expr.kind, ExprKind::Closure(..))));
            for (position, operand) in expr.operands().iter().enumerate() {
                let is_walked = matches!(expr.kind, ExprKind::Each(..)) && position == 1;
                parts(operand, repeats || is_walked, found);
            }
        }
        for statement in block {
            let is_test = matches!(statement.kind, StatementKind::While { .. });
            for expr in statement.expressions() {
                parts(expr, repeats || is_test, found);
            }
            for inner in statement.blocks() {
                sort(inner, repeats || statement.is_loop(), found);
            }
        }
    }
    let mut expressions = vec![Vec::new(); program.functions.len()];
    let mut pending = Vec::new();
    for (id, function) in program.functions.iter().enumerate() {
        sort(
            &function.body,
            function.summary.recursive,
            &mut expressions[id],
        );
        pending.extend(
            expressions[id]
                .iter()
                .filter(|it| it.1)
                .filter_map(|it| it.0.callee()),
        );
    }
    while let Some(repeated) = pending.pop() {
        pending.extend(
            std::mem::take(&mut expressions[repeated.0])
                .iter()
                .filter_map(|it| it.0.callee()),
        );
    }
    let all = expressions.into_iter().flatten();
    all.filter(|it| !it.1).map(|it| it.0.id).collect()
}
