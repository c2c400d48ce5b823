//! Makes, changes and combines images. Each operation gives a fault for a size that is out of range.

#![expect(missing_docs, reason = "`Image` documents each under the same name")]

use super::geometry::{Contour, Transform};
use super::node::{BLACK, Ink, Node};
use super::{Image, font, render};
use crate::error::Result;
use crate::faults::hinted;

pub use super::pasted::read as pasted;
pub use render::png;

const OUTLINE: Ink = Ink::Outline(BLACK, 0.0);
const SOLID: Ink = Ink::Fill(BLACK);

/// How images are placed along one axis.
#[derive(Clone, Copy)]
enum Alignment {
    /// They overlap, and this share of the spare room goes before each.
    Share(f64),
    Baseline,
    InTurn,
}

const START: Alignment = Alignment::Share(0.0);
const CENTER: Alignment = Alignment::Share(0.5);
const END: Alignment = Alignment::Share(1.0);
const IN_TURN: Alignment = Alignment::InTurn;

pub fn circle(diameter: f64) -> Result<Image> {
    ellipse(diameter, diameter, OUTLINE)
}

pub fn solid_circle(diameter: f64) -> Result<Image> {
    ellipse(diameter, diameter, SOLID)
}

pub fn oval(width: f64, height: f64) -> Result<Image> {
    ellipse(width, height, OUTLINE)
}

pub fn solid_oval(width: f64, height: f64) -> Result<Image> {
    ellipse(width, height, SOLID)
}

pub fn square(side: f64) -> Result<Image> {
    block(side, side, OUTLINE)
}

pub fn solid_square(side: f64) -> Result<Image> {
    block(side, side, SOLID)
}

pub fn rectangle(width: f64, height: f64) -> Result<Image> {
    block(width, height, OUTLINE)
}

pub fn solid_rectangle(width: f64, height: f64) -> Result<Image> {
    block(width, height, SOLID)
}

pub fn triangle(side: f64) -> Result<Image> {
    equilateral(side, OUTLINE)
}

pub fn solid_triangle(side: f64) -> Result<Image> {
    equilateral(side, SOLID)
}

pub fn star(size: f64) -> Result<Image> {
    pentagram(size, OUTLINE)
}

pub fn solid_star(size: f64) -> Result<Image> {
    pentagram(size, SOLID)
}

pub fn blank(width: f64, height: f64) -> Result<Image> {
    block(width, height, Ink::None)
}

pub fn text(text: &str, points: f64) -> Result<Image> {
    let (line, width) = font::set(text);
    scale(
        &Image::new(width, font::LINE_HEIGHT, line)?.standing_at(font::ASCENT),
        points / font::EM,
    )
}

pub fn above(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), CENTER, IN_TURN)
}

pub fn above_left(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), START, IN_TURN)
}

pub fn above_right(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), END, IN_TURN)
}

pub fn beside(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), IN_TURN, CENTER)
}

pub fn beside_top(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), IN_TURN, START)
}

pub fn beside_bottom(images: &[Image]) -> Result<Image> {
    arrange(images.iter(), IN_TURN, END)
}

pub fn overlaid(images: &[Image]) -> Result<Image> {
    arrange(images.iter().rev(), CENTER, CENTER)
}

pub fn aligned(images: &[Image], across: &str, down: &str) -> Result<Image> {
    let alignment = |place| match place {
        "" => IN_TURN,
        "left" | "top" => START,
        "right" | "bottom" => END,
        "baseline" => Alignment::Baseline,
        _ => CENTER,
    };
    arrange(images.iter(), alignment(across), alignment(down))
}

pub fn crop(image: &Image, left: f64, top: f64, width: f64, height: f64) -> Result<Image> {
    let children = vec![(Transform::shift(-left, -top), image.node.clone())];
    let edge = vec![Contour::rectangle(width, height)];
    let cropped = Image::new(width, height, Node::new(edge, Ink::Crop, children))?;
    Ok(cropped.standing_at((image.baseline - top).max(0.0).min(height)))
}

pub fn mirror(image: &Image) -> Result<Image> {
    let Image { width, height, .. } = *image;
    under(image, [-1.0, 0.0, 0.0, 1.0, width, 0.0], width, height)
}

pub fn flip(image: &Image) -> Result<Image> {
    let Image { width, height, .. } = *image;
    under(image, [1.0, 0.0, 0.0, -1.0, 0.0, height], width, height)
}

