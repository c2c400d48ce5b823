//! Stacks statements in rounded boxes, and nests bodies in shaded ones.

use super::Message;
use super::figure::{Figure, LINE_HEIGHT, PAPER, SHADE, Voice};
use super::flow::{Flow, Measure};
use crate::ir::outline::{Entry, EntryKind, Outline, Piece};
use crate::source::Diagnostic;

/// Several thousand lines of a program, and about all that a browser shows without a long wait.
const MOST_MARKS: usize = 50_000;

/// Lines are broken to keep to this width, which fits a printed page.
const ROOM: u32 = 760;
const MARGIN: [u32; 2] = [10, 10];
const RADIUS: u32 = 7;
const STATEMENT_PADDING: [u32; 2] = [8, 4];
const COMPOUND_PADDING: [u32; 2] = [8, 6];
const BODY_PADDING: [u32; 2] = [6, 6];
const INDENT: u32 = 20;
const BETWEEN_STATEMENTS: u32 = 5;
const BLANK_LINE: u32 = 14;
const BEFORE_REMARK: u32 = 12;

pub fn lay_out(outline: &Outline, measure: Measure) -> Result<Figure, Diagnostic> {
    let figure = Layout { measure }.block(outline, ROOM).padded(MARGIN);
    if figure.marks().len() > MOST_MARKS {
        return Err(Message::TooBig(MOST_MARKS).at(None));
    }
    Ok(figure)
}

#[derive(Clone, Copy)]
struct Layout<'a> {
    measure: Measure<'a>,
}

impl Layout<'_> {
    fn block(self, outline: &Outline, room: u32) -> Figure {
        let mut column = Figure::default();
        for entry in &outline.0 {
            let gap = if entry.gap {
                BLANK_LINE
            } else {
                BETWEEN_STATEMENTS
            };
            column.stack(0, gap, self.entry(entry, room));
        }
        column
    }

    fn entry(self, entry: &Entry, room: u32) -> Figure {
        let remark = entry.remark.as_deref();
        match &entry.kind {
            EntryKind::Comment(text) => self.comment(text, room),
            EntryKind::Simple(pieces) => {
                let line = self.code(pieces, inside(room, STATEMENT_PADDING));
                self.remarked(line.boxed(STATEMENT_PADDING, RADIUS, PAPER), remark, room)
            }
            EntryKind::Compound(parts) => self.compound(parts, remark, room),
        }
    }

    fn compound(
        self,
        parts: &[(Vec<Piece>, Outline)],
        mut remark: Option<&str>,
        room: u32,
    ) -> Figure {
        let room = inside(room, COMPOUND_PADDING);
        let body_room = inside(room.saturating_sub(INDENT), BODY_PADDING);
        let mut column = Figure::default();
        for (heading, body) in parts {
            let heading = self.remarked(self.code(heading, room), remark.take(), room);
            column.stack(0, BETWEEN_STATEMENTS, heading);
            let body = if body.0.is_empty() {
                Figure::blank(3 * INDENT, LINE_HEIGHT)
            } else {
                self.block(body, body_room)
            };
            let body = body.boxed(BODY_PADDING, RADIUS, PAPER);
            column.stack(INDENT, BETWEEN_STATEMENTS, body);
        }
        column.boxed(COMPOUND_PADDING, RADIUS, SHADE)
    }

    /// A remark stands beside its line if it fits there, and otherwise above.
    fn remarked(self, line: Figure, remark: Option<&str>, room: u32) -> Figure {
        let Some(remark) = remark.map(|it| self.comment(it, room)) else {
            return line;
        };
        let mut both = Figure::default();
        let x = line.width + BEFORE_REMARK;
        if x + remark.width <= room && remark.height <= line.height {
            let y = (line.height - remark.height) / 2;
            both.place(0, 0, line);
            both.place(x, y, remark);
        } else {
            both.stack(0, 0, remark);
            both.stack(0, BETWEEN_STATEMENTS, line);
        }
        both
    }

    fn code(self, pieces: &[Piece], room: u32) -> Figure {
        self.flow(Voice::Code).set(pieces, room, INDENT)
    }

    fn comment(self, text: &str, room: u32) -> Figure {
        let mut pieces = vec![Piece::Text("#".to_owned())];
        for word in text.split(' ') {
            pieces.extend([Piece::Space, Piece::Text(word.to_owned())]);
        }
        let hanging = (self.measure)("# ");
        self.flow(Voice::Comment).set(&pieces, room, hanging)
    }

    fn flow(&self, voice: Voice) -> Flow<'_> {
        Flow {
            measure: self.measure,
            voice,
        }
    }
}

fn inside(room: u32, padding: [u32; 2]) -> u32 {
    room.saturating_sub(2 * padding[0])
}
