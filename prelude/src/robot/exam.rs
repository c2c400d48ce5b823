//! The exam's robot commands, for which a bump ends the program.

use super::world::Cell;
use super::{Direction, Robot};
use crate::error::Stop;
use crate::{Error, ToValue};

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
    /// Moves one cell. If that is blocked, it stays and the program fails.
    #[inline]
    #[track_caller]
    pub fn move_forward(&mut self) {
        if self.forward(1) == 0 {
            self.blocked();
        }
    }

    /// Makes a quarter turn anticlockwise.
    #[inline]
    pub fn rotate_left(&mut self) {
        self.left(1);
    }

    /// Makes a quarter turn clockwise.
    #[inline]
    pub fn rotate_right(&mut self) {
        self.right(1);
    }

    /// Whether the next cell on that side is open.
    #[inline]
    pub fn can_move(&self, direction: Direction) -> bool {
        self.beside(direction).is_clear()
    }

    /// Whether it stands on one of the world's goals.
    #[inline]
    pub fn goal_reached(&self) -> bool {
        self.look();
        self.is_on_goal()
    }

    pub(super) fn is_on_goal(&self) -> bool {
        self.world.cell_at(&self.place).has(Cell::GOAL)
    }

    #[cold]
    #[track_caller]
    fn blocked(&self) -> ! {
        let (ahead, (x, y)) = (self.heading.next(self.position()), self.position());
        let obstacle = match self.world.cell(ahead) {
            cell if cell.has(Cell::BEACON) => "a beacon",
            _ if self.world.is_drawn(ahead) => "a wall",
            _ => "the edge of the grid",
        };
        Error::new(format!(
            "the robot at ({x}, {y}) cannot move {}: {obstacle} is in the way",
            self.heading
        ))
        .hint("test `CAN_MOVE(forward)` first, or turn")
        .stopping(Stop::Blocked)
        .raise()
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
        let name = name.to_value();
        let all = [
            ("forward", Self::Forward),
            ("right", Self::Right),
            ("backward", Self::Backward),
            ("left", Self::Left),
        ];
        match all.iter().find(|(known, _)| name == *known) {
            Some((_, direction)) => *direction,
            None => name
                .mismatch("a direction must be `left`, `right`, `forward` or `backward`")
                .raise(),
        }
    }
}
