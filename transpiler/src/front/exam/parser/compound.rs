//! The grammar of the file and of all that has a block: procedures, selection and loops.

use super::blocks::Style;
use super::markers::{Construct, Owner};
use super::{Departure, Hint, Kind, Message, Parse, Parser, Token, Wanted};
use crate::front::exam::syntax::{
    Block, Expr, ExprKind, File, Loop, Name, Procedure, StatementKind,
};
use crate::front::spelling::nearest;
use crate::source::Span;

const ELSE_IF: &[&str] = &["ELIF", "ELSEIF", "ELSIF"];

/// A statement and its span, which leaves out the blocks.
type Spanned<'a> = (StatementKind<'a>, Span);

impl<'a> Parser<'a, '_> {
    pub(super) fn file(&mut self) -> File<'a> {
        let mut file = File::new(self.header());
        while !self.at(Kind::End) {
            if self.at_procedure() {
                let comments = self.procedure_comments(&mut file.body);
                file.procedures.extend(self.procedure(comments));
            } else if self.at(Kind::CloseBrace) {
                self.extra_brace();
            } else {
                self.statement(&mut file.body);
            }
        }
        self.finish(&mut file.body);
        file
    }

    pub(super) fn at_procedure(&self) -> bool {
        self.at_keyword("PROCEDURE")
            || self.at_keyword("FUNCTION") && self.is_name(1) && !self.ahead(1).opens_line
    }

    pub(super) fn at_else(&self) -> bool {
        self.at_keyword("ELSE") || self.at_any_keyword(ELSE_IF)
    }

    pub(super) fn procedure(&mut self, mut comments: Vec<String>) -> Option<Procedure<'a>> {
        let mut owner = self.owner(Construct::Procedure);
        let heading = self.heading(&mut owner, Self::procedure_heading);
        owner.name = heading.as_ref().map(|it| it.0.text);
        let mut beside = Vec::new();
        let body = self.whole_block(owner, &mut beside).ok()?;
        comments.extend(beside.into_iter().map(|comment| self.words(comment)));
        let (name, parameters) = heading?;
        Some(Procedure {
            name,
            comments,
            parameters,
            body,
        })
    }

    fn procedure_heading(&mut self) -> Parse<(Name<'a>, Vec<Name<'a>>)> {
        self.take_keyword("PROCEDURE");
        let name = self.name(Wanted::ProcedureName, Hint::Procedure)?;
        let parameter = |parser: &mut Self| parser.name(Wanted::ParameterName, Hint::Procedure);
        if self.at(Kind::OpenParenthesis) {
            return Ok((name, self.separated(Kind::CloseParenthesis, parameter)?));
        }
        let mut parameters = Vec::new();
        if self.line_goes_on() && self.at_name() && !self.at_any_keyword(&["DO", "BEGIN"]) {
            parameters.push(parameter(self)?);
            while self.eat(Kind::Comma) {
                parameters.push(parameter(self)?);
            }
            if self.line_goes_on() && self.at_name() && !self.at_any_keyword(&["DO", "BEGIN"]) {
                return Err(self.expected(Wanted::Comma, Hint::Procedure));
            }
        }
        self.lacks_parentheses(
            name.span,
            &format!("PROCEDURE {}", name.text),
            !parameters.is_empty(),
        );
        Ok((name, parameters))
    }

    pub(super) fn owner(&self, construct: Construct) -> Owner<'a> {
        Owner {
            construct,
            token: self.peek(),
            name: None,
            is_broken: false,
        }
    }

    fn whole_block(&mut self, owner: Owner<'a>, beside: &mut Vec<Token>) -> Parse<Block<'a>> {
        let (mut body, style) = self.block(owner, beside)?;
        self.end_statement(owner, style, &mut body);
        Ok(body)
    }

    pub(super) fn selection(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
        let mut owner = self.owner(Construct::If);
        let first = owner.token;
        let condition = self.branch_condition(&mut owner, "IF");
        let span = self.since(first);
        let (body, mut style) = self.block(owner, beside)?;
        let (mut branches, mut otherwise) = (vec![(condition, body)], None);
        while otherwise.is_none() && self.at_own_else(first, style) {
            owner = Owner {
                is_broken: style == Style::Unknown,
                ..self.owner(Construct::If)
            };
            let condition = self.else_heading(&mut owner, style);
            // A later branch has no remark of its own, so its comments open its block.
            let mut comments = Vec::new();
            let mut body;
            (body, style) = self.block(owner, &mut comments)?;
            body.splice(..0, self.comment_lines(comments));
            if let Some(opening) = body.first_mut() {
                opening.gap = false;
            }
            match condition {
                Some(condition) => branches.push((condition, body)),
                None => otherwise = Some(body),
            }
        }
        let mut closing = Vec::new();
        if self.end_statement(
            Owner {
                token: first,
                ..owner
            },
            style,
            &mut closing,
        ) {
            // Some writers give each `ELSE IF` an `END IF` of its own.
            for _ in 1..branches.len() {
                if !self.context.in_flat_block {
                    self.end_statement(owner, Style::Braced, &mut closing);
                }
            }
        }
        if let Some(last) = otherwise
            .as_mut()
            .or(branches.last_mut().map(|it| &mut it.1))
        {
            last.append(&mut closing);
        }
        let kind = StatementKind::If {
            branches,
            otherwise,
        };
        Ok((kind, span))
    }

    /// Whether an `ELSE` is next that belongs to the `IF` at `first`, and not to one around it.
    fn at_own_else(&mut self, first: Token, style: Style) -> bool {
        while self.eat(Kind::Semicolon) {}
        if !self.at_else() || self.below_floor() {
            return false;
        }
        let outdented = self.at_line_start() && self.peek().indentation < first.indentation;
        if outdented
            && style != Style::Flat
            && self.context.floor.is_some()
            && !self.context.muddled
        {
            self.context.muddled = true;
            self.report(Message::UnclearElse.at(self.peek().span));
        }
        true
    }

    /// Reads `ELSE` or `ELSE IF`, and gives the condition of the latter.
    fn else_heading(&mut self, owner: &mut Owner<'a>, previous: Style) -> Option<Expr<'a>> {
        let word = owner.token;
        if self.at_any_keyword(ELSE_IF) {
            self.depart(word.span, Departure::ElseIf(self.text(word)));
            return Some(self.branch_condition(owner, ""));
        }
        self.take_keyword("ELSE");
        let is_beside = self.line_goes_on()
            || previous != Style::Flat && self.peek().indentation == word.indentation;
        if !self.at_keyword("IF") || !is_beside {
            if self.at(Kind::OpenParenthesis) && self.line_goes_on() {
                let error = Message::ElseWithCondition.at(self.peek().span);
                self.heading(owner, |parser| Err::<(), _>(parser.report(error)));
                return Some(self.stand_in(word.span));
            }
            return None;
        }
        self.depart(word.span.to(self.peek().span), Departure::ElseIf("ELSE IF"));
        Some(self.branch_condition(owner, "IF"))
    }

    fn branch_condition(&mut self, owner: &mut Owner<'a>, keyword: &str) -> Expr<'a> {
        let condition = self.heading(owner, |parser| {
            parser.take_keyword(keyword);
            parser.parenthesised("IF")
        });
        condition.unwrap_or_else(|| self.stand_in(owner.token.span))
    }

    pub(super) fn iteration(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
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
        if let Some(Loop::Each(name, _) | Loop::Range(name, _)) = heading {
            owner.name = Some(name.text);
        }
        let heading = heading.unwrap_or_else(|| Loop::While(self.stand_in(span)));
        Ok((
            StatementKind::Loop(heading, self.whole_block(owner, beside)?),
            span,
        ))
    }

    fn while_heading(&mut self) -> Parse<Loop<'a>> {
        let span = self.advance().span;
        self.depart(span, Departure::While);
        self.expression().map(Loop::While)
    }

    fn repeat_heading(&mut self) -> Parse<Loop<'a>> {
        self.take_keyword("REPEAT");
        if self.at_keyword("WHILE") && self.line_goes_on() {
            return self.while_heading();
        }
        if self.at_keyword("UNTIL") && !self.is_word(1, "TIMES") {
            self.take_keyword("UNTIL");
            return self.parenthesised("REPEAT UNTIL").map(Loop::Until);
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
        let variable = self.name(Wanted::ItemName, Hint::For)?;
        let heading = if self.eat_arrow() || self.eat_keyword("FROM") {
            self.depart(first.span, Departure::ForTo);
            Loop::Range(variable, self.range()?)
        } else {
            if !has_each && nearest(variable.text, ["EACH"]).is_some() && self.is_word(1, "IN") {
                return Err(self.misspelt(variable.span, "EACH"));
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

    fn range(&mut self) -> Parse<[Expr<'a>; 2]> {
        let first = self.expression()?;
        self.expect_keyword("TO", Hint::For)?;
        let last = self.expression()?;
        if self.line_goes_on() && self.at_any_keyword(&["STEP", "BY"]) {
            return Err(self.report(Message::ForWithStep.at(self.peek().span)));
        }
        Ok([first, last])
    }
}
