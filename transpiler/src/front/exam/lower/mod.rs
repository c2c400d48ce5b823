//! Turns the syntax tree into the IR, and refuses what could never run.

mod display;
mod extras;
mod names;

use super::fragments::Gaps;
use super::messages::{Effect, Hint, Message};
use super::scope::{self, Scopes};
use super::sheet::Callee;
use super::syntax::{
    Block, DIRECTIONS, Direction, Expr, ExprKind, File, Loop, Name, StatementKind,
};
use crate::Options;
use crate::ir::{self, Builtin, FunctionId, Literal, Stage, VariableId};
use crate::source::{Diagnostic, Span};
use names::{Signature, signatures};
use std::collections::{BTreeMap, BTreeSet};

/// The program is only meaningful if no error is added to `diagnostics`.
pub fn lower<'a>(
    file: &File<'a>,
    options: &'a Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> ir::Program {
    let host_values = &options.host_values;
    let scopes = scope::resolve(file, options, diagnostics);
    let mut lowering = Lowering {
        file,
        gaps: Gaps::new(
            options.allow_fragment,
            file.procedures.len(),
            scopes.globals.len(),
        ),
        scopes,
        procedures: signatures(file, diagnostics),
        diagnostics,
        current: FunctionId::MAIN,
        loops: 0,
        displays_lines: options.lines,
        stage: Stage::None,
        unknown_variables: BTreeSet::new(),
        unknown_procedures: BTreeSet::new(),
    };
    let mut functions = vec![ir::Function {
        name: "main".to_owned(),
        arity: host_values.len(),
        body: lowering
            .receive(host_values)
            .into_iter()
            .chain(lowering.block(&file.body))
            .collect(),
        ..ir::Function::default()
    }];
    for procedure in &file.procedures {
        lowering.current = FunctionId(functions.len());
        functions.push(procedure.lowered(lowering.block(&procedure.body)));
    }
    for (function, scope) in functions.iter_mut().zip(lowering.scopes.functions) {
        function.locals = scope.locals;
    }
    let mut program = ir::Program {
        stage: lowering.stage,
        semantics: ir::Semantics {
            has_slips: true,
            ..ir::Semantics::default()
        },
        ..ir::Program::new(file.header.clone(), functions, lowering.scopes.globals)
    };
    lowering
        .diagnostics
        .extend(lowering.gaps.fill(&mut program));
    for function in &mut program.functions[1..] {
        function.is_exported = options.shared_names.contains(&function.name);
    }
    for global in &mut program.globals {
        global.is_exported = options.shared_names.contains(&global.name);
    }
    program
}

struct Lowering<'a, 'd> {
    file: &'d File<'a>,
    scopes: Scopes<'a>,
    gaps: Gaps<'a>,
    procedures: BTreeMap<&'a str, Signature<'a>>,
    diagnostics: &'d mut Vec<Diagnostic>,
    current: FunctionId,
    /// How many loops surround the current statement.
    loops: usize,
    displays_lines: bool,
    stage: Stage,
    /// The misspelt names that have been reported, so that none is reported twice.
    unknown_variables: BTreeSet<&'a str>,
    unknown_procedures: BTreeSet<&'a str>,
}

