//! Runs a generated program as a child process, and turns its ending into our status.

use std::io;
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus};

use cspc_prelude::IMAGES_VARIABLE;

use super::report::{self, Refused};
use super::robot::Trip;

/// These signals have the same numbers on every Unix.
const KILLED: i32 = 9;
const CLOSED_PIPE: i32 = 13;

/// The outer error means that the program could not be started.
pub fn run(
    command: &mut Command,
    images: Option<&Path>,
    trip: Option<&Trip>,
) -> io::Result<Result<ExitCode, Refused>> {
    command.envs(images.map(|folder| (IMAGES_VARIABLE, folder)));
    let Some(trip) = trip else {
        return wait_for(command).map(Ok);
    };
    let folder = match trip.brief(command) {
        Ok(folder) => folder,
        Err(refused) => return Ok(Err(refused)),
    };
    let status = wait_for(command)?;
    Ok(trip.debrief(&folder, status))
}

fn wait_for(command: &mut Command) -> io::Result<ExitCode> {
    let status = command.status()?;
    let explanation = match (status.code(), signal(status)) {
        (Some(0), _) | (_, Some(CLOSED_PIPE)) => return Ok(ExitCode::SUCCESS),
        // The program has printed its own message.
        (Some(1), _) => return Ok(ExitCode::FAILURE),
        (_, Some(KILLED)) => "was stopped from outside, perhaps because it used too much memory",
        _ => "stopped unexpectedly",
    };
    report::say(format!("error: the program {explanation} ({status})"));
    Ok(ExitCode::FAILURE)
}

#[cfg(unix)]
fn signal(status: ExitStatus) -> Option<i32> {
    std::os::unix::process::ExitStatusExt::signal(&status)
}

#[cfg(not(unix))]
fn signal(_: ExitStatus) -> Option<i32> {
    None
}
