//! What the owner of a paused machine can see: the last step, and the open calls.

use super::calls::Frame;
use super::code::{Happening, Instruction, Notice};
use super::slot::Slot;
use super::{Machine, top_level};
use crate::ir::VariableId;
use crate::source::{Source, Span};
use cspc_prelude::{Robot, Value};

/// One thing that a program has just done.
pub struct Step<'a> {
    /// What it was.
    pub event: Event<'a>,
    /// The variables that it set or changed.
    pub changes: Vec<Change<'a>>,
    /// How many calls are open.
    pub depth: usize,
    /// The robot, if there is one.
    pub robot: Option<&'a Robot>,
    source: &'a Source,
    span: Span,
}

/// The kinds of step.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A simple statement has run.
    Ran,
    /// A condition, as the author wrote it, has this value.
    Tested(bool),
    /// A loop starts this round, counted from 1.
    Round(u64),
    /// A procedure has been given its arguments.
    Called,
    /// A procedure is about to end, with this value.
    Returned(Option<&'a Value>),
    /// The robot has obeyed an instruction, as part of a step that is still under way.
    Obeyed,
}

/// A variable's new value.
#[non_exhaustive]
pub struct Change<'a> {
    /// The procedure that it belongs to, unless it is the top level's.
    pub procedure: Option<&'a str>,
    /// As the author spelt it.
    pub name: &'a str,
    /// What it now holds.
    pub value: &'a Value,
}

impl Step<'_> {
    /// The name of its file, unless that is the program's own.
    pub fn other_file(&self) -> Option<&str> {
        let (name, file) = self.source.file_at(self.span.start);
        (file.start > 0).then_some(name)
    }

    /// Its line in its file, from 1.
    pub fn line(&self) -> usize {
        self.source.line(self.span.start)
    }

    /// The text of the statement, condition or call.
    pub fn code(&self) -> &str {
        self.source.slice(self.span)
    }

    /// The same, with the words before it on its line, and the bracket after them if there is one.
    pub fn code_with_keywords(&self) -> &str {
        let (text, Span { start, end }) = (self.source.all_text(), self.span);
        let before = text[..start].trim_end_matches(' ');
        let (before, end) = match (
            before.strip_suffix('('),
            text[end..].trim_start().strip_prefix(')'),
        ) {
            (Some(before), Some(after)) => (before, text.len() - after.len()),
            _ => (before, end),
        };
        &text[before
            .trim_end_matches(|it: char| it.is_alphabetic() || it == ' ')
            .len()..end]
    }
}

/// A call that has not ended.
#[non_exhaustive]
pub struct Call<'a> {
    /// The procedure's name, unless this is the top level.
    pub name: Option<&'a str>,
    /// The line that it has reached, from 1.
    pub line: usize,
    /// Its variables that have a value.
    pub variables: Vec<(&'a str, Value)>,
}

impl Machine {
    /// What the program has just done, after [`Pause::Step`](super::Pause::Step).
    pub fn step(&self) -> Option<Step<'_>> {
        let (told, notice) = (self.told.as_ref()?, self.notice()?);
        let (own, values) = told.split_first()?;
        let function = &self.program.functions[self.state.frame().function as usize];
        let is_in_procedure = self.state.callers() > 0;
        let changes = notice
            .changed
            .iter()
            .zip(values)
            .filter_map(|(&variable, value)| {
                let is_own = is_in_procedure && matches!(variable, VariableId::Local(_));
                let declared = self.program.variable(function, variable);
                (!declared.is_hidden).then_some(Change {
                    procedure: is_own.then_some(&function.name),
                    name: &declared.name,
                    value: value.as_ref()?,
                })
            });
        Some(Step {
            event: match notice.happening {
                Happening::Ran => Event::Ran,
                Happening::Tested(holds) => Event::Tested(holds),
                Happening::Round(_) => Event::Round(own.as_ref()?.to()),
                Happening::Called => Event::Called,
                Happening::Returned(_) => Event::Returned(own.as_ref()),
                Happening::Obeyed => Event::Obeyed,
            },
            changes: changes.collect(),
            depth: self.state.callers(),
            robot: self.robot(),
            source: &self.source,
            span: self.state.site(&self.code, self.state.position - 1).span,
        })
    }

    /// The open calls, from the top level inward. Only a watched machine keeps every variable.
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = Call<'_>> + ExactSizeIterator {
        let state = &self.state;
        let frame = |depth: usize| &state.frames[depth];
        (0..state.callers() + 1).map(move |depth| {
            let position = match depth < state.callers() {
                true => frame(depth + 1).returns_to - 1,
                false => state.position - u32::from(self.told.is_some()),
            };
            self.call(
                frame(depth),
                depth == 0,
                self.code.sites[position as usize].span,
            )
        })
    }

    fn call(&self, frame: &Frame, is_top_level: bool, span: Span) -> Call<'_> {
        let function = &self.program.functions[frame.function as usize];
        let names: Vec<_> = match is_top_level {
            true => top_level(&self.program).collect(),
            false => function
                .locals
                .iter()
                .enumerate()
                .filter(|(_, it)| !it.is_hidden)
                .map(|(register, it)| (register, &*it.name))
                .collect(),
        };
        let value = |register: usize| self.state.stack[frame.base + register].to_value();
        Call {
            name: (!is_top_level).then_some(&function.name),
            line: self.source.line(span.start),
            variables: (names.into_iter())
                .filter_map(|(register, name)| Some((name, value(register)?)))
                .collect(),
        }
    }

    fn notice(&self) -> Option<&Notice> {
        match self.code.instructions[self.state.position.checked_sub(1)? as usize] {
            Instruction::Tell(notice) => Some(&self.code.notices[notice as usize]),
            _ => None,
        }
    }

    /// The value in the last step's event, and then that of each variable that it changed.
    pub(super) fn values_to_tell(&self) -> Vec<Option<Value>> {
        let Some(notice) = self.notice() else {
            return Vec::new();
        };
        let (stack, base) = (&self.state.stack, self.state.frame().base);
        let own = match notice.happening {
            Happening::Round(it) | Happening::Returned(Some(it)) => &stack[base + it as usize],
            _ => &Slot::Unset,
        };
        let first_local = match self.state.callers() == 0 {
            true => self.program.globals.len(),
            false => base,
        };
        let changed = notice.changed.iter().map(|variable| match *variable {
            VariableId::Local(local) => &stack[first_local + local],
            VariableId::Global(global) => &stack[global],
        });
        [own]
            .into_iter()
            .chain(changed)
            .map(Slot::to_value)
            .collect()
    }
}
