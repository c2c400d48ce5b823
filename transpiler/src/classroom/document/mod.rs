//! Converts the pseudocode in a Markdown file or a notebook, and leaves all else as it was.

mod layout;
mod lines;
mod markdown;
mod messages;
mod notebook;
mod unfenced;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;

use super::recognition::{is_mistagged, seems_pseudocode};
use super::{Conversion, Converted, Findings};
use crate::back::python::Linking;
use crate::source::Span;
use crate::{Diagnostic, Dialect, Options, Program, Source, compile};
use messages::Message;

pub fn convert(
    mut conversion: Conversion,
    name: &str,
    bytes: &[u8],
    options: &Options,
    prepare: &mut dyn FnMut(&mut Program) -> Findings,
) -> Result<Converted, Findings> {
    let (text, findings) = decode(name, bytes)?;
    let body = text.trim_start_matches('\u{feff}');
    let byte_order_mark = &text[..text.len() - body.len()];
    conversion.linking = Linking::Imported;
    let mut blocks = Blocks {
        conversion,
        options,
        prepare,
        findings,
        converted: 0,
        left: 0,
        is_exam_imitated: body.contains("def DISPLAY("),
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
        markdown::convert(
            body,
            Place {
                file: name,
                lines_above: 0,
            },
            &mut blocks,
        )
    };
    Ok(Converted {
        text: format!("{byte_order_mark}{converted}"),
        modules: blocks.modules,
        findings: blocks.findings,
        is_changed: converted != body,
        blocks_converted: blocks.converted,
        blocks_left: blocks.left,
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
            "" | "text" | "plaintext" | "txt" | "plain" => Self::Perhaps(None),
            "racket" | "rkt" | "scheme" => Self::Perhaps(Some(Dialect::Csc104)),
            "pseudocode" | "pseudo" | "cspc" => Self::Pseudocode(None),
            "csp" | "apcsp" | "exam" | "appseudocode" => Self::Pseudocode(Some(Dialect::Exam)),
            "robomind" | "robo" | "irobo" => Self::Pseudocode(Some(Dialect::RoboMind)),
            "csc104" => Self::Pseudocode(Some(Dialect::Csc104)),
            _ => return None,
        })
    }
}

/// Where some lines of a document start.
#[derive(Clone, Copy)]
struct Place<'a> {
    /// What messages call the file.
    file: &'a str,
    lines_above: usize,
}

impl Place<'_> {
    fn below(self, lines: usize) -> Self {
        Self {
            lines_above: self.lines_above + lines,
            ..self
        }
    }

    /// A source in which the text has its own line numbers.
    fn source(self, text: &str) -> Source {
        Source::new(self.file, &("\n".repeat(self.lines_above) + text))
    }
}

/// A code block or a cell.
struct Block<'a> {
    claim: Claim,
    text: &'a str,
    place: Place<'a>,
    /// For a cell that a kernel will run, those of its words that other cells use too.
    shared_words: Option<BTreeSet<String>>,
}

/// Converts the blocks of one document, and gathers their messages and modules.
struct Blocks<'a> {
    conversion: Conversion,
    options: &'a Options,
    prepare: &'a mut dyn FnMut(&mut Program) -> Findings,
    findings: Findings,
    converted: usize,
    left: usize,
    /// The document defines the exam's procedures in Python.
    is_exam_imitated: bool,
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
            Ok(code) => {
                self.converted += 1;
                return Some(code);
            }
            Err(errors) if is_sure => {
                self.left += 1;
                self.findings.append(errors);
            }
            Err(errors) if seems_pseudocode(block.text) => {
                self.leave(block.text, block.place, Message::Faulty(&errors.headline()));
            }
            Err(_) => {}
        }
        None
    }

    /// Looks at a block that has another language's tag, and warns if it is pseudocode.
    fn pass_over(&mut self, tag: &str, text: &str, place: Place) {
        const QUOTING: [&str; 5] = ["nohighlight", "output", "console", "md", "markdown"];
        if !QUOTING.iter().any(|it| tag.eq_ignore_ascii_case(it))
            && is_mistagged(text, self.is_exam_imitated)
        {
            self.leave(text, place, Message::OtherTag(tag));
        }
    }

    /// Counts pseudocode that stays, and says why at its first line.
    fn leave(&mut self, text: &str, place: Place, reason: Message) {
        let source = place.source(text);
        let code = source.text().trim_start();
        let start = source.text().len() - code.len();
        let end = start + code.lines().next().unwrap_or_default().trim_end().len();
        self.left += 1;
        self.findings.append(Findings::of(
            &[reason.at(Span { start, end })],
            Some(&source),
        ));
    }

    fn code(&mut self, block: &Block, dialect: Option<Dialect>) -> Result<String, Findings> {
        let mut options = self.options.clone();
        options.dialect = dialect.or(options.dialect);
        options.shared_names = block.shared_words.clone().unwrap_or_default();
        options.earlier_variables = &self.variables & &options.shared_names;
        let source = block.place.source(block.text);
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
        let converted = self.conversion.program(&program)?;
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
