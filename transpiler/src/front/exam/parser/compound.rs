//! The grammar of the file, of procedures and of selection.

use super::blocks::Style;
use super::markers::{Construct, Owner};
use super::{Departure, Hint, Kind, Message, Parse, Parser, Token, Wanted};
use crate::front::exam::syntax::{Block, Expr, ExprKind, File, Name, Procedure, StatementKind};
use crate::source::Span;

const ELSE_IF: &[&str] = &["ELIF", "ELSEIF", "ELSIF"];

/// A statement and its span, which leaves out the blocks.
pub type Spanned<'a> = (StatementKind<'a>, Span);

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
        if self.at_name() && !self.at_any_keyword(&["DO", "BEGIN"]) {
            self.check_one_word("(")?;
        }
        let parameter = |parser: &mut Self| parser.name(Wanted::ParameterName, Hint::Parameter);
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

    pub(super) fn whole_block(
        &mut self,
        owner: Owner<'a>,
        beside: &mut Vec<Token>,
    ) -> Parse<Block<'a>> {
        let (mut body, style) = self.block(owner, beside)?;
        self.end_statement(owner, style, &mut body);
        Ok(body)
    }

    /// Whether a placeholder is next that has a block.
    pub(super) fn at_gap_heading(&self) -> bool {
        let next = self.placeholder_length().map(|it| self.ahead(it).kind);
        matches!(next, Some(Kind::OpenBrace | Kind::Colon))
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
            if let Some(name) = parser.placeholder() {
                parser.depart(name.span, Departure::GapHeading);
                return parser.node(ExprKind::Heading(name), Vec::new(), name.span);
            }
            parser.take_keyword(keyword);
            parser.condition(Some("IF"))
        });
        condition.unwrap_or_else(|| self.stand_in(owner.token.span))
    }
}
