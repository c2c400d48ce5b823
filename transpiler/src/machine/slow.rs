//! Every case of every instruction that the inner loop leaves, by way of the prelude.

use super::code::{Address, Binary, Code, Instruction, Label, Place, Register, Run, Test};
use super::slot::Slot;
use super::window::Window;
use super::{Pause, State, builtins};
use crate::ir::{Builtin, Operation, Program};
use cspc_prelude::fallible::{self, Fault};
use cspc_prelude::{List, Value, registers};
use std::mem;

/// An operation on whole lists or texts takes a unit of fuel for each so many items.
const ITEMS_A_UNIT: u64 = 8;

impl State {
    pub(super) fn window(&mut self) -> Window<'_> {
        let frame = super::calls::top(&self.frames);
        Window::new(&mut self.stack, frame.base, frame.variables)
    }

    /// Runs the instruction at `position`. If that fails, `position` stays.
    pub(super) fn perform(
        &mut self,
        code: &Code,
        program: &Program,
    ) -> Result<Option<Pause>, Fault> {
        use Builtin::{Divide, Modulo, Multiply, Subtract};
        let place = |place: u32| &code.places[place as usize];
        let (here, mut pause) = (self.position as usize, None);
        let mut next = self.position + 1;
        match code.instructions[here] {
            Instruction::Vacate { to, from } => self.vacate(to, from),
            Instruction::Require(_) => {
                let name = self.subject(program, code.sites[here]);
                return Err(fallible::unassigned(name));
            }

            Instruction::Add(it) => self.add(it, false, false)?,
            Instruction::AddOnto(it) => self.add(it, false, true)?,
            Instruction::AddLiteral(it) => self.add(it, true, false)?,
            Instruction::Subtract(it) => self.binary(Subtract, it, false)?,
            Instruction::Multiply(it) => self.binary(Multiply, it, false)?,
            Instruction::Divide(it) => self.binary(Divide, it, false)?,
            Instruction::Modulo(it) => self.binary(Modulo, it, false)?,
            Instruction::SubtractLiteral(it) => self.binary(Subtract, it, true)?,
            Instruction::MultiplyLiteral(it) => self.binary(Multiply, it, true)?,
            Instruction::DivideLiteral(it) => self.binary(Divide, it, true)?,
            Instruction::ModuloLiteral(it) => self.binary(Modulo, it, true)?,
            Instruction::Pair(builtin, it) => self.binary(builtin, it, false)?,
            Instruction::Single { builtin, to, from } => {
                let operand = self.window().fetch(from);
                self.apply(builtin, &[operand], to)?;
            }
            Instruction::Operate {
                builtin,
                to,
                operands,
            } => self.operate(builtin, operands, to)?,
            Instruction::Need {
                operation,
                value,
                role,
            } => {
                let operands = [&self.window()[value], &code.constants[role as usize]]
                    .map(|it| it.clone().into_value());
                builtins::apply(Builtin::Library(operation), &operands, None)?;
            }

            Instruction::Item { to, list, index } => {
                let operands = [self.window().fetch(list), self.window().fetch(index)];
                self.apply(Builtin::Item, &operands, to)?;
            }
            Instruction::ItemLiteral { to, list, index } => {
                let operands = [self.window().fetch(list), i64::from(index).into()];
                self.apply(Builtin::Item, &operands, to)?;
            }
            Instruction::SetItem { place: at, value }
            | Instruction::PutBack {
                place: at,
                from: value,
            } => self.set_item(place(at), value)?,
            Instruction::Append { place: at, value } => {
                let value = self.window().fetch(value);
                self.at(place(at), |list, moved| {
                    fallible::append(own(list, moved)?, value)
                })?;
            }
            Instruction::Insert {
                place: at,
                index,
                value,
            } => {
                let (index, value) = (self.window().fetch(index), self.window().fetch(value));
                self.at(place(at), |list, moved| {
                    let (list, index) = (own(list, moved)?, fallible::index(&index)?);
                    fallible::insert(list, index, value)?;
                    *moved += list.length() - index;
                    Ok(())
                })?;
            }
            Instruction::Remove { place: at, index } => {
                let index = self.window().fetch(index);
                self.at(place(at), |list, moved| {
                    let (list, index) = (own(list, moved)?, fallible::index(&index)?);
                    fallible::remove(list, index)?;
                    *moved += list.length() - index;
                    Ok(())
                })?;
            }
            Instruction::Lend { place: at, to } => {
                let list = self.at(place(at), |list, _| Ok(mem::replace(list, false.into())))?;
                self.window()[to] = list.into();
            }

            Instruction::JumpIf { value, .. } => {
                fallible::truth(&self.window().fetch(value))?;
            }
            Instruction::Compare {
                test,
                left,
                right,
                target,
            } => {
                let right = self.window().fetch(right);
                next = self.compare(test, left, right, target)?;
            }
            Instruction::CompareLiteral {
                test,
                left,
                right,
                target,
            } => {
                next = self.compare(test, left, i64::from(right).into(), target)?;
            }
            Instruction::AsCount(register) => {
                let count = fallible::count(&self.window().fetch(register))?;
                self.window()[register] = Slot::Integer(count);
            }
            Instruction::AsWhole(register) => {
                let whole = fallible::whole(&self.window().fetch(register))?;
                self.window()[register] = Value::from(whole).into();
            }
            Instruction::StartWalk(walk) => {
                fallible::walkable(&self.window()[walk].clone().into_value())?;
                self.window()[walk + 1] = Slot::Integer(0);
            }

            Instruction::Call {
                function, first, ..
            } => {
                // The inner loop makes the call, once there is room.
                self.make_room(&code.routines[function as usize], first)?;
                next = self.position;
            }
            Instruction::ReturnNothing => {
                let name = &program.functions[self.frame().function as usize].name;
                return Err(fallible::nothing_returned(name));
            }
            Instruction::Gap(function) => {
                return Err(fallible::gap(&program.function(function).name));
            }
            Instruction::End => (next, pause) = (self.position, Some(Pause::Finished)),
            Instruction::MakeClosure {
                closure,
                to,
                captured,
            } => self.close(code, closure, captured, to),
            Instruction::Invoke { operands, spreads } => {
                next = self.invoke(code, operands, spreads)?
            }
            Instruction::Start {
                operation,
                operands,
            } => self.start(operation, operands)?,
            Instruction::Resume(register) => next = self.resume(code, register)?,
            Instruction::BeginCheck { place, target } => next = self.begin_check(place, target),
            Instruction::EndCheck(place) => self.end_check(place),

            Instruction::AwaitInput if self.input_has_ended || registers::has_input() => {}
            Instruction::AwaitInput => (next, pause) = (self.position, Some(Pause::NeedsInput)),
            Instruction::Tell(_) => pause = Some(Pause::Step),

            Instruction::Constant { .. }
            | Instruction::Copy { .. }
            | Instruction::Move { .. }
            | Instruction::SetGlobal { .. }
            | Instruction::Clear(_)
            | Instruction::MakeList { .. }
            | Instruction::InnerItem { .. }
            | Instruction::Jump(_)
            | Instruction::JumpIfEmpty { .. }
            | Instruction::CountDown { .. }
            | Instruction::Next { .. }
            | Instruction::Return(_) => {
                return Err(fallible::failure("cspc lost its place in this program"));
            }
        }
        self.position = next;
        Ok(pause)
    }

    fn apply(&mut self, builtin: Builtin, operands: &[Value], to: Register) -> Result<(), Fault> {
        let result = builtins::apply(builtin, operands, self.robot.as_mut())?;
        self.window()[to].set(result.into());
        Ok(())
    }

    fn right(&mut self, operands: Binary, is_literal: bool) -> Value {
        if is_literal {
            i64::from(operands.right).into()
        } else {
            self.window().fetch(operands.right)
        }
    }

    fn binary(
        &mut self,
        builtin: Builtin,
        operands: Binary,
        is_literal: bool,
    ) -> Result<(), Fault> {
        let values = [
            self.window().fetch(operands.left),
            self.right(operands, is_literal),
        ];
        if !matches!(
            builtin,
            Builtin::Library(Operation::Element | Operation::Prepend)
        ) {
            self.burn(values.iter().map(size).sum());
        }
        self.apply(builtin, &values, operands.to)
    }

    /// A text that is not needed again is extended where it lies, so it grows in linear time.
    fn add(&mut self, operands: Binary, is_literal: bool, is_dying: bool) -> Result<(), Fault> {
        let (Binary { to, left, .. }, window) = (operands, self.window());
        let is_spare = is_dying || left == to || window.is_temporary(left);
        if !is_spare || !window[left].held().is_some_and(Value::is_text) {
            return self.binary(Builtin::Add, operands, is_literal);
        }
        let more = self.right(operands, is_literal);
        self.burn(size(&more));
        let mut text = mem::take(&mut self.window()[left]).into_value();
        fallible::add_assign(&mut text, more)?;
        self.window()[to].set(Slot::Held(text));
        Ok(())
    }

    fn operate(&mut self, builtin: Builtin, operands: Run, to: Register) -> Result<(), Fault> {
        let mut values = mem::take(&mut self.operands);
        values.extend(self.window().drain(operands));
        self.apply(builtin, &values, to)?;
        let window = self.window();
        let size = values.iter().chain(window[to].held()).map(size).sum();
        self.burn(size);
        values.clear();
        self.operands = values;
        Ok(())
    }

    fn burn(&mut self, items: i64) {
        self.fuel = self
            .fuel
            .saturating_sub(items.max(0).unsigned_abs() / ITEMS_A_UNIT);
    }

    /// Gives the instruction to go on from.
    fn compare(
        &mut self,
        test: Test,
        left: Register,
        right: Value,
        target: Label,
    ) -> Result<Label, Fault> {
        let operands = [self.window().fetch(left), right];
        let holds = fallible::truth(&builtins::apply(test.builtin(), &operands, None)?)?;
        let shorter = operands.iter().map(size).min();
        self.burn(ITEMS_A_UNIT as i64 + shorter.unwrap_or(0));
        Ok(if holds == test.wanted {
            target
        } else {
            self.position + 1
        })
    }

    /// Finds the value at a place, to change it. `change` adds to a count of the items it moves.
    fn at<R>(
        &mut self,
        place: &Place,
        change: impl FnOnce(&mut Value, &mut i64) -> Result<R, Fault>,
    ) -> Result<R, Fault> {
        let (mut window, mut moved) = (self.window(), 0);
        let indexes = place
            .indexes
            .iter()
            .map(|&it| window[it].clone().into_value());
        let indexes: Vec<_> = indexes.collect();
        let mut root = mem::take(window.get_mut(place.root)).into_value();
        let mut is_inside = false;
        let found = indexes.iter().try_fold(&mut root, |list, index| {
            let item = fallible::item_mut(own(list, &mut moved)?, fallible::index(index)?);
            item.inspect(|_| is_inside = true)
        });
        let result = found.and_then(|it| change(it, &mut moved));
        *window.get_mut(place.root) = root.into();
        self.burn(moved);
        self.failed_inside = is_inside && result.is_err();
        result
    }

    pub(super) fn set_item(&mut self, place: &Place, from: Register) -> Result<(), Fault> {
        let value = self.window().fetch(from);
        self.at(place, |item, _| {
            *item = value;
            Ok(())
        })
    }

    fn vacate(&mut self, to: Register, from: Address) {
        // Only the top level has its own variables vacated, and its registers start the stack.
        let variable = from
            .register()
            .map_or_else(|global| global, |it| it as usize);
        let value = mem::take(&mut self.stack[variable]);
        self.vacancies.note(variable, &value);
        self.window()[to].set(value);
    }
}

/// The items of a list, to change them. If they must be copied first, they count as moved.
fn own<'a>(list: &'a mut Value, moved: &mut i64) -> Result<&'a mut List<Value>, Fault> {
    if registers::list_mut(list).is_none() {
        *moved += size(list);
    }
    fallible::list_mut(list)
}

/// How many items, letters or digits an operation on the whole value has to pass.
fn size(value: &Value) -> i64 {
    registers::length(value).unwrap_or_else(|| registers::digits(value))
}
