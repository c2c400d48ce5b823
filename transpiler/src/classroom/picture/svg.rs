//! Writes a scene as SVG, with its summary underneath.

use super::scene::{INK, Outline, PAPER, Scene, Shape};
use crate::back::xml::escape;

/// In pixels. The letter's width is a generous mean, since the reader's font is unknown.
const FONT_SIZE: u32 = 14;
const LETTER_WIDTH: u32 = 8;
const LINE_HEIGHT: u32 = 20;

pub fn write(scene: &Scene) -> String {
    let [drawn_width, drawn_height] = scene.pixels();
    let lines = [&[scene.summary.as_str()], &scene.omissions[..]].concat();
    let width = lines
        .iter()
        .map(|line| line.len() as u32 * LETTER_WIDTH)
        .fold(drawn_width, u32::max);
    let height = drawn_height + (lines.len() as u32 + 1) * LINE_HEIGHT;
    let shapes: String = scene.shapes.iter().map(element).collect();
    let caption: String = (0..)
        .zip(lines)
        .map(|(index, line)| {
            let (x, y) = (width / 2, drawn_height + FONT_SIZE + index * LINE_HEIGHT);
            format!("<text x=\"{x}\" y=\"{y}\">{}</text>\n", escape(line))
        })
        .collect();
    let (title, scale) = (escape(&scene.summary), scene.scale());
    let indent = (width - drawn_width) / 2;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="#{PAPER:06x}"/>
<g transform="translate({indent}) scale({scale})" fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="sans-serif" text-anchor="middle">
{shapes}</g>
<g font-family="sans-serif" font-size="{FONT_SIZE}" text-anchor="middle" fill="#{INK:06x}">
{caption}</g>
</svg>
"##
    )
}

fn element(shape: &Shape) -> String {
    let mut text = match &shape.outline {
        Outline::Circle {
            centre: (x, y),
            radius,
        } => format!(r#"<circle cx="{x}" cy="{y}" r="{radius}""#),
        Outline::Line((x1, y1), (x2, y2)) => {
            format!(r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#)
        }
        Outline::Number {
            value,
            at: (x, y),
            size,
        } => {
            let colour = shape.fill.unwrap_or(INK);
            return format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"#{colour:06x}\">{value}</text>\n"
            );
        }
        Outline::Polygon(corners) => {
            let points: Vec<_> = corners.iter().map(|(x, y)| format!("{x},{y}")).collect();
            format!(r#"<polygon points="{}""#, points.join(" "))
        }
    };
    if let Some(colour) = shape.fill {
        text += &format!(r##" fill="#{colour:06x}""##);
    }
    if let Some((colour, width)) = shape.stroke {
        text += &format!(r##" stroke="#{colour:06x}" stroke-width="{width}""##);
    }
    text + "/>\n"
}
