//! Writes a program as a crate that cargo can build anywhere, with its own copy of the prelude.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path};

use cspc_prelude::sources;

use super::native::{self, Features, fingerprint};
use super::output::{Destination, Kind, create_folder};
use super::reading::Loaded;
use super::report::Refused;

/// Lists the files that we wrote, with their fingerprints, to tell them from the user's work.
const RECORD: &str = ".cspc-files";
const RECORD_HEADING: &str = "# The files that cspc wrote here. It replaces only unchanged ones.\n";

/// Files that a crate can do without, so another's version of one is simply left alone.
const OPTIONAL: [&str; 2] = ["Cargo.lock", ".gitignore"];

/// Cargo has folders of these names where the executable would go.
const RESERVED_NAMES: [&str; 4] = ["build", "deps", "examples", "incremental"];

pub fn write(folder: &Path, rust: &str, loaded: &Loaded) -> Result<(), Refused> {
    if folder.is_file() {
        return Err(
            Refused::new(format!("`{}` is a file, not a folder", folder.display()))
                .with_hint("give `--crate` a new folder"),
        );
    }
    let name = package_name(loaded.input.stem().unwrap_or_default());
    let files = files(&name, rust, &native::features(&loaded.program));
    let record = Record::read(folder)?;

    // Nothing is written until every file is known to be safe.
    let mut changes = Vec::new();
    for (name, text) in &files {
        let path = folder.join(name);
        if fs::read(&path).is_ok_and(|present| present == text.as_bytes()) {
            continue;
        }
        if path.symlink_metadata().is_err() || record.owns(folder, name) {
            changes.push((Destination::new(&path, loaded)?, path, text));
        } else if !OPTIONAL.contains(&name.as_str()) {
            return Err(not_ours(&path));
        }
    }
    for (destination, path, text) in changes {
        create_folder(path.parent().unwrap_or(folder))?;
        destination.write(text.as_bytes(), Kind::Text)?;
    }
    // A module left by another version of the prelude could clash with one of this version.
    for name in record.0.keys() {
        let path = folder.join(name);
        if !files.contains_key(name)
            && record.owns(folder, name)
            && Destination::new(&path, loaded).is_ok()
        {
            fs::remove_file(&path).map_err(|error| Refused::cannot("remove", &path, &error))?;
        }
    }
    Destination::new(&folder.join(RECORD), loaded)?
        .write(Record::text(&files).as_bytes(), Kind::Text)
}

fn files(name: &str, rust: &str, features: &Features) -> BTreeMap<String, String> {
    let features = if features.is_empty() {
        String::new()
    } else {
        format!(", features = {:?}", Vec::from_iter(features))
    };
    let manifest = format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"

[dependencies]
cspc-prelude = {{ path = "cspc-prelude"{features} }}

# A number that outgrows its type must stop the program, never wrap round.
[profile.release]
overflow-checks = true

# The big-number libraries do their own checking.
[profile.release.package."*"]
overflow-checks = false

# This keeps the crate out of any workspace around it.
[workspace]
"#
    );
    let lock = format!(
        r#"{}
[[package]]
name = "{name}"
version = "0.1.0"
dependencies = [
 "cspc-prelude",
]
"#,
        sources::LOCK
    );
    let own = [
        ("Cargo.toml", manifest.as_str()),
        ("Cargo.lock", &lock),
        (".gitignore", "/target\n"),
        ("src/main.rs", rust),
        ("cspc-prelude/Cargo.toml", sources::MANIFEST),
    ];
    let prelude = sources::FILES
        .iter()
        .map(|&(path, text)| (format!("cspc-prelude/{path}"), text.to_owned()));
    own.into_iter()
        .map(|(path, text)| (path.to_owned(), text.to_owned()))
        .chain(prelude)
        .collect()
}

fn package_name(stem: &str) -> String {
    let words: Vec<&str> = stem
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let name = words.join("-").to_ascii_lowercase();
    if name.is_empty() {
        "program".to_owned()
    } else if name.starts_with(|letter: char| letter.is_ascii_digit())
        || RESERVED_NAMES.contains(&name.as_str())
        || sources::LOCK.contains(&format!("name = \"{name}\""))
    {
        format!("program-{name}")
    } else {
        name
    }
}

fn not_ours(path: &Path) -> Refused {
    Refused::new(format!(
        "`{}` is in the way: cspc did not write it, or it has been changed since",
        path.display()
    ))
    .with_hint("give `--crate` a new folder, or move that file away")
}

/// The fingerprint of each file, by its path within the crate.
#[derive(Default)]
struct Record(BTreeMap<String, String>);

impl Record {
    fn read(folder: &Path) -> Result<Self, Refused> {
        let path = folder.join(RECORD);
        if path.symlink_metadata().is_err() {
            return Ok(Self::default());
        }
        let text = fs::read_to_string(&path).unwrap_or_default();
        if text.lines().next() != RECORD_HEADING.lines().next() {
            return Err(not_ours(&path));
        }
        let stays_inside = |name: &str| {
            let mut parts = Path::new(name).components();
            parts.all(|part| matches!(part, Component::Normal(_)))
        };
        let entries = text
            .lines()
            .skip(1)
            .filter_map(|line| line.split_once(' '))
            .filter(|(_, name)| stays_inside(name))
            .map(|(fingerprint, name)| (name.to_owned(), fingerprint.to_owned()));
        Ok(Self(entries.collect()))
    }

    fn text(files: &BTreeMap<String, String>) -> String {
        let lines = files
            .iter()
            .map(|(name, text)| format!("{} {name}\n", fingerprint([text.as_str()])));
        RECORD_HEADING.to_owned() + &lines.collect::<String>()
    }

    fn owns(&self, folder: &Path, name: &str) -> bool {
        fs::read_to_string(folder.join(name))
            .is_ok_and(|text| self.0.get(name) == Some(&fingerprint([text.as_str()])))
    }
}

#[cfg(test)]
mod tests {
    use super::package_name;

    #[test]
    fn any_file_name_gives_a_name_that_cargo_accepts() {
        for (stem, name) in [
            ("My \"Quiz\" (2)", "my-quiz-2"),
            ("3n+1", "program-3n-1"),
            ("日本", "program"),
            ("build", "program-build"),
            ("cspc_prelude", "program-cspc-prelude"),
        ] {
            assert_eq!(package_name(stem), name);
        }
    }
}
