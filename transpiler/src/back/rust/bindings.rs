//! Decides where each variable of a function is declared, and whether it is `mut`.

use super::rep::{Rep, Widths};
use crate::ir::{
    Builtin, Expr, ExprKind, Function, NodeId, Program, Statement, StatementKind, Type, VariableId,
    View,
};
use std::collections::{BTreeMap, HashMap, HashSet};

#[derive(Default)]
pub struct Bindings {
    /// The variables to declare at each statement: the first to name them in the innermost block
    /// that holds all their uses.
    pub declared: HashMap<NodeId, Vec<VariableId>>,
    /// Loop variables that live only in their loop.
    pub bound: HashSet<VariableId>,
    /// That loop. A loop inside it over the same variable only assigns to it.
    loops: HashMap<VariableId, NodeId>,
    pub mutable: HashSet<VariableId>,
    /// The variables that some statement sets.
    pub set: HashSet<VariableId>,
    /// How often each variable is read, if at all.
    pub reads: HashMap<VariableId, usize>,
    /// Variables that some use forces to their type, so that a bare `0` is not taken for `i32`.
    pub pinned: HashSet<VariableId>,
}

impl Bindings {
    /// `is_given` tells the variables that arrive as parameters.
    pub fn new(
        program: &Program,
        function: &Function,
        widths: Widths,
        is_given: &dyn Fn(VariableId) -> bool,
    ) -> Self {
        let mut survey = Survey {
            program,
            function,
            widths,
            path: Vec::new(),
            homes: BTreeMap::new(),
            bindings: Self::default(),
        };
        survey.block(&function.body, Default::default(), None);
        let Survey {
            homes,
            mut bindings,
            ..
        } = survey;
        for (variable, home) in homes
            .into_iter()
            .filter(|(variable, _)| !is_given(*variable))
        {
            let unset = program.variable(function, variable).maybe_unset;
            let step = &home[if unset { 0 } else { home.len() - 1 }];
            match step.statement {
                Some(statement) => bindings
                    .declared
                    .entry(statement)
                    .or_default()
                    .push(variable),
                None => {
                    bindings.bound.insert(variable);
                    bindings.loops.insert(variable, step.block.0);
                }
            }
        }
        let mut assignments = Assignments {
            bindings: &mut bindings,
            depth: 0,
            depths: HashMap::new(),
            done: HashSet::new(),
            order: Vec::new(),
        };
        assignments.block(&function.body);
        bindings
    }

    /// Whether this loop is the one that declares its variable.
    pub fn is_bound_by(&self, variable: VariableId, walk: NodeId) -> bool {
        self.loops.get(&variable) == Some(&walk)
    }
}

/// The statement that holds a block, and which of its blocks that is.
type BlockId = (NodeId, usize);

/// One level of the way to a statement. It has no statement at a loop's own binding.
#[derive(Clone, Copy)]
struct Step {
    block: BlockId,
    statement: Option<NodeId>,
}

struct Survey<'a> {
    program: &'a Program,
    function: &'a Function,
    widths: Widths,
    path: Vec<Step>,
    /// The way to each variable's first use, cut back to the blocks that hold all its uses.
    homes: BTreeMap<VariableId, Vec<Step>>,
    bindings: Bindings,
}

