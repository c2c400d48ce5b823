//! Draws a robot's world as text.

use super::world::Cell;
use super::{Heading, Report};
use std::collections::HashSet;
use std::ops::RangeInclusive;

/// The most columns and rows that a terminal gets.
const WINDOW: (i64, i64) = (64, 64);

impl Report {
    /// The columns and rows that hold everything of interest, or as many around the robot as fit.
    /// The flag says that some had to be left out.
    pub fn view(&self, most: (i64, i64)) -> ([RangeInclusive<i64>; 2], bool) {
        let (robot, (width, height)) = (&self.robot, self.robot.world.size());
        let mut cells = self.path();
        cells.extend(
            robot
                .world
                .find(Cell::BEACON.with(Cell::WHITE).with(Cell::BLACK)),
        );
        cells.extend(
            (width > 0)
                .then_some([(0, 0), (width as i64 - 1, height as i64 - 1)])
                .into_iter()
                .flatten(),
        );
        let axis = |of: fn(&(i64, i64)) -> i64| {
            let (middle, most) = (of(&robot.position()), of(&most));
            let (low, high) = cells
                .iter()
                .map(of)
                .fold((middle, middle), |(low, high), it| {
                    (low.min(it), high.max(it))
                });
            let first = (middle - most / 2).min(high - most + 1).max(low);
            (first..=high.min(first + most - 1), high - low >= most)
        };
        let ((columns, narrowed), (rows, shortened)) = (axis(|it| it.0), axis(|it| it.1));
        ([columns, rows], narrowed || shortened)
    }

    /// The grid with its path, paint and beacons, a key, and how the run ended.
    pub fn drawing(&self, colour: bool) -> String {
        let ([columns, rows], cropped) = self.view(WINDOW);
        let mut visited = HashSet::new();
        let path = self.path();
        for (from, to) in path.iter().zip(&path[1.min(path.len())..]) {
            let within = |a: i64, b: i64, view: &RangeInclusive<i64>| {
                a.min(b).max(*view.start())..=a.max(b).min(*view.end())
            };
            for x in within(from.0, to.0, &columns) {
                visited.extend(within(from.1, to.1, &rows).map(|y| (x, y)));
            }
        }
        let (mut text, mut key) = (String::new(), Vec::new());
        for y in rows {
            for x in columns.clone() {
                let cell = self.robot.world.cell((x, y));
                let (letter, meaning, ink) = self.symbol((x, y), cell, visited.contains(&(x, y)));
                if !key.contains(&(letter, meaning)) && !meaning.is_empty() {
                    key.push((letter, meaning));
                }
                let paper = match cell {
                    _ if cell.has(Cell::WALL) => "48;5;94",
                    _ if cell.has(Cell::WHITE) => "48;5;231",
                    _ if cell.has(Cell::BLACK) => "48;5;16",
                    _ => "48;5;249",
                };
                text += &if colour {
                    format!("\x1b[{paper};{ink}m{letter} \x1b[0m")
                } else {
                    format!("{letter} ")
                };
            }
            text.truncate(text.trim_end().len());
            text.push('\n');
        }
        key.sort_by_key(|it| it.1);
        let mut notes: Vec<_> = key
            .iter()
            .map(|(letter, meaning)| format!("{letter} {meaning}"))
            .collect();
        notes.extend(cropped.then(|| "(only the part around the robot)".to_owned()));
        notes.extend(
            self.is_path_cut()
                .then(|| "(only the start of the path)".to_owned()),
        );
        format!("{text}{}\n{}\n", notes.join("   "), self.summary())
    }

    /// A cell's letter, what that means, and its colour.
    fn symbol(
        &self,
        position: (i64, i64),
        cell: Cell,
        visited: bool,
    ) -> (char, &'static str, &'static str) {
        match cell {
            _ if position == self.robot.position() => (
                Heading::ARROWS[self.robot.heading as usize],
                "robot",
                "1;38;5;160",
            ),
            _ if cell.has(Cell::WALL) => ('#', "wall", "38;5;137"),
            _ if cell.has(Cell::BEACON) => ('*', "beacon", "1;38;5;166"),
            _ if cell.has(Cell::GOAL) => ('G', "goal", "1;38;5;28"),
            _ if cell.has(Cell::WHITE) => ('w', "white", "38;5;244"),
            _ if cell.has(Cell::BLACK) => ('b', "black", "38;5;244"),
            _ if visited => ('o', "path", "38;5;26"),
            _ => ('.', "", "38;5;244"),
        }
    }
}
