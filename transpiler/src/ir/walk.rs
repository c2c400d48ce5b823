//! The children of each node, so that a pass only spells out the nodes it cares about.

use super::{Block, Expr, ExprKind, Statement, StatementKind, VariableId};

/// Writes the shared and the mutable form of each accessor from one text.
macro_rules! children {
    ($operands:ident, $expressions:ident, $blocks:ident, $iter:ident $(, $mut:tt)?) => {
        impl Expr {
            /// Its direct operands, in the order they run.
            pub fn $operands(&$($mut)? self) -> &$($mut)? [Expr] {
                match &$($mut)? self.kind {
                    ExprKind::Literal(_) | ExprKind::Variable { .. } => &$($mut)? [],
                    ExprKind::List(operands)
                    | ExprKind::Builtin(_, operands)
                    | ExprKind::Call(_, operands)
                    | ExprKind::Choice(operands)
                    | ExprKind::Each(_, _, operands, _)
                    | ExprKind::Closure(_, operands) => operands,
                }
            }
        }

        impl Statement {
            /// Its own expressions, in the order written, without those of its blocks.
            pub fn $expressions(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                use StatementKind::*;
                match &$($mut)? self.kind {
                    Comment(_) | Break | Continue | Return(None) => Vec::new(),
                    Assign { place, value } => place.indexes.$iter().chain([value]).collect(),
                    Edit { place, arguments, .. } => place.indexes.$iter().chain(arguments).collect(),
                    If { branches, .. } => branches.$iter().map(|it| &$($mut)? it.condition).collect(),
                    ForRange { first, last, .. } => vec![first, last],
                    Evaluate(expr)
                    | Return(Some(expr))
                    | While { condition: expr, .. }
                    | Repeat { count: expr, .. }
                    | ForEach { sequence: expr, .. } => vec![expr],
                }
            }

            /// The blocks directly inside it.
            pub fn $blocks(&$($mut)? self) -> Vec<&$($mut)? Block> {
                use StatementKind::*;
                match &$($mut)? self.kind {
                    If { branches, otherwise } => {
                        branches.$iter().map(|it| &$($mut)? it.body).chain([otherwise]).collect()
                    }
                    While { body, .. }
                    | Repeat { body, .. }
                    | ForEach { body, .. }
                    | ForRange { body, .. } => vec![body],
                    _ => Vec::new(),
                }
            }
        }
    };
}

children!(operands, expressions, blocks, iter);
children!(operands_mut, expressions_mut, blocks_mut, iter_mut, mut);

impl Expr {
    /// Visits it and everything inside it, parents first.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Expr)) {
        visitor(self);
        self.operands()
            .iter()
            .for_each(|operand| operand.visit(visitor));
    }

    /// Visits it and everything inside it, children first.
    pub fn visit_mut(&mut self, visitor: &mut impl FnMut(&mut Expr)) {
        self.operands_mut()
            .iter_mut()
            .for_each(|operand| operand.visit_mut(visitor));
        visitor(self);
    }

    /// Whether it, or anything inside it, passes the test.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }
}

impl Statement {
    /// Visits it and every statement inside it, parents first.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Statement)) {
        visitor(self);
        self.blocks()
            .into_iter()
            .flatten()
            .for_each(|inner| inner.visit(visitor));
    }

    /// Visits it and every statement inside it, parents first.
    pub fn visit_mut(&mut self, visitor: &mut impl FnMut(&mut Statement)) {
        visitor(self);
        self.blocks_mut()
            .into_iter()
            .flatten()
            .for_each(|inner| inner.visit_mut(visitor));
    }

    /// Visits every expression in it, at any depth, parents first.
    pub fn visit_expressions<'a>(&'a self, visitor: &mut impl FnMut(&'a Expr)) {
        self.visit(&mut |statement| {
            statement
                .expressions()
                .into_iter()
                .for_each(|expr| expr.visit(visitor));
        });
    }

    /// Visits every expression in it, at any depth, children first.
    pub fn visit_expressions_mut(&mut self, visitor: &mut impl FnMut(&mut Expr)) {
        self.visit_mut(&mut |statement| {
            statement
                .expressions_mut()
                .into_iter()
                .for_each(|expr| expr.visit_mut(visitor));
        });
    }

    /// Visits each mention of a variable in it, at any depth, whether as a target or as a value.
    pub fn visit_variables(&self, visitor: &mut impl FnMut(VariableId)) {
        self.visit(&mut |inner| inner.target().into_iter().for_each(&mut *visitor));
        self.visit_expressions(&mut |expr| expr.as_variable().into_iter().for_each(&mut *visitor));
    }

    /// Whether the statement after it can never be reached from it. The Rust compiler agrees.
    pub fn diverges(&self) -> bool {
        match &self.kind {
            StatementKind::Return(_) | StatementKind::Break | StatementKind::Continue => true,
            StatementKind::If { .. } => self
                .blocks()
                .iter()
                .all(|block| block.iter().any(Self::diverges)),
            StatementKind::While { condition, body } => {
                condition.is_true() && !body.iter().any(Self::breaks)
            }
            _ => false,
        }
    }

    /// Whether it holds a `Break` out of the loop around it.
    pub fn breaks(&self) -> bool {
        match &self.kind {
            StatementKind::Break => true,
            StatementKind::If { .. } => self.blocks().into_iter().flatten().any(Self::breaks),
            _ => false,
        }
    }

    /// Whether it is or holds a `Return`.
    pub fn returns(&self) -> bool {
        matches!(self.kind, StatementKind::Return(_))
            || self.blocks().into_iter().flatten().any(Self::returns)
    }

    /// Whether it holds a `Continue` of the loop around it.
    pub fn continues(&self) -> bool {
        match &self.kind {
            StatementKind::Continue => true,
            StatementKind::If { .. } => self.blocks().into_iter().flatten().any(Self::continues),
            _ => false,
        }
    }

    /// The variable that the statement itself assigns or changes.
    pub fn target(&self) -> Option<VariableId> {
        match &self.kind {
            StatementKind::Assign { place, .. } | StatementKind::Edit { place, .. } => {
                Some(place.variable)
            }
            StatementKind::ForEach { variable, .. } | StatementKind::ForRange { variable, .. } => {
                Some(*variable)
            }
            _ => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut VariableId> {
        match &mut self.kind {
            StatementKind::Assign { place, .. } | StatementKind::Edit { place, .. } => {
                Some(&mut place.variable)
            }
            StatementKind::ForEach { variable, .. } | StatementKind::ForRange { variable, .. } => {
                Some(variable)
            }
            _ => None,
        }
    }

    pub fn is_loop(&self) -> bool {
        use StatementKind::*;
        matches!(
            self.kind,
            While { .. } | Repeat { .. } | ForEach { .. } | ForRange { .. }
        )
    }

    /// The variable whose list the statement changes in place, which is also a read of it.
    pub fn edited(&self) -> Option<VariableId> {
        match &self.kind {
            StatementKind::Assign { place, .. } if place.indexes.is_empty() => None,
            StatementKind::Assign { .. } | StatementKind::Edit { .. } => self.target(),
            _ => None,
        }
    }
}
