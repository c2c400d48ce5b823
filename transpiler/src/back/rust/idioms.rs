//! Rewrites finished Rust into the forms that a Rust programmer, and clippy, would expect.
//!
//! Each rewrite looks only at syntax, and means the same for any types. A comment's placeholder
//! is a statement, so a rewrite that would lose one does not match.

use super::syntax;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprIf, Lit, Pat, Stmt, parse_quote};

pub fn polish(function: &mut syn::ItemFn) {
    Polisher.visit_block_mut(&mut function.block);
}

struct Polisher;

impl VisitMut for Polisher {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::If(choice) = expr {
            merge_nested(choice);
        }
        // After `else` there must stand an `if` or a block.
        if let Expr::If(ExprIf {
            else_branch: Some((_, otherwise)),
            ..
        }) = expr
            && !matches!(**otherwise, Expr::If(_) | Expr::Block(_))
        {
            **otherwise = syntax::block_expr(vec![ended((**otherwise).clone())]);
        }
        if let Some(better) = bare_condition(expr) {
            *expr = better;
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        for statement in std::mem::take(&mut block.stmts) {
            let statement = match statement {
                Stmt::Expr(expr, None) => ended(expr),
                other => other,
            };
            let before = block.stmts.last();
            match before.and_then(|before| merged(before, &statement)) {
                Some(both) => {
                    block.stmts.pop();
                    block.stmts.push(both);
                }
                None => block.stmts.push(statement),
            }
        }
    }
}

/// The statement for what used to be an `if`, which needed no semicolon.
fn ended(expr: Expr) -> Stmt {
    if matches!(expr, Expr::Return(_) | Expr::Assign(_)) {
        syntax::statement(expr)
    } else {
        syntax::bare(expr)
    }
}

fn sole(block: &Block) -> Option<&Expr> {
    match &block.stmts[..] {
        [Stmt::Expr(expr, _)] => Some(expr),
        _ => None,
    }
}

fn else_block(choice: &ExprIf) -> Option<&Block> {
    match choice.else_branch.as_ref().map(|it| &*it.1) {
        Some(Expr::Block(otherwise)) => Some(&otherwise.block),
        _ => None,
    }
}

/// `if a { if b { … } }` is `if a && b { … }`, and `else { if … }` is `else if …`.
fn merge_nested(choice: &mut ExprIf) {
    match (sole(&choice.then_branch), &choice.else_branch) {
        (Some(Expr::If(inner)), None) if inner.else_branch.is_none() => {
            *choice.cond = syntax::binary(
                (*choice.cond).clone(),
                parse_quote!(&&),
                (*inner.cond).clone(),
            );
            choice.then_branch = inner.then_branch.clone();
        }
        _ if let Some(inner @ Expr::If(_)) = else_block(choice).and_then(sole) => {
            choice.else_branch = Some((Default::default(), inner.clone().into()));
        }
        _ => {}
    }
}

fn words(code: &impl quote::ToTokens) -> String {
    code.to_token_stream().to_string()
}

/// How often the name occurs, also inside texts, since `format!` reads variables from those.
fn mentions(code: &impl quote::ToTokens, name: &syn::Ident) -> usize {
    words(code)
        .split(|it: char| !unicode_ident::is_xid_continue(it))
        .filter(|word| name == word)
        .count()
}

fn truth(expr: &Expr) -> Option<bool> {
    match expr {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Bool(value),
            ..
        }) => Some(value.value),
        _ => None,
    }
}

/// `if c { true } else { false }` is `c`, also where both sides return or assign it.
fn bare_condition(expr: &Expr) -> Option<Expr> {
    let Expr::If(choice) = expr else { return None };
    let condition = |yes: &Expr, no: &Expr| match (truth(yes)?, truth(no)?) {
        (true, false) => Some((*choice.cond).clone()),
        (false, true) => Some(syntax::not((*choice.cond).clone())),
        _ => None,
    };
    match (sole(&choice.then_branch)?, sole(else_block(choice)?)?) {
        (Expr::Return(yes), Expr::Return(no)) => Some(syntax::returning(Some(condition(
            yes.expr.as_ref()?,
            no.expr.as_ref()?,
        )?))),
        (Expr::Assign(yes), Expr::Assign(no)) if words(&yes.left) == words(&no.left) => Some(
            syntax::assign((*yes.left).clone(), condition(&yes.right, &no.right)?),
        ),
        (yes, no) => condition(yes, no),
    }
}

/// One statement for two: a `let` that takes its value from the `if` after it.
fn merged(before: &Stmt, statement: &Stmt) -> Option<Stmt> {
    let (Stmt::Local(local), Stmt::Expr(choice, _)) = (before, statement) else {
        return None;
    };
    let Pat::Type(typed) = &local.pat else {
        return None;
    };
    let Pat::Ident(name) = &*typed.pat else {
        return None;
    };
    let value = assigned_value(choice, &name.ident).filter(|_| local.init.is_none())?;
    (mentions(&value, &name.ident) == 0)
        .then(|| syntax::local(&typed.pat, Some((*typed.ty).clone()), Some(value)))
}

/// What every way through the expression assigns to the variable, as its last act.
fn assigned_value(expr: &Expr, variable: &syn::Ident) -> Option<Expr> {
    let ending = |block: &Block| {
        let (Stmt::Expr(last, _), rest) = block.stmts.split_last()? else {
            return None;
        };
        Some(
            rest.iter()
                .cloned()
                .chain([syntax::bare(assigned_value(last, variable)?)])
                .collect(),
        )
    };
    match expr {
        Expr::Assign(assign) if matches!(&*assign.left, Expr::Path(it) if it.path.is_ident(variable)) => {
            Some((*assign.right).clone())
        }
        Expr::Block(inner) => Some(syntax::block_expr(ending(&inner.block)?)),
        Expr::If(choice) => {
            let otherwise = assigned_value(&choice.else_branch.as_ref()?.1, variable)?;
            Some(syntax::choice(
                (*choice.cond).clone(),
                ending(&choice.then_branch)?,
                Some(otherwise),
            ))
        }
        _ => None,
    }
}
