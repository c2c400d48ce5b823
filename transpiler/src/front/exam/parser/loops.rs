//! The grammar of loops.

use super::blocks::Style;
use super::compound::Spanned;
use super::markers::Construct;
use super::{Departure, Hint, Kind, Message, Parse, Parser, Token, Wanted};
use crate::front::exam::syntax::{Direction, ExprKind, Loop, Name, StatementKind};
use crate::front::spelling::nearest;
use crate::source::Source;

/// The position of the last `UNTIL` that does not follow `REPEAT` or `END`.
pub fn last_until(source: &Source, tokens: &[Token]) -> usize {
    let is = |token: &Token, word| source.slice(token.span).eq_ignore_ascii_case(word);
    let ends_block = |pair: &[Token]| {
        is(&pair[1], "UNTIL")
            && (pair[1].opens_line || !is(&pair[0], "REPEAT") && !is(&pair[0], "END"))
    };
    tokens
        .windows(2)
        .rposition(ends_block)
        .map_or(0, |it| it + 1)
}

impl<'a> Parser<'a, '_> {
    pub(super) fn iteration(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
        if self.at_bare_repeat() {
            return self.until_after(beside);
        }
        let (construct, production): (_, fn(&mut Self) -> _) = if self.at_keyword("WHILE") {
            (Construct::While, Self::while_heading)
        } else if self.at_keyword("REPEAT") {
            (Construct::Repeat, Self::repeat_heading)
        } else {
            (Construct::For, Self::for_heading)
        };
        let mut owner = self.owner(construct);
        let heading = self.heading(&mut owner, production);
        let span = self.since(owner.token);
        if let Some(Loop::Each(name, _) | Loop::Range(name, ..)) = heading {
            owner.name = Some(name.text);
        }
        let heading = heading.unwrap_or_else(|| Loop::While(self.stand_in(span)));
        Ok((
            StatementKind::Loop(heading, self.whole_block(owner, beside)?),
            span,
        ))
    }

    /// Whether a `REPEAT` is next that has only a block after it, and an `UNTIL` somewhere below.
    fn at_bare_repeat(&mut self) -> bool {
        if !self.at_keyword("REPEAT") || self.context.last_until < self.position {
            return false;
        }
        let (start, reported) = (self.position, self.diagnostics.len());
        self.advance();
        let is_bare = self.at(Kind::OpenBrace)
            || self.at(Kind::Colon)
            || self.at_fresh_statement()
            || self.at_line_start()
                && !self.at_keyword("UNTIL")
                && !(self.expression().is_ok()
                    && self.is_word(0, "TIMES")
                    && !self.at_assignment());
        if self.abandoned {
            return false;
        }
        self.position = start;
        self.diagnostics.truncate(reported);
        is_bare
    }

    fn until_after(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
        let owner = self.owner(Construct::BareRepeat);
        let span = self.take_keyword("REPEAT").span;
        self.context.awaited_untils += 1;
        let block = self.block(owner, beside);
        self.context.awaited_untils -= 1;
        let mut body = block?.0;
        let goal = if self.at_keyword("UNTIL") && !self.below_floor() {
            let above = self.comments_above();
            body.extend(self.comment_lines(above));
            let word = self.take_keyword("UNTIL").span;
            self.depart(word, Departure::LateUntil);
            self.condition(None)?
        } else {
            if !std::mem::replace(&mut self.context.muddled, true) {
                self.report(Message::NoUntil.at(span));
            }
            self.stand_in(span)
        };
        let comments = self.comments_beside();
        body.extend(self.comment_lines(comments));
        self.end_statement(owner, Style::Braced, &mut body);
        Ok((StatementKind::Loop(Loop::UntilAfter(goal), body), span))
    }

    /// Whether an `UNTIL` is next that ends an open block.
    pub(super) fn at_awaited_until(&self) -> bool {
        self.context.awaited_untils > 0 && self.at_keyword("UNTIL")
    }

    fn while_heading(&mut self) -> Parse<Loop<'a>> {
        let span = self.advance().span;
        self.depart(span, Departure::While);
        self.condition(None).map(Loop::While)
    }

    fn repeat_heading(&mut self) -> Parse<Loop<'a>> {
        self.take_keyword("REPEAT");
        if self.at_keyword("WHILE") && self.line_goes_on() {
            return self.while_heading();
        }
        if self.at_keyword("UNTIL") && !self.is_word(1, "TIMES") {
            self.take_keyword("UNTIL");
            return self.condition(Some("REPEAT UNTIL")).map(Loop::Until);
        }
        if self.at(Kind::OpenBrace) || self.at(Kind::Colon) || self.at_fresh_statement() {
            self.context.muddled = true;
            return Err(self.expected(Wanted::CountOrUntil, Hint::Repeat));
        }
        let word = self.peek();
        if !self.context.vocabulary.defines(self.text(word))
            && !self.is_word(1, "TIMES")
            && nearest(self.text(word), ["UNTIL"]).is_some()
        {
            return Err(self.misspelt(word.span, "UNTIL"));
        }
        let count = self.expression()?;
        if self.line_goes_on() && self.is_word(0, "TIME")
            || self.is_word(0, "TIMES") && !self.at_assignment()
        {
            self.take_keyword("TIMES");
            return Ok(Loop::Times(count));
        }
        let written = self.excerpt(count.span);
        let hint = match count.kind {
            ExprKind::Operator(operator) if operator.opposite().is_some() => {
                Hint::RepeatUntil(&written)
            }
            _ if written.eq_ignore_ascii_case("forever") => Hint::Forever,
            _ => Hint::RepeatTimes(&written),
        };
        Err(self.expected(Wanted::Token("TIMES"), hint))
    }

    fn for_heading(&mut self) -> Parse<Loop<'a>> {
        let first = self.peek();
        let mut has_each = !self.eat_keyword("FOR");
        if has_each {
            self.advance();
            self.respell(first.span, "FOR EACH");
        }
        let mut is_enclosed = self.eat(Kind::OpenParenthesis);
        if self.is_word(0, "EACH")
            && (!self.is_word(1, "IN") || self.is_word(2, "IN"))
            && !self.at_assignment()
        {
            self.take_keyword("EACH");
            has_each = true;
        }
        is_enclosed = is_enclosed || self.eat(Kind::OpenParenthesis);
        self.check_three_part_for(first)?;
        let variable = self.name(Wanted::ItemName, Hint::For)?;
        let heading = if self.eat_arrow() || self.eat_keyword("FROM") {
            self.range(first, variable)?
        } else {
            if !has_each && nearest(variable.text, ["EACH"]).is_some() && self.is_word(1, "IN") {
                return Err(self.misspelt(variable.span, "EACH"));
            }
            if !self.is_word(0, "IN") {
                self.check_one_word("IN")?;
            }
            self.expect_keyword("IN", Hint::For)?;
            if !has_each {
                self.depart(first.span, Departure::ForAlone);
            }
            Loop::Each(variable, self.expression()?)
        };
        if is_enclosed {
            if !self.eat(Kind::CloseParenthesis) {
                return Err(self.expected(Wanted::Token(")"), Hint::For));
            }
            self.depart(self.previous().span, Departure::ForEnclosed);
        }
        Ok(heading)
    }

    /// How many tokens `DOWN TO` takes, if it is next.
    pub(super) fn down_to(&self) -> Option<usize> {
        if self.is_word(0, "DOWN") && self.is_word(1, "TO") {
            return Some(2);
        }
        self.is_word(0, "DOWNTO").then_some(1)
    }

    fn range(&mut self, keyword: Token, variable: Name<'a>) -> Parse<Loop<'a>> {
        let first = self.expression()?;
        let (direction, form) = if let Some(length) = self.down_to() {
            self.position += length;
            (Direction::Down, Departure::DownTo)
        } else {
            self.expect_keyword("TO", Hint::For)?;
            (Direction::Up, Departure::ForTo)
        };
        self.depart(keyword.span, form);
        let last = self.expression()?;
        if self.line_goes_on() && self.at_any_keyword(&["STEP", "BY"]) {
            return Err(self.report(Message::ForWithStep.at(self.peek().span)));
        }
        Ok(Loop::Range(variable, [first, last], direction))
    }
}
