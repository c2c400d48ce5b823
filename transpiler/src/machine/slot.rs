//! What a register holds.

use cspc_prelude::Value;
use cspc_prelude::registers::{self, Scalar};
use std::mem::{self, ManuallyDrop};

/// A value, unpacked so that one look at the tag finds a small number.
#[derive(Clone, Debug, Default)]
pub enum Slot {
    #[default]
    Unset,
    Integer(i64),
    Decimal(f64),
    Boolean(bool),
    /// Never one of the three kinds above.
    Held(Value),
}

/// A look at a value. With nothing to drop it stays in the processor's registers, whereas a `Slot`
/// of any kind is built in memory, and copying it from there costs more than most instructions.
#[derive(Clone, Copy)]
pub enum Peek<'a> {
    Integer(i64),
    Decimal(f64),
    Boolean(bool),
    Held(&'a Value),
}

/// Does something with the [`Slot`] for a [`Peek`], in separate code for each kind.
macro_rules! by_kind {
    ($peek:expr, |$slot:ident| $action:expr) => {
        match $peek {
            Peek::Integer(value) => by_kind!(@$slot = Slot::Integer(value), $action),
            Peek::Decimal(value) => by_kind!(@$slot = Slot::Decimal(value), $action),
            Peek::Boolean(value) => by_kind!(@$slot = Slot::Boolean(value), $action),
            Peek::Held(value) => by_kind!(@$slot = Slot::Held(registers::share(value)), $action),
        }
    };
    (@$slot:ident = $value:expr, $action:expr) => {{
        let $slot = ManuallyDrop::new($value);
        $action
    }};
}

pub(super) use by_kind;

impl<'a> From<&'a Value> for Peek<'a> {
    #[inline(always)]
    fn from(value: &'a Value) -> Self {
        match registers::scalar(value) {
            Some(Scalar::Integer(value)) => Self::Integer(value),
            Some(Scalar::Decimal(value)) => Self::Decimal(value),
            Some(Scalar::Boolean(value)) => Self::Boolean(value),
            None => Self::Held(value),
        }
    }
}

impl Slot {
    /// The code makes sure that a register is set before it is read.
    #[inline(always)]
    pub fn peek(&self) -> Peek<'_> {
        match *self {
            Self::Integer(value) => Peek::Integer(value),
            Self::Decimal(value) => Peek::Decimal(value),
            Self::Boolean(value) => Peek::Boolean(value),
            Self::Unset => Peek::Boolean(false),
            Self::Held(ref value) => Peek::Held(value),
        }
    }

    /// Overwrites it. Unlike an assignment, this calls nothing unless there is something to free.
    #[inline(always)]
    pub fn set(&mut self, new: Self) {
        self.put(ManuallyDrop::new(new));
    }

    /// The same for a value that a panic would leak. One that it would drop has to lie in memory.
    #[inline(always)]
    pub fn put(&mut self, new: ManuallyDrop<Self>) {
        if let Self::Held(_) = self {
            self.clear();
        }
        mem::forget(mem::replace(self, ManuallyDrop::into_inner(new)));
    }

    /// Frees what it holds. A number may stay, since it keeps nothing alive.
    #[inline(always)]
    pub fn release(&mut self) {
        if let Self::Held(_) = self {
            self.clear();
        }
    }

    #[inline(never)]
    fn clear(&mut self) {
        *self = Self::Unset;
    }

    #[inline(always)]
    pub fn held(&self) -> Option<&Value> {
        match self {
            Self::Held(value) => Some(value),
            _ => None,
        }
    }

    /// The nearest decimal, if it is a small number.
    #[inline(always)]
    pub fn decimal(&self) -> Option<f64> {
        match *self {
            Self::Integer(value) => Some(value as f64),
            Self::Decimal(value) => Some(value),
            _ => None,
        }
    }

    /// A copy of the value, if it has one.
    pub fn to_value(&self) -> Option<Value> {
        (!matches!(self, Self::Unset)).then(|| self.clone().into_value())
    }

    #[inline(always)]
    pub fn into_value(self) -> Value {
        match self {
            Self::Unset => false.into(),
            Self::Integer(value) => value.into(),
            Self::Decimal(value) => value.into(),
            Self::Boolean(value) => value.into(),
            Self::Held(value) => value,
        }
    }
}

impl From<&Value> for Slot {
    fn from(value: &Value) -> Self {
        by_kind!(Peek::from(value), |slot| ManuallyDrop::into_inner(slot))
    }
}

impl From<Value> for Slot {
    #[inline(always)]
    fn from(value: Value) -> Self {
        match Peek::from(&value) {
            Peek::Held(_) => Self::Held(value),
            scalar => by_kind!(scalar, |slot| ManuallyDrop::into_inner(slot)),
        }
    }
}
