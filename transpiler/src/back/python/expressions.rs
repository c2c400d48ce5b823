//! Expressions, and the checks that an operand needs where Python would let a wrong kind pass.

use super::Writer;
use super::annotations::Hint;
use super::messages::Message;
use super::robot::ROBOT;
use super::syntax::{Precedence, Python};
use super::text;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Kinds, Literal, Marks};
use cspc_prelude::Int;

/// Python refuses a decimal literal of more digits than this.
const LONGEST_LITERAL: usize = 4300;

impl Writer<'_> {
    /// An expression whose value is used.
    pub(super) fn expression(&mut self, expr: &Expr) -> Python {
        match &expr.kind {
            ExprKind::Literal(value) => self.literal(value),
            ExprKind::Choice(operands) => self.choice(operands),
            ExprKind::Each(walk, variable, operands, _) => self.each(*walk, *variable, operands),
            ExprKind::Closure(closure, captured) => self.closure(closure, captured),
            ExprKind::Variable { variable, .. } => Python::atom(self.variable_name(*variable)),
            ExprKind::List(items) => Python::List(self.expressions(items)),
            ExprKind::Builtin(builtin, operands) => self.builtin(*builtin, operands, &expr.ty),
            ExprKind::Call(function, arguments) => {
                let call = self.procedure_call(*function, arguments);
                if self
                    .program
                    .function(*function)
                    .result
                    .may_be(Kinds::NOTHING)
                {
                    self.call("returned", vec![call])
                } else {
                    call
                }
            }
        }
    }

    fn literal(&mut self, value: &Literal) -> Python {
        match value {
            Literal::Integer(value) => integer(value),
            Literal::Fraction(above, below) => {
                self.call("Fraction", vec![integer(above), integer(below)])
            }
            Literal::Decimal(value)
                if *value == std::f64::consts::PI && self.program.semantics.names_pi =>
            {
                self.outside_name("math").attribute("pi")
            }
            Literal::Decimal(value) => Python::number(format!("{value:?}")),
            Literal::Boolean(true) => Python::atom("True"),
            Literal::Boolean(false) => Python::atom("False"),
            Literal::Text(value) => text::string(value),
        }
    }

    fn choice(&mut self, operands: &[Expr]) -> Python {
        let (last, branches) = operands.split_last().expect("a choice has a last result");
        let last = self.expression(last);
        branches.rchunks(2).fold(last, |otherwise, branch| {
            self.expression(&branch[1])
                .provided(self.condition(&branch[0]), otherwise)
        })
    }

    pub(super) fn expressions(&mut self, exprs: &[Expr]) -> Vec<Python> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    pub(super) fn procedure_call(&mut self, function: FunctionId, arguments: &[Expr]) -> Python {
        let mut arguments = self.expressions(arguments);
        arguments.extend(self.takes_robot(function).then(|| Python::atom(ROBOT)));
        Python::atom(self.names.function(function)).call(arguments)
    }

    /// A call of a helper or of one of Python's own functions.
    pub(super) fn call(&mut self, name: &'static str, arguments: Vec<Python>) -> Python {
        let bare = if self.plain {
            self.bare(name, arguments)
        } else {
            Err(arguments)
        };
        bare.unwrap_or_else(|arguments| self.outside_name(name).call(arguments))
    }

    /// A helper, a module or one of Python's own names, which the author's must then avoid.
    pub(super) fn outside_name(&mut self, name: &'static str) -> Python {
        self.needs.names.insert(name);
        Python::atom(name)
    }

    /// An operand, passed through `check` if it may be of a kind that would slip by.
    pub(super) fn checked(&mut self, expr: &Expr, slips: Kinds, check: &'static str) -> Python {
        let value = self.expression(expr);
        if expr.ty.may_be(slips) {
            self.call(check, vec![value])
        } else {
            value
        }
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Python {
        self.checked(expr, !Kinds::BOOLEAN, "as_boolean")
    }

    /// A whole number plus `amount`, as an `int`, with constants folded.
    pub(super) fn whole(&mut self, expr: &Expr, amount: i128) -> Python {
        if needs_whole_check(expr) || self.hints.of(self.function, expr) == Hint::Float {
            let value = self.expression(expr);
            return self.call("as_whole", vec![value]).plus(amount);
        }
        let constant = |expr: &Expr| expr.as_integer().map(i128::from);
        if let Some(value) = constant(expr) {
            return Python::number(value + amount);
        }
        if let ExprKind::Builtin(builtin, operands) = &expr.kind
            && let [left, right] = operands.as_slice()
            && operands.iter().all(|it| it.ty.is(Kinds::INTEGER))
            && amount != 0
        {
            match (builtin, constant(left), constant(right)) {
                (Builtin::Add, _, Some(value)) => return self.whole(left, amount + value),
                (Builtin::Add, Some(value), _) => return self.whole(right, amount + value),
                (Builtin::Subtract, _, Some(value)) => return self.whole(left, amount - value),
                (Builtin::Subtract, Some(value), _) => {
                    let right = self.expression(right);
                    return Python::number(value + amount).binary(Precedence::Sum, "-", right);
                }
                _ => {}
            }
        }
        self.expression(expr).plus(amount)
    }

    /// Python's index for one that counts from 1.
    pub(super) fn index(&mut self, index: &Expr) -> Python {
        if let Some(back) = index.distance_from_end() {
            return Python::number(-1 - i128::from(back));
        }
        if is_positive_integer(index) {
            return self.whole(index, -1);
        }
        if self.plain {
            self.differs(Message::Wraps);
            return self.whole(index, -1);
        }
        let value = self.expression(index);
        self.call("zero_based", vec![value])
    }

    /// Whether running it may display something or move the robot, so that no check may fail
    /// ahead of it.
    pub(super) fn may_display(&self, expr: &Expr) -> bool {
        !self.plain && expr.marks.contains(Marks::SEEN)
    }
}

/// Whether it may be something other than an `int` that Python could take for one, or refuse
/// although it is whole.
pub fn needs_whole_check(expr: &Expr) -> bool {
    expr.ty.may_be(Kinds::DECIMAL | Kinds::BOOLEAN)
}

fn is_positive_integer(expr: &Expr) -> bool {
    expr.ty.is_empty() || expr.ty.is(Kinds::INTEGER) && expr.ty.range.low() >= 1
}

fn integer(value: &Int) -> Python {
    let digits = value.to_string();
    if digits.len() <= LONGEST_LITERAL {
        return Python::number(digits);
    }
    let sign = if digits.starts_with('-') { "-" } else { "" };
    Python::number(format!("{sign}0x{}", hexadecimal(&digits)))
}

fn hexadecimal(digits: &str) -> String {
    let magnitude = num_bigint::BigUint::parse_bytes(digits.trim_start_matches('-').as_bytes(), 10);
    format!("{:X}", magnitude.unwrap_or_default())
}
