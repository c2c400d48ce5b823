//! Why there is no executable, and how that is worded.

use std::io;
use std::path::Path;

use crate::cli::report::{self, Refused};

pub const CACHE_HINT: &str =
    "set `XDG_CACHE_HOME` to a folder where cspc may keep compiled programs";

pub enum Failure {
    /// This computer cannot make native code now, though another engine could run the program.
    Unavailable { reason: String, hint: &'static str },
    /// What rustc said when it failed on generated code.
    Rejected(String),
    /// The run that wanted it in the background no longer does, or the same build failed lately.
    Abandoned,
}

impl Failure {
    pub fn in_cache(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Unavailable {
            reason: report::cannot(verb, path, error).replacen("cannot", "cspc cannot", 1),
            hint: CACHE_HINT,
        }
    }

    pub(super) fn to_start(tool: &str, error: &io::Error) -> Self {
        Self::of_tools(match error.kind() {
            io::ErrorKind::Interrupted => return Self::Abandoned,
            io::ErrorKind::NotFound => format!("`{tool}` is not installed"),
            _ => format!("`{tool}` does not start: {error}"),
        })
    }

    pub(super) fn of_tools(reason: String) -> Self {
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
            Failure::Abandoned => Self::new("the build was interrupted"),
        }
    }
}
