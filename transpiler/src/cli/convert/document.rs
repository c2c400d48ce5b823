//! Converts the pseudocode in a Markdown file or a notebook, and leaves all else as it was.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::Path;

use cspc::{Diagnostic, Dialect, Source};

use super::modules::Modules;
use super::{Code, Conversion, Log, markdown, notebook};
use crate::cli::folder::{has_extension, is_whole_exam_program};
use crate::cli::input::Input;
use crate::cli::output::Destination;
use crate::cli::reading::Purpose;
use crate::cli::report::Refused;

const MARK: &str = "\u{feff}";

pub fn is_document(path: &Path) -> bool {
    has_extension(path, &["md", "markdown", "ipynb"])
}

/// A block with a mistake is logged, and stays as it was.
pub fn convert(
    conversion: &Conversion,
    input: &Input,
    beside: bool,
    log: &mut Log,
) -> Result<Code, Refused> {
    let (text, name) = (read(input, log)?, input.name());
    let body = text.trim_start_matches(MARK);
    let mut blocks = Blocks {
        conversion,
        input,
        beside,
        log,
        modules: Modules::new(),
        procedures: BTreeSet::new(),
        variables: BTreeSet::new(),
    };
    let converted = if has_extension(Path::new(&name), &["ipynb"]) {
        notebook::convert(body, &name, &mut blocks)?
    } else {
        markdown::convert(body, &name, &mut blocks)
    };
    let mark = &text[..text.len() - body.len()];
    Ok(Code {
        text: format!("{mark}{converted}"),
        modules: blocks.modules,
        ..Code::default()
    })
}

/// A document that holds pseudocode is someone's source, whatever it is called.
pub fn destination(
    conversion: &Conversion,
    input: &Input,
    path: &Path,
    text: &str,
) -> Result<Destination, Refused> {
    let helpers: Vec<_> = conversion
        .reading
        .files()
        .cloned()
        .map(Input::File)
        .collect();
    let helpers = helpers
        .iter()
        .map(|it| (it, "a file that the programs are read with"));
    let destination = Destination::sparing(path, helpers.chain([(input, "the document itself")]))?;
    let holds_pseudocode = || {
        let (old, log) = (Input::File(path.to_owned()), &mut Log::default());
        let converted = convert(conversion, &old, true, log).map(|it| it.text).ok();
        converted.is_some_and(|new| read(&old, log).is_ok_and(|old| old != new))
    };
    let differs = || fs::read(path).is_ok_and(|old| old != text.as_bytes());
    if path.is_file() && is_document(path) && differs() && holds_pseudocode() {
        return Err(Refused::new(format!(
            "`{}` holds pseudocode, so writing there would destroy it",
            path.display()
        ))
        .with_hint("choose another name for the result"));
    }
    Ok(destination)
}

/// UTF-8 is taken byte for byte. Other text is decoded as a program is.
fn read(input: &Input, log: &mut Log) -> Result<String, Refused> {
    let bytes = match String::from_utf8(input.whole_bytes("a document")?) {
        Ok(text) if !text.contains('\0') => return Ok(text),
        other => other.map_or_else(|fault| fault.into_bytes(), String::into_bytes),
    };
    let source =
        Source::decode(input.name(), &bytes).map_err(|it| Refused::because_of(&[it], None))?;
    log.warn(source.warnings(), &source);
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    Ok(source.text().replace('\n', line_end))
}

/// The text with each range replaced. The ranges are in order.
pub fn splice(text: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        result.extend([&text[done..range.start], &replacement]);
        done = range.end;
    }
    result + &text[done..]
}

/// What a block's tag says of it.
#[derive(Clone, Copy)]
pub enum Claim {
    /// It is pseudocode, so a mistake in it is an error.
    Pseudocode(Option<Dialect>),
    /// It is pseudocode if it looks and parses as this dialect, or as any.
    Perhaps(Option<Dialect>),
}

