//! Keeps track of the place in the pseudocode that an error should point at.

use crate::error::Error;
pub use crate::error::{Site, excerpt};
use std::cell::Cell;

thread_local! {
    static SITE: Cell<Option<&'static Site<'static>>> = const { Cell::new(None) };
}

/// Notes where the next operation is. It wraps the operand that is computed last.
#[inline]
pub fn at<T>(site: &'static Site<'static>, operand: T) -> T {
    SITE.set(Some(site));
    operand
}

pub(crate) fn take_site() -> Option<&'static Site<'static>> {
    SITE.take()
}

/// Gives an error its place, unless it has one already or should have none.
pub fn locate(error: &mut Error, site: &Site) {
    if error.line() == 0 && error.has_place() {
        error.locate(site);
    }
}
