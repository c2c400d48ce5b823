//! Writes changes to lists, in an order that the borrow checker accepts.

use super::code::Code;
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Edit, Expr, ExprKind, Place, VariableId};
use syn::Stmt;

impl Writer<'_> {
    pub fn edit(
        &mut self,
        edit: Edit,
        place: &Place,
        arguments: &[Expr],
        out: &mut Vec<Stmt>,
    ) -> syn::Expr {
        let (list, rep) = self.target(place, out);
        let (list, item) = self.opened(Code::new(list, rep), place);
        // Rust lets the arguments of a method read a plain variable that the method changes.
        let plain = matches!(syntax::undereferenced(list.clone()), syn::Expr::Path(_));
        let mut values = Vec::new();
        if edit != Edit::Append {
            let subject = place.indexes.is_empty().then_some(place.variable);
            values.push(if plain {
                self.index(&arguments[0], place.span, subject)
            } else {
                self.free_index(place, &arguments[0], subject, place.indexes.len(), out)
            });
        }
        if let Some(new) = arguments.last().filter(|_| edit != Edit::Remove) {
            let mut value = self.typed(new, &item).owned();
            if !plain && self.touches(new, place.variable) {
                value = self.set_aside("item", value, out);
            }
            if edit == Edit::Insert {
                value = self.located(
                    place.span,
                    place.indexes.is_empty().then_some(place.variable),
                    value,
                );
            }
            values.push(value);
        }
        let method = match edit {
            Edit::Append => "append",
            Edit::Insert => "insert",
            Edit::Remove => "remove",
        };
        syntax::method(list, method, values)
    }

    /// An argument of a call that is lent a list. Rust lets no other argument touch that list, so
    /// those go into `before`, which also keeps their order.
    pub fn argument_beside_loan(
        &mut self,
        call: &Expr,
        index: usize,
        rep: &Rep,
        holding: Holding,
        before: &mut Vec<Stmt>,
    ) -> syn::Expr {
        let argument = &call.operands()[index];
        if let Some(place) = argument
            .as_builtin(Builtin::Lend)
            .and_then(|it| it[0].as_place())
        {
            let (lent, stored) = match place.indexes[..] {
                [] => self.changeable(&place),
                _ => self.target(&place, before),
            };
            // They differ only if it is no list, and then nothing can change it.
            if stored == *rep {
                return self.lent_mutably(lent);
            }
        }
        let code = self.typed(argument, rep);
        let entangled = call.operands().iter().filter_map(Expr::lent).any(|root| {
            call.operands()
                .iter()
                .any(|it| it.lent().is_none() && self.touches(it, root))
        });
        match holding {
            Holding::Mutable if entangled => {
                let loan = syntax::reference(code.owned(), true);
                self.set_aside(&format!("argument_{}", index + 1), loan, before)
            }
            Holding::Mutable => syntax::reference(code.owned(), true),
            _ if entangled
                && argument.as_variable().is_none()
                && !matches!(argument.kind, ExprKind::Literal(_)) =>
            {
                let name = self.set_aside(&format!("argument_{}", index + 1), code.owned(), before);
                if holding == Holding::Shared {
                    syntax::reference(name, false)
                } else {
                    name
                }
            }
            Holding::Shared => self.lent(code),
            Holding::Owned => code.owned(),
        }
    }

    pub fn lent_mutably(&self, place: syn::Expr) -> syn::Expr {
        match place {
            syn::Expr::Unary(_) => syntax::undereferenced(place),
            _ => syntax::reference(place, true),
        }
    }

    /// The place's variable, as something that can be changed.
    fn changeable(&self, place: &Place) -> (syn::Expr, Rep) {
        let Code { expr, rep, .. } = self.stored(place.variable);
        if !self.variable(place.variable).maybe_unset {
            return (expr, rep);
        }
        (
            syntax::deref(self.assigned(
                syntax::method(expr, "as_mut", []),
                place.variable,
                place.span,
            )),
            rep,
        )
    }

    /// The place, as something that can be changed, and its type.
    pub fn target(&mut self, place: &Place, out: &mut Vec<Stmt>) -> (syn::Expr, Rep) {
        let (mut expr, mut rep) = self.changeable(place);
        for (depth, index) in place.indexes.iter().enumerate() {
            if let (Rep::Record(fields), Some(position)) = (&rep, index.as_position())
                && position < fields.len()
            {
                (expr, rep) = (syntax::field(expr, position), fields[position].clone());
                continue;
            }
            if let Some(field) = self.changed_field((&expr, &rep), place, depth) {
                (expr, rep) = field;
                continue;
            }
            let (list, item) = self.opened(Code::new(expr, rep), place);
            let subject = (depth == 0).then_some(place.variable);
            let index = self.free_index(place, index, subject, depth, out);
            (expr, rep) = (syntax::index(list, index), item);
        }
        (expr, rep)
    }

    fn opened(&self, code: Code, place: &Place) -> (syn::Expr, Rep) {
        let value = match code.rep {
            Rep::List(item) => return (code.expr, *item),
            Rep::Value => code.expr,
            // It is never a list, so this only has to fail.
            ref rep if rep.is_copy() => syntax::call("Value::from", [code.expr]),
            _ => syntax::call("Value::from", [syntax::reference(code.expr, false)]),
        };
        let receiver = match self.located(place.span, None, syntax::reference(value, true)) {
            syn::Expr::Reference(unlocated) => *unlocated.expr,
            located => located,
        };
        (syntax::method(receiver, "list_mut", []), Rep::Value)
    }

    /// An index that does not borrow the place's variable, which is about to be lent out.
    pub fn free_index(
        &mut self,
        place: &Place,
        index: &Expr,
        subject: Option<VariableId>,
        depth: usize,
        out: &mut Vec<Stmt>,
    ) -> syn::Expr {
        let code = self.index(index, place.span, subject);
        if !self.touches(index, place.variable) {
            return code;
        }
        let stem = format!("{}position", "inner_".repeat(depth));
        let name = self.set_aside(&stem, code, out);
        self.located(place.span, subject, name)
    }

    fn set_aside(&self, stem: &str, value: syn::Expr, out: &mut Vec<Stmt>) -> syn::Expr {
        let name = self.spare(stem);
        out.push(syntax::local(
            &syntax::binding(&name, false),
            None,
            Some(value),
        ));
        syntax::path(&name)
    }
}

/// Whether a left operand is its place itself, and not a conversion of it.
pub fn is_place(expr: &syn::Expr) -> bool {
    match expr {
        syn::Expr::Reference(reference) => is_place(&reference.expr),
        _ => matches!(
            expr,
            syn::Expr::Path(_) | syn::Expr::Index(_) | syn::Expr::Field(_) | syn::Expr::Unary(_)
        ),
    }
}
