//! Prints items with prettyplease, which knows neither comments nor blank lines. Placeholder
//! statements hold their places, and one pass over the text swaps those out.

use syn::{Stmt, parse_quote};

const PLACEHOLDER: &str = "cspc_note!(";

pub enum Note {
    Blank,
    /// A line of its own.
    Comment(String),
    /// A comment for the end of the next line.
    Remark(String),
}

#[derive(Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    pub fn placeholder(&mut self, note: Note) -> Stmt {
        let number = proc_macro2::Literal::usize_unsuffixed(self.0.len());
        self.0.push(note);
        parse_quote!(cspc_note!(#number);)
    }

    pub fn print(&self, item: syn::Item) -> String {
        let mut file: syn::File = parse_quote!();
        file.items.push(item);
        let (mut text, mut remark) = (String::new(), None);
        for line in prettyplease::unparse(&file).lines() {
            // A text of the user's cannot pass for one: its line ends are escaped.
            let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
            let number = rest
                .strip_prefix(PLACEHOLDER)
                .and_then(|it| it.strip_suffix(");")?.parse().ok());
            match number.and_then(|number: usize| self.0.get(number)) {
                Some(Note::Blank) => text.push('\n'),
                Some(Note::Comment(words)) => text += &format!("{indent}{}\n", comment(words)),
                Some(Note::Remark(words)) => remark = Some(comment(words)),
                None => {
                    text += &remark
                        .take()
                        .map_or(format!("{line}\n"), |it| format!("{line} {it}\n"))
                }
            }
        }
        text
    }
}

pub fn comment_lines(lines: &[String]) -> String {
    lines.iter().map(|line| comment(line) + "\n").collect()
}

/// The space keeps it from becoming a doc comment, and rustc refuses marks that reverse text.
fn comment(words: &str) -> String {
    let hidden = |letter: char| {
        letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    format!("// {}", words.replace(hidden, " "))
        .trim_end()
        .to_owned()
}
