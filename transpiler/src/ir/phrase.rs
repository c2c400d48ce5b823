//! The parts of statements that a target may write as one expression.
//!
//! Each `read` only matches the shape, with no comment that would be lost. The statement's
//! [`super::Idiom`] says whether the meaning is the same.

use super::{Builtin, Edit, Expr, ExprKind, Place, Statement, StatementKind, VariableId};

/// `target ← []`, then a loop that only appends to it, perhaps on a condition. Or likewise
/// `target ← 0`, and a loop that only adds to it.
pub struct Collected<'a> {
    pub target: VariableId,
    pub is_total: bool,
    pub walk: &'a Statement,
    pub condition: Option<&'a Expr>,
    pub item: &'a Expr,
}

impl<'a> Collected<'a> {
    pub fn read(statements: &'a [Statement]) -> Option<Self> {
        let [start, walk, ..] = statements else {
            return None;
        };
        let (target, value) = assignment(start)?;
        let is_empty = matches!(&value.kind, ExprKind::List(items) if items.is_empty());
        let is_walk = walk.is_loop() && !matches!(walk.kind, StatementKind::While { .. });
        let is_total = value.as_integer() == Some(0);
        ((is_empty || is_total) && is_walk && walk.remark.is_none()).then_some(())?;
        let body = only(walk.blocks()[0])?;
        let (condition, step) = match fork(body) {
            Some((condition, then, [])) => (Some(condition), then),
            _ => (None, body),
        };
        let (place, item) = match &step.kind {
            StatementKind::Edit {
                edit: Edit::Append,
                place,
                arguments,
            } if is_empty => (place, &arguments[0]),
            StatementKind::Assign { place, value }
                if is_total
                    && let Some([total, term]) = value.as_builtin(Builtin::Add)
                    && place.is_read_by(total) =>
            {
                (place, term)
            }
            _ => return None,
        };
        (place.variable == target && place.indexes.is_empty()).then_some(Self {
            target,
            is_total,
            walk,
            condition,
            item,
        })
    }
}

/// One of two values, which is given to a variable or else returned.
pub struct Chosen<'a> {
    pub target: Option<VariableId>,
    pub condition: &'a Expr,
    pub then: &'a Expr,
    pub otherwise: &'a Expr,
    /// How many statements it stands for.
    pub length: usize,
}

impl<'a> Chosen<'a> {
    pub fn read(statements: &'a [Statement]) -> Option<Self> {
        let outcome = |statement: &'a Statement| match &statement.kind {
            StatementKind::Return(Some(value)) => Some((None, value)),
            _ => assignment(statement).map(|(variable, value)| (Some(variable), value)),
        };
        let (first, next) = (statements.first()?, statements.get(1..2).and_then(only));
        let (condition, then, otherwise, length) = match (fork(first), next.and_then(fork)) {
            (Some((condition, then, [])), _) if outcome(then)?.0.is_none() => {
                (condition, then, next?, 2)
            }
            (Some((condition, then, otherwise)), _) => (condition, then, only(otherwise)?, 1),
            (None, Some((condition, then, []))) if assignment(first).is_some() => {
                (condition, then, first, 2)
            }
            _ => return None,
        };
        let ((target, then), (same, otherwise)) = (outcome(then)?, outcome(otherwise)?);
        (target == same).then_some(Self {
            target,
            condition,
            then,
            otherwise,
            length,
        })
    }
}

/// `target ← item`, then the removal of the item at `index` from `list`.
pub struct Popped<'a> {
    pub target: VariableId,
    pub item: &'a Expr,
    pub list: &'a Place,
    pub index: &'a Expr,
}

impl<'a> Popped<'a> {
    pub fn read(statements: &'a [Statement]) -> Option<Self> {
        let (target, value) = assignment(statements.first()?)?;
        let item = value.as_builtin(Builtin::Copy).map_or(value, |it| &it[0]);
        item.as_builtin(Builtin::Item)?;
        match &only(statements.get(1..2)?)?.kind {
            StatementKind::Edit {
                edit: Edit::Remove,
                place,
                arguments,
            } => Some(Self {
                target,
                item,
                list: place,
                index: &arguments[0],
            }),
            _ => None,
        }
    }
}

impl Statement {
    /// The value, if the statement is a `Display`.
    pub fn displayed(&self) -> Option<&Expr> {
        match &self.kind {
            StatementKind::Evaluate(expr) => expr.as_builtin(Builtin::Display)?.first(),
            _ => None,
        }
    }

    /// The value, if the statement is a `DisplayLine` that does more than end the line.
    pub fn displayed_last(&self) -> Option<&Expr> {
        match &self.kind {
            StatementKind::Evaluate(expr) => expr.as_builtin(Builtin::DisplayLine)?.first(),
            _ => None,
        }
        .filter(|it| !it.is_empty_text())
    }
}

fn only(block: &[Statement]) -> Option<&Statement> {
    match block {
        [only] if only.remark.is_none() => Some(only),
        _ => None,
    }
}

fn assignment(statement: &Statement) -> Option<(VariableId, &Expr)> {
    match &statement.kind {
        StatementKind::Assign { place, value } if place.indexes.is_empty() => {
            Some((place.variable, value))
        }
        _ => None,
    }
}

/// The parts of an `If` that has one branch, of one statement.
fn fork(statement: &Statement) -> Option<(&Expr, &Statement, &[Statement])> {
    match &statement.kind {
        StatementKind::If {
            branches,
            otherwise,
        } if branches.len() == 1 => {
            Some((&branches[0].condition, only(&branches[0].body)?, otherwise))
        }
        _ => None,
    }
}
