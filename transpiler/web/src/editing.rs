//! The answers that need no run: opening a file, checking, converting, and drawing blocks and worlds.

use base64::prelude::{BASE64_STANDARD, Engine};
use cspc::classroom::{
    self, Conversion, Draft, Findings, Target, dialect_of, highlight, is_program, read_world,
};
use cspc::{Dialect, Source};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::messages::{messages, parsed, unplaced};
use crate::project::Project;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Python,
    Rust,
}

pub fn open(name: &str, base64: &str) -> Result<Value, base64::DecodeError> {
    let opened = read(name, &BASE64_STANDARD.decode(base64)?);
    Ok(opened.unwrap_or_else(|why| json!({ "kind": "refused", "messages": unplaced(why) })))
}

fn read(name: &str, bytes: &[u8]) -> Result<Value, Findings> {
    let world = || {
        let text = Source::new(
            name,
            read_world(name, bytes)?.0.trim_start_matches('\u{feff}'),
        );
        Ok(json!({ "kind": "world", "text": text.text(), "messages": [] }))
    };
    let extension = name.rsplit_once('.').map(|it| it.1.to_lowercase());
    let extension = extension.unwrap_or_default();
    if matches!(&*extension, "map" | "grid") {
        return world();
    }
    let source = classroom::read_program(name, bytes)?;
    if !cspc_prelude::PROGRAM_EXTENSIONS.contains(&&*extension)
        && let Ok(world) = world()
        && !is_program(&source)
    {
        return Ok(world);
    }
    let Draft { text, pictures } = Draft::of(&source)?;
    Ok(json!({
        "kind": "program",
        "text": text,
        "dialect": name_of(dialect_of(&source)),
        "pictures": pictures,
        "messages": messages(Findings::of(source.warnings(), Some(&source)), &source),
    }))
}

fn name_of(dialect: Dialect) -> String {
    format!("{dialect:?}").to_lowercase()
}

pub fn check(project: &Project) -> Value {
    let source = project.source();
    let chosen = project.options().ok().and_then(|it| it.dialect);
    let dialect = chosen.unwrap_or_else(|| dialect_of(&source));
    let (facts, findings) = match project.read() {
        Ok((program, warnings)) => {
            let facts = json!({
                "hasRobot": program.has_robot(),
                "readsInput": program.reads_input(),
                "needsWorld": program.has_robot() && program.default_world().is_none(),
                "namedWorld": program.named_world().map(|it| it.0),
            });
            (Some(facts), warnings)
        }
        Err(findings) => (None, findings),
    };
    json!({
        "dialect": name_of(dialect),
        "spans": spans(&source, dialect),
        "messages": messages(findings, &source),
        "facts": facts,
    })
}

fn spans(source: &Source, dialect: Dialect) -> Vec<(usize, usize, &'static str)> {
    let (mut bytes, mut units) = (0, 0);
    let mut reach = |offset: usize| {
        let passed = source.text().get(bytes..offset).unwrap_or_default();
        bytes += passed.len();
        units += passed.encode_utf16().count();
        units
    };
    let roles = highlight(source, dialect).into_iter();
    roles
        .map(|(range, role)| (reach(range.start), reach(range.end), role))
        .collect()
}

pub fn convert(project: &Project, language: Language, plain: bool) -> Value {
    let target = match language {
        Language::Python => Target::Python,
        Language::Rust => Target::Rust,
    };
    let converted = project
        .compile()
        .and_then(|program| Conversion::new(target).plain(plain).program(&program));
    made(
        project,
        converted.map(|it| (it.text().to_owned(), it.findings().clone())),
    )
}

pub fn blocks(project: &Project) -> Value {
    let draw = |options| classroom::draw_blocks(&project.source(), &options);
    let drawing = project.options().and_then(draw);
    made(project, drawing.map(|svg| (svg, Findings::default())))
}

fn made(project: &Project, result: Result<(String, Findings), Findings>) -> Value {
    let (text, findings) = result.map_or_else(|why| (None, why), |it| (Some(it.0), it.1));
    json!({ "text": text, "messages": messages(findings, &project.source()) })
}

pub fn world(text: &str, edit: Option<&Value>) -> Value {
    match classroom::edit_world(text, edit.map(Value::to_string).as_deref()) {
        Ok(plan) => json!({ "plan": parsed(&plan), "messages": [] }),
        Err(why) => json!({ "plan": null, "messages": unplaced(why) }),
    }
}
