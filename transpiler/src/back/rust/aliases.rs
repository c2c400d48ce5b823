//! Gives a name to each tuple type that readable code spells out.

use super::module::Module;
use super::rep::Rep;
use super::{names, syntax};
use crate::back::names::snake_case;
use std::collections::HashSet;
use syn::visit_mut::{self, VisitMut};

/// The names of a program's tuple types, and which of them its functions have spelt out.
pub struct Aliases {
    known: Vec<Alias>,
}

struct Alias {
    rep: Rep,
    name: String,
    is_used: bool,
}

impl Aliases {
    /// A record is named after a variable that holds one, or else after a list of them.
    pub fn new(module: &Module) -> Self {
        let program = module.program;
        let locals = program.functions.iter().flat_map(|it| &it.locals);
        let mut level: Vec<_> = (program.globals.iter().chain(locals))
            .map(|it| (module.widths.stored(it), snake_case(&it.name)))
            .collect();
        let mut found = Vec::new();
        let (mut aliases, mut taken) = (Vec::<Alias>::new(), HashSet::new());
        // Names are tried in this order: the singular of a list's name (`Account` from `accounts`),
        // the name of a variable that holds one record, and a name made up for an inner part.
        for (rep, name) in &level {
            if let Rep::List(item) = rep
                && let Some(singular) = singular(name)
            {
                found.push(((**item).clone(), singular));
            }
        }
        while !level.is_empty() {
            found.extend(level.iter().cloned());
            level = (level.iter())
                .flat_map(|(rep, name)| {
                    rep.parts()
                        .iter()
                        .map(move |it| (it.clone(), format!("{name}_item")))
                })
                .collect();
        }
        for (rep, name) in found {
            if matches!(rep, Rep::Record(_)) && aliases.iter().all(|it| it.rep != rep) {
                let stem = camel_case(&name);
                let numbered = (2..).map(|number| format!("{stem}{number}"));
                let mut choices = [stem.clone(), format!("{stem}Record")]
                    .into_iter()
                    .chain(numbered);
                let name = choices.find(|it| !names::is_type(it) && taken.insert(it.clone()));
                aliases.extend(name.map(|name| Alias {
                    rep,
                    name,
                    is_used: false,
                }));
            }
        }
        Self { known: aliases }
    }

    /// Puts the names into a function.
    pub fn apply(&mut self, function: &mut syn::ItemFn) {
        self.visit_item_fn_mut(function);
    }

    /// The `type` items for the names that have been put in.
    pub fn definitions(mut self) -> String {
        let (mut defined, mut lines) = (HashSet::new(), Vec::new());
        while let Some(index) =
            (0..self.known.len()).find(|&it| self.known[it].is_used && defined.insert(it))
        {
            let (name, mut ty) = (
                syntax::ident(&self.known[index].name),
                self.known[index].rep.syntax(),
            );
            visit_mut::visit_type_mut(&mut self, &mut ty);
            lines.push(
                super::print::Notes::default().print(&syn::parse_quote!(type #name = #ty;), true),
            );
        }
        lines.concat()
    }
}

impl VisitMut for Aliases {
    fn visit_type_mut(&mut self, ty: &mut syn::Type) {
        let words = |ty: &syn::Type| quote::quote!(#ty).to_string().replace("'static ", "");
        if matches!(ty, syn::Type::Tuple(_))
            && let Some(alias) = self
                .known
                .iter_mut()
                .find(|it| words(&it.rep.syntax()) == words(ty))
        {
            let name = syntax::ident(&alias.name);
            alias.is_used = true;
            return *ty = syn::parse_quote!(#name);
        }
        visit_mut::visit_type_mut(self, ty);
    }
}

/// What one of the things in a list of this name is called, if the name shows it.
fn singular(name: &str) -> Option<String> {
    let endings = [
        ("_list", ""),
        ("ies", "y"),
        ("sses", "ss"),
        ("ches", "ch"),
        ("xes", "x"),
        ("people", "person"),
        ("ss", "ss_item"),
        ("s", ""),
    ];
    let singular = endings
        .iter()
        .find_map(|(plural, one)| Some(format!("{}{one}", name.strip_suffix(plural)?)));
    singular.filter(|it| it.len() > 1)
}

fn camel_case(name: &str) -> String {
    let capital = |word: &str| {
        let mut letters = word.chars().filter(char::is_ascii_alphanumeric);
        let first = letters.next().map(|it| it.to_ascii_uppercase());
        first.into_iter().chain(letters).collect::<String>()
    };
    let joined: String = name.split('_').map(capital).collect();
    if joined.len() > 1 && joined.starts_with(char::is_alphabetic) {
        joined
    } else {
        "Record".to_owned()
    }
}
