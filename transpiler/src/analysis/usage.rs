//! Guesses the kind of a value from what the program does with it.
//!
//! Values that meet in an assignment, a call, a sum or a comparison share one class, which
//! collects the clues. A guess is never trusted: it types procedures that nothing calls, and
//! gives the narrow version of a program the assumptions that it checks.

use super::slots::Slots;
use super::union_find::UnionFind;
use crate::ir::NodeId;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Instruction, Kinds, Literal, Operation, Place,
    Program, Range, Reading, Statement, StatementKind, Type, VariableId,
};
use std::collections::HashMap;

bitflags::bitflags! {
    #[derive(Clone, Copy, Default)]
    struct Clues: u16 {
        /// It is added or ordered, as numbers mostly are and texts may be.
        const SUMMED = 1;
        const NUMBER = 1 << 1;
        const WHOLE = 1 << 2;
        const DECIMAL = 1 << 3;
        const BOOLEAN = 1 << 4;
        const TEXT = 1 << 5;
        const LIST = 1 << 6;
        /// It has a length or items, so it is a list or a text.
        const SEQUENCE = 1 << 7;
        /// It is checked to be a number, which may also be a fraction.
        const CHECKED = 1 << 8;

        const NUMERIC = Self::NUMBER.bits() | Self::WHOLE.bits() | Self::DECIMAL.bits();
    }
}

pub struct Usage {
    classes: UnionFind,
    clues: Vec<Clues>,
    /// The class of each class's items.
    items: Vec<Option<usize>>,
    slots: Slots,
    /// The class of each input and each quotient.
    results: HashMap<NodeId, usize>,
    function: FunctionId,
}

impl Usage {
    pub fn new(program: &Program) -> Self {
        let slots = Slots::new(program);
        let mut usage = Self {
            classes: UnionFind::new(slots.count),
            clues: vec![Clues::empty(); slots.count],
            items: vec![None; slots.count],
            slots,
            results: HashMap::new(),
            function: FunctionId::MAIN,
        };
        for (id, function) in program.functions.iter().enumerate() {
            usage.function = FunctionId(id);
            for statement in &function.body {
                statement.visit(&mut |inner| usage.statement(inner));
            }
        }
        usage
    }

    /// What a caller would pass.
    pub fn parameter(&mut self, function: FunctionId, index: usize) -> Type {
        self.guess(self.slots.variable(function, VariableId::Local(index)), 0)
    }

    /// What a caller would most often pass: integers, unless there is a sign of decimals.
    pub fn argument(&mut self, function: FunctionId, index: usize) -> Type {
        self.likeliest(self.slots.variable(function, VariableId::Local(index)), 0)
    }

    fn likeliest(&mut self, class: usize, depth: usize) -> Type {
        let class = self.classes.find(class);
        let (clues, guess) = (self.clues[class], self.guess(class, depth));
        let is_checked = clues.contains(Clues::CHECKED) && guess.is_bottomless();
        match self.items[class] {
            Some(item) if guess.is(Kinds::LIST) && depth < 2 => {
                Type::list(self.likeliest(item, depth + 1), Range::any_length())
            }
            _ if (guess.is(Kinds::ORDINARY) || is_checked) && !clues.contains(Clues::DECIMAL) => {
                Type::of(Kinds::INTEGER)
            }
            _ if guess.kinds.are_alike() && !guess.may_be(Kinds::LIST) => guess,
            _ => Type::any(),
        }
    }

    /// What its callers expect of it.
    pub fn result(&mut self, function: FunctionId) -> Type {
        self.guess(self.slots.result(function), 0)
    }

    /// What the user would type for the input `id`, if the program shows it.
    pub fn input(&mut self, id: NodeId) -> Option<Kinds> {
        let clues = self.clues_at(id);
        let textual = clues.intersects(Clues::TEXT | Clues::SEQUENCE);
        match (clues.intersects(Clues::NUMERIC), textual) {
            (true, true) => None,
            (false, true) => Some(Kinds::TEXT),
            _ if clues.contains(Clues::DECIMAL) => Some(Kinds::ORDINARY),
            _ => clues
                .intersects(Clues::NUMERIC | Clues::SUMMED)
                .then_some(Kinds::INTEGER),
        }
    }

    /// Whether the quotient `id` is used as an integer.
    pub fn is_whole(&mut self, id: NodeId) -> bool {
        let clues = self.clues_at(id);
        clues.contains(Clues::WHOLE) && !clues.contains(Clues::DECIMAL)
    }

