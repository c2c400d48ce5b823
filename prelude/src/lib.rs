//! The run time of programs that cspc generates.

#[doc(hidden)]
pub mod python;

/// An integer of any size.
pub type Int = num_bigint::BigInt;
