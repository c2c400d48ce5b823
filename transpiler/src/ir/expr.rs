//! Expressions.

use super::{Builtin, FunctionId, Kinds, NodeId, Operation, Place, Type, VariableId};
use crate::source::Span;
use cspc_prelude::Int;

#[derive(Clone, Debug)]
pub struct Expr {
    pub id: NodeId,
    pub kind: ExprKind,
    pub span: Span,
    /// *Analysis:* the values it may have here. Empty if it never gives one.
    pub ty: Type,
    pub marks: Marks,
}

bitflags::bitflags! {
    /// *Analysis:* what holds of an expression where it stands.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Marks: u8 {
        /// It may display something or move the robot, so no later check may fail ahead of it.
        const SEEN = 1;
        /// An index that is its own list's length, perhaps less a literal.
        const FROM_END = 1 << 1;
        /// An index for [`super::Edit::Insert`] that is from 1 to one past the end.
        const WITHIN = 1 << 2;
    }
}

/// Operands always run left to right.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Variable {
        variable: VariableId,
        /// *Analysis:* the variable owns its value and nothing reads that value again.
        last_use: bool,
    },
    List(Vec<Expr>),
    Builtin(Builtin, Vec<Expr>),
    /// The number of arguments is always right.
    Call(FunctionId, Vec<Expr>),
    /// Conditions and results by turns, then the result if no condition holds. Only one result runs.
    Choice(Vec<Expr>),
    /// Takes a list, and an expression to run with the variable set to each item. The variable is
    /// a local that nothing else uses.
    Each(Walk, VariableId, Vec<Expr>, Pace),
    /// A function value. The operands are what it captures: its function's first arguments.
    Closure(Box<Closure>, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walk {
    /// The list of the results.
    Map,
    /// The list of the items for which the result, a Boolean, is true.
    Select,
    /// Whether every result is true. It stops at the first that is not.
    All,
}

/// *Analysis:* when a walk's items have to be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// All of them, before any is used.
    Eager,
    /// Nothing shows it if each is made only when the expression around the walk takes it.
    Lazy,
}

#[derive(Clone, Debug)]
pub struct Closure {
    /// Always gives a value.
    pub function: FunctionId,
    /// What the value prints as. Two function values are equal if their names are.
    pub name: String,
    /// How many arguments it takes, at least and at most. Unless those are equal, the function
    /// gets them as one list.
    pub least: usize,
    pub most: Option<usize>,
}

