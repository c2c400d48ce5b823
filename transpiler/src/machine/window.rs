//! The registers that the running call can reach.

use super::code::{Address, Register, Run};
use super::slot::{Peek, Slot, by_kind};
use cspc_prelude::{Value, registers};
use std::mem::{self, ManuallyDrop};

pub struct Window<'a> {
    /// The registers of its callers, which start with the globals.
    below: &'a mut [Slot],
    pub own: &'a mut [Slot],
    first_temporary: Register,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(stack: &'a mut [Slot], base: usize, first_temporary: Register) -> Self {
        let (below, own) = stack.split_at_mut(base);
        Self {
            below,
            own,
            first_temporary,
        }
    }

    #[inline(always)]
    pub fn get(&self, address: impl Into<Address>) -> &Slot {
        match address.into().register() {
            Ok(register) => &self[register],
            Err(global) => &self.below[global],
        }
    }

    #[inline(always)]
    pub fn get_mut(&mut self, address: Address) -> &mut Slot {
        match address.register() {
            Ok(register) => &mut self[register],
            Err(global) => &mut self.below[global],
        }
    }

    #[inline(always)]
    pub fn is_temporary(&self, address: impl Into<Address>) -> bool {
        (address.into().register()).is_ok_and(|it| it >= self.first_temporary)
    }

    /// Empties an operand that has been read, if it is a temporary.
    #[inline(always)]
    pub fn spend(&mut self, address: impl Into<Address>) {
        let address = address.into();
        if self.is_temporary(address) {
            self.get_mut(address).release();
        }
    }

    /// The value of a temporary, or a copy of a variable's.
    #[inline(always)]
    pub fn fetch(&mut self, address: impl Into<Address>) -> Value {
        let address = address.into();
        let is_temporary = self.is_temporary(address);
        match self.get_mut(address) {
            slot @ Slot::Held(_) if is_temporary => mem::take(slot).into_value(),
            slot => by_kind!(slot.peek(), |copy| ManuallyDrop::into_inner(copy)
                .into_value()),
        }
    }

    #[inline(always)]
    pub fn run(&mut self, Run { first, count }: Run) -> &mut [Slot] {
        &mut self.own[first as usize..][..count as usize]
    }

    /// Moves the values out of temporaries.
    #[inline(always)]
    pub fn drain(&mut self, run: Run) -> impl Iterator<Item = Value> {
        self.run(run)
            .iter_mut()
            .map(|it| mem::take(it).into_value())
    }
}

impl std::ops::Index<Register> for Window<'_> {
    type Output = Slot;

    #[inline(always)]
    fn index(&self, register: Register) -> &Slot {
        &self.own[register as usize]
    }
}

impl std::ops::IndexMut<Register> for Window<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Slot {
        &mut self.own[register as usize]
    }
}
