//! How a pasted shape is painted: its mode, its colour and its pen.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::datum::{Data, Id};

/// Racket's names for colours, some of which differ from the web's, and their `RED GREEN BLUE`.
static NAMED: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("colors.txt").lines();
    lines.filter_map(|line| line.split_once(' ')).collect()
});

/// The red, green and blue of one of those names.
pub fn racket_color(name: &str) -> Option<[u8; 3]> {
    let parts: Vec<u8> = NAMED
        .get(name)?
        .split(' ')
        .flat_map(str::parse::<u8>)
        .collect();
    parts.try_into().ok()
}

/// Those names, in alphabetical order.
pub fn racket_color_names() -> impl Iterator<Item = &'static str> {
    let lines = include_str!("colors.txt").lines();
    lines.filter_map(|line| line.split(' ').next())
}

pub struct Paint {
    /// `RED GREEN BLUE OPACITY`.
    pub color: String,
    /// The width of the line, if it is an outline.
    pub pen: Option<f64>,
}

impl Paint {
    /// The mode is `outline`, `solid`, or an opacity out of 255.
    pub fn read(data: &Data, mode: Id, color: Id) -> Option<Self> {
        match data.word(mode) {
            Some("outline") => Self::outline(data, color),
            Some("solid") => Self::fill(data, color, 255.0),
            _ => Self::fill(data, color, data.number(mode)?),
        }
    }

    pub fn outline(data: &Data, color: Id) -> Option<Self> {
        let (color, width) = match data.structure(color) {
            Some(("pen", &[color, width, ..])) => (color, data.number(width)?),
            _ => (color, 0.0),
        };
        Some(Self {
            pen: Some(width),
            ..Self::fill(data, color, 255.0)?
        })
    }

    pub fn fill(data: &Data, color: Id, opacity: f64) -> Option<Self> {
        let (rgb, own_opacity) = match data.structure(color) {
            Some(("color", &[red, green, blue, ref alpha @ ..])) => {
                let [red, green, blue] = [red, green, blue].map(|it| data.number(it).map(level));
                let alpha = alpha.first().map_or(Some(255.0), |&it| data.number(it))?;
                (format!("{} {} {}", red?, green?, blue?), alpha)
            }
            _ => named(
                data.text(color)
                    .or_else(|| data.word(color).map(str::as_bytes))?,
            ),
        };
        let color = format!("{rgb} {}", level(own_opacity * opacity / 255.0));
        Some(Self { color, pen: None })
    }
}

/// Racket paints black for a name that it does not know.
fn named(name: &[u8]) -> (String, f64) {
    let name = String::from_utf8_lossy(&name[..name.len().min(40)]).to_lowercase();
    match name.replace(' ', "").replace("grey", "gray").as_str() {
        "transparent" => ("255 255 255".into(), 0.0),
        name => (NAMED.get(name).copied().unwrap_or("0 0 0").into(), 255.0),
    }
}

fn level(number: f64) -> u8 {
    number.round() as u8
}
