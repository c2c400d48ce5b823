//! Lowers the top level: definitions, printed expressions, and last the assertions.

use super::comments::Comments;
use super::datum::{Datum, Definition};
use super::functions::{Frame, Signature};
use super::library::{literal, row, text};
use super::messages::Message;
use super::names::Meaning;
use super::reader::Text;
use super::unwritten::Unwritten;
use crate::ir::{
    self, Block, Builtin, Expr, ExprKind, FunctionId, Literal, Operation, Statement, StatementKind,
    Variable, VariableId,
};
use crate::source::{Diagnostic, Source, Span};
use std::collections::{HashMap, HashSet};

pub struct Lowering<'a> {
    pub source: &'a Source,
    pub version: super::table::Version,
    /// The top-level definitions of all files, in the order in which they run.
    pub definitions: Vec<Definition<'a>>,
    /// Each `step` form as it was written, by where it starts.
    pub written_steps: HashMap<usize, &'a Datum>,
    pub top_level: HashMap<String, (Meaning, Span)>,
    /// The local names in sight, innermost last, and where each is defined.
    pub scope: Vec<(String, Meaning, Span)>,
    /// Indexed by [`super::names::LocalId`].
    pub locals: Vec<Variable>,
    pub globals: Vec<Variable>,
    /// Indexed by [`FunctionId`], as `signatures` is.
    pub functions: Vec<ir::Function>,
    pub signatures: Vec<Signature>,
    /// The function being lowered.
    pub frame: Frame,
    /// The functions made for the language's own, by name.
    pub wrappers: HashMap<&'static str, FunctionId>,
    /// How many function values have wanted to print as each name.
    pub printed: HashMap<String, usize>,
    /// Undefined names that have been reported.
    pub unknown: HashSet<String>,
    pub unwritten: Unwritten,
    pub comments: Comments<'a>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

/// The program means nothing if an error is reported.
pub fn lower<'a>(
    source: &'a Source,
    text: &'a Text,
    diagnostics: &'a mut Vec<Diagnostic>,
) -> ir::Program {
    let mut lowering = Lowering {
        source,
        version: text.version(),
        definitions: text.forms.iter().filter_map(Datum::definition).collect(),
        written_steps: text
            .written_steps
            .iter()
            .map(|it| (it.span.start, it))
            .collect(),
        top_level: HashMap::new(),
        scope: Vec::new(),
        locals: Vec::new(),
        globals: Vec::new(),
        functions: Vec::new(),
        signatures: Vec::new(),
        frame: Frame::default(),
        wrappers: HashMap::new(),
        printed: HashMap::new(),
        unknown: HashSet::new(),
        unwritten: Unwritten::default(),
        comments: Comments::new(source, &text.comments),
        diagnostics,
    };
    lowering.reserve("main", Span::default(), 0);
    let meanings = lowering.declare_all(text);
    let first = text.forms.iter().map(|it| it.span.start).min();
    let header = lowering
        .comments
        .header(first.unwrap_or(usize::MAX).min(source.text().len()));
    let body = lowering.top_level_forms(&text.forms, meanings);
    let Lowering {
        mut functions,
        globals,
        frame,
        ..
    } = lowering;
    (functions[0].body, functions[0].locals) = (body, frame.locals);
    let globals = keep_shared(&mut functions, globals);
    ir::Program {
        semantics: ir::Semantics {
            inexact_decimals: true,
            exact_fractions: true,
            immutable_lists: true,
            names_pi: true,
            has_slips: false,
        },
        ..ir::Program::new(header, functions, globals)
    }
}

