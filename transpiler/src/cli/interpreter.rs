//! Runs generated Python under the user's `python3`.

use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

use cspc_prelude::Int;

use super::child;
use super::report::{self, Refused};
use super::robot::Trip;

const PYTHON: &str = "python3";

pub fn run(
    text: &str,
    seed: Option<&Int>,
    images: Option<&Path>,
    trip: Option<&Trip>,
) -> Result<ExitCode, Refused> {
    let cannot_write = |error| Refused::new(report::cannot("write in", &env::temp_dir(), &error));
    let folder = tempfile::tempdir().map_err(cannot_write)?;
    let file = folder.path().join("program.py");
    fs::write(&file, text).map_err(cannot_write)?;

    let mut command = Command::new(PYTHON);
    command
        .args(["-I", "-X", "utf8", "-c", include_str!("launcher.py")])
        .arg(&file)
        .arg(seed.map(Int::to_string).unwrap_or_default());
    child::run(&mut command, images, trip).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Refused::new(format!("`{PYTHON}` is not installed"))
            .with_hint("install Python 3.10 or later, or run the program with `--via eval`"),
        _ => Refused::new(report::cannot("start", Path::new(PYTHON), &error)),
    })?
}
