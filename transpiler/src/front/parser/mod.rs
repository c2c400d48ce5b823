//! What the parsers of dialects with braces share: moving through tokens, pairing braces and
//! reporting mistakes. Each dialect adds its grammar as methods for its own kind of token.

mod comments;

use super::messages::{Message, Wanted};
use super::syntax::{Expr, FromComment, Node, Statement};
use super::tokens::{Lexed, Token, TokenKind};
use crate::source::{Diagnostic, Source, Span};
use std::collections::{HashSet, VecDeque};

/// How many blocks and brackets may be open at once. Later stages recurse as deeply.
pub const DEEPEST_NESTING: usize = 200;

/// How many levels an expression's tree may have, for the same reason.
pub const DEEPEST_EXPRESSION: usize = 2000;

pub struct Parser<'a, 'd, K: TokenKind> {
    pub context: K::Context<'a>,
    pub source: &'a Source,
    pub tokens: Vec<Token<K>>,
    /// The comments that have no place in the tree yet.
    pub comments: VecDeque<Token<K>>,
    pub position: usize,
    pub diagnostics: &'d mut Vec<Diagnostic>,
    /// How many blocks are open.
    pub blocks: usize,
    /// How many brackets are open, round or square.
    pub brackets: usize,
    /// The first `{` whose `}` is further left: the likely culprit if one proves to be missing.
    pub misaligned_brace: Option<Span>,
    /// A brace has been reported. The rest may then pair up wrongly, so no other is reported.
    pub braces_reported: bool,
    /// The rest of the text was skipped.
    pub abandoned: bool,
    /// The lines on which the lexer found a fault.
    faulty_lines: HashSet<usize>,
}

/// A mistake that has been reported.
pub struct Reported;

pub type Parse<T> = Result<T, Reported>;

impl<'a, 'd, K: TokenKind> Parser<'a, 'd, K> {
    pub fn new(
        source: &'a Source,
        lexed: Lexed<K>,
        context: K::Context<'a>,
        diagnostics: &'d mut Vec<Diagnostic>,
    ) -> Self {
        let faults = lexed.tokens.iter().filter(|it| it.kind == K::INVALID);
        Self {
            faulty_lines: faults.map(|it| it.line).collect(),
            context,
            source,
            tokens: lexed.tokens,
            comments: lexed.comments.into(),
            position: 0,
            diagnostics,
            blocks: 0,
            brackets: 0,
            misaligned_brace: None,
            braces_reported: false,
            abandoned: false,
        }
    }

    pub fn ahead(&self, distance: usize) -> Token<K> {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> Token<K> {
        self.ahead(0)
    }

    pub fn previous(&self) -> Token<K> {
        self.tokens[self.position.saturating_sub(1)]
    }

    pub fn advance(&mut self) -> Token<K> {
        let token = self.peek();
        self.position += usize::from(token.kind != K::END);
        token
    }

    pub fn text(&self, token: Token<K>) -> &'a str {
        self.source.slice(token.span)
    }

    pub fn at(&self, kind: K) -> bool {
        self.peek().kind == kind
    }

    pub fn eat(&mut self, kind: K) -> bool {
        let found = self.at(kind);
        self.position += usize::from(found);
        found
    }

    pub fn at_line_start(&self) -> bool {
        self.peek().opens_line
    }

    /// From `first` through the last token read.
    pub fn since(&self, first: Token<K>) -> Span {
        first.span.to(self.previous().span)
    }

    /// Stays silent on a line where the lexer found a fault, which is the likely cause.
    pub fn report(&mut self, error: Diagnostic) -> Reported {
        let offset = error.span().unwrap_or_default().start;
        let index = self
            .tokens
            .partition_point(|token| token.span.start < offset);
        let line = self.tokens.get(index).map(|token| token.line);
        if !self.abandoned && !line.is_some_and(|it| self.faulty_lines.contains(&it)) {
            self.diagnostics.push(error);
        }
        Reported
    }

    /// Checks that there is room for the block or bracket that `opening` starts.
    pub fn check_nesting(&mut self, opening: Span) -> Parse<()> {
        if self.blocks + self.brackets < DEEPEST_NESTING {
            return Ok(());
        }
        self.report(Message::TooDeep.at(opening));
        self.abandoned = true;
        self.position = self.tokens.len() - 1;
        Err(Reported)
    }

    /// Reads what a bracket or a prefix at `opening` governs, one level deeper.
    pub fn nested<T>(
        &mut self,
        opening: Span,
        inside: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<T> {
        self.check_nesting(opening)?;
        self.brackets += 1;
        let result = inside(self);
        self.brackets -= 1;
        result
    }

    /// Blames the end of the line, if the next token is on another.
    pub fn missing_after(&self, last: Span, wanted: Wanted) -> Diagnostic {
        if self.at_line_start() {
            return Message::Missing(wanted, self.source.slice(last)).at(last);
        }
        Message::Unexpected(wanted, self.text(self.peek())).at(self.peek().span)
    }

    pub fn close_block(&mut self, owner: Token<K>, opening: Token<K>) {
        if !self.eat(K::CLOSE_BRACE) {
            let culprit = self.misaligned_brace.unwrap_or(opening.span);
            self.report_brace(Message::UnclosedBrace.at(culprit));
        } else if self.blocks == 0 {
            self.misaligned_brace = None;
        } else if self.previous().indentation < owner.indentation {
            self.misaligned_brace.get_or_insert(opening.span);
        }
    }

    pub fn report_brace(&mut self, error: Diagnostic) -> Reported {
        if std::mem::replace(&mut self.braces_reported, true) {
            return Reported;
        }
        self.report(error)
    }

    /// Moves past a `}` that closes nothing, and blames it unless an earlier one is the `culprit`.
    pub fn stray_brace(&mut self, culprit: Option<Span>) {
        let brace = self.advance().span;
        self.report_brace(Message::UnopenedBrace.at(culprit.unwrap_or(brace)));
    }

    /// Reads from the `{` ahead to its `}`. Comments on the lines of `owner` go to `beside`.
    pub fn braced<S: FromComment>(
        &mut self,
        owner: Token<K>,
        beside: &mut Vec<Token<K>>,
        at_end: fn(&Self, Token<K>) -> bool,
        mut statement: impl FnMut(&mut Self, &mut Vec<Statement<S>>),
    ) -> Parse<Vec<Statement<S>>> {
        let heading_line = self.previous().line;
        let opening = self.advance();
        self.check_nesting(opening.span)?;
        if opening.line == heading_line {
            beside.extend(self.comments_beside());
        }
        let mut block = Vec::new();
        self.blocks += 1;
        while !at_end(self, owner) {
            statement(self, &mut block);
        }
        self.blocks -= 1;
        self.finish(&mut block);
        self.close_block(owner, opening);
        let trailing = self.comments_beside();
        if self.previous().line == heading_line {
            beside.extend(trailing);
        } else {
            block.extend(self.comment_lines(trailing));
        }
        Ok(block)
    }

    /// The expression that was just read, unless its tree is too deep.
    pub fn node<E>(&mut self, kind: E, operands: Vec<Expr<E>>, span: Span) -> Parse<Expr<E>> {
        let node = Node::new(kind, operands, span);
        if node.depth <= DEEPEST_EXPRESSION {
            return Ok(node);
        }
        Err(self.report(Message::TooLong.at(self.previous().span)))
    }
}
