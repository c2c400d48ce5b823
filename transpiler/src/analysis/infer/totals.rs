//! Bounds what a loop adds up: a variable gains at most its greatest gain in a round, times the rounds.
//! Likewise a recursion gains at most so much in each of the calls that may be open at once.
//!
//! Everything here reads the types that the rounds so far have noted in the loop's body.

use super::transfer;
use crate::analysis::summary::Summaries;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, Function, FunctionId, Kinds, NodeId, Place, Range, Statement,
    StatementKind, Type, VariableId, common_factor,
};
use std::collections::{BTreeMap, HashMap};

/// A type that has grown so often no longer stops at what it adds up to, which may be growing too.
pub const MOST_GROWTH: usize = 16;

/// What one round of a loop does to each local.
pub struct Totals<'a> {
    /// Each change, and how often it may run in a round. Absent if some change is not understood.
    changes: BTreeMap<usize, Option<Vec<(&'a Statement, i128)>>>,
    has_placeholder: bool,
}

impl<'a> Totals<'a> {
    /// `rounds` has the most rounds of each loop inside the body.
    pub fn new(
        body: &'a [Statement],
        rounds: &HashMap<NodeId, i128>,
        summaries: &Summaries,
    ) -> Self {
        let mut totals = Self {
            changes: BTreeMap::new(),
            has_placeholder: false,
        };
        let mut pending: Vec<_> = body.iter().map(|it| (it, 1_i128)).collect();
        while let Some((statement, times)) = pending.pop() {
            let inner = rounds
                .get(&statement.id)
                .map_or(times, |it| times.saturating_mul(*it));
            pending.extend(
                statement
                    .blocks()
                    .into_iter()
                    .flatten()
                    .map(|it| (it, inner)),
            );
            match statement.target() {
                Some(target) if statement.is_loop() => totals.give_up(target),
                Some(VariableId::Local(local)) => {
                    let known = totals.changes.entry(local).or_insert(Some(Vec::new()));
                    known.iter_mut().for_each(|it| it.push((statement, times)));
                }
                _ => {}
            }
            for expr in statement.expressions() {
                expr.visit(&mut |part| {
                    totals.has_placeholder |= summaries.is_placeholder(part);
                    part.lent().into_iter().for_each(|it| totals.give_up(it));
                });
            }
        }
        totals
    }

    /// Notes that the variable changes in some other way too.
    pub fn give_up(&mut self, variable: VariableId) {
        if let VariableId::Local(local) = variable {
            self.changes.insert(local, None);
        }
    }

