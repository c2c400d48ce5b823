//! Runs one function's statements on sets of values, and notes the types in the tree.

use super::frame::{Changes, Frame, Mark};
use super::totals::{MOST_GROWTH, Totals};
use super::{Engine, facts, transfer};
use crate::ir::{
    Block, Branch, Builtin, Edit, Expr, ExprKind, Kinds, NodeId, Place, Range, Reading, Statement,
    StatementKind, Type, Variable, VariableId, Walk,
};

/// A loop is followed round by round if it has at most this many, times those of loops around it.
const MOST_ROUNDS: i128 = 100;

pub struct Run<'a> {
    engine: &'a mut Engine,
    instance: usize,
    locals: &'a mut [Variable],
    frame: Frame,
    result: Type,
    loops: Vec<Exits>,
    /// The product of the rounds of the loops that are being followed one by one.
    unrolled: i128,
}

/// The ways out of one round of a loop.
struct Exits {
    round: Mark,
    breaks: Vec<Changes>,
    continues: Vec<Changes>,
}

/// What starts each round of a loop.
enum Head<'a> {
    Test(&'a mut Expr),
    Count {
        rounds: Range,
        bound: Option<(VariableId, Type)>,
    },
}

impl<'a> Run<'a> {
    pub fn new(
        engine: &'a mut Engine,
        instance: usize,
        locals: &'a mut [Variable],
        frame: Frame,
    ) -> Self {
        Self {
            engine,
            instance,
            locals,
            frame,
            result: Type::default(),
            loops: Vec::new(),
            unrolled: 1,
        }
    }

    pub fn function(mut self, body: &mut Block, arguments: &[Type]) -> Type {
        for (index, argument) in arguments.iter().enumerate() {
            self.assign(VariableId::Local(index), argument.clone());
        }
        if self.block(body) {
            self.result.join(&Type::of(Kinds::NOTHING))
        } else {
            self.result
        }
    }

    /// Gives whether its end may be reached. Code that is never reached gets types all the same.
    fn block(&mut self, block: &mut Block) -> bool {
        block
            .iter_mut()
            .for_each(|statement| self.statement(statement));
        !block.iter().any(Statement::diverges)
    }

    fn statement(&mut self, statement: &mut Statement) {
        let id = statement.id;
        match &mut statement.kind {
            StatementKind::Comment(_) => {}
            StatementKind::Evaluate(expr) => {
                self.expr(expr);
                if self.engine.summaries.is_placeholder(expr) {
                    for local in 0..self.locals.len() {
                        self.assign(VariableId::Local(local), self.frame.get(local).loosened());
                    }
                }
            }
            StatementKind::Assign { place, value } => {
                self.operands(&mut place.indexes);
                let value = self.expr(value);
                match place.indexes.len() {
                    0 => self.assign(place.variable, value),
                    _ => self.edit(place, &|_| value.clone()),
                }
            }
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => {
                self.operands(&mut place.indexes);
                let last = self
                    .operands(arguments)
                    .pop()
                    .filter(|_| *edit != Edit::Remove);
                let growth = if last.is_some() { 1 } else { -1 };
                let item = last.unwrap_or_default();
                self.edit(place, &|list| {
                    transfer::resized(list, &item, Range::exactly(growth))
                });
            }
            StatementKind::If {
                branches,
                otherwise,
            } => self.branch(branches, otherwise),
            StatementKind::While { condition, body } => {
                self.repeat(id, Head::Test(condition), body)
            }
            StatementKind::Repeat { count, body } => {
                let rounds = transfer::whole(&self.expr(count));
                facts::require(&mut self.frame, count, Kinds::NUMBER);
                self.repeat(
                    id,
                    Head::Count {
                        rounds,
                        bound: None,
                    },
                    body,
                );
            }
            StatementKind::ForEach {
                variable,
                sequence,
                body,
            } => {
                let ty = self.expr(sequence);
                let bound = Some((*variable, transfer::item(&ty, None)));
                self.repeat(
                    id,
                    Head::Count {
                        rounds: ty.length(),
                        bound,
                    },
                    body,
                );
            }
            StatementKind::ForRange {
                variable,
                first,
                last,
                body,
            } => {
                let (first, last) = (
                    transfer::whole(&self.expr(first)),
                    transfer::whole(&self.expr(last)),
                );
                let range = first.or_higher(0).meet(last.or_lower(0)).unwrap_or(first);
                let rounds = last.add(first.negate()).add(Range::exactly(1));
                self.repeat(
                    id,
                    Head::Count {
                        rounds,
                        bound: Some((*variable, Type::integer(range))),
                    },
                    body,
                );
            }
            kind @ (StatementKind::Break | StatementKind::Continue) => {
                if let Some(exits) = self.loops.last_mut() {
                    let ways = if matches!(kind, StatementKind::Break) {
                        &mut exits.breaks
                    } else {
                        &mut exits.continues
                    };
                    ways.push(self.frame.changes_since(exits.round));
                }
            }
            StatementKind::Return(value) => {
                let ty = value
                    .as_mut()
                    .map_or(Type::of(Kinds::NOTHING), |value| self.expr(value));
                self.result = self.result.join(&ty);
            }
        }
    }

