//! The manner of a build: whether the user is waiting for it, and how it is stopped.

use std::fmt::Display;
use std::fs::{File, TryLockError};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::thread;
use std::time::Duration;

use super::cache::Cache;
use super::failure::Failure;
use super::leash::Leash;
use crate::cli::report;

const LOCK_POLL: Duration = Duration::from_millis(20);

pub struct Builder {
    is_background: bool,
    leash: Leash,
}

impl Builder {
    /// For a build that the user asked for. It shows its progress, and tries whatever failed before.
    pub fn foreground() -> Self {
        Self {
            is_background: false,
            leash: Leash::default(),
        }
    }

    /// For a build beside a running program. It is silent, and does not repeat a recent failure.
    pub fn background() -> Self {
        Self {
            is_background: true,
            leash: Leash::default(),
        }
    }

    /// Stops the build, from any thread.
    pub fn abandon(&self) {
        self.leash.cut();
    }

    pub(super) fn say(&self, progress: impl Display) {
        if !self.is_background {
            report::say(progress);
        }
    }

    /// Runs a tool, and passes on each line that it writes.
    pub(super) fn run(
        &self,
        command: Command,
        each: impl FnMut(&str),
    ) -> Result<ExitStatus, Failure> {
        let tool = command.get_program().display().to_string();
        let status = self.leash.run(command, each);
        status.map_err(|error| Failure::to_start(&tool, &error))
    }

    /// Runs a tool, and gives all that it wrote.
    pub(super) fn output(&self, command: Command) -> Result<(ExitStatus, String), Failure> {
        let mut output = String::new();
        let status = self.run(command, |line| output.extend([line, "\n"]))?;
        Ok((status, output))
    }

    /// Does the work of making the cache's entry of this name, and remembers whether that failed.
    pub(super) fn attempt<T>(
        &self,
        cache: &Cache,
        name: &str,
        work: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if self.is_background && cache.failed_lately(name) {
            return Err(Failure::Abandoned);
        }
        let result = work();
        if !matches!(result, Err(Failure::Abandoned)) {
            cache.set_failed(name, result.is_err());
        }
        result
    }

    /// Waits for the lock on this file, which lasts until it is closed or the process ends.
    pub(super) fn lock(&self, path: &Path) -> Result<File, Failure> {
        // Windows may refuse to empty a file that another process has locked.
        let file = File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(path);
        let file = file.map_err(|error| Failure::in_cache("write", path, &error))?;
        // On a disk without locks the build goes ahead, since entries appear only by renaming.
        let is_taken = || matches!(file.try_lock(), Err(TryLockError::WouldBlock));
        if is_taken() {
            self.say("Waiting for another cspc that is getting ready to make native code.");
            while is_taken() {
                if self.leash.is_cut() {
                    return Err(Failure::Abandoned);
                }
                thread::sleep(LOCK_POLL);
            }
        }
        Ok(file)
    }
}
