//! Images as values: shapes, text and pasted pictures, and the ways to change and combine them.

mod bitmap;
mod font;
mod geometry;
mod glyphs;
mod look;
mod node;
mod pasted;
mod render;
mod scene;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use crate::Error;
use geometry::{Contour, Transform};
use node::{BLACK, Ink, Node};

/// Up to here an `f64` still tells halves apart.
const LARGEST: f64 = 1e15;

const OUTLINE: Ink = Ink::Outline(BLACK, 0.0);
const SOLID: Ink = Ink::Fill(BLACK);

/// The share of the spare room that goes before each image along an axis, if they overlap on it.
type Alignment = Option<f64>;
const START: Alignment = Some(0.0);
const CENTER: Alignment = Some(0.5);
const END: Alignment = Some(1.0);
const IN_TURN: Alignment = None;

/// A picture that never changes and is cheap to clone. Two are equal when they look the same.
///
/// ```
/// use cspc_prelude::Image;
///
/// let block = Image::solid_square(10.0);
/// let pair = Image::beside(&[block.clone(), block]);
/// assert_eq!(pair, Image::solid_rectangle(20.0, 10.0));
/// assert_eq!(pair.turn(90.0).to_string(), "#<image 10x20>");
/// ```
#[derive(Clone)]
pub struct Image {
    width: f64,
    height: f64,
    node: Arc<Node>,
}

impl Image {
    /// The outline of a circle.
    pub fn circle(diameter: f64) -> Self {
        Self::ellipse(diameter, diameter, OUTLINE)
    }

    /// Like [`Image::circle`], filled in.
    pub fn solid_circle(diameter: f64) -> Self {
        Self::ellipse(diameter, diameter, SOLID)
    }

    /// The outline of an ellipse.
    pub fn oval(width: f64, height: f64) -> Self {
        Self::ellipse(width, height, OUTLINE)
    }

    /// Like [`Image::oval`], filled in.
    pub fn solid_oval(width: f64, height: f64) -> Self {
        Self::ellipse(width, height, SOLID)
    }

    /// The outline of a square.
    pub fn square(side: f64) -> Self {
        Self::block(side, side, OUTLINE)
    }

    /// Like [`Image::square`], filled in.
    pub fn solid_square(side: f64) -> Self {
        Self::block(side, side, SOLID)
    }

