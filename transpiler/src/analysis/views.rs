//! Finds the locals that can stand for an item of a list without a copy of it.
//!
//! One that is only read needs the list to stay as it is meanwhile. One that is changed must be put
//! back before anything else looks at the list, and then changing the item itself means the same.

use super::liveness;
use super::summary::Summaries;
use crate::ir::{
    Builtin, Expr, Function, Idiom, Kinds, Place, Statement, StatementKind, VariableId, View,
};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// How many statements an item may stay out of its list, so that this takes linear time.
const FARTHEST: usize = 40;
/// Likewise, how many variables of one function may be views that only read.
const MOST_READERS: usize = 64;

/// `is_observed` says that the variables are looked at after an error, so that no change may come early.
pub fn mark(function: &mut Function, summaries: &Summaries, is_observed: bool) {
    if !is_observed {
        mark_changers(function, summaries);
    }
    mark_readers(function, summaries);
}

fn may_be_view(function: &Function, variable: VariableId) -> Option<usize> {
    let VariableId::Local(index) = variable else {
        return None;
    };
    let local = &function.locals[index];
    let is_free = !local.maybe_unset && !local.borrowed && !local.is_wanted && local.view.is_none();
    (index >= function.arity && is_free && local.ty.is(Kinds::LIST)).then_some(index)
}

fn mark_readers(function: &mut Function, summaries: &Summaries) {
    // What each variable is given values from, or nothing if some value is not in a place.
    let mut roots: BTreeMap<VariableId, Option<BTreeSet<VariableId>>> = BTreeMap::new();
    let mut picked = BTreeSet::new();
    for statement in &function.body {
        statement.visit(&mut |inner| {
            let Some(target) = inner.target() else { return };
            let root = match &inner.kind {
                StatementKind::Assign { place, value } if place.indexes.is_empty() => {
                    picked.insert(target);
                    value.root().filter(|&it| it != target)
                }
                StatementKind::ForEach { sequence, .. } => sequence.root(),
                _ => None,
            };
            let known = roots.entry(target).or_insert(Some(BTreeSet::new()));
            *known = known.take().zip(root).map(|(mut all, root)| {
                all.insert(root);
                all
            });
        });
        statement.visit_expressions(&mut |expr| roots.extend(expr.lent().map(|it| (it, None))));
    }
    let is_walker = |it: VariableId| matches!(it, VariableId::Local(index) if index >= function.arity && function.locals[index].borrowed);
    let mut walked = HashSet::new();
    for statement in &function.body {
        statement.visit(&mut |inner| walked.extend(inner.target().filter(|_| inner.is_loop())));
    }
    let candidates: BTreeSet<_> = (picked.into_iter())
        .filter(|it| {
            may_be_view(function, *it).is_some() && roots[it].is_some() && !walked.contains(it)
        })
        .take(MOST_READERS)
        .collect();
    // Each candidate's owners, through loop variables that borrow. Another view counts as an owner.
    let mut owners = BTreeMap::new();
    for &view in &candidates {
        let (mut pending, mut seen) = (vec![view], BTreeSet::new());
        let (mut found, mut is_sound) = (BTreeSet::new(), true);
        while let Some(next) = pending.pop() {
            if !seen.insert(next) {
                continue;
            }
            let is_passed_through = next == view || is_walker(next);
            if !is_passed_through {
                found.insert(next);
                let is_changer = matches!(next, VariableId::Local(index) if function.locals[index].view.is_some());
                is_sound &= !walked.contains(&next) && !is_changer;
            }
            match roots.get(&next) {
                Some(Some(roots)) if is_passed_through || candidates.contains(&next) => {
                    pending.extend(roots)
                }
                _ => is_sound &= !is_passed_through,
            }
        }
        if is_sound {
            owners.insert(view, found);
        }
    }
    if owners.is_empty() {
        return;
    }
    liveness::walk(function, summaries, &mut |statement, before, after| {
        owners.retain(|&view, owners| {
            let is_changed = |&owner: &VariableId| {
                statement.target() == Some(owner)
                    || statement
                        .expressions()
                        .iter()
                        .any(|it| summaries.changes(it, owner))
            };
            !(before.contains(view) || after.contains(view)) || !owners.iter().any(is_changed)
        })
    });
    for statement in &mut function.body {
        statement.visit_mut(&mut |inner| {
            if inner.target().is_some_and(|it| owners.contains_key(&it)) {
                inner.idiom = Some(Idiom::Look);
            }
        });
    }
    for (view, owners) in owners {
        if let VariableId::Local(index) = view {
            function.locals[index].view = Some(View::Reads(owners.into_iter().collect()));
        }
    }
}

