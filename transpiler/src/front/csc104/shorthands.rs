//! Rewrites `list-of`, `accumulate`, `need!`, `time` and the forms of `2018-fall` as plainer ones,
//! which both the lowering and the stepper know.

use super::datum::{Datum, DatumKind};
use super::messages::Message;
use super::table::{INNER_MARK, Version};
use crate::ir::Literal;
use crate::source::{Diagnostic, Span};
use std::collections::HashMap;

/// Each is a form only where the program has not given its name a meaning.
const SHAPES: &[(&str, &str)] = &[
    ("list-of", "(list-of (* n n) : n ∈ numbers if (odd? n))"),
    (
        "accumulate",
        "(accumulate (with total 0) (each n numbers) (+ total n))",
    ),
    ("need!", "(need! (positive? n) (/ 1 n))"),
    ("time", "(time (f 1))"),
];

const SHAPES_2018: &[(&str, &str)] = &[
    ("if", "(if [condition result] [else result])"),
    ("local", "(local [(define name value)] body)"),
    ("check-expect", "(check-expect (+ 1 1) 2)"),
];

/// An example of the form that this name starts, if it starts one.
pub fn shape(name: &str, version: Version) -> Option<&'static str> {
    let older = SHAPES_2018.iter().filter(|_| version == Version::Fall2018);
    let found = SHAPES.iter().chain(older).find(|it| it.0 == name);
    found.map(|it| it.1)
}

pub fn expand(forms: &mut [Datum], version: Version, diagnostics: &mut Vec<Diagnostic>) {
    let mut expander = Expander {
        version,
        bound: HashMap::new(),
        span: Span::default(),
        diagnostics,
    };
    expander.within(defined(forms), forms);
}

struct Expander<'a> {
    version: Version,
    /// How many of the program's definitions of each name are in sight.
    bound: HashMap<String, usize>,
    /// That of the form being rewritten.
    span: Span,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Expander<'_> {
    fn within(&mut self, names: Vec<String>, parts: &mut [Datum]) {
        for name in &names {
            *self.bound.entry(name.clone()).or_default() += 1;
        }
        parts.iter_mut().for_each(|it| self.visit(it));
        for name in names {
            self.bound.entry(name).and_modify(|count| *count -= 1);
        }
    }

    fn is_bound(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|&count| count > 0)
    }

    fn visit(&mut self, datum: &mut Datum) {
        if let Some((name, parts)) = datum.form()
            && let Some(shape) = shape(name, self.version).filter(|_| !self.is_bound(name))
        {
            self.span = datum.span;
            datum.kind = match self.rewritten(name, parts) {
                Some(plain) => plain.kind,
                None => {
                    let error = Message::BadForm(name, shape).at(datum.span);
                    self.diagnostics.push(error);
                    DatumKind::Mistake
                }
            };
        }
        // A header holds no expressions.
        let (names, headers) = if let Some((parameters, _)) = datum.anonymous() {
            (names_of(parameters), 1)
        } else if let Some(definition) = datum.definition() {
            (names_of(definition.parameters.unwrap_or_default()), 2)
        } else {
            (defined(datum.items().unwrap_or_default()), 0)
        };
        if let DatumKind::List(items) = &mut datum.kind {
            self.within(names, &mut items[headers..]);
        }
    }

    fn rewritten(&self, name: &str, parts: &[Datum]) -> Option<Datum> {
        Some(match (name, parts) {
            ("list-of", _) => self.list_of(parts)?,
            ("accumulate", _) => self.accumulate(parts)?,
            ("need!", [condition, value]) => {
                let message = format!("`need!` needs {} to be #true", spelling(condition));
                self.insisting(condition.clone(), &message, value.clone())
            }
            ("need!", [condition, message, value]) if self.version == Version::Inner => {
                let DatumKind::Literal(Literal::Text(message)) = &message.kind else {
                    return None;
                };
                self.insisting(condition.clone(), message, value.clone())
            }
            ("time", [value]) => self.inner("time", [value.clone()]),
            ("check-expect", [_, _]) => self.form("same!", parts.iter().cloned()),
            ("local", [definitions, body]) => {
                let definitions = definitions.items()?.iter();
                self.form("with", definitions.chain([body]).cloned())
            }
            ("if", [_, .., last]) if last.after("else").is_some() => {
                let branches = parts.iter().map(|it| it.items().filter(|it| it.len() == 2));
                self.form("if", branches.collect::<Option<Vec<_>>>()?.concat())
            }
            _ => return None,
        })
    }

    fn list_of(&self, parts: &[Datum]) -> Option<Datum> {
        let is = |datum: &Datum, words: &[&str]| datum.name().is_some_and(|it| words.contains(&it));
        let (result, name, source, condition) = match parts {
            [result, colon, name, member, source, rest @ ..]
                if is(colon, &[":", "for"]) && is(member, &["∈", "in"]) =>
            {
                let condition = match rest {
                    [] => None,
                    [word, condition] if is(word, &["if"]) => Some(condition),
                    _ => return None,
                };
                (result, name, source, condition)
            }
            _ => {
                let mut parts = Vec::from_iter(parts);
                let [name, source] = clause(&mut parts, "each")?;
                let condition = clause(&mut parts, "if").map(|[it]| it);
                (only(&parts)?, name, source, condition)
            }
        };
        let function = |body: &Datum| self.function([name.clone()], body.clone());
        let mut items = self.members(source);
        if let Some(condition) = condition {
            items = self.call("select", [function(condition), items]);
        }
        Some(self.call("map", [function(result), items]))
    }

    fn accumulate(&self, parts: &[Datum]) -> Option<Datum> {
        let mut others = Vec::from_iter(parts);
        let [name, source] = clause(&mut others, "each")?;
        let [target, start] = clause(&mut others, "with")?;
        let (mut state, mut next) = (target.clone(), only(&others)?.clone());
        if let Some(names) = target.after("list") {
            state = self.fresh("state", parts);
            let number = |it: usize| self.datum(DatumKind::Literal(Literal::Integer(it.into())));
            let definitions = names.iter().enumerate().map(|(index, name)| {
                let part = self.inner("element", [state.clone(), number(index)]);
                self.form("define", [name.clone(), part])
            });
            let length = self.inner("length", [state.clone()]);
            next = self.insisting(
                self.inner("=", [length, number(names.len())]),
                &format!(
                    "`accumulate` needs a value for each name in {}",
                    spelling(target)
                ),
                self.form("with", definitions.chain([next])),
            );
        }
        let function = self.function([state, name.clone()], next);
        Some(self.inner(
            "accumulate",
            [function, start.clone(), self.members(source)],
        ))
    }

    /// The items of a list, or the characters of a text.
    fn members(&self, source: &Datum) -> Datum {
        match source.form() {
            Some((name @ ("list" | "range"), _)) if !self.is_bound(name) => source.clone(),
            _ => self.inner("as-list", [source.clone()]),
        }
    }

    fn insisting(&self, condition: Datum, message: &str, value: Datum) -> Datum {
        let parts = [condition, value];
        let (name, [condition, value]) = (self.fresh("checked", &parts), parts);
        let message = self.datum(DatumKind::Literal(Literal::Text(message.to_owned())));
        let check = self.inner("need!", [condition, message]);
        self.form("with", [self.form("define", [name, check]), value])
    }

    /// A name that none of these parts holds.
    fn fresh(&self, name: &str, parts: &[Datum]) -> Datum {
        let mut name = name.to_owned();
        while parts.iter().any(|it| mentions(it, &name)) {
            name.push('′');
        }
        self.datum(DatumKind::Name(name))
    }

    fn function(&self, parameters: impl IntoIterator<Item = Datum>, body: Datum) -> Datum {
        self.datum(DatumKind::List(vec![self.form("fun", parameters), body]))
    }

    /// A call of the language's own function, whatever the program means by its name.
    fn call(&self, name: &str, arguments: impl IntoIterator<Item = Datum>) -> Datum {
        match self.is_bound(name) {
            true => self.inner(name, arguments),
            false => self.form(name, arguments),
        }
    }

    fn inner(&self, name: &str, arguments: impl IntoIterator<Item = Datum>) -> Datum {
        self.form(&format!("{name}{INNER_MARK}"), arguments)
    }

    fn form(&self, head: &str, parts: impl IntoIterator<Item = Datum>) -> Datum {
        let head = self.datum(DatumKind::Name(head.to_owned()));
        self.datum(DatumKind::List([head].into_iter().chain(parts).collect()))
    }

    fn datum(&self, kind: DatumKind) -> Datum {
        let span = self.span;
        Datum { kind, span }
    }
}

