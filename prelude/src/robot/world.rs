//! The floor that a robot drives on.

use super::Heading;
use std::collections::HashMap;

/// Walls, paint, beacons, goals and the robot's start. The default is open floor without end.
///
/// It is parsed from the text of a `.grid` or a `.map` file.
///
/// ```
/// use cspc_prelude::World;
///
/// let grid: World = ">.#\n..G".parse()?;
/// assert_eq!(grid.goals(), [(2, 1)]);
/// let map: World = "map:\nAAA\n@ *".parse()?;
/// assert_eq!(map.beacons(), [(2, 1)]);
/// # Ok::<(), cspc_prelude::WorldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct World {
    width: usize,
    height: usize,
    /// What the file draws, row by row, inside a margin of [`Cell::MARGIN`]. So a cell's neighbour is
    /// one addition away, and one test tells whether to look elsewhere.
    cells: Vec<Cell>,
    /// From a cell's slot to its neighbour's, for each heading.
    strides: [isize; 4],
    beyond: Beyond,
    pub(super) start: (i64, i64),
    pub(super) heading: Heading,
}

/// All that lies outside the drawing.
#[derive(Clone, Debug, Default)]
struct Beyond {
    usual: Cell,
    exceptions: HashMap<(i64, i64), Cell>,
}

impl Beyond {
    #[cold]
    fn get(&self, position: (i64, i64)) -> Cell {
        self.exceptions
            .get(&position)
            .copied()
            .unwrap_or(self.usual)
    }

    #[cold]
    fn set(&mut self, position: (i64, i64), cell: Cell) {
        if cell == self.usual {
            self.exceptions.remove(&position);
        } else {
            self.exceptions.insert(position, cell);
        }
    }
}

