//! Prints syn nodes: as rustfmt would for people, and a statement to a line for the compiler.
//!
//! syn knows neither comments nor blank lines, so placeholder statements hold their places.

mod blocks;
mod chains;
mod flat;
mod layout;
mod lists;
mod lower;
mod operators;
mod precedence;
mod room;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod words;

use layout::Layout;
use lower::Lowering;
use syn::{Stmt, parse_quote};

const PLACEHOLDER: &str = "cspc_note";

pub enum Note {
    Blank,
    /// A line of its own.
    Comment(String),
    /// A comment for the end of the next statement, or above it if it takes several lines.
    Remark(String),
}

#[derive(Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    pub fn placeholder(&mut self, note: Note) -> Stmt {
        let number = proc_macro2::Literal::usize_unsuffixed(self.0.len());
        let name = super::syntax::ident(PLACEHOLDER);
        self.0.push(note);
        parse_quote!(#name!(#number);)
    }

    fn get(&self, statement: &Stmt) -> Option<&Note> {
        match statement {
            Stmt::Macro(it) if it.mac.path.is_ident(PLACEHOLDER) => {
                self.0.get(it.mac.tokens.to_string().parse::<usize>().ok()?)
            }
            _ => None,
        }
    }

    /// The item's lines. Only a `tidy` item is fitted to the width of a page.
    pub fn print(&self, item: &syn::Item, tidy: bool) -> String {
        let item = Lowering::new(self, tidy).item(item);
        let mut printed = String::new();
        Layout::new(tidy)
            .statement(&item, 0, false)
            .write(&mut printed);
        printed + "\n"
    }
}

/// A type on one line.
pub fn type_name(ty: &syn::Type) -> String {
    flat::line(&words::ty(ty))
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
