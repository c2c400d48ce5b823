//! The versions of a program that the back end can write.

use crate::source::Source;

/// Which version of a program to write.
#[derive(Clone, Copy)]
pub enum Edition<'a> {
    /// For people to read, with the author's comments.
    Readable,
    /// The same code, but each operation that may fail first notes its place in this source.
    Located(&'a Source),
    /// Located code whose top level records its variables however it ends.
    Observed(&'a Source),
    /// Every integer is an `i64` and every other number an `f64`. It fails where a value does not fit.
    Narrow,
    /// Narrow code for people. It does not check that a number which may be whole is below 2^53.
    Plain,
}

impl<'a> Edition<'a> {
    /// The source in which operations note their place, if they do.
    pub fn source(self) -> Option<&'a Source> {
        match self {
            Self::Located(source) | Self::Observed(source) => Some(source),
            Self::Readable | Self::Narrow | Self::Plain => None,
        }
    }
}
