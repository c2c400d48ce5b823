//! Makes one web page that plays a robot's run beside its source.

mod film;

use std::path::Path;

use cspc_prelude::{Error, Report, World};
use serde_json::json;

use crate::Program;
use crate::machine::Step;
use film::Film;

/// A robot's run so far.
pub struct Replay {
    name: String,
    source: String,
    film: Film,
}

impl Replay {
    /// For a run of this program that starts in this world.
    pub fn new(program: &Program, world: World) -> Self {
        let source = program.source();
        // The page is for sharing, so it leaves out the folders above the program.
        let name = Path::new(source.name()).file_name().unwrap_or_default();
        Self {
            name: name.to_string_lossy().into_owned(),
            source: source.text().to_owned(),
            film: Film::new(world),
        }
    }

    /// Adds the step that the program has just taken.
    pub fn record(&mut self, step: &Step) {
        self.film.record(step);
    }

    /// The page, once the run has ended. `failure` is the program's error, or the goal that it missed.
    pub fn into_page(self, report: &Report, failure: Option<&Error>) -> String {
        let line = failure
            .filter(|it| it.other_file().is_none())
            .map_or(0, Error::line);
        let run = json!({
            "name": self.name,
            "lines": self.source.lines().collect::<Vec<_>>(),
            "film": self.film.finish(&report.robot, line),
            "summary": report.summary(),
            "failure": failure.map(Error::to_string),
        });
        // Inside a script element only `<` can start markup.
        let run = run.to_string().replace('<', "\\u003c");
        include_str!("page.html")
            .replacen("/*STYLE*/", include_str!("page.css"), 1)
            .replacen("/*SCRIPT*/", include_str!("page.js"), 1)
            .replacen("\"RUN\"", &run, 1)
    }
}
