//! Words the facts about a run that are not in its output. Each batch of Rust has this module too,
//! so it uses nothing but the prelude.

#![allow(
    dead_code,
    reason = "some of it is called only by the programs in a batch"
)]
#![expect(
    clippy::disallowed_macros,
    reason = "those programs tell the test through their streams"
)]

use std::process::ExitCode;
use std::{env, fs, io};

use cspc_prelude::{Goal, Outcome, Program, Show, show};

/// Starts each line of standard error that holds a fact.
pub const MARK: &str = "observed: ";

pub fn last_value(name: &str, shown: &str) -> String {
    format!("{name} is {shown:?}")
}

pub fn last_values(outcome: &Outcome, names: &[impl AsRef<str>]) -> Vec<String> {
    let names = names.iter().map(AsRef::as_ref);
    names
        .filter_map(|name| Some(last_value(name, &show(outcome.find_var(name)?))))
        .collect()
}

/// A missed goal and the limit on steps have no line.
pub fn error_line(outcome: &Outcome) -> Option<String> {
    let line = outcome.error().map(|it| it.line()).filter(|&it| it > 0)?;
    Some(format!("the error is on line {line}"))
}

/// A variable of readable Rust. The parameter keeps the two implementations apart.
pub trait Variable<const IS_OPTIONAL: bool> {
    fn tell(&self, name: &str);
}

impl<T: Show> Variable<false> for T {
    fn tell(&self, name: &str) {
        eprintln!("\n{MARK}{}", last_value(name, &show(self)));
    }
}

impl<T: Show> Variable<true> for Option<T> {
    fn tell(&self, name: &str) {
        if let Some(value) = self {
            Variable::<false>::tell(value, name);
        }
    }
}

/// Runs what `csp!` gave as if it were an executable, and tells the facts.
pub fn run_embedded(mut program: Program, names: &[&str]) -> ExitCode {
    let argument = |flag| env::args().find_map(|it| Some(it.strip_prefix(flag)?.to_owned()));
    program = program
        .seed(1)
        .input(io::stdin().lines().map(Result::unwrap));
    if let Some((world, steps)) = argument("--world=").zip(argument("--max-steps=")) {
        let world = fs::read_to_string(world).unwrap().parse().unwrap();
        program = program.world(world).max_steps(steps.parse().unwrap());
    }
    let outcome = program.run();
    print!("{}", outcome.output());
    if let Some(path) = argument("--report=") {
        // The ending is that of the run, before a missed goal became its error.
        let mut report = outcome.report();
        if report.ending == cspc_prelude::Ending::Error && error_line(&outcome).is_none() {
            report.ending = cspc_prelude::Ending::Finished;
        }
        fs::write(path, report.json()).unwrap();
    }
    for fact in last_values(&outcome, names)
        .into_iter()
        .chain(error_line(&outcome))
    {
        eprintln!("{MARK}{fact}");
    }
    // A goal's verdict takes the place of the limit on steps, so it has a run of its own.
    let goal = argument("--goal=").map(|it| Goal::from_option(&it).unwrap());
    goal.map_or(outcome, |it| program.goal(it).run())
        .finish("", "")
}
