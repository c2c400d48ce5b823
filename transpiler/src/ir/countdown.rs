//! Finds the loops that count down, which the IR holds as counting up through negatives.

use super::{
    Builtin, Expr, ExprKind, Kinds, Literal, Range, Statement, StatementKind, Type, Variable,
    VariableId,
};

/// A `ForRange` over negated integers, whose variable serves only to give `counter` its negative.
pub struct Countdown<'a> {
    pub counter: VariableId,
    pub high: Expr,
    pub low: Expr,
    /// The assignment to `counter`.
    pub step: &'a Statement,
    /// What follows `step`.
    pub body: &'a [Statement],
}

impl<'a> Countdown<'a> {
    pub fn of(statement: &'a Statement, locals: &[Variable]) -> Option<Self> {
        let StatementKind::ForRange {
            variable,
            first,
            last,
            body,
        } = &statement.kind
        else {
            return None;
        };
        let (step, body) = body.split_first()?;
        let StatementKind::Assign { place, value } = &step.kind else {
            return None;
        };
        let negated = value.as_builtin(Builtin::Negate)?[0].as_variable()?;
        let mut is_plain = negated == *variable
            && matches!(negated, VariableId::Local(it) if locals[it].is_hidden)
            && place.indexes.is_empty()
            && step.remark.is_none();
        for inner in body {
            inner.visit_variables(&mut |it| is_plain &= it != negated);
        }
        is_plain.then_some(Self {
            counter: place.variable,
            high: negative(first)?,
            low: negative(last)?,
            step,
            body,
        })
    }
}

fn negative(end: &Expr) -> Option<Expr> {
    if let Some([inner]) = end.as_builtin(Builtin::Negate) {
        return inner.ty.is(Kinds::INTEGER).then(|| inner.clone());
    }
    let number = -i128::from(end.as_integer()?);
    Some(Expr {
        ty: Type::integer(Range::exactly(number)),
        ..Expr::new(ExprKind::Literal(Literal::Integer(number.into())), end.span)
    })
}
