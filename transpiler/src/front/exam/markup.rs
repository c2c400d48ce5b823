//! Finds what Markdown and HTML leave around the code of a lesson.

use unicode_ident::is_xid_continue;

/// Tags that could be nothing else.
const TAGS: &[&str] = &[
    "p",
    "pre",
    "div",
    "span",
    "li",
    "ul",
    "ol",
    "td",
    "tr",
    "table",
    "tbody",
    "strong",
    "tt",
    "kbd",
    "samp",
    "font",
    "hr",
    "blockquote",
];

/// Each could also be a placeholder, so it is a tag only in a file that closes it.
const CLOSED_TAGS: &[&str] = &["code", "b", "i", "u", "em"];

/// No value starts with one of these, so a dash before it cannot subtract.
const STATEMENT_WORDS: &[&str] = &[
    "IF",
    "ELSE",
    "REPEAT",
    "UNTIL",
    "FOR",
    "PROCEDURE",
    "RETURN",
    "DISPLAY",
    "APPEND",
    "INSERT",
    "REMOVE",
    "MOVE_FORWARD",
    "ROTATE_LEFT",
    "ROTATE_RIGHT",
];

/// The markup of one file.
pub struct Markup {
    closed: Vec<&'static str>,
    has_bullets: bool,
}

impl Markup {
    pub fn of(text: &str) -> Self {
        let text = text.to_ascii_lowercase();
        let closed = CLOSED_TAGS.iter().copied();
        Self {
            closed: closed
                .filter(|it| text.contains(&format!("</{it}>")))
                .collect(),
            has_bullets: false,
        }
    }

    /// The byte length of the HTML tag that opens `rest`.
    pub fn tag(&self, rest: &str) -> Option<usize> {
        let inside = rest.strip_prefix('<')?;
        let (name, mut after) = split_word(inside.strip_prefix('/').unwrap_or(inside));
        let mut known = TAGS.iter().chain(&self.closed);
        known.find(|it| it.eq_ignore_ascii_case(name))?;
        loop {
            after = after.trim_start_matches(' ');
            if let Some(end) = after.strip_prefix('>').or(after.strip_prefix("/>")) {
                return Some(rest.len() - end.len());
            }
            let value = split_word(after).1.strip_prefix('=')?;
            let quote = value.chars().next().filter(|it| matches!(it, '"' | '\''))?;
            let end = value[1..].find([quote, '\n'])?;
            after = value[1 + end..].strip_prefix(quote)?;
        }
    }

    /// Whether a bullet opens `line`. A dash may also go on with the sum on the line above, which
    /// ends with the token `last`.
    pub fn takes_bullet(&mut self, line: &str, last: Option<&str>) -> bool {
        let mut letters = line.chars();
        let (mark, code) = (letters.next(), letters.as_str());
        if !matches!(mark, Some('-' | '*' | '+' | '•')) || !code.starts_with([' ', '\t']) {
            return false;
        }
        let (word, after) = split_word(code.trim_start_matches([' ', '\t']));
        let ends_value = |it: char| is_xid_continue(it) || ")]\"'”’>;".contains(it);
        let is_bullet = mark == Some('•')
            || STATEMENT_WORDS.contains(&word)
            || after.trim_start_matches(' ').starts_with(['←', '⟵'])
            || last.is_none_or(|last| {
                ["{", "}", ":", "TIMES", "ELSE"].contains(&last)
                    || self.has_bullets && last != ">" && last.ends_with(ends_value)
            });
        self.has_bullets |= is_bullet;
        is_bullet
    }
}

fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|it| !is_xid_continue(it) && it != '-');
    text.split_at(end.unwrap_or(text.len()))
}
