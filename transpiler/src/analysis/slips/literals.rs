//! Slips that show against the literals which a variable is given.

use super::formulas::assignment;
use crate::analysis::messages::Message;
use crate::ir::{
    Builtin, Expr, ExprKind, Function, Literal, Program, Statement, StatementKind, VariableId,
};
use crate::source::Diagnostic;
use std::collections::{BTreeMap, BTreeSet};

/// What all the values that a variable is given have in common.
#[derive(Clone, Copy, PartialEq)]
enum Given {
    Booleans,
    /// Lists that each have an item which is no position in the list.
    Data,
    Anything,
}

/// A local goes with its function's index.
type Key = (Option<usize>, VariableId);

fn key(function: usize, variable: VariableId) -> Key {
    let is_local = matches!(variable, VariableId::Local(_));
    (is_local.then_some(function), variable)
}

pub fn misused(program: &Program) -> Vec<Diagnostic> {
    // Missing code may give any variable any value.
    if (program.functions.iter()).any(|it| program.has_placeholder(it)) {
        return Vec::new();
    }
    let mut given = BTreeMap::new();
    for (index, function) in program.functions.iter().enumerate() {
        given.extend(
            (0..function.arity).map(|it| (key(index, VariableId::Local(it)), Given::Anything)),
        );
        super::each_statement(&function.body, |statement| {
            if let Some(target) = statement.target() {
                let new = given_by(statement);
                let old = given.entry(key(index, target)).or_insert(new);
                if *old != new {
                    *old = Given::Anything;
                }
            }
        });
    }
    let mut warnings = Vec::new();
    for (index, function) in program.functions.iter().enumerate() {
        let is = |expr: &Expr, wanted| {
            (expr.as_variable()).is_some_and(|it| given.get(&key(index, it)) == Some(&wanted))
        };
        let variables = function.locals.iter().chain(&program.globals);
        let names: BTreeSet<_> = variables.map(|it| it.name.as_str()).collect();
        for statement in &function.body {
            statement.visit_expressions(&mut |expr| match &expr.kind {
                ExprKind::Builtin(Builtin::Equal | Builtin::NotEqual, sides)
                    if is(&sides[0], Given::Booleans) =>
                {
                    let word = text(&sides[1]).map(str::to_lowercase);
                    if let Some(word @ ("true" | "false")) = word.as_deref() {
                        warnings.push(Message::QuotedBoolean(word).at(sides[1].span));
                    }
                }
                ExprKind::Builtin(Builtin::Display | Builtin::DisplayLine, shown) => {
                    warnings.extend(shown.iter().find_map(|it| braced_name(it, &names)));
                }
                _ => {}
            });
        }
        super::each_statement(&function.body, |statement| {
            if matches!(&statement.kind, StatementKind::ForEach { sequence, .. } if is(sequence, Given::Data))
            {
                warnings.extend(item_as_index(program, function, statement));
            }
        });
    }
    warnings
}

fn given_by(statement: &Statement) -> Given {
    let whole = assignment(statement).filter(|it| it.0.indexes.is_empty());
    match whole.map(|it| &it.1.kind) {
        Some(ExprKind::Literal(Literal::Boolean(_))) => Given::Booleans,
        Some(ExprKind::List(items))
            if items.iter().any(|it| {
                text(it).is_some()
                    || it.as_integer().is_some()
                        && it.as_position().is_none_or(|it| it >= items.len())
            }) =>
        {
            Given::Data
        }
        _ => Given::Anything,
    }
}

fn text(expr: &Expr) -> Option<&str> {
    match expr.as_literal()? {
        Literal::Text(text) => Some(text),
        _ => None,
    }
}

/// `DISPLAY("Hello {name}")`
fn braced_name(shown: &Expr, names: &BTreeSet<&str>) -> Option<Diagnostic> {
    let braced = text(shown)?.split('{').skip(1);
    let name = braced
        .filter_map(|it| Some(it.split_once('}')?.0))
        .find(|it| names.contains(it))?;
    Some(Message::BracedName(name).at(shown.span))
}

/// `FOR EACH x IN xs { DISPLAY(xs[x]) }`, where the loop uses `x` for nothing else.
fn item_as_index(program: &Program, function: &Function, each: &Statement) -> Option<Diagnostic> {
    let (item, list) = (each.target()?, each.expressions()[0].as_variable()?);
    let (mut uses, mut mentions) = (Vec::new(), 0);
    for statement in each.blocks()[0] {
        statement.visit_variables(&mut |it| mentions += usize::from(it == item));
        statement.visit_expressions(&mut |expr| {
            if let Some([of, index]) = expr.as_builtin(Builtin::Item)
                && (of.as_variable(), index.as_variable()) == (Some(list), Some(item))
            {
                uses.push(expr.span);
            }
        });
    }
    let name = |it| program.variable(function, it).name.as_str();
    let first = *uses.first().filter(|_| uses.len() == mentions)?;
    Some(Message::ItemAsIndex(name(item), name(list)).at(first))
}
