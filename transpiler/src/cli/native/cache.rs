//! The user's cache folder. Everything is made elsewhere and then renamed into place,
//! so an entry is whole or absent, whatever else is running and however a build ends.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, io};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use super::failure::{CACHE_HINT, Failure};

const MOST_PROGRAM_BYTES: u64 = 200 << 20;
/// An executable used this recently may be about to be started by another run.
const IN_USE: Duration = Duration::from_secs(60);
const DAY: Duration = Duration::from_secs(24 * 60 * 60);
/// A build may fail for a passing reason, such as a missing network, so it is not given up for long.
const RETRY_AFTER: Duration = Duration::from_secs(60 * 60);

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
                hint: CACHE_HINT,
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

    /// Where preludes are built. A build that is interrupted stays here, and the next one continues it.
    pub fn unfinished(&self) -> PathBuf {
        self.root.join("unfinished")
    }

    /// The file whose lock gives the right to build a prelude.
    pub fn lock_file(&self) -> Result<PathBuf, Failure> {
        fs::create_dir_all(&self.root)
            .map_err(|error| Failure::in_cache("write in", &self.root, &error))?;
        Ok(self.root.join("lock"))
    }

    /// Holds an empty folder for each build that failed, dated at the failure.
    fn failures(&self) -> PathBuf {
        self.root.join("failures")
    }

    pub fn failed_lately(&self, name: &str) -> bool {
        let failed = fs::metadata(self.failures().join(name)).and_then(|it| it.modified());
        failed.is_ok_and(|time| time.elapsed().is_ok_and(|age| age < RETRY_AFTER))
    }

    /// Records how the latest build of this name ended, if the cache can be written.
    pub fn set_failed(&self, name: &str, has_failed: bool) {
        let mark = self.failures().join(name);
        let _ = fs::remove_dir(&mark);
        if has_failed {
            let _ = fs::create_dir_all(&mark);
        }
    }

    /// Removes the least recently used programs, disused preludes and what interrupted builds
    /// left. Another run may be doing the same, so a failure means nothing.
    pub fn trim(&self) {
        trim_files(&self.programs(), MOST_PROGRAM_BYTES);
        for (folder, lifetime) in [
            (self.preludes(), 30 * DAY),
            (self.unfinished(), 30 * DAY),
            (self.root.join("scratch"), DAY),
            (self.failures(), DAY),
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
    // Windows flushes only what is open for writing.
    let file = File::options().read(true).write(cfg!(windows)).open(path);
    let _ = file.and_then(|file| file.sync_all());
}

/// Puts off an entry's removal. A read-only cache still works.
pub fn mark_used(entry: &Path) {
    let _ = open_for_dating(entry).and_then(|file| file.set_modified(SystemTime::now()));
}

#[cfg(not(windows))]
fn open_for_dating(entry: &Path) -> io::Result<File> {
    File::open(entry)
}

/// Asks for no more than the right to set dates, which even a running executable grants.
#[cfg(windows)]
fn open_for_dating(entry: &Path) -> io::Result<File> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_WRITE_ATTRIBUTES: u32 = 0x100;
    // A folder cannot be opened without this.
    const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
    File::options()
        .access_mode(FILE_WRITE_ATTRIBUTES)
        .custom_flags(FILE_FLAG_BACKUP_SEMANTICS)
        .open(entry)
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
    fn a_folder_can_be_marked_as_used() {
        let cache = tempfile::tempdir().unwrap();
        let folder = cache.path().join("prelude");
        fs::create_dir(&folder).unwrap();
        let opened = open_for_dating(&folder).unwrap();
        opened.set_modified(SystemTime::now() - 9 * DAY).unwrap();
        drop(opened);
        assert!(entries(cache.path())[0].age > DAY);
        mark_used(&folder);
        assert!(entries(cache.path())[0].age < DAY);
    }

    #[test]
    fn a_fingerprint_sees_where_parts_end() {
        assert_ne!(fingerprint(["ab", "c"]), fingerprint(["a", "bc"]));
    }
}
