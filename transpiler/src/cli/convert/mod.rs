//! What `cspc rust` and `cspc python` share: converting a program, a document or a folder.

mod bulk;
mod document;
mod markdown;
mod modules;
mod notebook;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use cspc::{Diagnostic, Program, Source};

use super::input::Input;
use super::output::{self, Destination, Kind};
use super::reading::{Purpose, Reading};
use super::report::{self, REFUSED, Refused};
use modules::Modules;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Rust,
    Python,
}

impl Target {
    fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Python => "py",
        }
    }

    /// What a code block is tagged with.
    fn tag(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
        }
    }
}

pub struct Conversion<'a> {
    pub target: Target,
    pub plain: bool,
    pub reading: &'a Reading,
}

/// A converted program.
#[derive(Default)]
pub struct Code {
    pub text: String,
    modules: Modules,
    warnings: Vec<Diagnostic>,
}

/// The messages about one file. They wait here, so that files converted at once do not mix theirs.
#[derive(Default)]
struct Log {
    messages: Vec<String>,
    has_errors: bool,
}

impl Log {
    fn warn(&mut self, warnings: &[Diagnostic], source: &Source) {
        if !warnings.is_empty() {
            self.messages.push(report::render(warnings, Some(source)));
        }
    }

    fn refuse(&mut self, refused: &Refused) {
        self.messages.push(refused.message().to_owned());
        self.has_errors = true;
    }
}

impl Conversion<'_> {
    pub fn run(&self, input: &Input, output: Option<&Path>) -> Result<ExitCode, Refused> {
        let output = output.filter(|path| *path != Path::new("-"));
        let has_errors = match input {
            Input::File(folder) if folder.is_dir() => bulk::convert(self, folder, output)?,
            _ => {
                let log = self.file(input, output, &|_| Ok(()));
                if !log.messages.is_empty() {
                    report::say(log.messages.join("\n\n"));
                }
                log.has_errors
            }
        };
        Ok(ExitCode::from(if has_errors { REFUSED } else { 0 }))
    }

    /// `beside` says whether Python's large run times go in modules of their own.
    pub fn code(&self, program: &Program, beside: bool) -> Result<Code, Refused> {
        let alone = |text| Code {
            text,
            ..Code::default()
        };
        let files = match (self.target, self.plain) {
            (Target::Rust, true) => return Ok(alone(program.to_plain_rust())),
            (Target::Rust, false) => return Ok(alone(program.to_rust())),
            (Target::Python, true) => program.to_plain_python(beside),
            (Target::Python, false) if beside => program.to_python_files(),
            (Target::Python, false) => {
                return program
                    .to_python()
                    .map(alone)
                    .map_err(|it| too_deep(it, program));
            }
        };
        let files = files.map_err(|it| too_deep(it, program))?;
        Ok(Code {
            text: files.program,
            modules: files.modules.into_iter().collect(),
            warnings: files.warnings,
        })
    }

    /// `prepare` hears of the text just before it is saved, and may refuse it.
    fn file(&self, input: &Input, output: Option<&Path>, prepare: Prepare) -> Log {
        let mut log = Log::default();
        if let Err(refused) = self.try_file(input, output, prepare, &mut log) {
            log.refuse(&refused);
        }
        log
    }

    fn try_file(
        &self,
        input: &Input,
        output: Option<&Path>,
        prepare: Prepare,
        log: &mut Log,
    ) -> Result<(), Refused> {
        let beside = output.is_some_and(has_folder);
        let (code, destination, loaded) = if takes_one_program(input) {
            let warn = |warnings: &[Diagnostic], source: &Source| log.warn(warnings, source);
            let loaded = self.reading.read(input, Purpose::Convert, warn)?;
            let code = self.code(&loaded.program, beside)?;
            log.warn(&code.warnings, loaded.program.source());
            let destination = output.map(|path| Destination::new(path, &loaded));
            (code, destination, Some(loaded))
        } else {
            let code = document::convert(self, input, beside, log)?;
            let destination =
                output.map(|path| document::destination(self, input, path, &code.text));
            (code, destination, None)
        };
        let Some((destination, path)) = destination.transpose()?.zip(output) else {
            return output::print(&code.text);
        };
        prepare(&code.text)?;
        let modules = modules::plan(&code.modules, path, loaded.as_ref())?;
        destination.write(code.text.as_bytes(), Kind::Text)?;
        modules
            .iter()
            .try_for_each(|(place, text)| place.write(text.as_bytes(), Kind::Text))
    }
}

type Prepare<'a> = &'a dyn Fn(&str) -> Result<(), Refused>;

/// Whether it is neither a folder nor a document.
pub fn takes_one_program(input: &Input) -> bool {
    !matches!(input, Input::File(path) if path.is_dir() || document::is_document(path))
}

fn too_deep(fault: Diagnostic, program: &Program) -> Refused {
    Refused::because_of(&[fault], Some(program.source()))
}

/// Whether it is a plain file. Nothing can stand beside a pipe or a device.
fn has_folder(path: &Path) -> bool {
    let is_stream = path.starts_with("/dev/stdout") || path.starts_with("/dev/fd");
    !is_stream && fs::metadata(path).ok().is_none_or(|it| it.is_file())
}
