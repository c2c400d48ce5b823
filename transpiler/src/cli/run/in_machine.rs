//! Runs a program in the machine, a slice at a time, until it ends or native code takes over.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use cpu_time::ThreadTime;
use cspc::Program;
use cspc::classroom::Recorder;
use cspc::machine::{Machine, Pause};
use cspc_prelude::native::Handover;
use cspc_prelude::{Int, Runner};

use super::background::{BUILD_AFTER, Background};
use super::deadline::Deadline;
use super::lines::Lines;
use super::natively;
use super::pace::Pace;
use crate::cli::child::{self, Setting};
use crate::cli::limits::{Excess, mebibytes_in_use};
use crate::cli::output::Kind;
use crate::cli::report::Refused;
use crate::cli::robot::Trip;

/// How long past the time limit the machine may take to end its slice.
const GRACE: Duration = Duration::from_millis(250);
/// The same where a file is to say how the run ended, which is worth a longer wait.
const SAVING_GRACE: Duration = Duration::from_secs(1);
/// Above this the machine waits for a build under way, since native code stores values more tightly.
const MOST_MEBIBYTES: usize = 1024;

pub fn run(
    program: &Program,
    setting: Setting,
    background: Background,
) -> Result<ExitCode, Refused> {
    // A native program that takes over must draw the same numbers, even if the user gave no seed.
    let any = Int::from(RandomState::new().hash_one(()));
    let setting = Setting {
        seed: setting.seed.or(Some(&any)),
        ..setting
    };
    let mut run = Run::start(program, setting, background);
    while run.slice() {
        // It is read once, or a limit that passed in between would end the run without waiting for the build.
        let passed = run.deadline.passed();
        if let Some(executable) = run.executable(passed)
            && let Some(child) = run.hand_over(&executable)
        {
            let spent = run.time_without_build();
            drop(run);
            return child.finish(spent);
        }
        if let Some(limit) = passed {
            if !setting.is_saved() {
                run.machine.flush();
                drop(run);
                return Ok(child::stopped(limit));
            }
            run.machine
                .stop(&format!("the program {}", Excess::Time(limit)));
        }
    }
    run.conclude(program)
}

struct Run<'a> {
    machine: Machine,
    recorder: Option<Recorder>,
    setting: Setting<'a>,
    lines: Lines,
    pace: Pace,
    deadline: Deadline,
    background: Background,
    /// This clock stands still while the run waits for input or output.
    start: ThreadTime,
}

impl<'a> Run<'a> {
    fn start(program: &Program, setting: Setting<'a>, background: Background) -> Self {
        let Setting {
            seed,
            images,
            trip,
            replay,
            timeout,
        } = setting;
        let runner = timeout.map_or_else(Runner::standard, |_| Runner::killable());
        let runner = seed.cloned().into_iter().fold(runner, Runner::seed);
        let runner = images.into_iter().fold(runner, Runner::images);
        let robot = trip.map(Trip::robot);
        let mut machine = if replay.is_some() {
            program.watched_machine(runner.keeping_a_copy(), robot)
        } else {
            program.machine(runner, robot)
        };
        machine.forgo_variables();
        let grace = if setting.is_saved() {
            SAVING_GRACE
        } else {
            GRACE
        };
        Self {
            recorder: replay.map(|_| Recorder::new(program, &machine)),
            machine,
            setting,
            lines: Lines::default(),
            pace: Pace::new(),
            deadline: Deadline::start(timeout, grace),
            background,
            start: ThreadTime::now(),
        }
    }

    /// Runs one slice of fuel, and gives whether the program has more to do.
    fn slice(&mut self) -> bool {
        let (start, mut fuel) = (Instant::now(), self.pace.fuel());
        while fuel > 0 {
            let used = self.machine.fuel_used();
            match self.machine.run(fuel) {
                Pause::OutOfFuel => break,
                Pause::NeedsInput => self.lines.serve(&mut self.machine),
                Pause::Step => {
                    if let Some(recorder) = &mut self.recorder {
                        recorder.add_output(&self.machine.take_output());
                        recorder.record(&self.machine);
                    }
                }
                _ => return false,
            }
            fuel = fuel.saturating_sub((self.machine.fuel_used() - used).max(1));
        }
        self.pace.adjust(start.elapsed());
        true
    }

    /// Tends the background between two slices, and gives the executable once there is one.
    /// `passed` is the time limit, if the run has reached it.
    fn executable(&mut self, passed: Option<Duration>) -> Option<PathBuf> {
        if self.background.is_over() {
            self.lines.forget();
            return None;
        }
        let computed = self.start.elapsed();
        self.background.advance(computed);
        if !self.background.is_building() {
            return self.background.wait(Duration::ZERO);
        }
        let is_worth_waiting = match passed {
            // Native code would have had the time that the machine has spent beside the build.
            Some(limit) => self.time_without_build() < limit,
            None => mebibytes_in_use() > MOST_MEBIBYTES,
        };
        if !is_worth_waiting {
            return self.background.wait(self.pace.rest(computed));
        }
        self.machine.flush();
        self.deadline
            .excluding(|| self.background.wait(Duration::MAX))
    }

    /// The part of the run so far that counts toward a native program's time limit.
    fn time_without_build(&self) -> Duration {
        self.start.elapsed().min(BUILD_AFTER) + self.lines.waited()
    }

    /// Starts the native program. If that cannot be done, the machine simply carries on.
    fn hand_over(&mut self, executable: &Path) -> Option<child::Running<'a>> {
        self.machine.flush();
        // The run is over if its output could not be written or its input could not be read.
        if self.machine.run(0) != Pause::OutOfFuel {
            return None;
        }
        let handover = Handover {
            progress: self.machine.progress(),
            input: self.lines.taken().to_vec(),
        };
        // The deadline must not end this process once there is a child, which would outlive it.
        let start = || natively::take_over(executable, self.setting, handover);
        let child = self.deadline.excluding(start)?;
        self.deadline.disarm();
        Some(child)
    }

    fn conclude(mut self, program: &Program) -> Result<ExitCode, Refused> {
        drop(self.background);
        self.machine.flush();
        drop(self.deadline);
        let trip = self.setting.trip;
        let outcome = match &mut self.recorder {
            Some(recorder) => recorder.conclude(self.machine, trip.and_then(Trip::goal)),
            None => self.machine.into_outcome(),
        };
        let (name, text) = (program.source().name(), program.source().text());
        let status = match trip {
            Some(trip) => {
                let (report, status) = outcome.conclude(name, text);
                trip.conclude(&report, status)?
            }
            None => outcome.finish(name, text),
        };
        if let Some((destination, recorder)) = self.setting.replay.zip(self.recorder) {
            destination.write(recorder.into_page(program).as_bytes(), Kind::Text)?;
        }
        Ok(status)
    }
}
