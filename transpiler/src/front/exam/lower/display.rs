//! Lowers `DISPLAY`, which may have any number of values.

use super::Lowering;
use crate::front::exam::syntax::{Expr, Statement};
use crate::ir::{self, Builtin, Literal};

impl<'a> Lowering<'a, '_> {
    /// A statement for each value. With no value, one that ends the line.
    pub(super) fn display(&mut self, written: &Statement<'a>, values: &[Expr<'a>]) -> ir::Block {
        let span = written.span;
        let ends_line = self.displays_lines || values.is_empty();
        let mut values = self.expressions(values).unwrap_or_default();
        if values.is_empty() {
            let nothing = ir::ExprKind::Literal(Literal::Text(String::new()));
            values.push(ir::Expr::new(nothing, span));
        }
        let count = values.len();
        let mut kinds = (1..).zip(values).map(|(number, value)| {
            let builtin = if ends_line && number == count {
                Builtin::DisplayLine
            } else {
                Builtin::Display
            };
            ir::StatementKind::Evaluate(ir::Expr::builtin(builtin, vec![value], span))
        });
        let first = kinds.next().map(|it| written.lowered(it));
        let rest = kinds.map(|it| ir::Statement::new(it, span));
        first.into_iter().chain(rest).collect()
    }
}
