//! The integration tests. They are one binary, so that they link once and share their helpers.

#![expect(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "these tests drive the command and the programs that it makes"
)]

mod batch;
mod blocks;
mod cases;
mod classroom;
mod copies;
mod csc104;
mod documents;
mod encodings;
mod examples;
mod figures;
mod fragments;
mod fuzz;
mod harness;
mod image_run_time;
mod lessons;
mod limits;
mod lines;
mod machine;
mod marking;
mod packing;
mod piles;
mod plain;
mod proofs;
mod python_robot;
mod saved_files;
mod slips;
mod sources;
mod trace;

// These use shell scripts as stand-ins for tools, and Unix's links and signals.
#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod bulk;
#[cfg(unix)]
mod commands;
#[cfg(unix)]
mod differential;
#[cfg(unix)]
mod handover;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod native;
#[cfg(unix)]
mod outputs;
#[cfg(unix)]
mod pythons;
#[cfg(unix)]
mod racket_files;
#[cfg(unix)]
mod recording;
mod replay;
#[cfg(unix)]
mod robots;
#[cfg(unix)]
mod timeouts;
