//! Calls the procedures of generated programs as the functions that `csp!` makes of them, with and
//! without signatures, and checks that each call does what the machine does.

mod caller;
mod library;
mod values;

use cspc::macro_support::{Embedding, Part, RustType, Signature, embed};
use cspc_prelude::with_deep_stack;

use super::choices::Choices;
use super::{CSC104, EXAM, Generator, RUST_BATCH, setting};
use crate::batch::{Batch, Style};
use crate::harness::{Folder, assert_no_faults, run};
use library::{Expected, Library};
use values::Argument;

#[test]
fn functions_agree_on_exam_procedures() {
    compare(EXAM);
}

#[test]
fn functions_agree_on_csc104_functions() {
    compare(CSC104);
}

fn compare(generator: Generator) {
    let (count, seed) = (setting("CSPC_PROGRAMS", 16), setting("CSPC_SEED", 1));
    let (mut faults, mut calls, mut successes) = (Vec::new(), 0, 0);
    for start in (0..count).step_by(RUST_BATCH) {
        let indexes = start..count.min(start + RUST_BATCH);
        let users: Vec<_> = with_deep_stack(|| {
            let library = |index| Library::of(&generator.sample(seed, index));
            indexes
                .flat_map(|it| users(&library(it), &|part| Choices::new(seed + part, it)))
                .collect()
        });
        for check in users.iter().flat_map(|it| &it.checks) {
            calls += 1;
            successes += usize::from(check.succeeds);
        }
        faults.extend(run_all(users));
        println!(
            "{calls} calls, {successes} with a result, {} faults",
            faults.len()
        );
    }
    assert_no_faults(&faults);
    assert!(
        successes > calls / 4,
        "most calls fail, so they test little"
    );
}

/// Rust that uses a library, and writes a line for each check.
struct User {
    label: String,
    source: String,
    rust: String,
    checks: Vec<Check>,
}

struct Check {
    statement: String,
    /// The line must be one of these, in which `…` stands for any text.
    lines: Vec<String>,
    succeeds: bool,
}

type Call = (Vec<Argument>, Expected);

