//! Texts: string literals, values as they are displayed, and joins.

use super::Writer;
use super::document::{INDENT, WIDTH};
use super::layout;
use super::messages::Message;
use super::syntax::{Precedence, Python};
use crate::ir::{Expr, ExprKind, Kinds, Literal, Type};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

impl Writer<'_> {
    /// A value that `print` or an f-string will write as the program displays it.
    pub(super) fn printable(&mut self, expr: &Expr) -> Python {
        let value = self.expression(expr);
        if prints_alike(&expr.ty) {
            value
        } else if self.plain {
            self.differs(Message::Prints);
            value
        } else if self.may_nest_deeply(&expr.ty) {
            self.call("show_nested", vec![value])
        } else if self.has_show {
            self.call("show", vec![value])
        } else if expr.ty.is(Kinds::BOOLEAN) {
            self.call("str", vec![value]).method("lower", Vec::new())
        } else {
            self.call(short_show(&expr.ty).unwrap_or("show"), vec![value])
        }
    }

    /// The call that writes each of these values and a space.
    pub(super) fn display(&mut self, mut values: Vec<Python>) -> Python {
        values.push(Python::atom("end=\" \""));
        self.call("print", values)
    }

    /// A text argument of a statement's call, in pieces that each fit on a line.
    pub(super) fn long_text(&mut self, expr: &Expr) -> Python {
        let Some(text) = as_text(expr) else {
            return self.expression(expr);
        };
        let room = WIDTH.saturating_sub(self.indent + INDENT + "+ \"\",".len());
        let mut pieces = vec![String::new()];
        for word in text.split_inclusive(' ') {
            match pieces.last_mut() {
                Some(last)
                    if last.is_empty() || escape(&format!("{last}{word}"), '"').width() <= room =>
                {
                    *last += word
                }
                _ => pieces.push(word.to_owned()),
            }
        }
        let pieces = pieces.iter().map(|piece| string(piece));
        pieces
            .reduce(|left, right| left.binary(Precedence::Sum, "+", right))
            .unwrap_or_else(|| string(""))
    }

    /// The `parts`, each as displayed, in one text.
    pub(super) fn join(&mut self, parts: &[Expr]) -> Python {
        let values: Vec<Python> = parts.iter().map(|part| self.printable(part)).collect();
        let plain = self.plain;
        let is_text = |part: &Expr| part.ty.is(Kinds::TEXT) || !plain && !prints_alike(&part.ty);
        let literals = parts.iter().filter_map(as_text).count();
        let plus_reads_well = parts.iter().all(is_text) && (parts.len() <= 2 || literals == 0);
        let worth_formatting = !plus_reads_well && parts.len() > 1 && literals < parts.len();
        // An f-string cannot be broken across lines, so it must fit as a call's argument.
        let room = WIDTH.saturating_sub(self.indent + INDENT + ",".len());
        if worth_formatting
            && let Some(formatted) = f_string(parts, &values)
            && formatted.width() <= room
        {
            return Python::Atom(formatted);
        }
        let texts = parts.iter().zip(values).map(|(part, value)| {
            if is_text(part) {
                value
            } else {
                self.call("str", vec![value])
            }
        });
        texts
            .reduce(|left, right| left.binary(Precedence::Sum, "+", right))
            .unwrap_or_else(|| string(""))
    }
}

/// A string literal.
pub fn string(text: &str) -> Python {
    let quote = best_quote(text);
    Python::Atom(format!("{quote}{}{quote}", escape(text, quote)))
}

/// Nothing if a field would hold a string, which Python 3.10 allows only in part.
fn f_string(parts: &[Expr], values: &[Python]) -> Option<String> {
    let quote = best_quote(&parts.iter().filter_map(as_text).collect::<String>());
    let mut inside = String::new();
    for (part, value) in parts.iter().zip(values) {
        if let Some(text) = as_text(part) {
            inside += &escape(&text.replace('{', "{{").replace('}', "}}"), quote);
            continue;
        }
        let field = layout::document(value, false).flat();
        if field.contains(['"', '\'']) {
            return None;
        }
        inside += &format!("{{{field}}}");
    }
    Some(format!("f{quote}{inside}{quote}"))
}

fn as_text(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Literal(Literal::Text(text)) => Some(text),
        _ => None,
    }
}

fn best_quote(text: &str) -> char {
    if text.matches('"').count() > text.matches('\'').count() {
        '\''
    } else {
        '"'
    }
}

pub fn escape(text: &str, quote: char) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        let code = u32::from(letter);
        // These cannot be seen, and some reorder the code around them on screen.
        let hidden =
            matches!(code, 0x200b | 0x200e | 0x200f | 0x2028..=0x202e | 0x2060..=0x2069 | 0xfeff);
        match letter {
            '\\' => escaped += "\\\\",
            '\n' => escaped += "\\n",
            '\t' => escaped += "\\t",
            _ if letter == quote => escaped.extend(['\\', quote]),
            _ if letter.width().is_none() => escaped += &format!("\\x{code:02x}"),
            _ if hidden => escaped += &format!("\\u{code:04x}"),
            _ => escaped.push(letter),
        }
    }
    escaped
}

/// Whether Python's `str` gives what the program displays.
fn prints_alike(ty: &Type) -> bool {
    let only_integers = |ty: &Type| !ty.may_be(!(Kinds::INTEGER | Kinds::LIST));
    let mut level = ty.only(!Kinds::TEXT);
    while only_integers(&level) && !level.is_empty() {
        level = level.item();
    }
    level.is_empty()
}

/// The helpers that show one kind of value.
pub fn is_short_show(name: &str) -> bool {
    ["show_number", "show_numbers", "show_texts"].contains(&name)
}

fn short_show(ty: &Type) -> Option<&'static str> {
    let holds = |kinds| ty.is(Kinds::LIST) && ty.item().is(kinds);
    if ty.is(Kinds::ORDINARY) {
        Some("show_number")
    } else if holds(Kinds::ORDINARY) {
        Some("show_numbers")
    } else {
        holds(Kinds::TEXT).then_some("show_texts")
    }
}
