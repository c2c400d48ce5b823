//! Writes `map`, `select` and `all?` as iterators. In this file a [`Code`]'s `rep` is its items'.

use super::code::Code;
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{Expr, ExprKind, Operation, Pace, Type, VariableId, Walk, is_short_range};
use syn::parse_quote;

impl Code {
    /// The list of an iterator's items.
    pub fn collected(self) -> Self {
        Self::new(
            syntax::typed_method(self.expr, "collect", &parse_quote!(List<_>)),
            Rep::List(Box::new(self.rep)),
        )
    }
}

impl Writer<'_> {
    pub fn each(&mut self, walk: Walk, variable: VariableId, whole: &Expr) -> Code {
        let walked = self.walk(walk, variable, whole);
        if walk == Walk::All {
            walked
        } else {
            walked.collected()
        }
    }

    /// The items of a list, by value, without making the list if it can be helped.
    pub fn iterator(&mut self, list: &Expr) -> Code {
        match list.kind {
            ExprKind::Each(walk @ (Walk::Map | Walk::Select), variable, _, Pace::Lazy) => {
                self.walk(walk, variable, list)
            }
            _ => self
                .counted(list)
                .unwrap_or_else(|| self.stored_items(list)),
        }
    }

    fn stored_items(&mut self, list: &Expr) -> Code {
        let code = self.sequence(list, list.span);
        match code.rep.clone() {
            Rep::List(item) if code.needs_clone() => {
                let copies = if item.is_copy() { "copied" } else { "cloned" };
                Code::new(
                    syntax::method(syntax::method(code.expr, "iter", []), copies, []),
                    *item,
                )
            }
            Rep::List(item) => Code::new(syntax::method(code.expr, "into_iter", []), *item),
            _ => Code::new(
                syntax::method(self.convert(code, list, &Rep::Value).expr, "items", []),
                Rep::Value,
            ),
        }
    }

    /// A `Range` as Rust's own, if it counts up by a known step.
    pub fn counted(&mut self, list: &Expr) -> Option<Code> {
        let Some(operands @ [from, to, by]) = list.as_operation(Operation::Range) else {
            return None;
        };
        let step = by
            .as_integer()
            .filter(|it| (1..=i32::MAX.into()).contains(it))?;
        if self.rep(&from.ty) != Rep::I64 || self.rep(&to.ty) != Rep::I64 {
            return None;
        }
        let (from, to) = (self.value(from), self.value(to));
        let to = if from.loose { to.anchored() } else { to };
        let mut range = syntax::range(from.expr, to.expr, false);
        if step > 1 {
            range = syntax::method(range, "step_by", [syntax::integer(step)]);
        }
        if !is_short_range(operands) {
            range = syntax::call("within_limit", [self.located(list.span, None, range)]);
        }
        Some(Code::new(range, Rep::I64))
    }

    fn walk(&mut self, walk: Walk, variable: VariableId, whole: &Expr) -> Code {
        let (list, body) = (&whole.operands()[0], &whole.operands()[1]);
        let items = self.iterator(list);
        let rep = self.stored(variable).rep;
        let items = self.converted_items(items, &list.ty.item(), &rep);
        let mut pattern = syntax::binding(self.name(variable), false);
        if walk == Walk::Select && rep.is_copy() {
            pattern = parse_quote!(&#pattern);
        } else if walk == Walk::Select {
            self.holdings.insert(variable, Holding::Shared);
        }
        // `filter` lends its items, which neither a generic function nor one of slices takes bare.
        let needs_closure = walk == Walk::Select
            && (body.callee().is_none() || self.module.slices && matches!(rep, Rep::List(_)));
        let (method, body, rep) = match walk {
            Walk::Map => {
                let rep = self.rep(&whole.ty.item());
                ("map", self.as_rep(body, &rep).anchored().owned(), rep)
            }
            Walk::Select => ("filter", self.condition(body), rep),
            Walk::All => ("all", self.condition(body), Rep::Bool),
        };
        let function = if needs_closure {
            syntax::closure(&[pattern], body)
        } else {
            syntax::function_value(pattern, body)
        };
        Code::new(syntax::method(items.expr, method, [function]), rep)
    }

    pub fn converted_items(&self, items: Code, ty: &Type, wanted: &Rep) -> Code {
        items.each_converted(ty, wanted, self.module.widths)
    }
}
