//! Keeps one type for each field of each tree, and finds the trees that turn out to be none.

use super::{Engine, Growing, transfer};
use crate::analysis::storage::with_built_text;
use crate::ir::{Builtin, Expr, ExprKind, Kinds, NodeId, Operation, Program, Type};
use std::collections::{HashMap, HashSet};

impl Engine {
    /// The type of a literal that is a tree, with these items.
    pub(super) fn node(&mut self, (tree, length): (usize, usize), items: &[Type]) -> Type {
        (self.fields.entry(tree)).or_insert_with(|| vec![Growing::default(); length]);
        for (position, item) in items.iter().enumerate() {
            self.store_field(tree, position, item);
        }
        Type::tree(tree, length)
    }

    fn store_field(&mut self, tree: usize, position: usize, value: &Type) {
        if let Some(fields) = self.fields.get_mut(&tree) {
            self.changed |= fields[position].absorb(&with_any_text(value));
        }
    }

    fn field(&self, list: &Type, position: usize) -> Option<Type> {
        Some(self.fields.get(&list.as_tree()?)?.get(position)?.ty.clone())
    }

    /// What the built-in gives, if it reads a field of a tree.
    pub(super) fn read_field(&self, builtin: Builtin, types: &[Type]) -> Option<Type> {
        let position = match builtin {
            Builtin::Item => transfer::position(&types[1], 1)?,
            Builtin::Library(Operation::Element) => transfer::position(&types[1], 0)?,
            Builtin::Library(operation) => operation.position()?,
            _ => return None,
        };
        self.field(&types[0], position)
    }

    /// Like [`transfer::changed`], but a change inside a tree leaves it one, and adds to the field.
    pub(super) fn after_change(
        &mut self,
        whole: &Type,
        indexes: &[Expr],
        change: &dyn Fn(&Type) -> Type,
    ) -> Type {
        let mut part = whole.clone();
        for (depth, index) in indexes.iter().enumerate() {
            if let Some((tree, position)) = part.as_tree().zip(index.as_position())
                && let Some(field) = self.field(&part, position)
            {
                let changed = self.after_change(&field, &indexes[depth + 1..], change);
                self.store_field(tree, position, &changed);
                return whole.clone();
            }
            part = part.item_at(index.as_position());
        }
        transfer::changed(whole, indexes, change)
    }
}

/// A field takes the one type that holds every text, since no later pass widens it.
fn with_any_text(ty: &Type) -> Type {
    let mut wide = with_built_text(ty).with_parts(|_, part| with_any_text(part));
    wide.long_text = ty.may_be(Kinds::TEXT);
    wide
}

/// The trees that would be converted again and again, or that a static type cannot serve.
pub fn unfit(program: &Program, members: &HashMap<NodeId, (usize, usize)>) -> HashSet<usize> {
    let mut unfit = HashSet::new();
    for statement in program.functions.iter().flat_map(|it| &it.body) {
        statement.visit_expressions(&mut |expr| {
            if let Some(&(tree, _)) = members.get(&expr.id)
                && !expr.ty.is_empty()
                && expr.ty.as_tree() != Some(tree)
            {
                unfit.insert(tree);
            }
            match &expr.kind {
                // A function value takes and gives dynamic values, and may pass to another thread.
                ExprKind::Closure(closure, captured) => {
                    let function = program.function(closure.function);
                    trees_in(&function.result, &mut unfit);
                    let globals = (function.summary.uses.iter()).map(|&it| &program.globals[it].ty);
                    (captured.iter().map(|it| &it.ty).chain(globals))
                        .for_each(|ty| trees_in(ty, &mut unfit));
                }
                ExprKind::Builtin(Builtin::Library(operation), operands)
                    if operation.calls_back() =>
                {
                    operands.iter().for_each(|it| trees_in(&it.ty, &mut unfit))
                }
                // What is lent must have the parameter's type, and a field cannot adapt.
                ExprKind::Builtin(Builtin::Lend, lent) if expr.ty.as_tree().is_none() => {
                    lent[0].visit(&mut |it| unfit.extend(it.ty.as_tree()))
                }
                _ => {}
            }
        });
    }
    // A list that can change in place would be copied with each node that is rebuilt.
    let copies_lists = !program.semantics.immutable_lists;
    let is_list = |it: &Type| it.may_be(Kinds::LIST) && it.fields().is_none();
    for (&tree, fields) in &program.trees {
        for field in fields.iter().filter(|it| it.as_tree() != Some(tree)) {
            let mut inner = HashSet::new();
            trees_in(field, &mut inner);
            if !inner.is_empty() || copies_lists && field.holds(&is_list) {
                unfit.insert(tree);
            }
        }
    }
    unfit
}

fn trees_in(ty: &Type, found: &mut HashSet<usize>) {
    found.extend(ty.only(Kinds::LIST).as_tree());
    ty.parts().iter().for_each(|it| trees_in(it, found));
}
