//! The faults that several types, or several engines, have in common.

use crate::error::{Error, Fault, Stop};

/// A fault with this message and no hint.
#[cold]
pub fn failure(message: impl Into<String>) -> Fault {
    Error::new(message).into()
}

#[cold]
pub(crate) fn hinted(message: impl Into<String>, hint: impl Into<String>) -> Fault {
    Error::new(message).hint(hint).into()
}

/// Whether a check or a trace may report it and go on. Any other ends the run.
pub fn is_catchable(error: &Error) -> bool {
    error.stop == Stop::Fault
}

/// A variable is read before it has a value.
#[cold]
pub fn unassigned(name: &str) -> Fault {
    hinted(
        format!("`{name}` has no value yet"),
        format!("give `{name}` a starting value on a line that always runs before this one"),
    )
}

/// The result of a procedure is needed, but it gave none.
#[cold]
pub fn nothing_returned(procedure: &str) -> Fault {
    hinted(
        format!("`{procedure}` ended without returning a value, but one is needed here"),
        format!("make every way through `{procedure}` end in a `RETURN` with a value"),
    )
}

/// So many calls are open that no other may start.
#[cold]
pub fn too_deep(depth: u32) -> Fault {
    hinted(
        format!("the recursion is {depth} calls deep and has not ended"),
        "check that every call comes closer to a case that returns without calling again",
    )
}

/// The program calls a procedure that it does not define.
#[cold]
pub fn gap(name: &str) -> Fault {
    failure(format!("the program lacks `{name}`"))
}

/// An index from 1 lies outside a list or text, which `stand_in` names.
#[cold]
pub(crate) fn bad_index(index: i64, length: usize, stand_in: &'static str) -> Fault {
    let facts = match length {
        0 => "is empty".to_owned(),
        1 => "has only item 1".to_owned(),
        _ => format!("has items 1 to {length}"),
    };
    let hint = if index < 1 {
        "the first item has index 1"
    } else {
        "the last item's index is the `LENGTH`, and only `APPEND` and `INSERT` make a list longer"
    };
    Error::new(format!("index {index}, but {stand_in} {facts}"))
        .about(stand_in)
        .hint(hint)
        .into()
}

#[cold]
pub(crate) fn bad_insertion(index: i64, length: i64) -> Fault {
    let places = if length == 0 {
        "1".to_owned()
    } else {
        format!("1 to {}", length + 1)
    };
    Error::new(format!(
        "index {index}, but the list takes a new item only at {places}"
    ))
    .about("the list")
    .hint("a new item can go before any item, or just after the last")
    .into()
}

/// A function of the library needs a list of at least `wanted` items.
#[cold]
pub(crate) fn too_short(function: &str, wanted: usize, length: usize) -> Fault {
    let wanted = if wanted == 1 {
        "is not empty".to_owned()
    } else {
        format!("has at least {wanted} elements")
    };
    let found = if length == 0 {
        "(list)".to_owned()
    } else {
        format!("one with {length}")
    };
    failure(format!(
        "`{function}` needs a list that {wanted}, but got {found}"
    ))
}

/// An index from 0 lies outside the list or text that a function of the library was given.
#[cold]
pub(crate) fn bad_position(function: &str, index: i64, length: usize) -> Fault {
    failure(format!(
        "`{function}` needs an index from 0 and below the length, {length}, but got {index}"
    ))
}

#[cold]
pub(crate) fn zero_divisor() -> Fault {
    hinted(
        "cannot divide by zero",
        "check that the divisor is not 0 first",
    )
}

/// An operation on 64 bits has no result. Only a division can fail with a zero on the right.
#[cold]
pub(crate) fn no_result(right: i64) -> Fault {
    if right == 0 {
        return zero_divisor();
    }
    hinted(
        "this result is too large",
        "numbers here go up to about 9 followed by 18 zeros",
    )
}
