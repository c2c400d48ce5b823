//! The evaluator: runs the IR as it comes from a front end, with no analysis to trust.
//!
//! That makes it the engine that starts at once, and the reference for the other two.

use crate::machine::builtins;
mod functional;
mod lending;
mod watching;

pub use watching::{Change, Event, Step, Watcher};

use crate::ir::{
    Builtin, Edit, Expr, ExprKind, Function, FunctionId, Instruction, Literal, Operation, Place,
    Program, Statement, StatementKind, VariableId,
};
use crate::source::{Source, Span};
use cspc_prelude::library::ratio;
use cspc_prelude::native::{self, Site};
use cspc_prelude::{
    Depth, List, Outcome, Robot, Runner, Value, as_count, as_index, as_whole, assigned, embedded,
    returned,
};
use std::any::Any;
use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

pub fn evaluate(
    program: &Arc<Program>,
    source: &Arc<Source>,
    runner: Runner,
    robot: Option<Robot>,
    watcher: Option<Watcher>,
) -> Outcome {
    let published = program.globals.iter().map(|_| OnceLock::new()).collect();
    let shared = Arc::new(Shared {
        program: program.clone(),
        source: source.clone(),
        published,
        watcher,
    });
    let run = |robot: Option<&mut Robot>| {
        drop(Machine::run(&shared, robot, FunctionId::MAIN, Vec::new()))
    };
    match robot {
        Some(robot) => runner.drive(robot, |robot| run(Some(robot))),
        None => runner.run(|| run(None)),
    }
}

/// What a function value needs to run on a machine of its own.
struct Shared {
    program: Arc<Program>,
    source: Arc<Source>,
    /// The first value of each global. A dialect with function values gives none a second.
    published: Vec<OnceLock<Value>>,
    watcher: Option<Watcher>,
}

struct Machine<'a, 'r> {
    shared: &'a Arc<Shared>,
    robot: Option<&'r mut Robot>,
    program: &'a Program,
    function: &'a Function,
    /// The globals, then the locals of each open call.
    variables: Vec<Option<Value>>,
    /// Where the locals of the innermost call start.
    base: usize,
    /// How many calls are open.
    depth: usize,
    /// The operation under way, and the variable whose items it is about.
    site: (Span, Option<VariableId>),
}

/// Where control goes after a statement.
enum Flow {
    Next,
    Break,
    Continue,
    Return(Option<Value>),
}

impl<'a, 'r> Machine<'a, 'r> {
    /// Calls a function on a new machine, and tells an error where it happened.
    fn run(
        shared: &'a Arc<Shared>,
        robot: Option<&'r mut Robot>,
        id: FunctionId,
        arguments: Vec<Value>,
    ) -> Option<Value> {
        let program = &*shared.program;
        let (function, variables) = (program.function(id), vec![None; program.globals.len()]);
        let mut machine = Self {
            shared,
            robot,
            program,
            function,
            variables,
            base: 0,
            depth: 0,
            site: (function.span, None),
        };
        let mut result = None;
        let mut attempt = embedded::attempt(|| {
            if id == FunctionId::MAIN {
                // Its variables stay in place, so that they can be recorded.
                let count = machine.variables.len() + function.locals.len();
                machine.base = machine.variables.len();
                machine.variables.resize(count, None);
                machine.block(&function.body);
            } else {
                result = machine.call(id, arguments);
            }
        });
        if let Some(error) = attempt.error() {
            machine.locate(error);
        }
        if id == FunctionId::MAIN {
            machine.record_variables(&attempt);
        }
        attempt.finish();
        result
    }

    fn locate(&self, error: &mut (dyn Any + Send)) {
        let (source, (span, subject)) = (&self.shared.source, self.site);
        let (line, column, width) = source.extent(span);
        let subject = subject.map_or("", |it| self.name(it));
        native::locate(
            error,
            &Site(line, column, width, subject, source.elsewhere(span)),
        );
    }