    fn changes(&self, local: usize) -> Option<&[(&'a Statement, i128)]> {
        let changes = self.changes.get(&local)?.as_deref();
        changes.filter(|_| !self.has_placeholder)
    }

    /// All that the local may hold during so many rounds, if it holds `start` before them.
    pub fn limit(&self, local: usize, start: &Type, rounds: i128) -> Option<Type> {
        let changes = self.changes(local)?;
        let mut limit = start.clone();
        // A value that is stored may be the one that gains everything, so those come first.
        for (statement, _) in changes {
            let after = match &statement.kind {
                StatementKind::Assign { place, value } => {
                    let kinds = gain(statement).map_or(Kinds::all(), |_| !Kinds::INTEGER);
                    transfer::changed(&limit, &place.indexes, &|old| {
                        old.join(&value.ty.only(kinds))
                    })
                }
                StatementKind::Edit {
                    edit,
                    place,
                    arguments,
                } if *edit != Edit::Remove => {
                    let item = &arguments[arguments.len() - 1].ty;
                    transfer::changed(&limit, &place.indexes, &|old| {
                        old.join(&transfer::resized(old, item, Range::exactly(0)))
                    })
                }
                _ => continue,
            };
            limit = limit.join(&after);
        }
        for (statement, times) in changes {
            let times = Range::new(0, rounds.saturating_mul(*times).max(0));
            let after = match &statement.kind {
                StatementKind::Assign { place, .. } if let Some(gain) = gain(statement) => {
                    transfer::changed(&limit, &place.indexes, &|old| {
                        let mut total = old.clone();
                        if old.may_be(Kinds::INTEGER) {
                            total.range = old.range.add(gain.range.multiply(times));
                            total.factor = common_factor(old.factor, gain.factor);
                        }
                        total
                    })
                }
                StatementKind::Edit { edit, place, .. } => {
                    let growth = if *edit == Edit::Remove {
                        times.negate()
                    } else {
                        times
                    };
                    transfer::changed(&limit, &place.indexes, &|old| {
                        old.join(&transfer::resized(old, &Type::default(), growth))
                    })
                }
                _ => continue,
            };
            limit = limit.join(&after);
        }
        Some(limit)
    }

    /// The integer locals that every round of this body moves by 1 or more, and whether that is up.
    pub fn steady_movers(&self, body: &[Statement]) -> Vec<(usize, bool)> {
        let always_run = body.iter().take_while(|it| !it.continues());
        let movers = always_run.filter_map(|step| {
            let StatementKind::Assign { place, value } = &step.kind else {
                return None;
            };
            let VariableId::Local(local) = place.variable else {
                return None;
            };
            let moved = gain(step)?.range;
            let up = moved.low() > 0;
            let follows = |(other, _): &(&Statement, i128)| {
                gain(other).is_some_and(|it| {
                    if up {
                        it.range.low() >= 0
                    } else {
                        it.range.high() <= 0
                    }
                }) && other
                    .expressions()
                    .iter()
                    .all(|it| it.ty.is(Kinds::INTEGER))
            };
            let steady = place.indexes.is_empty()
                && value.ty.is(Kinds::INTEGER)
                && !moved.contains(0)
                && self.changes(local)?.iter().all(follows);
            steady.then_some((local, up))
        });
        movers.collect()
    }
}

/// The integers that the statement may add to an integer in its own place, if that is all it does.
fn gain(statement: &Statement) -> Option<Type> {
    let StatementKind::Assign { place, value } = &statement.kind else {
        return None;
    };
    gain_over(place, value).filter(|_| !value.any(&|it| it.ty.may_be(Kinds::FRACTION)))
}

fn gain_over(place: &Place, value: &Expr) -> Option<Type> {
    if place.is_read_by(value) {
        return Some(transfer::integer(Range::exactly(0), 0));
    }
    let ExprKind::Builtin(builtin, operands) = &value.kind else {
        return None;
    };
    let (before, amount, range) = match (builtin, &operands[..]) {
        (Builtin::Add | Builtin::CheckedAdd, [a, b]) => match gain_over(place, a) {
            Some(before) => (before, b, b.ty.range),
            None => (gain_over(place, b)?, a, a.ty.range),
        },
        (Builtin::Subtract | Builtin::CheckedSubtract, [a, b]) => {
            (gain_over(place, a)?, b, b.ty.range.negate())
        }
        _ => return None,
    };
    Some(transfer::integer(
        before.range.add(range),
        common_factor(before.factor, amount.ty.factor),
    ))
}

/// Where the integers lie that a function returns, if each is some value that needs no call of
/// itself, plus a bounded gain for each call. `own` is how it calls itself.
pub fn recursion_limit(function: &Function, own: FunctionId) -> Option<Range> {
    let (mut bases, mut gains, mut is_understood) = (None::<Range>, Range::exactly(0), true);
    for statement in &function.body {
        statement.visit(&mut |inner| {
            if let StatementKind::Return(Some(value)) = &inner.kind {
                match gain_over_call(value, own, &mut bases) {
                    Some(gain) => gains = gains.join(gain),
                    None => is_understood = false,
                }
            }
        });
    }
    // Every engine stops at this many open calls, give or take the few that its helpers make.
    let calls = Range::new(0, 2 * i128::from(cspc_prelude::DEEPEST));
    Some(bases.filter(|_| is_understood)?.add(gains.multiply(calls)))
}

/// What the expression adds to the result of a call of `own`, or to one of the `bases` that it notes.
fn gain_over_call(expr: &Expr, own: FunctionId, bases: &mut Option<Range>) -> Option<Range> {
    use crate::ir::Operation::{Maximum, Minimum, NeedNumber};
    let recurses = |expr: &Expr| expr.any(&|it| it.callee() == Some(own));
    if expr.ty.may_be(Kinds::FRACTION) {
        return None;
    }
    if !recurses(expr) {
        *bases = Some(bases.map_or(expr.ty.range, |it| it.join(expr.ty.range)));
        return Some(Range::exactly(0));
    }
    let mut either = |results: Vec<&Expr>| {
        results.into_iter().try_fold(Range::exactly(0), |all, it| {
            Some(all.join(gain_over_call(it, own, bases)?))
        })
    };
    match (&expr.kind, expr.operands()) {
        (ExprKind::Call(callee, _), _) if *callee == own => Some(Range::exactly(0)),
        (ExprKind::Choice(_), all) => either(all.chunks(2).filter_map(<[_]>::last).collect()),
        (ExprKind::Builtin(Builtin::Library(Maximum | Minimum), _), all) => {
            either(all.iter().collect())
        }
        (ExprKind::Builtin(Builtin::Library(NeedNumber), _), all) => either(vec![&all[0]]),
        (ExprKind::Builtin(Builtin::Add, _), [a, b]) => {
            let (call, amount) = if recurses(a) { (a, b) } else { (b, a) };
            (!recurses(amount)).then_some(())?;
            Some(gain_over_call(call, own, bases)?.add(amount.ty.range))
        }
        _ => None,
    }
}
