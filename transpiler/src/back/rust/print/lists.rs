//! Lays out what stands between brackets: arguments, arrays and tuples.

use super::layout::Layout;
use super::room::{PAGE, RUN, Room, TAB};
use super::text::Text;
use super::tree::{Form, Kind, List, Node, Word};
use std::rc::Rc;

/// Simple items no wider than this fill their lines.
const SHORT_ITEM: usize = 10;

fn is_simple(node: &Node) -> bool {
    match node.core() {
        Kind::Word(_, class) => *class != Word::Other,
        Kind::Index(list, index) => is_simple(list) && is_simple(index),
        Kind::Chain(root, links) => {
            links.iter().all(|it| it.arguments.is_none()) && is_simple(root)
        }
        _ => false,
    }
}

fn is_method_call(node: &Node) -> bool {
    matches!(node.core(), Kind::Chain(_, links) if links.last().is_some_and(|it| it.arguments.is_some()))
}

/// Whether a last item may start on the list's own line and go on below.
fn may_overflow(node: &Node, is_alone: bool) -> bool {
    match node.core() {
        Kind::Block(_) | Kind::Closure(_) => true,
        Kind::List(_, list) => is_alone && list.form != Form::Generics,
        Kind::Control(..) => is_alone,
        _ => is_alone && is_method_call(node),
    }
}

fn share_line(items: &[Rc<Text>], width: usize) -> bool {
    items.iter().all(|it| it.is_one_line())
        && items.iter().map(|it| it.first + 2).sum::<usize>() <= width + 2
}

impl Layout {
    pub fn list(&mut self, head: Text, list: &List, room: Room) -> Option<Text> {
        let [open, close] = list.brackets;
        let Some((last, others)) = list.items.split_last() else {
            let fits = head.last + 2 <= room.width;
            let out = head.words(open);
            return Some(if fits { out } else { out.newline(room.indent) }.words(close));
        };
        let below = room.below(TAB);
        let below = below.with_width(below.width.saturating_sub(1));
        let mut items = others
            .iter()
            .map(|it| self.fit(it, below))
            .collect::<Option<Vec<_>>>()?;
        let taken = head
            .last
            .saturating_sub(if head.is_one_line() { 0 } else { room.column() });
        let free = room.width.saturating_sub(taken + 2);
        let most = if list.form == Form::Generics {
            PAGE
        } else {
            RUN
        };
        let limit = free.min(most);

        let overflowed = self
            .overflowed(&head, list, &items, room, most)
            .filter(|it| {
                let before: usize = items.iter().map(|it| it.first + 2).sum();
                items.iter().all(|it| it.is_one_line()) && before + it.first <= limit
            });
        let is_level = if let Some(overflowed) = overflowed {
            let whole = (others.is_empty() && overflowed.breaks == 1)
                .then(|| self.on_one_line(last, below));
            items.push(whole.flatten().unwrap_or(overflowed));
            true
        } else {
            items.push(self.fit(last, below)?);
            share_line(&items, if others.is_empty() { free } else { limit })
        };

        let left = room.width.saturating_sub(head.last);
        let out = head.words(open);
        if is_level {
            let line = items[1..]
                .iter()
                .fold(Text::of(&items[0]), |line, it| line.words(", ").then(it));
            let line = Rc::new(line.words(if list.is_tuple_of_one() { "," } else { "" }));
            return Some(if line.first < left {
                out.then(&line).words(close)
            } else {
                out.newline(below.indent)
                    .then(&line)
                    .newline(room.indent)
                    .words(close)
            });
        }
        Some(
            broken(out, list, &items, below)
                .newline(room.indent)
                .words(close),
        )
    }

    /// The last item as it would be if it started on the list's own line.
    fn overflowed(
        &mut self,
        head: &Text,
        list: &List,
        others: &[Rc<Text>],
        room: Room,
        most: usize,
    ) -> Option<Rc<Text>> {
        let (last, is_alone) = (list.items.last()?, others.is_empty());
        let hugs =
            is_alone && head.bytes < TAB && !matches!(list.form, Form::Generics | Form::TupleType);
        if !hugs && !may_overflow(last, is_alone) {
            return None;
        }
        let mut room = room
            .after(head.last + 1)
            .and_then(|it| it.before(1))
            .unwrap_or(room.with_width(0));
        room.whole_chains |= !hugs && is_method_call(last);
        if !is_alone || matches!(last.core(), Kind::List(Some(_), _)) {
            room = room
                .with_width(room.width.min(most))
                .after(others.iter().map(|it| it.bytes + 2).sum())?;
        }
        match &last.kind {
            Kind::Closure(closure) => {
                let closures = list
                    .items
                    .iter()
                    .filter(|it| matches!(it.kind, Kind::Closure(_)));
                (closures.count() == 1).then(|| self.last_closure(last, closure, room))?
            }
            Kind::Control(branches, _)
                if self
                    .heading(&branches[0], room, false)
                    .is_some_and(|it| !it.is_one_line()) =>
            {
                None
            }
            _ => self.fit(last, room),
        }
    }
}

/// The items on lines of their own, or several to a line where they are simple.
fn broken(mut out: Text, list: &List, items: &[Rc<Text>], room: Room) -> Text {
    let are_simple = list.items.iter().all(is_simple);
    let is_template = list.form == Form::Format;
    let follow_template = are_simple && is_template && share_line(&items[1..], room.width);
    let fill = are_simple && !is_template && items.iter().all(|it| it.bytes <= SHORT_ITEM);
    let mut is_wrapped = false;
    for (position, item) in items.iter().enumerate() {
        let is_last = position + 1 == items.len();
        let end =
            out.last + 1 + item.first + usize::from(!is_last || is_wrapped && list.last_comma);
        if follow_template && position > 1
            || fill && position > 0 && end <= room.indent + room.width
        {
            out = out.words(" ");
        } else {
            is_wrapped = position > 0;
            out = out.newline(room.indent);
        }
        let has_comma = !is_last || list.last_comma || list.is_tuple_of_one();
        out = out.then(item).words(if has_comma { "," } else { "" });
    }
    out
}
