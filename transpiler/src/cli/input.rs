//! Reads a file that a command names.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use cspc::Source;
use cspc::classroom::read_program;
use same_file::Handle;

use super::report::Refused;
use super::wildcards;

/// Where a program or a world comes from.
#[derive(Clone)]
pub enum Input {
    File(PathBuf),
    Standard,
}

impl From<std::ffi::OsString> for Input {
    fn from(argument: std::ffi::OsString) -> Self {
        if argument == "-" {
            Self::Standard
        } else {
            Self::File(argument.into())
        }
    }
}

impl Input {
    /// Those that it stands for, if it has wildcards that the shell has left.
    pub fn expanded(&self) -> Vec<Self> {
        match self {
            Self::File(path) => wildcards::expand(path)
                .into_iter()
                .map(Self::File)
                .collect(),
            Self::Standard => vec![Self::Standard],
        }
    }

    /// The program that it holds.
    pub fn source(&self) -> Result<Source, Refused> {
        let bytes = self.bytes().map_err(|error| self.unreadable(&error))?;
        Ok(read_program(&self.name(), &bytes)?)
    }

    /// All its bytes. `what` it is meant to be, such as "a world", is for the message on a huge file.
    pub fn whole_bytes(&self, what: &str) -> Result<Vec<u8>, Refused> {
        let bytes = self.bytes().map_err(|error| self.unreadable(&error))?;
        if bytes.len() > Source::MOST_BYTES {
            return Err(Refused::new(format!(
                "`{}` is over {} MiB, which is too big to be {what}",
                self.name(),
                Source::MOST_BYTES >> 20
            )));
        }
        Ok(bytes)
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        self.path().display().to_string()
    }

    /// The file's name without its folder and extension.
    pub fn stem(&self) -> Option<&str> {
        match self {
            Self::File(path) => path.file_stem()?.to_str(),
            Self::Standard => None,
        }
    }

    /// Whether `other` is this very file, under any name or link.
    pub fn is_stored_at(&self, other: &Path) -> bool {
        // Only plain files are opened, because opening a named pipe waits for a writer.
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let own = match self {
            Self::File(path) => open(path),
            Self::Standard => Handle::stdin().ok(),
        };
        own.is_some() && own == open(other)
    }

    fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Standard => Path::new("<stdin>"),
        }
    }

    fn unreadable(&self, error: &io::Error) -> Refused {
        Refused::cannot("read", self.path(), error)
    }

    /// Stops one byte past [`Source::MOST_BYTES`], so that an endless stream cannot fill the memory.
    pub fn bytes(&self) -> io::Result<Vec<u8>> {
        self.bytes_up_to(Source::MOST_BYTES)
    }

    /// The same, for another limit.
    pub fn bytes_up_to(&self, most: usize) -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> = match self {
            Self::File(path) if path.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Self::File(path) => Box::new(File::open(path)?),
            Self::Standard => Box::new(io::stdin()),
        };
        let mut bytes = Vec::new();
        reader.take(most as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
