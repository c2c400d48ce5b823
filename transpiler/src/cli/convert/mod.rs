//! What `cspc rust` and `cspc python` share: converting a program, a document or a folder.

mod bulk;
mod modules;
mod tally;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use cspc::classroom::{Conversion, Converted, Findings, Target};

use super::folder::has_extension;
use super::input::Input;
use super::output::{self, Destination, Kind};
use super::reading::{Purpose, Reading};
use super::report::{self, REFUSED, Refused};
use tally::Tally;

pub struct Converter<'a> {
    pub target: Target,
    pub plain: bool,
    pub reading: &'a Reading,
}

/// Is given a result's text just before it is saved, and may refuse it.
type BeforeSaving<'a> = &'a dyn Fn(&str) -> Result<(), Refused>;

impl Converter<'_> {
    pub fn run(&self, input: &Input, output: Option<&Path>) -> Result<ExitCode, Refused> {
        let output = output::named_file(output);
        let has_errors = match input {
            Input::File(folder) if folder.is_dir() => bulk::convert(self, folder, output)?,
            _ => {
                let (log, tally) = self.file(input, output, &|_| Ok(()));
                report::tell(&log);
                tally.tell_of_one();
                log.has_errors()
            }
        };
        Ok(ExitCode::from(if has_errors { REFUSED } else { 0 }))
    }

    pub fn conversion(&self) -> Conversion {
        Conversion::new(self.target).plain(self.plain)
    }

    /// Gives the messages instead of printing them, so that files converted at once do not mix theirs.
    fn file(
        &self,
        input: &Input,
        output: Option<&Path>,
        before_saving: BeforeSaving,
    ) -> (Findings, Tally) {
        let mut log = Findings::default();
        let result = self.try_file(input, output, before_saving, &mut log);
        let tally = result.unwrap_or_else(|Refused(errors)| {
            log.append(errors);
            Tally::default()
        });
        (log, tally)
    }

    fn try_file(
        &self,
        input: &Input,
        output: Option<&Path>,
        before_saving: BeforeSaving,
        log: &mut Findings,
    ) -> Result<Tally, Refused> {
        let conversion = self
            .conversion()
            .separate_modules(output.is_some_and(has_folder));
        let (converted, loaded) = if takes_one_program(input) {
            let loaded = self.reading.read(input, Purpose::Convert, log)?;
            (conversion.program(&loaded.program)?, Some(loaded))
        } else {
            (self.document(conversion, input)?, None)
        };
        log.append(converted.findings().clone());
        let text = converted.text();
        let tally = Tally::of(&converted, loaded.is_none());
        let Some(path) = output else {
            output::print(text)?;
            log.append(modules::unsaved(&converted));
            return Ok(tally);
        };
        let destination = match &loaded {
            Some(loaded) => Destination::new(path, loaded)?,
            None => self.document_destination(input, path, text)?,
        };
        before_saving(text)?;
        let modules = if has_folder(path) {
            modules::plan(&converted, path, loaded.as_ref())?
        } else {
            log.append(modules::unsaved(&converted));
            Vec::new()
        };
        destination.write(text.as_bytes(), Kind::Text)?;
        modules
            .iter()
            .try_for_each(|(place, text)| place.write(text.as_bytes(), Kind::Text))?;
        Ok(tally)
    }

    fn document(&self, conversion: Conversion, input: &Input) -> Result<Converted, Refused> {
        let bytes = input.whole_bytes("a document")?;
        let (options, _) = self.reading.options(input, Purpose::Convert)?;
        let prepare = |program: &mut _| self.reading.prepare(program, input);
        Ok(conversion.document(&input.name(), &bytes, &options, prepare)?)
    }

    /// Spares any other document that holds pseudocode, since that is someone's source.
    fn document_destination(
        &self,
        input: &Input,
        path: &Path,
        text: &str,
    ) -> Result<Destination, Refused> {
        let helpers: Vec<_> = self.reading.files().cloned().map(Input::File).collect();
        let helpers = helpers
            .iter()
            .map(|it| (it, "a file that the programs are read with"));
        let destination =
            Destination::sparing(path, helpers.chain([(input, "the document itself")]))?;
        let differs = || fs::read(path).is_ok_and(|old| old != text.as_bytes());
        let holds_pseudocode = || {
            let old = self.document(self.conversion(), &Input::File(path.to_owned()));
            old.is_ok_and(|it| it.is_changed())
        };
        if path.is_file() && is_document(path) && differs() && holds_pseudocode() {
            return Err(Refused::new(format!(
                "`{}` holds pseudocode, so writing there would destroy it",
                path.display()
            ))
            .with_hint("choose another name for the result"));
        }
        Ok(destination)
    }
}

/// Whether it is neither a folder nor a document.
pub fn takes_one_program(input: &Input) -> bool {
    !matches!(input, Input::File(path) if path.is_dir() || is_document(path))
}

fn is_document(path: &Path) -> bool {
    has_extension(path, &["md", "markdown", "ipynb"])
}

/// Whether it is a plain file. Nothing can stand beside a pipe or a device.
fn has_folder(path: &Path) -> bool {
    let is_stream = path.starts_with("/dev/stdout") || path.starts_with("/dev/fd");
    !is_stream && !super::output::is_special(path)
}
