//! What a robot counts during its run, if its goal asks about that.

use super::{Goal, Paint, Robot};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug)]
pub(super) enum Count {
    Moves,
    White,
    Black,
    Eats,
    Puts,
    Explored,
}

impl From<Paint> for Count {
    fn from(paint: Paint) -> Self {
        match paint {
            Paint::White => Self::White,
            Paint::Black => Self::Black,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    /// By [`Count`], except for the last, which is the size of `explored`.
    pub counts: [i64; Count::Explored as usize],
    pub explored: BTreeSet<(i64, i64)>,
}

impl Tally {
    pub fn get(&self, count: Count) -> i64 {
        let counted = self.counts.get(count as usize).copied();
        counted.unwrap_or(self.explored.len() as i64)
    }
}

impl Robot {
    /// Makes it count its moves, paint and cells from here on, if this goal asks about them.
    #[must_use]
    pub fn judged_by(self, goal: Option<&Goal>) -> Self {
        if goal.is_some_and(Goal::is_about_run) {
            self.counting()
        } else {
            self
        }
    }

    /// Says which commands its script contains, if it is a RoboMind script.
    #[doc(hidden)]
    #[must_use]
    pub fn running(self, commands: Option<&str>) -> Self {
        let commands = commands.map(Into::into);
        Self { commands, ..self }
    }

    pub(super) fn counting(mut self) -> Self {
        self.tally = Some(Box::default());
        self.leaves_no_trace = false;
        self.explore();
        self
    }

    #[inline]
    pub(super) fn count(&mut self, count: Count, amount: i64) {
        if let Some(tally) = &mut self.tally {
            std::hint::cold_path();
            let sum = &mut tally.counts[count as usize];
            *sum = sum.saturating_add(amount);
        }
    }

    #[inline]
    pub(super) fn explore(&mut self) {
        if let Some(tally) = &mut self.tally {
            std::hint::cold_path();
            tally.explored.insert(self.world.position(&self.place));
        }
    }
}
