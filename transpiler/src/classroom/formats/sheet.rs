//! A sheet as the cells that hold something, and the reading of one from CSV.

use std::collections::BTreeMap;

use crate::Source;
use crate::classroom::Findings;

/// No class is larger, and each cell costs far more memory than its text.
pub const MOST_CELLS: usize = 1_000_000;

/// The cells that are not blank, by their columns from 0.
pub type Row = BTreeMap<usize, String>;

#[derive(Default)]
pub struct Sheet {
    /// Its name in a workbook.
    pub tab: String,
    /// The rows that are not blank, by their numbers from 1.
    pub rows: BTreeMap<usize, Row>,
}

impl Sheet {
    pub fn put(&mut self, row: usize, column: usize, text: &str) {
        if !text.trim().is_empty() {
            let row = self.rows.entry(row).or_default();
            row.insert(column, text.to_owned());
        }
    }
}

pub fn read_csv(source: &Source) -> Result<Sheet, Findings> {
    // An unclosed quote takes in all the rows after it, and so this last one too.
    const END: &str = "\u{1}";
    let text = format!("{}\n{END}", source.text());
    let (delimiter, text) = match text.as_bytes() {
        [b's', b'e', b'p', b'=', delimiter, b'\n', ..] => (*delimiter, &text[6..]),
        _ => (likeliest_delimiter(&text), &*text),
    };
    let (mut sheet, mut row, mut cells) = (Sheet::default(), 0, 0);
    for record in records(text, delimiter) {
        // The reader passes over blank lines, which a spreadsheet counts as rows.
        let start = record.position().map_or(0, |it| it.byte() as usize);
        row += 1 + text[start..].bytes().take_while(|&it| it == b'\n').count();
        cells += record.len();
        if cells > MOST_CELLS {
            return Err(too_many_cells(source.name()));
        }
        if record.iter().eq([END]) && text[start..].trim_start() == END {
            return Ok(sheet);
        }
        for (column, cell) in record.iter().enumerate() {
            sheet.put(row, column, cell);
        }
    }
    let name = source.name();
    Err(
        Findings::error(format!("a quote in row {row} of `{name}` is never closed"))
            .with_hint("the file may be cut off; download it again"),
    )
}

pub fn too_many_cells(name: &str) -> Findings {
    Findings::error(format!("`{name}` has over {MOST_CELLS} cells"))
        .with_hint("keep only the rows and columns that are to be marked")
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    let builder = builder.has_headers(false).flexible(true);
    let reader = builder.delimiter(delimiter).from_reader(text.as_bytes());
    // Text in memory that is valid UTF-8 gives no errors.
    reader.into_records().map_while(Result::ok)
}

/// The one with which the largest share of the rows are equally wide, and then the widest.
fn likeliest_delimiter(text: &str) -> u8 {
    const SAMPLE: usize = 200;
    let merit = |&delimiter: &u8| {
        let mut widths = BTreeMap::new();
        for record in records(text, delimiter).take(SAMPLE) {
            *widths.entry(record.len()).or_insert(0) += 1;
        }
        let total: usize = widths.values().sum();
        let split = widths.into_iter().filter(|&(width, _)| width > 1);
        split
            .map(|(width, rows)| (1000 * rows / total, width))
            .max()
    };
    b"|\t;,".iter().copied().max_by_key(merit).unwrap_or(b',')
}
