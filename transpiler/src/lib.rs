//! Compiles classroom pseudocode to Rust and Python, or runs it at once.
//!
//! ```
//! use cspc::{Options, Source};
//! use cspc_prelude::Runner;
//!
//! let source = Source::new("half.csp", "DISPLAY(INPUT() / 2)");
//! let program = cspc::compile(source, &Options::default())?;
//! assert_eq!(program.evaluate(Runner::new().input(["7"])).output(), "3.5 ");
//! assert!(program.to_rust().contains("fn main()"));
//!
//! let refusal = cspc::compile(Source::new("bad.csp", "DISPLAY("), &Options::default());
//! assert!(refusal.unwrap_err().to_string().contains("bad.csp:1:8"));
//! # Ok::<(), cspc::Refusal>(())
//! ```

#![cfg_attr(
    not(feature = "classroom"),
    allow(
        dead_code,
        unused_imports,
        reason = "some of the core serves only `classroom`"
    )
)]

/// The manual's Rust examples.
#[cfg(all(doctest, feature = "image"))]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/images.md")]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

mod analysis;
mod back;
#[cfg(feature = "classroom")]
pub mod classroom;
mod embedding;
mod front;
mod ir;
pub mod machine;
#[doc(hidden)]
pub mod macro_support;
#[doc(hidden)]
pub mod maps;
mod options;
mod program;
#[expect(missing_docs, reason = "only `macro_support` offers its items")]
mod signature;
mod source;

pub use options::{Dialect, Options, UnknownDialect};
pub use program::{Program, Refusal, compile};
pub use source::{Diagnostic, Source};
