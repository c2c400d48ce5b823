//! Compiles calls and returns, and what else can leave a function early: tasks and checks.

use super::{Compiler, Jumps, is_lent_lists};
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Operation};
use crate::machine::code::{Happening, Instruction, Register, Run};
use crate::source::Span;

impl Compiler<'_> {
    /// With no register for its result, the callee need not give one.
    pub(super) fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
        to: Option<Register>,
        expr: &Expr,
    ) {
        let (span, lends) = (expr.span, is_lent_lists(self.program.function(callee)));
        let result = to.filter(|_| !lends).unwrap_or_else(|| self.temporary());
        let (first, places) = self.arguments(arguments);
        let instruction = Instruction::Call {
            function: callee.0 as u32,
            first,
            to: result,
            is_needed: to.is_some(),
        };
        self.emit(instruction, span);
        for (place, from) in places {
            self.emit(Instruction::PutBack { place, from }, span);
        }
        if lends {
            self.clear(first, arguments.len() as u32, span);
        }
        match to {
            Some(to) => self.transfer(result, to, span),
            None => self.clear(result, 1, span),
        }
    }

    /// Gives the first argument's register, and the place and register of each that is lent.
    fn arguments(&mut self, arguments: &[Expr]) -> (Register, Vec<(u32, Register)>) {
        let lent = |it: &Expr| it.as_builtin(Builtin::Lend)?[0].as_place();
        let places: Vec<_> = arguments.iter().map(lent).collect();
        if places.iter().all(Option::is_none) {
            return (self.all(arguments).first, Vec::new());
        }
        // The indexes are needed again after the call, so they lie below the callee's registers.
        let mut indexes = self.free..;
        for _ in places.iter().flatten().flat_map(|it| &it.indexes) {
            self.temporary();
        }
        let first = self.free;
        for (argument, place) in arguments.iter().zip(&places) {
            match place {
                Some(_) => self.temporary(),
                None => self.in_temporary(argument),
            };
        }
        let mut loans = Vec::new();
        for ((to, argument), place) in (first..).zip(arguments).zip(places) {
            let Some(place) = place else { continue };
            let registers: Vec<_> = indexes.by_ref().take(place.indexes.len()).collect();
            for (index, &register) in place.indexes.iter().zip(&registers) {
                self.expr(index, register);
            }
            let place = self.place(place.variable, &registers, argument.span);
            self.emit(Instruction::Lend { place, to }, argument.span);
            loans.push((place, to));
        }
        (first, loans)
    }

    /// Returns a value.
    pub(super) fn give(&mut self, value: &Expr, span: Span) {
        let register = match &value.kind {
            ExprKind::Choice(operands) => {
                return self.choice(operands, |it, result| {
                    it.scoped(|it| it.give(result, span));
                    Jumps::new()
                });
            }
            // The caller puts a lent list back, so the result must be a copy.
            _ if is_lent_lists(self.function) => self.in_temporary(value),
            ExprKind::Call(callee, arguments) if self.can_let_go(*callee) => {
                // Or else a list that is passed down a recursion would be kept at every level.
                let first = self.all(arguments).first;
                self.clear(0, self.first_temporary, span);
                let (function, to) = (callee.0 as u32, 0);
                let instruction = Instruction::Call {
                    function,
                    first,
                    to,
                    is_needed: true,
                };
                self.emit(instruction, value.span);
                to
            }
            _ => self.operand(value, &[]),
        };
        self.tell(Happening::Returned(Some(register)), [], span);
        self.emit(Instruction::Return(register), span);
    }

    /// Whether this function may empty its variables before it calls that one last.
    fn can_let_go(&self, callee: FunctionId) -> bool {
        let callee = self.program.function(callee);
        !self.is_watched && self.first_temporary > 0 && !is_lent_lists(callee)
    }

    /// An operation that calls function values.
    pub(super) fn call_back(
        &mut self,
        operation: Operation,
        operands: &[Expr],
        to: Register,
        span: Span,
    ) {
        let first = self.free;
        let instruction = match operands {
            [function, arguments] if operation == Operation::Apply => {
                self.in_temporary(function);
                let (listed, spreads) = match &arguments.kind {
                    ExprKind::List(items) => (&items[..], false),
                    _ => (&operands[1..], true),
                };
                let count = self.all(listed).count + 1;
                let operands = Run { first, count };
                Instruction::Invoke { operands, spreads }
            }
            _ => Instruction::Start {
                operation,
                operands: self.all(operands),
            },
        };
        self.emit(instruction, span);
        self.emit(Instruction::Resume(first), span);
        self.transfer(first, to, span);
    }

    pub(super) fn check(&mut self, operands: &[Expr], span: Span) {
        let (place, target) = (self.in_temporary(&operands[0]), 0);
        let failed = self.jump(Instruction::BeginCheck { place, target }, span);
        self.perhaps(|it| it.all(&operands[1..]));
        self.land(failed);
        self.emit(Instruction::EndCheck(place), span);
    }
}
