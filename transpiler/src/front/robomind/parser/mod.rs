//! Builds the syntax tree: statements and blocks here, expressions beside.

mod expressions;

use super::language::Keyword;
use super::lexer::{Kind, Token};
use super::messages::{Hint, Message};
use super::syntax::{Block, Expr, File, Name, Procedure, Statement, StatementKind};
use crate::front::messages::Wanted;
use crate::front::parser::{Parse, Reported};
use crate::front::tokens::Lexed;
use crate::source::{Diagnostic, Source};

type Parser<'a, 'd> = crate::front::parser::Parser<'a, 'd, Kind>;

/// Gathers definitions from any depth.
type Procedures<'a> = Vec<Procedure<'a>>;

/// The tree lacks the statements that had errors.
pub fn parse<'a>(
    source: &'a Source,
    lexed: Lexed<Kind>,

    diagnostics: &mut Vec<Diagnostic>,
) -> File<'a> {
    let mut parser = Parser::new(source, lexed, (), diagnostics);
    let mut file = File::new(parser.header());
    while !parser.at(Kind::End) {
        if parser.at(Kind::CloseBrace) {
            parser.stray_brace(None);
        } else {
            parser.item(&mut file.body, &mut file.procedures);
        }
    }
    parser.finish(&mut file.body);
    file.procedures.sort_by_key(|it| it.name.span);
    file
}

