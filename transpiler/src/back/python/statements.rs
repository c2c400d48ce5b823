//! Statements and blocks.

use super::Writer;
use super::annotations::Hint;
use super::document::{Document, INDENT, WIDTH};
use super::expressions::{is_positive_integer, is_repeatable};
use super::layout;
use super::syntax::Python;
use crate::ir::{
    Branch, Builtin, Edit, Expr, ExprKind, Kinds, Place, Statement, StatementKind, Swap, VariableId,
};

impl<'a> Writer<'a> {
    /// A block, one level further in.
    pub(super) fn block(&mut self, block: &'a [Statement]) {
        self.indent += INDENT;
        let mut statements = block.iter().enumerate();
        while let Some((index, statement)) = statements.next() {
            if statement.gap && index > 0 {
                self.output.push('\n');
            }
            match Swap::at(&block[index..]) {
                Some(swap) => {
                    self.swap(statement, &swap);
                    statements.nth(1);
                }
                None => self.statement(statement),
            }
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
            StatementKind::Assign { place, value } => self.assign(place, value),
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
                let condition = self.condition(condition);
                self.line("while ", &condition, ":");
                self.loop_body(body);
            }
            StatementKind::Repeat { count, body } => {
                let count = self.whole(count, 0);
                let rounds = self.call("range", vec![count]);
                self.line("for _ in ", &rounds, ":");
                self.loop_body(body);
            }
            StatementKind::ForEach {
                variable,
                sequence,
                body,
            } => {
                let item = self.hints.of(self.function, sequence).item();
                let sequence = self.expression(sequence);
                self.for_loop(*variable, &item, &sequence, body);
            }
            StatementKind::ForRange {
                variable,
                first,
                last,
                body,
            } => {
                let range = self.range(first, last);
                self.for_loop(*variable, &Hint::Int, &range, body);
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

    fn swap(&mut self, statement: &'a Statement, swap: &Swap) {
        self.begin(statement);
        let [a, b] = [swap.first, swap.second]
            .map(|place| layout::document(&self.place(place), false).flat());
        let line = format!("{a}, {b} = {b}, {a}");
        if self.indent + line.len() <= WIDTH {
            return self.plain_line(&line);
        }
        let margin = " ".repeat(self.indent);
        self.plain_line(&format!(
            "{a}, {b} = (\n{margin}    {b},\n{margin}    {a},\n{margin})"
        ));
    }

    fn begin(&mut self, statement: &'a Statement) {
        self.span = statement.span;
        self.remark = statement.remark.as_deref();
    }

    fn branches(&mut self, mut keyword: &str, branches: &'a [Branch], otherwise: &'a [Statement]) {
        let outer_depth = self.depth;
        for branch in branches {
            // Python's compiler holds each `elif` inside the branch before it.
            self.depth += 1;
            let condition = self.condition(&branch.condition);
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

    fn range(&mut self, first: &Expr, last: &Expr) -> Python {
        let start = (first.as_integer() != Some(0)).then(|| self.whole(first, 0));
        let ends = start.into_iter().chain([self.whole(last, 1)]).collect();
        self.call("range", ends)
    }

    fn for_loop(
        &mut self,
        variable: VariableId,
        item: &Hint,
        over: &Python,
        body: &'a [Statement],
    ) {
        if self.is_idle(variable, body) {
            self.line("for _ in ", over, ":");
            return self.loop_body(body);
        }
        let name = self.variable_name(variable);
        if let Some(annotation) = self.first_annotation(variable, item) {
            let remark = self.remark.take();
            self.plain_line(&format!("{name}: {annotation}"));
            self.remark = remark;
        }
        self.line(&format!("for {name} in "), over, ":");
        self.loop_body(body);
    }

    /// Whether nothing reads the value that a loop with this body gives its variable.
    fn is_idle(&self, variable: VariableId, body: &[Statement]) -> bool {
        let mut is_read = false;
        for statement in body {
            statement
                .visit_expressions(&mut |expr| is_read |= expr.as_variable() == Some(variable));
        }
        let locals = &self.program.function(self.function).locals;
        !is_read
            && matches!(variable, VariableId::Local(index) if !locals[index].is_wanted)
            && !self.unconfined.contains(&variable)
    }

    fn loop_body(&mut self, body: &'a [Statement]) {
        self.loops += 1;
        self.check_nesting(None);
        self.block(body);
        self.loops -= 1;
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        let target = self.place(place);
        let in_place = self.updates_own_place(place, value);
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

    /// Whether `value` starts with `place`, and nothing in it can move that place.
    fn updates_own_place(&self, place: &Place, value: &Expr) -> bool {
        let moves_place = |expr: &Expr| match (&expr.kind, place.variable) {
            (ExprKind::Call(callee, _), VariableId::Global(index)) => {
                let summary = &self.program.function(*callee).summary;
                summary.changes.contains(&index)
            }
            _ => false,
        };
        let first = value.operands().first();
        first.is_some_and(|first| reads_place(first, place.variable, &place.indexes))
            && place.indexes.iter().all(is_repeatable)
            && (place.indexes.is_empty() || !value.any(&moves_place))
    }

    /// The annotation for a local's first assignment, if mypy would not infer it from `value`.
    fn first_annotation(&mut self, variable: VariableId, value: &Hint) -> Option<String> {
        let hint = self.hints.variable(self.function, variable);
        let is_first = self.declared.insert(variable);
        (is_first && hint != value && *value != Hint::Any).then(|| self.annotation(hint))
    }

    fn edit(&mut self, edit: Edit, place: &Place, arguments: &[Expr]) {
        let list = self.place(place);
        let call = match edit {
            Edit::Append => list.method("append", self.expressions(arguments)),
            Edit::Insert if self.plain || inserts_within(place, &arguments[0]) => {
                if !inserts_within(place, &arguments[0]) {
                    self.differs("Python inserts at any index, where the pseudocode stops at one that is out of range");
                }
                let index = self.whole(&arguments[0], -1);
                list.method("insert", vec![index, self.expression(&arguments[1])])
            }
            Edit::Insert => {
                let arguments = [vec![list], self.expressions(arguments)].concat();
                self.call("insert_at", arguments)
            }
            Edit::Remove => {
                let owner = |expr: &Expr| reads_place(expr, place.variable, &place.indexes);
                let item = list.subscript(self.index(&arguments[0], owner));
                return self.line("del ", &item, "");
            }
        };
        self.line("", &call, "");
    }

    fn place(&mut self, place: &Place) -> Python {
        let mut target = Python::atom(self.variable_name(place.variable));
        for (depth, index) in place.indexes.iter().enumerate() {
            let owner = |expr: &Expr| reads_place(expr, place.variable, &place.indexes[..depth]);
            target = target.subscript(self.index(index, owner));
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

/// Whether `expr` is `variable` with just these indexes.
fn reads_place(expr: &Expr, variable: VariableId, indexes: &[Expr]) -> bool {
    match (indexes.split_last(), expr.as_builtin(Builtin::Item)) {
        (None, _) => expr.as_variable() == Some(variable),
        (Some((last, outer)), Some([owner, index])) => {
            index.same_as(last) && reads_place(owner, variable, outer)
        }
        _ => false,
    }
}

/// Whether `index` is surely from 1 to one past the end. Python's `insert` accepts any other too.
fn inserts_within(place: &Place, index: &Expr) -> bool {
    let list = (place.indexes.iter()).fold(place.ty.clone(), |outer, _| outer.item());
    is_positive_integer(index) && index.ty.range.high() <= list.only(Kinds::LIST).length().low() + 1
}
