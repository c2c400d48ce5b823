//! The built-in procedures.

use crate::ir::{Builtin, Edit, FunctionId, Instruction, Reading};

#[derive(Clone, Copy)]
pub enum Callee {
    Builtin(Builtin),
    Edit(Edit),
    Procedure(FunctionId),
}

/// Each built-in procedure, with names for its parameters.
pub const BUILT_IN: &[(&str, Callee, &[&str])] = &[
    ("DISPLAY", Callee::Builtin(Builtin::Display), &["value"]),
    (
        "INPUT",
        Callee::Builtin(Builtin::Input(Reading::Either)),
        &[],
    ),
    (
        "RANDOM",
        Callee::Builtin(Builtin::Random),
        &["lowest", "highest"],
    ),
    ("LENGTH", Callee::Builtin(Builtin::Length), &["list"]),
    ("APPEND", Callee::Edit(Edit::Append), &["list", "value"]),
    (
        "INSERT",
        Callee::Edit(Edit::Insert),
        &["list", "index", "value"],
    ),
    ("REMOVE", Callee::Edit(Edit::Remove), &["list", "index"]),
    ("MOVE_FORWARD", robot(Instruction::MoveForward), &[]),
    ("ROTATE_LEFT", robot(Instruction::RotateLeft), &[]),
    ("ROTATE_RIGHT", robot(Instruction::RotateRight), &[]),
    ("CAN_MOVE", robot(Instruction::CanMove), &["direction"]),
    ("GoalReached", robot(Instruction::GoalReached), &[]),
    (
        "CONCAT",
        Callee::Builtin(Builtin::Join),
        &["first", "second"],
    ),
    (
        "SUBSTRING",
        Callee::Builtin(Builtin::Substring),
        &["text", "start", "length"],
    ),
];

/// The sheet lacks these, and questions define them in prose, so a program may define them too.
pub const EXTRAS: [&str; 3] = ["GoalReached", "CONCAT", "SUBSTRING"];

const SYNONYMS: [(&str, &str); 3] = [
    ("PRINT", "DISPLAY"),
    ("OUTPUT", "DISPLAY"),
    ("LEN", "LENGTH"),
];

const fn robot(instruction: Instruction) -> Callee {
    Callee::Builtin(Builtin::Robot(instruction))
}

impl Callee {
    /// Whether it takes so many values, although it names another number of parameters.
    pub fn also_takes(self, count: usize) -> bool {
        matches!(
            (self, count),
            (Self::Builtin(Builtin::Input(_)), 1) | (Self::Builtin(Builtin::Join), 2..)
        )
    }
}

/// The name and the number of parameters of the built-in that a word means.
pub fn built_in(word: &str) -> Option<(&'static str, usize)> {
    let synonym = SYNONYMS.iter().find(|it| word.eq_ignore_ascii_case(it.0));
    let word = synonym.map_or(word, |it| it.1);
    let found = BUILT_IN.iter().find(|it| same_letters(word, it.0));
    found.map(|&(name, _, parameters)| (name, parameters.len()))
}

/// Whether two words differ only in letter case and inner underscores.
pub fn same_letters(one: &str, other: &str) -> bool {
    fn letters(word: &str) -> impl Iterator<Item = u8> {
        let letters = word.bytes().filter(|&it| it != b'_');
        letters.map(|it| it.to_ascii_uppercase())
    }
    !one.starts_with('_') && !one.ends_with('_') && letters(one).eq(letters(other))
}
