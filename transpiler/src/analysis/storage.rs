//! Makes the variables that a list passes through agree on how its items are stored.
//!
//! Inference may find small integers in a caller's list and large ones in the parameter. With
//! static types that would convert, and so copy, the list at every call.

use super::infer::library_result;
use super::slots::Slots;
use crate::ir::{
    Builtin, Edit, Expr, ExprKind, FunctionId, Kinds, Operation, Program, Range, Statement,
    StatementKind, Type, VariableId, Walk,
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
                .map(|it| (it.ty.clone(), it.borrowed)),
        );
    }
    let (types, borrowed) = types.into_iter().unzip();
    let mut storage = Storage {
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
    program
        .globals
        .iter_mut()
        .zip(&mut types)
        .for_each(|(global, ty)| global.ty = ty);
    for function in &mut program.functions {
        function.result = function.result.join(&types.next().unwrap_or_default());
        function
            .locals
            .iter_mut()
            .zip(&mut types)
            .for_each(|(local, ty)| local.ty = ty);
    }
}

/// A slot, or its items so many levels down.
#[derive(Clone, Copy)]
struct Store {
    slot: usize,
    depth: usize,
}

impl Store {
    fn items(self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self
        }
    }
}

struct Storage {
    slots: Slots,
    types: Vec<Type>,
    borrowed: Vec<bool>,
    function: FunctionId,
    changed: bool,
}

impl Storage {
    fn statement(&mut self, statement: &mut Statement) {
        for expr in statement.expressions_mut() {
            expr.visit_mut(&mut |inner| self.expr(inner));
        }
        let store = |variable, depth| Store {
            slot: self.slots.variable(self.function, variable),
            depth,
        };
        match &statement.kind {
            StatementKind::Assign { place, value } => {
                self.flow(value, store(place.variable, place.indexes.len()))
            }
            StatementKind::Edit {
                edit: Edit::Append | Edit::Insert,
                place,
                arguments,
            } => {
                self.flow(
                    &arguments[arguments.len() - 1],
                    store(place.variable, place.indexes.len() + 1),
                );
            }
            StatementKind::Return(Some(value)) => self.flow(
                value,
                Store {
                    slot: self.slots.result(self.function),
                    depth: 0,
                },
            ),
            StatementKind::ForEach {
                variable, sequence, ..
            } => {
                let into = store(*variable, 0);
                let from = self.source(sequence).map(Store::items);
                let flowing = self.types[into.slot].only(sequence.ty.item().kinds);
                self.connect(&adopt(&flowing, &sequence.ty.item()), from, into);
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let stored = match &expr.kind {
            ExprKind::List(items) => {
                let item = items
                    .iter()
                    .fold(Type::default(), |all, item| all.join(&item.ty));
                Type::list(item, expr.ty.length())
            }
            ExprKind::Builtin(Builtin::Item, operands) => operands[0].ty.item(),
            ExprKind::Builtin(Builtin::Copy | Builtin::Lend, operands) => operands[0].ty.clone(),
            ExprKind::Builtin(Builtin::Library(operation), operands) => library_result(
                *operation,
                &operands.iter().map(|it| it.ty.clone()).collect::<Vec<_>>(),
            ),
            ExprKind::Choice(operands) => operands
                .chunks(2)
                .filter_map(<[_]>::last)
                .fold(Type::default(), |all, it| all.join(&it.ty)),
            ExprKind::Each(walk, variable, operands, _) => {
                let into = Store {
                    slot: self.slots.variable(self.function, *variable),
                    depth: 0,
                };
                self.connect(
                    &operands[0].ty.item(),
                    self.source(&operands[0]).map(Store::items),
                    into,
                );
                let item = if *walk == Walk::Map {
                    operands[1].ty.clone()
                } else {
                    self.get(into)
                };
                Type::list(item, expr.ty.length()).only(expr.ty.kinds)
            }
            _ => self
                .source(expr)
                .map(|store| self.get(store))
                .unwrap_or_default(),
        };
        expr.ty = adopt(&expr.ty, &stored);
        if let Some(callee) = expr.callee() {
            for (index, argument) in expr.operands().iter().enumerate() {
                self.flow(
                    argument,
                    Store {
                        slot: self.slots.variable(callee, VariableId::Local(index)),
                        depth: 0,
                    },
                );
            }
        }
    }

    /// Where the value comes from, if it is stored.
    fn source(&self, expr: &Expr) -> Option<Store> {
        match &expr.kind {
            ExprKind::Variable { variable, .. } => Some(Store {
                slot: self.slots.variable(self.function, *variable),
                depth: 0,
            }),
            ExprKind::Call(callee, _) => Some(Store {
                slot: self.slots.result(*callee),
                depth: 0,
            }),
            ExprKind::Builtin(Builtin::Item, operands) => {
                self.source(&operands[0]).map(Store::items)
            }
            ExprKind::Builtin(
                Builtin::Copy
                | Builtin::Lend
                | Builtin::Library(Operation::Rest | Operation::SubList),
                operands,
            ) => self.source(&operands[0]),
            _ => None,
        }
    }

    fn flow(&mut self, value: &Expr, into: Store) {
        match &value.kind {
            ExprKind::List(items) => items.iter().for_each(|item| self.flow(item, into.items())),
            _ => self.connect(&value.ty, self.source(value), into),
        }
    }

    fn connect(&mut self, flowing: &Type, from: Option<Store>, into: Store) {
        if flowing.may_be(Kinds::LIST | Kinds::TEXT) {
            self.add(into, flowing);
        }
        let Some(from) = from.filter(|_| flowing.may_be(Kinds::LIST)) else {
            return;
        };
        let (source, target) = (self.get(from), self.get(into));
        if into.depth == 0 && self.borrowed[into.slot] || differ_only_in_width(&source, &target) {
            self.add(into, &source);
            self.add(from, &target);
        }
    }

    fn get(&self, store: Store) -> Type {
        (0..store.depth).fold(self.types[store.slot].clone(), |ty, _| ty.item())
    }

    fn add(&mut self, store: Store, more: &Type) {
        let (mut more, old) = (more.clone(), &self.types[store.slot]);
        for depth in (0..store.depth).rev() {
            let list = self.get(Store { depth, ..store });
            if !list.may_be(Kinds::LIST) {
                return;
            }
            more = Type::list(more, Range::any_length());
        }
        let new = old.join(&more);
        if !stored_alike(old, &new) {
            self.types[store.slot] = new;
            self.changed = true;
        }
    }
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

fn with_built_text(ty: &Type) -> Type {
    let mut built = ty.clone();
    built.built_text = ty.may_be(Kinds::TEXT);
    if ty.may_be(Kinds::LIST) && !ty.is_bottomless() {
        built = built.join(&Type::list(
            with_built_text(&ty.item()),
            ty.only(Kinds::LIST).length(),
        ));
    }
    built
}

fn differ_only_in_width(a: &Type, b: &Type) -> bool {
    if a.is(Kinds::LIST) && b.is(Kinds::LIST) && !a.is_bottomless() {
        return differ_only_in_width(&a.item(), &b.item());
    }
    a.same_shape(b) || a.is(Kinds::NUMBER) && b.is(Kinds::NUMBER)
}

fn stored_alike(a: &Type, b: &Type) -> bool {
    let facts = |it: &Type| {
        (
            it.kinds,
            it.range.fits_i64(),
            it.range.fits_f64(),
            it.built_text,
            it.is_bottomless(),
        )
    };
    facts(a) == facts(b)
        && (!a.may_be(Kinds::LIST) || a.is_bottomless() || stored_alike(&a.item(), &b.item()))
}
