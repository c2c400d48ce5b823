//! Writes the loops that count or walk.

use super::code::{Code, Form};
use super::expressions::is_short;
use super::module::Holding;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{
    Builtin, Countdown, Expr, ExprKind, Kinds, NodeId, Numbered, Statement, StatementKind,
    VariableId,
};
use syn::parse_quote;

impl Writer<'_> {
    pub fn repeat(&mut self, count: &Expr, body: &[Statement]) -> syn::Expr {
        let code = self.value(count);
        let rounds = if code.rep == Rep::I64 || code.rep == Rep::F64 && self.module.widths.guarded {
            syntax::range(syntax::integer(0), self.whole(code, "as_count"), false)
        } else {
            syntax::call(
                "as_rounds",
                [self.located_code(count.span, None, code).operand()],
            )
        };
        syntax::for_loop(parse_quote!(_), rounds, self.block(body, false))
    }

    fn count(&mut self, count: &Expr) -> Code {
        let code = self.value(count);
        if code.rep == Rep::I64 {
            return code;
        }
        let code = self.located_code(count.span, None, code);
        Code::new(self.whole(code, "as_count"), Rep::I64)
    }

    pub fn for_range(
        &mut self,
        id: NodeId,
        variable: VariableId,
        first: &Expr,
        last: &Expr,
        body: &[Statement],
    ) -> syn::Expr {
        let start = self.bound(first, first.span);
        // `as_count` stops at the edges of 64 bits, so it serves only a loop that stays inside them.
        let may_cross_edge = start.rep == Rep::I64
            && (last.ty.may_be(Kinds::DECIMAL)
                || last.ty.range.high() > i64::MAX.into()
                || first.ty.range.contains(i64::MIN.into()))
            && self.rep(&last.ty) != Rep::I64
            && !(self.module.widths.guarded && self.rep(&last.ty) == Rep::F64);
        if start.rep == Rep::Int || may_cross_edge {
            let start = start.convert(&first.ty, &Rep::Int, self.module.widths);
            let start = syntax::method(
                start.owned(),
                "up_to",
                [self.bound(last, last.span).owned()],
            );
            return self.for_loop(id, variable, Code::new(start, Rep::Int), body);
        }
        let pinned =
            self.bindings.pinned.contains(&variable) && self.stored(variable).rep == Rep::I64;
        let small = |expr: &Expr| self.rep(&expr.ty) == Rep::I64;
        let (end, inclusive) = match last.as_builtin(Builtin::Subtract) {
            Some([limit, one]) if one.as_integer() == Some(1) && small(limit) => {
                (self.count(limit), false)
            }
            // `..=` costs a flag in every round, and a narrow program may fail at the very last integer.
            _ if self.module.widths.guarded => (
                Code::new(
                    syntax::call("narrow::add", [self.count(last).expr, syntax::integer(1)]),
                    Rep::I64,
                ),
                false,
            ),
            _ => (self.count(last), true),
        };
        let end = if start.loose && !pinned {
            end.anchored()
        } else {
            end
        };
        self.for_loop(
            id,
            variable,
            Code::new(syntax::range(start.expr, end.expr, inclusive), Rep::I64),
            body,
        )
    }

    /// `for i in (1..=n).rev()`
    pub fn count_down(&mut self, walk: &Statement) -> Option<syn::Expr> {
        let Countdown {
            counter,
            high,
            low,
            step,
            body,
        } = Countdown::of(walk, &self.function.locals)?;
        // Rust runs the low end first, so that must not show.
        let may_fail = |it: &Expr| match it.kind {
            ExprKind::Literal(_) | ExprKind::Builtin(Builtin::Add | Builtin::Subtract, _) => {
                !it.ty.is(Kinds::INTEGER)
            }
            ExprKind::Variable { variable, .. } => {
                !it.ty.is(Kinds::INTEGER) || self.variable(variable).maybe_unset
            }
            _ => true,
        };
        let may_swap =
            low.as_literal().is_some() || !low.any(&may_fail) && !high.any(&Expr::may_have_effect);
        let declared = self.bindings.declared.get(&step.id);
        let is_own = declared.is_some_and(|it| it[..] == [counter])
            && !self.variable(counter).maybe_unset
            && self.stored(counter).rep == Rep::I64;
        if !may_swap
            || declared.is_some() && !is_own
            || !self.bindings.is_bound_by(walk.target()?, walk.id)
            || [&high, &low].iter().any(|it| self.rep(&it.ty) != Rep::I64)
        {
            return None;
        }
        let (low, high) = (self.count(&low), self.count(&high));
        let high = if low.loose { high.anchored() } else { high };
        let range = syntax::range(low.expr, high.expr, true);
        let rounds = Code::new(syntax::method(parse_quote!((#range)), "rev", []), Rep::I64);
        if !is_own {
            return Some(self.for_loop(walk.id, counter, rounds, body));
        }
        let pattern = syntax::binding(self.name(counter), self.bindings.mutable.contains(&counter));
        Some(syntax::for_loop(
            pattern,
            rounds.expr,
            self.block(body, false),
        ))
    }

    pub fn for_each(
        &mut self,
        id: NodeId,
        variable: VariableId,
        sequence: &Expr,
        body: &[Statement],
    ) -> syn::Expr {
        let wanted = self.rep(&self.variable(variable).ty);
        if let ExprKind::List(items) = &sequence.kind
            && is_short(items)
        {
            let (array, loose) = self.array(items, &wanted, false);
            return self.for_loop(
                id,
                variable,
                Code::new(array, wanted).loose_if(loose).anchored(),
                body,
            );
        }
        if let Some(items) = self.hosted_items(sequence) {
            return self.for_loop(id, variable, items, body);
        }
        let code = self.sequence(sequence, sequence.span);
        let items = match code.rep.clone() {
            Rep::List(item) if code.form == Form::Fresh => Code::new(code.expr, *item),
            Rep::List(item) => {
                if self.borrows_items(id, variable, &item) {
                    return self.borrowing_loop(variable, code, &item, body);
                }
                // Converting an item needs only a look at it.
                if *item == Rep::Value && self.stored(variable).rep != Rep::Value {
                    let items = Code::new(syntax::method(code.expr, "iter", []), Rep::Value);
                    return self.for_loop(id, variable, items, body);
                }
                let copies = if item.is_copy() { "copied" } else { "cloned" };
                Code::new(
                    syntax::method(syntax::method(code.expr, "iter", []), copies, []),
                    *item,
                )
            }
            Rep::Value => Code::new(syntax::method(code.expr, "items", []), Rep::Value),
            _ if wanted == Rep::Char => {
                Code::new(syntax::method(code.expr, "chars", []), Rep::Char)
            }
            _ => Code::new(syntax::method(code.expr, "letters", []), Rep::Text),
        };
        self.for_loop(id, variable, items, body)
    }

    /// `for (n, x) in (1..).zip(xs)`
    pub fn numbered(
        &mut self,
        &Numbered {
            counter,
            start,
            walk,
        }: &Numbered,
    ) -> Option<syn::Expr> {
        let StatementKind::ForEach {
            variable,
            sequence,
            body,
        } = &walk.kind
        else {
            return None;
        };
        let mut numbered = self.for_each(walk.id, *variable, sequence, &body[..body.len() - 1]);
        let start = self.value(start);
        let start = if self.bindings.pinned.contains(&counter) {
            start
        } else {
            start.anchored()
        }
        .expr;
        if let syn::Expr::ForLoop(walk) = &mut numbered {
            let (counter, item) = (syntax::ident(self.name(counter)), &walk.pat);
            *walk.pat = parse_quote!((#counter, #item));
            *walk.expr = syntax::method(parse_quote!(#start..), "zip", [(*walk.expr).clone()]);
        }
        Some(numbered)
    }

    /// Whether a loop over a stored list of these items can give its variable a look at each.
    pub fn borrows_items(&self, id: NodeId, variable: VariableId, item: &Rep) -> bool {
        *item == self.stored(variable).rep
            && self.bindings.is_bound_by(variable, id)
            && !self.bindings.mutable.contains(&variable)
            && (item.is_copy() || self.variable(variable).borrowed)
    }

    fn borrowing_loop(
        &mut self,
        variable: VariableId,
        list: Code,
        item: &Rep,
        body: &[Statement],
    ) -> syn::Expr {
        let mut pattern = syntax::binding(self.name(variable), false);
        if item.is_copy() {
            pattern = parse_quote!(&#pattern);
        } else {
            self.holdings.insert(variable, Holding::Shared);
        }
        let list = match list.expr {
            syn::Expr::Unary(_) if list.form == Form::Kept => syntax::method(list.expr, "iter", []),
            _ => list.borrowed(),
        };
        syntax::for_loop(pattern, list, self.block(body, false))
    }

    /// A loop over `items`, whose `rep` is that of each item.
    fn for_loop(
        &mut self,
        id: NodeId,
        variable: VariableId,
        items: Code,
        body: &[Statement],
    ) -> syn::Expr {
        let (stored, bound) = (
            self.stored(variable),
            self.bindings.is_bound_by(variable, id),
        );
        if bound && stored.rep == items.rep {
            let pattern = syntax::binding(
                self.name(variable),
                self.bindings.mutable.contains(&variable),
            );
            return syntax::for_loop(pattern, items.expr, self.block(body, false));
        }
        let name = self.spare("item");
        let item = Code::new(syntax::path(&name), items.rep).convert(
            &self.variable(variable).ty,
            &stored.rep,
            self.module.widths,
        );
        let first = if bound {
            self.definition(variable, item, false)
        } else if self.variable(variable).maybe_unset {
            syntax::statement(syntax::assign(
                stored.expr,
                syntax::call("Some", [item.expr]),
            ))
        } else {
            syntax::statement(syntax::assign(stored.expr, item.expr))
        };
        let body = [first].into_iter().chain(self.block(body, false)).collect();
        syntax::for_loop(syntax::binding(&name, false), items.expr, body)
    }
}
