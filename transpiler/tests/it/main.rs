//! The integration tests. They are one binary, so that they link once and share their helpers.

#![expect(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "these tests drive the command and the programs that it makes"
)]

mod batch;
mod cases;
mod csc104;
mod examples;
mod figures;
mod fragments;
mod fuzz;
mod harness;
mod image_run_time;
mod limits;
mod plain;
mod python_robot;
mod readme;
mod saved_files;
mod sources;

// These use shell scripts as stand-ins for tools, and Unix's links and signals.
#[cfg(unix)]
mod commands;
#[cfg(unix)]
mod differential;
#[cfg(unix)]
mod native;
#[cfg(unix)]
mod outputs;
#[cfg(unix)]
mod racket_files;
#[cfg(unix)]
mod robots;