impl<'a> Parser<'a, '_> {
    /// Reads a statement or a definition, or else moves past it.
    fn item(&mut self, block: &mut Block<'a>, procedures: &mut Procedures<'a>) {
        let first = self.peek();
        let result = if first.kind == Kind::Keyword(Keyword::Procedure) {
            let comments = self.procedure_comments(block);
            self.procedure(comments, procedures)
        } else {
            self.statement(block, procedures)
        };
        if result.is_err() {
            self.skip_line(first, procedures);
        }
    }

    /// Moves past the rest of a faulty line, still checking the blocks that belong to it.
    fn skip_line(&mut self, owner: Token, procedures: &mut Procedures<'a>) {
        loop {
            match self.peek().kind {
                Kind::End | Kind::CloseBrace => return,
                Kind::OpenBrace => {
                    if self.block(owner, &mut Vec::new(), procedures).is_err()
                        || !self.eat(Kind::Keyword(Keyword::Else))
                    {
                        return;
                    }
                }
                Kind::Word | Kind::Keyword(_) if self.at_line_start() => return,
                _ => self.position += 1,
            }
        }
    }

    fn procedure(
        &mut self,
        mut comments: Vec<String>,
        procedures: &mut Procedures<'a>,
    ) -> Parse<()> {
        let first = self.advance();
        // RoboMind lets a keyword name a procedure, which nothing can then call.
        let is_keyword = matches!(self.peek().kind, Kind::Keyword(_))
            && self.text(self.peek()).starts_with(char::is_alphabetic);
        let name = if is_keyword {
            let token = self.advance();
            self.name_of(token)
        } else {
            self.name(Wanted::ProcedureName)?
        };
        let parameters = self.list(|parser| parser.name(Wanted::ParameterName))?;
        let mut beside = Vec::new();
        let body = self.block(first, &mut beside, procedures)?;
        comments.extend(beside.into_iter().map(|comment| self.words(comment)));
        procedures.push(Procedure {
            name,
            comments,
            parameters,
            body,
        });
        Ok(())
    }

    fn name(&mut self, wanted: Wanted) -> Parse<Name<'a>> {
        match self.peek().kind {
            Kind::Word => {
                let token = self.advance();
                Ok(self.name_of(token))
            }
            Kind::Keyword(_) if !self.at_line_start() => {
                let token = self.advance();
                Err(self.refuse(token, Message::Reserved))
            }
            _ => Err(self.expected(wanted, Hint::Procedure)),
        }
    }

    fn name_of(&self, token: Token) -> Name<'a> {
        Name {
            text: self.text(token),
            span: token.span,
        }
    }

    fn statement(&mut self, block: &mut Block<'a>, procedures: &mut Procedures<'a>) -> Parse<()> {
        let above = self.comments_above();
        block.extend(self.comment_lines(above));
        let first = self.advance();
        let mut beside = Vec::new();
        let span;
        let kind = match first.kind {
            Kind::Keyword(_) if self.at(Kind::Assign) => {
                return Err(self.refuse(first, Message::Reserved));
            }
            Kind::Keyword(Keyword::If) => {
                let condition = self.condition(first)?;
                span = self.since(first);
                self.branches(first, condition, &mut beside, procedures)?
            }
            Kind::Keyword(Keyword::RepeatWhile) => {
                let condition = self.condition(first)?;
                span = self.since(first);
                StatementKind::While(condition, self.block(first, &mut beside, procedures)?)
            }
            Kind::Keyword(Keyword::Repeat) => {
                let count = self.optional_value(first)?;
                span = self.since(first);
                StatementKind::Repeat(count, self.block(first, &mut beside, procedures)?)
            }
            _ => {
                let kind = self.simple_statement(first)?;
                (span, beside) = (self.since(first), self.comments_beside());
                kind
            }
        };
        let statement = Statement::new(kind, span, first.gap);
        self.push_commented(block, statement, beside);
        Ok(())
    }

    fn simple_statement(&mut self, first: Token) -> Parse<StatementKind<'a>> {
        let name = self.name_of(first);
        match first.kind {
            Kind::Word if self.eat(Kind::Assign) => {
                Ok(StatementKind::Assign(name, self.expression()?))
            }
            Kind::Word => Ok(StatementKind::Call(name, self.list(Self::expression)?)),
            Kind::Keyword(keyword @ (Keyword::Break | Keyword::End)) => {
                self.skip_empty_parentheses();
                Ok(if keyword == Keyword::End {
                    StatementKind::End
                } else {
                    StatementKind::Break
                })
            }
            Kind::Keyword(Keyword::Return) => {
                if self.at(Kind::Word) && !self.at_line_start() {
                    let warning = Message::NotReturned(self.text(self.peek()));
                    self.diagnostics.push(warning.at(self.peek().span));
                }
                Ok(StatementKind::Return(self.optional_value(first)?))
            }
            Kind::Invalid => Err(Reported),
            Kind::Keyword(Keyword::Else) if self.braces_reported => Err(Reported),
            Kind::Keyword(Keyword::Else) => Err(self.refuse(first, Message::StrayElse)),
            Kind::OpenBrace => {
                self.position -= 1;
                Err(self.report(Message::StrayBlock.at(first.span)))
            }
            Kind::Number => Err(self.refuse(first, Message::StrayNumber)),
            Kind::CloseParenthesis => Err(self.report(Message::Unopened.at(first.span))),
            _ => Err(self.refuse(first, Message::BadStart)),
        }
    }

    fn branches(
        &mut self,
        first: Token,
        condition: Expr<'a>,
        beside: &mut Vec<Token>,
        procedures: &mut Procedures<'a>,
    ) -> Parse<StatementKind<'a>> {
        let mut branches = vec![(condition, self.block(first, beside, procedures)?)];
        while self.at(Kind::Keyword(Keyword::Else)) {
            let mut comments = self.comments_above();
            let owner = self.advance();
            let condition = if self.at(Kind::Keyword(Keyword::If)) {
                let keyword = self.advance();
                Some(self.condition(keyword)?)
            } else {
                self.skip_empty_parentheses();
                None
            };
            let mut body = self.block(owner, &mut comments, procedures)?;
            body.splice(..0, self.comment_lines(comments));
            match condition {
                Some(condition) => branches.push((condition, body)),
                None => return Ok(StatementKind::If(branches, body)),
            }
        }
        Ok(StatementKind::If(branches, Vec::new()))
    }

    fn condition(&mut self, keyword: Token) -> Parse<Expr<'a>> {
        self.optional_value(keyword)?
            .ok_or_else(|| self.refuse(keyword, Message::NoCondition))
    }

    fn optional_value(&mut self, keyword: Token) -> Parse<Option<Expr<'a>>> {
        let mut values = self.list(Self::expression)?;
        if values.len() > 1 {
            return Err(self.refuse(keyword, Message::SeveralValues));
        }
        Ok(values.pop())
    }

    fn block(
        &mut self,
        owner: Token,
        beside: &mut Vec<Token>,
        procedures: &mut Procedures<'a>,
    ) -> Parse<Block<'a>> {
        beside.extend(self.comments_beside());
        let hint = match self.peek().kind {
            Kind::OpenBrace => {
                let at_end = |parser: &Self, _| parser.at(Kind::CloseBrace) || parser.at(Kind::End);
                return self.braced(owner, beside, at_end, |parser, block| {
                    parser.item(block, procedures)
                });
            }
            Kind::Keyword(Keyword::And | Keyword::Or) | Kind::Operator(_) => Hint::EncloseCondition,
            Kind::Number => Hint::EncloseCount,
            Kind::OpenParenthesis if owner.kind == Kind::Keyword(Keyword::Else) => Hint::ElseIf,
            _ => Hint::Block(self.text(owner)),
        };
        self.braces_reported = true;
        Err(self.expected(Wanted::Token("{"), hint))
    }

    fn skip_empty_parentheses(&mut self) {
        if self.at(Kind::OpenParenthesis) && self.ahead(1).kind == Kind::CloseParenthesis {
            self.position += 2;
        }
    }

    /// Reports a message that quotes the token.
    fn refuse(&mut self, token: Token, error: fn(&'a str) -> Message<'a>) -> Reported {
        self.report(error(self.text(token)).at(token.span))
    }

    fn expected(&mut self, wanted: Wanted, hint: Hint) -> Reported {
        let error = self.missing_after(self.previous().span, wanted);
        self.report(error.hint(hint))
    }
}
