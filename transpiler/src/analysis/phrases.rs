//! Marks the statements that mean the same as one expression, or as a shorter statement.

use super::summary::Summaries;
use crate::ir::{
    Block, Builtin, Chosen, Collected, Expr, ExprKind, Idiom, Kinds, Popped, Program, Statement,
    StatementKind, Variable, VariableId,
};
use std::collections::HashSet;

pub fn mark(program: &mut Program) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions {
        let mut unconfined = HashSet::new();
        find_unconfined(&function.body, &mut Vec::new(), &mut unconfined);
        let mut growing = HashSet::new();
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if let StatementKind::Assign { place, value } = &inner.kind
                    && place.indexes.is_empty()
                    && extends(value, place.variable)
                {
                    growing.insert(place.variable);
                }
            });
        }
        let finder = Finder {
            summaries: &summaries,
            locals: &function.locals,
            globals: &program.globals,
            unconfined,
            growing,
            is_recursive: function.summary.recursive,
        };
        finder.mark_block(&mut function.body);
    }
}

struct Finder<'a> {
    summaries: &'a Summaries,
    locals: &'a [Variable],
    globals: &'a [Variable],
    /// The variables that the function uses other than inside one loop over them.
    unconfined: HashSet<VariableId>,
    /// The variables that an assignment in the function [`extends`].
    growing: HashSet<VariableId>,
    is_recursive: bool,
}