    /// Keeps the top level's variables for [`Outcome::var`].
    fn record_variables(&self, attempt: &embedded::Attempt) {
        let main = self.program.function(FunctionId::MAIN);
        let mut walkers = HashSet::new();
        for statement in &main.body {
            statement.visit_expressions(&mut |expr| {
                if let ExprKind::Each(_, VariableId::Local(local), _, _) = expr.kind {
                    walkers.insert(self.program.globals.len() + local);
                }
            });
        }
        let variables = self.program.globals.iter().chain(&main.locals);
        for (slot, (variable, value)) in variables.zip(&self.variables).enumerate() {
            if !walkers.contains(&slot) {
                attempt.record(&variable.name, value.as_ref());
            }
        }
    }

    fn call(&mut self, id: FunctionId, arguments: Vec<Value>) -> Option<Value> {
        self.call_then(id, arguments, |_| {})
    }

    /// `last_look` gets the callee's variables as it leaves them.
    fn call_then(
        &mut self,
        id: FunctionId,
        arguments: Vec<Value>,
        last_look: impl FnOnce(&mut [Option<Value>]),
    ) -> Option<Value> {
        if self.program.function(id).missing.is_some() {
            native::reach_gap(&self.program.function(id).name);
        }
        let _depth = self
            .program
            .function(id)
            .summary
            .recursive
            .then(Depth::enter);
        let outer = (self.function, self.base, self.depth);
        self.depth += 1;
        (self.function, self.base) = (self.program.function(id), self.variables.len());
        self.variables.extend(arguments.into_iter().map(Some));
        self.variables
            .resize(self.base + self.function.locals.len(), None);
        // A local's number means nothing in another function.
        self.site.1 = None;
        if self.is_watched() {
            self.tell_call();
        }
        let flow = self.block(&self.function.body);
        self.site.1 = None;
        last_look(&mut self.variables[self.base..]);
        self.variables.truncate(self.base);
        (self.function, self.base, self.depth) = outer;
        if let Flow::Return(result) = flow {
            result
        } else {
            None
        }
    }

    fn block(&mut self, block: &'a [Statement]) -> Flow {
        for statement in block {
            match self.statement(statement) {
                Flow::Next => {}
                jump => return jump,
            }
        }
        Flow::Next
    }

    fn statement(&mut self, statement: &'a Statement) -> Flow {
        let mut flow = Flow::Next;
        match &statement.kind {
            StatementKind::Comment(_) => return Flow::Next,
            StatementKind::Assign { place, value } => self.assign(place, value),
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => self.edit(*edit, place, arguments),
            StatementKind::Evaluate(expr) => match &expr.kind {
                ExprKind::Call(callee, arguments) => {
                    drop(self.call_with(*callee, arguments, expr.span))
                }
                _ => drop(self.expr(expr)),
            },
            StatementKind::If {
                branches,
                otherwise,
            } => {
                let taken = branches
                    .iter()
                    .find(|branch| self.passes(&branch.condition));
                return self.block(taken.map_or(otherwise, |branch| &branch.body));
            }
            StatementKind::While { condition, body } => {
                return self.repeat(body, |machine| machine.passes(condition));
            }
            StatementKind::Repeat {
                count: rounds,
                body,
            } => {
                let rounds = 0..as_count(self.located(rounds));
                return self.walk(statement, rounds, body, |_, _| {});
            }
            StatementKind::ForEach {
                variable,
                sequence,
                body,
            } => {
                let items = self.located(sequence).items();
                return self.walk(statement, items, body, |machine, item| {
                    *machine.slot(*variable) = Some(item)
                });
            }
            StatementKind::ForRange {
                variable,
                first,
                last,
                body,
            } => {
                let (first, last) = (as_whole(self.located(first)), as_whole(self.located(last)));
                return self.walk(statement, first.up_to(last), body, |machine, count| {
                    *machine.slot(*variable) = Some(count.into())
                });
            }
            StatementKind::Break => flow = Flow::Break,
            StatementKind::Continue => flow = Flow::Continue,
            StatementKind::Return(value) => {
                let value = value.as_ref().map(|it| self.result(it));
                if self.is_watched() {
                    self.tell(statement.span, Event::Returned(value.as_ref()), []);
                }
                return Flow::Return(value);
            }
        }
        if self.is_watched() {
            self.tell_statement(statement);
        }
        flow
    }

