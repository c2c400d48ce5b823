//! A run on the machine, a slice at a time, whose output is handed over in batches of bounded size.

use std::collections::VecDeque;

use base64::prelude::{BASE64_STANDARD, Engine};
use cspc::Program;
use cspc::classroom::{Findings, Recorder};
use cspc::machine::{Machine, Pause};
use cspc_prelude::registers::{self, Piece};
use cspc_prelude::{Ending, Goal, Outcome};
use serde_json::{Value, json};

use crate::messages::{messages, parsed};
use crate::project::{Project, Setting};

/// The bytes of output after which a batch is full.
const BATCH_SIZE: usize = 1 << 14;

#[derive(Default)]
pub struct Run {
    /// Absent once the program has ended.
    live: Option<Live>,
    /// What has not been handed over. The program waits until it has.
    output: VecDeque<Piece>,
    recorded: Option<Value>,
    needs_input: bool,
    ending: Option<Value>,
}

struct Live {
    program: Program,
    machine: Machine,
    recorder: Option<Recorder>,
    goal: Option<Goal>,
}

impl Run {
    pub fn start(project: &Project, setting: &Setting, record: bool) -> Self {
        let mut run = Self::default();
        match Live::start(project, setting, record) {
            Ok(live) => run.live = Some(live),
            Err(why) => {
                let messages = messages(why, &project.source());
                run.ending =
                    Some(json!({ "status": "refused", "messages": messages, "robot": null }));
            }
        }
        run
    }

    pub fn advance(&mut self, fuel: u64, line: Option<&str>, end_input: bool) {
        let Some(live) = &mut self.live else { return };
        if let Some(line) = line {
            live.machine.give_line(line);
        }
        if end_input {
            live.machine.end_input();
        }
        if !self.output.is_empty() {
            return;
        }
        let was_recording = live.recorder.as_ref().is_some_and(|it| !it.is_cut());
        let pause = live.slice(fuel, &mut self.output);
        self.needs_input = pause == Pause::NeedsInput;
        let has_ended = matches!(pause, Pause::Finished | Pause::Failed);
        if let Some(live) = self.live.take_if(|_| has_ended) {
            self.conclude(live);
        } else if was_recording || self.needs_input {
            let recorder = self.live.as_mut().and_then(|it| it.recorder.as_mut());
            self.recorded = recorder.map(|it| parsed(&it.take()));
        }
    }

    fn conclude(&mut self, mut live: Live) {
        let outcome = match &mut live.recorder {
            Some(recorder) => recorder.conclude(live.machine, live.goal.as_ref()),
            None => live.machine.into_outcome(),
        };
        self.recorded = live.recorder.map(|mut it| parsed(&it.take()));
        self.ending = Some(ending(&live.program, &outcome, live.goal.as_ref()));
    }

    /// A question or the ending is told only with the last of the output before it.
    pub fn batch(&mut self) -> Value {
        let (mut output, mut size) = (Vec::new(), 0);
        while size < BATCH_SIZE
            && let Some(piece) = self.output.pop_front()
        {
            let (key, text) = match &piece {
                Piece::Text(text) => ("text", text.clone()),
                Piece::Note(line) => ("text", format!("{line}\n")),
                Piece::Png(bytes) => ("png", BASE64_STANDARD.encode(bytes)),
            };
            size += text.len();
            output.push(match piece {
                Piece::Note(_) => json!({ key: text, "isNote": true }),
                _ => json!({ key: text }),
            });
        }
        let is_drained = self.output.is_empty();
        json!({
            "output": output,
            "recorded": Vec::from_iter(self.recorded.take()),
            "needsInput": self.needs_input && is_drained,
            "ending": self.ending.as_ref().filter(|_| is_drained),
        })
    }
}

impl Live {
    fn start(project: &Project, setting: &Setting, record: bool) -> Result<Self, Findings> {
        let program = project.compile()?;
        let runner = setting.prepare(registers::keeping_pieces())?;
        let robot = setting.robot(&program)?;
        let mut machine = if record {
            program.watched_machine(runner, robot)
        } else {
            program.machine(runner, robot)
        };
        machine.forgo_variables();
        Ok(Self {
            recorder: record.then(|| Recorder::new(&program, &machine)),
            goal: setting.goal()?,
            program,
            machine,
        })
    }

    fn slice(&mut self, mut fuel: u64, output: &mut VecDeque<Piece>) -> Pause {
        loop {
            let used = self.machine.fuel_used();
            let pause = self.machine.run(fuel);
            self.collect(output);
            if pause != Pause::Step {
                return pause;
            }
            if let Some(recorder) = &mut self.recorder {
                recorder.record(&self.machine);
            }
            fuel = fuel.saturating_sub((self.machine.fuel_used() - used).max(1));
        }
    }

    fn collect(&mut self, output: &mut VecDeque<Piece>) {
        for piece in self.machine.take_pieces() {
            match (&piece, &mut self.recorder) {
                (Piece::Text(text), Some(recorder)) => recorder.add_output(text),
                (Piece::Png(bytes), Some(recorder)) => recorder.add_image(bytes),
                _ => {}
            }
            let Piece::Text(text) = piece else {
                output.push_back(piece);
                continue;
            };
            let mut rest = text.as_str();
            while !rest.is_empty() {
                let part;
                (part, rest) = rest.split_at(rest.floor_char_boundary(BATCH_SIZE));
                output.push_back(Piece::Text(part.to_owned()));
            }
        }
    }
}

fn ending(program: &Program, outcome: &Outcome, goal: Option<&Goal>) -> Value {
    let report = program.has_robot().then(|| outcome.report());
    let is_at_limit = report
        .as_ref()
        .is_some_and(|it| it.ending == Ending::StepLimit);
    let missed = report.as_ref().and_then(|it| it.failure(goal));
    let failure = match (&missed, outcome.error()) {
        // Its own hint names an option of the command line.
        (Some(limit), _) if is_at_limit && goal.is_none() => {
            Some(Findings::error(limit.message()).with_hint("look for a loop that never ends"))
        }
        (None, _) if is_at_limit => None,
        (missed, own) => missed
            .as_ref()
            .or(own)
            .map(|it| Findings::of_run(it, program.source())),
    };
    json!({
        "status": if failure.is_some() { "failed" } else { "finished" },
        "messages": messages(failure.unwrap_or_default(), program.source()),
        "robot": report.map(|it| json!({ "summary": it.summary(), "report": it.json() })),
    })
}
