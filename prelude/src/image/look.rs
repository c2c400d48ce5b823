//! Decides whether two images look the same, by their colours at 16 points in each pixel.
//!
//! Drawing libraries smooth edges each in its own way, so none has a say here.
//! `cspc_image_look.py` follows the same rule with the same arithmetic.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::Image;
use super::geometry::{Polygon, Transform};
use super::node::Color;
use super::scene::{self, Layer, Paint};
use crate::error::Result;

/// Samples along each side of a pixel.
const FINE: usize = 4;
/// Where a sample lies in its cell: off centre, so that no likely edge passes through it.
const ACROSS: f64 = 0.5137;
const DOWN: f64 = 0.5291;
/// A pixel differs when this many of its samples do.
const NOTICEABLE: u8 = 4;

/// The images must have the same rounded size.
pub fn same(one: &Image, other: &Image) -> Result<bool> {
    let layers = (scene::layers(one)?, scene::layers(other)?);
    let size = (one.width() as usize * FINE, one.height() as usize * FINE);
    let (mut one, mut other) = (Sampler::new(&layers.0, size), Sampler::new(&layers.1, size));
    let mut differences = vec![0; size.0 / FINE];
    for row in 0..size.1 {
        if row % FINE == 0 {
            differences.fill(0);
        }
        let (first, second) = (one.row(row)?, other.row(row)?);
        if first == second {
            continue;
        }
        for (column, (first, second)) in first.iter().zip(second).enumerate() {
            if first.iter().zip(second).any(|(a, b)| a.abs_diff(*b) > 1) {
                differences[column / FINE] += 1;
                if differences[column / FINE] >= NOTICEABLE {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}

/// The mean colour of each pixel's samples, row by row. Where nothing is painted it is clear white.
pub fn pixels(image: &Image) -> Result<Vec<Color>> {
    let layers = scene::layers(image)?;
    let (width, height) = (image.width() as usize, image.height() as usize);
    let mut sampler = Sampler::new(&layers, (width * FINE, height * FINE));
    let mut pixels = Vec::with_capacity(width * height);
    for y in 0..height {
        let mut sums = vec![[0_usize; 4]; width];
        for row in y * FINE..(y + 1) * FINE {
            for (column, sample) in sampler.row(row)?.iter().enumerate() {
                for (sum, &level) in sums[column / FINE].iter_mut().zip(sample) {
                    *sum += usize::from(level);
                }
            }
        }
        pixels.extend(sums.into_iter().map(|[red, green, blue, opacity]| {
            let level = |sum: usize| {
                (sum * 255 + opacity / 2)
                    .checked_div(opacity)
                    .unwrap_or(255)
            };
            let mean = (opacity + FINE * FINE / 2) / (FINE * FINE);
            [level(red), level(green), level(blue), mean].map(|it| it.min(255) as u8)
        }));
    }
    Ok(pixels)
}

/// Gives the rows of samples from the top down, holding edges only for the layers on the row.
struct Sampler<'a> {
    layers: &'a [Layer<'a>],
    rows: usize,
    /// First rows and indices of the layers still to come, the next one last.
    waiting: Vec<(usize, usize)>,
    /// Each layer's own sweep, then those of its crops.
    active: BTreeMap<usize, (Sweep, Vec<Sweep>)>,
    /// Colours multiplied by their opacity.
    samples: Vec<Color>,
}

impl<'a> Sampler<'a> {
    fn new(layers: &'a [Layer<'a>], (columns, rows): (usize, usize)) -> Self {
        let tops = layers.iter().map(|it| sample_from(it.top(), DOWN, rows));
        let mut waiting: Vec<_> = tops.zip(0..).collect();
        waiting.sort_by_key(|&it| Reverse(it));
        Self {
            layers,
            rows,
            waiting,
            active: BTreeMap::new(),
            samples: vec![[0; 4]; columns],
        }
    }

    fn row(&mut self, row: usize) -> Result<&[Color]> {
        while let Some((_, index)) = self.waiting.pop_if(|it| it.0 <= row) {
            let layer = &self.layers[index];
            let crops = layer.crop_polygons().map(|it| Sweep::new(&it, self.rows));
            let own = Sweep::new(&layer.polygons(), self.rows);
            self.active.insert(index, (own, crops.collect()));
        }
        self.samples.fill([0; 4]);
        let columns = self.samples.len();
        for (&index, (own, crops)) in &mut self.active {
            let mut spans = own.spans(row, columns);
            for crop in crops {
                spans = overlap(&spans, &crop.spans(row, columns));
            }
            for span in spans {
                paint(&self.layers[index], &mut self.samples, row, span)?;
            }
        }
        self.active
            .retain(|_, (own, _)| !(own.waiting.is_empty() && own.active.is_empty()));
        Ok(&self.samples)
    }
}

fn paint(layer: &Layer, samples: &mut [Color], row: usize, span: Range<usize>) -> Result<()> {
    match layer.paint {
        Paint::Color(color @ [.., 255]) => samples[span].fill(color),
        Paint::Color([red, green, blue, opacity]) => {
            let color = [red, green, blue, 255].map(|it| share(it, opacity));
            samples[span].iter_mut().for_each(|it| blend(it, color));
        }
        Paint::Bitmap(bitmap) => {
            let placement @ Transform([a, b, c, d, e, f]) = layer.placement(bitmap);
            let (area, pixels) = (placement.determinant(), bitmap.pixels()?);
            if area == 0.0 {
                return Ok(());
            }
            let (width, height) = (pixels.width() as usize, pixels.height() as usize);
            let (colors, _) = pixels.data().as_chunks();
            let y = (row as f64 + DOWN) / FINE as f64 - f;
            for column in span {
                let x = (column as f64 + ACROSS) / FINE as f64 - e;
                let across = (((d * x - c * y) / area) as usize).min(width - 1);
                let down = (((a * y - b * x) / area) as usize).min(height - 1);
                blend(&mut samples[column], colors[down * width + across]);
            }
        }
    }
    Ok(())
}

fn blend(below: &mut Color, above: Color) {
    for (channel, added) in below.iter_mut().zip(above) {
        *channel = added.saturating_add(share(*channel, 255 - above[3]));
    }
}

fn share(level: u8, opacity: u8) -> u8 {
    ((u16::from(level) * u16::from(opacity) + 127) / 255) as u8
}

fn overlap(first: &[Range<usize>], second: &[Range<usize>]) -> Vec<Range<usize>> {
    let with = |a: &Range<usize>, b: &Range<usize>| a.start.max(b.start)..a.end.min(b.end);
    let pairs = first
        .iter()
        .flat_map(|a| second.iter().map(move |b| with(a, b)));
    pairs.filter(|span| !span.is_empty()).collect()
}

/// The first sample at or beyond a position in pixels.
fn sample_from(position: f64, offset: f64, count: usize) -> usize {
    ((position * FINE as f64 - offset).ceil() as usize).min(count)
}

/// The edges of some polygons, met from the top down.
struct Sweep {
    waiting: Vec<Edge>,
    active: Vec<Edge>,
}

struct Edge {
    rows: Range<usize>,
    x: f64,
    y: f64,
    slope: f64,
    winding: i32,
}

impl Sweep {
    fn new(polygons: &[Polygon], rows: usize) -> Self {
        let mut waiting = Vec::new();
        for points in polygons {
            for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
                let ((x, y), end, winding) = if from.1 < to.1 {
                    (from, to, 1)
                } else {
                    (to, from, -1)
                };
                let rows = sample_from(y, DOWN, rows)..sample_from(end.1, DOWN, rows);
                if !rows.is_empty() {
                    let slope = (end.0 - x) / (end.1 - y);
                    waiting.push(Edge {
                        rows,
                        x,
                        y,
                        slope,
                        winding,
                    });
                }
            }
        }
        waiting.sort_by_key(|edge| Reverse(edge.rows.start));
        Self {
            waiting,
            active: Vec::new(),
        }
    }

    /// The columns of a row that lie inside.
    fn spans(&mut self, row: usize, columns: usize) -> Vec<Range<usize>> {
        while let Some(edge) = self.waiting.pop_if(|edge| edge.rows.start <= row) {
            self.active.push(edge);
        }
        self.active.retain(|edge| edge.rows.end > row);
        let y = (row as f64 + DOWN) / FINE as f64;
        let column = |edge: &Edge| sample_from(edge.x + (y - edge.y) * edge.slope, ACROSS, columns);
        let mut crossings: Vec<_> = self
            .active
            .iter()
            .map(|it| (column(it), it.winding))
            .collect();
        crossings.sort_unstable();
        let (mut spans, mut start, mut depth) = (Vec::new(), 0, 0);
        for (column, winding) in crossings {
            if depth == 0 {
                start = column;
            }
            depth += winding;
            if depth == 0 && start < column {
                spans.push(start..column);
            }
        }
        spans
    }
}
