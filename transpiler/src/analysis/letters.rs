//! Turns a loop over the indexes of a text into a walk over its letters, numbered if need be.
//!
//! Finding a letter by its index takes several tests, and an inner loop repeats them for the outer one's.

use super::liveness;
use super::summary::Summaries;
use crate::ir::{
    Block, Builtin, Expr, Kinds, NodeId, Place, Program, Range, Statement, StatementKind, Type,
    Variable, VariableId,
};
use std::collections::HashMap;

pub fn walk_texts(program: &mut Program) {
    let summaries = Summaries::new(program);
    for function in &mut program.functions {
        let (locals, mut walks) = (function.locals.clone(), HashMap::new());
        liveness::walk(function, &summaries, &mut |statement, _, after| {
            if let Some(index @ VariableId::Local(local)) = statement.target()
                && !after.contains(index)
                && !locals[local].maybe_unset
                && let Some(text) = indexed_text(statement, &summaries)
            {
                walks.insert(statement.id, text.clone());
            }
        });
        if !walks.is_empty() {
            rewrite(
                &mut function.body,
                &mut function.locals,
                &program.globals,
                &walks,
            );
        }
    }
}

/// The text of `FOR i ← 1 TO LENGTH(text)`, if the loop reads `text[i]` and changes neither.
fn indexed_text<'a>(statement: &'a Statement, summaries: &Summaries) -> Option<&'a Expr> {
    let StatementKind::ForRange {
        variable,
        first,
        last,
        body,
    } = &statement.kind
    else {
        return None;
    };
    let text = &last.as_builtin(Builtin::Length)?[0];
    let mut is_read = false;
    statement.visit_expressions(&mut |it| is_read |= is_letter(it, text, *variable));
    let is_steady =
        !summaries.changed_in(body, text.as_variable()?) && !summaries.changed_in(body, *variable);
    let is_plain = first.as_integer() == Some(1)
        && text.ty.is(Kinds::TEXT)
        && !body.iter().any(|it| it.continues() || it.diverges());
    (is_read && is_steady && is_plain).then_some(text)
}

fn is_letter(expr: &Expr, text: &Expr, index: VariableId) -> bool {
    expr.as_builtin(Builtin::Item)
        .is_some_and(|it| it[0].same_as(text) && it[1].as_variable() == Some(index))
}

fn rewrite(
    block: &mut Block,
    locals: &mut Vec<Variable>,
    globals: &[Variable],
    walks: &HashMap<NodeId, Expr>,
) {
    for mut statement in std::mem::take(block) {
        for inner in statement.blocks_mut() {
            rewrite(inner, locals, globals, walks);
        }
        let span = statement.span;
        if let Some(text) = walks.get(&statement.id)
            && let StatementKind::ForRange {
                variable: index,
                first,
                body,
                ..
            } = &mut statement.kind
            && let VariableId::Local(local) = *index
        {
            let name = match text.as_variable() {
                Some(VariableId::Local(it)) => &locals[it].name,
                Some(VariableId::Global(it)) => &globals[it].name,
                None => "",
            };
            let (letter, counter) = (
                VariableId::Local(locals.len()),
                VariableId::Local(locals.len() + 1),
            );
            let numbers = Type::integer(Range::any_length().add(Range::exactly(1)));
            locals.push(Variable {
                ty: Type::letter(),
                ..Variable::new(format!("{name} letter"), span)
            });
            locals.push(Variable {
                ty: numbers.clone(),
                split_from: locals[local].split_from.or(Some(*index)),
                ..locals[local].clone()
            });
            let mut is_counted = false;
            for inner in body.iter_mut() {
                inner.visit_expressions_mut(&mut |expr| {
                    if is_letter(expr, text, *index) {
                        expr.kind = Expr::variable(letter, span).kind;
                    }
                });
                inner.visit_expressions_mut(&mut |expr| {
                    if expr.as_variable() == Some(*index) {
                        (expr.kind, is_counted) = (Expr::variable(counter, span).kind, true);
                    }
                });
            }
            let mut body = std::mem::take(body);
            if is_counted {
                let typed = |expr| Expr {
                    ty: numbers.clone(),
                    ..expr
                };
                let assign = |value| {
                    Statement::new(
                        StatementKind::Assign {
                            place: Place::new(counter, Vec::new(), span),
                            value,
                        },
                        span,
                    )
                };
                let one = first.clone();
                let terms = vec![typed(Expr::variable(counter, span)), one.clone()];
                body.push(assign(typed(Expr::builtin(Builtin::Add, terms, span))));
                block.push(Statement {
                    gap: std::mem::take(&mut statement.gap),
                    ..assign(one)
                });
            }
            statement.kind = StatementKind::ForEach {
                variable: letter,
                sequence: text.clone(),
                body,
            };
        }
        block.push(statement);
    }
}
