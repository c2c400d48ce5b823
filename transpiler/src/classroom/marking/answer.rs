//! Compiles one pupil's program, and runs it on a case.

use std::collections::HashMap;

use cspc_prelude::{DEFAULT_STEPS, Robot, Runner, World};

use super::judge::judge;
use super::{Case, Verdict};
use crate::classroom::Findings;
use crate::machine::Pause;
use crate::options::Call;
use crate::{Options, Program, Source, compile};

/// How many bytes a program may display beyond those that are expected.
const MOST_OUTPUT: usize = 256 << 10;

/// How much fuel is used between two looks at the limit: a few milliseconds' worth.
const FUEL_BETWEEN_LOOKS: u64 = 100_000;

/// A program that is being marked. Cases in a row share one compilation unless their `set`,
/// `call` or `lines` differ.
pub struct Answer {
    source: Source,
    options: Options,
    prepare: Box<dyn FnMut(&mut Program) -> Findings + Send>,
    /// The files beside it in an archive, by their names in small letters.
    neighbours: HashMap<String, String>,
    max_steps: u64,
    compiled: Option<(Givens, Result<Compiled, Verdict>)>,
}

/// The parts of a case that are compiled into the program.
#[derive(PartialEq)]
struct Givens {
    values: Vec<(String, String)>,
    call: Option<Call>,
    lines: bool,
}

struct Compiled {
    program: Program,
    /// For a case that has none of its own.
    world: Option<World>,
    /// The map that the script names, if it was not found and nothing takes its place.
    missing_map: Option<String>,
}

impl Answer {
    /// Nothing is compiled until the first case is marked.
    pub fn new(source: Source, options: Options) -> Self {
        Self {
            source,
            options,
            prepare: Box::new(|_| Findings::default()),
            neighbours: HashMap::new(),
            max_steps: DEFAULT_STEPS,
            compiled: None,
        }
    }

    /// `prepare` is given the compiled program, so that it can set the world for cases that have
    /// none. An error from it fails the case.
    #[must_use]
    pub fn prepared_by(
        mut self,
        prepare: impl FnMut(&mut Program) -> Findings + Send + 'static,
    ) -> Self {
        self.prepare = Box::new(prepare);
        self
    }

    pub(super) fn with_neighbours(self, neighbours: HashMap<String, String>) -> Self {
        Self { neighbours, ..self }
    }

    /// Stops a robot after this many steps, or never for 0.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// Runs the program on one case.
    ///
    /// Every few milliseconds `limit` is told how much fuel this run has used. It may give a reason
    /// to stop, which fails the case. It is not asked during one operation, however long that takes.
    ///
    /// ```
    /// use cspc::classroom::{Answer, read_cases};
    /// use cspc::{Options, Source};
    ///
    /// let file = Source::new("cases.toml", "[[case]]\ninput = 5\noutput = 10");
    /// let cases = read_cases(&file, |_| None)?;
    /// let mut answer = Answer::new(Source::new("ann.csp", "DISPLAY(2 * INPUT())"), Options::default());
    /// let limit = |fuel| (fuel > 50_000_000).then(|| "does not end".to_owned());
    /// assert!(answer.mark(&cases[0], limit).is_pass());
    /// # Ok::<(), cspc::classroom::Findings>(())
    /// ```
    pub fn mark(&mut self, case: &Case, mut limit: impl FnMut(u64) -> Option<String>) -> Verdict {
        let has_result = case.returns.is_some();
        let givens = Givens {
            values: case.set.clone(),
            call: case.call.clone().map(|text| Call { text, has_result }),
            lines: case.lines.unwrap_or(self.options.lines),
        };
        let compiled = match self.compiled.take() {
            Some((earlier, compiled)) if earlier == givens => compiled,
            _ => self.compile(&givens).map_err(Verdict::from),
        };
        let verdict = match &compiled {
            Ok(compiled) => compiled.run(case, self.max_steps, &mut limit),
            Err(verdict) => verdict.clone(),
        };
        self.compiled = Some((givens, compiled));
        verdict
    }

    fn compile(&mut self, givens: &Givens) -> Result<Compiled, Findings> {
        let mut options = self.options.clone();
        let is_overridden = |name: &String| givens.values.iter().any(|(own, _)| own == name);
        options.values.retain(|(name, _)| !is_overridden(name));
        options.values.extend_from_slice(&givens.values);
        options.lines = givens.lines;
        options.call.clone_from(&givens.call);
        let mut program = compile(self.source.clone(), &options)?;
        let named = program.named_world().and_then(|(path, _)| {
            let name = path.rsplit(['/', '\\']).next()?;
            self.neighbours.get(&name.to_lowercase())
        });
        if let Some(world) = named {
            program.set_world(world).map_err(Findings::error)?;
            // Otherwise `prepare` might find another of that name in a folder of maps.
            program.forget_named_world();
        }
        let prepared = (self.prepare)(&mut program);
        if prepared.has_errors() {
            return Err(prepared);
        }
        let world = program.default_world();
        let missing_map = (program.named_world())
            .filter(|_| program.is_on_open_floor())
            .map(|(name, _)| name.to_owned());
        Ok(Compiled {
            program,
            world,
            missing_map,
        })
    }
}

impl Compiled {
    fn run(
        &self,
        case: &Case,
        max_steps: u64,
        limit: &mut dyn FnMut(u64) -> Option<String>,
    ) -> Verdict {
        if let (None, Some(name)) = (&case.world, &self.missing_map) {
            return Verdict::failure(format!(
                "needs the map `{name}`: put it beside the script, name its folder with `--maps`, or give the case a `world`"
            ));
        }
        let world = match &case.world {
            Some(text) => text.parse().ok(),
            None => self.world.clone(),
        };
        let has_robot = world.is_some();
        if !has_robot && (self.program.has_robot() || case.goal.is_some()) {
            return Verdict::failure("needs a world, and neither the case nor `--world` gives one");
        }
        let expected = case.output.iter().chain(&case.output_ends);
        let most_output = MOST_OUTPUT + expected.map(String::len).sum::<usize>();
        let runner = Runner::keeping_at_most(most_output).input(&case.input);
        let runner = case.seed.into_iter().fold(runner, Runner::seed);
        let goal = case.goal.as_ref().and_then(|it| it.read().ok());
        let robot = world.map(|it| Robot::new(it).max_steps(max_steps).judged_by(goal.as_ref()));
        let mut machine = self.program.machine(runner, robot);
        machine.end_input();
        // Only a case with a goal looks at variables after an error.
        if case.goal.is_none() {
            machine.forgo_variables();
        }
        while machine.run(FUEL_BETWEEN_LOOKS) == Pause::OutOfFuel {
            if let Some(reason) = limit(machine.fuel_used()) {
                return Verdict::failure(reason);
            }
        }
        let outcome = machine.into_outcome();
        if outcome.output().len() > most_output {
            return Verdict::failure(format!(
                "prints without end: stopped after {} KiB of output",
                most_output >> 10
            ));
        }
        judge(&outcome, case, self.program.dialect(), has_robot)
    }
}
