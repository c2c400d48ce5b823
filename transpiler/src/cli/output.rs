//! Writes results: whole or not at all, and never over a user's program or world.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::reading::Loaded;
use super::report::{self, Refused};

/// The extensions of users' programs.
const SOURCE_EXTENSIONS: &[&str] = &["csp", "irobo", "robo", "rkt"];
const WORLD_EXTENSIONS: &[&str] = &["grid", "map"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Executable,
}

/// Sends generated text to the file that `-o` names, or else to standard output.
pub fn emit(text: &str, path: Option<&Path>, loaded: &Loaded) -> Result<(), Refused> {
    match path {
        Some(path) if path != Path::new("-") => {
            Destination::new(path, loaded)?.write(text.as_bytes(), Kind::Text)
        }
        _ => print(text),
    }
}

/// A path that is known not to hold a user's program or world.
pub struct Destination(PathBuf);

impl Destination {
    pub fn new(path: &Path, loaded: &Loaded) -> Result<Self, Refused> {
        let world = loaded.world.as_ref();
        let problem = if loaded.input.is_stored_at(path) {
            "is the program itself, so writing there would destroy it"
        } else if loaded.required.iter().any(|file| file.is_stored_at(path)) {
            "is a file that the program requires, so writing there would destroy it"
        } else if world.is_some_and(|world| world.input.is_stored_at(path)) {
            "is the robot's world, so writing there would destroy it"
        } else if exists_as(path, WORLD_EXTENSIONS) {
            "is a world for a robot, so writing there would destroy it"
        } else if exists_as(path, SOURCE_EXTENSIONS) {
            "is a pseudocode program, so writing there would destroy it"
        } else if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            "is a folder, not a file"
        } else {
            return Ok(Self(path.to_owned()));
        };
        Err(Refused::new(format!("`{}` {problem}", path.display()))
            .with_hint("choose another name for the result"))
    }

    /// Also makes sure that it can be written, for a result that takes a whole run to get.
    pub fn ready(path: &Path, loaded: &Loaded) -> Result<Self, Refused> {
        if path == Path::new("-") {
            return Err(
                Refused::new("standard output is kept for what the program displays")
                    .with_hint("give a file's name instead of `-`"),
            );
        }
        let destination = Self::new(path, loaded)?;
        if !is_special(path) {
            draft(path, Kind::Text)
                .map_err(|error| Refused::new(report::cannot("write", path, &error)))?;
        }
        Ok(destination)
    }

    /// Whether writing one would replace the other, even if neither exists yet.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let real = |path: &Path| {
            let planned = || {
                Some(
                    path.with_file_name(".")
                        .canonicalize()
                        .ok()?
                        .join(path.file_name()?),
                )
            };
            path.canonicalize().ok().or_else(planned)
        };
        real(&self.0).is_some_and(|own| Some(own) == real(&other.0))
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

fn exists_as(path: &Path, extensions: &[&str]) -> bool {
    let Ok(real) = path.canonicalize() else {
        return false;
    };
    real.extension().is_some_and(|extension| {
        extensions
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    })
}

fn replace(path: &Path, bytes: &[u8], kind: Kind) -> io::Result<()> {
    if is_special(path) {
        return fs::write(path, bytes);
    }
    let (mut file, path) = draft(path, kind)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

/// A device or a pipe must be written to: renaming would put a plain file in its place.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// An empty file, and the path that it must be given to take the place of `path`.
fn draft(path: &Path, kind: Kind) -> io::Result<(NamedTempFile, PathBuf)> {
    let existing = fs::metadata(path).ok().map(|it| it.permissions());
    if existing.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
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
    let file = builder.tempfile_in(path.parent().unwrap_or(&path))?;
    if let Some(permissions) = existing
        && kind == Kind::Text
    {
        file.as_file().set_permissions(permissions)?;
    }
    Ok((file, path))
}

pub fn print(text: &str) -> Result<(), Refused> {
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
