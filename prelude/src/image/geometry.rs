//! Transforms and figures, and the polygons that they come to on the page.
//!
//! `cspc_image_geometry.py` does the same arithmetic in the same order, so that the engines agree.

use std::f64::consts::TAU;

pub type Point = (f64, f64);
pub type Polygon = Vec<Point>;

/// `[a, b, c, d, e, f]` takes (x, y) to (ax + cy + e, bx + dy + f).
#[derive(Clone, Copy, PartialEq)]
pub struct Transform(pub [f64; 6]);

impl Transform {
    pub const IDENTITY: Self = Self::shift(0.0, 0.0);

    pub const fn shift(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    pub fn stretch(x: f64, y: f64) -> Self {
        Self([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    pub fn apply(self, (x, y): Point) -> Point {
        let [a, b, c, d, e, f] = self.0;
        (a * x + c * y + e, b * x + d * y + f)
    }

    /// The transform that does `first`, then this one.
    pub fn after(self, first: Self) -> Self {
        let ([a, b, c, d, ..], [g, h, i, j, k, l]) = (self.0, first.0);
        let (e, f) = self.apply((k, l));
        Self([
            a * g + c * h,
            b * g + d * h,
            a * i + c * j,
            b * i + d * j,
            e,
            f,
        ])
    }

    pub fn determinant(self) -> f64 {
        let [a, b, c, d, ..] = self.0;
        a * d - b * c
    }

    /// Looking along a direction afterwards is looking along this one before, plus this offset.
    pub fn pull_back(self, (x, y): Point) -> (Point, f64) {
        let [a, b, c, d, e, f] = self.0;
        ((a * x + b * y, c * x + d * y), e * x + f * y)
    }
}

#[derive(Clone, PartialEq)]
pub enum Contour {
    Closed(Polygon),
    Open(Polygon),
    /// The unit circle under a transform.
    Ellipse(Transform),
}

impl Contour {
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self::Closed(vec![
            (0.0, 0.0),
            (width, 0.0),
            (width, height),
            (0.0, height),
        ])
    }

    pub fn ellipse(width: f64, height: f64) -> Self {
        let (x, y) = (width / 2.0, height / 2.0);
        Self::Ellipse(Transform([x, 0.0, 0.0, y, x, y]))
    }

    pub fn under(&self, transform: Transform) -> Self {
        let moved = |points: &Polygon| points.iter().map(|&it| transform.apply(it)).collect();
        match self {
            Self::Closed(points) => Self::Closed(moved(points)),
            Self::Open(points) => Self::Open(moved(points)),
            Self::Ellipse(own) => Self::Ellipse(transform.after(*own)),
        }
    }

    fn into_points(self) -> Polygon {
        match self {
            Self::Closed(points) | Self::Open(points) => points,
            Self::Ellipse(transform) => ellipse_points(transform),
        }
    }
}

/// The greatest dot product of `direction` with any point of the figure.
pub fn reach(figure: &[Contour], direction: Point) -> f64 {
    let mut most = f64::NEG_INFINITY;
    for contour in figure {
        match contour {
            Contour::Closed(points) | Contour::Open(points) => {
                for (x, y) in points {
                    most = most.max(x * direction.0 + y * direction.1);
                }
            }
            Contour::Ellipse(transform) => {
                let (pulled, offset) = transform.pull_back(direction);
                most = most.max(length(pulled) + offset);
            }
        }
    }
    most
}

/// Unlike `hypot`, this gives the same bits everywhere.
pub fn length((x, y): Point) -> f64 {
    (x * x + y * y).sqrt()
}

/// Polygons whose non-zero winding is the inside of the figure.
pub fn filled(figure: &[Contour], transform: Transform) -> Vec<Polygon> {
    let contours = figure.iter();
    contours
        .map(|it| it.under(transform).into_points())
        .collect()
}

/// The same for its outline. A pen of 0 is one pixel wide at any scale, and stays inside the box.
pub fn outlined(figure: &[Contour], transform: Transform, pen: f64) -> Vec<Polygon> {
    let placed: Vec<Contour> = figure.iter().map(|it| it.under(transform)).collect();
    let (radius, inset) = if pen == 0.0 {
        let ((a, e), (d, f)) = (inset(&placed, (1.0, 0.0)), inset(&placed, (0.0, 1.0)));
        (0.5, Transform([a, 0.0, 0.0, d, e, f]))
    } else {
        let scale = transform.determinant().abs().sqrt();
        (pen * scale / 2.0, Transform::IDENTITY)
    };
    // Square ends keep the corners of a thin line crisp, but would stick out of a thick one.
    let round = radius > 1.05;
    let mut polygons = Vec::new();
    for contour in placed {
        let mut points = contour.under(inset).into_points();
        if !matches!(contour, Contour::Open(_)) {
            points.extend(points.first().copied());
        }
        for pair in points.windows(2) {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let span = length((x1 - x0, y1 - y0));
            let (x, y) = if span > 1e-9 {
                ((x1 - x0) / span * radius, (y1 - y0) / span * radius)
            } else {
                (radius, 0.0)
            };
            let (u, v) = if round { (0.0, 0.0) } else { (x, y) };
            polygons.push(vec![
                (x0 - u + y, y0 - v - x),
                (x1 + u + y, y1 + v - x),
                (x1 + u - y, y1 + v + x),
                (x0 - u - y, y0 - v + x),
            ]);
        }
        if round {
            let disc =
                |&(x, y): &Point| ellipse_points(Transform([radius, 0.0, 0.0, radius, x, y]));
            polygons.extend(points.iter().map(disc));
        }
    }
    polygons
}

/// The factor and offset that bring both ends of the figure half a pixel in along an axis.
fn inset(figure: &[Contour], (x, y): Point) -> (f64, f64) {
    let (low, high) = (-reach(figure, (-x, -y)), reach(figure, (x, y)));
    let size = high - low;
    let factor = if size > 1.0 { (size - 1.0) / size } else { 0.0 };
    (factor, (low + high) / 2.0 * (1.0 - factor))
}

/// The points depend on the ellipse alone, not on how it was turned or mirrored on its way.
fn ellipse_points(transform: Transform) -> Polygon {
    let [a, b, c, d, e, f] = transform.0;
    let area = transform.determinant().abs();
    let (across, skew, down) = (a * a + c * c, a * b + c * d, b * b + d * d);
    let size = (across + down + 2.0 * area).sqrt();
    if size == 0.0 {
        return vec![(e, f)];
    }
    let skew = skew / size;
    let upright = Transform([
        (across + area) / size,
        skew,
        skew,
        (down + area) / size,
        e,
        f,
    ]);
    // The thresholds are sizes that no program is likely to hit, where noise would pick the count.
    let count = if size < 20.123 {
        32
    } else if size < 300.123 {
        128
    } else {
        512
    };
    let angles = (0..count).map(|step| TAU * f64::from(step) / f64::from(count));
    angles
        .map(|it| upright.apply((it.cos(), it.sin())))
        .collect()
}

/// Points along a Bézier curve of any degree, without its start.
pub fn curve(controls: &[Point], steps: u32) -> impl Iterator<Item = Point> {
    (1..=steps).map(move |step| {
        let t = f64::from(step) / f64::from(steps);
        let between = |p: Point, q: Point| (p.0 + (q.0 - p.0) * t, p.1 + (q.1 - p.1) * t);
        let mut points = controls.to_vec();
        while points.len() > 1 {
            points = points.windows(2).map(|it| between(it[0], it[1])).collect();
        }
        points[0]
    })
}