    fn branch(&mut self, branches: &mut [Branch], otherwise: &mut Block) {
        let start = self.frame.mark();
        let mut ways = Vec::new();
        for Branch { condition, body } in branches {
            self.expr(condition);
            let tested = self.frame.mark();
            facts::assume(&mut self.frame, condition, true);
            if self.block(body) {
                ways.push(self.frame.changes_since(start));
            }
            self.frame.undo(tested);
            facts::assume(&mut self.frame, condition, false);
        }
        if self.block(otherwise) {
            ways.push(self.frame.changes_since(start));
        }
        self.frame.merge(start, ways);
    }

    fn repeat(&mut self, id: NodeId, mut head: Head, body: &mut Block) {
        if let Head::Count { rounds, .. } = head {
            self.note_rounds(id, rounds.high());
        }
        let start = self.frame.mark();
        let mut ways_out = Vec::new();
        let finished = match head {
            Head::Count { rounds, .. }
                if rounds.high().max(1).saturating_mul(self.unrolled) <= MOST_ROUNDS =>
            {
                self.unroll(rounds, &mut head, body, start, &mut ways_out)
            }
            _ => false,
        };
        if !finished {
            self.settle(id, &mut head, body, start, &mut ways_out);
            if let Head::Test(condition) = head {
                self.expr(condition);
                facts::assume(&mut self.frame, condition, false);
            }
        }
        ways_out.push(self.frame.changes_since(start));
        self.frame.merge(start, ways_out);
    }

    fn note_rounds(&mut self, id: NodeId, rounds: i128) {
        let most = self.engine.instances[self.instance]
            .rounds
            .entry(id)
            .or_default();
        *most = rounds.max(*most);
    }

    /// Follows a short loop round by round. Gives false if the fuel ran out first.
    fn unroll(
        &mut self,
        rounds: Range,
        head: &mut Head,
        body: &mut Block,
        start: Mark,
        ways_out: &mut Vec<Changes>,
    ) -> bool {
        let (outer, most) = (self.unrolled, rounds.high().max(1));
        self.unrolled *= most;
        let mut done = 0;
        while done < most && self.engine.fuel > 0 {
            if done >= rounds.low() {
                ways_out.push(self.frame.changes_since(start));
            }
            let before = self.frame.mark();
            let changes = self.round(head, body, start, ways_out);
            let settled = changes
                .iter()
                .all(|(&local, ty)| self.frame.get(local) == ty);
            self.frame.merge(before, vec![changes]);
            done = if settled { most } else { done + 1 };
        }
        self.unrolled = outer;
        done == most
    }

