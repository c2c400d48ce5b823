//! Compiles expressions into registers.

use super::last_uses::reaches;
use super::{Compiler, Jumps, push};
use crate::ir::{self, Builtin, Expr, ExprKind, Literal, Operation, VariableId, Walk};
use crate::machine::code::{Address, Binary, Happening, Instruction, Place, Register, Run, Test};
use crate::machine::slot::Slot;
use crate::source::Span;
use cspc_prelude::Value;
use cspc_prelude::library::ratio;

impl Compiler<'_> {
    /// Puts the value in a register, which is written only once everything has been read.
    pub(super) fn expr(&mut self, expr: &Expr, to: Register) {
        let span = expr.span;
        self.scoped(|it| match &expr.kind {
            ExprKind::Literal(literal) => it.constant(value_of(literal).into(), to, span),
            ExprKind::List(_) if let Some(list) = constant(expr) => {
                it.constant(list.into(), to, span)
            }
            ExprKind::List(items) => {
                let items = it.all(items);
                it.emit(Instruction::MakeList { to, items }, span);
            }
            ExprKind::Variable { variable, .. } => it.variable(*variable, expr, to),
            ExprKind::Call(callee, arguments) => it.call(*callee, arguments, Some(to), expr),
            ExprKind::Choice(operands) => it.choice(operands, |it, result| {
                it.expr(result, to);
                it.jump(Instruction::Jump(0), span)
            }),
            ExprKind::Each(walk, variable, operands, _) => it.each(*walk, *variable, operands, to),
            ExprKind::Closure(closure, captured) => {
                let captured = it.all(captured);
                let closure = push(&mut it.code.closures, (**closure).clone());
                let instruction = Instruction::MakeClosure {
                    closure,
                    to,
                    captured,
                };
                it.emit(instruction, span);
            }
            ExprKind::Builtin(builtin, operands) => it.builtin(*builtin, operands, expr, to),
        });
    }

    fn variable(&mut self, variable: VariableId, read: &Expr, to: Register) {
        let from = self.read(variable, read.span);
        let instruction = match from.register() {
            _ if !self.last_uses.contains(read) => Instruction::Copy { to, from },
            Ok(from) if !self.is_main => Instruction::Move { to, from },
            _ => {
                self.code.empties_top_level = true;
                Instruction::Vacate { to, from }
            }
        };
        self.emit(instruction, read.span);
    }

    /// Puts the values in new temporaries. Those that are moved out of variables come last.
    pub(super) fn all(&mut self, exprs: &[Expr]) -> Run {
        let (first, count) = (self.free, exprs.len() as u32);
        let mut moves = Vec::new();
        for expr in exprs {
            let to = self.temporary();
            match expr.as_variable().filter(|_| self.last_uses.contains(expr)) {
                Some(variable) => {
                    self.read(variable, expr.span);
                    moves.push((expr, to));
                }
                None => self.expr(expr, to),
            }
        }
        moves.into_iter().for_each(|(expr, to)| self.expr(expr, to));
        Run { first, count }
    }

    pub(super) fn in_temporary(&mut self, expr: &Expr) -> Register {
        let to = self.temporary();
        self.expr(expr, to);
        to
    }

    /// Where the value is once the `later` operands have run too. A variable is read where it
    /// lies, unless one of them may change it or move its value away.
    fn view(&mut self, expr: &Expr, later: &[&Expr]) -> Address {
        match &expr.kind {
            &ExprKind::Variable { variable, .. }
                if !later.iter().any(|it| self.disturbs(it, variable)) =>
            {
                self.read(variable, expr.span)
            }
            ExprKind::Builtin(Builtin::Library(operation), operands)
                if let Some(role) = role_of_need(*operation, operands) =>
            {
                let value = self.operand(&operands[0], later);
                self.need(*operation, value, role, expr.span);
                value.into()
            }
            _ => self.in_temporary(expr).into(),
        }
    }

    /// The same, as a register.
    pub(super) fn operand(&mut self, expr: &Expr, later: &[&Expr]) -> Register {
        match expr.as_variable() {
            Some(VariableId::Global(_)) if !self.is_main => self.in_temporary(expr),
            _ => self.view(expr, later).register().unwrap_or_default(),
        }
    }

    fn disturbs(&self, expr: &Expr, variable: VariableId) -> bool {
        expr.any(&|it| {
            it.as_variable() == Some(variable) && self.last_uses.contains(it)
                || it.lent() == Some(variable)
                || reaches(self.program, it, variable)
        })
    }

    fn need(&mut self, operation: Operation, value: Register, role: Value, span: Span) {
        let role = push(&mut self.code.constants, role.into());
        let instruction = Instruction::Need {
            operation,
            value,
            role,
        };
        self.emit(instruction, span);
    }

    fn builtin(&mut self, builtin: Builtin, operands: &[Expr], expr: &Expr, to: Register) {
        use Builtin::*;
        use Operation::*;
        let span = expr.span;
        let instruction = match (builtin, operands) {
            (And | Or | Not, _) => return self.truth(expr, to),
            _ if Test::new(builtin, true).is_some() => return self.truth(expr, to),
            (CheckSame, _) => return self.check(operands, span),
            (Library(operation), _) if operation.calls_back() => {
                return self.call_back(operation, operands, to, span);
            }
            (Library(operation), [value, _])
                if let Some(role) = role_of_need(operation, operands) =>
            {
                let own = if to < self.first_temporary {
                    self.temporary()
                } else {
                    to
                };
                self.expr(value, own);
                self.need(operation, own, role, span);
                return self.transfer(own, to, span);
            }
            (Add | Subtract | Multiply | Divide | Modulo, [left, right]) => {
                self.arithmetic(builtin, left, right, to)
            }
            (Item, [list, index]) => return self.item(list, index, to, span),
            (Library(Prepend), [item, list]) => {
                let (left, right) = (self.operand(item, &[list]), self.in_temporary(list));
                Instruction::Pair(builtin, Binary { to, left, right })
            }
            (
                CheckedAdd
                | CheckedSubtract
                | CheckedMultiply
                | CheckedDivide
                | Library(Quotient | Remainder | Minimum | Maximum | Element | NeedInteger | IsSame),
                [left, right],
            ) => {
                let (left, right) = (self.operand(left, &[right]), self.operand(right, &[]));
                Instruction::Pair(builtin, Binary { to, left, right })
            }
            (Library(Rest), [list]) if self.last_uses.contains(needed(list)) => {
                let from = self.in_temporary(list).into();
                Instruction::Single { builtin, to, from }
            }
            (Length | Negate | Bit | Library(First | Second | Third | Fourth | Rest), [only]) => {
                let from = self.view(only, &[]);
                Instruction::Single { builtin, to, from }
            }
            (Library(operation), [only]) if operation.tests().is_some() => {
                let from = self.view(only, &[]);
                Instruction::Single { builtin, to, from }
            }
            (Input(_), _) => {
                for prompt in operands {
                    let shown = self.temporary();
                    self.builtin(Display, std::slice::from_ref(prompt), expr, shown);
                    self.clear(shown, 1, span);
                }
                self.emit(Instruction::AwaitInput, span);
                let operands = self.all(&[]);
                Instruction::Operate {
                    builtin,
                    to,
                    operands,
                }
            }
            _ => Instruction::Operate {
                builtin,
                to,
                operands: self.all(operands),
            },
        };
        self.emit_about(
            instruction,
            span,
            operands.first().and_then(Expr::as_variable),
        );
        if matches!(builtin, Robot(it) if it != ir::Instruction::Wait) {
            self.tell(Happening::Obeyed, [], span);
        }
    }

    /// Moves a temporary's value, unless it is in its place already.
    pub(super) fn transfer(&mut self, from: Register, to: Register, span: Span) {
        if from != to {
            self.emit(Instruction::Move { to, from }, span);
        }
    }

    fn arithmetic(
        &mut self,
        builtin: Builtin,
        first: &Expr,
        second: &Expr,
        to: Register,
    ) -> Instruction {
        use Instruction::*;
        let is_dying = builtin == Builtin::Add && self.last_uses.contains(first);
        let left = match first.as_variable().map(|it| self.address(it)) {
            // Only `Vacate` may leave a top-level variable empty beyond one instruction.
            Some(address) if is_dying && self.is_main && address != to.into() => {
                self.in_temporary(first)
            }
            _ => self.operand(first, &[second]),
        };
        let literal = small_literal(second)
            .filter(|_| !is_dying || left == to || left >= self.first_temporary);
        let right = literal.unwrap_or_else(|| self.operand(second, &[]));
        let make = match (builtin, literal) {
            (Builtin::Add, None) if is_dying => AddOnto,
            (Builtin::Add, None) => Add,
            (Builtin::Add, _) => AddLiteral,
            (Builtin::Subtract, None) => Subtract,
            (Builtin::Subtract, _) => SubtractLiteral,
            (Builtin::Multiply, None) => Multiply,
            (Builtin::Multiply, _) => MultiplyLiteral,
            (Builtin::Divide, None) => Divide,
            (Builtin::Divide, _) => DivideLiteral,
            (_, None) => Modulo,
            (_, _) => ModuloLiteral,
        };
        make(Binary { to, left, right })
    }

    fn item(&mut self, sequence: &Expr, position: &Expr, to: Register, span: Span) {
        // The inner index runs before the row is found, so nothing may show that it has run.
        if let Some([grid, row]) = sequence.as_builtin(Builtin::Item)
            && !position.any(&Expr::may_have_effect)
        {
            let list = self.view(grid, &[row, position]);
            let (outer, inner) = (self.operand(row, &[position]), self.operand(position, &[]));
            let short_cut = Instruction::InnerItem {
                to,
                list,
                outer,
                inner,
            };
            self.emit(short_cut, span);
            let (row, item) = (self.temporary(), |to, list, index| Instruction::Item {
                to,
                list,
                index,
            });
            self.emit_about(item(row, list, outer), sequence.span, grid.as_variable());
            return self.emit(item(to, row.into(), inner), span);
        }
        let list = self.view(sequence, &[position]);
        let instruction = match small_literal(position) {
            Some(index) => Instruction::ItemLiteral { to, list, index },
            None => {
                let index = self.operand(position, &[]);
                Instruction::Item { to, list, index }
            }
        };
        self.emit_about(instruction, span, sequence.as_variable());
    }

    fn each(&mut self, kind: Walk, variable: VariableId, operands: &[Expr], to: Register) {
        let (body, span) = (&operands[1], operands[0].span);
        let [result, walk, _position] = [(); 3].map(|()| self.temporary());
        self.expr(&operands[0], walk);
        self.emit(Instruction::StartWalk(walk), span);
        let start = match kind {
            Walk::All => Slot::Boolean(true),
            _ => Value::from(Vec::<Value>::new()).into(),
        };
        self.constant(start, result, span);
        let (root, indexes) = (result.into(), [].into());
        let place = push(&mut self.code.places, Place { root, indexes });
        let item = self.address(variable).register().unwrap_or_default();
        let mut ends = Jumps::new();
        let round = |it: &mut Self| {
            it.note_assigned(variable);
            let (skips, value) = match kind {
                Walk::Map => (Jumps::new(), it.operand(body, &[])),
                _ => (it.jump_if(body, kind == Walk::All), item),
            };
            if kind == Walk::All {
                it.constant(Slot::Boolean(false), result, span);
                ends = it.jump(Instruction::Jump(0), span);
            } else {
                it.emit(Instruction::Append { place, value }, span);
            }
            it.land(skips);
        };
        let (to_item, target) = (item, 0);
        let next = Instruction::Next {
            to: to_item,
            walk,
            target,
        };
        self.repeat(span, round, |it| it.jump(next, span));
        self.land(ends);
        self.clear(walk, 1, span);
        self.transfer(result, to, span);
    }
}

/// The value of an integer literal that an instruction can hold itself.
pub(super) fn small_literal(expr: &Expr) -> Option<u32> {
    expr.as_integer()?.try_into().ok()
}

/// The text for the message, if the operation only insists on a kind and changes no value.
fn role_of_need(operation: Operation, operands: &[Expr]) -> Option<Value> {
    let only_checks = operation.needs().is_some() && operation != Operation::NeedInteger;
    constant(operands.get(1).filter(|_| only_checks)?)
}

/// The expression inside a check of its kind, if there is one.
fn needed(expr: &Expr) -> &Expr {
    expr.as_operation(Operation::NeedList)
        .map_or(expr, |it| &it[0])
}

fn constant(expr: &Expr) -> Option<Value> {
    match &expr.kind {
        ExprKind::Literal(literal) => Some(value_of(literal)),
        ExprKind::List(items) => items.iter().map(constant).collect(),
        _ => None,
    }
}

fn value_of(literal: &Literal) -> Value {
    match literal {
        Literal::Integer(value) => value.into(),
        Literal::Fraction(above, below) => ratio(above, below).into(),
        Literal::Decimal(value) => (*value).into(),
        Literal::Boolean(value) => (*value).into(),
        Literal::Text(value) => value.into(),
    }
}
