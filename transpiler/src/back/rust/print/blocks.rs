//! Lays out blocks and what has one: functions, branches, loops and closures.

use super::layout::Layout;
use super::room::{BRANCHES, PAGE, Room, TAB};
use super::text::Text;
use super::tree::{Block, Branch, Closure, Function, Kind, Line, Node, Statement};
use std::rc::Rc;

/// rustfmt starts a closure only where there is room for this much, however short its head is.
fn after_head(closure: &Closure, room: Room) -> Option<Room> {
    let least = if closure.head.starts_with("move") {
        "move |ab| {"
    } else {
        "|ab| {"
    };
    room.before(least.len())?;
    room.after(closure.head.len())
}

impl Layout {
    /// A statement that cannot be fitted is not broken, and rustfmt too leaves it as it is.
    pub fn statement(&mut self, statement: &Statement, indent: usize, is_last: bool) -> Text {
        let Statement {
            node, semicolon, ..
        } = statement;
        let is_value = is_last && !semicolon;
        let room = Room::line(indent)
            .before(usize::from(*semicolon))
            .filter(|_| self.tidy);
        let fitted = room.and_then(|room| match &node.kind {
            Kind::Control(branches, otherwise) if !is_value => {
                self.control(branches, otherwise.as_ref(), room)
            }
            Kind::Block(block) if !is_value => Some(Text::of(&self.block(block, indent))),
            _ => Some(Text::of(&self.fit(node, room)?)),
        });
        fitted
            .unwrap_or_else(|| self.flat(Text::default(), node, indent))
            .words(if *semicolon { ";" } else { "" })
    }

    pub fn block(&mut self, block: &Block, indent: usize) -> Rc<Text> {
        if block.0.is_empty() {
            return Text::new("{}").into();
        }
        if let Some(known) = self.blocks.get(&(block, indent)) {
            return known.clone();
        }
        let last = block.0.iter().rposition(|it| matches!(it, Line::Code(_)));
        let (mut out, inner) = (Text::new("{"), indent + TAB);
        for (position, line) in block.0.iter().enumerate() {
            out = match line {
                Line::Blank => out.newline(0),
                Line::Comment(words) => out.newline(inner).comment(words),
                Line::Code(statement) => {
                    let code = Rc::new(self.statement(statement, inner, last == Some(position)));
                    let out = out.newline(inner);
                    match &statement.remark {
                        Some(words) if code.is_one_line() => {
                            out.then(&code).words(" ").comment(words)
                        }
                        Some(words) => out.comment(words).newline(inner).then(&code),
                        None => out.then(&code),
                    }
                }
            };
        }
        let out = Rc::new(out.newline(indent).words("}"));
        self.blocks.insert((block, indent), out.clone());
        out
    }

    /// A block whose braces are on different lines even if it is empty.
    fn open_block(&mut self, block: &Block, indent: usize) -> Rc<Text> {
        if block.0.is_empty() {
            Text::new("{").newline(indent).words("}").into()
        } else {
            self.block(block, indent)
        }
    }

    pub fn block_value(&mut self, block: &Block, room: Room) -> Text {
        let line = block.sole().and_then(|it| self.on_one_line(it, room));
        line.and_then(|it| Text::new("{ ").then(&it).words(" }").within(room))
            .unwrap_or_else(|| Text::of(&self.block(block, room.indent)))
    }

    pub fn function(&mut self, function: &Function, room: Room) -> Option<Text> {
        let mut out = function.attributes.iter().fold(Text::default(), |out, it| {
            out.words(it).newline(room.indent)
        });
        out = out.words(&function.head);
        let parameters = Rc::new(self.flat_all(Text::default(), &function.parameters, ", ", 0));
        let result = function
            .result
            .as_ref()
            .map_or(0, |it| " -> ".len() + it.length);
        let free = room.width.saturating_sub(out.last + result + ") {".len());
        let is_level = parameters.bytes <= free;
        if is_level {
            out = out.then(&parameters);
        } else if parameters.first <= free {
            // rustfmt counts columns to keep the parameters together, but bytes to place them.
            out = out
                .newline(room.indent + TAB)
                .then(&parameters)
                .newline(room.indent);
        } else {
            let below = room.below(TAB);
            for parameter in &function.parameters {
                out = out
                    .newline(below.indent)
                    .then(&self.fit(parameter, below.before(1)?)?)
                    .words(",");
            }
            out = out.newline(room.indent);
        }
        out = out.words(")");
        if let Some(result) = &function.result {
            out = out
                .words(" -> ")
                .then(&self.fit(result, room.after("-> ".len())?)?);
        }
        let body = if is_level {
            self.block(&function.body, room.indent)
        } else {
            self.open_block(&function.body, room.indent)
        };
        Some(
            if out.last + 2 > PAGE {
                out.newline(room.indent)
            } else {
                out.words(" ")
            }
            .then(&body),
        )
    }

