//! Walks through markup without recursion, and without expanding any entity that it declares.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::Trouble;

/// Names have lost their prefixes.
pub enum Piece<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut all = self.0.html_attributes();
        let mut all = all.with_checks(false).map_while(Result::ok);
        let found = all.find(|it| it.key.local_name().as_ref() == name.as_bytes())?;
        Some(String::from_utf8_lossy(&found.value).into_owned())
    }
}

/// Shows `visit` all but the elements named in `skipped`. In HTML a tag need not be closed.
pub fn walk(
    markup: &[u8],
    is_html: bool,
    skipped: &[&str],
    mut visit: impl FnMut(Piece) -> Result<(), Trouble>,
) -> Result<(), Trouble> {
    let mut reader = Reader::from_reader(markup);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    config.check_end_names = !is_html;
    config.allow_unmatched_ends = is_html;
    config.allow_dangling_amp = is_html;
    let mut open = 0_usize;
    loop {
        match reader.read_event().map_err(Trouble::damaged)? {
            Event::Start(tag) => {
                let name = String::from_utf8_lossy(tag.local_name().into_inner());
                if skipped.contains(&&*name) {
                    reader.read_to_end(tag.name()).map_err(Trouble::damaged)?;
                } else {
                    open += 1;
                    visit(Piece::Open(&name, Attributes(&tag)))?;
                }
            }
            Event::End(tag) => {
                open = open.saturating_sub(1);
                let name = String::from_utf8_lossy(tag.local_name().into_inner());
                visit(Piece::Close(&name))?;
            }
            Event::Text(text) => visit(Piece::Text(&text.decode().map_err(Trouble::damaged)?))?,
            Event::CData(text) => visit(Piece::Text(&text.decode().map_err(Trouble::damaged)?))?,
            Event::GeneralRef(entity) => {
                let name = entity.decode().map_err(Trouble::damaged)?;
                let text = match entity.resolve_char_ref().map_err(Trouble::damaged)? {
                    Some(letter) => letter.to_string(),
                    None => named_entity(&name).map_or_else(|| format!("&{name};"), str::to_owned),
                };
                visit(Piece::Text(&text))?;
            }
            Event::Eof if open > 0 && !is_html => return Err(Trouble::damaged("it is cut off")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// XML's own, and those of HTML that a program may need.
fn named_entity(name: &str) -> Option<&'static str> {
    Some(match name {
        "nbsp" => "\u{a0}",
        "larr" => "←",
        "ne" => "≠",
        "le" => "≤",
        "ge" => "≥",
        "times" => "×",
        "ndash" => "–",
        "ldquo" | "rdquo" => "\"",
        "lsquo" | "rsquo" => "'",
        _ => return resolve_xml_entity(name),
    })
}
