//! Builds the syntax tree: statements and blocks here, expressions beside.

mod expressions;

use super::language::{Keyword, Language};
use super::lexer::{Kind, Token};
use super::syntax::{Block, Expr, File, Name, Procedure, Statement, StatementKind};
use crate::front::parser::{Parse, Reported};
use crate::front::tokens::Lexed;
use crate::source::{Diagnostic, Source};

type Parser<'a, 'd> = crate::front::parser::Parser<'a, 'd, Kind>;

/// Gathers definitions from any depth.
type Procedures<'a> = Vec<Procedure<'a>>;

const PROCEDURE_HINT: &str = "a procedure looks like `$procedure walk(steps) { $forward(steps) }`";

/// The tree lacks the statements that had errors.
pub fn parse<'a>(
    source: &'a Source,
    lexed: Lexed<Kind>,
    language: Language,
    diagnostics: &mut Vec<Diagnostic>,
) -> File<'a> {
    let mut parser = Parser::new(source, lexed, language, diagnostics);
    let mut file = File {
        header: parser.header(),
        procedures: Vec::new(),
        body: Vec::new(),
    };
    while !parser.at(Kind::End) {
        if parser.at(Kind::CloseBrace) {
            parser.stray_brace();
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
            self.name("the procedure's name")?
        };
        let parameters = self.list(|parser| parser.name("a parameter's name"))?;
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

    fn name(&mut self, wanted: &str) -> Parse<Name<'a>> {
        match self.peek().kind {
            Kind::Word => {
                let token = self.advance();
                Ok(self.name_of(token))
            }
            Kind::Keyword(_) if !self.at_line_start() => {
                let token = self.advance();
                Err(self.reserved(token))
            }
            _ => Err(self.expected(wanted, PROCEDURE_HINT)),
        }
    }

    fn name_of(&self, token: Token) -> Name<'a> {
        Name {
            text: self.text(token),
            span: token.span,
        }
    }

    fn reserved(&mut self, token: Token) -> Reported {
        self.refuse(
            token,
            "already has a meaning, so it cannot be a name",
            "choose another name",
        )
    }

    fn statement(&mut self, block: &mut Block<'a>, procedures: &mut Procedures<'a>) -> Parse<()> {
        let above = self.comments_above();
        block.extend(self.comment_lines(above));
        let first = self.advance();
        let mut beside = Vec::new();
        let (kind, last) = match first.kind {
            Kind::Keyword(_) if self.at(Kind::Assign) => return Err(self.reserved(first)),
            Kind::Keyword(Keyword::If) => {
                let condition = self.condition(first)?;
                let last = self.previous();
                (
                    self.branches(first, condition, &mut beside, procedures)?,
                    last,
                )
            }
            Kind::Keyword(Keyword::RepeatWhile) => {
                let condition = self.condition(first)?;
                let last = self.previous();
                (
                    StatementKind::While(condition, self.block(first, &mut beside, procedures)?),
                    last,
                )
            }
            Kind::Keyword(Keyword::Repeat) => {
                let count = self.optional_value(first)?;
                let last = self.previous();
                (
                    StatementKind::Repeat(count, self.block(first, &mut beside, procedures)?),
                    last,
                )
            }
            _ => {
                let kind = self.simple_statement(first)?;
                beside = self.comments_beside();
                (kind, self.previous())
            }
        };
        let statement = Statement {
            kind,
            span: first.span.to(last.span),
            gap: first.gap,
            remark: None,
        };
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
                    let title = format!(
                        "`{}` is not given back, and never runs",
                        self.text(self.peek())
                    );
                    let hint = self
                        .context
                        .speak("put the value in parentheses, as in `$return(steps)`");
                    let warning = Diagnostic::warning(title, self.peek().span);
                    self.diagnostics.push(warning.hint(hint));
                }
                Ok(StatementKind::Return(self.optional_value(first)?))
            }
            Kind::Invalid => Err(Reported),
            Kind::Keyword(Keyword::Else) if self.braces_reported => Err(Reported),
            Kind::Keyword(Keyword::Else) => Err(self.refuse(
                first,
                "has no `$if` before it",
                "`$else` comes straight after the `}` that closes an `$if`",
            )),
            Kind::OpenBrace => {
                self.position -= 1;
                Err(self.refuse(first, "opens a block that belongs to nothing", "put `$repeat(2)`, `$if (…)` or `$procedure name` before it, or delete both braces"))
            }
            Kind::Number => Err(self.refuse(
                first,
                "is a number on its own",
                "put it in parentheses after its instruction, as in `$forward(2)`",
            )),
            Kind::CloseParenthesis => Err(self.refuse(
                first,
                "has no `(` to close",
                "delete it, or add the missing `(`",
            )),
            _ => Err(self.refuse(
                first,
                "cannot start an instruction",
                "an instruction looks like `$forward(2)` or `steps = 2`",
            )),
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
        let hint = format!(
            "write it like `{} ($frontIsClear) {{ $forward }}`",
            self.text(keyword)
        );
        match self.optional_value(keyword)? {
            Some(condition) => Ok(condition),
            None => Err(self.refuse(keyword, "needs a condition in parentheses", &hint)),
        }
    }

    fn optional_value(&mut self, keyword: Token) -> Parse<Option<Expr<'a>>> {
        let mut values = self.list(Self::expression)?;
        if values.len() > 1 {
            return Err(self.refuse(
                keyword,
                "takes only one value",
                "join conditions with `$and` or `$or`, not with a comma",
            ));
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
            Kind::Keyword(Keyword::And | Keyword::Or) | Kind::Operator(_) => {
                "put one pair of parentheses around the whole condition".to_owned()
            }
            Kind::Number => {
                "put the number in parentheses, as in `$repeat(4) { $forward }`".to_owned()
            }
            Kind::OpenParenthesis if owner.kind == Kind::Keyword(Keyword::Else) => {
                "write `$else $if (…)` to test another condition".to_owned()
            }
            _ => format!(
                "put the instructions that belong to `{}` between `{{` and `}}`",
                self.text(owner)
            ),
        };
        self.braces_reported = true;
        Err(self.expected("`{`", &hint))
    }

    fn skip_empty_parentheses(&mut self) {
        if self.at(Kind::OpenParenthesis) && self.ahead(1).kind == Kind::CloseParenthesis {
            self.position += 2;
        }
    }

    /// Reports what is wrong with a token. Both texts may have `$words` to translate.
    fn refuse(&mut self, token: Token, fault: &str, hint: &str) -> Reported {
        let title = format!("`{}` {}", self.text(token), self.context.speak(fault));
        self.report(Diagnostic::error(title, token.span).hint(self.context.speak(hint)))
    }

    fn expected(&mut self, wanted: &str, hint: &str) -> Reported {
        let error = self.missing_after(self.previous().span, wanted);
        self.report(error.hint(self.context.speak(hint)))
    }
}
