//! Breaks long lines where `ruff format` would, and writes comments.

use super::document::{Document, WIDTH};
use super::syntax::{Precedence, Python};
use unicode_width::UnicodeWidthStr;

/// A statement's line: `head`, then `value`, then `tail`.
pub fn statement(indent: usize, head: Document, value: &Python, tail: &str) -> String {
    let line = |value| Document::Sequence(vec![head.clone(), value, Document::text(tail)]);
    let bare = line(document(value, false));
    let flat = bare.flat();
    if indent + flat.width() <= WIDTH {
        return " ".repeat(indent) + &flat;
    }
    let wrapped = line(Document::parenthesized_if_long(document(value, true))).print(indent);
    let stays_bare = match value {
        Python::Chain(..) | Python::Prefix(..) | Python::IsEmpty(_) => {
            breaks_at_own_brackets(value) && bare.fits_around_brackets(indent)
        }
        // Nothing in these can break, so parentheses are worth having only if they make it fit.
        Python::Atom(_) => is_too_wide(&wrapped),
        Python::Call(_, arguments) if arguments.is_empty() => is_too_wide(&wrapped),
        _ => true,
    };
    let bare = bare.print(indent);
    let keeps_head_whole = |lines: &str| lines.trim_start().starts_with(&head.flat());
    let spares_head = keeps_head_whole(&wrapped) && !keeps_head_whole(&bare);
    if stays_bare && !spares_head {
        bare
    } else {
        wrapped
    }
}

/// The first line of a function.
pub fn signature(name: &str, parameters: Vec<String>, result: &str) -> String {
    let parameters = match parameters.as_slice() {
        [] => Document::text("()"),
        [only] => {
            let inside = vec![Document::text(only), Document::IfBroken(",")];
            Document::bracketed("(", Document::Sequence(inside), ")")
        }
        _ => {
            let inside = commas(parameters.into_iter().map(Document::Text).collect());
            Document::bracketed("(", Document::Group(inside), ")")
        }
    };
    let head = Document::Text(format!("def {name}"));
    let tail = Document::Text(format!(" -> {result}:"));
    Document::Sequence(vec![head, parameters, tail]).print(0)
}

/// A comment's lines, each with its line end. One that is too long is broken between words.
pub fn comment(indent: usize, text: &str) -> String {
    let margin = " ".repeat(indent) + "#";
    let mut lines = String::new();
    let mut line = margin.clone();
    for word in comment_text(text).split(' ') {
        if line.width() + 1 + word.width() > WIDTH && line.trim_end() != margin {
            lines += line.trim_end();
            lines.push('\n');
            line.clone_from(&margin);
        }
        line.push(' ');
        line += word;
    }
    lines + line.trim_end() + "\n"
}

/// A statement's `code` with its remark and line end. A remark that does not fit goes above.
pub fn remarked(indent: usize, code: &str, remark: Option<&str>) -> String {
    let Some(remark) = remark else {
        return format!("{code}\n");
    };
    let line = format!("{code}  # {}", comment_text(remark));
    if code.contains('\n') || is_too_wide(&line) {
        format!("{}{code}\n", comment(indent, remark))
    } else {
        format!("{}\n", line.trim_end())
    }
}

/// The author's words, made safe from being read as anything but a comment.
fn comment_text(text: &str) -> String {
    let text = text.strip_prefix(' ').unwrap_or(text).trim_end();
    let text = text.replace(char::is_control, " ");
    // mypy takes such a comment for an annotation.
    match text.trim_start().strip_prefix("type:") {
        Some(rest) => format!("Type:{rest}"),
        None => text,
    }
}

fn is_too_wide(lines: &str) -> bool {
    lines.lines().any(|line| line.width() > WIDTH)
}

