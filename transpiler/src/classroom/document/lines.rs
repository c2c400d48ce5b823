//! Says how much one line of Markdown's running text looks like pseudocode.

use crate::classroom::recognition::{has_exam_grammar, has_exam_sign, opens_with_keyword};

/// In bytes. A longer line is a paragraph.
const LONGEST_LINE: usize = 300;

/// A line as a reader sees it.
pub(super) struct Shown {
    /// With a line end for each `<br>`.
    pub text: String,
    /// All of it is set as code within the running text, which is how prose names a built-in.
    is_quoted: bool,
}

/// From the least like pseudocode to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Look {
    Prose,
    /// It may be part of a program, but prose has such lines too: `total = 15`.
    Neutral,
    /// It opens or closes a block, in some language.
    Structure,
    /// It is a statement or a heading, and has a sign of pseudocode.
    Statement,
}

/// Takes off the marks of quotations, lists, bold type and HTML.
pub(super) fn as_shown(line: &str) -> Shown {
    const ENTITIES: [(&str, &str); 5] = [
        ("&nbsp;", " "),
        ("&emsp;", " "),
        ("&larr;", "←"),
        ("&lt;", "<"),
        ("&gt;", ">"),
    ];
    let line = without_marker(line.trim_start_matches([' ', '\t', '>']));
    let line = line.trim_end().trim_end_matches('\\').trim();
    let is_between = |open, close| line.starts_with(open) && line.ends_with(close);
    let is_quoted =
        is_between("`", "`") || is_between("<code>", "</code>") || is_between("**", "**");
    let mut text = without_tags(line).replace("**", "").replace('`', "");
    for (entity, letter) in ENTITIES {
        text = text.replace(entity, letter);
    }
    Shown { text, is_quoted }
}

fn without_marker(line: &str) -> &str {
    let after_number = line.trim_start_matches(|it: char| it.is_ascii_digit());
    let rest = if after_number.len() < line.len() {
        after_number.strip_prefix(['.', ')'])
    } else {
        line.strip_prefix(['-', '*', '+'])
    };
    rest.filter(|it| it.starts_with([' ', '\t']))
        .unwrap_or(line)
}

/// Other tags stay, since they may be placeholders, and a heading or a table's cell is no program.
fn without_tags(line: &str) -> String {
    const TAGS: [&str; 10] = [
        "b", "br", "code", "div", "em", "i", "p", "pre", "span", "strong",
    ];
    let mut pieces = line.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.trim_start_matches('/').split([' ', '/', '>']).next();
        match (name, piece.split_once('>')) {
            (Some("br"), Some((_, after))) => text.extend(["\n", after]),
            (Some(name), Some((_, after))) if TAGS.contains(&name) => text += after,
            _ => text.extend(["<", piece]),
        }
    }
    text
}

pub(super) fn look_of(shown: &Shown) -> Look {
    // The row of a table may set pseudocode beside another language.
    if shown.text.starts_with('|') {
        return Look::Prose;
    }
    let looks = shown.text.lines().map(|it| look_of_code(it.trim()));
    let look = looks.max().unwrap_or(Look::Prose);
    if shown.is_quoted {
        look.min(Look::Neutral)
    } else {
        look
    }
}

fn look_of_code(line: &str) -> Look {
    const JOINTS: [&str; 6] = ["", "ELSE", "else", "END", "BEGIN", "THEN"];
    if line.is_empty()
        || line.len() > LONGEST_LINE
        || line.starts_with('#')
        || names_a_construct(line)
    {
        return Look::Prose;
    }
    let bare = line.trim_matches(['{', '}', ' ', ':', ';']);
    let is_joint = JOINTS.contains(&bare)
        || bare.starts_with("END") && opens_with_keyword(bare["END".len()..].trim_start());
    if is_joint && line.contains(|it| it != ':' && it != ';') {
        return Look::Structure;
    }
    if line.starts_with("(define ") {
        return Look::Statement;
    }
    let heading = bare.trim_start_matches("ELSE").trim_start();
    let (has_sign, has_symbol) = (has_exam_sign(heading), line.contains(['(', '=', '<', '>']));
    let may_be_code = has_sign || has_symbol;
    let is_statement = may_be_code && has_exam_grammar(line);
    let is_heading =
        may_be_code && !is_statement && has_exam_grammar(&format!("{heading}\n{{\n}}"));
    let is_informal_heading = opens_with_keyword(heading) && !line.ends_with(['.', '?', '!']);
    if has_sign && (is_statement || is_heading) {
        Look::Statement
    } else if is_heading || is_informal_heading || line.ends_with('{') {
        Look::Structure
    } else if is_statement || line.starts_with("//") {
        Look::Neutral
    } else {
        Look::Prose
    }
}

/// As in "IF statements" or "REPEAT UNTIL loop:", which would parse.
fn names_a_construct(line: &str) -> bool {
    const NOUNS: [&str; 8] = [
        "block",
        "command",
        "example",
        "keyword",
        "loop",
        "statement",
        "syntax",
        "value",
    ];
    let mut words = line.split([' ', ':', ',']);
    !line.contains(['(', '{', '←', '=', '<', '>'])
        && !line.contains(" IN ")
        && words.any(|it| NOUNS.contains(&it.to_lowercase().trim_end_matches('s')))
}
