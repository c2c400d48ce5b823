//! Follows each input through variables, parameters and results, to see if it is only used as a text.

use super::guess::{Guess, Kind, Passage};
use crate::analysis::slots::Slots;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Literal, NodeId, Program, Statement, StatementKind,
    VariableId,
};
use std::collections::{BTreeSet, HashMap, HashSet};

pub struct Values {
    guesses: Vec<Kind>,
    of_expr: HashMap<NodeId, usize>,
    texts: HashSet<NodeId>,
}

impl Values {
    /// Whether this input is read as a text.
    pub fn is_text(&self, input: NodeId) -> bool {
        self.texts.contains(&input)
    }

    pub fn guess(&self, expr: &Expr) -> Kind {
        self.of_expr
            .get(&expr.id)
            .map_or(Kind::all(), |&it| self.guesses[it])
    }
}

pub fn follow(program: &Program, is_library: bool) -> Values {
    let slots = Slots::new(program);
    let mut graph = Graph {
        program,
        values: vec![Value::default(); slots.count],
        slots,
        of_expr: HashMap::new(),
        inputs: Vec::new(),
        textual: Vec::new(),
        numeric: Vec::new(),
        beside: Vec::new(),
        function: FunctionId::MAIN,
        current: HashMap::new(),
        loops: Vec::new(),
    };
    for id in (0..program.functions.len()).map(FunctionId) {
        graph.function(id, is_library);
    }
    let textual = graph.sources_of(graph.textual.clone());
    let mut texts: Vec<_> = graph
        .inputs
        .iter()
        .copied()
        .filter(|it| textual.contains(&it.1))
        .collect();
    // Inputs that are only compared with one another are all texts, so each starts as one.
    loop {
        let assumed: HashSet<_> = texts.iter().map(|it| it.1).collect();
        for (_, input) in graph.inputs.clone() {
            let kinds = if assumed.contains(&input) {
                Kind::TEXT
            } else {
                Kind::TEXT | Kind::NUMBER
            };
            graph.values[input].guess.own |= kinds | Kind::TYPED;
        }
        graph.spread_guesses();
        let beside = graph
            .beside
            .iter()
            .filter(|it| graph.values[it.1].guess.own.intersects(Kind::NUMBER));
        let numeric =
            graph.sources_of(beside.map(|it| it.0).chain(graph.numeric.clone()).collect());
        texts.retain(|it| !numeric.contains(&it.1));
        if texts.len() == assumed.len() {
            break;
        }
    }
    Values {
        guesses: graph.values.iter().map(|it| it.guess.own).collect(),
        of_expr: graph.of_expr,
        texts: texts.into_iter().map(|it| it.0).collect(),
    }
}

/// The value of an expression, a parameter, a result, a global, or a local where ways meet.
#[derive(Clone, Default)]
struct Value {
    guess: Guess,
    /// The values that it may be.
    sources: Vec<usize>,
    /// The values that take some of its guess: by that passage, if the third value may be a number.
    heirs: Vec<(usize, Passage, Option<usize>)>,
    /// The values that have an heir which waits for it to be a number.
    waiting: Vec<usize>,
}

struct Graph<'a> {
    program: &'a Program,
    slots: Slots,
    values: Vec<Value>,
    of_expr: HashMap<NodeId, usize>,
    inputs: Vec<(NodeId, usize)>,
    /// The values whose use needs a text, and those whose use suggests a number or is not known.
    textual: Vec<usize>,
    numeric: Vec<usize>,
    /// A value, and what it is added to or compared with.
    beside: Vec<(usize, usize)>,
    function: FunctionId,
    /// What each local holds at this point.
    current: HashMap<VariableId, usize>,
    /// For each open loop, the values of its variables at its head and after it.
    loops: Vec<[Meeting; 2]>,
}

/// The value of each variable where some ways meet.
type Meeting = Vec<(VariableId, usize)>;

