//! Open calls, and what waits for them: the library's tasks, and checks that catch a failure.

use super::code::{Code, Instruction, Label, Register, Routine, Run};
use super::slot::Slot;
use super::{State, library};
use crate::ir::Operation;
use cspc_prelude::Value;
use cspc_prelude::fallible::{self, Callee, Demand, Fault, Task};
use cspc_prelude::registers::DEEPEST;
use std::mem;
use std::ops::Bound;

/// One open call.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub function: u32,
    /// Where its registers start in the stack.
    pub base: usize,
    /// These two are its routine's.
    pub variables: u32,
    pub kept: u32,
    /// How many calls of recursive functions are open, this one included.
    pub depth: u32,
    pub returns_to: Label,
    /// The caller's register for its result, and whether there has to be one.
    pub result: Register,
    pub is_needed: bool,
}

/// The running call. The top level's is never taken off.
#[inline(always)]
pub fn top(frames: &[Frame]) -> &Frame {
    &frames[frames.len() - 1]
}

/// Something that goes on when the code after it has given a value or failed.
pub struct Waiter {
    /// How many callers its own call has.
    callers: usize,
    /// Where it goes on, and the first register that the code after it may use.
    position: Label,
    first: Register,
    kind: Waiting,
}

enum Waiting {
    Check,
    /// It is nested if another task called it as a function value.
    Task {
        task: Task,
        is_nested: bool,
    },
}

impl State {
    pub(super) fn frame(&self) -> &Frame {
        top(&self.frames)
    }

    /// How many calls are open beside the running one.
    pub(super) fn callers(&self) -> usize {
        self.frames.len() - 1
    }

    /// Makes sure that a call whose registers start at `first` can be opened.
    pub(super) fn make_room(&mut self, routine: &Routine, first: Register) -> Result<(), Fault> {
        if routine.is_recursive && self.frame().depth >= DEEPEST {
            return Err(fallible::too_deep(self.frame().depth));
        }
        let needed = self.frame().base + (first + routine.registers) as usize;
        if needed > self.stack.len() {
            self.stack
                .resize(needed.max(self.stack.len() * 3 / 2), Slot::Unset);
        }
        Ok(())
    }

    pub(super) fn close(&mut self, code: &Code, closure: u32, captured: Run, to: Register) {
        let (closure, position) = (&code.closures[closure as usize], closure as usize);
        let most = closure.most.map_or(Bound::Unbounded, Bound::Included);
        let arities = (Bound::Included(closure.least), most);
        let captured = self.window().drain(captured).collect();
        self.window()[to] = fallible::closure(&closure.name, arities, position, captured).into();
    }

    /// Like the next two, it gives the instruction to go on from.
    pub(super) fn invoke(
        &mut self,
        code: &Code,
        operands: Run,
        spreads: bool,
    ) -> Result<Label, Fault> {
        let mut values = mem::take(&mut self.operands);
        values.extend(self.window().drain(operands));
        if spreads && let Some(list) = values.pop() {
            fallible::walkable(&list)?;
            values.extend(list.items());
        }
        let (resume, to) = (self.position + 1, operands.first);
        let next = match self.call(code, &values[0], &values[1..], to, resume + 1)? {
            Called::Entered(entry) => entry,
            Called::Done(value) => {
                self.window()[to] = value.into();
                resume + 1
            }
            Called::Started(task) => {
                self.wait(
                    resume,
                    to,
                    Waiting::Task {
                        task,
                        is_nested: false,
                    },
                );
                resume
            }
        };
        values.clear();
        self.operands = values;
        Ok(next)
    }

    pub(super) fn resume(&mut self, code: &Code, register: Register) -> Result<Label, Fault> {
        let here = self.position;
        let value = mem::take(&mut self.window()[register]).to_value();
        let answer = self.caught.take().map(Err).or(value.map(Ok));
        let Some(Waiting::Task { task, is_nested }) =
            self.waiters.last_mut().map(|it| &mut it.kind)
        else {
            return Ok(here + 1);
        };
        let is_nested = *is_nested;
        self.fuel -= 1;
        match task.resume(answer) {
            Demand::Done(result) => {
                self.waiters.pop();
                self.window()[register] = result?.into();
                return Ok(here + u32::from(!is_nested));
            }
            Demand::Call(function, arguments) => {
                match self.call(code, &function, &arguments, register, here)? {
                    Called::Entered(entry) => return Ok(entry),
                    Called::Done(value) => self.window()[register] = value.into(),
                    Called::Started(task) => self.wait(
                        here,
                        register,
                        Waiting::Task {
                            task,
                            is_nested: true,
                        },
                    ),
                }
            }
        }
        Ok(here)
    }

