//! Turns generated Rust into an executable in the user's cache.

mod builder;
mod cache;
mod failure;
mod leash;
mod prelude;
mod toolchain;

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

pub use builder::Builder;
use cache::Cache;
pub use cache::fingerprint;
pub use failure::Failure;
pub use prelude::Features;
use toolchain::Toolchain;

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

/// Finds or makes a program's executable while the user waits.
pub fn executable(program: &cspc::Program) -> Result<PathBuf, Failure> {
    let order = Order::new(program)?;
    order
        .cached()
        .map_or_else(|| order.build(&Builder::foreground()), Ok)
}

/// A program's Rust, and the place in the cache for its executable.
pub struct Order {
    rust: String,
    features: Features,
    key: String,
    cache: Cache,
}

impl Order {
    /// Generates the code, and starts no process.
    pub fn new(program: &cspc::Program) -> Result<Self, Failure> {
        let cache = Cache::locate()?;
        let (rust, features) = (program.to_native(), features(program));
        // The compiler's version is no part of the key: an executable outlives the rustc that made it.
        let prelude_key = prelude::key(&features);
        let key = fingerprint([&rust, &prelude_key, &RUSTC_FLAGS.join(" "), OS, ARCH]);
        Ok(Self {
            rust,
            features,
            key,
            cache,
        })
    }

    /// The executable, if it has been made before.
    pub fn cached(&self) -> Option<PathBuf> {
        Some(self.path())
            .filter(|it| it.is_file())
            .inspect(|it| cache::mark_used(it))
    }

    /// Makes the executable, and the prelude first if need be.
    pub fn build(&self, builder: &Builder) -> Result<PathBuf, Failure> {
        let cache = &self.cache;
        let toolchain = Toolchain::find(cache.root(), builder)?;
        let libraries = prelude::libraries(cache, &toolchain, &self.features, builder)?;
        let name = fingerprint([self.key.as_str(), &toolchain.version]);
        builder.attempt(cache, &name, || {
            let scratch = cache.scratch()?;
            let built = compile(&self.rust, &toolchain, &libraries, scratch.path(), builder)?;
            cache::publish(&built, &self.path())
        })?;
        cache.trim();
        Ok(self.path())
    }

    fn path(&self) -> PathBuf {
        self.cache.programs().join(self.key.clone() + EXE_SUFFIX)
    }
}

fn compile(
    rust: &str,
    toolchain: &Toolchain,
    libraries: &Path,
    folder: &Path,
    builder: &Builder,
) -> Result<PathBuf, Failure> {
    let source = folder.join("program.rs");
    let built = folder.join(format!("program{EXE_SUFFIX}"));
    fs::write(&source, rust).map_err(|error| Failure::in_cache("write", &source, &error))?;
    let setting =
        |name: &str, value: &Path| OsString::from_iter([name.as_ref(), value.as_os_str()]);
    let mut rustc = toolchain.rustc();
    rustc
        .args(RUSTC_FLAGS)
        .arg("--extern")
        .arg(setting("cspc_prelude=", &libraries.join(prelude::LIBRARY)))
        .arg("-L")
        .arg(setting("dependency=", libraries))
        .arg("-o")
        .args([&built, &source]);
    match builder.output(rustc)? {
        (status, _) if status.success() => Ok(built),
        (status, messages) => Err(Failure::Rejected(format!(
            "{}\n({status})",
            messages.trim_end()
        ))),
    }
}
