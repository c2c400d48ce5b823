//! `cspc python`: converts a program to Python.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use cspc::{Program, PythonFiles};

use super::input::Input;
use super::output::{self, Destination, Kind};
use super::reading::{Loaded, Purpose, Reading};
use super::report::{self, Refused};

/// The first line of each module that is saved, by which a later conversion knows it.
const MARK: &str = "# Written by cspc, which replaces this file whenever it converts a program.\n";

#[derive(clap::Args)]
pub struct Options {
    /// The program, or `-` for standard input
    file: Input,
    #[command(flatten)]
    reading: Reading,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT.py")]
    output: Option<PathBuf>,
    /// Use no helper functions, and warn wherever Python may then behave differently
    #[arg(long)]
    plain: bool,
}

pub fn python(options: &Options) -> Result<ExitCode, Refused> {
    let loaded = options.reading.compile(&options.file, Purpose::Convert)?;
    let (program, path) = (&loaded.program, options.output.as_deref());
    let file = path.filter(|path| has_folder(path));
    if !options.plain && file.is_none() {
        return output::emit(&convert(program)?, path, &loaded).map(|()| ExitCode::SUCCESS);
    }
    let files = if options.plain {
        program.to_plain_python(file.is_some())
    } else {
        program.to_python_files()
    };
    let files =
        files.map_err(|diagnostic| Refused::because_of(&[diagnostic], Some(program.source())))?;
    report::warn(&files.warnings, program.source());
    match file {
        Some(file) => save(&files, file, &loaded)?,
        None => output::emit(&files.program, path, &loaded)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// Whether it is a plain file. Nothing can stand beside a pipe or a device.
fn has_folder(path: &Path) -> bool {
    let is_stream =
        path == Path::new("-") || path.starts_with("/dev/stdout") || path.starts_with("/dev/fd");
    !is_stream && fs::metadata(path).ok().is_none_or(|it| it.is_file())
}

/// Writes the program and its modules, once every one of their places is known to be free.
fn save(files: &PythonFiles, path: &Path, loaded: &Loaded) -> Result<(), Refused> {
    let destination = Destination::new(path, loaded)?;
    // A program that is reached through a link looks beside the real file.
    let real = match path.canonicalize() {
        Ok(real) if path.is_symlink() => real,
        _ => path.to_owned(),
    };
    let mut modules = Vec::new();
    for (name, text) in &files.modules {
        let place = real.with_file_name(name);
        if real
            .file_name()
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
        {
            let message = format!("`{name}` is the name of a module that this program needs");
            return Err(Refused::new(message).with_hint("choose another name for the result"));
        }
        let text = format!("{MARK}{text}");
        if fs::read(&place).is_ok_and(|old| old == text.as_bytes()) {
            continue;
        }
        if place.exists() && !is_earlier_copy(&place) {
            let message = format!(
                "this program needs a module at `{}`, but a file that cspc did not write is there",
                place.display()
            );
            return Err(Refused::new(message)
                .with_hint("rename that file, or put the result in another folder"));
        }
        modules.push((Destination::new(&place, loaded)?, text));
    }
    destination.write(files.program.as_bytes(), Kind::Text)?;
    modules
        .iter()
        .try_for_each(|(place, text)| place.write(text.as_bytes(), Kind::Text))
}

fn is_earlier_copy(path: &Path) -> bool {
    fs::read(path).is_ok_and(|old| old.starts_with(MARK.trim_end().as_bytes()))
}

pub fn convert(program: &Program) -> Result<String, Refused> {
    program
        .to_python()
        .map_err(|diagnostic| Refused::because_of(&[diagnostic], Some(program.source())))
}
