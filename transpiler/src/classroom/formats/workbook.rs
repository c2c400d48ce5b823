//! Reads the visible sheets of an Excel workbook, a cell at a time, so that a far cell costs nothing.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};

use super::sheet::{MOST_CELLS, Sheet, too_many_cells};
use super::xml::{Piece, walk};
use super::{Allowance, Archive, Trouble};
use crate::classroom::Findings;

/// How far one part of a workbook may unpack.
const MOST_PART: usize = 32 << 20;

pub fn read_workbook(
    name: &str,
    bytes: &[u8],
    allowance: &mut Allowance,
) -> Result<Vec<Sheet>, Findings> {
    let refuse = |trouble: Trouble| trouble.about(name, "a workbook");
    let damaged = |error| refuse(Trouble::damaged(error));
    let largest_part = vet(bytes, allowance).map_err(refuse)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut count) = (Vec::new(), 0);
    for tab in workbook.sheets_metadata().to_vec() {
        if tab.visible != SheetVisible::Visible || tab.typ != SheetType::WorkSheet {
            continue;
        }
        // Any number of tabs may name one part, and any number of cells one text.
        allowance.spend(largest_part).map_err(refuse)?;
        let mut sheet = Sheet::default();
        let mut cells = workbook
            .worksheet_cells_reader(&tab.name)
            .map_err(damaged)?;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let text = Data::from(cell.get_value().clone()).to_string();
            allowance.spend(text.len()).map_err(refuse)?;
            count += usize::from(!text.is_empty());
            if count > MOST_CELLS {
                return Err(too_many_cells(name));
            }
            let (row, column) = cell.get_position();
            sheet.put(row as usize + 1, column as usize, &text);
        }
        sheet.tab = tab.name;
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Checks what calamine takes on trust: the parts' sizes, the count of texts and the cells' places.
/// It gives the size of the largest part.
fn vet(bytes: &[u8], allowance: &mut Allowance) -> Result<usize, Trouble> {
    let mut archive = Archive::open(bytes, allowance)?;
    let mut largest = 0;
    for index in 0..archive.len() {
        let part = archive.read(index, MOST_PART, allowance)?;
        largest = largest.max(part.len());
        if !archive.name(index).to_lowercase().ends_with(".xml") {
            continue;
        }
        walk(&part, false, &[], |piece| {
            let is_sound = match piece {
                Piece::Open("sst", attributes) => (attributes.get("uniqueCount"))
                    .is_none_or(|it| it.parse().is_ok_and(|it: usize| it <= MOST_CELLS)),
                Piece::Open("c" | "row", attributes) => {
                    attributes.get("r").is_none_or(|it| place(&it).is_some())
                }
                Piece::Open("dimension", attributes) => {
                    attributes.get("ref").is_none_or(|it| is_range(&it))
                }
                _ => true,
            };
            is_sound
                .then_some(())
                .ok_or_else(|| Trouble::damaged("it gives an impossible place or count"))
        })?;
    }
    Ok(largest)
}

fn is_range(range: &str) -> bool {
    let (first, last) = range.split_once(':').unwrap_or((range, range));
    let corners = place(first).zip(place(last));
    corners.is_some_and(|(first, last)| first.0 <= last.0 && first.1 <= last.1)
}

/// The column and the row of a reference such as `B7`, as numbers in the right order.
fn place(reference: &str) -> Option<(u32, u32)> {
    let (letters, digits) = reference.split_at(reference.find(|it: char| it.is_ascii_digit())?);
    if letters.len() > 3 || digits.len() > 7 {
        return None;
    }
    let column = u32::from_str_radix(&format!("0{letters}"), 36);
    column.ok().zip(digits.parse().ok())
}
