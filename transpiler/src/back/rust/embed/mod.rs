//! Wraps a program's versions for use inside someone else's Rust, as `csp!` does.
//!
//! They go in a module of their own, where none of the caller's names can be seen.

mod entries;
mod exports;
mod functions;
mod hosted;
mod wrapping;

pub use super::versions::{may_be_narrow, repeats};
pub use exports::{Export, door, exports};
pub use functions::functions;

use super::edition::Edition;
use super::module::Module;
use super::rep::Rep;
use super::robot;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Program, Stage};
use crate::source::Source;
use wrapping::{enclose, version};

/// The inside of a block that gives a `Program`, with the host values in `__csp_givens`.
/// `fast` is a version to try first, and whether that is a narrow one.
pub fn program(exact: &Program, fast: Option<(&Program, bool)>, source: &Source) -> String {
    let value = match robot::drive(exact, |_, text| format!("{text:?}")) {
        Some(drive) => format!("driving(__csp::main, __csp_givens, ::cspc_prelude::{drive})"),
        None => "new(__csp::main, __csp_givens)".to_owned(),
    };
    let mut items = version(
        "exact",
        &Module::new(exact, Edition::Observed(source)).print(),
    );
    match fast {
        None => items += "pub use exact::main;",
        Some((fast, is_narrow)) => {
            let edition = if is_narrow {
                Edition::Narrow
            } else {
                Edition::Located(source)
            };
            let module = Module::embedded(fast, edition);
            items += &version("fast", &module.print());
            let (parameter, state, passed) = match exact.stage {
                Stage::None => ("", "&mut ()", ""),
                _ => ("state: &mut ::cspc_prelude::Robot", "state", "state"),
            };
            items += &format!(
                "pub fn main(givens: &[::cspc_prelude::Value], {parameter}) {{
                    ::cspc_prelude::embedded::narrow_first({state}, |state| fast::{}(givens, {passed}), |state| exact::main(givens, {passed}))
                }}",
                module.name(FunctionId::MAIN)
            );
        }
    }
    enclose("__csp", &items) + "::cspc_prelude::Program::" + &value
}

/// Whether a loop or a procedure of the exact version copies a list, builds a text, or calculates
/// with anything but Rust's own numbers. Without optimisation, only those are worth a second version.
pub fn has_costly_loops(exact: &Program) -> bool {
    let widths = Module::new(exact, Edition::Readable).widths;
    let is_costly = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Builtin(Builtin::Copy | Builtin::Join, _)
        ) || !expr.ty.is_empty()
            && matches!(widths.rep(&expr.ty), Rep::Int | Rep::Number | Rep::Value)
            || expr.callee().is_some_and(|it| {
                exact
                    .function(it)
                    .parameters()
                    .iter()
                    .any(|it| !it.borrowed && !widths.stored(it).is_copy())
            })
    };
    let mut found = false;
    for (id, function) in exact.functions.iter().enumerate() {
        for statement in &function.body {
            statement.visit(&mut |inner| {
                if inner.is_loop() || id != FunctionId::MAIN.0 {
                    inner.visit_expressions(&mut |expr| found |= is_costly(expr));
                }
            });
        }
    }
    found
}
