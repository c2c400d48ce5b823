//! Keeps what the viewer knows of the open calls and their variables, and tells it what changes.

use std::collections::HashMap;

use serde::Serialize;

use super::shown::Shown;
use crate::Dialect;
use crate::machine::{Call, Event, Machine, Step};

pub struct Calls {
    dialect: Dialect,
    /// From the top level inward.
    known: Vec<Known>,
}

#[derive(Default)]
struct Known {
    name: String,
    variables: HashMap<String, Shown>,
}

#[derive(Default, PartialEq, Serialize)]
pub struct CallChanges {
    #[serde(skip_serializing_if = "is_zero")]
    closed: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    opened: Vec<(String, usize)>,
    #[serde(skip_serializing_if = "is_zero")]
    unseen: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    set: Vec<(usize, String, Shown)>,
}

impl Calls {
    pub fn new(dialect: Dialect) -> Self {
        let known = vec![Known::default()];
        Self { dialect, known }
    }

    pub fn innermost(&self) -> &str {
        &self.known[self.depth()].name
    }

    pub fn follow(&mut self, machine: &Machine, step: &Step) -> CallChanges {
        let is_called = matches!(step.event, Event::Called);
        let mut changes = self.close_to(step.depth - usize::from(is_called));
        if is_called {
            self.open(machine, &mut changes);
            return changes;
        }
        for change in &step.changes {
            let depth = change.procedure.map_or(0, |_| self.depth());
            let value = Shown::of(change.value, self.dialect);
            self.set(depth, change.name, value, &mut changes);
        }
        // No step tells of a list that a call in a condition has changed.
        if changes.closed > 0 {
            self.refresh(self.depth(), machine.calls().next_back(), &mut changes);
        }
        changes
    }

    /// The calls that were open when the run ended. If some were never recorded, only the innermost is told of.
    pub fn conclude(&mut self, machine: &Machine, is_cut: bool) -> CallChanges {
        let depth = machine.calls().len() - 1;
        let is_known = !is_cut && depth <= self.depth();
        let mut changes = self.close_to(if is_known { depth } else { 0 });
        self.refresh(0, machine.calls().next(), &mut changes);
        if is_known {
            self.refresh(depth, machine.calls().next_back(), &mut changes);
        } else if depth > 0 {
            changes.unseen = depth - 1;
            self.open(machine, &mut changes);
        }
        changes
    }

    fn depth(&self) -> usize {
        self.known.len() - 1
    }

    fn close_to(&mut self, depth: usize) -> CallChanges {
        let closed = self.depth().saturating_sub(depth);
        self.known.truncate(depth + 1);
        CallChanges {
            closed,
            ..CallChanges::default()
        }
    }

    /// Adds the machine's innermost call.
    fn open(&mut self, machine: &Machine, changes: &mut CallChanges) {
        let mut calls = machine.calls().rev();
        let (call, caller) = (calls.next(), calls.next());
        let name = call.as_ref().and_then(|it| it.name).unwrap_or_default();
        (changes.opened).push((name.to_owned(), caller.map_or(0, |it| it.line)));
        self.known.push(Known {
            name: name.to_owned(),
            ..Known::default()
        });
        self.refresh(self.depth(), call, changes);
    }

    /// Sets each variable of a call that looks other than the viewer has it.
    fn refresh(&mut self, depth: usize, call: Option<Call>, changes: &mut CallChanges) {
        for (name, value) in call.into_iter().flat_map(|it| it.variables) {
            let value = Shown::of(&value, self.dialect);
            if self.known[depth].variables.get(name) != Some(&value) {
                self.set(depth, name, value, changes);
            }
        }
    }

    fn set(&mut self, depth: usize, name: &str, value: Shown, changes: &mut CallChanges) {
        (self.known[depth].variables).insert(name.to_owned(), value.clone());
        changes.set.push((depth, name.to_owned(), value));
    }
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}
