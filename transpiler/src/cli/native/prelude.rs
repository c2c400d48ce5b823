//! Builds the prelude that the binary carries, once for each compiler and set of features.

use std::env::consts::DLL_EXTENSION;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cspc_prelude::sources;
use serde_json::Value;

use super::cache::{self, Cache, fingerprint};
use super::toolchain::Toolchain;
use super::{Failure, Features};
use crate::cli::report;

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
) -> Result<PathBuf, Failure> {
    let name = fingerprint([key(features).as_str(), &toolchain.version]);
    let folder = cache.preludes().join(name);
    if !is_whole(&folder) {
        let _lock = cache.lock()?;
        if !is_whole(&folder) {
            let scratch = cache.scratch()?;
            let built = build(scratch.path(), toolchain, features)?;
            // Whatever is left of a damaged copy goes away with the scratch folder.
            let _ = fs::rename(&folder, scratch.path().join("damaged"));
            cache::publish(&built, &folder)?;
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

fn build(folder: &Path, toolchain: &Toolchain, features: &Features) -> Result<PathBuf, Failure> {
    let cannot_write = |error| Failure::in_cache("write in", folder, &error);
    write_crate(folder).map_err(cannot_write)?;
    let command = || {
        let mut command = toolchain.cargo_build(folder);
        command
            .args(SETTINGS.iter().flat_map(|setting| ["--config", setting]))
            .args(features.iter().flat_map(|feature| ["--features", feature]));
        command
    };
    let log = folder.join("cargo.log");
    let first = "Getting ready to make native code. This happens only once.";
    let second = "Trying again, with downloads allowed.";
    let libraries = match run_cargo(command().arg("--offline"), &log, first)? {
        Some(libraries) => libraries,
        None => run_cargo(&mut command(), &log, second)?.ok_or_else(|| Failure::Unavailable {
            reason: format!(
                "`cargo` could not build the library that native programs use:\n{}",
                fs::read_to_string(&log).unwrap_or_default().trim_end()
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
        fs::write(path, text)?;
    }
    Ok(())
}

/// Shows cargo's progress and returns the libraries that it made, or `None` if it failed.
fn run_cargo(
    command: &mut Command,
    log: &Path,
    announcement: &str,
) -> Result<Option<Vec<PathBuf>>, Failure> {
    let log = File::create(log).map_err(|error| Failure::in_cache("write", log, &error))?;
    let mut cargo = command
        .arg("--message-format=json-render-diagnostics")
        .stdout(Stdio::piped())
        .stderr(log)
        .spawn()
        .map_err(|error| Failure::to_start("cargo", &error))?;
    report::say(announcement);

    let mut libraries = Vec::new();
    let stdout = cargo.stdout.take().map(BufReader::new);
    for line in stdout.into_iter().flat_map(BufRead::lines) {
        let Ok(line) = line else { break };
        let message: Value = serde_json::from_str(&line).unwrap_or_default();
        let files = message["filenames"].as_array().into_iter().flatten();
        for file in files.filter_map(Value::as_str).map(PathBuf::from) {
            // Procedural macros are dynamic libraries.
            let kind = file.extension().unwrap_or_default();
            if kind == "rlib" || kind == DLL_EXTENSION {
                let name = message["target"]["name"].as_str().unwrap_or_default();
                report::say(format!("  built {name}"));
                libraries.push(file);
            }
        }
    }
    let succeeded = cargo.wait().is_ok_and(|status| status.success());
    Ok(succeeded.then_some(libraries))
}

fn gather(libraries: &[PathBuf], folder: &Path) -> io::Result<()> {
    fs::create_dir(folder)?;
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
