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
mod records;
mod rep;
mod robot;
mod statements;
mod swaps;
mod syntax;
mod trees;
mod views;
mod writer;

use crate::ir::{Builtin, ExprKind, Kinds, Operation, Program, Type};
use crate::source::Source;
use module::Module;

/// Which version of a program to write.
#[derive(Clone, Copy)]
enum Edition<'a> {
    /// For people, with their comments.
    Readable,
    /// The same code, but each operation that may fail first notes its place in this source.
    Located(&'a Source),
    /// Located code for someone else's crate. The top level records its variables when it ends.
    Embedded(&'a Source),
    /// Every integer is an `i64` and every other number an `f64`. It stops where that is wrong.
    Narrow,
    /// Narrow code for people. It does not check that a number which may be whole is below 2^53.
    Plain,
}

impl<'a> Edition<'a> {
    /// The source in which operations note their place, if they do.
    fn source(self) -> Option<&'a Source> {
        match self {
            Self::Located(source) | Self::Embedded(source) => Some(source),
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
        if mixes_inexact_numbers(program) {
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
    if is_worth_narrowing(narrow) {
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

/// A program that repeats nothing is over before a second version could have been compiled. And
/// arithmetic on `Value` would not notice a decimal that stands in for a large integer.
fn is_worth_narrowing(program: &Program) -> bool {
    let mut repeats = false;
    let mut unchecked = false;
    for function in &program.functions {
        repeats |= function.summary.recursive;
        for statement in &function.body {
            statement.visit(&mut |inner| repeats |= inner.is_loop());
            statement.visit_expressions(&mut |expr| {
                use Builtin::*;
                if let ExprKind::Builtin(Add | Subtract | Multiply | Divide | Modulo, operands) =
                    &expr.kind
                {
                    unchecked |= operands
                        .iter()
                        .any(|it| it.ty.kinds.contains(Kinds::ORDINARY))
                        && operands.iter().any(|it| it.ty.may_be(!Kinds::ORDINARY));
                }
            });
        }
    }
    if program.uses_operation(|_| true) {
        let walks = program.any(|expr| {
            matches!(expr.kind, ExprKind::Each(..)) || expr.as_operation(Operation::Range).is_some()
        });
        return (repeats || walks) && !mixes_inexact_numbers(program);
    }
    repeats && !(unchecked && program.any(|expr| expr.ty.wholeness_matters))
}

/// The library tells a whole decimal from an integer at any size, so no `f64` may hold both.
fn mixes_inexact_numbers(program: &Program) -> bool {
    let mixes = |ty: &Type| ty.holds(&|it| it.kinds == Kinds::ORDINARY);
    let variables = program
        .functions
        .iter()
        .flat_map(|it| &it.locals)
        .chain(&program.globals);
    let mut stored = variables
        .map(|it| &it.ty)
        .chain(program.functions.iter().map(|it| &it.result));
    program.uses_operation(|_| true) && (stored.any(mixes) || program.any(|expr| mixes(&expr.ty)))
}
