//! Cuts a failing program down to a small one with the same fault.
//!
//! It works on the text, whose brackets give the structure in every dialect. A cut that leaves no
//! program is refused at little cost, and one that leaves an endless one meets the limit on steps.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use super::Sample;
use super::csc104::older::HEADER;
use super::trial::{self, Fault};

/// How many cuts are tried with one run of rustc or Python, and how many such runs are made.
const CUTS_AT_ONCE: usize = 16;
const MOST_ROUNDS: usize = 30;

/// A part of the text, and what takes its place.
type Cut = (Range<usize>, String);

pub fn shrink(sample: &Sample, mut fault: Fault) -> (Sample, Fault) {
    // Nearly every cut is refused too, so that would only hide the reason.
    if sample.compile().is_err() {
        return (sample.clone(), fault);
    }
    let (form, symptom) = (fault.form, fault.symptom.clone());
    let sample = smallest(
        sample.clone(),
        &mut |candidates| {
            let mut faults = trial::compare(candidates, form.as_slice()).faults;
            faults.retain(|_, it| it.form == form && it.symptom == symptom);
            faults.into_iter().collect()
        },
        &mut fault,
    );
    (sample, fault)
}

/// `failing` gives the index and the fault of each candidate that has one, in order.
fn smallest<F>(
    mut best: Sample,
    failing: &mut impl FnMut(&[Sample]) -> Vec<(usize, F)>,
    fault: &mut F,
) -> Sample {
    let mut tried = HashSet::new();
    for _ in 0..MOST_ROUNDS {
        let source = &best.source;
        // A cut that failed once is not tried again while the text around it is the same.
        let mut is_new = |(range, new): &Cut| {
            let before = source.floor_char_boundary(range.start.saturating_sub(8));
            tried.insert((source[before..range.end].to_owned(), new.clone()))
        };
        let is_sound = |cut: &Cut| with_cuts(&best, [cut]).compile().is_ok();
        let mut cuts = cuts_of(source)
            .into_iter()
            .filter(|it| is_sound(it) && is_new(it));
        let cuts: Vec<Cut> = cuts.by_ref().take(CUTS_AT_ONCE).collect();
        if cuts.is_empty() {
            break;
        }
        let alone: Vec<_> = cuts.iter().map(|cut| with_cuts(&best, [cut])).collect();
        let (mut harmless, mut together) = (Vec::<&Cut>::new(), Vec::new());
        for (index, _) in failing(&alone) {
            let (range, _) = &cuts[index];
            if harmless
                .iter()
                .all(|(it, _)| it.end <= range.start || range.end <= it.start)
            {
                harmless.push(&cuts[index]);
                together.push(with_cuts(&best, harmless.iter().copied()));
            }
        }
        if let Some((index, found)) = failing(&together).pop() {
            (best, *fault) = (together.swap_remove(index), found);
        }
    }
    let shorter = |length| Sample {
        input: best.input[..length].to_vec(),
        ..best.clone()
    };
    let lengths = [0, 1, 2, 4, 8]
        .into_iter()
        .filter(|&it| it < best.input.len());
    let mut candidates: Vec<_> = lengths.map(shorter).collect();
    if let Some((index, found)) = failing(&candidates).into_iter().next() {
        (best, *fault) = (candidates.swap_remove(index), found);
    }
    best
}

fn with_cuts<'a>(sample: &Sample, cuts: impl IntoIterator<Item = &'a Cut>) -> Sample {
    let (mut sample, mut cuts) = (sample.clone(), Vec::from_iter(cuts));
    cuts.sort_by_key(|(range, _)| Reverse(range.start));
    for (range, new) in cuts {
        sample.source.replace_range(range.clone(), new);
    }
    sample
}

