//! Makes the variables that a list passes through agree on how its items are stored.
//!
//! Inference may find small integers in a caller's list and large ones in the parameter. With
//! static types that would convert, and so copy, the list at every call.

use super::infer::library_result;
use super::slots::Slots;
use crate::ir::{
    Builtin, Class, Edit, Expr, ExprKind, FunctionId, Kinds, Operation, Program, Statement,
    StatementKind, Type, Variable, VariableId, Walk,
};

pub fn unify(program: &mut Program) {
    let slots = Slots::new(program);
    let mut types: Vec<_> = program
        .globals
        .iter()
        .map(|it| (it.ty.clone(), false))
        .collect();
    for function in &program.functions {
        types.push((function.result.only(!Kinds::NOTHING), false));
        types.extend(
            function
                .locals
                .iter()
                .map(|it| (it.ty.clone(), it.borrowed || it.view.is_some())),
        );
    }
    let (types, borrowed) = types.into_iter().unzip();
    let mut optional: Vec<_> = program
        .globals
        .iter()
        .map(|it| it.sentinel.is_some())
        .collect();
    for function in &program.functions {
        optional.push(function.sentinel.is_some());
        optional.extend(function.locals.iter().map(|it| it.sentinel.is_some()));
    }
    let mut storage = Storage {
        optional,
        slots,
        types,
        borrowed,
        function: FunctionId::MAIN,
        changed: true,
    };
    while std::mem::take(&mut storage.changed) {
        for (id, function) in program.functions.iter_mut().enumerate() {
            storage.function = FunctionId(id);
            for statement in &mut function.body {
                statement.visit_mut(&mut |inner| storage.statement(inner));
            }
        }
    }
    let mut types = storage.types.into_iter();
    program.globals.iter_mut().zip(&mut types).for_each(retype);
    for function in &mut program.functions {
        function.result = function.result.join(&types.next().unwrap_or_default());
        function.sentinel = function.sentinel.take().and(function.result.odd_one_out());
        function.locals.iter_mut().zip(&mut types).for_each(retype);
    }
}

fn retype((variable, ty): (&mut Variable, Type)) {
    variable.sentinel = variable.sentinel.take().and(ty.odd_one_out());
    variable.ty = ty;
}

/// A slot, or a part of its lists.
#[derive(Clone)]
struct Store {
    slot: usize,
    /// The position at each level, where it is fixed.
    path: Vec<Option<usize>>,
}

impl Store {
    fn new(slot: usize) -> Self {
        Self {
            slot,
            path: Vec::new(),
        }
    }

    fn at(mut self, position: Option<usize>) -> Self {
        self.path.push(position);
        self
    }

    fn items(self) -> Self {
        self.at(None)
    }
}

struct Storage {
    slots: Slots,
    types: Vec<Type>,
    borrowed: Vec<bool>,
    optional: Vec<bool>,
    function: FunctionId,
    changed: bool,
}

