//! The user's cache folder. Everything is made in a scratch folder and then renamed into place,
//! so an entry is whole or absent, whatever else is running and however a build ends.

use std::cmp::Reverse;
use std::env;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use super::Failure;
use crate::cli::report;

pub const HINT: &str = "set `XDG_CACHE_HOME` to a folder where cspc may keep compiled programs";

const MOST_PROGRAM_BYTES: u64 = 200 << 20;
/// An executable used this recently may be about to be started by another run.
const IN_USE: Duration = Duration::from_secs(60);
const DAY: Duration = Duration::from_secs(24 * 60 * 60);

pub struct Cache {
    root: PathBuf,
}

impl Cache {
    pub fn locate() -> Result<Self, Failure> {
        // The XDG specification says to ignore a relative path.
        let variable = |name| {
            let path = PathBuf::from(env::var_os(name)?);
            path.is_absolute().then_some(path)
        };
        let usual = || {
            if cfg!(windows) {
                variable("LOCALAPPDATA")
            } else if cfg!(target_os = "macos") {
                Some(env::home_dir()?.join("Library/Caches"))
            } else {
                Some(env::home_dir()?.join(".cache"))
            }
        };
        let base = variable("XDG_CACHE_HOME").or_else(usual);
        match base.filter(|base| base.is_absolute()) {
            Some(base) => Ok(Self {
                root: base.join("cspc"),
            }),
            None => Err(Failure::Unavailable {
                reason: "there is no home folder to keep compiled programs in".to_owned(),
                hint: HINT,
            }),
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn programs(&self) -> PathBuf {
        self.root.join("programs")
    }

    pub fn preludes(&self) -> PathBuf {
        self.root.join("preludes")
    }

    /// A private folder on the same disk as the entries.
    pub fn scratch(&self) -> Result<TempDir, Failure> {
        let parent = self.root.join("scratch");
        fs::create_dir_all(&parent)
            .and_then(|()| tempfile::tempdir_in(&parent))
            .map_err(|error| Failure::in_cache("write in", &parent, &error))
    }

    /// Waits for the right to build a prelude, which ends with the file or with the process.
    pub fn lock(&self) -> Result<File, Failure> {
        let path = self.root.join("lock");
        let take = || {
            fs::create_dir_all(&self.root)?;
            let file = File::create(&path)?;
            // A disk without locks costs only repeated work, because entries appear by renaming.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                report::say("Waiting for another cspc that is getting ready to make native code.");
                file.lock()?;
            }
            Ok(file)
        };
        take().map_err(|error| Failure::in_cache("write", &path, &error))
    }

    /// Removes the least recently used programs, disused preludes and what interrupted builds
    /// left. Another run may be doing the same, so a failure means nothing.
    pub fn trim(&self) {
        trim_files(&self.programs(), MOST_PROGRAM_BYTES);
        for (folder, lifetime) in [
            (self.preludes(), 30 * DAY),
            (self.root.join("scratch"), DAY),
        ] {
            for entry in entries(&folder).iter().filter(|entry| entry.age > lifetime) {
                let _ = fs::remove_dir_all(&entry.path);
            }
        }
    }
}

/// Makes a finished file or folder an entry. Losing a race to an equal entry is as good.
pub fn publish(built: &Path, entry: &Path) -> Result<(), Failure> {
    flush(built);
    let moved =
        fs::create_dir_all(entry.parent().unwrap_or(entry)).and_then(|()| fs::rename(built, entry));
    match moved {
        Err(error) if !entry.exists() => Err(Failure::in_cache("write", entry, &error)),
        _ => Ok(()),
    }
}

/// Guards, where the system allows, against a power cut leaving an empty file under a good name.
pub fn flush(path: &Path) {
    let _ = File::open(path).and_then(|file| file.sync_all());
}

/// Puts off an entry's removal. A read-only cache still works.
pub fn mark_used(entry: &Path) {
    let _ = File::open(entry).and_then(|file| file.set_modified(SystemTime::now()));
}

/// A name for a sequence of texts: 128 bits of their SHA-256.
pub fn fingerprint<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    format!("{:.32x}", hasher.finalize())
}

fn trim_files(folder: &Path, most_bytes: u64) {
    let mut entries = entries(folder);
    entries.sort_by_key(|entry| Reverse(entry.age));
    let mut total: u64 = entries.iter().map(|entry| entry.bytes).sum();
    for entry in entries {
        if total <= most_bytes || entry.age < IN_USE {
            break;
        }
        let _ = fs::remove_file(entry.path);
        total -= entry.bytes;
    }
}

struct Entry {
    path: PathBuf,
    age: Duration,
    bytes: u64,
}

fn entries(folder: &Path) -> Vec<Entry> {
    let listing = fs::read_dir(folder).into_iter().flatten().flatten();
    listing
        .filter_map(|entry| {
            let metadata = entry.metadata().ok()?;
            Some(Entry {
                path: entry.path(),
                age: metadata.modified().ok()?.elapsed().unwrap_or_default(),
                bytes: metadata.len(),
            })
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trimming_takes_the_least_recently_used_and_spares_what_is_in_use() {
        let folder = tempfile::tempdir().unwrap();
        for (name, days) in [("used", 9), ("oldest", 3), ("older", 2), ("old", 1)] {
            let file = File::create(folder.path().join(name)).unwrap();
            file.set_len(10).unwrap();
            file.set_modified(SystemTime::now() - days * DAY).unwrap();
        }
        mark_used(&folder.path().join("used"));
        let left = || ["used", "oldest", "older", "old"].map(|n| folder.path().join(n).exists());

        trim_files(folder.path(), 25);
        assert_eq!(left(), [true, false, false, true]);
        trim_files(folder.path(), 0);
        assert_eq!(left(), [true, false, false, false]);
    }

    #[test]
    fn a_fingerprint_sees_where_parts_end() {
        assert_ne!(fingerprint(["ab", "c"]), fingerprint(["a", "bc"]));
    }
}