pub fn turn(image: &Image, degrees: f64) -> Result<Image> {
    if !degrees.is_finite() {
        return Err(hinted(
            "this angle is too large to turn an image by",
            "a whole turn is 360 degrees",
        ));
    }
    let Image { width, height, .. } = *image;
    match degrees.rem_euclid(360.0) {
        0.0 | 360.0 => Ok(image.clone()),
        90.0 => under(image, [0.0, 1.0, -1.0, 0.0, height, 0.0], height, width),
        180.0 => under(image, [-1.0, 0.0, 0.0, -1.0, width, height], width, height),
        270.0 => under(image, [0.0, -1.0, 1.0, 0.0, 0.0, width], height, width),
        degrees => {
            let (sin, cos) = degrees.to_radians().sin_cos();
            let reach = |x, y| image.node.reach((x, y));
            let (left, right) = (reach(-cos, sin)?, reach(cos, -sin)?);
            let (top, bottom) = (reach(-sin, -cos)?, reach(sin, cos)?);
            let (width, height) = ((left + right).max(0.0), (top + bottom).max(0.0));
            under(image, [cos, sin, -sin, cos, left, top], width, height)
        }
    }
}

pub fn scale(image: &Image, factor: f64) -> Result<Image> {
    stretch(image, factor, factor)
}

pub fn scale_width(image: &Image, factor: f64) -> Result<Image> {
    stretch(image, factor, 1.0)
}

pub fn scale_height(image: &Image, factor: f64) -> Result<Image> {
    stretch(image, 1.0, factor)
}

pub fn width(image: &Image) -> i64 {
    image.width()
}

pub fn height(image: &Image) -> i64 {
    image.height()
}

fn shape(width: f64, height: f64, edge: Contour, ink: Ink) -> Result<Image> {
    Image::new(width, height, Node::new(vec![edge], ink, Vec::new()))
}

fn block(width: f64, height: f64, ink: Ink) -> Result<Image> {
    shape(width, height, Contour::rectangle(width, height), ink)
}

fn ellipse(width: f64, height: f64, ink: Ink) -> Result<Image> {
    shape(width, height, Contour::ellipse(width, height), ink)
}

fn equilateral(side: f64, ink: Ink) -> Result<Image> {
    let height = side * 3.0_f64.sqrt() / 2.0;
    let corners = vec![(side / 2.0, 0.0), (side, height), (0.0, height)];
    shape(side, height, Contour::Closed(corners), ink)
}

/// Turned 27° clockwise from upright, a regular star touches all four sides of a square.
fn pentagram(size: f64, ink: Ink) -> Result<Image> {
    let (near, middle, far) = (0.09788696740969273, 0.5575365158350514, 0.7159209561595876);
    let tips = [
        (0.0, far),
        (1.0, middle),
        (near, near),
        (middle, 1.0),
        (far, 0.0),
    ];
    let tips = tips.map(|(x, y)| (x * size, y * size));
    shape(size, size, Contour::Closed(tips.into()), ink)
}

/// The image under a transform, in a box of this size.
fn under(image: &Image, transform: [f64; 6], width: f64, height: f64) -> Result<Image> {
    let children = vec![(Transform(transform), image.node.clone())];
    Image::new(width, height, Node::new(Vec::new(), Ink::None, children))
}

fn stretch(image: &Image, x: f64, y: f64) -> Result<Image> {
    under(
        image,
        Transform::stretch(x, y).0,
        image.width * x,
        image.height * y,
    )
    .map(|it| it.standing_at(image.baseline * y))
}

fn arrange<'a>(
    images: impl Iterator<Item = &'a Image> + Clone,
    across: Alignment,
    down: Alignment,
) -> Result<Image> {
    let (lefts, width) = positions(images.clone().map(|it| (it.width, 0.0)), across);
    let (tops, height) = positions(images.clone().map(|it| (it.height, it.baseline)), down);
    if lefts.is_empty() {
        return blank(0.0, 0.0);
    }
    let baselines = tops
        .iter()
        .zip(images.clone())
        .map(|(top, it)| top + it.baseline);
    let baseline = baselines.fold(0.0, f64::max);
    let places = lefts
        .into_iter()
        .zip(tops)
        .map(|(x, y)| Transform::shift(x, y));
    let children = places.zip(images.map(|it| it.node.clone())).collect();
    Ok(
        Image::new(width, height, Node::new(Vec::new(), Ink::None, children))?
            .standing_at(baseline),
    )
}

/// Where each image starts along one axis, and the room that they take together.
/// Each comes as its size and its baseline.
fn positions(
    images: impl Iterator<Item = (f64, f64)> + Clone,
    alignment: Alignment,
) -> (Vec<f64>, f64) {
    let sizes = images.clone().map(|it| it.0);
    if let Alignment::Baseline = alignment {
        let lowest = images.clone().map(|it| it.1).fold(0.0, f64::max);
        let starts: Vec<_> = images.map(|it| lowest - it.1).collect();
        let ends = starts.iter().zip(sizes).map(|(start, size)| start + size);
        let room = ends.fold(0.0, f64::max);
        return (starts, room);
    }
    if let Alignment::Share(share) = alignment {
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
