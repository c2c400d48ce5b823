//! The library behind a few functions, for the playground's worker. A request is JSON, and so is its
//! answer. `page/protocol.ts` describes both.

mod editing;
mod exports;
mod marking;
mod messages;
mod project;
mod running;
mod tracing;

use serde::Deserialize;
use serde_json::Value;

use editing::Language;
use marking::{Class, Outcome};
use project::{Project, Setting};
use running::Run;

#[derive(Deserialize)]
#[serde(
    tag = "call",
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
enum Request {
    Open {
        name: String,
        bytes: String,
    },
    Check {
        program: Project,
    },
    Convert {
        program: Project,
        target: Language,
        plain: bool,
    },
    Blocks {
        program: Project,
    },
    World {
        text: String,
        edit: Option<Value>,
    },
    Trace {
        program: Project,
        setting: Setting,
        most_rows: usize,
    },
    Gather {
        class: Class,
    },
    Mark {
        submission: String,
        case: String,
    },
    Tally {
        cases: Vec<String>,
        marked: Vec<(String, Vec<Outcome>)>,
    },
    Start {
        program: Project,
        setting: Setting,
        record: bool,
    },
    Advance {
        fuel: u64,
        line: Option<String>,
        #[serde(default)]
        end_input: bool,
    },
}

/// `run` lasts from one request to the next. Only a fault in the page can cause an error.
fn answer(request: &[u8], run: &mut Option<Run>) -> Result<Value, Box<dyn std::error::Error>> {
    Ok(match serde_json::from_slice(request)? {
        Request::Open { name, bytes } => editing::open(&name, &bytes)?,
        Request::Check { program } => editing::check(&program),
        Request::Convert {
            program,
            target,
            plain,
        } => editing::convert(&program, target, plain),
        Request::Blocks { program } => editing::blocks(&program),
        Request::World { text, edit } => editing::world(&text, edit.as_ref()),
        Request::Trace {
            program,
            setting,
            most_rows,
        } => tracing::trace(&program, &setting, most_rows),
        Request::Gather { class } => marking::gather(class),
        Request::Mark { submission, case } => marking::mark(&submission, &case)?,
        Request::Tally { cases, marked } => marking::tally(&cases, marked)?,
        Request::Start {
            program,
            setting,
            record,
        } => {
            // The earlier run's memory is freed first.
            *run = None;
            run.insert(Run::start(&program, &setting, record)).batch()
        }
        Request::Advance {
            fuel,
            line,
            end_input,
        } => {
            let run = run.as_mut().ok_or("no run has started")?;
            run.advance(fuel, line.as_deref(), end_input);
            run.batch()
        }
    })
}
