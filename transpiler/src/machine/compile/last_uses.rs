//! Finds the reads that may move a value out of its variable, because the statement goes on to
//! overwrite the variable or to end its call.

use crate::ir::{Builtin, Expr, ExprKind, Function, Program, VariableId};
use std::collections::{BTreeSet, HashSet};

/// The variables whose values are not needed once an expression has run.
#[derive(Clone, Copy)]
pub enum Dying<'a> {
    Target(VariableId),
    /// Those of this function, but for the lists that it was lent.
    Locals(&'a Function),
}

#[derive(Default)]
pub struct LastUses(HashSet<*const Expr>);

impl LastUses {
    pub fn new(program: &Program, expr: &Expr, dying: Dying) -> Self {
        let mut search = Search {
            program,
            dying,
            found: Self::default(),
        };
        search.visit(expr, &mut BTreeSet::new());
        search.found
    }

    pub fn contains(&self, read: &Expr) -> bool {
        self.0.contains(&std::ptr::from_ref(read))
    }
}

/// Whether the expression's own call may read or change the variable.
pub fn reaches(program: &Program, expr: &Expr, variable: VariableId) -> bool {
    match (&expr.kind, variable) {
        (ExprKind::Call(callee, _), VariableId::Global(global)) => {
            program.function(*callee).summary.uses.contains(&global)
        }
        (ExprKind::Builtin(Builtin::Library(operation), _), VariableId::Global(_)) => {
            operation.calls_back()
        }
        _ => false,
    }
}

struct Search<'a> {
    program: &'a Program,
    dying: Dying<'a>,
    found: LastUses,
}

impl Search<'_> {
    /// Goes against the order of running. `later` holds the variables that are still to be read.
    fn visit(&mut self, expr: &Expr, later: &mut BTreeSet<VariableId>) {
        match &expr.kind {
            &ExprKind::Variable { variable, .. } => {
                let dies = match (self.dying, variable) {
                    (Dying::Target(target), _) => target == variable,
                    (Dying::Locals(function), VariableId::Local(it)) => !function.locals[it].shared,
                    (Dying::Locals(_), VariableId::Global(_)) => false,
                };
                if dies && later.insert(variable) {
                    self.found.0.insert(expr);
                }
            }
            ExprKind::Choice(operands) => {
                let (after, (pairs, otherwise)) = (later.clone(), operands.as_chunks());
                otherwise.iter().for_each(|it| self.visit(it, later));
                for [condition, result] in pairs.iter().rev() {
                    let mut if_taken = after.clone();
                    self.visit(result, &mut if_taken);
                    later.append(&mut if_taken);
                    self.visit(condition, later);
                }
            }
            ExprKind::Each(_, _, operands, _) => {
                self.keep_all(&operands[1], later);
                self.visit(&operands[0], later);
            }
            // A lent place is found after the other arguments, and written after the call.
            ExprKind::Call(_, arguments) if arguments.iter().any(|it| it.lent().is_some()) => {
                self.keep_all(expr, later)
            }
            // An argument that is only a variable is moved after the others have run, so that the
            // list in `pushed(xs, LENGTH(xs))` is not copied.
            ExprKind::Call(_, arguments) => {
                self.keep_reached(expr, later);
                let can_wait = |argument: &&Expr| {
                    (argument.as_variable()).is_some_and(|variable| {
                        !expr.any(&|it| {
                            it.lent() == Some(variable) || reaches(self.program, it, variable)
                        })
                    })
                };
                let (waiting, others): (Vec<_>, Vec<_>) =
                    arguments.iter().rev().partition(can_wait);
                waiting
                    .iter()
                    .chain(&others)
                    .for_each(|it| self.visit(it, later));
            }
            _ => {
                self.keep_reached(expr, later);
                let operands = expr.operands().iter().rev();
                operands.for_each(|it| self.visit(it, later));
            }
        }
    }

    fn keep_all(&self, expr: &Expr, later: &mut BTreeSet<VariableId>) {
        expr.visit(&mut |inner| {
            later.extend(inner.as_variable());
            self.keep_reached(inner, later);
        });
    }

    fn keep_reached(&self, expr: &Expr, later: &mut BTreeSet<VariableId>) {
        if let Dying::Target(target) = self.dying
            && reaches(self.program, expr, target)
        {
            later.insert(target);
        }
    }
}