    fn repeat(
        &mut self,
        body: &'a [Statement],
        mut goes_on: impl FnMut(&mut Self) -> bool,
    ) -> Flow {
        while goes_on(self) {
            match self.block(body) {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                leave => return leave,
            }
        }
        Flow::Next
    }

    /// Runs a loop's body once for each item, after `bind` has taken it.
    fn walk<T>(
        &mut self,
        statement: &'a Statement,
        items: impl Iterator<Item = T>,
        body: &'a [Statement],
        bind: impl Fn(&mut Self, T),
    ) -> Flow {
        let mut rounds = (1..).zip(items);
        self.repeat(body, |machine| {
            let Some((round, item)) = rounds.next() else {
                return false;
            };
            bind(machine, item);
            if machine.is_watched() {
                machine.tell(statement.span, Event::Round(round), statement.target());
            }
            true
        })
    }

    fn assign(&mut self, place: &'a Place, value: &'a Expr) {
        if place.indexes.is_empty() {
            let value = self
                .extended(place.variable, value)
                .unwrap_or_else(|| self.expr(value));
            if let VariableId::Global(global) = place.variable {
                self.shared.published[global].get_or_init(|| value.clone());
            }
            return *self.slot(place.variable) = Some(value);
        }
        let indexes = self.all(&place.indexes);
        let value = self.expr(value);
        let (outer, last) = indexes.split_at(indexes.len() - 1);
        self.list(place, outer)[as_index(&last[0])] = value;
    }

    /// `x + more` for `x ← x + more`, made in place so that a text grows in linear time.
    fn extended(&mut self, target: VariableId, value: &'a Expr) -> Option<Value> {
        let [left, right] = value.as_builtin(Builtin::Add)? else {
            return None;
        };
        let mut sum = match left.as_variable() {
            Some(variable) if variable == target => self.expr(left),
            _ if right.any(&|it| it.callee().is_some() || it.as_variable() == Some(target)) => {
                return None;
            }
            _ => self.extended(target, left)?,
        };
        let more = self.expr(right);
        // With the variable's own hold on the text gone, adding to it need not copy it.
        if sum.is_text() {
            *self.slot(target) = None;
        }
        self.site = (value.span, None);
        sum += more;
        Some(sum)
    }

    fn edit(&mut self, edit: Edit, place: &'a Place, arguments: &'a [Expr]) {
        let indexes = self.all(&place.indexes);
        let mut arguments = self.all(arguments);
        let list = self.list(place, &indexes);
        match (edit, arguments.pop()) {
            (Edit::Append, Some(item)) => list.append(item),
            (Edit::Insert, Some(item)) => list.insert(as_index(&arguments[0]), item),
            (Edit::Remove, Some(position)) => drop(list.remove(as_index(position))),
            (_, None) => {}
        }
    }

    fn list(&mut self, place: &Place, indexes: &[Value]) -> &mut List<Value> {
        let direct = place.indexes.len() <= 1 && indexes.is_empty();
        self.site = (place.span, direct.then_some(place.variable));
        let name = self.name(place.variable);
        let outermost = assigned(self.slot(place.variable).as_mut(), name).list_mut();
        indexes.iter().fold(outermost, |list, position| {
            list[as_index(position)].list_mut()
        })
    }

