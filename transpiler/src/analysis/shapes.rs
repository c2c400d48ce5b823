//! Picks the list literals that are records: lists of a fixed length whose items are used by position.
//! Where such lists meet `[]`, they are the nodes of a tree.
//!
//! Lists that meet in an assignment, a call or a comparison share a class, which collects how they
//! are used. The choice only affects speed and looks. Inference drops a record's fields wherever
//! the list changes shape after all.

use super::slots::Slots;
use super::union_find::UnionFind;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Kinds, Literal, NodeId, Operation, Place, Program,
    Reading, Statement, StatementKind, VariableId,
};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Rust's tuples have their traits up to this length.
const MOST_FIELDS: usize = 12;

bitflags::bitflags! {
    #[derive(Clone, Copy, Default)]
    struct Uses: u8 {
        /// Its length may vary, or it is changed at a position that is not fixed.
        const OPEN = 1;
        /// It is walked, measured, or read at a position that is not fixed.
        const SCANNED = 1 << 1;
        const PICKED = 1 << 2;
        /// A literal shows items of different kinds.
        const MIXED = 1 << 3;
        /// There may be many: it is made in a loop, in a procedure or as an item of another list.
        const MANY = 1 << 4;
        /// It may be `[]` instead of having its length.
        const EMPTY = 1 << 5;
    }
}

#[derive(Clone, Default)]
struct Class {
    uses: Uses,
    length: Option<usize>,
    /// The kinds that its values appear to have, with every number an integer.
    kinds: Kinds,
    /// The class at each position. If it has one for `None`, that is the class at all of them.
    items: BTreeMap<Option<usize>, usize>,
}

impl Class {
    /// The length of its nodes, if it is a tree.
    fn node_length(&self) -> Option<usize> {
        let is_tree = self.uses.contains(Uses::EMPTY | Uses::PICKED)
            && !self.uses.contains(Uses::OPEN)
            && !self.items.contains_key(&None);
        self.length
            .filter(|it| is_tree && (2..=MOST_FIELDS).contains(it))
    }
}

/// The lists that are used by position.
pub struct Found {
    /// The literals that are records.
    pub records: HashSet<NodeId>,
    /// Each expression that appears to be a tree, with that tree's number and the length of its nodes.
    pub trees: HashMap<NodeId, (usize, usize)>,
}

/// With `name_fields`, an index into one of them that is a constant's name
/// becomes the number, which a tuple needs.
pub fn find(program: &mut Program, name_fields: bool) -> Found {
    let slots = Slots::new(program);
    let mut shapes = Shapes {
        constants: constants(program, &slots),
        classes: vec![Class::default(); slots.count],
        groups: UnionFind::new(slots.count),
        slots,
        literals: Vec::new(),
        expressions: Vec::new(),
        named: Vec::new(),
        function: FunctionId::MAIN,
        repeats: false,
    };
    for (id, function) in program.functions.iter().enumerate() {
        shapes.function = FunctionId(id);
        shapes.block(&function.body, id != FunctionId::MAIN.0);
    }
    let (mut trees, mut tree_numbers) = (HashMap::new(), HashMap::new());
    for (id, class) in std::mem::take(&mut shapes.expressions) {
        if let Some(length) = shapes.class(class).node_length() {
            let next = tree_numbers.len();
            let number = *tree_numbers
                .entry(shapes.groups.find(class))
                .or_insert(next);
            trees.insert(id, (number, length));
        }
    }
    let named_in_trees: Vec<_> = (shapes.named.clone().into_iter())
        .filter(|it| name_fields && shapes.class(it.1).node_length().is_some())
        .map(|(id, _, number)| (id, number))
        .collect();
    let mut verdicts = HashMap::new();
    let (literals, named) = (
        std::mem::take(&mut shapes.literals),
        std::mem::take(&mut shapes.named),
    );
    let mut is_record = |class| {
        let class = shapes.groups.find(class);
        *verdicts
            .entry(class)
            .or_insert_with(|| shapes.is_record(class))
    };
    let numbers: HashMap<_, _> = (named.into_iter())
        .filter_map(|(id, class, number)| (name_fields && is_record(class)).then_some((id, number)))
        .chain(named_in_trees)
        .collect();
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |expr| {
            if let Some(&number) = numbers.get(&expr.id) {
                expr.kind = ExprKind::Literal(Literal::Integer(number.into()));
            }
        });
    }
    if !numbers.is_empty() {
        super::summarise(program);
    }
    let records = (literals.into_iter())
        .filter_map(|(id, class)| is_record(class).then_some(id))
        .collect();
    Found { records, trees }
}

