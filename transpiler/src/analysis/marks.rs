//! Marks the operands that a back end may write in a shorter way, or must run in their turn.

use super::summary::Summaries;
use crate::ir::{
    Builtin, Edit, Effects, Expr, ExprKind, Kinds, Marks, Place, Program, Statement, StatementKind,
};

pub fn mark(program: &mut Program) {
    let summaries = Summaries::new(program);
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |expr| mark_expression(expr, &summaries));
        statement.visit_mut(&mut |inner| mark_place(inner, &summaries));
    }
}

/// Its operands have their marks already.
fn mark_expression(expr: &mut Expr, summaries: &Summaries) {
    let is_seen = match &expr.kind {
        ExprKind::Call(..) => (summaries.of_call(expr))
            .is_some_and(|it| it.effects.intersects(Effects::OUTPUT | Effects::ACTS)),
        ExprKind::Builtin(Builtin::Input(_), prompt) => !prompt.is_empty(),
        ExprKind::Builtin(builtin, _) => builtin.effects().contains(Effects::ACTS),
        _ => false,
    };
    let holds_seen = (expr.operands().iter()).any(|it| it.marks.contains(Marks::SEEN));
    expr.marks.set(Marks::SEEN, is_seen || holds_seen);
    if let ExprKind::Builtin(Builtin::Item, operands) = &mut expr.kind
        && let [list, index] = &mut operands[..]
    {
        mark_from_end(index, |it| {
            it.same_as(list) && !it.any(&Expr::may_have_effect)
        });
    }
}

fn mark_place(statement: &mut Statement, summaries: &Summaries) {
    let Some(variable) = statement.edited() else {
        return;
    };
    // The place is found last, when the list may no longer have the length that was read.
    let is_steady = !(statement.expressions().iter()).any(|it| summaries.changes(it, variable));
    let (place, edit) = match &mut statement.kind {
        StatementKind::Assign { place, .. } => (place, None),
        StatementKind::Edit {
            edit,
            place,
            arguments,
        } => (place, Some((*edit, &mut arguments[0]))),
        _ => return,
    };
    let mut outer = Place::new(variable, Vec::new(), place.span);
    for index in &mut place.indexes {
        mark_from_end(index, |it| is_steady && outer.is_read_by(it));
        outer.indexes.push(index.clone());
    }
    match edit {
        Some((Edit::Remove, index)) => {
            mark_from_end(index, |it| is_steady && outer.is_read_by(it));
        }
        Some((Edit::Insert, index)) => {
            let list = (place.indexes.iter()).fold(place.ty.clone(), |outer, _| outer.item());
            let (range, shortest) = (index.ty.range, list.only(Kinds::LIST).length().low());
            let is_within = index.ty.is_empty()
                || index.ty.is(Kinds::INTEGER) && range.low() >= 1 && range.high() <= shortest + 1;
            index.marks.set(Marks::WITHIN, is_within);
        }
        _ => {}
    }
}

fn mark_from_end(index: &mut Expr, is_list: impl Fn(&Expr) -> bool) {
    let length = match index.as_builtin(Builtin::Subtract) {
        Some([length, back]) if matches!(back.as_integer(), Some(0..)) => length,
        _ => &*index,
    };
    let is_from_end = (length.as_builtin(Builtin::Length)).is_some_and(|it| is_list(&it[0]));
    index.marks.set(Marks::FROM_END, is_from_end);
}
