//! Recovers the top-level variables that a failed statement had moved its values out of.
//!
//! `xs ← pushed(xs, v)` moves the list into the call, so that it is not copied. If the call fails,
//! the last value of `xs` is gone. Keeping a copy would make a loop of such statements quadratic,
//! so instead the run is repeated in private as far as that move.

use super::slot::Slot;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Vacancies {
    moves: u64,
    /// For each top-level variable, the number of its latest move.
    latest: BTreeMap<usize, u64>,
    /// In a repeat, the moves that are still to come whose values are wanted.
    wanted: Vec<u64>,
    /// Those values, with their variables.
    pub recovered: Vec<(usize, Slot)>,
}

impl Vacancies {
    /// Counts a move of this value out of the variable.
    pub fn note(&mut self, variable: usize, value: &Slot) {
        self.moves += 1;
        self.latest.insert(variable, self.moves);
        if self.wanted.pop_if(|it| *it == self.moves).is_some() {
            self.recovered.push((variable, value.clone()));
        }
    }

    /// What to repeat the run with, to find the values that these variables have lost.
    pub fn for_repeat(&self, variables: &[Slot]) -> Self {
        let lost = self
            .latest
            .iter()
            .filter(|it| matches!(variables[*it.0], Slot::Unset));
        let mut wanted: Vec<u64> = lost.map(|it| *it.1).collect();
        wanted.sort_by(|a, b| b.cmp(a));
        Self {
            wanted,
            ..Self::default()
        }
    }

    pub fn is_searching(&self) -> bool {
        !self.wanted.is_empty()
    }
}
