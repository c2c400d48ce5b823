//! Writes arithmetic and comparisons in the narrowest type that gives the exact answer.

use super::code::{Code, Form};
use super::functions::Writer;
use super::rep::Rep;
use super::syntax;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, Literal};
use syn::{BinOp, parse_quote};

impl Writer<'_> {
    pub fn arithmetic(
        &mut self,
        builtin: Builtin,
        left: &Expr,
        right: &Expr,
        whole: &Expr,
    ) -> Code {
        let (a, b) = (self.value(left), self.value(right));
        let (narrow, result) = (self.module.widths.narrow, self.rep(&whole.ty));
        let primitive = a.rep.is_copy() && b.rep.is_copy();
        let rep = if !a.rep.is_number() || !b.rep.is_number() {
            Rep::Value
        } else if a.rep.is_integer()
            && b.rep.is_integer()
            && (builtin != Builtin::Divide || narrow && result == Rep::I64)
        {
            if primitive && result == Rep::I64 {
                Rep::I64
            } else {
                Rep::Int
            }
        } else {
            // Beside a decimal an integer is rounded first, but a quotient of integers only once.
            let rounds_first = left.ty.is(Kinds::DECIMAL) || right.ty.is(Kinds::DECIMAL);
            let exact = narrow || left.ty.range.fits_f64() && right.ty.range.fits_f64();
            if primitive && result == Rep::F64 && (rounds_first || exact) {
                Rep::F64
            } else {
                Rep::Number
            }
        };
        if rep.is_copy() {
            let (a, b) = (self.convert(a, left, &rep), self.convert(b, right, &rep));
            return self.primitive_arithmetic(builtin, (a, left), (b, right), whole);
        }
        let stays = b.rep == rep && (a.rep == Rep::I64 || a.rep == Rep::F64 && rep != Rep::Int);
        let a = if stays {
            a
        } else {
            self.convert(a, left, &rep)
        };
        let may_fail = rep != Rep::Int || matches!(builtin, Builtin::FloorDivide | Builtin::Modulo);
        let b = if may_fail {
            self.located(whole.span, None, b.operand())
        } else {
            b.operand()
        };
        Code::new(syntax::binary(a.operand(), operator(builtin), b), rep)
    }

    fn primitive_arithmetic(
        &self,
        builtin: Builtin,
        (a, left): (Code, &Expr),
        (b, right): (Code, &Expr),
        whole: &Expr,
    ) -> Code {
        let rep = a.rep.clone();
        let at_least = |expr: &Expr, low| expr.ty.is(Kinds::INTEGER) && expr.ty.range.low() >= low;
        let plain = match builtin {
            Builtin::Divide if rep == Rep::I64 => false,
            Builtin::Divide => is_nonzero(right),
            Builtin::FloorDivide => {
                at_least(right, 1) && (at_least(left, 0) || divides(right, left))
            }
            Builtin::Modulo => at_least(right, 1) && at_least(left, 0),
            _ => true,
        };
        if !plain {
            let function = match builtin {
                Builtin::Divide if rep == Rep::I64 => "narrow::divide_evenly",
                Builtin::Divide => "divide",
                Builtin::FloorDivide => "floor_divide",
                _ => "modulo",
            };
            return Code::new(
                syntax::call(function, [a.expr, self.located(whole.span, None, b.expr)]),
                rep,
            );
        }
        if self.module.widths.guarded
            && rep == Rep::I64
            && whole.ty.range.fits_i64()
            && let Some(function) = wrapping(builtin)
        {
            return Code::new(syntax::call(function, [a.expr, b.expr]), rep);
        }
        let loose = a.loose && b.loose;
        let code =
            Code::new(syntax::binary(a.expr, operator(builtin), b.expr), rep).loose_if(loose);
        let may_round =
            code.rep == Rep::F64 && whole.ty.may_be(Kinds::INTEGER) && !whole.ty.range.fits_f64();
        if may_round
            && self.module.widths.guarded
            && matches!(
                builtin,
                Builtin::Add | Builtin::Subtract | Builtin::Multiply
            )
        {
            Code::new(syntax::call("narrow::ordinary", [code.expr]), Rep::F64)
        } else if whole.ty.range.magnitude() > i32::MAX.into() {
            code.anchored()
        } else {
            code
        }
    }

    pub fn checked(&mut self, builtin: Builtin, left: &Expr, right: &Expr, whole: &Expr) -> Code {
        let (a, b) = (self.as_rep(left, &Rep::I64), self.as_rep(right, &Rep::I64));
        let function = match builtin {
            Builtin::CheckedAdd => "checked_add",
            Builtin::CheckedSubtract => "checked_sub",
            Builtin::CheckedMultiply => "checked_mul",
            _ if right.ty.range.low() >= 1 => {
                return Code::new(syntax::binary(a.expr, parse_quote!(/), b.expr), Rep::I64)
                    .loose_if(a.loose && b.loose);
            }
            _ => "checked_div",
        };
        Code::new(
            syntax::call(function, [a.expr, self.located(whole.span, None, b.expr)]),
            Rep::I64,
        )
    }

    pub fn negation(&mut self, operand: &Expr, whole: &Expr) -> Code {
        let code = self.value(operand);
        if code.rep.is_number() {
            // The lowest `i64` has no opposite.
            let code = if self.rep(&whole.ty) == Rep::Int {
                self.convert(code, operand, &Rep::Int)
            } else {
                code
            };
            let (rep, loose) = (code.rep.clone(), code.loose);
            let code = if whole.ty.range.magnitude() > i32::MAX.into() {
                code.anchored()
            } else {
                code
            };
            return Code::new(syntax::negate(code.operand()), rep).loose_if(loose);
        }
        let value = self.convert(code, operand, &Rep::Value);
        // Under a minus sign, rustc expects `native::at` to give a `Value` and not a reference.
        let value = if self.module.is_readable() {
            value.operand()
        } else {
            value.owned()
        };
        Code::new(
            syntax::negate(self.located(whole.span, None, value)),
            Rep::Value,
        )
    }

    pub fn comparison(
        &mut self,
        builtin: Builtin,
        left: &Expr,
        right: &Expr,
        whole: &Expr,
    ) -> syn::Expr {
        let equality = matches!(builtin, Builtin::Equal | Builtin::NotEqual);
        if equality && let Some(remainder) = self.divisibility(left, right) {
            return syntax::binary(remainder, operator(builtin), syntax::integer(0));
        }
        if equality && let Some(list) = tested_for_emptiness(left, right) {
            let list = self.sequence(list, whole.span);
            let empty = if list.rep == Rep::Value {
                syntax::method(list.expr, "as_slice", [])
            } else {
                list.expr
            };
            let empty = syntax::method(empty, "is_empty", []);
            return if builtin == Builtin::Equal {
                empty
            } else {
                syntax::not(empty)
            };
        }
        let (a, b) = (self.compared(left), self.compared(right));
        if a.rep == b.rep && (a.form == Form::Slice || b.form == Form::Slice) {
            let slice = |code: Code| {
                if code.form == Form::Slice {
                    code.borrowed()
                } else {
                    syntax::method(code.expr, "as_slice", [])
                }
            };
            return syntax::binary(slice(a), operator(builtin), slice(b));
        }
        let exact = |expr: &Expr| self.module.widths.narrow || expr.ty.range.fits_f64();
        let rep = match (&a.rep, &b.rep) {
            (Rep::I64, Rep::F64) if exact(left) => Rep::F64,
            (Rep::F64, Rep::I64) if exact(right) => Rep::F64,
            (a, b) if a == b && (equality || a.is_number()) => a.clone(),
            (a, b) if a.is_integer() && b.is_integer() => Rep::Int,
            (a, b) if a.is_number() && b.is_number() => Rep::Number,
            (a, b) if a.is_text() && b.is_text() => Rep::Text,
            _ => Rep::Value,
        };
        // The prelude's types compare with Rust's own as they are.
        let mixes = |code: &Code, other: &Rep| {
            !rep.is_copy() && code.rep.is_copy() && (*other == rep || rep == Rep::Text)
        };
        let keep_right = mixes(&b, &rep);
        let a = if mixes(&a, &b.rep) || mixes(&a, &rep) && !keep_right {
            a
        } else {
            self.convert(a, left, &rep)
        };
        let b = if keep_right {
            b
        } else {
            self.convert(b, right, &rep)
        };
        let b = if rep == Rep::Value && !equality {
            self.located_code(whole.span, None, b)
        } else {
            b
        };
        let a = if matches!(rep, Rep::I64 | Rep::F64 | Rep::Bool) {
            a.expr
        } else {
            detached(a, left)
        };
        syntax::binary(a, operator(builtin), b.expr)
    }

    /// `(1..=5).contains(&x)` for `x ≥ 1 AND x ≤ 5`, and its opposite for `x < 1 OR x > 5`.
    pub fn range_test(&mut self, joiner: Builtin, operands: &[Expr]) -> Option<syn::Expr> {
        let inside = joiner == Builtin::And;
        let bound = |test: &'_ Expr| match &test.kind {
            ExprKind::Builtin(comparison, sides)
                if comparison.opposite().is_some() && sides[0].ty.is(Kinds::INTEGER) =>
            {
                Some((
                    if inside {
                        *comparison
                    } else {
                        comparison.opposite()?
                    },
                    sides[0].as_variable()?,
                    sides[1].as_integer()?,
                ))
            }
            _ => None,
        };
        let (first, second) = (bound(&operands[0])?, bound(&operands[1])?);
        let ((from, variable, low), (to, other, high)) = if first.2 <= second.2 {
            (first, second)
        } else {
            (second, first)
        };
        if from != Builtin::GreaterOrEqual
            || !matches!(to, Builtin::Less | Builtin::LessOrEqual)
            || variable != other
            || self.stored(variable).rep != Rep::I64
            || !self.module.is_readable()
        {
            return None;
        }
        let range = syntax::range(
            syntax::integer(low),
            syntax::integer(high),
            to == Builtin::LessOrEqual,
        );
        let test = syntax::method(
            range,
            "contains",
            [self.natural(&operands[0].operands()[0]).borrowed()],
        );
        Some(if inside { test } else { syntax::not(test) })
    }

    /// A comparison goes by value, so a number may stay in a wider type than it needs.
    fn compared(&mut self, expr: &Expr) -> Code {
        let code = self.natural(expr);
        if code.rep.is_number() {
            code
        } else {
            self.narrowed(code, expr)
        }
    }

    /// Rust's own `%`, where `remainder` is only compared with zero and so its sign does not matter.
    fn divisibility(&mut self, remainder: &Expr, zero: &Expr) -> Option<syn::Expr> {
        let [dividend, divisor] = remainder.as_builtin(Builtin::Modulo)? else {
            return None;
        };
        let primitive = [dividend, divisor]
            .iter()
            .all(|it| self.rep(&it.ty) == Rep::I64);
        (primitive && zero.as_integer() == Some(0) && divisor.ty.range.low() >= 1).then(|| {
            syntax::binary(
                self.value(dividend).expr,
                parse_quote!(%),
                self.value(divisor).expr,
            )
        })
    }
}

