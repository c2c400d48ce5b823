//! Values that never arrive: they go to a loop's copy of an item, to a procedure's own variable or to
//! a name in other letter case, or are wiped out in the next round.

use super::each_statement;
use super::roles::{Roles, is_fixed};
use crate::analysis::liveness::{self, Live};
use crate::analysis::messages::Message;
use crate::analysis::summary::Summaries;
use crate::ir::{
    Builtin, Function, FunctionId, Literal, Program, Statement, StatementKind, VariableId,
};
use crate::source::{Diagnostic, Span};
use std::collections::{BTreeMap, BTreeSet};

/// Each suspect costs time at its statement, and one warning at a time is enough.
const MOST_HIDDEN: usize = 8;

/// A warning that holds if a variable's value is, or is not, read after some statement.
struct Suspicion {
    variable: VariableId,
    if_read: bool,
    warning: Diagnostic,
}

/// By the span of the statement.
type Suspicions = BTreeMap<Span, Vec<Suspicion>>;

pub fn lost_values(program: &mut Program, summaries: &Summaries) -> Vec<Diagnostic> {
    let exported = (0..program.globals.len()).filter(|&it| program.globals[it].is_exported);
    let mut read_globals: BTreeSet<_> = exported.map(VariableId::Global).collect();
    for function in &program.functions {
        read_globals.extend(
            read_in(function)
                .into_iter()
                .filter(|it| matches!(it, VariableId::Global(_))),
        );
    }
    let mut warnings = BTreeMap::new();
    for index in 0..program.functions.len() {
        let (function, is_main) = (&program.functions[index], index == FunctionId::MAIN.0);
        let mut suspicions = Suspicions::new();
        changed_items(program, function, &mut suspicions);
        restarted_totals(program, function, summaries, &mut suspicions);
        // Missing code may read any variable.
        if !program.has_placeholder(function) {
            case_twins(program, function, is_main, &read_globals, &mut suspicions);
            quoted_names(program, function, &read_globals, &mut warnings);
        }
        if is_main {
            hidden_variables(program, summaries, &mut suspicions);
        }
        if suspicions.is_empty() {
            continue;
        }
        let mut judge = |statement: &mut Statement, _: &Live, after: &Live| {
            for it in suspicions.get(&statement.span).into_iter().flatten() {
                let outlives = !is_main && matches!(it.variable, VariableId::Global(_));
                if (outlives || after.contains(it.variable)) == it.if_read {
                    warnings.insert(it.warning.span(), it.warning.clone());
                }
            }
        };
        liveness::walk(&mut program.functions[index], summaries, &mut judge);
    }
    warnings.into_values().collect()
}

fn suspect(
    suspicions: &mut Suspicions,
    statement: &Statement,
    variable: VariableId,
    if_read: bool,
    warning: Diagnostic,
) {
    let suspicion = Suspicion {
        variable,
        if_read,
        warning,
    };
    suspicions
        .entry(statement.span)
        .or_default()
        .push(suspicion);
}

fn read_in(function: &Function) -> BTreeSet<VariableId> {
    let mut read = BTreeSet::new();
    each_statement(&function.body, |it| read.extend(it.edited()));
    for statement in &function.body {
        statement.visit_expressions(&mut |it| read.extend(it.as_variable()));
    }
    read
}

/// `FOR EACH x IN xs { x ← x * 2 }`
fn changed_items(program: &Program, function: &Function, suspicions: &mut Suspicions) {
    let name = |it| program.variable(function, it).name.as_str();
    each_statement(&function.body, |statement| {
        if let StatementKind::ForEach {
            variable,
            sequence,
            body,
        } = &statement.kind
            && let Some(list) = sequence.as_variable()
        {
            each_statement(body, |inner| {
                if inner.target() == Some(*variable) && !inner.is_loop() {
                    let warning = Message::ChangedItem(name(*variable), name(list)).at(inner.span);
                    suspect(suspicions, inner, *variable, false, warning);
                }
            });
        }
    });
}

/// `Score ← score + 1`, where nothing reads `Score`.
fn case_twins(
    program: &Program,
    function: &Function,
    is_main: bool,
    read_globals: &BTreeSet<VariableId>,
    suspicions: &mut Suspicions,
) {
    let name = |it| program.variable(function, it).name.as_str();
    let read = read_in(function);
    let mut by_letters = BTreeMap::new();
    for &variable in read.iter().chain(read_globals.iter().filter(|_| is_main)) {
        by_letters.insert(name(variable).to_lowercase(), variable);
    }
    each_statement(&function.body, |statement| {
        if let StatementKind::Assign { place, .. } = &statement.kind
            && !read.contains(&place.variable)
            && !read_globals.contains(&place.variable)
            && let Some(&twin) = by_letters.get(&name(place.variable).to_lowercase())
            && name(twin) != name(place.variable)
        {
            let there = program.variable(function, twin).span;
            let warning = Message::CaseTwin(name(place.variable), name(twin), there).at(place.span);
            suspect(suspicions, statement, twin, true, warning);
        }
    });
}

