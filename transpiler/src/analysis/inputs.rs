//! Finds input that the program goes straight on to use as a number.
//!
//! Any other input would fail a moment later with nothing more displayed, so it may as well fail
//! when it is read, and the variable can be a number. Only the message differs.

use crate::ir::NodeId;
use crate::ir::{Builtin, Expr, ExprKind, Literal, Program, Statement, StatementKind, VariableId};
use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};

/// How many statements to look ahead, so that this takes linear time.
const FARTHEST: usize = 8;
/// Likewise, how many loops and calls to look into.
const DEEPEST: usize = 3;

pub fn used_as_numbers(program: &Program) -> HashSet<NodeId> {
    let mut found = HashSet::new();
    let is_input = |expr: &Expr| expr.as_builtin(Builtin::Input).is_some();
    for function in &program.functions {
        let mut blocks = vec![&function.body];
        while let Some(block) = blocks.pop() {
            for (position, statement) in block.iter().enumerate() {
                blocks.extend(statement.blocks());
                if let StatementKind::Assign { place, value } = &statement.kind
                    && place.indexes.is_empty()
                    && is_input(value)
                    && needs_number(program, &block[position + 1..], place.variable, DEEPEST)
                {
                    found.insert(value.id);
                }
            }
        }
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| {
                if let ExprKind::Call(callee, arguments) = &expr.kind
                    && let Some(last) = arguments.last().filter(|it| is_input(it))
                    && needs_number(
                        program,
                        &program.function(*callee).body,
                        VariableId::Local(arguments.len() - 1),
                        DEEPEST,
                    )
                {
                    found.insert(last.id);
                }
            });
        }
    }
    found
}

fn needs_number(
    program: &Program,
    block: &[Statement],
    variable: VariableId,
    depth: usize,
) -> bool {
    let mut search = Search {
        program,
        variable,
        depth,
        numbers: HashSet::new(),
    };
    block
        .iter()
        .take(FARTHEST)
        .try_for_each(|it| search.statement(it))
        == Break(true)
}

/// Follows the run in which the variable holds a text. It stops with true where that fails, and
/// with false at anything that could show.
struct Search<'a> {
    program: &'a Program,
    variable: VariableId,
    depth: usize,
    /// The variables that have just been given a number.
    numbers: HashSet<VariableId>,
}

impl Search<'_> {
    fn statement(&mut self, statement: &Statement) -> ControlFlow<bool> {
        match &statement.kind {
            StatementKind::Comment(_) => Continue(()),
            StatementKind::Repeat { count, .. } if self.is_subject(count) => Break(true),
            StatementKind::ForRange { first, last, .. } if self.is_number(first) => {
                self.expr(last)?;
                Break(self.is_subject(last))
            }
            StatementKind::While { condition, body } if self.outcome(condition) == Some(true) => {
                Break(self.inside(body, self.variable))
            }
            StatementKind::Assign { place, value } if place.indexes.is_empty() => {
                self.expr(value)?;
                if place.variable == self.variable {
                    return Break(false);
                }
                if self.is_number(value) {
                    self.numbers.insert(place.variable);
                } else {
                    self.numbers.remove(&place.variable);
                }
                Continue(())
            }
            _ => {
                if let Some(first) = statement.expressions().first() {
                    self.expr(first)?;
                }
                Break(false)
            }
        }
    }

    fn expr(&self, expr: &Expr) -> ControlFlow<bool> {
        use Builtin::*;
        let operands = expr.operands();
        if let ExprKind::Builtin(And | Or, _) = expr.kind {
            self.expr(&operands[0])?;
            return Break(false);
        }
        operands.iter().try_for_each(|operand| self.expr(operand))?;
        let beside_number = operands.iter().any(|it| self.is_number(it));
        match (
            &expr.kind,
            operands.iter().position(|it| self.is_subject(it)),
        ) {
            (
                ExprKind::Builtin(Subtract | Multiply | Divide | Modulo | Negate | Random, _),
                Some(_),
            ) => Break(true),
            (ExprKind::Builtin(Less | LessOrEqual | Greater | GreaterOrEqual, _), Some(_))
                if beside_number =>
            {
                Break(true)
            }
            (ExprKind::Call(callee, _), Some(position)) => Break(self.inside(
                &self.program.function(*callee).body,
                VariableId::Local(position),
            )),
            _ if expr.may_have_effect() => Break(false),
            _ => Continue(()),
        }
    }

    /// The value of a test for a sentinel, since no text equals a number.
    fn outcome(&self, condition: &Expr) -> Option<bool> {
        match &condition.kind {
            ExprKind::Builtin(Builtin::Not, operands) => self.outcome(&operands[0]).map(|it| !it),
            ExprKind::Builtin(test @ (Builtin::Equal | Builtin::NotEqual), operands) => {
                (self.is_subject(&operands[0]) && self.is_number(&operands[1]))
                    .then_some(*test == Builtin::NotEqual)
            }
            _ => None,
        }
    }

    fn inside(&self, block: &[Statement], variable: VariableId) -> bool {
        self.depth > 0 && needs_number(self.program, block, variable, self.depth - 1)
    }

    fn is_subject(&self, expr: &Expr) -> bool {
        expr.as_variable() == Some(self.variable)
    }

    fn is_number(&self, expr: &Expr) -> bool {
        matches!(
            expr.kind,
            ExprKind::Literal(Literal::Integer(_) | Literal::Decimal(_))
        ) || expr
            .as_variable()
            .is_some_and(|it| self.numbers.contains(&it))
    }
}
