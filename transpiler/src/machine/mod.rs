//! Runs a program at once, a little at a time.
//!
//! A [`Machine`] is plain data. Its owner runs it with some fuel, and learns why it paused. It
//! needs no thread and no deep stack, and a failure is a value.
//!
//! ```
//! use cspc::machine::Pause;
//! use cspc::{Options, Source};
//! use cspc_prelude::Runner;
//!
//! let source = Source::new("double.csp", "DISPLAY(2 * INPUT())");
//! let mut machine = cspc::compile(source, &Options::default())?.machine(Runner::new(), None);
//! assert_eq!(machine.run(1000), Pause::NeedsInput);
//! machine.give_line("21");
//! assert_eq!(machine.run(1000), Pause::Finished);
//! assert_eq!(machine.into_outcome().output(), "42 ");
//! # Ok::<(), cspc::Refusal>(())
//! ```

mod builtins;
mod calls;
mod code;
mod compile;
mod fast;
mod library;
mod quick;
mod robot;
mod sequences;
mod slot;
mod slow;
mod vacancies;
mod watching;
mod window;

pub(crate) use code::Code;
pub(crate) use compile::compile;
pub use watching::{Call, Change, Event, Step};

use crate::ir::{ExprKind, FunctionId, Program, VariableId};
use crate::source::Source;
use calls::{Frame, Waiter};
use code::{Instruction, Label, Site};
use cspc_prelude::fallible::{self, Fault};
use cspc_prelude::{Outcome, Robot, Runner, Value, native, registers};
use slot::Slot;
use std::collections::HashSet;
use std::sync::Arc;
use vacancies::Vacancies;

/// Why [`Machine::run`] has returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pause {
    /// It goes on when it is run again.
    OutOfFuel,
    /// It waits for [`Machine::give_line`] or [`Machine::end_input`].
    NeedsInput,
    /// A watched machine has done something, which [`Machine::step`] describes.
    Step,
    /// The program has ended.
    Finished,
    /// The program has stopped with an error, which is in its outcome.
    Failed,
}

/// A run of a program. [`Program::machine`](crate::Program::machine) starts one.
pub struct Machine {
    program: Arc<Program>,
    source: Arc<Source>,
    code: Arc<Code>,
    runner: Runner,
    state: State,
    fuel_used: u64,
    /// The values that the last step is about, while the machine is paused after it.
    told: Option<Vec<Option<Value>>>,
    ending: Option<Result<(), Fault>>,
    /// The surroundings as they were at the start, if the run may have to be repeated.
    spare: Option<Box<(Runner, Option<Robot>)>>,
}

/// All that instructions change.
#[derive(Default)]
struct State {
    position: Label,
    fuel: u64,
    /// The registers of every open call.
    stack: Vec<Slot>,
    frames: Vec<Frame>,
    waiters: Vec<Waiter>,
    /// A fault on its way to the newest waiter.
    caught: Option<Fault>,
    /// The latest fault is about an item of its site's variable, so it must not take that name.
    failed_inside: bool,
    robot: Option<Robot>,
    input_has_ended: bool,
    vacancies: Vacancies,
    /// Empty between instructions. It is kept to spare each one an allocation.
    operands: Vec<Value>,
}

impl Machine {
    pub(crate) fn new(
        program: Arc<Program>,
        source: Arc<Source>,
        code: Arc<Code>,
        mut runner: Runner,
        robot: Option<Robot>,
    ) -> Self {
        let main = code.routines[FunctionId::MAIN.0];
        let spare = (code.empties_top_level).then(|| (registers::twin(&mut runner), robot.clone()));
        let state = State {
            stack: vec![Slot::Unset; main.registers as usize],
            frames: vec![Frame {
                variables: main.variables,
                ..Frame::default()
            }],
            robot,
            ..State::default()
        };
        Self {
            program,
            source,
            code,
            runner,
            state,
            fuel_used: 0,
            told: None,
            ending: None,
            spare: spare.map(Box::new),
        }
    }

