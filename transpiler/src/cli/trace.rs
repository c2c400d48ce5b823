//! `cspc trace`: the table of a run, with a row for each step.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use cspc::{Dialect, Event, Source, Step};
use cspc_prelude::{DEFAULT_STEPS, Error, Int, Robot, Runner, library};

use super::input::Input;
use super::limits::Limits;
use super::reading::{Purpose, Reading, parse_seed};
use super::report::{self, Refused};
use super::table::Table;
use super::values::{abridge, describe};
use super::{output, robot};

/// A few rows are enough for a number that is squared, or a text that is doubled, to reach these.
const LIMITS: Limits = Limits {
    time: None,
    processor_time: Some(Duration::from_secs(5)),
    mebibytes: Some(512),
};

/// In characters.
const LONGEST_CODE: usize = 48;
const LONGEST_VALUE: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cspc trace swap.csp
  echo 5 | cspc trace countdown.csp --format markdown
  cspc trace search.csp --set 'list=[4, 8, 15]' --format csv > search.csv")]
pub struct Options {
    /// The program, or `-` for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Input,
    /// How to write the table
    #[arg(long, default_value = "text")]
    format: Format,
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
    let robot = robot::world(&loaded)?.map(|it| Robot::new(it).max_steps(DEFAULT_STEPS));
    let program = Arc::new(loaded.program);
    if program.reads_input() && io::stdin().is_terminal() {
        report::say("note: this program reads input; type each line, and the table follows");
    }
    let most_rows = options.max_rows as usize;
    let trace = Arc::new(Mutex::new(Trace::new(program.dialect(), most_rows)));
    let runner = options
        .seed
        .iter()
        .cloned()
        .fold(Runner::on_standard_input(), Runner::seed);
    let (watched, recorded) = (program.clone(), trace.clone());
    let watcher = Arc::new(move |step: &Step| record(&recorded, step));
    let ending = LIMITS.run(move || watched.watch(runner, robot, Some(watcher)));

    let mut trace = lock(&trace);
    let rows = report::count(trace.rows.len(), "step");
    let (cut, outcome) = match ending {
        Err(excess) => (
            Some(format!(
                "The trace is cut after {rows}, because the program {excess}."
            )),
            None,
        ),
        Ok(_) if trace.is_cut => (
            Some(format!(
                "The trace is cut after {rows}. `--max-rows` allows more."
            )),
            None,
        ),
        Ok(outcome) => (None, Some(outcome)),
    };
    if let Some((error, outcome)) = outcome.as_ref().and_then(|it| Some((it.error()?, it))) {
        trace.fail(error, outcome.output(), program.source());
    }
    output::print(&lay_out(trace.table(), options.format, cut))?;
    let source = program.source();
    Ok(outcome.map_or(ExitCode::SUCCESS, |it| {
        it.finish(source.name(), source.text())
    }))
}

fn lay_out(mut table: Table, format: Format, cut: Option<String>) -> String {
    let note = cut
        .as_ref()
        .map(|it| format!("\n{it}\n"))
        .unwrap_or_default();
    match format {
        Format::Text => table.text() + &note,
        Format::Markdown => table.markdown() + &note,
        Format::Csv => {
            if let Some(cut) = cut {
                report::say(format!("note: {cut}"));
                table.push(["", "", &cut]);
            }
            table.csv()
        }
    }
}

fn lock(trace: &Mutex<Trace>) -> MutexGuard<'_, Trace> {
    trace.lock().unwrap_or_else(PoisonError::into_inner)
}

fn record(trace: &Mutex<Trace>, step: &Step) {
    if matches!(step.event, Event::Obeyed) {
        return;
    }
    let dialect = lock(trace).dialect;
    // Writing a huge number takes long, and the table must stay free for when time runs out.
    let row = Row::of(step, dialect);
    if !lock(trace).add(row) {
        library::fail("the trace is full");
    }
}

struct Trace {
    dialect: Dialect,
    most_rows: usize,
    rows: Vec<Row>,
    is_cut: bool,
}

/// A name, and the procedure that it belongs to.
type Variable = (String, Option<String>);

#[derive(Default)]
struct Row {
    line: String,
    code: String,
    depth: usize,
    values: Vec<(Variable, String)>,
    robot: String,
    result: String,
    output: String,
}

