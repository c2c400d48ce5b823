//! Writes what is an `Option` because one fixed value, its sentinel, stands for "there is none".

use super::code::{Code, Form};
use super::expressions::literal;
use super::rep::{Rep, Widths};
use super::syntax;
use super::writer::Writer;
use crate::ir::{Builtin, Expr, ExprKind, Literal, Statement, StatementKind, Type, VariableId};
use syn::{Stmt, parse_quote};

impl Code {
    /// A value of the type `ty` that is no longer an option: what is inside it, or else a `Value`.
    pub fn settled(self, ty: &Type) -> Self {
        let Rep::Option(inner, sentinel) = self.rep.clone() else {
            return self;
        };
        if ty.may_be(sentinel.kind()) {
            let otherwise = literal(&sentinel).expr;
            return Self::new(
                syntax::call("value_or", [self.owned(), otherwise]),
                Rep::Value,
            );
        }
        if !self.needs_clone() {
            return Self::new(syntax::method(self.expr, "unwrap", []), *inner);
        }
        let reference = syntax::method(syntax::method(self.expr, "as_ref", []), "unwrap", []);
        Self::place(syntax::deref(reference), *inner, Form::Shared)
    }

    /// A value of the type `ty`, as an option of `inner`.
    pub fn optional(self, ty: &Type, inner: &Rep, sentinel: &Literal, widths: Widths) -> Self {
        let rep = Rep::Option(Box::new(inner.clone()), sentinel.clone());
        let present = ty.only(!sentinel.kind());
        let (option, held) = match self.rep.clone() {
            _ if !ty.may_be(sentinel.kind()) => {
                let value = self.convert(ty, inner, widths).anchored().owned();
                return Self::new(syntax::call("Some", [value]), rep);
            }
            Rep::Option(held, same) if same == *sentinel => (self.owned(), *held),
            _ if present.is_empty()
                && matches!(self.expr, syn::Expr::Lit(_) | syn::Expr::Unary(_)) =>
            {
                return Self::new(syntax::path("None"), rep).loose_if(true);
            }
            _ => {
                let value = self.convert(ty, &Rep::Value, widths).expr;
                (
                    syntax::method(value, "unless", [literal(sentinel).expr]),
                    Rep::Value,
                )
            }
        };
        let options = Self::new(option, held).each_converted(&present, inner, widths);
        Self::new(options.expr, rep)
    }
}

