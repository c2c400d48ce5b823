//! The types of a function's locals at one point, with a way back to an earlier point.
//!
//! Branches undo their changes instead of copying the frame, so their cost does not grow with
//! the number of variables.

use crate::ir::Type;
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

/// The locals that differ from some earlier point, with their types.
pub type Changes = BTreeMap<usize, Type>;

#[derive(Clone, Copy)]
pub struct Mark(usize);

pub struct Frame {
    types: Vec<Type>,
    overwritten: Vec<(usize, Type)>,
    /// The locals that are given a literal at one place and something unlike it at another.
    pub varied: Rc<HashSet<usize>>,
}

impl Frame {
    pub fn new(locals: usize, varied: Rc<HashSet<usize>>) -> Self {
        Self {
            types: vec![Type::default(); locals],
            overwritten: Vec::new(),
            varied,
        }
    }

    pub fn get(&self, local: usize) -> &Type {
        &self.types[local]
    }

    pub fn set(&mut self, local: usize, ty: Type) {
        if self.types[local] != ty {
            self.overwritten
                .push((local, std::mem::replace(&mut self.types[local], ty)));
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.overwritten.len())
    }

    pub fn changes_since(&self, mark: Mark) -> Changes {
        self.overwritten[mark.0..]
            .iter()
            .map(|&(local, _)| (local, self.types[local].clone()))
            .collect()
    }

    /// What the locals that have changed since `mark` held then.
    pub fn types_at(&self, mark: Mark) -> Changes {
        self.overwritten[mark.0..].iter().rev().cloned().collect()
    }

    pub fn undo(&mut self, mark: Mark) {
        for (local, ty) in self.overwritten.drain(mark.0..).rev() {
            self.types[local] = ty;
        }
    }

    /// Goes back to `mark`, and from there to the point where all these ways meet.
    pub fn merge(&mut self, mark: Mark, ways: Vec<Changes>) {
        self.undo(mark);
        let count = ways.len();
        let mut joined: BTreeMap<usize, (Type, usize)> = BTreeMap::new();
        for (local, ty) in ways.into_iter().flatten() {
            let (all, seen) = joined.entry(local).or_default();
            (*all, *seen) = (all.join(&ty), *seen + 1);
        }
        for (local, (ty, seen)) in joined {
            self.set(
                local,
                if seen < count {
                    ty.join(&self.types[local])
                } else {
                    ty
                },
            );
        }
    }
}
