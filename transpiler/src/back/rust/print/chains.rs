//! Lays out chains of method calls and fields.

use super::layout::Layout;
use super::room::{RUN, Room, TAB};
use super::text::Text;
use super::tree::{Form, Kind, Link, Node, Word};
use std::rc::Rc;

/// A last call of this many lines stays on the chain's line, however it would look below.
const TALL_CALL: usize = 5;

/// Whether, if it takes several lines, the last is taken to hold only its closing bracket.
fn closes_like_block(node: &Node, text: &Text) -> bool {
    let closes_like_block = |inner| closes_like_block(inner, text);
    match &node.kind {
        Kind::List(_, list) => list.form != Form::Tuple,
        Kind::Chain(_, links) => links.last().is_some_and(|it| it.arguments.is_some()),
        Kind::Block(_) | Kind::Control(..) => true,
        Kind::Prefix(operator, inner) => !operator.starts_with('&') && closes_like_block(inner),
        Kind::Parentheses(inner) | Kind::Index(_, inner) => closes_like_block(inner),
        Kind::Operation(_, operands) => operands.last().is_some_and(closes_like_block),
        // rustfmt means this for a string of several lines, but applies it to any literal.
        Kind::Word(_, Word::Number | Word::Text) => text.last - text.last_indent <= TAB,
        _ => false,
    }
}

impl Layout {
    fn link(&mut self, link: &Link, room: Room) -> Option<Rc<Text>> {
        let name = Text::new(&link.name);
        Some(Rc::new(match &link.arguments {
            Some(arguments) => self.list(name, arguments, room)?,
            None => name,
        }))
    }

    pub fn chain(&mut self, root: &Node, links: &[Link], room: Room) -> Option<Text> {
        let mut out = Text::of(&self.fit(root, room)?);
        let mut is_block = !out.is_one_line() && closes_like_block(root, &out);
        let mut rest = links;
        // A root no wider than the indentation below it would be left stranded.
        while out.bytes <= TAB.saturating_sub(room.offset)
            && let Some((next, after)) = rest.split_first()
            && let Some(link) = self.link(next, room.after(out.bytes)?)
        {
            out = out.then(&link);
            (is_block, rest) = (out.ends_in_brackets(), after);
        }
        let Some((last, middle)) = rest.split_last() else {
            return Some(out);
        };
        let below = room.below(if is_block { 0 } else { TAB });
        let mut parts = middle
            .iter()
            .map(|it| self.link(it, below))
            .collect::<Option<Vec<_>>>()?;

        let extends = out.ends_in_brackets();
        let taken = out.last
            + if extends {
                0
            } else {
                parts.iter().map(|it| it.first).sum()
            };
        let limit = if links.len() == 1 {
            room.width
        } else {
            room.width.min(RUN)
        };
        let free = limit.saturating_sub(taken);
        let is_level = free > 0 && out.is_one_line() && parts.iter().all(|it| it.is_one_line());
        let own_line = below.before(room.reserved());
        let start = if is_level {
            Some(room)
        } else {
            extends.then_some(below)
        };
        let (last, stays) = match start.and_then(|it| self.link(last, it.after(taken)?)) {
            None => (self.link(last, start.or(own_line)?)?, false),
            Some(beside) if beside.first <= free && beside.breaks + 1 >= TALL_CALL => {
                (beside, true)
            }
            Some(beside) => match self.link(last, own_line?) {
                Some(under) if beside.first > free || under.breaks < beside.breaks => {
                    (under, false)
                }
                _ => (beside.clone(), beside.first <= free),
            },
        };
        parts.push(last);
        if stays && is_level {
            return Some(parts.iter().fold(out, Text::then));
        }
        (!room.whole_chains).then(|| {
            parts
                .iter()
                .fold(out, |out, it| out.newline(below.indent).then(it))
        })
    }
}