impl Writer<'_> {
    /// The option that a comparison tests against its sentinel, and whether it holds for `Some`.
    fn tested<'e>(&self, test: &'e Expr) -> Option<(&'e Expr, bool)> {
        let ExprKind::Builtin(builtin @ (Builtin::Equal | Builtin::NotEqual), sides) = &test.kind
        else {
            return None;
        };
        let is_sentinel = |option: &Expr, other: &Expr| {
            let rep = match option.kind {
                ExprKind::Variable { variable, .. } => Some(self.stored(variable).rep),
                ExprKind::Call(callee, _) => self.module.result(callee),
                _ => None,
            };
            matches!(rep, Some(Rep::Option(_, sentinel)) if other.as_literal() == Some(&sentinel))
        };
        let side = (0..2).find(|&it| is_sentinel(&sides[it], &sides[1 - it]))?;
        Some((&sides[side], *builtin == Builtin::NotEqual))
    }

    /// `is_some` or `is_none` for a comparison with a sentinel.
    pub fn presence(&mut self, test: &Expr) -> Option<syn::Expr> {
        let (option, present) = self.tested(test)?;
        Some(syntax::method(
            self.held(option).expr,
            if present { "is_some" } else { "is_none" },
            [],
        ))
    }

    /// The local that a test finds present or absent, if the later tests and the block read it and leave it as it is.
    fn unwrappable(
        &self,
        test: &Expr,
        present: bool,
        later: &[&Expr],
        block: &[Statement],
    ) -> Option<VariableId> {
        let (option, _) = self.tested(test).filter(|it| it.1 == present)?;
        let variable = option
            .as_variable()
            .filter(|it| matches!(it, VariableId::Local(_)))?;
        let (mut is_read, mut is_changed) =
            (later.iter().any(|it| self.touches(it, variable)), false);
        for statement in block {
            statement.visit(&mut |inner| is_changed |= inner.target() == Some(variable));
            statement.visit_expressions(&mut |it| is_read |= it.as_variable() == Some(variable));
        }
        (is_read && !is_changed).then_some(variable)
    }

    /// `let Some(x) = x`, after which the name stands for what is inside.
    fn unwrap(&mut self, variable: VariableId) -> syn::ExprLet {
        let (name, option) = (
            syntax::ident(self.name(variable)),
            self.stored(variable).operand(),
        );
        self.unwrapped.insert(variable);
        parse_quote!(let Some(#name) = #option)
    }

    /// The test and the block of an `if let`, if the test tells whether the block has a value to use.
    pub fn if_let(
        &mut self,
        test: &Expr,
        holds: bool,
        block: &[Statement],
        ends: bool,
    ) -> Option<(syn::Expr, Vec<Stmt>)> {
        let mut tests = vec![test];
        while let Some([first, second]) = tests[0].as_builtin(Builtin::And).filter(|_| holds) {
            tests.splice(..1, [first, second]);
        }
        let variable = self.unwrappable(tests[0], holds, &tests[1..], block)?;
        let first = syn::Expr::Let(self.unwrap(variable));
        let all = (tests[1..].iter()).fold(first, |all, it| {
            syntax::binary(all, parse_quote!(&&), self.condition(it))
        });
        let written = (all, self.block(block, ends));
        self.unwrapped.remove(&variable);
        Some(written)
    }

    /// `let x = x.unwrap();` after a loop that only ends when there is a value, and that variable.
    pub fn after_search(
        &mut self,
        statement: &Statement,
        rest: &[Statement],
    ) -> Option<(Stmt, VariableId)> {
        let StatementKind::While { condition, body } = &statement.kind else {
            return None;
        };
        let variable = self
            .unwrappable(condition, false, &[], rest)
            .filter(|_| !body.iter().any(Statement::breaks))?;
        let value = self.stored(variable).settled(&Type::default());
        let value = if value.rep.is_copy() {
            value.expr
        } else {
            value.borrowed()
        };
        self.unwrapped.insert(variable);
        Some((
            syntax::local(
                &syntax::binding(self.name(variable), false),
                None,
                Some(value),
            ),
            variable,
        ))
    }

    /// `let … else` for a statement that leaves if there is no value, and the variable that stays
    /// unwrapped for the `rest` of its block.
    pub fn let_else(
        &mut self,
        statement: &Statement,
        rest: &[Statement],
    ) -> Option<(Stmt, VariableId)> {
        let StatementKind::If {
            branches,
            otherwise,
        } = &statement.kind
        else {
            return None;
        };
        let ([branch], []) = (&branches[..], &otherwise[..]) else {
            return None;
        };
        let mut mentioned = Vec::new();
        branch
            .body
            .iter()
            .for_each(|it| it.visit_variables(&mut |it| mentioned.push(it)));
        let variable = self
            .unwrappable(&branch.condition, false, &[], rest)
            .filter(|it| branch.body.iter().any(Statement::diverges) && !mentioned.contains(it))?;
        let leaving = syntax::block(self.block(&branch.body, false));
        let binding = self.unwrap(variable);
        let mut local = syntax::local(&binding.pat, None, Some(*binding.expr));
        if let Stmt::Local(syn::Local {
            init: Some(init), ..
        }) = &mut local
        {
            init.diverge = Some((
                Default::default(),
                Box::new(syntax::block_expr(leaving.stmts)),
            ));
        }
        Some((local, variable))
    }
}
