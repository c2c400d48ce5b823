//! The named colours, with the values that Racket gives them.

use super::library::{list, literal};
use super::numbers::fraction;
use crate::ir::Expr;
use crate::source::{Span, racket_color, racket_color_names};

/// A program may give any other colour's name a meaning of its own.
const RESERVED: &str = "aqua beige black blue brown chocolate coral crimson cyan darkblue \
    darkgreen darkred forestgreen gold gray green grey indigo lavender lightblue \
    lightgreen lime magenta maroon navy olive orange pink purple red salmon \
    silver skyblue tan teal turquoise violet white yellow";

/// Red, green, blue and perhaps opacity, in tenths of a percent.
pub struct Color(Vec<i64>);

impl Color {
    /// The colour of a name such as `color:dark-green`.
    pub fn constant(name: &str) -> Option<Self> {
        Self::named(&unprefixed(name)?.replace('-', ""))
    }

    /// The colour of a text such as `"Dark Green"`. Racket paints black for one that it does not know.
    pub fn of_text(text: &str) -> Self {
        Self::named(&text.to_lowercase().replace(' ', "")).unwrap_or(Self(vec![0; 3]))
    }

    fn named(name: &str) -> Option<Self> {
        if name == "transparent" {
            return Some(Self(vec![1000, 1000, 1000, 0]));
        }
        let levels = racket_color(&name.replace("grey", "gray"))?;
        let tenths = levels.map(|level| (i64::from(level) * 1000 + 127) / 255);
        Some(Self(tenths.into()))
    }

    pub fn value(&self, span: Span) -> Expr {
        let parts = self.0.iter().map(|&it| literal(fraction(it, 10), span));
        list(parts.collect(), span)
    }
}

fn unprefixed(name: &str) -> Option<&str> {
    name.strip_prefix("color:").or(name.strip_prefix("colour:"))
}

pub fn is_reserved(name: &str) -> bool {
    unprefixed(name).is_some_and(|name| RESERVED.split(' ').any(|it| it == name))
}

fn bare_names() -> impl Iterator<Item = String> {
    let greys = racket_color_names().filter(|it| it.contains("gray"));
    (racket_color_names().chain(["transparent"]))
        .map(str::to_owned)
        .chain(greys.map(|it| it.replace("gray", "grey")))
}

pub fn names() -> impl Iterator<Item = String> {
    bare_names().map(|name| format!("color:{name}"))
}

/// The meaning of the function that does [`Color::of_text`] while the program runs.
pub fn lookup() -> String {
    let branches = bare_names().map(|name| format!("(same? name \"{name}\") color:{name} "));
    format!(
        "[color] (if (not (text? color)) color else
           (with (define name (combine text-join (remove \" \" (text->list (lower-case color)))))
             (if {} else color:black)))",
        String::from_iter(branches)
    )
}
