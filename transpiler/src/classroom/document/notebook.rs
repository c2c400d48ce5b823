//! Converts the cells of a Jupyter notebook. Only the JSON of a changed cell's source is rewritten.

use std::collections::{BTreeSet, HashMap};

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::{Block, Blocks, Claim, Place, markdown, splice};
use crate::classroom::Findings;
use crate::classroom::recognition::{CellClues, dialect_of_cell};

#[derive(Deserialize)]
struct Notebook<'a> {
    #[serde(borrow)]
    cells: Vec<Cell<'a>>,
}

#[derive(Deserialize)]
struct Cell<'a> {
    cell_type: String,
    #[serde(default)]
    metadata: Value,
    #[serde(borrow)]
    source: &'a RawValue,
}

pub(super) fn convert(json: &str, file: &str, blocks: &mut Blocks) -> Result<String, Findings> {
    let damaged = |cause: String| {
        Findings::error(format!(
            "`{file}` is not a notebook that cspc can read: {cause}"
        ))
        .with_hint("open it in Jupyter and save it again")
    };
    let Notebook { cells } = serde_json::from_str(json).map_err(|it| damaged(it.to_string()))?;
    let text = |(index, cell): (usize, &Cell)| {
        cell.text()
            .ok_or_else(|| damaged(format!("the source of cell {} is not text", index + 1)))
    };
    let texts: Vec<String> = cells
        .iter()
        .enumerate()
        .map(text)
        .collect::<Result<_, _>>()?;
    // How many code cells use each word.
    let mut users = HashMap::<&str, usize>::new();
    for (_, text) in cells
        .iter()
        .zip(&texts)
        .filter(|(cell, _)| cell.cell_type == "code")
    {
        words(text)
            .into_iter()
            .for_each(|word| *users.entry(word).or_default() += 1);
    }

    let mut edits = Vec::new();
    for (number, (cell, text)) in (1..).zip(cells.iter().zip(&texts)) {
        let file = &format!("{file}, cell {number}");
        let place = Place {
            file,
            lines_above: 0,
        };
        let converted = if cell.cell_type == "markdown" {
            Some(markdown::convert(text, place, blocks)).filter(|it| it != text)
        } else if let Some((claim, code)) = cell.claim(text) {
            let shared = words(text)
                .into_iter()
                .filter(|it| users.get(it) > Some(&1));
            let shared: BTreeSet<_> = shared.map(str::to_owned).collect();
            let clues = CellClues {
                is_code: cell.cell_type == "code" && code.len() == text.len(),
                is_exam_imitated: blocks.is_exam_imitated,
                uses_exam_procedure: (shared.intersection(&blocks.procedures))
                    .any(|it| !code.contains(&format!("def {it}"))),
            };
            let block = Block {
                claim,
                text: code,
                place: place.below(usize::from(code.len() < text.len())),
                shared_words: Some(shared),
            };
            let converted = blocks.convert(&block, || dialect_of_cell(code, &clues));
            converted.map(|it| it.trim_end().to_owned())
        } else {
            if let Some((magic, code)) = text.split_once('\n') {
                blocks.pass_over(magic.trim_start_matches('%').trim(), code, place.below(1));
            }
            None
        };
        let old = cell.source.get();
        let start = old.as_ptr().addr() - json.as_ptr().addr();
        edits.extend(converted.map(|new| (start..start + old.len(), written_like(old, &new))));
    }
    Ok(splice(json, edits))
}

impl Cell<'_> {
    fn text(&self) -> Option<String> {
        let lines = serde_json::from_str::<Vec<String>>(self.source.get());
        lines
            .map(|it| it.concat())
            .or_else(|_| serde_json::from_str(self.source.get()))
            .ok()
    }

    /// What a first line such as `%%csp`, or else the metadata, says of it; and its code.
    fn claim<'a>(&self, text: &'a str) -> Option<(Claim, &'a str)> {
        if let Some(magic) = text.strip_prefix("%%") {
            let (tag, code) = magic.split_once('\n')?;
            return Some((Claim::of(tag.trim())?, code));
        }
        let tags = self.metadata["tags"].as_array().into_iter().flatten();
        let languages = [
            &self.metadata["language"],
            &self.metadata["vscode"]["languageId"],
        ];
        // Graders tag cells `exam` for other reasons.
        let tagged = (tags.filter(|it| *it != "exam").chain(languages))
            .filter_map(|it| Claim::of(it.as_str()?))
            .find(|it| matches!(it, Claim::Pseudocode(_)));
        Some((tagged.unwrap_or(Claim::Perhaps(None)), text))
    }
}

fn words(text: &str) -> BTreeSet<&str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_')
        .collect()
}

/// As one string or a list of lines, laid out as `old` is.
fn written_like(old: &str, text: &str) -> String {
    let Some(inside) = old.strip_prefix('[').and_then(|it| it.strip_suffix(']')) else {
        return Value::from(text).to_string();
    };
    let before = &inside[..inside.len() - inside.trim_start().len()];
    let after = &inside[inside.trim_end().len()..];
    let lines: Vec<_> = text
        .split_inclusive('\n')
        .map(|it| format!("{before}{}", Value::from(it)))
        .collect();
    format!("[{}{after}]", lines.join(","))
}
