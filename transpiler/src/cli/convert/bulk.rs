//! Mirrors a folder of answers in the target language.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use cspc::classroom::{Findings, Target};
use rayon::prelude::*;

use super::{Converter, Tally, is_document};
use crate::cli::folder::{Listing, is_program, no_programs};
use crate::cli::input::Input;
use crate::cli::output::create_folder;
use crate::cli::report::{self, Refused};

/// Gives whether any file failed.
pub fn convert(
    converter: &Converter,
    folder: &Path,
    output: Option<&Path>,
) -> Result<bool, Refused> {
    let Some(output) = output else {
        return Err(Refused::new(format!(
            "`{}` is a folder, so its results need a folder too",
            folder.display()
        ))
        .with_hint("name one with `-o`, as in `-o converted`"));
    };
    if output.exists() && !output.is_dir() {
        return Err(
            Refused::new(format!("`{}` is a file, not a folder", output.display()))
                .with_hint("give `-o` a folder, which may be a new one"),
        );
    }
    converter.reading.check_files()?;
    let real = |path: &Path| path.canonicalize().ok();
    let is_answer = |path: &Path| is_program(path, converter.reading.dialect());
    // Earlier results are not converted again, but a folder of answers is no place for results.
    let holds_results = |path: &Path| {
        real(path) == real(output) && Listing::of(path, is_answer, |_| false).taken.is_empty()
    };
    let mut listing = Listing::of(folder, |it| is_document(it) || is_answer(it), holds_results);
    let is_above = real(folder)
        .zip(real(output))
        .is_some_and(|(inner, outer)| inner.starts_with(outer));
    let helpers: Vec<_> = converter
        .reading
        .files()
        .filter_map(|it| real(it))
        .collect();
    let present: HashSet<_> = (listing.taken.iter().chain(&listing.others))
        .filter_map(|it| real(it))
        .collect();
    listing
        .taken
        .retain(|it| real(it).is_none_or(|it| !helpers.contains(&it)));
    listing.mention_others();
    if listing.taken.is_empty() && listing.faults.is_empty() {
        return Err(no_programs(folder));
    }
    create_folder(output)?;

    let progress = report::progress(listing.taken.len());
    let jobs = listing
        .taken
        .par_iter()
        .zip(names(&listing.taken, folder, converter.target));
    let convert_one = |(path, name): (&PathBuf, PathBuf)| {
        let place = output.join(name);
        let before_saving = |text: &str| {
            let is_input = real(&place).is_some_and(|it| is_above || present.contains(&it));
            if is_input && !fs::read(&place).is_ok_and(|old| old == text.as_bytes()) {
                return Err(Refused::new(format!(
                    "`{}` stands among the files that are being converted, so writing there could destroy your work",
                    place.display()
                ))
                .with_hint("give `-o` a folder of its own"));
            }
            create_folder(place.parent().unwrap_or(output))
        };
        let (mut log, tally) =
            converter.file(&Input::File(path.clone()), Some(&place), &before_saving);
        log.append(hides_module(&place).unwrap_or_default());
        progress.inc(1);
        (log, tally)
    };
    let (logs, tallies): (Vec<_>, Vec<_>) = jobs.map(convert_one).unzip();
    progress.finish_and_clear();
    Ok(summarise(&listing, &logs, &tallies, output))
}

fn summarise(listing: &Listing, logs: &[Findings], tallies: &[Tally], output: &Path) -> bool {
    let faults = listing.faults.iter().map(|it| &it.0);
    for findings in faults.chain(logs).filter(|it| !it.is_empty()) {
        report::tell(findings);
        report::say("");
    }
    let failed: Vec<_> = listing
        .taken
        .iter()
        .zip(logs)
        .filter(|(_, log)| log.has_errors())
        .collect();
    let total = logs.len() + listing.faults.len();
    let is_done = |(log, tally): &(&Findings, &Tally)| !log.has_errors() && tally.is_changed;
    let done = logs.iter().zip(tallies).filter(is_done).count();
    let files = report::count(total, "file");
    report::say(format!(
        "Converted {done} of {files} into `{}`.",
        output.display()
    ));
    Tally::tell_of_many(tallies);
    for (path, _) in &failed {
        report::say(format!("  failed: {}", path.display()));
    }
    !failed.is_empty() || !listing.faults.is_empty()
}

/// Where each file goes within the output folder. Files that would share a name, in any letter
/// case, keep their own extensions in it, and failing that get a number.
fn names(files: &[PathBuf], folder: &Path, target: Target) -> Vec<PathBuf> {
    let key = |name: &Path| name.to_string_lossy().to_lowercase();
    let own = |file: &PathBuf| file.strip_prefix(folder).unwrap_or(file).to_owned();
    let mut rivals = HashMap::<String, usize>::new();
    for file in files.iter().filter(|it| !is_document(it)) {
        *rivals
            .entry(key(&own(file).with_extension("")))
            .or_default() += 1;
    }
    let mut used = HashSet::new();
    let name = |file: &PathBuf| {
        let (own, extension) = (own(file), target.extension());
        if is_document(file) {
            return own;
        }
        let mut name = if rivals[&key(&own.with_extension(""))] > 1 {
            own.with_added_extension(extension)
        } else {
            own.with_extension(extension)
        };
        let mut number = 1;
        while !used.insert(key(&name)) {
            number += 1;
            name = own.with_added_extension(format!("{number}.{extension}"));
        }
        name
    };
    files.iter().map(name).collect()
}

/// A warning for a file that Python would import in place of one of its own modules.
fn hides_module(place: &Path) -> Option<Findings> {
    const MODULES: &str = "argparse base64 bisect collections copy dataclasses decimal enum fractions \
                           functools hashlib inspect json keyword math numbers operator pathlib random \
                           re struct threading token types typing warnings";
    let name = place.file_name()?.to_str()?.strip_suffix(".py")?;
    MODULES.split(' ').any(|it| it == name).then(|| {
        Findings::warning(format!(
            "`{}` hides Python's own `{name}` from the programs beside it",
            place.display()
        ))
        .with_hint(format!(
            "rename that answer, or run them with `{} -I`",
            crate::cli::interpreter::USUAL
        ))
    })
}
