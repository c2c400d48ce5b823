//! A piece of Rust with what is known about its value, and ways to use it as another.

use super::rep::{Rep, Widths};
use super::syntax;
use crate::ir::{Kinds, Type};
use syn::Expr;

pub struct Code {
    pub expr: Expr,
    pub rep: Rep,
    pub form: Form,
    /// It is made of integer literals alone, which Rust takes for `i32` unless told otherwise.
    pub loose: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A value that nothing else holds.
    Fresh,
    /// A variable that is not read again, so it may be moved or borrowed.
    Spent,
    /// A place whose value must stay there.
    Kept,
    /// `*reference`, where the reference is a shared one.
    Shared,
    /// `*reference`, where that is to a slice and not to a `List`.
    Slice,
}

impl Code {
    pub fn new(expr: Expr, rep: Rep) -> Self {
        Self {
            expr,
            rep,
            form: Form::Fresh,
            loose: false,
        }
    }

    pub fn place(expr: Expr, rep: Rep, form: Form) -> Self {
        Self {
            form,
            ..Self::new(expr, rep)
        }
    }

    pub fn loose_if(self, loose: bool) -> Self {
        Self { loose, ..self }
    }

    /// Whether using it by value takes a clone.
    pub fn needs_clone(&self) -> bool {
        !self.rep.is_copy() && matches!(self.form, Form::Kept | Form::Shared | Form::Slice)
    }

    pub fn owned(self) -> Expr {
        if self.form == Form::Slice {
            syntax::call("List::from", [self.borrowed()])
        } else if self.needs_clone() {
            syntax::method(self.expr, "clone", [])
        } else {
            self.expr
        }
    }

    pub fn borrowed(self) -> Expr {
        // rustc would expect a generic call such as `assigned` to give the slice itself.
        let may_coerce = matches!(self.rep, Rep::List(_) | Rep::Text)
            && matches!(syntax::undereferenced(self.expr.clone()), Expr::Call(_));
        match self.form {
            Form::Shared if may_coerce => syntax::reference(self.expr, false),
            Form::Shared | Form::Slice => syntax::undereferenced(self.expr),
            _ => syntax::reference(self.expr, false),
        }
    }

    /// For a function or operator that takes it by value or by reference alike.
    pub fn operand(self) -> Expr {
        if self.needs_clone() {
            self.borrowed()
        } else {
            self.expr
        }
    }

    /// The same, with its type spelt out if Rust would guess another.
    pub fn anchored(mut self) -> Self {
        if std::mem::take(&mut self.loose) {
            syntax::anchor(&mut self.expr);
        }
        self
    }

    /// The value, whose type is `ty`, as `wanted`. It is checked if that is narrower.
    pub fn convert(self, ty: &Type, wanted: &Rep, widths: Widths) -> Self {
        let unproven = widths.guarded && ty.may_be(Kinds::INTEGER) && !ty.range.fits_f64();
        let from = |code: Self| syntax::call(&format!("{}::from", wanted.name()), [code.operand()]);
        let to = |expr| syntax::typed_method(expr, "to", &wanted.local_syntax());
        let expr = match (&self.rep, wanted) {
            (have, _) if have == wanted => return self,
            (Rep::I64, Rep::F64) if unproven => syntax::call("narrow::decimal", [self.expr]),
            (Rep::I64, Rep::F64) | (Rep::F64, Rep::I64) => syntax::cast(self.expr, wanted.syntax()),
            (_, Rep::Value)
            | (Rep::I64 | Rep::F64 | Rep::Int, Rep::Number)
            | (Rep::I64, Rep::Int)
            | (Rep::Str, Rep::Text) => from(self),
            (Rep::Int | Rep::Number | Rep::Value, Rep::F64) if unproven => {
                syntax::call("narrow::ordinary", [to(self.expr)])
            }
            (Rep::Int | Rep::Number | Rep::Value | Rep::List(_), _) if self.form != Form::Slice => {
                to(self.expr)
            }
            _ => to(self.convert(ty, &Rep::Value, widths).expr),
        };
        let expr = match wanted {
            Rep::List(_) if widths.guarded && may_round(ty, wanted) => ordinary(expr, wanted),
            _ => expr,
        };
        Self::new(expr, wanted.clone())
    }
}

/// Whether holding it as `rep` may turn an integer into a decimal that does not equal it.
fn may_round(ty: &Type, rep: &Rep) -> bool {
    match rep {
        Rep::List(item) => may_round(&ty.item(), item),
        _ => *rep == Rep::F64 && ty.may_be(Kinds::INTEGER) && !ty.range.fits_f64(),
    }
}

/// Checks each decimal in a list, at any depth, for the narrow version.
fn ordinary(expr: Expr, rep: &Rep) -> Expr {
    let Rep::List(item) = rep else {
        return syntax::call("narrow::ordinary", [expr]);
    };
    let check = ordinary(syntax::path("item"), item);
    let check = syntax::function_value(syntax::binding("item", false), check);
    let items = syntax::method(syntax::method(expr, "into_iter", []), "map", [check]);
    Code::new(items, (**item).clone()).collected().expr
}