/// Every way to make the text shorter: whole statements first, and the greatest gain first.
fn cuts_of(text: &str) -> Vec<Cut> {
    if let Some(program) = text.strip_prefix(HEADER) {
        let moved = |(range, new): Cut| (range.start + HEADER.len()..range.end + HEADER.len(), new);
        return cuts_of(program).into_iter().map(moved).collect();
    }
    let groups = groups(text);
    let mut cuts = Vec::new();
    let starts = text.match_indices('\n').map(|(at, _)| at + 1);
    for start in [0].into_iter().chain(starts) {
        // A statement ends with the first line that leaves no bracket open and no block to come.
        let mut ends = text[start..]
            .match_indices('\n')
            .map(|(at, _)| start + at + 1);
        let end = ends.find(|&end| {
            let is_open = groups
                .iter()
                .any(|it| (start..end).contains(&it.start) && it.end > end);
            !is_open && !text[end..].starts_with('{')
        });
        let Some(end) = end else { continue };
        cuts.push((start..end, String::new()));
        let block = groups
            .iter()
            .find(|it| it.end + 1 == end && text[it.start..].starts_with('{'));
        if let Some(block) = block.filter(|it| it.start > start) {
            cuts.push((
                start..end,
                text[block.start + 1..block.end - 1].trim().to_owned() + "\n",
            ));
        }
    }
    let statements = cuts.len();
    for group in &groups {
        let whole = &text[group.clone()];
        if whole.starts_with('{') {
            continue;
        }
        let lisp = text.starts_with('(');
        let plain: &[&str] = match lisp {
            true => &["1", "#true", "(list 1)", "\"a\""],
            false => &["(1)", "(true)", "[1]"],
        };
        cuts.extend(plain.iter().map(|&it| (group.clone(), it.to_owned())));
        // A remainder is what keeps a count small.
        if !whole.contains("MOD") && !whole.contains("remainder") {
            let inner = groups
                .iter()
                .filter(|it| group.start < it.start && it.end < group.end);
            cuts.extend(
                inner
                    .take(6)
                    .map(|it| (group.clone(), text[it.clone()].to_owned())),
            );
        }
    }
    let gain = |(range, new): &Cut| Reverse(range.len().saturating_sub(new.len()));
    cuts[..statements].sort_by_key(gain);
    cuts[statements..].sort_by_key(gain);
    cuts.retain(|cut| gain(cut).0 > 0);
    cuts
}

/// Each pair of brackets with what it holds and any name that it calls, from left to right.
fn groups(text: &str) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    let (mut in_quotes, mut previous) = (false, ' ');
    for (at, letter) in text.char_indices() {
        match letter {
            '"' if previous != '\\' => in_quotes = !in_quotes,
            _ if in_quotes => {}
            '(' | '[' | '{' => {
                let name = |it: char| it.is_alphanumeric() || it == '_';
                open.push(text[..at].trim_end_matches(name).len());
            }
            ')' | ']' | '}' => groups.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
        previous = letter;
    }
    groups.sort_by_key(|it| it.start);
    groups
}

#[test]
fn only_what_shows_the_fault_is_left() {
    let source = "a ← [1, 2]\nb ← INPUT()\nIF (b > 0)\n{\nDISPLAY(a)\n\
        FOR EACH x IN a\n{\nDISPLAY([x, (LENGTH(a) * (5 + 37))])\n}\n}\nDISPLAY(b)\n";
    let sample = Sample {
        name: "long.csp".to_owned(),
        source: source.to_owned(),
        input: vec!["1".to_owned(); 5],
        ..Sample::default()
    };
    let mut failing = |candidates: &[Sample]| {
        let indexes = (0..candidates.len()).filter(|&it| candidates[it].source.contains("37"));
        indexes.map(|it| (it, ())).collect()
    };
    let small = smallest(sample, &mut failing, &mut ());
    assert_eq!(
        (&*small.source, small.input.len()),
        ("DISPLAY((5 + 37))\n", 0)
    );
}

#[test]
fn the_header_that_names_a_version_is_left() {
    let sample = Sample {
        name: "older.rkt".to_owned(),
        source: format!("{HEADER}(squared 2)\n(if [(odd? 1) (list 2 (+ 5 37))] [else 0])\n"),
        ..Sample::default()
    };
    let mut failing = |candidates: &[Sample]| {
        let indexes = (0..candidates.len()).filter(|&it| candidates[it].source.contains("37"));
        indexes.map(|it| (it, ())).collect()
    };
    let small = smallest(sample, &mut failing, &mut ());
    assert_eq!(small.source, format!("{HEADER}(+ 5 37)\n"));
}
