//! Takes a submission from each row of a sheet of form responses.

use std::collections::HashMap;

use super::columns::{self, Columns};
use super::names::tidy;
use super::{Pile, examine};
use crate::Source;
use crate::classroom::Findings;
use crate::classroom::formats::{
    Allowance, Archive, Row, Sheet, extension, read_csv, read_workbook,
};

pub fn is_sheet(name: &str) -> bool {
    matches!(
        &*extension(name),
        "csv" | "tsv" | "xlsx" | "xlsm" | "xls" | "ods" | "numbers"
    )
}

impl Pile {
    pub(super) fn add_sheet(
        &mut self,
        name: &str,
        bytes: &[u8],
        allowance: &mut Allowance,
    ) -> Result<(), Findings> {
        let mut sheets = match &*extension(name) {
            "xls" | "ods" | "numbers" => {
                return Err(Findings::error(format!(
                    "cannot read a sheet in the format of `{name}`"
                ))
                .with_hint("save it as `.xlsx`, or as CSV in UTF-8"));
            }
            _ if Archive::recognises(bytes) => read_workbook(name, bytes, allowance)?,
            _ => {
                let source = Source::decode(name, bytes)?;
                let guesses = source.warnings().iter();
                (self.remarks).extend(guesses.map(|it| format!("{name}: {}", it.title())));
                vec![read_csv(&source)?]
            }
        };
        sheets.retain(|it| !it.rows.is_empty());
        let (mut refusal, mut is_read) = (None, false);
        let mut accounts = HashMap::new();
        for sheet in &sheets {
            let tab = if sheets.len() > 1 {
                format!("{} ", sheet.tab)
            } else {
                String::new()
            };
            let place = format!("{name} {tab}");
            match columns::find(sheet, &self.choice, place.trim_end()) {
                Ok(columns) => {
                    (self.remarks).push(format!("{}: {}", place.trim_end(), columns.describe()));
                    self.add_rows(name, &tab, sheet, &columns, &mut accounts);
                    is_read = true;
                }
                Err(why) => {
                    (self.remarks).push(format!("passed over a sheet: {}", why.headline()));
                    refusal.get_or_insert(why);
                }
            }
        }
        if is_read {
            return Ok(());
        }
        Err(refusal.unwrap_or_else(|| Findings::error(format!("`{name}` is empty"))))
    }

    /// `accounts` has the first submission for each address and first name.
    fn add_rows(
        &mut self,
        name: &str,
        tab: &str,
        sheet: &Sheet,
        columns: &Columns,
        accounts: &mut HashMap<String, usize>,
    ) {
        let rows = sheet.rows.range(columns.top + 1..);
        for (number, row) in rows.filter(|it| it.1 != columns.headings) {
            let label = format!("{tab}row {number}");
            let text = row.get(&columns.answer).map_or("", String::as_str);
            let mut examined = examine::text(&Source::new("", text), "the answer", self.dialect);
            examined
                .notes
                .extend(damage(row, columns).map(str::to_owned));
            let address = columns
                .address
                .and_then(|it| row.get(&it))
                .map(|it| tidy(it));
            let address = address.filter(|it| it.contains('@'));
            let parts = columns.names.iter().filter_map(|it| row.get(it));
            let student = tidy(&parts.map(String::as_str).collect::<Vec<_>>().join(" "));
            let student = (Some(student).filter(|it| !it.is_empty()))
                .or_else(|| address.clone())
                .or_else(|| examined.name.clone())
                .unwrap_or_else(|| label.clone());
            // Two pupils may share an account, and one may spell out a name only once.
            let first_name = student.split(' ').next().unwrap_or_default();
            let pupil = address.as_ref().map(|address| {
                let account = format!("{address} {first_name}").to_lowercase();
                *accounts.entry(account).or_insert(self.submissions.len())
            });
            let file = format!("{name} {label} ({student})");
            let added = self.push(file, student, pupil, examined);
            added.origin = address.unwrap_or_else(|| label.clone());
            added.label = label;
        }
    }
}

/// What saving the sheet may have done to this row's answer.
fn damage(row: &Row, columns: &Columns) -> Option<&'static str> {
    if row.keys().last() > columns.headings.keys().last() {
        return Some(
            "the row has more cells than there are headings, so the answer may be cut short",
        );
    }
    let mut lines = row.get(&columns.answer)?.lines();
    lines
        .any(|line| line.split_whitespace().nth(1) == Some("?"))
        .then_some(
            "a `?` may be a `←` that was lost in saving; save the sheet as .xlsx or CSV UTF-8",
        )
}
