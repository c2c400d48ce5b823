//! Finds the columns of a sheet that hold the pupils' names, addresses and answers.

use std::collections::BTreeMap;

use super::names::tidy;
use crate::Source;
use crate::classroom::formats::{Row, Sheet};
use crate::classroom::table::visible;
use crate::classroom::values::abridge;
use crate::classroom::{Findings, is_program};

/// How many rows may lie above the headings, how many show what a column holds, and how many
/// headings a message lists.
const MOST_TITLES: usize = 20;
const SAMPLE: usize = 100;
const MOST_LISTED: usize = 40;
const LONGEST_HEADING: usize = 50;

const NAME_WORDS: &str = "name names naam nombre nom";
const FIRST_WORDS: &str = "first given firstname forename voornaam vorname prénom";
const LAST_WORDS: &str = "last family lastname surname achternaam nachname apellido apellidos";
const PUPIL_WORDS: &str = "student pupil learner respondent leerling";
/// A heading with one of these is about another name, or about the marks for a question.
const OTHER_WORDS: &str = "user file teacher teachers partner partners class course school quiz \
    assignment procedure variable program points feedback score modified";

/// The columns that the user has named.
#[derive(Default)]
pub struct Choice {
    pub names: Vec<String>,
    pub answer: Option<String>,
}

pub struct Columns<'a> {
    /// The number of the row of headings.
    pub top: usize,
    pub headings: &'a Row,
    pub names: Vec<usize>,
    pub address: Option<usize>,
    pub answer: usize,
}

/// `place` is what messages call the sheet.
pub fn find<'a>(sheet: &'a Sheet, choice: &Choice, place: &str) -> Result<Columns<'a>, Findings> {
    // A title fills fewer cells than the headings do.
    let start = || sheet.rows.iter().take(MOST_TITLES);
    let widest = start().map(|(_, row)| row.len()).max().unwrap_or(0);
    let is_wide = |row: &Row| row.len() >= widest.min(2) && 2 * row.len() > widest;
    let Some((&top, headings)) = start().find(|(_, row)| is_wide(row)) else {
        return Err(Findings::error(format!("`{place}` is empty")));
    };
    let finder = Finder {
        headings,
        rows: sheet.rows.range(top + 1..).map(|it| it.1).collect(),
        place,
    };
    if finder.rows.is_empty() {
        return Err(Findings::error(format!(
            "`{place}` has no responses below its headings"
        )));
    }
    let answer = match &choice.answer {
        Some(wanted) => finder.named(wanted)?,
        None => finder.evident_answer()?,
    };
    if headings
        .get(&answer)
        .is_some_and(|it| it.contains(['←', '{']) && holds_program(it))
        && choice.answer.is_none()
        && finder.evident_names(answer).is_empty()
    {
        return Err(Findings::error(format!("`{place}` has no row of headings"))
            .with_hint("add one, such as `Name` and `Answer`, above the first pupil"));
    }
    let address = finder.matching(|it| it.has("email mail username") && !it.has("teacher parent"));
    let address = address.into_iter().find(|&it| it != answer);
    let chosen = choice.names.iter().map(|it| finder.named(it));
    let mut names = chosen.collect::<Result<Vec<_>, _>>()?;
    if names.is_empty() {
        names = finder.evident_names(answer);
    }
    if names.is_empty() {
        let number = || finder.matching(|it| it.has("id")).pop();
        let problem = || finder.refusal("which column holds the names", "--name-column");
        names.push(address.or_else(number).ok_or_else(problem)?);
    }
    Ok(Columns {
        top,
        headings,
        names,
        address,
        answer,
    })
}

impl Columns<'_> {
    pub fn describe(&self) -> String {
        let shown = |&column: &usize| shown(self.headings, column);
        let names: Vec<_> = self.names.iter().map(shown).collect();
        let answer = shown(&self.answer);
        format!(
            "names are from {}, and answers from {answer}",
            names.join(" and ")
        )
    }
}

struct Finder<'a> {
    headings: &'a Row,
    rows: Vec<&'a Row>,
    place: &'a str,
}

/// The words of a heading, in small letters.
struct Words(Vec<String>);

impl Words {
    fn has(&self, any: &str) -> bool {
        any.split_whitespace()
            .any(|word| self.0.iter().any(|it| it == word))
    }
}

