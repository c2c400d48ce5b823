//! Runs a program for its trace table.

use cspc::classroom::{Findings, Trace};
use cspc::machine::Pause;
use cspc_prelude::Runner;
use serde_json::{Value, json};

use crate::messages::messages;
use crate::project::{Project, Setting};

pub fn trace(project: &Project, setting: &Setting, most_rows: usize) -> Value {
    table(project, setting, most_rows).unwrap_or_else(|why| {
        let messages = messages(why, &project.source());
        json!({ "rows": [], "note": null, "needsInput": false, "csv": "", "markdown": "", "messages": messages })
    })
}

fn table(project: &Project, setting: &Setting, most_rows: usize) -> Result<Value, Findings> {
    let program = project.compile()?;
    let mut machine =
        program.watched_machine(setting.prepare(Runner::new())?, setting.robot(&program)?);
    machine.forgo_variables();
    let trace = Trace::new(&program, most_rows).without_advice();
    let pause = trace.follow(&mut machine, u64::MAX);
    match pause {
        Some(Pause::NeedsInput) => trace.cut_short("waits for input"),
        Some(_) => trace.conclude(&machine.into_outcome()),
        None => {}
    }
    Ok(json!({
        "rows": trace.rows(),
        "note": trace.note(),
        "needsInput": pause == Some(Pause::NeedsInput),
        "csv": trace.csv(),
        "markdown": trace.markdown(),
        "messages": [],
    }))
}
