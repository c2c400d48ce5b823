//! Keeps the operands of a change to a list in their written order.
//!
//! Both targets run the value of `xs[i] = v` before the index, and find the list of
//! `xs.append(v)` before the value. Where that could show, the operands move to lines of their own.

use super::summary::Summaries;
use crate::ir::{
    Block, Edit, Expr, ExprKind, Kinds, Place, Program, Statement, StatementKind, Variable,
    VariableId,
};
use std::collections::HashSet;

pub fn hoist_operands(program: &mut Program) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions {
        let names = function
            .locals
            .iter()
            .map(|local| local.name.clone())
            .collect();
        let mut hoister = Hoister {
            summaries: &summaries,
            globals: &program.globals,
            locals: &mut function.locals,
            names,
        };
        hoister.block(&mut function.body);
    }
}

struct Hoister<'a> {
    summaries: &'a Summaries,
    globals: &'a [Variable],
    locals: &'a mut Vec<Variable>,
    names: HashSet<String>,
}

impl Hoister<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            statement
                .blocks_mut()
                .into_iter()
                .for_each(|inner| self.block(inner));
            if statement
                .edited()
                .is_some_and(|list| self.order_shows(&statement, list))
            {
                self.hoist(&mut statement, block);
            }
            block.push(statement);
        }
    }

    fn order_shows(&self, statement: &Statement, list: VariableId) -> bool {
        let operands = statement.expressions();
        if !operands
            .iter()
            .any(|operand| self.summaries.has_effect(operand))
        {
            return false;
        }
        let safe = match &statement.kind {
            // Only the index and the value change places.
            StatementKind::Assign { place, .. } => {
                matches!(&place.indexes[..], [index] if self.is_steady(index))
            }
            // Rust would find fault with an insertion's index before its item has run.
            StatementKind::Edit {
                edit: Edit::Insert,
                arguments,
                ..
            } if !(arguments[0].ty.is(Kinds::INTEGER) && arguments[0].ty.range.fits_i64()) => false,
            StatementKind::Edit { place, .. } => {
                place.indexes.is_empty() && place.ty.is(Kinds::LIST) && !self.maybe_unset(list)
            }
            _ => true,
        };
        !safe
            || operands
                .iter()
                .any(|operand| self.summaries.changes(operand, list))
    }

    /// Whether it gives the same value, and cannot fail, whenever it runs in a statement.
    fn is_steady(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Literal(_) => true,
            ExprKind::Variable {
                variable: local @ VariableId::Local(_),
                ..
            } => !self.maybe_unset(local),
            _ => false,
        }
    }

    fn maybe_unset(&self, variable: VariableId) -> bool {
        match variable {
            VariableId::Local(index) => self.locals[index].maybe_unset,
            VariableId::Global(index) => self.globals[index].maybe_unset,
        }
    }

    fn hoist(&mut self, statement: &mut Statement, block: &mut Block) {
        let has_item = !matches!(
            statement.kind,
            StatementKind::Edit {
                edit: Edit::Remove,
                ..
            }
        );
        let mut gap = std::mem::take(&mut statement.gap);
        let operands = statement.expressions_mut();
        let last = operands.len() - 1;
        for (position, operand) in operands.into_iter().enumerate() {
            if self.is_steady(operand) {
                continue;
            }
            let span = operand.span;
            let stem = if position == last && has_item {
                "new item"
            } else {
                "position"
            };
            let variable = self.temporary(stem, operand);
            let value = std::mem::replace(
                operand,
                Expr {
                    ty: operand.ty.clone(),
                    ..Expr::variable(variable, span)
                },
            );
            let kind = StatementKind::Assign {
                place: Place::new(variable, Vec::new(), span),
                value,
            };
            block.push(Statement {
                gap: std::mem::take(&mut gap),
                ..Statement::new(kind, span)
            });
        }
    }

    fn temporary(&mut self, stem: &str, value: &Expr) -> VariableId {
        let numbered = || format!("{stem} {}", self.locals.len());
        let name = if self.names.insert(stem.to_owned()) {
            stem.to_owned()
        } else {
            numbered()
        };
        self.locals.push(Variable {
            ty: value.ty.clone(),
            ..Variable::new(name, value.span)
        });
        VariableId::Local(self.locals.len() - 1)
    }
}
