//! Takes the procedures out of a generated program, and evaluates calls of them.

use cspc::{Options, Program, Source};
use cspc_prelude::{Error, Value};

use super::caller;
use super::values::Argument;
use crate::differential::Sample;
use crate::differential::csc104::older::HEADER;
use crate::differential::trial::evaluate;

/// A call that takes more steps is left out.
const MOST_STEPS: usize = 500;

/// So is one that recurses more deeply, since each level may double the size of a value.
const MOST_CALLS: usize = 9;

/// Procedures that need no top-level variable and no robot.
pub struct Library {
    pub name: String,
    pub source: String,
    pub is_exam: bool,
    /// The name and the number of parameters of each.
    pub procedures: Vec<(String, usize)>,
}

/// What the machine made of a call.
pub struct Expected {
    pub output: String,
    /// `Ok(None)` if it ended without a value.
    pub ending: Result<Option<Value>, Error>,
}

impl Library {
    pub fn of(sample: &Sample) -> Self {
        let is_exam = sample.name.ends_with(".csp");
        let (opening, brackets) = match is_exam {
            true => ("PROCEDURE ", ['{', '}']),
            false => ("(define (", ['(', ')']),
        };
        let mut library = Self {
            name: sample.name.clone(),
            source: String::new(),
            is_exam,
            procedures: Vec::new(),
        };
        if sample.source.starts_with(HEADER) {
            library.source += HEADER;
        }
        let source = format!("\n{}", sample.source);
        for (start, _) in source.match_indices(&format!("\n{opening}")) {
            let text = balanced(&source[start + 1..], brackets);
            let (head, _) = text[opening.len()..].split_once(')').unwrap();
            let words = head.split(['(', ',', ' ']).filter(|it| !it.is_empty());
            let words = Vec::from_iter(words);
            let longer = format!("{}{text}\n", library.source);
            if library.compile(&longer).is_some_and(|it| !it.has_robot()) {
                library.source = longer;
                let procedure = (words[0].to_owned(), words.len() - 1);
                library.procedures.push(procedure);
            }
        }
        library
    }

    pub fn compile(&self, source: &str) -> Option<Program> {
        cspc::compile(Source::new(&self.name, source), &Options::default()).ok()
    }

    /// Whether a call gives the same outside a run as inside one.
    pub fn is_self_contained(&self) -> bool {
        let words = ["INPUT", "RANDOM", "random"];
        !words.iter().any(|it| self.source.contains(it))
    }

    /// Gives nothing if the call is refused or takes too long.
    pub fn call(&self, name: &str, arguments: &[Argument]) -> Option<Expected> {
        let arguments = Vec::from_iter(arguments.iter().map(|it| &*it.pseudocode));
        let run = |last: String| {
            let program = self.compile(&format!("{}{last}\n", self.source))?;
            evaluate(&program, caller::runner, None, [MOST_STEPS, MOST_CALLS])
        };
        let (first, second) = if self.is_exam {
            let call = format!("{name}({})", arguments.join(", "));
            (run(call.clone())?, run(format!("answer ← {call}")))
        } else {
            let call = format!("(define answer ({name} {}))", arguments.join(" "));
            (run(call)?, None)
        };
        let value = second.as_ref().unwrap_or(&first).find_var("answer");
        Some(Expected {
            output: first.output().to_owned(),
            ending: first.error().cloned().map_or(Ok(value.cloned()), Err),
        })
    }
}

/// The text up to the bracket that closes its first.
fn balanced(text: &str, [open, close]: [char; 2]) -> &str {
    let (mut depth, mut is_quoted, mut is_escaped) = (0, false, false);
    let end = text.find(|letter| {
        is_quoted ^= letter == '"' && !is_escaped;
        is_escaped = letter == '\\' && !is_escaped;
        if !is_quoted {
            depth += i32::from(letter == open) - i32::from(letter == close);
        }
        depth == 0 && letter == close && !is_quoted
    });
    &text[..end.map_or(text.len(), |it| it + 1)]
}
