//! Holds the copy of the prelude that the binary carries to the prelude in the workspace.

use std::fs;
use std::path::{Path, PathBuf};

use cspc_prelude::sources;
use toml::{Table, Value};

#[test]
fn every_source_file_is_carried() {
    let prelude = workspace().join("prelude");
    let mut present = rust_files(&prelude.join("src"));
    present.push(prelude.join("python/cspc_image_glyphs.py"));
    let mut carried: Vec<PathBuf> = sources::FILES
        .iter()
        .map(|(path, _)| prelude.join(path))
        .collect();
    present.sort();
    carried.sort();
    assert_eq!(carried, present, "update prelude/src/sources.rs");
}

#[test]
fn the_stand_alone_manifest_matches_the_real_one() {
    let (carried, mut real) = (parse(sources::MANIFEST), read("prelude/Cargo.toml"));
    // A program of its own needs neither.
    for feature in ["stacker", "unicode-normalization"] {
        for section in ["dependencies", "features"] {
            real[section]
                .as_table_mut()
                .unwrap()
                .remove(feature)
                .unwrap();
        }
        real["features"]["default"]
            .as_array_mut()
            .unwrap()
            .retain(|it| it.as_str() != Some(feature));
    }
    let advice = "update prelude/standalone/manifest.toml";
    for section in ["dependencies", "features", "target"] {
        assert_eq!(carried.get(section), real.get(section), "{advice}");
    }
    let shared = &read("Cargo.toml")["workspace"]["package"];
    for key in ["version", "edition", "rust-version", "license"] {
        assert_eq!(carried["package"][key], shared[key], "{advice}");
    }
}

/// That it lacks no package is shown where a generated crate builds with `--locked`.
#[test]
fn the_stand_alone_lock_file_pins_the_workspaces_versions() {
    let pins = |lock: Table| -> Vec<[Option<Value>; 3]> {
        let packages = lock["package"].as_array().unwrap().iter();
        packages
            .map(|package| ["name", "version", "checksum"].map(|key| package.get(key).cloned()))
            .collect()
    };
    let real = pins(read("Cargo.lock"));
    for pin in pins(parse(sources::LOCK)) {
        assert!(
            real.contains(&pin),
            "copy {pin:?} again from Cargo.lock to prelude/standalone/lock.toml"
        );
    }
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn read(path: &str) -> Table {
    parse(&fs::read_to_string(workspace().join(path)).unwrap())
}

fn parse(text: &str) -> Table {
    text.parse().unwrap()
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}
