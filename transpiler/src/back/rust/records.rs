//! Writes records as tuples.

use super::code::{Code, Form};
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::Expr;

impl Writer<'_> {
    /// `expected` says that Rust can tell the fields' types from where the tuple stands.
    pub fn record(&mut self, items: &[Expr], fields: &[Rep], expected: bool) -> Code {
        let codes: Vec<_> = (items.iter().zip(fields))
            .map(|(item, rep)| {
                if expected {
                    self.typed(item, rep)
                } else {
                    self.as_rep(item, rep).anchored()
                }
            })
            .collect();
        let loose = codes.iter().any(|it| it.loose);
        let tuple = syntax::tuple(codes.into_iter().map(Code::owned));
        Code::new(tuple, Rep::Record(fields.to_vec())).loose_if(loose)
    }

    /// The field that the expression reads, if it reads one of a tuple.
    pub fn field(&mut self, expr: &Expr) -> Option<Code> {
        let (list, position) = expr.as_field()?;
        let is_record = list.ty.is(crate::ir::Kinds::LIST) && list.ty.fields()?.len() > position;
        let code = is_record.then(|| self.natural(list))?;
        let Rep::Record(fields) = &code.rep else {
            // The record was kept in a variable of a more general type, so it is no longer a tuple.
            let index = syntax::integer(position as i64 + 1);
            return Some(match code.rep.clone() {
                Rep::List(item) if code.form != Form::Slice => {
                    Code::place(syntax::index(code.expr, index), *item, Form::Kept)
                }
                _ => Code::new(
                    syntax::method(self.convert(code, list, &Rep::Value).expr, "item", [index]),
                    Rep::Value,
                ),
            });
        };
        // A field may be moved out of a tuple that nothing else holds.
        let form = match code.form {
            Form::Fresh | Form::Spent => Form::Spent,
            _ => Form::Kept,
        };
        let rep = fields[position].clone();
        Some(Code::place(syntax::field(code.expr, position), rep, form))
    }
}
