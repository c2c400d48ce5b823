//! The names that Rust and the prelude have taken, and names for a program's functions.

use super::rep::Widths;
use super::robot::{ROBOT, SCRIPT};
use crate::back::names::Namer;
use crate::ir::{Function, Program, Stage};
use std::collections::HashMap;

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What generated code may take from the prelude without a path.
const PRELUDE: &[&str] = &[
    "Depth",
    "Direction",
    "Drive",
    "Robot",
    "checked_add",
    "checked_div",
    "checked_mul",
    "checked_sub",
    "display_line",
    "Int",
    "List",
    "Number",
    "Text",
    "Value",
    "as_count",
    "as_index",
    "as_whole",
    "assigned",
    "display",
    "divide",
    "floor_divide",
    "input",
    "modulo",
    "random",
    "returned",
    "show",
    "with_deep_stack",
];

/// Methods that need one of the prelude's traits.
const PRELUDE_METHODS: &[&str] = &["item", "length", "letters"];

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

pub fn is_reserved(name: &str) -> bool {
    is_keyword(name) || PRELUDE.contains(&name)
}

/// Whether printed items need the prelude. Importing it for nothing would draw a warning.
pub fn uses_prelude(items: &str) -> bool {
    fn scan(tokens: proc_macro2::TokenStream) -> bool {
        let mut after_dot = false;
        tokens.into_iter().any(|token| {
            let names = if after_dot { PRELUDE_METHODS } else { PRELUDE };
            after_dot = matches!(&token, proc_macro2::TokenTree::Punct(it) if it.as_char() == '.' && !after_dot);
            match token {
                proc_macro2::TokenTree::Group(group) => scan(group.stream()),
                proc_macro2::TokenTree::Ident(word) => names.iter().any(|name| word == name),
                _ => false,
            }
        })
    }
    items.parse().map_or(true, scan)
}

/// A name for each function. Copies of one procedure are told apart by a type.
pub fn of_functions(program: &Program, widths: Widths) -> Vec<String> {
    let mut copies: HashMap<_, Vec<&Function>> = HashMap::new();
    for function in &program.functions[1..] {
        copies.entry(function.span).or_default().push(function);
    }
    let top = if program.stage == Stage::None {
        "main"
    } else {
        SCRIPT
    };
    let reserved = |name: &str| {
        ["main", top].contains(&name) || top == SCRIPT && name == ROBOT || is_reserved(name)
    };
    let mut namer = Namer::new(&reserved);
    let others = program.functions[1..].iter().map(|function| {
        let word = |copy: &Function, index: usize| widths.rep(&copy.locals[index].ty).word();
        let differs = |&index: &usize| {
            copies[&function.span]
                .iter()
                .any(|it| word(it, index) != word(function, index))
        };
        match (0..function.arity).find(differs) {
            Some(index) => namer.claim(&format!("{} {}", function.name, word(function, index))),
            None => namer.claim(&function.name),
        }
    });
    [top.to_owned()].into_iter().chain(others).collect()
}
