//! What a register holds.

use cspc_prelude::Value;
use cspc_prelude::registers::{self, Scalar};
use std::mem;

/// A value, unpacked so that one look at the tag finds a small number.
#[derive(Debug, Default)]
pub enum Slot {
    #[default]
    Unset,
    Integer(i64),
    Decimal(f64),
    Boolean(bool),
    /// Never one of the three kinds above.
    Held(Value),
}

impl Slot {
    /// Overwrites it. Unlike an assignment, this calls nothing unless there is something to free.
    #[inline(always)]
    pub fn set(&mut self, new: Self) {
        if let Self::Held(_) = self {
            self.clear();
        }
        mem::forget(mem::replace(self, new));
    }

    #[inline(always)]
    pub fn release(&mut self) {
        self.set(Self::Unset);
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

    /// The code makes sure that a register is set before it is read.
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

impl Clone for Slot {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(*value),
            Self::Decimal(value) => Self::Decimal(*value),
            Self::Boolean(value) => Self::Boolean(*value),
            Self::Held(value) => Self::Held(value.clone()),
            Self::Unset => Self::Unset,
        }
    }
}

impl From<Scalar> for Slot {
    #[inline(always)]
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Integer(value) => Self::Integer(value),
            Scalar::Decimal(value) => Self::Decimal(value),
            Scalar::Boolean(value) => Self::Boolean(value),
        }
    }
}

impl From<&Value> for Slot {
    #[inline(always)]
    fn from(value: &Value) -> Self {
        match registers::scalar(value) {
            Some(scalar) => scalar.into(),
            None => Self::Held(value.clone()),
        }
    }
}

impl From<Value> for Slot {
    #[inline(always)]
    fn from(value: Value) -> Self {
        match registers::scalar(&value) {
            Some(scalar) => scalar.into(),
            None => Self::Held(value),
        }
    }
}
