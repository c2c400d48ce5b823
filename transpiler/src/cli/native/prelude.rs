//! Builds the prelude that the binary carries, once for each compiler and set of features.

use std::collections::BTreeSet;
use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use cspc_prelude::sources;
use serde_json::Value;

use super::builder::Builder;
use super::cache::{self, Cache, fingerprint};
use super::failure::Failure;
use super::toolchain::Toolchain;

/// The cargo features of the prelude that a program needs.
pub type Features = BTreeSet<&'static str>;

/// The prelude's own file among the libraries.
pub const LIBRARY: &str = "libcspc_prelude.rlib";

/// Given on the command line, where they outrank the user's cargo configuration.
const SETTINGS: &[&str] = &[
    "profile.release.opt-level=3",
    "profile.release.panic='unwind'",
    "profile.release.lto=false",
    "profile.release.debug=false",
    "profile.release.package.cspc-prelude.overflow-checks=true",
];

/// Identifies everything but the compiler that decides what is built.
pub fn key(features: &Features) -> String {
    let files = sources::FILES.iter().flat_map(|&(path, text)| [path, text]);
    fingerprint(
        files
            .chain([sources::MANIFEST, sources::LOCK])
            .chain(SETTINGS.iter().copied())
            .chain(features.iter().copied()),
    )
}

/// Finds or makes the folder that holds the compiled prelude and its dependencies.
pub fn libraries(
    cache: &Cache,
    toolchain: &Toolchain,
    features: &Features,
    builder: &Builder,
) -> Result<PathBuf, Failure> {
    let name = fingerprint([key(features).as_str(), &toolchain.version]);
    let folder = cache.preludes().join(&name);
    if !is_whole(&folder) {
        let _lock = builder.lock(&cache.lock_file()?)?;
        if !is_whole(&folder) {
            builder.attempt(cache, &name, || {
                let workshop = cache.unfinished().join(&name);
                let result = build(&workshop, toolchain, features, builder).and_then(|built| {
                    // Whatever is left of a damaged copy goes away with the workshop.
                    let _ = fs::rename(&folder, workshop.join("damaged"));
                    cache::publish(&built, &folder)
                });
                // After a failure the next attempt starts afresh, in case a leftover was the cause.
                if !matches!(result, Err(Failure::Abandoned)) {
                    let _ = fs::remove_dir_all(&workshop);
                }
                result
            })?;
        }
    }
    cache::mark_used(&folder);
    Ok(folder)
}

/// Names the libraries, so that a folder from which a disk cleaner took some is built again.
const CONTENTS: &str = "contents.txt";

fn is_whole(folder: &Path) -> bool {
    fs::read_to_string(folder.join(CONTENTS))
        .is_ok_and(|names| names.lines().all(|name| folder.join(name).is_file()))
}

fn build(
    folder: &Path,
    toolchain: &Toolchain,
    features: &Features,
    builder: &Builder,
) -> Result<PathBuf, Failure> {
    let cannot_write = |error| Failure::in_cache("write in", folder, &error);
    write_crate(folder).map_err(cannot_write)?;
    cache::mark_used(folder);
    let cargo = |options: &[&str], announcement| {
        let mut command = toolchain.cargo_build(folder);
        command
            .args(SETTINGS.iter().flat_map(|setting| ["--config", setting]))
            .args(features.iter().flat_map(|feature| ["--features", feature]))
            .args(options);
        builder.say(announcement);
        run_cargo(command, builder)
    };
    let first = "Getting ready to make native code. This happens only once.";
    let second = "Trying again, with downloads allowed.";
    let libraries = match cargo(&["--offline"], first)? {
        Ok(libraries) => libraries,
        Err(_) => cargo(&[], second)?.map_err(|log| Failure::Unavailable {
            reason: format!(
                "`cargo` could not build the library that native programs use:\n{}",
                log.trim_end()
            ),
            hint: "the first build needs a linker and may need the internet; \
                   `cspc run --via eval` needs neither",
        })?,
    };
    let gathered = folder.join("libraries");
    gather(&libraries, &gathered).map_err(cannot_write)?;
    Ok(gathered)
}

fn write_crate(folder: &Path) -> io::Result<()> {
    // The cache may lie inside someone's workspace.
    let manifest = format!("{}\n[workspace]\n", sources::MANIFEST);
    let own = [("Cargo.toml", &*manifest), ("Cargo.lock", sources::LOCK)];
    for (name, text) in own.iter().chain(sources::FILES) {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        // Cargo would compile a file again if only its date had changed.
        if !fs::read(&path).is_ok_and(|it| it == text.as_bytes()) {
            fs::write(path, text)?;
        }
    }
    Ok(())
}

/// Shows cargo's progress. It gives the libraries that cargo made, or else cargo's messages.
fn run_cargo(
    mut command: Command,
    builder: &Builder,
) -> Result<Result<Vec<PathBuf>, String>, Failure> {
    command.arg("--message-format=json-render-diagnostics");
    let (mut libraries, mut log) = (Vec::new(), String::new());
    let status = builder.run(command, |line| {
        let Ok(message @ Value::Object(_)) = serde_json::from_str(line) else {
            return log.extend([line, "\n"]);
        };
        let files = message["filenames"].as_array().into_iter().flatten();
        for file in files.filter_map(Value::as_str).map(PathBuf::from) {
            // Procedural macros are dynamic libraries.
            let kind = file.extension().unwrap_or_default();
            if kind == "rlib" || kind == DLL_EXTENSION {
                let name = message["target"]["name"].as_str().unwrap_or_default();
                builder.say(format!("  built {name}"));
                libraries.push(file);
            }
        }
    })?;
    Ok(status.success().then_some(libraries).ok_or(log))
}

fn gather(libraries: &[PathBuf], folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut contents = String::new();
    for library in libraries {
        let name = library.file_name().unwrap_or_default();
        cache::flush(library);
        fs::rename(library, folder.join(name))?;
        contents += &format!("{}\n", name.display());
    }
    fs::write(folder.join(CONTENTS), contents)?;
    cache::flush(&folder.join(CONTENTS));
    Ok(())
}
