//! Draws a robot's run as an SVG or a PNG, both from one list of shapes.

mod png;
mod scene;
mod svg;

use cspc_prelude::Report;

use super::Findings;
use scene::Scene;

/// The world at the end of a run, with the robot's path and a sentence on how the run ended.
pub fn draw_svg(report: &Report) -> String {
    svg::write(&Scene::of(report))
}

/// The bytes of the same picture as [`draw_svg`] gives, without the sentence.
///
/// # Errors
///
/// If the picture cannot be painted or encoded.
pub fn draw_png(report: &Report) -> Result<Vec<u8>, Findings> {
    png::write(&Scene::of(report))
        .ok_or_else(|| Findings::error("cspc could not draw the picture as a PNG"))
}
