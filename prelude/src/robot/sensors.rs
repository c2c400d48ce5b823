//! What a robot can see.

use super::Robot;
use super::world::Cell;

/// The most cells that a distance sensor counts.
const FARTHEST: usize = 100;

/// A side of the robot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The way it faces.
    Forward,
    /// A quarter turn clockwise from that.
    Right,
    /// Behind it.
    Backward,
    /// A quarter turn anticlockwise.
    Left,
}

impl Robot {
    #[inline]
    pub(super) fn beside(&self, side: Direction) -> Cell {
        self.look();
        self.world
            .neighbour(&self.place, self.heading.turned(side as i64))
    }

    fn distance(&self, side: Direction, matches: impl Fn(Cell) -> bool) -> i64 {
        self.look();
        let way = self.heading.turned(side as i64);
        let cells = std::iter::successors(Some(self.position()), |&it| Some(way.next(it))).skip(1);
        cells
            .take(FARTHEST)
            .take_while(|&it| matches(self.world.cell(it)))
            .count() as i64
    }
}

macro_rules! sensors {
    ($($what:literal $test:expr => $($side:ident $where:literal $is:ident $($distance:ident)?),*;)*) => {
        /// The sensors. A beacon is an obstacle and is not clear, and paint under it is seen.
        ///
        /// ```
        /// use cspc_prelude::*;
        ///
        /// let robot = Robot::new(">..#".parse()?);
        /// assert!(robot.front_is_clear() && robot.left_is_obstacle());
        /// assert_eq!(robot.front_clear_distance(), 2);
        /// # Ok::<(), WorldError>(())
        /// ```
        impl Robot {$($(
            #[doc = concat!("Whether the cell ", $where, " is ", $what, ".")]
            #[inline]
            pub fn $is(&self) -> bool {
                $test(self.beside(Direction::$side))
            }

            sensors!(@distance $what $test => $side $where $($distance)?);
        )*)*}
    };
    (@distance $what:literal $test:expr => $side:ident $where:literal) => {};
    (@distance $what:literal $test:expr => $side:ident $where:literal $distance:ident) => {
        #[doc = concat!("How many cells in a row ", $where, " are ", $what, ", up to 100.")]
        pub fn $distance(&self) -> i64 {
            self.distance(Direction::$side, $test)
        }
    };
}

sensors! {
    "blocked" |cell: Cell| !cell.is_clear() =>
        Left "to the left" left_is_obstacle,
        Forward "ahead" front_is_obstacle,
        Right "to the right" right_is_obstacle;
    "clear" Cell::is_clear =>
        Left "to the left" left_is_clear left_clear_distance,
        Forward "ahead" front_is_clear front_clear_distance,
        Right "to the right" right_is_clear right_clear_distance;
    "taken by a beacon" |cell: Cell| cell.has(Cell::BEACON) =>
        Left "to the left" left_is_beacon left_beacon_distance,
        Forward "ahead" front_is_beacon front_beacon_distance,
        Right "to the right" right_is_beacon right_beacon_distance;
    "white" |cell: Cell| cell.has(Cell::WHITE) =>
        Left "to the left" left_is_white left_white_distance,
        Forward "ahead" front_is_white front_white_distance,
        Right "to the right" right_is_white right_white_distance;
    "black" |cell: Cell| cell.has(Cell::BLACK) =>
        Left "to the left" left_is_black left_black_distance,
        Forward "ahead" front_is_black front_black_distance,
        Right "to the right" right_is_black right_black_distance;
}
