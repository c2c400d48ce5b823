//! Finds the programs in a folder of answers.

use std::path::{Path, PathBuf};

use cspc::{Dialect, classroom};
use cspc_prelude::{PROGRAM_EXTENSIONS, WORLD_EXTENSIONS};
use walkdir::{DirEntry, WalkDir};

use super::input::Input;
use super::report::{self, Refused};

const MOST_NAMES: usize = 10;

/// What a folder holds, at any depth, in the order of the names.
#[derive(Default)]
pub struct Listing {
    pub taken: Vec<PathBuf>,
    pub others: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
    /// What could not be listed.
    pub faults: Vec<Refused>,
}

impl Listing {
    /// Follows links, but enters no hidden folder and none that `avoids` picks.
    pub fn of(
        folder: &Path,
        takes: impl Fn(&Path) -> bool,
        avoids: impl Fn(&Path) -> bool,
    ) -> Self {
        let is_seen = |entry: &DirEntry| {
            let name = entry.file_name().as_encoded_bytes();
            let is_hidden =
                name.starts_with(b".") || name.starts_with(b"~$") || name == b"__MACOSX";
            entry.depth() == 0 || !(is_hidden || entry.file_type().is_dir() && avoids(entry.path()))
        };
        let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
        let mut listing = Self::default();
        for entry in walk.into_iter().filter_entry(is_seen) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => listing.folders.push(entry.into_path()),
                // Opening a named pipe would wait for a writer.
                Ok(entry) if entry.file_type().is_file() && takes(entry.path()) => {
                    listing.taken.push(entry.into_path());
                }
                Ok(entry) => listing.others.push(entry.into_path()),
                // Without a cause it is a link to a folder that is being listed already.
                Err(error) => {
                    listing.faults.extend(error.io_error().map(|cause| {
                        Refused::cannot("read", error.path().unwrap_or(folder), cause)
                    }))
                }
            }
        }
        listing
    }

    /// Names the files that were passed over, in case one is an answer in the wrong format.
    pub fn mention_others(&self) {
        // Worlds and case files belong beside programs, so passing over them is no news.
        let others = self
            .others
            .iter()
            .filter(|it| !has_extension(it, WORLD_EXTENSIONS) && !has_extension(it, &["toml"]));
        let mut names: Vec<_> = others.map(|it| format!("`{}`", it.display())).collect();
        let total = names.len();
        if total > MOST_NAMES {
            names.truncate(MOST_NAMES);
            names.push(format!("and {} more", total - MOST_NAMES));
        }
        if total > 0 {
            let (files, names) = (report::count(total, "file"), names.join(", "));
            report::say(format!(
                "note: passed over {files} of another kind: {names}"
            ));
        }
    }
}

/// By its extension. With `.txt`, `.docx`, `.odt` or none, its text must show it, or the user name its dialect.
pub fn is_program(path: &Path, dialect: Option<Dialect>) -> bool {
    let may_be = has_extension(path, &["txt", "docx", "odt"]) || path.extension().is_none();
    let shows_it = |source| classroom::is_program(&source);
    has_extension(path, PROGRAM_EXTENSIONS)
        || may_be
            && (dialect.is_some() || Input::File(path.to_owned()).source().is_ok_and(shows_it))
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let found = path.extension().unwrap_or_default();
    extensions.iter().any(|it| found.eq_ignore_ascii_case(it))
}

pub fn no_programs(folder: &Path) -> Refused {
    Refused::new(format!("there are no programs in `{}`", folder.display()))
        .with_hint("a program's name ends in `.csp`, `.irobo`, `.robo` or `.rkt`")
}