    /// The outline of a rectangle.
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self::block(width, height, OUTLINE)
    }

    /// Like [`Image::rectangle`], filled in.
    pub fn solid_rectangle(width: f64, height: f64) -> Self {
        Self::block(width, height, SOLID)
    }

    /// The outline of an equilateral triangle, point up.
    pub fn triangle(side: f64) -> Self {
        Self::equilateral(side, OUTLINE)
    }

    /// Like [`Image::triangle`], filled in.
    pub fn solid_triangle(side: f64) -> Self {
        Self::equilateral(side, SOLID)
    }

    /// The outline of a five-pointed star that fills a square box.
    pub fn star(size: f64) -> Self {
        Self::pentagram(size, OUTLINE)
    }

    /// Like [`Image::star`], filled in.
    pub fn solid_star(size: f64) -> Self {
        Self::pentagram(size, SOLID)
    }

    /// An invisible rectangle.
    pub fn blank(width: f64, height: f64) -> Self {
        Self::block(width, height, Ink::None)
    }

    /// One line of black text. A point is a pixel.
    pub fn text(text: &str, points: f64) -> Self {
        let (line, width) = font::set(text);
        Self::new(width, font::LINE_HEIGHT, line).scale(points / font::EM)
    }

    /// A picture that was pasted into a program, from the text that cspc makes of it.
    pub fn pasted(text: &str) -> Self {
        pasted::read(text)
    }

    /// A column, centred.
    pub fn above(images: &[Self]) -> Self {
        Self::arrange(images.iter(), CENTER, IN_TURN)
    }

    /// A column with its left edges in line.
    pub fn above_left(images: &[Self]) -> Self {
        Self::arrange(images.iter(), START, IN_TURN)
    }

    /// A column with its right edges in line.
    pub fn above_right(images: &[Self]) -> Self {
        Self::arrange(images.iter(), END, IN_TURN)
    }

    /// A row, centred.
    pub fn beside(images: &[Self]) -> Self {
        Self::arrange(images.iter(), IN_TURN, CENTER)
    }

    /// A row with its top edges in line.
    pub fn beside_top(images: &[Self]) -> Self {
        Self::arrange(images.iter(), IN_TURN, START)
    }

    /// A row with its bottom edges in line.
    pub fn beside_bottom(images: &[Self]) -> Self {
        Self::arrange(images.iter(), IN_TURN, END)
    }

    /// A pile, centred, with the first image on top.
    pub fn overlaid(images: &[Self]) -> Self {
        Self::arrange(images.iter().rev(), CENTER, CENTER)
    }

    /// With every shape and letter in one colour, given in percent.
    pub fn colored(&self, red: f64, green: f64, blue: f64, opacity: f64) -> Self {
        let color =
            [red, green, blue, opacity].map(|it| (it * 255.0 / 100.0).round_ties_even() as u8);
        let children = vec![(Transform::IDENTITY, self.node.clone())];
        Self::new(
            self.width,
            self.height,
            Node::new(Vec::new(), Ink::Tint(color), children),
        )
    }

    /// With left and right swapped.
    pub fn mirror(&self) -> Self {
        self.under(
            [-1.0, 0.0, 0.0, 1.0, self.width, 0.0],
            self.width,
            self.height,
        )
    }

    /// With top and bottom swapped.
    pub fn flip(&self) -> Self {
        self.under(
            [1.0, 0.0, 0.0, -1.0, 0.0, self.height],
            self.width,
            self.height,
        )
    }

    /// Turned clockwise, in a box that fits its shapes.
    pub fn turn(&self, degrees: f64) -> Self {
        if !degrees.is_finite() {
            Error::new("this angle is too large to turn an image by")
                .hint("a whole turn is 360 degrees")
                .raise();
        }
        let (width, height) = (self.width, self.height);
        match degrees.rem_euclid(360.0) {
            0.0 | 360.0 => self.clone(),
            90.0 => self.under([0.0, 1.0, -1.0, 0.0, height, 0.0], height, width),
            180.0 => self.under([-1.0, 0.0, 0.0, -1.0, width, height], width, height),
            270.0 => self.under([0.0, -1.0, 1.0, 0.0, 0.0, width], height, width),
            degrees => {
                let (sin, cos) = degrees.to_radians().sin_cos();
                let sides = [(-cos, sin), (cos, -sin), (-sin, -cos), (sin, cos)];
                let [left, right, top, bottom] = sides.map(|it| self.node.reach(it));
                let (width, height) = ((left + right).max(0.0), (top + bottom).max(0.0));
                self.under([cos, sin, -sin, cos, left, top], width, height)
            }
        }
    }

    /// With both sides multiplied by `factor`.
    pub fn scale(&self, factor: f64) -> Self {
        self.stretch(factor, factor)
    }

    /// With its width multiplied by `factor`.
    pub fn scale_width(&self, factor: f64) -> Self {
        self.stretch(factor, 1.0)
    }

    /// With its height multiplied by `factor`.
    pub fn scale_height(&self, factor: f64) -> Self {
        self.stretch(1.0, factor)
    }

    /// Its width in pixels. A half rounds to the even neighbour.
    pub fn width(&self) -> i64 {
        rounded(self.width)
    }

    /// Its height in pixels. A half rounds to the even neighbour.
    pub fn height(&self) -> i64 {
        rounded(self.height)
    }

    /// A PNG file of it on a transparent background. Stops the program if it is too large to draw.
    pub fn png(&self) -> Vec<u8> {
        render::png(self).unwrap_or_else(|| Error::new("this image cannot be drawn").raise())
    }

    fn new(width: f64, height: f64, node: Arc<Node>) -> Self {
        if width < 0.0 || height < 0.0 {
            Error::new(format!(
                "an image cannot have a negative size, but this one would be {} wide and {} high",
                crate::show(width),
                crate::show(height)
            ))
            .hint("use 0 or more")
            .raise();
        }
        if !(width <= LARGEST && height <= LARGEST) {
            Error::new("this image would be too large to measure")
                .hint("a side can have at most 1000000000000000 pixels")
                .raise();
        }
        Self {
            width,
            height,
            node,
        }
    }

    fn shape(width: f64, height: f64, edge: Contour, ink: Ink) -> Self {
        Self::new(width, height, Node::new(vec![edge], ink, Vec::new()))
    }

    fn block(width: f64, height: f64, ink: Ink) -> Self {
        Self::shape(width, height, Contour::rectangle(width, height), ink)
    }

    fn ellipse(width: f64, height: f64, ink: Ink) -> Self {
        Self::shape(width, height, Contour::ellipse(width, height), ink)
    }

    fn equilateral(side: f64, ink: Ink) -> Self {
        let height = side * 3.0_f64.sqrt() / 2.0;
        let corners = vec![(side / 2.0, 0.0), (side, height), (0.0, height)];
        Self::shape(side, height, Contour::Closed(corners), ink)
    }

    fn pentagram(size: f64, ink: Ink) -> Self {
        let arm = (3.0 - 5.0_f64.sqrt()) / 2.0;
        let tips = [
            (0.5, 0.0),
            (1.0 - arm / 2.0, 1.0),
            (0.0, arm),
            (1.0, arm),
            (arm / 2.0, 1.0),
        ];
        let tips = tips.map(|(x, y)| (x * size, y * size));
        Self::shape(size, size, Contour::Closed(tips.into()), ink)
    }

    fn under(&self, transform: [f64; 6], width: f64, height: f64) -> Self {
        let children = vec![(Transform(transform), self.node.clone())];
        Self::new(width, height, Node::new(Vec::new(), Ink::None, children))
    }

    fn stretch(&self, x: f64, y: f64) -> Self {
        self.under(Transform::stretch(x, y).0, self.width * x, self.height * y)
    }

    fn arrange<'a>(
        images: impl Iterator<Item = &'a Self> + Clone,
        across: Alignment,
        down: Alignment,
    ) -> Self {
        let (lefts, width) = positions(images.clone().map(|it| it.width), across);
        let (tops, height) = positions(images.clone().map(|it| it.height), down);
        if lefts.is_empty() {
            return Self::blank(0.0, 0.0);
        }
        let places = lefts
            .into_iter()
            .zip(tops)
            .map(|(x, y)| Transform::shift(x, y));
        let children = places.zip(images.map(|it| it.node.clone())).collect();
        Self::new(width, height, Node::new(Vec::new(), Ink::None, children))
    }
}

impl PartialEq for Image {
    /// Stops the program if only pixels can tell, and the images are too large to draw.
    fn eq(&self, other: &Self) -> bool {
        (self.width(), self.height()) == (other.width(), other.height())
            && (self.node.is_built_like(&other.node) || look::same(self, other))
    }
}

impl fmt::Display for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#<image {}x{}>", self.width(), self.height())
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Where each image starts along one axis, and the room that they take together.
fn positions(sizes: impl Iterator<Item = f64> + Clone, alignment: Alignment) -> (Vec<f64>, f64) {
    if let Some(share) = alignment {
        let room = sizes.clone().fold(0.0, f64::max);
        return (sizes.map(|size| (room - size) * share).collect(), room);
    }
    let (mut starts, mut room) = (Vec::new(), 0.0);
    for size in sizes {
        starts.push(room);
        room += size;
    }
    (starts, room)
}

/// A size that misses a half only by rounding noise counts as that half.
fn rounded(size: f64) -> i64 {
    let half = (size * 2.0).round_ties_even() / 2.0;
    let size = if (size - half).abs() < 1e-7 {
        half
    } else {
        size
    };
    size.round_ties_even() as i64
}
