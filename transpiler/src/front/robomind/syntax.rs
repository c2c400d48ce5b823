//! The script as written, before names are resolved.

use crate::front::parser::{self, FromComment};
use crate::ir::Builtin;
use crate::source::Span;

pub struct File<'a> {
    pub header: Vec<String>,
    /// Those inside blocks too, in the order written.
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

impl Name<'_> {
    /// What all spellings of the name share.
    pub fn key(self) -> String {
        self.text.to_lowercase()
    }
}

pub type Block<'a> = Vec<Statement<'a>>;

pub type Statement<'a> = parser::Statement<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Comment(String),
    Assign(Name<'a>, Expr<'a>),
    Call(Name<'a>, Vec<Expr<'a>>),
    If(Vec<(Expr<'a>, Block<'a>)>, Block<'a>),
    /// Without a count it goes on for ever.
    Repeat(Option<Expr<'a>>, Block<'a>),
    While(Expr<'a>, Block<'a>),
    Break,
    End,
    Return(Option<Expr<'a>>),
}

impl FromComment for StatementKind<'_> {
    fn comment(text: String) -> Self {
        Self::Comment(text)
    }
}

pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub operands: Vec<Expr<'a>>,
    pub span: Span,
    /// The levels of the tree that it heads.
    pub depth: usize,
}

pub enum ExprKind<'a> {
    Number(i64),
    Truth(bool),
    /// A variable, or a call without parentheses.
    Word(Name<'a>),
    Call(Name<'a>),
    Operator(Builtin),
}
