//! Lays out operators, indexing and the right sides of assignments.

use super::layout::Layout;
use super::room::{PAGE, Room, TAB};
use super::text::Text;
use super::tree::{Kind, Node, Word};
use std::rc::Rc;

/// A chain with a `let` in it is broken, unless that comes last after one plain name.
fn is_let_chain(operands: &[Node]) -> bool {
    let is_test = |it: &Node| matches!(it.kind, Kind::Test(_));
    operands.iter().any(is_test)
        && !matches!(operands, [first, _] if matches!(first.core(), Kind::Word(_, Word::Name)))
}

fn looks_better_below(beside: &Text, below: &Text) -> bool {
    below.is_one_line()
        || beside.breaks > below.breaks + 1
        || matches!(beside.end_of_first_line, Some('(' | '[' | '{'))
            && beside.end_of_first_line != below.end_of_first_line
}

impl Layout {
    pub fn operation(&mut self, operator: &str, operands: &[Node], room: Room) -> Option<Text> {
        let below = room.continued().and_then(|it| it.after(operator.len() + 1));
        let infix = format!(" {operator} ");
        let first = self.fit(&operands[0], room);
        if let Some(first) = &first {
            if !is_let_chain(operands)
                && let Some(line) = self.level_operation(first, &infix, &operands[1..], room, below)
            {
                return Some(line);
            }
            if let Some(lines) = self.broken_operation(first, &infix, &operands[1..], room, below) {
                return Some(lines);
            }
        }
        match operands {
            [left, right] => self.pair(left, &infix, right, room),
            _ => None,
        }
    }

    fn level_operation(
        &mut self,
        first: &Rc<Text>,
        infix: &str,
        rest: &[Node],
        room: Room,
        below: Option<Room>,
    ) -> Option<Text> {
        let (last, middle) = rest.split_last()?;
        let mut out = Text::of(first).words(infix);
        for operand in middle {
            out = out
                .within(room)?
                .then(&self.fit(operand, below?)?)
                .words(infix);
        }
        if !out.is_one_line() {
            return None;
        }
        let last = self.fit(last, room.after(out.last)?)?;
        let may_follow = last.is_one_line()
            || last.first_letter == Some('{')
            || last.first_letter != Some('(') && out.bytes <= TAB;
        out.then(&last).within(room).filter(|_| may_follow)
    }

    fn broken_operation(
        &mut self,
        first: &Rc<Text>,
        infix: &str,
        rest: &[Node],
        room: Room,
        below: Option<Room>,
    ) -> Option<Text> {
        let (mut out, indent) = (Text::of(first), room.continued()?.indent);
        for operand in rest {
            let end = out.last + if out.is_one_line() { room.column() } else { 0 };
            let beside = room
                .after(infix.len() + out.last - out.last_indent)
                .filter(|_| end <= indent);
            out = match beside.and_then(|it| self.fit(operand, it)) {
                Some(operand) => out.words(infix).then(&operand),
                None => out
                    .newline(indent)
                    .words(infix.trim_start())
                    .then(&self.fit(operand, below?)?),
            };
        }
        Some(out)
    }

    pub fn pair(&mut self, left: &Node, infix: &str, right: &Node, room: Room) -> Option<Text> {
        let out = Text::of(&self.fit(left, room.to_margin())?);
        if let Some(beside) = room.after(out.last + infix.len())
            && let Some(right) = self.fit(right, beside)
            && (right.is_one_line() || out.bytes <= TAB || right.end_of_first_line == Some('{'))
            && right.first <= beside.width
        {
            return Some(out.words(infix).then(&right));
        }
        let (infix, below) = (infix.trim_start(), room.continued()?);
        Some(
            out.newline(below.indent)
                .words(infix)
                .then(&self.fit(right, below.after(infix.len())?)?),
        )
    }

    pub fn index(&mut self, list: &Node, index: &Node, room: Room) -> Option<Text> {
        let out = Text::of(&self.fit(list, room)?);
        let line = if out.is_one_line() {
            room
        } else {
            room.below(0).with_width(PAGE - room.reserved())
        };
        let beside = line
            .after(out.last + 1)
            .and_then(|it| self.fit(index, it.before(1)?));
        let (out, index) = match beside {
            Some(beside) if beside.is_one_line() => (out, beside),
            _ => match (
                beside,
                self.fit(index, room.continued()?.after(1)?.before(1)?),
            ) {
                (Some(beside), below) if below.as_ref().is_none_or(|it| !it.is_one_line()) => {
                    (out, beside)
                }
                (_, below) => (out.newline(room.indent + TAB), below?),
            },
        };
        Some(out.words("[").then(&index).words("]"))
    }

    pub fn binding(
        &mut self,
        left: &Node,
        operator: &str,
        right: &Node,
        room: Room,
    ) -> Option<Text> {
        let out = Text::of(&self.fit(left, room.before(operator.len())?)?).words(operator);
        let taken = 1 + out
            .last
            .saturating_sub(if out.is_one_line() { 0 } else { room.indent });
        let rest = Room {
            offset: room.offset + taken,
            width: room.width.saturating_sub(taken),
            ..room
        };
        let beside = self.fit(right, rest);
        if let Some(beside) = beside
            .as_ref()
            .filter(|it| it.is_one_line() && it.fits(rest))
        {
            return Some(out.words(" ").then(beside));
        }
        let next = rest.continued()?;
        Some(match (beside, self.fit(right, next)) {
            (Some(beside), below)
                if !below
                    .as_ref()
                    .is_some_and(|it| it.fits(next) && looks_better_below(&beside, it)) =>
            {
                out.words(" ").then(&beside)
            }
            (_, below) => out.newline(next.indent).then(&below?),
        })
    }
}
