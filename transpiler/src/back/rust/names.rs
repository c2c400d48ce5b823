//! The names that Rust and the prelude have taken, and names for a program's functions.

use super::rep::{Widths, is_node_name};
use crate::back::names::Namer;
use crate::ir::{
    Builtin, Expr, ExprKind, Function, Kinds, Literal, Operation, Program, Stage, VariableId,
};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use std::collections::{HashMap, HashSet};

/// The parameter through which a function reaches the robot.
pub const ROBOT: &str = "robot";

/// The name of a robot program's top level.
pub const SCRIPT: &str = "script";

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
    "Image",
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
    "Queue",
    "Text",
    "Tree",
    "Value",
    "as_count",
    "as_index",
    "as_rounds",
    "as_whole",
    "ask",
    "ask_for",
    "assigned",
    "substring",
    "display",
    "divide",
    "floor_divide",
    "input",
    "input_count",
    "input_decimal",
    "input_line",
    "input_whole",
    "input_integer",
    "input_number",
    "input_text",
    "modulo",
    "random",
    "returned",
    "show",
    "tree_node",
    "value_or",
    "with_deep_stack",
];

/// What a program whose lists share their tails takes from the prelude's `linked` instead.
pub const LINKED: &[&str] = &[
    "List",
    "Slice",
    "append",
    "concatenate",
    "contains",
    "element",
    "first",
    "flatten",
    "fourth",
    "prepend",
    "remove",
    "rest",
    "reverse",
    "second",
    "sub_list",
    "third",
];

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

/// Whether a type of the program's own may not have this name.
pub fn is_type(name: &str) -> bool {
    const OTHERS: [&str; 21] = [
        "Box", "Clone", "Copy", "Default", "Drop", "Err", "Error", "From", "Into", "Iterator",
        "Letters", "None", "Ok", "Option", "Result", "Self", "Show", "Some", "String", "Vec",
        "World",
    ];
    PRELUDE.contains(&name)
        || LINKED.contains(&name)
        || OTHERS.contains(&name)
        || is_node_name(name)
}

pub fn is_reserved(name: &str) -> bool {
    is_keyword(name) || PRELUDE.contains(&name)
}

/// The names that a program may take from the prelude's library.
pub fn of_library(program: &Program) -> HashSet<&'static str> {
    let mut names = HashSet::new();
    for statement in program.functions.iter().flat_map(|function| &function.body) {
        statement.visit_expressions(&mut |expr| match &expr.kind {
            _ if expr.as_operation(Operation::Range).is_some() => {
                names.extend(["range", "within_limit"])
            }
            ExprKind::Builtin(Builtin::Library(Operation::Least), _) => {
                names.extend(["least", "least_number"])
            }
            ExprKind::Builtin(Builtin::Library(Operation::Greatest), _) => {
                names.extend(["greatest", "greatest_number"])
            }
            ExprKind::Builtin(Builtin::Library(operation), _) if let [name] = operation.path() => {
                names.extend([*name])
            }
            ExprKind::Builtin(Builtin::CheckSame, _) => {
                names.extend(["check_same", "check_same_exactly"])
            }
            ExprKind::Literal(Literal::Fraction(..)) => names.extend(["ratio"]),
            ExprKind::Closure(..) => names.extend(["function", "arguments"]),
            _ => {}
        });
    }
    names
}

/// The names in printed items. That of a method or a field has its dot.
fn words(items: &str) -> HashSet<String> {
    fn scan(tokens: TokenStream, words: &mut HashSet<String>) {
        let (mut dots, mut tokens) = (0, tokens.into_iter().peekable());
        while let Some(token) = tokens.next() {
            let is_macro = matches!(tokens.peek(), Some(TokenTree::Punct(it))
                if it.as_char() == '!' && it.spacing() == Spacing::Alone);
            match &token {
                TokenTree::Ident(word) if is_macro => words.extend([format!("{word}!")]),
                TokenTree::Group(group) => scan(group.stream(), words),
                TokenTree::Ident(word) => {
                    words.extend([format!("{}{word}", if dots == 1 { "." } else { "" })])
                }
                _ => {}
            }
            dots = if matches!(token, TokenTree::Punct(it) if it.as_char() == '.') {
                dots + 1
            } else {
                0
            };
        }
    }
    let mut words = HashSet::new();
    scan(items.parse().unwrap_or_default(), &mut words);
    words
}

/// The `use` line for what printed items take from `linked`, which hides the names' other meanings.
pub fn linked_import(items: &str, program: &Program) -> String {
    if !program.links_lists {
        return String::new();
    }
    let (words, library) = (words(items), of_library(program));
    let is_ours = |name: &str| name.starts_with(char::is_uppercase) || library.contains(name);
    let names: Vec<_> = (LINKED.iter().copied())
        .filter(|it| words.contains(*it) && is_ours(it))
        .collect();
    let (path, listed) = ("use cspc_prelude::linked::", names.join(", "));
    // The widths are those at which rustfmt breaks the line.
    match names.len() {
        0 => String::new(),
        1 => format!("{path}{listed};\n"),
        _ if path.len() + listed.len() <= 95 => format!("{path}{{{listed}}};\n"),
        _ => {
            let mut lines = vec![String::from("   ")];
            for name in names {
                match lines.last_mut() {
                    Some(line) if line.len() + name.len() < 99 => *line += &format!(" {name},"),
                    _ => lines.push(format!("    {name},")),
                }
            }
            format!("{path}{{\n{}\n}};\n", lines.join("\n"))
        }
    }
}

