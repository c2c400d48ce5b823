//! Paints a scene as a PNG.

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
        Outline::Polygon(ref corners) => {
            let mut builder = through(corners)?;
            builder.close();
            builder.finish()
        }
    }
}

fn opaque(colour: Colour) -> Color {
    let [_, red, green, blue] = colour.to_be_bytes();
    Color::from_rgba8(red, green, blue, u8::MAX)
}
