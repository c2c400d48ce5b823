//! Resolves names and turns the syntax tree into the IR.
//!
//! Here every expression is an integer and every variable a global. [`super::values`] and
//! [`super::variables`] then narrow both.

use super::contents::Contents;
use super::language::{Command, Language, Meaning};
use super::messages::Message;
use super::syntax::{Block, Expr, ExprKind, File, Name, Procedure, Statement, StatementKind};
use super::values::{self, bit, condition, integer, truth};
use super::{idle, variables};
use crate::ir::{self, Builtin, FunctionId, Instruction, Sight, Stage, Variable, VariableId};
use crate::source::{Diagnostic, Span};
use std::collections::BTreeMap;

/// The program is only meaningful if no error is added to `diagnostics`.
pub fn lower(
    file: &File,
    language: Language,
    contents: Contents,
    diagnostics: &mut Vec<Diagnostic>,
) -> ir::Program {
    let mut lowering = Lowering {
        language,
        contents,
        diagnostics,
        procedures: BTreeMap::new(),
        globals: Vec::new(),
        global_names: BTreeMap::new(),
        current: None,
        in_loop: false,
    };
    let (mut procedures, mut hidden) = (Vec::new(), Vec::new());
    lowering.declare_variables(&file.body, &[]);
    for procedure in &file.procedures {
        lowering.declare_variables(&procedure.body, &procedure.parameters);
        if lowering.declare(procedure, FunctionId(procedures.len() + 1)) {
            procedures.push(procedure);
        } else {
            hidden.push(procedure);
        }
    }
    let main = ir::Function {
        name: "main".to_owned(),
        body: lowering.block(&file.body),
        ..ir::Function::default()
    };
    let others = procedures.into_iter().map(|it| lowering.function(it));
    let functions = [main].into_iter().chain(others).collect();
    // A definition that no call reaches adds to the contents, and to nothing else.
    let reported = lowering.diagnostics.len();
    for procedure in hidden {
        lowering.function(procedure);
    }
    lowering.diagnostics.truncate(reported);
    let mut program = ir::Program::new(file.header.clone(), functions, lowering.globals);
    program.stage = Stage::OpenFloor;
    program.commands = Some(lowering.contents.into_text());
    values::settle(&mut program);
    variables::settle(&mut program);
    idle::add_waits(&mut program);
    program
}

struct Lowering<'a, 'd> {
    language: Language,
    contents: Contents,
    diagnostics: &'d mut Vec<Diagnostic>,
    /// The definitions of each name.
    procedures: BTreeMap<String, Vec<(FunctionId, &'a Procedure<'a>)>>,
    globals: Vec<Variable>,
    global_names: BTreeMap<String, usize>,
    /// Absent at the top level.
    current: Option<&'a Procedure<'a>>,
    in_loop: bool,
}

fn command(meaning: Option<Meaning>) -> Option<Command> {
    match meaning? {
        Meaning::Command(command) => Some(command),
        Meaning::Keyword(_) => None,
    }
}

