//! Picks Rust types for parameters and results, and values of them.

use cspc::macro_support::RustType::{self, *};
use cspc_prelude::{FromValue, Value};
use std::string::String;
use std::vec::Vec;

use crate::differential::choices::Choices;

/// One value as Rust and as pseudocode spell it.
pub struct Argument {
    pub rust: String,
    pub pseudocode: String,
}

fn integer(choices: &Choices) -> RustType {
    match choices.word("i64 i64 i64 i64 i32 u8 u32 u64 usize i128 Int") {
        name if name == "Int" => Int,
        name => Integer(name),
    }
}

fn lent(ty: RustType) -> RustType {
    Reference(ty.into())
}

pub fn parameter(choices: &Choices) -> RustType {
    match choices.below(20) {
        0..=7 => integer(choices),
        8 | 9 => Decimal,
        10 => Bool,
        11 | 12 => choices.pick(&[lent(Str), lent(Str), RustType::String, Char]),
        13 => {
            let second = choices.pick(&[lent(Str), integer(choices), Decimal]);
            Tuple(vec![integer(choices), second])
        }
        _ => {
            let item = match choices.percent(50) {
                true => parameter(choices),
                false => integer(choices),
            };
            match choices.below(5) {
                0 => RustType::Vec(item.into()),
                1 => Array(item.into(), 1 + choices.below(3)),
                _ => lent(Slice(item.into())),
            }
        }
    }
}

/// `edgy` is the chance, in percent, of a number near an edge.
pub fn argument(ty: &RustType, choices: &Choices, is_exam: bool, edgy: usize) -> Argument {
    let same = |rust: String, pseudocode: String| Argument { rust, pseudocode };
    let list = |types: Vec<&RustType>, before: &str, after: &str| {
        let items = Vec::from_iter(types.iter().map(|it| argument(it, choices, is_exam, edgy)));
        let rust = Vec::from_iter(items.iter().map(|it| &*it.rust)).join(", ");
        let pseudocode = Vec::from_iter(items.iter().map(|it| &*it.pseudocode));
        let pseudocode = match is_exam {
            true => format!("[{}]", pseudocode.join(", ")),
            false => format!("(list {})", pseudocode.join(" ")),
        };
        same(format!("{before}{rust}{after}"), pseudocode)
    };
    match ty {
        Integer(_) | Int => {
            let mut digits = match choices.percent(edgy) {
                true => choices.word(" -") + &choices.edge(),
                false => choices.word("1 0 1 2 2 3 3 4 5 7 12 -1 -6"),
            };
            if converted(&digits.parse::<i128>().unwrap().into(), ty).is_none() {
                digits = choices.word("0 1 255");
            }
            match ty {
                Int => same(format!("Int::from({digits}_i128)"), digits),
                _ => same(format!("{digits}_{ty}"), digits),
            }
        }
        Decimal => {
            let digits = match choices.percent(edgy) {
                true => {
                    choices.word("9007199254740992.0 9223372036854775808.0 -4503599627370496.0")
                }
                false => choices.word("0.5 2.0 3.0 0.0 -1.25 0.1 7.5"),
            };
            let mark = if is_exam { "" } else { "#i" };
            same(format!("{digits}_f64"), format!("{mark}{digits}"))
        }
        Bool => {
            let word = choices.word("true false");
            let mark = if is_exam { "" } else { "#" };
            same(word.clone(), format!("{mark}{word}"))
        }
        Char => {
            let letter = choices.word("a é 7");
            same(format!("'{letter}'"), format!("\"{letter}\""))
        }
        Str | RustType::String => {
            let text = format!("\"{}\"", choices.word("abc  a été 12 banana"));
            let rust = if *ty == Str { "*" } else { "String::from" };
            same(format!("{rust}({text})"), text)
        }
        Reference(inner) => {
            let inner = argument(inner, choices, is_exam, edgy);
            same(format!("&{}", inner.rust), inner.pseudocode)
        }
        Tuple(fields) => list(fields.iter().collect(), "(", ")"),
        Array(item, length) => list(vec![item; *length], "[", "]"),
        Slice(item) | RustType::Vec(item) => {
            let whole = if matches!(ty, Slice(_)) {
                "])[..]"
            } else {
                "])"
            };
            let length = choices.pick(&[3, 0, 1, 2, 4, 5]);
            list(vec![item; length], &format!("Vec::<{item}>::from(["), whole)
        }
    }
}

/// A type that holds this result, if one is found.
pub fn result(value: &Value, choices: &Choices) -> Option<RustType> {
    let candidates = match Vec::<Value>::from_value(value) {
        None => vec![integer(choices), Int, Decimal, Bool, Char, RustType::String],
        Some(items) => {
            let fields: Option<Vec<_>> = items.iter().map(|it| result(it, choices)).collect();
            let fields = fields?;
            let item = fields.first().cloned().unwrap_or_else(|| integer(choices));
            let mut candidates = vec![RustType::Vec(item.clone().into())];
            candidates.push(Array(item.into(), fields.len()));
            candidates.extend((2..=12).contains(&fields.len()).then_some(Tuple(fields)));
            // An empty list says nothing of its items.
            candidates.retain(|_| !items.is_empty());
            candidates
        }
    };
    let holds = |ty: &RustType| converted(value, ty).is_some();
    choices.among(candidates.into_iter().filter(holds))
}

/// The value once it has passed through the type, if it fits.
pub fn converted(value: &Value, ty: &RustType) -> Option<Value> {
    fn through<T: FromValue + Into<Value>>(value: &Value) -> Option<Value> {
        T::from_value(value).map(Into::into)
    }
    let each = |types: Vec<&RustType>| {
        let items = Vec::<Value>::from_value(value).filter(|it| it.len() == types.len())?;
        let pairs = items.iter().zip(types);
        pairs.map(|(item, ty)| converted(item, ty)).collect()
    };
    match ty {
        Integer(name) => match &**name {
            "u8" => through::<u8>(value),
            "i32" => through::<i32>(value),
            "u32" => through::<u32>(value),
            "i64" => through::<i64>(value),
            "i128" => through::<i128>(value),
            _ => through::<u64>(value),
        },
        Int => through::<cspc_prelude::Int>(value),
        Decimal => through::<f64>(value),
        Bool => through::<bool>(value),
        Char => through::<char>(value),
        Str | RustType::String => through::<String>(value),
        Tuple(fields) => each(fields.iter().collect()),
        Array(item, length) => each(vec![item; *length]),
        Slice(item) | RustType::Vec(item) => {
            each(vec![item; Vec::<Value>::from_value(value)?.len()])
        }
        Reference(inner) => converted(value, inner),
    }
}