    pub(super) fn begin_check(&mut self, place: Register, end: Label) -> Label {
        if !fallible::begin_check() {
            return end + 1;
        }
        self.wait(end, place + 1, Waiting::Check);
        self.position + 1
    }

    pub(super) fn end_check(&mut self, place: Register) {
        self.waiters.pop();
        let [place, actual, expected] = [0, 1, 2].map(|it| self.window().fetch(place + it));
        let values = self.caught.take().map_or(Ok((actual, expected)), Err);
        fallible::end_check(&place.to_string(), values);
    }

    pub(super) fn start(&mut self, operation: Operation, operands: Run) -> Result<(), Fault> {
        let values: Vec<_> = self.window().drain(operands).collect();
        let (task, is_nested) = (library::task(operation, &values)?, false);
        self.wait(
            self.position + 1,
            operands.first,
            Waiting::Task { task, is_nested },
        );
        Ok(())
    }

    fn wait(&mut self, position: Label, first: Register, kind: Waiting) {
        self.window()[first].set(Slot::Unset);
        self.waiters.push(Waiter {
            callers: self.callers(),
            position,
            first,
            kind,
        });
    }

    /// Calls a function value. Its registers start at the one for its result.
    fn call(
        &mut self,
        code: &Code,
        function: &Value,
        arguments: &[Value],
        first: Register,
        returns_to: Label,
    ) -> Result<Called, Fault> {
        let (closure, captured) = match fallible::callee(function, arguments)? {
            Callee::Code(closure, captured) => (&code.closures[closure], captured),
            Callee::Task(task) => return Ok(Called::Started(task)),
            Callee::Done(value) => return Ok(Called::Done(value)),
        };
        let routine = &code.routines[closure.function.0];
        self.make_room(routine, first)?;
        let callee = Frame {
            function: closure.function.0 as u32,
            base: self.frame().base + first as usize,
            variables: routine.variables,
            kept: 0,
            depth: self.frame().depth + u32::from(routine.is_recursive),
            returns_to,
            result: first,
            is_needed: true,
        };
        self.frames.push(callee);
        let packed = closure.packs_arguments().then(|| [Value::from(arguments)]);
        let mut values = (captured.iter()).chain(packed.as_ref().map_or(arguments, |it| it));
        for slot in &mut self.stack[callee.base..][..routine.variables as usize] {
            slot.set(values.next().map_or(Slot::Unset, Slot::from));
        }
        self.fuel = self.fuel.saturating_sub(1);
        Ok(Called::Entered(routine.entry))
    }

    /// Hands a fault to the newest waiter, or gives it back if it ends the run.
    pub(super) fn recover(&mut self, code: &Code, fault: Fault) -> Result<(), Fault> {
        let waiter = self
            .waiters
            .last()
            .filter(|_| fallible::is_catchable(&fault));
        let Some(&Waiter {
            callers,
            position,
            first,
            ..
        }) = waiter
        else {
            return Err(fault);
        };
        let end =
            self.frame().base + code.routines[self.frame().function as usize].registers as usize;
        self.unwind(code, callers);
        let start = self.frame().base + first as usize;
        self.stack[start..end.max(start)]
            .iter_mut()
            .for_each(Slot::release);
        (self.position, self.caught) = (position, Some(fault));
        Ok(())
    }

    /// Ends calls until so many callers are left, and puts back the lists that they were lent.
    pub(super) fn unwind(&mut self, code: &Code, callers: usize) {
        while self.callers() > callers
            && let Some(callee) = self.frames.pop()
        {
            for instruction in &code.instructions[callee.returns_to as usize..] {
                let &Instruction::PutBack { place, from } = instruction else {
                    break;
                };
                // The place was found when the list was lent, so it is found again.
                let _ = self.set_item(&code.places[place as usize], from);
            }
        }
    }
}

enum Called {
    Entered(Label),
    Started(Task),
    Done(Value),
}
