//! The inner loop, which runs the usual cases of the usual instructions.
//!
//! It cannot fail. At anything else it stops, having changed nothing, and leaves that instruction
//! to [`super::slow`], which knows every case.

use super::State;
use super::calls::Frame;
use super::code::{Binary, Code, Instruction, Place, Register};
use super::quick::{self, Arithmetic};
use super::slot::Slot;
use super::window::Window;
use crate::ir::{Builtin, Operation};
use cspc_prelude::registers::{self, DEEPEST};
use cspc_prelude::{List, Value};
use std::mem;

impl State {
    /// Runs until the fuel is used up, or `position` is at an instruction for the slow path.
    pub(super) fn hurry(&mut self, code: &Code) {
        let instructions = &code.instructions[..];
        let (mut position, mut fuel) = (self.position as usize, self.fuel);
        let mut window = Window::new(&mut self.stack, self.frame.base, self.frame.variables);

        macro_rules! or_stop {
            ($attempt:expr) => {
                match $attempt {
                    Some(result) => result,
                    None => break,
                }
            };
        }
        macro_rules! jump {
            ($target:expr) => {{
                position = $target as usize;
                fuel -= 1;
                if fuel == 0 {
                    break;
                }
                continue;
            }};
        }
        macro_rules! arithmetic {
            ($operator:ident, $operands:ident) => {
                arithmetic!($operator, $operands, &window[$operands.right])
            };
            ($operator:ident, $operands:ident, literal) => {
                arithmetic!(
                    $operator,
                    $operands,
                    &*mem::ManuallyDrop::new(Slot::Integer($operands.right.into()))
                )
            };
            ($operator:ident, $operands:ident, $right:expr) => {
                match or_stop!(Arithmetic::$operator.of(&window[$operands.left], $right)) {
                    registers::Scalar::Integer(it) => window[$operands.to].set(Slot::Integer(it)),
                    other => window[$operands.to].set(other.into()),
                }
            };
        }

        loop {
            match instructions[position] {
                Instruction::Constant { to, constant } => {
                    window[to].set(code.constants[constant as usize].clone());
                }
                Instruction::Copy { to, from } => {
                    let value = window.get(from).clone();
                    window[to].set(value);
                }
                Instruction::Move { to, from } => {
                    let value = mem::take(&mut window[from]);
                    window[to].set(value);
                }
                Instruction::Vacate { to, from } => {
                    let value = or_stop!(Some(window.get(from)).filter(|it| it.held().is_none()));
                    let value = value.clone();
                    window[to].set(value);
                }
                Instruction::SetGlobal { global, from } => {
                    let value = mem::take(&mut window[from]);
                    let address = super::code::Address::of_global(global as usize);
                    window.get_mut(address).set(value);
                }
                Instruction::Clear(run) => window.run(run).iter_mut().for_each(Slot::release),
                Instruction::Require(variable) => {
                    if let Slot::Unset = window.get(variable) {
                        break;
                    }
                }

                Instruction::Add(it) | Instruction::AddOnto(it) => arithmetic!(Add, it),
                Instruction::Subtract(it) => arithmetic!(Subtract, it),
                Instruction::Multiply(it) => arithmetic!(Multiply, it),
                Instruction::Divide(it) => arithmetic!(Divide, it),
                Instruction::Modulo(it) => arithmetic!(Modulo, it),
                Instruction::AddLiteral(it) => arithmetic!(Add, it, literal),
                Instruction::SubtractLiteral(it) => arithmetic!(Subtract, it, literal),
                Instruction::MultiplyLiteral(it) => arithmetic!(Multiply, it, literal),
                Instruction::DivideLiteral(it) => arithmetic!(Divide, it, literal),
                Instruction::ModuloLiteral(it) => arithmetic!(Modulo, it, literal),
                Instruction::Pair(Builtin::Library(Operation::Prepend), operands) => {
                    or_stop!(prepend(&mut window, operands));
                }
                Instruction::Pair(builtin, Binary { to, left, right }) => {
                    let result = or_stop!(quick::pair(builtin, &window[left], &window[right]));
                    window.spend(left);
                    window.spend(right);
                    window[to].set(result);
                }
                Instruction::Single { builtin, to, from } => {
                    let result = if builtin == Builtin::Library(Operation::Rest) {
                        or_stop!(list(window.get(from)).filter(|it| !it.is_empty()));
                        let mut rest = window.fetch(from);
                        registers::advance(&mut rest);
                        Slot::Held(rest)
                    } else {
                        or_stop!(quick::single(builtin, window.get(from)))
                    };
                    window.spend(from);
                    window[to].set(result);
                }
                Instruction::Need {
                    operation, value, ..
                } => {
                    if !quick::meets(&window[value], operation) {
                        break;
                    }
                }

                Instruction::MakeList { to, items } => {
                    let list = Value::from(window.drain(items).collect::<Vec<_>>());
                    window[to].set(Slot::Held(list));
                }
                Instruction::Item { to, list, index } => {
                    let Slot::Integer(index) = window[index] else {
                        break;
                    };
                    let item = or_stop!(quick::item(window.get(list), index));
                    window.spend(list);
                    window[to].set(item);
                }
                Instruction::ItemLiteral { to, list, index } => {
                    let item = or_stop!(quick::item(window.get(list), index.into()));
                    window.spend(list);
                    window[to].set(item);
                }
                Instruction::InnerItem {
                    to,
                    list,
                    outer,
                    inner,
                } => {
                    if let (&Slot::Integer(outer), &Slot::Integer(inner)) =
                        (&window[outer], &window[inner])
                        && let Slot::Held(grid) = window.get(list)
                        && let Some(row) = registers::item(grid, outer)
                        && let Some(item) = registers::item(row, inner)
                    {
                        let item = Slot::from(item);
                        window.spend(list);
                        window[to].set(item);
                        position += 2;
                    }
                }
                Instruction::SetItem { place, value } => {
                    or_stop!(edit(
                        &mut window,
                        &code.places[place as usize],
                        value,
                        false
                    ));
                }
                Instruction::Append { place, value } => {
                    or_stop!(edit(&mut window, &code.places[place as usize], value, true));
                }

                Instruction::Jump(target) => jump!(target),
                Instruction::JumpIf {
                    wanted,
                    value,
                    target,
                } => {
                    let Slot::Boolean(holds) = window[value] else {
                        break;
                    };
                    if holds == wanted {
                        jump!(target);
                    }
                }
                Instruction::Compare {
                    test,
                    left,
                    right,
                    target,
                } => {
                    let ordering = match (&window[left], &window[right]) {
                        (Slot::Integer(a), Slot::Integer(b)) => a.cmp(b),
                        (a, b) => {
                            let ordering = or_stop!(quick::compare(test, a, b));
                            window.spend(left);
                            window.spend(right);
                            ordering
                        }
                    };
                    if test.jumps_on(ordering) {
                        jump!(target);
                    }
                }
                Instruction::CompareLiteral {
                    test,
                    left,
                    right,
                    target,
                } => {
                    let ordering = match window[left] {
                        Slot::Integer(left) => left.cmp(&right.into()),
                        Slot::Decimal(left) => or_stop!(left.partial_cmp(&f64::from(right))),
                        _ => break,
                    };
                    if test.jumps_on(ordering) {
                        jump!(target);
                    }
                }
                Instruction::JumpIfEmpty {
                    wanted,
                    value,
                    target,
                } => {
                    let is_empty = list(&window[value]).is_some_and(|it| it.is_empty());
                    window.spend(value);
                    if is_empty == wanted {
                        jump!(target);
                    }
                }
                Instruction::AsCount(register) | Instruction::AsWhole(register) => {
                    let Slot::Integer(_) = window[register] else {
                        break;
                    };
                }
                Instruction::CountDown { counter, target } => {
                    if let Slot::Integer(left @ 1..) = &mut window[counter] {
                        *left -= 1;
                        jump!(target);
                    }
                }
                Instruction::StartWalk(walk) => {
                    or_stop!(list(&window[walk]));
                }
                Instruction::Next { to, walk, target } => {
                    if let Some(item) = next(&mut window, walk) {
                        window[to].set(item);
                        jump!(target);
                    }
                }

                Instruction::Call {
                    function,
                    first,
                    to,
                    is_needed,
                } => {
                    let routine = &code.routines[function as usize];
                    let depth = self.frame.depth + u32::from(routine.is_recursive);
                    if window.own.len() < (first + routine.registers) as usize || depth > DEEPEST {
                        break;
                    }
                    let callee = Frame {
                        function,
                        base: self.frame.base + first as usize,
                        variables: routine.variables,
                        kept: routine.kept,
                        depth,
                        returns_to: position as u32 + 1,
                        result: to,
                        is_needed,
                    };
                    self.callers.push(mem::replace(&mut self.frame, callee));
                    window = Window::new(&mut self.stack, callee.base, callee.variables);
                    let locals = routine.arity as usize..routine.variables as usize;
                    window.own[locals].iter_mut().for_each(Slot::release);
                    jump!(routine.entry);
                }
                Instruction::Return(_) | Instruction::ReturnNothing => {
                    let result = match instructions[position] {
                        Instruction::Return(value) => mem::take(&mut window[value]),
                        _ if self.frame.is_needed => break,
                        _ => Slot::Unset,
                    };
                    let callee = mem::replace(&mut self.frame, or_stop!(self.callers.pop()));
                    let variables = callee.kept as usize..callee.variables as usize;
                    window.own[variables].iter_mut().for_each(Slot::release);
                    window = Window::new(&mut self.stack, self.frame.base, self.frame.variables);
                    window[callee.result].set(result);
                    position = callee.returns_to as usize;
                    continue;
                }
                _ => break,
            }
            position += 1;
        }
        (self.position, self.fuel) = (position as u32, fuel);
    }
}

