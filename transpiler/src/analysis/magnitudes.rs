//! Finds whether an integer of thousands of digits can be written out.
//!
//! A value's *degree* says how many factors of 128 bits it may be the product of. Adding 64-bit
//! amounts keeps a degree, since it would take 2^64 steps to leave it.

use super::slots::Slots;
use crate::ir::{
    Builtin, Expr, ExprKind, FunctionId, Kinds, Literal, Operation, Program, Statement,
    StatementKind, Type, VariableId,
};

/// Any lower degree has fewer than 2,500 digits.
const HUGE: u8 = 64;
/// After so many passes, a degree that still grows is taken to grow without end.
const PATIENCE: usize = 6;
const MOST_PASSES: usize = 24;

pub fn mark(program: &mut Program) {
    program.writes_huge_integers = program.any(multiplies_digits) && writes_huge(program);
}

fn is_long(ty: &Type) -> bool {
    ty.holds(&|it| !it.range.fits_i64() || it.may_be(Kinds::FRACTION) || it.is_bottomless())
}

/// Whether it can make an integer much longer than its operands, at once or by repetition.
fn multiplies_digits(expr: &Expr) -> bool {
    use Operation::{Power, Product, Ratio, TextToNumber};
    let is_wide = |expr: &Expr| !expr.ty.range.fits_i64();
    match &expr.kind {
        ExprKind::Literal(Literal::Fraction(..)) => true,
        ExprKind::Literal(_) | ExprKind::Builtin(Builtin::Random | Builtin::Input(_), _) => {
            is_wide(expr)
        }
        ExprKind::Builtin(Builtin::Multiply, operands) => operands.iter().any(is_wide),
        ExprKind::Builtin(Builtin::Add | Builtin::Subtract, operands) => {
            operands.iter().all(is_wide)
        }
        ExprKind::Builtin(Builtin::Library(Ratio | Power | Product | TextToNumber), _) => {
            is_long(&expr.ty)
        }
        _ => false,
    }
}

fn writes_huge(program: &Program) -> bool {
    let slots = Slots::new(program);
    let mut degrees = Degrees {
        program,
        known: vec![1; slots.count],
        slots,
        function: FunctionId::MAIN,
        is_patient: true,
        grew: false,
        writes_huge: false,
    };
    for pass in 0..MOST_PASSES {
        (degrees.is_patient, degrees.grew) = (pass < PATIENCE, false);
        for (id, function) in program.functions.iter().enumerate() {
            degrees.function = FunctionId(id);
            for statement in &function.body {
                statement.visit(&mut |inner| degrees.statement(inner));
            }
        }
        if degrees.writes_huge || !degrees.grew {
            return degrees.writes_huge;
        }
    }
    true
}

struct Degrees<'a> {
    program: &'a Program,
    slots: Slots,
    /// The highest degree in each variable and result, at any depth of lists.
    known: Vec<u8>,
    function: FunctionId,
    is_patient: bool,
    grew: bool,
    writes_huge: bool,
}

impl Degrees<'_> {
    fn raise(&mut self, slot: usize, degree: u8) {
        if degree > self.known[slot] {
            self.known[slot] = if self.is_patient { degree } else { HUGE };
            self.grew = true;
        }
    }

    fn slot(&self, variable: VariableId) -> usize {
        self.slots.variable(self.function, variable)
    }

    fn statement(&mut self, statement: &Statement) {
        let degrees = statement.expressions().into_iter().map(|it| self.of(it));
        let mut degree = degrees.max().unwrap_or(1);
        // A running total is at most its largest term times the number of steps.
        if let StatementKind::Assign { place, value } = &statement.kind
            && let ExprKind::Builtin(Builtin::Add | Builtin::Subtract, operands) = &value.kind
            && place.indexes.is_empty()
            && place.is_read_by(&operands[0])
        {
            degree = degree.min(self.of(&operands[1]) + 1);
        }
        if let Some(target) = statement.target() {
            self.raise(self.slot(target), degree);
        } else if matches!(statement.kind, StatementKind::Return(_)) {
            self.raise(self.slots.result(self.function), degree);
        }
    }

    fn of(&mut self, expr: &Expr) -> u8 {
        let mut operands = Vec::new();
        for operand in expr.operands() {
            operands.push(self.of(operand));
            if let (ExprKind::Each(_, variable, ..), &[list]) = (&expr.kind, &operands[..]) {
                self.raise(self.slot(*variable), list);
            }
        }
        let highest = operands.iter().copied().max().unwrap_or(1);
        let degree = match &expr.kind {
            ExprKind::Variable { variable, .. } => self.known[self.slot(*variable)],
            ExprKind::Call(callee, arguments) => {
                for (index, (argument, degree)) in arguments.iter().zip(operands).enumerate() {
                    let parameter = self.slots.variable(*callee, VariableId::Local(index));
                    self.raise(parameter, degree);
                    if let Some(lent) = argument.lent() {
                        self.raise(self.slot(lent), self.known[parameter]);
                    }
                }
                self.known[self.slots.result(*callee)]
            }
            ExprKind::Closure(closure, _) => {
                for index in 0..self.program.function(closure.function).arity {
                    let parameter = VariableId::Local(index);
                    self.raise(self.slots.variable(closure.function, parameter), HUGE);
                }
                1
            }
            ExprKind::Literal(_) => HUGE,
            ExprKind::Builtin(builtin, parts) => {
                self.writes_huge |= highest >= HUGE && writes(*builtin, &expr.ty)
                    || *builtin == Builtin::Library(Operation::TextToNumber);
                match builtin {
                    Builtin::Add | Builtin::Subtract => {
                        highest + u8::from(parts.iter().all(|it| is_long(&it.ty)))
                    }
                    Builtin::Multiply => operands.iter().sum(),
                    Builtin::Modulo => operands[1],
                    Builtin::Item | Builtin::Divide | Builtin::FloorDivide => operands[0],
                    Builtin::Negate | Builtin::Random => highest,
                    Builtin::Copy | Builtin::Take | Builtin::Lend => highest,
                    _ => HUGE,
                }
            }
            ExprKind::List(_) | ExprKind::Choice(_) | ExprKind::Each(..) => highest,
        };
        if expr.ty.holds(&|it| it.may_be(Kinds::FRACTION)) {
            HUGE
        } else if is_long(&expr.ty) {
            degree.min(HUGE)
        } else {
            1
        }
    }
}

/// Whether it may turn its operands into text.
fn writes(builtin: Builtin, result: &Type) -> bool {
    !builtin.effects().is_empty() && builtin != Builtin::Random
        || matches!(builtin, Builtin::Add | Builtin::Join) && result.may_be(Kinds::TEXT)
        || builtin == Builtin::Library(Operation::NumberToText)
}
