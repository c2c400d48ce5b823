//! Hands out each comment once, to the statement or function that it stands by.

use crate::ir::{Block, Statement, StatementKind};
use crate::source::{Snip, Source, Span};
use std::collections::BTreeSet;

pub struct Comments<'a> {
    source: &'a Source,
    waiting: BTreeSet<Span>,
}

impl<'a> Comments<'a> {
    pub fn new(source: &'a Source, all: &[Span]) -> Self {
        let mut waiting: BTreeSet<_> = all.iter().copied().collect();
        let mut reached = 0;
        waiting.retain(|it| {
            let is_outermost = it.start >= reached;
            reached = reached.max(it.end);
            is_outermost
        });
        Self { source, waiting }
    }

    /// The program's first comments, if a blank line parts them from the code at `first`.
    pub fn header(&mut self, first: usize) -> Vec<String> {
        let starts = self
            .waiting
            .iter()
            .map(|it| it.start)
            .take_while(|&it| it < first);
        let end = starts.chain([first]).skip(1).find(|&it| self.has_gap(it));
        self.description(0, end.unwrap_or(0))
    }

    /// The comments between two offsets, with an empty line for each gap.
    pub fn description(&mut self, start: usize, end: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for comment in self.take(start, end) {
            if !lines.is_empty() && self.has_gap(comment.start) {
                lines.push(String::new());
            }
            lines.extend(self.lines(comment));
        }
        lines
    }

    /// Adds the comments between two offsets as statements.
    pub fn flush(&mut self, block: &mut Block, start: usize, end: usize) {
        for span in self.take(start, end) {
            let mut gap = !block.is_empty() && self.has_gap(span.start);
            block.extend(self.lines(span).into_iter().map(|line| Statement {
                gap: std::mem::take(&mut gap),
                ..Statement::new(StatementKind::Comment(line), span)
            }));
        }
    }

    /// Adds a statement below the comments from `start` on, with any that ends its last line.
    pub fn push(&mut self, block: &mut Block, start: usize, mut statement: Statement) {
        let span = statement.span;
        self.flush(block, start, span.start);
        let first = block.len();
        self.flush(block, span.start, span.end);
        let is_simple = statement.blocks().is_empty();
        if let Some(comment) = self.trailing(span.end) {
            match &self.lines(comment)[..] {
                [line] if is_simple => {
                    statement.remark = Some(line.clone());
                    self.waiting.remove(&comment);
                }
                _ => self.flush(block, comment.start, comment.end),
            }
        }
        block.push(statement);
        block[first].gap = first > 0 && self.has_gap(span.start);
    }

    /// The comment that follows an offset on its line, with only closing brackets between.
    fn trailing(&self, end: usize) -> Option<Span> {
        let comment = *self.waiting.range(point(end)..).next()?;
        let between = self.source.slice(Span {
            start: end,
            end: comment.start,
        });
        between
            .chars()
            .all(|it| " \t)]}".contains(it))
            .then_some(comment)
    }

    fn take(&mut self, start: usize, end: usize) -> Vec<Span> {
        self.waiting
            .extract_if(point(start)..point(end.max(start)), |_| true)
            .collect()
    }

    fn has_gap(&self, end: usize) -> bool {
        let before = self.source.slice(Span { start: 0, end });
        before[before.trim_end().len()..].matches('\n').count() > 1
    }

    /// Its words, without markers or common indentation, and with a word for each snip.
    fn lines(&self, comment: Span) -> Vec<String> {
        let mut text = String::new();
        for (offset, letter) in self.source.slice(comment).char_indices() {
            match self.source.snip(comment.start + offset) {
                Some(Snip::Number(words) | Snip::Comment(words)) => text += words,
                Some(Snip::Picture(_)) => text += "[picture]",
                Some(Snip::Unreadable(_) | Snip::Unknown(_)) => text += "[box]",
                None => text.push(letter),
            }
        }
        let block = text.strip_prefix("#|").and_then(|it| it.strip_suffix("|#"));
        let words = match block.or(text.strip_prefix("#;")) {
            Some(inside) => inside.trim(),
            None => text.trim_start_matches(';'),
        };
        let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let later = words.lines().skip(1).filter(|it| !it.trim().is_empty());
        let common = later.map(indentation).min().unwrap_or(0);
        let lines = words.split('\n').enumerate().map(|(index, line)| {
            let margin = if index == 0 { 1 } else { common };
            line[indentation(line).min(margin)..].trim_end().to_owned()
        });
        lines.collect()
    }
}

fn point(offset: usize) -> Span {
    Span {
        start: offset,
        end: offset,
    }
}
