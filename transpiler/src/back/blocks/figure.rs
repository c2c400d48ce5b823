//! Boxes and texts at their places, which is all that a picture's format needs to know. Lengths are in pixels.

pub const FONT_SIZE: u32 = 15;
pub const LINE_HEIGHT: u32 = 18;
/// From the top of a line.
pub const BASELINE: u32 = 14;

/// Every colour is a grey, given by its lightness, so that a printer loses nothing.
pub const PAPER: u8 = 0xff;
pub const SHADE: u8 = 0xdd;
pub const BLACK: u8 = 0;

#[derive(Default)]
pub struct Figure {
    pub width: u32,
    pub height: u32,
    mark: Option<Mark>,
    /// Each with its distance from the left and from the top. They cover the mark.
    parts: Vec<(u32, u32, Figure)>,
}

pub enum Mark {
    Box { radius: u32, fill: u8 },
    Text(String, Voice),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Voice {
    Code,
    /// Slanted, and paler.
    Comment,
}

/// A mark, from the top left corner of the whole picture.
pub struct Placed<'a> {
    pub mark: &'a Mark,
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Voice {
    pub fn ink(self) -> u8 {
        match self {
            Self::Code => BLACK,
            Self::Comment => 0x44,
        }
    }
}

impl Figure {
    pub fn text(text: String, voice: Voice, width: u32) -> Self {
        Self {
            mark: Some(Mark::Text(text, voice)),
            ..Self::blank(width, LINE_HEIGHT)
        }
    }

    pub fn blank(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            ..Self::default()
        }
    }

    /// Grows to hold the part.
    pub fn place(&mut self, x: u32, y: u32, part: Self) {
        self.width = self.width.max(x + part.width);
        self.height = self.height.max(y + part.height);
        self.parts.push((x, y, part));
    }

    /// Adds a part at the bottom, `gap` below any other.
    pub fn stack(&mut self, x: u32, gap: u32, part: Self) {
        let y = self.height + if self.parts.is_empty() { 0 } else { gap };
        self.place(x, y, part);
    }

    pub fn padded(self, [x, y]: [u32; 2]) -> Self {
        let mut outer = Self::blank(self.width + 2 * x, self.height + 2 * y);
        outer.place(x, y, self);
        outer
    }

    pub fn boxed(self, padding: [u32; 2], radius: u32, fill: u8) -> Self {
        let outer = self.padded(padding);
        let radius = radius.min(outer.height / 2).min(outer.width / 2);
        Self {
            mark: Some(Mark::Box { radius, fill }),
            ..outer
        }
    }

    /// In the order of reading, which also has each box before what it holds.
    pub fn marks(&self) -> Vec<Placed<'_>> {
        let (mut marks, mut pending) = (Vec::new(), vec![(0, 0, self)]);
        while let Some((x, y, figure)) = pending.pop() {
            marks.extend(figure.mark.as_ref().map(|mark| Placed {
                mark,
                x,
                y,
                width: figure.width,
                height: figure.height,
            }));
            let parts = figure.parts.iter().rev();
            pending.extend(parts.map(|(right, down, part)| (x + right, y + down, part)));
        }
        marks
    }
}

/// What stands for a letter that has no shape, that XML forbids, or that would reorder its neighbours.
pub fn visible(letter: char) -> char {
    match letter {
        '\t' => ' ',
        '\0'..' ' => char::from_u32(0x2400 + u32::from(letter)).unwrap_or('\u{fffd}'),
        '\u{7f}'..='\u{9f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}'
        | '\u{fffe}'
        | '\u{ffff}' => '\u{fffd}',
        _ => letter,
    }
}
