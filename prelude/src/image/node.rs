//! The shared tree behind an image. Nothing here recurses, because trees can be very deep.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::bitmap::Bitmap;
use super::geometry::{self, Contour, Point, Transform};
use crate::error::Result;
use crate::faults::hinted;

/// How many parts may be visited to draw or turn an image, counting each use of a shared one.
pub const MOST_PARTS: u64 = 2_000_000;

/// Red, green, blue and opacity.
pub type Color = [u8; 4];
pub const BLACK: Color = [0, 0, 0, 255];

pub struct Node {
    /// If there is one, it is also the edge that a turned box fits.
    pub figure: Vec<Contour>,
    pub ink: Ink,
    /// In painting order.
    pub children: Vec<(Transform, Arc<Node>)>,
    pub parts: u64,
    /// Reaches already found, so that turning at each level of a recursion stays cheap.
    reaches: Mutex<HashMap<(i64, i64), f64>>,
}

#[derive(PartialEq)]
pub enum Ink {
    None,
    Fill(Color),
    Outline(Color, f64),
    Bitmap(Box<Bitmap>),
    /// The children show only inside the figure.
    Crop,
    /// The children take this colour.
    Tint(Color),
}

impl Node {
    pub fn new(figure: Vec<Contour>, ink: Ink, children: Vec<(Transform, Arc<Self>)>) -> Arc<Self> {
        let parts = children.iter().map(|(_, child)| child.parts);
        Arc::new(Self {
            parts: parts.fold(1, u64::saturating_add),
            figure,
            ink,
            children,
            reaches: Mutex::default(),
        })
    }

    /// How far the shapes extend along a direction.
    pub fn reach(&self, direction: Point) -> Result<f64> {
        let mut pending = vec![(self, direction)];
        let mut visits = 0;
        loop {
            if let Some(found) = self.known_reach(direction) {
                return Ok(found);
            }
            while let Some(&(node, direction)) = pending.last() {
                visits += 1;
                if visits > MOST_PARTS {
                    return Err(hinted(
                        "this image has too many parts to turn",
                        "use fewer levels of recursion",
                    ));
                }
                let (_, unit, key) = normalized(direction);
                let (waiting, mut most) = (pending.len(), f64::NEG_INFINITY);
                for (transform, child) in &node.children {
                    let (pulled, offset) = transform.pull_back(unit);
                    match child.known_reach(pulled) {
                        Some(found) => most = most.max(found + offset),
                        None => pending.push((child, pulled)),
                    }
                }
                if pending.len() == waiting {
                    node.reaches().insert(key, most);
                    pending.pop();
                }
            }
        }
    }

    fn known_reach(&self, direction: Point) -> Option<f64> {
        if !self.figure.is_empty() {
            return Some(geometry::reach(&self.figure, direction));
        }
        let (length, _, key) = normalized(direction);
        if length == 0.0 {
            return Some(0.0);
        }
        self.reaches().get(&key).map(|found| found * length)
    }

    fn reaches(&self) -> MutexGuard<'_, HashMap<(i64, i64), f64>> {
        self.reaches.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether both were built in the same way.
    pub fn is_built_like(&self, other: &Self) -> bool {
        let mut seen = HashSet::new();
        let mut pending = vec![(self, other)];
        while let Some((one, other)) = pending.pop() {
            if std::ptr::eq(one, other) || !seen.insert((&raw const *one, &raw const *other)) {
                continue;
            }
            if one.figure != other.figure
                || one.ink != other.ink
                || one.children.len() != other.children.len()
            {
                return false;
            }
            for (first, second) in one.children.iter().zip(&other.children) {
                if first.0 != second.0 {
                    return false;
                }
                pending.push((&first.1, &second.1));
            }
        }
        true
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.children);
        while let Some((_, child)) = orphans.pop() {
            if let Some(mut child) = Arc::into_inner(child) {
                orphans.append(&mut child.children);
            }
        }
    }
}

/// A direction's length, its unit vector, and a key that ignores rounding noise.
fn normalized(direction: Point) -> (f64, Point, (i64, i64)) {
    let length = geometry::length(direction);
    if length == 0.0 || !length.is_finite() {
        return (0.0, (0.0, 0.0), (0, 0));
    }
    let (x, y) = (direction.0 / length, direction.1 / length);
    let key = |part: f64| (part * 1e12).round_ties_even() as i64;
    (length, (x, y), (key(x), key(y)))
}
