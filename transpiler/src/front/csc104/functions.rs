//! Lowers definitions and function bodies. A function inside another is lifted to the top, and
//! gets what it captures as its first parameters.

use super::datum::{Datum, Definition};
use super::expressions::mistake;
use super::lower::Lowering;
use super::messages::{Form, Hint, Message};
use super::names::{LocalId, Meaning};
use crate::ir::{
    self, Block, Branch, Closure, Expr, ExprKind, FunctionId, Pace, Place, StatementKind, Variable,
    VariableId, Walk,
};
use crate::source::Span;
use std::collections::{BTreeSet, HashMap, HashSet};

/// What a caller must know of a function.
pub struct Signature {
    /// No other function value prints the same.
    pub printed: String,
    /// How many parameters its author gave it.
    pub count: usize,
    captures: BTreeSet<LocalId>,
}

/// The variables of one function.
#[derive(Default)]
pub struct Frame {
    pub locals: Vec<Variable>,
    slots: HashMap<LocalId, usize>,
    /// The names in use. In the IR no variable hides another, so each needs its own.
    pub spellings: HashSet<String>,
    /// The comments before this offset are not its own.
    pub start: usize,
}

impl Lowering<'_> {
    /// Makes room for a function whose body comes later.
    pub fn reserve(&mut self, name: &str, span: Span, count: usize) -> FunctionId {
        self.functions.push(ir::Function {
            name: name.to_owned(),
            span,
            ..ir::Function::default()
        });
        self.signatures.push(Signature {
            printed: name.to_owned(),
            count,
            captures: BTreeSet::new(),
        });
        FunctionId(self.functions.len() - 1)
    }

    /// The same for one that has no top-level name.
    pub fn reserve_inner(&mut self, name: &str, span: Span, count: usize) -> FunctionId {
        let id = self.reserve(name, span, count);
        self.functions[id.0].is_inner = true;
        self.signatures[id.0].printed = self.distinct(name);
        id
    }

    /// A name for a function value to print as. Values are compared by it.
    pub fn distinct(&mut self, name: &str) -> String {
        let is_taken =
            self.top_level.contains_key(name) || super::table::find(name, self.version).is_some();
        let count = self
            .printed
            .entry(name.to_owned())
            .or_insert(is_taken.into());
        *count += 1;
        if *count == 1 {
            name.to_owned()
        } else {
            format!("{name}|{count}")
        }
    }

    pub fn define(&mut self, definition: Definition, meaning: Meaning, block: &mut Block) {
        let Definition {
            name,
            parameters,
            body,
            span,
        } = definition;
        let Some(body) = self.only_expression(body, span, Form::Definition) else {
            return;
        };
        // Nothing reads the name that stands for the check of a `need!`.
        if body.after("need!|").is_some() {
            let check = self.expression(body);
            return self.push(block, StatementKind::Evaluate(check), span);
        }
        let variable = match meaning {
            Meaning::Function(id) => {
                self.functions[id.0].comments =
                    self.comments.description(self.frame.start, span.start);
                return self.function(id, parameters.unwrap_or_default(), body, span);
            }
            Meaning::Global(index) => VariableId::Global(index),
            Meaning::Local(local) => self.slot(local),
            _ => return,
        };
        let value = self.value_after(body, block);
        let place = Place::new(variable, Vec::new(), name.span);
        self.push(block, StatementKind::Assign { place, value }, span);
    }

    pub fn only_expression<'d>(
        &mut self,
        body: &'d [Datum],
        span: Span,
        owner: Form,
    ) -> Option<&'d Datum> {
        match body {
            [only] => return Some(only),
            [] => self.error(Message::NoBody(owner), span),
            [first, extra, ..] if first.after("define").is_some() => {
                let error = Message::LongBody(owner).at(extra.span);
                self.diagnostics.push(error.hint(Hint::InnerDefinitions));
            }
            [_, extra, ..] => self.error(Message::LongBody(owner), extra.span),
        }
        None
    }

    /// Lifts an anonymous function, or with no parameters any expression.
    pub fn lift(
        &mut self,
        name: &str,
        whole: &Datum,
        parameters: &[Datum],
        body: &Datum,
    ) -> FunctionId {
        let id = self.reserve_inner(name, whole.span, parameters.len());
        self.capture(id, whole);
        self.function(id, parameters, body, whole.span);
        id
    }

    /// Makes a reserved function capture the locals that a datum uses, and gives those.
    pub fn capture(&mut self, id: FunctionId, whole: &Datum) -> BTreeSet<LocalId> {
        self.signatures[id.0].captures = self.captures(whole);
        self.signatures[id.0].captures.clone()
    }

    /// Gives a reserved function the body that `build` makes, whose first `arity` variables are
    /// its parameters.
    pub fn fill(
        &mut self,
        id: FunctionId,
        start: usize,
        arity: usize,
        build: impl FnOnce(&mut Self) -> Block,
    ) {
        let outer = std::mem::replace(
            &mut self.frame,
            Frame {
                start,
                ..Frame::default()
            },
        );
        let body = build(self);
        let function = &mut self.functions[id.0];
        function.locals = std::mem::replace(&mut self.frame, outer).locals;
        (function.arity, function.body) = (arity, body);
    }

    pub fn function(&mut self, id: FunctionId, parameters: &[Datum], body: &Datum, span: Span) {
        let captures = self.signatures[id.0].captures.clone();
        self.fill(id, span.start, captures.len() + parameters.len(), |this| {
            for local in captures {
                this.slot(local);
            }
            let (group, mut block) = (this.scope.len(), Block::new());
            for parameter in parameters {
                this.parameter(parameter, group);
            }
            this.tail(body, &mut block);
            this.scope.truncate(group);
            this.comments.flush(&mut block, span.start, span.end);
            // Nothing may follow a return, so the last comments go before it.
            let end = block.iter().rposition(ir::Statement::diverges).unwrap_or(0);
            if end < block.len() {
                block[end..].rotate_left(1);
            }
            block
        });
    }

    /// Brings a new variable into sight, in the group that starts at `group` in the scope.
    pub fn parameter(&mut self, datum: &Datum, group: usize) -> VariableId {
        let name = self.new_name(datum);
        let local = self.new_local(name.unwrap_or_default(), datum.span);
        if let Some(name) = name {
            self.bind(name, datum.span, Meaning::Local(local), group);
        }
        self.slot(local)
    }

    /// A variable that no name in the program means.
    pub fn temporary(&mut self, name: &str, span: Span) -> VariableId {
        let local = self.new_local(name, span);
        self.slot(local)
    }

    fn new_local(&mut self, name: &str, span: Span) -> LocalId {
        self.locals.push(Variable::new(name, span));
        LocalId(self.locals.len() - 1)
    }

    /// Where the present function keeps a local.
    pub fn slot(&mut self, local: LocalId) -> VariableId {
        let Frame {
            locals,
            slots,
            spellings,
            ..
        } = &mut self.frame;
        VariableId::Local(*slots.entry(local).or_insert_with(|| {
            let Variable { name, span, .. } = &self.locals[local.0];
            let (mut spelling, mut count) = (name.clone(), 1);
            while !spellings.insert(spelling.clone()) {
                // Trying every number would take quadratic time over thousands of namesakes.
                count = 1 + if count < 20 {
                    count
                } else {
                    count.max(locals.len())
                };
                spelling = format!("{name}-{count}");
            }
            locals.push(Variable::new(spelling, *span));
            locals.len() - 1
        }))
    }

    /// Runs `result` for each item. The item's name is then free for another variable.
    pub fn each(
        &mut self,
        walk: Walk,
        item: VariableId,
        items: Expr,
        result: Expr,
        span: Span,
    ) -> Expr {
        if let VariableId::Local(index) = item {
            self.frame.spellings.remove(&self.frame.locals[index].name);
        }
        Expr::new(
            ExprKind::Each(walk, item, vec![items, result], Pace::Eager),
            span,
        )
    }

    /// Adds the statements that return the datum's value.
    fn tail(&mut self, datum: &Datum, block: &mut Block) {
        if datum.after("with").is_some() {
            self.with(datum, block, Self::tail);
        } else if let Some(parts) = datum.after("if") {
            let Some((pairs, last)) = self.branches(parts, datum.span) else {
                return;
            };
            self.comments
                .flush(block, self.frame.start, datum.span.start);
            let (mut branches, mut otherwise) = (Vec::new(), Block::new());
            for [condition, result] in pairs {
                let (condition, mut body) = (self.condition(condition), Block::new());
                self.tail(result, &mut body);
                branches.push(Branch { condition, body });
            }
            self.tail(last, &mut otherwise);
            self.push(
                block,
                StatementKind::If {
                    branches,
                    otherwise,
                },
                datum.span,
            );
        } else {
            let value = self.expression(datum);
            self.push(block, StatementKind::Return(Some(value)), datum.span);
        }
    }

    /// The value of a datum, after any statements that a `with` around it adds to the block.
    pub fn value_after(&mut self, datum: &Datum, block: &mut Block) -> Expr {
        match datum.after("with") {
            Some(_) => self
                .with(datum, block, Self::value_after)
                .unwrap_or_else(|| mistake(datum.span)),
            None => self.expression(datum),
        }
    }

    /// Adds the definitions of a `with`, and lowers its body while they are in sight.
    fn with<T>(
        &mut self,
        form: &Datum,
        block: &mut Block,
        finish: fn(&mut Self, &Datum, &mut Block) -> T,
    ) -> Option<T> {
        let parts = form.after("with")?;
        let (heads, body) = parts.split_at(
            parts
                .iter()
                .take_while(|it| it.after("define").is_some())
                .count(),
        );
        let group = self.scope.len();
        let members: Vec<_> = heads
            .iter()
            .filter_map(|head| self.member(head, group))
            .collect();
        // The functions may call each other, so each captures what its callees do.
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for (head, _, meaning) in &members {
                if let Meaning::Function(id) = meaning {
                    let captures = self.captures(head);
                    is_growing |= captures != self.signatures[id.0].captures;
                    self.signatures[id.0].captures = captures;
                }
            }
        }
        self.comments
            .flush(block, self.frame.start, form.span.start);
        for (_, definition, meaning) in members {
            self.define(definition, meaning, block);
        }
        let result = self
            .only_expression(body, form.span, Form::With)
            .map(|body| finish(self, body, block));
        self.scope.truncate(group);
        result
    }

    fn member<'d>(
        &mut self,
        head: &'d Datum,
        group: usize,
    ) -> Option<(&'d Datum, Definition<'d>, Meaning)> {
        let Some(definition) = head.definition() else {
            self.error(Message::NamelessDefinition, head.span);
            return None;
        };
        let (name, span) = (self.new_name(definition.name)?, definition.name.span);
        let meaning = match definition.parameters {
            Some(parameters) => Meaning::Function(self.reserve_inner(name, span, parameters.len())),
            None => Meaning::Local(self.new_local(name, span)),
        };
        self.bind(name, span, meaning, group);
        Some((head, definition, meaning))
    }

    fn captures(&self, datum: &Datum) -> BTreeSet<LocalId> {
        let (mut free, mut captures) = (Vec::new(), BTreeSet::new());
        datum.free_names(&mut Vec::new(), &mut free);
        for meaning in free.into_iter().filter_map(|name| self.meaning(name)) {
            match meaning {
                Meaning::Local(local) => captures.extend([local]),
                Meaning::Function(id) => captures.extend(&self.signatures[id.0].captures),
                _ => {}
            }
        }
        captures
    }

    fn captured(&mut self, id: FunctionId, span: Span) -> Vec<Expr> {
        let captures = self.signatures[id.0].captures.clone();
        captures
            .into_iter()
            .map(|local| Expr::variable(self.slot(local), span))
            .collect()
    }

    pub fn call_function(&mut self, id: FunctionId, arguments: Vec<Expr>, span: Span) -> Expr {
        let mut operands = self.captured(id, span);
        operands.extend(arguments);
        Expr::new(ExprKind::Call(id, operands), span)
    }

    pub fn function_value(&mut self, function: FunctionId, span: Span) -> Expr {
        let Signature { printed, count, .. } = &self.signatures[function.0];
        let closure = Closure {
            function,
            name: printed.clone(),
            least: *count,
            most: Some(*count),
        };
        Expr::new(
            ExprKind::Closure(closure.into(), self.captured(function, span)),
            span,
        )
    }
}
