//! The script as written, before names are resolved.

use crate::front::syntax::{self, FromComment};
use crate::ir::Builtin;
use unicode_normalization::UnicodeNormalization;

pub use crate::front::syntax::Name;

pub type File<'a> = syntax::File<'a, StatementKind<'a>>;
pub type Procedure<'a> = syntax::Procedure<'a, StatementKind<'a>>;
pub type Block<'a> = Vec<Statement<'a>>;
pub type Statement<'a> = syntax::Statement<StatementKind<'a>>;
pub type Expr<'a> = syntax::Expr<ExprKind<'a>>;

/// What all spellings of a name share, whatever their letter case and the form of their accents.
pub fn key(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

impl Name<'_> {
    pub fn key(self) -> String {
        key(self.text)
    }
}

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

pub enum ExprKind<'a> {
    Number(i64),
    Truth(bool),
    /// A variable, or a call without parentheses.
    Word(Name<'a>),
    Call(Name<'a>),
    Operator(Builtin),
}
