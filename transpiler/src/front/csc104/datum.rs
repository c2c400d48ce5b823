//! What the reader makes of a text: atoms, and lists of them in brackets.

use crate::ir::Literal;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Datum {
    pub kind: DatumKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum DatumKind {
    Literal(Literal),
    /// A pasted picture, in the text that [`crate::ir::Operation::Pasted`] takes.
    Picture(String),
    Name(String),
    List(Vec<Datum>),
    /// Something that could not be read, and has been reported.
    Mistake,
}

/// The parts of `(define name body)` or `(define (name parameter …) body)`, not yet checked.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub name: &'a Datum,
    /// Absent for a variable.
    pub parameters: Option<&'a [Datum]>,
    /// One expression, if the definition is right.
    pub body: &'a [Datum],
    pub span: Span,
}

impl Datum {
    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            DatumKind::Name(name) => Some(name),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Datum]> {
        match &self.kind {
            DatumKind::List(items) => Some(items),
            _ => None,
        }
    }

    /// The name that a list starts with, and its other items.
    pub fn form(&self) -> Option<(&str, &[Datum])> {
        let (head, rest) = self.items()?.split_first()?;
        Some((head.name()?, rest))
    }

    /// The other items of a list that starts with this name.
    pub fn after(&self, keyword: &str) -> Option<&[Datum]> {
        self.form().filter(|it| it.0 == keyword).map(|it| it.1)
    }

    pub fn definition(&self) -> Option<Definition<'_>> {
        let (target, body) = self.after("define")?.split_first()?;
        let (name, parameters) = match target.items() {
            Some(header) => (header.first()?, Some(&header[1..])),
            None => (target, None),
        };
        Some(Definition {
            name,
            parameters,
            body,
            span: self.span,
        })
    }

    /// The parameters and the body of `((fun parameter …) body)`, not yet checked.
    pub fn anonymous(&self) -> Option<(&[Datum], &[Datum])> {
        let (header, body) = self.items()?.split_first()?;
        Some((header.after("fun")?, body))
    }

    /// Adds the names that it uses and does not define itself, unless they are among `bound`.
    pub fn free_names<'a>(&'a self, bound: &mut Vec<&'a str>, free: &mut Vec<&'a str>) {
        let outer = bound.len();
        let inside = if let Some((parameters, body)) = self.anonymous() {
            bound.extend(parameters.iter().filter_map(Datum::name));
            body
        } else if let Some(definition) = self.definition() {
            let parameters = definition.parameters.unwrap_or_default();
            bound.extend(parameters.iter().filter_map(Datum::name));
            definition.body
        } else if let Some(parts) = self.after("with") {
            bound.extend(parts.iter().filter_map(|it| it.definition()?.name.name()));
            parts
        } else {
            free.extend(self.name().filter(|name| !bound.contains(name)));
            self.items().unwrap_or_default()
        };
        inside.iter().for_each(|it| it.free_names(bound, free));
        bound.truncate(outer);
    }
}
