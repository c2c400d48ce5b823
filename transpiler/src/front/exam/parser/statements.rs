//! The grammar of statements.

use super::{Kind, Parse, Parser, Reported, STATEMENT_KEYWORDS, Token};
use crate::front::exam::syntax::{Block, Expr, ExprKind, Loop, Statement, StatementKind};
use crate::front::spelling::nearest;
use crate::source::{Diagnostic, Span};

const FOR_HINT: &str = "write `FOR EACH item IN list`, or `FOR i ← 1 TO 10`";
const REPEAT_HINT: &str = "write `REPEAT 3 TIMES`, or `REPEAT UNTIL (condition)`";

/// A statement and its span, which for a compound one leaves out the blocks.
type Spanned<'a> = (StatementKind<'a>, Span);

impl<'a> Parser<'a, '_> {
    /// Adds one statement, and the comments above it, to `block`.
    pub(super) fn statement(&mut self, block: &mut Block<'a>) -> Parse<()> {
        let above = self.comments_above();
        block.extend(self.comment_lines(above));
        let first = self.peek();
        let mut beside = Vec::new();
        let (kind, span) = if self.at_keyword("IF") {
            self.selection(&mut beside)?
        } else if self.at_any_keyword(&["REPEAT", "WHILE", "FOR"]) {
            self.iteration(&mut beside)?
        } else {
            let kind = self.simple_statement()?;
            beside = self.comments_beside();
            (kind, self.since(first))
        };
        self.push_commented(
            block,
            Statement {
                kind,
                span,
                gap: first.gap,
                remark: None,
            },
            beside,
        );
        Ok(())
    }

    fn selection(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
        let first = self.advance();
        let condition = self.expression()?;
        let span = self.since(first);
        let mut branches = vec![(condition, self.block(first, beside)?)];
        let mut otherwise = Vec::new();
        while self.previous().kind == Kind::CloseBrace && self.at_keyword("ELSE") {
            let owner = self.advance();
            let condition = self
                .eat_keyword("IF")
                .then(|| self.expression())
                .transpose()?;
            // A later branch has no remark of its own, so its comments open its block.
            let mut comments = Vec::new();
            let mut body = self.block(owner, &mut comments)?;
            body.splice(..0, self.comment_lines(comments));
            if let Some(opening) = body.first_mut() {
                opening.gap = false;
            }
            let Some(condition) = condition else {
                otherwise = body;
                break;
            };
            branches.push((condition, body));
        }
        if let [
            Statement {
                kind:
                    StatementKind::If {
                        branches: inner,
                        otherwise: last,
                    },
                remark: None,
                ..
            },
        ] = &mut otherwise[..]
        {
            branches.append(inner);
            otherwise = std::mem::take(last);
        }
        Ok((
            StatementKind::If {
                branches,
                otherwise,
            },
            span,
        ))
    }

    fn iteration(&mut self, beside: &mut Vec<Token>) -> Parse<Spanned<'a>> {
        let first = self.peek();
        let heading = self.loop_heading()?;
        let span = self.since(first);
        Ok((
            StatementKind::Loop(heading, self.block(first, beside)?),
            span,
        ))
    }

    fn loop_heading(&mut self) -> Parse<Loop<'a>> {
        if self.eat_keyword("WHILE") {
            return self.expression().map(Loop::While);
        }
        if self.eat_keyword("REPEAT") {
            return self.repeat_heading();
        }
        self.advance();
        if self.eat_keyword("EACH") {
            self.each_heading()
        } else {
            self.range_heading()
        }
    }

    fn repeat_heading(&mut self) -> Parse<Loop<'a>> {
        if self.eat_keyword("UNTIL") {
            return self.expression().map(Loop::Until);
        }
        let count = self.expression()?;
        if let ExprKind::Call(name) = count.kind
            && !self.at_keyword("TIMES")
            && nearest(name.text, ["UNTIL"]).is_some()
        {
            return Err(self.misspelt(name.span, "UNTIL"));
        }
        self.expect_keyword("TIMES", REPEAT_HINT)?;
        Ok(Loop::Times(count))
    }

    fn each_heading(&mut self) -> Parse<Loop<'a>> {
        let variable = self.name("a name for each item", FOR_HINT)?;
        self.expect_keyword("IN", FOR_HINT)?;
        Ok(Loop::Each(variable, self.expression()?))
    }

    fn range_heading(&mut self) -> Parse<Loop<'a>> {
        if self.arrow_length(1).is_none() && self.ahead(1).kind != Kind::Equal {
            return Err(self.expected("`EACH`", FOR_HINT));
        }
        let variable = self.name("a name for the counter", FOR_HINT)?;
        if !self.eat_arrow() {
            return Err(self.expected("`←`", FOR_HINT));
        }
        let first = self.expression()?;
        self.expect_keyword("TO", FOR_HINT)?;
        Ok(Loop::Range(variable, [first, self.expression()?]))
    }

    fn simple_statement(&mut self) -> Parse<StatementKind<'a>> {
        if self.eat_keyword("BREAK") {
            Ok(StatementKind::Break)
        } else if self.eat_keyword("CONTINUE") {
            Ok(StatementKind::Continue)
        } else if self.eat_keyword("RETURN") {
            self.returned_value().map(StatementKind::Return)
        } else if let Some(name) = self.placeholder() {
            Ok(StatementKind::Placeholder(name))
        } else if self.at_name() {
            self.assignment_or_call()
        } else {
            Err(self.misplaced())
        }
    }

    fn returned_value(&mut self) -> Parse<Option<Expr<'a>>> {
        let parenthesised = self.at(Kind::OpenParenthesis);
        if parenthesised && self.ahead(1).kind == Kind::CloseParenthesis {
            self.position += 2;
            return Ok(None);
        }
        if self.at(Kind::CloseBrace) || self.at_line_start() && !parenthesised {
            return Ok(None);
        }
        self.expression().map(Some)
    }

    fn assignment_or_call(&mut self) -> Parse<StatementKind<'a>> {
        let first = self.peek();
        let target = self.indexed()?;
        if self.eat_arrow() {
            return Ok(StatementKind::Assign {
                target,
                value: self.expression()?,
            });
        }
        let keyword = nearest(self.text(first), STATEMENT_KEYWORDS.iter().copied());
        match (target.kind, keyword) {
            (ExprKind::Call(name), _) if !self.at(Kind::OpenBrace) => {
                Ok(StatementKind::Call(name, target.operands))
            }
            (_, Some(keyword)) if !self.at(Kind::Equal) => Err(self.misspelt(first.span, keyword)),
            _ => Err(self.unfinished(first)),
        }
    }

    fn misspelt(&mut self, span: Span, keyword: &str) -> Reported {
        let title = format!("`{}` is not a keyword", self.source.slice(span));
        self.report(Diagnostic::error(title, span).hint(format!("did you mean `{keyword}`?")))
    }

    /// Explains a statement that starts with a name and neither assigns nor calls.
    fn unfinished(&mut self, first: Token) -> Reported {
        let span = self.since(first);
        let written = self.source.slice(span);
        let error = if self.at(Kind::Equal) {
            Diagnostic::error(
                "`=` compares two values; it does not store one",
                self.peek().span,
            )
            .hint(format!(
                "to give `{written}` a value, write `{written} ← …` or `{written} <- …`"
            ))
        } else if self.at(Kind::OpenBrace) {
            Diagnostic::error(format!("a block cannot follow `{written}`"), span)
                .hint("start the line with `PROCEDURE`, `IF`, `REPEAT` or `FOR EACH`")
        } else {
            Diagnostic::error(format!("`{written}` is not a whole statement"), span).hint(
                "store a value with `name ← value`, call a procedure with `name(…)`, or start a comment with `//`",
            )
        };
        self.report(error)
    }

    /// Explains a token that cannot start a statement.
    fn misplaced(&mut self) -> Reported {
        let span = self.peek().span;
        let error = if self.at_keyword("PROCEDURE") {
            Diagnostic::error("a procedure cannot be defined inside a block", span)
                .hint("move it outside every `{` and `}`")
        } else if self.at_keyword("ELSE") {
            let error = Diagnostic::error("this `ELSE` has no `IF`", span);
            return self.report_brace(
                error.hint("`ELSE` goes straight after the `}` that ends an `IF` block"),
            );
        } else if self.at(Kind::CloseParenthesis) || self.at(Kind::CloseBracket) {
            Diagnostic::error(
                format!("this `{}` has nothing to close", self.source.slice(span)),
                span,
            )
            .hint("delete it, or add the bracket that opens it")
        } else {
            Diagnostic::error(
                format!(
                    "a statement cannot start with `{}`",
                    self.source.slice(span)
                ),
                span,
            )
            .hint("statements look like `total ← 0`, `DISPLAY(total)` or `IF (total > 9)`")
        };
        self.report(error)
    }

    /// From `first` through the last token read.
    pub(super) fn since(&self, first: Token) -> Span {
        first.span.to(self.previous().span)
    }
}