/// Operators may start a new line only when `enclosed` in some bracket.
pub fn document(value: &Python, enclosed: bool) -> Document {
    let all = |items: &[Python]| commas(items.iter().map(|item| document(item, true)).collect());
    let after = |first: &Python, rest| Document::Sequence(vec![document(first, enclosed), rest]);
    match value {
        Python::Atom(text) => Document::text(text),
        Python::Parenthesized(inner) => Document::bracketed("(", document(inner, true), ")"),
        Python::List(items) if items.is_empty() => Document::text("[]"),
        Python::List(items) => Document::bracketed("[", Document::Sequence(all(items)), "]"),
        Python::Comprehension {
            item,
            variable,
            sequence,
            condition,
        } => {
            let mut inside = vec![
                document(item, true),
                Document::Break(" "),
                Document::Text(format!("for {variable} in ")),
                document(sequence, true),
            ];
            if let Some(condition) = condition {
                inside.extend([
                    Document::Break(" "),
                    Document::text("if "),
                    document(condition, true),
                ]);
            }
            Document::Group(inside)
        }
        Python::IsEmpty(list) => {
            Document::Sequence(vec![Document::text("not "), document(list, enclosed)])
        }
        Python::Prefix(Precedence::Lambda, head, body) => {
            let body = match **body {
                Python::Call(..) | Python::List(_) | Python::Subscript(..) => document(body, true),
                _ => Document::parenthesized_if_long(document(body, true)),
            };
            Document::Sequence(vec![Document::text(*head), body])
        }
        Python::Chain(Precedence::Power, base, rest)
            if matches!((&**base, &rest[0].1), (Python::Atom(_), Python::Atom(_))) =>
        {
            after(
                base,
                Document::Sequence(vec![Document::text("**"), document(&rest[0].1, enclosed)]),
            )
        }
        Python::Attribute(owner, name) => after(owner, Document::Text(format!(".{name}"))),
        Python::Call(callee, arguments) if arguments.is_empty() => {
            after(callee, Document::text("()"))
        }
        Python::Call(callee, arguments) => {
            let inside = Document::Group(all(arguments));
            after(callee, Document::bracketed("(", inside, ")"))
        }
        Python::Subscript(sequence, index) => after(
            sequence,
            Document::bracketed("[", document(index, true), "]"),
        ),
        Python::Prefix(_, operator, operand) => {
            Document::Sequence(vec![Document::text(*operator), document(operand, enclosed)])
        }
        Python::Chain(_, first, rest) => {
            // An `and` inside an `or` breaks along with it.
            let link = |operand: &Python| match (operand, document(operand, enclosed)) {
                (Python::Chain(Precedence::And, ..), Document::Group(parts)) => {
                    Document::Sequence(parts)
                }
                (_, other) => other,
            };
            let mut parts = vec![link(first)];
            for (operator, operand) in rest {
                parts.push(if enclosed {
                    Document::Break(" ")
                } else {
                    Document::text(" ")
                });
                parts.push(Document::Text(format!("{operator} ")));
                parts.push(link(operand));
            }
            Document::Group(parts)
        }
    }
}

fn commas(items: Vec<Document>) -> Vec<Document> {
    let several = items.len() > 1;
    let mut parts = Vec::new();
    for item in items {
        if !parts.is_empty() {
            parts.extend([Document::text(","), Document::Break(" ")]);
        }
        parts.push(item);
    }
    parts.extend(several.then_some(Document::IfBroken(",")));
    parts
}

/// Whether an operation reads well broken at a bracket that opens or closes it: it has at most
/// one of its loosest operator.
fn breaks_at_own_brackets(value: &Python) -> bool {
    let mut operators = Vec::new();
    collect_operators(value, &mut operators);
    let Some(loosest) = operators.iter().min() else {
        return !matches!(last_operand(value), Python::Atom(_));
    };
    let is_bracketed = |operand: &Python| match operand {
        Python::Parenthesized(_) => true,
        Python::List(items) | Python::Call(_, items) => !items.is_empty(),
        _ => false,
    };
    operators.iter().filter(|it| *it == loosest).count() == 1
        && (is_bracketed(last_operand(value)) || is_bracketed(first_operand(value)))
}

/// The binary operators outside all brackets. `and` and `or` count as one kind.
fn collect_operators(value: &Python, operators: &mut Vec<Precedence>) {
    if let Python::Chain(precedence, _, rest) = value {
        operators.extend(rest.iter().map(|_| Precedence::And.max(*precedence)));
    }
    if matches!(
        value,
        Python::Chain(..) | Python::Prefix(..) | Python::IsEmpty(_)
    ) {
        for child in value.children() {
            collect_operators(child, operators);
        }
    }
}

fn first_operand(value: &Python) -> &Python {
    match value {
        Python::Chain(_, first, _)
        | Python::Call(first, _)
        | Python::Attribute(first, _)
        | Python::Subscript(first, _) => first_operand(first),
        _ => value,
    }
}

fn last_operand(value: &Python) -> &Python {
    match value {
        Python::Chain(_, first, rest) => last_operand(rest.last().map_or(first, |(_, last)| last)),
        Python::Prefix(_, _, operand) | Python::IsEmpty(operand) => last_operand(operand),
        _ => value,
    }
}