    fn clues_at(&mut self, id: NodeId) -> Clues {
        self.results.get(&id).map_or(Clues::empty(), |&class| {
            self.clues[self.classes.find(class)]
        })
    }

    fn guess(&mut self, class: usize, depth: usize) -> Type {
        let class = self.classes.find(class);
        let clues = self.clues[class];
        let mut guess = Type::default();
        if clues.intersects(Clues::LIST | Clues::SEQUENCE) {
            let item = self.items[class]
                .filter(|_| depth < 3)
                .map(|item| self.guess(item, depth + 1));
            let item = item.unwrap_or_else(Type::any);
            if item.is(Kinds::TEXT) && !clues.contains(Clues::LIST) {
                guess = Type::of(Kinds::TEXT);
            }
            if clues.contains(Clues::LIST) || !clues.contains(Clues::TEXT) {
                guess = guess.join(&Type::list(item, Range::any_length()));
            }
        }
        let whole = clues.contains(Clues::WHOLE) && !clues.contains(Clues::DECIMAL);
        let numeric = clues.intersects(Clues::NUMERIC)
            || clues.contains(Clues::SUMMED) && !clues.contains(Clues::TEXT);
        let mut kinds = Kinds::empty();
        kinds.set(
            if whole {
                Kinds::INTEGER
            } else {
                Kinds::ORDINARY
            },
            numeric,
        );
        kinds.set(Kinds::TEXT, clues.contains(Clues::TEXT));
        kinds.set(Kinds::BOOLEAN, clues.contains(Clues::BOOLEAN));
        guess = guess.join(&Type::of(kinds));
        if guess.is_empty() { Type::any() } else { guess }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { place, value } => {
                let place = self.place(place);
                self.flow(value, place);
            }
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => {
                let list = self.place(place);
                self.note(list, Clues::LIST);
                if *edit != Edit::Append {
                    self.demand(&arguments[0], Clues::WHOLE);
                }
                if let Some(new) = arguments.last().filter(|_| *edit != Edit::Remove) {
                    let item = self.item(list);
                    self.flow(new, item);
                }
            }
            StatementKind::ForEach {
                variable, sequence, ..
            } => {
                let sequence = self.demand(sequence, Clues::SEQUENCE);
                let item = self.item(sequence);
                self.unify(item, self.slots.variable(self.function, *variable));
            }
            StatementKind::Return(Some(value)) => {
                self.flow(value, self.slots.result(self.function))
            }
            kind => {
                let clues = match kind {
                    StatementKind::If { .. } | StatementKind::While { .. } => Clues::BOOLEAN,
                    StatementKind::Repeat { .. } | StatementKind::ForRange { .. } => Clues::WHOLE,
                    _ => Clues::empty(),
                };
                for expr in statement.expressions() {
                    self.demand(expr, clues);
                }
                if let Some(counter) = statement.target() {
                    self.note(self.slots.variable(self.function, counter), clues);
                }
            }
        }
    }

    fn place(&mut self, place: &Place) -> usize {
        let mut class = self.slots.variable(self.function, place.variable);
        for index in &place.indexes {
            self.demand(index, Clues::WHOLE);
            self.note(class, Clues::LIST);
            class = self.item(class);
        }
        class
    }

    fn expr(&mut self, expr: &Expr) -> usize {
        match &expr.kind {
            ExprKind::Literal(Literal::Integer(_) | Literal::Fraction(..)) => {
                self.fresh(Clues::NUMBER)
            }
            ExprKind::Literal(Literal::Decimal(_)) => self.fresh(Clues::DECIMAL),
            ExprKind::Literal(Literal::Boolean(_)) => self.fresh(Clues::BOOLEAN),
            ExprKind::Literal(Literal::Text(_)) => self.fresh(Clues::TEXT),
            ExprKind::Variable { variable, .. } => self.slots.variable(self.function, *variable),
            ExprKind::List(items) => {
                let list = self.fresh(Clues::LIST);
                let item = self.item(list);
                items.iter().for_each(|it| self.flow(it, item));
                list
            }
            ExprKind::Call(function, arguments) => {
                for (index, argument) in arguments.iter().enumerate() {
                    self.flow(
                        argument,
                        self.slots.variable(*function, VariableId::Local(index)),
                    );
                }
                self.slots.result(*function)
            }
            ExprKind::Builtin(builtin, operands) => self.builtin(*builtin, operands, expr.id),
            ExprKind::Choice(operands)
            | ExprKind::Each(_, _, operands, _)
            | ExprKind::Closure(_, operands) => {
                for operand in operands {
                    self.expr(operand);
                }
                self.fresh(Clues::empty())
            }
        }
    }

    fn builtin(&mut self, builtin: Builtin, operands: &[Expr], id: NodeId) -> usize {
        use Builtin::*;
        // What each operand must be, whether they share a class, and what the result is if it
        // does not share that class too.
        let (demand, shared, result) = match builtin {
            Item => {
                let sequence = self.demand(&operands[0], Clues::SEQUENCE);
                self.demand(&operands[1], Clues::WHOLE);
                return self.item(sequence);
            }
            Substring => {
                self.demand(&operands[0], Clues::TEXT);
                for operand in &operands[1..] {
                    self.demand(operand, Clues::WHOLE);
                }
                return self.fresh(Clues::TEXT);
            }
            Add => {
                let [left, right] = [0, 1].map(|side| self.expr(&operands[side]));
                // Anything may be joined to a text, so that says nothing of the other side.
                if [left, right]
                    .iter()
                    .any(|&it| self.clues[self.classes.find(it)].contains(Clues::TEXT))
                {
                    return self.fresh(Clues::TEXT);
                }
                self.unify(left, right);
                self.note(left, Clues::SUMMED);
                return left;
            }
            Lend => (Clues::LIST, true, None),
            Library(Operation::NeedNumber | Operation::NeedInteger) => {
                self.demand(&operands[0], Clues::CHECKED);
                return self.fresh(Clues::empty());
            }
            Join => (Clues::empty(), false, Some(Clues::TEXT)),
            Subtract | Multiply | Negate => (Clues::NUMBER, true, None),
            Modulo | CheckedAdd | CheckedSubtract | CheckedMultiply | CheckedDivide => {
                (Clues::WHOLE, true, None)
            }
            Input(Reading::Text) => (Clues::empty(), false, Some(Clues::TEXT)),
            Input(Reading::Number) => (Clues::empty(), false, Some(Clues::NUMBER)),
            Input(Reading::Whole | Reading::Count) => (Clues::empty(), false, Some(Clues::WHOLE)),
            Robot(Instruction::CanMove) => (Clues::TEXT, false, Some(Clues::BOOLEAN)),
            Robot(_) => (Clues::WHOLE, false, Some(Clues::empty())),
            Divide => (Clues::NUMBER, false, Some(Clues::NUMBER)),
            Equal | NotEqual => (Clues::empty(), true, Some(Clues::BOOLEAN)),
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                (Clues::SUMMED, true, Some(Clues::BOOLEAN))
            }
            Not | And | Or => (Clues::BOOLEAN, false, Some(Clues::BOOLEAN)),
            Length => (Clues::SEQUENCE, false, Some(Clues::NUMBER)),
            Random => (Clues::WHOLE, false, Some(Clues::NUMBER)),
            _ => (Clues::empty(), false, Some(Clues::empty())),
        };
        let common = self.fresh(Clues::empty());
        for operand in operands {
            let class = self.demand(operand, demand);
            if shared {
                self.unify(common, class);
            }
        }
        let class = result.map_or(common, |clues| self.fresh(clues));
        if matches!(builtin, Input(_) | Divide) {
            self.results.insert(id, class);
        }
        class
    }

    fn demand(&mut self, expr: &Expr, clues: Clues) -> usize {
        let class = self.expr(expr);
        self.note(class, clues);
        class
    }

    fn flow(&mut self, expr: &Expr, into: usize) {
        let class = self.expr(expr);
        self.unify(class, into);
    }

    fn note(&mut self, class: usize, clues: Clues) {
        self.clues[self.classes.find(class)] |= clues;
    }

    fn fresh(&mut self, clues: Clues) -> usize {
        self.clues.push(clues);
        self.items.push(None);
        self.classes.add()
    }

    fn item(&mut self, class: usize) -> usize {
        let class = self.classes.find(class);
        let item = self.items[class].unwrap_or_else(|| self.fresh(Clues::empty()));
        self.items[class] = Some(item);
        item
    }

    fn unify(&mut self, a: usize, b: usize) {
        let Some((kept, absorbed)) = self.classes.merge(a, b) else {
            return;
        };
        self.note(kept, self.clues[absorbed]);
        match (self.items[kept], self.items[absorbed]) {
            (Some(a), Some(b)) => self.unify(a, b),
            (a, b) => self.items[kept] = a.or(b),
        }
    }
}
