//! Expands `*` and `?` in a list of files on Windows, whose shells leave that to each program.

use std::path::{Path, PathBuf};

use glob::MatchOptions;

/// The files that match, in order, or else the path itself.
pub fn expand(path: &Path) -> Vec<PathBuf> {
    let found = cfg!(windows).then(|| matches(path)).flatten();
    found.unwrap_or_else(|| vec![path.to_owned()])
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    let text = path.to_str().filter(|it| it.contains(['*', '?']))?;
    // Windows allows neither wildcard in a name, but brackets are common, as in `quiz[1].csp`.
    let pattern = text.replace('[', "[[]");
    let options = MatchOptions {
        case_sensitive: false,
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let found: Result<Vec<_>, _> = glob::glob_with(&pattern, options).ok()?.collect();
    found.ok().filter(|it| !it.is_empty())
}
