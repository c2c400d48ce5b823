//! Printed code that knows its own measures, and is joined to more without being copied.

use super::room::{PAGE, Room};
use std::rc::Rc;
use unicode_width::UnicodeWidthStr;

#[derive(Clone)]
enum Piece {
    Words(String),
    Shared(Rc<Text>),
}

#[derive(Clone, Default)]
pub struct Text {
    pieces: Vec<Piece>,
    pub bytes: usize,
    pub breaks: usize,
    /// The widths of the first line and of the last, which includes its indentation.
    pub first: usize,
    pub last: usize,
    /// The width of the widest line between those that has no comment.
    widest: usize,
    pub last_indent: usize,
    pub first_letter: Option<char>,
    pub end_of_first_line: Option<char>,
    last_has_words: bool,
    last_has_comment: bool,
}

impl Text {
    pub fn new(words: &str) -> Self {
        Self::default().words(words)
    }

    fn store(&mut self, words: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Words(last)) => last.push_str(words),
            _ => self.pieces.push(Piece::Words(words.to_owned())),
        }
        self.bytes += words.len();
    }

    pub fn words(mut self, words: &str) -> Self {
        self.store(words);
        self.last += if words.is_ascii() {
            words.len()
        } else {
            words.width()
        };
        self.last_has_words |= words.contains(|it| !"()]}?> ".contains(it));
        if self.is_one_line() {
            self.first = self.last;
            self.first_letter = self.first_letter.or(words.chars().next());
            self.end_of_first_line = words.chars().next_back().or(self.end_of_first_line);
        }
        self
    }

    pub fn comment(self, words: &str) -> Self {
        Self {
            last_has_comment: true,
            ..self.words(words)
        }
    }

    fn end_line(&mut self) {
        if !self.is_one_line() && !self.last_has_comment {
            self.widest = self.widest.max(self.last);
        }
    }

    pub fn newline(mut self, indent: usize) -> Self {
        self.end_line();
        self.store("\n");
        self.store(&" ".repeat(indent));
        self.breaks += 1;
        (self.last, self.last_indent) = (indent, indent);
        (self.last_has_words, self.last_has_comment) = (false, false);
        self
    }

    pub fn then(mut self, more: &Rc<Self>) -> Self {
        self.last += more.first;
        if self.is_one_line() {
            self.first = self.last;
            self.first_letter = self.first_letter.or(more.first_letter);
            self.end_of_first_line = more.end_of_first_line.or(self.end_of_first_line);
        }
        if more.is_one_line() {
            self.last_has_words |= more.last_has_words;
        } else {
            self.end_line();
            self.widest = self.widest.max(more.widest);
            (self.last, self.last_indent) = (more.last, more.last_indent);
            (self.last_has_words, self.last_has_comment) = (more.last_has_words, false);
        }
        self.breaks += more.breaks;
        self.bytes += more.bytes;
        self.pieces.push(Piece::Shared(more.clone()));
        self
    }

    pub fn of(start: &Rc<Self>) -> Self {
        Self::default().then(start)
    }

    pub fn is_one_line(&self) -> bool {
        self.breaks == 0
    }

    /// Whether the last line has nothing but brackets, so that more may follow there.
    pub fn ends_in_brackets(&self) -> bool {
        !self.last_has_words
    }

    pub fn fits(&self, room: Room) -> bool {
        self.first <= room.width
            && (self.is_one_line()
                || self.widest <= PAGE && self.last <= room.column() + room.width)
    }

    pub fn within(self, room: Room) -> Option<Self> {
        self.fits(room).then_some(self)
    }

    pub fn write(&self, out: &mut String) {
        for piece in &self.pieces {
            match piece {
                Piece::Words(words) => out.push_str(words),
                Piece::Shared(text) => text.write(out),
            }
        }
    }
}
