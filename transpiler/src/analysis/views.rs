//! Finds the locals that can stand for an item of a list without a copy of it.
//!
//! One that is only read needs the list to stay as it is meanwhile. One that is changed must be put
//! back before anything else looks at the list, and then changing the item itself means the same.

use super::summary::Summaries;
use super::{Entry, Goal, liveness};
use crate::ir::{
    Builtin, Expr, Function, Idiom, Kinds, Place, Statement, StatementKind, VariableId, View,
};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// How many statements an item may stay out of its list, so that this takes linear time.
const FARTHEST: usize = 40;
/// Likewise, how many variables of one function may be views that only read.
const MOST_READERS: usize = 64;

pub fn mark(function: &mut Function, summaries: &Summaries, goal: Goal) {
    // If the variables are looked at after an error, no change may come early.
    if goal.entry != Entry::ObservedMain {
        mark_changers(function, summaries, goal);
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
                    || statement.idiom == Some(Idiom::Look)
                        && statement.expressions()[0].root() == Some(owner)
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

fn mark_changers(function: &mut Function, summaries: &Summaries, goal: Goal) {
    let mut mentions = HashMap::new();
    for statement in &function.body {
        statement.visit_variables(&mut |it| *mentions.entry(it).or_default() += 1);
    }
    // Only a target that copies by itself can tell two variables for one item apart.
    let most = if goal.static_types { 2 } else { 1 };
    let mut body = std::mem::take(&mut function.body);
    let mut blocks = vec![&mut body];
    while let Some(block) = blocks.pop() {
        for position in 0..block.len() {
            let statements = &mut block[position..];
            let found = (1..=most)
                .find_map(|count| changers(function, statements, count, &mentions, summaries));
            let Some((taken, length)) = found else {
                continue;
            };
            let (looks, region) = statements[..length].split_at_mut(taken.len());
            for (look, it) in looks.iter_mut().zip(&taken) {
                function.locals[it.index].view = Some(View::Changes);
                look.idiom = Some(Idiom::Look);
            }
            if let [yielding, last] = &taken[..] {
                function.locals[yielding.index].yields_to = Some(last.view());
            }
            for statement in region {
                statement.visit_mut(&mut |inner| {
                    if taken.iter().any(|it| it.is_put_back_by(inner)) {
                        inner.idiom = Some(Idiom::PutBack);
                    }
                });
            }
        }
        blocks.extend(block.iter_mut().flat_map(Statement::blocks_mut));
    }
    function.body = body;
}

/// An item that is taken out into the local with this index.
struct Taken {
    index: usize,
    item: Place,
}

impl Taken {
    fn by(statement: &Statement, function: &Function) -> Option<Self> {
        let StatementKind::Assign { place, value } = &statement.kind else {
            return None;
        };
        let index = may_be_view(function, place.variable).filter(|_| place.indexes.is_empty())?;
        let item = value
            .as_place()
            .filter(|it| !it.indexes.is_empty() && !value.any(&Expr::may_have_effect))?;
        Some(Self { index, item })
    }

    fn view(&self) -> VariableId {
        VariableId::Local(self.index)
    }

    fn is_put_back_by(&self, statement: &Statement) -> bool {
        matches!(&statement.kind, StatementKind::Assign { place, value }
            if value.as_variable() == Some(self.view())
                && place.variable == self.item.variable
                && place.indexes.len() == self.item.indexes.len()
                && place.indexes.iter().zip(&self.item.indexes).all(|(a, b)| a.same_as(b)))
    }

    /// Whether both are items of one list, and a copy of either would take more than constant time.
    fn pairs_with(&self, other: &Self, function: &Function) -> bool {
        let is_large = |it: &Self| {
            let fields = function.locals[it.index].ty.fields();
            fields.is_none_or(|all| all.iter().any(|it| it.may_be(Kinds::LIST)))
        };
        self.index != other.index
            && self.item.variable == other.item.variable
            && [self, other]
                .into_iter()
                .all(|it| it.item.indexes.len() == 1 && is_large(it))
    }
}

/// What the first `count` statements take out, and how many statements that serves in. Of two items,
/// the one that is put back last comes last.
fn changers(
    function: &Function,
    statements: &[Statement],
    count: usize,
    mentions: &HashMap<VariableId, usize>,
    summaries: &Summaries,
) -> Option<(Vec<Taken>, usize)> {
    let (looks, later) = statements.split_at_checked(count)?;
    let taken = looks.iter().map(|it| Taken::by(it, function));
    let mut taken: Vec<_> = taken.collect::<Option<_>>()?;
    if matches!(&taken[..], [a, b] if !a.pairs_with(b, function)) {
        return None;
    }
    let is_view = |variable| taken.iter().any(|it| it.view() == variable);
    let mut left: usize = taken.iter().map(|it| mentions[&it.view()] - 1).sum();
    let last = later.iter().take(FARTHEST).position(|statement| {
        statement.visit_variables(&mut |it| left -= usize::from(is_view(it)));
        left == 0
    })?;
    let region = &later[..=last];
    let list = taken[0].item.variable;
    let is_unsteady = |it| it == list || is_view(it) || summaries.changed_in(region, it);
    let mut indexes = taken.iter().flat_map(|it| &it.item.indexes);
    if indexes.any(|part| part.any(&|it| it.as_variable().is_some_and(is_unsteady))) {
        return None;
    }
    let puts = |own, other, is_last| {
        let mut check = PutBack {
            own,
            other,
            is_last,
            summaries,
            puts: 0,
        };
        (check.block(region, false) == Some(false)).then_some(check.puts)
    };
    let ends_with = |first, last| {
        puts(first, Some(last), false).is_some() && puts(last, Some(first), true) > Some(0)
    };
    match &taken[..] {
        [only] if puts(only, None, false) > Some(0) => {}
        [a, b] if ends_with(a, b) => {}
        [a, b] if ends_with(b, a) => taken.reverse(),
        _ => return None,
    }
    Some((taken, count + region.len()))
}

/// Checks that nothing else touches the list while the item is out, and that every change is put back.
struct PutBack<'a> {
    own: &'a Taken,
    /// A second item that is out of the same list.
    other: Option<&'a Taken>,
    /// It must be put back after the other, which may be the same item.
    is_last: bool,
    summaries: &'a Summaries,
    puts: usize,
}

impl PutBack<'_> {
    /// Whether a change may still be waiting at the end of the block. Nothing if the check fails.
    fn block(&mut self, block: &[Statement], mut waiting: bool) -> Option<bool> {
        let (list, view) = (self.own.item.variable, self.own.view());
        for statement in block {
            if self.own.is_put_back_by(statement) {
                (waiting, self.puts) = (false, self.puts + 1);
                continue;
            }
            if self.other.is_some_and(|it| it.is_put_back_by(statement)) {
                waiting |= self.is_last;
                continue;
            }
            let expressions = statement.expressions();
            if statement.target() == Some(list)
                || statement.is_loop() && statement.target() == Some(view)
                || expressions
                    .iter()
                    .any(|it| self.summaries.touches(it, list))
            {
                return None;
            }
            waiting |= statement.target() == Some(view)
                || expressions
                    .iter()
                    .any(|it| self.summaries.changes(it, view));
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
                    let changes = self.summaries.changed_in(body, view)
                        || self.is_last && self.summaries.changed_in(body, list);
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
