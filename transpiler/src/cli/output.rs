//! Writes results: whole or not at all, and never over a user's program or world.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf, Prefix};

use cspc_prelude::{PROGRAM_EXTENSIONS, WORLD_EXTENSIONS};
use tempfile::NamedTempFile;

use super::folder::has_extension;
use super::input::Input;
use super::reading::Loaded;
use super::report::Refused;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Executable,
}

/// A path that is known not to hold a user's program or world.
pub struct Destination(PathBuf);

impl Destination {
    pub fn new(path: &Path, loaded: &Loaded) -> Result<Self, Refused> {
        let world = loaded
            .world
            .iter()
            .map(|it| (&it.input, "the robot's world"));
        let required = loaded
            .required
            .iter()
            .map(|it| (it, "a file that the program requires"));
        let inputs = [(&loaded.input, "the program itself")].into_iter();
        Self::sparing(path, inputs.chain(required).chain(world))
    }

    /// Each input comes with words for what it is.
    pub fn sparing<'a>(
        path: &Path,
        inputs: impl IntoIterator<Item = (&'a Input, &'a str)>,
    ) -> Result<Self, Refused> {
        let input = inputs.into_iter().find(|(it, _)| it.is_stored_at(path));
        let problem = if let Some((_, role)) = input {
            &format!("is {role}, so writing there would destroy it")
        } else if exists_as(path, WORLD_EXTENSIONS) {
            "is a world for a robot, so writing there would destroy it"
        } else if exists_as(path, PROGRAM_EXTENSIONS) {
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
        Self::new(path, loaded)?.tried()
    }

    /// Fails now if writing would fail later.
    pub fn tried(self) -> Result<Self, Refused> {
        let path = &self.0;
        if !is_special(path) {
            draft(path, Kind::Text).map_err(|error| Refused::cannot("write", path, &error))?;
        }
        Ok(self)
    }

    /// A file that is only read, for comparing with those that are written.
    pub fn existing(path: PathBuf) -> Self {
        Self(path)
    }

    /// Whether writing one would replace the other, even if neither exists yet.
    pub fn is_same_as(&self, other: &Self) -> bool {
        // The usual disks of these systems ignore letter case.
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        let lower = |path: &Path| path.to_string_lossy().to_lowercase();
        let places = self.real().zip(other.real());
        places.is_some_and(|(own, other)| {
            own == other || ignores_case && lower(&own) == lower(&other)
        })
    }

    /// Whether it is in this folder or below it.
    pub fn is_inside(&self, folder: &Path) -> bool {
        let places = self.real().zip(folder.canonicalize().ok());
        places.is_some_and(|(own, folder)| own.starts_with(folder))
    }

    /// Where it is or will be, after following every link.
    fn real(&self) -> Option<PathBuf> {
        let planned = || {
            let folder = self.0.with_file_name(".").canonicalize().ok()?;
            Some(folder.join(self.0.file_name()?))
        };
        self.0.canonicalize().ok().or_else(planned)
    }

    pub fn write(&self, bytes: &[u8], kind: Kind) -> Result<(), Refused> {
        match replace(&self.0, bytes, kind) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Refused::cannot("write", &self.0, &error))
            }
            _ => Ok(()),
        }
    }
}

fn exists_as(path: &Path, extensions: &[&str]) -> bool {
    path.canonicalize()
        .is_ok_and(|real| has_extension(&real, extensions))
}

fn replace(path: &Path, bytes: &[u8], kind: Kind) -> io::Result<()> {
    if is_special(path) {
        // A device may refuse to be created or emptied.
        let mut device = fs::File::options().write(true).open(path)?;
        return device.write_all(bytes);
    }
    let (mut file, path) = draft(path, kind)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

/// A device or a pipe must be written to: renaming would put a plain file in its place.
pub fn is_special(path: &Path) -> bool {
    is_device(path) || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Whether it is one of Windows' devices, such as `NUL`, which have no metadata to tell by.
pub fn is_device(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|whole| match whole.components().next() {
        Some(Component::Prefix(prefix)) => matches!(prefix.kind(), Prefix::DeviceNS(_)),
        _ => false,
    })
}

/// An empty file, and the path that it must be given to take the place of `path`.
fn draft(path: &Path, kind: Kind) -> io::Result<(NamedTempFile, PathBuf)> {
    let existing = fs::metadata(path).ok().map(|it| it.permissions());
    if existing.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
    }
    // A link stays a link, and the file behind it changes.
    let path = dunce::canonicalize(path).or_else(|_| std::path::absolute(path))?;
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

/// Makes a folder and any above it, unless it is there.
pub fn create_folder(folder: &Path) -> Result<(), Refused> {
    fs::create_dir_all(folder).map_err(|error| Refused::cannot("create", folder, &error))
}

/// The value of `-o`, unless it stands for standard output.
pub fn named_file(option: Option<&Path>) -> Option<&Path> {
    option.filter(|&it| it != Path::new("-"))
}

/// The format that was asked for, or else the one whose name is the file's extension.
pub fn format_of<Format: clap::ValueEnum>(
    asked: Option<Format>,
    path: Option<&Path>,
) -> Result<Option<Format>, Refused> {
    const OFFICE: &[&str] = &["xlsx", "xls", "ods", "numbers", "docx", "doc", "odt", "pdf"];
    if let Some(path) = path.filter(|it| has_extension(it, OFFICE)) {
        let problem = format!("cspc cannot write a file like `{}`", path.display());
        return Err(Refused::new(problem).with_hint("end its name with `.csv`, which Excel opens"));
    }
    Ok(asked.or_else(|| Format::from_str(path?.extension()?.to_str()?, true).ok()))
}

/// Saves a result, or prints it if it has no destination.
pub fn deliver(text: &str, destination: Option<&Destination>) -> Result<(), Refused> {
    match destination {
        Some(file) => file.write(text.as_bytes(), Kind::Text),
        None => print(text),
    }
}

pub fn print(text: &str) -> Result<(), Refused> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes());
    match written.and_then(|()| stdout.flush()) {
        // A reader that stops early, such as `head`, has all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Refused::cannot("write", Path::new("<stdout>"), &error))
        }
        _ => Ok(()),
    }
}
