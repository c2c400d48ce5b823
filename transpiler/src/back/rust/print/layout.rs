//! Fits code into the room that it has, by the rules of rustfmt's style for edition 2024.
//!
//! A rule may try a part in several rooms. Each result is kept, and a part is tried in only so
//! many, so the time is linear.

use super::room::{PAGE, RUN, Room};
use super::text::Text;
use super::tree::{Block, Kind, Node, Word};
use std::collections::HashMap;
use std::rc::Rc;

/// Only code nested far too deep for the page is tried in more rooms than this.
const MOST_ROOMS: usize = 100;

pub struct Layout {
    pub tidy: bool,
    nodes: HashMap<*const Node, HashMap<Room, Option<Rc<Text>>>>,
    pub blocks: HashMap<(*const Block, usize), Rc<Text>>,
}

impl Layout {
    pub fn new(tidy: bool) -> Self {
        Self {
            tidy,
            nodes: HashMap::new(),
            blocks: HashMap::new(),
        }
    }

    /// Gives nothing if no way of breaking it fits.
    pub fn fit(&mut self, node: &Node, room: Room) -> Option<Rc<Text>> {
        if node.length <= room.width.min(RUN) {
            return Some(self.flat(Text::default(), node, room.indent).into());
        }
        let tried = self.nodes.entry(node).or_default();
        if let Some(known) = tried.get(&room) {
            return known.clone();
        }
        if room.indent >= PAGE || tried.len() >= MOST_ROOMS {
            return None;
        }
        let text = self.arrange(node, room).map(Rc::new);
        self.nodes
            .entry(node)
            .or_default()
            .insert(room, text.clone());
        text
    }

    pub fn on_one_line(&mut self, node: &Node, room: Room) -> Option<Rc<Text>> {
        self.fit(node, room).filter(|it| it.is_one_line())
    }

    fn arrange(&mut self, node: &Node, room: Room) -> Option<Text> {
        match &node.kind {
            Kind::Word(word, Word::Text) => Some(Text::new(word)),
            Kind::Word(word, _) => Text::new(word).within(room),
            Kind::Prefix(words, inner) | Kind::Labelled(words, inner) => {
                Some(Text::new(words).then(&self.fit(inner, room.after(words.len())?)?))
            }
            Kind::Parentheses(inner) => Some(
                Text::new("(")
                    .then(&self.fit(inner, room.after(1)?.before(1)?)?)
                    .words(")"),
            ),
            Kind::List(None, list) => self.list(Text::default(), list, room),
            Kind::List(Some(head), list) => {
                let head = Text::of(&self.fit(head, room)?);
                self.list(head, list, room)
            }
            Kind::Chain(root, links) => self.chain(root, links, room)?.within(room),
            Kind::Index(list, index) => self.index(list, index, room),
            Kind::Operation(operator, operands) => self.operation(operator, operands, room),
            Kind::Cast(value, ty) => self.pair(value, " as ", ty, room),
            Kind::Range(start, dots, end) => self.pair(start, dots, end, room),
            Kind::Binding(left, operator, right) => self.binding(left, operator, right, room),
            Kind::Test(binding) => Some(Text::of(&self.fit(binding, room)?)),
            Kind::Guard(binding, block) => self.guard(binding, block, room),
            Kind::Closure(closure) => self.closure(closure, room),
            Kind::Block(block) => Some(self.block_value(block, room)),
            Kind::Control(branches, otherwise) => self
                .short_choice(branches, otherwise.as_ref(), room)
                .or_else(|| self.control(branches, otherwise.as_ref(), room)),
            Kind::Function(function) => self.function(function, room),
        }
    }
}