    /// Runs until it has used this much fuel, or has another reason to pause.
    ///
    /// A jump or a call takes one unit, and work on a whole list or text takes more by its length.
    /// A million units take some tens of milliseconds.
    pub fn run(&mut self, fuel: u64) -> Pause {
        self.told = None;
        if self.ending.is_none() {
            let Self {
                program,
                source,
                code,
                state,
                ..
            } = self;
            state.fuel = fuel;
            let result = registers::within(&mut self.runner, || state.run(code, program, source));
            self.fuel_used = self.fuel_used.saturating_add(fuel - self.state.fuel);
            match result {
                Ok(Pause::Finished) => self.ending = Some(Ok(())),
                Err(fault) => self.ending = Some(Err(fault)),
                Ok(Pause::Step) => {
                    self.told = Some(self.values_to_tell());
                    return Pause::Step;
                }
                Ok(pause) => return pause,
            }
        }
        match &self.ending {
            Some(Err(fault)) if registers::is_failure(fault) => Pause::Failed,
            _ => Pause::Finished,
        }
    }

    /// The fuel that all its runs have used.
    pub fn fuel_used(&self) -> u64 {
        self.fuel_used
    }

    /// Adds a line for `INPUT` to read. The machine never waits for standard input by itself.
    pub fn give_line(&mut self, line: &str) {
        let spare = self.spare.as_mut().map(|it| &mut it.0);
        for runner in spare.into_iter().chain([&mut self.runner]) {
            registers::give_line(runner, line);
        }
    }

    /// Answers [`Pause::NeedsInput`] from the runner, which waits for a line if it reads standard input.
    /// The run fails if there is none.
    pub fn read_input(&mut self) {
        match registers::read_line(&mut self.runner) {
            Ok(line) => self.give_line(&line),
            Err(fault) => self.fail(fault),
        }
    }

    /// Makes `INPUT` fail once it has read the lines that were given.
    pub fn end_input(&mut self) {
        self.state.input_has_ended = true;
        registers::close_input(&mut self.runner);
    }

    /// Takes what has been displayed since the last call, if the runner keeps its output.
    pub fn take_output(&mut self) -> String {
        registers::take_output(&mut self.runner)
    }

    /// The same with images and notes, if the runner is from [`registers::keeping_pieces`].
    #[doc(hidden)]
    pub fn take_pieces(&mut self) -> Vec<registers::Piece> {
        registers::take_pieces(&mut self.runner)
    }

    /// Passes on what has been displayed, if the runner writes standard output.
    pub fn flush(&mut self) {
        if let Err(fault) = registers::flush(&mut self.runner) {
            self.ending.get_or_insert(Err(fault));
        }
    }

    /// The bytes that it has passed on to standard output, and its lines on standard error.
    /// Another engine that repeats the run must leave these out.
    pub fn progress(&self) -> (usize, usize) {
        self.runner.progress()
    }

    /// Lets the outcome of a failed run lack a variable. Finding every value may take a second run.
    pub fn forgo_variables(&mut self) {
        self.spare = None;
    }

    /// The robot as it is now, if there is one.
    pub fn robot(&self) -> Option<&Robot> {
        self.state.robot.as_ref()
    }

    /// Fails the run with this message, at the place that it has reached.
    pub fn stop(&mut self, message: &str) {
        self.fail(fallible::failure(message));
        // Whoever stops a run does not want to wait for a repeat of it.
        self.forgo_variables();
    }

    /// Ends the run with a fault from outside it, unless it has ended already.
    fn fail(&mut self, mut fault: Fault) {
        let position = self.state.position - Label::from(self.told.is_some());
        let site = self.state.site(&self.code, position);
        self.state
            .locate(&mut fault, site, &self.program, &self.source);
        self.ending.get_or_insert(Err(fault));
    }

    /// Runs it to its end, on whatever input its runner has.
    pub(crate) fn finish(mut self) -> Outcome {
        loop {
            match self.run(u64::MAX) {
                Pause::Finished | Pause::Failed => return self.into_outcome(),
                Pause::NeedsInput => self.read_input(),
                Pause::OutOfFuel | Pause::Step => {}
            }
        }
    }

