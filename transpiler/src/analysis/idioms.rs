//! Marks the runs of statements that mean the same as a target's idiom.

use super::liveness;
use super::summary::Summaries;
use crate::ir::{
    Block, Builtin, Expr, ExprKind, Idiom, Kinds, NodeId, Place, Program, Statement, StatementKind,
    VariableId,
};
use std::collections::{HashMap, HashSet};

pub fn mark(program: &mut Program) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions {
        let mut writes = HashMap::<_, usize>::new();
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if let Some(target) = inner.target() {
                    *writes.entry(target).or_default() += 1;
                }
            });
        }
        let plain: Vec<_> = (function.locals.iter().enumerate())
            .map(|(index, it)| {
                let is_word = it.ty.is(Kinds::INTEGER) && it.ty.range.fits_i64();
                index >= function.arity && !it.maybe_unset && is_word
            })
            .collect();
        let mut counted = HashSet::new();
        liveness::walk(function, &summaries, &mut |statement, _, after| {
            if let Some(counter @ VariableId::Local(index)) = stepped(statement, &summaries)
                && plain[index]
                && writes[&counter] == 2
                && !after.contains(counter)
            {
                counted.insert((statement.id, counter));
            }
        });
        mark_block(&mut function.body, &counted);
    }
}

/// `counted` are the walks that may be numbered, with their counters.
fn mark_block(block: &mut Block, counted: &HashSet<(NodeId, VariableId)>) {
    let mut position = 0;
    while position < block.len() {
        if let Some(reads) = swapped(&block[position..]) {
            block[position].idiom = Some(Idiom::Swap);
            // The reads come first, so only their indexes have types that count on no earlier check.
            for (statement, read) in block[position + 1..].iter_mut().zip(reads) {
                if let StatementKind::Assign { place, .. } = &mut statement.kind {
                    place.indexes = read.indexes;
                }
            }
            position += 3;
            continue;
        }
        if let [start, walk, ..] = &block[position..]
            && let Some((place, value)) = assignment(start)
            && counted.contains(&(walk.id, place.variable))
            && value
                .as_integer()
                .is_some_and(|it| i32::try_from(it).is_ok())
            && start.remark.is_none()
        {
            block[position].idiom = Some(Idiom::Numbered);
        }
        for inner in block[position].blocks_mut() {
            mark_block(inner, counted);
        }
        position += 1;
    }
}

fn assignment(statement: &Statement) -> Option<(&Place, &Expr)> {
    let StatementKind::Assign { place, value } = &statement.kind else {
        return None;
    };
    Some((
        place,
        value.as_builtin(Builtin::Copy).map_or(value, |it| &it[0]),
    ))
}

/// The variable that each round of a `ForEach` ends by adding 1 to.
fn stepped(statement: &Statement, summaries: &Summaries) -> Option<VariableId> {
    let StatementKind::ForEach { sequence, body, .. } = &statement.kind else {
        return None;
    };
    let (step, rest) = body.split_last()?;
    let counter = super::counting::stepped(step).filter(|_| step.remark.is_none())?;
    let disturbed = rest.is_empty()
        || rest.iter().any(Statement::continues)
        || summaries.changed_in(rest, counter)
        || sequence.any(&|it| it.as_variable() == Some(counter));
    (!disturbed).then_some(counter)
}

/// The two places that the first three statements exchange, as they are read.
fn swapped(statements: &[Statement]) -> Option<[Place; 2]> {
    let [a, b, c, ..] = statements else {
        return None;
    };
    let ((spare, saved), (first, moved), (second, restored)) =
        (assignment(a)?, assignment(b)?, assignment(c)?);
    let spent = matches!(restored.kind, ExprKind::Variable { variable, last_use: true } if variable == spare.variable);
    let involved = |it: &Expr| {
        it.as_variable()
            .is_some_and(|it| [spare.variable, first.variable, second.variable].contains(&it))
    };
    let mut indexes = first.indexes.iter().chain(&second.indexes);
    let steady = !indexes.any(|index| index.any(&involved));
    let apart = first.variable != second.variable
        || first.indexes.len() == second.indexes.len() && !first.indexes.is_empty();
    let own =
        spare.indexes.is_empty() && ![first.variable, second.variable].contains(&spare.variable);
    let exchanged = first.is_read_by(saved) && second.is_read_by(moved);
    let unremarked =
        b.remark.is_none() && c.remark.is_none() && [a, b, c].iter().all(|it| it.idiom.is_none());
    (spent && own && steady && apart && exchanged && unremarked).then_some(())?;
    Some([saved.as_place()?, moved.as_place()?])
}
