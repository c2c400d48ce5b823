//! Gives a script the map that it names.

#![expect(
    clippy::disallowed_methods,
    reason = "the library reads no files, so this does"
)]

use crate::arguments::{Origin, crate_folder};
use crate::errors::Error;
use cspc::Program;
use cspc::maps::{VARIABLE, candidates};
use cspc_prelude::World;
use proc_macro::Span;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Makes the map the default world if it is found, and gives its absolute path.
pub fn supply(program: &mut Program, origin: &Origin) -> Result<Option<String>, Error> {
    let Some((name, _)) = program.named_world() else {
        return Ok(None);
    };
    let span = match origin {
        Origin::File { span, .. } | Origin::Text(span) => *span,
        Origin::Bare(_) => Span::call_site(),
    };
    let beside = origin.file().and_then(|it| Path::new(it).parent());
    let usual = env::var_os(VARIABLE).filter(|it| !it.is_empty());
    let usual = usual.map(|it| crate_folder().join(it));
    let Some(path) = find(name, beside, usual.as_deref()).map_err(|it| Error::at(span, it))? else {
        return Ok(None);
    };
    let shown = path.display();
    let cannot_read = |cause| Error::at(span, format!("cannot read `{shown}`: {cause}"));
    let bytes = fs::read(&path).map_err(cannot_read)?;
    program
        .set_world(&World::decode(&bytes))
        .map_err(|fault| Error::at(span, format!("{shown}, {fault}")))?;
    let path = std::path::absolute(&path).map_err(cannot_read)?;
    Ok(Some(path.to_string_lossy().into_owned()))
}

/// Looks in the script's folder, and then in the usual folder of maps.
fn find(
    name: &str,
    beside: Option<&Path>,
    usual: Option<&Path>,
) -> Result<Option<PathBuf>, String> {
    let search = |folder: &Path| {
        let paths = fs::read_dir(folder).ok()?.flatten().map(|it| it.path());
        candidates(name, paths).into_iter().find(|it| it.is_file())
    };
    match (beside.and_then(search), usual) {
        (None, Some(usual)) if !usual.is_dir() => Err(format!(
            "`{VARIABLE}` names `{}`, which is not a folder",
            usual.display()
        )),
        (found, _) => Ok(found.or_else(|| search(usual?))),
    }
}

#[test]
fn the_folder_of_maps_comes_after_the_folder_of_the_script() {
    let [sources, tests, maps, gone] =
        ["src", "tests", "tests/maps", "gone"].map(|it| crate_folder().join(it));
    let found = |beside, usual| find("Corridor.map", beside, usual);
    let usual = Ok(Some(maps.join("CORRIDOR.map")));
    assert_eq!(found(Some(&sources), None), Ok(None));
    assert_eq!(found(Some(&sources), Some(&maps)), usual);
    assert_eq!(found(None, Some(&maps)), usual);
    assert_eq!(
        found(Some(&tests), Some(&maps)),
        Ok(Some(tests.join("corridor.map")))
    );
    assert!(
        found(None, Some(&gone))
            .unwrap_err()
            .contains("`CSPC_MAPS` names")
    );
}
