//! The exam's robot commands, for which a bump ends the program.

use super::{Direction, Robot, instructions};
use crate::ToValue;
use crate::raise::{OrRaise, raising};

/// The commands of the exam's reference sheet.
///
/// ```
/// use cspc_prelude::*;
///
/// let mut robot = Robot::new("^.G".parse()?);
/// while !robot.goal_reached() {
///     if robot.can_move(Direction::Forward) { robot.move_forward() } else { robot.rotate_right() }
/// }
/// assert_eq!(robot.heading(), Heading::East);
/// # Ok::<(), WorldError>(())
/// ```
impl Robot {
    raising! {
        instructions:

        /// Moves one cell. If that is blocked, it stays and the program fails.
        #[inline]
        pub fn move_forward(&mut self);

        /// Makes a quarter turn anticlockwise.
        #[inline]
        pub fn rotate_left(&mut self);

        /// Makes a quarter turn clockwise.
        #[inline]
        pub fn rotate_right(&mut self);

        /// Whether the next cell on that side is open.
        #[inline]
        pub fn can_move(&self, direction: Direction) -> bool;

        /// Whether it stands on one of the world's goals.
        #[inline]
        pub fn goal_reached(&self) -> bool;
    }
}

impl Direction {
    /// The direction that pseudocode calls `left`, `right`, `forward` or `backward`. Fails for
    /// any other value.
    ///
    /// ```
    /// # use cspc_prelude::Direction;
    /// assert_eq!(Direction::named("left"), Direction::Left);
    /// ```
    #[track_caller]
    pub fn named(name: impl ToValue) -> Self {
        instructions::direction(&name.to_value()).or_raise()
    }
}
