//! Bounds how many calls can be open at once.
//!
//! A function that calls itself has a bound if one parameter moves the same way in every such call,
//! since that parameter's type says how far it can go.

use crate::ir::{
    Builtin, Expr, ExprKind, Function, FunctionId, Kinds, Operation, Program, VariableId,
};
use std::collections::HashSet;

/// Halving a 64-bit integer ends within so many steps, and so does Euclid's algorithm.
const HALVINGS: i128 = 100;

pub fn mark(program: &mut Program) {
    let mut depths = vec![None; program.functions.len()];
    for id in 0..depths.len() {
        let depth = depth(program, FunctionId(id), &mut depths);
        program.functions[id].summary.depth = depth;
    }
}

/// `known` has no bound for a function until its search ends, so a longer cycle finds none.
fn depth(program: &Program, id: FunctionId, known: &mut [Option<Option<usize>>]) -> Option<usize> {
    if let Some(depth) = known[id.0] {
        return depth;
    }
    known[id.0] = Some(None);
    let function = program.function(id);
    let (mut own, mut others, mut calls_back) = (Vec::new(), Vec::new(), false);
    for statement in &function.body {
        statement.visit_expressions(&mut |expr| match &expr.kind {
            ExprKind::Call(callee, arguments) if *callee == id => own.push(&arguments[..]),
            ExprKind::Builtin(Builtin::Library(it), _) => calls_back |= it.calls_back(),
            _ => others.extend(expr.callee()),
        });
    }
    if calls_back && id != FunctionId::MAIN {
        return None;
    }
    let mut below = 0;
    for callee in others {
        below = below.max(depth(program, callee, known)?);
    }
    let depth = below.checked_add(levels(function, &own)?);
    known[id.0] = Some(depth);
    depth
}

/// How many calls of the function can be open, given the arguments with which it calls itself.
fn levels(function: &Function, calls: &[&[Expr]]) -> Option<usize> {
    if calls.is_empty() {
        return Some(1);
    }
    let mut changed = HashSet::new();
    for statement in &function.body {
        statement.visit(&mut |inner| changed.extend(inner.target()));
        statement.visit_expressions(&mut |expr| changed.extend(expr.lent()));
    }
    let steady = (0..function.arity).filter(|&it| !changed.contains(&VariableId::Local(it)));
    let steps = steady.filter_map(|index| {
        let mut moves = calls.iter().map(|arguments| movement(arguments, index));
        let first = moves.next()??;
        moves.all(|it| it == Some(first)).then_some(())?;
        let ty = &function.locals[index].ty;
        let is_word = ty.is(Kinds::INTEGER) && ty.range.fits_i64();
        match first {
            Movement::Shorter => Some(ty.length().high()),
            Movement::Up | Movement::Down => is_word.then(|| ty.range.high() - ty.range.low()),
            Movement::Halved => is_word.then_some(HALVINGS),
            Movement::Remainder(partner) => {
                (is_word && !changed.contains(&VariableId::Local(partner))).then_some(HALVINGS)
            }
        }
    });
    usize::try_from(steps.min()?).ok()?.checked_add(1)
}

#[derive(Clone, Copy, PartialEq)]
enum Movement {
    Up,
    Down,
    Halved,
    /// It becomes the remainder of the parameter at this position, which takes its value.
    Remainder(usize),
    Shorter,
}

/// How the argument at `index` differs from the parameter that it is for.
fn movement(arguments: &[Expr], index: usize) -> Option<Movement> {
    let ExprKind::Builtin(builtin, operands) = &arguments[index].kind else {
        return None;
    };
    let is_own = |expr: &Expr| expr.as_variable() == Some(VariableId::Local(index));
    let at_least = |expr: &Expr, least| expr.ty.is(Kinds::INTEGER) && expr.ty.range.low() >= least;
    match (builtin.unchecked().unwrap_or(*builtin), &operands[..]) {
        (Builtin::Add, [own, step]) if is_own(own) && at_least(step, 1) => Some(Movement::Up),
        (Builtin::Subtract, [own, step]) if is_own(own) && at_least(step, 1) => {
            Some(Movement::Down)
        }
        (
            Builtin::FloorDivide | Builtin::CheckedDivide | Builtin::Library(Operation::Quotient),
            [own, divisor],
        ) if is_own(own) && at_least(own, 1) && at_least(divisor, 2) => Some(Movement::Halved),
        (Builtin::Modulo | Builtin::Library(Operation::Remainder), [other, own])
            if is_own(own)
                && at_least(other, 0)
                && at_least(own, 0)
                && let Some(VariableId::Local(partner)) = other.as_variable()
                && arguments.get(partner).is_some_and(is_own) =>
        {
            Some(Movement::Remainder(partner))
        }
        (Builtin::Library(Operation::Rest), [own]) if is_own(own) => Some(Movement::Shorter),
        _ => None,
    }
}
