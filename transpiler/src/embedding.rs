//! The way from a program to the Rust that `csp!` puts inside a crate.
//!
//! As in a native build there are two versions: a narrow one for speed, and an exact one that is
//! used when that fails.

use crate::analysis::{Entry, Goal, analyse};
use crate::back::rust::embed::{self, Export};
use crate::ir::{self, Builtin, Expr, ExprKind, FunctionId, Literal, Statement, StatementKind};
use crate::signature::{Message, Misfit, Part, Signature};
use crate::source::Source;
use std::collections::BTreeSet;

/// What `csp!` makes of a program.
pub enum Embedding {
    /// Items that define a function for each procedure that has no signature, and for each signature
    /// the path of a function that takes a reference to each argument, and any robot as it is.
    Functions(String, Vec<String>),
    /// The inside of a block that gives a `Program`. It takes the host values from `__csp_givens`.
    Program(String),
}

fn goal(entry: Entry, narrow: bool) -> Goal {
    Goal {
        static_types: true,
        plain: false,
        narrow,
        entry,
    }
}

/// Without `is_optimised`, the fast version is left out where it would gain little for its build time.
pub fn program(written: &ir::Program, source: &Source, is_optimised: bool) -> Embedding {
    let exact = analyse(written, goal(Entry::ObservedMain, false));
    let fast =
        (embed::repeats(&exact) && (is_optimised || embed::has_costly_loops(&exact))).then(|| {
            let kept = with_last_values(written);
            let narrow = analyse(&kept, goal(Entry::Main, true));
            if embed::may_be_narrow(&narrow) {
                (narrow, true)
            } else {
                (analyse(&kept, goal(Entry::Main, false)), false)
            }
        });
    Embedding::Program(embed::program(
        &exact,
        fast.as_ref().map(|it| (&it.0, it.1)),
        source,
    ))
}

/// The program, ending with a note of each variable that the top level sets outside any block.
/// Keeping the others would cost copies in loops, so a run that is asked for one is repeated.
fn with_last_values(written: &ir::Program) -> ir::Program {
    let main = written.function(FunctionId::MAIN);
    let outermost = main
        .body
        .iter()
        .filter(|it| !it.is_loop() && it.edited().is_none());
    let variables: BTreeSet<_> = outermost.filter_map(Statement::target).collect();
    let mut program = written.clone();
    for variable in variables {
        let ir::Variable { name, span, .. } = written.variable(main, variable);
        let name = Expr::new(ExprKind::Literal(Literal::Text(name.clone())), *span);
        let note = Expr::builtin(
            Builtin::Keep,
            vec![name, Expr::variable(variable, *span)],
            *span,
        );
        program.functions[FunctionId::MAIN.0]
            .body
            .push(Statement::new(StatementKind::Evaluate(note), *span));
    }
    program
}

/// A file that has more than procedures gives only those that have a signature.
pub fn functions(
    written: &ir::Program,
    source: &Source,
    is_library: bool,
    signatures: &[Signature],
) -> Result<Embedding, Vec<Misfit>> {
    let procedures = (1..written.functions.len())
        .map(FunctionId)
        .filter(|&id| !written.function(id).is_inner);
    let mut exports = embed::exports(written, procedures);
    check_each(signatures, |position, signature| {
        let mut names = exports.iter().map(|it| it.name.trim_start_matches("r#"));
        let misfit = match names.position(|it| it == signature.name) {
            Some(found) if exports[found].signature.replace(signature).is_some() => {
                Some((Part::Name, Message::Repeated(&signature.name)))
            }
            Some(found) => signature.misfit_as_written(written, exports[found].procedure),
            None => {
                let known = exports.iter().map(|it| it.name.as_str()).collect();
                Some((Part::Name, Message::Unknown(&signature.name, known)))
            }
        };
        Some(Misfit::new(position, misfit?))
    })?;
    exports.retain(|it| is_library || it.signature.is_some());
    let mut program = written.clone();
    program.functions[FunctionId::MAIN.0].body.clear();
    for Export {
        procedure,
        signature,
        ..
    } in &exports
    {
        let function = &mut program.functions[procedure.0];
        let typed = signature.map(|it| it.parameters.iter().map(|it| Some(it.values())).collect());
        function.given = Some(typed.unwrap_or_else(|| vec![None; function.arity]));
    }
    let exact = analyse(&program, goal(Entry::Given, false));
    check_each(signatures, |position, signature| {
        let export = exports
            .iter()
            .find(|it| it.signature.is_some_and(|it| it.name == signature.name))?;
        let misfit = signature.misfit_in_use(exact.function(export.copy_in(&exact)));
        Some(Misfit::new(position, misfit?))
    })?;
    // A narrow version that fails is run again, so it must have left no trace.
    for function in program
        .functions
        .iter_mut()
        .filter(|it| !it.summary.effects.is_empty())
    {
        function.given = None;
    }
    let narrow = Some(analyse(&program, goal(Entry::Given, true))).filter(embed::may_be_narrow);
    let (items, home) = embed::functions(&exact, narrow.as_ref(), &exports, source);
    let paths = signatures
        .iter()
        .map(|it| format!("{home}::{}", embed::door(&it.name)));
    Ok(Embedding::Functions(items, paths.collect()))
}

/// Fails with every misfit that `check` finds.
fn check_each<'a>(
    signatures: &'a [Signature],
    mut check: impl FnMut(usize, &'a Signature) -> Option<Misfit>,
) -> Result<(), Vec<Misfit>> {
    let misfits: Vec<_> = (0..)
        .zip(signatures)
        .filter_map(|(position, it)| check(position, it))
        .collect();
    if misfits.is_empty() {
        Ok(())
    } else {
        Err(misfits)
    }
}