    /// The output, the error and the top-level variables, as they are now.
    pub fn into_outcome(mut self) -> Outcome {
        self.state.unwind(&self.code, 0);
        for (variable, value) in self.lost_values().unwrap_or_default() {
            self.state.stack[variable] = value;
        }
        let slots = &self.state.stack;
        let variables =
            top_level(&self.program).map(|(slot, name)| (name.into(), slots[slot].to_value()));
        let (variables, fault) = (variables.collect(), self.ending.and_then(Result::err));
        registers::outcome(self.runner, fault, variables, self.state.robot)
    }

    /// The values that a failed statement had moved out of top-level variables.
    fn lost_values(&mut self) -> Option<Vec<(usize, Slot)>> {
        const SLICE: u64 = 1 << 16;
        self.ending.as_ref()?.as_ref().err()?;
        let vacancies = self.state.vacancies.for_repeat(&self.state.stack);
        let (runner, robot) = *self.spare.take_if(|_| vacancies.is_searching())?;
        let (program, source) = (self.program.clone(), self.source.clone());
        let mut again = Self::new(program, source, self.code.clone(), runner, robot);
        again.end_input();
        again.state.vacancies = vacancies;
        while again.state.vacancies.is_searching() && again.ending.is_none() {
            again.run(SLICE);
            again.take_output();
        }
        Some(again.state.vacancies.recovered)
    }
}

impl State {
    fn run(&mut self, code: &Code, program: &Program, source: &Source) -> Result<Pause, Fault> {
        while self.fuel > 0 {
            self.hurry(code);
            if self.fuel == 0 {
                break;
            }
            match self.perform(code, program) {
                Ok(None) => {}
                Ok(Some(pause)) => return Ok(pause),
                Err(mut fault) => {
                    let mut site = self.site(code, self.position);
                    if std::mem::take(&mut self.failed_inside) {
                        site.subject = None;
                    }
                    self.locate(&mut fault, site, program, source);
                    self.recover(code, fault)?;
                }
            }
        }
        Ok(Pause::OutOfFuel)
    }

    /// Where an instruction of the running call is reported. What concerns the call as a whole is
    /// reported where it was made, unless that was through a function value.
    fn site(&self, code: &Code, position: Label) -> Site {
        let own = code.sites[position as usize];
        let is_about_call = match code.instructions[position as usize] {
            Instruction::Tell(notice) => {
                matches!(
                    code.notices[notice as usize].happening,
                    code::Happening::Called
                )
            }
            other => matches!(other, Instruction::Gap(_) | Instruction::ReturnNothing),
        };
        match (self.frame().returns_to as usize).checked_sub(1) {
            Some(call)
                if is_about_call && matches!(code.instructions[call], Instruction::Call { .. }) =>
            {
                code.sites[call]
            }
            _ => own,
        }
    }

    /// The name of the variable that a site of the running call is about, or nothing.
    fn subject<'a>(&self, program: &'a Program, site: Site) -> &'a str {
        let function = &program.functions[self.frame().function as usize];
        site.subject
            .map_or("", |it| &program.variable(function, it).name)
    }

    fn locate(&self, fault: &mut Fault, site: Site, program: &Program, source: &Source) {
        let (line, column, width) = source.extent(site.span);
        let (subject, elsewhere) = (self.subject(program, site), source.elsewhere(site.span));
        fallible::locate(
            fault,
            &native::Site(line, column, width, subject, elsewhere),
        );
    }
}

/// The register and the name of each top-level variable of the author's.
fn top_level(program: &Program) -> impl Iterator<Item = (usize, &str)> {
    let main = program.function(FunctionId::MAIN);
    let hidden = (0..main.locals.len()).filter(|&it| main.locals[it].is_hidden);
    let mut unseen: HashSet<_> = hidden.map(|it| program.globals.len() + it).collect();
    for statement in &main.body {
        statement.visit_expressions(&mut |expr| {
            if let ExprKind::Each(_, VariableId::Local(local), _, _) = expr.kind {
                unseen.insert(program.globals.len() + local);
            }
        });
    }
    let names = program
        .globals
        .iter()
        .chain(&main.locals)
        .map(|it| &*it.name);
    names.enumerate().filter(move |it| !unseen.contains(&it.0))
}
