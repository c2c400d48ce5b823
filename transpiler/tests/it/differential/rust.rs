//! Compiles the Rust forms of many programs as one executable, and runs each.

use cspc::macro_support::{Embedding, embed};
use quote::{ToTokens, format_ident};
use syn::{Expr, Item, Pat, Stmt, parse_quote};

use super::observer::MARK;
use super::trial::{Fault, Form, Judge, Run, Trial, guarded};
use crate::batch::{Batch, Style};
use crate::harness::{Folder, run_with_input};

pub fn run_all(trials: &[Trial], forms: &[Form], folder: &Folder, judge: &mut Judge) {
    // Only the macro's code is compiled without checks for overflow.
    for together in [&[Form::Native, Form::Readable][..], &[Form::Macro]] {
        let forms = Vec::from_iter(together.iter().copied().filter(|it| forms.contains(it)));
        run_batch(trials, &forms, folder, judge);
    }
}

fn run_batch(trials: &[Trial], forms: &[Form], folder: &Folder, judge: &mut Judge) {
    let mut left = Vec::new();
    for trial in trials {
        for &form in forms {
            match guarded(Some(form), || Ok(generate(trial, form))) {
                Ok(text) => left.push((trial, form, format!("{form:?}_{}", trial.index), text)),
                Err(fault) => judge(trial, form, Err(fault)),
            }
        }
    }
    let batch = loop {
        if left.is_empty() {
            return;
        }
        let programs: Vec<_> = left
            .iter()
            .map(|(_, form, label, text)| {
                let style = match form {
                    Form::Readable => Style::Readable,
                    Form::Macro => Style::Embedded,
                    _ => Style::Native,
                };
                (label.as_str(), text.as_str(), style)
            })
            .collect();
        let support = concat!("mod observer {", include_str!("observer.rs"), "}");
        let errors = match Batch::try_compile(&folder.path("rust"), &programs, support) {
            Ok(batch) => break batch,
            Err(errors) => errors,
        };
        let count = left.len();
        left.retain(|(trial, form, label, _)| {
            let file = format!("_{label}.rs:");
            let Some(error) = errors.lines().find(|line| line.contains(&file)) else {
                return true;
            };
            let code = error.split(": ").nth(1).unwrap_or_default();
            let fault = Fault {
                form: Some(*form),
                symptom: format!("rustc's {code}"),
                detail: error.to_owned(),
            };
            judge(trial, *form, Err(fault));
            false
        });
        assert!(left.len() < count, "{errors}");
    };
    for (trial, form, label, _) in left {
        let mut command = batch.command(&label, folder);
        let ended = run_with_input(
            command.args(trial.arguments()),
            &trial.sample.standard_input(),
        );
        let facts = ended.stderr.lines().filter_map(|it| it.strip_prefix(MARK));
        let run = Run {
            facts: facts.map(str::to_owned).collect(),
            status: ended.status,
            output: ended.stdout,
            errors: ended.stderr,
        };
        judge(trial, form, Ok(run));
    }
}

/// A whole program with a `main`.
fn generate(trial: &Trial, form: Form) -> String {
    let (program, names) = (&trial.program, trial.observed(form));
    match form {
        // `cspc build` silences every lint, and these are the ones that would be errors.
        Form::Native => {
            let lints = "unconditional_panic, arithmetic_overflow, overflowing_literals";
            format!("#![allow({lints})]\n{}", program.to_native())
        }
        Form::Readable if names.is_empty() => program.to_rust(),
        Form::Readable => observing(trial, &names),
        _ => match embed(program, &[], true).unwrap() {
            Embedding::Program(block) => format!(
                "fn main() -> ::std::process::ExitCode {{
                    crate::observer::run_embedded({{ let __csp_givens = []; {block} }}, &{names:?})
                }}"
            ),
            Embedding::Functions(items, _) => items + "fn main() {}",
        },
    }
}

/// Readable Rust whose top level ends by telling the values of those variables that it has there.
fn observing(trial: &Trial, names: &[String]) -> String {
    let text = trial.program.to_rust();
    let mut file = syn::parse_file(&text).unwrap();
    let top = if text.contains("Drive::") {
        "script"
    } else {
        "main"
    };
    let top_level = file.items.iter_mut().find_map(|item| match item {
        Item::Fn(function) if function.sig.ident == top => Some(&mut function.block.stmts),
        _ => None,
    });
    let statements = inside_deep_stack(top_level.unwrap());
    if let Some(Stmt::Expr(_, semicolon)) = statements.last_mut() {
        semicolon.get_or_insert_default();
    }
    let mut declared = Vec::new();
    for statement in &*statements {
        if let Stmt::Local(local) = statement {
            let mut bound = Vec::new();
            add_names(&local.pat, &mut bound);
            // Rust refuses to read a variable that some way through the program leaves unset.
            declared.extend(bound.into_iter().filter(|it| {
                local.init.is_some() || trial.is_assigned_outside_blocks(it.trim_start_matches('_'))
            }));
        }
    }
    for name in names {
        if let Some(found) = declared
            .iter()
            .rfind(|it| it.trim_start_matches('_') == name)
        {
            let variable = format_ident!("{found}");
            statements.push(parse_quote!(crate::observer::Variable::tell(&#variable, #name);));
        }
    }
    file.to_token_stream().to_string()
}

/// The statements in the closure, if these are nothing but a call of `with_deep_stack`.
fn inside_deep_stack(statements: &mut Vec<Stmt>) -> &mut Vec<Stmt> {
    let is_wrapped = matches!(&statements[..], [Stmt::Expr(Expr::Call(call), _)]
        if call.func.to_token_stream().to_string() == "with_deep_stack");
    if !is_wrapped {
        return statements;
    }
    if let Stmt::Expr(Expr::Call(call), _) = &mut statements[0]
        && let Expr::Closure(closure) = &mut call.args[0]
    {
        if !matches!(*closure.body, Expr::Block(_)) {
            let body = &closure.body;
            closure.body = parse_quote!({ #body });
        }
        if let Expr::Block(body) = &mut *closure.body {
            return &mut body.block.stmts;
        }
    }
    panic!("`with_deep_stack` is not given a closure")
}

fn add_names(pattern: &Pat, names: &mut Vec<String>) {
    match pattern {
        Pat::Ident(it) => names.push(it.ident.to_string()),
        Pat::Type(it) => add_names(&it.pat, names),
        Pat::Tuple(it) => it.elems.iter().for_each(|it| add_names(it, names)),
        _ => {}
    }
}