/// The value of each variable that is only ever given one integer, and never read before that.
fn constants(program: &Program, slots: &Slots) -> HashMap<usize, Option<i64>> {
    let mut values = HashMap::new();
    for (id, function) in program.functions.iter().enumerate() {
        for statement in &function.body {
            statement.visit(&mut |inner| {
                let Some(target) = inner.target() else { return };
                let variable = program.variable(function, target);
                let is_given = matches!(target, VariableId::Local(index) if index < function.arity);
                let value = match &inner.kind {
                    _ if is_given || variable.maybe_unset || variable.is_exported => None,
                    StatementKind::Assign { place, value } if place.indexes.is_empty() => {
                        value.as_integer()
                    }
                    _ => None,
                };
                let known = values
                    .entry(slots.variable(FunctionId(id), target))
                    .or_insert(value);
                *known = value.filter(|_| *known == value);
            });
        }
    }
    values
}

struct Shapes {
    slots: Slots,
    constants: HashMap<usize, Option<i64>>,
    groups: UnionFind,
    classes: Vec<Class>,
    literals: Vec<(NodeId, usize)>,
    expressions: Vec<(NodeId, usize)>,
    /// Each index that is a constant's name, with the class that it is into and its value.
    named: Vec<(NodeId, usize, i64)>,
    function: FunctionId,
    /// The statement at hand may run more than once.
    repeats: bool,
}

impl Shapes {
    fn is_record(&mut self, class: usize) -> bool {
        let Class { uses, length, .. } = self.classes[class];
        let is_used_as_one = uses.contains(Uses::MIXED)
            || uses.contains(Uses::PICKED | Uses::MANY) && !uses.contains(Uses::SCANNED);
        is_used_as_one
            && !uses.intersects(Uses::OPEN | Uses::EMPTY)
            && length.is_some_and(|it| (2..=MOST_FIELDS).contains(&it))
            && !self.reaches(class, class, 3)
    }

    /// Whether a list of one class may hold a list of another, at most so many levels further down.
    fn reaches(&mut self, from: usize, to: usize, depth: usize) -> bool {
        let items: Vec<_> = self.classes[from]
            .items
            .values()
            .copied()
            .take(MOST_FIELDS)
            .collect();
        items.into_iter().any(|item| {
            let item = self.groups.find(item);
            item == to || depth > 0 && self.reaches(item, to, depth - 1)
        })
    }

