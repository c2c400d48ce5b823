//! What the crate `cspc-macros` needs beyond the public API, and nobody else should use.
//!
//! That crate depends on this very version of cspc, so anything here may change in any release.

use cspc_prelude::with_deep_stack;

pub use crate::embedding::Embedding;
pub use crate::signature::{Misfit, Part, RustType, Signature};
use crate::{Diagnostic, Options, Program, Refusal, embedding};

/// Gives the program these names, each starting with `#`, whose values the Rust around `csp!` supplies.
pub fn set_host_values(options: &mut Options, names: Vec<String>) {
    options.host_values = names;
}

/// Whether the refused text holds nothing but procedures, as far as it could be read.
pub fn is_library(refusal: &Refusal) -> bool {
    refusal.is_library
}

/// Rust for `csp!` to put inside a crate that will be compiled with optimisation, or without.
///
/// # Errors
///
/// A signature may name no procedure, or not suit its own.
pub fn embed(
    program: &Program,
    signatures: &[Signature],
    is_optimised: bool,
) -> Result<Embedding, Vec<Misfit>> {
    let (ir, source, is_library) = (&program.ir, program.source(), program.is_library);
    with_deep_stack(|| {
        if is_library || !signatures.is_empty() {
            embedding::functions(ir, source, is_library, signatures)
        } else {
            Ok(embedding::program(ir, source, is_optimised))
        }
    })
}

/// A message's hint, without any advice about the command's options.
pub fn hint(diagnostic: &Diagnostic) -> Option<&str> {
    diagnostic.advice_without_options()
}
