//! The run time of programs that cspc generates.

/// An integer of any size.
pub type Int = num_bigint::BigInt;
