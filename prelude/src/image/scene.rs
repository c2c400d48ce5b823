//! Lays an image's tree out as a flat list of layers, if it is small enough to draw.

use std::rc::Rc;

use super::Image;
use super::bitmap::Bitmap;
use super::geometry::{self, Polygon, Transform};
use super::node::{Color, Ink, MOST_PARTS, Node};
use crate::error::Result;
use crate::faults::hinted;

const LONGEST_SIDE: i64 = 100_000;
const MOST_PIXELS: i64 = 25_000_000;

pub struct Layer<'a> {
    node: &'a Node,
    transform: Transform,
    pub paint: Paint<'a>,
    /// It shows only inside all of these.
    pub crops: Rc<[(&'a Node, Transform)]>,
}

#[derive(Clone, Copy)]
pub enum Paint<'a> {
    Color(Color),
    Bitmap(&'a Bitmap),
}

/// In painting order.
pub fn layers(image: &Image) -> Result<Vec<Layer<'_>>> {
    check_size(image.width(), image.height())?;
    if image.node.parts > MOST_PARTS {
        return Err(hinted(
            "this image has too many parts to draw",
            "the most is 2 million, so use fewer levels of recursion",
        ));
    }
    let mut layers = Vec::new();
    let uncropped: Rc<[(&Node, Transform)]> = Rc::new([]);
    let mut pending = vec![(&*image.node, Transform::IDENTITY, None, uncropped)];
    while let Some((node, transform, mut tint, mut crops)) = pending.pop() {
        let mut paint = None;
        match &node.ink {
            Ink::None => {}
            Ink::Tint(color) => tint = tint.or(Some(*color)),
            Ink::Crop => crops = crops.iter().copied().chain([(node, transform)]).collect(),
            Ink::Fill(color) | Ink::Outline(color, _) => {
                paint = Some(Paint::Color(tint.unwrap_or(*color)));
            }
            Ink::Bitmap(bitmap) => paint = Some(Paint::Bitmap(bitmap)),
        }
        for (place, child) in node.children.iter().rev() {
            pending.push((child, transform.after(*place), tint, crops.clone()));
        }
        layers.extend(paint.map(|paint| Layer {
            node,
            transform,
            paint,
            crops,
        }));
    }
    Ok(layers)
}

pub fn check_size(width: i64, height: i64) -> Result<()> {
    if width.max(height) > LONGEST_SIDE || width * height > MOST_PIXELS {
        return Err(hinted(
            format!("this image is too large to draw: {width} by {height} pixels"),
            "the most is 25 million pixels, and 100000 on a side, so scale it down",
        ));
    }
    Ok(())
}

impl Layer<'_> {
    pub fn polygons(&self) -> Vec<Polygon> {
        match self.node.ink {
            Ink::Outline(_, pen) => geometry::outlined(&self.node.figure, self.transform, pen),
            _ => geometry::filled(&self.node.figure, self.transform),
        }
    }

    pub fn crop_polygons(&self) -> impl Iterator<Item = Vec<Polygon>> {
        let crops = self.crops.iter();
        crops.map(|(node, transform)| geometry::filled(&node.figure, *transform))
    }

    /// From the bitmap's pixels to the page.
    pub fn placement(&self, bitmap: &Bitmap) -> Transform {
        self.transform.after(bitmap.placement)
    }

    /// A height above which it paints nothing.
    pub fn top(&self) -> f64 {
        let (up, offset) = self.transform.pull_back((0.0, -1.0));
        let margin = match self.node.ink {
            Ink::Outline(_, pen) => pen * self.transform.determinant().abs().sqrt() + 1.0,
            _ => 0.0,
        };
        -(geometry::reach(&self.node.figure, up) + offset) - margin
    }
}
