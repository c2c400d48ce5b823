//! Starts rustc and cargo in a way that the user's own Rust projects and settings cannot disturb.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::Failure;

pub struct Toolchain {
    /// All that `rustc -vV` says. Libraries work only with the very compiler that made them.
    pub version: String,
    host: String,
    /// The top of the file system. Rustup and cargo obey `rust-toolchain.toml` and
    /// `.cargo/config.toml` in every folder above the one that they start in.
    neutral_folder: PathBuf,
}

impl Toolchain {
    pub fn find(cache: &Path) -> Result<Self, Failure> {
        let neutral_folder = cache.ancestors().last().unwrap_or(cache).to_owned();
        let output = tool("rustc", &neutral_folder)
            .arg("-vV")
            .output()
            .map_err(|error| Failure::to_start("rustc", &error))?;
        let version = String::from_utf8_lossy(&output.stdout).into_owned();
        let Some(host) = version.lines().find_map(|line| line.strip_prefix("host: ")) else {
            let messages = String::from_utf8_lossy(&output.stderr);
            return Err(Failure::of_tools(format!(
                "`rustc` does not work:\n{}",
                messages.trim_end()
            )));
        };
        Ok(Self {
            host: host.to_owned(),
            version,
            neutral_folder,
        })
    }

    pub fn rustc(&self) -> Command {
        tool("rustc", &self.neutral_folder)
    }

    /// A release build of the crate in `folder`, which also receives all that is built.
    /// The user's registry and network settings still apply.
    pub fn cargo_build(&self, folder: &Path) -> Command {
        let mut command = tool("cargo", &self.neutral_folder);
        for (name, _) in env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"CARGO_PROFILE_") {
                command.env_remove(name);
            }
        }
        command
            // Empty values outrank `RUSTFLAGS` and every configuration file.
            .env("CARGO_ENCODED_RUSTFLAGS", "")
            .env("RUSTC_WRAPPER", "")
            .env("RUSTC_WORKSPACE_WRAPPER", "")
            .env("RUSTC", "rustc")
            .env("CARGO_TARGET_DIR", folder.join("target"))
            .env("CARGO_BUILD_BUILD_DIR", folder.join("target"))
            .args(["build", "--release", "--color=never", "--target"])
            .arg(&self.host)
            .arg("--manifest-path")
            .arg(folder.join("Cargo.toml"));
        command
    }
}

fn tool(name: &str, folder: &Path) -> Command {
    let mut command = Command::new(name);
    // Standard input is for the user's program.
    command.current_dir(folder).stdin(Stdio::null());
    command
}
