//! The program as written, before names are resolved.

use crate::front::parser::{self, FromComment};
use crate::ir::{Builtin, Literal};
use crate::source::Span;

/// They are texts, as the argument of `CAN_MOVE` and wherever no variable has the name.
pub const DIRECTIONS: [&str; 4] = ["left", "right", "forward", "backward"];

#[derive(Default)]
pub struct File<'a> {
    pub header: Vec<String>,
    pub procedures: Vec<Procedure<'a>>,
    pub body: Block<'a>,
}

pub struct Procedure<'a> {
    pub name: Name<'a>,
    pub comments: Vec<String>,
    pub parameters: Vec<Name<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub type Block<'a> = Vec<Statement<'a>>;

pub type Statement<'a> = parser::Statement<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Comment(String),
    Assign {
        target: Expr<'a>,
        value: Expr<'a>,
    },
    Call(Name<'a>, Vec<Expr<'a>>),
    If {
        branches: Vec<(Expr<'a>, Block<'a>)>,
        otherwise: Block<'a>,
    },
    Loop(Loop<'a>, Block<'a>),
    Break,
    Continue,
    Return(Option<Expr<'a>>),
    /// Such as `<MISSING CODE>`, with its angle brackets.
    Placeholder(Name<'a>),
}

impl FromComment for StatementKind<'_> {
    fn comment(text: String) -> Self {
        Self::Comment(text)
    }
}

/// The first line of a loop.
pub enum Loop<'a> {
    Times(Expr<'a>),
    Until(Expr<'a>),
    While(Expr<'a>),
    Each(Name<'a>, Expr<'a>),
    Range(Name<'a>, [Expr<'a>; 2]),
}

/// Boxed, so that the parser's frames stay small when brackets nest deeply.
pub type Expr<'a> = Box<Node<'a>>;

pub struct Node<'a> {
    pub kind: ExprKind<'a>,
    pub operands: Vec<Expr<'a>>,
    /// Includes any parentheses around it.
    pub span: Span,
    /// The levels of the tree that it heads.
    pub depth: usize,
}

pub enum ExprKind<'a> {
    Literal(Literal),
    Variable(Name<'a>),
    List,
    Operator(Builtin),
    Call(Name<'a>),
    /// Such as `<MISSING CONDITION>`, with its angle brackets.
    Placeholder(Name<'a>),
}
