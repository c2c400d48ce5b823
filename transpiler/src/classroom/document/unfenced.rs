//! Finds pseudocode that stands among the prose of Markdown, outside any fence.
//!
//! Markdown takes some indented parts of such a program for code blocks. Converted alone, they
//! would lose their conditions and loops, so they are counted as part of it.

use std::ops::Range;

use cspc_prelude::with_deep_stack;

use super::layout::Layout;
use super::lines::{Look, as_shown, look_of};
use crate::classroom::recognition::{is_other_dialect, seems_pseudocode};

/// Lines in a row that look like pseudocode.
pub(super) struct Passage {
    pub bytes: Range<usize>,
    /// Counted from 0.
    pub first_line: usize,
    pub last_line: usize,
    pub is_in_html: bool,
}

/// A line that is not blank, or all of an indented block.
struct Part {
    bytes: Range<usize>,
    first_line: usize,
    last_line: usize,
    role: Role,
    /// As a reader sees it.
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Line(Look),
    Indented,
    /// A fenced block, or something hidden. No passage reaches across it.
    Apart,
}

/// In the order of the text.
pub(super) fn passages(text: &str, layout: &Layout) -> Vec<Passage> {
    // One deep stack spares the parsing of each line a thread of its own.
    let parts = with_deep_stack(|| parts(text, layout));
    let closers = closers(&parts);
    let is_code = |part: &Part| !matches!(part.role, Role::Line(Look::Prose) | Role::Apart);
    let (mut passages, mut start) = (Vec::new(), 0);
    while start < parts.len() {
        // Between two brackets even prose belongs to the program.
        let (mut end, mut enclosed) = (start, 0);
        while end < parts.len() && (end < enclosed || is_code(&parts[end])) {
            enclosed = enclosed.max(closers[end].map_or(0, |it| it + 1));
            end += 1;
        }
        if let run @ ([first, .., last] | [first @ last]) = &parts[start..end]
            && is_pseudocode(run, enclosed > 0)
        {
            let html = layout
                .html
                .partition_point(|it| it.end <= first.bytes.start);
            passages.push(Passage {
                bytes: first.bytes.start..last.bytes.end,
                first_line: first.first_line,
                last_line: last.last_line,
                is_in_html: layout
                    .html
                    .get(html)
                    .is_some_and(|it| it.start < first.bytes.end),
            });
        }
        start = end.max(start + 1);
    }
    passages
}

fn parts(text: &str, layout: &Layout) -> Vec<Part> {
    let (mut blocks, mut hidden) = (&layout.blocks[..], &layout.hidden[..]);
    let (mut parts, mut start) = (Vec::<Part>::new(), 0);
    let mut last_block = None;
    for (number, line) in text.split_inclusive('\n').enumerate() {
        let bytes = start..start + line.len();
        start = bytes.end;
        blocks = &blocks[blocks.partition_point(|it| it.whole.end <= bytes.start)..];
        hidden = &hidden[hidden.partition_point(|it| it.end <= bytes.start)..];
        let block = blocks.first().filter(|it| it.whole.start < bytes.end);
        let earlier = std::mem::replace(&mut last_block, block.map(|it| it.whole.start));
        let (role, text) = match (block, parts.last_mut()) {
            (Some(_), Some(part)) if earlier == last_block => {
                (part.bytes.end, part.last_line) = (bytes.end, number);
                continue;
            }
            (Some(it), _) if it.info.is_none() && !it.holds_fences() => {
                (Role::Indented, it.code.clone())
            }
            _ if block.is_some() || hidden.first().is_some_and(|it| it.start < bytes.end) => {
                (Role::Apart, String::new())
            }
            _ => match as_shown(line) {
                shown if shown.text.trim().is_empty() => continue,
                shown => (Role::Line(look_of(&shown)), shown.text),
            },
        };
        parts.push(Part {
            bytes,
            first_line: number,
            last_line: number,
            role,
            text,
        });
    }
    parts
}

/// For each part, the last later part that closes one of its brackets.
fn closers(parts: &[Part]) -> Vec<Option<usize>> {
    let (mut closers, mut open) = (vec![None; parts.len()], Vec::new());
    for (index, part) in parts.iter().enumerate() {
        if part.role == Role::Apart {
            open.clear();
        }
        for letter in part.text.chars() {
            let opener = match letter {
                '{' | '(' => {
                    open.push((letter, index));
                    continue;
                }
                '}' => '{',
                ')' => '(',
                _ => continue,
            };
            if let Some((_, opened)) = open.pop_if(|it| it.0 == opener)
                && opened < index
            {
                closers[opened] = Some(index);
            }
        }
    }
    closers
}

/// `is_bracketed` says that a bracket is opened in one part and closed in another.
fn is_pseudocode(run: &[Part], is_bracketed: bool) -> bool {
    let has = |look| run.iter().any(|it| it.role == Role::Line(look));
    let mut indented = run.iter().filter(|it| it.role == Role::Indented);
    let whole = || Vec::from_iter(run.iter().map(|it| it.text.trim_end())).join("\n");
    // "Home ← Lessons" is a trail of links, and "IF ABSENT" a label.
    let has_value = |it: char| it.is_ascii_digit() || "([{_\"“+*".contains(it);
    let statements = Vec::from_iter(
        run.iter()
            .filter(|it| it.role == Role::Line(Look::Statement)),
    );
    if statements.len() > 1 || statements.iter().any(|it| it.text.contains(has_value)) {
        true
    } else if has(Look::Statement) || has(Look::Structure) || is_bracketed {
        indented.any(|it| seems_pseudocode(&it.text)) || is_bracketed && seems_pseudocode(&whole())
    } else {
        run.len() > 1 && indented.next().is_none() && is_other_dialect(&whole())
    }
}
