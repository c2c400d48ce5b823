//! Saves the images that a program prints, if it is asked to.

#![expect(clippy::disallowed_methods, reason = "the run was given this folder")]

use crate::console::Piece;
use crate::error::Result;
use crate::faults::failure;
use crate::image::operations::png;
use crate::session::with_session;
use crate::{IMAGES_VARIABLE, Image};
use std::path::PathBuf;

pub(crate) fn save(image: &Image) -> Result<()> {
    if with_session(|session| session.console.pieces.is_some()) {
        let piece = Piece::Png(png(image)?);
        with_session(|session| session.console.keep(Some(piece)));
    }
    let path = with_session(|session| {
        let inherited =
            || std::env::var_os(IMAGES_VARIABLE).filter(|_| session.console.is_standard());
        let folder = session
            .gallery
            .folder
            .clone()
            .or_else(|| inherited().map(PathBuf::from))?;
        session.gallery.saved += 1;
        Some(folder.join(format!("image-{}.png", session.gallery.saved)))
    });
    let Some(path) = path else { return Ok(()) };
    std::fs::write(&path, png(image)?)
        .map_err(|cause| failure(format!("cannot write `{}`: {cause}", path.display())))
}
