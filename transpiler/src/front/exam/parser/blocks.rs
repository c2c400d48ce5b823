//! Finds where a block ends: at a brace, by indentation, with its line or at a word such as `END IF`.

use super::markers::{Construct, Owner};
use super::{Departure, Hint, Kind, Label, Message, Parse, Parser, Reported, Token};
use crate::front::exam::syntax::{Block, StatementKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Braced,
    /// On the line of its heading.
    Inline,
    Indented,
    /// Not indented, so only a marker or an `ELSE` can end it.
    Flat,
    /// One statement that is not indented, and that ends the file.
    Last,
    /// Its extent could not be found, and that has been reported.
    Unknown,
}

impl<'a> Parser<'a, '_> {
    /// The block after a heading, without any marker. Comments on the heading's lines go to `beside`.
    pub(super) fn block(
        &mut self,
        owner: Owner<'a>,
        beside: &mut Vec<Token>,
    ) -> Parse<(Block<'a>, Style)> {
        let mut floor = self.indentation_of(owner.token);
        let heading_end = self.position;
        while self.at_opener() {
            let opener = self.advance();
            if opener.opens_line && self.peek().indentation > opener.indentation {
                floor = floor.max(opener.indentation);
            }
            self.depart(opener.span, Departure::Opener(self.text(opener)));
        }
        let has_opener = self.position > heading_end;
        if self.at(Kind::Semicolon) && self.ahead(1).kind == Kind::OpenBrace {
            self.advance();
        }
        beside.extend(self.comments_beside());
        if self.at(Kind::OpenBrace) {
            return Ok((self.braced_block(owner, beside)?, Style::Braced));
        }
        let style = if self.line_goes_on() {
            Style::Inline
        } else if self.peek().indentation > floor {
            Style::Indented
        } else {
            Style::Flat
        };
        let is_unmarked =
            self.context.last_marker < self.position && owner.construct != Construct::BareRepeat;
        // An indented comment may stand for the block.
        let may_be_last = style == Style::Flat
            && !self.at_any_end()
            && !self.at_procedure()
            && self.peek().indentation == floor
            && (self.comments.front())
                .is_none_or(|it| it.span > self.peek().span || it.indentation <= floor);
        if style == Style::Flat && (owner.is_broken || is_unmarked && !may_be_last) {
            self.unclear_extent(owner, self.at_any_end());
            return Ok((Vec::new(), Style::Unknown));
        }
        if !has_opener {
            self.depart(owner.token.span, Departure::Unbraced);
        }
        self.check_nesting(owner.token.span)?;
        let outer = (self.context.floor, self.context.in_flat_block);
        match style {
            Style::Flat => self.context.in_flat_block = true,
            _ => (self.context.floor, self.context.in_flat_block) = (Some(floor), false),
        }
        self.blocks += 1;
        let mut block = Vec::new();
        match style {
            Style::Inline => self.inline_block(owner, has_opener, &mut block),
            Style::Indented => self.indented_block(owner, floor, &mut block),
            _ if is_unmarked => self.statement(&mut block),
            _ => self.flat_block(&mut block),
        }
        self.blocks -= 1;
        (self.context.floor, self.context.in_flat_block) = outer;
        self.close_unbraced(floor, &mut block);
        let statements = block
            .iter()
            .filter(|it| !matches!(it.kind, StatementKind::Comment(_)));
        if may_be_last && self.at(Kind::End) && statements.count() <= 1 {
            return Ok((block, Style::Last));
        } else if style == Style::Flat && is_unmarked {
            self.unclear_extent(owner, false);
            return Ok((block, Style::Unknown));
        }
        Ok((block, style))
    }

    fn at_opener(&self) -> bool {
        self.at(Kind::Colon) || self.at_any_keyword(&["THEN", "DO", "BEGIN"])
    }

    /// A statement that follows a `{` on its line is indented as far as it stands.
    pub(super) fn indentation_of(&self, first: Token) -> usize {
        let index = self.tokens.partition_point(|it| it.span < first.span);
        match index.checked_sub(1).map(|it| self.tokens[it].kind) {
            Some(Kind::OpenBrace) if !first.opens_line => first.column,
            _ => first.indentation,
        }
    }

    pub(super) fn braced_block(
        &mut self,
        owner: Owner<'a>,
        beside: &mut Vec<Token>,
    ) -> Parse<Block<'a>> {
        let opening = self.peek();
        let outer = (
            self.context.floor.take(),
            std::mem::take(&mut self.context.in_flat_block),
        );
        let block = self.braced(owner.token, beside, Self::at_braced_end, Self::statement);
        (self.context.floor, self.context.in_flat_block) = outer;
        let closing = self.previous();
        if closing.opens_line && closing.indentation > opening.indentation {
            self.context.early_brace.get_or_insert(closing.span);
        }
        block
    }

    fn at_braced_end(&self, owner: Token) -> bool {
        let outdented = self.peek().column <= owner.indentation;
        self.at(Kind::CloseBrace)
            || self.at(Kind::End)
            || outdented
                && (self.at_procedure() || !self.context.muddled && self.at_else_or_marker())
    }

    fn at_else_or_marker(&self) -> bool {
        self.at_else() || self.marker().is_some() || self.at_awaited_until()
    }

    fn at_any_end(&self) -> bool {
        self.at(Kind::CloseBrace) || self.at(Kind::End) || self.at_else_or_marker()
    }

    /// Whether the next token starts a line that is outside the current block.
    pub(super) fn below_floor(&self) -> bool {
        self.at_line_start()
            && self
                .context
                .floor
                .is_some_and(|it| self.peek().indentation <= it)
    }

    fn inline_block(&mut self, owner: Owner<'a>, has_opener: bool, block: &mut Block<'a>) {
        let (start, mut count) = (self.position, 0);
        let mistakes = self.context.unread.len();
        while self.line_goes_on() && !self.at_any_end() {
            count += usize::from(!self.at(Kind::Semicolon));
            self.statement(block);
        }
        let runs_on = !self.below_floor() && !self.at_any_end();
        while runs_on && !self.below_floor() && !self.at_any_end() {
            self.statement(block);
        }
        let is_marked = self.at_else()
            || self.marker().is_some_and(|it| it.closes(owner))
            || owner.construct == Construct::BareRepeat && self.at_awaited_until();
        // `IF (c) a; b` runs `b` always in some languages, and only sometimes in others.
        let is_clear = !runs_on && (count == 1 || count > 1 && has_opener);
        if !is_clear && !is_marked && self.context.unread.len() == mistakes {
            self.context.unread.push(start..start);
            self.unclear_extent(owner, count == 0);
        }
    }

    fn indented_block(&mut self, owner: Owner<'a>, floor: usize, block: &mut Block<'a>) {
        let first = self.peek();
        let mut level = first.indentation;
        while !self.at(Kind::End) && !self.at(Kind::CloseBrace) {
            let next = self.peek();
            let is_own = match self.marker() {
                Some(marker) => marker.is_named && marker.closes(owner),
                None if owner.construct == Construct::BareRepeat => self.at_awaited_until(),
                None => self.at_else() && owner.construct == Construct::If,
            };
            let outdented = !next.opens_line || next.indentation < level;
            if self.below_floor()
                || self.at_else_or_marker() && outdented
                || is_own && next.indentation == level
            {
                break;
            }
            if next.opens_line && next.indentation < level && next.indentation > floor {
                self.unclear_line(owner.token, first);
                level = next.indentation;
            }
            self.statement(block);
        }
    }

    fn flat_block(&mut self, block: &mut Block<'a>) {
        while !self.at_any_end() && !self.below_floor() && !self.at_procedure() {
            self.statement(block);
        }
    }

    /// Takes the comments that are indented under the block, or that stand above its marker.
    fn close_unbraced(&mut self, floor: usize, block: &mut Block<'a>) {
        let (next, is_marked) = (self.peek(), self.marker().is_some());
        let is_inside = |it: &&Token| {
            it.span < next.span && (it.indentation > floor || is_marked && it.indentation >= floor)
        };
        let count = self.comments.iter().take_while(is_inside).count();
        let comments = self.comments.drain(..count).collect();
        block.extend(self.comment_lines::<StatementKind>(comments));
        if let Some(first) = block.first_mut() {
            first.gap = false;
        }
    }

    /// Takes the marker that ends a statement, which a flat block must have.
    pub(super) fn end_statement(
        &mut self,
        owner: Owner<'a>,
        style: Style,
        block: &mut Block<'a>,
    ) -> bool {
        let may_take = match style {
            Style::Flat => !self.below_floor(),
            _ if self.line_goes_on() => true,
            Style::Indented | Style::Last | Style::Unknown => !self.below_floor(),
            Style::Braced | Style::Inline => !self.below_floor() && !self.context.in_flat_block,
        };
        let Some(marker) = self.marker().filter(|it| may_take && it.closes(owner)) else {
            if style == Style::Flat && !self.context.muddled {
                self.unclear_extent(owner, false);
            }
            return false;
        };
        self.position += marker.length;
        self.depart(
            marker.span,
            Departure::Marker(self.source.slice(marker.span)),
        );
        while self.eat(Kind::Semicolon) {}
        let comments = self.comments_beside();
        block.extend(self.comment_lines(comments));
        true
    }

    fn unclear_extent(&mut self, owner: Owner<'a>, is_empty: bool) -> Reported {
        self.context.muddled = true;
        if owner.is_broken {
            return Reported;
        }
        let (word, span) = (self.text(owner.token), owner.token.span);
        if let Some(name) = owner
            .name
            .filter(|it| self.context.vocabulary.is_repeated(it))
            && owner.construct == Construct::Procedure
        {
            return self.report(Message::CallWithKeyword(name).at(span));
        }
        let message = if is_empty {
            Message::NoBlock(word)
        } else {
            Message::UnclearBlock(word)
        };
        let other = self.marker().filter(|it| !it.closes(owner));
        let error = message
            .at(span)
            .label(other.map(|it| it.span), Label::EndsOther);
        self.report(error.hint(Hint::Block(owner.construct.marker())))
    }

    /// Refuses the line ahead, which is indented more than `outer` and less than `inner`.
    pub(super) fn unclear_line(&mut self, outer: Token, inner: Token) {
        if std::mem::replace(&mut self.context.muddled, true) {
            return;
        }
        self.report(Message::UnclearLine(outer.span, inner.span).at(self.peek().span));
    }
}
