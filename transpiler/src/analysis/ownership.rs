//! Decides which values are borrowed, which are moved, and which must be copied.
//!
//! Lists are values, but a copy is only needed where a later change could show through.

use super::slots::Slots;
use super::summary::Summaries;
use super::union_find::UnionFind;
use super::{Entry, Goal, liveness, views};
use crate::ir::{
    Builtin, Expr, ExprKind, Function, FunctionId, Idiom, Kinds, Operation, Place, Program,
    Statement, StatementKind, Variable, VariableId, View, Walk,
};
use std::collections::{HashMap, HashSet};

pub fn decide(program: &mut Program, goal: Goal) {
    let summaries = Summaries::new(program);
    let is_observed = goal.entry == Entry::ObservedMain;
    for function in &mut program.functions {
        mark_borrowed(function, &summaries);
        views::mark(function, &summaries, goal);
        mark_last_uses(function, &summaries);
    }
    let borrowed = program
        .functions
        .iter()
        .map(|it| {
            it.parameters()
                .iter()
                .map(|it| it.borrowed && !it.shared)
                .collect()
        })
        .collect();
    let mut copier = Copier {
        sharing: Sharing::new(program),
        summaries,
        borrowed,
        function: FunctionId::MAIN,
        may_take: !is_observed,
    };
    for (id, function) in program.functions.iter_mut().enumerate() {
        copier.function = FunctionId(id);
        let locals = &function.locals;
        for statement in &mut function.body {
            statement.visit_mut(&mut |inner| copier.statement(inner, locals));
        }
        if function.summary.uncalled && !goal.static_types {
            copy_edited_parameters(function);
        }
    }
}

/// A parameter or loop variable borrows if nothing else gives it a value or changes it.
fn mark_borrowed(function: &mut Function, summaries: &Summaries) {
    let (mut looped, mut owned) = (HashSet::new(), HashSet::new());
    let mut views = Vec::new();
    liveness::walk(
        function,
        summaries,
        &mut |statement, _, after| match statement.kind {
            StatementKind::ForEach { variable, .. } if !after.contains(variable) => {
                looped.insert(variable);
            }
            StatementKind::Assign {
                ref place,
                ref value,
            } if let Some(whole) = viewed(value).filter(|_| value.as_variable().is_none()) => {
                views.push((place.variable, whole))
            }
            _ => owned.extend(statement.target()),
        },
    );
    for statement in &function.body {
        statement.visit_expressions(&mut |expr| {
            owned.extend(expr.lent());
            // An accumulator takes its new item in place, if nothing else holds it.
            for argument in expr.callee().map_or(&[][..], |_| expr.operands()) {
                let appended = argument.as_operation(Operation::Append).map(|it| &it[0]);
                let prepended = argument.as_operation(Operation::Prepend).map(|it| &it[1]);
                owned.extend(appended.or(prepended).and_then(Expr::as_variable));
            }
        });
    }
    for (index, local) in function.locals.iter_mut().enumerate() {
        let id = VariableId::Local(index);
        local.borrowed = local.shared
            || (index < function.arity) != looped.contains(&id)
                && !owned.contains(&id)
                && !local.maybe_unset;
    }
    // The walk ran backward, and a view may be of an earlier one.
    for pair in views.into_iter().rev() {
        if let (VariableId::Local(view), VariableId::Local(whole)) = pair {
            function.locals[view].borrowed = function.locals[whole].borrowed;
        }
    }
}

/// The variable of which the expression is all or a run of items. Dialects that can say so
/// assign each variable once.
fn viewed(expr: &Expr) -> Option<VariableId> {
    match expr
        .as_operation(Operation::Rest)
        .or(expr.as_operation(Operation::SubList))
    {
        Some(operands) => viewed(&operands[0]),
        None => expr.as_variable(),
    }
}

