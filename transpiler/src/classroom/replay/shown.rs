//! A value as the viewer draws it, which is small however large the value is.

use std::sync::LazyLock;

use cspc_prelude::library::is_list;
use cspc_prelude::{FromValue, Int, Value};
use serde::Serialize;

use crate::Dialect;
use crate::classroom::values::describe;

/// How many items a value shows in all, and how many of them one list.
const MOST_IN_ALL: usize = 400;
const MOST_IN_LIST: usize = 100;
/// How many of a longer list's are from its end, where it grows.
const LAST: usize = 5;
/// A list inside more lists than this is written as text.
const DEEPEST: usize = 3;
/// In characters.
const LONGEST: usize = 200;
/// Writing a longer number at every step would take too long.
const MOST_DIGITS: usize = 2000;

#[derive(Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Shown {
    Written(String),
    List {
        length: usize,
        first: Vec<Shown>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        last: Vec<Shown>,
    },
}

impl Shown {
    pub fn of(value: &Value, dialect: Dialect) -> Self {
        Self::within(value, dialect, 0, MOST_IN_ALL)
    }

    /// The items share the room evenly, so that the rows of a table are all cut alike.
    fn within(value: &Value, dialect: Dialect, depth: usize, room: usize) -> Self {
        if !is_list(value) || depth > DEEPEST {
            return Self::Written(written(value, dialect, LONGEST));
        }
        let length = value.length() as usize;
        let count = length.min(room).min(MOST_IN_LIST);
        let from_end = if count < length {
            LAST.min(count / 2)
        } else {
            0
        };
        let show = |item| Self::within(&item, dialect, depth + 1, room / count);
        let last = (length - from_end..length).map(|index| value.item(index as i64 + 1));
        Self::List {
            length,
            first: value.items().take(count - from_end).map(show).collect(),
            last: last.map(show).collect(),
        }
    }
}

/// As its dialect writes it, in about so many characters.
pub fn written(value: &Value, dialect: Dialect, most: usize) -> String {
    static RANGE: LazyLock<[Int; 2]> = LazyLock::new(|| {
        let largest = Int::literal(&"9".repeat(MOST_DIGITS));
        [-largest.clone(), largest]
    });
    match Int::from_value(value) {
        Some(number) if number < RANGE[0] || number > RANGE[1] => {
            format!("a number of more than {MOST_DIGITS} digits")
        }
        _ => describe(value, dialect, most),
    }
}
