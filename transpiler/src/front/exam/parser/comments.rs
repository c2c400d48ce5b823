//! Gives every comment a place in the tree.

use super::Parser;
use crate::front::exam::lexer::{Token, comment_text};
use crate::front::exam::syntax::{Block, Statement, StatementKind};

impl<'a> Parser<'a, '_> {
    /// The file's first comments, if a blank line parts them from what follows.
    pub(super) fn header(&mut self) -> Vec<String> {
        let next = self.peek();
        let leading = self.comments.iter().take_while(|it| it.span < next.span);
        let count = leading.chain([&next]).skip(1).position(|it| it.gap);
        let header: Vec<_> = self
            .comments
            .drain(..count.map_or(0, |last| last + 1))
            .collect();
        header.into_iter().map(|it| self.words(it)).collect()
    }

    /// The comments before the next token.
    pub(super) fn comments_above(&mut self) -> Vec<Token> {
        self.comments_through(usize::MAX)
    }

    /// The comments among the tokens read so far, and one that follows the last on its line.
    pub(super) fn comments_beside(&mut self) -> Vec<Token> {
        self.comments_through(self.previous().line)
    }

    fn comments_through(&mut self, line: usize) -> Vec<Token> {
        let next = self.peek().span;
        let count = self
            .comments
            .partition_point(|it| it.span < next && it.line <= line);
        self.comments.drain(..count).collect()
    }

    /// Takes the comments that describe the procedure ahead, and leaves in `body` any that
    /// close the statements above.
    pub(super) fn procedure_comments(&mut self, body: &mut Block<'a>) -> Vec<String> {
        let mut above = self.comments_above();
        let first_gap = above.iter().chain([&self.peek()]).position(|it| it.gap);
        let own = above.split_off(first_gap.filter(|_| !body.is_empty()).unwrap_or(0));
        body.extend(self.comment_lines(above));
        let mut lines = Vec::new();
        for comment in own {
            if comment.gap && !lines.is_empty() {
                lines.push(String::new());
            }
            lines.push(self.words(comment));
        }
        lines
    }

    /// Adds a statement with the comments found in it. Only a lone one can be its remark;
    /// several go above it, in order.
    pub(super) fn push_commented(
        &self,
        block: &mut Block<'a>,
        mut statement: Statement<'a>,
        comments: Vec<Token>,
    ) {
        match comments[..] {
            [only] if only.column > only.indentation => statement.remark = Some(self.words(only)),
            _ => {
                for mut line in self.comment_lines(comments) {
                    line.gap = std::mem::take(&mut statement.gap);
                    block.push(line);
                }
            }
        }
        block.push(statement);
    }

    pub(super) fn comment_lines(&self, comments: Vec<Token>) -> Block<'a> {
        let line = |comment: Token| Statement {
            kind: StatementKind::Comment(self.words(comment)),
            span: comment.span,
            gap: comment.gap,
            remark: None,
        };
        comments.into_iter().map(line).collect()
    }

    pub(super) fn words(&self, comment: Token) -> String {
        comment_text(self.text(comment))
    }
}
