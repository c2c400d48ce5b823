//! Skips the lines with which a pupil heads or signs an answer, such as `Name: Ann` and `Period 3`.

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

#[derive(Clone)]
pub struct Heading {
    /// The text with the skipped lines blank, so that each line keeps its number.
    pub rest: String,
    pub name: Option<String>,
    pub notes: Vec<String>,
}

pub fn split(text: &str) -> Heading {
    let (labels, titles) = (skip(text, false), skip(text, true));
    // In RoboMind a bare word is a command, and a program that compiles has no line too many.
    let has_titles = titles.rest != labels.rest
        && match evident_dialect(&titles.source()) {
            Some(Dialect::Exam) => !compiles(&labels.source(), None),
            Some(Dialect::Csc104) => true,
            _ => false,
        };
    let heading = if has_titles { titles } else { labels };
    heading.without_ending().unwrap_or(heading)
}

/// Skips the lines that have a known label, and if it `has_titles` any other words too.
fn skip(text: &str, has_titles: bool) -> Heading {
    let is_extra = |line: &str| labelled(line).is_some() || has_titles && is_title(line);
    let opening = spoken_lines(text).take_while(|it| is_extra(it.1));
    let whole = Heading {
        rest: text.to_owned(),
        name: None,
        notes: Vec::new(),
    };
    whole.skipping(&Vec::from_iter(opening.take(MOST_LINES)), "heading")
}

impl Heading {
    fn source(&self) -> Source {
        Source::new("", &self.rest)
    }

    /// Skips as few of the last lines as make the program compile, if it needs that.
    fn without_ending(&self) -> Option<Self> {
        let lines = Vec::from_iter(spoken_lines(&self.rest));
        let dialect = evident_dialect(&self.source())?;
        let is_extra =
            |line: &str| labelled(line).is_some() || dialect != Dialect::RoboMind && is_title(line);
        let closing = lines.iter().skip(1).rev().take(MOST_LINES);
        let most = closing.take_while(|it| is_extra(it.1)).count();
        if most == 0 || compiles(&self.source(), None) {
            return None;
        }
        let shortened = |count| {
            self.clone()
                .skipping(&lines[lines.len() - count..], "ending")
        };
        (1..=most)
            .map(shortened)
            .find(|it| compiles(&it.source(), None))
    }

    /// `part` is what the note calls these numbered lines.
    fn skipping(mut self, skipped: &[(usize, &str)], part: &str) -> Self {
        if skipped.is_empty() {
            return self;
        }
        let mut lines: Vec<&str> = self.rest.split('\n').collect();
        skipped.iter().for_each(|&(number, _)| lines[number] = "");
        self.rest = lines.join("\n");
        let name = |&(_, line): &(usize, &str)| {
            let (_, value) = labelled(line).filter(|it| it.0)?;
            // `Name: Ann` may share its line with `Period: 3`.
            let value = value.split('\t').flat_map(|it| it.split("  ")).next();
            value.filter(|it| !it.is_empty()).map(str::to_owned)
        };
        self.name = self.name.or_else(|| skipped.iter().find_map(name));
        let tidy = |it: &(usize, &str)| Vec::from_iter(it.1.split_whitespace()).join(" ");
        let shown = Vec::from_iter(skipped.iter().map(tidy)).join(" / ");
        let shown = abridge(&shown, LONGEST_NOTE);
        self.notes.push(format!("skipped the {part} \"{shown}\""));
        self
    }
}

/// Each line that is neither blank nor a comment, trimmed, with its number from 0.
fn spoken_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_silent = |it: &str| it.is_empty() || it.starts_with(['#', ';']) || it.starts_with("//");
    let lines = text.split('\n').map(str::trim).enumerate();
    lines.filter(move |it| !is_silent(it.1))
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
    // A shorter word that is one slip from a keyword may be a name, as White is.
    let resembles =
        |word: &str| word == first || word.len() > 5 && strsim::osa_distance(word, &first) == 1;
    !first.is_empty()
        && !is_call
        && !line.contains(['=', '<', '{', '}', '[', '_'])
        && evident_dialect(&Source::new("", line)) != Some(Dialect::Exam)
        && !STATEMENT_WORDS.split_whitespace().any(resembles)
}
