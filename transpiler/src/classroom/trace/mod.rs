//! The table of a run, with a row for each step.

mod choice;
mod narrow;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cspc_prelude::{Outcome, Robot};
use unicode_width::UnicodeWidthStr;

use super::Findings;
use super::fitting::wrapped;
use super::table::Table;
use super::values::{abridge, count, describe};
use crate::machine::{Event, Machine, Pause, Step};
use crate::{Dialect, Program, Source};
use choice::Choice;

/// In characters.
const LONGEST_CODE: usize = 48;
const LONGEST_VALUE: usize = 200;

/// The steps of a run so far.
///
/// One step on huge numbers can take long. Every method takes `&self`, so that another thread can
/// give up waiting and still get the table.
pub struct Trace {
    source: Arc<Source>,
    dialect: Dialect,
    most_rows: usize,
    /// How the note ends when the rows are used up.
    advice: &'static str,
    choice: Choice,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    rows: Vec<Row>,
    /// A sentence on why the rows end before the run does.
    note: Option<String>,
}

impl Trace {
    /// For a run of this program, with room for so many steps.
    pub fn new(program: &Program, most_rows: usize) -> Self {
        Self {
            source: program.source.clone(),
            dialect: program.dialect(),
            most_rows,
            advice: ". `--max-rows` allows more",
            choice: Choice::default(),
            record: Mutex::default(),
        }
    }

    /// The same, for only these variables, in this order. A name picks every variable that has it,
    /// and `n in half` picks one procedure's.
    ///
    /// # Errors
    ///
    /// If the program has no such variable.
    pub fn of_variables(
        program: &Program,
        most_rows: usize,
        names: &[impl AsRef<str>],
    ) -> Result<Self, Findings> {
        Ok(Self {
            choice: Choice::new(program, names)?,
            ..Self::new(program, most_rows)
        })
    }

    /// Keeps the [note](Self::note) from naming an option of the command line.
    #[must_use]
    pub fn without_advice(self) -> Self {
        Self { advice: "", ..self }
    }

    /// Runs a [watched machine](Program::watched_machine) that keeps its output, and adds a row for
    /// each step. It gives the first other reason to pause, or `None` once the trace is cut.
    pub fn follow(&self, machine: &mut Machine, fuel: u64) -> Option<Pause> {
        let most_fuel = machine.fuel_used().saturating_add(fuel);
        loop {
            match machine.run(most_fuel.saturating_sub(machine.fuel_used())) {
                Pause::Step => self.add_step(machine)?,
                pause => return Some(pause),
            }
        }
    }

    /// `None` once the trace is cut.
    fn add_step(&self, machine: &mut Machine) -> Option<()> {
        if matches!(machine.step()?.event, Event::Obeyed) {
            return Some(());
        }
        let output = machine.take_output();
        // Writing a huge number takes long, so the lock is not held meanwhile.
        let row = Row::of(&machine.step()?, self.dialect, &self.choice, &output);
        let mut record = self.lock();
        if record.rows.len() >= self.most_rows {
            record.cut(self.advice);
        }
        record.add(row).then_some(())
    }

    /// Ends the trace before the run ends. The reason completes "because the program …".
    pub fn cut_short(&self, reason: impl Display) {
        self.lock().cut(&format!(", because the program {reason}"));
    }

    /// Adds a row for the error that ended the run, if one did.
    pub fn conclude(&self, outcome: &Outcome) {
        let Some(error) = outcome.error() else { return };
        let (line, code) = match (error.line(), error.other_file()) {
            (0, _) => (String::new(), None),
            (line, Some(file)) => (format!("{file}:{line}"), None),
            (line, None) => (line.to_string(), self.source.text().lines().nth(line - 1)),
        };
        self.lock().add(Row {
            line,
            code: code.map(one_line).unwrap_or_default(),
            result: format!("error: {}", abridge(error.message(), LONGEST_VALUE)),
            output: abridge(outcome.output().trim_end(), LONGEST_VALUE),
            ..Row::default()
        });
    }

    /// If the trace is cut, a sentence that says where and why. Each form of the table ends with it.
    pub fn note(&self) -> Option<String> {
        self.lock().note.clone()
    }

    /// The heading, then the cells of each step.
    pub fn rows(&self) -> Vec<Vec<String>> {
        self.lock().table().into_rows()
    }