    fn block(&mut self, block: &[Statement], repeats: bool) {
        for statement in block {
            self.repeats = repeats;
            self.statement(statement);
            for inner in statement.blocks() {
                self.block(inner, repeats || statement.is_loop());
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let values: Vec<_> = statement
            .expressions()
            .into_iter()
            .map(|it| self.expr(it))
            .collect();
        let into = match &statement.kind {
            StatementKind::Assign { place, .. } => match self.place(place) {
                (class, Some(open)) => {
                    self.note(open, Uses::OPEN);
                    class
                }
                (class, None) => class,
            },
            StatementKind::Edit { edit, place, .. } => {
                let (list, open) = self.place(place);
                open.into_iter()
                    .chain([list])
                    .for_each(|it| self.note(it, Uses::OPEN));
                if *edit == Edit::Remove {
                    return;
                }
                self.item(list, None)
            }
            StatementKind::ForEach { variable, .. } => {
                let item = self.item(values[0], None);
                return self.unify(item, self.slots.variable(self.function, *variable));
            }
            StatementKind::Return(Some(_)) => self.slots.result(self.function),
            _ => return,
        };
        self.unify(values[values.len() - 1], into);
    }

    /// The place's class, and that of the last list on the way to it whose index is not fixed.
    fn place(&mut self, place: &Place) -> (usize, Option<usize>) {
        let (mut class, mut open) = (self.slots.variable(self.function, place.variable), None);
        for index in &place.indexes {
            let position = self.position(class, index);
            if position.is_none() {
                open.replace(class)
                    .into_iter()
                    .for_each(|it| self.note(it, Uses::OPEN));
            }
            class = self.item(class, position);
        }
        (class, open)
    }

    fn position(&mut self, list: usize, index: &Expr) -> Option<usize> {
        let Some(variable) = index.as_variable() else {
            return index.as_position();
        };
        let number = (*self
            .constants
            .get(&self.slots.variable(self.function, variable))?)?;
        self.named.push((index.id, list, number));
        usize::try_from(number).ok()?.checked_sub(1)
    }

    fn expr(&mut self, expr: &Expr) -> usize {
        let class = self.class_of(expr);
        self.expressions.push((expr.id, class));
        class
    }

    fn class_of(&mut self, expr: &Expr) -> usize {
        let operands: Vec<_> = expr.operands().iter().map(|it| self.expr(it)).collect();
        if let Some(callee) = expr.callee() {
            for (index, &argument) in operands.iter().enumerate() {
                self.unify(
                    argument,
                    self.slots.variable(callee, VariableId::Local(index)),
                );
            }
        }
        match &expr.kind {
            ExprKind::Literal(Literal::Text(_)) => self.fresh(Kinds::TEXT),
            ExprKind::Literal(Literal::Boolean(_)) => self.fresh(Kinds::BOOLEAN),
            ExprKind::Literal(_) => self.fresh(Kinds::INTEGER),
            ExprKind::Variable { variable, .. } => self.slots.variable(self.function, *variable),
            ExprKind::List(_) => self.literal(expr.id, &operands),
            ExprKind::Call(callee, _) => self.slots.result(*callee),
            ExprKind::Closure(..) => self.fresh(Kinds::FUNCTION),
            ExprKind::Choice(_) => {
                let results = operands.chunks(2).filter_map(<[_]>::last);
                results.for_each(|&it| self.unify(it, operands[operands.len() - 1]));
                operands[operands.len() - 1]
            }
            ExprKind::Each(walk, variable, ..) => {
                let item = self.item(operands[0], None);
                self.unify(item, self.slots.variable(self.function, *variable));
                self.note(operands[0], Uses::OPEN);
                let is_map = *walk == crate::ir::Walk::Map;
                self.open_list(if is_map { operands[1] } else { item })
            }
            ExprKind::Builtin(builtin, _) => self.builtin(*builtin, expr, &operands),
        }
    }

    fn literal(&mut self, id: NodeId, items: &[usize]) -> usize {
        let list = self.fresh(Kinds::LIST);
        self.classes[list].length = Some(items.len());
        let kinds: Vec<_> = items.iter().map(|&it| self.class(it).kinds).collect();
        let mut known = kinds.iter().filter(|it| !it.is_empty());
        if known
            .next()
            .is_some_and(|first| known.any(|it| it != first))
        {
            self.note(list, Uses::MIXED);
        }
        if self.repeats {
            self.note(list, Uses::MANY);
        }
        // Lists of one length side by side are rows of a table, and are used alike.
        let lengths: Vec<_> = items.iter().map(|&it| self.class(it).length).collect();
        if lengths.iter().all(|it| it.is_some() && *it == lengths[0]) {
            items.iter().for_each(|&it| self.unify(it, items[0]));
        }
        for (position, &item) in items.iter().enumerate() {
            self.note(item, Uses::MANY);
            let at = Some(position).filter(|_| items.len() <= MOST_FIELDS);
            let held = *self.classes[list].items.entry(at).or_insert(item);
            self.unify(held, item);
        }
        self.literals.push((id, list));
        list
    }

    fn builtin(&mut self, builtin: Builtin, expr: &Expr, operands: &[usize]) -> usize {
        use Builtin::*;
        if let Some((_, position)) = expr.as_field() {
            return self.item(operands[0], Some(position));
        }
        let kinds = match builtin {
            Item => {
                let position = self.position(operands[0], &expr.operands()[1]);
                return self.item(operands[0], position);
            }
            Copy | Lend => return operands[0],
            Library(operation) => return self.operation(operation, operands),
            Length => {
                self.note(operands[0], Uses::SCANNED);
                Kinds::INTEGER
            }
            Equal | NotEqual => {
                // A comparison with `[]` asks for the length, and makes no list shorter.
                if expr
                    .operands()
                    .iter()
                    .all(|it| !matches!(it.kind, ExprKind::List(_) | ExprKind::Literal(_)))
                {
                    self.unify(operands[0], operands[1]);
                }
                Kinds::BOOLEAN
            }
            Add if operands
                .iter()
                .any(|&it| self.class(it).kinds == Kinds::TEXT) =>
            {
                Kinds::TEXT
            }
            Join | Substring | Input(Reading::Text) => Kinds::TEXT,
            Add | Subtract | Multiply | Divide | Modulo | Negate | Random => Kinds::INTEGER,
            Input(Reading::Number | Reading::Whole | Reading::Count) => Kinds::INTEGER,
            Not | And | Or => Kinds::BOOLEAN,
            _ if builtin.opposite().is_some() => Kinds::BOOLEAN,
            // It may be of any kind, so it is unlike whatever stands beside it.
            Input(Reading::Either) => Kinds::INTEGER | Kinds::TEXT,
            _ => Kinds::empty(),
        };
        self.fresh(kinds)
    }

    fn operation(&mut self, operation: Operation, operands: &[usize]) -> usize {
        use crate::ir::Class as Passed;
        if operation.needs().is_some() || operation == Operation::AsList {
            return operands[0];
        }
        if operation == Operation::Timed {
            return operands[1];
        }
        let item = self.fresh(Kinds::empty());
        for (passed, &operand) in operation.operands().iter().zip(operands) {
            let mut class = operand;
            let depth = match passed {
                Passed::Item => 0,
                Passed::Items
                | Passed::List
                | Passed::Values
                | Passed::Numbers
                | Passed::Images => 1,
                Passed::Lists => 2,
                _ => continue,
            };
            for _ in 0..depth {
                self.note(class, Uses::OPEN);
                class = self.item(class, None);
            }
            self.unify(class, item);
        }
        match operation.result() {
            Passed::Item => item,
            Passed::Items | Passed::List | Passed::Values | Passed::Numbers | Passed::Texts => {
                self.open_list(item)
            }
            Passed::Text => self.fresh(Kinds::TEXT),
            Passed::Boolean => self.fresh(Kinds::BOOLEAN),
            Passed::Number | Passed::Int | Passed::Index => self.fresh(Kinds::INTEGER),
            _ => self.fresh(Kinds::empty()),
        }
    }

    fn open_list(&mut self, item: usize) -> usize {
        let list = self.fresh(Kinds::LIST);
        self.classes[list].uses = Uses::OPEN;
        self.classes[list].items.insert(None, item);
        self.note(item, Uses::MANY);
        list
    }

    /// The class of a list's item at a position, or at any.
    fn item(&mut self, list: usize, position: Option<usize>) -> usize {
        let (item, probe) = (self.fresh(Kinds::empty()), self.fresh(Kinds::empty()));
        self.classes[item].uses = Uses::MANY;
        self.classes[probe].uses = position.map_or(Uses::SCANNED, |_| Uses::PICKED);
        let at = position.filter(|&it| it < MOST_FIELDS);
        self.classes[probe].items.insert(at, item);
        self.unify(list, probe);
        item
    }

    fn class(&mut self, class: usize) -> &mut Class {
        &mut self.classes[self.groups.find(class)]
    }

    fn note(&mut self, class: usize, uses: Uses) {
        self.class(class).uses |= uses;
    }

    fn fresh(&mut self, kinds: Kinds) -> usize {
        self.classes.push(Class {
            kinds,
            ..Class::default()
        });
        self.groups.add()
    }

    fn unify(&mut self, a: usize, b: usize) {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let Some((kept, absorbed)) = self.groups.merge(a, b) else {
                continue;
            };
            let other = std::mem::take(&mut self.classes[absorbed]);
            let class = &mut self.classes[kept];
            class.uses |= other.uses;
            class.kinds |= other.kinds;
            match class.length.zip(other.length) {
                Some((a, b)) if a != b && a.min(b) == 0 => class.uses |= Uses::EMPTY,
                Some((a, b)) if a != b => class.uses |= Uses::OPEN,
                _ => {}
            }
            class.length = class.length.max(other.length);
            for (position, item) in other.items {
                pending.push((*class.items.entry(position).or_insert(item), item));
            }
            if let Some(&all) = class.items.get(&None) {
                let fields = class.items.split_off(&Some(0));
                pending.extend(fields.into_values().map(|it| (all, it)));
            }
        }
    }
}
