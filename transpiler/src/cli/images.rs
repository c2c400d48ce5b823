//! Prepares the folder in which `run --images` saves a program's images.

use std::fs;
use std::path::Path;

use super::output::{self, Destination};
use super::reading::Loaded;
use super::report::Refused;

/// The program writes the files itself, so what it could replace is checked before it starts.
pub fn prepare(folder: &Path, loaded: &Loaded) -> Result<(), Refused> {
    if folder.is_file() || folder.as_os_str() == "-" {
        return Err(
            Refused::new(format!("`{}` is not a folder", folder.display()))
                .with_hint("give `--images` a folder, which may be a new one"),
        );
    }
    output::create_folder(folder)?;
    let unreadable = |error| Refused::cannot("read", folder, &error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let number = name
            .strip_prefix("image-")
            .and_then(|it| it.strip_suffix(".png"));
        if number.is_some_and(|it| it.parse::<u64>().is_ok()) {
            Destination::new(&entry.path(), loaded)?;
        }
    }
    Destination::ready(&folder.join("image-1.png"), loaded).map(drop)
}
