//! Walks a function backward to find the variables whose present value may still be read.

use super::summary::Summaries;
use crate::ir::{Expr, ExprKind, Function, Statement, StatementKind, VariableId};
use fixedbitset::FixedBitSet;

/// A set of one function's locals, and of globals.
#[derive(Clone)]
pub struct Live {
    bits: FixedBitSet,
    locals: usize,
}

impl Live {
    fn none(function: &Function) -> Self {
        Self {
            bits: FixedBitSet::new(),
            locals: function.locals.len(),
        }
    }

    fn bit(&self, variable: VariableId) -> usize {
        match variable {
            VariableId::Local(index) => index,
            VariableId::Global(index) => self.locals + index,
        }
    }

    /// A local that was added during the walk is never live: it stays inside one statement.
    pub fn contains(&self, variable: VariableId) -> bool {
        !self.is_new(variable) && self.bits.contains(self.bit(variable))
    }

    fn is_new(&self, variable: VariableId) -> bool {
        matches!(variable, VariableId::Local(index) if index >= self.locals)
    }

    fn set(&mut self, variable: VariableId, live: bool) {
        let bit = self.bit(variable);
        if !self.is_new(variable) && (live || bit < self.bits.len()) {
            self.bits.grow(bit + 1);
            self.bits.set(bit, live);
        }
    }

    fn add(&mut self, other: &Self) {
        self.bits.union_with(&other.bits);
    }
}

/// Gets each statement, inner ones first, with what is live before and after it.
pub type Observer<'a> = dyn FnMut(&mut Statement, &Live, &Live) + 'a;

/// Counts the reads that missing code and an observer of last values may make, beside the written ones.
pub fn walk(function: &mut Function, summaries: &Summaries, observer: &mut Observer) {
    let mut all = Live::none(function);
    all.bits.grow(all.locals);
    all.bits.insert_range(..);
    let at_end = if function.is_observed {
        all.clone()
    } else {
        Live::none(function)
    };
    let mut walker = Walker {
        summaries,
        observer,
        silent: false,
        loops: Vec::new(),
        at_end: at_end.clone(),
        in_gaps: all,
    };
    walker.block(&mut function.body, at_end);
}

/// What the written code may read before it is assigned.
pub fn on_entry(function: &mut Function, summaries: &Summaries) -> Live {
    let none = Live::none(function);
    let mut walker = Walker {
        summaries,
        observer: &mut |_, _, _| {},
        silent: true,
        loops: Vec::new(),
        at_end: none.clone(),
        in_gaps: none.clone(),
    };
    walker.block(&mut function.body, none)
}

struct Walker<'a, 'b> {
    summaries: &'a Summaries,
    observer: &'a mut Observer<'b>,
    /// It only wants to know what a loop's next round reads, and tells the observer nothing.
    silent: bool,
    /// What is live where `Break` and where `Continue` go.
    loops: Vec<(Live, Live)>,
    at_end: Live,
    /// What a placeholder reads.
    in_gaps: Live,
}

impl Walker<'_, '_> {
    fn block(&mut self, block: &mut [Statement], mut live: Live) -> Live {
        for statement in block.iter_mut().rev() {
            let before = self.statement(statement, &live);
            if !self.silent {
                (self.observer)(statement, &before, &live);
            }
            live = before;
        }
        live
    }

    fn statement(&mut self, statement: &mut Statement, after: &Live) -> Live {
        let mut live = after.clone();
        let target = statement.target();
        match &mut statement.kind {
            StatementKind::If { .. } => {
                live.bits.clear();
                for block in statement.blocks_mut() {
                    live.add(&self.block(block, after.clone()));
                }
            }
            StatementKind::While { condition, body } => {
                self.read(condition, &mut live);
                live = self.repeat(body, None, live, after);
            }
            StatementKind::Repeat { body, .. }
            | StatementKind::ForEach { body, .. }
            | StatementKind::ForRange { body, .. } => live = self.repeat(body, target, live, after),
            StatementKind::Break => live = self.loops.last().map_or(live, |it| it.0.clone()),
            StatementKind::Continue => live = self.loops.last().map_or(live, |it| it.1.clone()),
            StatementKind::Return(_) => live = self.at_end.clone(),
            _ => {
                if let Some(target) = target {
                    live.set(target, statement.edited().is_some());
                }
            }
        }
        for expr in statement.expressions() {
            self.read(expr, &mut live);
        }
        live
    }

    /// Gives what is live at the head of a loop, of which `head` is the part outside its body.
    fn repeat(
        &mut self,
        body: &mut [Statement],
        bound: Option<VariableId>,
        mut head: Live,
        after: &Live,
    ) -> Live {
        let silent = std::mem::replace(&mut self.silent, true);
        self.loops.push((after.clone(), head.clone()));
        let mut round = self.block(body, head.clone());
        self.loops.pop();
        if let Some(bound) = bound {
            round.set(bound, false);
        }
        head.add(&round);
        self.silent = silent;
        if !silent {
            self.loops.push((after.clone(), head.clone()));
            self.block(body, head.clone());
            self.loops.pop();
        }
        head
    }

    fn read(&self, expr: &Expr, live: &mut Live) {
        expr.visit(&mut |inner| {
            if self.summaries.is_placeholder(inner) {
                live.add(&self.in_gaps);
            }
            let globals = self
                .summaries
                .of_call(inner)
                .into_iter()
                .flat_map(|it| &it.uses);
            for variable in globals
                .map(|&it| VariableId::Global(it))
                .chain(inner.as_variable())
            {
                live.set(variable, true);
            }
        });
        expr.visit(&mut |inner| {
            if let ExprKind::Each(_, bound, _, _) = inner.kind {
                live.set(bound, false);
            }
        });
    }
}
