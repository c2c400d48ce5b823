//! Matches the brackets of one file. Where one is missing, the indentation shows which.

use super::datum::{Datum, DatumKind};
use super::lexer::{self, Token, TokenKind};
use super::messages::Message;
use super::table::Version;
use crate::front::parser::DEEPEST_NESTING;
use crate::source::{Diagnostic, Source, Span};

/// The top level of one file or of several.
#[derive(Default)]
pub struct Text {
    pub forms: Vec<Datum>,
    /// Forms with wrong brackets, which are good only for the names that they define.
    pub damaged: Vec<Datum>,
    /// The `step` forms as they were before their shorthands were rewritten.
    pub written_steps: Vec<Datum>,
    /// Each with its markers. One may lie inside another.
    pub comments: Vec<Span>,
    /// The version that the main file names, and where.
    pub header: Option<(Version, Span)>,
}

impl Text {
    pub fn version(&self) -> Version {
        self.header.unwrap_or_default().0
    }
}

/// `None` if nothing more can be said of the file after an error.
pub fn read(source: &Source, file: Span, diagnostics: &mut Vec<Diagnostic>) -> Option<Text> {
    let mut lexical = Vec::new();
    let Some(lexer::Lexed {
        tokens,
        comments,
        header,
    }) = lexer::lex(source, file, &mut lexical)
    else {
        diagnostics.extend(lexical.pop());
        return None;
    };
    let mut reader = Reader {
        source,
        open: Vec::new(),
        skips: Vec::new(),
        skipped: Vec::new(),
        is_damaged: false,
        suspect: None,
        text: Text {
            comments,
            header,
            ..Text::default()
        },
        diagnostics,
    };
    let is_closed = closed(&tokens);
    for (token, is_closed) in tokens.into_iter().zip(is_closed) {
        if reader.open.len() > DEEPEST_NESTING {
            let span = reader.open[DEEPEST_NESTING].span;
            diagnostics.push(Message::TooDeep.at(span));
            return None;
        }
        reader.follow_indentation(&token);
        reader.take(token, is_closed);
    }
    reader.give_up();
    reader.drop_skips(0);
    // After `#;` anything may stand, so long as its brackets match.
    let Reader { text, skipped, .. } = reader;
    lexical.retain(|error| {
        let start = error.span().unwrap_or_default().start;
        let after = skipped.partition_point(|it| it.end <= start);
        skipped.get(after).is_none_or(|it| start < it.start)
    });
    diagnostics.append(&mut lexical);
    Some(text)
}

/// For each token, false if it opens a list that is still open at the end of the file.
fn closed(tokens: &[Token]) -> Vec<bool> {
    let (mut closed, mut open) = (vec![true; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open(_) => open.push(index),
            TokenKind::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    open.into_iter().for_each(|index| closed[index] = false);
    closed
}

struct Open {
    span: Span,
    column: usize,
    closer: char,
    is_closed: bool,
    items: Vec<Datum>,
}

struct Reader<'a> {
    source: &'a Source,
    open: Vec<Open>,
    /// Each `#;` or quotation mark that waits for its datum, and how many lists are open around it.
    skips: Vec<(Span, usize)>,
    /// What the outermost of them made into comments, in order.
    skipped: Vec<Span>,
    is_damaged: bool,
    /// The first list in this form that a line's indentation says should have been closed.
    suspect: Option<(Span, char)>,
    text: Text,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn take(
        &mut self,
        Token {
            kind, span, column, ..
        }: Token,
        is_closed: bool,
    ) {
        match kind {
            TokenKind::Open(closer) => self.open.push(Open {
                span,
                column,
                closer,
                is_closed,
                items: Vec::new(),
            }),
            TokenKind::Close(found) => self.close(found, span),
            TokenKind::Skip | TokenKind::Quote => self.skips.push((span, self.open.len())),
            TokenKind::Atom(kind) => self.add(Datum { kind, span }),
        }
    }

    fn close(&mut self, found: char, span: Span) {
        self.drop_skips(self.open.len());
        let Some(list) = self.open.pop() else {
            return self.diagnostics.push(Message::Unopened(found).at(span));
        };
        if found != list.closer {
            let opener = self.source.slice(list.span);
            let error = Message::Mismatched(found, opener, list.span, list.closer);
            self.diagnostics.push(error.at(span));
            self.is_damaged = true;
        }
        self.add(Datum {
            kind: DatumKind::List(list.items),
            span: list.span.to(span),
        });
    }

    fn add(&mut self, mut datum: Datum) {
        let depth = self.open.len();
        while self
            .skips
            .pop_if(|it| it.1 == depth && self.source.slice(it.0) != "#;")
            .is_some()
        {
            datum.kind = DatumKind::Mistake;
        }
        if let Some((skip, _)) = self.skips.pop_if(|it| it.1 == depth) {
            while self.skipped.pop_if(|it| it.start > skip.start).is_some() {}
            self.skipped.push(skip.to(datum.span));
            self.text.comments.push(skip.to(datum.span));
        } else if let Some(list) = self.open.last_mut() {
            list.items.push(datum);
        } else if self.is_damaged {
            self.text.damaged.push(datum);
        } else {
            self.text.forms.push(datum);
        }
        if depth == 0 {
            (self.is_damaged, self.suspect) = (false, None);
        }
    }

    fn drop_skips(&mut self, depth: usize) {
        while let Some((span, _)) = self.skips.pop_if(|it| it.1 >= depth) {
            if self.source.slice(span) == "#;" {
                self.diagnostics.push(Message::NothingToSkip.at(span));
            }
        }
    }

    /// In a form that never closes, a line that starts at or left of a bracket is outside it.
    fn follow_indentation(&mut self, token: &Token) {
        let (Some(outer), Some(inner)) = (self.open.first(), self.open.last()) else {
            return;
        };
        if outer.is_closed || !token.starts_line || matches!(token.kind, TokenKind::Close(_)) {
            return;
        }
        if token.column <= inner.column {
            self.suspect.get_or_insert((inner.span, inner.closer));
        }
        if token.column <= outer.column
            && matches!(token.kind, TokenKind::Open(_) | TokenKind::Skip)
        {
            self.give_up();
        }
    }

    /// Reports the form that is open, if there is one, and ends it.
    fn give_up(&mut self) {
        let Some(inner) = self.open.last() else {
            return;
        };
        let (span, closer) = self.suspect.unwrap_or((inner.span, inner.closer));
        let error = Message::Unclosed(self.source.slice(span), closer);
        self.diagnostics.push(error.at(span));
        self.is_damaged = true;
        while let Some(list) = self.open.last() {
            self.close(list.closer, list.span);
        }
    }
}
