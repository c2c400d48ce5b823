//! Follows the call graph to find what each function may do, and which ones recurse.

use crate::ir::{
    Builtin, Effects, Expr, ExprKind, Function, FunctionId, Missing, Operation, Program, Statement,
    Summary, VariableId,
};
use std::collections::BTreeSet;

pub fn summarise(program: &mut Program) {
    let (summaries, callees): (Vec<_>, Vec<_>) = program.functions.iter().map(own_summary).unzip();
    let count = summaries.len();
    let mut graph = Graph {
        callees,
        summaries,
        order: vec![None; count],
        open: Vec::new(),
        closed: vec![false; count],
        seen: 0,
    };
    for function in 0..count {
        graph.visit(function);
    }
    for (function, summary) in program.functions.iter_mut().zip(graph.summaries) {
        function.summary = summary;
        function.summary.is_placeholder = function.missing == Some(Missing::Code);
        function.summary.uncalled |= function.is_exported && function.missing.is_none();
    }
}

/// What the body does without its calls, and whom it calls.
fn own_summary(function: &Function) -> (Summary, BTreeSet<usize>) {
    let (mut summary, mut callees) = (Summary::default(), BTreeSet::new());
    if function.missing.is_some() {
        // Whatever fills the gap may have effects, so its calls must keep their number and order.
        summary.effects = Effects::CONSOLE;
    }
    for statement in &function.body {
        statement.visit(&mut |statement| {
            if let Some(VariableId::Global(global)) = statement.target() {
                summary.uses.insert(global);
                summary.changes.insert(global);
            }
        });
        statement.visit_expressions(&mut |expr| match expr.kind {
            ExprKind::Variable {
                variable: VariableId::Global(global),
                ..
            } => {
                summary.uses.insert(global);
            }
            _ if let Some(VariableId::Global(global)) = expr.lent() => {
                summary.changes.insert(global);
            }
            ExprKind::Builtin(builtin, _) => {
                summary.effects |= builtin.effects();
                summary.displays |= builtin.effects().contains(Effects::OUTPUT)
                    && !matches!(
                        builtin,
                        Builtin::Input(_) | Builtin::Library(Operation::FinishChecks)
                    );
                summary.recursive |=
                    matches!(builtin, Builtin::Library(operation) if operation.calls_back());
            }
            _ => callees.extend(expr.callee().map(|callee| callee.0)),
        });
    }
    (summary, callees)
}

/// Tarjan's search for the groups of functions that call each other.
struct Graph {
    callees: Vec<BTreeSet<usize>>,
    summaries: Vec<Summary>,
    order: Vec<Option<usize>>,
    open: Vec<usize>,
    closed: Vec<bool>,
    seen: usize,
}

impl Graph {
    /// Gives the earliest open function that this one leads back to.
    fn visit(&mut self, function: usize) -> usize {
        if let Some(order) = self.order[function] {
            return if self.closed[function] {
                usize::MAX
            } else {
                order
            };
        }
        let (order, start) = (self.seen, self.open.len());
        self.order[function] = Some(order);
        self.seen += 1;
        self.open.push(function);
        let callees = self.callees[function].clone();
        let earliest = callees
            .into_iter()
            .map(|callee| self.visit(callee))
            .fold(order, usize::min);
        if earliest == order {
            let group = self.open.split_off(start);
            self.close(&group);
        }
        earliest
    }

    fn close(&mut self, group: &[usize]) {
        let mut shared = Summary::default();
        for &member in group {
            for &source in self.callees[member].iter().chain([&member]) {
                let summary = &mut self.summaries[source];
                shared.effects |= summary.effects;
                shared.displays |= summary.displays;
                shared.uses.extend(&summary.uses);
                shared.changes.extend(&summary.changes);
                summary.uncalled &= !self.closed[source];
            }
            // A function value may lead back to its caller, unless that is the top level.
            shared.recursive |= self.summaries[member].recursive && member != FunctionId::MAIN.0;
            shared.recursive |= group.len() > 1 || self.callees[member].contains(&member);
        }
        for &member in group {
            self.closed[member] = true;
            self.summaries[member] = Summary {
                uncalled: member != FunctionId::MAIN.0,
                ..shared.clone()
            };
        }
    }
}

/// Each function's summary, for a pass that changes the functions meanwhile.
pub struct Summaries(Vec<Summary>);

impl Summaries {
    pub fn new(program: &Program) -> Self {
        Self(
            program
                .functions
                .iter()
                .map(|function| function.summary.clone())
                .collect(),
        )
    }

    /// Adds the next function.
    pub fn push(&mut self, function: &Function) {
        self.0.push(function.summary.clone());
    }

    /// Whether the expression stands for missing code.
    pub fn is_placeholder(&self, expr: &Expr) -> bool {
        self.of_call(expr).is_some_and(|it| it.is_placeholder)
    }

    /// The summary of whatever the expression itself calls.
    pub fn of_call(&self, expr: &Expr) -> Option<&Summary> {
        expr.callee().map(|callee| &self.0[callee.0])
    }

    /// Whether running the expression may change the variable.
    pub fn changes(&self, expr: &Expr, variable: VariableId) -> bool {
        expr.any(&|inner| {
            self.is_placeholder(inner) || self.changed_by(inner).any(|changed| changed == variable)
        })
    }

    /// Whether the expression's own call may read or change the variable.
    pub fn call_uses(&self, expr: &Expr, variable: VariableId) -> bool {
        self.of_call(expr).is_some_and(|callee| {
            callee.is_placeholder
                || matches!(variable, VariableId::Global(it) if callee.uses.contains(&it))
        })
    }

    /// Whether running the expression may read or change the variable.
    pub fn touches(&self, expr: &Expr, variable: VariableId) -> bool {
        expr.any(&|it| it.as_variable() == Some(variable) || self.call_uses(it, variable))
    }

    /// Whether running the statements may change the variable.
    pub fn changed_in(&self, block: &[Statement], variable: VariableId) -> bool {
        let mut changed = false;
        for statement in block {
            statement.visit(&mut |inner| {
                changed |= inner.target() == Some(variable)
                    || inner
                        .expressions()
                        .iter()
                        .any(|it| self.changes(it, variable));
            });
        }
        changed
    }

    /// The variables that the expression's own call may change.
    pub fn changed_by(&self, expr: &Expr) -> impl Iterator<Item = VariableId> {
        let globals = self.of_call(expr).into_iter().flat_map(|it| &it.changes);
        globals
            .map(|&it| VariableId::Global(it))
            .chain(expr.operands().iter().filter_map(Expr::lent))
    }

    /// Whether running the expression may do anything but give a value or fail.
    pub fn has_effect(&self, expr: &Expr) -> bool {
        expr.any(&|inner| match (&inner.kind, self.of_call(inner)) {
            (ExprKind::Builtin(builtin, _), _) => {
                *builtin == Builtin::Lend || !builtin.effects().is_empty()
            }
            (_, Some(summary)) => !summary.effects.is_empty() || !summary.changes.is_empty(),
            _ => false,
        })
    }
}
