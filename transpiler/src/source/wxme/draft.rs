//! The text and the snips of an editor, as far as they have been read.

use crate::source::{Snip, Source};

#[derive(Default)]
pub struct Draft {
    text: String,
    snips: Vec<(usize, Snip)>,
    /// What Racket's reader would be in the middle of at the end of the text.
    within: Within,
    /// The last letter, unless it has completed a pair such as `#|`.
    previous: char,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Code,
    String,
    LineComment,
    /// With how many others around it.
    BlockComment(usize),
}

impl Draft {
    pub fn write(&mut self, text: &str) {
        // `Source::new` would do this too, but by then it would move the snips.
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        text.chars().for_each(|letter| self.follow(letter));
        self.text += &text;
    }

    pub fn embed(&mut self, snip: Snip) {
        self.snips.push((self.text.len(), snip));
        self.follow(Snip::MARK);
        self.text.push(Snip::MARK);
    }

    /// Adds the contents of a code box. A comment ends at the edge of a box, and covers a whole one.
    pub fn inline(&mut self, inner: Draft) {
        if matches!(self.within, Within::LineComment | Within::BlockComment(_)) {
            return self.embed(Snip::Comment(inner.into_prose()));
        }
        let gap = if self.within == Within::Code { " " } else { "" };
        if !self.text.ends_with([' ', '\n', '(']) && !self.text.is_empty() {
            self.write(gap);
        }
        let start = self.text.len();
        let snips = inner.snips.into_iter();
        self.snips
            .extend(snips.map(|(offset, snip)| (start + offset, snip)));
        self.write(&inner.text);
        self.write(if self.within == Within::LineComment {
            "\n"
        } else {
            gap
        });
    }

    /// The text with words in place of its snips.
    pub fn into_prose(self) -> String {
        let (mut prose, mut start) = (String::new(), 0);
        for (offset, snip) in &self.snips {
            prose += &self.text[start..*offset];
            prose += match snip {
                Snip::Number(text) | Snip::Comment(text) => text,
                Snip::Picture(_) => "[picture]",
                Snip::Unreadable(_) | Snip::Unknown(_) => "[…]",
            };
            start = offset + Snip::MARK.len_utf8();
        }
        prose + &self.text[start..]
    }

    pub fn into_source(self, name: String) -> Source {
        Source {
            snips: self.snips,
            ..Source::new(name, &self.text)
        }
    }

    fn follow(&mut self, letter: char) {
        use Within::{BlockComment, Code, LineComment, String};
        let (within, is_paired) = match (self.within, self.previous, letter) {
            (Code | String, '\\', _) | (Code, '#', ';') => (self.within, true),
            (Code, '#', '|') => (BlockComment(0), true),
            (BlockComment(depth), '#', '|') => (BlockComment(depth + 1), true),
            (BlockComment(depth), '|', '#') => {
                (depth.checked_sub(1).map_or(Code, BlockComment), true)
            }
            (Code, _, ';') => (LineComment, false),
            (Code, _, '"') => (String, false),
            (String, _, '"') | (LineComment, _, '\n') => (Code, false),
            _ => (self.within, false),
        };
        self.within = within;
        self.previous = if is_paired { ' ' } else { letter };
    }
}
