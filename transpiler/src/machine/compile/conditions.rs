//! Compiles conditions to jumps, so that no Boolean is made on the way.

use super::{Compiler, Jumps};
use crate::ir::{Builtin, Expr, ExprKind, Literal};
use crate::machine::code::{Happening, Instruction, Register, Test};
use crate::machine::slot::Slot;

impl Compiler<'_> {
    /// Like [`Compiler::jump_if`] for a statement's condition, of which a watcher is told.
    pub(super) fn test(&mut self, condition: &Expr, wanted: bool) -> Jumps {
        if !self.is_watched {
            return self.jump_if(condition, wanted);
        }
        // `REPEAT UNTIL` lowers to a `Not` that has no text of its own.
        let span = condition.span;
        let is_flipped = (condition.as_builtin(Builtin::Not)).is_some_and(|it| it[0].span == span);
        let otherwise = self.jump_if(condition, !wanted);
        self.tell(Happening::Tested(wanted != is_flipped), [], span);
        let jumps = self.jump(Instruction::Jump(0), span);
        self.land(otherwise);
        self.tell(Happening::Tested(wanted == is_flipped), [], span);
        jumps
    }

    /// Gives the jumps that are taken if the condition has the wanted value.
    pub(super) fn jump_if(&mut self, condition: &Expr, wanted: bool) -> Jumps {
        let (span, target) = (condition.span, 0);
        self.scoped(|it| match &condition.kind {
            ExprKind::Literal(Literal::Boolean(value)) if *value != wanted => Jumps::new(),
            ExprKind::Literal(Literal::Boolean(_)) => it.jump(Instruction::Jump(target), span),
            ExprKind::Builtin(Builtin::Not, operands) => {
                let jumps = it.jump_if(&operands[0], !wanted);
                // An operand that is no Boolean is reported with its `NOT`.
                if let Some(Instruction::JumpIf { .. }) = it.code.instructions.last()
                    && let Some(site) = it.code.sites.last_mut()
                    && site.span == operands[0].span
                {
                    site.span = span;
                }
                jumps
            }
            ExprKind::Builtin(builtin @ (Builtin::And | Builtin::Or), operands) => {
                it.short_circuit(operands, *builtin == Builtin::Or, wanted)
            }
            ExprKind::Builtin(builtin, operands)
                if let Some(test) = Test::new(*builtin, wanted) =>
            {
                let instruction = it.comparison(test, &operands[0], &operands[1]);
                it.jump(instruction, span)
            }
            _ => {
                let value = it.operand(condition, &[]);
                let instruction = Instruction::JumpIf {
                    wanted,
                    value,
                    target,
                };
                it.jump(instruction, span)
            }
        })
    }

    /// The first operand with the value `decisive` gives the whole that value.
    fn short_circuit(&mut self, operands: &[Expr], decisive: bool, wanted: bool) -> Jumps {
        let mut decided = self.jump_if(&operands[0], decisive);
        let mut jumps = self.perhaps(|it| {
            let (last, middle) = (
                &operands[operands.len() - 1],
                &operands[1..operands.len() - 1],
            );
            for operand in middle {
                decided.extend(it.jump_if(operand, decisive));
            }
            it.jump_if(last, wanted)
        });
        if decisive == wanted {
            jumps.extend(decided);
        } else {
            self.land(decided);
        }
        jumps
    }

    fn comparison(&mut self, test: Test, left: &Expr, right: &Expr) -> Instruction {
        let (left, target) = (self.operand(left, &[right]), 0);
        match (&right.kind, super::expressions::small_literal(right)) {
            (ExprKind::List(items), _) if items.is_empty() && test.is_equality() => {
                Instruction::JumpIfEmpty {
                    wanted: test.jumps_on(std::cmp::Ordering::Equal),
                    value: left,
                    target,
                }
            }
            (_, Some(right)) => Instruction::CompareLiteral {
                test,
                left,
                right,
                target,
            },
            (_, None) => Instruction::Compare {
                test,
                left,
                right: self.operand(right, &[]),
                target,
            },
        }
    }

    /// A condition as a value.
    pub(super) fn truth(&mut self, condition: &Expr, to: Register) {
        let (fails, span) = (self.jump_if(condition, false), condition.span);
        self.constant(Slot::Boolean(true), to, span);
        let end = self.jump(Instruction::Jump(0), span);
        self.land(fails);
        self.constant(Slot::Boolean(false), to, span);
        self.land(end);
    }

    /// Compiles each result of a choice with `finish`, under its condition.
    pub(super) fn choice(&mut self, operands: &[Expr], finish: impl Fn(&mut Self, &Expr) -> Jumps) {
        self.perhaps(|it| {
            let (mut ends, (pairs, otherwise)) = (Jumps::new(), operands.as_chunks());
            for [condition, result] in pairs {
                let skips = it.jump_if(condition, false);
                ends.extend(it.perhaps(|it| finish(it, result)));
                it.land(skips);
            }
            ends.extend(finish(it, &otherwise[0]));
            it.land(ends);
        });
    }
}