/// A position as a world stores it, so that a move within the drawing is one addition.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    slot: usize,
    /// Means something only while the slot is the one for everywhere outside.
    far: (i64, i64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cell(u8);

impl Cell {
    pub const FLOOR: Self = Self(0);
    pub const WALL: Self = Self(1);
    pub const BEACON: Self = Self(2);
    pub const WHITE: Self = Self(4);
    pub const BLACK: Self = Self(8);
    pub const GOAL: Self = Self(16);
    const MARGIN: Self = Self(32);

    #[inline]
    pub fn has(self, feature: Self) -> bool {
        self.0 & feature.0 != 0
    }

    #[inline]
    pub fn with(self, feature: Self) -> Self {
        Self(self.0 | feature.0)
    }

    #[inline]
    pub fn without(self, feature: Self) -> Self {
        Self(self.0 & !feature.0)
    }

    #[inline]
    pub fn is_clear(self) -> bool {
        !self.has(Self::WALL.with(Self::BEACON))
    }

    #[inline]
    pub fn painted(self, paint: Paint) -> Self {
        self.without(Self::WHITE.with(Self::BLACK))
            .with(paint.cell())
    }
}

impl World {
    /// The cells that hold a beacon, sorted by x and then y.
    pub fn beacons(&self) -> Vec<(i64, i64)> {
        self.find(Cell::BEACON)
    }

    /// The cells of that colour, sorted by x and then y.
    pub fn painted(&self, paint: Paint) -> Vec<(i64, i64)> {
        self.find(paint.cell())
    }

    /// The goal cells, sorted by x and then y.
    pub fn goals(&self) -> Vec<(i64, i64)> {
        self.find(Cell::GOAL)
    }

    /// Whether a cell is a wall, a tree or the like. All around a grid is wall.
    #[doc(hidden)]
    pub fn is_wall(&self, position: (i64, i64)) -> bool {
        self.cell(position).has(Cell::WALL)
    }

    /// The walls that a file has put in it, sorted by x and then y.
    #[doc(hidden)]
    pub fn walls(&self) -> Vec<(i64, i64)> {
        self.find(Cell::WALL)
    }

    /// Whether a cell is a goal.
    #[doc(hidden)]
    pub fn is_goal(&self, position: (i64, i64)) -> bool {
        self.cell(position).has(Cell::GOAL)
    }

    /// A cell's paint, and whether it holds a beacon.
    #[doc(hidden)]
    pub fn contents(&self, position: (i64, i64)) -> (Option<Paint>, bool) {
        let cell = self.cell(position);
        let mut paints = [Paint::White, Paint::Black].into_iter();
        (
            paints.find(|it| cell.has(it.cell())),
            cell.has(Cell::BEACON),
        )
    }

    /// How many columns and rows its file draws.
    #[doc(hidden)]
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    pub(super) fn new(width: usize, height: usize, usual: Cell) -> Self {
        let row = width + 2;
        // Two more rows of margin hold the slot that stands for everywhere outside.
        let mut cells = vec![Cell::MARGIN; row * (height + 4)];
        (1..=height).for_each(|y| cells[y * row + 1..][..width].fill(Cell::FLOOR));
        let (strides, beyond) = (
            [-(row as isize), 1, row as isize, -1],
            Beyond {
                usual,
                ..Beyond::default()
            },
        );
        Self {
            width,
            height,
            cells,
            strides,
            beyond,
            start: (0, 0),
            heading: Heading::North,
        }
    }

    /// Whether a cell is within the columns and rows that its file draws.
    #[doc(hidden)]
    pub fn is_drawn(&self, (x, y): (i64, i64)) -> bool {
        (0..self.width as i64).contains(&x) && (0..self.height as i64).contains(&y)
    }

    /// Where a position is in `cells`.
    fn slot(&self, position: (i64, i64)) -> usize {
        let (x, y) = if self.is_drawn(position) {
            (position.0 as usize, position.1 as usize)
        } else {
            (0, self.height + 1)
        };
        (y + 1) * (self.width + 2) + x + 1
    }

    pub(super) fn cell(&self, position: (i64, i64)) -> Cell {
        if self.is_drawn(position) {
            self.cells[self.slot(position)]
        } else {
            self.beyond.get(position)
        }
    }

    pub(super) fn place(&self, position: (i64, i64)) -> Place {
        Place {
            slot: self.slot(position),
            far: position,
        }
    }

    pub(super) fn position(&self, place: &Place) -> (i64, i64) {
        match self.drawn(place.slot) {
            Some(_) => self.position_of(place.slot),
            None => place.far,
        }
    }

    fn position_of(&self, slot: usize) -> (i64, i64) {
        let row = self.width + 2;
        ((slot % row) as i64 - 1, (slot / row) as i64 - 1)
    }

    #[inline(always)]
    fn drawn(&self, slot: usize) -> Option<Cell> {
        self.cells
            .get(slot)
            .copied()
            .filter(|it| !it.has(Cell::MARGIN))
    }

    #[inline]
    pub(super) fn cell_at(&self, place: &Place) -> Cell {
        self.drawn(place.slot)
            .unwrap_or_else(|| self.beyond.get(place.far))
    }

    /// The cell next to a place.
    #[inline(always)]
    pub(super) fn neighbour(&self, place: &Place, way: Heading) -> Cell {
        let next = place.slot.wrapping_add_signed(self.strides[way as usize]);
        match self.drawn(next) {
            Some(cell) => cell,
            None => self.far_neighbour(place, way),
        }
    }

    /// Moves a place to the cell next to it, if that is clear and within the drawing.
    #[inline(always)]
    pub(super) fn try_to_advance(&self, place: &mut Place, way: Heading) -> bool {
        const HINDRANCE: Cell = Cell(Cell::WALL.0 | Cell::BEACON.0 | Cell::MARGIN.0);
        let next = place.slot.wrapping_add_signed(self.strides[way as usize]);
        let is_free = self.cells.get(next).is_some_and(|it| !it.has(HINDRANCE));
        if is_free {
            place.slot = next;
        }
        is_free
    }

    #[cold]
    fn far_neighbour(&self, place: &Place, way: Heading) -> Cell {
        self.cell(way.next(self.position(place)))
    }

    pub(super) fn change(&mut self, position: (i64, i64), change: impl FnOnce(Cell) -> Cell) {
        self.change_at(&self.place(position), change);
    }

    #[inline(always)]
    pub(super) fn change_at(&mut self, place: &Place, change: impl FnOnce(Cell) -> Cell) {
        match self.cells.get_mut(place.slot) {
            Some(cell) if !cell.has(Cell::MARGIN) => *cell = change(*cell),
            _ => {
                let cell = change(self.beyond.get(place.far));
                self.beyond.set(place.far, cell);
            }
        }
    }

    pub(super) fn find(&self, feature: Cell) -> Vec<(i64, i64)> {
        let drawn = self
            .cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.has(feature));
        let beyond = self
            .beyond
            .exceptions
            .iter()
            .filter(|(_, cell)| cell.has(feature))
            .map(|it| *it.0);
        let mut found: Vec<_> = drawn
            .map(|(index, _)| self.position_of(index))
            .chain(beyond)
            .collect();
        found.sort_unstable();
        found
    }
}

impl Default for World {
    fn default() -> Self {
        Self::new(0, 0, Cell::FLOOR)
    }
}

/// A colour of paint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Paint {
    White,
    Black,
}

impl Paint {
    #[inline]
    fn cell(self) -> Cell {
        if self == Self::White {
            Cell::WHITE
        } else {
            Cell::BLACK
        }
    }
}
