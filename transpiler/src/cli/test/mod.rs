//! `cspc test`: runs every program against every case.

mod gather;
mod workers;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use cspc::classroom::{Case, Findings, Marks, read_cases};
use cspc_prelude::DEFAULT_STEPS;
use cspc_prelude::Goal;

use super::input::Input;
use super::limits::parse_seconds;
use super::output::{self, Destination};
use super::reading::Reading;
use super::report::{self, Refused};
use super::robot::parse_steps;
use super::wildcards;
use super::world_file::WorldFile;

#[derive(Clone, clap::Args)]
#[command(after_help = "\
Examples:
  cspc test answers --cases cases.toml
  cspc test class.zip --cases cases.toml --scores -o marks.csv
  cspc test responses.xlsx --cases cases.toml --scores --answer-column \"Question 2\"

A file of cases has a table like this one for each:
  [[case]]
  name = \"doubles\"
  input = [\"5\"]
  output = \"10\"
A case may also have `points`, `output_ends`, `output_has`,
`set`, `call`, `returns`, `variables`, `seed`, `world` and `goal`.")]
pub struct Options {
    /// Programs, folders or .zip archives of them, or .csv or .xlsx sheets of form responses
    #[arg(required = true, value_name = "FILE|DIR")]
    answers: Vec<PathBuf>,
    /// The file of cases
    #[arg(long, value_name = "CASES.toml")]
    cases: PathBuf,
    /// Give a row for each pupil, with the score, and not one for each program and case
    #[arg(long)]
    scores: bool,
    /// A sheet's column of names, by heading or letter; give it twice for a name in two columns
    #[arg(long, value_name = "COLUMN")]
    name_column: Vec<String>,
    /// A sheet's column of answers, by heading or letter
    #[arg(long, value_name = "COLUMN")]
    answer_column: Option<String>,
    /// Where to save the results [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to write the results [default: from the extension of the output, or else text]
    #[arg(long)]
    format: Option<Format>,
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
    let answers = options.answers.iter().flat_map(|it| wildcards::expand(it));
    let options = &Options {
        answers: answers.collect(),
        ..options.clone()
    };
    options.reading.check_files()?;
    let (cases, named) = cases(&options.cases, &options.reading)?;
    let path = output::named_file(options.output.as_deref());
    let destination = (path.map(|it| destination(it, options, named))).transpose()?;
    let format = output::format_of(options.format, path)?;
    let answers = gather::answers(options)?;
    let mut marks = Marks::new(&cases);
    for (answer, verdicts) in answers.iter().zip(workers::mark(&answers, &cases)?) {
        marks.add_submission(&answer.submission, verdicts);
    }
    let results = match (format.unwrap_or(Format::Text), options.scores) {
        (Format::Text, false) => marks.text(),
        (Format::Csv, false) => marks.csv(),
        (Format::Json, false) => marks.json(),
        (Format::Text, true) => marks.scores().text(),
        (Format::Csv, true) => marks.scores().csv(),
        (Format::Json, true) => marks.scores().json(),
    };
    output::deliver(&results, destination.as_ref())?;
    Ok(ExitCode::from(u8::from(!marks.all_pass())))
}

/// `named` are the files that the cases name.
fn destination(
    path: &Path,
    options: &Options,
    named: Vec<PathBuf>,
) -> Result<Destination, Refused> {
    let given = (options.answers.iter().chain([&options.cases])).chain(options.reading.files());
    let inputs = Vec::from_iter(given.cloned().chain(named).map(Input::File));
    let roles = inputs
        .iter()
        .map(|it| (it, "a file that the marking reads"));
    let destination = Destination::sparing(path, roles)?;
    // There it could replace an answer, and the next run would take it for one.
    if let Some(folder) = options.answers.iter().find(|it| destination.is_inside(it)) {
        let (path, folder) = (path.display(), folder.display());
        let problem = format!("`{path}` would be among the answers in `{folder}`");
        return Err(Refused::new(problem).with_hint("save the results outside that folder"));
    }
    destination.tried()
}

/// Also gives the worlds and goals that were read for them.
fn cases(path: &Path, reading: &Reading) -> Result<(Vec<Case>, Vec<PathBuf>), Refused> {
    let named = RefCell::new(Vec::new());
    let source = Input::File(path.to_owned()).source()?;
    report::tell(&Findings::of(source.warnings(), Some(&source)));
    let find_world = |name: &str| {
        named.borrow_mut().push(path.with_file_name(name));
        if Goal::file_named(name).is_some() {
            let file = Some(path.with_file_name(name)).filter(|it| it.is_file())?;
            let goal = Input::File(file).source();
            return Some(goal.map(|it| it.text().to_owned()).map_err(|it| it.0));
        }
        // The name may lead into another folder, which is then the one to search.
        let place = Input::File(path.with_file_name(name));
        let file = reading.find_map(name, &place).transpose()?;
        Some(
            file.and_then(WorldFile::read)
                .map(|it| it.text)
                .map_err(|it| it.0),
        )
    };
    Ok((read_cases(&source, find_world)?, named.take()))
}
