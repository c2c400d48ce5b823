//! `cspc test`: runs every program against every case.

mod workers;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;
use std::{fs, io};

use cspc::classroom::{Case, Findings, Marks, read_cases};
use cspc_prelude::DEFAULT_STEPS;

use super::folder::{Listing, is_program, no_programs};
use super::input::Input;
use super::limits::parse_seconds;
use super::output;
use super::reading::Reading;
use super::report::{self, Refused};
use super::robot::parse_steps;
use super::world_file::WorldFile;

#[derive(Clone, clap::Args)]
#[command(after_help = "\
Examples:
  cspc test answers --cases cases.toml
  cspc test a.csp b.csp --cases cases.toml --format csv > marks.csv

A file of cases has a table like this one for each:
  [[case]]
  name = \"doubles\"
  input = [\"5\"]
  output = \"10\"
A case may also have `set`, `call`, `returns`, `variables`, `seed`, `world` and `goal`.")]
pub struct Options {
    /// The programs, or folders of them
    #[arg(required = true, value_name = "FILE|DIR")]
    answers: Vec<PathBuf>,
    /// The file of cases
    #[arg(long, value_name = "CASES.toml")]
    cases: PathBuf,
    /// How to write the results
    #[arg(long, default_value = "text")]
    format: Format,
    /// The processor time that a program gets for each case
    #[arg(long, value_name = "SECONDS", default_value = "2", allow_negative_numbers = true, value_parser = parse_seconds)]
    timeout: Duration,
    /// The memory that a program gets
    #[arg(long, value_name = "MIB", default_value = "256", value_parser = clap::value_parser!(u32).range(32..))]
    max_memory: u32,
    /// Stop a robot after this many steps, or never for 0
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEPS, allow_negative_numbers = true, value_parser = parse_steps)]
    max_steps: u64,
    /// Run the jobs that arrive on standard input, for the cspc that started this one
    #[arg(long, hide = true)]
    worker: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A table, with expected beside actual for each failure
    Text,
    /// For a spreadsheet
    Csv,
    /// For other programs
    Json,
}

pub fn test(options: &Options) -> Result<ExitCode, Refused> {
    if options.worker {
        return Ok(workers::serve(options));
    }
    let cases = cases(&options.cases)?;
    options.reading.check_files()?;
    let files = answers(options)?;
    let mut marks = Marks::new(&cases);
    for (file, verdicts) in files.iter().zip(workers::mark(&files, &cases)?) {
        marks.add(file.to_string_lossy(), verdicts);
    }
    output::print(&match options.format {
        Format::Text => marks.text(),
        Format::Csv => marks.csv(),
        Format::Json => marks.json(),
    })?;
    Ok(ExitCode::from(u8::from(!marks.all_pass())))
}

fn cases(path: &Path) -> Result<Vec<Case>, Refused> {
    let source = Input::File(path.to_owned()).source()?;
    report::tell(&Findings::of(source.warnings(), Some(&source)));
    let find_world = |name: &str| {
        let file = Some(path.with_file_name(name)).filter(|it| it.is_file())?;
        Some(WorldFile::read(file).map(|it| it.text).map_err(|it| it.0))
    };
    Ok(read_cases(&source, find_world)?)
}

/// In the order given, each once.
fn answers(options: &Options) -> Result<Vec<PathBuf>, Refused> {
    let real = |path: &PathBuf| path.canonicalize().ok();
    let helpers: Vec<_> = options
        .reading
        .files()
        .chain([&options.cases])
        .map(real)
        .collect();
    let mut files = Vec::new();
    for path in &options.answers {
        let unreadable = |error: io::Error| Refused::cannot("read", path, &error);
        let kind = fs::metadata(path).map_err(unreadable)?;
        if kind.is_file() {
            files.push(path.clone());
            continue;
        }
        if !kind.is_dir() {
            return Err(unreadable(io::Error::other(
                "it is neither a plain file nor a folder",
            )));
        }
        let mut listing = Listing::of(
            path,
            |it| is_program(it, options.reading.dialect()),
            |_| false,
        );
        listing.mention_others();
        // An answer that cannot be listed would be missing from the marks.
        if let Some(fault) = listing.faults.pop() {
            return Err(fault);
        }
        files.extend(
            listing
                .taken
                .into_iter()
                .filter(|it| !helpers.contains(&real(it))),
        );
    }
    let mut seen = HashSet::new();
    files.retain(|it| seen.insert(it.clone()));
    if files.is_empty() {
        return Err(no_programs(&options.answers[0]));
    }
    Ok(files)
}
