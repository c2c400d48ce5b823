//! `--replay`: one web page that plays a robot's run beside its source.

mod film;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use cspc::{Step, Watcher};
use cspc_prelude::{Error, Report, World};
use serde_json::json;

use super::output::{Destination, Kind};
use super::reading::Loaded;
use super::report::Refused;
use film::Film;

/// A file that a replay can be saved in, and the run so far.
pub struct Replay {
    pub destination: Destination,
    name: String,
    source: String,
    film: Arc<Mutex<Film>>,
}

impl Replay {
    pub fn ready(path: &Path, loaded: &Loaded, world: &World) -> Result<Self, Refused> {
        let source = loaded.program.source();
        // The page is for sharing, and the folders above the program are nobody else's business.
        let name = Path::new(source.name()).file_name().unwrap_or_default();
        Ok(Self {
            destination: Destination::ready(path, loaded)?,
            name: name.to_string_lossy().into_owned(),
            source: source.text().to_owned(),
            film: Arc::new(Mutex::new(Film::new(world.clone()))),
        })
    }

    pub fn watcher(&self) -> Watcher {
        let film = self.film.clone();
        Arc::new(move |step: &Step| {
            film.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .record(step)
        })
    }

    /// `failure` is the program's error, or the goal that it missed.
    pub fn save(&self, report: &Report, failure: Option<&Error>) -> Result<(), Refused> {
        let mut film = self.film.lock().unwrap_or_else(PoisonError::into_inner);
        let run = json!({
            "name": self.name,
            "lines": self.source.lines().collect::<Vec<_>>(),
            "film": film.finish(&report.robot, failure.filter(|it| it.other_file().is_none()).map_or(0, Error::line)),
            "summary": report.summary(),
            "failure": failure.map(Error::to_string),
        });
        // Inside a script element only `<` can start markup.
        let run = run.to_string().replace('<', "\\u003c");
        let page = include_str!("page.html")
            .replacen("/*STYLE*/", include_str!("page.css"), 1)
            .replacen("/*SCRIPT*/", include_str!("page.js"), 1)
            .replacen("\"RUN\"", &run, 1);
        self.destination.write(page.as_bytes(), Kind::Text)
    }
}
