//! The text of the page in which a course site saves an answer that was typed into its text box.

use super::page::Page;
use super::xml::{Piece, walk};
use crate::Source;
use crate::classroom::Findings;

/// Canvas puts the assignment's and the pupil's names in `h1`.
const SKIPPED: &[&str] = &["head", "script", "style", "h1"];

pub fn read_html(source: &Source) -> Result<Source, Findings> {
    let (mut page, mut is_preformatted) = (Page::default(), false);
    walk(source.text().as_bytes(), true, SKIPPED, |piece| {
        if let Piece::Open(name, _) | Piece::Close(name) = piece {
            if name == "pre" {
                is_preformatted = matches!(piece, Piece::Open(..));
            }
            let is_block = matches!(name, "p" | "div" | "pre" | "li" | "tr" | "h2" | "h3");
            if is_block && !page.is_at_line_start() {
                page.end_paragraph();
            }
        }
        match piece {
            Piece::Open("br", _) => page.write("\n", ""),
            Piece::Text(text) if is_preformatted => page.write(text, ""),
            Piece::Text(text) if page.is_at_line_start() => {
                page.write(&text.trim_ascii_start().replace('\n', " "), "")
            }
            Piece::Text(text) => page.write(&text.replace('\n', " "), ""),
            _ => Ok(()),
        }
    })
    .map_err(|trouble| trouble.about(source.name(), "a web page"))?;
    Ok(Source::new(source.name(), &page.finish()))
}
