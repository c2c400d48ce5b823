//! Lists the commands that a script contains, whether they run or not, as goals name them.

use super::language::{Command, Keyword};
use super::lexer::{Kind, Token};
use std::collections::BTreeSet;

pub struct Contents(BTreeSet<String>);

impl Contents {
    /// Starts with the keywords. Only lowering can tell a command from a name.
    pub fn of(tokens: &[Token]) -> Self {
        use Keyword::*;
        let keywords = tokens.iter().flat_map(|token| match token.kind {
            Kind::Keyword(Not | And | Or | True | False) => vec![],
            Kind::Keyword(Procedure) => vec![Procedure, Return],
            Kind::Keyword(keyword) => vec![keyword],
            _ => vec![],
        });
        Self(keywords.map(|it| format!("{it:?}")).collect())
    }

    pub fn add(&mut self, command: Command) {
        self.0.insert(match command {
            Command::Robot(instruction) => instruction.name(),
            _ => format!("{command:?}"),
        });
    }

    pub fn into_text(self) -> String {
        Vec::from_iter(self.0).join(" ")
    }
}
