//! Draws an image with tiny-skia.

use std::rc::Rc;

use tiny_skia::{
    FillRule, FilterQuality, Mask, Path, PathBuilder, Pattern, Pixmap, SpreadMode, Transform,
};

use super::Image;
use super::geometry::Polygon;
use super::scene::{self, Layer, Paint};
use crate::error::Result;
use crate::faults::failure;

/// A PNG file of the image on a transparent background.
pub fn png(image: &Image) -> Result<Vec<u8>> {
    let undrawable = || failure("this image cannot be drawn");
    let layers = scene::layers(image)?;
    // A PNG file cannot be empty.
    let (width, height) = (image.width().max(1) as u32, image.height().max(1) as u32);
    let mut page = Pixmap::new(width, height).ok_or_else(undrawable)?;
    for run in layers.chunk_by(|one, next| Rc::ptr_eq(&one.crops, &next.crops)) {
        let mut mask: Option<Mask> = None;
        for crop in run[0].crop_polygons() {
            match (&mut mask, path(&crop)) {
                (Some(mask), Some(path)) => {
                    mask.intersect_path(&path, FillRule::Winding, true, Transform::identity());
                }
                (_, path) => {
                    let mask = mask.insert(Mask::new(width, height).ok_or_else(undrawable)?);
                    if let Some(path) = path {
                        mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
                    }
                }
            }
        }
        for layer in run {
            draw(&mut page, layer, mask.as_ref())?;
        }
    }
    page.encode_png().map_err(|_| undrawable())
}

fn draw(page: &mut Pixmap, layer: &Layer, mask: Option<&Mask>) -> Result<()> {
    let Some(path) = path(&layer.polygons()) else {
        return Ok(());
    };
    let mut paint = tiny_skia::Paint::default();
    match layer.paint {
        Paint::Color([red, green, blue, opacity]) => {
            paint.set_color_rgba8(red, green, blue, opacity)
        }
        Paint::Bitmap(bitmap) => {
            let [a, b, c, d, e, f] = layer.placement(bitmap).0.map(|it| it as f32);
            let placement = Transform::from_row(a, b, c, d, e, f);
            // Enlarged pixels stay sharp, as they are when images are compared.
            let quality = if (a * d - b * c).abs() < 0.99 {
                FilterQuality::Bilinear
            } else {
                FilterQuality::Nearest
            };
            let pixels = bitmap.pixels()?.as_ref();
            paint.shader = Pattern::new(pixels, SpreadMode::Pad, quality, 1.0, placement);
        }
    }
    page.fill_path(
        &path,
        &paint,
        FillRule::Winding,
        Transform::identity(),
        mask,
    );
    Ok(())
}

fn path(polygons: &[Polygon]) -> Option<Path> {
    // tiny-skia's fixed-point arithmetic overflows on points that are very far off the page.
    let near = |position: f64| position.clamp(-1e7, 1e7) as f32;
    let mut builder = PathBuilder::new();
    for polygon in polygons {
        let (&(x, y), rest) = polygon.split_first()?;
        builder.move_to(near(x), near(y));
        for &(x, y) in rest {
            builder.line_to(near(x), near(y));
        }
        builder.close();
    }
    builder.finish()
}
