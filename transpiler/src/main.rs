//! The `cspc` command.

#![expect(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "files and processes belong here, so that the library has none"
)]

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
