//! Runs generated Python under the user's `python3`.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;
use std::{env, fs};

use cspc_prelude::Int;

use super::child::{self, Setting};
use super::report::Refused;

const PYTHON: &str = "python3";

pub fn run(text: &str, setting: Setting) -> Result<ExitCode, Refused> {
    let cannot_write = |error| Refused::cannot("write in", &env::temp_dir(), &error);
    let folder = tempfile::tempdir().map_err(cannot_write)?;
    let file = folder.path().join("program.py");
    fs::write(&file, text).map_err(cannot_write)?;

    let mut command = Command::new(PYTHON);
    // The user's Python settings must not affect the run. Python's own options for that are recent,
    // and an old Python must start in order for the launcher to refuse it clearly.
    for (name, _) in env::vars_os() {
        // This one only says where `pip install --user` puts Pillow.
        if name.as_encoded_bytes().starts_with(b"PYTHON") && name != "PYTHONUSERBASE" {
            command.env_remove(name);
        }
    }
    command
        .env("PYTHONUTF8", "1")
        // Output that waits in a buffer is lost if the program is killed.
        .args(setting.timeout.map(|_| "-u"))
        .args(["-c", include_str!("launcher.py")])
        .arg(&file)
        .arg(setting.seed.map(Int::to_string).unwrap_or_default());
    let cannot_start = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => Refused::new(format!("`{PYTHON}` is not installed"))
            .with_hint("install Python 3.10 or later, or run the program with `--via eval`"),
        _ => Refused::cannot("start", Path::new(PYTHON), &error),
    };
    child::start(command, setting, cannot_start)?.finish(Duration::ZERO)
}
