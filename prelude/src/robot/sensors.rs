//! What a robot can see.

use super::Robot;
use super::instructions::{self, Direction, Sight};
use crate::raise::OrRaise;

macro_rules! sensors {
    ($($what:literal $sight:ident => $($side:ident $where:literal $is:ident $($distance:ident)?),*;)*) => {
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
                instructions::sees(self, Direction::$side, Sight::$sight).or_raise()
            }

            sensors!(@distance $what $sight => $side $where $($distance)?);
        )*)*}
    };
    (@distance $what:literal $sight:ident => $side:ident $where:literal) => {};
    (@distance $what:literal $sight:ident => $side:ident $where:literal $distance:ident) => {
        #[doc = concat!("How many cells in a row ", $where, " are ", $what, ", up to 100.")]
        pub fn $distance(&self) -> i64 {
            instructions::distance(self, Direction::$side, Sight::$sight).or_raise()
        }
    };
}

sensors! {
    "blocked" Obstacle =>
        Left "to the left" left_is_obstacle,
        Forward "ahead" front_is_obstacle,
        Right "to the right" right_is_obstacle;
    "clear" Clear =>
        Left "to the left" left_is_clear left_clear_distance,
        Forward "ahead" front_is_clear front_clear_distance,
        Right "to the right" right_is_clear right_clear_distance;
    "taken by a beacon" Beacon =>
        Left "to the left" left_is_beacon left_beacon_distance,
        Forward "ahead" front_is_beacon front_beacon_distance,
        Right "to the right" right_is_beacon right_beacon_distance;
    "white" White =>
        Left "to the left" left_is_white left_white_distance,
        Forward "ahead" front_is_white front_white_distance,
        Right "to the right" right_is_white right_white_distance;
    "black" Black =>
        Left "to the left" left_is_black left_black_distance,
        Forward "ahead" front_is_black front_black_distance,
        Right "to the right" right_is_black right_black_distance;
}
