//! The program as written, before names are resolved.

use crate::front::syntax::{self, FromComment};
use crate::ir::{Builtin, Literal};

pub use crate::front::syntax::Name;

pub type File<'a> = syntax::File<'a, StatementKind<'a>>;
pub type Procedure<'a> = syntax::Procedure<'a, StatementKind<'a>>;
pub type Block<'a> = Vec<Statement<'a>>;
pub type Statement<'a> = syntax::Statement<StatementKind<'a>>;
pub type Expr<'a> = syntax::Expr<ExprKind<'a>>;

/// They are texts, as the argument of `CAN_MOVE` and wherever no variable has the name.
pub const DIRECTIONS: [&str; 4] = ["left", "right", "forward", "backward"];

pub enum StatementKind<'a> {
    Comment(String),
    Assign {
        target: Expr<'a>,
        value: Expr<'a>,
    },
    /// Such as `x += 1`.
    Update {
        target: Expr<'a>,
        operator: Builtin,
        value: Expr<'a>,
    },
    Call(Name<'a>, Vec<Expr<'a>>),
    If {
        branches: Vec<(Expr<'a>, Block<'a>)>,
        otherwise: Option<Block<'a>>,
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

/// What decides a loop's rounds.
pub enum Loop<'a> {
    Times(Expr<'a>),
    Until(Expr<'a>),
    While(Expr<'a>),
    Each(Name<'a>, Expr<'a>),
    Range(Name<'a>, [Expr<'a>; 2], Direction),
    /// `REPEAT … UNTIL goal`, which tests after each round.
    UntilAfter(Expr<'a>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Up,
    Down,
}

pub enum ExprKind<'a> {
    Literal(Literal),
    Variable(Name<'a>),
    List,
    Operator(Builtin),
    Xor,
    In,
    NotIn,
    Call(Name<'a>),
    /// A placeholder for the whole first line of a selection or a loop.
    Heading(Name<'a>),
    /// Such as `<MISSING CONDITION>`, with its angle brackets.
    Placeholder(Name<'a>),
}
