//! Records a run as frames that the viewer plays in both directions. `viewer/types.js` describes them.

mod calls;
mod film;
mod output;
mod page;
pub(super) mod scenery;
mod shown;

use std::mem::take;

use cspc_prelude::{Error, Goal, Outcome};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use crate::machine::{Event, Machine, Step};
use crate::{Dialect, Program};
use calls::{CallChanges, Calls};
use film::{Film, Shot};
use output::{Output, Piece};
use scenery::{Scene, Tile};

/// Past either of these the recording jumps to the end of the run.
const MOST_FRAMES: usize = 50_000;
const MOST_BYTES: usize = 8 << 20;

/// In characters.
const LONGEST_RESULT: usize = 60;

/// A run so far, step by step: its lines, variables, calls, output and robot.
///
/// ```
/// use cspc::classroom::Recorder;
/// use cspc::machine::Pause;
/// use cspc::{Options, Source};
/// use cspc_prelude::Runner;
///
/// let program = cspc::compile(Source::new("a.csp", "x <- 6 * 7"), &Options::default())?;
/// let mut machine = program.watched_machine(Runner::new(), None);
/// let mut recorder = Recorder::new(&program, &machine);
/// while machine.run(1000) == Pause::Step {
///     recorder.add_output(&machine.take_output());
///     recorder.record(&machine);
/// }
/// recorder.conclude(machine, None);
/// assert!(recorder.take().contains(r#"{"line":1,"set":[[0,"x","42"]]}"#));
/// # Ok::<(), cspc::Refusal>(())
/// ```
pub struct Recorder {
    dialect: Dialect,
    calls: Calls,
    output: Output,
    film: Option<Film>,
    /// What has not been taken yet.
    instalment: Instalment,
    frames: usize,
    bytes: usize,
    /// The line of the last frame, if that shows an instruction of a step that is still under way.
    obeyed_on: Option<usize>,
}

#[derive(Default, Serialize)]
struct Instalment {
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<Scene>,
    tiles: Vec<Tile>,
    frames: Vec<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cut: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ending: Option<Ending>,
}

#[derive(Default, PartialEq, Serialize)]
struct Frame {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    what: Option<String>,
    #[serde(flatten)]
    calls: CallChanges,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    output: Vec<Piece>,
    #[serde(flatten)]
    shot: Shot,
}

#[derive(Serialize)]
struct Ending {
    summary: String,
    failure: Option<String>,
}

impl Recorder {
    /// For a [watched machine](Program::watched_machine) of this program that has not run yet.
    pub fn new(program: &Program, machine: &Machine) -> Self {
        let mut recorder = Self {
            dialect: program.dialect(),
            calls: Calls::new(program.dialect()),
            output: Output::default(),
            film: machine.robot().map(Film::new),
            instalment: Instalment {
                scene: machine.robot().map(Scene::of),
                ..Instalment::default()
            },
            frames: 0,
            bytes: 0,
            obeyed_on: None,
        };
        recorder.push(&Frame::default());
        recorder
    }

    /// Adds what the program has displayed to the next frame.
    pub fn add_output(&mut self, text: &str) {
        self.output.add_text(text);
    }

    /// The same for an image.
    pub fn add_image(&mut self, png: &[u8]) {
        self.output.add_image(png);
    }

