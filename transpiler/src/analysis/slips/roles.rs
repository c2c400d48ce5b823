//! Tells a variable that other work depends on from one that only collects a value.

use crate::ir::{Builtin, Expr, ExprKind, Statement, StatementKind, VariableId};
use std::collections::BTreeSet;

/// What a block does with its variables.
#[derive(Default)]
pub struct Roles {
    /// They count rounds, or something else is made from them.
    pub working: BTreeSet<VariableId>,
    /// Displayed, outside any loop.
    pub shown: BTreeSet<VariableId>,
    /// Given a value that is made from their last.
    pub stepped: BTreeSet<VariableId>,
    /// Given any value but a literal or an empty list.
    pub computed: BTreeSet<VariableId>,
}

impl Roles {
    pub fn of(block: &[Statement], in_loop: bool) -> Self {
        let mut roles = Self::default();
        roles.block(block, in_loop);
        roles
    }

    fn block(&mut self, block: &[Statement], in_loop: bool) {
        for statement in block {
            let target = statement.target();
            if !matches!(&statement.kind, StatementKind::Assign { value, .. } if is_fixed(value)) {
                self.computed.extend(target);
            }
            self.stepped.extend(statement.edited());
            self.working.extend(target.filter(|_| statement.is_loop()));
            let displays = matches!(&statement.kind, StatementKind::Evaluate(it)
                if matches!(it.kind, ExprKind::Builtin(Builtin::Display | Builtin::DisplayLine, _)));
            for expr in statement.expressions() {
                expr.visit(&mut |inner| {
                    let role = match inner.as_variable() {
                        read if read == target => &mut self.stepped,
                        _ if displays && !in_loop => &mut self.shown,
                        _ => &mut self.working,
                    };
                    role.extend(inner.as_variable());
                });
            }
            for inner in statement.blocks() {
                self.block(inner, in_loop || statement.is_loop());
            }
        }
    }
}

/// Whether it is a literal or an empty list.
pub fn is_fixed(value: &Expr) -> bool {
    matches!(value.kind, ExprKind::Literal(_) | ExprKind::List(_)) && value.operands().is_empty()
}
