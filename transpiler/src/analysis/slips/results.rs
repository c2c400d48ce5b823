//! Procedures whose work nobody sees.

use crate::analysis::messages::Message;
use crate::ir::{
    Builtin, Effects, ExprKind, Function, FunctionId, Instruction, Program, Statement,
    StatementKind,
};
use crate::source::Diagnostic;

/// A call that does nothing but give a value, where nothing takes the value.
pub fn dropped(program: &Program, statement: &Statement) -> Option<Diagnostic> {
    let StatementKind::Evaluate(call) = &statement.kind else {
        return None;
    };
    let name = match call.kind {
        ExprKind::Builtin(Builtin::Length, _) => "LENGTH",
        ExprKind::Builtin(Builtin::Random, _) => "RANDOM",
        ExprKind::Builtin(Builtin::Join, _) => "CONCAT",
        ExprKind::Builtin(Builtin::Substring, _) => "SUBSTRING",
        ExprKind::Builtin(Builtin::Robot(Instruction::CanMove), _) => "CAN_MOVE",
        ExprKind::Call(callee, _) => {
            let function = program.function(callee);
            let only_asks = (Effects::RANDOM | Effects::SENSES).contains(function.summary.effects)
                && function.summary.changes.is_empty()
                && !function.parameters().iter().any(|it| it.shared);
            (only_asks && gives_value(function)).then_some(&function.name)?
        }
        _ => return None,
    };
    let values = if call.operands().is_empty() {
        ""
    } else {
        "…"
    };
    Some(Message::DroppedResult(name, values).at(call.span))
}

/// For a program that is to be run: a procedure that would have given it something to show.
pub fn idle_procedure(program: &Program) -> Option<Diagnostic> {
    let shows = |it: &Function| it.summary.displays || it.summary.effects.contains(Effects::ACTS);
    let main = program.function(FunctionId::MAIN);
    if shows(main) {
        return None;
    }
    let is_empty = (main.body.iter()).all(|it| matches!(it.kind, StatementKind::Comment(_)));
    let uncalled = program.functions.iter().filter(|it| it.summary.uncalled);
    let idle = uncalled
        .filter(|it| is_empty || shows(it))
        .max_by_key(|it| shows(it))?;
    let parameters: Vec<_> = idle
        .parameters()
        .iter()
        .map(|it| it.name.as_str())
        .collect();
    let mut call = format!("{}({})", idle.name, parameters.join(", "));
    if gives_value(idle) && !shows(idle) {
        call = format!("DISPLAY({call})");
    }
    let values = if parameters.is_empty() {
        ""
    } else {
        ", with values of your own"
    };
    Some(Message::NeverCalled(&idle.name, &call, values).at(idle.span))
}

/// The first statement of a block that a `RETURN` keeps from running.
pub fn after_return(block: &[Statement]) -> Option<Diagnostic> {
    let end = block
        .iter()
        .position(|it| matches!(it.kind, StatementKind::Return(_)))?;
    let next =
        (block[end + 1..].iter()).find(|it| !matches!(it.kind, StatementKind::Comment(_)))?;
    // A loop's test may have been put after its block.
    let is_written_there = !matches!(&next.kind, StatementKind::If { branches, .. } if branches.iter().any(|it| it.condition.span == next.span));
    is_written_there.then(|| Message::AfterReturn(block[end].span).at(next.span))
}

fn gives_value(function: &Function) -> bool {
    let mut found = false;
    super::each_statement(&function.body, |it| {
        found |= matches!(it.kind, StatementKind::Return(Some(_)));
    });
    found
}
