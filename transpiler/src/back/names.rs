//! Turns the author's names into snake_case names that are safe and distinct in a target.

use std::collections::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

/// The names in use in one scope.
pub struct Namer<'a> {
    /// Whether the target, or an enclosing scope, has taken a name.
    reserved: &'a dyn Fn(&str) -> bool,
    taken: HashSet<String>,
    next_suffix: HashMap<String, usize>,
}

impl<'a> Namer<'a> {
    pub fn new(reserved: &'a dyn Fn(&str) -> bool) -> Self {
        Self {
            reserved,
            taken: HashSet::new(),
            next_suffix: HashMap::new(),
        }
    }

    /// A new name close to `wanted`. A reserved one gains `_`, and a repeated one a number.
    pub fn claim(&mut self, wanted: &str) -> String {
        let stem = snake_case(wanted);
        let mut name = if (self.reserved)(&stem) {
            format!("{stem}_")
        } else {
            stem.clone()
        };
        while (self.reserved)(&name) || self.taken.contains(&name) {
            let suffix = self.next_suffix.entry(stem.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        self.taken.insert(name.clone());
        name
    }
}

/// Lower-case words joined by `_`, in the normal form under which Python compares names.
pub fn snake_case(name: &str) -> String {
    let name = name.replace("->", " to ").replace('→', " to ");
    let name = name.strip_suffix('?').map_or(name.clone(), |question| {
        format!("is {}", question.trim_start_matches("is-"))
    });
    let letters: Vec<char> = name.nfkc().collect();
    let mut spaced = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| letters[before]);
        let lower_follows = letters
            .get(index + 1)
            .is_some_and(|next| next.is_lowercase());
        let starts_word = before.is_some_and(|before| !before.is_uppercase() || lower_follows);
        if letter.is_uppercase() && starts_word {
            spaced.push('_');
        }
        spaced.extend(letter.to_lowercase());
    }
    let spaced: String = spaced.nfkc().collect();
    let words = spaced.split(|letter| letter == '_' || !unicode_ident::is_xid_continue(letter));
    let joined = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    match joined.chars().next() {
        None => "unnamed".to_owned(),
        Some(first) if unicode_ident::is_xid_start(first) => joined,
        Some(_) => format!("n{joined}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_snake_case() {
        for (name, expected) in [
            ("countAbove", "count_above"),
            ("MAX_SIZE", "max_size"),
            ("parseHTMLPage2", "parse_html_page2"),
            ("café", "café"),
            ("leap?", "is_leap"),
            ("list->text", "list_to_text"),
            ("__x__", "x"),
            ("_", "unnamed"),
            ("_1", "n1"),
        ] {
            assert_eq!(snake_case(name), expected);
        }
    }

    #[test]
    fn claimed_names_are_distinct_and_not_reserved() {
        let mut namer = Namer::new(&|name| name == "type");
        let names = ["myVar", "my_var", "my_var_2", "type", "Type"].map(|name| namer.claim(name));
        assert_eq!(
            names,
            ["my_var", "my_var_2", "my_var_2_2", "type_", "type_2"]
        );
    }
}