/// Calls of a procedure that sets its own variable, where the top level then reads one of that name.
fn hidden_variables(program: &Program, summaries: &Summaries, suspicions: &mut Suspicions) {
    let main = program.function(FunctionId::MAIN);
    let globals = (0..program.globals.len()).map(VariableId::Global);
    let top = globals.chain((0..main.locals.len()).map(VariableId::Local));
    let top: BTreeMap<_, _> = top
        .map(|it| (&program.variable(main, it).name, it))
        .collect();
    let in_main = Roles::of(&main.body, false);
    let hidden_by = |function: &Function| {
        let roles = Roles::of(&function.body, false);
        let locals = function.locals.iter().enumerate().skip(function.arity);
        let hidden = locals.filter_map(|(index, local)| {
            let (own, outer) = (VariableId::Local(index), *top.get(&local.name)?);
            // What it displays may be all that it is for, unless either side is only ever reset.
            let is_shown_for_itself = roles.shown.contains(&own)
                && (roles.stepped.contains(&own)
                    || roles.computed.contains(&own) && in_main.computed.contains(&outer));
            let there = program.variable(main, outer).span;
            (!roles.working.contains(&own) && !is_shown_for_itself).then(|| {
                (
                    outer,
                    Message::Hidden(&function.name, &local.name, there).at(local.span),
                )
            })
        });
        hidden.take(MOST_HIDDEN).collect()
    };
    let hidden: Vec<Vec<_>> = program.functions.iter().map(hidden_by).collect();
    for outermost in &main.body {
        // A loop that changes the variable itself does not count on the procedure to.
        let mut changed = BTreeSet::new();
        if outermost.is_loop() {
            outermost.visit(&mut |inner| changed.extend(inner.target()));
        }
        outermost.visit(&mut |statement| {
            let StatementKind::Evaluate(call) = &statement.kind else {
                return;
            };
            for (outer, warning) in call.callee().into_iter().flat_map(|it| &hidden[it.0]) {
                if !changed.contains(outer) && !summaries.changes(call, *outer) {
                    suspect(suspicions, statement, *outer, true, warning.clone());
                }
            }
        });
    }
}

/// `REPEAT n TIMES { total ← 0  total ← total + x }`
fn restarted_totals(
    program: &Program,
    function: &Function,
    summaries: &Summaries,
    suspicions: &mut Suspicions,
) {
    each_statement(&function.body, |statement| {
        for body in statement
            .blocks()
            .into_iter()
            .filter(|_| statement.is_loop())
        {
            let roles = Roles::of(body, true);
            let mut used = BTreeSet::new();
            statement.visit_expressions(&mut |it| {
                let globals = summaries.of_call(it).into_iter().flat_map(|it| &it.uses);
                used.extend(globals.map(|&it| VariableId::Global(it)));
            });
            for test in statement.expressions() {
                test.visit(&mut |it| used.extend(it.as_variable()));
            }
            for inner in body {
                if let StatementKind::Assign { place, value } = &inner.kind
                    && place.indexes.is_empty()
                    && is_fixed(value)
                    && roles.stepped.contains(&place.variable)
                    && !roles.working.contains(&place.variable)
                    && !used.contains(&place.variable)
                {
                    let name = &program.variable(function, place.variable).name;
                    let warning = Message::Restarted(name).at(inner.span);
                    suspect(suspicions, statement, place.variable, true, warning);
                }
            }
        }
    });
}

/// `DISPLAY("name")`, after a value is given to a `name` that nothing reads.
fn quoted_names(
    program: &Program,
    function: &Function,
    read_globals: &BTreeSet<VariableId>,
    warnings: &mut BTreeMap<Option<Span>, Diagnostic>,
) {
    let read = read_in(function);
    let mut unread = BTreeSet::new();
    each_statement(&function.body, |statement| {
        let target = statement
            .target()
            .filter(|it| !statement.is_loop() && !read.contains(it) && !read_globals.contains(it));
        unread.extend(target.map(|it| &program.variable(function, it).name));
        if let StatementKind::Evaluate(call) = &statement.kind
            && let Some([value]) = call
                .as_builtin(Builtin::Display)
                .or(call.as_builtin(Builtin::DisplayLine))
            && let Some(Literal::Text(text)) = value.as_literal()
            && unread.contains(text)
        {
            warnings.insert(Some(value.span), Message::QuotedName(text).at(value.span));
        }
    });
}