    /// In columns, for a terminal.
    pub fn text(&self) -> String {
        self.lock().with_note(Table::text)
    }

    /// The same, but if that is wider than `width` it has one column of changes, and shorter cells.
    pub fn text_within(&self, width: usize) -> String {
        let record = self.lock();
        let mut text = record.table().text();
        if text.lines().any(|line| line.width() > width) {
            text = record.narrow_table(width).text();
        }
        let note = record
            .note
            .as_ref()
            .map(|it| format!("\n{}\n", wrapped(it, width)));
        text + &note.unwrap_or_default()
    }

    /// For a handout.
    pub fn markdown(&self) -> String {
        self.lock().with_note(Table::markdown)
    }

    /// For a spreadsheet.
    pub fn csv(&self) -> String {
        let record = self.lock();
        let mut table = record.table();
        if let Some(note) = &record.note {
            table.push(["", "", note]);
        }
        table.csv()
    }

    fn lock(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Variable {
    name: String,
    procedure: Option<String>,
    /// Its place among those that are picked.
    rank: usize,
}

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
    fn of(step: &Step, dialect: Dialect, choice: &Choice, output: &str) -> Self {
        let shown = |value| describe(value, dialect, LONGEST_VALUE);
        let values = step.changes.iter().filter_map(|change| {
            let variable = Variable {
                rank: choice.rank(change.name, change.procedure)?,
                name: change.name.to_owned(),
                procedure: change.procedure.map(str::to_owned),
            };
            Some((variable, shown(change.value)))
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
            output: abridge(output.trim_end(), LONGEST_VALUE),
        }
    }

    fn shown_depth(&self) -> String {
        match self.depth {
            0 => String::new(),
            depth => depth.to_string(),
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

impl Record {
    /// Gives false, and adds nothing, once the trace is cut.
    fn add(&mut self, row: Row) -> bool {
        self.rows.extend(self.note.is_none().then_some(row));
        self.note.is_none()
    }

    fn cut(&mut self, reason: &str) {
        let steps = count(self.rows.len(), "step");
        self.note
            .get_or_insert(format!("The trace is cut after {steps}{reason}."));
    }

    fn with_note(&self, write: fn(&Table) -> String) -> String {
        let note = self.note.as_ref().map(|it| format!("\n{it}\n"));
        write(&self.table()) + &note.unwrap_or_default()
    }

    fn table(&self) -> Table {
        let variables = self.variables();
        let columns: HashMap<_, _> = variables.iter().zip(0..).collect();
        let has_depth = self.has_depth();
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
            let [number, depth] = [(index + 1).to_string(), row.shown_depth()];
            let mut values = vec![""; variables.len()];
            for (variable, value) in &row.values {
                values[columns[&variable]] = value;
            }
            let has_moved = std::mem::replace(&mut robot, &row.robot) != row.robot;
            let mut cells = vec![&*number, &row.line, &row.code];
            cells.extend(has_depth.then_some(&*depth));
            cells.extend(values);
            cells.extend(has_robot.then_some(if has_moved { robot } else { "" }));
            table.push(cells.into_iter().chain([&*row.result, &*row.output]));
        }
        table
    }

    fn has_depth(&self) -> bool {
        self.rows.iter().any(|row| row.depth > 1)
    }

    /// In the order in which they were picked, and otherwise in which they first get values.
    fn variables(&self) -> Vec<&Variable> {
        let mut seen = HashSet::new();
        let all = self.rows.iter().flat_map(|row| &row.values);
        let mut variables = Vec::from_iter(all.map(|it| &it.0).filter(|it| seen.insert(*it)));
        variables.sort_by_key(|it| it.rank);
        variables
    }
}

/// A name stands alone unless another column has it too.
fn headings(variables: &[&Variable], fixed: &[&str]) -> Vec<String> {
    let mut uses = HashMap::<&str, usize>::new();
    for name in variables
        .iter()
        .map(|it| &*it.name)
        .chain(fixed.iter().copied())
    {
        *uses.entry(name).or_default() += 1;
    }
    let heading = |Variable {
                       name, procedure, ..
                   }: &Variable| match procedure {
        Some(procedure) if uses[&**name] > 1 => format!("{name} in {procedure}"),
        None if fixed.contains(&&**name) => format!("variable {name}"),
        _ => name.clone(),
    };
    variables.iter().copied().map(heading).collect()
}
