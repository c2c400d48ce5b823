//! The file, its procedures and blocks, and finding the next statement after a mistake.

use super::{Kind, Parse, Parser, Reported, Token};
use crate::front::exam::syntax::{Block, File, Procedure};

const PROCEDURE_HINT: &str = "a procedure starts like `PROCEDURE area(width, height)`";

impl<'a> Parser<'a, '_> {
    pub(super) fn file(mut self) -> File<'a> {
        let mut file = File {
            header: self.header(),
            ..File::default()
        };
        while !self.at(Kind::End) {
            if self.at_keyword("PROCEDURE") {
                let comments = self.procedure_comments(&mut file.body);
                file.procedures
                    .extend(self.recovering(|parser| parser.procedure(comments)));
            } else if self.at(Kind::CloseBrace) {
                self.stray_brace();
            } else {
                self.recovering(|parser| parser.statement(&mut file.body));
            }
        }
        self.finish(&mut file.body);
        file
    }

    pub(super) fn procedure(&mut self, mut comments: Vec<String>) -> Parse<Procedure<'a>> {
        let first = self.advance();
        let name = self.name("the procedure's name", PROCEDURE_HINT)?;
        if !self.at(Kind::OpenParenthesis) {
            return Err(self.expected("`(`", PROCEDURE_HINT));
        }
        let parameters = self.separated(Kind::CloseParenthesis, |parser| {
            parser.name("a parameter's name", PROCEDURE_HINT)
        })?;
        let mut beside = Vec::new();
        let body = self.block(first, &mut beside)?;
        comments.extend(beside.into_iter().map(|comment| self.words(comment)));
        Ok(Procedure {
            name,
            comments,
            parameters,
            body,
        })
    }

    /// The block of the statement that starts at `owner`. Comments on that statement's own lines
    /// go to `beside`.
    pub(super) fn block(&mut self, owner: Token, beside: &mut Vec<Token>) -> Parse<Block<'a>> {
        beside.extend(self.comments_beside());
        if !self.at(Kind::OpenBrace) {
            return Err(self.missing_block(owner));
        }
        self.braced(owner, beside, Self::at_block_end, |parser, block| {
            parser.recovering(|parser| parser.statement(block));
        })
    }

    fn at_block_end(&self, owner: Token) -> bool {
        self.at(Kind::CloseBrace)
            || self.at(Kind::End)
            || self.at_any_keyword(&["PROCEDURE", "ELSE"])
                && self.peek().column <= owner.indentation
    }

    fn missing_block(&mut self, owner: Token) -> Reported {
        self.braces_reported = true;
        let hint = format!(
            "put the statements that belong to `{}` between `{{` and `}}`",
            self.text(owner)
        );
        self.expected("`{`", &hint)
    }

    fn recovering<T>(&mut self, production: impl FnOnce(&mut Self) -> Parse<T>) -> Option<T> {
        let start = self.position;
        let result = production(self).ok();
        if result.is_none() {
            self.skip_statement(start);
        }
        result
    }

    /// Moves past the statement that began at `start`, still checking the blocks that it owns.
    fn skip_statement(&mut self, start: usize) {
        let owner = self.tokens[start];
        let change = |token: &Token| match token.kind {
            Kind::OpenParenthesis | Kind::OpenBracket => 1,
            Kind::CloseParenthesis | Kind::CloseBracket => -1,
            _ => 0,
        };
        let mut open: isize = self.tokens[start..self.position].iter().map(change).sum();
        while !self.at(Kind::End) && !self.at(Kind::CloseBrace) {
            if self.at(Kind::OpenBrace) {
                if self.block(owner, &mut Vec::new()).is_err() || !self.eat_keyword("ELSE") {
                    return;
                }
                open = 0;
                continue;
            }
            let indented = self.peek().column > owner.indentation;
            let continues = open > 0 && (indented || !self.at(Kind::Word))
                || self.at_any_keyword(&["AND", "OR"]);
            let next_line = self.at_line_start() && !continues || self.at_fresh_statement();
            if self.position > start && next_line {
                return;
            }
            open += change(&self.advance());
        }
    }
}
