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
const ROBOT: Colour = 0xd9_36_36;

pub type Point = (i32, i32);

pub struct Scene {
    size: Point,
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
    Circle { centre: Point, radius: i32 },
    Polygon(Vec<Point>),
    Line(Point, Point),
}

impl Scene {
    pub fn of(report: &Report) -> Self {
        let (view, cropped) = report.view((MOST_CELLS, MOST_CELLS));
        let [width, height] = view.clone().map(|it| it.count() as i32 * CELL + 2 * MARGIN);
        let omissions = [
            (cropped, "Only the part around the robot is shown."),
            (report.is_path_cut(), "Only the start of the path is shown."),
        ];
        let mut scene = Self {
            size: (width, height),
            shapes: Vec::new(),
            summary: report.summary(),
            omissions: omissions.iter().filter(|it| it.0).map(|it| it.1).collect(),
            view,
        };
        let world = report.robot.world();
        scene.floor(world);
        scene.marks(world);
        scene.walls(world);
        scene.path(&report.path());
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

    fn floor(&mut self, world: &World) {
        let (right, bottom) = (self.size.0 - MARGIN, self.size.1 - MARGIN);
        let floor = |rim| rectangle((MARGIN - rim, MARGIN - rim), (right + rim, bottom + rim));
        // A grid, unlike a map, is walled in all round.
        if world.is_wall((i64::MIN, i64::MIN)) {
            self.add(floor(4), Some(WALL_EDGE), Some((WALL_EDGE, 6)));
        }
        self.add(floor(0), Some(FLOOR), None);
        for x in (MARGIN..=right).step_by(CELL as usize) {
            self.line((x, MARGIN), (x, bottom), JOINT, 1);
        }
        for y in (MARGIN..=bottom).step_by(CELL as usize) {
            self.line((MARGIN, y), (right, y), JOINT, 1);
        }
    }

    fn marks(&mut self, world: &World) {
        for centre in self.centres(world.goals()) {
            self.add(square(centre, 18), Some(GOAL), Some((GOAL_EDGE, 2)));
            self.add(circle(centre, 10), None, Some((GOAL_EDGE, 2)));
            self.add(circle(centre, 4), Some(GOAL_EDGE), None);
        }
        for (paint, colour) in [(Paint::White, PAPER), (Paint::Black, INK)] {
            for centre in self.centres(world.painted(paint)) {
                self.add(square(centre, 12), Some(colour), Some((colour, 8)));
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
        let (right, bottom) = (self.size.0 - MARGIN, self.size.1 - MARGIN);
        let inside = |(x, y): Point| (x.clamp(MARGIN, right), y.clamp(MARGIN, bottom));
        // A robot that goes round in circles makes the same few moves very often.
        let moves: BTreeSet<(Point, Point)> = (path.iter().zip(path.iter().skip(1)))
            .map(|(&from, &to)| (self.centre(from.min(to)), self.centre(from.max(to))))
            .collect();
        for (from, to) in moves {
            if to.0 > MARGIN && to.1 > MARGIN && from.0 < right && from.1 < bottom {
                self.line(inside(from), inside(to), PATH, 4);
            }
        }
        for start in self.centres(path.first().copied()) {
            self.add(circle(start, 7), Some(PAPER), Some((PATH, 4)));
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
            MARGIN + index as i32 * CELL + CELL / 2
        };
        (along(x, &self.view[0]), along(y, &self.view[1]))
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
