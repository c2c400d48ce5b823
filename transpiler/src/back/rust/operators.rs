//! Writes arithmetic in the narrowest type that gives the exact answer.

use super::code::Code;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, Literal, Range};
use syn::{BinOp, parse_quote};

impl Writer<'_> {
    pub fn arithmetic(
        &mut self,
        builtin: Builtin,
        left: &Expr,
        right: &Expr,
        whole: &Expr,
    ) -> Code {
        let (narrow, result) = (self.module.widths.narrow, self.rep(&whole.ty));
        let [a, b] = [left, right].map(|operand| {
            let code = self.natural(operand);
            // It would only be widened again.
            if code.rep == Rep::Int && result == Rep::Int {
                code
            } else if code.rep == Rep::Int && result == Rep::F64 && narrow {
                self.convert(code, operand, &Rep::F64)
            } else {
                self.narrowed(code, operand)
            }
        });
        // Beside a decimal an integer is rounded first, but a quotient of integers only once.
        let rounds_first = left.ty.is(Kinds::DECIMAL) || right.ty.is(Kinds::DECIMAL);
        // Rounding may fail, which must not come before what the right side does.
        let (a, b) = if rounds_first
            && result == Rep::F64
            && a.rep.is_number()
            && b.rep.is_number()
            && (a.rep.is_copy() || !right.any(&Expr::may_have_effect))
        {
            (self.rounded(a, whole), self.rounded(b, whole))
        } else {
            (a, b)
        };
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

    /// An `Int` or a `Number` as the nearest `f64`, for use in `whole`.
    fn rounded(&self, code: Code, whole: &Expr) -> Code {
        if code.rep.is_copy() {
            return code;
        }
        let number = self.located_code(whole.span, None, code).expr;
        Code::new(
            syntax::typed_method(number, "to", &parse_quote!(f64)),
            Rep::F64,
        )
    }

    /// `big.modulo(7)`, if `code` is the `%` of an `Int` by an `i64` that was written for `expr`.
    pub fn small_remainder(&self, code: &Code, expr: &Expr) -> Option<Code> {
        let ([_, divisor], syn::Expr::Binary(written)) =
            (expr.as_builtin(Builtin::Modulo)?, &code.expr)
        else {
            return None;
        };
        let is_small = |it: &Expr| self.rep(&it.ty) == Rep::I64;
        (code.rep == Rep::Int && is_small(expr) && is_small(divisor)).then(|| {
            let dividend = match &*written.left {
                syn::Expr::Reference(borrowed) => &*borrowed.expr,
                other => other,
            };
            let call = syntax::method(dividend.clone(), "modulo", [(*written.right).clone()]);
            Code::new(call, Rep::I64)
        })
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
            && let Some(function) = narrow_function(builtin, left.ty.range, right.ty.range)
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
        if self.module.widths.guarded
            && code.rep == Rep::I64
            && !operand.ty.range.negate().fits_i64()
        {
            return Code::new(
                syntax::call("narrow::subtract", [syntax::integer(0), code.expr]),
                Rep::I64,
            );
        }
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
            return Code::new(syntax::negate(negatable(code)), rep).loose_if(loose);
        }
        let value = self.convert(code, operand, &Rep::Value);
        // It is about to go through `native::at`, which is such a call too.
        let value = if self.module.is_readable() {
            negatable(value)
        } else {
            value.owned()
        };
        Code::new(
            syntax::negate(self.located(whole.span, None, value)),
            Rep::Value,
        )
    }
}

/// Under a minus sign, rustc expects a generic call such as `assigned` to give a value and not a reference.
fn negatable(code: Code) -> syn::Expr {
    if matches!(
        syntax::undereferenced(code.expr.clone()),
        syn::Expr::Call(_)
    ) {
        code.owned()
    } else {
        code.operand()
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

/// A function that checks for overflow, unless the operands show that there is none. The result's own
/// range cannot show that, because it leaves out the values for which a checked operation fails.
fn narrow_function(builtin: Builtin, left: Range, right: Range) -> Option<&'static str> {
    let (unchecked, checked, range) = match builtin {
        Builtin::Add => ("i64::wrapping_add", "narrow::add", left.add(right)),
        Builtin::Subtract => (
            "i64::wrapping_sub",
            "narrow::subtract",
            left.add(right.negate()),
        ),
        Builtin::Multiply => (
            "i64::wrapping_mul",
            "narrow::multiply",
            left.multiply(right),
        ),
        _ => return None,
    };
    Some(if range.fits_i64() { unchecked } else { checked })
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

pub fn operator(builtin: Builtin) -> BinOp {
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
