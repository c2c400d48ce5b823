//! Starts rustc and cargo in a way that the user's own Rust projects and settings cannot disturb.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::builder::Builder;
use super::failure::Failure;

const VERSION_LINES: [&str; 5] = ["rustc ", "commit-", "host:", "release:", "LLVM"];

pub struct Toolchain {
    /// What `rustc -vV` says. Libraries work only with the very compiler that made them.
    pub version: String,
    host: String,
    /// The top of the file system. Rustup and cargo obey `rust-toolchain.toml` and
    /// `.cargo/config.toml` in every folder above the one that they start in.
    neutral_folder: PathBuf,
}

impl Toolchain {
    pub fn find(cache: &Path, builder: &Builder) -> Result<Self, Failure> {
        let neutral_folder = cache.ancestors().last().unwrap_or(cache).to_owned();
        let mut rustc = tool("rustc", &neutral_folder);
        rustc.arg("-vV");
        let (_, output) = builder.output(rustc)?;
        let Some(host) = output.lines().find_map(|line| line.strip_prefix("host: ")) else {
            return Err(Failure::of_tools(format!(
                "`rustc` does not work:\n{}",
                output.trim_end()
            )));
        };
        // Rustup may add remarks of its own, which differ from one run to the next.
        let is_fact = |line: &&str| VERSION_LINES.iter().any(|it| line.starts_with(it));
        Ok(Self {
            host: host.to_owned(),
            version: Vec::from_iter(output.lines().filter(is_fact)).join("\n"),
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
    command.current_dir(folder);
    command
}