impl Closure {
    pub fn packs_arguments(&self) -> bool {
        self.most != Some(self.least)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Integer(Int),
    /// In lowest terms, over a denominator above 1.
    Fraction(Int, Int),
    /// Always finite.
    Decimal(f64),
    Boolean(bool),
    Text(String),
}

impl Literal {
    pub fn kind(&self) -> Kinds {
        match self {
            Self::Integer(_) => Kinds::INTEGER,
            Self::Fraction(..) => Kinds::FRACTION,
            Self::Decimal(_) => Kinds::DECIMAL,
            Self::Boolean(_) => Kinds::BOOLEAN,
            Self::Text(_) => Kinds::TEXT,
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self {
            id: NodeId::default(),
            kind,
            span,
            ty: Type::default(),
            marks: Marks::empty(),
        }
    }

    pub fn variable(variable: VariableId, span: Span) -> Self {
        Self::new(
            ExprKind::Variable {
                variable,
                last_use: false,
            },
            span,
        )
    }

    pub fn builtin(builtin: Builtin, operands: Vec<Expr>, span: Span) -> Self {
        Self::new(ExprKind::Builtin(builtin, operands), span)
    }

    /// The variable, if the expression is nothing else.
    pub fn as_variable(&self) -> Option<VariableId> {
        match self.kind {
            ExprKind::Variable { variable, .. } => Some(variable),
            _ => None,
        }
    }

    /// What the input is taken for, if the expression reads some.
    pub fn as_input(&self) -> Option<super::Reading> {
        match self.kind {
            ExprKind::Builtin(Builtin::Input(reading), _) => Some(reading),
            _ => None,
        }
    }

    pub fn as_literal(&self) -> Option<&Literal> {
        match &self.kind {
            ExprKind::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    /// The operands, if the expression applies `wanted`.
    pub fn as_builtin(&self, wanted: Builtin) -> Option<&[Expr]> {
        match &self.kind {
            ExprKind::Builtin(builtin, operands) if *builtin == wanted => Some(operands),
            _ => None,
        }
    }

    pub fn is_empty_text(&self) -> bool {
        matches!(&self.kind, ExprKind::Literal(Literal::Text(text)) if text.is_empty())
    }

    pub fn callee_mut(&mut self) -> Option<&mut FunctionId> {
        match &mut self.kind {
            ExprKind::Call(function, _) => Some(function),
            ExprKind::Closure(closure, _) => Some(&mut closure.function),
            _ => None,
        }
    }

    /// The operands, if the expression applies this row of the library.
    pub fn as_operation(&self, wanted: Operation) -> Option<&[Expr]> {
        self.as_builtin(Builtin::Library(wanted))
    }

    /// The function that the expression itself calls, or makes into a value.
    pub fn callee(&self) -> Option<FunctionId> {
        match &self.kind {
            ExprKind::Call(function, _) => Some(*function),
            ExprKind::Closure(closure, _) => Some(closure.function),
            _ => None,
        }
    }

    /// Whether the expression itself is a call, or a built-in with an effect.
    pub fn may_have_effect(&self) -> bool {
        match self.kind {
            ExprKind::Builtin(builtin, _) => !builtin.effects().is_empty(),
            _ => self.callee().is_some(),
        }
    }

    /// Whether it is the literal `true`.
    pub fn is_true(&self) -> bool {
        matches!(self.kind, ExprKind::Literal(Literal::Boolean(true)))
    }

    /// Takes it out of the tree, leaving something that must be overwritten.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(ExprKind::List(Vec::new()), self.span))
    }

    /// Puts it inside a built-in that gives the same type.
    pub fn wrap(&mut self, builtin: Builtin) {
        let inner = self.take();
        *self = Self {
            id: NodeId::default(),
            ty: inner.ty.clone(),
            span: inner.span,
            marks: Marks::empty(),
            kind: ExprKind::Builtin(builtin, vec![inner]),
        };
    }

    /// The value of an integer literal that fits in 64 bits.
    pub fn as_integer(&self) -> Option<i64> {
        match &self.kind {
            ExprKind::Literal(Literal::Integer(value)) => i64::try_from(value).ok(),
            _ => None,
        }
    }

    /// The position from 0 that it picks as an index from 1, if it is a literal.
    pub fn as_position(&self) -> Option<usize> {
        usize::try_from(self.as_integer()?).ok()?.checked_sub(1)
    }

    /// How many items follow the one that it picks, if it is an index [`Marks::FROM_END`].
    pub fn distance_from_end(&self) -> Option<i64> {
        let back = self.as_builtin(Builtin::Subtract);
        (self.marks.contains(Marks::FROM_END))
            .then(|| back.map_or(Some(0), |it| it[1].as_integer()))?
    }

    /// The list and the position from 0, if the expression reads an item at a fixed position.
    pub fn as_field(&self) -> Option<(&Expr, usize)> {
        let ExprKind::Builtin(builtin, operands) = &self.kind else {
            return None;
        };
        let position = match builtin {
            Builtin::Item => operands[1].as_position()?,
            Builtin::Library(Operation::Element) => {
                usize::try_from(operands[1].as_integer()?).ok()?
            }
            Builtin::Library(operation) => operation.position()?,
            _ => return None,
        };
        Some((&operands[0], position))
    }

    /// The variable that the expression lends, or lends an item of.
    pub fn lent(&self) -> Option<VariableId> {
        self.as_builtin(Builtin::Lend)?[0].root()
    }

    /// The place that the expression reads, if it is one.
    pub fn as_place(&self) -> Option<Place> {
        let Some([list, index]) = self.as_builtin(Builtin::Item) else {
            return Some(Place::new(self.as_variable()?, Vec::new(), self.span));
        };
        let mut place = list.as_place()?;
        place.indexes.push(index.clone());
        Some(Place {
            span: self.span,
            ..place
        })
    }

    /// The variable at the root of `x`, `x[i]`, `x[i][j]` and so on.
    pub fn root(&self) -> Option<VariableId> {
        match self.as_builtin(Builtin::Item) {
            Some(operands) => operands[0].root(),
            None => self.as_variable(),
        }
    }

    /// Whether both are written the same, wherever they stand.
    pub fn same_as(&self, other: &Self) -> bool {
        let same_head = match (&self.kind, &other.kind) {
            (ExprKind::Literal(a), ExprKind::Literal(b)) => a == b,
            (ExprKind::Variable { variable, .. }, _) => other.as_variable() == Some(*variable),
            (ExprKind::List(_), ExprKind::List(_)) => true,
            (ExprKind::Builtin(a, _), ExprKind::Builtin(b, _)) => a == b,
            (ExprKind::Call(a, _), ExprKind::Call(b, _)) => a == b,
            _ => false,
        };
        let (ours, theirs) = (self.operands(), other.operands());
        same_head
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| a.same_as(b))
    }
}
