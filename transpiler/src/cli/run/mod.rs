//! `cspc run`: runs a program on one of the three engines, or on the machine and then natively.

mod background;
mod deadline;
mod in_machine;
mod lines;
mod natively;
mod pace;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use cspc_prelude::Int;

use super::child::Setting;
use super::input::Input;
use super::limits::parse_seconds;
use super::output::Destination;
use super::reading::{Purpose, Reading, parse_seed};
use super::report::{self, Refused};
use super::robot::{self, Trip};
use super::{images, interpreter};
use background::Background;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc run quiz.csp
  cspc run dice.csp --seed 1 --timeout 5
  cspc run count.csp --set 'numbers=[3, 12, 40]'
  cspc run maze.irobo --world maze.map --replay maze.html")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// How to run it [default: start as eval, and move to rust if it keeps computing]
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
    /// Save a web page that plays the run step by step beside its source
    #[arg(long, value_name = "FILE.html")]
    replay: Option<PathBuf>,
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
    let replay = options.replay.as_ref();
    let replay = (replay.map(|it| Destination::ready(it, &loaded))).transpose()?;
    let trip = Trip::plan(&options.robot, &mut loaded, replay.as_ref())?;
    let images = options.images.as_deref();
    if let Some(folder) = images {
        images::prepare(folder, &loaded)?;
    }
    let setting = Setting {
        seed: options.seed.as_ref(),
        images,
        trip: trip.as_ref(),
        replay: replay.as_ref(),
        timeout: options.timeout,
    };
    let program = Arc::new(loaded.program);
    let mut via = options.via;
    if let Some(reason) = needs_machine(setting) {
        if matches!(via, Some(Engine::Rust | Engine::Python)) {
            report::say(format!("note: running with `--via eval`, because {reason}"));
        }
        via = Some(Engine::Eval);
    }
    match via {
        None => in_machine::run(&program, setting, Background::new(program.clone())),
        Some(Engine::Eval) => in_machine::run(&program, setting, Background::none()),
        Some(Engine::Rust) => natively::run(&program, setting),
        Some(Engine::Python) => {
            let refuse = |fault| Refused::because_of(&[fault], Some(program.source()));
            interpreter::run(&program.to_python().map_err(refuse)?, setting)
        }
    }
}

/// Why no other engine will do.
fn needs_machine(setting: Setting) -> Option<&'static str> {
    if setting.replay.is_some() {
        return Some("only that can record a replay");
    }
    (setting.is_saved() && setting.timeout.is_some())
        .then_some("only that can say where the robot is when time runs out")
}
