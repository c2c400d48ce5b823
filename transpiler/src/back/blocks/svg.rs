//! Writes the blocks as SVG, in which every text is stretched to its place whatever font the viewer has.

use unicode_width::UnicodeWidthStr;

use super::figure::{BASELINE, BLACK, FONT_SIZE, Figure, Mark, PAPER, Placed, Voice, visible};
use super::layout::lay_out;
use crate::back::xml::escape;
use crate::ir::outline::Outline;
use crate::source::Diagnostic;

/// Their letters are three fifths of their size wide, or very nearly, so they need no stretching.
const FONTS: &str = "'DejaVu Sans Mono', Menlo, Cousine, 'Liberation Mono', Consolas, monospace";
const COLUMN: u32 = FONT_SIZE * 3 / 5;

pub fn write(outline: &Outline) -> Result<String, Diagnostic> {
    let figure = lay_out(outline, &|text| text.width() as u32 * COLUMN)?;
    let Figure { width, height, .. } = figure;
    let marks: String = figure.marks().iter().map(element).collect();
    let keep_lines = |it| if it == '\n' { it } else { visible(it) };
    let description = escape(&String::from_iter(
        outline.to_string().chars().map(keep_lines),
    ));
    let paper = grey(PAPER);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{FONTS}" font-size="{FONT_SIZE}">
<title>A program in block notation</title>
<desc>{description}</desc>
<rect width="{width}" height="{height}" fill="{paper}"/>
{marks}</svg>
"#
    ))
}

fn element(placed: &Placed) -> String {
    let Placed {
        x,
        y,
        width,
        height,
        ..
    } = placed;
    match placed.mark {
        // A line down the middle of a pixel is sharp.
        Mark::Box { radius, fill } => format!(
            "<rect x=\"{x}.5\" y=\"{y}.5\" width=\"{}\" height=\"{}\" rx=\"{radius}\" fill=\"{}\" stroke=\"{}\"/>\n",
            width - 1,
            height - 1,
            grey(*fill),
            grey(BLACK)
        ),
        Mark::Text(text, voice) => {
            let slant = match voice {
                Voice::Code => "",
                Voice::Comment => " font-style=\"italic\"",
            };
            format!(
                "<text x=\"{x}\" y=\"{}\" textLength=\"{width}\" lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\" fill=\"{}\"{slant}>{}</text>\n",
                y + BASELINE,
                grey(voice.ink()),
                escape(text)
            )
        }
    }
}

fn grey(lightness: u8) -> String {
    format!("#{lightness:02x}{lightness:02x}{lightness:02x}")
}