/// The `use` lines that printed items need. One too many would draw a warning.
pub fn imports(items: &str, program: &Program) -> String {
    let mut words = words(items);
    words.retain(|it| !(program.links_lists && LINKED.contains(&it.as_str())));
    let library = of_library(program)
        .into_iter()
        .any(|name| words.contains(name));
    let prelude = PRELUDE.iter().any(|&name| words.contains(name))
        || [".letter", ".letters", "text!"]
            .iter()
            .any(|&it| words.contains(it))
        || program.any(reads_text);
    let lines = [
        (library, "use cspc_prelude::library::*;\n"),
        (true, &linked_import(items, program)),
        (prelude, "use cspc_prelude::*;\n"),
    ];
    lines
        .into_iter()
        .filter(|line| line.0)
        .map(|line| line.1)
        .collect()
}

/// Whether it is a method that a text gets from the prelude's `Letters`.
fn reads_text(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Builtin(Builtin::Length, operands) if operands[0].ty.is(Kinds::TEXT))
}

/// A name for each function, which is that of the copy `written` for it. Those are told apart by a type.
pub fn of_functions(
    program: &Program,
    widths: Widths,
    library: &HashSet<&str>,
    written: &[usize],
) -> Vec<String> {
    let mut copies: HashMap<_, Vec<&Function>> = HashMap::new();
    for function in (1..written.len())
        .filter(|&id| written[id] == id)
        .map(|id| &program.functions[id])
    {
        copies.entry(function.original).or_default().push(function);
    }
    let top = if program.stage == Stage::None {
        "main"
    } else {
        SCRIPT
    };
    let reserved = |name: &str| {
        ["main", top].contains(&name)
            || top == SCRIPT && name == ROBOT
            || is_reserved(name)
            || library.contains(name)
    };
    let mut namer = Namer::new(&reserved);
    let mut claim = |function: &Function| {
        let word = |copy: &Function, index: usize| widths.stored(&copy.locals[index]).word();
        let differs = |&index: &usize| {
            !function.locals[index].is_only_shown
                && copies[&function.original]
                    .iter()
                    .any(|it| word(it, index) != word(function, index))
        };
        match (0..function.arity).find(differs) {
            Some(index) => namer.claim(&format!("{} {}", function.name, word(function, index))),
            None => namer.claim(&function.name),
        }
    };
    let mut names = vec![top.to_owned()];
    for (id, function) in program.functions.iter().enumerate().skip(1) {
        let earlier = names.get(written[id]).cloned();
        names.push(earlier.unwrap_or_else(|| claim(function)));
    }
    names
}

/// A name for each variable that a function can see. Those that never share a scope may share one.
pub fn of_variables(
    program: &Program,
    function: &Function,
    reserved: &dyn Fn(&str) -> bool,
) -> HashMap<VariableId, String> {
    #[derive(PartialEq, Eq, Hash)]
    enum Family<'a> {
        PartsOf(VariableId),
        /// The variables of walks with this name, inside so many other walks.
        Walking(&'a str, usize),
    }
    fn walks(expr: &Expr, depth: usize, depths: &mut HashMap<VariableId, usize>) {
        for (position, operand) in expr.operands().iter().enumerate() {
            let inside = matches!(expr.kind, ExprKind::Each(..)) && position == 1;
            walks(operand, depth + usize::from(inside), depths);
        }
        if let ExprKind::Each(_, variable, _, _) = expr.kind {
            depths.insert(variable, depth);
        }
    }
    let mut depths = HashMap::new();
    for statement in &function.body {
        statement.visit(&mut |inner| {
            inner
                .expressions()
                .into_iter()
                .for_each(|expr| walks(expr, 0, &mut depths))
        });
    }
    let (mut namer, mut claimed) = (Namer::new(reserved), HashMap::new());
    let globals = function
        .summary
        .uses
        .iter()
        .map(|&it| VariableId::Global(it));
    let named = (0..function.locals.len())
        .map(VariableId::Local)
        .chain(globals)
        .map(|id| {
            let variable = program.variable(function, id);
            let family = match depths.get(&id) {
                Some(&depth) => Family::Walking(&variable.name, depth),
                None => Family::PartsOf(variable.split_from.unwrap_or(id)),
            };
            (
                id,
                claimed
                    .entry(family)
                    .or_insert_with(|| namer.claim(&variable.name))
                    .clone(),
            )
        });
    named.collect()
}
