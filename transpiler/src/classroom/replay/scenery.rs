//! A world as the viewer draws it. It comes in tiles, so that a huge one costs only what is seen.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use cspc_prelude::{Paint, Robot, World};
use serde::Serialize;

/// How far from the robot the viewer can show cells.
const SIGHT: i64 = 48;
const TILE: i64 = 32;

pub type Position = (i64, i64);

/// The robot's x and y, its quarter turns from north, and 1 if it holds a beacon.
pub type Pose = (i64, i64, u8, u8);

/// A corner, and rows with a digit in base 32 for the [`contents`] of each cell.
pub type Tile = (i64, i64, Vec<String>);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scene {
    width: usize,
    height: usize,
    is_walled_in: bool,
    robot: Pose,
}

impl Scene {
    pub fn of(robot: &Robot) -> Self {
        let (width, height) = robot.world().size();
        Self {
            width,
            height,
            is_walled_in: is_walled_in(robot.world()),
            robot: pose(robot.position(), robot),
        }
    }
}

/// Which tiles have been drawn.
#[derive(Default)]
pub struct Survey(HashSet<Position>);

impl Survey {
    /// The tiles in sight of a position that are new and not empty.
    pub fn look(&mut self, world: &World, (x, y): Position) -> Vec<Tile> {
        let span = |middle| {
            let cells = in_sight(middle);
            cells.start().div_euclid(TILE)..=cells.end().div_euclid(TILE)
        };
        span(y)
            .flat_map(|row| span(x).map(move |column| (column * TILE, row * TILE)))
            .filter(|&corner| world.size() != (0, 0) && self.0.insert(corner))
            .map(|corner| tile(world, corner))
            .filter(|(_, _, rows)| !rows.is_empty())
            .collect()
    }
}

fn tile(world: &World, (left, top): Position) -> Tile {
    let digit = |cell| char::from_digit(contents(world, cell).into(), 32).unwrap_or('0');
    let row = |y| {
        let digits: String = (left..left + TILE).map(|x| digit((x, y))).collect();
        digits.trim_end_matches('0').to_owned()
    };
    let mut rows: Vec<_> = (top..top + TILE).map(row).collect();
    while rows.pop_if(|it| it.is_empty()).is_some() {}
    (left, top, rows)
}

/// The columns or rows that can be seen from this one.
pub fn in_sight(middle: i64) -> RangeInclusive<i64> {
    middle.saturating_sub(SIGHT)..=middle.saturating_add(SIGHT)
}

pub fn pose((x, y): Position, robot: &Robot) -> Pose {
    (x, y, robot.heading() as u8, robot.is_holding().into())
}

/// Whether it is a grid and not a map or open floor.
pub fn is_walled_in(world: &World) -> bool {
    world.is_wall((i64::MIN, i64::MIN))
}

/// The sum of 1 for white paint, 2 for black, 4 for a beacon, 8 for a wall and 16 for a goal.
/// The wall around a grid is left out, since the viewer draws it as a rim.
pub fn contents(world: &World, cell: Position) -> u8 {
    let (paint, has_beacon) = world.contents(cell);
    let is_wall = world.is_wall(cell) && (world.is_drawn(cell) || !is_walled_in(world));
    paint.map_or(0, |it| if it == Paint::White { 1 } else { 2 })
        + 4 * u8::from(has_beacon)
        + 8 * u8::from(is_wall)
        + 16 * u8::from(world.is_goal(cell))
}
