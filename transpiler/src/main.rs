//! The `cspc` command.

#![expect(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "files and processes belong here, so that the library has none"
)]

mod cli;

use std::process::ExitCode;
use std::{panic, thread};

/// What Linux and macOS give the main thread. Windows gives it an eighth of that.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    if cfg!(windows)
        && let Ok(roomy) = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(cli::main)
    {
        return roomy.join().unwrap_or_else(|it| panic::resume_unwind(it));
    }
    cli::main()
}
