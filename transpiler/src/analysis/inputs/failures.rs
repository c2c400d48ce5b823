//! Finds the inputs for which some sort of value could only end in an error.
//!
//! It walks backward with the set of variables that are *doomed*: if one holds such a value at this
//! point, no way onward leads to the end of the program.

use super::guess::Kind;
use super::uses::Values;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, NodeId, Program, Statement, StatementKind,
    VariableId,
};
use std::collections::{BTreeSet, HashMap, HashSet};

/// How many calls deep a verdict may reach, and how many loops deep it may go round, so that this
/// takes linear time.
const MOST_PASSES: usize = 8;
const DEEPEST_LOOP: usize = 3;

/// The sort of value that is tried.
#[derive(Clone, Copy, PartialEq)]
pub enum Probe {
    Text,
    /// A decimal that is not whole.
    Fraction,
    /// A whole number beyond any list's length, and beyond the rounds that a loop could finish.
    Huge,
}

type Doomed = BTreeSet<VariableId>;

pub fn doomed_inputs(
    program: &Program,
    values: &Values,
    probe: Probe,
    is_library: bool,
) -> HashSet<NodeId> {
    let count = program.functions.len();
    let mut search = Search {
        program,
        values,
        probe,
        entries: vec![Doomed::new(); count],
        verdicts: HashMap::new(),
        is_result_doomed: false,
        loops: Vec::new(),
    };
    let mut results = vec![false; count];
    for _ in 0..MOST_PASSES {
        let before = (search.entries.clone(), results.clone());
        for (id, function) in program.functions.iter().enumerate().rev() {
            search.is_result_doomed = results[id];
            search.entries[id] = search.block(&function.body, Doomed::new());
        }
        results = program
            .functions
            .iter()
            .map(|it| !is_library && !it.summary.uncalled)
            .collect();
        for &(callee, is_doomed) in search.verdicts.values() {
            callee.into_iter().for_each(|it| results[it.0] &= is_doomed);
        }
        if before == (search.entries.clone(), results.clone()) {
            break;
        }
    }
    search
        .verdicts
        .into_iter()
        .filter(|it| it.1 == (None, true))
        .map(|it| it.0)
        .collect()
}

struct Search<'a> {
    program: &'a Program,
    values: &'a Values,
    probe: Probe,
    /// What is doomed when each function starts.
    entries: Vec<Doomed>,
    /// For each input and each call, the callee and whether the value is doomed.
    verdicts: HashMap<NodeId, (Option<FunctionId>, bool)>,
    is_result_doomed: bool,
    /// What is doomed where `Break` and where `Continue` go.
    loops: Vec<[Doomed; 2]>,
}

