//! Lays out the end of a robot's run as shapes.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use cspc_prelude::{Heading, Paint, Report, World};

/// The most columns and rows, and the most pixels on a side.
const MOST_CELLS: i64 = 200;
const MOST_PIXELS: f32 = 2000.0;
const LARGEST_SCALE: f32 = 1.5;

/// Lengths are in units, which [`Scene::scale`] turns into pixels.
const CELL: i32 = 40;
const MARGIN: i32 = 20;
const STROKE: i32 = 24;
const NUMBER_SIZE: i32 = 12;
/// From the numbers to the floor.
const NUMBER_GAP: i32 = 9;
/// Numbers grow as the scale shrinks, so that they keep this size in pixels.
const SMALLEST_NUMBER: f32 = 11.0;

/// As `0xRRGGBB`.
pub type Colour = u32;

pub const PAPER: Colour = 0xff_ff_ff;
pub const INK: Colour = 0x22_26_2e;
const FLOOR: Colour = 0xe4_de_cf;
const JOINT: Colour = 0xcd_c5_b2;
const WALL: Colour = 0x6b_78_8c;
const WALL_EDGE: Colour = 0x55_61_73;
const GOAL: Colour = 0xb4_e0_b6;
const GOAL_EDGE: Colour = 0x2b_8a_3e;
const PATH: Colour = 0x2f_7d_e1;
const BEACON: Colour = 0xff_c5_2e;
const BEACON_EDGE: Colour = 0xb8_6e_00;
const NUMBER: Colour = 0x44_4c_5c;
const WHITE_EDGE: Colour = 0x8f_88_76;
const ROBOT: Colour = 0xd9_36_36;

pub type Point = (i32, i32);

pub struct Scene {
    size: Point,
    /// The top left corner of the floor, which leaves room for the numbers.
    corner: Point,
    number_size: i32,
    /// From back to front.
    pub shapes: Vec<Shape>,
    /// A sentence on how the run ended.
    pub summary: String,
    /// A sentence on each thing that is left out.
    pub omissions: Vec<&'static str>,
    view: [RangeInclusive<i64>; 2],
}

pub struct Shape {
    pub outline: Outline,
    pub fill: Option<Colour>,
    /// A colour and a width. Ends and corners are round.
    pub stroke: Option<(Colour, i32)>,
}

pub enum Outline {
    Circle {
        centre: Point,
        radius: i32,
    },
    Polygon(Vec<Point>),
    Line(Point, Point),
    /// Centred on a point of its baseline.
    Number {
        value: i64,
        at: Point,
        size: i32,
    },
}

impl Scene {
    pub fn of(report: &Report) -> Self {
        let (view, cropped) = report.view((MOST_CELLS, MOST_CELLS));
        let [width, height] = view.clone().map(|it| it.count() as i32 * CELL);
        let legible = SMALLEST_NUMBER * width.max(height) as f32 / MOST_PIXELS;
        let number_size = NUMBER_SIZE.max(legible as i32);
        let room = |length: i32| MARGIN.max(length + NUMBER_GAP + 2);
        let corner = (
            room(widest(&view[1], number_size)),
            room(number_size * 3 / 4),
        );
        let overhang = (widest(&view[0], number_size) - CELL) / 2;
        let omissions = [
            (cropped, "Only the part around the robot is shown."),
            (report.is_path_cut(), "Only the start of the path is shown."),
        ];
        let mut scene = Self {
            size: (
                corner.0 + width + MARGIN.max(overhang),
                corner.1 + height + MARGIN,
            ),
            corner,
            number_size,
            shapes: Vec::new(),
            summary: report.summary(),
            omissions: omissions.iter().filter(|it| it.0).map(|it| it.1).collect(),
            view,
        };
        let world = report.robot.world();
        scene.floor(world);
        scene.numbers();
        scene.goals(world);
        scene.walls(world);
        let path = report.path();
        scene.path(&path);
        scene.paint(world);
        for start in scene.centres(path.first().copied()) {
            scene.add(circle(start, 7), Some(PAPER), Some((PATH, 4)));
        }
        for centre in scene.centres(world.beacons()) {
            scene.beacon(centre);
        }
        for centre in scene.centres([report.robot.position()]) {
            scene.robot(centre, report);
        }
        scene
    }