/// A read is the last if it is its statement's only one, and the value is dead afterward.
fn mark_last_uses(function: &mut Function, summaries: &Summaries) {
    let fixed: Vec<_> = function
        .locals
        .iter()
        .map(|local| {
            local.borrowed && !local.ty.is(Kinds::NUMBER)
                || local.maybe_unset
                || matches!(local.view, Some(View::Reads(_)))
        })
        .collect();
    let (mut readers, mut changers) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
    for (index, local) in function.locals.iter().enumerate() {
        let view = VariableId::Local(index);
        match &local.view {
            Some(View::Reads(owners)) => owners
                .iter()
                .for_each(|it| readers.entry(*it).or_default().push(view)),
            Some(View::Changes) => changers.extend([view]),
            None => {}
        }
    }
    let is_observed = function.is_observed;
    let is_watched = function.locals.iter().any(|it| it.is_wanted);
    liveness::walk(function, summaries, &mut |statement, before, after| {
        // The loop may be looking at the value of any variable that its sequence names.
        if let StatementKind::ForEach { sequence, body, .. } = &mut statement.kind {
            let mut walked = HashSet::new();
            match sequence.root() {
                Some(root) => walked.extend([root]),
                None => sequence.visit(&mut |part| walked.extend(part.as_variable())),
            }
            for inner in body {
                inner.visit_expressions_mut(&mut |expr| match &mut expr.kind {
                    ExprKind::Variable { variable, last_use } if walked.contains(variable) => {
                        *last_use = false
                    }
                    _ => {}
                });
            }
        }
        // The head of any other statement runs once, and all that follows it is inside it or after it.
        if matches!(statement.kind, StatementKind::While { .. })
            || !statement.blocks().is_empty()
                && (statement.breaks() || statement.continues() || is_watched)
        {
            return;
        }
        let mut reads: HashMap<VariableId, usize> =
            statement.edited().map(|it| (it, 1)).into_iter().collect();
        statement.visit_expressions(&mut |expr| {
            if let Some(variable) = expr.as_variable().or(expr.lent()) {
                *reads.entry(variable).or_default() += 1;
            }
        });
        for inner in statement.blocks().into_iter().flatten() {
            inner.visit_variables(&mut |it| *reads.entry(it).or_default() += 1);
        }
        let (overwritten, returns) = (
            statement.target().filter(|_| !statement.is_loop()),
            matches!(statement.kind, StatementKind::Return(_)) && !is_observed,
        );
        let mut mark = |expr: &mut Expr| {
            if let ExprKind::Variable {
                variable: variable @ VariableId::Local(index),
                ..
            } = expr.kind
            {
                let is_spent =
                    !changers.contains(&variable) && (returns || !after.contains(variable));
                let mut views = readers.get(&variable).into_iter().flatten();
                let is_viewed = views.any(|&it| before.contains(it) || after.contains(it));
                let dead = (is_spent || overwritten == Some(variable)) && !is_viewed;
                let last_use = dead && reads[&variable] == 1 && !fixed[index];
                expr.kind = ExprKind::Variable { variable, last_use };
            }
            // What runs for each item may use up that item, unless the item is to be kept, and nothing else.
            if let ExprKind::Each(walk, bound, operands, _) = &mut expr.kind {
                operands[1].visit_mut(&mut |inner| {
                    if let ExprKind::Variable { variable, last_use } = &mut inner.kind {
                        *last_use &= variable == bound && *walk != Walk::Select;
                    }
                });
            }
        };
        for expr in statement.expressions_mut() {
            expr.visit_mut(&mut mark);
        }
    });
}

/// Callers outside the program do not know to pass a copy.
fn copy_edited_parameters(function: &mut Function) {
    let mut edited = HashSet::new();
    for statement in &function.body {
        statement.visit(&mut |inner| edited.extend(inner.edited()));
    }
    for index in (0..function.arity)
        .rev()
        .filter(|&it| edited.contains(&VariableId::Local(it)) && !function.locals[it].shared)
    {
        let (variable, local) = (VariableId::Local(index), &function.locals[index]);
        let mut value = Expr {
            ty: local.ty.clone(),
            ..Expr::variable(variable, local.span)
        };
        value.wrap(Builtin::Copy);
        let place = Place {
            ty: local.ty.clone(),
            ..Place::new(variable, Vec::new(), local.span)
        };
        function.body.insert(
            0,
            Statement::new(StatementKind::Assign { place, value }, local.span),
        );
    }
}

/// Groups the variables that would share lists if nothing were copied.
struct Sharing {
    slots: Slots,
    groups: UnionFind,
    /// The groups in which some list is changed in place.
    edited: HashSet<usize>,
}

impl Sharing {
    fn new(program: &Program) -> Self {
        let slots = Slots::new(program);
        let mut sharing = Self {
            groups: UnionFind::new(slots.count),
            slots,
            edited: HashSet::new(),
        };
        let exported = (0..program.globals.len()).filter(|&it| program.globals[it].is_exported);
        let slot = |global| {
            sharing
                .slots
                .variable(FunctionId::MAIN, VariableId::Global(global))
        };
        let mut edited: Vec<_> = exported.map(slot).collect();
        for (id, function) in program.functions.iter().enumerate() {
            let id = FunctionId(id);
            if program.has_placeholder(function) {
                let locals = (0..function.locals.len()).map(VariableId::Local);
                let globals = (0..program.globals.len()).map(VariableId::Global);
                edited.extend(
                    locals
                        .chain(globals)
                        .map(|it| sharing.slots.variable(id, it)),
                );
            }
            for statement in &function.body {
                statement.visit(&mut |inner| {
                    edited.extend(inner.edited().map(|it| sharing.slots.variable(id, it)));
                    let target = inner.target().map(|it| sharing.slots.variable(id, it));
                    let returned = matches!(inner.kind, StatementKind::Return(_))
                        .then(|| sharing.slots.result(id));
                    if let (Some(slot), Some(value)) =
                        (target.or(returned), inner.expressions().last())
                    {
                        sharing.flow(id, value, slot);
                    }
                });
                statement.visit_expressions(&mut |expr| {
                    let Some(callee) = expr.callee() else { return };
                    for (index, argument) in expr.operands().iter().enumerate() {
                        sharing.flow(
                            id,
                            argument,
                            sharing.slots.variable(callee, VariableId::Local(index)),
                        );
                    }
                });
            }
        }
        sharing.edited = edited
            .into_iter()
            .map(|slot| sharing.groups.find(slot))
            .collect();
        sharing
    }

