//! Reads a `.grid` file: a rectangle of `.`, `#` and `G`, with one arrow for the robot.

use super::world::{Cell, World};
use super::{Heading, WorldError};

const LEGEND: &str = "a grid has `.` for an open cell, `#` for a wall, `G` for a goal, \
                      and one of `^ > v <` for the robot; a RoboMind map has a line `map:` above its rows";

pub fn parse(lines: &[(usize, &str)]) -> Result<World, WorldError> {
    let is_row = |(_, line): &(usize, &str)| !line.trim().is_empty();
    let (Some(first), Some(last)) = (
        lines.iter().position(is_row),
        lines.iter().rposition(is_row),
    ) else {
        return Err(WorldError::new(
            1,
            1,
            "this world is empty".to_owned(),
            LEGEND,
        ));
    };
    // White space around a row means nothing, so a grid may be indented.
    let lines = &lines[first..=last];
    let rows: Vec<_> = lines
        .iter()
        .map(|&(number, line)| (number, line.trim()))
        .collect();
    let mut world = World::for_rows(&rows, Cell::WALL)?;
    let mut robot = None;
    for (y, (&(number, row), (_, line))) in (0..).zip(rows.iter().zip(lines)) {
        let indent = line.chars().take_while(|it| it.is_whitespace()).count();
        for (x, letter) in (0..).zip(row.chars()) {
            let fault =
                |message, hint| WorldError::new(number, indent + x as usize + 1, message, hint);
            match (letter, Heading::ARROWS.iter().position(|&it| it == letter)) {
                ('.', _) => {}
                ('#', _) => world.change((x, y), |_| Cell::WALL),
                ('G', _) => world.change((x, y), |_| Cell::GOAL),
                (_, Some(arrow)) => {
                    if let Some(first) = robot.replace(number) {
                        return Err(fault(
                            format!("this is a second robot; the first is on line {first}"),
                            "a grid has exactly one robot",
                        ));
                    }
                    (world.start, world.heading) = ((x, y), Heading::ALL[arrow]);
                }
                _ => {
                    return Err(fault(
                        format!("{} has no meaning in a grid", describe(letter)),
                        LEGEND,
                    ));
                }
            }
        }
    }
    let width = rows[0].1.len();
    if let Some(&(number, row)) = rows.iter().find(|(_, row)| row.len() != width) {
        let message = format!("this row is {} wide, but the first is {width}", row.len());
        return Err(WorldError::new(
            number,
            1,
            message,
            "make every row as wide as the others, with `#` or `.`",
        ));
    }
    match robot {
        Some(_) => Ok(world),
        None => Err(WorldError::new(
            rows[0].0,
            1,
            "this grid has no robot".to_owned(),
            "put one of `^ > v <` where it starts",
        )),
    }
}

pub fn describe(letter: char) -> String {
    match letter {
        ' ' => "a space".to_owned(),
        '\t' => "a tab".to_owned(),
        _ => format!("`{}`", letter.escape_debug()),
    }
}
