//! Goals as RoboMind Academy writes them, and the judging of a run by one.

mod file;
mod parser;

use super::tally::Count;
use super::world::Cell;
use super::{Heading, Robot};
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

const DEEPEST_NESTING: usize = 100;
const MOST_MISSES_NAMED: usize = 5;

/// A condition on the world at the end of a run, on the run, and on the script.
///
/// It is parsed from words such as `robot(x,y)`, `minMoves(n)` and `Repeat`, joined with `and`,
/// `or`, `not` and parentheses, or from the text of a `success.json`.
/// [`Program::goal`](crate::Program::goal) judges a run by it.
///
/// ```
/// use cspc_prelude::*;
///
/// let goal: Goal = "robot(2,0) and maxMoves(2)".parse()?;
/// let mut robot = Robot::new(World::default()).judged_by(Some(&goal));
/// robot.east(2);
/// assert!(goal.is_met_by(&robot));
/// # Ok::<(), GoalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Goal {
    /// Its text, or the name of its file.
    name: String,
    /// The texts that must all hold, and what each says.
    conditions: Vec<(String, Part)>,
}

#[derive(Clone, Debug)]
struct Part {
    /// Where it is in its condition's text.
    span: Range<usize>,
    test: Test,
}

#[derive(Clone, Debug)]
enum Test {
    Any(Vec<Part>),
    All(Vec<Part>),
    Not(Box<Part>),
    At((i64, i64)),
    Has((i64, i64), Cell),
    BeaconNear((i64, i64), i64),
    Holding,
    Bumped,
    Facing(Heading),
    Explored((i64, i64)),
    AtLeast(Count, i64),
    AtMost(Count, i64),
    Contains(String),
}

impl Goal {
    /// Whether it holds now. For words on the run, the robot must have been [`Robot::judged_by`] it.
    pub fn is_met_by(&self, robot: &Robot) -> bool {
        self.shortfall(robot).is_none()
    }

    /// Names the parts that do not hold, if there are any.
    #[doc(hidden)]
    pub fn shortfall(&self, robot: &Robot) -> Option<String> {
        if robot.commands.is_none() && self.has(|it| matches!(it, Test::Contains(_))) {
            return Some("it asks which commands a RoboMind script contains, and this program is not known as one".to_owned());
        }
        if robot.tally.is_none() && self.is_about_run() {
            return Some("it asks about the run, of which this robot kept no count".to_owned());
        }
        let mut misses = Vec::new();
        for (text, part) in &self.conditions {
            part.find_misses(robot, &mut |miss| misses.push((text, miss)));
        }
        let mut named: Vec<_> = (misses.iter().take(MOST_MISSES_NAMED))
            .map(|(text, miss)| {
                let words: Vec<_> = text[miss.span.clone()].split_whitespace().collect();
                let remark = miss.test.remark(robot).map(|it| format!(" ({it})"));
                let remark = remark.unwrap_or_default();
                format!("`{}` does not hold{remark}", words.join(" "))
            })
            .collect();
        if misses.len() > named.len() {
            named.push(format!("and {} more", misses.len() - named.len()));
        }
        (!named.is_empty()).then(|| named.join("; "))
    }

    /// Whether a robot must keep count for it.
    #[doc(hidden)]
    pub fn is_about_run(&self) -> bool {
        self.has(|it| matches!(it, Test::Explored(_) | Test::AtLeast(..) | Test::AtMost(..)))
    }

    fn has(&self, wanted: fn(&Test) -> bool) -> bool {
        self.conditions.iter().any(|it| it.1.test.has(wanted))
    }
}

impl Part {
    fn find_misses<'a>(&'a self, robot: &Robot, found: &mut impl FnMut(&'a Self)) {
        match &self.test {
            Test::All(parts) => parts.iter().for_each(|it| it.find_misses(robot, found)),
            test if !test.holds(robot) => found(self),
            _ => {}
        }
    }
}

impl Test {
    fn holds(&self, robot: &Robot) -> bool {
        let tally = robot.tally.as_deref();
        match self {
            Self::Any(parts) => parts.iter().any(|it| it.test.holds(robot)),
            Self::All(parts) => parts.iter().all(|it| it.test.holds(robot)),
            Self::Not(part) => !part.test.holds(robot),
            Self::At(position) => robot.position() == *position,
            Self::Has(position, feature) => robot.world.cell(*position).has(*feature),
            Self::BeaconNear((x, y), reach) => robot.world.beacons().iter().any(|beacon| {
                let distance = beacon.0.abs_diff(*x).max(beacon.1.abs_diff(*y));
                u64::try_from(*reach).is_ok_and(|reach| distance <= reach)
            }),
            Self::Holding => robot.holding,
            Self::Bumped => robot.bumped,
            Self::Facing(heading) => robot.heading == *heading,
            Self::Explored(position) => tally.is_some_and(|it| it.explored.contains(position)),
            Self::AtLeast(count, least) => tally.is_some_and(|it| it.get(*count) >= *least),
            Self::AtMost(count, most) => tally.is_some_and(|it| it.get(*count) <= *most),
            Self::Contains(command) => (robot.commands.iter())
                .flat_map(|it| it.split_whitespace())
                .any(|it| it.eq_ignore_ascii_case(command)),
        }
    }

    /// The fact that a test looks at, where its own words do not tell.
    fn remark(&self, robot: &Robot) -> Option<String> {
        match self {
            Self::Not(part) => part.test.remark(robot),
            Self::AtLeast(count, _) | Self::AtMost(count, _) => Some(format!(
                "the count is {}",
                robot.tally.as_ref()?.get(*count)
            )),
            Self::Contains(_) if self.holds(robot) => Some("the script has that command".into()),
            Self::Contains(_) => Some("the script lacks that command".into()),
            _ => None,
        }
    }

    fn has(&self, wanted: fn(&Self) -> bool) -> bool {
        match self {
            Self::Any(parts) | Self::All(parts) => parts.iter().any(|it| it.test.has(wanted)),
            Self::Not(part) => part.test.has(wanted),
            _ => wanted(self),
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.name)
    }
}

impl FromStr for Goal {
    type Err = GoalError;

    fn from_str(text: &str) -> Result<Self, GoalError> {
        let unmarked = text.trim_start_matches('\u{feff}');
        if unmarked.trim_start().starts_with('{') {
            return Self::from_json("success.json", unmarked);
        }
        Ok(Self {
            name: text.to_owned(),
            conditions: vec![(text.to_owned(), parser::parse(text).map_err(GoalError)?)],
        })
    }
}

/// A text is not a goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GoalError(String);

impl fmt::Display for GoalError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for GoalError {}
