//! Type annotations, chosen so that mypy accepts them.
//!
//! mypy gives a variable one type for its whole life and never takes a `list[int]` for a
//! `list[float]`. So each annotation starts from the analysis, and gives way to `Any` at the
//! point where some value that reaches it would be refused.

use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Kinds, Literal, Program, Range, Statement,
    StatementKind, Type, VariableId,
};
use std::fmt;

/// A type as mypy sees it.
#[derive(Clone, Debug, PartialEq)]
pub enum Hint {
    Any,
    Int,
    Float,
    Bool,
    Str,
    List(Box<Hint>),
    /// The items of an empty or mixed list literal, for which mypy finds no useful type.
    Unclear,
}

/// The annotation of every variable and result in a program.
pub struct Hints {
    globals: Vec<Hint>,
    locals: Vec<Vec<Hint>>,
    results: Vec<Hint>,
}

impl Hints {
    pub fn new(program: &Program) -> Self {
        let all = |variables: &[crate::ir::Variable]| -> Vec<Hint> {
            variables.iter().map(|it| Hint::of(&it.ty)).collect()
        };
        let functions = program.functions.iter();
        let mut hints = Self {
            globals: all(&program.globals),
            locals: functions.clone().map(|it| all(&it.locals)).collect(),
            results: functions.map(|it| Hint::of(&it.result)).collect(),
        };
        for (index, function) in program.functions.iter().enumerate() {
            for statement in &function.body {
                statement.visit(&mut |inner| hints.admit_stores(FunctionId(index), inner));
                statement.visit_expressions(&mut |expr| {
                    hints.admit_arguments(FunctionId(index), expr);
                });
            }
        }
        hints
    }

    pub fn variable(&self, function: FunctionId, variable: VariableId) -> &Hint {
        match variable {
            VariableId::Local(index) => &self.locals[function.0][index],
            VariableId::Global(index) => &self.globals[index],
        }
    }

    /// What the function returns when it returns a value.
    pub fn result(&self, function: FunctionId) -> &Hint {
        &self.results[function.0]
    }

    /// What mypy infers for an expression. It may in fact infer `Any`, which does no harm.
    pub fn of(&self, function: FunctionId, expr: &Expr) -> Hint {
        match &expr.kind {
            ExprKind::Literal(Literal::Integer(_)) => Hint::Int,
            ExprKind::Literal(Literal::Decimal(_)) => Hint::Float,
            ExprKind::Literal(Literal::Boolean(_)) => Hint::Bool,
            ExprKind::Literal(Literal::Text(_)) => Hint::Str,
            ExprKind::Variable { variable, .. } => self.variable(function, *variable).clone(),
            ExprKind::List(items) => {
                let items = items.iter().map(|item| self.of(function, item));
                let item = items.reduce(|a, b| match (a, b) {
                    (a, b) if a == b => a,
                    (Hint::Int, Hint::Float) | (Hint::Float, Hint::Int) => Hint::Float,
                    _ => Hint::Unclear,
                });
                Hint::List(Box::new(item.unwrap_or(Hint::Unclear)))
            }
            ExprKind::Call(callee, _) => self.result(*callee).clone(),
            ExprKind::Builtin(builtin, operands) => self.of_builtin(function, *builtin, operands),
            ExprKind::Literal(Literal::Fraction(..))
            | ExprKind::Choice(_)
            | ExprKind::Each(..)
            | ExprKind::Closure(..) => Hint::Any,
        }
    }

    fn of_builtin(&self, function: FunctionId, builtin: Builtin, operands: &[Expr]) -> Hint {
        use Builtin::*;
        match builtin {
            Add | Subtract | Multiply | FloorDivide | Modulo | Negate => {
                let hints = operands.iter().map(|operand| self.of(function, operand));
                hints.fold(Hint::Int, |a, b| match (a, b) {
                    (Hint::Int, Hint::Int) => Hint::Int,
                    (Hint::Int | Hint::Float, Hint::Int | Hint::Float) => Hint::Float,
                    _ => Hint::Any,
                })
            }
            Divide => Hint::Float,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Not | And | Or => {
                Hint::Bool
            }
            Join => Hint::Str,
            Length | Random => Hint::Int,
            Item => self.of(function, &operands[0]).item(),
            Copy => self.of(function, &operands[0]),
            Display | DisplayLine | Input | CheckSame | Library(_) => Hint::Any,
            FullAnd | FullOr => Hint::Bool,
            CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide | Bit => Hint::Int,
            Robot(instruction) => {
                let counts = vec![Type::integer(Range::word()); operands.len()];
                Hint::of(&instruction.result(&counts))
            }
        }
    }

