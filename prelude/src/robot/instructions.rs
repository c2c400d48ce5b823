//! What each instruction does to a robot. Each gives a fault once the limit on steps is reached.

#![expect(missing_docs, reason = "`Robot` documents each under the same name")]

use super::tally::Count;
use super::world::Cell;
use super::{Heading, Paint, Robot, limit_error};
use crate::error::{Fault, Result, Stop};
use crate::{Error, Value};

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

/// What a sensor looks for.
#[derive(Clone, Copy)]
pub enum Sight {
    Obstacle,
    Clear,
    Beacon,
    White,
    Black,
}

impl Sight {
    #[inline(always)]
    fn is_in(self, cell: Cell) -> bool {
        match self {
            Self::Obstacle => !cell.is_clear(),
            Self::Clear => cell.is_clear(),
            Self::Beacon => cell.has(Cell::BEACON),
            Self::White => cell.has(Cell::WHITE),
            Self::Black => cell.has(Cell::BLACK),
        }
    }
}

/// Whether the next cell on that side has it.
#[inline(always)]
pub fn sees(robot: &Robot, side: Direction, sight: Sight) -> Result<bool> {
    robot.count_look()?;
    let way = robot.heading.turned(side as i64);
    Ok(sight.is_in(robot.world.neighbour(&robot.place, way)))
}

/// How many cells in a row on that side have it.
#[inline]
pub fn distance(robot: &Robot, side: Direction, sight: Sight) -> Result<i64> {
    robot.count_look()?;
    let way = robot.heading.turned(side as i64);
    let cells = std::iter::successors(Some(robot.position()), |&it| Some(way.next(it))).skip(1);
    let seen = (cells.take(FARTHEST)).take_while(|&it| sight.is_in(robot.world.cell(it)));
    Ok(seen.count() as i64)
}

#[inline(always)]
pub fn forward(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.drive(robot.heading, cells)
}

#[inline]
pub fn backward(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.drive(robot.heading.turned(2), cells)
}

pub fn north(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.head(Heading::North, cells)
}

pub fn east(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.head(Heading::East, cells)
}

pub fn south(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.head(Heading::South, cells)
}

pub fn west(robot: &mut Robot, cells: i64) -> Result<i64> {
    robot.head(Heading::West, cells)
}

#[inline]
pub fn left(robot: &mut Robot, quarters: i64) -> Result<i64> {
    right(robot, quarters.wrapping_neg())?;
    Ok(quarters)
}

#[inline]
pub fn right(robot: &mut Robot, quarters: i64) -> Result<i64> {
    robot.count_step()?;
    robot.heading = robot.heading.turned(quarters);
    Ok(quarters)
}

#[inline]
pub fn paint_white(robot: &mut Robot) -> Result<bool> {
    robot.use_brush(Some(Paint::White))
}

#[inline]
pub fn paint_black(robot: &mut Robot) -> Result<bool> {
    robot.use_brush(Some(Paint::Black))
}

#[inline]
pub fn stop_painting(robot: &mut Robot) -> Result<bool> {
    robot.use_brush(None)
}

pub fn pick_up(robot: &mut Robot) -> Result<bool> {
    robot.count_step()?;
    let taken = !robot.holding && robot.remove_beacon();
    robot.holding |= taken;
    Ok(taken)
}

pub fn put_down(robot: &mut Robot) -> Result<bool> {
    robot.count_step()?;
    robot.count(Count::Puts, 1);
    let ahead = robot.heading.next(robot.position());
    let possible = robot.holding && robot.world.cell(ahead).is_clear();
    if possible {
        robot.world.change(ahead, |cell| cell.with(Cell::BEACON));
        robot.holding = false;
    }
    Ok(possible)
}

pub fn eat_up(robot: &mut Robot) -> Result<bool> {
    robot.count_step()?;
    robot.count(Count::Eats, 1);
    Ok(robot.remove_beacon())
}

/// Its fault ends the run, but is no failure.
pub fn end(_: &mut Robot) -> Result<()> {
    Err(Error::new("the script has ended")
        .stopping(Stop::Ended)
        .into())
}

#[inline]
pub fn wait(robot: &mut Robot) -> Result<()> {
    robot.count_look()
}

#[inline]
pub fn move_forward(robot: &mut Robot) -> Result<()> {
    match forward(robot, 1)? {
        0 => Err(robot.blocked()),
        _ => Ok(()),
    }
}

