//! The robot's side of `cspc run`: its options, and what is shown and saved when it stops.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use cspc::classroom::{Findings, draw_png, draw_svg};
use cspc_prelude::{
    DEFAULT_STEPS, Drive, Goal, GoalError, Report, Robot, STATE_VARIABLE, TALLY_VARIABLE, World,
};
use tempfile::TempDir;

use super::folder::has_extension;
use super::output::{Destination, Kind};
use super::reading::Loaded;
use super::report::{self, Refused};

/// Gives a robot to a program that has none. The real world is passed when it runs.
const STAND_IN_WORLD: &str = "^";

const WORLD_FILE: &str = "world";
const STATE_FILE: &str = "state";

#[derive(clap::Args)]
#[group(id = "robot")]
#[command(next_help_heading = "Robot options")]
pub struct Options {
    /// Stop the robot after this many steps, or never for 0 [default: 100000]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_steps)]
    max_steps: Option<u64>,
    /// What must be true at the end, such as "robot(3,1) and not robotHasBumped", or a success.json
    #[arg(long, value_name = "GOAL", value_parser = parse_goal)]
    goal: Option<(Goal, Option<PathBuf>)>,
    /// Save how the run ended, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Save a drawing of the run, as .svg or .png
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
}

impl Options {
    /// The first of them that is given.
    fn given(&self) -> Option<&'static str> {
        let options = [
            ("--max-steps", self.max_steps.is_some()),
            ("--goal", self.goal.is_some()),
            ("--report", self.report.is_some()),
            ("--picture", self.picture.is_some()),
        ];
        options
            .into_iter()
            .find_map(|(name, given)| given.then_some(name))
    }
}

/// A robot's run, with everything checked that can be before it starts.
pub struct Trip {
    world: World,
    /// Absent for open floor.
    world_text: Option<String>,
    max_steps: u64,
    goal: Option<Goal>,
    report: Option<Destination>,
    picture: Option<(Destination, Draw)>,
}

type Draw = fn(&Report) -> Result<Vec<u8>, Findings>;

impl Trip {
    /// `None` if there is neither a robot nor a world. `replay` is a file that its own must not be.
    pub fn plan(
        options: &Options,
        loaded: &mut Loaded,
        replay: Option<&Destination>,
    ) -> Result<Option<Self>, Refused> {
        let Some(world) = world(loaded)? else {
            return options.given().map_or(Ok(None), |it| Err(no_robot(it)));
        };
        if !loaded.program.has_robot() {
            loaded
                .program
                .set_world(STAND_IN_WORLD)
                .map_err(Refused::new)?;
        }
        let ready = |path: &Option<PathBuf>| {
            path.as_ref()
                .map(|it| Destination::ready(it, loaded))
                .transpose()
        };
        let report = ready(&options.report)?;
        let draw = options.picture.as_deref().map(drawing_for).transpose()?;
        let picture = ready(&options.picture)?;
        let (goal, goal_file) = options.goal.clone().unzip();
        let goal_file = goal_file.flatten().map(Destination::existing);
        keep_apart([
            ("--goal", goal_file.as_ref()),
            ("--report", report.as_ref()),
            ("--picture", picture.as_ref()),
            ("--replay", replay),
        ])?;
        Ok(Some(Self {
            world,
            world_text: loaded.world.as_ref().map(|file| file.text.clone()),
            max_steps: options.max_steps.unwrap_or(DEFAULT_STEPS),
            goal,
            report,
            picture: picture.zip(draw),
        }))
    }

    /// Whether a file is to say how the run ended.
    pub fn is_saved(&self) -> bool {
        self.report.is_some() || self.picture.is_some()
    }

    pub fn goal(&self) -> Option<&Goal> {
        self.goal.as_ref()
    }

    /// The robot at its start, for the machine.
    pub fn robot(&self) -> Robot {
        Robot::new(self.world.clone())
            .max_steps(self.max_steps)
            .judged_by(self.goal())
    }