#[inline(always)]
fn list(slot: &Slot) -> Option<&cspc_prelude::linked::Slice<Value>> {
    registers::list(slot.held()?)
}

#[inline(always)]
fn prepend(window: &mut Window, Binary { to, left, right }: Binary) -> Option<()> {
    list(&window[right])?;
    let (item, mut list) = (window.fetch(left), window.fetch(right));
    list.push_front(item);
    window[to].set(Slot::Held(list));
    Some(())
}

/// Sets the item at a place, or appends to the list there.
#[inline(always)]
fn edit(window: &mut Window, place: &Place, value: Register, appends: bool) -> Option<()> {
    let position = |index: &Register| match window[*index] {
        Slot::Integer(index) => Some(index),
        _ => None,
    };
    let (outer, inner) = match (&*place.indexes, appends) {
        ([], true) => (None, 0),
        ([outer], true) => (Some(position(outer)?), 0),
        ([inner], false) => (None, position(inner)?),
        ([outer, inner], false) => (Some(position(outer)?), position(inner)?),
        _ => return None,
    };
    let value_taken = window.fetch(value);
    let Slot::Held(root) = window.get_mut(place.root) else {
        return give_back(window, value, value_taken);
    };
    match own_list(root, outer) {
        Some(list) if appends => list.append(value_taken),
        Some(list) if (1..=list.length()).contains(&inner) => {
            registers::overwrite(&mut list[inner], value_taken)
        }
        _ => return give_back(window, value, value_taken),
    }
    Some(())
}

#[inline(always)]
fn own_list(root: &mut Value, row: Option<i64>) -> Option<&mut List<Value>> {
    let list = registers::list_mut(root)?;
    match row {
        None => Some(list),
        Some(row) if (1..=list.length()).contains(&row) => registers::list_mut(&mut list[row]),
        Some(_) => None,
    }
}

#[cold]
fn give_back(window: &mut Window, register: Register, value: Value) -> Option<()> {
    window[register] = value.into();
    None
}

/// The next item of a walk. A list loses it, and a text has its position in the next register.
#[inline(always)]
fn next(window: &mut Window, walk: Register) -> Option<Slot> {
    let Slot::Held(sequence) = &mut window[walk] else {
        return None;
    };
    if registers::list(sequence).is_some() {
        let item = registers::item(sequence, 1)?.into();
        registers::advance(sequence);
        return Some(item);
    }
    let Slot::Integer(position) = &mut window[walk + 1] else {
        return None;
    };
    *position += 1;
    let position = *position;
    quick::item(&window[walk], position)
}