    /// Everything before a branch's brace.
    pub fn heading(&mut self, branch: &Branch, room: Room, follows_else: bool) -> Option<Text> {
        let out = Text::new(&branch.keyword);
        let Some(condition) = &branch.condition else {
            return Some(out.words(" "));
        };
        let before = if follows_else { "} else ".len() } else { 0 };
        let rest = room.to_margin().after(before + out.last + 1)?;
        let Some(condition) = self.fit(condition, rest) else {
            let below = Some(room.below(TAB)).filter(|_| branch.keyword.ends_with("while"))?;
            return Some(
                out.newline(below.indent)
                    .then(&self.fit(condition, below)?)
                    .newline(room.indent),
            );
        };
        let is_long = !condition.is_one_line() || condition.bytes + " {".len() > rest.width;
        let is_closed = condition.ends_in_brackets() && condition.last_indent <= room.column();
        let out = out.words(" ").then(&condition);
        Some(if is_long && !is_closed {
            out.newline(room.indent)
        } else {
            out.words(" ")
        })
    }

    pub fn control(
        &mut self,
        branches: &[Branch],
        otherwise: Option<&Block>,
        room: Room,
    ) -> Option<Text> {
        let mut out = Text::default();
        let is_alone = branches.len() == 1 && otherwise.is_none();
        for (position, branch) in branches.iter().enumerate() {
            let heading = Rc::new(self.heading(
                branch,
                if position == 0 { room } else { room.below(0) },
                position > 0,
            )?);
            let body = if is_alone && heading.last + 2 <= room.width {
                self.block(&branch.body, room.indent)
            } else {
                self.open_block(&branch.body, room.indent)
            };
            out = out
                .words(if position > 0 { " else " } else { "" })
                .then(&heading)
                .then(&body);
        }
        Some(match otherwise {
            Some(block) => out
                .words(" else ")
                .then(&self.open_block(block, room.indent)),
            None => out,
        })
    }

    /// `if a { b } else { c }` on one line.
    pub fn short_choice(
        &mut self,
        branches: &[Branch],
        otherwise: Option<&Block>,
        room: Room,
    ) -> Option<Text> {
        let [branch] = branches else { return None };
        let mut out = Text::default();
        for (before, part) in [
            ("if ", branch.condition.as_ref()?),
            (" { ", branch.body.sole()?),
            (" } else { ", otherwise?.sole()?),
        ] {
            out = out
                .words(before)
                .then(&self.on_one_line(part, Room::line(0).with_width(BRANCHES))?);
        }
        Some(out.words(" }")).filter(|it| it.bytes <= room.width.min(BRANCHES))
    }

    pub fn guard(&mut self, binding: &Node, block: &Block, room: Room) -> Option<Text> {
        let out = Text::of(&self.fit(binding, room)?);
        let has_room = if out.is_one_line() {
            out.bytes + " else {".len() <= room.width
        } else {
            out.ends_in_brackets() && out.last_indent == room.indent
        };
        let out = if has_room {
            out.words(" ")
        } else {
            out.newline(room.indent)
        }
        .words("else ");
        let free = room.width.min(BRANCHES - 1).saturating_sub(out.bytes);
        Some(out.then(&self.block_value(block, room.with_width(free)).into()))
    }

    pub fn closure(&mut self, closure: &Closure, room: Room) -> Option<Text> {
        let rest = after_head(closure, room)?;
        let bare = closure.body.sole().and_then(|body| {
            let may_break = closure.is_in_macro || matches!(body.core(), Kind::Block(_));
            self.fit(body, rest)
                .filter(|it| may_break || it.is_one_line())
        });
        Some(
            Text::new(&closure.head)
                .then(&bare.unwrap_or_else(|| self.block(&closure.body, room.indent))),
        )
    }

    /// A closure that ends a list of arguments.
    pub fn last_closure(&mut self, node: &Node, closure: &Closure, room: Room) -> Option<Rc<Text>> {
        if let Some(body) = closure.body.sole()
            && matches!(body.core(), Kind::Control(..))
            && !closure.is_in_macro
        {
            after_head(closure, room)?;
            let body = self
                .on_one_line(body, room)
                .unwrap_or_else(|| self.block(&closure.body, room.indent));
            return Some(Text::new(&closure.head).then(&body).into());
        }
        self.fit(node, room)
    }
}
