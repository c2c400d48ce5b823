//! Recovers the top-level variables that a failed statement had moved its values out of.
//!
//! `xs ← pushed(xs, v)` moves the list into the call, so that it is not copied. If the call fails,
//! the last value of `xs` is gone. Keeping a copy would make a loop of such statements quadratic,
//! so instead the run is repeated in private, with a copy at that one move.

use super::slot::Slot;

#[derive(Default)]
pub struct Vacancies {
    moves: u64,
    /// For each top-level variable, the number of its latest move, counted from 1.
    latest: Vec<u64>,
    /// The same for the moves that are to be copies.
    kept: Vec<u64>,
}

impl Vacancies {
    pub fn new(variables: usize) -> Self {
        Self {
            latest: vec![0; variables],
            ..Self::default()
        }
    }

    /// Counts a move out of the variable, and gives whether it must be a copy.
    pub fn must_keep(&mut self, variable: usize) -> bool {
        self.moves += 1;
        self.latest[variable] = self.moves;
        self.kept.get(variable) == Some(&self.moves)
    }

    /// What to repeat the run with, if any of the variables has lost its value.
    pub fn for_repeat(&self, variables: &[Slot]) -> Option<Self> {
        let lost = |(&latest, slot)| if let &Slot::Unset = slot { latest } else { 0 };
        let kept: Vec<u64> = self.latest.iter().zip(variables).map(lost).collect();
        kept.iter().any(|&it| it > 0).then(|| Self {
            kept,
            ..Self::new(self.latest.len())
        })
    }
}
