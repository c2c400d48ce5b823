//! Puts the viewer, a program's text and its recording in one web page.

use std::path::Path;

use cspc_prelude::include_text;
use serde_json::json;

use crate::Source;

const STYLES: [&str; 2] = [
    include_text!("page.css"),
    include_text!("viewer/viewer.css"),
];

/// They become one module, so each comes after those that it imports, and no two declare the same name.
const MODULES: [&str; 9] = [
    include_text!("viewer/dom.js"),
    include_text!("viewer/terrain.js"),
    include_text!("viewer/timeline.js"),
    include_text!("viewer/stage.js"),
    include_text!("viewer/variables.js"),
    include_text!("viewer/output.js"),
    include_text!("viewer/controls.js"),
    include_text!("viewer/viewer.js"),
    include_text!("page.js"),
];

pub fn write(source: &Source, recording: &str) -> String {
    // The page is for sharing, so it leaves out the folders above the program.
    let name = Path::new(source.name()).file_name().unwrap_or_default();
    let name = json!(name.to_string_lossy());
    let lines = json!(source.text().lines().collect::<Vec<_>>());
    let run = format!(r#"{{"name":{name},"lines":{lines},"recording":{recording}}}"#);
    let script = MODULES.iter().flat_map(|it| it.split_inclusive('\n'));
    let script: String = script.filter(|it| !it.starts_with("import ")).collect();
    include_text!("page.html")
        .replacen("/*STYLE*/", &STYLES.concat(), 1)
        .replacen("/*SCRIPT*/", &script, 1)
        // Inside a script element only `<` can start markup.
        .replacen("\"RUN\"", &run.replace('<', "\\u003c"), 1)
}