impl Finder<'_> {
    fn mark_block(&self, block: &mut Block) {
        for position in 0..block.len() {
            for inner in block[position].blocks_mut() {
                self.mark_block(inner);
            }
            let (before, rest) = block.split_at(position);
            let idiom = rest[0].idiom.or_else(|| self.idiom(before.last(), rest));
            block[position].idiom = idiom;
        }
    }

    fn idiom(&self, previous: Option<&Statement>, rest: &[Statement]) -> Option<Idiom> {
        Some(
            if Collected::read(rest).is_some_and(|it| self.collects(&it)) {
                Idiom::Collected
            } else if Chosen::read(rest).is_some_and(|it| self.chooses(&it)) {
                Idiom::Chosen
            } else if Popped::read(rest).is_some_and(|it| self.pops(&it)) {
                Idiom::Popped
            } else if self.updates(&rest[0]) {
                Idiom::Update
            } else if self.is_idle(&rest[0]) {
                Idiom::Idle
            } else if previous.and_then(Statement::displayed).is_some()
                && (rest[0].displayed().or(rest[0].displayed_last()))
                    .is_some_and(|it| self.is_harmless(it))
            {
                Idiom::AlsoShown
            } else {
                return None;
            },
        )
    }

    fn variable(&self, variable: VariableId) -> &Variable {
        match variable {
            VariableId::Local(index) => &self.locals[index],
            VariableId::Global(index) => &self.globals[index],
        }
    }

    fn is_confined(&self, variable: VariableId) -> bool {
        matches!(variable, VariableId::Local(index) if !self.locals[index].is_wanted)
            && !self.unconfined.contains(&variable)
    }

    /// Whether nothing that runs in `expr`, or after its failure, can see the variable.
    fn is_unseen(&self, variable: VariableId, expr: &Expr) -> bool {
        let stored = self.variable(variable);
        !stored.is_wanted && !stored.is_exported && !self.summaries.touches(expr, variable)
    }

    fn collects(&self, collected: &Collected) -> bool {
        let inside = || [collected.item].into_iter().chain(collected.condition);
        // A comprehension may count as a call, and so make a recursion deeper.
        let deepens = |it: &Expr| self.is_recursive && it.any(&|it| it.callee().is_some());
        // Python copies a text to extend it, once a comprehension anywhere in the function names it.
        let captures = |it: &Expr| {
            it.ty.may_be(Kinds::TEXT)
                && it
                    .as_variable()
                    .is_some_and(|it| self.growing.contains(&it))
        };
        (inside().chain(collected.walk.expressions()))
            .all(|it| self.is_unseen(collected.target, it))
            && !inside().any(deepens)
            && !inside().any(|it| it.any(&captures))
            && (!collected.is_total || collected.item.ty.is(Kinds::INTEGER))
            && collected
                .walk
                .target()
                .is_none_or(|it| self.is_confined(it))
    }

    fn chooses(&self, choice: &Chosen) -> bool {
        let Some(variable) = choice.target else {
            return true;
        };
        if choice.length == 1 {
            return !extends(choice.then, variable) && !extends(choice.otherwise, variable);
        }
        // This is `x ← a`, then `IF (c) { x ← b }`. A conditional expression never assigns `a`
        // before `c` and `b` run, so neither may look at `x`.
        choice.otherwise.as_literal().is_some()
            && self.is_unseen(variable, choice.condition)
            && self.is_unseen(variable, choice.then)
    }

    fn pops(&self, pop: &Popped) -> bool {
        let [list, index] = pop.item.operands() else {
            return false;
        };
        list.ty.is(Kinds::LIST)
            && pop.list.is_read_by(list)
            && index.same_as(pop.index)
            && !pop.item.any(&Expr::may_have_effect)
            && !self.summaries.touches(pop.item, pop.target)
    }

    fn updates(&self, statement: &Statement) -> bool {
        let StatementKind::Assign { place, value } = &statement.kind else {
            return false;
        };
        matches!(&value.kind, ExprKind::Builtin(_, operands) if operands.first().is_some_and(|it| place.is_read_by(it)))
            && (place.indexes.is_empty() || !self.summaries.changes(value, place.variable))
    }

    fn is_idle(&self, statement: &Statement) -> bool {
        let Some(variable) = statement.target().filter(|_| statement.is_loop()) else {
            return false;
        };
        let mut is_read = false;
        for inner in statement.blocks().into_iter().flatten() {
            inner.visit_expressions(&mut |expr| is_read |= expr.as_variable() == Some(variable));
        }
        !is_read && self.is_confined(variable)
    }

    /// Whether it always gives a value, and does nothing else.
    fn is_harmless(&self, expr: &Expr) -> bool {
        use Builtin::*;
        !expr.any(&|inner| {
            let are = |kinds| inner.operands().iter().all(|it| it.ty.is(kinds));
            !match &inner.kind {
                ExprKind::Literal(_) | ExprKind::List(_) => true,
                ExprKind::Variable { variable, .. } => !self.variable(*variable).maybe_unset,
                ExprKind::Builtin(Join | Equal | NotEqual, _) => true,
                ExprKind::Builtin(Length, _) => are(Kinds::LIST | Kinds::TEXT),
                ExprKind::Builtin(Add | Subtract | Multiply | Negate, _) => are(Kinds::INTEGER),
                ExprKind::Builtin(Item, operands) => {
                    let (list, index) = (&operands[0].ty, &operands[1].ty);
                    list.is(Kinds::LIST)
                        && index.is(Kinds::INTEGER)
                        && index.range.low() >= 1
                        && index.range.high() <= list.length().low()
                }
                _ => false,
            }
        })
    }
}

/// Whether assigning `value` to the variable may add to a text or a list that it holds, as
/// `text ← text + letter` does. Python can do that in place only in a statement of its own.
fn extends(value: &Expr, variable: VariableId) -> bool {
    value.ty.may_be(Kinds::TEXT | Kinds::LIST)
        && value.any(&|it| it.as_variable() == Some(variable))
}

/// Collects the variables that are used outside a loop over them.
/// `bound` are the variables of the loops around the block.
fn find_unconfined(
    block: &[Statement],
    bound: &mut Vec<VariableId>,
    found: &mut HashSet<VariableId>,
) {
    for statement in block {
        for root in statement.expressions() {
            root.visit(&mut |expr| {
                found.extend(expr.as_variable().filter(|it| !bound.contains(it)))
            });
        }
        let own = statement
            .target()
            .filter(|it| statement.is_loop() && !bound.contains(it));
        found.extend(statement.target().filter(|_| own.is_none()));
        let depth = bound.len();
        bound.extend(own);
        for inner in statement.blocks() {
            find_unconfined(inner, bound, found);
        }
        bound.truncate(depth);
    }
}
