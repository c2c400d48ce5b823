//! The variables that a user has picked for a trace.

use std::collections::BTreeSet;

use crate::Program;
use crate::classroom::Findings;
use crate::front::nearest;

/// How many names a message lists.
const MOST_LISTED: usize = 30;

/// Each is a name, which picks every variable that has it, or a heading such as `n in half`.
/// With none, every variable is picked.
#[derive(Default)]
pub(super) struct Choice(Vec<String>);

impl Choice {
    pub fn new(program: &Program, names: &[impl AsRef<str>]) -> Result<Self, Findings> {
        let mut plain = BTreeSet::from_iter(program.variables());
        let mut known = BTreeSet::new();
        for function in &program.ir.functions[1..] {
            for local in &function.locals {
                plain.insert(&local.name);
                known.insert(format!("{} in {}", local.name, function.name));
            }
        }
        known.extend(plain.iter().map(|&it| it.to_owned()));
        let names = Vec::from_iter(names.iter().map(|it| it.as_ref().trim().to_owned()));
        let Some(unknown) = names.iter().find(|it| !known.contains(*it)) else {
            return Ok(Self(names));
        };
        let hint = match nearest(unknown, known.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if plain.is_empty() => "it has no variables at all".to_owned(),
            None => {
                let listed =
                    Vec::from_iter(plain.iter().take(MOST_LISTED).map(|it| format!("`{it}`")));
                let more = if plain.len() > MOST_LISTED {
                    " and more"
                } else {
                    ""
                };
                format!("choose from {}{more}", listed.join(", "))
            }
        };
        let file = program.source().name();
        Err(Findings::error(match unknown.as_str() {
            "" => "a variable's name is missing; write names as in `a,b`".to_owned(),
            _ => format!("`{file}` has no variable `{}`", unknown.escape_debug()),
        })
        .with_hint(hint))
    }

    /// Where the variable stands among those that are picked, if it is one.
    pub fn rank(&self, name: &str, procedure: Option<&str>) -> Option<usize> {
        let is_it = |picked: &String| match picked.split_once(" in ") {
            Some((own, owner)) => own == name && Some(owner) == procedure,
            None => picked == name,
        };
        let rank = self.0.iter().position(is_it);
        rank.or(self.0.is_empty().then_some(0))
    }
}