fn mark_changers(function: &mut Function, summaries: &Summaries) {
    let mut mentions = HashMap::new();
    for statement in &function.body {
        statement.visit_variables(&mut |it| *mentions.entry(it).or_default() += 1);
    }
    let mut body = std::mem::take(&mut function.body);
    let mut blocks = vec![&mut body];
    while let Some(block) = blocks.pop() {
        for position in 0..block.len() {
            if let Some((index, length)) =
                changer(function, &block[position..], &mentions, summaries)
                && let Some(item) = block[position].expressions()[0].as_place()
            {
                function.locals[index].view = Some(View::Changes);
                block[position].idiom = Some(Idiom::Look);
                for statement in &mut block[position + 1..position + length] {
                    statement.visit_mut(&mut |inner| {
                        if puts_back(inner, &item, VariableId::Local(index)) {
                            inner.idiom = Some(Idiom::PutBack);
                        }
                    });
                }
            }
        }
        blocks.extend(block.iter_mut().flat_map(Statement::blocks_mut));
    }
    function.body = body;
}

/// The local that the first statement takes an item out into, and how many statements it serves in.
fn changer(
    function: &Function,
    statements: &[Statement],
    mentions: &HashMap<VariableId, usize>,
    summaries: &Summaries,
) -> Option<(usize, usize)> {
    let StatementKind::Assign { place, value } = &statements[0].kind else {
        return None;
    };
    let index = may_be_view(function, place.variable).filter(|_| place.indexes.is_empty())?;
    let item = value
        .as_place()
        .filter(|it| !it.indexes.is_empty() && !value.any(&Expr::may_have_effect))?;
    let mut left = mentions[&place.variable] - 1;
    let length = 1
        + statements
            .iter()
            .skip(1)
            .take(FARTHEST)
            .position(|statement| {
                statement.visit_variables(&mut |it| left -= usize::from(it == place.variable));
                left == 0
            })?
        + 1;
    let region = &statements[1..length];
    let mut is_steady = true;
    for part in &item.indexes {
        part.visit(&mut |it| {
            is_steady &= it
                .as_variable()
                .is_none_or(|it| it != item.variable && !summaries.changed_in(region, it))
        });
    }
    let mut check = PutBack {
        item: &item,
        view: place.variable,
        summaries,
        puts: 0,
    };
    (is_steady && check.block(region, false) == Some(false) && check.puts > 0)
        .then_some((index, length))
}

fn puts_back(statement: &Statement, item: &Place, view: VariableId) -> bool {
    matches!(&statement.kind, StatementKind::Assign { place, value }
        if value.as_variable() == Some(view)
            && place.variable == item.variable
            && place.indexes.len() == item.indexes.len()
            && place.indexes.iter().zip(&item.indexes).all(|(a, b)| a.same_as(b)))
}

/// Checks that nothing else touches the list while the item is out, and that every change is put back.
struct PutBack<'a> {
    item: &'a Place,
    view: VariableId,
    summaries: &'a Summaries,
    puts: usize,
}

impl PutBack<'_> {
    /// Whether a change may still be waiting at the end of the block. Nothing if the check fails.
    fn block(&mut self, block: &[Statement], mut waiting: bool) -> Option<bool> {
        for statement in block {
            if puts_back(statement, self.item, self.view) {
                (waiting, self.puts) = (false, self.puts + 1);
                continue;
            }
            let list = self.item.variable;
            let expressions = statement.expressions();
            if statement.target() == Some(list)
                || statement.is_loop() && statement.target() == Some(self.view)
                || expressions
                    .iter()
                    .any(|it| self.summaries.touches(it, list))
            {
                return None;
            }
            waiting |= statement.target() == Some(self.view)
                || expressions
                    .iter()
                    .any(|it| self.summaries.changes(it, self.view));
            waiting = match &statement.kind {
                StatementKind::Break | StatementKind::Continue | StatementKind::Return(_)
                    if waiting =>
                {
                    return None;
                }
                StatementKind::If { .. } => (statement.blocks().into_iter())
                    .try_fold(false, |any, inner| Some(self.block(inner, waiting)? || any))?,
                _ if statement.is_loop() => {
                    let body = statement.blocks()[0];
                    let changes = self.summaries.changed_in(body, self.view);
                    self.block(body, waiting || changes)? || waiting || changes
                }
                _ => waiting,
            };
        }
        Some(waiting)
    }
}

/// Lets a call use up a list that is in an item or a global, if the result replaces just that list.
pub fn take_replaced(
    statement: &mut Statement,
    summaries: &Summaries,
    owns: impl Fn(&Expr, usize) -> bool,
) {
    let StatementKind::Assign { place, value } = &mut statement.kind else {
        return;
    };
    let is_moved_anyway =
        place.indexes.is_empty() && matches!(place.variable, VariableId::Local(_));
    let Some(position) = value.operands().iter().position(|it| place.is_read_by(it)) else {
        return;
    };
    let others = value
        .operands()
        .iter()
        .enumerate()
        .filter(|it| it.0 != position);
    let mut others = others.map(|it| it.1).chain(&place.indexes);
    let is_private = !others.any(|it| summaries.touches(it, place.variable))
        && !summaries.call_uses(value, place.variable)
        && !value.any(&|it| summaries.changed_by(it).next().is_some());
    if !is_moved_anyway
        && is_private
        && owns(value, position)
        && value.operands()[position].ty.is(Kinds::LIST)
    {
        value.operands_mut()[position].wrap(Builtin::Take);
    }
}