/// One without signatures, and one with them.
fn users(library: &Library, choices: &dyn Fn(usize) -> Choices) -> Vec<User> {
    let program = library.compile(&library.source);
    let Some(program) = program.filter(|_| !library.procedures.is_empty()) else {
        return Vec::new();
    };
    let Ok(Embedding::Functions(untyped, _)) = embed(&program, &[], true) else {
        panic!("these are not only procedures:\n{}", library.source)
    };
    let names = function_names(&untyped);
    assert_eq!(names.len(), library.procedures.len(), "{}", library.source);
    let (mut checks, mut typed, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    for (position, ((name, arity), rust)) in library.procedures.iter().zip(&names).enumerate() {
        let choices = &choices(position + 1);
        let call = |types: &[RustType], edgy| {
            let argument = |ty| values::argument(ty, choices, library.is_exam, edgy);
            let arguments = Vec::from_iter(types.iter().map(argument));
            let expected = library.call(name, &arguments)?;
            Some((arguments, expected))
        };
        // Types with which a call succeeds come first.
        let mut tries = Vec::from_iter((0..12).filter_map(|_| {
            let types = choices.several(*arity, *arity, || values::parameter(choices));
            Some((call(&types, 0)?, types))
        }));
        tries.sort_by_key(|it| it.0.1.ending.is_err());
        let last = tries.pop();
        tries.truncate(2);
        tries.extend(last);
        for (rank, (first, types)) in tries.into_iter().enumerate() {
            let result = first.1.ending.clone().ok();
            let mut calls = vec![first];
            let edges: &[usize] = if rank == 0 { &[0, 30, 60, 100] } else { &[50] };
            calls.extend(edges.iter().filter_map(|&it| call(&types, it)));
            checks.extend(calls.iter().flat_map(|it| check(library, rust, it, None)));
            if let Some(result) = result.filter(|_| rank == 0) {
                let signature = Signature {
                    name: rust.trim_start_matches("r#").to_owned(),
                    takes_robot: false,
                    parameters: types,
                    result: result.and_then(|it| values::result(&it, choices)),
                };
                typed.push((signature, calls));
            }
        }
    }
    let user = |form, items: &str, checks: Vec<Check>| User {
        label: format!("{form}_{}", library.name.replace(['-', '.'], "_")),
        source: library.source.clone(),
        rust: format!(
            "use crate::caller::Returned as _; use cspc_prelude::Int; mod it {{ {items} }} fn main() {{ {} }}",
            String::from_iter(checks.iter().map(|it| &*it.statement))
        ),
        checks,
    };
    let mut users = vec![user("untyped", &untyped, checks)];
    while !typed.is_empty() {
        let signatures = Vec::from_iter(typed.iter().map(|it| it.0.clone()));
        match embed(&program, &signatures, true) {
            Ok(Embedding::Functions(mut items, doors)) => {
                let mut checks = Vec::new();
                for (index, ((signature, calls), door)) in typed.iter().zip(doors).enumerate() {
                    let name = format!("typed_{index}");
                    items += &format!("pub use {door} as {name};");
                    let each = |it| check(library, &name, it, Some(signature));
                    checks.extend(calls.iter().flat_map(each));
                }
                users.push(user("typed", &items, checks));
                break;
            }
            Ok(Embedding::Program(_)) => unreachable!("signatures give functions"),
            Err(misfits) => {
                let misfit = &misfits[0];
                // A parameter may be misused in a branch that the call did not take.
                if !matches!(misfit.part, Part::Parameter(_)) {
                    faults.push(misfit.message.clone());
                }
                typed.remove(misfit.signature);
            }
        }
    }
    assert!(faults.is_empty(), "{faults:?}\n{}", library.source);
    users
}

fn function_names(items: &str) -> Vec<String> {
    let items = syn::parse_file(items).unwrap().items.into_iter();
    let name = |item| match item {
        syn::Item::Fn(function) => Some(function.sig.ident.to_string()),
        _ => None,
    };
    items.filter_map(name).collect()
}

/// The call inside a run, and by itself if that means the same.
fn check(
    library: &Library,
    function: &str,
    (arguments, expected): &Call,
    signature: Option<&Signature>,
) -> Vec<Check> {
    let failure = "line …".to_owned();
    let endings = match (&expected.ending, signature.map(|it| &it.result)) {
        (Err(error), _) => {
            let lines = library.source.lines().count();
            match error.line() > lines {
                // The machine blames the call itself, which a function does not have.
                true => vec![failure],
                false => vec![caller::first_line(&error.to_string()).to_owned()],
            }
        }
        (Ok(_), Some(None)) => vec![caller::NOTHING.to_owned()],
        (Ok(None), None) => vec![caller::NOTHING.to_owned(), failure],
        (Ok(None), Some(_)) => vec![failure],
        (Ok(Some(value)), None) => vec![caller::worded(value)],
        (Ok(Some(value)), Some(Some(ty))) => match values::converted(value, ty) {
            Some(value) => vec![caller::worded(&value)],
            None => vec!["line … must fit in …".to_owned()],
        },
    };
    let lend = if signature.is_some() { "&" } else { "" };
    let arguments = Vec::from_iter(arguments.iter().map(|it| format!("{lend}{}", it.rust)));
    let call = format!("|| it::{function}({}).word()", arguments.join(", "));
    let check = |way, before: String| Check {
        statement: format!("crate::caller::{way}({call});\n"),
        lines: endings.iter().map(|it| format!("{before}{it}")).collect(),
        succeeds: expected.ending.is_ok(),
    };
    let mut checks = vec![check("inside", format!("{:?} ", expected.output))];
    checks.extend((library.is_self_contained()).then(|| check("alone", String::new())));
    checks
}

fn matches(line: &str, pattern: &str) -> bool {
    match pattern.split_once('…') {
        None => line == pattern,
        Some((start, rest)) => line.strip_prefix(start).is_some_and(|line| {
            (0..=line.len()).any(|at| line.get(at..).is_some_and(|it| matches(it, rest)))
        }),
    }
}

/// Describes the first fault of each user that has one.
fn run_all(mut users: Vec<User>) -> Vec<String> {
    let (folder, mut faults) = (Folder::new(), Vec::new());
    let mut report = |user: &User, fault: &str| {
        faults.push(format!("{}: {fault}\n{}", user.label, user.source));
    };
    let support = concat!("mod caller {", include_str!("caller.rs"), "}");
    let batch = loop {
        let programs = users
            .iter()
            .map(|it| (&*it.label, &*it.rust, Style::Embedded));
        let programs = Vec::from_iter(programs);
        let errors = match Batch::try_compile(&folder.path("rust"), &programs, support) {
            Ok(batch) => break batch,
            Err(errors) => errors,
        };
        let count = users.len();
        users.retain(|user| {
            let file = format!("_{}.rs:", user.label);
            let error = errors.lines().find(|line| line.contains(&file));
            error.inspect(|it| report(user, it)).is_none()
        });
        assert!(users.len() < count, "{errors}");
    };
    for user in &users {
        let ended = run(&mut batch.command(&user.label, &folder));
        let lines = ended.stdout.lines().chain(std::iter::repeat("no line"));
        let mut pairs = user.checks.iter().zip(lines);
        let wrong = pairs.find(|(check, line)| !check.lines.iter().any(|it| matches(line, it)));
        if let Some((
            Check {
                statement, lines, ..
            },
            line,
        )) = wrong
        {
            let errors = &ended.stderr;
            report(
                user,
                &format!("{statement}  expected {lines:?}\n  found    {line:?} {errors}"),
            );
        } else if ended.status != Some(0) || !ended.stderr.is_empty() {
            report(user, &ended.stderr);
        }
    }
    faults
}
