//! Runs the examples in the README and in docs/. Their Rust blocks are doctests.
//!
//! A block under a file's name and a colon is saved under that name. A `console` block's commands must
//! write what it shows, and the `cspc` commands in an `sh` block must succeed.

use std::fs;
use std::path::PathBuf;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::harness::{Folder, files_in, run};

#[test]
#[cfg(unix)]
fn every_example_does_what_its_page_says() {
    let mut commands = 0;
    for page in pages() {
        let folder = Folder::new();
        for Block { file, info, text } in code_blocks(&fs::read_to_string(&page).unwrap()) {
            if let Some(name) = file {
                folder.write(&name, &text);
            } else if info == "console" {
                for session in format!("\n{text}").split("\n$ ").skip(1) {
                    let (line, expected) = session.split_once('\n').unwrap_or((session, ""));
                    let actual = shell(&folder, line).stdout;
                    assert_eq!(tidy(&actual), tidy(expected), "{}: {line}", page.display());
                    commands += 1;
                }
            } else if info == "sh" {
                for line in text.lines().filter(|it| it.starts_with("cspc ")) {
                    let finished = shell(&folder, line);
                    assert_eq!(finished.status, Some(0), "{line}: {}", finished.stdout);
                    commands += 1;
                }
            }
        }
    }
    assert!(commands >= 20, "only {commands} commands were found");
}

#[test]
fn the_readme_shows_what_its_first_program_becomes() {
    let blocks = code_blocks(include_str!("../../../README.md"));
    let folder = Folder::with_program(&blocks[0].text);
    for Block {
        info: target,
        text: shown,
        ..
    } in &blocks[1..3]
    {
        run(&mut folder.cspc(&format!("{target} prog.csp"))).displayed(shown);
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in pages() {
        for event in Parser::new(&fs::read_to_string(&page).unwrap()) {
            let Event::Start(Tag::Link { dest_url, .. }) = event else {
                continue;
            };
            if dest_url.starts_with("https:") {
                continue;
            }
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|it| slug(it) == anchor)
            };
            assert!(
                target.exists() && (anchor.is_empty() || has_heading()),
                "{}: {dest_url}",
                page.display()
            );
        }
    }
}

#[test]
fn each_command_has_help_with_examples_and_is_completed() {
    let folder = Folder::new();
    let scripts = ["bash", "zsh", "fish", "powershell"].map(|it| {
        run(&mut folder.cspc(&format!("completions {it}")))
            .succeeded()
            .stdout
    });
    for command in [
        "run",
        "build",
        "rust",
        "python",
        "check",
        "trace",
        "blocks",
        "test",
        "completions",
    ] {
        let help = run(&mut folder.cspc(&format!("{command} --help")))
            .succeeded()
            .stdout;
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        let examples: Vec<_> = examples.lines().take_while(|it| !it.is_empty()).collect();
        assert!(examples.len() >= 2, "{help}");
        for option in examples
            .iter()
            .flat_map(|it| it.split(' '))
            .filter(|it| it.starts_with("--"))
        {
            assert!(
                help.contains(&format!("  {option}")),
                "{command} has no {option}"
            );
        }
        assert!(scripts.iter().all(|it| it.contains(command)));
    }
}

#[test]
#[cfg(unix)]
fn bash_completes_an_option() {
    let folder = Folder::new();
    let completions = run(&mut folder.cspc("completions bash")).succeeded();
    folder.write("completions", completions.stdout);
    let script = "source completions; COMP_WORDS=(cspc run --ti); COMP_CWORD=2; _cspc cspc --ti run; echo ${COMPREPLY[@]}";
    run(folder.command("bash").args(["-c", script])).displayed("--timeout\n");
}

fn pages() -> Vec<PathBuf> {
    [files_in("..", "md"), files_in("../docs", "md")].concat()
}

struct Block {
    #[cfg_attr(not(unix), expect(dead_code, reason = "the examples need a shell"))]
    file: Option<String>,
    info: String,
    text: String,
}

fn code_blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut is_open) = (Vec::new(), false);
    for (event, range) in Parser::new(page).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let caption = page[..range.start]
                    .trim_end()
                    .lines()
                    .last()
                    .unwrap_or_default();
                let file = caption
                    .strip_prefix('`')
                    .and_then(|it| it.strip_suffix("`:"));
                blocks.push(Block {
                    file: file.map(str::to_owned),
                    info: info.to_string(),
                    text: String::new(),
                });
                is_open = true;
            }
            Event::Text(text) if is_open => blocks.last_mut().unwrap().text += &text,
            _ => is_open = false,
        }
    }
    blocks
}

#[cfg(unix)]
fn shell(folder: &Folder, line: &str) -> crate::harness::Finished {
    use std::{env, path::Path};
    let tools = Path::new(env!("CARGO_BIN_EXE_cspc"))
        .parent()
        .unwrap()
        .to_owned();
    let usual = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools].into_iter().chain(env::split_paths(&usual))).unwrap();
    run(folder
        .command("sh")
        .env("PATH", path)
        .args(["-c", &format!("exec 2>&1; {line}")]))
}

/// Also leaves out what only the first native run on a machine says.
#[cfg(unix)]
fn tidy(text: &str) -> String {
    let is_progress = |line: &str| {
        line.starts_with("Getting ready")
            || line.starts_with("  built ")
            || line.starts_with("Waiting")
    };
    let lines: Vec<_> = text
        .lines()
        .map(str::trim_end)
        .filter(|it| !is_progress(it))
        .collect();
    lines.join("\n").trim().to_owned()
}

fn slug(line: &str) -> String {
    let heading = line
        .strip_prefix('#')
        .unwrap_or_default()
        .trim_start_matches('#')
        .trim();
    heading
        .to_lowercase()
        .replace(' ', "-")
        .replace(|it: char| !it.is_alphanumeric() && it != '-', "")
}
