//! Lowers the functions that pass a value through a loop: `accumulate` and compositions.

use super::datum::Datum;
use super::library::{assignment, list, need, returning, row};
use super::lower::Lowering;
use crate::ir::{
    Block, Closure, Expr, ExprKind, FunctionId, Operation, Statement, StatementKind, VariableId,
};
use crate::source::Span;

impl Lowering<'_> {
    /// `(accumulate ((fun state item) next) start items)`, as a function with `next` in its loop.
    pub fn accumulation(&mut self, parts: &[Datum], span: Span) -> Option<Expr> {
        let [function, start, items] = parts else {
            return None;
        };
        let ([state, item], [next]) = function.anonymous()? else {
            return None;
        };
        let (start, items) = (self.expression(start), self.expression(items));
        let items = need(Some(Operation::NeedList), items, "what `each` goes through");
        let id = self.reserve_inner("accumulated", span, 2);
        let captures = self.capture(id, function);
        self.fill(id, span.start, captures.len() + 2, |this| {
            for local in captures {
                this.slot(local);
            }
            let group = this.scope.len();
            let state = this.parameter(state, group);
            let items = Expr::variable(this.temporary("items", span), span);
            let (item, mut body) = (this.parameter(item, group), Block::new());
            let next = this.value_after(next, &mut body);
            this.scope.truncate(group);
            body.push(assignment(state, next));
            passing(state, item, items, body)
        });
        Some(self.call_function(id, vec![start, items], span))
    }

    /// The same for a function that is known only as a value.
    pub fn accumulator(&mut self, span: Span) -> FunctionId {
        self.once(
            "accumulation",
            &["f", "state", "items"],
            span,
            |this, parameters| {
                let (item, state) = (this.temporary("item", span), parameters[1]);
                let read = |variable| Expr::variable(variable, span);
                let next = applied(
                    read(parameters[0]),
                    list(vec![read(state), read(item)], span),
                );
                passing(
                    state,
                    item,
                    read(parameters[2]),
                    vec![assignment(state, next)],
                )
            },
        )
    }

    /// The composition of a list of functions, which takes the arguments that the last one does.
    pub fn composed(&mut self, functions: Expr, span: Span) -> Expr {
        if let ExprKind::List(all) = &functions.kind
            && let Some(ExprKind::Closure(last, _)) = all.last().map(|it| &it.kind)
            && (last.least, last.most) == (1, Some(1))
        {
            let function = self.composition(span);
            return self.composition_value(function, 1, Some(1), functions);
        }
        let id = self.once("composed", &["functions"], span, |this, parameters| {
            let (functions, inner) = (Expr::variable(parameters[0], span), this.spreading(span));
            let any = this.composition_value(inner, 0, None, functions.clone());
            let last = row(Operation::First, vec![reversed(functions)], span);
            returning(row(Operation::TakingAs, vec![any, last], span))
        });
        Expr::new(ExprKind::Call(id, vec![functions]), span)
    }

    fn composition_value(
        &mut self,
        function: FunctionId,
        least: usize,
        most: Option<usize>,
        functions: Expr,
    ) -> Expr {
        let (name, span) = (self.distinct("composition"), functions.span);
        let closure = Closure {
            function,
            name,
            least,
            most,
        };
        Expr::new(ExprKind::Closure(closure.into(), vec![functions]), span)
    }

    /// The function that passes a value through a list of functions, the last one first.
    fn composition(&mut self, span: Span) -> FunctionId {
        self.once(
            "composition",
            &["functions", "value"],
            span,
            |this, parameters| {
                this.through_each(parameters[1], reversed(Expr::variable(parameters[0], span)))
            },
        )
    }

    /// The same for a list of arguments.
    fn spreading(&mut self, span: Span) -> FunctionId {
        self.once(
            "composition-of-all",
            &["functions", "arguments"],
            span,
            |this, parameters| {
                let read = |variable| Expr::variable(variable, span);
                let part = |operation| row(operation, vec![reversed(read(parameters[0]))], span);
                let value = this.temporary("value", span);
                let start = assignment(value, applied(part(Operation::First), read(parameters[1])));
                [vec![start], this.through_each(value, part(Operation::Rest))].concat()
            },
        )
    }

    fn through_each(&mut self, value: VariableId, functions: Expr) -> Block {
        let span = functions.span;
        let (function, read) = (self.temporary("f", span), |it| Expr::variable(it, span));
        let next = applied(read(function), list(vec![read(value)], span));
        passing(value, function, functions, vec![assignment(value, next)])
    }
}

/// A loop, and the return of the variable that it changes.
fn passing(state: VariableId, variable: VariableId, sequence: Expr, body: Block) -> Block {
    let span = sequence.span;
    let walk = StatementKind::ForEach {
        variable,
        sequence,
        body,
    };
    [
        vec![Statement::new(walk, span)],
        returning(Expr::variable(state, span)),
    ]
    .concat()
}

fn applied(function: Expr, arguments: Expr) -> Expr {
    let span = function.span;
    row(Operation::Apply, vec![function, arguments], span)
}

fn reversed(items: Expr) -> Expr {
    let span = items.span;
    row(Operation::Reverse, vec![items], span)
}
