//! A program as its author laid it out, in the reference sheet's spelling, for showing and not running.
//!
//! The IR proper has lost some of that: `UNTIL` has become a negation, procedures stand apart from
//! the statements around them, and parentheses and the digits of a number are gone.

use std::fmt;

pub struct Outline(pub Vec<Entry>);

pub struct Entry {
    pub kind: EntryKind,
    /// A blank line comes before it.
    pub gap: bool,
    /// The comment at the end of its first line.
    pub remark: Option<String>,
}

pub enum EntryKind {
    Comment(String),
    Simple(Vec<Piece>),
    /// Each heading with its body. Only a selection has more than one.
    Compound(Vec<(Vec<Piece>, Outline)>),
}

pub enum Piece {
    Text(String),
    /// A line may be broken here, and nowhere else.
    Space,
    Group(Group, Vec<Piece>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// Arguments, parameters or a result.
    Values,
    /// A list's items, or an index.
    Items,
    Condition,
}

impl Outline {
    fn write(&self, out: &mut fmt::Formatter, indent: &str) -> fmt::Result {
        for entry in &self.0 {
            if entry.gap {
                writeln!(out)?;
            }
            let mut remark = entry.remark.as_ref();
            let mut line = |out: &mut fmt::Formatter, pieces: &[Piece]| {
                out.write_str(indent)?;
                pieces.iter().try_for_each(|it| write!(out, "{it}"))?;
                match remark.take() {
                    Some(remark) => writeln!(out, " # {remark}"),
                    None => writeln!(out),
                }
            };
            match &entry.kind {
                EntryKind::Comment(text) => writeln!(out, "{indent}# {text}")?,
                EntryKind::Simple(pieces) => line(out, pieces)?,
                EntryKind::Compound(parts) => {
                    for (heading, body) in parts {
                        line(out, heading)?;
                        writeln!(out, "{indent}{{")?;
                        body.write(out, &format!("{indent}  "))?;
                        writeln!(out, "{indent}}}")?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// In the sheet's text notation.
impl fmt::Display for Outline {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out, "")
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => out.write_str(text),
            Self::Space => out.write_str(" "),
            Self::Group(group, pieces) => {
                let is_square = *group == Group::Items;
                out.write_str(if is_square { "[" } else { "(" })?;
                pieces.iter().try_for_each(|it| it.fmt(out))?;
                out.write_str(if is_square { "]" } else { ")" })
            }
        }
    }
}
