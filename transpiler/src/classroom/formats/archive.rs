//! Reads a zip archive in memory. Its limits count the bytes that come out, not those it declares.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::classroom::Findings;

/// These hold for an archive together with every archive and document inside it.
const MOST_ENTRIES: usize = 20_000;
const MOST_UNPACKED: usize = 256 << 20;

/// How much of its limits an archive has used.
#[derive(Default)]
pub struct Allowance {
    entries: usize,
    bytes: usize,
}

impl Allowance {
    pub fn spend(&mut self, bytes: usize) -> Result<(), Trouble> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.check()
    }

    /// Once this fails, it always does.
    pub fn check(&self) -> Result<(), Trouble> {
        if self.entries > MOST_ENTRIES {
            return Err(Trouble::TooManyEntries);
        }
        if self.bytes > MOST_UNPACKED {
            return Err(Trouble::TooBig(MOST_UNPACKED));
        }
        Ok(())
    }
}

/// Why an archive, or a part of it, cannot be read.
pub enum Trouble {
    Damaged(String),
    Locked,
    Duplicates,
    TooManyEntries,
    TooBig(usize),
}

impl Trouble {
    pub fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }

    /// `what` the file is, such as "an archive".
    pub fn about(&self, name: &str, what: &str) -> Findings {
        let less = "leave out what is not needed, or split it into several";
        let (problem, hint) = match self {
            Self::Damaged(cause) => (
                format!("is damaged ({cause})"),
                "download it again, or open it and save it again",
            ),
            Self::Locked => ("needs a password".to_owned(), "save it without one"),
            Self::Duplicates => (
                "holds two files of one name".to_owned(),
                "unpack it, keeping both, and use the folder",
            ),
            Self::TooManyEntries => (format!("holds over {MOST_ENTRIES} entries"), less),
            Self::TooBig(most) => (format!("unpacks to over {} MiB", most >> 20), less),
        };
        Findings::error(format!("`{name}` is {what} that {problem}")).with_hint(hint)
    }
}

impl From<ZipError> for Trouble {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Self::Locked,
            error => Self::damaged(error),
        }
    }
}

pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub fn recognises(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
    }

    pub fn open(bytes: &'a [u8], allowance: &mut Allowance) -> Result<Self, Trouble> {
        let archive = ZipArchive::new(Cursor::new(bytes))?;
        let start = usize::try_from(archive.central_directory_start()).ok();
        let listed = count_records(start.and_then(|it| bytes.get(it..)).unwrap_or_default());
        allowance.entries += listed.max(archive.len());
        allowance.check()?;
        // The crate keeps one entry for each name, which would lose a pupil without a word.
        if listed > archive.len() {
            return Err(Trouble::Duplicates);
        }
        Ok(Self(archive))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn find(&self, is_wanted: impl Fn(&str) -> bool) -> Option<usize> {
        (0..self.len()).find(|&index| self.0.name_for_index(index).is_some_and(&is_wanted))
    }

    /// With `/` between its parts, and at the end for a folder.
    pub fn name(&mut self, index: usize) -> String {
        // macOS writes UTF-8 without saying so. Other unmarked names are in code page 437.
        let raw = self.0.by_index_raw(index).map(|it| it.name_raw().to_vec());
        let name = raw.ok().and_then(|it| String::from_utf8(it).ok());
        name.as_deref()
            .or(self.0.name_for_index(index))
            .unwrap_or_default()
            .replace('\\', "/")
    }

    /// The whole of an entry, unless it is over `most` bytes.
    pub fn read(
        &mut self,
        index: usize,
        most: usize,
        allowance: &mut Allowance,
    ) -> Result<Vec<u8>, Trouble> {
        let bytes = self.start_of(index, most + 1, allowance)?;
        if bytes.len() > most {
            return Err(Trouble::TooBig(most));
        }
        Ok(bytes)
    }

    /// Up to `length` bytes of an entry.
    pub fn start_of(
        &mut self,
        index: usize,
        length: usize,
        allowance: &mut Allowance,
    ) -> Result<Vec<u8>, Trouble> {
        allowance.check()?;
        let length = length.min(MOST_UNPACKED - allowance.bytes + 1);
        let mut bytes = Vec::new();
        let entry = self.0.by_index(index)?;
        let result = entry.take(length as u64).read_to_end(&mut bytes);
        allowance.spend(bytes.len())?;
        result.map_err(Trouble::damaged)?;
        Ok(bytes)
    }
}

/// The records of a central directory. Each is 46 bytes, and three fields whose lengths those give.
fn count_records(mut directory: &[u8]) -> usize {
    let mut count = 0;
    while directory.starts_with(b"PK\x01\x02")
        && let Some(lengths) = directory.get(28..34)
    {
        let (lengths, _) = lengths.as_chunks();
        let fields = lengths
            .iter()
            .map(|it| usize::from(u16::from_le_bytes(*it)));
        directory = (directory.get(46 + fields.sum::<usize>()..)).unwrap_or_default();
        count += 1;
    }
    count
}
