//! Finds room for the run-time modules that generated Python expects beside itself.

use std::fs;
use std::path::Path;

use cspc::classroom::{Converted, Findings};

use crate::cli::output::Destination;
use crate::cli::reading::Loaded;
use crate::cli::report::Refused;

/// The first line of each module that is saved, by which a later conversion knows it.
const MARK: &str = "# Written by cspc, which replaces this file whenever it converts a program.\n";

/// What must be written for the program at `path`, if every one of the places is free.
pub fn plan(
    converted: &Converted,
    path: &Path,
    loaded: Option<&Loaded>,
) -> Result<Vec<(Destination, String)>, Refused> {
    // A program that is reached through a link looks beside the real file.
    let real = match dunce::canonicalize(path) {
        Ok(real) if path.is_symlink() => real,
        _ => path.to_owned(),
    };
    let own = real.file_name().unwrap_or_default();
    if let Some((name, _)) = converted
        .modules()
        .find(|(name, _)| own.eq_ignore_ascii_case(name))
    {
        let message = format!("`{name}` is the name of a module that this program needs");
        return Err(Refused::new(message).with_hint("choose another name for the result"));
    }
    let mut modules = Vec::new();
    for (name, text) in converted.modules() {
        let place = real.with_file_name(name);
        let text = format!("{MARK}{text}");
        if fs::read(&place).is_ok_and(|old| old == text.as_bytes()) {
            continue;
        }
        if place.exists() && !is_earlier_copy(&place) {
            let message = format!(
                "this program needs a module at `{}`, but a file that cspc did not write is there",
                place.display()
            );
            return Err(Refused::new(message)
                .with_hint("rename that file, or put the result in another folder"));
        }
        let destination = match loaded {
            Some(loaded) => Destination::new(&place, loaded),
            None => Destination::sparing(&place, []),
        };
        modules.push((destination?, text));
    }
    Ok(modules)
}

/// A warning, if a document that goes to a stream imports modules.
pub fn unsaved(converted: &Converted) -> Findings {
    let names = Vec::from_iter(converted.modules().map(|(name, _)| format!("`{name}`")));
    if names.is_empty() {
        return Findings::default();
    }
    Findings::warning(format!(
        "to run, this document's code needs {}",
        names.join(", ")
    ))
    .with_hint("convert it with `-o FILE`, which saves these modules beside that file")
}

fn is_earlier_copy(path: &Path) -> bool {
    fs::read(path).is_ok_and(|old| old.starts_with(MARK.trim_end().as_bytes()))
}