impl Search<'_> {
    fn block(&mut self, block: &[Statement], after: Doomed) -> Doomed {
        block
            .iter()
            .rfold(after, |after, it| self.statement(it, after))
    }

    fn statement(&mut self, statement: &Statement, mut doomed: Doomed) -> Doomed {
        let expressions = statement.expressions();
        // Whether each expression is doomed, from the last one back. Any others are indexes.
        let last = match &statement.kind {
            StatementKind::If {
                branches,
                otherwise,
            } => {
                let rest = self.block(otherwise, doomed.clone());
                return branches.iter().rfold(rest, |rest, branch| {
                    let taken = self.block(&branch.body, doomed.clone());
                    self.test(&branch.condition, &taken, &rest)
                });
            }
            StatementKind::While { condition, body } => {
                return self
                    .repeat(body, &doomed, &|search, round| {
                        search.test(condition, round, &doomed)
                    })
                    .0;
            }
            kind if statement.is_loop() => {
                let (body, bound) = (statement.blocks()[0], statement.target());
                let unbound = |round: &Doomed| {
                    round
                        .iter()
                        .copied()
                        .filter(|&it| Some(it) != bound)
                        .collect::<Doomed>()
                };
                let (head, round) =
                    self.repeat(body, &doomed, &|_, round| &unbound(round) & &doomed);
                let is_entered = matches!(kind, StatementKind::Repeat { count, .. } if count.as_integer() > Some(0));
                doomed = if is_entered { round } else { head };
                let is_count = !matches!(kind, StatementKind::ForEach { .. });
                let ends_early = body.iter().any(|it| it.breaks() || it.returns());
                vec![
                    is_count && (self.probe != Probe::Huge || !ends_early),
                    self.probe != Probe::Huge,
                ]
            }
            StatementKind::Break | StatementKind::Continue => {
                let way = usize::from(matches!(statement.kind, StatementKind::Continue));
                return self
                    .loops
                    .last()
                    .map(|it| it[way].clone())
                    .unwrap_or_default();
            }
            StatementKind::Return(_) => {
                doomed.clear();
                vec![self.is_result_doomed]
            }
            StatementKind::Assign { place, .. } if place.indexes.is_empty() => {
                vec![doomed.remove(&place.variable)]
            }
            StatementKind::Edit {
                edit: Edit::Remove, ..
            } => Vec::new(),
            _ => vec![false],
        };
        for (position, expr) in expressions.into_iter().rev().enumerate() {
            self.expr(
                expr,
                last.get(position).copied().unwrap_or(true),
                &mut doomed,
            );
        }
        doomed
    }

    /// What is doomed at the head of a loop, and at the start of a round. `head` gives the one for the other.
    fn repeat(
        &mut self,
        body: &[Statement],
        after: &Doomed,
        head: &dyn Fn(&mut Self, &Doomed) -> Doomed,
    ) -> (Doomed, Doomed) {
        let pass = |search: &mut Self, assumed: &Doomed| {
            search.loops.push([after.clone(), assumed.clone()]);
            let round = search.block(body, assumed.clone());
            search.loops.pop();
            (head(search, &round), round)
        };
        // What is doomed after the loop is assumed to be so at its head, until a round bears that out.
        let mut assumed = head(self, after);
        for _ in 0..2 {
            if self.loops.len() >= DEEPEST_LOOP {
                break;
            }
            let found = pass(self, &assumed);
            if found.0 == assumed {
                return found;
            } else if found.0.is_superset(&assumed) {
                return pass(self, &found.0);
            }
            assumed = &assumed & &found.0;
        }
        pass(self, &Doomed::new())
    }

    /// What is doomed before a condition, given what is if it holds and if it does not.
    fn test(&mut self, condition: &Expr, yes: &Doomed, no: &Doomed) -> Doomed {
        match (&condition.kind, condition.operands()) {
            (ExprKind::Builtin(Builtin::Not, _), [inner]) => return self.test(inner, no, yes),
            (ExprKind::Builtin(Builtin::And, _), [a, b]) => {
                let second = self.test(b, yes, no);
                return self.test(a, &second, no);
            }
            (ExprKind::Builtin(Builtin::Or, _), [a, b]) => {
                let second = self.test(b, yes, no);
                return self.test(a, yes, &second);
            }
            _ => {}
        }
        let mut doomed = yes & no;
        if let ExprKind::Builtin(test @ (Builtin::Equal | Builtin::NotEqual), sides) =
            &condition.kind
        {
            let unequal = if *test == Builtin::Equal { no } else { yes };
            for (own, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                doomed.extend(
                    own.as_variable()
                        .filter(|it| unequal.contains(it) && self.differs(other)),
                );
            }
        }
        self.expr(condition, false, &mut doomed);
        doomed
    }

    /// Whether the expression can never equal the probe.
    fn differs(&self, expr: &Expr) -> bool {
        let guess = self.values.guess(expr);
        match self.probe {
            Probe::Text => !guess.contains(Kind::TEXT),
            Probe::Fraction => !guess.contains(Kind::DECIMAL),
            Probe::Huge => {
                !guess.intersects(Kind::NUMBER)
                    || expr.as_builtin(Builtin::Length).is_some()
                    || expr
                        .as_integer()
                        .is_some_and(|it| i32::try_from(it).is_ok())
            }
        }
    }

    /// Turns what is doomed after an expression into what is before it. `is_doomed` is said of its value.
    fn expr(&mut self, expr: &Expr, is_doomed: bool, doomed: &mut Doomed) {
        use Builtin::*;
        let (operands, probe) = (expr.operands(), self.probe);
        let mut needs = vec![false; operands.len()];
        match expr.kind {
            ExprKind::Variable { variable, .. }
                if is_doomed && self.values.guess(expr).contains(Kind::TYPED) =>
            {
                doomed.insert(variable);
            }
            ExprKind::Call(callee, _) => {
                let (summary, entry) = (
                    &self.program.function(callee).summary,
                    &self.entries[callee.0],
                );
                doomed.retain(|it| {
                    !summary.is_placeholder
                        && !matches!(it, VariableId::Global(it) if summary.changes.contains(it))
                });
                for &variable in entry {
                    match variable {
                        VariableId::Local(index) => {
                            needs.get_mut(index).into_iter().for_each(|it| *it = true)
                        }
                        VariableId::Global(_) => doomed.extend([variable]),
                    }
                }
                self.verdicts.insert(expr.id, (Some(callee), is_doomed));
            }
            ExprKind::Builtin(And | Or, _) => return *doomed = self.test(expr, doomed, doomed),
            ExprKind::Builtin(Input(_), _) => {
                self.verdicts.insert(expr.id, (None, is_doomed));
            }
            ExprKind::Builtin(Item | Substring, _) => needs[1..].fill(true),
            ExprKind::Builtin(Random, _) => needs.fill(probe != Probe::Huge),
            ExprKind::Builtin(_, _) if probe != Probe::Text => {}
            // A sum with a text is a text.
            ExprKind::Builtin(Add, _) => needs.fill(is_doomed),
            ExprKind::Builtin(Subtract | Multiply | Divide | Modulo | Negate, _) => {
                needs.fill(true)
            }
            ExprKind::Builtin(Less | LessOrEqual | Greater | GreaterOrEqual, _) => {
                needs = vec![self.differs(&operands[1]), self.differs(&operands[0])]
            }
            _ => {}
        }
        for (operand, is_doomed) in operands.iter().zip(needs).rev() {
            self.expr(operand, is_doomed, doomed);
        }
    }
}
