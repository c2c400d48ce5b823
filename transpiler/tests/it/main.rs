//! The integration tests. They are one binary, so that they link once and share their helpers.

#![expect(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "these tests drive the command and the programs that it makes"
)]

mod batch;
mod blocks;
mod browser;
mod bulk;
mod cases;
mod classroom;
mod commands;
mod copies;
mod csc104;
mod differential;
mod documents;
mod encodings;
mod examples;
mod figures;
mod fragments;
mod fuzz;
mod handover;
mod harness;
mod image_run_time;
mod lessons;
mod limits;
mod lines;
mod machine;
mod manual;
mod marking;
mod native;
mod outputs;
mod packing;
mod piles;
mod plain;
mod proofs;
mod python_robot;
mod pythons;
mod racket_files;
mod recording;
mod replay;
mod robots;
mod saved_files;
mod slips;
mod sources;
mod timeouts;
mod trace;
