//! Says which files a script means by the name of a map, for the command line and for `csp!`.
//!
//! They list the folders themselves. Anything here may change in any release.

use std::path::PathBuf;

/// The environment variable that names the folder in which maps are looked for last.
pub const VARIABLE: &str = "CSPC_MAPS";

/// The entries of a folder that have the last part of `name` in any letter case, the best first.
pub fn candidates(name: &str, entries: impl Iterator<Item = PathBuf>) -> Vec<PathBuf> {
    // Scripts come from other computers, with those computers' folders in them.
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let wanted = name.to_lowercase();
    let ranked = entries.filter_map(|path| {
        let found = path.file_name()?.to_str()?;
        let is_respelt = (found.to_lowercase() == wanted).then_some(found != name)?;
        Some((is_respelt, path))
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort();
    ranked.into_iter().map(|(_, path)| path).collect()
}
