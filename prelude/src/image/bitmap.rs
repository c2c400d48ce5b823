//! A pasted PNG file, which is decoded only when its pixels are needed.

use std::sync::OnceLock;

use tiny_skia::Pixmap;

use super::geometry::Transform;
use super::{pasted, scene};
use crate::error::Result;

pub struct Bitmap {
    file: Vec<u8>,
    /// From its own pixels to the picture that holds it.
    pub placement: Transform,
    pixels: OnceLock<Pixmap>,
}

impl Bitmap {
    /// `placement` says where the unit square goes. Gives `None` if the file is no PNG.
    pub fn new(file: Vec<u8>, placement: Transform) -> Option<Self> {
        let (width, height) = size(&file)?;
        let shrink = Transform::stretch(1.0 / f64::from(width), 1.0 / f64::from(height));
        Some(Self {
            file,
            placement: placement.after(shrink),
            pixels: OnceLock::new(),
        })
    }

    pub fn pixels(&self) -> Result<&Pixmap> {
        if let Some(pixels) = self.pixels.get() {
            return Ok(pixels);
        }
        let (width, height) = size(&self.file).unwrap_or_default();
        scene::check_size(width.into(), height.into())?;
        let pixels = Pixmap::decode_png(&self.file).map_err(|_| pasted::damaged("its bitmap"))?;
        Ok(self.pixels.get_or_init(|| pixels))
    }
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        self.placement == other.placement && self.file == other.file
    }
}

fn size(file: &[u8]) -> Option<(u32, u32)> {
    let header = file.strip_prefix(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")?;
    let (width, rest) = header.split_first_chunk()?;
    let size = (
        u32::from_be_bytes(*width),
        u32::from_be_bytes(*rest.first_chunk()?),
    );
    (size.0 > 0 && size.1 > 0).then_some(size)
}
