//! Statements and blocks.

use super::Writer;
use super::annotations::Hint;
use super::document::{Document, INDENT};
use super::layout;
use super::messages::Message;
use super::syntax::Python;
use crate::ir::{
    Branch, Countdown, Edit, Expr, ExprKind, Idiom, Kinds, Marks, Place, Statement, StatementKind,
    VariableId,
};

impl<'a> Writer<'a> {
    /// A block, one level further in.
    pub(super) fn block(&mut self, block: &'a [Statement]) {
        self.indent += INDENT;
        let mut index = 0;
        while let Some(statement) = block.get(index) {
            if statement.gap && index > 0 {
                self.output.push('\n');
            }
            index += self.idiom(&block[index..]).unwrap_or_else(|| {
                self.statement(statement);
                1
            });
        }
        if block.iter().all(is_comment) {
            self.plain_line("pass");
        }
        self.indent -= INDENT;
    }

    fn statement(&mut self, statement: &'a Statement) {
        self.begin(statement);
        match &statement.kind {
            StatementKind::Comment(text) => self.output += &layout::comment(self.indent, text),
            StatementKind::Assign { place, value } => {
                self.assign(place, value, statement.idiom == Some(Idiom::Update))
            }
            StatementKind::Edit {
                edit,
                place,
                arguments,
            } => self.edit(*edit, place, arguments),
            StatementKind::Evaluate(expr) => {
                let value = match &expr.kind {
                    ExprKind::Call(function, arguments) => {
                        self.procedure_call(*function, arguments)
                    }
                    _ => self.expression(expr),
                };
                self.line("", &value, "");
            }
            StatementKind::If {
                branches,
                otherwise,
            } => self.branches("if ", branches, otherwise),
            StatementKind::While { condition, body } => {
                let condition = self.test(condition);
                self.line("while ", &condition, ":");
                self.loop_body(body);
            }
            _ if let Some(down) =
                Countdown::of(statement, &self.program.function(self.function).locals) =>
            {
                let ends = vec![
                    self.whole(&down.high, 0),
                    self.whole(&down.low, -1),
                    Python::number(-1),
                ];
                let rounds = self.call("range", ends);
                self.for_loop(down.step, "", &Hint::Int, &rounds, down.body);
            }
            StatementKind::Repeat { body, .. }
            | StatementKind::ForEach { body, .. }
            | StatementKind::ForRange { body, .. } => {
                let (rounds, item) = self.rounds(statement);
                self.for_loop(statement, "", &item, &rounds, body);
            }
            StatementKind::Break => self.plain_line("break"),
            StatementKind::Continue => self.plain_line("continue"),
            StatementKind::Return(Some(value)) => {
                let value = self.expression(value);
                self.line("return ", &value, "");
            }
            StatementKind::Return(None) if self.returns_values => self.plain_line("return None"),
            StatementKind::Return(None) => self.plain_line("return"),
        }
    }

    pub(super) fn begin(&mut self, statement: &'a Statement) {
        self.span = statement.span;
        self.remark = statement.remark.as_deref();
    }

    fn branches(&mut self, mut keyword: &str, branches: &'a [Branch], otherwise: &'a [Statement]) {
        let outer_depth = self.depth;
        for branch in branches {
            // Python's compiler holds each `elif` inside the branch before it.
            self.depth += 1;
            let condition = self.test(&branch.condition);
            self.line(keyword, &condition, ":");
            self.block(&branch.body);
            keyword = "elif ";
        }
        if let [only] = otherwise
            && let StatementKind::If {
                branches,
                otherwise,
            } = &only.kind
        {
            self.begin(only);
            self.branches(keyword, branches, otherwise);
        } else if !otherwise.is_empty() {
            self.plain_line("else:");
            self.block(otherwise);
        }
        self.depth = outer_depth;
    }

    /// What a `for` loop walks, and the type of each item.
    pub(super) fn rounds(&mut self, walk: &Statement) -> (Python, Hint) {
        let ends = match (&walk.kind, &walk.expressions()[..]) {
            (StatementKind::ForEach { sequence, .. }, _) => {
                let item = self.hints.of(self.function, sequence).item();
                return (self.expression(sequence), item);
            }
            (_, [first, last]) if first.as_integer() == Some(0) => vec![self.whole(last, 1)],
            // `range` would refuse a wrong first bound only after the last has run.
            (_, [first, last]) if first.ty.may_be(!Kinds::INTEGER) && self.may_display(last) => {
                vec![
                    self.checked(first, Kinds::all(), "as_whole"),
                    self.whole(last, 1),
                ]
            }
            (_, [first, last]) => vec![self.whole(first, 0), self.whole(last, 1)],
            (_, count) => vec![self.whole(count[0], 0)],
        };
        (self.call("range", ends), Hint::Int)
    }

