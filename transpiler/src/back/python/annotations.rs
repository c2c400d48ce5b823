//! Type annotations, chosen so that mypy accepts them.
//!
//! mypy gives a variable one type for its whole life and never takes a `list[int]` for a
//! `list[float]`. So each annotation starts from the analysis, and gives way to `Any` at the
//! point where some value that reaches it would be refused.

use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Kinds, Literal, Operation, Program, Range, Reading,
    Statement, StatementKind, Type, VariableId, Walk,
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
    /// An integer or a fraction.
    Exact,
    Function,
    Image,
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
            ExprKind::Literal(Literal::Fraction(..)) => Hint::Exact,
            ExprKind::Closure(..) => Hint::Function,
            ExprKind::Choice(operands) => {
                let results = operands.chunks(2).filter_map(<[Expr]>::last);
                common(results.map(|result| self.of(function, result)))
            }
            ExprKind::Each(Walk::All, ..) => Hint::Bool,
            ExprKind::Each(Walk::Select, _, operands, _) => {
                Hint::list(self.of(function, &operands[0]).item())
            }
            ExprKind::Each(Walk::Map, _, operands, _) => {
                Hint::list(self.of(function, &operands[1]))
            }
            ExprKind::Builtin(Builtin::Library(operation), operands) => {
                self.of_operation(function, *operation, operands, &expr.ty)
            }
            ExprKind::Literal(Literal::Decimal(_)) => Hint::Float,
            ExprKind::Literal(Literal::Boolean(_)) => Hint::Bool,
            ExprKind::Literal(Literal::Text(_)) => Hint::Str,
            ExprKind::Variable { variable, .. } => self.variable(function, *variable).clone(),
            ExprKind::List(items) => {
                Hint::list(common(items.iter().map(|item| self.of(function, item))))
            }
            ExprKind::Call(callee, _) => self.result(*callee).clone(),
            ExprKind::Builtin(builtin, operands) => self.of_builtin(function, *builtin, operands),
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
                    (Hint::Int | Hint::Exact, Hint::Int | Hint::Exact) => Hint::Exact,
                    _ => Hint::Any,
                })
            }
            Divide => Hint::Float,
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual | Not | And | Or => {
                Hint::Bool
            }
            Join | Substring => Hint::Str,
            Length | Random => Hint::Int,
            Item => self.of(function, &operands[0]).item(),
            Copy | Lend | Take | Keep => self.of(function, &operands[0]),
            Input(Reading::Text) => Hint::Str,
            Input(Reading::Number) => Hint::Float,
            Input(Reading::Whole | Reading::Count) => Hint::Int,
            Display | DisplayLine | Input(_) | CheckSame | Library(_) => Hint::Any,
            FullAnd | FullOr => Hint::Bool,
            CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide | Bit => Hint::Int,
            Robot(instruction) => {
                let counts = vec![Type::integer(Range::word()); operands.len()];
                Hint::of(&instruction.result(&counts))
            }
        }
    }

    fn of_operation(
        &self,
        function: FunctionId,
        operation: Operation,
        operands: &[Expr],
        result: &Type,
    ) -> Hint {
        use Operation::*;
        let operand = |index: usize| self.of(function, &operands[index]);
        match operation {
            First | Second | Third | Fourth | Element | Least | Greatest => operand(0).item(),
            Rest | SubList | Reverse => operand(0),
            Prepend => Hint::list(common([operand(0), operand(1).item()])),
            Append => Hint::list(common([operand(0).item(), operand(1)])),
            Concatenate => Hint::list(common([operand(0).item(), operand(1).item()])),
            Flatten => Hint::list(operand(0).item().item()),
            Minimum | Maximum => common([operand(0), operand(1)]),
            _ => Hint::of(result),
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
        let Some(callee) = expr.callee() else {
            return;
        };
        for (index, argument) in expr.operands().iter().enumerate() {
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
            ExprKind::Choice(operands) => {
                let results = operands.chunks(2).filter_map(<[Expr]>::last);
                results
                    .flat_map(|result| self.parts(function, depth, result))
                    .collect()
            }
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
            Kinds::DECIMAL | Kinds::ORDINARY => Self::Float,
            kinds if kinds - Kinds::INTEGER == Kinds::FRACTION => Self::Exact,
            Kinds::FUNCTION => Self::Function,
            Kinds::IMAGE => Self::Image,
            Kinds::BOOLEAN => Self::Bool,
            Kinds::TEXT => Self::Str,
            Kinds::LIST => Self::List(Box::new(match Self::of(&ty.item()) {
                Self::Exact | Self::Function => Self::Any,
                item => item,
            })),
            _ => Self::Any,
        }
    }

    /// A list that mypy works out from its items, which it may know better than a hint does.
    fn list(item: Self) -> Self {
        Self::List(Box::new(match item {
            Self::Exact | Self::Function => Self::Unclear,
            item => item,
        }))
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
            Self::Exact => vec!["int", "Fraction"],
            Self::Function => vec!["Callable", "Any"],
            Self::Image => vec!["Image"],
            Self::List(item) => [vec!["list"], item.names()].concat(),
        }
    }

    /// Loosens it until `value` may be stored `depth` lists down.
    fn admit(&mut self, depth: usize, value: &Self) {
        match (&mut *self, depth, value) {
            (Self::List(item), 1.., _) => item.admit(depth - 1, value),
            (_, 1.., _) => *self = Self::Any,
            (Self::Float | Self::Exact, _, Self::Int) => {}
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
        match self {
            Self::List(item) => write!(formatter, "list[{item}]"),
            Self::Function => formatter.write_str("Callable[..., Any]"),
            _ => formatter.write_str(&self.names().join(" | ")),
        }
    }
}

/// The one type that mypy finds for several values.
fn common(hints: impl IntoIterator<Item = Hint>) -> Hint {
    let joined = hints.into_iter().reduce(|a, b| match (a, b) {
        (a, b) if a == b => a,
        (Hint::Int, wider @ (Hint::Float | Hint::Exact))
        | (wider @ (Hint::Float | Hint::Exact), Hint::Int) => wider,
        _ => Hint::Unclear,
    });
    joined.unwrap_or(Hint::Unclear)
}
