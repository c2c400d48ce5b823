//! What the syntax trees of the dialects with braces share. `S` is a dialect's kinds of statement,
//! and `E` its kinds of expression.

use crate::ir;
use crate::source::Span;

pub struct File<'a, S> {
    pub header: Vec<String>,
    /// In the order written.
    pub procedures: Vec<Procedure<'a, S>>,
    pub body: Vec<Statement<S>>,
}

pub struct Procedure<'a, S> {
    pub name: Name<'a>,
    pub comments: Vec<String>,
    pub parameters: Vec<Name<'a>>,
    pub body: Vec<Statement<S>>,
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// Its fields mean what those of [`ir::Statement`] do.
pub struct Statement<S> {
    pub kind: S,
    pub span: Span,
    pub gap: bool,
    pub remark: Option<String>,
}

/// A dialect's kinds of statement, of which one is a line of comment.
pub trait FromComment {
    fn comment(text: String) -> Self;
}

/// Boxed, so that the parser's frames stay small when brackets nest deeply.
pub type Expr<E> = Box<Node<E>>;

pub struct Node<E> {
    pub kind: E,
    pub operands: Vec<Expr<E>>,
    /// Includes any parentheses around it.
    pub span: Span,
    /// The levels of the tree that it heads.
    pub depth: usize,
}

impl<S> File<'_, S> {
    pub fn new(header: Vec<String>) -> Self {
        Self {
            header,
            procedures: Vec::new(),
            body: Vec::new(),
        }
    }
}

impl<S> Procedure<'_, S> {
    /// The function with this body, as yet without variables.
    pub fn lowered(&self, body: ir::Block) -> ir::Function {
        ir::Function {
            name: self.name.text.to_owned(),
            span: self.name.span,
            comments: self.comments.clone(),
            arity: self.parameters.len(),
            body,
            ..ir::Function::default()
        }
    }
}

impl<S> Statement<S> {
    pub fn new(kind: S, span: Span, gap: bool) -> Self {
        Self {
            kind,
            span,
            gap,
            remark: None,
        }
    }

    pub fn lowered(&self, kind: ir::StatementKind) -> ir::Statement {
        ir::Statement {
            gap: self.gap,
            remark: self.remark.clone(),
            ..ir::Statement::new(kind, self.span)
        }
    }
}

impl<E> Node<E> {
    pub fn new(kind: E, operands: Vec<Expr<E>>, span: Span) -> Expr<E> {
        let depth = 1 + operands.iter().map(|it| it.depth).max().unwrap_or(0);
        Box::new(Self {
            kind,
            operands,
            span,
            depth,
        })
    }
}
