//! The named colours, with the values that Racket gives them.

use super::numbers::fraction;
use crate::ir::Literal;
use crate::source::racket_color;

const NAMES: &str = "aqua beige black blue brown chocolate coral crimson cyan darkblue darkgreen \
    darkred forestgreen gold gray green grey indigo lavender lightblue \
    lightgreen lime magenta maroon navy olive orange pink purple red salmon \
    silver skyblue tan teal turquoise violet white yellow";

/// The red, green and blue of a name such as `color:orange`, in percent.
pub fn percents(name: &str) -> Option<[Literal; 3]> {
    let name = name
        .strip_prefix("color:")
        .or(name.strip_prefix("colour:"))?;
    let name = NAMES.split(' ').find(|it| *it == name)?;
    let parts = racket_color(if name == "grey" { "gray" } else { name })?;
    Some(parts.map(|part| fraction(i64::from(part) * 100, 255)))
}

pub fn names() -> impl Iterator<Item = String> {
    NAMES.split(' ').map(|name| format!("color:{name}"))
}