    fn call_with(
        &mut self,
        callee: FunctionId,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Value> {
        if arguments.iter().any(|it| it.lent().is_some()) {
            return self.call_lending(callee, arguments, span);
        }
        let arguments = self.all(arguments);
        self.site = (span, None);
        self.call(callee, arguments)
    }

    /// What a function returns. For a last call it lets go of its own values first, or else a list
    /// that is passed down a recursion would be copied and kept at every level.
    fn result(&mut self, expr: &'a Expr) -> Value {
        match &expr.kind {
            ExprKind::Call(callee, arguments)
                if !self.function.parameters().iter().any(|it| it.shared)
                    && arguments.iter().all(|it| it.lent().is_none()) =>
            {
                let arguments = self.all(arguments);
                self.variables[self.base..].fill(None);
                self.site = (expr.span, None);
                let result = self.call(*callee, arguments);
                self.site = (expr.span, None);
                returned(result, &self.program.function(*callee).name)
            }
            _ => self.expr(expr),
        }
    }

    fn all(&mut self, exprs: &'a [Expr]) -> Vec<Value> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// Whether a statement's condition holds.
    fn passes(&mut self, condition: &'a Expr) -> bool {
        let holds = self.holds(condition);
        if self.is_watched() {
            self.tell_test(condition, holds);
        }
        holds
    }

    fn holds(&mut self, condition: &'a Expr) -> bool {
        self.located(condition).is_true()
    }

    /// The value, for an operation whose failure is the expression's fault.
    fn located(&mut self, expr: &'a Expr) -> Value {
        let value = self.expr(expr);
        self.site = (expr.span, None);
        value
    }

    fn expr(&mut self, expr: &'a Expr) -> Value {
        match &expr.kind {
            ExprKind::Literal(Literal::Integer(value)) => value.into(),
            ExprKind::Literal(Literal::Fraction(above, below)) => ratio(above, below).into(),
            ExprKind::Literal(Literal::Decimal(value)) => (*value).into(),
            ExprKind::Literal(Literal::Boolean(value)) => (*value).into(),
            ExprKind::Literal(Literal::Text(value)) => value.into(),
            ExprKind::Variable { variable, .. } => {
                self.slot(*variable).clone().unwrap_or_else(|| {
                    self.site = (expr.span, None);
                    let published = match variable {
                        VariableId::Global(global) => self.shared.published[*global].get().cloned(),
                        VariableId::Local(_) => None,
                    };
                    assigned(published, self.name(*variable))
                })
            }
            ExprKind::List(items) => self.all(items).into(),
            ExprKind::Call(callee, arguments) => {
                let result = self.call_with(*callee, arguments, expr.span);
                self.site = (expr.span, None);
                returned(result, &self.program.function(*callee).name)
            }
            ExprKind::Choice(operands) => {
                let (pairs, otherwise) = operands.as_chunks();
                let taken = pairs.iter().find(|[condition, _]| self.holds(condition));
                self.expr(taken.map_or(&otherwise[0], |[_, result]| result))
            }
            ExprKind::Each(walk, variable, operands, _) => self.each(*walk, *variable, operands),
            ExprKind::Closure(closure, captured) => self.closure(closure, captured),
            ExprKind::Builtin(Builtin::CheckSame, operands) => self.check(operands),
            ExprKind::Builtin(Builtin::Library(Operation::Prepend), operands) => {
                let (item, mut list) = (self.expr(&operands[0]), self.expr(&operands[1]));
                list.push_front(item);
                list
            }
            ExprKind::Builtin(Builtin::And, operands) => {
                operands.iter().all(|it| self.holds(it)).into()
            }
            ExprKind::Builtin(Builtin::Or, operands) => {
                operands.iter().any(|it| self.holds(it)).into()
            }
            ExprKind::Builtin(builtin, operands) => {
                let site = (expr.span, operands.first().and_then(Expr::as_variable));
                // Most operations have two operands, and those are worth sparing an allocation.
                let values: &[Value] = match &operands[..] {
                    [left, right] => &[self.expr(left), self.expr(right)],
                    _ => &self.all(operands),
                };
                self.site = site;
                let result = match builtin {
                    // Its closures raise their errors, which only the raising stepper catches.
                    Builtin::Library(Operation::Step) => {
                        let [source, literals, variables] = [0, 1, 2].map(|it| &values[it]);
                        let (literals, variables) = (literals.as_slice(), variables.as_slice());
                        cspc_prelude::library::step(&source.to_string(), literals, variables);
                        Ok(true.into())
                    }
                    _ => builtins::apply(*builtin, values, self.robot.as_deref_mut()),
                };
                let result = result.unwrap_or_else(|it| cspc_prelude::fallible::raise(it));
                if self.is_watched()
                    && matches!(builtin, Builtin::Robot(it) if *it != Instruction::Wait)
                {
                    self.tell(expr.span, Event::Obeyed, []);
                }
                result
            }
        }
    }

    fn slot(&mut self, variable: VariableId) -> &mut Option<Value> {
        match variable {
            VariableId::Local(local) => &mut self.variables[self.base + local],
            VariableId::Global(global) => &mut self.variables[global],
        }
    }

    fn name(&self, variable: VariableId) -> &'a str {
        &self.program.variable(self.function, variable).name
    }
}
