//! Reads and compiles the program that a command names.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use cspc::{Program, Source};
use same_file::Handle;

use super::report::{self, Refused};

/// Far beyond any program, yet it stops an endless stream from filling the memory.
const MOST_MEBIBYTES: u64 = 64;

/// Where a program comes from.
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
    /// Compiles the program and prints its warnings.
    pub fn compile(&self) -> Result<Program, Refused> {
        let bytes = self
            .read()
            .map_err(|error| Refused::new(report::cannot("read", self.path(), &error)))?;
        let source = Source::decode(self.name(), &bytes)
            .map_err(|diagnostic| Refused::because_of(&[diagnostic], None))?;
        let program = cspc::compile(source, &cspc::Options::default()).map_err(|refusal| {
            Refused::because_of(refusal.diagnostics(), Some(refusal.source()))
        })?;
        report::warn(program.warnings(), program.source());
        Ok(program)
    }

    /// What messages call the program.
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

    fn read(&self) -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> = match self {
            Self::File(path) if path.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Self::File(path) => Box::new(File::open(path)?),
            Self::Standard => Box::new(io::stdin()),
        };
        let limit = MOST_MEBIBYTES << 20;
        let mut bytes = Vec::new();
        if reader.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
            return Err(io::Error::other(format!(
                "it is over {MOST_MEBIBYTES} MB, which is too big to be a program"
            )));
        }
        Ok(bytes)
    }
}
