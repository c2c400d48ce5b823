//! Marks a class. The page keeps what is between the requests, so that an answer which breaks the
//! worker fails that case alone.

use base64::prelude::{BASE64_STANDARD, Engine};
use cspc::Options;
use cspc::classroom::{
    Case, Findings, Marks, Pile, Submission, Verdict, read_cases, read_program, read_world,
};
use cspc_prelude::Goal;
use serde::Deserialize;
use serde_json::{Value, from_str, json};

use crate::messages::{parsed, unplaced};

/// About what the command line's two seconds allow.
const MOST_FUEL: u64 = 100_000_000;

#[derive(Deserialize)]
pub struct File {
    name: String,
    /// In base64.
    bytes: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Class {
    answers: Vec<File>,
    cases: File,
    worlds: Vec<File>,
    name_columns: Vec<String>,
    answer_column: Option<String>,
}

/// The library's verdict, or why the worker gave none.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Outcome {
    Marked(Verdict),
    Broken(String),
}

impl File {
    fn bytes(&self) -> Result<Vec<u8>, Findings> {
        BASE64_STANDARD.decode(&self.bytes).map_err(Findings::error)
    }
}

pub fn gather(class: Class) -> Value {
    read(class).unwrap_or_else(|why| json!({ "messages": unplaced(why) }))
}

fn read(class: Class) -> Result<Value, Findings> {
    let find_world = |path: &str| {
        let name = path.rsplit(['/', '\\']).next()?;
        let alike =
            (class.worlds.iter()).filter(|it| it.name.to_lowercase() == name.to_lowercase());
        let file = alike.min_by_key(|it| it.name != name)?;
        Some(file.bytes().and_then(|it| match Goal::file_named(name) {
            Some(_) => Ok(read_program(name, &it)?.text().to_owned()),
            None => Ok(read_world(name, &it)?.0),
        }))
    };
    let source = read_program(&class.cases.name, &class.cases.bytes()?)?;
    let cases = read_cases(&source, find_world)?;
    let mut pile = Pile::new(None).columns(class.name_columns, class.answer_column);
    for file in class.answers {
        pile.add_file(&file.name, &file.bytes()?)?;
    }
    let (submissions, remarks) = pile.finish();
    // They travel as texts, since JavaScript would round a large integer.
    let cases: Vec<_> = cases.iter().map(|it| json!(it).to_string()).collect();
    let submissions: Vec<_> = submissions.iter().map(|it| json!(it).to_string()).collect();
    Ok(json!({ "cases": cases, "submissions": submissions, "remarks": remarks }))
}

pub fn mark(submission: &str, case: &str) -> serde_json::Result<Value> {
    let (submission, case): (Submission, Case) = (from_str(submission)?, from_str(case)?);
    let limit = |fuel| {
        let millions = MOST_FUEL / 1_000_000;
        (fuel > MOST_FUEL).then(|| format!("did not end within {millions} million steps"))
    };
    Ok(json!(match submission.answer(Options::default()) {
        Ok(mut answer) => answer.mark(&case, limit),
        Err(verdict) => verdict,
    }))
}

pub fn tally(cases: &[String], marked: Vec<(String, Vec<Outcome>)>) -> serde_json::Result<Value> {
    let cases: Result<Vec<Case>, _> = cases.iter().map(|it| from_str(it)).collect();
    let mut marks = Marks::new(&cases?);
    for (submission, outcomes) in marked {
        let verdicts = outcomes.into_iter().map(|it| match it {
            Outcome::Marked(verdict) => verdict,
            Outcome::Broken(reason) => Verdict::failure(reason),
        });
        marks.add_submission(&from_str(&submission)?, verdicts.collect());
    }
    let scores = marks.scores();
    Ok(json!({
        "rows": parsed(&scores.json()),
        "failures": scores.failures().collect::<Vec<_>>(),
        "scoresCsv": scores.csv(),
        "casesCsv": marks.csv(),
    }))
}
