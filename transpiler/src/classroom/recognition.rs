//! Tells pseudocode from prose and from other languages, where a file's name or a block's tag does not.

use crate::front::evident_dialect;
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
    evident_dialect(&source)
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
