//! Reads a pupil's name from the name of a file or a folder.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::files::base_name;
use crate::classroom::marking::Submission;

/// Words that name a piece of work, and words that name a group of pupils or of files.
const WORK_WORDS: &str = "untitled document doc answer main program prog code solution homework hw \
    assignment submission pseudocode new text copy of my final img image photo scan screenshot \
    helper helpers part q question task problem exercise ex v version draft";
const GROUP_WORDS: &str = "period per pd p class section block hour group klas year week unit lesson \
    late answers submissions responses students pupils worlds maps out output converted src csp ap";

/// The name and the number of a pupil, in a file's or a folder's name as a course site makes it.
pub fn from_course_site(part: &str) -> Option<(String, String)> {
    let is_number = |it: &str| it.len() >= 3 && it.bytes().all(|it| it.is_ascii_digit());
    // Moodle: `Ann Lee_1234_assignsubmission_file`.
    if let Some((start, _)) = part.split_once("_assignsubmission_") {
        let (name, number) = start.rsplit_once('_')?;
        return Some((name.to_owned(), number.to_owned()));
    }
    // Blackboard: `Loops_alee_attempt_2026-10-01-09-30-00_a.txt`.
    if let Some((start, _)) = part.split_once("_attempt_20") {
        let (_, user) = start.rsplit_once('_')?;
        return Some((user.to_owned(), user.to_owned()));
    }
    // Canvas: `leeann_1234_56789_a.txt`, with `LATE` after the name if it was.
    let words: Vec<_> = part.split('_').filter(|&it| it != "LATE").collect();
    match words[..] {
        [name, user, next, ..]
            if is_number(user)
                && !name.contains(char::is_uppercase)
                && !is_work(name)
                && (is_number(next) && words.len() > 3
                    || matches!(next, "text.html" | "link.html")) =>
        {
            Some((name.to_owned(), user.to_owned()))
        }
        _ => None,
    }
}

/// For a file with no folder of the pupil's own. `heading` is the name that the file gives inside.
pub fn of_file(path: &str, heading: Option<&str>) -> String {
    let stem = stem(path);
    let heading = heading.filter(|_| is_work(stem));
    heading.unwrap_or(stem).to_owned()
}

/// For a file that was named by itself, such as `ann/answer.csp`.
pub fn of_loose_file(path: &str, heading: Option<&str>) -> String {
    let mut parts = path.rsplit(['/', '\\']);
    if let Some((name, _)) = parts.clone().find_map(from_course_site) {
        return name;
    }
    let folder = parts
        .nth(1)
        .filter(|it| !is_group(it) && it.contains(char::is_alphanumeric));
    of_file(path, heading.or(folder))
}

pub fn stem(path: &str) -> &str {
    let name = base_name(path);
    name.rsplit_once('.').map_or(name, |it| it.0)
}

/// Whether a name, such as `Untitled document` or `hw3`, says nothing of the pupil.
pub fn is_work(name: &str) -> bool {
    name.contains(char::is_alphabetic) && is_made_of(name, WORK_WORDS)
}

/// Whether a folder's name, such as `Period 3`, is not one pupil's.
pub fn is_group(folder: &str) -> bool {
    folder.contains(char::is_alphabetic) && is_made_of(folder, GROUP_WORDS)
}

fn is_made_of(name: &str, words: &str) -> bool {
    let mut own = name
        .split(|it: char| !it.is_alphabetic())
        .filter(|it| !it.is_empty());
    own.all(|own| {
        words
            .split_whitespace()
            .any(|it| it.eq_ignore_ascii_case(own))
    })
}

/// On one line, and with its accents composed, as a gradebook has them and macOS does not.
pub fn tidy(name: &str) -> String {
    let words: Vec<_> = name.split_whitespace().collect();
    words.join(" ").nfc().collect()
}

/// Google names a file `Ann Lee - Loops` or `loops - Ann Lee`. The side that more files share, or
/// that names a piece of work, is not the pupil.
pub fn drop_shared_titles(submissions: &mut [Submission]) {
    let mut counts = HashMap::<String, usize>::new();
    let sides = submissions
        .iter()
        .filter_map(|it| it.student.split_once(" - "));
    for side in sides.flat_map(<[&str; 2]>::from) {
        *counts.entry(side.to_owned()).or_default() += 1;
    }
    let commonness = |side: &str| (is_work(side), counts.get(side));
    for Submission { student, .. } in submissions {
        if let Some((left, right)) = student.split_once(" - ")
            && commonness(left) != commonness(right)
        {
            *student = std::cmp::min_by_key(left, right, |it| commonness(it)).to_owned();
        }
    }
}
