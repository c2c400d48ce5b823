//! Finds recursion that passes through a walk or a function value.
//!
//! From 3.12, Python allows only some hundreds of calls through its own `map`, `sum`, `all` or
//! `partial`, whatever its recursion limit. Such recursion must stay in Python code, where
//! comprehensions and helpers add to the open calls that Python counts.

use super::Writer;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Program};

pub struct Recursion {
    /// For each function, whether it may call a function value, by itself or through others.
    calls_back: Vec<bool>,
    /// Some function value may call a function value, and so itself.
    through_values: bool,
    is_indirect: bool,
}

impl Recursion {
    pub fn new(program: &Program) -> Self {
        let count = program.functions.len();
        let (mut callers, mut pending) = (vec![Vec::new(); count], Vec::new());
        visit(program, |function, expr| {
            pending.extend(calls_value(expr).then_some(function));
            if let ExprKind::Call(callee, _) = expr.kind {
                callers[callee.0].push(function);
            }
        });
        let mut calls_back = vec![false; count];
        while let Some(function) = pending.pop() {
            calls_back[function.0] = true;
            pending.append(&mut callers[function.0]);
        }
        let through_values = program.any(
            |expr| matches!(&expr.kind, ExprKind::Closure(it, _) if calls_back[it.function.0]),
        );
        let mut recursion = Self {
            calls_back,
            through_values,
            is_indirect: through_values,
        };
        visit(program, |function, expr| {
            if let ExprKind::Each(_, _, operands, _) = &expr.kind {
                recursion.is_indirect |= recursion.leads_back(program, function, &operands[1]);
            }
        });
        recursion
    }

    pub fn calls_back(&self, function: FunctionId) -> bool {
        self.calls_back[function.0]
    }

    pub fn is_indirect(&self) -> bool {
        self.is_indirect
    }

    fn leads_back(&self, program: &Program, function: FunctionId, expr: &Expr) -> bool {
        let recurses = |function| program.function(function).summary.recursive;
        function != FunctionId::MAIN
            && expr.any(&|inner| match inner.kind {
                ExprKind::Call(callee, _) => {
                    self.through_values && self.calls_back(callee)
                        || recurses(function) && recurses(callee)
                }
                _ => self.through_values && calls_value(inner),
            })
    }
}

impl Writer<'_> {
    /// Whether running it may come to the function being written again.
    pub(super) fn leads_back(&self, expr: &Expr) -> bool {
        self.recursion.leads_back(self.program, self.function, expr)
    }
}

fn calls_value(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Builtin(Builtin::Library(operation), _) if operation.calls_back())
}

fn visit(program: &Program, mut visitor: impl FnMut(FunctionId, &Expr)) {
    for (index, function) in program.functions.iter().enumerate() {
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| visitor(FunctionId(index), expr));
        }
    }
}