impl Claim {
    /// `None` for another language's tag.
    pub fn of(tag: &str) -> Option<Self> {
        Some(match tag.to_lowercase().replace(['-', '_'], "").as_str() {
            "" => Self::Perhaps(None),
            "racket" | "rkt" | "scheme" => Self::Perhaps(Some(Dialect::Csc104)),
            "pseudocode" | "pseudo" | "cspc" => Self::Pseudocode(None),
            "csp" | "apcsp" | "exam" | "appseudocode" => Self::Pseudocode(Some(Dialect::Exam)),
            "robomind" | "robo" | "irobo" => Self::Pseudocode(Some(Dialect::RoboMind)),
            "csc104" => Self::Pseudocode(Some(Dialect::Csc104)),
            _ => return None,
        })
    }
}

/// A code block or a cell.
pub struct Block<'a> {
    pub claim: Claim,
    pub text: &'a str,
    /// What messages call its file, and how many lines of that come before it.
    pub file: &'a str,
    pub lines_above: usize,
    /// For a cell that a kernel will run, the words that other cells use.
    pub neighbours: Option<BTreeSet<String>>,
}

/// Converts the blocks of one document.
pub struct Blocks<'a> {
    pub conversion: &'a Conversion<'a>,
    input: &'a Input,
    beside: bool,
    log: &'a mut Log,
    modules: Modules,
    /// What the cells so far have defined.
    procedures: BTreeSet<String>,
    variables: BTreeSet<String>,
}

impl Blocks<'_> {
    /// `None` if the block is to stay as it is.
    pub fn convert(&mut self, block: Block) -> Option<String> {
        let (dialect, is_sure) = match block.claim {
            _ if block.text.trim().is_empty() => return None,
            Claim::Pseudocode(dialect) => (dialect, true),
            Claim::Perhaps(only) => (Some(self.guess(&block, only)?), false),
        };
        let is_cell = block.neighbours.is_some();
        let source = Source::new(block.file, &("\n".repeat(block.lines_above) + block.text));
        // A kernel has no file for modules to stand beside.
        let beside = self.beside && !is_cell;
        let shared = block.neighbours.unwrap_or_default();
        let adjust = |options: &mut cspc::Options| {
            options.dialect = dialect.or(options.dialect);
            options.shared_names.clone_from(&shared);
            options.earlier_variables = &self.variables & &shared;
        };
        let warn = |warnings: &[Diagnostic], source: &Source| {
            // A name that this cell lacks is no news if another has it.
            let subject = |it: &Diagnostic| source.text().get(it.range()?);
            let is_news = |it: &&Diagnostic| {
                !it.title().starts_with("there is no")
                    || subject(it).is_none_or(|name| !shared.contains(name))
            };
            self.log.warn(
                &Vec::from_iter(warnings.iter().filter(is_news).cloned()),
                source,
            );
        };
        let loaded =
            self.conversion
                .reading
                .read_source(source, self.input, Purpose::Convert, adjust, warn);
        let code = loaded.and_then(|loaded| {
            let code = self.conversion.code(&loaded.program, beside)?;
            self.log.warn(&code.warnings, loaded.program.source());
            if is_cell && loaded.program.dialect() == Dialect::Exam {
                let [procedures, variables] = loaded.program.definitions();
                self.procedures.extend(procedures);
                self.variables.extend(variables);
            }
            Ok(code)
        });
        match code {
            Ok(code) => {
                self.modules.extend(code.modules);
                return Some(code.text);
            }
            Err(refused) if is_sure => self.log.refuse(&refused),
            Err(refused) if dialect == Some(Dialect::Exam) => self.log.messages.push(format!(
                "warning: a block in `{}` looks like pseudocode, but stays as it was ({})",
                block.file,
                refused.headline()
            )),
            Err(_) => {}
        }
        None
    }

    /// The dialect of an untagged block, if it seems to have one.
    fn guess(&self, block: &Block, only: Option<Dialect>) -> Option<Dialect> {
        let source = Source::new("", block.text);
        let may_be_exam = match &block.neighbours {
            Some(words) => words.iter().any(|it| {
                self.procedures.contains(it) && !block.text.contains(&format!("def {it}"))
            }),
            None => block.text.contains("display") && is_whole_exam_program(&source),
        };
        let dialect = may_be_exam
            .then_some(Dialect::Exam)
            .or_else(|| cspc::evident_dialect(&source))?;
        only.is_none_or(|it| it == dialect).then_some(dialect)
    }
}
