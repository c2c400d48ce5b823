//! Gives every comment a place in the tree.

use super::Parser;
use crate::front::syntax::{FromComment, Statement};
use crate::front::tokens::{Token, TokenKind};

impl<K: TokenKind> Parser<'_, '_, K> {
    /// The file's first comments, if a blank line parts them from what follows.
    pub fn header(&mut self) -> Vec<String> {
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
    pub fn comments_above(&mut self) -> Vec<Token<K>> {
        self.comments_through(usize::MAX)
    }

    /// The comments among the tokens read so far, and one that follows the last on its line.
    pub fn comments_beside(&mut self) -> Vec<Token<K>> {
        self.comments_through(self.previous().line)
    }

    fn comments_through(&mut self, line: usize) -> Vec<Token<K>> {
        let next = self.peek().span;
        let count = self
            .comments
            .partition_point(|it| it.span < next && it.line <= line);
        self.comments.drain(..count).collect()
    }

    /// Takes the comments that describe the procedure ahead, and leaves in `body` any that
    /// close the statements above.
    pub fn procedure_comments<S: FromComment>(
        &mut self,
        body: &mut Vec<Statement<S>>,
    ) -> Vec<String> {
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
    pub fn push_commented<S: FromComment>(
        &self,
        block: &mut Vec<Statement<S>>,
        mut statement: Statement<S>,
        comments: Vec<Token<K>>,
    ) {
        match comments[..] {
            [only] if only.column > only.indentation => statement.remark = Some(self.words(only)),
            _ => {
                for mut line in self.comment_lines::<S>(comments) {
                    line.gap = std::mem::take(&mut statement.gap);
                    block.push(line);
                }
            }
        }
        block.push(statement);
    }

    pub fn comment_lines<S: FromComment>(&self, comments: Vec<Token<K>>) -> Vec<Statement<S>> {
        let line = |it: Token<K>| Statement::new(S::comment(self.words(it)), it.span, it.gap);
        comments.into_iter().map(line).collect()
    }

    /// The words of a comment, less its marker and the usual space.
    pub fn words(&self, comment: Token<K>) -> String {
        let text = K::comment_words(self.text(comment));
        text.strip_prefix(' ').unwrap_or(text).trim_end().to_owned()
    }

    pub fn finish<S: FromComment>(&mut self, block: &mut Vec<Statement<S>>) {
        let last = self.comments_above();
        block.extend(self.comment_lines(last));
        if let Some(first) = block.first_mut() {
            first.gap = false;
        }
    }
}
