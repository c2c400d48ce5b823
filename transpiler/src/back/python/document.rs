//! Text with places where it may break, and the printer that fits it into the line width.

use unicode_width::UnicodeWidthStr;

/// The columns that a line may fill.
pub const WIDTH: usize = 88;
/// The columns of one level of indentation.
pub const INDENT: usize = 4;

#[derive(Clone, Debug)]
pub enum Document {
    Text(String),
    /// A line break if the nearest group is broken, and this text if not.
    Break(&'static str),
    /// This text only if the nearest group is broken.
    IfBroken(&'static str),
    Sequence(Vec<Document>),
    Indented(Vec<Document>),
    /// Stays on one line if it fits, and is broken otherwise.
    Group(Vec<Document>),
}

#[derive(Clone, Copy)]
struct Pending<'a> {
    document: &'a Document,
    indent: usize,
    broken: bool,
}

impl Document {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// `inside` between brackets, on indented lines of its own if it does not fit.
    pub fn bracketed(open: &str, inside: Self, close: &str) -> Self {
        Self::Group(vec![
            Self::text(open),
            Self::Indented(vec![Self::Break(""), inside]),
            Self::Break(""),
            Self::text(close),
        ])
    }

    /// `inside` as it is if it fits, and otherwise between parentheses on lines of its own.
    pub fn parenthesized_if_long(inside: Self) -> Self {
        Self::Group(vec![
            Self::IfBroken("("),
            Self::Indented(vec![Self::Break(""), inside]),
            Self::Break(""),
            Self::IfBroken(")"),
        ])
    }

    /// Its lines, each indented by at least `indent` columns.
    pub fn print(&self, indent: usize) -> String {
        let mut output = " ".repeat(indent);
        let mut column = indent;
        let mut stack = vec![Pending {
            document: self,
            indent,
            broken: true,
        }];
        while let Some(mut next) = stack.pop() {
            match next.document {
                Self::Break(_) if next.broken => {
                    output.push('\n');
                    output.push_str(&" ".repeat(next.indent));
                    column = next.indent;
                }
                Self::Indented(_) => next.indent += INDENT,
                Self::Group(_) if next.broken => next.broken = !fits(next, &stack, column),
                _ => {
                    output.push_str(next.own_text());
                    column += next.own_text().width();
                }
            }
            stack.extend(next.children());
        }
        output
    }

    /// Its text on one line, however long.
    pub fn flat(&self) -> String {
        let mut output = String::new();
        let mut stack = vec![Pending {
            document: self,
            indent: 0,
            broken: false,
        }];
        while let Some(next) = stack.pop() {
            output.push_str(next.own_text());
            stack.extend(next.children());
        }
        output
    }

    /// Whether the text outside its brackets fits, were every outermost bracket broken.
    pub fn fits_around_brackets(&self, indent: usize) -> bool {
        fn advance(document: &Document, indent: usize, column: &mut usize) -> bool {
            match document {
                Document::Text(text) => *column += text.width(),
                Document::Break(_) => *column = indent,
                Document::IfBroken(_) | Document::Indented(_) => {}
                Document::Sequence(parts) | Document::Group(parts) => {
                    return parts.iter().all(|part| advance(part, indent, column));
                }
            }
            *column <= WIDTH
        }
        advance(self, indent, &mut indent.clone())
    }
}

impl<'a> Pending<'a> {
    fn own_text(&self) -> &'a str {
        match self.document {
            Document::Text(text) => text,
            Document::Break(text) => text,
            Document::IfBroken(text) if self.broken => text,
            _ => "",
        }
    }

    /// Last first, ready for a stack.
    fn children(self) -> impl Iterator<Item = Self> {
        let parts = match self.document {
            Document::Sequence(parts) | Document::Indented(parts) | Document::Group(parts) => {
                parts.as_slice()
            }
            _ => &[],
        };
        parts
            .iter()
            .rev()
            .map(move |document| Self { document, ..self })
    }
}

/// Whether `group` fits on the line, along with what follows it up to the next possible break.
fn fits(group: Pending, rest: &[Pending], mut column: usize) -> bool {
    let mut rest = rest.iter().rev().copied();
    let mut stack = vec![Pending {
        broken: false,
        ..group
    }];
    while let Some(next) = stack.pop().or_else(|| rest.next()) {
        if next.broken && matches!(next.document, Document::Break(_)) {
            return true;
        }
        column += next.own_text().width();
        if column > WIDTH {
            return false;
        }
        stack.extend(next.children());
    }
    true
}
