//! Writes the marks, as a table for people or as a row for each program and case.

use std::path::PathBuf;

use serde::Serialize;

use super::cases::Case;
use super::judge::{Fault, Verdict};
use crate::cli::report::count;
use crate::cli::table::{Table, visible};

pub struct Results<'a> {
    pub files: &'a [PathBuf],
    pub cases: &'a [Case],
    /// A file's verdicts are together, in the order of the cases.
    pub verdicts: &'a [Verdict],
}

#[derive(Serialize)]
struct Row<'a> {
    file: String,
    case: &'a str,
    result: &'static str,
    reason: String,
    #[serde(skip)]
    faults: &'a [Fault],
}

impl Results<'_> {
    pub fn text(&self) -> String {
        let mut table = Table::new(["File", "Case", "Result", "Expected", "Actual"]);
        for row in self.rows() {
            let mut start = [&*row.file, row.case, row.result];
            if row.faults.is_empty() {
                table.push(start);
            }
            for fault in row.faults {
                let own = [&*fault.expected, &fault.actual];
                table.push(std::mem::take(&mut start).into_iter().chain(own));
            }
        }
        format!("{}\n{}", table.text(), self.summary())
    }

    pub fn csv(&self) -> String {
        let mut table = Table::new(["file", "case", "result", "reason"]);
        for row in self.rows() {
            table.push([&*row.file, row.case, row.result, &row.reason]);
        }
        table.csv()
    }

    pub fn json(&self) -> String {
        let rows: Vec<_> = self.rows().collect();
        serde_json::to_string_pretty(&rows).expect("a row holds only texts") + "\n"
    }

    fn summary(&self) -> String {
        let passes = self.verdicts.iter().filter(|it| it.is_empty()).count();
        let mut text = format!(
            "{passes} of {} passed.\n",
            count(self.verdicts.len(), "run")
        );
        if self.files.len() > 1 {
            let each = self
                .files
                .iter()
                .zip(self.verdicts.chunks(self.cases.len()));
            let flawless: Vec<_> = each
                .filter(|(_, all)| all.iter().all(Vec::is_empty))
                .collect();
            let end = if flawless.is_empty() { '.' } else { ':' };
            text += &format!(
                "{} of {} programs passed every case{end}\n",
                flawless.len(),
                self.files.len()
            );
            for (file, _) in flawless {
                text += &format!("  {}\n", visible(&file.to_string_lossy()));
            }
        }
        text
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let pairs = self
            .files
            .iter()
            .flat_map(|file| self.cases.iter().map(move |case| (file, case)));
        pairs.zip(self.verdicts).map(|((file, case), faults)| Row {
            file: file.display().to_string(),
            case: &case.name,
            result: if faults.is_empty() { "pass" } else { "fail" },
            reason: faults.iter().map(reason).collect::<Vec<_>>().join("; "),
            faults,
        })
    }
}

fn reason(Fault { expected, actual }: &Fault) -> String {
    if expected.is_empty() {
        return actual.clone();
    }
    format!("expected {expected}, but got {actual}")
}
