//! Finds the user's Python, and runs generated code under it.

use std::env::consts::EXE_SUFFIX;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;
use std::{env, fs};

use cspc_prelude::{Int, include_text};

use super::child::{self, Setting};
use super::report::Refused;

/// The commands that may start Python, best first. On Windows `python` follows an active
/// environment, which `py -3` does not, and `python3` is rarely more than the Store's stub.
const COMMANDS: [&str; 3] = if cfg!(windows) {
    ["python", "py -3", "python3"]
} else {
    ["python3", "python", "py -3"]
};

/// What to call Python in a hint that is about no particular one.
pub const USUAL: &str = COMMANDS[0];

/// Where the launcher writes the version of a Python that is too old, beside the program.
const TOO_OLD: &str = "too-old";

pub fn run(text: &str, setting: Setting) -> Result<ExitCode, Refused> {
    let cannot_write = |error| Refused::cannot("write in", &env::temp_dir(), &error);
    let folder = tempfile::tempdir().map_err(cannot_write)?;
    let [program, trial] = ["program.py", "trial.py"].map(|it| folder.path().join(it));
    fs::write(&program, text).map_err(cannot_write)?;
    fs::write(&trial, "").map_err(cannot_write)?;

    // Outside Windows the usual name is almost always right, so it is spared the trial.
    let trusted = (!cfg!(windows)).then(|| Python {
        command: USUAL,
        file: USUAL.into(),
        needs_trial: false,
    });
    let mut first_refusal = None;
    for python in trusted.into_iter().chain(Python::on_path()) {
        let mut outcome = None;
        if !python.needs_trial || python.can_run(&trial) {
            outcome = python.run(&program, setting)?;
        }
        // The launcher leaves this only if it has run nothing and read nothing.
        let note = folder.path().join(TOO_OLD);
        if let Ok(version) = fs::read_to_string(&note) {
            fs::remove_file(note).map_err(cannot_write)?;
            first_refusal.get_or_insert_with(|| python.too_old(&version));
        } else if let Some(status) = outcome {
            return Ok(status);
        }
    }
    Err(first_refusal.unwrap_or_else(not_installed))
}

fn not_installed() -> Refused {
    let [first, second, third] = COMMANDS;
    Refused::new(format!(
        "`{first}` is not installed, and neither `{second}` nor `{third}` starts Python"
    ))
    .with_hint("install Python 3.10 or later, or run the program with `--via eval`")
}

/// Something that may be a Python.
struct Python {
    command: &'static str,
    file: PathBuf,
    needs_trial: bool,
}

impl Python {
    /// Each file that has the name of one of the commands. The system's own search would stop
    /// at a stub, and on Windows it looks beside cspc, where pupils' files may be.
    fn on_path() -> impl Iterator<Item = Self> {
        COMMANDS.into_iter().flat_map(|command| {
            let name = command.split(' ').next().unwrap_or(command).to_owned() + EXE_SUFFIX;
            let folders =
                Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
            let is_current = |it: &PathBuf| it.components().all(|it| it == Component::CurDir);
            (folders.into_iter().filter(move |it| !is_current(it)))
                .map(move |folder| folder.join(&name))
                // The Store's Python is a kind of link that cannot be followed.
                .filter(|file| file.symlink_metadata().is_ok())
                .map(move |file| Self {
                    command,
                    file,
                    needs_trial: true,
                })
        })
    }

    /// Tries an empty program, out of the user's sight and away from their input.
    fn can_run(&self, empty: &Path) -> bool {
        let mut trial = self.launcher(empty, None, false);
        trial.stdin(Stdio::null());
        trial.output().is_ok_and(|it| it.status.success())
    }

    /// `None` if there is no such command.
    fn run(&self, program: &Path, setting: Setting) -> Result<Option<ExitCode>, Refused> {
        // Output that waits in a buffer is lost if the program is killed.
        let command = self.launcher(program, setting.seed, setting.timeout.is_some());
        let mut is_missing = false;
        let running = child::start(command, setting, |error| {
            is_missing = error.kind() == ErrorKind::NotFound;
            Refused::cannot("start", &self.file, &error)
        });
        if is_missing {
            return Ok(None);
        }
        running?.finish(Duration::ZERO).map(Some)
    }

    fn launcher(&self, program: &Path, seed: Option<&Int>, unbuffered: bool) -> Command {
        let mut command = Command::new(&self.file);
        // The user's Python settings must not affect the run. Python's own options for that are recent,
        // and an old Python must start in order for the launcher to refuse it clearly.
        for (name, _) in env::vars_os() {
            // Windows ignores the case of these names.
            let capitals = name.to_ascii_uppercase();
            // This one only says where `pip install --user` puts Pillow.
            if capitals.as_encoded_bytes().starts_with(b"PYTHON") && capitals != "PYTHONUSERBASE" {
                command.env_remove(name);
            }
        }
        command
            .env("PYTHONUTF8", "1")
            .args(self.command.split(' ').skip(1))
            .args(unbuffered.then_some("-u"))
            .args(["-c", include_text!("launcher.py")])
            .arg(program.with_file_name(TOO_OLD))
            .arg(program)
            .arg(seed.map(Int::to_string).unwrap_or_default());
        command
    }

    fn too_old(&self, version: &str) -> Refused {
        let command = self.command;
        Refused::new(format!(
            "`{command}` is Python {version}, but the program needs 3.10 or later"
        ))
        .with_hint("install a newer Python, or run the program with `--via eval`")
    }
}