/// A method gives `None` after a mistake, but first checks every part for more.
impl<'a> Lowering<'a, '_> {
    /// Moves the top level's parameters into the variables that the text knows them by.
    fn receive(&self, names: &[String]) -> ir::Block {
        let receive = |(index, name): (usize, &String)| {
            let place = ir::Place::new(
                self.scopes.functions[0].names[name.as_str()],
                Vec::new(),
                Span::default(),
            );
            let value = ir::Expr::variable(VariableId::Local(index), Span::default());
            ir::Statement::new(ir::StatementKind::Assign { place, value }, Span::default())
        };
        names.iter().enumerate().map(receive).collect()
    }

    fn block(&mut self, block: &Block<'a>) -> ir::Block {
        let mut lowered = Vec::new();
        for it in block {
            match &it.kind {
                // The word alone, without even parentheses, lacks its value.
                StatementKind::Call(name, values)
                    if name.text == "DISPLAY" && it.span.end > name.span.end =>
                {
                    lowered.extend(self.display(it, values));
                }
                StatementKind::Update {
                    target,
                    operator,
                    value,
                } => {
                    lowered.extend(
                        self.update(it, target, *operator, value)
                            .unwrap_or_default(),
                    );
                }
                kind => lowered.extend(self.statement(kind, it.span).map(|kind| it.lowered(kind))),
            }
        }
        lowered
    }

    fn statement(&mut self, kind: &StatementKind<'a>, span: Span) -> Option<ir::StatementKind> {
        match kind {
            StatementKind::Comment(text) => Some(ir::StatementKind::Comment(text.clone())),
            StatementKind::Assign { target, value } => self.assignment(target, value),
            // It may become several statements, so `block` lowers it.
            StatementKind::Update { .. } => None,
            StatementKind::Call(name, arguments) => self.call_statement(*name, arguments, span),
            // Without an `ELSE` the missing heading may be a loop's, and a loop covers both.
            StatementKind::If {
                branches,
                otherwise: None,
            } if let [(heading, body)] = &branches[..]
                && let ExprKind::Heading(name) = heading.kind =>
            {
                Some(ir::StatementKind::While {
                    condition: self.gaps.placeholder(name),
                    body: self.loop_body(body),
                })
            }
            StatementKind::If {
                branches,
                otherwise,
            } => Some(self.selection(branches, otherwise.as_ref())),
            StatementKind::Loop(heading, body) => {
                let body = self.loop_body(body);
                self.iteration(heading, body)
            }
            StatementKind::Break => self.jump("BREAK", span).map(|()| ir::StatementKind::Break),
            StatementKind::Continue => self
                .jump("CONTINUE", span)
                .map(|()| ir::StatementKind::Continue),
            StatementKind::Return(value) => self.return_statement(value.as_ref(), span),
            StatementKind::Placeholder(name) => {
                Some(ir::StatementKind::Evaluate(self.gaps.placeholder(*name)))
            }
        }
    }

    fn assignment(&mut self, target: &Expr<'a>, value: &Expr<'a>) -> Option<ir::StatementKind> {
        let (place, value) = (self.place(target, "←"), self.expression(value));
        Some(ir::StatementKind::Assign {
            place: place?,
            value: value?,
        })
    }

    fn selection(
        &mut self,
        written: &[(Expr<'a>, Block<'a>)],
        otherwise: Option<&Block<'a>>,
    ) -> ir::StatementKind {
        let mut branches = Vec::new();
        for (condition, body) in written {
            let (condition, body) = (self.expression(condition), self.block(body));
            branches.extend(condition.map(|condition| ir::Branch { condition, body }));
        }
        let mut otherwise = otherwise.map(|it| self.block(it)).unwrap_or_default();
        // An `IF` that is all of an `ELSE` block joins the chain.
        if let [only] = &mut otherwise[..]
            && only.remark.is_none()
            && let ir::StatementKind::If {
                branches: inner,
                otherwise: last,
            } = &mut only.kind
        {
            branches.append(inner);
            otherwise = std::mem::take(last);
        }
        ir::StatementKind::If {
            branches,
            otherwise,
        }
    }

    fn loop_body(&mut self, body: &Block<'a>) -> ir::Block {
        self.loops += 1;
        let body = self.block(body);
        self.loops -= 1;
        body
    }

    fn iteration(&mut self, heading: &Loop<'a>, body: ir::Block) -> Option<ir::StatementKind> {
        Some(match heading {
            Loop::Times(count) => ir::StatementKind::Repeat {
                count: self.expression(count)?,
                body,
            },
            Loop::While(condition) => ir::StatementKind::While {
                condition: self.expression(condition)?,
                body,
            },
            Loop::Until(goal) => ir::StatementKind::While {
                condition: ir::Expr::builtin(Builtin::Not, vec![self.expression(goal)?], goal.span),
                body,
            },
            Loop::Each(name, sequence) => ir::StatementKind::ForEach {
                variable: self.variable(*name)?,
                sequence: self.expression(sequence)?,
                body,
            },
            Loop::UntilAfter(goal) => extras::until_after(self.expression(goal)?, body),
            Loop::Range(name, ends, direction) => {
                let [first, last] = self.expressions(&ends[..])?.try_into().ok()?;
                if *direction == Direction::Down {
                    return self.count_down(*name, [first, last], body);
                }
                ir::StatementKind::ForRange {
                    variable: self.variable(*name)?,
                    first,
                    last,
                    body,
                }
            }
        })
    }

    fn jump(&mut self, keyword: &str, span: Span) -> Option<()> {
        if self.loops > 0 {
            return Some(());
        }
        self.refuse(Message::OutsideLoop(keyword).at(span))
    }

    fn return_statement(
        &mut self,
        value: Option<&Expr<'a>>,
        span: Span,
    ) -> Option<ir::StatementKind> {
        let value = value.and_then(|value| self.expression(value));
        if self.current == FunctionId::MAIN {
            return self.refuse(Message::OutsideProcedure.at(span));
        }
        Some(ir::StatementKind::Return(value))
    }

    fn call_statement(
        &mut self,
        name: Name<'a>,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Option<ir::StatementKind> {
        let callee = self.callee(name, arguments.len(), span);
        if let (Some(Callee::Edit(edit)), [list, rest @ ..]) = (callee, arguments) {
            let (place, arguments) = (self.place(list, name.text), self.expressions(rest));
            return Some(ir::StatementKind::Edit {
                edit,
                place: place?,
                arguments: arguments?,
            });
        }
        let arguments = self.expressions(arguments)?;
        let kind = match callee? {
            Callee::Builtin(builtin) => ir::ExprKind::Builtin(builtin, arguments),
            Callee::Procedure(id) => ir::ExprKind::Call(id, arguments),
            Callee::Edit(_) => return None,
        };
        Some(ir::StatementKind::Evaluate(ir::Expr::new(kind, span)))
    }

    /// What `changer`, an arrow or a list procedure, is to change.
    fn place(&mut self, target: &Expr<'a>, changer: &str) -> Option<ir::Place> {
        let (mut root, mut indexes) = (target, Vec::new());
        while let (ExprKind::Operator(Builtin::Item), [list, index]) =
            (&root.kind, &root.operands[..])
        {
            indexes.push(self.expression(index));
            root = list;
        }
        let ExprKind::Variable(name) = root.kind else {
            let error = Message::NotAssignable(changer).at(root.span);
            return self.refuse(if changer == "←" {
                error
            } else {
                error.hint(Hint::ListFirst(changer))
            });
        };
        Some(ir::Place {
            variable: self.variable_or_list(name, changer != "←" || !indexes.is_empty())?,
            indexes: indexes.into_iter().rev().collect::<Option<_>>()?,
            span: target.span,
            ty: ir::Type::default(),
        })
    }

    /// Keeps its own stack, because a long sum is a very deep tree.
    fn expression(&mut self, root: &Expr<'a>) -> Option<ir::Expr> {
        let (mut pending, mut parents_first) = (vec![root], Vec::new());
        while let Some(expr) = pending.pop() {
            parents_first.push(expr);
            pending.extend(&expr.operands);
        }
        let mut lowered = Vec::new();
        for expr in parents_first.into_iter().rev() {
            let operands = lowered
                .drain(lowered.len() - expr.operands.len()..)
                .collect();
            lowered.push(self.node(expr, operands));
        }
        lowered.pop()?
    }

    fn expressions(&mut self, written: &[Expr<'a>]) -> Option<Vec<ir::Expr>> {
        let lowered: Vec<_> = written.iter().map(|expr| self.expression(expr)).collect();
        lowered.into_iter().collect()
    }

    fn node(&mut self, expr: &Expr<'a>, operands: Option<Vec<ir::Expr>>) -> Option<ir::Expr> {
        let kind = match &expr.kind {
            ExprKind::Literal(literal) => ir::ExprKind::Literal(literal.clone()),
            ExprKind::Variable(name)
                if DIRECTIONS.contains(&name.text) && self.is_free(name.text) =>
            {
                ir::ExprKind::Literal(Literal::Text(name.text.to_owned()))
            }
            ExprKind::Variable(name) => ir::ExprKind::Variable {
                variable: self.variable(*name)?,
                last_use: false,
            },
            ExprKind::Placeholder(name) | ExprKind::Heading(name) => {
                return Some(self.gaps.placeholder(*name));
            }
            ExprKind::Xor => extras::exclusive_or(operands?),
            ExprKind::In => return Some(extras::membership(operands?, expr.span)),
            ExprKind::NotIn => {
                ir::ExprKind::Builtin(Builtin::Not, vec![extras::membership(operands?, expr.span)])
            }
            ExprKind::List => ir::ExprKind::List(operands?),
            ExprKind::Operator(operator) => ir::ExprKind::Builtin(*operator, operands?),
            ExprKind::Call(name) => match self.callee(*name, expr.operands.len(), expr.span)? {
                Callee::Builtin(Builtin::Display) => return self.no_value(*name, Effect::Shows),
                Callee::Builtin(Builtin::Robot(instruction))
                    if instruction.effects() == ir::Effects::ACTS =>
                {
                    return self.no_value(*name, Effect::Moves);
                }
                Callee::Edit(_) => return self.no_value(*name, Effect::Edits),
                Callee::Builtin(builtin) => ir::ExprKind::Builtin(builtin, operands?),
                Callee::Procedure(id) => ir::ExprKind::Call(id, operands?),
            },
        };
        Some(ir::Expr::new(kind, expr.span))
    }

    fn no_value(&mut self, name: Name, effect: Effect) -> Option<ir::Expr> {
        self.refuse(Message::NoValue(name.text, effect).at(name.span))
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }
}
