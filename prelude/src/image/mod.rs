//! Images as values: shapes, text and pasted pictures, and the ways to change and combine them.

mod bitmap;
pub mod font;
mod geometry;
mod look;
mod node;
pub(crate) mod operations;
mod pasted;
mod render;
mod scene;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use crate::error::Result;
use crate::faults::hinted;
use crate::raise::{OrRaise, raising};
use geometry::Transform;
use node::{Ink, Node};

/// The longest side. Up to here an `f64` still tells halves apart.
const LARGEST: f64 = 1e15;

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
    /// How far down its text stands, or else its height.
    baseline: f64,
    node: Arc<Node>,
}

impl Image {
    raising! {
        operations:

        /// The outline of a circle.
        pub fn circle(diameter: f64) -> Self;

        /// Like [`Image::circle`], filled in.
        pub fn solid_circle(diameter: f64) -> Self;

        /// The outline of an ellipse.
        pub fn oval(width: f64, height: f64) -> Self;

        /// Like [`Image::oval`], filled in.
        pub fn solid_oval(width: f64, height: f64) -> Self;

        /// The outline of a square.
        pub fn square(side: f64) -> Self;

        /// Like [`Image::square`], filled in.
        pub fn solid_square(side: f64) -> Self;

        /// The outline of a rectangle.
        pub fn rectangle(width: f64, height: f64) -> Self;

        /// Like [`Image::rectangle`], filled in.
        pub fn solid_rectangle(width: f64, height: f64) -> Self;

        /// The outline of an equilateral triangle, point up.
        pub fn triangle(side: f64) -> Self;

        /// Like [`Image::triangle`], filled in.
        pub fn solid_triangle(side: f64) -> Self;

        /// The outline of a regular five-pointed star, turned 27° clockwise to fill a square box.
        pub fn star(size: f64) -> Self;

        /// Like [`Image::star`], filled in.
        pub fn solid_star(size: f64) -> Self;

        /// An invisible rectangle.
        pub fn blank(width: f64, height: f64) -> Self;

        /// One line of black text. A point is a pixel.
        pub fn text(text: &str, points: f64) -> Self;

        /// A picture that was pasted into a program, from the text that cspc makes of it.
        pub fn pasted(text: &str) -> Self;

        /// A column, centred.
        pub fn above(images: &[Self]) -> Self;

        /// A column with its left edges in line.
        pub fn above_left(images: &[Self]) -> Self;

        /// A column with its right edges in line.
        pub fn above_right(images: &[Self]) -> Self;

        /// A row, centred.
        pub fn beside(images: &[Self]) -> Self;

        /// A row with its top edges in line.
        pub fn beside_top(images: &[Self]) -> Self;

        /// A row with its bottom edges in line.
        pub fn beside_bottom(images: &[Self]) -> Self;

        /// A pile, centred, with the first image on top.
        pub fn overlaid(images: &[Self]) -> Self;

        /// Lined up by a place across and a place down, such as `"left"` and `"baseline"`, with the
        /// last image on top. Where a place is empty, the images follow in turn.
        pub fn aligned(images: &[Self], across: &str, down: &str) -> Self;

        /// The part of it inside a rectangle.
        pub fn crop(&self, left: f64, top: f64, width: f64, height: f64) -> Self;

        /// With left and right swapped.
        pub fn mirror(&self) -> Self;

        /// With top and bottom swapped.
        pub fn flip(&self) -> Self;

        /// Turned clockwise, in a box that fits its shapes.
        pub fn turn(&self, degrees: f64) -> Self;

        /// With both sides multiplied by `factor`.
        pub fn scale(&self, factor: f64) -> Self;

        /// With its width multiplied by `factor`.
        pub fn scale_width(&self, factor: f64) -> Self;

        /// With its height multiplied by `factor`.
        pub fn scale_height(&self, factor: f64) -> Self;

        /// A PNG file of it on a transparent background. Stops the program if it is too large to draw.
        pub fn png(&self) -> Vec<u8>;
    }

    /// With every shape and letter in one colour, given in percent.
    pub fn colored(&self, red: f64, green: f64, blue: f64, opacity: f64) -> Self {
        let color =
            [red, green, blue, opacity].map(|it| (it * 255.0 / 100.0).round_ties_even() as u8);
        let children = vec![(Transform::IDENTITY, self.node.clone())];
        Self {
            node: Node::new(Vec::new(), Ink::Tint(color), children),
            ..*self
        }
    }

    /// Its width in pixels. A half rounds to the even neighbour.
    pub fn width(&self) -> i64 {
        rounded(self.width)
    }

    /// Its height in pixels. A half rounds to the even neighbour.
    pub fn height(&self) -> i64 {
        rounded(self.height)
    }

    /// The red, green, blue and opacity of each pixel, row by row.
    pub(crate) fn pixels(&self) -> Result<Vec<node::Color>> {
        look::pixels(self)
    }

    fn standing_at(self, baseline: f64) -> Self {
        Self { baseline, ..self }
    }

    /// Fails if only pixels can tell, and the images are too large to draw.
    pub(crate) fn looks_like(&self, other: &Self) -> Result<bool> {
        Ok(
            (self.width(), self.height()) == (other.width(), other.height())
                && (self.node.is_built_like(&other.node) || look::same(self, other)?),
        )
    }

    fn new(width: f64, height: f64, node: Arc<Node>) -> Result<Self> {
        if width < 0.0 || height < 0.0 {
            return Err(hinted(
                format!(
                    "an image cannot have a negative size, but this one would be {} wide and {} high",
                    crate::show(width),
                    crate::show(height)
                ),
                "use 0 or more",
            ));
        }
        if !(width <= LARGEST && height <= LARGEST) {
            return Err(hinted(
                "this image would be too large to measure",
                "a side can have at most 1000000000000000 pixels",
            ));
        }
        Ok(Self {
            width,
            height,
            baseline: height,
            node,
        })
    }
}

impl PartialEq for Image {
    /// Stops the program if only pixels can tell, and the images are too large to draw.
    fn eq(&self, other: &Self) -> bool {
        self.looks_like(other).or_raise()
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
