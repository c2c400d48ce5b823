//! Compiles statements. A loop has its test after its body, so that a round takes one jump.

use super::last_uses::{Dying, LastUses};
use super::{Compiler, Jumps, LOOP_REGISTERS, Loop, push};
use crate::ir::{
    self, Block, Branch, Builtin, Edit, Expr, ExprKind, Statement, StatementKind, VariableId,
};
use crate::machine::code::{Binary, Happening, Instruction, Place, Register, Test};
use crate::machine::slot::Slot;
use crate::source::Span;

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        for statement in block {
            self.scoped(|it| it.statement(statement));
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        let state = self.loop_state + LOOP_REGISTERS * self.loops.len() as Register;
        match &statement.kind {
            StatementKind::Comment(_) => {}
            StatementKind::Assign { place, value } if place.indexes.is_empty() => {
                self.find_last_uses(value, Dying::Target(place.variable));
                self.write(place.variable, span, |it, to| it.expr(value, to));
                self.tell_ran(statement);
            }
            StatementKind::Assign { place, value } => {
                self.edit(None, place, std::slice::from_ref(value));
                self.tell_ran(statement);
            }
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => {
                self.edit(Some(*edit), place, arguments);
                self.tell_ran(statement);
            }
            StatementKind::Evaluate(expr) => {
                let to = self.temporary();
                match &expr.kind {
                    ExprKind::Call(callee, arguments) => self.call(*callee, arguments, None, expr),
                    _ => self.expr(expr, to),
                }
                if !matches!(
                    expr.kind,
                    ExprKind::Call(..) | ExprKind::Builtin(Builtin::Robot(_), _)
                ) {
                    self.clear(to, 1, span);
                }
                self.tell_ran(statement);
            }
            StatementKind::If {
                branches,
                otherwise,
            } => self.choose(branches, otherwise),
            StatementKind::While { condition, body } => {
                self.repeat(span, |it| it.block(body), |it| it.test(condition, true));
            }
            StatementKind::Repeat { count, body } => {
                self.expr(count, state);
                self.emit(Instruction::AsCount(state), count.span);
                let (counter, target) = (state, 0);
                let goes_on = Instruction::CountDown { counter, target };
                self.rounds(statement, state, body, |_| {}, goes_on);
            }
            StatementKind::ForEach {
                variable,
                sequence,
                body,
            } => self.for_each(statement, state, *variable, sequence, body),
            StatementKind::ForRange {
                variable,
                first,
                last,
                body,
            } => self.for_range(statement, state, *variable, [first, last], body),
            StatementKind::Break | StatementKind::Continue => {
                self.tell_ran(statement);
                let jump = self.jump(Instruction::Jump(0), span);
                match (self.loops.last_mut(), &statement.kind) {
                    (Some(it), StatementKind::Break) => it.breaks.extend(jump),
                    (Some(it), _) => it.continues.extend(jump),
                    (None, _) => self.land(jump),
                }
            }
            StatementKind::Return(Some(value)) if !self.is_main => {
                self.find_last_uses(value, Dying::Locals(self.function));
                self.give(value, span);
            }
            StatementKind::Return(_) => {
                self.tell(Happening::Returned(None), [], span);
                self.leave(span);
            }
        }
    }

    /// A watcher may look at any variable, so under one no value is moved.
    fn find_last_uses(&mut self, expr: &Expr, dying: Dying) {
        if !self.is_watched {
            self.last_uses = LastUses::new(self.program, expr, dying);
        }
    }

    /// Tells of a simple statement. A call was told of as it began, and a wait is not the author's.
    fn tell_ran(&mut self, statement: &Statement) {
        let mut changed = Vec::from_iter(statement.target());
        statement.visit_expressions(&mut |expr| changed.extend(expr.lent()));
        let is_silent = match &statement.kind {
            StatementKind::Evaluate(expr) => match expr.kind {
                ExprKind::Call(..) => changed.is_empty(),
                _ => (expr.as_builtin(Builtin::Robot(ir::Instruction::Wait))).is_some(),
            },
            _ => false,
        };
        if !is_silent {
            self.tell(Happening::Ran, changed, statement.span);
        }
    }

    /// Changes a list, or with no `edit` sets an item.
    fn edit(&mut self, edit: Option<Edit>, target: &ir::Place, arguments: &[Expr]) {
        let operands: Vec<_> = target.indexes.iter().chain(arguments).collect();
        let registers: Vec<_> = (0..operands.len())
            .map(|it| self.operand(operands[it], &operands[it + 1..]))
            .collect();
        let (indexes, arguments) = registers.split_at(target.indexes.len());
        let place = self.place(target.variable, indexes, target.span);
        let (index, value) = (arguments[0], arguments[arguments.len() - 1]);
        let instruction = match edit {
            None => Instruction::SetItem { place, value },
            Some(Edit::Append) => Instruction::Append { place, value },
            Some(Edit::Insert) => Instruction::Insert {
                place,
                index,
                value,
            },
            Some(Edit::Remove) => Instruction::Remove { place, index },
        };
        self.emit_about(instruction, target.span, Some(target.variable));
    }

    pub(super) fn place(&mut self, root: VariableId, indexes: &[Register], span: Span) -> u32 {
        let (root, indexes) = (self.read(root, span), indexes.into());
        push(&mut self.code.places, Place { root, indexes })
    }

    fn choose(&mut self, branches: &[Branch], otherwise: &Block) {
        let Some((first, others)) = branches.split_first() else {
            return self.block(otherwise);
        };
        let mut skips = self.test(&first.condition, false);
        self.perhaps(|it| {
            let (mut ends, mut taken) = (Jumps::new(), first);
            for next in others.iter().map(Some).chain([None]) {
                it.perhaps(|it| it.block(&taken.body));
                if next.is_some() || !otherwise.is_empty() {
                    ends.extend(it.jump(Instruction::Jump(0), taken.condition.span));
                }
                it.land(std::mem::take(&mut skips));
                if let Some(next) = next {
                    (skips, taken) = (it.test(&next.condition, false), next);
                }
            }
            it.block(otherwise);
            it.land(ends);
        });
    }

    /// A loop, whose `goes_on` gives the jumps that start a round.
    pub(super) fn repeat(
        &mut self,
        span: Span,
        body: impl FnOnce(&mut Self),
        goes_on: impl FnOnce(&mut Self) -> Jumps,
    ) {
        let entry = self.jump(Instruction::Jump(0), span);
        let start = self.here();
        self.loops.push(Loop::default());
        self.perhaps(body);
        let Loop { breaks, continues } = self.loops.pop().unwrap_or_default();
        self.land(entry);
        self.land(continues);
        let again = goes_on(self);
        self.aim(again, start);
        self.land(breaks);
    }

    /// A loop whose rounds a watcher counts. `begin` opens each round.
    fn rounds(
        &mut self,
        statement: &Statement,
        state: Register,
        body: &Block,
        begin: impl FnOnce(&mut Self),
        goes_on: Instruction,
    ) {
        let (span, round) = (statement.span, state + LOOP_REGISTERS - 1);
        if self.is_watched {
            self.constant(Slot::Integer(0), round, span);
        }
        let body = |it: &mut Self| {
            begin(it);
            if it.is_watched {
                it.increment(round, span);
            }
            it.tell(Happening::Round(round), statement.target(), span);
            it.block(body);
        };
        self.repeat(span, body, |it| it.jump(goes_on, span));
    }

    fn increment(&mut self, to: Register, span: Span) {
        let (left, right) = (to, 1);
        self.emit(Instruction::AddLiteral(Binary { to, left, right }), span);
    }

    fn for_each(
        &mut self,
        statement: &Statement,
        walk: Register,
        variable: VariableId,
        sequence: &Expr,
        body: &Block,
    ) {
        self.expr(sequence, walk);
        self.emit(Instruction::StartWalk(walk), sequence.span);
        // This is the temporary that `write` takes for a global.
        let own = self.address(variable).register();
        let (to, target) = (own.unwrap_or(self.free), 0);
        let begin = |it: &mut Self| it.write(variable, statement.span, |_, _| {});
        let goes_on = Instruction::Next { to, walk, target };
        self.rounds(statement, walk, body, begin, goes_on);
        self.clear(walk, 1, statement.span);
    }

    fn for_range(
        &mut self,
        statement: &Statement,
        state: Register,
        variable: VariableId,
        bounds: [&Expr; 2],
        body: &Block,
    ) {
        let span = statement.span;
        for (register, bound) in (state..).zip(bounds) {
            self.expr(bound, register);
            self.emit(Instruction::AsWhole(register), bound.span);
        }
        let begin = |it: &mut Self| {
            let from = state.into();
            it.write(variable, span, |it, to| {
                it.emit(Instruction::Copy { to, from }, span)
            });
            it.increment(state, span);
        };
        let goes_on = Instruction::Compare {
            test: Test::AT_MOST,
            left: state,
            right: state + 1,
            target: 0,
        };
        self.rounds(statement, state, body, begin, goes_on);
    }
}
