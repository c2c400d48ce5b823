//! Runs of statements that a target can say in one. The analysis decides where; this reads their parts.

use super::{Expr, Place, Statement, StatementKind, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idiom {
    Swap,
    Numbered,
    /// Points a variable that is a [`super::View`] at a place.
    Look,
    /// Stores a variable in the item that it is a view of, and so may be left out.
    PutBack,
    /// See [`super::Collected`]. Nothing in the loop sees the target, and nothing outside it
    /// the loop's variable. A total is of integers.
    Collected,
    /// See [`super::Chosen`].
    Chosen,
    /// See [`super::Popped`]. The item that is read is the one removed.
    Popped,
    /// Assigns a built-in whose first operand is the place itself, which the others cannot move.
    Update,
    /// A loop whose variable nothing reads.
    Idle,
    /// A `Display` or `DisplayLine` after a `Display`, whose value may be worked out before that one writes.
    AlsoShown,
}

/// `spare ← first`, `first ← second`, `second ← spare`, after which `spare` is not read. The two
/// places cannot be part of each other or move each other. Only the first statement has a remark.
pub struct Swap<'a> {
    pub first: &'a Place,
    pub second: &'a Place,
    pub spare: VariableId,
}

impl<'a> Swap<'a> {
    /// The swap that opens these statements.
    pub fn at(statements: &'a [Statement]) -> Option<Self> {
        let place = |position: usize| match &statements[position].kind {
            StatementKind::Assign { place, .. } => Some(place),
            _ => None,
        };
        (statements.first()?.idiom == Some(Idiom::Swap)).then_some(())?;
        Some(Self {
            spare: place(0)?.variable,
            first: place(1)?,
            second: place(2)?,
        })
    }
}

/// `counter ← start`, then a `ForEach` whose every round ends in `counter ← counter + 1`. Nothing
/// else changes the counter, nothing outside the loop reads it, and it fits in 64 bits.
pub struct Numbered<'a> {
    pub counter: VariableId,
    /// An integer literal.
    pub start: &'a Expr,
    pub walk: &'a Statement,
}

impl<'a> Numbered<'a> {
    /// The numbered walk that opens these statements.
    pub fn at(statements: &'a [Statement]) -> Option<Self> {
        match statements {
            [
                Statement {
                    idiom: Some(Idiom::Numbered),
                    kind: StatementKind::Assign { place, value },
                    ..
                },
                walk,
                ..,
            ] => Some(Self {
                counter: place.variable,
                start: value,
                walk,
            }),
            _ => None,
        }
    }
}
