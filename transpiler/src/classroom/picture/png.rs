//! Paints a scene as a PNG.

use cspc_prelude::Glyph;
use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Shader, Stroke, Transform,
};

use super::scene::{Colour, Outline, PAPER, Point, Scene};

pub fn write(scene: &Scene) -> Option<Vec<u8>> {
    let [width, height] = scene.pixels();
    let mut pixmap = Pixmap::new(width, height)?;
    pixmap.fill(opaque(PAPER));
    let scale = Transform::from_scale(scene.scale(), scene.scale());
    let paint = |colour| Paint {
        shader: Shader::SolidColor(opaque(colour)),
        ..Paint::default()
    };
    for shape in &scene.shapes {
        let path = path(&shape.outline)?;
        if let Some(colour) = shape.fill {
            pixmap.fill_path(&path, &paint(colour), FillRule::Winding, scale, None);
        }
        if let Some((colour, width)) = shape.stroke {
            let stroke = Stroke {
                width: width as f32,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            };
            pixmap.stroke_path(&path, &paint(colour), &stroke, scale, None);
        }
    }
    pixmap.encode_png().ok()
}

fn path(outline: &Outline) -> Option<Path> {
    let through = |points: &[Point]| {
        let (&(x, y), rest) = points.split_first()?;
        let mut builder = PathBuilder::new();
        builder.move_to(x as f32, y as f32);
        for &(x, y) in rest {
            builder.line_to(x as f32, y as f32);
        }
        Some(builder)
    };
    match *outline {
        Outline::Circle { centre, radius } => {
            PathBuilder::from_circle(centre.0 as f32, centre.1 as f32, radius as f32)
        }
        Outline::Line(from, to) => through(&[from, to])?.finish(),
        Outline::Number { value, at, size } => numeral(value, at, size.into()),
        Outline::Polygon(ref corners) => {
            let mut builder = through(corners)?;
            builder.close();
            builder.finish()
        }
    }
}

fn numeral(value: i64, (middle, baseline): Point, size: f64) -> Option<Path> {
    let glyphs: Vec<_> = value.to_string().chars().map(Glyph::or_stand_in).collect();
    let width: f64 = glyphs.iter().map(|it| it.advance() * size).sum();
    let (mut builder, mut left) = (PathBuilder::new(), f64::from(middle) - width / 2.0);
    for glyph in glyphs {
        for contour in glyph.contours() {
            let place = |(x, y): (f64, f64)| {
                (
                    (left + x * size) as f32,
                    (f64::from(baseline) + y * size) as f32,
                )
            };
            let mut points = contour.into_iter().map(place);
            let (x, y) = points.next()?;
            builder.move_to(x, y);
            points.for_each(|(x, y)| builder.line_to(x, y));
            builder.close();
        }
        left += glyph.advance() * size;
    }
    builder.finish()
}

fn opaque(colour: Colour) -> Color {
    let [_, red, green, blue] = colour.to_be_bytes();
    Color::from_rgba8(red, green, blue, u8::MAX)
}
