//! Recognises three assignments that exchange two places, which each target can say in one.

use super::{Builtin, Expr, ExprKind, Place, Statement, StatementKind, VariableId};

/// `spare ← first`, `first ← second`, `second ← spare`, after which `spare` is not read.
pub struct Swap<'a> {
    pub first: &'a Place,
    pub second: &'a Place,
    pub spare: VariableId,
}

impl<'a> Swap<'a> {
    /// The swap that opens these analysed statements, if the two places cannot be part of each
    /// other or move each other. Only its first statement may have a remark.
    pub fn at(statements: &'a [Statement]) -> Option<Self> {
        let assignment = |position: usize| match &statements.get(position)?.kind {
            StatementKind::Assign { place, value }
                if position == 0 || statements[position].remark.is_none() =>
            {
                Some((
                    place,
                    value.as_builtin(Builtin::Copy).map_or(value, |it| &it[0]),
                ))
            }
            _ => None,
        };
        let ((spare, saved), (first, moved), (second, restored)) =
            (assignment(0)?, assignment(1)?, assignment(2)?);
        let spent = matches!(restored.kind, ExprKind::Variable { variable, last_use: true } if variable == spare.variable);
        let involved = |it: &Expr| {
            it.as_variable()
                .is_some_and(|it| [spare.variable, first.variable, second.variable].contains(&it))
        };
        let steady = !first
            .indexes
            .iter()
            .chain(&second.indexes)
            .any(|index| index.any(&involved));
        let apart = first.variable != second.variable
            || first.indexes.len() == second.indexes.len() && !first.indexes.is_empty();
        let own = spare.indexes.is_empty()
            && ![first.variable, second.variable].contains(&spare.variable);
        (spent && own && steady && apart && first.is_read_by(saved) && second.is_read_by(moved))
            .then_some(Self {
                first,
                second,
                spare: spare.variable,
            })
    }
}
