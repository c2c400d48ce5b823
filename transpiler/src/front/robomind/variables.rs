//! Makes each variable as local as its uses allow, and starts it at 0 where that could show.

use super::values::integer;
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Place, Program, Statement, StatementKind, VariableId,
};
use std::collections::{BTreeMap, BTreeSet};

type Variables = BTreeSet<VariableId>;

/// Takes a program in which every variable but a parameter is a global.
pub fn settle(program: &mut Program) {
    let early = early_reads(program);
    let mut users = BTreeMap::<_, BTreeSet<_>>::new();
    for (index, function) in program.functions.iter_mut().enumerate() {
        visit_variables(&mut function.body, &mut |it| {
            users.entry(*it).or_default().insert(index);
        });
    }
    let mut set_by_main = Variables::new();
    for statement in &program.functions[0].body {
        statement.visit(&mut |it| set_by_main.extend(it.target()));
    }
    let (mut zeros, mut places) = (Vec::new(), Vec::new());
    for (index, variable) in std::mem::take(&mut program.globals).into_iter().enumerate() {
        let (id, span) = (VariableId::Global(index), variable.span);
        let owner = match users
            .remove(&id)
            .unwrap_or_default()
            .into_iter()
            .collect::<Vec<_>>()[..]
        {
            [] | [0] => Some(0),
            // No call of the procedure can see what another call left in the variable.
            [only] if !early[only].contains(&id) && !calls_itself(program, FunctionId(only)) => {
                Some(only)
            }
            _ => None,
        };
        // In the IR a global belongs to the top level, which must therefore set it somewhere.
        if early[0].contains(&id) || owner.is_none() && !set_by_main.contains(&id) {
            let kind = StatementKind::Assign {
                place: Place::new(id, Vec::new(), span),
                value: integer(0, span),
            };
            zeros.push(Statement::new(kind, span));
        }
        if let Some(owner) = owner {
            let locals = &mut program.functions[owner].locals;
            places.push(VariableId::Local(locals.len()));
            locals.push(variable);
        } else {
            places.push(VariableId::Global(program.globals.len()));
            program.globals.push(variable);
        }
    }
    let main = &mut program.functions[0].body;
    if let Some(first) = main.first_mut() {
        first.gap = !zeros.is_empty();
    }
    main.splice(..0, zeros);
    for function in &mut program.functions {
        visit_variables(&mut function.body, &mut |variable| {
            if let VariableId::Global(index) = *variable {
                *variable = places[index];
            }
        });
    }
}

fn calls_itself(program: &Program, start: FunctionId) -> bool {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(caller) = pending.pop() {
        for statement in &program.function(caller).body {
            statement.visit_expressions(&mut |expr: &Expr| {
                pending.extend(expr.callee().filter(|it| reached.insert(*it)))
            });
        }
    }
    reached.contains(&start)
}

fn visit_variables(block: &mut Block, visitor: &mut impl FnMut(&mut VariableId)) {
    for statement in block {
        statement.visit_mut(&mut |it| it.target_mut().into_iter().for_each(&mut *visitor));
        statement.visit_expressions_mut(&mut |expr| {
            if let ExprKind::Variable { variable, .. } = &mut expr.kind {
                visitor(variable);
            }
        });
    }
}

/// For each function, the globals that it may read, through any calls, before it has plainly set them.
fn early_reads(program: &Program) -> Vec<Variables> {
    let mut early = vec![Variables::new(); program.functions.len()];
    loop {
        let mut changed = false;
        for (index, function) in program.functions.iter().enumerate().rev() {
            let mut reads = Variables::new();
            walk(&function.body, &mut Variables::new(), &early, &mut reads);
            changed |= reads != early[index];
            early[index] = reads;
        }
        if !changed {
            return early;
        }
    }
}

/// Gives the variables that the block is sure to set, beyond those in `set`, which it leaves as it was.
fn walk(
    block: &Block,
    set: &mut Variables,
    early: &[Variables],
    reads: &mut Variables,
) -> Variables {
    let mut added = Variables::new();
    for statement in block {
        for root in statement.expressions() {
            root.visit(&mut |expr| {
                let called = expr
                    .callee()
                    .into_iter()
                    .flat_map(|it| &early[it.0])
                    .copied();
                let read = called.chain(expr.as_variable());
                reads.extend(
                    read.filter(|it| matches!(it, VariableId::Global(_)) && !set.contains(it)),
                );
            });
        }
        let after_blocks = statement
            .blocks()
            .into_iter()
            .map(|inner| walk(inner, set, early, reads));
        let common = after_blocks
            .reduce(|all, one| &all & &one)
            .filter(|_| !statement.is_loop());
        added.extend(
            common
                .into_iter()
                .flatten()
                .chain(statement.target())
                .filter(|&it| set.insert(it)),
        );
    }
    for variable in &added {
        set.remove(variable);
    }
    added
}
