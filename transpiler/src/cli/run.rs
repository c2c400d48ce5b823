//! `cspc run`: runs a program on one of the three engines.

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::time::{Duration, Instant};

use cspc::{Program, Step, Watcher};
use cspc_prelude::{Int, Runner, library};

use super::child::{self, Setting};
use super::input::Input;
use super::limits::{Excess, Limits, parse_seconds};
use super::native::{self, Failure};
use super::reading::{Purpose, Reading, parse_seed};
use super::report::{self, Refused};
use super::robot::{self, Trip};
use super::{images, interpreter};

/// How long past its time limit a robot may take to end its instruction, and so be reported on.
const GRACE: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc run quiz.csp
  cspc run dice.csp --seed 1 --timeout 5
  cspc run count.csp --set 'numbers=[3, 12, 40]' --via eval
  cspc run maze.irobo --world maze.map --replay maze.html")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// How to run it [default: rust, or eval where Rust is not installed]
    #[arg(long, value_name = "ENGINE")]
    via: Option<Engine>,
    /// Make RANDOM give the same numbers every time
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_seed)]
    seed: Option<Int>,
    /// Stop the program if it runs for longer than this
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// Save each image that the program shows in this folder, as image-1.png and so on
    #[arg(long, value_name = "DIR")]
    images: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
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
    let setting = Setting {
        seed: options.seed.as_ref(),
        images,
        trip: trip.as_ref(),
        timeout: options.timeout,
    };
    let program = loaded.program;
    if let Some(reason) = needs_evaluator(setting) {
        if matches!(options.via, Some(Engine::Rust | Engine::Python)) {
            report::say(format!("note: running with `--via eval`, because {reason}"));
        }
        return evaluate(program, setting);
    }
    match options.via {
        Some(Engine::Eval) => evaluate(program, setting),
        Some(Engine::Python) => {
            let refuse = |fault| Refused::because_of(&[fault], Some(program.source()));
            interpreter::run(&program.to_python().map_err(refuse)?, setting)
        }
        Some(Engine::Rust) => run_natively(&program, setting)?,
        None => match run_natively(&program, setting) {
            Err(Failure::Unavailable { reason, .. }) => {
                report::say(format!(
                    "note: running with `--via eval`, which is slower, because {reason}"
                ));
                evaluate(program, setting)
            }
            result => result?,
        },
    }
}

/// Why no other engine will do.
fn needs_evaluator(setting: Setting) -> Option<&'static str> {
    let trip = setting.trip?;
    if trip.watcher().is_some() {
        return Some("only that can record a replay");
    }
    (trip.is_saved() && setting.timeout.is_some())
        .then_some("only that can say where the robot is when time runs out")
}

/// The outer error means that the program has not started, so another engine may still run it.
fn run_natively(program: &Program, setting: Setting) -> Result<Result<ExitCode, Refused>, Failure> {
    let executable = native::executable(program)?;
    let mut command = Command::new(&executable);
    if let Some(seed) = setting.seed {
        command.arg("--seed").arg(seed.to_string());
    }
    child::run(&mut command, setting)
        .map_err(|error| Failure::in_cache("start", &executable, &error))
}

fn evaluate(program: Program, setting: Setting) -> Result<ExitCode, Refused> {
    let Setting {
        seed,
        images,
        trip,
        timeout,
    } = setting;
    let runner = timeout.map_or_else(Runner::standard, |_| Runner::killable());
    let runner = seed.cloned().into_iter().fold(runner, Runner::seed);
    let runner = images.into_iter().fold(runner, Runner::images);
    let (robot, mut watcher) = (trip.map(Trip::robot), trip.and_then(Trip::watcher));
    let mut limits = Limits {
        time: timeout,
        ..Limits::default()
    };
    if let Some(limit) = timeout.filter(|_| trip.is_some_and(Trip::is_saved)) {
        watcher = Some(until(limit, watcher));
        limits.time = Some(limit.saturating_add(GRACE));
    }
    let program = Arc::new(program);
    let watched = program.clone();
    let Ok(outcome) = limits.run(move || watched.watch(runner, robot, watcher)) else {
        return Ok(child::stopped(Excess::Time(timeout.unwrap_or_default())));
    };
    let (name, text) = (program.source().name(), program.source().text());
    let Some(trip) = trip else {
        return Ok(outcome.finish(name, text));
    };
    let error = outcome.error().cloned();
    let (report, status) = outcome.conclude(name, text);
    trip.conclude(&report, error.as_ref(), status)
}

/// A watcher that also fails the first step after the time limit.
fn until(limit: Duration, watcher: Option<Watcher>) -> Watcher {
    let start = Instant::now();
    Arc::new(move |step: &Step| {
        if let Some(watcher) = &watcher {
            watcher(step);
        }
        if start.elapsed() > limit {
            library::fail(format!("the program {}", Excess::Time(limit)));
        }
    })
}