    /// Adds the step that the machine has paused after.
    pub fn record(&mut self, machine: &Machine) {
        if self.is_cut() {
            return;
        }
        let Some(step) = machine.step() else { return };
        let line = step.other_file().map_or_else(|| step.line(), |_| 0);
        let bare = || Frame {
            line,
            ..Frame::default()
        };
        let mut frame = Frame {
            calls: self.calls.follow(machine, &step),
            what: self.sentence(&step),
            output: self.output.take(),
            ..bare()
        };
        let is_instruction = matches!(step.event, Event::Obeyed);
        // Such a step needs a frame only if it has something to show, since its line gets another.
        let is_optional = is_instruction || self.obeyed_on.take() == Some(line);
        // A move takes a frame for each cell that the robot enters.
        loop {
            let mut has_arrived = true;
            if let Some((film, robot)) = self.film.as_mut().zip(step.robot) {
                frame.shot = film.advance(robot);
                has_arrived = film.position() == robot.position();
            }
            if !(is_optional && frame == bare()) {
                self.push(&frame);
                self.obeyed_on = is_instruction.then_some(line);
            }
            if self.is_cut() {
                let last = self.frames - 1;
                let note = format!("The recording is cut: it jumps to the end after step {last}.");
                return self.instalment.cut = Some(note);
            }
            if has_arrived {
                return;
            }
            frame = bare();
        }
    }

    /// Whether it is full, so that it adds only output and the end of the run.
    pub fn is_cut(&self) -> bool {
        self.frames >= MOST_FRAMES || self.bytes >= MOST_BYTES
    }

    /// Adds the last frame, in place of [`Machine::into_outcome`]. The robot is judged by `goal`.
    pub fn conclude(&mut self, machine: Machine, goal: Option<&Goal>) -> Outcome {
        let calls = self.calls.conclude(&machine, self.is_cut());
        let outcome = machine.into_outcome();
        self.add_output(outcome.output());
        let report = self.film.is_some().then(|| outcome.report());
        let missed = report.as_ref().and_then(|it| it.failure(goal));
        let failure = missed.as_ref().or(outcome.error());
        let line = (failure.filter(|it| it.other_file().is_none())).map_or(0, Error::line);
        self.instalment.ending = Some(Ending {
            summary: match (&report, failure) {
                (Some(report), _) if goal.is_some_and(|it| it.is_met_by(&report.robot)) => {
                    report.summary() + " The goal is met."
                }
                (Some(report), _) => report.summary(),
                (None, Some(_)) => "The program was stopped.".to_owned(),
                (None, None) => "The program finished.".to_owned(),
            },
            failure: failure.map(Error::to_string),
        });
        let shot = self.film.as_mut().map(|it| it.jump(outcome.robot()));
        let frame = Frame {
            line,
            what: None,
            calls,
            output: self.output.take(),
            shot: shot.unwrap_or_default(),
        };
        self.push(&frame);
        outcome
    }

    /// All that has been recorded since the last call, as JSON for the viewer.
    pub fn take(&mut self) -> String {
        // A program that goes on after the cut may ask a question, which must be seen.
        if self.is_cut() && !self.output.is_empty() {
            let output = self.output.take();
            self.push(&Frame {
                output,
                ..Frame::default()
            });
        }
        let mut instalment = take(&mut self.instalment);
        instalment.tiles = self.film.as_mut().map(Film::take_tiles).unwrap_or_default();
        json(&instalment).to_string()
    }

    /// One web page that needs no other file, and plays a run of which nothing has been taken.
    pub fn into_page(mut self, program: &Program) -> String {
        page::write(program.source(), &self.take())
    }

    fn push(&mut self, frame: &Frame) {
        let frame = json(frame);
        self.frames += 1;
        self.bytes += frame.get().len();
        self.instalment.frames.push(frame);
    }

    fn sentence(&self, step: &Step) -> Option<String> {
        let written = |value| shown::written(value, self.dialect, LONGEST_RESULT);
        let name = self.calls.innermost();
        Some(match step.event {
            Event::Ran | Event::Obeyed => return None,
            Event::Tested(holds) => format!("The condition is {}.", written(&holds.into())),
            Event::Round(round) => format!("Round {round} begins."),
            Event::Called => format!("{name} is called."),
            Event::Returned(Some(value)) => format!("{name} returns {}.", written(value)),
            Event::Returned(None) => format!("{name} returns."),
        })
    }
}

fn json(value: &impl Serialize) -> Box<RawValue> {
    to_raw_value(value).expect("a recording has only texts as keys")
}
