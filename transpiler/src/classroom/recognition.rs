//! Tells pseudocode from prose and from other languages, where a file's name or a block's tag does not.

use cspc_prelude::with_deep_stack;

use crate::front::{evident_dialect, outline};
use crate::{Dialect, Options, Source, compile};

/// Whether a text that has no telling name, such as `answer.txt`, is a program and not prose.
pub fn is_program(source: &Source) -> bool {
    match evident_dialect(source) {
        Some(Dialect::Exam) => true,
        // Prose has words such as "left", and may open with a bracket.
        Some(_) => compiles(source, None),
        None => source.text().contains(['(', '=']) && compiles(source, Some(Dialect::Exam)),
    }
}

/// The dialect that an untagged block of Markdown seems to have.
pub fn dialect_of_block(text: &str) -> Option<Dialect> {
    let source = Source::new("", text);
    if text.contains("display") && compiles(&source, Some(Dialect::Exam)) {
        return Some(Dialect::Exam);
    }
    if text.lines().any(has_faint_sign) && has_exam_grammar(text) {
        return Some(Dialect::Exam);
    }
    evident_dialect(&source)
}

/// Whether a text with no tag is pseudocode, though it may have mistakes. This asks more than
/// [`dialect_of_block`], since a message about a diagram or another language would be a false alarm.
pub fn seems_pseudocode(text: &str) -> bool {
    let has_any = |signs: &[&str]| signs.iter().any(|it| text.contains(it));
    match dialect_of_block(text) {
        None => false,
        Some(Dialect::Exam) => {
            let lines = Vec::from_iter(text.lines().filter(|it| !is_annotated(it)));
            dialect_of_block(&lines.join("\n")) == Some(Dialect::Exam)
        }
        Some(Dialect::RoboMind) if text.contains('{') && !has_any(&[";", ".", "\"", ":"]) => true,
        Some(Dialect::Csc104) if has_any(&["(same! ", "(true! ", "(false! "]) => true,
        other => compiles(&Source::new("", text), other),
    }
}

/// Whether an arrow points at something that is no variable, as in `main.py ← start here`.
fn is_annotated(line: &str) -> bool {
    let before = line.split_once('←').or_else(|| line.split_once("<-"));
    before.is_some_and(|(before, _)| {
        let last = before.split_whitespace().next_back().unwrap_or_default();
        let is_drawn = |it| matches!(it, '│' | '├' | '└' | '─' | '|');
        let is_item = last.ends_with(']') && before.contains(char::is_alphabetic);
        !last.contains(char::is_alphabetic) && !is_item
            || last.contains(['.', '/'])
            || before.contains(is_drawn)
    })
}

/// Whether it is a sound program of RoboMind or CSC104.
pub fn is_other_dialect(text: &str) -> bool {
    let source = Source::new("", text);
    let dialect = evident_dialect(&source).filter(|it| *it != Dialect::Exam);
    dialect.is_some() && compiles(&source, dialect)
}

/// Whether a block that is tagged as another language is exam pseudocode all the same. Teachers
/// borrow a tag for its colours.
pub fn is_mistagged(text: &str, is_exam_imitated: bool) -> bool {
    const SYNTAX: [&str; 5] = ["←", " TIMES", "REPEAT UNTIL", "FOR EACH", "PROCEDURE "];
    let has_own_words = SYNTAX.iter().any(|it| text.contains(it))
        || !is_exam_imitated && text.lines().any(opens_with_command);
    let is_sound = |code| has_exam_sign(code) && has_exam_grammar(code);
    let first = text.trim_start().lines().next().unwrap_or_default();
    has_own_words && is_sound(text)
        || first.contains('←') && !is_annotated(first) && is_sound(first)
}

/// Whether it has a spelling that only exam pseudocode has.
pub fn has_exam_sign(text: &str) -> bool {
    text.lines().any(opens_with_command)
        || evident_dialect(&Source::new("", text)) == Some(Dialect::Exam)
}

/// Whether it parses as exam pseudocode, whatever names it lacks.
pub fn has_exam_grammar(text: &str) -> bool {
    with_deep_stack(|| outline(&Source::new("", text), &Options::default()).is_ok())
}

/// Whether the first word is one that opens a block, in capitals.
pub fn opens_with_keyword(line: &str) -> bool {
    ["IF", "REPEAT", "FOR", "WHILE", "PROCEDURE"].contains(&first_word(line))
}

/// A sign that counts only in a text that parses, since prose and other languages have it too.
fn has_faint_sign(line: &str) -> bool {
    let opens = |words: &str| line.trim_start().to_lowercase().starts_with(words);
    opens_with_command(line)
        || ["APPEND", "INSERT", "REMOVE"].contains(&first_word(line)) && line.contains(',')
        || line.contains(" MOD ") && !line.contains(['#', '"', '\''])
        || opens("display \"")
        || opens("for each ")
}

/// Such a command is a sign of the exam even without its parentheses.
fn opens_with_command(line: &str) -> bool {
    match first_word(line) {
        "MOVE_FORWARD" | "ROTATE_LEFT" | "ROTATE_RIGHT" => !line.contains('='),
        word @ "DISPLAY" => {
            let rest = line.trim_start()[word.len()..].trim_start();
            !rest.is_empty() && !rest.starts_with(['=', ':'])
        }
        _ => false,
    }
}

fn first_word(line: &str) -> &str {
    let mut words = line
        .trim_start()
        .split(|it: char| !it.is_alphanumeric() && it != '_');
    words.next().unwrap_or_default()
}

/// What the rest of a notebook says about an untagged cell.
pub struct CellClues {
    /// The notebook's kernel runs it, so it is most likely Python.
    pub is_code: bool,
    /// Some courses define the exam's procedures in Python, and then call them from Python.
    pub is_exam_imitated: bool,
    /// It names a procedure that an earlier cell defined in exam pseudocode.
    pub uses_exam_procedure: bool,
}

/// The dialect that an untagged cell seems to have.
pub fn dialect_of_cell(text: &str, clues: &CellClues) -> Option<Dialect> {
    if clues.is_exam_imitated && !text.contains(['←', '{']) && !text.contains("<-") {
        return None;
    }
    if clues.uses_exam_procedure {
        return Some(Dialect::Exam);
    }
    // Python's turtle has RoboMind's `forward` and `left`, and a Python comment may open with `#|`.
    let may_be_python = clues.is_code && !text.trim_start().starts_with(['(', ';']);
    evident_dialect(&Source::new("", text)).filter(|it| *it == Dialect::Exam || !may_be_python)
}

/// Whether it would run as it stands, however it is spelt.
fn compiles(source: &Source, dialect: Option<Dialect>) -> bool {
    let mut options = Options::default();
    options.dialect = dialect;
    compile(source.clone(), &options).is_ok()
}
