//! A robot on a grid, which both the exam's commands and RoboMind's drive.

mod drawing;
mod drive;
mod exam;
mod goal;
mod grid_file;
mod heading;
mod map_file;
mod outcome;
mod report;
mod sensors;
mod world;
mod world_file;

pub use drive::{Drive, PROGRAM_EXTENSIONS, STATE_VARIABLE, WORLD_EXTENSIONS};
pub use goal::{Goal, GoalError};
pub use heading::Heading;
pub use report::{Ending, Report};
pub use sensors::Direction;
pub use world::{Paint, World};
pub use world_file::WorldError;

use crate::Error;
use crate::error::Stop;
use std::cell::Cell as Counter;
use world::{Cell, Place};

/// How many instructions a run may take unless it is told otherwise.
pub const DEFAULT_STEPS: u64 = 100_000;

const LIMIT_MESSAGE: &str =
    "the robot has reached the limit on its steps, and the script has not ended";
const LIMIT_HINT: &str =
    "if the script is meant to run longer, raise `--max-steps`, or make that 0 for no limit";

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

    /// Drives ahead, or back for a negative count, until it bumps. Gives the cells moved.
    #[inline(always)]
    pub fn forward(&mut self, cells: i64) -> i64 {
        self.drive(self.heading, cells)
    }

    /// Drives back without turning. Gives the cells moved.
    #[inline]
    pub fn backward(&mut self, cells: i64) -> i64 {
        self.drive(self.heading.turned(2), cells)
    }

    /// Faces north, then drives. Gives the cells moved.
    pub fn north(&mut self, cells: i64) -> i64 {
        self.head(Heading::North, cells)
    }

    /// Faces east, then drives. Gives the cells moved.
    pub fn east(&mut self, cells: i64) -> i64 {
        self.head(Heading::East, cells)
    }

    /// Faces south, then drives. Gives the cells moved.
    pub fn south(&mut self, cells: i64) -> i64 {
        self.head(Heading::South, cells)
    }

    /// Faces west, then drives. Gives the cells moved.
    pub fn west(&mut self, cells: i64) -> i64 {
        self.head(Heading::West, cells)
    }

    /// Makes so many quarter turns to the left, and gives that count.
    #[inline]
    pub fn left(&mut self, quarters: i64) -> i64 {
        self.right(quarters.wrapping_neg());
        quarters
    }

    /// Makes so many quarter turns to the right, and gives that count.
    #[inline]
    pub fn right(&mut self, quarters: i64) -> i64 {
        self.step();
        self.heading = self.heading.turned(quarters);
        quarters
    }

    /// Lowers a white brush, which paints this cell and each one entered. False if it was down.
    #[inline]
    pub fn paint_white(&mut self) -> bool {
        self.use_brush(Some(Paint::White))
    }

    /// Lowers a black brush, which paints this cell and each one entered. False if it was down.
    #[inline]
    pub fn paint_black(&mut self) -> bool {
        self.use_brush(Some(Paint::Black))
    }

    /// Lifts the brush. False if it was up.
    #[inline]
    pub fn stop_painting(&mut self) -> bool {
        self.use_brush(None)
    }

    /// Takes the beacon ahead. False if there is none, or it carries one already.
    pub fn pick_up(&mut self) -> bool {
        self.step();
        let taken = !self.holding && self.remove_beacon();
        self.holding |= taken;
        taken
    }

    /// Sets its beacon down ahead. False if it has none, or that cell is not clear.
    pub fn put_down(&mut self) -> bool {
        self.step();
        let ahead = self.heading.next(self.position());
        let possible = self.holding && self.world.cell(ahead).is_clear();
        if possible {
            self.world.change(ahead, |cell| cell.with(Cell::BEACON));
            self.holding = false;
        }
        possible
    }

    /// Destroys the beacon ahead. False if there is none.
    pub fn eat_up(&mut self) -> bool {
        self.step();
        self.remove_beacon()
    }

    /// Ends the script from inside a procedure. Under a [`Drive`] or a
    /// [`Runner`](crate::Runner) that is a normal end.
    pub fn end(&mut self) {
        Error::new("the script has ended")
            .stopping(Stop::Ended)
            .raise()
    }

    /// Does nothing, but lets the limit stop a loop that neither acts nor looks.
    #[inline]
    pub fn wait(&mut self) {
        self.look();
    }

    fn remove_beacon(&mut self) -> bool {
        let ahead = self.heading.next(self.position());
        let found = self.world.cell(ahead).has(Cell::BEACON);
        if found {
            self.world.change(ahead, |cell| cell.without(Cell::BEACON));
        }
        found
    }

    fn head(&mut self, heading: Heading, cells: i64) -> i64 {
        if self.steps_left > 0 {
            self.heading = heading;
        }
        self.forward(cells)
    }

    /// Only the usual move, of one free cell, is inlined.
    #[inline(always)]
    fn drive(&mut self, heading: Heading, cells: i64) -> i64 {
        self.step();
        if cells == 1 && self.path.is_full() && self.world.try_to_advance(&mut self.place, heading)
        {
            self.paint();
            return 1;
        }
        std::hint::cold_path();
        self.drive_on(heading, cells)
    }

    /// Any move, once its first step has been counted.
    #[inline(never)]
    fn drive_on(&mut self, heading: Heading, cells: i64) -> i64 {
        let way = if cells < 0 {
            heading.turned(2)
        } else {
            heading
        };
        let wanted = cells.saturating_abs();
        let mut moved = 0;
        while moved < wanted {
            if !self.world.neighbour(&self.place, way).is_clear() {
                self.bumped = true;
                break;
            }
            if moved > 0 {
                self.step();
            }
            if !self.world.try_to_advance(&mut self.place, way) {
                self.place = self.world.place(way.next(self.position()));
            }
            self.paint();
            moved += 1;
        }
        if !self.path.is_full() && moved > 0 {
            self.path.0.push(self.position());
        }
        moved
    }

    #[inline]
    fn use_brush(&mut self, brush: Option<Paint>) -> bool {
        self.step();
        let changed = std::mem::replace(&mut self.brush, brush) != brush;
        self.paint();
        changed
    }

    #[inline]
    fn paint(&mut self) {
        if let Some(paint) = self.brush {
            self.world
                .change_at(&self.place, |cell| cell.painted(paint));
        }
    }

    #[inline]
    fn step(&mut self) {
        self.steps_left = self.steps_left.wrapping_sub(1);
        if self.steps_left < 0 {
            Self::stop()
        }
    }

    #[inline]
    fn look(&self) {
        self.looks_left.update(|it| it.wrapping_sub(1));
        if self.looks_left.get() < 0 {
            Self::stop()
        }
    }

    #[cold]
    fn stop() -> ! {
        Error::new(LIMIT_MESSAGE)
            .hint(LIMIT_HINT)
            .stopping(Stop::StepLimit)
            .raise()
    }
}
