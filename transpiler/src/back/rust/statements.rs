//! Writes blocks, declarations, assignments, choices and returns.

use super::code::{Code, Form};
use super::edits::is_place;
use super::module::Holding;
use super::operators::operator;
use super::print::Note;
use super::rep::Rep;
use super::syntax;
use super::writer::Writer;
use crate::ir::{
    Branch, Builtin, Expr, ExprKind, Idiom, Kinds, Numbered, Place, Statement, StatementKind, Swap,
    VariableId,
};
use syn::{BinOp, Stmt, parse_quote};

impl Writer<'_> {
    /// `ends` says that the function returns when the block does.
    pub fn block(&mut self, block: &[Statement], ends: bool) -> Vec<Stmt> {
        let last = block
            .iter()
            .rposition(|it| !matches!(it.kind, StatementKind::Comment(_)));
        let mut out = Vec::new();
        let mut unwrapped = Vec::new();
        let mut statements = block.iter().enumerate();
        while let Some((position, statement)) = statements.next() {
            if statement.gap && position > 0 {
                self.note(Note::Blank, &mut out);
            }
            let mut declared = self
                .bindings
                .declared
                .remove(&statement.id)
                .unwrap_or_default();
            declared.retain(|it| !self.spares.contains(it));
            if let Some(swap) =
                Swap::at(&block[position..]).filter(|it| self.spares.contains(&it.spare))
            {
                out.extend(declared.into_iter().map(|it| self.declaration(it)));
                statement
                    .remark
                    .iter()
                    .for_each(|remark| self.note(Note::Remark(remark.clone()), &mut out));
                out.push(syntax::statement(self.swap(&swap)));
                statements.nth(1);
                continue;
            }
            if let Some(numbered) = Numbered::at(&block[position..]).filter(|it| {
                declared == [it.counter] && !self.bindings.declared.contains_key(&it.walk.id)
            }) {
                if let Some(remark) = &numbered.walk.remark {
                    self.note(Note::Remark(remark.clone()), &mut out);
                }
                out.extend(self.numbered(&numbered).map(syntax::bare));
                statements.next();
                continue;
            }
            if let Some(pair) = self.pair_at(&block[position..]) {
                let both = &block[position..position + 2];
                declared.extend(
                    self.bindings
                        .declared
                        .remove(&both[1].id)
                        .unwrap_or_default(),
                );
                declared.retain(|&it| pair.iter().all(|(view, _)| *view != it));
                out.extend(declared.into_iter().map(|it| self.declaration(it)));
                for remark in both.iter().filter_map(|it| it.remark.clone()) {
                    self.note(Note::Comment(remark), &mut out);
                }
                self.look_at_pair(&pair, &mut out);
                statements.next();
                continue;
            }
            let initialised = self
                .initialised(statement)
                .filter(|it| declared.contains(&it.0));
            declared.retain(|&variable| initialised.is_none_or(|it| it.0 != variable));
            out.extend(
                declared
                    .into_iter()
                    .map(|variable| self.declaration(variable)),
            );
            let is_put_back = self.is_put_back(statement);
            if let Some(remark) = statement.remark.clone() {
                self.note(
                    if is_put_back {
                        Note::Comment(remark)
                    } else {
                        Note::Remark(remark)
                    },
                    &mut out,
                );
            }
            match initialised {
                _ if is_put_back => {}
                _ if let Some((guard, variable)) =
                    self.let_else(statement, &block[position + 1..]) =>
                {
                    out.push(guard);
                    unwrapped.push(variable);
                }
                Some((variable, value))
                    if let Some(reference) = self.look(variable, value, &mut out) =>
                {
                    let moves = self.holding(variable) == Holding::Shared
                        && self.bindings.mutable.contains(&variable);
                    out.push(syntax::local(
                        &syntax::binding(self.name(variable), moves),
                        None,
                        Some(reference),
                    ));
                }
                Some((variable, value)) => {
                    let mut code = self.typed(value, &self.stored(variable).rep);
                    if code.form == Form::Slice
                        && self.variable(variable).borrowed
                        && !value.any(&|it| {
                            it.as_variable()
                                .is_some_and(|it| self.stored(it).rep == Rep::Value)
                        })
                    {
                        self.holdings.insert(variable, Holding::Shared);
                        code = Code::new(code.borrowed(), Rep::Value);
                    }
                    out.push(self.definition(
                        variable,
                        code,
                        value.ty.item().is_empty() && value.ty.is(Kinds::LIST),
                    ));
                }
                None => self.statement(statement, ends && last == Some(position), &mut out),
            }
            if let Some((unwrapping, variable)) =
                self.after_search(statement, &block[position + 1..])
            {
                out.push(unwrapping);
                unwrapped.push(variable);
            }
        }
        self.unwrapped.retain(|it| !unwrapped.contains(it));
        out
    }

    fn note(&mut self, note: Note, out: &mut Vec<Stmt>) {
        if self.module.is_readable() {
            out.push(self.notes.placeholder(note));
        }
    }

    /// The variable and its value, if the statement could be the variable's `let`.
    fn initialised<'s>(&self, statement: &'s Statement) -> Option<(VariableId, &'s Expr)> {
        let StatementKind::Assign { place, value } = &statement.kind else {
            return None;
        };
        let plain = place.indexes.is_empty() && !self.variable(place.variable).maybe_unset;
        (plain && !self.touches(value, place.variable)).then_some((place.variable, value))
    }

    pub fn declaration(&self, variable: VariableId) -> Stmt {
        let unset = self.variable(variable).maybe_unset;
        let is_set = self.bindings.set.contains(&variable);
        let pattern = syntax::binding(
            self.name(variable),
            unset && is_set || self.bindings.mutable.contains(&variable),
        );
        syntax::local(
            &pattern,
            Some(self.stored_type(variable, Rep::local_syntax)),
            unset.then(|| syntax::path("None")),
        )
    }

    /// `let variable = code;`, with the type if Rust would guess wrong, or if `code` is `empty`.
    pub fn definition(&self, variable: VariableId, code: Code, empty: bool) -> Stmt {
        let pattern = syntax::binding(
            self.name(variable),
            self.bindings.mutable.contains(&variable),
        );
        let plain = code.rep == Rep::I64 || code.rep == Rep::List(Box::new(Rep::I64)) && !empty;
        let spelt = code.loose && !(plain && self.bindings.pinned.contains(&variable));
        syntax::local(
            &pattern,
            spelt.then(|| self.queue_type(variable, code.rep.local_syntax())),
            Some(self.queued(variable, code.owned())),
        )
    }

    fn statement(&mut self, statement: &Statement, ends: bool, out: &mut Vec<Stmt>) {
        let stmt = match &statement.kind {
            StatementKind::Comment(words) => return self.note(Note::Comment(words.clone()), out),
            StatementKind::Assign { place, value }
                if statement.idiom == Some(Idiom::Look)
                    && let Some(reference) = self.look(place.variable, value, out) =>
            {
                syntax::statement(syntax::assign(
                    syntax::path(self.name(place.variable)),
                    reference,
                ))
            }
            StatementKind::Assign { place, value } => syntax::statement(self.assignment(
                place,
                value,
                statement.idiom == Some(Idiom::Update),
                out,
            )),
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => syntax::statement(self.edit(*edit, place, arguments, out)),
            StatementKind::Evaluate(expr) => match expr.kind {
                ExprKind::Call(callee, _) => match self.call(expr, callee) {
                    syn::Expr::Block(mut inner) => {
                        if let Some(Stmt::Expr(_, semicolon)) = inner.block.stmts.last_mut() {
                            *semicolon = Some(Default::default());
                        }
                        return out.extend(inner.block.stmts);
                    }
                    call => syntax::statement(call),
                },
                ExprKind::Builtin(builtin, _) if !builtin.effects().is_empty() => {
                    syntax::statement(self.natural(expr).expr)
                }
                _ => syntax::local(&parse_quote!(_), None, Some(self.natural(expr).operand())),
            },
            StatementKind::If {
                branches,
                otherwise,
            } => {
                let gives_value = self.module.result(self.id).is_some();
                syntax::bare(self.choice(
                    branches,
                    otherwise,
                    ends && (statement.diverges() || !gives_value),
                ))
            }
            StatementKind::While { condition, body } => {
                let condition = (!condition.is_true()).then(|| self.condition(condition));
                syntax::bare(syntax::repetition(condition, self.block(body, false)))
            }
            StatementKind::Repeat { count, body } => syntax::bare(self.repeat(count, body)),
            StatementKind::ForEach {
                variable,
                sequence,
                body,
            } => syntax::bare(self.for_each(statement.id, *variable, sequence, body)),
            _ if let Some(walk) = self.count_down(statement) => syntax::bare(walk),
            StatementKind::ForRange {
                variable,
                first,
                last,
                body,
            } => syntax::bare(self.for_range(statement.id, *variable, first, last, body)),
            StatementKind::Break => parse_quote!(break;),
            StatementKind::Continue => parse_quote!(continue;),
            StatementKind::Return(value) => match (self.returned_value(value.as_ref()), ends) {
                (Some(syn::Expr::Block(inner)), true) => return out.extend(inner.block.stmts),
                (Some(value), true) => syntax::bare(value),
                (None, true) if statement.remark.is_none() => return,
                (value, _) => syntax::statement(syntax::returning(value)),
            },
        };
        out.push(stmt);
    }

    fn returned_value(&mut self, value: Option<&Expr>) -> Option<syn::Expr> {
        let rep = self.module.result(self.id)?;
        let value = value.map(|value| {
            let code = self.typed(value, &rep).owned();
            // A result that does not fit a signature is reported where it was returned.
            if self.function.given.is_some() {
                self.located(value.span, None, code)
            } else {
                code
            }
        });
        match value {
            Some(value) if self.module.is_optional(self.id) => Some(syntax::call("Some", [value])),
            _ => value.or(Some(syntax::path("None"))),
        }
    }

    fn choice(&mut self, branches: &[Branch], otherwise: &[Statement], ends: bool) -> syn::Expr {
        if let [branch] = branches
            && let Some((test, present)) = self.if_let(&branch.condition, false, otherwise, ends)
        {
            let absent = syntax::block_expr(self.block(&branch.body, ends));
            return syntax::choice(test, present, Some(absent));
        }
        let arms: Vec<_> = branches
            .iter()
            .map(|it| {
                self.if_let(&it.condition, true, &it.body, ends)
                    .unwrap_or_else(|| (self.condition(&it.condition), self.block(&it.body, ends)))
            })
            .collect();
        let otherwise =
            (!otherwise.is_empty()).then(|| syntax::block_expr(self.block(otherwise, ends)));
        let chain = arms
            .into_iter()
            .rfold(otherwise, |rest, (condition, body)| {
                Some(syntax::choice(condition, body, rest))
            });
        chain.unwrap_or_else(|| syntax::block_expr(Vec::new()))
    }

    fn assignment(
        &mut self,
        place: &Place,
        value: &Expr,
        in_place: bool,
        out: &mut Vec<Stmt>,
    ) -> syn::Expr {
        if let Some(cell) = self.module.cell(place.variable) {
            let value = self.typed(value, &self.stored(place.variable).rep).owned();
            return syntax::method(syntax::path(&cell), "set", [syntax::call("Some", [value])]);
        }
        let is_extended = in_place
            && value.as_builtin(Builtin::Join).is_some_and(|parts| {
                parts[0].ty.is(Kinds::TEXT)
                    && !parts[1..].iter().any(|it| self.touches(it, place.variable))
            })
            && matches!(self.stored(place.variable).rep, Rep::Text | Rep::Value);
        let optional =
            place.indexes.is_empty() && self.variable(place.variable).maybe_unset && !is_extended;
        let (target, rep) = match &place.indexes[..] {
            [] if !is_extended => (
                self.stored(place.variable).expr,
                self.stored(place.variable).rep,
            ),
            _ => self.target(place, out),
        };
        // A compound assignment holds its place while the right side runs.
        let update = value.operands().split_first().filter(|(_, rest)| {
            let holds = |expr: &Expr| !rep.is_copy() && self.touches(expr, place.variable);
            let reorders =
                |expr: &Expr| !place.indexes.is_empty() && expr.any(&|it| it.may_have_effect());
            !optional && in_place && !rest.iter().any(|it| holds(it) || reorders(it))
        });
        if let Some((first, rest)) = update
            && value.as_builtin(Builtin::Join).is_some()
            && first.ty.is(Kinds::TEXT)
            && matches!(rep, Rep::Text | Rep::Value)
        {
            let addition = if let [part] = rest {
                self.shown(part)
            } else {
                self.formatted(rest)
            };
            let addition = if rep == Rep::Text {
                addition
            } else {
                syntax::call("show", [addition])
            };
            return syntax::binary(target, parse_quote!(+=), addition);
        }
        // A `Number` takes a decimal in place, with no conversion there and back.
        if let Some((_, [decimal])) = update
            && let ExprKind::Builtin(
                builtin @ (Builtin::Add | Builtin::Subtract | Builtin::Multiply),
                _,
            ) = value.kind
            && rep == Rep::Number
            && decimal.ty.is(Kinds::DECIMAL)
            && let Some(op) = compound(operator(builtin))
        {
            let decimal = self.as_rep(decimal, &Rep::F64).expr;
            return syntax::binary(target, op, self.located(value.span, None, decimal));
        }
        let is_update = update.is_some();
        match self.typed(value, &rep).owned() {
            syn::Expr::Binary(sum)
                if is_update
                    && is_place(&sum.left)
                    && let Some(op) = compound(sum.op) =>
            {
                syntax::binary(target, op, *sum.right)
            }
            value if optional => syntax::assign(target, syntax::call("Some", [value])),
            value if place.indexes.is_empty() => {
                syntax::assign(target, self.queued(place.variable, value))
            }
            value => syntax::assign(target, value),
        }
    }
}

fn compound(operator: BinOp) -> Option<BinOp> {
    Some(match operator {
        BinOp::Add(_) => parse_quote!(+=),
        BinOp::Sub(_) => parse_quote!(-=),
        BinOp::Mul(_) => parse_quote!(*=),
        BinOp::Div(_) => parse_quote!(/=),
        BinOp::Rem(_) => parse_quote!(%=),
        _ => return None,
    })
}