/// The value of a variable that a later operand changes, for an operation that would borrow it.
pub fn detached(code: Code, expr: &Expr) -> syn::Expr {
    if code.rep.is_copy() && expr.as_builtin(Builtin::Copy).is_some() {
        syntax::block_expr(vec![syntax::bare(code.expr)])
    } else {
        code.expr
    }
}

/// The list in `list = []` or `LENGTH(list) = 0`.
fn tested_for_emptiness<'a>(left: &'a Expr, right: &Expr) -> Option<&'a Expr> {
    let list = match (left.as_builtin(Builtin::Length), &right.kind) {
        (Some([list]), _) if right.as_integer() == Some(0) => list,
        (_, ExprKind::List(items)) if items.is_empty() => left,
        _ => return None,
    };
    list.ty.is(Kinds::LIST).then_some(list)
}

/// The form that spares a narrow program the overflow check, for a result that is known to fit.
fn wrapping(builtin: Builtin) -> Option<&'static str> {
    match builtin {
        Builtin::Add => Some("i64::wrapping_add"),
        Builtin::Subtract => Some("i64::wrapping_sub"),
        Builtin::Multiply => Some("i64::wrapping_mul"),
        _ => None,
    }
}

fn is_nonzero(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(Literal::Decimal(value)) if value != 0.0)
        || expr.ty.is(Kinds::INTEGER) && !expr.ty.range.contains(0)
}

fn divides(divisor: &Expr, dividend: &Expr) -> bool {
    divisor
        .ty
        .range
        .single()
        .is_some_and(|it| i128::from(dividend.ty.factor) % it == 0)
}

fn operator(builtin: Builtin) -> BinOp {
    match builtin {
        Builtin::Add => parse_quote!(+),
        Builtin::Subtract => parse_quote!(-),
        Builtin::Multiply => parse_quote!(*),
        Builtin::Divide | Builtin::FloorDivide => parse_quote!(/),
        Builtin::Modulo => parse_quote!(%),
        Builtin::Equal => parse_quote!(==),
        Builtin::NotEqual => parse_quote!(!=),
        Builtin::Less => parse_quote!(<),
        Builtin::LessOrEqual => parse_quote!(<=),
        Builtin::Greater => parse_quote!(>),
        _ => parse_quote!(>=),
    }
}
