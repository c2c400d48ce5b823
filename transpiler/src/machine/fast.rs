//! The inner loop, which runs the usual cases of the usual instructions.
//!
//! It cannot fail. At anything else it stops, having changed nothing, and leaves that instruction
//! to [`super::slow`], which knows every case.

use super::State;
use super::calls::{Frame, top};
use super::code::{Address, Binary, Code, Instruction};
use super::quick::{self, Arithmetic};
use super::sequences::{edit, letter, list, make_list, next_letter, prepend};
use super::slot::{Peek, Slot, by_kind};
use super::window::Window;
use crate::ir::{Builtin, Operation};
use cspc_prelude::registers::{self, DEEPEST};
use std::hint::cold_path;
use std::mem::{self, ManuallyDrop};

impl State {
    /// Runs until the fuel is used up, or `position` is at an instruction for the slow path.
    pub(super) fn hurry(&mut self, code: &Code) {
        let instructions = &code.instructions[..];
        let (mut position, mut fuel) = (self.position as usize, self.fuel);
        let frame = top(&self.frames);
        let mut window = Window::new(&mut self.stack, frame.base, frame.variables);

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
        /// Writes a result, once the operands that it may lie in have been spent.
        macro_rules! put {
            ($to:expr, $result:expr $(, $operand:expr)*) => {
                by_kind!($result, |result| {
                    $(window.spend($operand);)*
                    window[$to].put(result)
                })
            };
        }
        macro_rules! taking {
            ($from:expr, |$slot:ident| $action:expr) => {
                match window[$from].peek() {
                    Peek::Held(_) => by_kind!(@$slot = mem::take(&mut window[$from]), $action),
                    scalar => by_kind!(scalar, |$slot| $action),
                }
            };
        }
        macro_rules! item {
            ($to:expr, $list:expr, $index:expr) => {
                match quick::item(window.get($list), $index) {
                    Some(item) => put!($to, item, $list),
                    None => or_stop!(letter(&mut window, $to, $list, $index)),
                }
            };
        }
        macro_rules! leave {
            ($result:expr) => {{
                let result = $result;
                let [.., frame, callee] = &self.frames[..] else {
                    break;
                };
                let variables = callee.kept as usize..callee.variables as usize;
                window.own[variables].iter_mut().for_each(Slot::release);
                window = Window::new(&mut self.stack, frame.base, frame.variables);
                window[callee.result].put(result);
                position = callee.returns_to as usize;
                self.frames.pop();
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
                    &*ManuallyDrop::new(Slot::Integer($operands.right.into()))
                )
            };
            ($operator:ident, $operands:ident, $right:expr) => {
                put!(
                    $operands.to,
                    or_stop!(Arithmetic::$operator.of(&window[$operands.left], $right))
                )
            };
        }

        loop {
            match instructions[position] {
                Instruction::Constant { to, constant } => {
                    put!(to, code.constants[constant as usize].peek())
                }
                Instruction::Copy { to, from } => put!(to, window.get(from).peek()),
                Instruction::Move { to, from } => taking!(from, |value| window[to].put(value)),
                Instruction::Vacate { to, from } => match window.get(from).peek() {
                    Peek::Held(_) => break,
                    scalar => put!(to, scalar),
                },
                Instruction::SetGlobal { global, from } => {
                    let global = Address::of_global(global as usize);
                    taking!(from, |value| window.get_mut(global).put(value));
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
                    put!(
                        to,
                        or_stop!(quick::pair(builtin, &window[left], &window[right])),
                        left,
                        right
                    );
                }
                Instruction::Single {
                    builtin: Builtin::Library(Operation::Rest),
                    to,
                    from,
                } => {
                    or_stop!(list(window.get(from)).filter(|it| !it.is_empty()));
                    let mut rest = window.fetch(from);
                    registers::advance(&mut rest);
                    window[to].set(Slot::Held(rest));
                }
                Instruction::Single { builtin, to, from } => {
                    put!(to, or_stop!(quick::single(builtin, window.get(from))), from);
                }
                Instruction::Need {
                    operation, value, ..
                } => {
                    if !quick::meets(&window[value], operation) {
                        break;
                    }
                }

                Instruction::MakeList { to, items } => make_list(&mut window, to, items),
                Instruction::Item { to, list, index } => {
                    let Slot::Integer(index) = window[index] else {
                        break;
                    };
                    item!(to, list, index);
                }
                Instruction::ItemLiteral { to, list, index } => item!(to, list, index.into()),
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
                        put!(to, Peek::from(item), list);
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
                        ref other => {
                            cold_path();
                            or_stop!(or_stop!(other.decimal()).partial_cmp(&f64::from(right)))
                        }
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
                    if let Some(item) = quick::item(&window[walk], 1) {
                        put!(to, item);
                        if let Slot::Held(list) = &mut window[walk] {
                            registers::advance(list);
                        }
                        jump!(target);
                    } else if next_letter(&mut window, to, walk).is_some() {
                        jump!(target);
                    }
                }

                Instruction::Call {
                    function,
                    first,
                    to,
                    is_needed,
                } => {
                    let (routine, frame) = (&code.routines[function as usize], top(&self.frames));
                    let depth = frame.depth + u32::from(routine.is_recursive);
                    if window.own.len() < (first + routine.registers) as usize || depth > DEEPEST {
                        break;
                    }
                    let callee = Frame {
                        function,
                        base: frame.base + first as usize,
                        variables: routine.variables,
                        kept: routine.kept,
                        depth,
                        returns_to: position as u32 + 1,
                        result: to,
                        is_needed,
                    };
                    self.frames.push(callee);
                    window = Window::new(&mut self.stack, callee.base, callee.variables);
                    let locals = routine.arity as usize..routine.variables as usize;
                    window.own[locals]
                        .iter_mut()
                        .for_each(|it| it.set(Slot::Unset));
                    jump!(routine.entry);
                }
                Instruction::Return(value) => taking!(value, |result| leave!(result)),
                Instruction::ReturnNothing if !top(&self.frames).is_needed => {
                    leave!(ManuallyDrop::new(Slot::Unset))
                }
                _ => break,
            }
            position += 1;
        }
        (self.position, self.fuel) = (position as u32, fuel);
    }
}
