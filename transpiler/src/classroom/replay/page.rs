//! Puts the viewer, a program's text and its recording in one web page.

use std::path::Path;

use serde_json::json;

use crate::Source;

const STYLE: &str = concat!(include_str!("page.css"), include_str!("viewer/viewer.css"));

/// They become one module, so each comes after those that it imports, and no two declare the same name.
const MODULES: [&str; 9] = [
    include_str!("viewer/dom.js"),
    include_str!("viewer/terrain.js"),
    include_str!("viewer/timeline.js"),
    include_str!("viewer/stage.js"),
    include_str!("viewer/variables.js"),
    include_str!("viewer/output.js"),
    include_str!("viewer/controls.js"),
    include_str!("viewer/viewer.js"),
    include_str!("page.js"),
];

pub fn write(source: &Source, recording: &str) -> String {
    // The page is for sharing, so it leaves out the folders above the program.
    let name = Path::new(source.name()).file_name().unwrap_or_default();
    let name = json!(name.to_string_lossy());
    let lines = json!(source.text().lines().collect::<Vec<_>>());
    let run = format!(r#"{{"name":{name},"lines":{lines},"recording":{recording}}}"#);
    let script = MODULES.iter().flat_map(|it| it.split_inclusive('\n'));
    let script: String = script.filter(|it| !it.starts_with("import ")).collect();
    include_str!("page.html")
        .replacen("/*STYLE*/", STYLE, 1)
        .replacen("/*SCRIPT*/", &script, 1)
        // Inside a script element only `<` can start markup.
        .replacen("\"RUN\"", &run.replace('<', "\\u003c"), 1)
}
