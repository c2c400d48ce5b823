//! `cspc run`: runs a program on one of the three engines.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use cspc::Program;
use cspc_prelude::{Int, Runner};

use super::input::Input;
use super::native::{self, Failure};
use super::reading::{Purpose, Reading};
use super::report::{self, Refused};
use super::robot::{self, Trip};
use super::{child, images, interpreter, python};

#[derive(clap::Args)]
pub struct Options {
    /// The program, or `-` for standard input
    file: Input,
    #[command(flatten)]
    reading: Reading,
    /// How to run it [default: rust, or eval where Rust is not installed]
    #[arg(long, value_name = "ENGINE")]
    via: Option<Engine>,
    /// Make RANDOM give the same numbers every time
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_seed)]
    seed: Option<Int>,
    /// Save each image that the program shows in this folder, as image-1.png and so on
    #[arg(long, value_name = "DIR")]
    images: Option<PathBuf>,
    #[command(flatten)]
    robot: robot::Options,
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
    let mut loaded = options.reading.compile(&options.file, Purpose::Run)?;
    let trip = Trip::plan(&options.robot, &mut loaded)?;
    let images = options.images.as_deref();
    if let Some(folder) = images {
        images::prepare(folder, &loaded)?;
    }
    let (program, seed, trip) = (&loaded.program, options.seed.as_ref(), trip.as_ref());
    let natively = || run_natively(program, seed, images, trip);
    match options.via {
        Some(Engine::Eval) => evaluate(program, seed, images, trip),
        Some(Engine::Python) => interpreter::run(&python::convert(program)?, seed, images, trip),
        Some(Engine::Rust) => natively()?,
        None => match natively() {
            Err(Failure::Unavailable { reason, .. }) => {
                report::say(format!(
                    "note: running with `--via eval`, which is slower, because {reason}"
                ));
                evaluate(program, seed, images, trip)
            }
            result => result?,
        },
    }
}

/// The outer error means that the program has not started, so another engine may still run it.
fn run_natively(
    program: &Program,
    seed: Option<&Int>,
    images: Option<&Path>,
    trip: Option<&Trip>,
) -> Result<Result<ExitCode, Refused>, Failure> {
    let executable = native::executable(&program.to_native(), &native::features(program))?;
    let mut command = Command::new(&executable);
    if let Some(seed) = seed {
        command.arg("--seed").arg(seed.to_string());
    }
    child::run(&mut command, images, trip)
        .map_err(|error| Failure::in_cache("start", &executable, &error))
}

fn evaluate(
    program: &Program,
    seed: Option<&Int>,
    images: Option<&Path>,
    trip: Option<&Trip>,
) -> Result<ExitCode, Refused> {
    let mut runner = Runner::standard();
    if let Some(seed) = seed {
        runner = runner.seed(seed.clone());
    }
    if let Some(folder) = images {
        runner = runner.images(folder);
    }
    let (name, text) = (program.source().name(), program.source().text());
    let Some(trip) = trip else {
        return Ok(program.evaluate(runner).finish(name, text));
    };
    let (report, status) = program.drive(runner, trip.robot()).conclude(name, text);
    trip.conclude(&report, status)
}

fn parse_seed(text: &str) -> Result<Int, &'static str> {
    text.parse()
        .map_err(|_| "a seed is a whole number, such as 42")
}
