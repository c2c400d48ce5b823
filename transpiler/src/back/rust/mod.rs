//! The Rust back end: builds syn nodes from an analysed program, and prints them.
//!
//! Every operation has a dynamic form on `Value`, so any program compiles. The types only choose
//! something faster and plainer wherever they can.
//!
//! The files import in one direction. `rep`, `code` and `names` come first; then `module`, the facts
//! about a whole program; then `writer`, the state of one function; then a file of `Writer`'s methods
//! for each kind of construct; and last `copies` and `items`, which have whole functions written.

mod aliases;
mod bindings;
mod builtins;
#[cfg(test)]
pub mod census;
mod checks;
mod closures;
mod code;
mod comparisons;
mod copies;
mod edition;
mod edits;
pub mod embed;
mod expressions;
mod functions;
mod idioms;
mod items;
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
use edition::Edition;
use module::Module;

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
    let mut module = Module::new(program, edition);
    copies::merge(&mut module);
    let items = module.print() + &robot::readable_main(program);
    let import = names::imports(&items, program);
    let items = items + &checks::tests(program);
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
    let (top, signature, launch) = match robot::drive(exact, |_, text| format!("{text:?}")) {
        Some(drive) => (
            names::SCRIPT,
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
