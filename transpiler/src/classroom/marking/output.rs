//! Compares what a program displayed with what its case expects.

use unicode_normalization::UnicodeNormalization;

use super::cases::Case;
use super::judge::{Fault, LONGEST_VALUE};
use crate::classroom::values::abridge;

pub fn faults(case: &Case, output: &str) -> Vec<Fault> {
    let whole = case.output.as_ref().and_then(|it| compare(it, output));
    let mut faults: Vec<_> = whole.into_iter().collect();
    if case.output_ends.is_none() && case.output_has.is_empty() {
        return faults;
    }
    let output = words(output);
    let mut fail = |how: &str, part: &str, shown: String| {
        faults.push(Fault {
            expected: format!("output {how} \"{}\"", abridge(part, LONGEST_VALUE)),
            actual: format!("output \"{shown}\""),
        });
    };
    let ends_in = |output: &str, end: &str| {
        output.ends_with(end) && stands_alone(output, output.len() - end.len(), end)
    };
    if let Some(end) = case.output_ends.as_deref().map(words)
        && !ends_in(&output, &end)
        && !ends_in(output.trim_end_matches(['.', '!', ' ']), &end)
    {
        let skipped = output.chars().count().saturating_sub(LONGEST_VALUE);
        fail("ending in", &end, from(&output, skipped));
    }
    for part in case.output_has.iter().map(|it| words(it)) {
        let is_at =
            |start| output[start..].starts_with(&part) && stands_alone(&output, start, &part);
        if !output.char_indices().any(|(start, _)| is_at(start)) {
            fail("with", &part, from(&output, 0));
        }
    }
    faults
}

/// White space at the end of a line does not count. Long outputs are shown from near their difference.
fn compare(expected: &str, actual: &str) -> Option<Fault> {
    let tidy = |text: &str| -> String {
        let lines: Vec<_> = text.trim_end().lines().map(str::trim_end).collect();
        comparable(&lines.join("\n"))
    };
    let (expected, actual) = (tidy(expected), tidy(actual));
    let pairs = expected.chars().zip(actual.chars());
    let common = pairs.take_while(|(a, b)| a == b).count();
    let shown = |text| {
        format!(
            "output \"{}\"",
            from(text, common.saturating_sub(LONGEST_VALUE / 2))
        )
    };
    (expected != actual).then(|| Fault {
        expected: shown(&expected),
        actual: shown(&actual),
    })
}

/// A short piece of a text, after so many letters.
fn from(text: &str, skipped: usize) -> String {
    let rest: String = text.chars().skip(skipped).collect();
    let opening = if skipped > 0 { "…" } else { "" };
    format!("{opening}{}", abridge(&rest, LONGEST_VALUE))
}

/// With one space for any white space.
fn words(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    comparable(&words.join(" "))
}

/// With its accents composed, and its decimals rid of rounding errors.
fn comparable(text: &str) -> String {
    let letters: Vec<char> = text.nfc().collect();
    let is_numeral = |it: &char| it.is_ascii_digit() || *it == '.';
    let mut comparable = String::new();
    for run in letters.chunk_by(|a, b| is_numeral(a) == is_numeral(b)) {
        let run = String::from_iter(run);
        let numeral = run.trim_end_matches('.');
        comparable += rounded(numeral).as_deref().unwrap_or(numeral);
        comparable += &run[numeral.len()..];
    }
    comparable
}

/// The short decimal that a float has narrowly missed, as 0.30000000000000004 has missed 0.3.
fn rounded(numeral: &str) -> Option<String> {
    numeral.split_once('.').filter(|it| it.1.len() > 8)?;
    let value: f64 = numeral.parse().ok()?;
    let to_digits = |digits: usize| format!("{value:.0$e}", digits - 1).parse::<f64>().ok();
    let (short, is_float) = (to_digits(9)?, value.to_string() == numeral);
    (is_float && to_digits(14)? == short).then(|| short.to_string())
}

/// Whether the `part` at `start` is no piece of a longer word or number, as 10 is of 110, -10 and 10.5.
fn stands_alone(text: &str, start: usize, part: &str) -> bool {
    let (before, after) = (&text[..start], &text[start + part.len()..]);
    let is_digit = |it: char| it.is_ascii_digit();
    // Scripts without capitals may have no spaces between their words.
    let is_letter = |it: char| it.is_lowercase() || it.is_uppercase();
    let continues = |left: &str, right: &str| {
        left.ends_with(is_letter) && right.starts_with(is_letter)
            || left.ends_with(is_digit) && right.starts_with(is_digit)
            || left.ends_with(is_digit)
                && right
                    .strip_prefix('.')
                    .is_some_and(|it| it.starts_with(is_digit))
            || right.starts_with(is_digit)
                && left
                    .strip_suffix('.')
                    .is_some_and(|it| it.ends_with(is_digit))
    };
    let is_negated = part.starts_with(is_digit)
        && before
            .strip_suffix('-')
            .is_some_and(|it| !it.ends_with(char::is_alphanumeric));
    !(continues(before, part) || continues(part, after) || is_negated)
}
