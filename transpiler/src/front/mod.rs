//! The front ends: each reads one dialect and lowers it to the IR.

mod abridge;
mod csc104;
mod exam;
mod highlighting;
mod messages;
mod parser;
mod robomind;
mod spelling;
mod syntax;
mod tokens;

pub use abridge::abridge;
pub use exam::outline;
pub use highlighting::highlight;
pub use robomind::missing_world;
#[cfg(feature = "classroom")]
pub use spelling::nearest;

use crate::ir::Program;
use crate::source::{Diagnostic, Source, Span};
use crate::{Dialect, Options};
use messages::Message;

pub fn read(source: &mut Source, dialect: Dialect, options: &Options) -> Parsed {
    let mut files = std::iter::once(&*source).chain(&options.with);
    if let Some(error) = files.find_map(Source::excess) {
        return Parsed::new(None, vec![error], false);
    }
    let is_supplied = !options.values.is_empty() || !options.with.is_empty();
    let call = options
        .call
        .as_ref()
        .map(|it| source.append(it.source(dialect)));
    let mut parsed = match dialect {
        Dialect::Exam => exam::read(source, call, options),
        _ if let Some(name) = options.host_values.first() => {
            Parsed::new(None, vec![Message::HostValue(name).at(None)], false)
        }
        _ if is_supplied => Parsed::new(None, vec![Message::Supplied.at(None)], false),
        Dialect::Csc104 => csc104::read(source, call, options),
        Dialect::RoboMind => robomind::read(source),
    };
    parsed.diagnostics.extend_from_slice(source.warnings());
    parsed.diagnostics.sort_by_key(Diagnostic::span);
    parsed
}

/// By its extension, or failing that its text.
pub fn dialect_of(source: &Source) -> Dialect {
    let extension = source
        .name()
        .rsplit_once('.')
        .map(|(_, it)| it.to_lowercase());
    match extension.as_deref() {
        Some("csp") => Dialect::Exam,
        Some("irobo" | "robo") => Dialect::RoboMind,
        Some("rkt") => Dialect::Csc104,
        _ if csc104::recognises(source) => Dialect::Csc104,
        _ if robomind::recognises(source) => Dialect::RoboMind,
        _ => Dialect::Exam,
    }
}

/// The dialect that a text shows signs of, whether or not it has mistakes. Much Python and some
/// prose would pass for exam pseudocode, so parsing alone cannot tell.
pub fn evident_dialect(source: &Source) -> Option<Dialect> {
    if csc104::recognises(source) && source.text().contains('(') {
        Some(Dialect::Csc104)
    } else if exam::recognises(source) {
        Some(Dialect::Exam)
    } else {
        (robomind::recognises(source) && !robomind::may_be_other(source))
            .then_some(Dialect::RoboMind)
    }
}

/// What a front end makes of a text.
#[derive(Debug)]
pub struct Parsed {
    /// Absent exactly when one of the diagnostics is an error.
    pub program: Option<Program>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The text holds procedures and nothing else. This is known even after an error.
    pub is_library: bool,
    /// Where a comment names the file of the robot's world.
    pub named_world: Option<Span>,
}

impl Parsed {
    fn new(program: Option<Program>, mut diagnostics: Vec<Diagnostic>, is_library: bool) -> Self {
        diagnostics.sort_by_key(Diagnostic::span);
        Self {
            program: program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)),
            diagnostics: abridge(diagnostics),
            is_library,
            named_world: None,
        }
    }
}
