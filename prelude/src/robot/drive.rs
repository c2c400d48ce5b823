//! The `main` of a robot program: its command line, its report and its exit status.

// Not `expect`, since a copy of this crate may be linted without this project's settings.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "this is a program's own command line"
)]

use super::{DEFAULT_STEPS, Goal, Robot, World};
use crate::arguments::{self, Arguments};
use std::io::Read;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// `cspc run` names a file here, and draws and judges the run itself.
pub const STATE_VARIABLE: &str = "CSPC_ROBOT_STATE";

/// `cspc run` sets this if its goal asks about the run.
pub const TALLY_VARIABLE: &str = "CSPC_ROBOT_TALLY";

/// The extensions of files that people write, which no result may replace.
pub const PROGRAM_EXTENSIONS: &[&str] = &[
    "csp",
    "irobo",
    "robo",
    "rkt",
    "apcsp",
    "pseudo",
    "pseudocode",
];
/// The same for worlds.
pub const WORLD_EXTENSIONS: &[&str] = &["grid", "map"];

/// Enough for the largest world in UTF-16. An endless file is cut here, and then has a fault.
const MOST_BYTES: u64 = 64 << 20;

/// Runs a script as a whole program, which takes `--world FILE`, `--max-steps N`, `--goal GOAL`,
/// `--report FILE` and `--seed N`, and draws the result on standard error.
///
/// ```no_run
/// use cspc_prelude::*;
///
/// fn script(robot: &mut Robot) {
///     robot.forward(2);
/// }
///
/// fn main() -> std::process::ExitCode {
///     Drive::in_world(">.G").main(script)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Drive {
    fallback: Fallback,
    pub(crate) commands: Option<&'static str>,
}

/// The world for a run that is given none.
#[derive(Clone, Copy, Debug)]
enum Fallback {
    Refuse,
    OpenFloor,
    Text(&'static str),
}

impl Drive {
    /// Refuses to run without `--world`.
    pub const fn needing_world() -> Self {
        Self::new(Fallback::Refuse)
    }

    /// Runs on open floor unless `--world` is given.
    pub const fn on_open_floor() -> Self {
        Self::new(Fallback::OpenFloor)
    }

    /// Runs in the world with this text unless `--world` is given.
    pub const fn in_world(text: &'static str) -> Self {
        Self::new(Fallback::Text(text))
    }

    const fn new(fallback: Fallback) -> Self {
        Self {
            fallback,
            commands: None,
        }
    }

    /// Says which RoboMind commands the script contains, for goals that ask: their English names,
    /// with white space between.
    #[must_use]
    pub const fn containing(self, commands: &'static str) -> Self {
        Self {
            commands: Some(commands),
            ..self
        }
    }

    /// Runs the script. The status is 1 if it failed or missed the goals, and 2 if it could not start.
    pub fn main(self, script: fn(&mut Robot)) -> ExitCode {
        self.launch(&script, "", "")
    }

    /// `file` and `source` are the pseudocode that errors point into.
    pub(crate) fn launch(
        self,
        script: &(dyn Fn(&mut Robot) + Sync),
        file: &str,
        source: &str,
    ) -> ExitCode {
        let attempt = || {
            let arguments =
                Arguments::read(&["--world", "--max-steps", "--goal", "--report", "--seed"])?;
            let steps = arguments.parsed("--max-steps", "a whole number that is not negative")?;
            let goal = (arguments.get("--goal"))
                .map(|it| Goal::from_option(&it.to_string_lossy()))
                .transpose()
                .map_err(|cause| format!("error: `--goal`: {cause}\n"))?;
            let mut robot = Robot::new(self.world(arguments.get("--world"))?)
                .max_steps(steps.unwrap_or(DEFAULT_STEPS))
                .running(self.commands)
                .judged_by(goal.as_ref());
            if env::var_os(TALLY_VARIABLE).is_some() {
                robot = robot.counting();
            }
            let report_file = arguments.get("--report");
            if let Some(path) = report_file.map(Path::new) {
                let is_input = ["--world", "--goal"]
                    .iter()
                    .filter_map(|option| arguments.get(option))
                    .any(|input| is_same_file(Path::new(input), path));
                let is_source = |it: &std::ffi::OsStr| {
                    PROGRAM_EXTENSIONS
                        .iter()
                        .chain(WORLD_EXTENSIONS)
                        .any(|source| it.eq_ignore_ascii_case(source))
                };
                if is_input
                    || fs::canonicalize(path)
                        .is_ok_and(|real| real.extension().is_some_and(is_source))
                {
                    return Err(format!(
                        "error: the report would overwrite `{}`\n",
                        path.display()
                    ));
                }
            }
            let (report, status) = arguments
                .runner()?
                .drive(robot, script)
                .conclude(file, source);
            let save = |path: &std::ffi::OsStr, text| {
                fs::write(path, text)
                    .map_err(|cause| format!("error: cannot write `{}`: {cause}\n", path.display()))
            };
            if let Some(path) = env::var_os(STATE_VARIABLE) {
                return save(&path, report.state()).map(|()| status);
            }
            let verdict = report.present(goal.as_ref());
            report_file.map_or(Ok(()), |path| save(path, report.json()))?;
            Ok(if status == ExitCode::SUCCESS {
                verdict
            } else {
                status
            })
        };
        attempt().unwrap_or_else(|complaint| arguments::refuse(&complaint))
    }

    /// The world in this file, or else the default. The error is a whole message.
    #[doc(hidden)]
    pub fn world(self, file: Option<&std::ffi::OsStr>) -> Result<World, String> {
        let (name, text) = match (file, self.fallback) {
            (Some(file), _) => {
                let mut bytes = Vec::new();
                fs::File::open(file)
                    .and_then(|it| it.take(MOST_BYTES).read_to_end(&mut bytes))
                    .map_err(|cause| {
                        format!("error: cannot read `{}`: {cause}\n", file.display())
                    })?;
                (file.to_string_lossy(), World::decode(&bytes))
            }
            (None, Fallback::Text(text)) => ("the built-in world".into(), text.to_owned()),
            (None, Fallback::OpenFloor) => return Ok(World::default()),
            (None, Fallback::Refuse) => return Err(NO_WORLD.to_owned()),
        };
        text.parse::<World>()
            .map_err(|fault| fault.render(&name, &text))
    }
}

const NO_WORLD: &str = "\
error: this program drives a robot, so it needs a world
  = hint: save a grid like this one as `room.grid`, and add `--world room.grid`

      ...G
      .##.
      ^...

    `.` is open, `#` a wall, `G` a goal, and one of `^ > v <` the robot
";

/// This sees through hard links too.
fn is_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|it| (it.dev(), it.ino()))
    };
    // Stable Rust does not give a file's number on Windows, but its links share all of these.
    #[cfg(windows)]
    let identity = |path| {
        let file = fs::metadata(path).ok()?;
        Some((file.created().ok(), file.modified().ok(), file.len()))
    };
    #[cfg(not(any(unix, windows)))]
    let identity = |path| fs::canonicalize(path).ok();
    identity(first).is_some_and(|it| Some(it) == identity(second))
}