    /// Grows the frame until it holds for the start of every round.
    fn settle(
        &mut self,
        id: NodeId,
        head: &mut Head,
        body: &mut Block,
        start: Mark,
        ways_out: &mut Vec<Changes>,
    ) {
        let entered = self.frame.mark();
        // Starting afresh at each visit takes time exponential in the depth of nesting.
        let known = self.engine.instances[self.instance].loop_heads.remove(&id);
        for (local, ty) in known
            .filter(|_| self.engine.fuel == 0)
            .into_iter()
            .flatten()
        {
            self.frame.set(local, self.frame.get(local).join(&ty));
        }
        let stops = match head {
            Head::Test(condition) => facts::limits_in(condition),
            Head::Count { .. } => Vec::new(),
        };
        let mut times_grown = std::collections::BTreeMap::new();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            let changes = self.round(head, body, start, ways_out);
            let inner_rounds = &self.engine.instances[self.instance].rounds;
            let mut totals = Totals::new(body, inner_rounds, &self.engine.summaries);
            let before = self.frame.types_at(entered);
            let rounds = match head {
                Head::Count { rounds, bound } => {
                    bound.iter().for_each(|it| totals.give_up(it.0));
                    rounds.high()
                }
                Head::Test(condition) => (totals.steady_movers(body).into_iter())
                    .map(|(local, up)| self.most_rounds(condition, local, up, before.get(&local)))
                    .min()
                    .unwrap_or(i128::MAX),
            };
            self.note_rounds(id, rounds);
            for (local, ty) in changes {
                let old = self.frame.get(local);
                let times = times_grown.entry(local).or_insert(0);
                let mut grown = if *times == 0 {
                    old.join(&ty)
                } else {
                    old.widen(&ty, &stops)
                };
                if grown != *old
                    && *times < MOST_GROWTH
                    && let Some(limit) =
                        totals.limit(local, before.get(&local).unwrap_or(old), rounds)
                {
                    grown = old.join(&grown.within(&limit));
                }
                if grown != *old {
                    (grew, *times) = (true, *times + 1);
                    self.frame.set(local, grown);
                }
            }
        }
        self.engine.instances[self.instance]
            .loop_heads
            .insert(id, self.frame.changes_since(start));
    }

    /// The most rounds for which the condition can hold of a local that each round moves up, or
    /// down. `start` is its type before the loop, if that is no longer its type.
    fn most_rounds(
        &mut self,
        condition: &Expr,
        local: usize,
        up: bool,
        start: Option<&Type>,
    ) -> i128 {
        let (mark, start) = (self.frame.mark(), start.unwrap_or(self.frame.get(local)));
        if !start.is(Kinds::INTEGER) {
            return i128::MAX;
        }
        let onward = if up {
            start.range.or_higher(0)
        } else {
            start.range.or_lower(0)
        };
        self.frame.set(local, Type::integer(onward));
        facts::assume(&mut self.frame, condition, true);
        let passing = self.frame.get(local).range;
        self.frame.undo(mark);
        passing.high() - passing.low() + 1
    }

    /// Runs one round and undoes it. Gives what it changed for the next round.
    fn round(
        &mut self,
        head: &mut Head,
        body: &mut Block,
        start: Mark,
        ways_out: &mut Vec<Changes>,
    ) -> Changes {
        let round = self.frame.mark();
        match head {
            Head::Test(condition) => {
                self.expr(condition);
                facts::assume(&mut self.frame, condition, true);
            }
            Head::Count {
                bound: Some((variable, ty)),
                ..
            } => self.assign(*variable, ty.clone()),
            Head::Count { .. } => {}
        }
        self.loops.push(Exits {
            round,
            breaks: Vec::new(),
            continues: Vec::new(),
        });
        let falls = self.block(body);
        let Some(Exits {
            breaks,
            mut continues,
            ..
        }) = self.loops.pop()
        else {
            return Changes::new();
        };
        continues.extend(falls.then(|| self.frame.changes_since(round)));
        self.frame.merge(round, continues);
        let changes = self.frame.changes_since(round);
        self.frame.undo(round);
        for way in breaks {
            ways_out.push(
                self.frame
                    .changes_since(start)
                    .into_iter()
                    .chain(way)
                    .collect(),
            );
        }
        changes
    }

    fn read(&self, variable: VariableId) -> Type {
        match variable {
            VariableId::Local(local) => self.frame.get(local).clone(),
            VariableId::Global(global) => self.engine.globals[global].ty.clone(),
        }
    }

    fn assign(&mut self, variable: VariableId, ty: Type) {
        match variable {
            VariableId::Local(local) => {
                self.locals[local].ty = self.locals[local].ty.join(&ty);
                self.frame.set(local, ty);
            }
            VariableId::Global(global) => {
                self.engine.changed |= self.engine.globals[global].absorb(&ty)
            }
        }
    }

    fn edit(&mut self, place: &mut Place, change: &dyn Fn(&Type) -> Type) {
        let before = self.read(place.variable);
        place.ty = place.ty.join(&before);
        let after = self.engine.after_change(&before, &place.indexes, change);
        self.assign(place.variable, after);
    }

    fn operands(&mut self, operands: &mut [Expr]) -> Vec<Type> {
        operands
            .iter_mut()
            .map(|operand| self.expr(operand))
            .collect()
    }

    fn expr(&mut self, expr: &mut Expr) -> Type {
        self.engine.fuel = self.engine.fuel.saturating_sub(1);
        let ty = match &mut expr.kind {
            ExprKind::Literal(literal) => transfer::literal(literal),
            ExprKind::Variable { variable, .. } => self.read(*variable),
            ExprKind::List(items) if let Some(&tree) = self.engine.trees.get(&expr.id) => {
                let items = self.operands(items);
                self.engine.node(tree, &items)
            }
            ExprKind::List(items) if self.engine.records.contains(&expr.id) => {
                Type::record(self.operands(items))
            }
            ExprKind::List(items) => {
                let item = items
                    .iter_mut()
                    .fold(Type::default(), |all, item| all.join(&self.expr(item)));
                Type::list(item, Range::exactly(items.len() as i128))
            }
            ExprKind::Call(callee, arguments) => {
                let mut types = self.operands(arguments);
                let instance = self.engine.resolve(callee, arguments, &mut types, false);
                let result = self.engine.call(instance, &types);
                for (index, argument) in arguments.iter().enumerate() {
                    if let Some(place) = argument
                        .as_builtin(Builtin::Lend)
                        .and_then(|it| it[0].as_place())
                    {
                        let (before, after) = (
                            self.read(place.variable),
                            self.engine.instances[instance].returned[index].ty.clone(),
                        );
                        let ty = self
                            .engine
                            .after_change(&before, &place.indexes, &|it| it.join(&after));
                        self.assign(place.variable, ty);
                    }
                }
                result.only(!Kinds::NOTHING)
            }
            ExprKind::Closure(closure, captured) => {
                let (mut types, packed) = (self.operands(captured), closure.packs_arguments());
                let instance =
                    self.engine
                        .resolve(&mut closure.function, captured, &mut types, packed);
                self.engine.call(instance, &types);
                Type::of(Kinds::FUNCTION)
            }
            ExprKind::Choice(operands) => self.choice(operands),
            ExprKind::Each(walk, variable, operands, _) => {
                let list = self.expr(&mut operands[0]);
                let before = self.frame.mark();
                self.assign(*variable, list.item());
                let result = self.expr(&mut operands[1]);
                self.frame.undo(before);
                match walk {
                    Walk::Map => Type::list(result, list.length()),
                    Walk::Select => Type::list(list.item(), Range::new(0, list.length().high())),
                    Walk::All => Type::of(Kinds::BOOLEAN),
                }
            }
            // The run goes on if an operand fails, so nothing is learnt from them.
            ExprKind::Builtin(Builtin::CheckSame, operands) => {
                let before = self.frame.mark();
                self.operands(operands);
                self.frame.undo(before);
                Type::default()
            }
            ExprKind::Builtin(builtin @ (Builtin::And | Builtin::Or), operands) => {
                self.expr(&mut operands[0]);
                let tested = self.frame.mark();
                facts::assume(&mut self.frame, &operands[0], *builtin == Builtin::And);
                self.expr(&mut operands[1]);
                self.frame.undo(tested);
                Type::of(Kinds::BOOLEAN)
            }
            ExprKind::Builtin(builtin, operands) => {
                let types = self.operands(operands);
                facts::learn_from_success(&mut self.frame, *builtin, operands);
                let mut exact = (self.engine.read_field(*builtin, &types))
                    .unwrap_or_else(|| transfer::builtin(*builtin, operands, &types));
                exact.is_wide |=
                    self.engine.wide_products.contains(&expr.id) && exact.may_be(Kinds::INTEGER);
                match self.assumed(*builtin, expr.id, &types) {
                    Some(kinds) if exact.may_be(kinds) => exact.only(kinds),
                    _ if *builtin == Builtin::Divide => self.engine.quotient(expr.id, exact),
                    _ => exact,
                }
            }
        };
        expr.ty = expr.ty.join(&ty);
        ty
    }

    fn choice(&mut self, operands: &mut [Expr]) -> Type {
        let (start, mut all) = (self.frame.mark(), Type::default());
        for pair in operands.chunks_mut(2) {
            let first = self.expr(&mut pair[0]);
            let [condition, result] = pair else {
                all = all.join(&first);
                break;
            };
            let tested = self.frame.mark();
            facts::assume(&mut self.frame, condition, true);
            all = all.join(&self.expr(result));
            self.frame.undo(tested);
            facts::assume(&mut self.frame, condition, false);
        }
        self.frame.undo(start);
        all
    }

    /// The kinds that an operation gives, beyond what its operands' types show: known from the
    /// lines before it, or assumed in the narrow version of the program.
    fn assumed(&mut self, builtin: Builtin, id: NodeId, operands: &[Type]) -> Option<Kinds> {
        let integers = || operands.iter().all(|operand| operand.is(Kinds::INTEGER));
        match builtin {
            Builtin::Divide if integers() && self.engine.even_quotients.contains(&id) => {
                Some(Kinds::INTEGER)
            }
            _ if !self.engine.goal.narrow => None,
            Builtin::Input(Reading::Either | Reading::Number) => self.engine.usage.input(id),
            Builtin::Divide
                if integers() && !self.engine.goal.plain && self.engine.usage.is_whole(id) =>
            {
                Some(Kinds::INTEGER)
            }
            _ => None,
        }
    }
}