impl Storage {
    fn statement(&mut self, statement: &mut Statement) {
        for expr in statement.expressions_mut() {
            expr.visit_mut(&mut |inner| self.expr(inner));
        }
        let store = |variable, indexes: &[Expr]| {
            let whole = Store::new(self.slots.variable(self.function, variable));
            indexes.iter().map(Expr::as_position).fold(whole, Store::at)
        };
        match &statement.kind {
            StatementKind::Assign { place, value } => {
                self.flow(value, store(place.variable, &place.indexes))
            }
            StatementKind::Edit {
                edit: Edit::Append | Edit::Insert,
                place,
                arguments,
            } => {
                self.flow(
                    &arguments[arguments.len() - 1],
                    store(place.variable, &place.indexes).items(),
                );
            }
            StatementKind::Return(Some(value)) => {
                self.flow(value, Store::new(self.slots.result(self.function)))
            }
            StatementKind::ForEach {
                variable, sequence, ..
            } => {
                let into = store(*variable, &[]);
                let from = self.source(sequence).map(Store::items);
                let flowing = self.types[into.slot].only(sequence.ty.item().kinds);
                let stored = sequence
                    .ty
                    .fields()
                    .map_or(sequence.ty.item(), |_| Type::any());
                self.connect(&adopt(&flowing, &stored), from, into);
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let stored = match &expr.kind {
            ExprKind::List(_) if expr.ty.as_tree().is_some() => return,
            ExprKind::List(items) if expr.ty.fields().is_some() => {
                Type::record(items.iter().map(|it| it.ty.clone()).collect())
            }
            _ if let Some((list, position)) = expr.as_field() => list.ty.item_at(Some(position)),
            // A record goes through a `Value` to be read at a position that is not fixed.
            ExprKind::Builtin(Builtin::Item | Builtin::Library(_), operands)
                if operands.iter().any(|it| it.ty.fields().is_some())
                    && !matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _) if it.needs().is_some() || it.operands().contains(&Class::Item)) =>
            {
                Type::any()
            }
            ExprKind::List(items) => {
                let item = items
                    .iter()
                    .fold(Type::default(), |all, item| all.join(&item.ty));
                Type::list(item, expr.ty.length())
            }
            ExprKind::Builtin(Builtin::Item, operands) => operands[0].ty.item(),
            ExprKind::Builtin(Builtin::Copy | Builtin::Lend | Builtin::Take, operands) => {
                operands[0].ty.clone()
            }
            ExprKind::Builtin(Builtin::Library(operation), operands) => library_result(
                *operation,
                &operands.iter().map(|it| it.ty.clone()).collect::<Vec<_>>(),
            ),
            ExprKind::Choice(operands) => operands
                .chunks(2)
                .filter_map(<[_]>::last)
                .fold(Type::default(), |all, it| all.join(&it.ty)),
            ExprKind::Each(walk, variable, operands, _) => {
                let into = Store::new(self.slots.variable(self.function, *variable));
                self.connect(
                    &operands[0].ty.item(),
                    self.source(&operands[0]).map(Store::items),
                    into.clone(),
                );
                let item = if *walk == Walk::Map {
                    operands[1].ty.clone()
                } else {
                    self.get(&into)
                };
                Type::list(item, expr.ty.length()).only(expr.ty.kinds)
            }
            _ => self
                .source(expr)
                .map(|store| self.get(&store))
                .unwrap_or_default(),
        };
        let is_option = self
            .source(expr)
            .is_some_and(|it| it.path.is_empty() && self.optional[it.slot]);
        expr.ty = match stored.odd_one_out().filter(|_| is_option) {
            Some(sentinel) => {
                let (odd, others) = (expr.ty.only(sentinel.kind()), !sentinel.kind());
                odd.join(&adopt(&expr.ty.only(others), &stored.only(others)))
            }
            None => adopt(&expr.ty, &stored),
        };
        // The longer list can share its tail only if both store their items alike.
        if let Some([_, tail]) = expr.as_operation(Operation::Prepend)
            && let Some(from) = self.source(tail)
            && expr.ty.is(Kinds::LIST)
            && tail.ty.fields().is_none()
            && differ_only_in_width(&self.get(&from), &expr.ty)
        {
            self.add(&from, &expr.ty);
        }
        if let Some(callee) = expr.callee() {
            for (index, argument) in expr.operands().iter().enumerate() {
                self.flow(
                    argument,
                    Store::new(self.slots.variable(callee, VariableId::Local(index))),
                );
            }
        }
    }

    /// Where the value comes from, if it is stored.
    fn source(&self, expr: &Expr) -> Option<Store> {
        match &expr.kind {
            ExprKind::Variable { variable, .. } => {
                Some(Store::new(self.slots.variable(self.function, *variable)))
            }
            ExprKind::Call(callee, _) => Some(Store::new(self.slots.result(*callee))),
            // The fields of a tree have their types for good.
            _ if expr
                .as_field()
                .is_some_and(|it| it.0.ty.as_tree().is_some()) =>
            {
                None
            }
            _ if let Some((list, position)) = expr.as_field() => {
                Some(self.source(list)?.at(Some(position)))
            }
            ExprKind::Builtin(Builtin::Item, operands) => {
                self.source(&operands[0]).map(Store::items)
            }
            ExprKind::Builtin(
                Builtin::Copy
                | Builtin::Lend
                | Builtin::Take
                | Builtin::Library(Operation::Rest | Operation::SubList),
                operands,
            ) => self.source(&operands[0]),
            ExprKind::Builtin(Builtin::Library(Operation::Prepend), operands)
                if differ_only_in_width(&operands[1].ty, &expr.ty)
                    && operands[1].ty.fields().is_none() =>
            {
                self.source(&operands[1])
            }
            _ => None,
        }
    }

