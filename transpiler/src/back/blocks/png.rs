//! Paints the blocks as a PNG, with the letters that the prelude has for text in images.

use cspc_prelude::Glyph;
use kurbo::{PathEl, RoundedRect, Shape};
use tiny_skia::{Color, FillRule, Paint, Path, PathBuilder, Pixmap, Shader, Stroke, Transform};
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::Message;
use super::figure::{BASELINE, BLACK, FONT_SIZE, Mark, PAPER, Placed, Voice};
use super::layout::lay_out;
use crate::ir::outline::Outline;
use crate::source::Diagnostic;

/// Enough for print.
const SCALE: u32 = 2;
const MOST_PIXELS: u64 = 50_000_000;
/// Many viewers open no picture with a longer side.
const LONGEST_SIDE: u64 = 32_767;
const SLANT: f64 = 0.2;
/// Spaces are widened by this much, since code in a font for prose looks cramped.
const SPACE_STRETCH: f64 = 1.4;

/// The file's bytes, and a warning if the font lacks a letter.
pub fn write(outline: &Outline) -> Result<(Vec<u8>, Option<Diagnostic>), Diagnostic> {
    let measure = |text: &str| letters(text).map(advance).sum::<f64>().round() as u32;
    let figure = lay_out(outline, &measure)?;
    let [width, height] = [figure.width, figure.height].map(|it| u64::from(it) * u64::from(SCALE));
    let too_big = || Message::TooBigForPng(width, height).at(None);
    if width.max(height) > LONGEST_SIDE || width * height > MOST_PIXELS {
        return Err(too_big());
    }
    let mut page = Pixmap::new(width as u32, height as u32).ok_or_else(too_big)?;
    page.fill(grey(PAPER));
    let mut missing = None;
    for placed in figure.marks() {
        draw(&mut page, &placed);
        if let Mark::Text(text, _) = placed.mark {
            missing = missing.or_else(|| letters(text).find(|&it| Glyph::of(it).is_none()));
        }
    }
    let warning = missing.map(|it| Message::MissingLetter(it).at(None));
    Ok((page.encode_png().map_err(|_| too_big())?, warning))
}

fn draw(page: &mut Pixmap, placed: &Placed) {
    let scale = SCALE as f32;
    let place = Transform::from_scale(scale, scale).pre_translate(placed.x as f32, placed.y as f32);
    let paint = |lightness| Paint {
        shader: Shader::SolidColor(grey(lightness)),
        ..Paint::default()
    };
    match placed.mark {
        Mark::Box { radius, fill } => {
            if let Some(path) = frame(placed, *radius) {
                page.fill_path(&path, &paint(*fill), FillRule::Winding, place, None);
                page.stroke_path(&path, &paint(BLACK), &Stroke::default(), place, None);
            }
        }
        Mark::Text(text, voice) => {
            if let Some(path) = lettering(text, *voice) {
                page.fill_path(&path, &paint(voice.ink()), FillRule::Winding, place, None);
            }
        }
    }
}

fn frame(placed: &Placed, radius: u32) -> Option<Path> {
    let [right, bottom] = [placed.width, placed.height].map(|it| f64::from(it) - 0.5);
    let mut builder = PathBuilder::new();
    let outline = RoundedRect::new(0.5, 0.5, right, bottom, f64::from(radius));
    kurbo::flatten(outline.path_elements(0.02), 0.02, |step| match step {
        PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
        PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
        _ => builder.close(),
    });
    builder.finish()
}

fn lettering(text: &str, voice: Voice) -> Option<Path> {
    let slant = if voice == Voice::Comment { SLANT } else { 0.0 };
    let size = f64::from(FONT_SIZE);
    let (mut builder, mut left) = (PathBuilder::new(), 0.0);
    for letter in letters(text) {
        for contour in Glyph::or_stand_in(letter).contours() {
            for (index, (x, y)) in contour.into_iter().enumerate() {
                let x = (left + (x - y * slant) * size) as f32;
                let y = (f64::from(BASELINE) + y * size) as f32;
                match index {
                    0 => builder.move_to(x, y),
                    _ => builder.line_to(x, y),
                }
            }
            builder.close();
        }
        left += advance(letter);
    }
    builder.finish()
}

/// An accent joins its letter, and what only guides a font is left out.
fn letters(text: &str) -> impl Iterator<Item = char> {
    let is_accent = |it| ('\u{300}'..='\u{36f}').contains(&it);
    let shown = text
        .nfc()
        .filter(move |&it| it.width() != Some(0) || is_accent(it));
    shown.map(|it| if it.is_whitespace() { ' ' } else { it })
}

fn advance(letter: char) -> f64 {
    let stretch = if letter == ' ' { SPACE_STRETCH } else { 1.0 };
    Glyph::or_stand_in(letter).advance() * stretch * f64::from(FONT_SIZE)
}

fn grey(lightness: u8) -> Color {
    Color::from_rgba8(lightness, lightness, lightness, u8::MAX)
}