#[inline]
pub fn rotate_left(robot: &mut Robot) -> Result<()> {
    left(robot, 1).map(drop)
}

#[inline]
pub fn rotate_right(robot: &mut Robot) -> Result<()> {
    right(robot, 1).map(drop)
}

#[inline]
pub fn can_move(robot: &Robot, direction: Direction) -> Result<bool> {
    sees(robot, direction, Sight::Clear)
}

#[inline]
pub fn goal_reached(robot: &Robot) -> Result<bool> {
    robot.count_look()?;
    Ok(robot.is_on_goal())
}

/// [`Direction::named`].
pub fn direction(name: &Value) -> Result<Direction> {
    const RULE: &str = "a direction must be `left`, `right`, `forward` or `backward`";
    let all = [
        ("forward", Direction::Forward),
        ("right", Direction::Right),
        ("backward", Direction::Backward),
        ("left", Direction::Left),
    ];
    match all.iter().find(|(known, _)| name == known) {
        Some((_, direction)) => Ok(*direction),
        None => Err(name.mismatch(RULE).into()),
    }
}

impl Robot {
    pub(super) fn is_on_goal(&self) -> bool {
        self.world.cell_at(&self.place).has(Cell::GOAL)
    }

    fn remove_beacon(&mut self) -> bool {
        let ahead = self.heading.next(self.position());
        let found = self.world.cell(ahead).has(Cell::BEACON);
        if found {
            self.world.change(ahead, |cell| cell.without(Cell::BEACON));
        }
        found
    }

    fn head(&mut self, heading: Heading, cells: i64) -> Result<i64> {
        if self.steps_left > 0 {
            self.heading = heading;
        }
        forward(self, cells)
    }

    /// Only the usual move is inlined: one free cell, once moves are no longer recorded.
    #[inline(always)]
    fn drive(&mut self, heading: Heading, cells: i64) -> Result<i64> {
        self.count_step()?;
        if cells == 1 && self.leaves_no_trace && self.world.try_to_advance(&mut self.place, heading)
        {
            self.paint();
            return Ok(1);
        }
        std::hint::cold_path();
        self.drive_on(heading, cells)
    }

    /// Any move, once its first step has been counted.
    #[inline(never)]
    fn drive_on(&mut self, heading: Heading, cells: i64) -> Result<i64> {
        let way = if cells < 0 {
            heading.turned(2)
        } else {
            heading
        };
        let wanted = cells.saturating_abs();
        self.count(Count::Moves, wanted);
        if let Some(paint) = self.brush {
            self.count(paint.into(), wanted);
        }
        let mut moved = 0;
        while moved < wanted {
            if !self.world.neighbour(&self.place, way).is_clear() {
                self.bumped = true;
                break;
            }
            if moved > 0 {
                self.count_step()?;
            }
            if !self.world.try_to_advance(&mut self.place, way) {
                self.place = self.world.place(way.next(self.position()));
            }
            self.paint();
            self.explore();
            moved += 1;
        }
        if !self.path.is_full() && moved > 0 {
            self.path.0.push(self.position());
            self.leaves_no_trace = self.path.is_full() && self.tally.is_none();
        }
        Ok(moved)
    }

    #[inline]
    fn use_brush(&mut self, brush: Option<Paint>) -> Result<bool> {
        self.count_step()?;
        if let Some(paint) = brush {
            self.count(paint.into(), 1);
        }
        let changed = std::mem::replace(&mut self.brush, brush) != brush;
        self.paint();
        Ok(changed)
    }

    #[inline]
    fn paint(&mut self) {
        if let Some(paint) = self.brush {
            self.world
                .change_at(&self.place, |cell| cell.painted(paint));
        }
    }

    #[inline]
    fn count_step(&mut self) -> Result<()> {
        self.steps_left = self.steps_left.wrapping_sub(1);
        self.within_limit(self.steps_left)
    }

    #[inline]
    fn count_look(&self) -> Result<()> {
        self.looks_left.update(|it| it.wrapping_sub(1));
        self.within_limit(self.looks_left.get())
    }

    #[inline(always)]
    fn within_limit(&self, left: i64) -> Result<()> {
        if left < 0 {
            return Err(limit_reached(self.world.size()));
        }
        Ok(())
    }

    #[cold]
    fn blocked(&self) -> Fault {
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
        .into()
    }
}

#[cold]
fn limit_reached(world_size: (usize, usize)) -> Fault {
    limit_error(world_size).stopping(Stop::StepLimit).into()
}
