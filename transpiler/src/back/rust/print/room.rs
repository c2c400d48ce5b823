//! The space in which a piece of code is laid out, and the widths that rustfmt has by default.

pub const PAGE: usize = 100;
pub const TAB: usize = 4;
/// The most that a list's items or a chain of calls may take of one line.
pub const RUN: usize = 60;
/// The most that an `if … else` or a `let … else` may take of one line.
pub const BRANCHES: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Room {
    pub indent: usize,
    /// How far after the indentation the first line starts.
    pub offset: usize,
    /// The columns from there to what must follow on the last line.
    pub width: usize,
    /// No chain of calls in it may be broken.
    pub whole_chains: bool,
}

impl Room {
    pub fn line(indent: usize) -> Self {
        Self {
            indent,
            offset: 0,
            width: PAGE.saturating_sub(indent),
            whole_chains: false,
        }
    }

    /// A whole line, so many columns further in.
    pub fn below(self, columns: usize) -> Self {
        Self {
            whole_chains: self.whole_chains,
            ..Self::line(self.indent + columns)
        }
    }

    /// An indented line that leaves as much at its end as this one.
    pub fn continued(self) -> Option<Self> {
        self.below(TAB).before(self.reserved())
    }

    pub fn after(self, columns: usize) -> Option<Self> {
        Some(Self {
            offset: self.offset + columns,
            ..self.before(columns)?
        })
    }

    pub fn before(self, columns: usize) -> Option<Self> {
        Some(self.with_width(self.width.checked_sub(columns)?))
    }

    pub fn with_width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    pub fn to_margin(self) -> Self {
        self.with_width(PAGE.saturating_sub(self.column()))
    }

    pub fn column(self) -> usize {
        self.indent + self.offset
    }

    /// The columns kept for what follows.
    pub fn reserved(self) -> usize {
        PAGE.saturating_sub(self.column() + self.width)
    }
}
