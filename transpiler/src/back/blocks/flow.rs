//! Sets the pieces of one statement or heading side by side, on more lines if one is too short.

use super::figure::{Figure, LINE_HEIGHT, PAPER, Voice, visible};
use crate::ir::outline::{Group, Piece};

/// The width of a text.
pub type Measure<'a> = &'a dyn Fn(&str) -> u32;

/// However deep the nesting, a line may be this long.
const LEAST_ROOM: u32 = 270;
/// Between a box and a text that it touches.
const BESIDE_BOX: u32 = 4;
const BETWEEN_LINES: u32 = 3;
const PILL_RADIUS: u32 = 18;

#[derive(Clone, Copy)]
pub struct Flow<'a> {
    pub measure: Measure<'a>,
    pub voice: Voice,
}

/// A line that is being filled.
#[derive(Default)]
struct Line {
    /// Each with its distance from the left.
    parts: Vec<(u32, Figure)>,
    /// Where `run` starts.
    x: u32,
    /// Text that is not yet one of the parts.
    run: String,
    run_width: u32,
    /// It has a box that was too long for it, after which a word would be hard to place in the reading order.
    is_full: bool,
}

impl Flow<'_> {
    /// Lines after the first start at `hanging`.
    pub fn set(self, pieces: &[Piece], room: u32, hanging: u32) -> Figure {
        let room = room.max(LEAST_ROOM);
        let (mut lines, mut line) = (Figure::default(), Line::default());
        let words = pieces.split(|it| matches!(it, Piece::Space));
        for (index, word) in words.enumerate() {
            if index > 0 {
                let start = line.end() + (self.measure)(" ");
                // A long list starts beside its name, and is broken inside its box.
                let breaks_inside = start < room / 3 && word.iter().any(is_box);
                let fits = start + self.width(word, room) <= room || breaks_inside;
                if fits && !line.is_full {
                    self.write(&mut line, " ");
                } else {
                    lines.stack(0, BETWEEN_LINES, self.finish(line));
                    line = Line {
                        x: hanging,
                        ..Line::default()
                    };
                }
            }
            for (index, piece) in word.iter().enumerate() {
                let is_touching = index > 0;
                match piece {
                    Piece::Group(group, inside) if is_box(piece) => {
                        self.end_run(&mut line);
                        line.x += if is_touching { BESIDE_BOX } else { 0 };
                        let room = room.saturating_sub(line.x);
                        line.is_full |= self.width(inside, room) > room.max(LEAST_ROOM);
                        line.push(self.group(*group, inside, room));
                    }
                    Piece::Text(text) => {
                        if is_touching && is_box(&word[index - 1]) {
                            line.x += BESIDE_BOX / 2;
                        }
                        self.text(&mut line, text);
                    }
                    _ => {}
                }
            }
        }
        lines.stack(0, BETWEEN_LINES, self.finish(line));
        lines
    }

    fn group(self, group: Group, inside: &[Piece], room: u32) -> Figure {
        let padding = padding(group);
        let radius = match group {
            Group::Condition => PILL_RADIUS,
            Group::Values | Group::Items => 0,
        };
        let inside = self.set(inside, room.saturating_sub(2 * padding[0]), 0);
        inside.boxed(padding, radius, PAPER)
    }

    /// On one line. Counting stops once it is above `most`.
    fn width(self, pieces: &[Piece], most: u32) -> u32 {
        let mut total = 0;
        for piece in pieces {
            if total > most {
                break;
            }
            total += match piece {
                Piece::Text(text) => (self.measure)(text),
                Piece::Space => (self.measure)(" "),
                Piece::Group(group, inside) if is_box(piece) => {
                    let frame = BESIDE_BOX + 2 * padding(*group)[0];
                    let left = (most - total).checked_sub(frame);
                    frame + left.map_or(0, |left| self.width(inside, left))
                }
                Piece::Group(..) => 0,
            };
        }
        total
    }

    fn text(self, line: &mut Line, text: &str) {
        // A viewer would let a name or a text in a right-to-left script reorder the code around it.
        let stands_alone = self.voice == Voice::Code
            && (text.chars()).any(|it| it >= '\u{590}' && it.is_alphabetic());
        if stands_alone {
            self.end_run(line);
        }
        self.write(line, &String::from_iter(text.chars().map(visible)));
        if stands_alone {
            self.end_run(line);
        }
    }

    fn write(self, line: &mut Line, text: &str) {
        if line.run.is_empty() && text == " " {
            line.x += (self.measure)(text);
        } else {
            line.run += text;
            line.run_width += (self.measure)(text);
        }
    }

    fn end_run(self, line: &mut Line) {
        let run = std::mem::take(&mut line.run);
        line.run_width = 0;
        let text = run.trim_end_matches(' ');
        if !text.is_empty() {
            let width = (self.measure)(text);
            line.push(Figure::text(text.to_owned(), self.voice, width));
        }
        line.x += (self.measure)(&run[text.len()..]);
    }

    fn finish(self, mut line: Line) -> Figure {
        self.end_run(&mut line);
        let heights = line.parts.iter().map(|it| it.1.height);
        // The least width is what an empty list's box holds.
        let mut figure = Figure::blank(BESIDE_BOX, heights.fold(LINE_HEIGHT, u32::max));
        for (x, part) in line.parts {
            figure.place(x, (figure.height - part.height) / 2, part);
        }
        figure
    }
}

impl Line {
    fn end(&self) -> u32 {
        self.x + self.run_width
    }

    fn push(&mut self, part: Figure) {
        let x = self.x;
        self.x += part.width;
        self.parts.push((x, part));
    }
}

/// The sheet draws no box after a call without arguments, such as `MOVE_FORWARD`.
fn is_box(piece: &Piece) -> bool {
    matches!(piece, Piece::Group(group, inside) if *group != Group::Values || !inside.is_empty())
}

fn padding(group: Group) -> [u32; 2] {
    match group {
        Group::Condition => [10, 3],
        Group::Values | Group::Items => [5, 3],
    }
}
