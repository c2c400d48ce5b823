//! The text of an OpenDocument file's body, with its tracked changes accepted.

use std::collections::HashMap;

use super::page::{LIST_INDENT, Page};
use super::xml::{Attributes, Piece, walk};
use super::{MOST_MARKUP, Trouble};

/// Deleted text, remarks, footnotes, a list's numbers, and what belongs to pictures.
const SKIPPED: &[&str] = &[
    "tracked-changes",
    "annotation",
    "note",
    "number",
    "title",
    "desc",
    "binary-data",
];

#[derive(Clone, Copy, Default)]
struct Style {
    /// In points.
    indent: f64,
    is_symbol: Option<bool>,
}

#[derive(Default)]
struct Reader {
    page: Page,
    styles: HashMap<String, Style>,
    /// The name of the style that is being defined.
    defined: String,
    /// For each open paragraph and span, whether its font is Symbol.
    fonts: Vec<bool>,
    lists: usize,
}

pub fn text(markup: &[u8]) -> Result<String, Trouble> {
    let mut reader = Reader::default();
    walk(markup, false, SKIPPED, |piece| match piece {
        Piece::Open(name, attributes) => reader.open(name, &attributes),
        Piece::Close(name) => {
            reader.close(name);
            Ok(())
        }
        Piece::Text(text) => match reader.fonts.last() {
            // Real tabs and line breaks are elements.
            Some(&is_symbol) => reader.page.write(
                &text.replace(['\t', '\r', '\n'], " "),
                if is_symbol { "Symbol" } else { "" },
            ),
            None => Ok(()),
        },
    })?;
    Ok(reader.page.finish())
}

impl Reader {
    fn open(&mut self, name: &str, attributes: &Attributes) -> Result<(), Trouble> {
        match name {
            "style" => self.defined = attributes.get("name").unwrap_or_default(),
            "paragraph-properties" => {
                let lengths = ["margin-left", "text-indent"].into_iter();
                self.style().indent = lengths.filter_map(|it| points(&attributes.get(it)?)).sum();
            }
            "text-properties" => {
                // A second face of one font is called `Symbol1`.
                self.style().is_symbol = (attributes.get("font-name"))
                    .map(|it| it.trim_end_matches(char::is_numeric) == "Symbol");
            }
            "p" | "h" | "span" => {
                let style = attributes.get("style-name");
                let style = style.and_then(|it| self.styles.get(&it).copied());
                let Style { indent, is_symbol } = style.unwrap_or_default();
                let around = self.fonts.last() == Some(&true);
                self.fonts.push(is_symbol.unwrap_or(around));
                if name != "span" {
                    let levels = self.lists.saturating_sub(1) as f64;
                    self.page.indent(indent + levels * LIST_INDENT);
                }
            }
            "list" => self.lists += 1,
            "s" => {
                let count = attributes.get("c").and_then(|it| it.parse().ok());
                let count = count.unwrap_or(1).min(MOST_MARKUP + 2);
                self.page.write(&" ".repeat(count), "")?;
            }
            "tab" => self.page.write("\t", "")?,
            "line-break" => self.page.write("\n", "")?,
            "table-cell" => self.page.open_cell(),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        match name {
            "style" => self.defined.clear(),
            "p" | "h" => {
                self.fonts.pop();
                self.page.end_paragraph();
            }
            "span" => drop(self.fonts.pop()),
            "list" => self.lists -= 1,
            "table-cell" => self.page.close_cell(),
            "table-row" => self.page.close_row(),
            _ => {}
        }
    }

    /// The one that is being defined.
    fn style(&mut self) -> &mut Style {
        const LONGEST_NAME: usize = 200;
        let name = self.defined.chars().take(LONGEST_NAME).collect();
        self.styles.entry(name).or_default()
    }
}

fn points(length: &str) -> Option<f64> {
    let units = [("in", 72.0), ("cm", 28.35), ("mm", 2.835), ("pt", 1.0)];
    let mut units = units.into_iter();
    units.find_map(|(unit, size)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * size))
}
