//! The value that `csp!` gives for a block of statements.

#[cfg(feature = "robot")]
use crate::{Drive, Ending, Goal, Robot, World};
use crate::{Int, Outcome, Runner, Value};
use std::hash::{BuildHasher, RandomState};

/// A compiled program, with the input and the seed that its runs get.
///
/// Each setting gives a new program and leaves this one as it is, so one program serves many tests.
///
/// ```
/// use cspc_prelude::*;
///
/// // Given `let doubler = csp! { DISPLAY(INPUT() * 2) };`
/// # let doubler = Program::new(|_| display(input() * 2), []);
/// assert_eq!(doubler.input([4]).run().output(), "8 ");
/// assert_eq!(doubler.input(["1.5"]).run().output(), "3 ");
/// assert!(doubler.run().error().is_some());
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    main: Main,
    givens: Vec<Value>,
    input: Vec<String>,
    seed: Option<Int>,
    #[cfg(feature = "robot")]
    world: Option<World>,
    #[cfg(feature = "robot")]
    max_steps: u64,
    #[cfg(feature = "robot")]
    goal: Option<Goal>,
}

#[derive(Clone, Copy, Debug)]
enum Main {
    Plain(fn(&[Value])),
    #[cfg(feature = "robot")]
    Driving(fn(&[Value], &mut Robot), Drive),
}

impl Program {
    /// A program whose `main` is passed these values at each run.
    #[doc(hidden)]
    pub fn new(main: fn(&[Value]), givens: impl Into<Vec<Value>>) -> Self {
        Self::of(Main::Plain(main), givens.into())
    }

    fn of(main: Main, givens: Vec<Value>) -> Self {
        Self {
            main,
            givens,
            input: Vec::new(),
            seed: None,
            #[cfg(feature = "robot")]
            world: None,
            #[cfg(feature = "robot")]
            max_steps: crate::DEFAULT_STEPS,
            #[cfg(feature = "robot")]
            goal: None,
        }
    }

    /// The same program, with these lines as all its input.
    pub fn input(&self, lines: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            input: lines.into_iter().map(|line| line.to_string()).collect(),
            ..self.clone()
        }
    }

    /// The same program, drawing the random numbers that this seed gives on every engine.
    pub fn seed(&self, seed: impl Into<Int>) -> Self {
        Self {
            seed: Some(seed.into()),
            ..self.clone()
        }
    }

    /// Runs it from the start. It touches neither standard input nor standard output.
    pub fn run(&self) -> Outcome {
        // The run may have to be repeated, with the same random numbers.
        let fresh = || RandomState::new().hash_one(()).into();
        let program = self.seed(self.seed.clone().unwrap_or_else(fresh));
        let mut outcome = program.run_with(Runner::new());
        outcome.replay = outcome
            .is_partial
            .then(|| Box::new((program, Default::default())));
        outcome
    }

    pub(crate) fn run_with(&self, runner: Runner) -> Outcome {
        let mut runner = runner.input(&self.input);
        if let Some(seed) = &self.seed {
            runner = runner.seed(seed);
        }
        match self.main {
            #[cfg(feature = "robot")]
            Main::Plain(main) if self.world.is_some() || self.goal.is_some() => {
                self.drive(runner, Drive::on_open_floor(), |_| main(&self.givens))
            }
            Main::Plain(main) => runner.run(|| main(&self.givens)),
            #[cfg(feature = "robot")]
            Main::Driving(main, drive) => {
                self.drive(runner, drive, |robot| main(&self.givens, robot))
            }
        }
    }
}

#[cfg(feature = "robot")]
impl Program {
    #[doc(hidden)]
    pub fn driving(
        main: fn(&[Value], &mut Robot),
        givens: impl Into<Vec<Value>>,
        drive: Drive,
    ) -> Self {
        Self::of(Main::Driving(main, drive), givens.into())
    }

    /// The same program in this world. If it has goals, a run that ends on none has an error.
    pub fn world(&self, world: World) -> Self {
        Self {
            world: Some(world),
            ..self.clone()
        }
    }

    /// The same program with another limit than 100,000, as [`Robot::max_steps`] counts them.
    pub fn max_steps(&self, max_steps: u64) -> Self {
        Self {
            max_steps,
            ..self.clone()
        }
    }

    /// The same program with this goal. A run that misses it has an error, and one that meets it
    /// may reach the limit on steps.
    pub fn goal(&self, goal: Goal) -> Self {
        Self {
            goal: Some(goal),
            ..self.clone()
        }
    }

    fn drive(
        &self,
        runner: Runner,
        drive: Drive,
        script: impl FnOnce(&mut Robot) + Send,
    ) -> Outcome {
        let Some(world) = self.world.clone().or_else(|| drive.world(None).ok()) else {
            let complaint = r#"this program drives a robot, so it needs a world, as in `.world(">.G".parse()?)`"#;
            return runner.run(|| crate::Error::new(complaint).raise());
        };
        let goal = self.goal.as_ref();
        let robot = Robot::new(world).max_steps(self.max_steps);
        let mut outcome = runner.drive(robot.running(drive.commands).judged_by(goal), script);
        let is_at_limit = Ending::of(outcome.error()) == Ending::StepLimit;
        if outcome.error.is_none() || is_at_limit && goal.is_some() {
            outcome.error = outcome.report().failure(goal);
        } else if is_at_limit {
            // The usual hints name options of a command.
            let hint = match outcome.robot().world().size() {
                (0, 0) => {
                    "the robot has no world, so no wall stops it: give it one with `.world(…)`, \
                     or raise `.max_steps(…)` if the script is meant to run longer"
                }
                _ => {
                    "if the script is meant to run longer, raise `.max_steps(…)`, or make that 0 for no limit"
                }
            };
            outcome.error = outcome.error.map(|it| it.hint(hint));
        }
        outcome
    }
}