    /// Tells a generated program about the run. The folder holds what passes between us.
    pub fn brief(&self, command: &mut Command) -> Result<TempDir, Refused> {
        let cannot_write = |error| Refused::cannot("write in", &env::temp_dir(), &error);
        let folder = TempDir::new().map_err(cannot_write)?;
        command
            .env(STATE_VARIABLE, folder.path().join(STATE_FILE))
            .args(["--max-steps", &self.max_steps.to_string()]);
        if self.goal().is_some_and(Goal::is_about_run) {
            command.env(TALLY_VARIABLE, "1");
        }
        if let Some(text) = &self.world_text {
            // The original may be a pipe, or may have changed since it was read.
            let copy = folder.path().join(WORLD_FILE);
            fs::write(&copy, text).map_err(cannot_write)?;
            command.arg("--world").arg(copy);
        }
        Ok(folder)
    }

    /// Concludes from what the generated program left in the folder.
    pub fn debrief(&self, folder: &TempDir, status: ExitCode) -> Result<ExitCode, Refused> {
        let state = fs::read_to_string(folder.path().join(STATE_FILE)).unwrap_or_default();
        match Report::from_state(&state, self.world.clone()) {
            Some(report) => self.conclude(&report, status),
            None => {
                report::say("error: the program stopped without saying where the robot is");
                Ok(ExitCode::FAILURE)
            }
        }
    }

    /// Draws, judges and saves the result. `status` is the program's own.
    pub fn conclude(&self, report: &Report, status: ExitCode) -> Result<ExitCode, Refused> {
        let verdict = report.present(self.goal.as_ref());
        if let Some(destination) = &self.report {
            destination.write(report.json().as_bytes(), Kind::Text)?;
        }
        if let Some((destination, draw)) = &self.picture {
            destination.write(&draw(report)?, Kind::Text)?;
        }
        Ok(if status == ExitCode::SUCCESS {
            verdict
        } else {
            status
        })
    }
}

/// The world of a run, or `None` if there is neither a robot nor a world.
pub fn world(loaded: &Loaded) -> Result<Option<World>, Refused> {
    match &loaded.world {
        Some(file) => Ok(Some(file.world.clone())),
        None if !loaded.program.has_robot() => Ok(None),
        None => (loaded.program.default_world())
            .map_or_else(|| Drive::needing_world().world(None), Ok)
            .map(Some)
            .map_err(|message| Refused::new(message.trim_start_matches("error: ").trim_end())),
    }
}

fn drawing_for(path: &Path) -> Result<Draw, Refused> {
    if has_extension(path, &["svg"]) {
        Ok(|report| Ok(draw_svg(report).into_bytes()))
    } else if has_extension(path, &["png"]) {
        Ok(draw_png)
    } else {
        Err(Refused::new(format!(
            "`{}` does not end in `.svg` or `.png`",
            path.display()
        ))
        .with_hint("the ending chooses the kind of picture, as in `--picture run.png`"))
    }
}

fn keep_apart(files: [(&str, Option<&Destination>); 4]) -> Result<(), Refused> {
    let given: Vec<_> = files
        .iter()
        .filter_map(|&(option, it)| Some((option, it?)))
        .collect();
    for (position, (option, file)) in given.iter().enumerate() {
        if let Some((earlier, _)) = given[..position].iter().find(|it| it.1.is_same_as(file)) {
            return Err(
                Refused::new(format!("`{earlier}` and `{option}` name the same file"))
                    .with_hint("give each its own name"),
            );
        }
    }
    Ok(())
}

fn no_robot(option: &str) -> Refused {
    Refused::new(format!(
        "`{option}` is for a robot, but this program does not drive one"
    ))
    .with_hint(format!(
        "leave `{option}` out, or add `--world FILE` for a robot that stands still"
    ))
}

fn parse_goal(text: &str) -> Result<(Goal, Option<PathBuf>), GoalError> {
    let file = Goal::file_named(text).map(Path::to_owned);
    Ok((Goal::from_option(text)?, file))
}

pub fn parse_steps(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .map_err(|_| "the limit is a whole number, such as 5000, or 0 for no limit")
}
