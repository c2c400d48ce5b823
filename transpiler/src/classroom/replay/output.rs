//! Holds what a run has displayed until the next frame, up to a limit on the whole.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

/// In bytes.
const MOST_TEXT: usize = 200_000;
const MOST_IMAGES: usize = 4 << 20;

#[derive(Default)]
pub struct Output {
    pieces: Vec<Piece>,
    text: usize,
    images: usize,
    is_cut: bool,
}

#[derive(PartialEq, Serialize)]
#[serde(untagged)]
pub enum Piece {
    Text(String),
    Image { png: String },
    Note { note: &'static str },
}

impl Output {
    pub fn add_text(&mut self, text: &str) {
        if self.is_cut || text.is_empty() {
            return;
        }
        let fits = |end: &usize| text.is_char_boundary(*end);
        let end = (0..=text.len().min(MOST_TEXT - self.text)).rfind(fits);
        let kept = &text[..end.unwrap_or(0)];
        self.text += kept.len();
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.push_str(kept),
            _ => self.pieces.push(Piece::Text(kept.to_owned())),
        }
        if kept.len() < text.len() {
            self.cut();
        }
    }

    pub fn add_image(&mut self, png: &[u8]) {
        if self.is_cut {
            return;
        }
        self.images += png.len();
        if self.images > MOST_IMAGES {
            return self.cut();
        }
        let png = BASE64_STANDARD.encode(png);
        self.pieces.push(Piece::Image { png });
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub fn take(&mut self) -> Vec<Piece> {
        std::mem::take(&mut self.pieces)
    }

    fn cut(&mut self) {
        self.is_cut = true;
        let note = "The rest of the output is too long to show here.";
        self.pieces.push(Piece::Note { note });
    }
}
