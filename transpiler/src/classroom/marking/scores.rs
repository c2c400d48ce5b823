//! Adds up each pupil's points, for a gradebook.

use std::collections::HashMap;

use serde::Serialize;
use serde_json::Number;

use super::marks::{Marked, reasons};
use crate::classroom::table::Table;
use crate::classroom::values::{abridge, count};

const LONGEST_NOTE: usize = 1000;

/// A row for each pupil, in the order of their first submissions.
#[derive(Clone, Debug)]
pub struct Scores(Vec<Score>);

#[derive(Clone, Debug, Serialize)]
struct Score {
    student: String,
    score: Number,
    out_of: Number,
    note: String,
    #[serde(skip)]
    failures: Vec<(String, String)>,
}

impl Scores {
    /// `cases` has each case's name and points.
    pub(super) fn of(cases: &[(String, f64)], answers: &[Marked]) -> Self {
        let (mut positions, mut pupils) = (HashMap::new(), Vec::<Vec<&Marked>>::new());
        for answer in answers {
            let known = answer
                .pupil
                .map(|it| *positions.entry(it).or_insert(pupils.len()));
            match known.and_then(|it| pupils.get_mut(it)) {
                Some(attempts) => attempts.push(answer),
                None => pupils.push(vec![answer]),
            }
        }
        let mut namesakes = HashMap::<_, usize>::new();
        for attempts in &pupils {
            *namesakes
                .entry(attempts[0].student.to_lowercase())
                .or_default() += 1;
        }
        let score = |attempts: &Vec<&Marked>| {
            Score::of(
                cases,
                attempts,
                namesakes[&attempts[0].student.to_lowercase()],
            )
        };
        Self(pupils.iter().map(score).collect())
    }

    /// A table for people.
    pub fn text(&self) -> String {
        self.table(["Student", "Score", "Out of", "Note"]).text()
    }

    /// For a spreadsheet.
    pub fn csv(&self) -> String {
        self.table(["student", "score", "out_of", "note"]).csv()
    }

    /// For other programs.
    pub fn json(&self) -> String {
        serde_json::to_string_pretty(&self.0).expect("a row holds only texts and numbers") + "\n"
    }

    /// For each row, the name of each case that the pupil failed, with the reason.
    pub fn failures(&self) -> impl Iterator<Item = &[(String, String)]> {
        self.0.iter().map(|it| &*it.failures)
    }

    fn table(&self, headings: [&str; 4]) -> Table {
        let mut table = Table::new(headings);
        for row in &self.0 {
            let (score, out_of) = (row.score.to_string(), row.out_of.to_string());
            table.push([&row.student, &score, &out_of, &row.note]);
        }
        table
    }
}

impl Score {
    /// The best attempt counts. `namesakes` is the number of pupils with this name.
    fn of(cases: &[(String, f64)], attempts: &[&Marked], namesakes: usize) -> Self {
        let points = |attempt: &Marked| -> f64 {
            let passed = cases
                .iter()
                .zip(&attempt.verdicts)
                .filter(|it| it.1.is_pass());
            passed.map(|((_, points), _)| points).sum()
        };
        let best = attempts
            .iter()
            .max_by(|a, b| points(a).total_cmp(&points(b)));
        let best = best.expect("a pupil has an attempt");
        let failed = cases
            .iter()
            .zip(&best.verdicts)
            .filter(|it| !it.1.is_pass());
        let failures: Vec<_> = failed
            .map(|(case, it)| (case.0.clone(), reasons(&it.0)))
            .collect();
        let mut faults = best.verdicts.iter().flat_map(|it| &it.0);
        let breakdown = faults.find(|it| it.expected.is_empty());
        let summary = summary(&failures, cases.len(), breakdown.map(|it| &*it.actual));
        let mut notes = Vec::from_iter(summary);
        if attempts.len() > 1 {
            let each = attempts
                .iter()
                .map(|it| format!("{} scored {}", it.label, number(points(it))));
            let each = each.collect::<Vec<_>>().join(", ");
            notes.push(format!(
                "the best of {} counts: {each}",
                count(attempts.len(), "answer")
            ));
        }
        if namesakes > 1 {
            notes.push(format!(
                "{namesakes} rows have this name, and this is {}",
                best.origin
            ));
        }
        notes.extend(attempts.iter().flat_map(|it| it.notes.clone()));
        Self {
            student: attempts[0].student.clone(),
            score: number(points(best)),
            out_of: number(cases.iter().map(|it| it.1).sum()),
            note: abridge(&notes.join("; "), LONGEST_NOTE),
            failures,
        }
    }
}

/// The reason, if one fails every case, and otherwise the cases' names.
/// `breakdown` is why a run gave no result at all, such as an error or a limit.
fn summary(failures: &[(String, String)], cases: usize, breakdown: Option<&str>) -> Option<String> {
    let (_, first) = failures.first()?;
    if failures.len() == cases && failures.iter().all(|it| it.1 == *first) {
        return Some(first.clone());
    }
    let names: Vec<_> = failures.iter().map(|it| format!("\"{}\"", it.0)).collect();
    let why = breakdown.map(|it| format!("; one run: {it}"));
    Some(format!(
        "failed {}{}",
        names.join(", "),
        why.unwrap_or_default()
    ))
}

/// Rounded, so that 0.1 and 0.2 make 0.3, and without a point if it is whole.
fn number(points: f64) -> Number {
    let rounded = (points * 1e6).round() / 1e6;
    let decimal = Number::from_f64(rounded).filter(|_| rounded.fract() != 0.0);
    decimal.unwrap_or_else(|| (rounded as u64).into())
}
