//! Compiles classroom pseudocode to Rust and Python, or runs it at once.
//!
//! ```
//! use cspc::Source;
//! use cspc_prelude::Runner;
//!
//! let program = cspc::compile(Source::new("half.csp", "DISPLAY(INPUT() / 2)")).unwrap();
//! assert_eq!(program.evaluate(Runner::new().input(["7"])).output(), "3.5 ");
//! assert!(program.to_rust().contains("fn main()"));
//! ```

mod analysis;
mod back;
mod eval;
mod front;
mod ir;
mod program;
mod source;

pub use program::{Program, Refusal, compile};
pub use source::{Diagnostic, Source};
