//! Decides which variable each name means, in the top level and in each procedure.

use super::messages::Message;
use super::syntax::{Block, Expr, ExprKind, File, Loop, Name, Procedure, StatementKind};
use crate::Options;
use crate::ir::{Variable, VariableId};
use crate::source::{Diagnostic, Span};
use std::collections::{BTreeMap, BTreeSet};

pub struct Scopes<'a> {
    pub globals: Vec<Variable>,
    /// The top level's, then each procedure's.
    pub functions: Vec<Scope<'a>>,
    /// Names that a fragment changes, but gets from outside.
    pub given: BTreeSet<&'a str>,
}

#[derive(Default)]
pub struct Scope<'a> {
    pub locals: Vec<Variable>,
    /// Lacks the names that are defined nowhere.
    pub names: BTreeMap<&'a str, VariableId>,
}

pub fn resolve<'a>(
    file: &File<'a>,
    options: &'a Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Scopes<'a> {
    let host_values = &options.host_values;
    let mut top = Uses::of(&file.body);
    for text in host_values {
        top.assign(Name {
            text,
            span: Span::default(),
        });
    }
    let mut procedures: Vec<_> = file
        .procedures
        .iter()
        .map(|it| (it, Uses::of(&it.body)))
        .collect();
    // A name that is left without a definition here counts as missing.
    let is_set_by_procedure = |name| {
        procedures.iter().any(|(_, uses)| {
            uses.names
                .get(name)
                .is_some_and(|it| it.assigned.is_some() && !it.read)
        })
    };
    let early = top.names.iter().filter(|(name, usage)| {
        options.allow_fragment && usage.lacks_first_value() && !is_set_by_procedure(*name)
    });
    let earlier = options.earlier_variables.iter().map(String::as_str);
    let given: BTreeSet<&str> = early.map(|(name, _)| *name).chain(earlier).collect();
    let is_given = |name: &str| given.contains(name);
    top.names
        .retain(|name, usage| !(usage.read_first && is_given(name)));
    for (_, uses) in &mut procedures {
        uses.names.retain(|name, usage| {
            !is_given(name) || top.names.contains_key(name) || !usage.reaches_out()
        });
    }
    let shared: BTreeSet<_> = procedures
        .iter()
        .flat_map(|(procedure, uses)| uses.shared(procedure, &top))
        .collect();

    let mut globals = Vec::new();
    let mut main = Scope::default();
    main.locals.extend(
        host_values
            .iter()
            .map(|name| Variable::new(format!("given {name}"), Span::default())),
    );
    for name in top.assigned() {
        if shared.contains(name.text) || options.shared_names.contains(name.text) {
            main.names
                .insert(name.text, VariableId::Global(globals.len()));
            globals.push(Variable::new(name.text, name.span));
        } else {
            main.declare(name);
        }
    }

    let mut functions = Vec::new();
    for (procedure, uses) in procedures {
        let mut scope = Scope::with_parameters(procedure, diagnostics);
        for name in uses.shared(procedure, &top) {
            scope.names.insert(name, main.names[name]);
            if let (false, Some(here), Some(there)) = (
                uses.names[name].read,
                uses.names[name].assigned,
                top.names[name].assigned,
            ) {
                diagnostics.push(
                    Message::ChangesTopLevel(procedure.name.text, name, here, there).at(here),
                );
            }
        }
        for name in uses.assigned() {
            if !scope.names.contains_key(name.text) {
                scope.declare(name);
            }
        }
        functions.push(scope);
    }
    functions.insert(0, main);
    Scopes {
        globals,
        functions,
        given,
    }
}

impl<'a> Scope<'a> {
    fn with_parameters(procedure: &Procedure<'a>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut scope = Self::default();
        for &parameter in &procedure.parameters {
            if scope.names.contains_key(parameter.text) {
                let repeated = Message::RepeatedParameter(procedure.name.text, parameter.text);
                diagnostics.push(repeated.at(parameter.span));
            }
            scope.declare(parameter);
        }
        scope
    }

    fn declare(&mut self, name: Name<'a>) {
        self.names
            .insert(name.text, VariableId::Local(self.locals.len()));
        self.locals.push(Variable::new(name.text, name.span));
    }
}

/// How one function's text uses each name.
#[derive(Default)]
struct Uses<'a> {
    names: BTreeMap<&'a str, Use>,
    path: Path,
}

/// How the run may come to the text that is being walked.
#[derive(Clone, Copy, Default, PartialEq)]
enum Path {
    #[default]
    Straight,
    /// In the first round of a loop.
    Loop,
    /// Perhaps only in a later round.
    LaterRound,
}

