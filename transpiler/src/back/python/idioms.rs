//! Runs of statements that the analysis allows to be written as one.

use super::Writer;
use super::annotations::Hint;
use super::document::WIDTH;
use super::layout;
use super::syntax::{Precedence, Python};
use crate::ir::{
    Chosen, Collected, Idiom, Kinds, Literal, Numbered, Popped, Statement, StatementKind, Swap,
    VariableId,
};
use unicode_width::UnicodeWidthStr;

impl<'a> Writer<'a> {
    /// Writes the idiom that opens these statements, if it reads well, and gives how many it took.
    pub(super) fn idiom(&mut self, statements: &'a [Statement]) -> Option<usize> {
        self.begin(&statements[0]);
        if statements[0].displayed().is_some() {
            return self.displays(statements);
        }
        match statements[0].idiom? {
            Idiom::Swap => self.swap(&Swap::at(statements)?),
            Idiom::Numbered => self.numbered(&Numbered::at(statements)?),
            Idiom::Collected => self.collected(&Collected::read(statements)?),
            Idiom::Chosen => self.chosen(&Chosen::read(statements)?),
            Idiom::Popped => self.popped(&Popped::read(statements)?),
            _ => None,
        }
    }

    fn fits(&self, head: &str, value: &Python) -> bool {
        self.indent + head.width() + layout::document(value, false).flat().width() <= WIDTH
    }

    fn displays(&mut self, statements: &'a [Statement]) -> Option<usize> {
        let joins =
            |it: &&Statement| it.idiom == Some(Idiom::AlsoShown) && !it.gap && it.remark.is_none();
        let mut values = vec![self.printable(statements[0].displayed()?)];
        let mut line = self.display(values.clone());
        for next in statements[1..].iter().take_while(joins) {
            self.span = next.span;
            values.push(self.printable(next.displayed().or(next.displayed_last())?));
            let longer = match next.displayed() {
                Some(_) => self.display(values.clone()),
                None => self.call("print", values.clone()),
            };
            if !self.fits("", &longer) {
                values.pop();
                break;
            }
            line = longer;
        }
        self.span = statements[0].span;
        self.line("", &line, "");
        Some(values.len())
    }

    fn swap(&mut self, swap: &Swap) -> Option<usize> {
        let [a, b] = [swap.first, swap.second]
            .map(|place| layout::document(&self.place(place), false).flat());
        let mut line = format!("{a}, {b} = {b}, {a}");
        if self.indent + line.len() > WIDTH {
            let margin = " ".repeat(self.indent);
            line = format!("{a}, {b} = (\n{margin}    {b},\n{margin}    {a},\n{margin})");
        }
        self.plain_line(&line);
        Some(3)
    }

    fn numbered(&mut self, numbered: &Numbered<'a>) -> Option<usize> {
        let (walk, start) = (numbered.walk, numbered.start.as_integer()?);
        let (_, body) = walk.blocks()[0].split_last()?;
        let mut is_read = false;
        for statement in body {
            statement.visit_variables(&mut |it| is_read |= it == numbered.counter);
        }
        is_read.then_some(())?;
        self.begin(walk);
        let (items, item) = self.rounds(walk);
        let start = (start != 0).then(|| Python::Atom(format!("start={start}")));
        let pairs = self.call("enumerate", [items].into_iter().chain(start).collect());
        self.declared.insert(numbered.counter);
        let counter = format!("{}, ", self.variable_name(numbered.counter));
        self.for_loop(walk, &counter, &item, &pairs, body);
        Some(2)
    }

    fn collected(&mut self, collected: &Collected) -> Option<usize> {
        let (walk, item) = (collected.walk, collected.item);
        let (rounds, each) = self.rounds(walk);
        // A comprehension's variable cannot be annotated.
        let is_inferred = |it| *self.hints.variable(self.function, it) == each;
        walk.target().is_none_or(is_inferred).then_some(())?;
        // mypy refuses to store a sum of anything else in an `int`.
        let is_int = matches!(self.hints.of(self.function, item), Hint::Int | Hint::Any);
        (is_int || !collected.is_total).then_some(())?;
        let is_whole = collected.condition.is_none();
        let is_same = is_whole
            && walk
                .target()
                .is_some_and(|it| item.as_variable() == Some(it));
        let each = self.hints.of(self.function, item);
        let items = if is_same {
            rounds
        } else if let StatementKind::Repeat { count, .. } = &walk.kind
            && is_whole
            && !collected.is_total
            && item.as_literal().is_some()
        {
            let one = Python::List(vec![self.expression(item)]);
            one.binary(Precedence::Product, "*", self.whole(count, 0))
        } else {
            let name = self.round_name(walk);
            let condition = collected.condition.map(|it| self.test(it));
            self.expression(item).for_each(name, rounds, condition)
        };
        if collected.is_total {
            let total = self.call("sum", vec![items]);
            self.define(collected.target, &Hint::Int, &total);
            return Some(2);
        }
        let list = match items {
            _ if is_same => self.call("list", vec![items]),
            Python::Comprehension { .. } => Python::List(vec![items]),
            repeated => repeated,
        };
        self.define(collected.target, &Hint::List(Box::new(each)), &list);
        Some(2)
    }

    fn chosen(&mut self, chosen: &Chosen) -> Option<usize> {
        let results = [chosen.then, chosen.otherwise];
        let [hint, other] = results.map(|it| self.hints.of(self.function, it));
        let is_simple = results.iter().all(|it| !it.ty.may_be(Kinds::LIST));
        (hint == other && is_simple).then_some(())?;
        let value = match results.map(|it| it.as_literal()) {
            [Some(Literal::Boolean(true)), Some(Literal::Boolean(false))] => {
                self.condition(chosen.condition)
            }
            [Some(Literal::Boolean(false)), Some(Literal::Boolean(true))] => {
                self.condition(chosen.condition).inverted()
            }
            _ => {
                let [then, otherwise] = results.map(|it| self.expression(it));
                then.provided(self.test(chosen.condition), otherwise)
            }
        };
        let head = chosen.target.map_or("return", |it| self.variable_name(it));
        self.fits(&format!("{head} = "), &value).then_some(())?;
        match chosen.target {
            Some(variable) => self.define(variable, &hint, &value),
            None => self.line("return ", &value, ""),
        }
        Some(chosen.length)
    }

    fn popped(&mut self, popped: &Popped) -> Option<usize> {
        let index = (popped.index.distance_from_end() != Some(0)).then(|| self.index(popped.index));
        let item = self.place(popped.list).method("pop", Vec::from_iter(index));
        let hint = self.hints.of(self.function, popped.item);
        self.define(popped.target, &hint, &item);
        Some(2)
    }

    fn define(&mut self, variable: VariableId, hint: &Hint, value: &Python) {
        let name = self.variable_name(variable);
        let annotation = self.first_annotation(variable, hint);
        let annotation = annotation.map(|it| format!(": {it}")).unwrap_or_default();
        self.line(&format!("{name}{annotation} = "), value, "");
    }
}
