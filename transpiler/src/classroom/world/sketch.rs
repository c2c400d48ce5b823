//! A world that can be changed cell by cell, and written as a file again.

use std::collections::BTreeMap;

use cspc_prelude::{Robot, World};
use serde::{Deserialize, Serialize};

use crate::classroom::replay::scenery::{Position, is_walled_in};

const ARROWS: [char; 4] = ['^', '>', 'v', '<'];

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Thing {
    Wall,
    Goal,
    Beacon,
    White,
    Black,
    Robot,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Grid,
    Map,
}

impl Kind {
    pub fn of(world: &World) -> Self {
        match is_walled_in(world) {
            true => Self::Grid,
            false => Self::Map,
        }
    }

    pub fn things(self) -> &'static [Thing] {
        use Thing::*;
        match self {
            Self::Grid => &[Wall, Goal, Robot],
            Self::Map => &[Wall, Beacon, White, Black, Robot],
        }
    }

    /// A map needs room for its outer wall.
    pub fn shortest_side(self) -> i64 {
        match self {
            Self::Grid => 1,
            Self::Map => 3,
        }
    }
}

pub struct Sketch {
    kind: Kind,
    size: (i64, i64),
    robot: Position,
    heading: usize,
    /// Walls, goals and beacons, none of them under the robot.
    standing: BTreeMap<Position, Thing>,
    paint: BTreeMap<Position, Thing>,
    comments: String,
}

impl Sketch {
    pub fn new(kind: Kind) -> Self {
        let mut sketch = Self {
            kind,
            size: (5, 5),
            robot: (0, 4),
            heading: 0,
            standing: BTreeMap::new(),
            paint: BTreeMap::new(),
            comments: String::new(),
        };
        if kind == Kind::Map {
            sketch.robot = (1, 7);
            sketch.resize((11, 9));
        }
        sketch
    }

    /// `robot` is at its start, in the world that `text` draws.
    pub fn of(robot: &Robot, text: &str) -> Self {
        use cspc_prelude::Paint::{Black, White};
        let (world, kind) = (robot.world(), Kind::of(robot.world()));
        let all = |cells: Vec<Position>, thing| cells.into_iter().map(move |it| (it, thing));
        let is_comment = |line: &&str| kind == Kind::Map && line.starts_with('#');
        let comments = (text.trim_start_matches('\u{feff}').split(['\r', '\n'])).filter(is_comment);
        Self {
            kind,
            size: (world.size().0 as i64, world.size().1 as i64),
            robot: robot.position(),
            heading: robot.heading() as usize,
            standing: all(world.walls(), Thing::Wall)
                .chain(all(world.goals(), Thing::Goal))
                .chain(all(world.beacons(), Thing::Beacon))
                .filter(|it| it.0 != robot.position())
                .collect(),
            paint: all(world.painted(White), Thing::White)
                .chain(all(world.painted(Black), Thing::Black))
                .collect(),
            comments: comments.flat_map(|it| [it, "\n"]).collect(),
        }
    }

    /// Nothing but paint can go under the robot.
    pub fn put(&mut self, thing: Thing, cell: Position) {
        match thing {
            Thing::Robot => {
                self.robot = cell;
                self.standing.remove(&cell);
            }
            Thing::White | Thing::Black => drop(self.paint.insert(cell, thing)),
            _ if cell == self.robot => {}
            _ => drop(self.standing.insert(cell, thing)),
        }
    }

    pub fn remove(&mut self, thing: Thing, cell: Position) {
        for layer in [&mut self.standing, &mut self.paint] {
            if layer.get(&cell) == Some(&thing) {
                layer.remove(&cell);
            }
        }
    }

    pub fn turn(&mut self) {
        self.heading = (self.heading + 1) % ARROWS.len();
    }

    /// A map's file reaches only as far as what stands in it, so a map gets a wall all around.
    pub fn resize(&mut self, (width, height): (i64, i64)) {
        let rim = i64::from(self.kind == Kind::Map);
        for cell in self.rim() {
            self.remove(Thing::Wall, cell);
        }
        self.size = (width, height);
        for layer in [&mut self.standing, &mut self.paint] {
            layer.retain(|&(x, y), _| x < width && y < height);
        }
        let x = self.robot.0.clamp(rim, width - 1 - rim);
        let y = self.robot.1.clamp(rim, height - 1 - rim);
        self.put(Thing::Robot, (x, y));
        for cell in self.rim() {
            self.put(Thing::Wall, cell);
        }
    }

    /// The cells of a map's outer wall.
    fn rim(&self) -> Vec<Position> {
        let (right, bottom) = (self.size.0 - 1, self.size.1 - 1);
        let rows = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
        let columns = (0..=bottom).flat_map(|y| [(0, y), (right, y)]);
        let cells = rows.chain(columns);
        cells.filter(|_| self.kind == Kind::Map).collect()
    }

    pub fn text(&self) -> String {
        let mut text = self.comments.clone();
        if self.kind == Kind::Map {
            text += &self.sections();
        }
        for y in 0..self.size.1 {
            let row: String = (0..self.size.0).map(|x| self.letter((x, y))).collect();
            text.extend([row.trim_end(), "\n"]);
        }
        text
    }

    /// What a map has above its rows.
    fn sections(&self) -> String {
        let strokes = self.paint.iter().map(|((x, y), &thing)| {
            let colour = if thing == Thing::White { 'w' } else { 'b' };
            format!("({colour}, ., {x}, {y})\n")
        });
        // Only a tree can stand outside the rows. Its trunk is one cell in from its position.
        let is_drawn = |x, y| (0..self.size.0).contains(x) && (0..self.size.1).contains(y);
        let outside = self.standing.keys().filter(|(x, y)| !is_drawn(x, y));
        let trees = outside.map(|(x, y)| format!("tree@{},{}\n", x - 1, y - 1));
        let section = |name, entries: String| match entries.is_empty() {
            true => entries,
            false => format!("{name}:\n{entries}\n"),
        };
        section("paint", strokes.collect()) + &section("extra", trees.collect()) + "map:\n"
    }

    fn letter(&self, cell: Position) -> char {
        match (self.kind, self.standing.get(&cell)) {
            (Kind::Grid, _) if cell == self.robot => ARROWS[self.heading],
            (Kind::Grid, Some(Thing::Goal)) => 'G',
            (Kind::Grid, Some(_)) => '#',
            (Kind::Grid, None) => '.',
            (Kind::Map, _) if cell == self.robot => '@',
            (Kind::Map, Some(Thing::Beacon)) => '*',
            (Kind::Map, Some(_)) => 'A',
            (Kind::Map, None) => ' ',
        }
    }
}
