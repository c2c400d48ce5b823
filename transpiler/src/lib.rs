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

/// The manual's Rust examples.
#[cfg(all(doctest, feature = "image"))]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/images.md")]
#[doc = include_str!("../../docs/robots.md")]
struct Manual;

mod analysis;
mod back;
mod embedding;
mod eval;
mod front;
mod ir;
mod options;
mod program;
#[doc(hidden)]
pub mod signature;
mod source;

#[doc(hidden)]
pub use back::python::PythonFiles;
#[doc(hidden)]
pub use embedding::Embedding;
#[doc(hidden)]
pub use eval::{Change, Event, Step, Watcher};
#[doc(hidden)]
pub use front::evident_dialect;
#[doc(hidden)]
pub use options::Call;
pub use options::{Dialect, Options, UnknownDialect};
pub use program::{Program, Refusal, compile};
#[doc(hidden)]
pub use source::Location;
pub use source::{Diagnostic, Source};
