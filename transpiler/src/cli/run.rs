//! `cspc run`: runs a program on one of the three engines.

use std::process::{Command, ExitCode};

use cspc::Program;
use cspc_prelude::{Int, Runner};

use super::input::Input;
use super::native::{self, Failure, Features};
use super::report::{self, Refused};
use super::{child, interpreter, python};

#[derive(clap::Args)]
pub struct Options {
    /// The program, or `-` for standard input
    file: Input,
    /// How to run it [default: rust, or eval where Rust is not installed]
    #[arg(long, value_name = "ENGINE")]
    via: Option<Engine>,
    /// Make RANDOM give the same numbers every time
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_seed)]
    seed: Option<Int>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engine {
    /// Compile to native code, which runs fastest
    Rust,
    /// Convert to Python and run that
    Python,
    /// Start at once, with nothing else installed
    Eval,
}

pub fn run(options: &Options) -> Result<ExitCode, Refused> {
    let program = options.file.compile()?;
    let seed = options.seed.as_ref();
    match options.via {
        Some(Engine::Eval) => Ok(evaluate(&program, seed)),
        Some(Engine::Python) => interpreter::run(&python::convert(&program)?, seed),
        Some(Engine::Rust) => Ok(run_natively(&program, seed)?),
        None => match run_natively(&program, seed) {
            Err(Failure::Unavailable { reason, .. }) => {
                report::say(format!(
                    "note: running with `--via eval`, which is slower, because {reason}"
                ));
                Ok(evaluate(&program, seed))
            }
            result => Ok(result?),
        },
    }
}

fn run_natively(program: &Program, seed: Option<&Int>) -> Result<ExitCode, Failure> {
    let executable = native::executable(&program.to_native(), &Features::new())?;
    let mut command = Command::new(&executable);
    if let Some(seed) = seed {
        command.arg("--seed").arg(seed.to_string());
    }
    child::run(&mut command).map_err(|error| Failure::in_cache("start", &executable, &error))
}

fn evaluate(program: &Program, seed: Option<&Int>) -> ExitCode {
    let mut runner = Runner::standard();
    if let Some(seed) = seed {
        runner = runner.seed(seed.clone());
    }
    let source = program.source();
    program
        .evaluate(runner)
        .finish(source.name(), source.text())
}

fn parse_seed(text: &str) -> Result<Int, &'static str> {
    text.parse()
        .map_err(|_| "a seed is a whole number, such as 42")
}
