//! Writes results: whole or not at all, and never over a user's program.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::input::Input;
use super::report::{self, Refused};

/// The extensions of users' programs.
const SOURCE_EXTENSIONS: &[&str] = &["csp"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Executable,
}

/// Sends generated text to the file that `-o` names, or else to standard output.
pub fn emit(text: &str, path: Option<&Path>, input: &Input) -> Result<(), Refused> {
    match path {
        Some(path) if path != Path::new("-") => {
            Destination::new(path, input)?.write(text.as_bytes(), Kind::Text)
        }
        _ => print(text),
    }
}

/// A path that is known not to hold a user's program.
pub struct Destination(PathBuf);

impl Destination {
    pub fn new(path: &Path, input: &Input) -> Result<Self, Refused> {
        let problem = if input.is_stored_at(path) {
            "is the program itself, so writing there would destroy it"
        } else if holds_source(path) {
            "is a pseudocode program, so writing there would destroy it"
        } else if path.is_dir() {
            "is a folder, not a file"
        } else {
            return Ok(Self(path.to_owned()));
        };
        Err(Refused::new(format!("`{}` {problem}", path.display()))
            .with_hint("choose another name for the result"))
    }

    pub fn write(&self, bytes: &[u8], kind: Kind) -> Result<(), Refused> {
        match replace(&self.0, bytes, kind) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Refused::new(report::cannot("write", &self.0, &error)))
            }
            _ => Ok(()),
        }
    }
}

fn holds_source(path: &Path) -> bool {
    let Ok(real) = path.canonicalize() else {
        return false;
    };
    real.extension().is_some_and(|extension| {
        SOURCE_EXTENSIONS
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    })
}

fn replace(path: &Path, bytes: &[u8], kind: Kind) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe must be written to: renaming would put a plain file in its place.
        Some(metadata) if !metadata.is_file() => return fs::write(path, bytes),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    // A link stays a link, and the file behind it changes.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".cspc-");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match kind {
        Kind::Text => 0o666,
        Kind::Executable => 0o777,
    }));
    let mut file = builder.tempfile_in(path.parent().unwrap_or(&path))?;
    file.write_all(bytes)?;
    if let Some(metadata) = existing
        && kind == Kind::Text
    {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

fn print(text: &str) -> Result<(), Refused> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes());
    match written.and_then(|()| stdout.flush()) {
        // A reader that stops early, such as `head`, has all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Refused::new(report::cannot(
            "write",
            Path::new("<stdout>"),
            &error,
        ))),
        _ => Ok(()),
    }
}
