//! The text of a Word document's body, with its tracked changes accepted.

use super::Trouble;
use super::page::{LIST_INDENT, Page};
use super::xml::{Attributes, Piece, walk};

/// Earlier formatting, tab stops, moved text at its old place, and second copies for old programs.
const SKIPPED: &[&str] = &["pPrChange", "rPrChange", "tabs", "moveFrom", "Fallback"];

#[derive(Default)]
struct Reader {
    page: Page,
    /// How many deletions are open.
    deletions: usize,
    is_in_properties: bool,
    /// The paragraph's end was deleted, so the next continues it.
    is_joined: bool,
    is_in_text: bool,
    is_hidden: bool,
    font: String,
}

pub fn text(markup: &[u8]) -> Result<String, Trouble> {
    let mut reader = Reader::default();
    walk(markup, false, SKIPPED, |piece| match piece {
        Piece::Open(name, attributes) => reader.open(name, &attributes),
        Piece::Close(name) => {
            reader.close(name);
            Ok(())
        }
        Piece::Text(text) if reader.is_in_text => reader.write(text, None),
        Piece::Text(_) => Ok(()),
    })?;
    Ok(reader.page.finish())
}

impl Reader {
    fn open(&mut self, name: &str, attributes: &Attributes) -> Result<(), Trouble> {
        let number = |name| attributes.get(name)?.parse::<f64>().ok();
        match name {
            "pPr" => self.is_in_properties = true,
            "del" => {
                self.deletions += 1;
                self.is_joined |= self.is_in_properties;
            }
            "ilvl" => self.page.indent(number("val").unwrap_or(0.0) * LIST_INDENT),
            // Word turns a tab at the start of a line into this, in twentieths of a point.
            "ind" => {
                let [left, first, hanging] = [
                    number("left").or_else(|| number("start")),
                    number("firstLine"),
                    number("hanging"),
                ]
                .map(Option::unwrap_or_default);
                self.page.indent((left + first - hanging) / 20.0);
            }
            "r" => (self.font, self.is_hidden) = (String::new(), false),
            "rFonts" => self.font = attributes.get("ascii").unwrap_or_default(),
            "vanish" => {
                self.is_hidden = !matches!(attributes.get("val").as_deref(), Some("0" | "false"));
            }
            "t" => self.is_in_text = true,
            "tab" | "ptab" => self.write("\t", None)?,
            "br" | "cr" => self.write("\n", None)?,
            "noBreakHyphen" => self.write("-", None)?,
            "sym" => {
                let code = attributes.get("char");
                let code = code.and_then(|it| u32::from_str_radix(&it, 16).ok());
                let code = code.map(|it| if it < 0x100 { it + 0xf000 } else { it });
                let sign = code.and_then(char::from_u32).unwrap_or('\u{fffd}');
                self.write(&sign.to_string(), attributes.get("font").as_deref())?;
            }
            "tc" => self.page.open_cell(),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        match name {
            "pPr" => self.is_in_properties = false,
            "del" => self.deletions -= 1,
            "t" => self.is_in_text = false,
            "p" if !std::mem::take(&mut self.is_joined) => self.page.end_paragraph(),
            "tc" => self.page.close_cell(),
            "tr" => self.page.close_row(),
            _ => {}
        }
    }

    fn write(&mut self, text: &str, font: Option<&str>) -> Result<(), Trouble> {
        if self.deletions > 0 || self.is_hidden {
            return Ok(());
        }
        self.page.write(text, font.unwrap_or(&self.font))
    }
}
