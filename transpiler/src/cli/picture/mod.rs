//! `--picture`: a robot's run as an SVG or a PNG, both drawn from one list of shapes.

mod png;
mod scene;
mod svg;

use std::path::Path;

use cspc_prelude::Report;

use super::output::{Destination, Kind};
use super::reading::Loaded;
use super::report::Refused;
use scene::Scene;

/// A file that a picture can be saved in.
pub struct Picture {
    pub destination: Destination,
    format: Format,
}

enum Format {
    Svg,
    Png,
}

impl Picture {
    pub fn ready(path: &Path, loaded: &Loaded) -> Result<Self, Refused> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let format = match extension.to_str() {
            Some("svg") => Format::Svg,
            Some("png") => Format::Png,
            _ => {
                let message = format!("`{}` does not end in `.svg` or `.png`", path.display());
                return Err(Refused::new(message).with_hint(
                    "the ending chooses the kind of picture, as in `--picture run.png`",
                ));
            }
        };
        Ok(Self {
            destination: Destination::ready(path, loaded)?,
            format,
        })
    }

    pub fn save(&self, report: &Report) -> Result<(), Refused> {
        let scene = Scene::of(report);
        let bytes = match self.format {
            Format::Svg => svg::write(&scene).into_bytes(),
            Format::Png => png::write(&scene)
                .ok_or_else(|| Refused::new("cspc could not draw the picture as a PNG"))?,
        };
        self.destination.write(&bytes, Kind::Text)
    }
}
