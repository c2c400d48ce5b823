//! Finds the map that a script or a case names.

use std::path::{Path, PathBuf};
use std::{env, fs};

use cspc::maps::{VARIABLE, candidates};

use super::input::Input;
use super::report::Refused;

/// Looks beside `asker`, and then in the [`folder`] of maps.
pub fn find(name: &str, asker: &Input, maps: Option<&Path>) -> Result<Option<PathBuf>, Refused> {
    if let Input::File(path) = asker
        && let Some(found) = in_folder(path.parent().unwrap_or(path), name)
    {
        return Ok(Some(found));
    }
    Ok(folder(maps)?.and_then(|it| in_folder(&it, name)))
}

/// The folder from `--maps`, or else from the environment.
pub fn folder(maps: Option<&Path>) -> Result<Option<PathBuf>, Refused> {
    let usual = env::var_os(VARIABLE).filter(|it| !it.is_empty());
    match (maps, usual.map(PathBuf::from)) {
        (Some(given), _) => Ok(Some(given.to_owned())),
        (None, Some(usual)) if !usual.is_dir() => Err(Refused::new(format!(
            "`{VARIABLE}` names `{}`, which is not a folder",
            usual.display()
        ))
        .with_hint("set it to the folder that holds the maps, or unset it")),
        (None, usual) => Ok(usual),
    }
}

/// The file whose name is the last part of `name`, in any letter case.
fn in_folder(folder: &Path, name: &str) -> Option<PathBuf> {
    let entries = fs::read_dir(folder.join(".")).ok()?.flatten();
    let paths = entries.map(|it| folder.join(it.file_name()));
    candidates(name, paths).into_iter().find(|it| it.is_file())
}

pub fn parse_folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|it| it.is_dir())
        .ok_or("there is no such folder")
}