    fn admit_stores(&mut self, function: FunctionId, statement: &Statement) {
        let (variable, depth, value) = match &statement.kind {
            StatementKind::Assign { place, value } => (place.variable, place.indexes.len(), value),
            StatementKind::Edit {
                edit: Edit::Append | Edit::Insert,
                place,
                arguments,
            } => {
                let item = &arguments[arguments.len() - 1];
                (place.variable, place.indexes.len() + 1, item)
            }
            StatementKind::ForEach {
                variable, sequence, ..
            } => {
                let item = self.of(function, sequence).item();
                return self.variable_mut(function, *variable).admit(0, &item);
            }
            StatementKind::Return(Some(value)) => {
                for (depth, hint) in self.parts(function, 0, value) {
                    self.results[function.0].admit(depth, &hint);
                }
                return;
            }
            _ => return,
        };
        for (depth, hint) in self.parts(function, depth, value) {
            self.variable_mut(function, variable).admit(depth, &hint);
        }
    }

    fn admit_arguments(&mut self, function: FunctionId, expr: &Expr) {
        let ExprKind::Call(callee, arguments) = &expr.kind else {
            return;
        };
        for (index, argument) in arguments.iter().enumerate() {
            for (depth, hint) in self.parts(function, 0, argument) {
                self.locals[callee.0][index].admit(depth, &hint);
            }
        }
    }

    /// The values that mypy checks one by one, each with its depth in the list that receives it.
    fn parts(&self, function: FunctionId, depth: usize, value: &Expr) -> Vec<(usize, Hint)> {
        match &value.kind {
            ExprKind::List(items) if items.is_empty() => vec![(depth + 1, Hint::Any)],
            ExprKind::List(items) => items
                .iter()
                .flat_map(|item| self.parts(function, depth + 1, item))
                .collect(),
            _ => vec![(depth, self.of(function, value))],
        }
    }

    fn variable_mut(&mut self, function: FunctionId, variable: VariableId) -> &mut Hint {
        match variable {
            VariableId::Local(index) => &mut self.locals[function.0][index],
            VariableId::Global(index) => &mut self.globals[index],
        }
    }
}

impl Hint {
    fn of(ty: &Type) -> Self {
        let ty = ty.only(!Kinds::NOTHING);
        match ty.kinds {
            Kinds::INTEGER => Self::Int,
            Kinds::DECIMAL | Kinds::ORDINARY | Kinds::NUMBER => Self::Float,
            Kinds::BOOLEAN => Self::Bool,
            Kinds::TEXT => Self::Str,
            Kinds::LIST => Self::List(Box::new(Self::of(&ty.item()))),
            _ => Self::Any,
        }
    }

    /// What indexing or walking it gives.
    pub fn item(self) -> Self {
        match self {
            Self::List(item) => *item,
            Self::Str | Self::Unclear => self,
            _ => Self::Any,
        }
    }

    /// The names that its annotation uses.
    pub fn names(&self) -> Vec<&'static str> {
        match self {
            Self::Any | Self::Unclear => vec!["Any"],
            Self::Int => vec!["int"],
            Self::Float => vec!["float"],
            Self::Bool => vec!["bool"],
            Self::Str => vec!["str"],
            Self::List(item) => [vec!["list"], item.names()].concat(),
        }
    }

    /// Loosens it until `value` may be stored `depth` lists down.
    fn admit(&mut self, depth: usize, value: &Self) {
        match (&mut *self, depth, value) {
            (Self::List(item), 1.., _) => item.admit(depth - 1, value),
            (_, 1.., _) => *self = Self::Any,
            (Self::Float, _, Self::Int) => {}
            _ => self.match_exactly(value),
        }
    }

    fn match_exactly(&mut self, value: &Self) {
        match (&mut *self, value) {
            (Self::List(item), Self::List(other)) => item.match_exactly(other),
            (_, Self::Any) => {}
            (own, _) if own == value => {}
            _ => *self = Self::Any,
        }
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names = self.names();
        let closing = "]".repeat(names.len() - 1);
        write!(formatter, "{}{closing}", names.join("["))
    }
}
