//! Finds line numbers such as `Line 3:` and `3.`, and where the code after each counts as starting.

use crate::front::tokens::advance;
use std::collections::{BTreeMap, BTreeSet};

/// The line numbers of one file.
#[derive(Default)]
pub struct Margins {
    /// The mark after the number and the number itself, on the last line that had them.
    last: Option<(Option<char>, u32)>,
    /// Set where code moves right as the numbers grow longer: the width that each counts as.
    width: Option<usize>,
}

impl Margins {
    /// People either pad `9.` to line up with `10.` or do not. The reading that puts more of the
    /// later lines in columns that the earlier ones use is the right one.
    pub fn of(text: &str) -> Self {
        let mut reader = Self::default();
        let mut by_width = BTreeMap::<usize, Vec<&str>>::new();
        for line in text.lines() {
            let Some(length) = reader.number(line, false) else {
                continue;
            };
            let (number, code) = line.split_at(length);
            if let Some(start) = code.find(|it: char| !it.is_whitespace()) {
                let gaps = by_width.entry(advance(0, number)).or_default();
                gaps.push(&code[..start]);
            }
        }
        let Some((narrowest, gaps)) = by_width.pop_first() else {
            return Self::default();
        };
        let columns: BTreeSet<_> = gaps.iter().map(|gap| advance(narrowest, gap)).collect();
        let (mut padded, mut shifted) = (0, 0);
        for (width, gaps) in by_width {
            for gap in gaps {
                padded += usize::from(columns.contains(&advance(width, gap)));
                shifted += usize::from(columns.contains(&advance(narrowest, gap)));
            }
        }
        Self {
            last: None,
            width: (shifted >= padded).then_some(narrowest),
        }
    }

    /// The byte length of the number that opens a line, and the column at which it ends.
    pub fn read(&mut self, line: &str, after_code: bool) -> Option<(usize, usize)> {
        let length = self.number(line, after_code)?;
        let column = self.width.unwrap_or_else(|| advance(0, &line[..length]));
        Some((length, column))
    }

    fn number(&mut self, line: &str, after_code: bool) -> Option<usize> {
        let blank = |it: char| it.is_whitespace() && it != '\n';
        let start = line.trim_start_matches(blank);
        let labelled = start
            .split_at_checked(4)
            .filter(|(word, _)| word.eq_ignore_ascii_case("line"))
            .map(|(_, rest)| rest.trim_start_matches(blank));
        let digits = labelled.unwrap_or(start);
        let after = digits.trim_start_matches(|it: char| it.is_ascii_digit());
        let number: u32 = digits[..digits.len() - after.len()].parse().ok()?;
        let mark = after.chars().next().filter(|it| ".:)|".contains(*it));
        let code = &after[mark.map_or(0, char::len_utf8)..];
        // `3)` and a lone `3` could also be the rest of the line above.
        let counts_on = match self.last {
            Some((style, last)) => style == mark && number.checked_sub(1) == Some(last),
            None => !after_code && (number == 1 || mark.is_some()),
        };
        let spaced = code.chars().next().is_none_or(char::is_whitespace);
        let is_number = match (labelled, mark) {
            (Some(_), Some(':')) => !code.starts_with('='),
            (_, Some('.')) => !code.starts_with(|it: char| it.is_ascii_digit()),
            (Some(_), _) => spaced && counts_on && start[4..].starts_with(blank),
            (None, _) => spaced && counts_on,
        };
        is_number.then(|| {
            self.last = Some((mark, number));
            line.len() - code.len()
        })
    }
}
