//! Writes the marks, as a table for people or as a row for each program and case.

use serde::Serialize;

use super::cases::Case;
use super::judge::{Fault, Verdict};
use super::{Scores, Submission};
use crate::classroom::table::{Table, visible};
use crate::classroom::values::count;

/// The results of a class.
#[derive(Clone, Debug)]
pub struct Marks {
    /// Each one's name and points.
    cases: Vec<(String, f64)>,
    answers: Vec<Marked>,
}

/// A [`Submission`] without its program, and with its verdict on each case.
#[derive(Clone, Debug, Default)]
pub struct Marked {
    pub file: String,
    pub student: String,
    pub pupil: Option<usize>,
    pub label: String,
    pub origin: String,
    pub notes: Vec<String>,
    pub verdicts: Vec<Verdict>,
}

#[derive(Serialize)]
struct Row<'a> {
    file: &'a str,
    case: &'a str,
    result: &'static str,
    reason: String,
    #[serde(skip)]
    faults: &'a [Fault],
}

impl Marks {
    /// For these cases, with no answer yet.
    pub fn new(cases: &[Case]) -> Self {
        Self {
            cases: cases
                .iter()
                .map(|it| (it.name.clone(), it.points))
                .collect(),
            answers: Vec::new(),
        }
    }

    /// Adds an answer, with its verdict on each case in order.
    pub fn add(&mut self, name: impl Into<String>, verdicts: Vec<Verdict>) {
        let file = name.into();
        self.answers.push(Marked {
            student: file.clone(),
            origin: file.clone(),
            file,
            verdicts,
            ..Marked::default()
        });
    }

    /// The same, for an answer from a [`Pile`](super::Pile). All must be from one pile.
    pub fn add_submission(&mut self, submission: &Submission, verdicts: Vec<Verdict>) {
        self.answers.push(Marked {
            file: submission.file.clone(),
            student: submission.student.clone(),
            pupil: Some(submission.pupil),
            label: submission.label.clone(),
            origin: submission.origin.clone(),
            notes: submission.notes.clone(),
            verdicts,
        });
    }

    /// Each pupil's points.
    pub fn scores(&self) -> Scores {
        Scores::of(&self.cases, &self.answers)
    }

    /// Whether every answer passed every case.
    pub fn all_pass(&self) -> bool {
        self.verdicts().all(Verdict::is_pass)
    }

    /// A table with expected beside actual for each failure, and a summary.
    pub fn text(&self) -> String {
        let mut table = Table::new(["File", "Case", "Result", "Expected", "Actual"]);
        for row in self.rows() {
            let mut start = [row.file, row.case, row.result];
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

    /// For a spreadsheet.
    pub fn csv(&self) -> String {
        let mut table = Table::new(["file", "case", "result", "reason"]);
        for row in self.rows() {
            table.push([row.file, row.case, row.result, &row.reason]);
        }
        table.csv()
    }

    /// For other programs.
    pub fn json(&self) -> String {
        let rows: Vec<_> = self.rows().collect();
        serde_json::to_string_pretty(&rows).expect("a row holds only texts") + "\n"
    }

    fn summary(&self) -> String {
        let passes = self.verdicts().filter(|it| it.is_pass()).count();
        let runs = count(self.verdicts().count(), "run");
        let mut text = format!("{passes} of {runs} passed.\n");
        if self.answers.len() > 1 {
            let flawless: Vec<_> = (self.answers.iter())
                .filter(|it| it.verdicts.iter().all(Verdict::is_pass))
                .collect();
            let end = if flawless.is_empty() { '.' } else { ':' };
            let (some, all) = (flawless.len(), self.answers.len());
            text += &format!("{some} of {all} programs passed every case{end}\n");
            for answer in flawless {
                text += &format!("  {}\n", visible(&answer.file));
            }
        }
        text
    }

    fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.answers.iter().flat_map(|it| &it.verdicts)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.answers
            .iter()
            .flat_map(|Marked { file, verdicts, .. }| {
                (self.cases.iter().zip(verdicts)).map(|((case, _), Verdict(faults))| Row {
                    file,
                    case,
                    result: if faults.is_empty() { "pass" } else { "fail" },
                    reason: reasons(faults),
                    faults,
                })
            })
    }
}

pub fn reasons(faults: &[Fault]) -> String {
    faults.iter().map(reason).collect::<Vec<_>>().join("; ")
}

fn reason(Fault { expected, actual }: &Fault) -> String {
    if expected.is_empty() {
        return actual.clone();
    }
    format!("expected {expected}, but got {actual}")
}
