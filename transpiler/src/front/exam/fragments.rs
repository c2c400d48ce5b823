//! What a fragment lacks: variables and procedures that a question gives in prose, and placeholders.
//!
//! Each becomes a function without a body. A variable takes its value from one before the top level starts.

use super::messages::{Hint, Message};
use super::recipes::recipe;
use super::syntax::Name;
use crate::front::spelling::nearest;
use crate::ir::{
    Expr, ExprKind, Function, FunctionId, Missing, Place, Program, Statement, StatementKind,
    Variable, VariableId,
};
use crate::source::Diagnostic;
use std::collections::{BTreeMap, HashMap};

/// The candidate of which `name` is a misspelling. `list2` beside `list1` is a name of its own.
pub fn misspelt<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let stem = name.trim_end_matches(is_digit);
    let others = candidates.into_iter();
    nearest(
        name,
        others.filter(|it| it.trim_end_matches(is_digit) != stem),
    )
}

pub struct Gaps<'a> {
    /// The program is to be converted and not run, so a gap is only a warning.
    allowed: bool,
    first_function: usize,
    first_global: usize,
    functions: Vec<Function>,
    globals: Vec<Variable>,
    procedures: BTreeMap<&'a str, usize>,
    variables: BTreeMap<&'a str, VariableId>,
    /// Gives each variable its value.
    opening: Vec<Statement>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Gaps<'a> {
    /// For a program that itself defines so many procedures and globals.
    pub fn new(allowed: bool, procedures: usize, globals: usize) -> Self {
        Self {
            allowed,
            first_function: procedures + 1,
            first_global: globals,
            functions: Vec::new(),
            globals: Vec::new(),
            procedures: BTreeMap::new(),
            variables: BTreeMap::new(),
            opening: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.procedures.len() + self.variables.len()
    }

    pub fn known_variable(&self, name: &str) -> Option<VariableId> {
        self.variables.get(name).copied()
    }

    /// Adds a variable that is defined nowhere.
    pub fn variable(&mut self, name: Name<'a>, hint: Option<Hint>) -> VariableId {
        let Name { text, span } = name;
        let error = Message::UnknownVariable(text).at(span);
        self.report(match hint {
            Some(hint) => error.hint(hint),
            None => error,
        });
        let id = VariableId::Global(self.first_global + self.globals.len());
        self.globals.push(Variable::new(text, span));
        self.variables.insert(text, id);
        let source = self.add(format!("given {text}"), name, 0, Missing::Variable);
        let assignment = StatementKind::Assign {
            place: Place::new(id, Vec::new(), span),
            value: Expr::new(ExprKind::Call(source, Vec::new()), span),
        };
        self.opening.push(Statement::new(assignment, span));
        id
    }

    /// The procedure that is defined nowhere, unless an earlier call gave it more or fewer values.
    pub fn procedure(&mut self, name: Name<'a>, arity: usize) -> Option<FunctionId> {
        let Name { text, span } = name;
        let Some(&index) = self.procedures.get(text) else {
            let error = Message::UnknownProcedure(text).at(span);
            self.report(match recipe(text) {
                Some(advice) => error.hint(Hint::NotOnSheet(text, advice)),
                None => error,
            });
            self.procedures.insert(text, self.functions.len());
            return Some(self.add(text.to_owned(), name, arity, Missing::Procedure));
        };
        let first = &self.functions[index];
        if first.arity == arity {
            return Some(FunctionId(self.first_function + index));
        }
        let error = Message::CallsDisagree(text, arity, span, first.arity, first.span);
        self.diagnostics.push(error.at(span));
        None
    }

    /// The call that stands for a placeholder.
    pub fn placeholder(&mut self, name: Name<'a>) -> Expr {
        self.report(Message::Placeholder(name.text).at(name.span));
        let function = self.add(name.text.to_owned(), name, 0, Missing::Code);
        Expr::new(ExprKind::Call(function, Vec::new()), name.span)
    }

    /// Puts the gaps into the program, and gives the messages about them.
    pub fn fill(self, program: &mut Program) -> Vec<Diagnostic> {
        program.globals.extend(self.globals);
        program.functions[FunctionId::MAIN.0]
            .body
            .splice(..0, self.opening);
        let mut functions = self.functions;
        if !functions.is_empty() {
            learn_from_calls(program, &mut functions);
        }
        program.functions.extend(functions);
        self.diagnostics
    }

    fn add(&mut self, name: String, written: Name, arity: usize, kind: Missing) -> FunctionId {
        self.functions.push(Function {
            name,
            span: written.span,
            arity,
            locals: vec![Variable::new("value", written.span); arity],
            missing: Some(kind),
            ..Function::default()
        });
        FunctionId(self.first_function + self.functions.len() - 1)
    }

    fn report(&mut self, error: Diagnostic) {
        let span = error.span();
        self.diagnostics.push(if self.allowed {
            error.tolerated().label(span, Hint::FillIn)
        } else {
            error
        });
    }
}

/// Names each parameter after a variable that is passed for it, and notes whose results are used.
fn learn_from_calls(program: &Program, missing: &mut [Function]) {
    let position = |call: &Expr| call.callee()?.0.checked_sub(program.functions.len());
    let mut results_used: HashMap<usize, isize> = HashMap::new();
    for caller in &program.functions {
        for statement in &caller.body {
            statement.visit(&mut |inner| {
                if let StatementKind::Evaluate(call) = &inner.kind
                    && let Some(index) = position(call)
                {
                    *results_used.entry(index).or_default() -= 1;
                }
            });
            statement.visit_expressions(&mut |call| {
                let Some(index) = position(call) else { return };
                *results_used.entry(index).or_default() += 1;
                for (parameter, argument) in missing[index].locals.iter_mut().zip(call.operands()) {
                    if let Some(variable) = argument.as_variable() {
                        parameter
                            .name
                            .clone_from(&program.variable(caller, variable).name);
                    }
                }
            });
        }
    }
    for (index, count) in results_used {
        missing[index].is_result_used = count > 0;
    }
}
