//! Leaves out of the included modules every definition and method that the program cannot reach.
//!
//! The modules are formatted, so a line's indentation tells where each definition starts. They
//! never look up an attribute by a name that is made as they run.

use std::collections::HashSet;

/// A statement of a module or of a class, with the comments and blank lines above it.
struct Part {
    text: String,
    /// What it defines. If nothing, it is kept with whatever holds it.
    names: Vec<String>,
    /// The position of its class.
    owner: Option<usize>,
    is_kept: bool,
}

/// The names and the attributes that some code mentions.
#[derive(Default)]
pub struct Mentions {
    names: HashSet<String>,
    attributes: HashSet<String>,
}

impl Mentions {
    pub fn add(&mut self, code: &str) {
        let lines = code.lines().map(str::trim_start);
        let is_prose = |line: &&str| line.starts_with('#') || line.starts_with("\"\"\"");
        for line in lines.filter(|it| !is_prose(it)) {
            for path in line.split(|it| !is_letter(it) && it != '.') {
                let mut words = path.split('.').map(str::to_owned);
                self.names.extend(words.next());
                self.attributes.extend(words);
            }
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }
}

/// What is left of each module's code. `mentions` starts as the program's, and gains theirs.
pub fn pruned(modules: &[&str], mentions: &mut Mentions) -> Vec<String> {
    let mut modules: Vec<_> = modules.iter().map(|code| parts(code)).collect();
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for parts in &mut modules {
            for index in 0..parts.len() {
                let part = &parts[index];
                let is_used = |name: &String| {
                    mentions.has(name) && part.owner.is_none() || mentions.attributes.contains(name)
                };
                if !part.is_kept
                    && part.owner.is_none_or(|it| parts[it].is_kept)
                    && (part.names.is_empty() || part.names.iter().any(is_used))
                {
                    mentions.add(&part.text);
                    (parts[index].is_kept, grew) = (true, true);
                }
            }
        }
    }
    modules.iter().map(|parts| joined(parts)).collect()
}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn parts(code: &str) -> Vec<Part> {
    let (mut parts, mut above) = (Vec::<Part>::new(), String::new());
    let (mut class, mut in_text, mut in_header) = (None, false, false);
    for line in code.split_inclusive('\n') {
        let words = line.trim_start();
        let indent = line.len() - words.len();
        let is_outer = !in_text && (indent == 0 || indent == 4 && class.is_some() && !in_header);
        if !in_text && words.is_empty() || is_outer && words.starts_with(['#', '@']) {
            above += line;
            continue;
        }
        let text = std::mem::take(&mut above) + line;
        match parts.last_mut() {
            Some(last) if !is_outer || words.starts_with([')', ']', '}']) => last.text += &text,
            _ => {
                let owner = class.filter(|_| indent > 0);
                if indent == 0 {
                    in_header = words.starts_with("class ");
                    class = in_header.then_some(parts.len());
                }
                parts.push(Part {
                    names: defined(words, owner.is_some()),
                    text,
                    owner,
                    is_kept: false,
                });
            }
        }
        in_header &= !line.ends_with(":\n");
        in_text ^= line.matches("\"\"\"").count() % 2 == 1;
    }
    parts
}

/// The names that a statement's first line defines. A class always keeps its fields, and the
/// methods that Python itself calls.
fn defined(line: &str, is_member: bool) -> Vec<String> {
    let definition = line.strip_prefix("def ").or(line.strip_prefix("class "));
    let names = match (definition, line.split_once(" = ")) {
        (Some(rest), _) => rest.split(['(', ':']).next(),
        (None, Some((targets, value))) if !is_member || value.starts_with('_') => targets
            .split(':')
            .next()
            .filter(|it| !is_member || *it == targets),
        _ => None,
    };
    let names = names.into_iter().flat_map(|it| it.split(", "));
    let names = names.filter(|it| it.chars().all(is_letter) && !it.starts_with("__"));
    names.map(str::to_owned).collect()
}

/// The kept parts. One that follows a dropped part inherits the wider gap, and its group's comment.
fn joined(parts: &[Part]) -> String {
    let (mut code, mut gap, mut comment) = (String::new(), 0, String::new());
    for (index, part) in parts.iter().enumerate() {
        let text = part.text.trim_start_matches('\n');
        let own_gap = part.text.len() - text.len();
        gap = gap.max(own_gap);
        if own_gap > 0 || text.trim_start().starts_with('#') {
            comment.clear();
        }
        if part.is_kept {
            let follows_header = part.owner.is_some() && code.ends_with(":\n");
            if !code.is_empty() && !follows_header {
                code += &"\n".repeat(gap);
            }
            code += &(std::mem::take(&mut comment) + text);
            gap = 0;
        } else if part.owner.is_some() && parts.get(index + 1).is_some() {
            let lines = text.split_inclusive('\n');
            comment.extend(lines.take_while(|it| it.trim_start().starts_with('#')));
        }
    }
    code
}
