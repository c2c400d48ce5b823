//! The Rust back end: builds syn nodes from an analysed program, and prints them.
//!
//! Every operation has a dynamic form on `Value`, so any program compiles. The types only choose
//! something faster and plainer wherever they can.

mod bindings;
mod builtins;
pub mod census;
mod closures;
mod code;
mod comparisons;
mod copies;
mod edits;
pub mod embed;
mod expressions;
mod functions;
mod idioms;
mod iterators;
mod library;
mod loops;
mod module;
mod names;
mod operators;
mod options;
mod parameters;
mod print;
mod queues;
mod records;
mod rep;
mod robot;
mod statements;
mod swaps;
mod syntax;
mod trees;
mod versions;
mod views;
mod writer;

use crate::ir::Program;
use crate::source::Source;
use module::Module;

/// Which version of a program to write.
#[derive(Clone, Copy)]
pub enum Edition<'a> {
    /// For people, with their comments.
    Readable,
    /// The same code, but each operation that may fail first notes its place in this source.
    Located(&'a Source),
    /// Located code whose top level records its variables however it ends.
    Observed(&'a Source),
    /// Every integer is an `i64` and every other number an `f64`. It stops where that is wrong.
    Narrow,
    /// Narrow code for people. It does not check that a number which may be whole is below 2^53.
    Plain,
}

impl<'a> Edition<'a> {
    /// The source in which operations note their place, if they do.
    fn source(self) -> Option<&'a Source> {
        match self {
            Self::Located(source) | Self::Observed(source) => Some(source),
            Self::Readable | Self::Narrow | Self::Plain => None,
        }
    }
}

/// A program for people to read.
pub fn readable(program: &Program) -> String {
    for_people(program, Edition::Readable)
}

/// The same from a narrow analysis, with `i64` and `f64` for every number if it can.
pub fn plain(program: &Program) -> String {
    for_people(
        program,
        if versions::mixes_inexact_numbers(program) {
            Edition::Readable
        } else {
            Edition::Plain
        },
    )
}

fn for_people(program: &Program, edition: Edition) -> String {
    let header = print::comment_lines(&program.header);
    let items = Module::new(program, edition).print() + &robot::readable_main(&program.stage);
    let import = names::imports(&items, program);
    let items = items + &closures::tests(program);
    let parts = [header.as_str(), import.as_str(), items.as_str()];
    parts
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

/// A program that tries its narrow version first, and starts again in the exact one if that fails.
pub fn executable(exact: &Program, narrow: &Program, source: &Source) -> String {
    let module = |name: &str, program, edition| {
        format!(
            "mod {name} {{\nuse cspc_prelude::{{library::*, *}};\n{}}}\n",
            Module::new(program, edition).print()
        )
    };
    let mut text = module("exact", exact, Edition::Located(source));
    let (top, signature, launch) = match robot::drive(&exact.stage, |text| format!("{text:?}")) {
        Some(drive) => (
            robot::SCRIPT,
            "fn(&mut cspc_prelude::Robot)",
            format!("drive(cspc_prelude::{drive})"),
        ),
        None => ("main", "fn()", "main()".to_owned()),
    };
    let mut first_try = "None".to_owned();
    if versions::repeats(narrow) && versions::may_be_narrow(narrow) {
        text += &module("narrow", narrow, Edition::Narrow);
        first_try = format!("Some(narrow::{top} as {signature})");
    }
    let (file, source) = (source.name(), source.text());
    text + &format!(
        "fn main() -> std::process::ExitCode {{
    let (file, source, exact, narrow) = ({file:?}, {source:?}, exact::{top}, {first_try});
    cspc_prelude::native::Executable::<{signature}> {{ file, source, exact, narrow }}.{launch}
}}\n"
    )
}