impl Lowering<'_> {
    pub fn error(&mut self, error: Message, span: Span) {
        self.diagnostics.push(error.at(span));
    }

    /// Adds a statement, with the comments that stand by it.
    pub fn push(&mut self, block: &mut Block, kind: StatementKind, span: Span) {
        self.comments
            .push(block, self.frame.start, Statement::new(kind, span));
    }

    /// Makes every top-level name known, and gives what each definition defines.
    fn declare_all(&mut self, text: &Text) -> Vec<Meaning> {
        let mut meanings = Vec::new();
        for Definition {
            name, parameters, ..
        } in self.definitions.clone()
        {
            let Some(word) = self.new_name(name) else {
                meanings.push(Meaning::Mistake);
                continue;
            };
            let meaning = match parameters {
                Some(parameters) => {
                    Meaning::Function(self.reserve(word, name.span, parameters.len()))
                }
                None => {
                    self.frame.spellings.insert(word.to_owned());
                    self.globals.push(Variable::new(word, name.span));
                    Meaning::Global(self.globals.len() - 1)
                }
            };
            self.declare(word, name.span, meaning);
            meanings.push(meaning);
        }
        text.damaged.iter().for_each(|form| self.excuse(form));
        meanings
    }

    /// Keeps the names that a damaged form defines from being reported as well.
    fn excuse(&mut self, form: &Datum) {
        self.unknown.extend(
            form.definition()
                .and_then(|it| it.name.name())
                .map(str::to_owned),
        );
        form.items()
            .into_iter()
            .flatten()
            .for_each(|it| self.excuse(it));
    }

    fn top_level_forms(&mut self, forms: &[Datum], meanings: Vec<Meaning>) -> Block {
        let (mut body, mut checks) = (Block::new(), Block::new());
        let mut meanings = meanings.into_iter();
        for form in forms {
            self.frame.start = self.source.file_at(form.span.start).1.start;
            if let Some(definition) = form.definition() {
                self.define(
                    definition,
                    meanings.next().unwrap_or(Meaning::Mistake),
                    &mut body,
                );
                continue;
            }
            match form.form() {
                Some(("define", _)) => self.error(Message::NamelessDefinition, form.span),
                Some((name @ ("same!" | "true!" | "false!"), parts)) => {
                    self.allowing_unwritten(|it| it.assertion(name, parts, form.span, &mut checks))
                }
                Some(("step" | "steps", _)) => self.step(form, &mut body),
                _ => {
                    let value = self.value_after(form, &mut body);
                    let print = row(Operation::Print, vec![value], form.span);
                    self.push(&mut body, StatementKind::Evaluate(print), form.span);
                }
            }
        }
        if let Some(first) = checks.first_mut() {
            first.gap = !body.is_empty();
            // The summary fails for all the assertions, so it points at the first.
            let span = checks
                .iter()
                .find(|it| !it.expressions().is_empty())
                .map(|it| it.span)
                .unwrap_or_default();
            let finish = row(Operation::FinishChecks, Vec::new(), span);
            body.append(&mut checks);
            body.push(Statement::new(StatementKind::Evaluate(finish), span));
        }
        self.comments.flush(&mut body, 0, usize::MAX);
        body
    }

    fn assertion(&mut self, name: &str, parts: &[Datum], span: Span, checks: &mut Block) {
        match (name, parts) {
            ("same!", [_, _, ..]) => {
                for (index, pair) in parts.windows(2).enumerate() {
                    let values = [self.expression(&pair[0]), self.expression(&pair[1])];
                    self.check(values, if index == 0 { span } else { pair[1].span }, checks);
                }
            }
            ("same!", _) => self.error(Message::BadSame, span),
            (_, [actual]) => {
                let values = [
                    self.expression(actual),
                    literal(Literal::Boolean(name == "true!"), span),
                ];
                self.check(values, span, checks);
            }
            _ => self.error(Message::BadAssertion(name), span),
        }
    }

    fn check(&mut self, [actual, expected]: [Expr; 2], span: Span, checks: &mut Block) {
        let (line, column) = self.source.position(span.start);
        let place = text(
            format!("{}:{line}:{column}", self.source.file_at(span.start).0),
            span,
        );
        let check = Expr::builtin(Builtin::CheckSame, vec![place, actual, expected], span);
        self.push(checks, StatementKind::Evaluate(check), span);
    }
}

/// Gives the globals that some function uses, and makes the others locals of the top level.
fn keep_shared(functions: &mut [ir::Function], all: Vec<Variable>) -> Vec<Variable> {
    let mut used = HashSet::new();
    for statement in functions[1..].iter().flat_map(|it| &it.body) {
        statement.visit_expressions(&mut |expr| used.extend(expr.as_variable()));
    }
    let (mut shared, mut homes) = (Vec::new(), Vec::new());
    for (index, variable) in all.into_iter().enumerate() {
        if used.contains(&VariableId::Global(index)) {
            homes.push(VariableId::Global(shared.len()));
            shared.push(variable);
        } else {
            homes.push(VariableId::Local(functions[0].locals.len()));
            functions[0].locals.push(variable);
        }
    }
    let rehouse = |variable: &mut VariableId| {
        if let VariableId::Global(index) = *variable {
            *variable = homes[index];
        }
    };
    for statement in functions.iter_mut().flat_map(|it| &mut it.body) {
        statement.visit_mut(&mut |inner| inner.target_mut().into_iter().for_each(rehouse));
        statement.visit_expressions_mut(&mut |expr| {
            if let ExprKind::Variable { variable, .. } = &mut expr.kind {
                rehouse(variable);
            }
        });
    }
    shared
}