    /// Pixels to a unit.
    pub fn scale(&self) -> f32 {
        (MOST_PIXELS / self.size.0.max(self.size.1) as f32).min(LARGEST_SCALE)
    }

    /// The width and height in pixels.
    pub fn pixels(&self) -> [u32; 2] {
        [self.size.0, self.size.1].map(|units| (units as f32 * self.scale()).round() as u32)
    }

    /// The top left and bottom right corners of the floor.
    fn edges(&self) -> (Point, Point) {
        let [width, height] = self.view.clone().map(|it| it.count() as i32 * CELL);
        (self.corner, (self.corner.0 + width, self.corner.1 + height))
    }

    fn floor(&mut self, world: &World) {
        let ((left, top), (right, bottom)) = self.edges();
        let floor = |rim| rectangle((left - rim, top - rim), (right + rim, bottom + rim));
        // A grid, unlike a map, is walled in all round.
        if world.is_wall((i64::MIN, i64::MIN)) {
            self.add(floor(4), Some(WALL_EDGE), Some((WALL_EDGE, 6)));
        }
        self.add(floor(0), Some(FLOOR), None);
        for x in (left..=right).step_by(CELL as usize) {
            self.line((x, top), (x, bottom), JOINT, 1);
        }
        for y in (top..=bottom).step_by(CELL as usize) {
            self.line((left, y), (right, y), JOINT, 1);
        }
    }

    /// Numbers every column and row, or every few where they would touch.
    fn numbers(&mut self) {
        let ([columns, rows], size) = (self.view.clone(), self.number_size);
        let spaced = |cells: RangeInclusive<i64>, length: i32| {
            let fitting = [1, 2, 5]
                .into_iter()
                .find(|it| it * CELL >= length + size / 2);
            cells.filter(move |it| it % i64::from(fitting.unwrap_or(20)) == 0)
        };
        let (left, top) = (self.corner.0 - NUMBER_GAP, self.corner.1 - NUMBER_GAP);
        let mut places = Vec::new();
        for x in spaced(columns.clone(), widest(&columns, size)) {
            places.push((x, (self.centre((x, 0)).0, top)));
        }
        for y in spaced(rows, size) {
            let middle = left - widest(&(y..=y), size) / 2;
            places.push((y, (middle, self.centre((0, y)).1 + size / 3)));
        }
        for (value, at) in places {
            self.add(Outline::Number { value, at, size }, Some(NUMBER), None);
        }
    }

    fn goals(&mut self, world: &World) {
        for centre in self.centres(world.goals()) {
            self.add(square(centre, 18), Some(GOAL), Some((GOAL_EDGE, 2)));
            self.add(circle(centre, 10), None, Some((GOAL_EDGE, 2)));
            self.add(circle(centre, 4), Some(GOAL_EDGE), None);
        }
    }

    /// A world keeps cells and not strokes, so all neighbours of one colour are joined.
    fn paint(&mut self, world: &World) {
        for (paint, colour, width) in [
            (Paint::White, WHITE_EDGE, STROKE + 4),
            (Paint::White, PAPER, STROKE),
            (Paint::Black, INK, STROKE),
        ] {
            let painted: BTreeSet<_> = self.centres(world.painted(paint)).into_iter().collect();
            for &(x, y) in &painted {
                let [east, south, across] = [(x + CELL, y), (x, y + CELL), (x + CELL, y + CELL)];
                if [east, south, across].iter().all(|it| painted.contains(it)) {
                    self.add(rectangle((x, y), across), Some(colour), None);
                }
                for next in [east, south].into_iter().filter(|it| painted.contains(it)) {
                    self.line((x, y), next, colour, width);
                }
                self.add(circle((x, y), width / 2), Some(colour), None);
            }
        }
    }

