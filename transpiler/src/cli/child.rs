//! Runs a generated program as a child process, and turns its ending into our status.

use std::path::Path;
use std::process::{Child, Command, ExitCode, ExitStatus};
use std::time::{Duration, Instant};
use std::{io, thread};

use cspc_prelude::{IMAGES_VARIABLE, Int, TIMEOUT_VARIABLE};

use super::limits::{Excess, POLL};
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
    pub timeout: Option<Duration>,
}

/// The outer error means that the program could not be started.
pub fn run(command: &mut Command, setting: Setting) -> io::Result<Result<ExitCode, Refused>> {
    command.envs(setting.images.map(|folder| (IMAGES_VARIABLE, folder)));
    command.envs(setting.timeout.map(|_| (TIMEOUT_VARIABLE, "1")));
    let folder = match setting.trip.map(|trip| trip.brief(command)).transpose() {
        Ok(folder) => folder,
        Err(refused) => return Ok(Err(refused)),
    };
    let status = match wait_for(command.spawn()?, setting.timeout)? {
        // The program has said why it would not start.
        Ok(status) if status.code() == Some(REFUSED.into()) => return Ok(Ok(REFUSED.into())),
        Ok(status) => explain(status),
        Err(excess) => return Ok(Ok(stopped(excess))),
    };
    Ok(match setting.trip.zip(folder) {
        Some((trip, folder)) => trip.debrief(&folder, status),
        None => Ok(status),
    })
}

/// Says that a run was ended by its limit, and gives the status for that.
pub fn stopped(excess: Excess) -> ExitCode {
    report::say(format!(
        "\nerror: the program {excess}\n  = hint: look for a loop that never stops, or raise `--timeout`"
    ));
    ExitCode::FAILURE
}

fn wait_for(mut child: Child, timeout: Option<Duration>) -> io::Result<Result<ExitStatus, Excess>> {
    let start = Instant::now();
    while let Some(limit) = timeout
        && child.try_wait()?.is_none()
    {
        if start.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(Err(Excess::Time(limit)));
        }
        thread::sleep(POLL);
    }
    child.wait().map(Ok)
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
