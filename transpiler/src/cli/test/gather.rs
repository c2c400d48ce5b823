//! Reads the files and folders that the command names into a pile.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::{fs, io};

use cspc::classroom::{Pile, Submission};
use same_file::Handle;
use serde::{Deserialize, Serialize};

use super::Options;
use crate::cli::folder::Listing;
use crate::cli::input::Input;
use crate::cli::report::{self, Refused};

/// A submission as a worker gets it.
#[derive(Serialize, Deserialize)]
pub struct Handed {
    /// Its position among the others.
    pub number: usize,
    pub submission: Submission,
    /// Where it is, if it is a file of its own.
    pub path: Option<OsString>,
}

/// In the order given, each file once.
pub fn answers(options: &Options) -> Result<Vec<Handed>, Refused> {
    let mut pile = Pile::new(options.reading.dialect())
        .columns(options.name_column.clone(), options.answer_column.clone());
    let mut seen = HashSet::new();
    for path in &options.answers {
        let unreadable = |error: io::Error| Refused::cannot("read", path, &error);
        let kind = fs::metadata(path).map_err(unreadable)?;
        if kind.is_dir() {
            add_folder(&mut pile, path, options, &mut seen)?;
        } else if !kind.is_file() {
            let neither = io::Error::other("it is neither a plain file nor a folder");
            return Err(unreadable(neither));
        } else if seen.insert(path.clone()) {
            let name = path.to_string_lossy();
            match read(path) {
                Ok(bytes) => pile.add_file(&name, &bytes)?,
                Err(reason) => pile.add_unreadable(&name, reason),
            }
        }
    }
    let (submissions, remarks) = pile.finish();
    for remark in remarks {
        report::say(format!("note: {remark}"));
    }
    let paths: HashMap<_, _> = seen.iter().map(|it| (with_slashes(it), it)).collect();
    let handed = |(number, submission): (usize, Submission)| Handed {
        number,
        path: paths
            .get(&with_slashes(Path::new(submission.file())))
            .map(|it| it.into()),
        submission,
    };
    Ok(submissions.into_iter().enumerate().map(handed).collect())
}

fn add_folder(
    pile: &mut Pile,
    folder: &Path,
    options: &Options,
    seen: &mut HashSet<PathBuf>,
) -> Result<(), Refused> {
    let real = |path: &Path| path.canonicalize().ok();
    let helpers = options.reading.files().chain([&options.cases]);
    let helpers: Vec<_> = helpers.map(|it| real(it)).collect();
    // The shell may have made the file for these very results in the folder.
    let results = Handle::stdout().ok();
    let is_answer = |path: &Path| {
        !helpers.contains(&real(path))
            && (results.is_none() || Handle::from_path(path).ok() != results)
    };
    let mut listing = Listing::of(folder, |_| true, |_| false);
    listing.mention_others();
    // An answer that cannot be listed would be missing from the marks.
    if let Some(fault) = listing.faults.pop() {
        return Err(fault);
    }
    listing.taken.retain(|it| is_answer(it));
    let listed = listing.taken.len();
    listing.taken.retain(|it| seen.insert(it.clone()));
    if listed > 0 && listing.taken.is_empty() {
        return Ok(());
    }
    let inside = |path: &Path| with_slashes(path.strip_prefix(folder).unwrap_or(path));
    let files = listing.taken.iter().map(|it| (inside(it), read(it)));
    let folders = listing.folders.iter().filter(|it| *it != folder);
    let folders = folders.map(|it| (inside(it) + "/", Ok(Vec::new())));
    Ok(pile.add_folder(&folder.to_string_lossy(), files.chain(folders))?)
}

/// A path as a pile writes it.
fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    let bytes = Input::File(path.to_owned()).bytes_up_to(Pile::MOST_BYTES);
    bytes.map_err(|error| report::cannot("read", path, &error))
}
