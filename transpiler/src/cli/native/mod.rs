//! Turns generated Rust into an executable in the user's cache.

mod cache;
mod prelude;
mod toolchain;

use std::collections::BTreeSet;
use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::report::{self, Refused};
use cache::Cache;
pub use cache::fingerprint;
use toolchain::Toolchain;

/// The cargo features of the prelude that a program needs.
pub type Features = BTreeSet<&'static str>;

pub fn features(program: &cspc::Program) -> Features {
    program
        .uses_images()
        .then_some("image")
        .into_iter()
        .collect()
}

const RUSTC_FLAGS: &[&str] = &[
    "--edition=2024",
    "--crate-name=program",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Coverflow-checks",
    "-Cpanic=unwind",
    // One unit needs no link-time pass to inline across units, so it is the least work.
    "-Ccodegen-units=1",
    "-Cembed-bitcode=no",
    "-Cdebuginfo=0",
    "-Cstrip=symbols",
];

/// Finds or makes the executable for `rust`, a whole program. Finding it starts no process.
pub fn executable(rust: &str, features: &Features) -> Result<PathBuf, Failure> {
    let cache = Cache::locate()?;
    // The compiler's version is no part of the key: an executable outlives the rustc that made it.
    let prelude_key = prelude::key(features);
    let key = fingerprint([rust, &prelude_key, &RUSTC_FLAGS.join(" "), OS, ARCH]);
    let executable = cache.programs().join(key + EXE_SUFFIX);
    if executable.is_file() {
        cache::mark_used(&executable);
        return Ok(executable);
    }

    let toolchain = Toolchain::find(cache.root())?;
    let libraries = prelude::libraries(&cache, &toolchain, features)?;
    let scratch = cache.scratch()?;
    let built = compile(rust, &toolchain, &libraries, scratch.path())?;
    cache::publish(&built, &executable)?;
    cache.trim();
    Ok(executable)
}

fn compile(
    rust: &str,
    toolchain: &Toolchain,
    libraries: &Path,
    folder: &Path,
) -> Result<PathBuf, Failure> {
    let source = folder.join("program.rs");
    let built = folder.join(format!("program{EXE_SUFFIX}"));
    fs::write(&source, rust).map_err(|error| Failure::in_cache("write", &source, &error))?;
    let setting =
        |name: &str, value: &Path| OsString::from_iter([name.as_ref(), value.as_os_str()]);
    let output = toolchain
        .rustc()
        .args(RUSTC_FLAGS)
        .arg("--extern")
        .arg(setting("cspc_prelude=", &libraries.join(prelude::LIBRARY)))
        .arg("-L")
        .arg(setting("dependency=", libraries))
        .arg("-o")
        .args([&built, &source])
        .output()
        .map_err(|error| Failure::to_start("rustc", &error))?;
    if output.status.success() {
        return Ok(built);
    }
    let messages = String::from_utf8_lossy(&output.stderr);
    Err(Failure::Rejected(format!(
        "{}\n({})",
        messages.trim_end(),
        output.status
    )))
}

/// Why there is no executable.
pub enum Failure {
    /// This computer cannot make native code now, though another engine could run the program.
    Unavailable { reason: String, hint: &'static str },
    /// What rustc said when it failed on generated code.
    Rejected(String),
}

impl Failure {
    pub fn in_cache(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Unavailable {
            reason: report::cannot(verb, path, error).replacen("cannot", "cspc cannot", 1),
            hint: cache::HINT,
        }
    }

    fn to_start(tool: &str, error: &io::Error) -> Self {
        Self::of_tools(match error.kind() {
            io::ErrorKind::NotFound => format!("`{tool}` is not installed"),
            _ => format!("`{tool}` does not start: {error}"),
        })
    }

    fn of_tools(reason: String) -> Self {
        Self::Unavailable {
            reason,
            hint: "native code needs Rust, from https://rustup.rs; \
                   `cspc run --via eval` works without it",
        }
    }
}

impl From<Failure> for Refused {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Unavailable { reason, hint } => Self::new(reason).with_hint(hint),
            Failure::Rejected(messages) => Self::new(format!(
                "`rustc` could not compile the Rust that cspc wrote:\n{messages}"
            ))
            .with_hint("this is not a mistake in your program; `cspc run --via eval` can run it"),
        }
    }
}