    pub(super) fn round_name(&self, walk: &Statement) -> &'a str {
        used_variable(walk).map_or("_", |it| self.variable_name(it))
    }

    /// `counter` is what stands before the loop's own variable.
    pub(super) fn for_loop(
        &mut self,
        walk: &Statement,
        counter: &str,
        item: &Hint,
        over: &Python,
        body: &'a [Statement],
    ) {
        let name = self.round_name(walk);
        if let Some(annotation) = used_variable(walk).and_then(|it| self.first_annotation(it, item))
        {
            let remark = self.remark.take();
            self.plain_line(&format!("{name}: {annotation}"));
            self.remark = remark;
        }
        self.line(&format!("for {counter}{name} in "), over, ":");
        self.loop_body(body);
    }

    fn loop_body(&mut self, body: &'a [Statement]) {
        self.loops += 1;
        self.check_nesting(None);
        self.block(body);
        self.loops -= 1;
    }

    fn assign(&mut self, place: &Place, value: &Expr, in_place: bool) {
        let target = self.place(place);
        let (operator, right) = match in_place.then(|| self.in_place(value)).flatten() {
            Some((operator, right)) => (format!(" {operator}= "), right),
            None => {
                let hint = self.hints.of(self.function, value);
                let is_whole_variable = place.indexes.is_empty();
                let annotation = is_whole_variable
                    .then(|| self.first_annotation(place.variable, &hint))
                    .flatten();
                let operator = annotation.map_or(" = ".to_owned(), |it| format!(": {it} = "));
                (operator, self.expression(value))
            }
        };
        self.check_nesting(Some(&target));
        let head = vec![layout::document(&target, false), Document::Text(operator)];
        self.headed_line(Document::Sequence(head), &right, "");
    }

    /// The annotation for a local's first assignment, if mypy would not infer it from `value`.
    pub(super) fn first_annotation(
        &mut self,
        variable: VariableId,
        value: &Hint,
    ) -> Option<String> {
        let hint = self.hints.variable(self.function, variable);
        let is_first = self.declared.insert(variable);
        (is_first && hint != value && *value != Hint::Any).then(|| self.annotation(hint))
    }

    fn edit(&mut self, edit: Edit, place: &Place, arguments: &[Expr]) {
        let list = self.place(place);
        let call = match edit {
            Edit::Append => list.method("append", self.expressions(arguments)),
            Edit::Insert if self.plain || arguments[0].marks.contains(Marks::WITHIN) => {
                if !arguments[0].marks.contains(Marks::WITHIN) {
                    self.differs(Message::Inserts);
                }
                let index = self.whole(&arguments[0], -1);
                list.method("insert", vec![index, self.expression(&arguments[1])])
            }
            Edit::Insert => {
                let arguments = [vec![list], self.expressions(arguments)].concat();
                self.call("insert_at", arguments)
            }
            Edit::Remove if arguments[0].distance_from_end() == Some(0) => {
                list.method("pop", Vec::new())
            }
            Edit::Remove => {
                let item = list.subscript(self.index(&arguments[0]));
                return self.line("del ", &item, "");
            }
        };
        self.line("", &call, "");
    }

    pub(super) fn place(&mut self, place: &Place) -> Python {
        let mut target = Python::atom(self.variable_name(place.variable));
        for index in &place.indexes {
            target = target.subscript(self.index(index));
        }
        target
    }

    pub(super) fn line(&mut self, head: &str, value: &Python, tail: &str) {
        self.headed_line(Document::text(head), value, tail);
    }

    fn headed_line(&mut self, head: Document, value: &Python, tail: &str) {
        self.check_nesting(Some(value));
        let code = layout::statement(self.indent, head, value, tail);
        self.output += &layout::remarked(self.indent, &code, self.remark.take());
    }

    pub(super) fn plain_line(&mut self, code: &str) {
        self.check_nesting(None);
        let code = " ".repeat(self.indent) + code;
        self.output += &layout::remarked(self.indent, &code, self.remark.take());
    }
}

pub fn is_comment(statement: &Statement) -> bool {
    matches!(statement.kind, StatementKind::Comment(_))
}

fn used_variable(walk: &Statement) -> Option<VariableId> {
    walk.target().filter(|_| walk.idiom != Some(Idiom::Idle))
}
