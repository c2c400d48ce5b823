//! A function's signature, its declarations and its ending.

use super::Writer;
use super::annotations::Hint;
use super::document::{INDENT, WIDTH};
use super::layout;
use super::statements::is_comment;
use crate::ir::{
    Builtin, ExprKind, Function, FunctionId, Kinds, Literal, Statement, StatementKind, VariableId,
};
use std::collections::BTreeSet;

impl Writer<'_> {
    /// A whole `def`, with the comments above it.
    pub(super) fn definition(&mut self, id: FunctionId) -> String {
        let function = self.program.function(id);
        self.function = id;
        self.returns_values = false;
        let mut assigned = BTreeSet::new();
        let (_, body) = self.split_givens(function);
        for statement in body {
            statement.visit(&mut |inner| {
                self.returns_values |= matches!(inner.kind, StatementKind::Return(Some(_)));
                assigned.extend(inner.target().filter(|_| inner.edited().is_none()));
            });
        }
        for comment in &function.comments {
            self.output += &layout::comment(0, comment);
        }
        self.signature(function);
        self.indent = INDENT;
        self.declarations(function, &assigned);
        self.indent = 0;
        self.block(body);
        if self.returns_values && may_reach_end(&function.body) {
            self.indent = INDENT;
            self.plain_line(if function.result.may_be(Kinds::NOTHING) {
                "return None"
            } else {
                "raise AssertionError(\"never reached\")"
            });
        }
        std::mem::take(&mut self.output)
    }

    pub(super) fn annotation(&mut self, hint: &Hint) -> String {
        self.needs.names.extend(hint.names());
        hint.to_string()
    }

    /// `name: type`.
    pub(super) fn declaration(&mut self, variable: VariableId) -> String {
        let annotation = self.annotation(self.hints.variable(self.function, variable));
        format!("{}: {annotation}", self.variable_name(variable))
    }

    pub(super) fn signature(&mut self, function: &Function) {
        let parameters = (0..function.arity).map(VariableId::Local);
        self.declared = parameters.clone().collect();
        let mut parameters: Vec<_> = parameters.map(|it| self.declaration(it)).collect();
        parameters.extend(self.robot_parameter());
        let hint = self.hints.result(self.function);
        let result = if !self.returns_values {
            "None".to_owned()
        } else if function.result.may_be(Kinds::NOTHING) && *hint != Hint::Any {
            format!("{} | None", self.annotation(hint))
        } else {
            self.annotation(hint)
        };
        self.output += &layout::signature(self.names.function(self.function), parameters, &result);
        self.output.push('\n');
    }

    fn declarations(&mut self, function: &Function, assigned: &BTreeSet<VariableId>) {
        let mut lines: Vec<String> = Vec::new();
        for &variable in assigned {
            if matches!(variable, VariableId::Local(_)) {
                continue;
            }
            self.declared.insert(variable);
            let name = self.variable_name(variable);
            match lines.last_mut() {
                Some(line) if INDENT + line.len() + ", ".len() + name.len() <= WIDTH => {
                    *line += &format!(", {name}");
                }
                _ => lines.push(format!("global {name}")),
            }
        }
        // Python would look outside the function for a name that it never assigns.
        for (index, local) in function.locals.iter().enumerate().skip(function.arity) {
            if local.maybe_unset && !assigned.contains(&VariableId::Local(index)) {
                lines.push(self.declaration(VariableId::Local(index)));
            }
        }
        for line in lines {
            self.plain_line(&line);
        }
    }
}

/// Whether mypy, which knows no values, thinks that a block may run to its end.
fn may_reach_end(block: &[Statement]) -> bool {
    let mut statements = block.iter().filter(|statement| !is_comment(statement));
    statements.all(|statement| match &statement.kind {
        StatementKind::Return(_) => false,
        StatementKind::If { .. } => statement.blocks().into_iter().any(|it| may_reach_end(it)),
        StatementKind::While { condition, body } => {
            let always = matches!(condition.kind, ExprKind::Literal(Literal::Boolean(true)));
            let until_false = condition
                .as_builtin(Builtin::Not)
                .is_some_and(|it| matches!(it[0].kind, ExprKind::Literal(Literal::Boolean(false))));
            !(always || until_false) || breaks(body)
        }
        _ => true,
    })
}

fn breaks(block: &[Statement]) -> bool {
    block.iter().any(|statement| match statement.kind {
        StatementKind::Break => true,
        StatementKind::If { .. } => statement.blocks().into_iter().any(|it| breaks(it)),
        _ => false,
    })
}
