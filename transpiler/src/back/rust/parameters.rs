//! Chooses the plainest signature for a parameter that its function only looks at.

use super::rep::{Rep, Widths};
use crate::ir::{Builtin, ExprKind, Function, FunctionId, Program, StatementKind, VariableId};
use std::collections::HashSet;

/// Whether every read of the variable is by an operation that keeps nothing of it.
pub fn is_only_looked_at(function: &Function, variable: VariableId) -> bool {
    let (mut reads, mut looks) = (0, 0);
    for statement in &function.body {
        statement.visit_variables(&mut |it| reads += usize::from(it == variable));
        statement.visit(&mut |inner| {
            if let StatementKind::ForEach { sequence: expr, .. }
            | StatementKind::Repeat { count: expr, .. } = &inner.kind
            {
                looks += usize::from(expr.as_variable() == Some(variable));
            }
        });
        statement.visit_expressions(&mut |expr| {
            if matches!(expr.kind, ExprKind::Builtin(it, _) if !matches!(it, Builtin::Copy | Builtin::Lend | Builtin::Take | Builtin::Library(_))) {
                looks += expr.operands().iter().filter(|it| it.as_variable() == Some(variable)).count();
            }
        });
    }
    reads == looks
}

/// Whether a text parameter is only walked letter by letter, for which a `&str` is as quick.
/// A call that recurses or lends a list may pass it through a generic call, which does not coerce.
pub fn takes_str(function: &Function, variable: VariableId, widths: Widths) -> bool {
    let VariableId::Local(index) = variable else {
        return false;
    };
    let parameter = &function.locals[index];
    if widths.stored(parameter) != Rep::Text
        || function.summary.recursive
        || function.given.is_some()
        || function.parameters().iter().any(|it| it.shared)
    {
        return false;
    }
    let (mut reads, mut walks) = (0, 0);
    for statement in &function.body {
        statement.visit_variables(&mut |it| reads += usize::from(it == variable));
        statement.visit(&mut |inner| {
            if let StatementKind::ForEach { sequence, .. } = &inner.kind {
                walks += usize::from(sequence.as_variable() == Some(variable));
            }
        });
    }
    walks > 0 && reads == walks
}

/// The exact numbers that go by reference: every caller has one stored, and some would have to clone it.
pub fn lent_numbers(program: &Program, widths: Widths) -> HashSet<(FunctionId, VariableId)> {
    let (mut cloned, mut computed) = (HashSet::new(), HashSet::new());
    for (caller, statement) in program
        .functions
        .iter()
        .flat_map(|it| it.body.iter().map(move |line| (it, line)))
    {
        statement.visit_expressions(&mut |call| {
            let Some(callee) = call.callee() else { return };
            for (index, argument) in call.operands().iter().enumerate() {
                let parameter = &program.function(callee).locals[index];
                let rep = widths.stored(parameter);
                if !matches!(rep, Rep::Int | Rep::Number) || !parameter.borrowed {
                    continue;
                }
                let key = (callee, VariableId::Local(index));
                match argument.kind {
                    _ if argument.root().is_none() || widths.rep(&argument.ty) != rep => {
                        computed.insert(key)
                    }
                    ExprKind::Variable {
                        last_use: true,
                        variable,
                    } if !program.variable(caller, variable).borrowed => false,
                    _ => cloned.insert(key),
                };
            }
        });
    }
    cloned
        .retain(|key| !computed.contains(key) && is_only_looked_at(program.function(key.0), key.1));
    cloned
}
