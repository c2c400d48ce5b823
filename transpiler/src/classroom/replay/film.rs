//! Records a robot's run as frames that can be played in both directions.

use std::collections::HashMap;

use cspc_prelude::{Paint, Robot, World};
use serde::Serialize;
use serde_json::{Value, json};

use crate::machine::{Event, Step};

/// About a megabyte. A longer run jumps from there to its end.
const MOST_FRAMES: usize = 50_000;

/// How far from the robot the page can show cells.
const SIGHT: i64 = 48;

type Position = (i64, i64);

/// What a cell holds: 1 for white or 2 for black paint, plus 4 for a beacon.
type Contents = u8;

/// The line or 0, the robot's x and y, its quarter turns from north, 1 if it holds a beacon,
/// and each cell that has changed, with its contents before and after.
#[derive(Clone, Serialize)]
struct Frame(usize, i64, i64, u8, u8, Vec<(i64, i64, Contents, Contents)>);

pub struct Film {
    start: World,
    frames: Vec<Frame>,
    /// The cells that have changed since the start.
    changed: HashMap<Position, Contents>,
    /// The last frame shows an instruction of the step that is under way.
    is_step_shown: bool,
    is_cut: bool,
}

impl Film {
    pub fn new(start: World) -> Self {
        let robot = Robot::new(start.clone());
        Self {
            start,
            frames: vec![frame(0, robot.position(), &robot)],
            changed: HashMap::new(),
            is_step_shown: false,
            is_cut: false,
        }
    }

    pub fn record(&mut self, step: &Step) {
        let Some(robot) = step.robot.filter(|_| !self.is_cut) else {
            return;
        };
        let is_instruction = matches!(step.event, Event::Obeyed);
        let line = if step.other_file().is_some() {
            0
        } else {
            step.line()
        };
        let is_shown = std::mem::replace(&mut self.is_step_shown, is_instruction);
        if is_instruction || !is_shown || line != self.last().0 {
            self.follow(line, robot);
        }
    }

    /// All that the page needs, once the run has ended. `line` is that of its error, or 0.
    pub fn finish(mut self, robot: &Robot, line: usize) -> Value {
        // The step limit may have stopped the robot in the middle of a move.
        if !self.is_cut && self.position() != robot.position() {
            self.follow(line, robot);
        }
        let cells = [
            marked(&self.start),
            marked(robot.world()),
            self.changed.keys().copied().collect(),
        ];
        let mut cells = cells.concat();
        cells.sort_unstable();
        self.shoot(line, robot.position(), robot, cells);
        let first = |&(x, y): &Position| (x, y, contents(&self.start, (x, y)));
        json!({
            "size": self.start.size(),
            "isWalledIn": self.start.is_wall((i64::MIN, i64::MIN)),
            "walls": self.walls(),
            "goals": self.start.goals(),
            "cells": marked(&self.start).iter().map(first).collect::<Vec<_>>(),
            "frames": self.frames,
            "isCut": self.is_cut,
        })
    }

    /// Adds a frame for each cell that the robot has entered, or one if it has not moved.
    fn follow(&mut self, line: usize, robot: &Robot) {
        let (goal, (mut x, mut y)) = (robot.position(), self.position());
        loop {
            if self.frames.len() >= MOST_FRAMES {
                return self.is_cut = true;
            }
            (x, y) = (x + (goal.0 - x).signum(), y + (goal.1 - y).signum());
            // It paints the cell that it is on, and reaches the beacon next to that.
            let around = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)];
            let reach = around.into_iter().filter(|_| (x, y) == goal);
            self.shoot(line, (x, y), robot, reach.chain([(x, y)]));
            if (x, y) == goal {
                return;
            }
        }
    }

    /// Adds a frame with whatever has changed among `cells`.
    fn shoot(
        &mut self,
        line: usize,
        position: Position,
        robot: &Robot,
        cells: impl IntoIterator<Item = Position>,
    ) {
        let mut frame = frame(line, position, robot);
        for cell in cells {
            let before = self.changed.get(&cell).copied();
            let before = before.unwrap_or_else(|| contents(&self.start, cell));
            let after = contents(robot.world(), cell);
            if before != after {
                self.changed.insert(cell, after);
                frame.5.push((cell.0, cell.1, before, after));
            }
        }
        self.frames.push(frame);
    }

    /// The rows of the drawing, as far as they can come into sight: a first x and y, and `#` for a wall.
    fn walls(&self) -> (i64, i64, Vec<String>) {
        let span = |along: fn(&Frame) -> i64, size: usize| {
            let places = || self.frames.iter().map(along);
            let (low, high) = (places().min().unwrap_or(0), places().max().unwrap_or(0));
            (low - SIGHT).max(0)..(high + SIGHT).min(size as i64)
        };
        let (width, height) = self.start.size();
        let (columns, rows) = (span(|it| it.1, width), span(|it| it.2, height));
        let letter = |cell| if self.start.is_wall(cell) { '#' } else { '.' };
        let row = |y| columns.clone().map(|x| letter((x, y))).collect();
        (columns.start, rows.start, rows.map(row).collect())
    }

    fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn position(&self) -> Position {
        (self.last().1, self.last().2)
    }
}

fn frame(line: usize, (x, y): Position, robot: &Robot) -> Frame {
    Frame(
        line,
        x,
        y,
        robot.heading() as u8,
        robot.is_holding().into(),
        Vec::new(),
    )
}

fn contents(world: &World, cell: Position) -> Contents {
    let (paint, has_beacon) = world.contents(cell);
    paint.map_or(0, |it| if it == Paint::White { 1 } else { 2 }) + 4 * u8::from(has_beacon)
}

/// The cells that hold paint or a beacon.
fn marked(world: &World) -> Vec<Position> {
    [
        world.beacons(),
        world.painted(Paint::White),
        world.painted(Paint::Black),
    ]
    .concat()
}