    fn flow(&mut self, value: &Expr, into: Store) {
        match &value.kind {
            ExprKind::List(items) if value.ty.as_tree().is_none() => {
                for (position, item) in items.iter().enumerate() {
                    self.flow(item, into.clone().at(Some(position)));
                }
            }
            ExprKind::Choice(operands) => {
                let results = operands.chunks(2).filter_map(<[_]>::last);
                results.for_each(|it| self.flow(it, into.clone()));
            }
            _ => self.connect(&value.ty, self.source(value), into),
        }
    }

    fn connect(&mut self, flowing: &Type, from: Option<Store>, into: Store) {
        if flowing.may_be(Kinds::LIST | Kinds::TEXT) {
            self.add(&into, flowing);
        }
        let Some(from) = from.filter(|_| flowing.may_be(Kinds::LIST)) else {
            return;
        };
        let (source, target) = (self.get(&from), self.get(&into));
        if into.path.is_empty() && self.borrowed[into.slot]
            || differ_only_in_width(&source, &target)
        {
            self.add(&into, &source);
            self.add(&from, &target);
        }
    }

    fn get(&self, store: &Store) -> Type {
        (store.path.iter()).fold(self.types[store.slot].clone(), |ty, &position| {
            ty.item_at(position)
        })
    }

    fn add(&mut self, store: &Store, more: &Type) {
        let old = &self.types[store.slot];
        let new = joined_at(old, &store.path, more);
        if !stored_alike(old, &new) {
            self.types[store.slot] = new;
            self.changed = true;
        }
    }
}

/// The type, with more values in the part of its lists that the path leads to.
fn joined_at(whole: &Type, path: &[Option<usize>], more: &Type) -> Type {
    let Some((position, inner)) = path.split_first() else {
        return whole.join(more);
    };
    whole.with_parts(|at, part| match whole.fields() {
        Some(_) if *position != Some(at) => part.clone(),
        _ => joined_at(part, inner, more),
    })
}

/// The type of a value that comes out of a store: a list keeps the store's items, and a text
/// that has been in a wider store is no longer known to be part of the source.
fn adopt(flowing: &Type, stored: &Type) -> Type {
    if stored.is_empty() {
        flowing.clone()
    } else if flowing.is(stored.kinds) && [Kinds::LIST, Kinds::TEXT].contains(&stored.kinds) {
        flowing.join(stored)
    } else {
        with_built_text(flowing)
    }
}

pub fn with_built_text(ty: &Type) -> Type {
    let mut built = ty.with_parts(|_, part| with_built_text(part));
    built.built_text = ty.may_be(Kinds::TEXT);
    built
}

fn differ_only_in_width(a: &Type, b: &Type) -> bool {
    if a.is(Kinds::LIST) && b.is(Kinds::LIST) && !a.is_bottomless() {
        return match a.fields().zip(b.fields()) {
            Some((ours, theirs)) => ours
                .iter()
                .zip(theirs)
                .all(|(a, b)| differ_only_in_width(a, b)),
            None => differ_only_in_width(&a.item(), &b.item()),
        };
    }
    a.same_shape(b) || a.is(Kinds::NUMBER) && b.is(Kinds::NUMBER)
}

fn stored_alike(a: &Type, b: &Type) -> bool {
    let facts = |it: &Type| {
        let widths = [
            it.range.fits_i64(),
            it.range.fits_f64(),
            it.is_wide,
            it.wholeness_matters,
        ];
        (
            it.kinds,
            widths,
            it.built_text,
            it.long_text,
            it.parts().len(),
            it.odd_one_out(),
        )
    };
    facts(a) == facts(b)
        && a.parts()
            .iter()
            .zip(b.parts())
            .all(|(a, b)| stored_alike(a, b))
}
