//! What both kinds of world file share: decoding, limits and faults.

use super::world::{Cell, World};
use super::{grid_file, map_file};
use std::fmt;
use std::str::FromStr;

/// The most rows, and the most columns, that a world file may have.
const LONGEST_SIDE: usize = 4096;

impl FromStr for World {
    type Err = WorldError;

    fn from_str(text: &str) -> Result<Self, WorldError> {
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace('\u{a0}', " ");
        let lines: Vec<_> = (1..).zip(text.lines()).collect();
        if lines
            .iter()
            .any(|(_, line)| map_file::heading(line).is_some())
        {
            map_file::parse(&lines)
        } else {
            grid_file::parse(&lines)
        }
    }
}

/// A fault in a world file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorldError(Box<crate::Error>);

impl WorldError {
    pub(super) fn new(line: usize, column: usize, message: String, hint: &str) -> Self {
        let mut error = crate::Error::new(message).hint(hint);
        error.locate(&crate::native::Site(line, column, 1, "", None));
        Self(Box::new(error))
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// Its parts.
    #[doc(hidden)]
    pub fn error(&self) -> &crate::Error {
        &self.0
    }

    /// The message with an excerpt of the file's text and a hint.
    #[doc(hidden)]
    pub fn render(&self, file: &str, text: &str) -> String {
        self.0.render(
            file,
            &text
                .trim_start_matches('\u{feff}')
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        )
    }
}

impl fmt::Display for WorldError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl World {
    /// The text of a world file's bytes: UTF-16 as RoboMind saves it, or anything that extends
    /// ASCII, since other letters only occur in comments.
    #[doc(hidden)]
    pub fn decode(bytes: &[u8]) -> String {
        let pairs = |read: fn([u8; 2]) -> u16| {
            String::from_utf16_lossy(
                &bytes
                    .as_chunks()
                    .0
                    .iter()
                    .copied()
                    .map(read)
                    .collect::<Vec<_>>(),
            )
        };
        match bytes {
            [0xfe, 0xff, ..] | [0, _, ..] => pairs(u16::from_be_bytes),
            [0xff, 0xfe, ..] | [_, 0, ..] => pairs(u16::from_le_bytes),
            _ => String::from_utf8_lossy(bytes).into_owned(),
        }
    }

    /// An empty drawing for these rows, each with its line in the file.
    pub(super) fn for_rows(rows: &[(usize, &str)], surroundings: Cell) -> Result<Self, WorldError> {
        let lengths = rows.iter().map(|&(line, row)| (row.chars().count(), line));
        let (width, widest) = lengths.max().unwrap_or_default();
        let (line, what) = match rows.get(LONGEST_SIDE) {
            Some(&(line, _)) => (line, "rows"),
            None if width > LONGEST_SIDE => (widest, "columns"),
            None => return Ok(Self::new(width, rows.len(), surroundings)),
        };
        Err(WorldError::new(
            line,
            1,
            format!("this world has more than {LONGEST_SIDE} {what}"),
            "make it smaller",
        ))
    }
}

impl std::error::Error for WorldError {}
