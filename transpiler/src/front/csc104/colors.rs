//! The named colours, with the values that Racket gives them.

use super::numbers::fraction;
use crate::ir::Literal;

const COLORS: &[(&str, u32)] = &[
    ("aqua", 0x00ffff),
    ("beige", 0xf5f5dc),
    ("black", 0x000000),
    ("blue", 0x0000ff),
    ("brown", 0x843c24),
    ("chocolate", 0xd2691e),
    ("coral", 0xff7f50),
    ("crimson", 0xdc143c),
    ("cyan", 0x00ffff),
    ("darkblue", 0x00008b),
    ("darkgreen", 0x006400),
    ("darkred", 0x8b0000),
    ("forestgreen", 0x228b22),
    ("gold", 0xffd700),
    ("gray", 0xbebebe),
    ("green", 0x00ff00),
    ("grey", 0xbebebe),
    ("indigo", 0x4b0082),
    ("lavender", 0xe6e6fa),
    ("lightblue", 0xadd8e6),
    ("lightgreen", 0x90ee90),
    ("lime", 0x00ff00),
    ("magenta", 0xff00ff),
    ("maroon", 0xb03060),
    ("navy", 0x24248c),
    ("olive", 0x808000),
    ("orange", 0xffa500),
    ("pink", 0xffc0cb),
    ("purple", 0xa020f0),
    ("red", 0xff0000),
    ("salmon", 0xfa8072),
    ("silver", 0xc0c0c0),
    ("skyblue", 0x87ceeb),
    ("tan", 0xd2b48c),
    ("teal", 0x008080),
    ("turquoise", 0x40e0d0),
    ("violet", 0xee82ee),
    ("white", 0xffffff),
    ("yellow", 0xffff00),
];

/// The red, green and blue of a name such as `color:orange`, in percent.
pub fn percents(name: &str) -> Option<[Literal; 3]> {
    let name = name
        .strip_prefix("color:")
        .or(name.strip_prefix("colour:"))?;
    let [_, parts @ ..] = COLORS.iter().find(|it| it.0 == name)?.1.to_be_bytes();
    Some(parts.map(|part| fraction(i64::from(part) * 100, 255)))
}

pub fn names() -> impl Iterator<Item = String> {
    COLORS.iter().map(|(name, _)| format!("color:{name}"))
}
