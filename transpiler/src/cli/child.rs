//! Runs a generated program as a child process, and turns its ending into our status.

use std::path::Path;
use std::process::{Child, Command, ExitCode, ExitStatus};
use std::time::{Duration, Instant};
use std::{io, thread};

use cspc_prelude::{IMAGES_VARIABLE, Int, TIMEOUT_VARIABLE};
use tempfile::{TempDir, TempPath};

use super::limits::{Excess, POLL};
use super::output::Destination;
use super::report::{self, Refused};
use super::robot::Trip;

/// These signals have the same numbers on every Unix.
const KILLED: i32 = 9;
const CLOSED_PIPE: i32 = 13;

const REFUSED: u8 = 2;

/// What a run is given beside its program, on every engine.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub seed: Option<&'a Int>,
    pub images: Option<&'a Path>,
    pub trip: Option<&'a Trip>,
    pub replay: Option<&'a Destination>,
    pub timeout: Option<Duration>,
}

impl Setting<'_> {
    /// Whether a file is to say how the run ended.
    pub fn is_saved(self) -> bool {
        self.replay.is_some() || self.trip.is_some_and(Trip::is_saved)
    }
}

/// A generated program that has been started.
pub struct Running<'a> {
    child: Child,
    start: Instant,
    timeout: Option<Duration>,
    /// A robot's trip, and the folder where the program leaves its result.
    trip: Option<(&'a Trip, TempDir)>,
    file: Option<TempPath>,
}

/// `cannot_start` words a failure to start the command.
pub fn start(
    mut command: Command,
    setting: Setting,
    cannot_start: impl FnOnce(io::Error) -> Refused,
) -> Result<Running, Refused> {
    command.envs(setting.images.map(|folder| (IMAGES_VARIABLE, folder)));
    command.envs(setting.timeout.map(|_| (TIMEOUT_VARIABLE, "1")));
    let folder = setting.trip.map(|trip| trip.brief(&mut command));
    Ok(Running {
        trip: setting.trip.zip(folder.transpose()?),
        child: command.spawn().map_err(cannot_start)?,
        start: Instant::now(),
        timeout: setting.timeout,
        file: None,
    })
}

impl Running<'_> {
    /// Keeps a temporary file until the program has ended.
    pub fn keeping(mut self, file: TempPath) -> Self {
        self.file = Some(file);
        self
    }

    /// Waits for the end. `spent` is the part of the time limit that was used before the start.
    pub fn finish(mut self, spent: Duration) -> Result<ExitCode, Refused> {
        let lost = |error| Refused::new(format!("cannot wait for the program: {error}"));
        let status = match self.wait(spent).map_err(lost)? {
            // The program has said why it would not start.
            Ok(status) if status.code() == Some(REFUSED.into()) => return Ok(REFUSED.into()),
            Ok(status) => explain(status),
            Err(limit) => return Ok(stopped(limit)),
        };
        match &self.trip {
            Some((trip, folder)) => trip.debrief(folder, status),
            None => Ok(status),
        }
    }

    /// The inner error is the time limit, if the program was killed for passing it.
    fn wait(&mut self, spent: Duration) -> io::Result<Result<ExitStatus, Duration>> {
        while let Some(limit) = self.timeout
            && self.child.try_wait()?.is_none()
        {
            if spent + self.start.elapsed() > limit {
                self.child.kill()?;
                self.child.wait()?;
                return Ok(Err(limit));
            }
            thread::sleep(POLL);
        }
        self.child.wait().map(Ok)
    }
}

/// Says that a run was ended by its time limit, and gives the status for that.
pub fn stopped(limit: Duration) -> ExitCode {
    report::say(format!(
        "\nerror: the program {}\n  = hint: look for a loop that never stops, or raise `--timeout`",
        Excess::Time(limit)
    ));
    ExitCode::FAILURE
}

fn explain(status: ExitStatus) -> ExitCode {
    let explanation = match (status.code(), signal(status)) {
        (Some(0), _) | (_, Some(CLOSED_PIPE)) => return ExitCode::SUCCESS,
        // The program has printed its own message.
        (Some(1), _) => return ExitCode::FAILURE,
        (_, Some(KILLED)) => "was stopped from outside, perhaps because it used too much memory",
        _ => "stopped unexpectedly",
    };
    report::say(format!("error: the program {explanation} ({status})"));
    ExitCode::FAILURE
}

#[cfg(unix)]
fn signal(status: ExitStatus) -> Option<i32> {
    std::os::unix::process::ExitStatusExt::signal(&status)
}

#[cfg(not(unix))]
fn signal(_: ExitStatus) -> Option<i32> {
    None
}
