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
            (_, Rep::Option(inner, sentinel)) => return self.optional(ty, inner, sentinel, widths),
            (Rep::Option(..), _) => return self.settled(ty).convert(ty, wanted, widths),
            (Rep::Str | Rep::Text, Rep::Char) => {
                syntax::method(self.expr, "letter", [syntax::integer(1)])
            }
            (Rep::I64, Rep::F64) if unproven => syntax::call("narrow::decimal", [self.expr]),
            (Rep::I64, Rep::F64) | (Rep::F64, Rep::I64) => syntax::cast(self.expr, wanted.syntax()),
            (_, Rep::Value)
            | (Rep::I64 | Rep::F64 | Rep::Int, Rep::Number)
            | (Rep::I64, Rep::Int)
            | (Rep::Str | Rep::Char, Rep::Text) => from(self),
            (Rep::Int | Rep::Number | Rep::Value, Rep::F64) if unproven => {
                syntax::call("narrow::ordinary", [to(self.expr)])
            }
            (Rep::Int | Rep::Number | Rep::Value | Rep::List(_), _) if self.form != Form::Slice => {
                to(self.expr)
            }
            _ => to(self.convert(ty, &Rep::Value, widths).expr),
        };
        let converted = Self::new(expr, wanted.clone());
        if widths.guarded && !wanted.parts().is_empty() {
            return converted.checked(ty);
        }
        converted
    }

    /// An iterator or an option whose items, of the type `ty`, are converted. Its `rep` is its items'.
    pub fn each_converted(self, ty: &Type, wanted: &Rep, widths: Widths) -> Self {
        if self.rep == *wanted {
            return self;
        }
        let item = Self::new(syntax::path("item"), self.rep).convert(ty, wanted, widths);
        let conversion = syntax::function_value(syntax::binding("item", false), item.expr);
        Self::new(
            syntax::method(self.expr, "map", [conversion]),
            wanted.clone(),
        )
    }

    /// Checks each decimal in it, at any depth, that may have been an integer which it does not equal.
    fn checked(self, ty: &Type) -> Self {
        if !may_round(ty, &self.rep) {
            return self;
        }
        let item = || syntax::path("item");
        let expr = match &self.rep {
            Rep::List(inner) => {
                let check = Self::new(item(), (**inner).clone())
                    .checked(&ty.item())
                    .expr;
                let check = syntax::function_value(syntax::binding("item", false), check);
                let items =
                    syntax::method(syntax::method(self.expr, "into_iter", []), "map", [check]);
                Self::new(items, (**inner).clone()).collected().expr
            }
            Rep::Record(fields) => {
                let checks = fields.iter().enumerate().map(|(at, rep)| {
                    Self::new(syntax::field(item(), at), rep.clone())
                        .checked(&ty.item_at(Some(at)))
                        .expr
                });
                let tuple = syntax::local(&syntax::binding("item", false), None, Some(self.expr));
                syntax::block_expr(vec![tuple, syntax::bare(syntax::tuple(checks))])
            }
            _ => syntax::call("narrow::ordinary", [self.expr]),
        };
        Self::new(expr, self.rep)
    }
}

/// Whether holding it as `rep` may turn an integer into a decimal that does not equal it.
fn may_round(ty: &Type, rep: &Rep) -> bool {
    match rep {
        Rep::List(item) => may_round(&ty.item(), item),
        Rep::Record(fields) => (0..)
            .zip(fields)
            .any(|(at, it)| may_round(&ty.item_at(Some(at)), it)),
        _ => *rep == Rep::F64 && ty.may_be(Kinds::INTEGER) && !ty.range.fits_f64(),
    }
}
