//! Warns of code that runs, but surely not as its author meant.
//!
//! Each warning needs evidence that the slip changes what the program does.

mod loops;
mod results;
mod roles;
mod variables;

use super::summary::Summaries;
use crate::ir::{Program, Statement};
use crate::source::Diagnostic;

pub use results::idle_procedure;

/// Changes nothing, though the walk for live variables needs the program to be mutable.
pub fn slips(program: &mut Program) -> Vec<Diagnostic> {
    let summaries = Summaries::new(program);
    let mut warnings = variables::lost_values(program, &summaries);
    for function in &program.functions {
        warnings.extend(results::after_return(&function.body));
        each_statement(&function.body, |statement| {
            warnings.extend(
                statement
                    .blocks()
                    .into_iter()
                    .filter_map(|it| results::after_return(it)),
            );
            warnings.extend(loops::stuck(program, function, &summaries, statement));
            warnings.extend(results::dropped(program, statement));
        });
    }
    warnings
}

fn each_statement<'a>(block: &'a [Statement], mut visitor: impl FnMut(&'a Statement)) {
    block.iter().for_each(|it| it.visit(&mut visitor));
}
