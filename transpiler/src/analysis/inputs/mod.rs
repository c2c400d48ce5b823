//! Decides what each `INPUT` is for. That is part of the language, so it comes before any engine.
//!
//! Input that is only used as a text stays as it was typed. Input for which some kind of value
//! could only end in an error is read as the other kinds, and that one is refused at once.

mod failures;
mod guess;
mod uses;

use crate::ir::{Builtin, ExprKind, Program, Reading};
use failures::Probe;

/// `is_library` says that code outside the program may call any of its procedures.
pub fn classify_inputs(program: &mut Program, is_library: bool) {
    if !program.any(|it| it.as_input().is_some()) {
        return;
    }
    program.number_nodes();
    let values = uses::follow(program, is_library);
    let refused = [Probe::Text, Probe::Fraction, Probe::Huge]
        .map(|probe| failures::doomed_inputs(program, &values, probe, is_library));
    for statement in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_expressions_mut(&mut |expr| {
            if let ExprKind::Builtin(Builtin::Input(reading), _) = &mut expr.kind {
                *reading = match refused.each_ref().map(|it| it.contains(&expr.id)) {
                    _ if values.is_text(expr.id) => Reading::Text,
                    [true, true, true] => Reading::Count,
                    [true, true, _] => Reading::Whole,
                    [true, ..] => Reading::Number,
                    _ => Reading::Either,
                };
            }
        });
    }
}
