//! Skips the lines with which a pupil heads an answer, such as `Name: Ann` and `Period 3`.

use super::examine::compiles;
use crate::classroom::values::abridge;
use crate::front::evident_dialect;
use crate::{Dialect, Source};

const NAME_LABELS: &str = "name,student,student name,full name,my name,pupil,by,author,naam,nombre";
const OTHER_LABELS: &str = "period,per,pd,class,class period,section,block,hour,group,date,due,\
    due date,teacher,course,subject,assignment,homework,hw,title,id,student id,email,e-mail,\
    partner,partners,names,first name,last name,grade,klas,datum,fecha";

/// A line that opens with one of these may be a statement, whatever its capitals.
const STATEMENT_WORDS: &str = "if else elif repeat for foreach while until procedure function \
    return display print output input set let var append insert remove call do end break continue \
    line";

const MOST_LINES: usize = 12;
const LONGEST_NOTE: usize = 120;

pub struct Heading {
    /// The text with its heading blank, so that each line keeps its number.
    pub rest: String,
    pub name: Option<String>,
    pub note: Option<String>,
}

pub fn split(text: &str) -> Heading {
    let (labels, titles) = (skip(text, false), skip(text, true));
    let source = |heading: &Heading| Source::new("", &heading.rest);
    // In RoboMind a bare word is a command, and a program that compiles has no line too many.
    let has_titles = titles.rest != labels.rest
        && match evident_dialect(&source(&titles)) {
            Some(Dialect::Exam) => !compiles(&source(&labels), None),
            Some(Dialect::Csc104) => true,
            _ => false,
        };
    if has_titles { titles } else { labels }
}

/// Skips the lines that have a known label, and if it `has_titles` any other words too.
fn skip(text: &str, has_titles: bool) -> Heading {
    let mut lines: Vec<&str> = text.split('\n').collect();
    let (mut skipped, mut name) = (Vec::new(), None);
    for line in &mut lines {
        let words = line.trim();
        if words.is_empty() || words.starts_with(['#', ';']) || words.starts_with("//") {
            continue;
        }
        let labelled = labelled(words);
        if skipped.len() == MOST_LINES || labelled.is_none() && !(has_titles && is_title(words)) {
            break;
        }
        if let Some((true, value)) = labelled {
            // `Name: Ann` may share its line with `Period: 3`.
            let value = value.split('\t').flat_map(|it| it.split("  ")).next();
            name = name.or(value.filter(|it| !it.is_empty()).map(str::to_owned));
        }
        skipped.push(words.split_whitespace().collect::<Vec<_>>().join(" "));
        *line = "";
    }
    let shown = abridge(&skipped.join(" / "), LONGEST_NOTE);
    Heading {
        rest: lines.join("\n"),
        name,
        note: (!skipped.is_empty()).then(|| format!("skipped the heading \"{shown}\"")),
    }
}

/// Whether the label is that of a name, and what follows it.
fn labelled(line: &str) -> Option<(bool, &str)> {
    let (label, value) = line.split_once([':', '：'])?;
    let label = label.trim().to_lowercase();
    let is_among = |labels: &str| labels.split(',').any(|it| it == label);
    let is_code = value.starts_with('=') || value.contains(['←', '{']) || value.contains("<-");
    let is_name = is_among(NAME_LABELS);
    (!is_code && (is_name || is_among(OTHER_LABELS))).then(|| (is_name, value.trim()))
}

/// Words that no statement could be, such as a name, a date or the question.
fn is_title(line: &str) -> bool {
    let first = line.split(|it: char| !it.is_alphanumeric()).next();
    let first = first.unwrap_or_default().to_lowercase();
    let is_call = line
        .split_once('(')
        .is_some_and(|it| !it.0.trim().contains(' '));
    !first.is_empty()
        && !is_call
        && !line.contains(['=', '<', '{', '}', '[', '_'])
        && evident_dialect(&Source::new("", line)) != Some(Dialect::Exam)
        && !STATEMENT_WORDS.split_whitespace().any(|it| it == first)
}