#[derive(Default)]
struct Use {
    /// Where it is first assigned.
    assigned: Option<Span>,
    read: bool,
    read_first: bool,
    /// Some read comes before every assignment, in the run as in the text.
    read_too_early: bool,
    /// Some assignment does not need its value.
    is_started: bool,
}

impl Use {
    /// Whether it is assigned, yet has no value when it is first read.
    fn lacks_first_value(&self) -> bool {
        self.assigned.is_some() && (self.read_too_early || !self.is_started)
    }

    /// Whether a procedure that uses a name so means the top level's variable, if there is one.
    fn reaches_out(&self) -> bool {
        self.read_first || !self.read
    }
}

impl<'a> Uses<'a> {
    fn of(body: &Block<'a>) -> Self {
        let mut uses = Self::default();
        uses.block(body);
        uses
    }

    /// In the order written.
    fn assigned(&self) -> Vec<Name<'a>> {
        let names = self.names.iter().filter_map(|(text, usage)| {
            Some(Name {
                text,
                span: usage.assigned?,
            })
        });
        let mut names: Vec<_> = names.collect();
        names.sort_by_key(|name| name.span);
        names
    }

    /// The names that mean the top level's variables.
    fn shared(&self, procedure: &Procedure, top: &Self) -> Vec<&'a str> {
        self.names
            .iter()
            .filter(|(_, usage)| usage.reaches_out())
            .map(|(name, _)| *name)
            .filter(|name| top.names.get(name).is_some_and(|it| it.assigned.is_some()))
            .filter(|name| procedure.parameters.iter().all(|it| it.text != *name))
            .collect()
    }

    fn block(&mut self, block: &Block<'a>) {
        for statement in block {
            match &statement.kind {
                StatementKind::Assign { target, value } => {
                    self.read(value);
                    match target.kind {
                        ExprKind::Variable(name) if mentions(value, name.text) => {
                            self.change(name);
                        }
                        ExprKind::Variable(name) => self.assign(name),
                        _ => self.read(target),
                    }
                }
                StatementKind::Update { target, value, .. } => {
                    self.read(target);
                    self.read(value);
                    if let ExprKind::Variable(name) = target.kind {
                        self.change(name);
                    }
                }
                StatementKind::Call(_, arguments) => arguments.iter().for_each(|it| self.read(it)),
                StatementKind::If {
                    branches,
                    otherwise,
                } => {
                    if self.path == Path::Loop {
                        self.path = Path::LaterRound;
                    }
                    for (condition, body) in branches {
                        self.read(condition);
                        self.block(body);
                    }
                    otherwise.iter().for_each(|it| self.block(it));
                }
                StatementKind::Loop(heading, body) => {
                    self.heading(heading);
                    let is_outermost = self.path == Path::Straight;
                    if is_outermost {
                        self.path = Path::Loop;
                    }
                    self.block(body);
                    if let Loop::UntilAfter(goal) = heading {
                        self.read(goal);
                    }
                    self.path = if is_outermost {
                        Path::Straight
                    } else {
                        Path::LaterRound
                    };
                }
                StatementKind::Return(value) => value.iter().for_each(|it| self.read(it)),
                StatementKind::Comment(_)
                | StatementKind::Placeholder(_)
                | StatementKind::Break
                | StatementKind::Continue => {}
            }
        }
    }

    fn heading(&mut self, heading: &Loop<'a>) {
        match heading {
            Loop::Times(value) | Loop::Until(value) | Loop::While(value) => self.read(value),
            Loop::Each(name, sequence) => {
                self.read(sequence);
                self.assign(*name);
            }
            Loop::UntilAfter(_) => {}
            Loop::Range(name, ends, _) => {
                ends.iter().for_each(|end| self.read(end));
                self.assign(*name);
            }
        }
    }

    fn assign(&mut self, name: Name<'a>) {
        self.change(name).is_started = true;
    }

    fn change(&mut self, name: Name<'a>) -> &mut Use {
        let usage = self.names.entry(name.text).or_default();
        usage.assigned.get_or_insert(name.span);
        usage
    }

    fn read(&mut self, expr: &Expr<'a>) {
        if let ExprKind::Variable(name) = expr.kind {
            let usage = self.names.entry(name.text).or_default();
            usage.read = true;
            usage.read_first |= usage.assigned.is_none();
            usage.read_too_early |= usage.assigned.is_none() && self.path != Path::LaterRound;
        }
        for operand in &expr.operands {
            self.read(operand);
        }
    }
}

fn mentions(expr: &Expr, wanted: &str) -> bool {
    matches!(expr.kind, ExprKind::Variable(name) if name.text == wanted)
        || expr.operands.iter().any(|it| mentions(it, wanted))
}
