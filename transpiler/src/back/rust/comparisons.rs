//! Writes comparisons in the narrowest type that gives the exact answer.

use super::code::{Code, Form};
use super::operators::{detached, operator};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, Literal};
use syn::parse_quote;

impl Writer<'_> {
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
        if (equality || builtin == Builtin::Greater)
            && let Some(list) = tested_for_emptiness(left, right, equality)
        {
            let list = self
                .as_tree(list)
                .unwrap_or_else(|| self.sequence(list, whole.span));
            let items = if list.rep == Rep::Value {
                self.items_of_value(list.expr)
            } else {
                list.expr
            };
            return emptiness(builtin, items);
        }
        let (a, b) = (self.compared(left), self.compared(right));
        let is_letter = |code: &Code, expr: &Expr| {
            code.rep == Rep::Char
                || expr.as_literal().is_some() && code.rep == Rep::Str && !expr.ty.long_text
        };
        if is_letter(&a, left) && is_letter(&b, right) {
            let [a, b] = [(a, left), (b, right)].map(|(code, expr)| match expr.as_literal() {
                Some(_) => self.as_rep(expr, &Rep::Char).expr,
                None => code.expr,
            });
            return syntax::binary(a, operator(builtin), b);
        }
        let [a, b] = [(a, left), (b, right)].map(|(code, expr)| match code.rep {
            Rep::Char => self.convert(code, expr, &Rep::Text),
            _ => code,
        });
        if equality
            && a.rep.is_text()
            && matches!(&right.kind, ExprKind::Literal(Literal::Text(it)) if it.is_empty())
        {
            return emptiness(builtin, a.expr);
        }
        // Whatever is not a list equals a `Value` or not, as it is.
        let is_scalar = |code: &Code| matches!(code.rep, Rep::Text | Rep::Int | Rep::Number);
        if equality
            && (is_scalar(&a) && b.rep == Rep::Value || a.rep == Rep::Value && is_scalar(&b))
        {
            return syntax::binary(detached(a, left), operator(builtin), b.expr);
        }
        // Two references compare as what they point to.
        if equality && a.rep == b.rep && a.form == Form::Shared && b.form == Form::Shared {
            return syntax::binary(
                syntax::undereferenced(a.expr),
                operator(builtin),
                syntax::undereferenced(b.expr),
            );
        }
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
            let is_narrower = code.rep.is_primitive()
                || code.rep == Rep::Int && rep == Rep::Number
                || code.rep.is_number() && rep == Rep::Value;
            !rep.is_copy() && is_narrower && (*other == rep || rep == Rep::Text)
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
                // A decimal may be neither inside nor outside, by not being a number.
 if comparison.opposite().is_some() && (inside || sides[0].ty.is(Kinds::INTEGER)) =>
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
            || !self.module.is_readable()
        {
            return None;
        }
        let end: fn(i64) -> syn::Expr = match self.stored(variable).rep {
            Rep::I64 | Rep::Int | Rep::Number | Rep::Value => syntax::integer,
            Rep::F64 if i32::try_from(low).and(i32::try_from(high)).is_ok() => {
                |it| syntax::decimal(it as f64)
            }
            _ => return None,
        };
        let range = syntax::range(end(low), end(high), to == Builtin::LessOrEqual);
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

/// `x.is_empty()` for an equality, and its negation for any other comparison.
fn emptiness(builtin: Builtin, tested: syn::Expr) -> syn::Expr {
    let empty = syntax::method(tested, "is_empty", []);
    if builtin == Builtin::Equal {
        empty
    } else {
        syntax::not(empty)
    }
}

/// The list whose length is compared with 0, or that is itself tested for being `[]`.
fn tested_for_emptiness<'a>(left: &'a Expr, right: &'a Expr, equality: bool) -> Option<&'a Expr> {
    let list = match (left.as_builtin(Builtin::Length), &right.kind) {
        (Some([list]), _) if right.as_integer() == Some(0) => list,
        (_, ExprKind::List(items)) if items.is_empty() && equality => left,
        _ if matches!(&left.kind, ExprKind::List(items) if items.is_empty()) && equality => right,
        _ => return None,
    };
    list.ty.is(Kinds::LIST).then_some(list)
}
