//! The four ways that a robot can face.

use std::fmt;

/// A point of the compass. North is up, toward lower y. It displays in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Heading {
    #[default]
    North,
    East,
    South,
    West,
}

impl Heading {
    pub(super) const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];
    /// How a grid shows a robot that faces each way.
    pub(super) const ARROWS: [char; 4] = ['^', '>', 'v', '<'];

    #[inline]
    pub(super) fn turned(self, quarters: i64) -> Self {
        match (self as i64).wrapping_add(quarters) & 3 {
            0 => Self::North,
            1 => Self::East,
            2 => Self::South,
            _ => Self::West,
        }
    }

    #[inline]
    pub(super) fn next(self, (x, y): (i64, i64)) -> (i64, i64) {
        const STEPS: [(i64, i64); 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];
        let (right, down) = STEPS[self as usize];
        (x.wrapping_add(right), y.wrapping_add(down))
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(["north", "east", "south", "west"][*self as usize])
    }
}
