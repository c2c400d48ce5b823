//! Follows `require`, and puts all the files' forms in the order in which they run.

use super::datum::{Datum, DatumKind};
use super::messages::Message;
use super::reader::{self, Text};
use crate::Options;
use crate::ir::Literal;
use crate::source::{Diagnostic, Source, Span};
use std::collections::HashSet;

/// With a link to its own folder, a file can require itself under ever longer paths.
const LONGEST_CHAIN: usize = 100;

/// `None` if some file is missing or unreadable, since then its names are unknown.
pub fn read(
    source: &mut Source,
    call: Option<Span>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Text> {
    let (name, file) = source.file_at(0);
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name).to_owned();
    let mut files = Files {
        source,
        options,
        chain: Vec::new(),
        seen: HashSet::new(),
        is_whole: true,
        text: Text::default(),
        diagnostics,
    };
    files.include(name, file);
    if let Some(call) = call {
        files.include(String::new(), call);
    }
    files.is_whole.then_some(files.text)
}

struct Files<'a> {
    source: &'a mut Source,
    options: &'a Options,
    /// The paths of the files being read, each required by the one before.
    chain: Vec<String>,
    seen: HashSet<String>,
    is_whole: bool,
    text: Text,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Files<'_> {
    fn include(&mut self, path: String, file: Span) {
        let Some(mut text) = reader::read(self.source, file, self.diagnostics) else {
            self.is_whole = false;
            return;
        };
        if self.seen.is_empty() && self.text.header.is_none() {
            self.text.header = text.header;
        }
        let ours = self.text.version();
        if let Some((theirs, span)) = text.header.filter(|it| it.0 != ours) {
            self.refuse(Message::MixedVersions(theirs.name(), ours.name()).at(span));
        }
        self.chain.push(path);
        text.forms.retain(|form| match form.form() {
            Some(("require", wanted)) => {
                wanted.iter().for_each(|it| self.require(it));
                false
            }
            _ => form.after("provide").is_none(),
        });
        self.chain.pop();
        self.text.forms.append(&mut text.forms);
        self.text.damaged.append(&mut text.damaged);
        self.text.comments.append(&mut text.comments);
    }

    fn require(&mut self, wanted: &Datum) {
        let span = wanted.span;
        let DatumKind::Literal(Literal::Text(relative)) = &wanted.kind else {
            if !brings_provide(wanted) {
                self.refuse(Message::BadRequire.at(span));
            }
            return;
        };
        let path = beside(self.chain.last().map_or("", String::as_str), relative);
        if let Some(first) = self.chain.iter().position(|it| *it == path) {
            self.refuse(Message::Circle(&self.chain[first..], &path).at(span));
        } else if self.chain.len() > LONGEST_CHAIN {
            self.refuse(Message::LongChain(LONGEST_CHAIN).at(span));
        } else if self.seen.insert(path.clone()) {
            match self.options.load(&path) {
                Ok(other) => {
                    let file = self.source.append(other);
                    self.include(path, file);
                }
                Err(reason) => self.refuse(Message::NotLoaded(&reason).at(span)),
            }
        }
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.is_whole = false;
    }
}

/// Whether it only imports `provide`, as `(only-in racket provide)` does.
fn brings_provide(wanted: &Datum) -> bool {
    match wanted.items() {
        Some(items) => items.iter().any(brings_provide),
        None => wanted.name().is_some_and(|name| name.ends_with("provide")),
    }
}

/// The shortest spelling of a path that is relative to the folder of `file`.
fn beside(file: &str, relative: &str) -> String {
    if relative.starts_with('/') {
        return relative.to_owned();
    }
    let mut parts: Vec<_> = file.split('/').collect();
    parts.pop();
    for part in relative.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|it| *it != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
