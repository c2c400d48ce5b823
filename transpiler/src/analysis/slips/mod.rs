//! Warns of code that runs, but surely not as its author meant.
//!
//! Each warning needs evidence that the slip changes what the program does.

mod conditions;
mod formulas;
mod literals;
mod loops;
mod results;
mod roles;
mod variables;

use super::summary::Summaries;
use crate::ir::{Program, Statement, StatementKind};
use crate::source::Diagnostic;

pub use results::idle_procedure;

/// Changes nothing, though the walk for live variables needs the program to be mutable.
pub fn slips(program: &mut Program) -> Vec<Diagnostic> {
    let summaries = Summaries::new(program);
    let mut warnings = variables::lost_values(program, &summaries);
    warnings.extend(literals::misused(program));
    for function in &program.functions {
        warnings.extend(in_sequence(&function.body));
        each_statement(&function.body, |statement| {
            warnings.extend(
                statement
                    .blocks()
                    .into_iter()
                    .flat_map(|it| in_sequence(it)),
            );
            warnings.extend(
                statement
                    .expressions()
                    .into_iter()
                    .filter_map(conditions::settled),
            );
            warnings.extend(conditions::shadowed(statement));
            warnings.extend(formulas::partial_average(program, function, statement));
            warnings.extend(loops::one_round(statement));
            warnings.extend(loops::wrong_way(program, function, &summaries, statement));
            warnings.extend(loops::stuck(program, function, &summaries, statement));
            warnings.extend(results::dropped(program, statement));
        });
    }
    warnings
}

/// The slips that lie in how one statement of the block follows another.
fn in_sequence(block: &[Statement]) -> impl Iterator<Item = Diagnostic> {
    code(block)
        .zip(code(block).skip(1))
        .filter_map(|(first, second)| {
            formulas::lost_swap(first, second).or_else(|| loops::never_asks(first, second))
        })
        .chain(results::after_return(block))
}

/// The statements that are not comments.
fn code(block: &[Statement]) -> impl DoubleEndedIterator<Item = &Statement> {
    (block.iter()).filter(|it| !matches!(it.kind, StatementKind::Comment(_)))
}

fn each_statement<'a>(block: &'a [Statement], mut visitor: impl FnMut(&'a Statement)) {
    block.iter().for_each(|it| it.visit(&mut visitor));
}
