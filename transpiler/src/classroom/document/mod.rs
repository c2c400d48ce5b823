//! Converts the pseudocode in a Markdown file or a notebook, and leaves all else as it was.

mod markdown;
mod notebook;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;

use super::{Conversion, Converted, Findings};
use crate::{Diagnostic, Dialect, Options, Program, Source, compile};

pub fn convert(
    conversion: Conversion,
    name: &str,
    bytes: &[u8],
    options: &Options,
    prepare: &mut dyn FnMut(&mut Program) -> Findings,
) -> Result<Converted, Findings> {
    let (text, findings) = decode(name, bytes)?;
    let body = text.trim_start_matches('\u{feff}');
    let byte_order_mark = &text[..text.len() - body.len()];
    let mut blocks = Blocks {
        conversion,
        options,
        prepare,
        findings,
        modules: BTreeMap::new(),
        procedures: BTreeSet::new(),
        variables: BTreeSet::new(),
    };
    let extension = Path::new(name).extension().unwrap_or_default();
    let converted = if extension.eq_ignore_ascii_case("ipynb") {
        match notebook::convert(body, name, &mut blocks) {
            Ok(converted) => converted,
            Err(damage) => {
                blocks.findings.append(damage);
                return Err(blocks.findings);
            }
        }
    } else {
        markdown::convert(body, name, &mut blocks)
    };
    Ok(Converted {
        text: format!("{byte_order_mark}{converted}"),
        modules: blocks.modules,
        findings: blocks.findings,
        is_changed: converted != body,
    })
}

/// UTF-8 is taken byte for byte. Other text is decoded as a program is, which may give a warning.
fn decode(name: &str, bytes: &[u8]) -> Result<(String, Findings), Diagnostic> {
    if let Some(text) = str::from_utf8(bytes).ok().filter(|it| !it.contains('\0')) {
        Source::refuse_other_formats(name, bytes)?;
        return Ok((text.to_owned(), Findings::default()));
    }
    let source = Source::decode(name, bytes)?;
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    let warnings = Findings::of(source.warnings(), Some(&source));
    Ok((source.text().replace('\n', line_end), warnings))
}

/// The text with each range replaced. The ranges are in order.
fn splice(text: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        result.extend([&text[done..range.start], &replacement]);
        done = range.end;
    }
    result + &text[done..]
}

/// What a block's tag says of it.
#[derive(Clone, Copy)]
enum Claim {
    /// It is pseudocode, so a mistake in it is an error.
    Pseudocode(Option<Dialect>),
    /// It is pseudocode if it looks and parses as this dialect, or as any.
    Perhaps(Option<Dialect>),
}

impl Claim {
    /// `None` for another language's tag.
    fn of(tag: &str) -> Option<Self> {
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
struct Block<'a> {
    claim: Claim,
    text: &'a str,
    /// What messages call its file, and how many lines of that come before it.
    file: &'a str,
    lines_above: usize,
    /// For a cell that a kernel will run, those of its words that other cells use too.
    shared_words: Option<BTreeSet<String>>,
}

/// Converts the blocks of one document, and gathers their messages and modules.
struct Blocks<'a> {
    conversion: Conversion,
    options: &'a Options,
    prepare: &'a mut dyn FnMut(&mut Program) -> Findings,
    findings: Findings,
    modules: BTreeMap<String, String>,
    /// What the cells so far have defined.
    procedures: BTreeSet<String>,
    variables: BTreeSet<String>,
}

impl Blocks<'_> {
    /// `None` if the block is to stay as it is. `guess` is asked where its tag leaves a doubt.
    fn convert(
        &mut self,
        block: &Block,
        guess: impl FnOnce() -> Option<Dialect>,
    ) -> Option<String> {
        let (dialect, is_sure) = match block.claim {
            _ if block.text.trim().is_empty() => return None,
            Claim::Pseudocode(dialect) => (dialect, true),
            Claim::Perhaps(only) => {
                let guessed = guess().filter(|&found| only.is_none_or(|it| it == found))?;
                (Some(guessed), false)
            }
        };
        match self.code(block, dialect) {
            Ok(code) => return Some(code),
            Err(errors) if is_sure => self.findings.append(errors),
            Err(errors) if dialect == Some(Dialect::Exam) => {
                self.findings.append(Findings::warning(format!(
                    "a block in `{}` looks like pseudocode, but stays as it was ({})",
                    block.file,
                    errors.headline()
                )));
            }
            Err(_) => {}
        }
        None
    }

    fn code(&mut self, block: &Block, dialect: Option<Dialect>) -> Result<String, Findings> {
        let mut options = self.options.clone();
        options.dialect = dialect.or(options.dialect);
        options.shared_names = block.shared_words.clone().unwrap_or_default();
        options.earlier_variables = &self.variables & &options.shared_names;
        let source = Source::new(block.file, &("\n".repeat(block.lines_above) + block.text));
        let mut program = compile(source, &options)?;

        // A name that this cell lacks is no news if another cell has it.
        let source = program.source();
        let subject = |it: &Diagnostic| source.text().get(it.range()?);
        let is_news = |it: &&Diagnostic| {
            !matches!(it.code(), "unknown-variable" | "unknown-procedure")
                || subject(it).is_none_or(|name| !options.shared_names.contains(name))
        };
        let warnings = Vec::from_iter(program.warnings().iter().filter(is_news).cloned());
        self.findings.append(Findings::of(&warnings, Some(source)));
        let prepared = (self.prepare)(&mut program);
        if prepared.has_errors() {
            return Err(prepared);
        }
        self.findings.append(prepared);

        let is_cell = block.shared_words.is_some();
        // A cell is not a file, so no module can stand beside it.
        let conversion = if is_cell {
            self.conversion.separate_modules(false)
        } else {
            self.conversion
        };
        let converted = conversion.program(&program)?;
        self.findings.append(converted.findings);
        self.modules.extend(converted.modules);
        if is_cell && program.dialect() == Dialect::Exam {
            self.procedures
                .extend(program.procedures().map(str::to_owned));
            self.variables
                .extend(program.variables().map(str::to_owned));
        }
        Ok(converted.text)
    }
}
