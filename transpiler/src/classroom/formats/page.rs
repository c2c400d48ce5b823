//! Collects the text of a document as its author typed it, before the word processor corrected it.

use super::{MOST_MARKUP, Trouble};

/// A space of indentation in points, so that the usual tab stop of half an inch is four.
const SPACE_WIDTH: f64 = 9.0;
const DEEPEST_INDENT: f64 = 200.0;

/// How far each level of a list is indented, in points.
pub const LIST_INDENT: f64 = 36.0;

#[derive(Default)]
pub struct Page {
    text: String,
    /// The paragraph's, in spaces.
    indent: usize,
    /// Where each open cell of a table starts.
    cells: Vec<usize>,
    /// The last thing to close was a cell of one line, so the next cell continues that line.
    is_after_short_cell: bool,
}

impl Page {
    pub fn indent(&mut self, points: f64) {
        self.indent = (points / SPACE_WIDTH).clamp(0.0, DEEPEST_INDENT).round() as usize;
    }

    pub fn is_at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    /// `font` is empty if the document does not say.
    pub fn write(&mut self, text: &str, font: &str) -> Result<(), Trouble> {
        self.is_after_short_cell &= text.is_empty();
        let is_symbol = font.eq_ignore_ascii_case("Symbol");
        for letter in text.chars() {
            if self.is_at_line_start() && letter != '\n' {
                self.text.extend(std::iter::repeat_n(' ', self.indent));
            }
            // Indentation and counted spaces make more text than there is markup.
            if self.text.len() > MOST_MARKUP {
                return Err(Trouble::TooBig(MOST_MARKUP));
            }
            self.text.extend(as_typed(letter, is_symbol));
        }
        Ok(())
    }

    pub fn end_paragraph(&mut self) {
        self.text.push('\n');
        self.indent = 0;
    }

    pub fn open_cell(&mut self) {
        if std::mem::take(&mut self.is_after_short_cell) && self.text.ends_with('\n') {
            self.text.pop();
            self.text.push('\t');
        }
        self.cells.push(self.text.len());
    }

    pub fn close_cell(&mut self) {
        /// A longer cell holds no mere label or line number.
        const SHORT: usize = 200;
        let cell = self.cells.pop().and_then(|start| self.text.get(start..));
        // A comment would swallow the next cell.
        self.is_after_short_cell = cell.is_some_and(|it| {
            it.len() <= SHORT
                && it.lines().count() == 1
                && !it.contains(['#', ';'])
                && !it.contains("//")
        });
    }

    pub fn close_row(&mut self) {
        self.is_after_short_cell = false;
    }

    pub fn finish(self) -> String {
        self.text.replace(" – ", " - ")
    }
}

/// Symbol and Wingdings keep their signs at U+F000 plus a byte, or in Symbol at the byte itself.
fn as_typed(letter: char, is_symbol: bool) -> Option<char> {
    let code = match u32::from(letter) {
        code @ 0xf020..=0xf0ff => code - 0xf000,
        code @ 0xa1..=0xff if is_symbol => code,
        _ => {
            return match letter {
                '“' | '”' | '„' => Some('"'),
                '‘' | '’' | '‚' => Some('\''),
                '\u{a0}' | '\u{202f}' => Some(' '),
                '\u{2011}' => Some('-'),
                '\u{1f850}' | '\u{1f860}' | '\u{1f868}' | '\u{1f878}' => Some('←'),
                '\u{ad}' | '\u{200b}' | '\u{feff}' => None,
                _ => Some(letter),
            };
        }
    };
    Some(match code as u8 {
        0xac => '←',
        0xdf | 0xe7 if !is_symbol => '←',
        0xae => '→',
        0xe0 | 0xe8 if !is_symbol => '→',
        0xb9 => '≠',
        0xa3 => '≤',
        0xb3 => '≥',
        0xb4 => '×',
        0xb8 => '÷',
        byte if is_symbol && b" !#%&()+,-./0123456789:;<=>?[]_{|}".contains(&byte) => byte.into(),
        // The lexer will point at it.
        _ => letter,
    })
}