    fn flow(&mut self, function: FunctionId, value: &Expr, into: usize) {
        if !value.ty.may_be(Kinds::LIST) {
            return;
        }
        match value.kind {
            ExprKind::Variable { variable, .. } => drop(
                self.groups
                    .merge(self.slots.variable(function, variable), into),
            ),
            ExprKind::Call(callee, _) => drop(self.groups.merge(self.slots.result(callee), into)),
            _ => value
                .operands()
                .iter()
                .for_each(|operand| self.flow(function, operand, into)),
        }
    }

    fn may_change(&mut self, function: FunctionId, variable: VariableId) -> bool {
        self.edited
            .contains(&self.groups.find(self.slots.variable(function, variable)))
    }
}

/// Puts in the copies.
struct Copier {
    sharing: Sharing,
    summaries: Summaries,
    /// For each function, which parameters borrow.
    borrowed: Vec<Vec<bool>>,
    function: FunctionId,
    /// Nothing looks at the variables after an error, so a list may be missing from its place for a while.
    may_take: bool,
}

impl Copier {
    fn statement(&mut self, statement: &mut Statement, locals: &[Variable]) {
        let local = |variable| match variable {
            VariableId::Local(index) => Some(&locals[index]),
            VariableId::Global(_) => None,
        };
        let borrows = |variable| local(variable).is_some_and(|it| it.borrowed);
        if self.may_take {
            views::take_replaced(
                statement,
                &self.summaries,
                |call, position| matches!(call.kind, ExprKind::Call(callee, _) if !self.borrowed[callee.0][position]),
            );
        }
        if let StatementKind::ForEach {
            variable,
            sequence,
            body,
        } = &mut statement.kind
        {
            let keeps_items = !borrows(*variable) && sequence.ty.item().may_be(Kinds::LIST);
            let mut changed = false;
            sequence.visit(&mut |part| {
                let Some(walked) = part
                    .as_variable()
                    .filter(|&it| sequence.root().is_none_or(|root| root == it))
                else {
                    return;
                };
                changed |= *variable == walked || self.summaries.changed_in(body, walked);
            });
            if changed && sequence.root().is_some() {
                self.expr(sequence, false);
                return sequence.wrap(Builtin::Copy);
            }
            return self.expr(sequence, keeps_items || changed);
        }
        let keeps = !matches!(statement.idiom, Some(Idiom::Look | Idiom::PutBack))
            && matches!(
                statement.kind,
                StatementKind::Assign { .. }
                    | StatementKind::Edit { .. }
                    | StatementKind::Return(_)
            );
        for expr in statement.expressions_mut() {
            self.expr(expr, keeps);
        }
    }

    /// `kept` says that the value outlives the statement, or a change to a variable in it.
    fn expr(&mut self, expr: &mut Expr, kept: bool) {
        let callee = expr.callee();
        let is_list = matches!(expr.kind, ExprKind::List(_));
        // The variables that change after each operand has run, found from the last one back.
        let mut changing: HashSet<_> = self.summaries.changed_by(expr).collect();
        for (index, operand) in expr.operands_mut().iter_mut().enumerate().rev() {
            let overtaken = operand.root().is_some_and(|root| changing.contains(&root));
            let passed = callee.is_some_and(|callee| !self.borrowed[callee.0][index]);
            let exposed = !changing.is_empty() && operand.root().is_none();
            self.expr(
                operand,
                !overtaken && (passed || exposed || is_list && kept),
            );
            if overtaken {
                operand.wrap(Builtin::Copy);
            }
            if index > 0 {
                operand.visit(&mut |inner| changing.extend(self.summaries.changed_by(inner)));
            }
        }
        let moved = matches!(expr.kind, ExprKind::Variable { last_use: true, .. });
        if kept && !moved && expr.ty.may_be(Kinds::LIST) {
            match expr.root() {
                Some(root) if self.sharing.may_change(self.function, root) => {
                    expr.wrap(Builtin::Copy)
                }
                // An item of a list written out in place may be some variable's list.
                None if expr.as_builtin(Builtin::Item).is_some() => expr.wrap(Builtin::Copy),
                _ => {}
            }
        }
    }
}