    fn walls(&mut self, world: &World) {
        let [columns, rows] = self.view.clone();
        let cells = rows.flat_map(|y| columns.clone().map(move |x| (x, y)));
        for centre in self.centres(cells.filter(|&cell| world.is_wall(cell))) {
            self.add(square(centre, CELL / 2), Some(WALL), Some((WALL_EDGE, 2)));
        }
    }

    fn path(&mut self, path: &[(i64, i64)]) {
        let ((left, top), (right, bottom)) = self.edges();
        let inside = |(x, y): Point| (x.clamp(left, right), y.clamp(top, bottom));
        // A robot that goes round in circles makes the same few moves very often.
        let moves: BTreeSet<(Point, Point)> = (path.iter().zip(path.iter().skip(1)))
            .map(|(&from, &to)| (self.centre(from.min(to)), self.centre(from.max(to))))
            .collect();
        for (from, to) in moves {
            if to.0 > left && to.1 > top && from.0 < right && from.1 < bottom {
                self.line(inside(from), inside(to), PATH, 4);
            }
        }
    }

    fn beacon(&mut self, (x, y): Point) {
        let tips = [(x, y - 13), (x + 11, y), (x, y + 13), (x - 11, y)];
        let diamond = Outline::Polygon(tips.into());
        self.add(diamond, Some(BEACON), Some((BEACON_EDGE, 2)));
    }

    fn robot(&mut self, (x, y): Point, report: &Report) {
        let turned = |(right, ahead): Point| match report.robot.heading() {
            Heading::North => (x + right, y - ahead),
            Heading::East => (x + ahead, y + right),
            Heading::South => (x - right, y + ahead),
            Heading::West => (x - ahead, y - right),
        };
        let arrow = [(0, 10), (7, -7), (0, -3), (-7, -7)].map(turned);
        self.add(circle((x, y), 15), Some(ROBOT), Some((PAPER, 2)));
        self.add(Outline::Polygon(arrow.into()), Some(PAPER), None);
        if report.robot.is_holding() {
            let load = circle(turned((0, -13)), 5);
            self.add(load, Some(BEACON), Some((BEACON_EDGE, 2)));
        }
    }

    /// The middles of those cells that are in view.
    fn centres(&self, cells: impl IntoIterator<Item = (i64, i64)>) -> Vec<Point> {
        let [columns, rows] = &self.view;
        cells
            .into_iter()
            .filter(|(x, y)| columns.contains(x) && rows.contains(y))
            .map(|cell| self.centre(cell))
            .collect()
    }

    /// A cell that is far out of view is brought nearer, so that its place fits the type.
    fn centre(&self, (x, y): (i64, i64)) -> Point {
        let along = |at: i64, view: &RangeInclusive<i64>| {
            let index = at.saturating_sub(*view.start()).clamp(-1, MOST_CELLS);
            index as i32 * CELL + CELL / 2
        };
        (
            self.corner.0 + along(x, &self.view[0]),
            self.corner.1 + along(y, &self.view[1]),
        )
    }

    fn line(&mut self, from: Point, to: Point, colour: Colour, width: i32) {
        self.add(Outline::Line(from, to), None, Some((colour, width)));
    }

    fn add(&mut self, outline: Outline, fill: Option<Colour>, stroke: Option<(Colour, i32)>) {
        self.shapes.push(Shape {
            outline,
            fill,
            stroke,
        });
    }
}

/// The width of the longest of these numbers. It is generous, since an SVG's font is unknown.
fn widest(numbers: &RangeInclusive<i64>, size: i32) -> i32 {
    let letters = |number: &i64| number.to_string().len() as i32;
    letters(numbers.start()).max(letters(numbers.end())) * size * 2 / 3
}

fn circle(centre: Point, radius: i32) -> Outline {
    Outline::Circle { centre, radius }
}

fn square((x, y): Point, reach: i32) -> Outline {
    rectangle((x - reach, y - reach), (x + reach, y + reach))
}

fn rectangle((left, top): Point, (right, bottom): Point) -> Outline {
    let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
    Outline::Polygon(corners.into())
}
