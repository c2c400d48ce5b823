//! How a robot's run ended: its verdict, its JSON, and the hand-over between processes.

use super::tally::Tally;
use super::world::Cell;
use super::{Goal, Heading, Paint, Path, Robot, World};
use crate::Error;
use crate::error::Stop;

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Ending {
    Finished,
    Blocked,
    StepLimit,
    Error,
}

impl Ending {
    const NAMES: [(Self, &str); 4] = [
        (Self::Finished, "finished"),
        (Self::Blocked, "blocked"),
        (Self::StepLimit, "step-limit"),
        (Self::Error, "error"),
    ];

    /// The ending that a run's error, or lack of one, means.
    pub fn of(error: Option<&Error>) -> Self {
        match error.map(|it| it.stop) {
            None | Some(Stop::Ended | Stop::ClosedPipe) => Self::Finished,
            Some(Stop::Blocked) => Self::Blocked,
            Some(Stop::StepLimit) => Self::StepLimit,
            Some(Stop::Fault | Stop::Checks) => Self::Error,
        }
    }
}

/// A robot at the end of its run.
pub struct Report {
    /// As the run left it.
    pub robot: Robot,
    /// Why it stopped.
    pub ending: Ending,
}

impl Report {
    /// The file that `--report` asks for.
    pub fn json(&self) -> String {
        let (x, y) = self.robot.position();
        let Robot {
            heading,
            holding,
            bumped,
            world,
            ..
        } = &self.robot;
        let list = |cells: Vec<(i64, i64)>| {
            cells
                .iter()
                .map(|(x, y)| format!("[{x}, {y}]"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let [beacons, white, black] = [
            world.beacons(),
            world.painted(Paint::White),
            world.painted(Paint::Black),
        ]
        .map(list);
        let ended = Ending::NAMES[self.ending as usize].1;
        format!(
            r#"{{"x": {x}, "y": {y}, "heading": "{heading}", "holding": {holding}, "bumped": {bumped}, "beacons": [{beacons}], "white": [{white}], "black": [{black}], "ended": "{ended}"}}
"#
        )
    }

    /// What a program that `cspc run` started hands back to it: a line of the ending, heading,
    /// holding and bumped, then lines of x y pairs for the position, path, beacons, white and black.
    /// Then come the script's commands or `?`, and for a tally its counts and its explored cells.
    pub fn state(&self) -> String {
        let Robot {
            heading,
            holding,
            bumped,
            world,
            path,
            ..
        } = &self.robot;
        let mut text = format!(
            "{} {heading} {holding} {bumped}\n",
            Ending::NAMES[self.ending as usize].1
        );
        for cells in [
            vec![self.robot.position()],
            path.0.clone(),
            world.beacons(),
            world.painted(Paint::White),
            world.painted(Paint::Black),
        ] {
            text.extend(cells.iter().map(|(x, y)| format!("{x} {y} ")));
            text.push('\n');
        }
        let commands = self.robot.commands.as_deref().unwrap_or("?");
        text += &commands.split_whitespace().collect::<Vec<_>>().join(" ");
        text.push('\n');
        if let Some(tally) = &self.robot.tally {
            text.extend(tally.counts.iter().map(|it| format!("{it} ")));
            text.push('\n');
            text.extend(tally.explored.iter().map(|(x, y)| format!("{x} {y} ")));
            text.push('\n');
        }
        text
    }

    /// Reads [`Report::state`], for a run that started in `world`.
    pub fn from_state(state: &str, mut world: World) -> Option<Self> {
        let mut lines = state.lines();
        let [ending, heading, holding, bumped] = *lines.next()?.split(' ').collect::<Vec<_>>()
        else {
            return None;
        };
        let numbers = |line: &str| -> Option<Vec<i64>> {
            line.split_whitespace().map(|it| it.parse().ok()).collect()
        };
        let pairs = |line: &str| -> Option<Vec<(i64, i64)>> {
            Some(
                numbers(line)?
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&[x, y]| (x, y))
                    .collect(),
            )
        };
        let mut cells = || pairs(lines.next()?);
        let (position, path) = (*cells()?.first()?, Path(cells()?));
        for feature in [Cell::BEACON, Cell::WHITE, Cell::BLACK] {
            world
                .find(feature)
                .into_iter()
                .for_each(|it| world.change(it, |cell| cell.without(feature)));
            cells()?
                .into_iter()
                .for_each(|it| world.change(it, |cell| cell.with(feature)));
        }
        let heading = Heading::ALL
            .into_iter()
            .find(|it| it.to_string() == heading)?;
        let commands = lines.next().filter(|&it| it != "?").map(Into::into);
        let tally = match lines.next() {
            Some(counts) => Some(Box::new(Tally {
                counts: numbers(counts)?.try_into().ok()?,
                explored: pairs(lines.next()?)?.into_iter().collect(),
            })),
            None => None,
        };
        let robot = Robot {
            commands,
            tally,
            place: world.place(position),
            path,
            heading,
            holding: holding == "true",
            bumped: bumped == "true",
            ..Robot::new(world)
        };
        Some(Self {
            robot,
            ending: Ending::NAMES.iter().find(|it| it.1 == ending)?.0,
        })
    }

    /// The start, then where each move ended, as far as the robot remembers.
    pub fn path(&self) -> Vec<(i64, i64)> {
        let mut path = self.robot.path.0.clone();
        // The step limit may have stopped it in the middle of a move.
        if !self.is_path_cut() && path.last() != Some(&self.robot.position()) {
            path.push(self.robot.position());
        }
        path
    }

    /// Whether it moved more often than it remembers.
    pub fn is_path_cut(&self) -> bool {
        self.robot.path.is_full()
    }

    /// Why the run has failed, if that is not for an error of its own.
    pub fn failure(&self, goal: Option<&Goal>) -> Option<Error> {
        let robot = &self.robot;
        let (x, y) = robot.position();
        match (self.ending, goal) {
            (Ending::Blocked | Ending::Error, _) => None,
            (_, Some(goal)) if let Some(shortfall) = goal.shortfall(robot) => Some(Error::new(
                format!("the goal `{goal}` is not met: {shortfall}"),
            )),
            (Ending::StepLimit, None) => Some(super::limit_error(robot.world.size())),
            _ if robot.is_on_goal() || robot.world.goals().is_empty() => None,
            _ => Some(
                Error::new(format!(
                    "the robot ended at ({x}, {y}), which is not a goal"
                ))
                .hint("the goals are the cells marked `G`"),
            ),
        }
    }

    /// A sentence on how the run ended.
    pub fn summary(&self) -> String {
        let (x, y) = self.robot.position();
        let Robot {
            heading,
            holding,
            bumped,
            ..
        } = &self.robot;
        let how = match self.ending {
            Ending::Finished => "finished",
            Ending::Blocked => "was blocked",
            Ending::StepLimit => "was stopped by the step limit",
            Ending::Error => "was stopped by an error",
        };
        let remarks = [
            (self.robot.is_on_goal(), ", on a goal"),
            (*holding, ", holding a beacon"),
            (
                *bumped && self.ending != Ending::Blocked,
                ", after bumping into something",
            ),
        ];
        let remarks: String = remarks.iter().filter(|it| it.0).map(|it| it.1).collect();
        format!("The robot {how} at ({x}, {y}), facing {heading}{remarks}.")
    }
}
