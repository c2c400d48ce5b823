//! Sets text in the one font that every engine carries. `font/subset.py` describes its data.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::geometry::{self, Contour, Point, Transform};
use super::node::{BLACK, Ink, Node};

pub const EM: f64 = 2048.0;
pub const LINE_HEIGHT: f64 = 2384.0;
pub const ASCENT: f64 = 1901.0;

/// The Python run time's module of glyphs, whose last string is the table for both run times.
const GLYPH_MODULE: &str = include_str!("../../python/cspc_image_glyphs.py");

/// Each letter's advance and shape.
static LETTERS: LazyLock<HashMap<char, (f64, Arc<Node>)>> = LazyLock::new(|| {
    let table = GLYPH_MODULE.rsplit(r#"""""#).nth(1).unwrap_or_default();
    let glyphs = String::from_iter(table.lines());
    glyphs.split(';').filter_map(letter).collect()
});

/// A letter of the font, for cspc's own pictures. Lengths are in ems, and y grows down from the baseline.
pub struct Glyph(&'static (f64, Arc<Node>));

impl Glyph {
    /// Nothing if the font lacks the letter.
    pub fn of(letter: char) -> Option<Self> {
        LETTERS.get(&letter).map(Self)
    }

    /// A question mark in a diamond if the font lacks the letter.
    pub fn or_stand_in(letter: char) -> Self {
        Self::of(letter).unwrap_or_else(|| Self(&LETTERS[&'\u{fffd}']))
    }

    /// How much further right the next letter starts.
    pub fn advance(&self) -> f64 {
        self.0.0 / EM
    }

    /// The corners of its polygons.
    pub fn contours(&self) -> impl Iterator<Item = Vec<Point>> {
        let in_ems = |&(x, y): &Point| (x / EM, (y - ASCENT) / EM);
        self.0.1.figure.iter().filter_map(move |it| match it {
            Contour::Closed(corners) => Some(corners.iter().map(in_ems).collect()),
            _ => None,
        })
    }
}

/// One line of text and its width, in the font's units.
pub fn set(text: &str) -> (Arc<Node>, f64) {
    let (mut letters, mut width) = (Vec::new(), 0.0);
    for letter in text.chars() {
        let letter = if "\t\n\r\u{a0}".contains(letter) {
            ' '
        } else {
            letter
        };
        let (advance, shape) = Glyph::or_stand_in(letter).0;
        if letter != ' ' {
            letters.push((Transform::shift(width, 0.0), shape.clone()));
        }
        width += advance;
    }
    let edge = vec![Contour::rectangle(width, LINE_HEIGHT)];
    (Node::new(edge, Ink::None, letters), width)
}

fn letter(glyph: &str) -> Option<(char, (f64, Arc<Node>))> {
    let mut fields = glyph.split(',');
    let letter = char::from_u32(fields.next()?.parse().ok()?)?;
    let advance = fields.next()?.parse().ok()?;
    let shape = Node::new(fields.map(contour).collect(), Ink::Fill(BLACK), Vec::new());
    Some((letter, (advance, shape)))
}

fn contour(digits: &str) -> Contour {
    let points: Vec<(Point, bool)> = digits.as_bytes().chunks(3).map(point).collect();
    let mut polygon = Vec::new();
    for (index, &(here, on_curve)) in points.iter().enumerate() {
        if on_curve {
            polygon.push(here);
            continue;
        }
        // Between two control points, TrueType implies a point on the curve.
        let end = |index: usize| match points[index % points.len()] {
            (there, true) => there,
            ((x, y), false) => ((x + here.0) / 2.0, (y + here.1) / 2.0),
        };
        let controls = [end(index + points.len() - 1), here, end(index + 1)];
        polygon.extend(geometry::curve(&controls, 4));
    }
    Contour::Closed(polygon)
}

fn point(digits: &[u8]) -> (Point, bool) {
    let value = |digit: &u8| base64::alphabet::STANDARD.as_str().find(char::from(*digit));
    let bits = digits
        .iter()
        .filter_map(value)
        .fold(0, |bits, it| bits << 6 | it);
    let (x, y) = ((bits >> 9 & 255) as f64 - 24.0, (bits & 511) as f64 - 64.0);
    ((x * 10.0, ASCENT - y * 10.0), bits >> 17 == 1)
}