impl Graph<'_> {
    fn function(&mut self, id: FunctionId, is_library: bool) {
        let function = self.program.function(id);
        let slot = |variable| self.slots.variable(id, variable);
        let parameters: Meeting = (0..function.arity)
            .map(VariableId::Local)
            .map(|it| (it, slot(it)))
            .collect();
        let mut outside = Vec::new();
        if id == FunctionId::MAIN {
            let shared =
                (0..self.program.globals.len()).filter(|&it| self.program.globals[it].is_exported);
            outside.extend(shared.map(|it| slot(VariableId::Global(it))));
        }
        if id == FunctionId::MAIN
            || is_library
            || function.summary.uncalled
            || function.missing.is_some()
        {
            outside.extend(
                parameters
                    .iter()
                    .map(|it| it.1)
                    .chain([self.slots.result(id)]),
            );
        }
        for value in outside {
            self.numeric.push(value);
            if value != self.slots.result(id) || function.missing.is_some() {
                self.values[value].guess = Guess::ANY;
            }
        }
        (self.function, self.current) = (id, parameters.into_iter().collect());
        self.block(&function.body);
    }

    fn block(&mut self, block: &[Statement]) {
        block.iter().for_each(|it| self.statement(it));
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::If {
                branches,
                otherwise,
            } => {
                for branch in branches {
                    self.expr(&branch.condition);
                }
                let (before, after) = (self.meeting(statement), self.meeting(statement));
                self.arrive(&before);
                for block in branches.iter().map(|it| &it.body).chain([otherwise]) {
                    self.current.extend(before.iter().copied());
                    self.block(block);
                    if !block.iter().any(Statement::diverges) {
                        self.arrive(&after);
                    }
                }
                self.current.extend(after);
            }
            StatementKind::Break | StatementKind::Continue => {
                let way = usize::from(matches!(statement.kind, StatementKind::Break));
                let meeting = self.loops.last().map(|it| it[way].clone());
                self.arrive(&meeting.unwrap_or_default());
            }
            _ if statement.is_loop() => self.repetition(statement),
            kind => {
                let values: Vec<_> = statement
                    .expressions()
                    .into_iter()
                    .map(|it| self.expr(it))
                    .collect();
                match (kind, statement.edited()) {
                    (_, Some(variable)) => {
                        self.numeric.extend(&values);
                        // The list may have come from anywhere, and only this copy of it changes.
                        let (list, changed) = (self.read(variable), self.fresh(Kind::empty()));
                        self.flow(list, changed);
                        let position = match kind {
                            StatementKind::Assign { place, .. } => {
                                place.indexes.last().and_then(Expr::as_position)
                            }
                            _ => None,
                        };
                        if let StatementKind::Edit {
                            edit: Edit::Insert | Edit::Remove,
                            ..
                        } = kind
                        {
                            self.inherit(list, changed, Passage::Shifted);
                        }
                        if !matches!(
                            kind,
                            StatementKind::Edit {
                                edit: Edit::Remove,
                                ..
                            }
                        ) {
                            self.inherit(
                                values[values.len() - 1],
                                changed,
                                Passage::Stored(position),
                            );
                        }
                        self.assign(variable, changed);
                    }
                    (StatementKind::Assign { place, .. }, _) => {
                        self.assign(place.variable, values[0])
                    }
                    (StatementKind::Return(Some(_)), _) => {
                        self.flow(values[0], self.slots.result(self.function))
                    }
                    _ => {}
                }
            }
        }
    }

    fn repetition(&mut self, statement: &Statement) {
        let is_test = matches!(statement.kind, StatementKind::While { .. });
        let given = statement.expressions().into_iter().filter(|_| !is_test);
        let given: Vec<_> = given.map(|it| self.expr(it)).collect();
        let (head, after) = (self.meeting(statement), self.meeting(statement));
        self.arrive(&head);
        self.current.extend(head.iter().copied());
        let item = self.fresh(Kind::empty());
        match &statement.kind {
            StatementKind::While { condition, .. } => {
                self.expr(condition);
            }
            StatementKind::ForEach { .. } => {
                self.textual.push(given[0]);
                self.inherit(given[0], item, Passage::Picked(None));
            }
            _ => {
                self.numeric.extend(given);
                self.values[item].guess.own = Kind::INTEGER;
            }
        }
        self.arrive(&after);
        statement
            .target()
            .into_iter()
            .for_each(|it| self.assign(it, item));
        self.loops.push([head.clone(), after.clone()]);
        self.block(statement.blocks()[0]);
        self.loops.pop();
        self.arrive(&head);
        self.current.extend(after);
    }

    /// A new value for each local that the statement may change.
    fn meeting(&mut self, statement: &Statement) -> Meeting {
        let mut changed = BTreeSet::new();
        statement.visit(&mut |inner| changed.extend(inner.target()));
        statement.visit_expressions(&mut |expr| changed.extend(expr.lent()));
        changed.retain(|it| matches!(it, VariableId::Local(_)));
        changed
            .into_iter()
            .map(|it| (it, self.fresh(Kind::empty())))
            .collect()
    }

    fn arrive(&mut self, meeting: &Meeting) {
        for &(variable, value) in meeting {
            let now = self.read(variable);
            self.flow(now, value);
        }
    }

    fn read(&mut self, variable: VariableId) -> usize {
        let known = self.current.get(&variable).copied();
        known.unwrap_or_else(|| self.slots.variable(self.function, variable))
    }

    fn assign(&mut self, variable: VariableId, value: usize) {
        // The case's call in marking hands its result to whoever wrote the case.
        if self
            .program
            .variable(self.program.function(self.function), variable)
            .name
            == crate::options::Call::RESULT
        {
            self.numeric.push(value);
        }
        match variable {
            VariableId::Local(_) => self.current.extend([(variable, value)]),
            VariableId::Global(_) => self.flow(value, self.slots.variable(self.function, variable)),
        }
    }

    fn expr(&mut self, expr: &Expr) -> usize {
        let operands: Vec<_> = expr.operands().iter().map(|it| self.expr(it)).collect();
        let value = match &expr.kind {
            ExprKind::Literal(Literal::Integer(_)) => self.fresh(Kind::INTEGER),
            ExprKind::Literal(Literal::Text(_)) => self.fresh(Kind::TEXT),
            ExprKind::Literal(Literal::Boolean(_)) => self.fresh(Kind::OTHER),
            ExprKind::Literal(_) => self.fresh(Kind::DECIMAL),
            ExprKind::Variable { variable, .. } => self.read(*variable),
            ExprKind::List(_) => {
                let list = self.fresh(Kind::OTHER);
                for (position, &item) in operands.iter().enumerate() {
                    self.inherit(item, list, Passage::Stored(Some(position)));
                }
                self.numeric.extend(operands);
                list
            }
            ExprKind::Call(callee, arguments) => {
                for (index, &argument) in operands.iter().enumerate() {
                    self.flow(
                        argument,
                        self.slots.variable(*callee, VariableId::Local(index)),
                    );
                }
                for lent in arguments.iter().filter_map(Expr::lent) {
                    let (before, changed) = (self.read(lent), self.fresh(Guess::ANY));
                    self.flow(before, changed);
                    self.assign(lent, changed);
                }
                if self.program.function(*callee).summary.is_placeholder {
                    let globals = (0..self.program.globals.len()).map(VariableId::Global);
                    let globals = globals.map(|it| self.slots.variable(self.function, it));
                    self.numeric
                        .extend(self.current.values().copied().chain(globals));
                }
                self.slots.result(*callee)
            }
            ExprKind::Builtin(builtin, _) => self.builtin(*builtin, expr, &operands),
            _ => {
                self.numeric.extend(operands);
                self.fresh(Guess::ANY)
            }
        };
        self.of_expr.insert(expr.id, value);
        value
    }

    fn builtin(&mut self, builtin: Builtin, expr: &Expr, operands: &[usize]) -> usize {
        use Builtin::*;
        let result = self.fresh(Kind::empty());
        let (guess, numeric) = match builtin {
            Input(_) => {
                self.inputs.push((expr.id, result));
                return result;
            }
            Lend => return operands[0],
            Add => {
                for (own, other) in [(operands[0], operands[1]), (operands[1], operands[0])] {
                    self.beside.push((own, other));
                    self.inherit(own, result, Passage::Only(Kind::TEXT | Kind::TYPED));
                    self.values[own]
                        .heirs
                        .push((result, Passage::Only(Kind::NUMBER), Some(other)));
                    self.values[other].waiting.push(own);
                }
                return result;
            }
            _ if builtin.opposite().is_some() => {
                for (own, other) in [(0, 1), (1, 0)] {
                    self.beside.push((operands[own], operands[other]));
                    if matches!(
                        expr.operands()[other].kind,
                        ExprKind::Literal(Literal::Text(_))
                    ) {
                        self.textual.push(operands[own]);
                    }
                }
                (Kind::OTHER, &[][..])
            }
            Length | Item | Substring => {
                self.textual.push(operands[0]);
                let guess = match builtin {
                    Length => Kind::INTEGER,
                    Substring => Kind::TEXT,
                    _ => {
                        self.inherit(
                            operands[0],
                            result,
                            Passage::Picked(expr.operands()[1].as_position()),
                        );
                        Kind::empty()
                    }
                };
                (guess, &operands[1..])
            }
            Subtract | Multiply | Modulo | Negate => {
                operands
                    .iter()
                    .for_each(|&it| self.inherit(it, result, Passage::Only(Kind::DECIMAL)));
                (Kind::INTEGER, operands)
            }
            Divide => (Kind::NUMBER, operands),
            Random => (Kind::INTEGER, operands),
            Join => (Kind::TEXT, &[][..]),
            Not | And | Or | Display | DisplayLine | Robot(_) => (Kind::OTHER, &[][..]),
            _ => {
                self.numeric.extend(operands);
                return self.fresh(Guess::ANY);
            }
        };
        self.values[result].guess.own = guess;
        self.numeric.extend(numeric);
        result
    }

    fn fresh(&mut self, guess: impl Into<Guess>) -> usize {
        self.values.push(Value {
            guess: guess.into(),
            ..Value::default()
        });
        self.values.len() - 1
    }

    fn flow(&mut self, from: usize, to: usize) {
        self.values[to].sources.push(from);
        self.inherit(from, to, Passage::Same);
    }

    fn inherit(&mut self, from: usize, to: usize, passage: Passage) {
        self.values[from].heirs.push((to, passage, None));
    }

    fn spread_guesses(&mut self) {
        let mut pending: Vec<_> = (0..self.values.len()).collect();
        while let Some(value) = pending.pop() {
            for (heir, passage, guard) in self.values[value].heirs.clone() {
                let more = self.values[value].guess.through(passage);
                let passes =
                    guard.is_none_or(|it| self.values[it].guess.own.intersects(Kind::NUMBER));
                if passes && self.values[heir].guess.absorb(more) {
                    pending.extend(self.values[heir].waiting.iter().chain([&heir]));
                }
            }
        }
    }

    /// These values, and all that they may be.
    fn sources_of(&self, mut pending: Vec<usize>) -> HashSet<usize> {
        let mut found = HashSet::new();
        while let Some(value) = pending.pop() {
            if found.insert(value) {
                pending.extend(&self.values[value].sources);
            }
        }
        found
    }
}
