//! Reads RoboMind's `.map` files: optional `paint:` and `extra:` sections, then the rows.

use super::WorldError;
use super::grid_file::describe;
use super::world::{Cell, Paint, World};

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Paint,
    Extra,
    Map,
}

/// The section that a line opens, and the rest of the line.
pub fn heading(line: &str) -> Option<(Section, &str)> {
    let (name, rest) = line.trim_start().split_once(':')?;
    let sections = [
        ("paint", Section::Paint),
        ("extra", Section::Extra),
        ("map", Section::Map),
    ];
    let (_, section) = sections
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name.trim_end()))?;
    Some((*section, rest))
}

pub fn parse(lines: &[(usize, &str)]) -> Result<World, WorldError> {
    let Some(top) = lines
        .iter()
        .position(|(_, line)| matches!(heading(line), Some((Section::Map, _))))
    else {
        return Err(WorldError::new(
            lines.len(),
            1,
            "this map has no `map:` line".to_owned(),
            "put `map:` above the rows of the map",
        ));
    };
    let rows: Vec<_> = lines[top + 1..]
        .iter()
        .filter(|(_, line)| !line.starts_with('#'))
        .map(|&(number, line)| (number, line.trim_end()))
        .collect();
    let mut world = World::for_rows(&rows, Cell::FLOOR)?;
    decorate(&lines[..=top], &mut world)?;
    let mut start = None;
    for (y, (number, row)) in (0..).zip(rows) {
        for (x, letter) in (0..).zip(row.chars()) {
            match letter {
                ' ' => {}
                'A'..='Z' => world.change((x, y), |cell| cell.with(Cell::WALL)),
                '*' => world.change((x, y), |cell| cell.with(Cell::BEACON)),
                '@' => start = Some((x, y)),
                _ => {
                    let legend = "a map has a space for floor, `A` to `Z` for obstacles, `*` for a beacon and `@` for the robot";
                    return Err(WorldError::new(
                        number,
                        x as usize + 1,
                        format!("{} has no meaning in a map", describe(letter)),
                        legend,
                    ));
                }
            }
        }
    }
    let no_robot = || {
        WorldError::new(
            lines[top].0,
            1,
            "this map has no robot".to_owned(),
            "put `@` where it starts",
        )
    };
    world.start = start.ok_or_else(no_robot)?;
    Ok(world)
}

/// Applies the sections above the rows.
fn decorate(lines: &[(usize, &str)], world: &mut World) -> Result<(), WorldError> {
    // An entry may run over several lines, so its words are gathered first.
    let mut words = Words {
        section: Section::Map,
        words: Vec::new(),
    };
    for &(number, whole) in lines {
        let mut line = whole.split('#').next().unwrap_or_default();
        let end = line.chars().count();
        if let Some((opened, rest)) = heading(line) {
            std::mem::replace(
                &mut words,
                Words {
                    section: opened,
                    words: Vec::new(),
                },
            )
            .apply(world)?;
            line = rest;
        }
        let mut column = end - line.chars().count() + 1;
        for text in line.split(|it: char| it.is_whitespace() || "(){},;".contains(it)) {
            // A full stop may part two strokes, and inside one it is a kind.
            let parts_strokes = text == "."
                && words.section == Section::Paint
                && words.words.len().is_multiple_of(4);
            if !text.is_empty() && !parts_strokes {
                words.words.push(Word {
                    text,
                    line: number,
                    column,
                });
            }
            column += text.chars().count() + 1;
        }
    }
    words.apply(world)
}

struct Words<'a> {
    section: Section,
    words: Vec<Word<'a>>,
}

struct Word<'a> {
    text: &'a str,
    line: usize,
    column: usize,
}

/// Applies one entry of a section, if its words make sense.
type Reader = fn(&[Word], &mut World) -> Option<()>;

impl Words<'_> {
    fn apply(&self, world: &mut World) -> Result<(), WorldError> {
        let (size, what, hint, read): (_, _, _, Reader) = match self.section {
            Section::Paint => (
                4,
                "a stroke of paint",
                "a stroke looks like `(w, -, 3, 4)`: `w` or `b`, then `.`, `-` or `|`, then x and y",
                stroke,
            ),
            Section::Extra => (2, "an extra", "an extra looks like `tree@3,4`", extra),
            Section::Map => (
                1,
                "part of a section",
                "put it under `paint:` or `extra:`, or on a line below `map:`, or start a comment with `#`",
                |_, _| None,
            ),
        };
        match self
            .words
            .chunks(size)
            .find(|entry| read(entry, world).is_none())
        {
            Some([first, ..]) => Err(WorldError::new(
                first.line,
                first.column,
                format!("this is not {what}"),
                hint,
            )),
            _ => Ok(()),
        }
    }
}

fn stroke(words: &[Word], world: &mut World) -> Option<()> {
    let [colour, kind, x, y] = words else {
        return None;
    };
    let paint = match colour.text {
        "w" | "W" => Paint::White,
        "b" | "B" => Paint::Black,
        _ => return None,
    };
    let (x, y) = (coordinate(x.text)?, coordinate(y.text)?);
    let other = match kind.text {
        "." => (x, y),
        "-" => (x + 1, y),
        "|" => (x, y + 1),
        _ => return None,
    };
    [(x, y), other]
        .into_iter()
        .for_each(|position| world.change(position, |cell| cell.painted(paint)));
    Some(())
}

fn extra(words: &[Word], world: &mut World) -> Option<()> {
    let [name_and_x, y] = words else { return None };
    let (name, x) = name_and_x.text.split_once('@')?;
    // The position is that of the picture's corner, and the trunk is one cell in from it.
    let trunk = (coordinate(x)? + 1, coordinate(y.text)? + 1);
    if ["palm", "tree"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(name))
    {
        world.change(trunk, |cell| cell.with(Cell::WALL));
    }
    Some(())
}

fn coordinate(text: &str) -> Option<i64> {
    text.parse::<i32>().ok().map(i64::from)
}
