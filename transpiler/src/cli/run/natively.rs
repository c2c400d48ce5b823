//! Starts a program's executable, from the beginning or in place of the machine.

use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use cspc::Program;
use cspc_prelude::native::Handover;
use tempfile::NamedTempFile;

use crate::cli::child::{self, Running, Setting};
use crate::cli::native::{self, Failure};
use crate::cli::report::Refused;

pub fn run(program: &Program, setting: Setting) -> Result<ExitCode, Refused> {
    let executable = native::executable(program)?;
    let cannot_start = |error| Failure::in_cache("start", &executable, &error).into();
    child::start(command(&executable, setting), setting, cannot_start)?.finish(Duration::ZERO)
}

/// `None` if the executable has not started, and so has read and written nothing.
pub fn take_over<'a>(
    executable: &Path,
    setting: Setting<'a>,
    handover: Handover,
) -> Option<Running<'a>> {
    let mut file = NamedTempFile::new().ok()?;
    file.write_all(&handover.into_bytes()).ok()?;
    let (file, mut command) = (file.into_temp_path(), command(executable, setting));
    command.env(Handover::VARIABLE, &file);
    let child = child::start(command, setting, Refused::new).ok()?;
    Some(child.keeping(file))
}

fn command(executable: &Path, setting: Setting) -> Command {
    let mut command = Command::new(executable);
    if let Some(seed) = setting.seed {
        command.arg("--seed").arg(seed.to_string());
    }
    command
}
