//! Saves the images that a program prints, if it is asked to.

#![expect(clippy::disallowed_methods, reason = "the run was given this folder")]

use crate::session::with_session;
use crate::{Error, IMAGES_VARIABLE, Image};
use std::path::PathBuf;

#[derive(Default)]
pub(crate) struct Gallery {
    pub folder: Option<PathBuf>,
    pub saved: usize,
}

#[track_caller]
pub(crate) fn save(image: &Image) {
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
    if let Some(path) = path
        && let Err(cause) = std::fs::write(&path, image.png())
    {
        Error::new(format!("cannot write `{}`: {cause}", path.display())).raise();
    }
}