impl Survey<'_> {
    fn block(&mut self, block: &[Statement], id: BlockId, bound: Option<VariableId>) {
        self.path.push(Step {
            block: id,
            statement: None,
        });
        bound
            .into_iter()
            .for_each(|variable| self.mention(variable));
        for statement in block {
            self.path.pop();
            self.path.push(Step {
                block: id,
                statement: Some(statement.id),
            });
            self.statement(statement);
        }
        self.path.pop();
    }

    fn statement(&mut self, statement: &Statement) {
        for expr in statement.expressions() {
            expr.visit(&mut |inner| self.expr(inner));
        }
        if let StatementKind::Return(Some(value)) = &statement.kind {
            self.pin(value, &self.function.result);
        }
        self.bindings.set.extend(statement.target());
        if let Some(edited) = statement.edited() {
            *self.bindings.reads.entry(edited).or_default() += 1;
            self.bindings.mutable.insert(edited);
        }
        match statement.target() {
            Some(target) if !statement.is_loop() => self.mention(target),
            bound => statement
                .blocks()
                .into_iter()
                .enumerate()
                .for_each(|(index, block)| self.block(block, (statement.id, index), bound)),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Variable { variable, .. } => {
                *self.bindings.reads.entry(*variable).or_default() += 1;
                if !self.bindings.bound.contains(variable) {
                    self.mention(*variable);
                }
                // A reference must not outlive what it points into.
                if let Some(View::Reads(owners)) =
                    &self.program.variable(self.function, *variable).view
                {
                    owners.iter().for_each(|&it| self.mention(it));
                }
            }
            _ if let Some(root) = expr.lent() => {
                self.bindings.mutable.insert(root);
            }
            ExprKind::Each(_, variable, _, _) => {
                self.bindings.bound.insert(*variable);
            }
            ExprKind::Closure(closure, _) => {
                for &global in &self.program.function(closure.function).summary.uses {
                    *self
                        .bindings
                        .reads
                        .entry(VariableId::Global(global))
                        .or_default() += 1;
                    self.mention(VariableId::Global(global));
                }
            }
            ExprKind::Call(callee, arguments) => {
                let callee = self.program.function(*callee);
                for (argument, parameter) in arguments.iter().zip(callee.parameters()) {
                    self.pin(argument, &parameter.ty);
                }
                for global in callee.summary.uses.iter().map(|&it| VariableId::Global(it)) {
                    *self.bindings.reads.entry(global).or_default() += 1;
                    self.bindings.pinned.insert(global);
                    self.mention(global);
                }
                self.bindings.mutable.extend(
                    callee
                        .summary
                        .changes
                        .iter()
                        .map(|&it| VariableId::Global(it)),
                );
            }
            ExprKind::Builtin(Builtin::Item, operands)
                if self.widths.rep(&operands[1].ty) == Rep::I64 =>
            {
                self.pin(&operands[1], &operands[1].ty);
            }
            _ => {}
        }
    }

    fn pin(&mut self, expr: &Expr, wanted: &Type) {
        let Some(variable) = expr.as_variable() else {
            return;
        };
        let stored = self
            .widths
            .rep(&self.program.variable(self.function, variable).ty);
        if stored == self.widths.rep(wanted) && stored == self.widths.rep(&expr.ty) {
            self.bindings.pinned.insert(variable);
        }
    }

    fn mention(&mut self, variable: VariableId) {
        let home = self
            .homes
            .entry(variable)
            .or_insert_with(|| self.path.clone());
        let mut shared = 1;
        while shared < home.len().min(self.path.len())
            && home[shared].block == self.path[shared].block
        {
            shared += 1;
        }
        home.truncate(shared);
    }
}

/// Finds the variables that may be assigned when they have a value already.
struct Assignments<'a> {
    bindings: &'a mut Bindings,
    /// How many loops are open, now and at each declaration.
    depth: usize,
    depths: HashMap<VariableId, usize>,
    /// The declared variables that may have been assigned by now, and the order in which they were.
    done: HashSet<VariableId>,
    order: Vec<VariableId>,
}

impl Assignments<'_> {
    fn block(&mut self, block: &[Statement]) {
        for statement in block {
            let declared = self.bindings.declared.get(&statement.id);
            self.depths.extend(
                declared
                    .into_iter()
                    .flatten()
                    .map(|&variable| (variable, self.depth)),
            );
            self.depth += usize::from(statement.is_loop());
            match statement.target() {
                Some(target)
                    if statement.is_loop() && self.bindings.is_bound_by(target, statement.id) => {}
                Some(target)
                    if self.depths.get(&target) == Some(&self.depth)
                        && self.done.insert(target) =>
                {
                    self.order.push(target)
                }
                target => self.bindings.mutable.extend(target),
            }
            let mut after = Vec::new();
            for inner in statement.blocks() {
                let start = self.order.len();
                self.block(inner);
                let assigned = self.order.split_off(start);
                for variable in &assigned {
                    self.done.remove(variable);
                }
                if !inner.iter().any(Statement::diverges) {
                    after.extend(assigned);
                }
            }
            self.order.extend(
                after
                    .into_iter()
                    .filter(|&variable| self.done.insert(variable)),
            );
            self.depth -= usize::from(statement.is_loop());
        }
    }
}
