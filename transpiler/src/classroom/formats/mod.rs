//! The files in which work is handed in: archives, word processors' documents and sheets.

mod archive;
mod html;
mod opendocument;
mod page;
mod sheet;
mod word;
mod workbook;
mod xml;

pub use archive::{Allowance, Archive, Trouble};
pub use html::read_html;
pub use sheet::{Row, Sheet, read_csv};
pub use workbook::read_workbook;

use super::Findings;
use crate::Source;

/// How far the text of one document may unpack, with its markup.
const MOST_MARKUP: usize = 16 << 20;

/// The program in a file: a Word or OpenDocument text, or whatever [`Source::decode`] reads.
///
/// # Errors
///
/// If the file is too big, is damaged, or holds no kind of text.
pub fn read_program(name: &str, bytes: &[u8]) -> Result<Source, Findings> {
    read_within(name, bytes, &mut Allowance::default())
}

/// The same, where what is unpacked counts towards the limits of an archive around it.
pub fn read_within(
    name: &str,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Source, Findings> {
    if !Archive::recognises(bytes) || bytes.len() > Source::MOST_BYTES {
        return Ok(Source::decode(name, bytes)?);
    }
    let sniffed = infer::get(bytes).map_or("", |it| it.extension());
    let what = match (sniffed, &*extension(name)) {
        ("docx", _) | (_, "docx") => "a Word document",
        ("odt", _) | (_, "odt") => "an OpenDocument text",
        _ => "an archive",
    };
    match document_text(bytes, allowance) {
        Ok(Some(text)) => Ok(Source::new(name, &text)),
        Ok(None) => Ok(Source::decode(name, bytes)?),
        Err(trouble) => Err(trouble.about(name, what)),
    }
}

/// Nothing, if the archive is no document.
fn document_text(bytes: &[u8], allowance: &mut Allowance) -> Result<Option<String>, Trouble> {
    let mut archive = Archive::open(bytes, allowance)?;
    // Word for the web calls it `document2.xml`.
    let body = archive.find(|it| it.starts_with("word/document") && it.ends_with(".xml"));
    if let Some(body) = body {
        return word::text(&archive.read(body, MOST_MARKUP, allowance)?).map(Some);
    }
    let [kind, body] = ["mimetype", "content.xml"].map(|name| archive.find(|it| it == name));
    let (Some(kind), Some(body)) = (kind, body) else {
        return Ok(None);
    };
    let kind = archive.read(kind, MOST_MARKUP, allowance)?;
    if !kind.starts_with(b"application/vnd.oasis.opendocument.text") {
        return Ok(None);
    }
    opendocument::text(&archive.read(body, MOST_MARKUP, allowance)?).map(Some)
}

/// In small letters, and empty if there is none.
pub fn extension(name: &str) -> String {
    let extension = std::path::Path::new(name).extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}
