//! Runs a script with a robot, and says how that ended.

use super::{Ending, Report, Robot};
use crate::{Outcome, Runner};
use std::env;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;

impl Runner {
    /// Runs a script with this robot, which [`Outcome::robot`] gives back.
    ///
    /// ```
    /// use cspc_prelude::*;
    ///
    /// let robot = Robot::new(">.#".parse()?);
    /// let outcome = Runner::new().drive(robot, |robot| loop { robot.move_forward() });
    /// assert_eq!(outcome.robot().position(), (1, 0));
    /// assert!(outcome.error().unwrap().message().contains("a wall is in the way"));
    /// # Ok::<(), WorldError>(())
    /// ```
    pub fn drive(self, mut robot: Robot, script: impl FnOnce(&mut Robot) + Send) -> Outcome {
        let mut outcome = self.run(|| script(&mut robot));
        outcome.robot = Some(Box::new(robot));
        outcome
    }
}

impl Outcome {
    /// The robot as the run left it.
    ///
    /// # Panics
    ///
    /// If the run had no robot.
    #[track_caller]
    pub fn robot(&self) -> &Robot {
        self.robot
            .as_deref()
            .expect("this run had no robot; give the program a `.world(…)`")
    }

    /// The robot and why it stopped.
    #[doc(hidden)]
    pub fn report(&self) -> Report {
        Report {
            robot: self.robot().clone(),
            ending: Ending::of(self.error()),
        }
    }

    /// Prints the program's own error, and gives its status. Whether the step limit is a failure
    /// is left to [`Report::present`], which knows the goal.
    #[doc(hidden)]
    pub fn conclude(self, file: &str, source: &str) -> (Report, ExitCode) {
        let report = self.report();
        let status = if report.ending == Ending::StepLimit {
            ExitCode::SUCCESS
        } else {
            self.finish(file, source)
        };
        (report, status)
    }
}

impl Report {
    /// Draws the result on standard error, with any [`Report::failure`], and gives the status.
    pub fn present(&self, goal: Option<&super::Goal>) -> ExitCode {
        let mut stderr = std::io::stderr();
        // Windows' own console would show the codes themselves. Newer terminals set one of these.
        let signs = ["WT_SESSION", "TERM_PROGRAM", "TERM"].map(env::var_os);
        let colour = stderr.is_terminal()
            && (!cfg!(windows) || signs.iter().any(Option::is_some))
            && env::var_os("TERM").is_none_or(|it| it != "dumb")
            && env::var_os("NO_COLOR").is_none_or(|it| it.is_empty());
        let failure = self.failure(goal);
        let verdict = match (&failure, goal) {
            (Some(failure), _) => failure.render("", ""),
            (None, Some(goal)) if goal.is_met_by(&self.robot) => {
                format!("The goal `{goal}` is met.\n")
            }
            _ => String::new(),
        };
        // If standard error is closed, the status still tells.
        let _ = write!(stderr, "\n{}{verdict}", self.drawing(colour));
        ExitCode::from(u8::from(
            failure.is_some() || matches!(self.ending, Ending::Blocked | Ending::Error),
        ))
    }
}