impl Finder<'_> {
    /// By its heading, its letter, or a part of its heading.
    fn named(&self, wanted: &str) -> Result<usize, Findings> {
        let folded = tidy(wanted).to_lowercase();
        let those = |fits: &dyn Fn(usize, &str) -> bool| -> Vec<usize> {
            let all = self.headings.iter();
            let fitting = all.filter(|(column, text)| fits(**column, &tidy(text).to_lowercase()));
            fitting.map(|it| *it.0).collect()
        };
        let found = [
            those(&|_, heading| heading == folded),
            those(&|column, _| letters(column).eq_ignore_ascii_case(wanted)),
            those(&|_, heading| heading.contains(&folded)),
        ];
        let problem = match found.iter().find(|it| !it.is_empty()).map(Vec::as_slice) {
            Some(&[column]) => return Ok(column),
            Some(_) => "several columns like",
            None => "no column",
        };
        let message = format!("`{}` has {problem} `{wanted}`", self.place);
        Err(Findings::error(message)
            .with_hint(format!("give a heading or a letter: {}", self.list())))
    }

    /// The one that holds programs, or failing that the one whose heading says so.
    fn evident_answer(&self) -> Result<usize, Findings> {
        let mut counts = BTreeMap::<usize, usize>::new();
        for (column, text) in self.rows.iter().take(SAMPLE).copied().flatten() {
            if self.headings.contains_key(column) && holds_program(text) {
                *counts.entry(*column).or_default() += 1;
            }
        }
        // A remark may quote a line of code.
        let most = counts.values().copied().max().unwrap_or(0);
        counts.retain(|_, count| 3 * *count > most);
        let mut columns: Vec<_> = counts.into_keys().collect();
        if columns.is_empty() {
            columns = self.matching(|it| it.has("answer code program pseudocode solution"));
        }
        match columns[..] {
            [column] => Ok(column),
            _ => Err(self.refusal("which column holds the answers", "--answer-column")),
        }
    }

    fn evident_names(&self, answer: usize) -> Vec<usize> {
        const MOST_WORDS: usize = 9;
        let first_of = |fits: &dyn Fn(&Words) -> bool| {
            let columns =
                self.matching(|it| it.0.len() <= MOST_WORDS && !it.has(OTHER_WORDS) && fits(it));
            columns.into_iter().find(|&it| it != answer)
        };
        let part = |own: &str, other: &str| {
            first_of(&|it| it.has(own) && !it.has(other) && (it.has(NAME_WORDS) || it.0.len() == 1))
        };
        let (first, last) = (part(FIRST_WORDS, LAST_WORDS), part(LAST_WORDS, FIRST_WORDS));
        if let (Some(first), Some(last)) = (first, last) {
            return vec![first, last];
        }
        let whole = first_of(&|it| it.has(NAME_WORDS) && it.has(FIRST_WORDS) == it.has(LAST_WORDS));
        let whole = whole.or_else(|| first_of(&|it| it.has(PUPIL_WORDS) && it.0.len() == 1));
        let mut names: Vec<_> = first.or(whole).into_iter().collect();
        // `Name` beside `Surname` is the first name.
        let is_apart = |last: &usize| {
            let pairs = self
                .rows
                .iter()
                .filter_map(|it| it.get(whole.as_ref()?).zip(it.get(last)));
            !pairs
                .take(SAMPLE)
                .any(|(whole, last)| whole.contains(last.trim()))
        };
        names.extend(last.filter(is_apart));
        names
    }

    /// Microsoft Forms has a `Name` and an `Email` even if it does not fill them in.
    fn matching(&self, fits: impl Fn(&Words) -> bool) -> Vec<usize> {
        let is_filled = |column: &usize| {
            let mut cells = self
                .rows
                .iter()
                .take(SAMPLE)
                .filter_map(|it| it.get(column));
            cells.any(|it| it != "anonymous")
        };
        let words = |heading: &str| {
            let words = heading
                .split(|it: char| !it.is_alphabetic())
                .filter(|it| !it.is_empty());
            Words(words.map(str::to_lowercase).collect())
        };
        let fitting = self.headings.iter().filter(|it| fits(&words(it.1)));
        fitting.map(|it| *it.0).filter(is_filled).collect()
    }

    fn refusal(&self, question: &str, option: &str) -> Findings {
        Findings::error(format!("cannot tell {question} in `{}`", self.place)).with_hint(format!(
            "give `{option}` a heading or a letter: {}",
            self.list()
        ))
    }

    fn list(&self) -> String {
        let columns = self.headings.keys().take(MOST_LISTED);
        let all: Vec<_> = columns.map(|&it| shown(self.headings, it)).collect();
        all.join(", ")
    }
}

/// A lone word such as `left` is more likely a choice than a program for a robot.
fn holds_program(cell: &str) -> bool {
    !cell.trim().chars().all(char::is_alphabetic) && is_program(&Source::new("", cell))
}

fn shown(headings: &Row, column: usize) -> String {
    let heading = tidy(headings.get(&column).map_or("", String::as_str));
    format!(
        "{} `{}`",
        letters(column),
        visible(&abridge(&heading, LONGEST_HEADING))
    )
}

/// `A` for 0, and `AA` for 26.
fn letters(column: usize) -> String {
    let start = (column / 26)
        .checked_sub(1)
        .map(letters)
        .unwrap_or_default();
    format!("{start}{}", char::from(b'A' + (column % 26) as u8))
}