impl<'a> Lowering<'a, '_> {
    /// Gives whether any call can reach this definition.
    fn declare(&mut self, procedure: &'a Procedure<'a>, id: FunctionId) -> bool {
        let (Name { text, span }, count) = (procedure.name, procedure.parameters.len());
        let taken = self
            .language
            .meaning(text)
            .is_some_and(|it| command(Some(it)).is_none_or(|it| it.accepts(count)));
        let warning = if taken {
            Message::HiddenByInstruction(text)
        } else if let Some((_, first)) = self.procedure(procedure.name, count) {
            Message::HiddenByEarlier(text, first.name.span)
        } else {
            self.procedures
                .entry(procedure.name.key())
                .or_default()
                .push((id, procedure));
            return true;
        };
        self.diagnostics.push(warning.at(span));
        false
    }

    fn procedure(&self, name: Name, count: usize) -> Option<(FunctionId, &'a Procedure<'a>)> {
        self.procedures
            .get(&name.key())?
            .iter()
            .copied()
            .find(|it| it.1.parameters.len() == count)
    }

    fn declare_variables(&mut self, block: &Block, parameters: &[Name]) {
        for statement in block {
            match &statement.kind {
                StatementKind::Assign(name, _)
                    if parameters.iter().all(|it| it.key() != name.key()) =>
                {
                    self.global_names.entry(name.key()).or_insert_with(|| {
                        self.globals.push(Variable::new(name.text, name.span));
                        self.globals.len() - 1
                    });
                }
                StatementKind::If(branches, otherwise) => {
                    for body in branches.iter().map(|it| &it.1).chain([otherwise]) {
                        self.declare_variables(body, parameters);
                    }
                }
                StatementKind::Repeat(_, body) | StatementKind::While(_, body) => {
                    self.declare_variables(body, parameters)
                }
                _ => {}
            }
        }
    }

    fn variable(&self, name: Name) -> Option<VariableId> {
        let key = name.key();
        let parameter = self
            .current
            .and_then(|it| it.parameters.iter().position(|it| it.key() == key));
        parameter
            .map(VariableId::Local)
            .or_else(|| self.global_names.get(&key).copied().map(VariableId::Global))
    }

    fn function(&mut self, procedure: &'a Procedure<'a>) -> ir::Function {
        self.current = Some(procedure);
        for (index, &name) in procedure.parameters.iter().enumerate() {
            if self.variable(name) != Some(VariableId::Local(index)) {
                self.refuse(Message::RepeatedParameter(name.text), name.span);
            }
        }
        ir::Function {
            locals: procedure
                .parameters
                .iter()
                .map(|it| Variable::new(it.text, it.span))
                .collect(),
            ..procedure.lowered(self.block(&procedure.body))
        }
    }

    fn block(&mut self, block: &Block) -> ir::Block {
        let mut lowered = Vec::new();
        for statement in block {
            let Some(mut kind) = self.statement(statement) else {
                continue;
            };
            // The top level gives its value to no one, but working it out may move the robot.
            if let (ir::StatementKind::Return(value), None) = (&mut kind, self.current)
                && let Some(value) = value.take().filter(|it| {
                    it.any(&|it| {
                        matches!(it.kind, ir::ExprKind::Call(..) | ir::ExprKind::Builtin(..))
                    })
                })
            {
                lowered.push(ir::Statement::new(values::discard(value), statement.span));
            }
            lowered.push(statement.lowered(kind));
        }
        lowered
    }

    fn loop_body(&mut self, body: &Block) -> ir::Block {
        let outer = std::mem::replace(&mut self.in_loop, true);
        let body = self.block(body);
        self.in_loop = outer;
        body
    }

    fn statement(&mut self, statement: &Statement) -> Option<ir::StatementKind> {
        use ir::StatementKind as Lowered;
        let span = statement.span;
        Some(match &statement.kind {
            StatementKind::Comment(text) => Lowered::Comment(text.clone()),
            StatementKind::Assign(name, value) => {
                let variable = self.variable(*name)?;
                if matches!(variable, VariableId::Global(_))
                    && self.language.meaning(name.text).is_some()
                {
                    self.refuse(Message::InstructionAssigned(name.text), name.span);
                }
                Lowered::Assign {
                    place: ir::Place::new(variable, Vec::new(), name.span),
                    value: self.value(value),
                }
            }
            StatementKind::Call(name, arguments) => {
                values::discard(self.call(*name, arguments, span)?)
            }
            StatementKind::If(branches, otherwise) => Lowered::If {
                branches: branches
                    .iter()
                    .map(|(test, body)| ir::Branch {
                        condition: condition(self.value(test)),
                        body: self.block(body),
                    })
                    .collect(),
                otherwise: self.block(otherwise),
            },
            StatementKind::Repeat(Some(count), body) => Lowered::Repeat {
                count: self.value(count),
                body: self.loop_body(body),
            },
            StatementKind::Repeat(None, body) => Lowered::While {
                condition: truth(true, span),
                body: self.loop_body(body),
            },
            StatementKind::While(test, body) => Lowered::While {
                condition: condition(self.value(test)),
                body: self.loop_body(body),
            },
            StatementKind::Break if self.in_loop => Lowered::Break,
            StatementKind::Break => {
                self.refuse(Message::OutsideLoop, span);
                return None;
            }
            StatementKind::End if self.current.is_some() => Lowered::Evaluate(ir::Expr::builtin(
                Builtin::Robot(Instruction::End),
                Vec::new(),
                span,
            )),
            StatementKind::End => Lowered::Return(None),
            StatementKind::Return(value) => {
                Lowered::Return(value.as_ref().map(|it| self.value(it)))
            }
        })
    }

    fn value(&mut self, expr: &Expr) -> ir::Expr {
        let span = expr.span;
        match expr.kind {
            ExprKind::Number(value) => integer(value, span),
            ExprKind::Truth(value) => bit(truth(value, span)),
            ExprKind::Word(name) if let Some(variable) = self.variable(name) => {
                ir::Expr::variable(variable, span)
            }
            ExprKind::Word(name) | ExprKind::Call(name) => {
                let call = self.call(name, &expr.operands, span);
                if call
                    .as_ref()
                    .is_some_and(|it| it.as_builtin(Builtin::DisplayLine).is_some())
                {
                    self.refuse(Message::NoValue(name.text), span);
                }
                call.unwrap_or_else(|| integer(0, span))
            }
            ExprKind::Operator(operator) => {
                values::operation(operator, self.values(&expr.operands), span)
            }
        }
    }

    fn values(&mut self, expressions: &[Expr]) -> Vec<ir::Expr> {
        expressions.iter().map(|it| self.value(it)).collect()
    }

    fn call(&mut self, name: Name, arguments: &[Expr], span: Span) -> Option<ir::Expr> {
        let mut operands = self.values(arguments);
        if let Some((id, _)) = self.procedure(name, operands.len()) {
            return Some(ir::Expr::new(ir::ExprKind::Call(id, operands), span));
        }
        let Some(command) =
            command(self.language.any_meaning(name.text)).filter(|it| it.accepts(operands.len()))
        else {
            self.explain_call(name, operands.len());
            return None;
        };
        self.contents.add(command);
        if command.is_counted() && operands.is_empty() {
            operands.push(integer(1, span));
        }
        let apply = |builtin, operands| ir::Expr::builtin(builtin, operands, span);
        Some(match command {
            Command::Show => apply(Builtin::DisplayLine, operands),
            Command::FlipCoin => apply(Builtin::Random, vec![integer(0, span), integer(1, span)]),
            Command::Robot(Instruction::Sees(side, sight)) if sight != Sight::Obstacle => {
                apply(Builtin::Robot(Instruction::Distance(side, sight)), operands)
            }
            Command::Robot(instruction) if command.is_counted() => {
                apply(Builtin::Robot(instruction), operands)
            }
            Command::Robot(instruction) => bit(apply(Builtin::Robot(instruction), operands)),
        })
    }

    fn explain_call(&mut self, name: Name, given: usize) {
        let text = name.text;
        let example = if let Some(definitions) = self.procedures.get(&name.key()) {
            let parameters: Vec<_> = definitions[0]
                .1
                .parameters
                .iter()
                .map(|it| it.text)
                .collect();
            parameters.join(", ")
        } else if let Some(command) = command(self.language.any_meaning(text)) {
            if command.accepts(1) { "2" } else { "" }.to_owned()
        } else if self.variable(name).is_some() {
            return self.refuse(Message::VariableCalled(text), name.span);
        } else {
            return self.refuse(Message::ForeignParameter(text), name.span);
        };
        self.refuse(Message::WrongCount(text, given, &example), name.span);
    }

    fn refuse(&mut self, error: Message, span: Span) {
        self.diagnostics.push(error.at(span));
    }
}
