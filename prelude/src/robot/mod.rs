//! A robot on a grid, which both the exam's commands and RoboMind's drive.

mod drawing;
mod drive;
mod exam;
mod goal;
mod grid_file;
mod heading;
pub(crate) mod instructions;
mod map_file;
mod outcome;
mod report;
mod sensors;
mod tally;
mod world;
mod world_file;

pub use drive::{Drive, PROGRAM_EXTENSIONS, STATE_VARIABLE, TALLY_VARIABLE, WORLD_EXTENSIONS};
pub use goal::{Goal, GoalError};
pub use heading::Heading;
pub use instructions::Direction;
pub use report::{Ending, Report};
pub use world::{Paint, World};
pub use world_file::WorldError;

use crate::raise::raising;
use std::cell::Cell as Counter;
use world::Place;

/// How many instructions a run may take unless it is told otherwise.
pub const DEFAULT_STEPS: u64 = 100_000;

const LIMIT_MESSAGE: &str =
    "the robot has reached the limit on its steps, and the script has not ended";
const LIMIT_HINT: &str =
    "if the script is meant to run longer, raise `--max-steps`, or make that 0 for no limit";
const OPEN_FLOOR_HINT: &str = "the robot has no world, so no wall stops it: give it one with `--world FILE`, \
    or raise `--max-steps` if the script is meant to run longer";

/// Says that the steps ran out in a world whose drawing has this size. Open floor has none.
fn limit_error(world_size: (usize, usize)) -> crate::Error {
    crate::Error::new(LIMIT_MESSAGE).hint(match world_size {
        (0, 0) => OPEN_FLOOR_HINT,
        _ => LIMIT_HINT,
    })
}

/// How many points of its path a robot remembers, so that memory stays flat however long it runs.
const LONGEST_PATH: usize = 10_000;

/// A robot and the world that it changes. x counts columns and y rows, from 0 at the top left.
///
/// ```
/// use cspc_prelude::*;
///
/// let mut robot = Robot::new("^..#".parse()?);
/// robot.right(1);
/// robot.paint_white();
/// while robot.front_is_clear() {
///     robot.forward(1);
/// }
/// assert_eq!(robot.position(), (2, 0));
/// assert_eq!(robot.world().painted(Paint::White), [(0, 0), (1, 0), (2, 0)]);
/// # Ok::<(), WorldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Robot {
    world: World,
    place: Place,
    heading: Heading,
    brush: Option<Paint>,
    holding: bool,
    bumped: bool,
    path: Path,
    tally: Option<Box<tally::Tally>>,
    /// The path is full and there is no tally, so nothing needs to hear of a move.
    leaves_no_trace: bool,
    /// Those of a RoboMind script, in English, with white space between.
    commands: Option<Box<str>>,
    /// Negative past the limit. Counting down and testing the sign takes two instructions.
    steps_left: i64,
    /// Looks are not steps, but a script that only ever looks must stop too.
    looks_left: Counter<i64>,
}

/// The start, then where each move ended.
#[derive(Clone, Debug)]
struct Path(Vec<(i64, i64)>);

impl Path {
    #[inline]
    fn is_full(&self) -> bool {
        self.0.len() >= LONGEST_PATH
    }
}

impl Robot {
    /// A robot at the world's start, with no limit on its steps.
    pub fn new(world: World) -> Self {
        Self {
            place: world.place(world.start),
            heading: world.heading,
            path: Path(vec![world.start]),
            world,
            brush: None,
            holding: false,
            bumped: false,
            tally: None,
            leaves_no_trace: false,
            commands: None,
            steps_left: i64::MAX,
            looks_left: Counter::new(i64::MAX),
        }
    }

    /// Makes the robot fail when it is asked for more than so many further instructions. A move
    /// counts one for each cell. 0 lifts the limit.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        let steps_left = i64::try_from(max_steps)
            .ok()
            .filter(|&it| it > 0)
            .unwrap_or(i64::MAX);
        let looks_left = Counter::new(steps_left.saturating_mul(10).saturating_add(1_000_000));
        Self {
            steps_left,
            looks_left,
            ..self
        }
    }

    /// Its x and y.
    pub fn position(&self) -> (i64, i64) {
        self.world.position(&self.place)
    }

    /// The way it faces.
    pub fn heading(&self) -> Heading {
        self.heading
    }

    /// Whether it carries a beacon.
    pub fn is_holding(&self) -> bool {
        self.holding
    }

    /// Whether it has ever driven into an obstacle.
    pub fn has_bumped(&self) -> bool {
        self.bumped
    }

    /// The world as it is now.
    pub fn world(&self) -> &World {
        &self.world
    }

    raising! {
        instructions:

        /// Drives ahead, or back for a negative count, until it bumps. Gives the cells moved.
        #[inline(always)]
        pub fn forward(&mut self, cells: i64) -> i64;

        /// Drives back without turning. Gives the cells moved.
        #[inline]
        pub fn backward(&mut self, cells: i64) -> i64;

        /// Faces north, then drives. Gives the cells moved.
        pub fn north(&mut self, cells: i64) -> i64;

        /// Faces east, then drives. Gives the cells moved.
        pub fn east(&mut self, cells: i64) -> i64;

        /// Faces south, then drives. Gives the cells moved.
        pub fn south(&mut self, cells: i64) -> i64;

        /// Faces west, then drives. Gives the cells moved.
        pub fn west(&mut self, cells: i64) -> i64;

        /// Makes so many quarter turns to the left, and gives that count.
        #[inline]
        pub fn left(&mut self, quarters: i64) -> i64;

        /// Makes so many quarter turns to the right, and gives that count.
        #[inline]
        pub fn right(&mut self, quarters: i64) -> i64;

        /// Lowers a white brush, which paints this cell and each one entered. False if it was down.
        #[inline]
        pub fn paint_white(&mut self) -> bool;

        /// Lowers a black brush, which paints this cell and each one entered. False if it was down.
        #[inline]
        pub fn paint_black(&mut self) -> bool;

        /// Lifts the brush. False if it was up.
        #[inline]
        pub fn stop_painting(&mut self) -> bool;

        /// Takes the beacon ahead. False if there is none, or it carries one already.
        pub fn pick_up(&mut self) -> bool;

        /// Sets its beacon down ahead. False if it has none, or that cell is not clear.
        pub fn put_down(&mut self) -> bool;

        /// Destroys the beacon ahead. False if there is none.
        pub fn eat_up(&mut self) -> bool;

        /// Ends the script from inside a procedure. Under a [`Drive`] or a
        /// [`Runner`](crate::Runner) that is a normal end.
        pub fn end(&mut self);

        /// Does nothing, but lets the limit stop a loop that neither acts nor looks.
        #[inline]
        pub fn wait(&mut self);
    }
}
