//! Tells a watcher of each step of a run, for traces and replays.

use super::Machine;
use crate::ir::{
    Builtin, Expr, ExprKind, Function, Instruction, Statement, StatementKind, VariableId,
};
use crate::source::{Source, Span};
use cspc_prelude::{Robot, Value};
use std::sync::Arc;

/// Hears of each step once it is done. It may end the run by raising a run-time error.
pub type Watcher = Arc<dyn Fn(&Step) + Send + Sync>;

/// One thing that a program has just done.
pub struct Step<'a> {
    /// What it was.
    pub event: Event<'a>,
    /// The variables that it set or changed.
    pub changes: Vec<Change<'a>>,
    /// How many calls are open. A function value starts the count again.
    pub depth: usize,
    /// The robot, if there is one.
    pub robot: Option<&'a Robot>,
    source: &'a Source,
    span: Span,
}

/// The kinds of step.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A simple statement has run.
    Ran,
    /// A condition, as the author wrote it, has this value.
    Tested(bool),
    /// A loop starts this round, counted from 1.
    Round(u64),
    /// A procedure has been given its arguments.
    Called,
    /// A procedure is about to end, with this value.
    Returned(Option<&'a Value>),
    /// The robot has obeyed an instruction, as part of a step that is still under way.
    Obeyed,
}

/// A variable's new value.
pub struct Change<'a> {
    /// The procedure that it belongs to, unless it is the top level's.
    pub procedure: Option<&'a str>,
    /// As the author spelt it.
    pub name: &'a str,
    /// What it now holds.
    pub value: &'a Value,
}

impl Step<'_> {
    /// The name of its file, unless that is the program's own.
    pub fn other_file(&self) -> Option<&str> {
        let (name, file) = self.source.file_at(self.span.start);
        (file.start > 0).then_some(name)
    }

    /// Its line in its file, from 1.
    pub fn line(&self) -> usize {
        self.source.line(self.span.start)
    }

    /// The text of the statement, condition or call.
    pub fn code(&self) -> &str {
        self.source.slice(self.span)
    }

    /// The same, with the words before it on its line, and the bracket after them if there is one.
    pub fn code_with_keywords(&self) -> &str {
        let (text, Span { start, end }) = (self.source.all_text(), self.span);
        let before = text[..start].trim_end_matches(' ');
        let (before, end) = match (
            before.strip_suffix('('),
            text[end..].trim_start().strip_prefix(')'),
        ) {
            (Some(before), Some(after)) => (before, text.len() - after.len()),
            _ => (before, end),
        };
        &text[before
            .trim_end_matches(|it: char| it.is_alphabetic() || it == ' ')
            .len()..end]
    }
}

impl<'a> Machine<'a, '_> {
    #[inline]
    pub(super) fn is_watched(&self) -> bool {
        self.shared.watcher.is_some()
    }

    /// Tells of a simple statement that has run.
    #[inline(never)]
    pub(super) fn tell_statement(&mut self, statement: &Statement) {
        let mut changed = Vec::from_iter(statement.target());
        statement.visit_expressions(&mut |expr| changed.extend(expr.lent()));
        if let StatementKind::Evaluate(expr) = &statement.kind {
            // A call was told of as it began, and a wait is not the author's.
            let is_wait = expr.as_builtin(Builtin::Robot(Instruction::Wait)).is_some();
            if is_wait || matches!(expr.kind, ExprKind::Call(..)) && changed.is_empty() {
                return;
            }
        }
        self.tell(statement.span, Event::Ran, changed);
    }

    /// Tells of a condition. `REPEAT UNTIL` lowers to a `Not` that has no text of its own.
    #[inline(never)]
    pub(super) fn tell_test(&mut self, condition: &Expr, holds: bool) {
        let operand = condition.as_builtin(Builtin::Not).map(|it| it[0].span);
        let written = holds != (operand == Some(condition.span));
        self.tell(condition.span, Event::Tested(written), []);
    }

    /// Tells of the call that has just been entered.
    #[inline(never)]
    pub(super) fn tell_call(&mut self) {
        let parameters = (0..self.function.arity).map(VariableId::Local);
        self.tell(self.site.0, Event::Called, parameters);
    }

    #[inline(never)]
    pub(super) fn tell(
        &mut self,
        span: Span,
        event: Event,
        changed: impl IntoIterator<Item = VariableId>,
    ) {
        let Some(watcher) = self
            .shared
            .watcher
            .as_ref()
            .filter(|_| !self.function.is_built_in)
        else {
            return;
        };
        // If the watcher ends the run, its error points here.
        self.site = (span, None);
        watcher(&Step {
            event,
            changes: changed
                .into_iter()
                .filter_map(|it| self.change(it))
                .collect(),
            depth: self.depth,
            robot: self.robot.as_deref(),
            source: &self.shared.source,
            span,
        });
    }

    fn change(&self, variable: VariableId) -> Option<Change<'_>> {
        let is_procedure = |it: &&Function| !std::ptr::eq(*it, &self.program.functions[0]);
        let (slot, owner) = match variable {
            VariableId::Local(local) => (self.base + local, Some(self.function)),
            VariableId::Global(global) => (global, None),
        };
        Some(Change {
            procedure: owner.filter(is_procedure).map(|it| it.name.as_str()),
            name: self.name(variable),
            value: self.variables[slot].as_ref()?,
        })
    }
}