/// Takes out the first part that is this keyword and so many items, and gives those.
fn clause<'d, const COUNT: usize>(
    parts: &mut Vec<&'d Datum>,
    keyword: &str,
) -> Option<&'d [Datum; COUNT]> {
    let position = parts.iter().position(|it| {
        let items = it.after(keyword).unwrap_or_default();
        items.len() == COUNT && items[0].definition().is_none()
    })?;
    parts.remove(position).after(keyword)?.try_into().ok()
}

fn only<'d>(parts: &[&'d Datum]) -> Option<&'d Datum> {
    parts.first().copied().filter(|_| parts.len() == 1)
}

fn names_of<'d>(parts: impl IntoIterator<Item = &'d Datum>) -> Vec<String> {
    let names = parts.into_iter().filter_map(Datum::name);
    names.map(str::to_owned).collect()
}

fn defined(forms: &[Datum]) -> Vec<String> {
    names_of(forms.iter().filter_map(|it| Some(it.definition()?.name)))
}

fn mentions(datum: &Datum, name: &str) -> bool {
    let items = datum.items().unwrap_or_default();
    datum.name() == Some(name) || items.iter().any(|it| mentions(it, name))
}

/// How a message shows an expression.
pub fn spelling(datum: &Datum) -> String {
    match &datum.kind {
        DatumKind::List(items) => {
            format!("({})", Vec::from_iter(items.iter().map(spelling)).join(" "))
        }
        DatumKind::Name(name) => name.clone(),
        DatumKind::Literal(Literal::Integer(value)) => value.to_string(),
        DatumKind::Literal(Literal::Fraction(above, below)) => format!("{above}/{below}"),
        DatumKind::Literal(Literal::Decimal(value)) => format!("#i{value:?}"),
        DatumKind::Literal(Literal::Boolean(value)) => format!("#{value}"),
        DatumKind::Literal(Literal::Text(text)) => format!("{text:?}"),
        DatumKind::Picture(_) | DatumKind::Mistake => "#<image>".to_owned(),
    }
}
