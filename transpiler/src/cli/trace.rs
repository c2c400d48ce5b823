//! `cspc trace`: the table of a run, with a row for each step.

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use cspc::classroom::Trace;
use cspc::machine::Pause;
use cspc_prelude::{DEFAULT_STEPS, Int, Robot, Runner};

use super::input::Input;
use super::limits::Limits;
use super::output::Destination;
use super::reading::{Purpose, Reading, parse_seed};
use super::report::{self, Refused};
use super::{output, robot};

/// A few rows are enough for a number that is squared, or a text that is doubled, to reach these.
const LIMITS: Limits = Limits {
    processor_time: Duration::from_secs(5),
    mebibytes: 512,
};

/// In fewer columns a table says nothing.
const NARROWEST: u16 = 30;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc trace swap.csp
  cspc trace quiz.csp --only score,answer
  echo 5 | cspc trace countdown.csp --format markdown
  cspc trace search.csp --set 'list=[4, 8, 15]' -o search.csv")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// Where to save the table [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to write the table [default: from the extension of the output, or else text]
    #[arg(long)]
    format: Option<Format>,
    /// Show only these variables
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    only: Vec<String>,
    /// Fit the text into this many columns [default: the terminal's width, and no limit in a pipe]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(NARROWEST)..))]
    width: Option<u16>,
    /// Stop the program after this many steps
    #[arg(long, value_name = "N", default_value = "1000", value_parser = clap::value_parser!(u32).range(1..))]
    max_rows: u32,
    /// Make RANDOM give the same numbers every time
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_seed)]
    seed: Option<Int>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// In columns, for a terminal
    Text,
    /// For a handout
    #[value(alias = "md")]
    Markdown,
    /// For a spreadsheet
    Csv,
}

pub fn trace(options: &Options) -> Result<ExitCode, Refused> {
    let loaded = options.reading.compile(&options.file, Purpose::Run)?;
    let path = output::named_file(options.output.as_deref());
    let destination = (path.map(|it| Destination::ready(it, &loaded))).transpose()?;
    let format = output::format_of(options.format, path)?;
    let robot = robot::world(&loaded)?.map(|it| Robot::new(it).max_steps(DEFAULT_STEPS));
    let program = Arc::new(loaded.program);
    let trace = Arc::new(Trace::of_variables(
        &program,
        options.max_rows as usize,
        &options.only,
    )?);
    if program.reads_input() && io::stdin().is_terminal() {
        report::say("note: this program reads input; type each line, and the table follows");
    }
    let runner = options
        .seed
        .iter()
        .cloned()
        .fold(Runner::on_standard_input(), Runner::seed);
    let (watched, recorded) = (program.clone(), trace.clone());
    let ending = LIMITS.run(move || {
        let mut machine = watched.watched_machine(runner, robot);
        loop {
            match recorded.follow(&mut machine, u64::MAX)? {
                Pause::NeedsInput => machine.read_input(),
                Pause::Finished | Pause::Failed => return Some(machine.into_outcome()),
                _ => {}
            }
        }
    });
    let outcome = ending.unwrap_or_else(|excess| {
        trace.cut_short(excess);
        None
    });
    if let Some(outcome) = &outcome {
        trace.conclude(outcome);
    }
    if let (Some(Format::Csv), Some(note)) = (format, trace.note()) {
        report::say(format!("note: {note}"));
    }
    let screen = || terminal_width().filter(|_| path.is_none());
    let table = match format.unwrap_or(Format::Text) {
        Format::Text => match options.width.or_else(screen) {
            Some(width) => trace.text_within(width.into()),
            None => trace.text(),
        },
        Format::Markdown => trace.markdown(),
        Format::Csv => trace.csv(),
    };
    output::deliver(&table, destination.as_ref())?;
    let source = program.source();
    Ok(outcome.map_or(ExitCode::SUCCESS, |it| {
        it.finish(source.name(), source.text())
    }))
}

/// `None` unless standard output is a terminal whose width is known.
fn terminal_width() -> Option<u16> {
    io::stdout().is_terminal().then_some(())?;
    let stated = env::var("COLUMNS")
        .ok()
        .and_then(|it| it.trim().parse().ok());
    let measured = || Some(console::Term::stdout().size_checked()?.1);
    Some(
        stated
            .filter(|&it| it > 0)
            .or_else(measured)?
            .max(NARROWEST),
    )
}