impl Row {
    fn of(step: &Step, dialect: Dialect) -> Self {
        let shown = |value| describe(value, dialect, LONGEST_VALUE);
        let values = step.changes.iter().map(|change| {
            let variable = (change.name.to_owned(), change.procedure.map(str::to_owned));
            (variable, shown(change.value))
        });

        Self {
            line: match step.other_file() {
                Some(name @ "--set") => name.to_owned(),
                Some(name) => format!("{name}:{}", step.line()),
                None => step.line().to_string(),
            },
            code: one_line(match step.event {
                Event::Tested(_) if dialect != Dialect::Csc104 => step.code_with_keywords(),
                _ => step.code(),
            }),
            depth: step.depth,
            values: values.collect(),
            robot: step.robot.map(whereabouts).unwrap_or_default(),
            result: match step.event {
                Event::Ran | Event::Obeyed => String::new(),
                Event::Tested(holds) => shown(&holds.into()),
                Event::Round(round) => format!("round {round}"),
                Event::Called => "call".to_owned(),
                Event::Returned(Some(value)) => format!("returns {}", shown(value)),
                Event::Returned(None) => "returns".to_owned(),
            },
            output: abridge(Runner::take_output().trim_end(), LONGEST_VALUE),
        }
    }
}

fn one_line(code: &str) -> String {
    let words: Vec<_> = code.split_whitespace().take(LONGEST_CODE).collect();
    abridge(&words.join(" "), LONGEST_CODE)
}

fn whereabouts(robot: &Robot) -> String {
    let (x, y) = robot.position();
    let load = if robot.is_holding() { ", holding" } else { "" };
    format!("({x}, {y}) {}{load}", robot.heading())
}

impl Trace {
    fn new(dialect: Dialect, most_rows: usize) -> Self {
        Self {
            dialect,
            most_rows,
            rows: Vec::new(),
            is_cut: false,
        }
    }

    /// Whether there was room for it.
    fn add(&mut self, row: Row) -> bool {
        self.is_cut = self.rows.len() >= self.most_rows;
        self.rows.extend((!self.is_cut).then_some(row));
        !self.is_cut
    }

    fn fail(&mut self, error: &Error, output: &str, source: &Source) {
        let line = Some(error.line()).filter(|&it| it > 0);
        let (line, code) = match (line, error.other_file()) {
            (Some(line), Some(file)) => (format!("{file}:{line}"), None),
            (Some(line), None) => (line.to_string(), source.text().lines().nth(line - 1)),
            (None, _) => (String::new(), None),
        };
        self.rows.push(Row {
            line,
            code: code.map(one_line).unwrap_or_default(),
            result: format!("error: {}", abridge(error.message(), LONGEST_VALUE)),
            output: abridge(output.trim_end(), LONGEST_VALUE),
            ..Row::default()
        });
    }

    fn table(&self) -> Table {
        let variables = self.variables();
        let columns: HashMap<_, _> = variables.iter().zip(0..).collect();
        let has_depth = self.rows.iter().any(|row| row.depth > 1);
        let has_robot = self.rows.iter().any(|row| !row.robot.is_empty());
        let before = ["Step", "Line", "Code"]
            .into_iter()
            .chain(has_depth.then_some("Depth"));
        let after = has_robot
            .then_some("Robot")
            .into_iter()
            .chain(["Result", "Output"]);
        let fixed: Vec<_> = before.clone().chain(after.clone()).collect();
        let names = headings(&variables, &fixed);
        let mut table = Table::new(before.chain(names.iter().map(String::as_str)).chain(after));
        let mut robot = "";
        for (index, row) in self.rows.iter().enumerate() {
            let [number, depth] = [index + 1, row.depth].map(|it| it.to_string());
            let mut values = vec![""; variables.len()];
            for (variable, value) in &row.values {
                values[columns[&variable]] = value;
            }
            let has_moved = std::mem::replace(&mut robot, &row.robot) != row.robot;
            let mut cells = vec![&*number, &row.line, &row.code];
            cells.extend(has_depth.then_some(if row.depth > 0 { &*depth } else { "" }));
            cells.extend(values);
            cells.extend(has_robot.then_some(if has_moved { robot } else { "" }));
            table.push(cells.into_iter().chain([&*row.result, &*row.output]));
        }
        table
    }

    /// In the order in which they first get values.
    fn variables(&self) -> Vec<&Variable> {
        let mut seen = HashSet::new();
        let all = self.rows.iter().flat_map(|row| &row.values);
        all.map(|(variable, _)| variable)
            .filter(|it| seen.insert(*it))
            .collect()
    }
}

/// A name stands alone unless another column has it too.
fn headings(variables: &[&Variable], fixed: &[&str]) -> Vec<String> {
    let mut uses = HashMap::<&str, usize>::new();
    for name in variables
        .iter()
        .map(|it| &*it.0)
        .chain(fixed.iter().copied())
    {
        *uses.entry(name).or_default() += 1;
    }
    let heading = |(name, procedure): &Variable| match procedure {
        Some(procedure) if uses[&**name] > 1 => format!("{name} in {procedure}"),
        None if fixed.contains(&&**name) => format!("variable {name}"),
        _ => name.clone(),
    };
    variables.iter().copied().map(heading).collect()
}
